/* Chooses how parameters and results are held. What is always a number is a double, and what is
 * always a boolean a bool. What is a computed number unless a guard has failed is *loose*: a double
 * too, in which anything else is a NaN, so that a loop keeps it in a register and tests it in one
 * instruction.
 *
 * This only puts conversions at both ends; the simplifier cancels those that meet. */
#include "optimize/passes.h"

bool is_mostly_number(Type type) {
  return (type.kinds & (KINDS_DATA | KIND_TUPLE)) == KIND_NUMBER &&
         (!type.layout == !(type.kinds & KIND_RECORD)) &&
         (!type.layout || type.layout->formation->native == NATIVE_NUMBER);
}

static Rep rep_for(Type type, bool is_computed) {
  if (type_is(type, KIND_NUMBER)) return REP_NUMBER;
  if (type_is(type, KINDS_BOOLEAN)) return REP_TRUTH;
  return is_computed && is_mostly_number(type) ? REP_LOOSE : REP_VALUE;
}

/* Which values may come from arithmetic. Of a function, the mark is about its results. */

static bool is_computed(const Instr *value, size_t computed) {
  while (value->op == OP_NARROW || value->op == OP_FORCE || value->op == OP_HASTEN)
    value = value->args.items[0];
  if (value->op == OP_RESULT) value = value->args.items[0];
  if (value->op == OP_CALL) return value->detail.callee->mark == computed;
  return value->block && (value->op == OP_BOX || value->mark == computed);
}

static bool spread(Instr *instr, size_t computed) {
  bool has_changed = false;
  const Block *target = instr->op == OP_JUMP   ? instr->block->targets[0]
                        : instr->op == OP_CALL ? instr->detail.callee->entry
                                               : NULL;
  for (size_t i = 0; (target || instr->op == OP_RETURN) && i < instr->args.count; i++) {
    size_t *mark = target ? &target->params.items[i]->mark : &instr->block->function->mark;
    if (*mark == computed || !is_computed(instr->args.items[i], computed)) continue;
    *mark = computed;
    has_changed = true;
  }
  return has_changed;
}

static size_t find_computed(Code *code) {
  size_t computed = code_mark(code);
  bool has_changed = true;
  for (size_t round = 0; has_changed && round < SIMPLIFY_ROUNDS; round++) {
    has_changed = false;
    FOR_EACH(function, code->functions) {
      FOR_EACH(block, function->blocks) {
        FOR_EACH_INSTR(instr, block) has_changed |= spread(instr, computed);
      }
    }
  }
  return computed;
}

/* Conversions */

static Instr *converted(Instr *value, Rep rep, Instr *place) {
  Code *code = place->block->function->code;
  if (value->rep == rep) return value;
  if (value->op == OP_UNDEFINED) return constant_undefined(code, rep);
  Op op = rep == REP_NUMBER ? OP_UNBOX : rep == REP_TRUTH ? OP_IS : OP_LOOSEN;
  Instr *raw =
      instr_new(code, op, REP_NONE, detail_of_kinds(op == OP_IS ? KIND_TRUE : 0), 1, &value);
  instr_insert_before(place, raw);
  return raw;
}

/* The old instruction becomes the conversion, so its uses stay right. Returns the new one. */
static Instr *hold_as(Instr *value, Rep rep, Instr *place) {
  Code *code = place->block->function->code;
  Instr *raw = instr_clone(code, value);
  raw->rep = rep;
  raw->block = value->block;
  if (rep != REP_LOOSE) raw->type = type_of_rep(rep);
  value->op = rep == REP_NUMBER ? OP_BOX : rep == REP_TRUTH ? OP_BOOLEAN : OP_TIGHTEN;
  value->detail = (Detail){0};
  value->args = (Instrs){0};
  VECTOR_PUSH(code->arena, value->args, raw);
  return raw;
}

static void choose(Function *function, size_t computed) {
  FOR_EACH(block, function->blocks) {
    if (block == function->entry && !is_only_called(function)) continue;
    for (size_t i = 0; i < block->params.count; i++) {
      Instr *param = block->params.items[i];
      Rep rep =
          param->rep == REP_VALUE ? rep_for(param->type, param->mark == computed) : param->rep;
      if (rep == param->rep) continue;
      block->params.items[i] = hold_as(param, rep, block->first);
      instr_insert_before(block->first, param);
    }
  }
  for (size_t i = 0; is_only_called(function) && i < function->results.count; i++) {
    Result *result = &function->results.items[i];
    if (result->rep == REP_VALUE) result->rep = rep_for(result->type, function->mark == computed);
  }
}

static void adapt_result(Instr *instr, const Function *callee, size_t index) {
  Rep rep = callee->results.items[index].rep;
  if (instr->rep != rep) instr_insert_before(instr, hold_as(instr, rep, instr));
}

static void adapt(Instr *instr) {
  const Block *target = instr->op == OP_JUMP   ? instr->block->targets[0]
                        : instr->op == OP_CALL ? instr->detail.callee->entry
                                               : NULL;
  for (size_t i = 0; (target || instr->op == OP_RETURN) && i < instr->args.count; i++) {
    Rep rep = target ? target->params.items[i]->rep : instr->block->function->results.items[i].rep;
    instr->args.items[i] = converted(instr->args.items[i], rep, instr);
  }
  if (instr->op == OP_CALL && instr->rep) adapt_result(instr, instr->detail.callee, 0);
  if (instr->op == OP_RESULT && instr->args.items[0]->op == OP_CALL)
    adapt_result(instr, instr->args.items[0]->detail.callee, (size_t)instr->detail.word);
}

void pass_unbox(Code *code) {
  separate_entries(code);
  size_t computed = find_computed(code);
  FOR_EACH(function, code->functions) choose(function, computed);
  FOR_EACH(function, code->functions) {
    FOR_EACH(block, function->blocks) {
      FOR_EACH_INSTR(instr, block) adapt(instr);
    }
  }
  pass_simplify(code);
}
