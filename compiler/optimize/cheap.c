/* Cheap eagerness, after Faxén. A thunk whose code is short, and has no hazard given that the
 * values it reads are evaluated, becomes a call. Whether they are depends on the same question
 * about other thunks, so the types are inferred on the assumption that it holds, until it is shown
 * not to. */
#include "optimize/passes.h"

static bool is_cheap(const Instr *thunk) { return thunk->is_tried; }

/* Marks the cheap thunks, and gives a bound on the work of the blocks that are not cold, with their
 * calls and with those thunks. Within a cycle, a callee that comes later still counts as endless.
 */
static size_t weigh(const Function *function, const size_t *costs, Instrs *thunks, Arena *scratch) {
  size_t cost = 0;
  FOR_EACH(block, function->blocks) {
    if (block->is_header) cost += COST_ENDLESS;
    FOR_EACH_INSTR(instr, block) {
      size_t more = instr_has_callee(instr) ? costs[instr->detail.callee->id] : 0;
      if (instr->op == OP_DELAY && more > CHEAP_COST)
        more = 0;
      else if (instr->op == OP_DELAY)
        VECTOR_PUSH(scratch, *thunks, instr);
      if (!block->is_cold) cost += instr_cost(instr) + more;
    }
  }
  return cost < COST_ENDLESS ? cost : COST_ENDLESS;
}

void pass_cheap(Code *code) {
  Arena scratch = {0};
  size_t *costs = ARENA_ARRAY(&scratch, size_t, code->functions.count);
  Instrs thunks = {0};
  FOR_EACH(function, code->functions) costs[function->id] = COST_ENDLESS;
  FOR_EACH(function, code->functions)
    costs[function->id] = weigh(function, costs, &thunks, &scratch);
  FOR_EACH(thunk, thunks) thunk->is_tried = true;
  infer_code(code, is_cheap);
  FOR_EACH(thunk, thunks) {
    if (!(thunk->detail.callee->hazards & HAZARDS_EARLY)) thunk->op = OP_CALL;
    thunk->is_tried = false;
  }
  arena_free(&scratch);
  pass_simplify(code);
}
