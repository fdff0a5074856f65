#include "ssa/verify.h"

static bool match(Instrs args, Instrs params) {
  for (size_t i = 0; i < args.count && i < params.count; i++)
    if (args.items[i]->rep != params.items[i]->rep) return false;
  return args.count == params.count;
}

static bool follows_table(const Instr *instr) {
  const Operation *operation = &OPS[instr->op];
  const char *letter = operation->operands;
  FOR_EACH(arg, instr->args) {
    if (!*letter || (*letter != '?' && arg->rep != rep_of_letter(*letter))) return false;
    if (letter[1] != '*') letter++;
  }
  return (!*letter || letter[1] == '*') &&
         (operation->result == '?' || instr->rep == rep_of_letter(operation->result));
}

static bool fits_callee(const Instr *instr) {
  const Function *callee = instr->detail.callee;
  if (!match(instr->args, callee->entry->params)) return false;
  Rep single = callee->results.count == 1 ? callee->results.items[0].rep : REP_NONE;
  if (instr->op == OP_ATTEMPT) return single == REP_VALUE || callee->results.count == 2;
  return instr->rep == single;
}

static bool fits_results(const Instr *instr) {
  const Function *function = instr->block->function;
  for (size_t i = 0; i < instr->args.count && i < function->results.count; i++)
    if (instr->args.items[i]->rep != function->results.items[i].rep) return false;
  return instr->args.count == function->results.count;
}

static bool fits_call(const Instr *result) {
  const Instr *call = result->args.items[0];
  if (call->op != OP_CALL) return call->op == OP_ATTEMPT;
  const Function *callee = call->detail.callee;
  return (size_t)result->detail.word < callee->results.count &&
         callee->results.items[result->detail.word].rep == result->rep;
}

static const char *fault_of_detail(const Instr *instr) {
  Block *const *targets = instr->block->targets;
  Detail detail = instr->detail;
  if (instr_has_callee(instr) && !fits_callee(instr)) return "does not fit its callee";
  switch (instr->op) {
  case OP_JUMP: return match(instr->args, targets[0]->params) ? NULL : "does not fit its target";
  case OP_BRANCH:
    for (size_t i = 0; i < 2; i++)
      if (targets[i]->preds.count != 1 || targets[i]->params.count)
        return "has a target with parameters or another predecessor";
    return NULL;
  case OP_RETURN: return fits_results(instr) ? NULL : "does not fit the function's results";
  case OP_RESULT: return fits_call(instr) ? NULL : "does not fit its call";
  case OP_NEW: return instr->args.count == detail.form->layout->count ? NULL : "lacks fields";
  case OP_FIELD:
  case OP_SLOT:
  case OP_HASTEN_SLOT:
  case OP_REMEMBER: return detail.layout->fields[detail.word].is_dead ? "uses a dead field" : NULL;
  case OP_FORCE:
  case OP_HASTEN: return instr->rep == instr->args.items[0]->rep ? NULL : "changes how it is held";
  default: return NULL;
  }
}

static const char *fault_of(const Instr *instr, size_t defined) {
  if ((instr->op >= OP_JUMP) != !instr->next) return "is in the wrong place in its block";
  if (instr->op <= OP_UNDEFINED || instr->op == OP_PARAM) return "may not be in a block";
  FOR_EACH(arg, instr->args) {
    if (arg->forward) return "uses a value that has been replaced";
    if (arg->block && (arg->mark != defined || !block_dominates(arg->block, instr->block)))
      return "uses a value whose definition does not dominate it";
  }
  return follows_table(instr) ? fault_of_detail(instr) : "does not follow the table of operations";
}

static const char *fault_in(Function *function) {
  Code *code = function->code;
  size_t defined = code_mark(code);
  if (function->entry->preds.count) return "the entry has a predecessor";
  FOR_EACH(block, function->blocks) {
    FOR_EACH(param, block->params) param->mark = param->block == block ? defined : 0;
    FOR_EACH_INSTR(instr, block) {
      const char *fault = instr->block == block ? fault_of(instr, defined) : "is in another block";
      if (fault)
        return arena_printf(code->arena, "`%s` in b%zu %s", OPS[instr->op].name, block->index,
                            fault);
      instr->mark = defined;
    }
  }
  bool takes_values = function->results.count == 1 && function->results.items[0].rep == REP_VALUE;
  FOR_EACH(param, function->entry->params) takes_values &= param->rep == REP_VALUE;
  if (function->is_entered && (!takes_values || function->entry->params.count != 1))
    return "the runtime cannot call it";
  return NULL;
}

Fault verify_code(Code *code) {
  calls_analyze(code);
  FOR_EACH(function, code->functions) {
    const char *text = fault_in(function);
    if (text) return (Fault){function, text};
  }
  return (Fault){0};
}
