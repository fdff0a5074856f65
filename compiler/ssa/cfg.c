/* The order of a function's blocks, their dominators and loops, and which of them seldom run. */
#include <stdlib.h>

#include "ssa/ssa.h"

/* The second target is visited first, so that the first comes first in the reverse order. */
static void put_in_order(Function *function, Arena *scratch) {
  size_t seen = code_mark(function->code);
  Blocks path = {0};
  function->blocks.count = 0;
  function->entry->mark = seen;
  VECTOR_PUSH(scratch, path, function->entry);
  while (path.count) {
    Block *block = path.items[path.count - 1];
    size_t next = block_target_count(block);
    while (next && block->targets[next - 1]->mark == seen) next--;
    if (next) {
      block->targets[next - 1]->mark = seen;
      VECTOR_PUSH(scratch, path, block->targets[next - 1]);
    } else {
      path.count--;
      VECTOR_PUSH(function->code->arena, function->blocks, block);
    }
  }
  Block **blocks = function->blocks.items;
  for (size_t i = 0, j = function->blocks.count - 1; i < j; i++, j--) {
    Block *last = blocks[j];
    blocks[j] = blocks[i];
    blocks[i] = last;
  }
}

static void find_preds(Function *function) {
  for (size_t i = 0; i < function->blocks.count; i++) {
    Block *block = function->blocks.items[i];
    block->index = i;
    block->preds.count = block->depth = 0;
    block->dominator = NULL;
    block->is_header = false;
  }
  FOR_EACH(block, function->blocks) {
    for (size_t i = 0; i < block_target_count(block); i++) {
      VECTOR_PUSH(function->code->arena, block->targets[i]->preds, block);
      block->targets[i]->is_header |= block->targets[i]->index <= block->index;
    }
  }
}

static Block *common_dominator(Block *a, Block *b) {
  while (a != b) {
    if (a->index > b->index)
      a = a->dominator;
    else
      b = b->dominator;
  }
  return a;
}

/* Cooper, Harvey and Kennedy, "A simple, fast dominance algorithm". */
static void find_dominators(Function *function) {
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    FOR_EACH(block, function->blocks) {
      Block *dominator = NULL;
      FOR_EACH(pred, block->preds) {
        if (pred->dominator || pred == function->entry)
          dominator = dominator ? common_dominator(dominator, pred) : pred;
      }
      has_changed |= dominator != block->dominator;
      block->dominator = dominator;
    }
  }
}

/* `exit` holds the size of a subtree first, and then the next number that is free in it. */
static void number_tree(Function *function) {
  FOR_EACH(block, function->blocks) block->exit = 1;
  for (size_t i = function->blocks.count; i-- > 1;)
    function->blocks.items[i]->dominator->exit += function->blocks.items[i]->exit;
  FOR_EACH(block, function->blocks) {
    block->enter = block->dominator ? block->dominator->exit : 0;
    if (block->dominator) block->dominator->exit += block->exit;
    block->exit = block->enter + 1;
  }
}

static int compare_blocks(const void *left, const void *right) {
  return (*(Block *const *)left)->index < (*(Block *const *)right)->index ? -1 : 1;
}

Blocks loop_blocks(Block *header, bool with_cold, Arena *scratch) {
  size_t inside = header->mark = code_mark(header->function->code);
  Blocks blocks = {0};
  VECTOR_PUSH(scratch, blocks, header);
  for (size_t i = 0; i < blocks.count; i++) {
    FOR_EACH(pred, blocks.items[i]->preds) {
      if (pred->mark == inside || pred->index < header->index || (pred->is_cold && !with_cold))
        continue;
      pred->mark = inside;
      VECTOR_PUSH(scratch, blocks, pred);
    }
  }
  qsort((void *)blocks.items, blocks.count, sizeof(Block *), compare_blocks);
  return blocks;
}

static bool has_rare(const Block *block) {
  FOR_EACH_INSTR(instr, block) {
    if (instr->is_rare) return true;
  }
  return block->last->op == OP_RAISE || block->last->op == OP_UNREACHABLE;
}

static bool is_seldom_taken(const Block *from, const Block *to, size_t doomed) {
  if (from->last->op != OP_BRANCH) return false;
  bool is_first = from->targets[0] == to;
  int64_t likelihood = from->last->detail.word;
  if (likelihood != BRANCH_EVEN) return is_first == (likelihood != BRANCH_MOSTLY);
  return to->mark == doomed && from->targets[is_first]->mark != doomed;
}

/* A block is doomed if every way on from it does something rare. */
static void find_cold(Function *function) {
  size_t doomed = code_mark(function->code);
  for (size_t i = function->blocks.count; i-- > 0;) {
    Block *block = function->blocks.items[i];
    size_t count = block_target_count(block);
    bool leads_there =
        count && block->targets[0]->mark == doomed && block->targets[count - 1]->mark == doomed;
    if (leads_there || has_rare(block)) block->mark = doomed;
  }
  FOR_EACH(block, function->blocks) {
    block->is_cold = block != function->entry;
    FOR_EACH(pred, block->preds) {
      if (pred->index < block->index && !pred->is_cold && !is_seldom_taken(pred, block, doomed))
        block->is_cold = false;
    }
  }
}

void cfg_analyze(Function *function) {
  Arena scratch = {0};
  put_in_order(function, &scratch);
  find_preds(function);
  find_dominators(function);
  number_tree(function);
  FOR_EACH(block, function->blocks) {
    if (!block->is_header) continue;
    FOR_EACH(inner, loop_blocks(block, true, &scratch)) inner->depth++;
  }
  find_cold(function);
  arena_free(&scratch);
}

size_t function_size(const Function *function, bool with_cold) {
  size_t size = 0;
  FOR_EACH(block, function->blocks) {
    if (block->is_cold && !with_cold) continue;
    FOR_EACH_INSTR(instr, block) {
      size += instr->op != OP_JUMP && instr->op != OP_NARROW && instr->op != OP_BOX &&
              instr->op != OP_UNBOX && instr->op != OP_RESULT;
    }
  }
  return size;
}

void function_find_uses(Function *function, Arena *scratch) {
  FOR_EACH(block, function->blocks) {
    FOR_EACH(param, block->params) param->note = ARENA_NEW(scratch, Instrs);
    FOR_EACH_INSTR(instr, block) instr->note = ARENA_NEW(scratch, Instrs);
  }
  FOR_EACH(block, function->blocks) {
    FOR_EACH_INSTR(instr, block) {
      FOR_EACH(arg, instr->args) {
        if (arg->block) VECTOR_PUSH(scratch, *instr_uses(arg), instr);
      }
    }
  }
}
