/* An accumulator that stays lazy is a chain of thunks, one for each turn, which takes memory while
 * it grows and stack when it is forced. Where no proof has removed such a thunk, the runtime tries
 * it at once, and gives up without a trace at an effect, at a failure, or when the fuel has run
 * out. */
#include "optimize/passes.h"
#include "support/digraph.h"

/* By function: its cycle of calls and thunks. */
static const uint32_t *find_cycles(Code *code, Arena *scratch) {
  Digraph mentions = {.arena = scratch, .count = code->functions.count};
  FOR_EACH(function, code->functions) {
    FOR_EACH(block, function->blocks) {
      FOR_EACH_INSTR(instr, block) {
        if (instr_has_callee(instr)) digraph_add(&mentions, function->id, instr->detail.callee->id);
      }
    }
  }
  return digraph_components(&mentions).of;
}

static bool is_passed_on(const Instr *thunk) {
  FOR_EACH(user, *instr_uses(thunk)) {
    if (user->op != OP_DELAY && user->op != OP_FORCE && user->op != OP_HASTEN) return true;
  }
  return false;
}

/* One that only other thunks hold is tried when they are, if they need it.
 *
 * A thunk that makes more of its own kind is the rest of a list or of a tree, which may have no
 * end. */
static int effort_for(const Instr *thunk, const uint32_t *cycles) {
  const Block *block = thunk->block;
  const Function *callee = thunk->detail.callee;
  if (!thunk->accumulates || callee->hazards & HAZARD_EFFECT || !is_passed_on(thunk))
    return EFFORT_NONE;
  return block->depth || cycles[callee->id] != cycles[block->function->id] ? EFFORT_LARGE
                                                                           : EFFORT_NONE;
}

void pass_speculate(Code *code) {
  Arena scratch = {0};
  const uint32_t *cycles = find_cycles(code, &scratch);
  FOR_EACH(function, code->functions) {
    function_find_uses(function, &scratch);
    FOR_EACH(block, function->blocks) {
      FOR_EACH_INSTR(instr, block) {
        int effort = instr->op == OP_DELAY ? effort_for(instr, cycles) : EFFORT_NONE;
        if (effort == EFFORT_NONE) continue;
        Instr *thunk = instr_clone(code, instr);
        instr_insert_before(instr, thunk);
        instr->op = OP_HASTEN;
        instr->detail = (Detail){.word = effort, .kinds = thunk->type.kinds & ~KIND_LAZY};
        instr->args = (Instrs){0};
        VECTOR_PUSH(code->arena, instr->args, thunk);
      }
    }
  }
  arena_free(&scratch);
}
