/* A cycle of calls in tail position is a loop. The functions of one cycle become one, with a jump
 * for each such call, so a loop takes no stack whatever the C compiler does. */
#include <assert.h>

#include "optimize/passes.h"
#include "support/digraph.h"

static Instr *tail_call(const Block *block) {
  const Instr *end = block->last;
  Instr *call = end->op == OP_RETURN && end->args.count == 1 ? end->prev : NULL;
  while (call && call->op == OP_NARROW) call = call->prev;
  if (!call || call->op != OP_CALL || !call->rep) return NULL;
  Instr *result = instr_stripped(end->args.items[0]);
  return result == call || result == call->type.constant ? call : NULL;
}

/* Each function keeps its blocks, whose first is now a target of jumps. */
static void jump_within(Functions cycle, size_t inside, Function *owner) {
  FOR_EACH(function, cycle) {
    FOR_EACH(block, function->blocks) {
      Instr *call = tail_call(block);
      block->function = owner;
      if (!call || call->detail.callee->mark != inside) continue;
      block_split(call);
      build_jump(&(Builder){owner, block, NULL}, call->detail.callee->entry, call->args.count,
                 call->args.items);
      call->detail.callee->calls--;
    }
  }
}

static void copy_params(Block *block, const Block *model) {
  FOR_EACH(param, model->params) block_add_param(block, param->rep)->type = param->type;
}

static void enter_directly(Function *function) {
  Block *start = function->entry;
  function->entry = block_new(function);
  copy_params(function->entry, start);
  Instrs params = function->entry->params;
  build_jump(&(Builder){function, function->entry, NULL}, start, params.count, params.items);
}

/* The merged function takes a number that tells where to start, and the parameters of each entry.
 * Few have places of their own, so that their types stay apart; more share them by position. */
static void enter_by_number(Function *merged, Functions entries) {
  Code *code = merged->code;
  Builder chooser = {merged, merged->entry, NULL};
  Instr *number = block_add_param(merged->entry, REP_WORD);
  size_t all = 0;
  size_t most = 0;
  FOR_EACH(function, entries) {
    all += function->entry->params.count;
    if (function->entry->params.count > most) most = function->entry->params.count;
  }
  bool is_shared = all > SEPARATE_PARAMETERS;
  for (size_t i = 0; i < (is_shared ? most : all); i++) block_add_param(merged->entry, REP_VALUE);
  for (size_t i = 0, first = 1; i < entries.count; i++) {
    Function *function = entries.items[i];
    Block *start = function->entry;
    Instr *own = constant_word(code, (int64_t)i);
    Block *other =
        i + 1 < entries.count
            ? build_branch(&chooser, BUILD(&chooser, OP_WORD_EQUAL, number, own), BRANCH_EVEN)
            : NULL;
    build_jump(&chooser, start, start->params.count, merged->entry->params.items + first);
    chooser.block = other;
    function->entry = block_new(function);
    copy_params(function->entry, start);
    Instrs args = {0};
    VECTOR_PUSH(code->arena, args, own);
    while (args.count < merged->entry->params.count)
      VECTOR_PUSH(code->arena, args, constant_undefined(code, REP_VALUE));
    for (size_t j = 0; j < start->params.count; j++)
      args.items[first + j] = function->entry->params.items[j];
    if (!is_shared) first += start->params.count;
    Builder stub = {function, function->entry, NULL};
    build_return_of(&stub, build_call(&stub, merged, args.count, args.items));
  }
}

static void make_loop(Code *code, Functions cycle, Arena *scratch) {
  assert(cycle.count);
  size_t inside = code_mark(code);
  FOR_EACH(function, cycle) function->mark = inside;
  jump_within(cycle, inside, cycle.items[0]);
  Functions entries = {0};
  FOR_EACH(function, cycle) {
    if (function->calls || !is_only_called(function)) VECTOR_PUSH(scratch, entries, function);
  }
  Function *owner = entries.count == 1 ? entries.items[0] : function_like(cycle.items[0]);
  FOR_EACH(function, cycle) {
    FOR_EACH(block, function->blocks) block->function = owner;
  }
  if (entries.count == 1)
    enter_directly(owner);
  else
    enter_by_number(owner, entries);
}

static bool takes_only_values(const Function *function) {
  FOR_EACH(param, function->entry->params) {
    if (param->rep != REP_VALUE) return false;
  }
  return true;
}

void pass_loops(Code *code) {
  Arena scratch = {0};
  Digraph tails = {.arena = &scratch, .count = code->functions.count};
  FOR_EACH(function, code->functions) {
    FOR_EACH(block, function->blocks) {
      const Instr *call = tail_call(block);
      if (call && takes_only_values(call->detail.callee))
        digraph_add(&tails, function->id, call->detail.callee->id);
    }
  }
  Components cycles = digraph_components(&tails);
  for (size_t i = 0; i < tails.count;) {
    Functions cycle = {0};
    uint32_t first = cycles.order[i];
    for (; i < tails.count && cycles.of[cycles.order[i]] == cycles.of[first]; i++)
      VECTOR_PUSH(&scratch, cycle, code->functions.items[cycles.order[i]]);
    if (cycles.is_cyclic[first]) make_loop(code, cycle, &scratch);
  }
  arena_free(&scratch);
  pass_simplify(code);
}
