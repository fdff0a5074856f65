/* A failure that an attempt's own code raises need not unwind: the code returns it. Where nothing
 * else in that code can fail, the attempt is a plain call, and once that is inlined, a jump. */
#include "optimize/passes.h"

static Function *returning_failures(Function *body) {
  Code *code = body->code;
  Function *clone = function_clone(body);
  Result value = {REP_VALUE, type_of_rep(REP_VALUE)};
  clone->results.items[0] = (Result){REP_TRUTH, type_of_rep(REP_TRUTH)};
  VECTOR_PUSH(code->arena, clone->results, value);
  FOR_EACH(block, clone->blocks) {
    Instr *end = block->last;
    if (end->op != OP_RAISE && end->op != OP_RETURN) continue;
    instr_remove(end);
    Builder builder = {clone, block, NULL};
    BUILD(&builder, OP_RETURN, constant_truth(code, end->op == OP_RAISE), end->args.items[0]);
  }
  return clone;
}

/* Running out of stack or heap can be caught too, so a loop may neither call nor allocate. */
static bool may_still_fail(const Function *function) {
  FOR_EACH(block, function->blocks) {
    FOR_EACH_INSTR(instr, block) {
      bool takes_room = instr_has_callee(instr) || instr->op == OP_NEW || instr->op == OP_PUSH ||
                        instr->op == OP_TUPLE || (instr->op == OP_ATOM && instr->rep == REP_VALUE);
      if (instr_hazards(instr) & HAZARDS_VISIBLE || (takes_room && block->depth)) return true;
    }
  }
  return false;
}

void pass_catches(Code *code) {
  size_t has_clone = code_mark(code);
  for (size_t i = 0, count = code->functions.count; i < count; i++) {
    FOR_EACH(block, code->functions.items[i]->blocks) {
      FOR_EACH_INSTR(instr, block) {
        Function *body = instr->op == OP_ATTEMPT ? instr->detail.callee : NULL;
        if (!body || body->results.count > 1) continue;
        if (body->mark != has_clone) body->note = returning_failures(body);
        body->mark = has_clone;
        instr->detail.callee = body->note;
        if (!may_still_fail(body->note)) instr->op = OP_CALL;
      }
    }
  }
  pass_simplify(code);
}
