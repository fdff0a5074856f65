/* Every cycle has a poll, where the stack overflows, the host interrupts and a speculation runs out
 * of fuel. The runtime has its own for cycles through thunks and slots. */
#include "optimize/passes.h"

static void add_poll(Block *block, int kind) {
  Code *code = block->function->code;
  instr_insert_before(block->first,
                      instr_new(code, OP_POLL, REP_NONE, detail_of_word(kind), 0, NULL));
}

/* The lowest block outside loops that all recursive calls come after, so that a leaf does not poll.
 */
static Block *before_recursion(const Function *function) {
  Block *lowest = NULL;
  FOR_EACH(block, function->blocks) {
    FOR_EACH_INSTR(instr, block) {
      if (instr->op != OP_CALL || instr->detail.callee->component != function->component) continue;
      if (!lowest) lowest = block;
      while (!block_dominates(lowest, block) || lowest->depth) lowest = lowest->dominator;
    }
  }
  return lowest;
}

/* A bound on the stack that a call takes before the next poll, in instructions. */
static size_t depth_of(const Function *function, const size_t *depths) {
  size_t deepest = 0;
  FOR_EACH(block, function->blocks) {
    FOR_EACH_INSTR(instr, block) {
      if (instr->op == OP_CALL && depths[instr->detail.callee->id] > deepest)
        deepest = depths[instr->detail.callee->id];
    }
  }
  return deepest + function_size(function, true) + TINY_FUNCTION;
}

void pass_polls(Code *code) {
  Arena scratch = {0};
  size_t *depths = ARENA_ARRAY(&scratch, size_t, code->functions.count);
  FOR_EACH(function, code->functions) {
    FOR_EACH(block, function->blocks) {
      if (block->is_header) add_poll(block, POLL_TURN);
    }
    Block *block = function->is_recursive ? before_recursion(function) : NULL;
    if (!block) depths[function->id] = depth_of(function, depths);
    if (depths[function->id] > UNPOLLED_DEPTH) block = function->entry;
    if (block) add_poll(block, POLL_CALL);
    if (block) depths[function->id] = 0;
  }
  arena_free(&scratch);
}
