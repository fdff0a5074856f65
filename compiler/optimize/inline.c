/* Inlining, from the leaves up. A callee that is tiny or has one caller adds nothing to the
 * program. Any other is paid for from a budget that grows with the program, and that loops draw on
 * first; when it has run out, the price is a call at that place alone. */
#include "optimize/passes.h"

void inline_call(Instr *call) {
  Function *function = call->block->function;
  Function *callee = call->detail.callee;
  Builder builder = builder_before(call);
  Block *rest = call->block;
  FOR_EACH(result, callee->results) block_add_param(rest, result.rep);
  build_jump(&builder, copy_blocks(callee, function, call->blame), call->args.count,
             call->args.items);
  FOR_EACH(block, callee->blocks) {
    if (block->copy->last->op != OP_RETURN) continue;
    block->copy->last->op = OP_JUMP;
    block->copy->targets[0] = rest;
  }
  instr_remove(call);
  if (call->rep) call->forward = rest->params.items[0];
  FOR_EACH_INSTR(instr, rest) {
    if (instr->op != OP_RESULT || instr->args.items[0] != call) continue;
    instr->forward = rest->params.items[instr->detail.word];
    instr_remove(instr);
  }
}

typedef struct Inliner {
  Code *code;
  size_t *sizes; /* by function */
  size_t budget;
} Inliner;

static bool calls_itself(const Function *function) {
  FOR_EACH(block, function->blocks) {
    FOR_EACH_INSTR(instr, block) {
      if (instr->op == OP_CALL && instr->detail.callee == function) return true;
    }
  }
  return false;
}

/* Whether inlining may save an allocation, or a test of what is passed. */
static bool saves_objects(const Instr *call) {
  FOR_EACH(arg, call->args) {
    Op maker = instr_stripped(arg)->op;
    if (maker >= OP_PACK && maker <= OP_DELAY) return true;
  }
  return !type_is(call->type, KIND_NUMBER | KINDS_BOOLEAN);
}

static bool is_worth_inlining(Inliner *inliner, const Instr *call) {
  const Function *function = call->block->function;
  const Function *callee = call->detail.callee;
  size_t size = inliner->sizes[callee->id];
  if (callee == function || inliner->sizes[function->id] + size > LARGEST_FUNCTION) return false;
  if (size <= TINY_FUNCTION) return !calls_itself(callee);
  if (call->block->is_cold || function->is_cold) return false;
  bool is_hot = function->is_hot || call->block->depth;
  if (callee->calls == 1 && is_only_called(callee))
    return (is_hot || callee->hazards & HAZARD_LOOPS || size <= SMALL_FUNCTION) &&
           !calls_itself(callee);
  if (!is_hot || size > inliner->budget || callee->is_recursive) return false;
  bool is_body = call->block->depth && callee->calls <= 2;
  if (function_size(callee, false) > (is_body ? LOOP_BODY
                                      : saves_objects(call) || callee->hazards & HAZARD_EFFECT
                                          ? MEDIUM_FUNCTION
                                          : SMALL_FUNCTION))
    return false;
  inliner->budget -= size;
  return true;
}

static void count_references(const Function *function, bool is_added) {
  FOR_EACH(block, function->blocks) {
    FOR_EACH_INSTR(instr, block) {
      if (!instr_has_callee(instr)) continue;
      size_t *count =
          instr->op == OP_CALL ? &instr->detail.callee->calls : &instr->detail.callee->delays;
      *count += is_added ? 1 : *count ? (size_t)-1 : 0;
    }
  }
}

static Instrs find_calls(Function *function, Arena *scratch) {
  Instrs calls = {0};
  size_t deepest = 0;
  FOR_EACH(block, function->blocks) deepest = block->depth > deepest ? block->depth : deepest;
  for (size_t depth = deepest + 1; depth-- > 0;) {
    FOR_EACH(block, function->blocks) {
      for (Instr *instr = block->depth == depth ? block->first : NULL; instr; instr = instr->next)
        if (instr->op == OP_CALL) VECTOR_PUSH(scratch, calls, instr);
    }
  }
  return calls;
}

static bool inline_round(Inliner *inliner, Function *function) {
  Arena scratch = {0};
  bool has_inlined = false;
  FOR_EACH(call, find_calls(function, &scratch)) {
    Function *callee = call->detail.callee;
    if (!is_worth_inlining(inliner, call)) continue;
    inline_call(call);
    inliner->sizes[function->id] += inliner->sizes[callee->id];
    if (--callee->calls || !is_only_called(callee)) count_references(callee, true);
    has_inlined = true;
  }
  arena_free(&scratch);
  if (!has_inlined) return false;
  cfg_analyze(function);
  count_references(function, false);
  simplify_function(function);
  place_function(function);
  count_references(function, true);
  inliner->sizes[function->id] = function_size(function, true);
  return true;
}

void pass_inline(Code *code) {
  Arena scratch = {0};
  Inliner inliner = {code, ARENA_ARRAY(&scratch, size_t, code->functions.count), 0};
  size_t total = 0;
  FOR_EACH(function, code->functions)
    total += inliner.sizes[function->id] = function_size(function, true);
  if (!code->allowance) code->allowance = total + total / GROWTH_DIVISOR + FREE_GROWTH;
  inliner.budget = code->allowance > total ? code->allowance - total : 0;
  FOR_EACH(function, code->functions) {
    for (size_t round = 0; round < INLINING_ROUNDS && inline_round(&inliner, function); round++)
      continue;
  }
  arena_free(&scratch);
  pass_simplify(code);
}

/* Entries */

static void enter_through_stub(Function **entry, void *context) {
  Function *function = *entry;
  if (!function->calls) return;
  if (function->mark != *(size_t *)context) {
    Function *stub = function->note = function_like(function);
    function->mark = *(size_t *)context;
    FOR_EACH(param, function->entry->params) block_add_param(stub->entry, param->rep);
    Builder builder = {stub, stub->entry, NULL};
    Instrs params = stub->entry->params;
    build_return_of(&builder, build_call(&builder, function, params.count, params.items));
  }
  *entry = function->note;
}

void separate_entries(Code *code) {
  size_t has_stub = code_mark(code);
  for (size_t i = 0, count = code->functions.count; i < count; i++) {
    FOR_EACH(block, code->functions.items[i]->blocks) {
      FOR_EACH_INSTR(instr, block) {
        if (instr->op == OP_DELAY || instr->op == OP_ATTEMPT)
          enter_through_stub(&instr->detail.callee, &has_stub);
      }
    }
  }
  FOR_EACH(form, code->forms) {
    if (form->is_live) form_visit(form, enter_through_stub, &has_stub);
  }
  calls_analyze(code);
  pass_infer(code);
}
