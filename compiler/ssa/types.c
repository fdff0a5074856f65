#include "ssa/types.h"

#include <math.h>

enum { KINDS_SIZED = KIND_BYTES | KIND_STRING };

Type type_of_kinds(Kinds kinds) { return (Type){.kinds = kinds, .size = SIZE_UNKNOWN}; }

Type type_of_rep(Rep rep) {
  static const Kinds kinds[] = {
      [REP_NONE] = KINDS_ANY,      [REP_VALUE] = KINDS_ANY,  [REP_NUMBER] = KIND_NUMBER,
      [REP_TRUTH] = KINDS_BOOLEAN, [REP_WORD] = KIND_NUMBER, [REP_LOOSE] = KINDS_ANY};
  return type_of_kinds(kinds[rep]);
}

bool type_join(Type *type, Type more) {
  Type old = *type;
  if (more.kinds & KINDS_SIZED)
    type->size = !(old.kinds & KINDS_SIZED) || old.size == more.size ? more.size : SIZE_UNKNOWN;
  if (more.kinds & KIND_TUPLE)
    type->length = !(old.kinds & KIND_TUPLE) || old.length == more.length ? more.length : 0;
  if (more.kinds & KIND_RECORD) {
    bool is_first = !(old.kinds & KIND_RECORD);
    type->layout = is_first || old.layout == more.layout ? more.layout : NULL;
    type->form = is_first || old.form == more.form ? more.form : NULL;
  }
  if (more.kinds & ~KIND_LAZY)
    type->constant =
        !(old.kinds & ~KIND_LAZY) || old.constant == more.constant ? more.constant : NULL;
  type->kinds |= more.kinds;
  type->may_be_undefined |= more.may_be_undefined;
  type->may_be_marker |= more.may_be_marker;
  return type->may_be_marker != old.may_be_marker ||
         type->may_be_undefined != old.may_be_undefined || type->kinds != old.kinds ||
         type->size != old.size || type->length != old.length || type->layout != old.layout ||
         type->form != old.form || type->constant != old.constant;
}

Type type_meet(Type a, Type b) {
  Type type = {a.kinds & b.kinds,
               a.size == SIZE_UNKNOWN ? b.size : a.size,
               a.layout ? a.layout : b.layout,
               a.form ? a.form : b.form,
               a.constant ? a.constant : b.constant,
               a.length ? a.length : b.length,
               a.may_be_undefined,
               a.may_be_marker};
  if ((a.layout && b.layout && a.layout != b.layout) || (a.form && b.form && a.form != b.form))
    type.kinds &= ~KIND_RECORD;
  if (!(type.kinds & KIND_RECORD)) {
    type.layout = NULL;
    type.form = NULL;
  }
  if (!(type.kinds & ~KIND_LAZY)) type.constant = NULL;
  return type;
}

int type_size(Type type) {
  if (type_is(type, KIND_NUMBER)) return sizeof(double);
  if (type_is(type, KINDS_BOOLEAN)) return 1;
  Kinds alike = type.size == sizeof(double) ? KIND_NUMBER : type.size == 1 ? KINDS_BOOLEAN : 0;
  return type_is(type, KINDS_SIZED | alike) ? type.size : SIZE_UNKNOWN;
}

Type type_of_detail(Detail detail) {
  return (Type){(Kinds)detail.kinds, SIZE_UNKNOWN, detail.layout, .form = detail.form};
}

/* The `word` of these is a size or a length, unless it is 0. */
static Type type_of_sized_detail(Detail detail) {
  Type type = type_of_detail(detail);
  if (!detail.word) return type;
  if (detail.kinds == KIND_TUPLE)
    return (Type){KIND_TUPLE, SIZE_UNKNOWN, .length = (int)detail.word};
  type.size = (int)detail.word;
  if (detail.word != sizeof(double)) type.kinds &= ~KIND_NUMBER;
  if (detail.word != 1) type.kinds &= ~KINDS_BOOLEAN;
  return type;
}

bool detail_is_checked(Detail detail) {
  if (detail.kinds == KIND_RECORD) return detail.layout != NULL;
  return detail.kinds == KIND_NUMBER || detail.kinds == KINDS_BOOLEAN ||
         detail.kinds == KIND_BYTES || detail.kinds == KIND_STRING || detail.kinds == KIND_TUPLE;
}

/* Constants */

static Instr *known(const Instr *instr, size_t index) {
  Type type = instr->args.items[index]->type;
  return type.kinds & KIND_LAZY ? NULL : type.constant;
}

static uint64_t bits_of(double number) {
  uint64_t bits = UINT64_C(0x7FF8) << 48;
  if (!isnan(number)) memcpy(&bits, &number, sizeof bits);
  return bits;
}

static double number_of(int64_t bits) {
  double number = 0;
  memcpy(&number, &bits, sizeof bits);
  return number;
}

/* A NaN is left to run time, where its bits may differ. */
static Instr *number_unless_nan(Code *code, double number) {
  return isnan(number) ? NULL : constant_number(code, number);
}

static Instr *bits_of_data(Code *code, const Instr *data) {
  if (data->op == OP_BOX)
    return constant_word(code, (int64_t)bits_of(data->args.items[0]->detail.number));
  if (data->op == OP_BOOLEAN) return constant_word(code, data->args.items[0]->detail.word);
  if (data->op != OP_LITERAL) return NULL;
  uint64_t bits = 0;
  for (size_t i = 0; i < data->detail.expr->count; i++)
    bits = bits << 8 | data->detail.expr->bytes[i];
  return constant_word(code, (int64_t)bits);
}

static bool fits_word(double number) { return number >= -0x1p63 && number < 0x1p63; }

/* Only a zero keeps its sign. */
static double truncated(double number) { return number == 0 ? number : trunc(number) + 0.0; }

static uint64_t shifted(uint64_t word, double count) {
  if (!(fabs(count) < 64)) return isnan(count) ? word : 0;
  return count < 0 ? word << (int)-count : word >> (int)count;
}

static Instr *unary_constant(Code *code, const Instr *instr, Instr *a) {
  switch (instr->op) {
  case OP_BOX:
  case OP_BOOLEAN: return constant_of(code, instr->op, REP_VALUE, (Detail){0}, a);
  case OP_UNBOX: return a->op == OP_BOX ? a->args.items[0] : NULL;
  case OP_IS_INTEGER:
    return constant_truth(
        code, isfinite(a->detail.number) && a->detail.number == trunc(a->detail.number));
  case OP_FITS_WORD: return constant_truth(code, fits_word(a->detail.number));
  case OP_WHOLE_PART:
    return constant_word(code, fits_word(a->detail.number) ? (int64_t)a->detail.number : INT64_MIN);
  case OP_CANONICAL: return number_unless_nan(code, a->detail.number);
  case OP_FLOOR: return number_unless_nan(code, floor(a->detail.number));
  case OP_TRUNCATE: return number_unless_nan(code, truncated(a->detail.number));
  case OP_NOT: return constant_truth(code, !a->detail.word);
  case OP_TO_NUMBER: return constant_number(code, (double)a->detail.word);
  case OP_ENCODE: return constant_word(code, (int64_t)bits_of(a->detail.number));
  case OP_DECODE: return number_unless_nan(code, number_of(a->detail.word));
  case OP_WIDEN: return constant_word(code, a->detail.word);
  case OP_LENGTH: return a->op == OP_EMPTY_TUPLE ? constant_word(code, 0) : NULL;
  default: return NULL;
  }
}

static int64_t position_of(double index, int64_t length) {
  if (index < 0) index += (double)length;
  return index >= 0 && index < (double)length && index == trunc(index) ? (int64_t)index : -1;
}

static Instr *binary_constant(Code *code, Op op, Detail a, Detail b) {
  switch (op) {
  case OP_ADD: return number_unless_nan(code, a.number + b.number);
  case OP_SUBTRACT: return number_unless_nan(code, a.number - b.number);
  case OP_MULTIPLY: return number_unless_nan(code, a.number * b.number);
  case OP_DIVIDE: return b.number == 0 ? NULL : number_unless_nan(code, a.number / b.number);
  case OP_REMAINDER: return number_unless_nan(code, fmod(a.number, b.number));
  case OP_LESS: return constant_truth(code, a.number < b.number);
  case OP_GREATER: return constant_truth(code, a.number > b.number);
  case OP_AT_MOST: return constant_truth(code, a.number <= b.number);
  case OP_AT_LEAST: return constant_truth(code, a.number >= b.number);
  case OP_EQUAL: return constant_truth(code, a.number == b.number);
  case OP_POSITION: return constant_word(code, position_of(a.number, b.word));
  case OP_WORD_POSITION: return constant_word(code, position_of((double)a.word, b.word));
  case OP_WORD_ADD: return constant_word(code, (int64_t)((uint64_t)a.word + (uint64_t)b.word));
  case OP_WORD_SUBTRACT: return constant_word(code, (int64_t)((uint64_t)a.word - (uint64_t)b.word));
  case OP_WORD_MULTIPLY: return constant_word(code, (int64_t)((uint64_t)a.word * (uint64_t)b.word));
  case OP_WORD_AND: return constant_word(code, a.word & b.word);
  case OP_WORD_OR: return constant_word(code, a.word | b.word);
  case OP_WORD_XOR: return constant_word(code, a.word ^ b.word);
  case OP_WORD_SHIFT: return constant_word(code, (int64_t)shifted((uint64_t)a.word, b.number));
  case OP_LOW:
    return constant_word(
        code, (int64_t)((uint64_t)a.word & shifted(UINT64_MAX, 64 - 8 * (double)b.word)));
  case OP_IS_WHOLE: return constant_truth(code, a.number == (double)b.word);
  case OP_WORD_BELOW: return constant_truth(code, (uint64_t)a.word < (uint64_t)b.word);
  case OP_WORD_EQUAL: return constant_truth(code, a.word == b.word);
  case OP_WORD_LESS: return constant_truth(code, a.word < b.word);
  default: return NULL;
  }
}

static bool is_extinct(Detail detail) {
  if (detail.form || !detail.layout || detail.layout->is_general)
    return detail.form && !detail.form->is_live;
  FOR_EACH(form, detail.layout->forms) {
    if (form->is_live) return false;
  }
  return true;
}

/* A thunk fails every test but that for a thunk. */
static Instr *outcome_of_test(Code *code, Type type, Detail detail) {
  Type wanted = type_of_detail(detail);
  if (detail.kinds == KIND_EMPTY)
    return type.kinds & KIND_EMPTY ? NULL : constant_truth(code, false);
  if (!type_meet(type, wanted).kinds || is_extinct(detail)) return constant_truth(code, false);
  bool fits = !(type.kinds & KIND_RECORD) || ((!wanted.layout || wanted.layout == type.layout) &&
                                              (!wanted.form || wanted.form == type.form));
  return fits && type_is(type, wanted.kinds) ? constant_truth(code, true) : NULL;
}

Instr *constant_given_by(Code *code, const Instr *instr) {
  if (!instr->args.count) return NULL;
  Type type = instr->args.items[0]->type;
  if (instr->op == OP_IS && type.kinds == KIND_EMPTY)
    return constant_truth(code, instr->detail.kinds == KIND_EMPTY);
  if (instr->op == OP_IS) return outcome_of_test(code, type, instr->detail);
  if (instr->op == OP_SIZE)
    return type_size(type) == SIZE_UNKNOWN ? NULL : constant_word(code, type_size(type));
  if (instr->op == OP_LENGTH && type.length) return constant_word(code, type.length);
  Instr *a = known(instr, 0);
  if (instr->op == OP_ATOM && instr->detail.kinds == ATOM_TESTS_NOT_FINITE && a)
    return isfinite(a->detail.number) ? constant_truth(code, false) : NULL;
  if (instr->args.count == 1 && instr->op != OP_SAME)
    return a ? unary_constant(code, instr, a) : NULL;
  Instr *b = instr->args.count == 2 ? known(instr, 1) : NULL;
  if (instr->op == OP_EITHER) return a ? a : b;
  if (instr->op == OP_BITS)
    return a && type_size(type) <= (int)sizeof(int64_t) ? bits_of_data(code, a) : NULL;
  if (instr->op == OP_SAME && b && (a || !type_meet(type, b->type).kinds))
    return constant_truth(code, a == b);
  return a && b ? binary_constant(code, instr->op, a->detail, b->detail) : NULL;
}

/* The types of operations */

static Type sized(Kinds kinds, int size) { return (Type){.kinds = kinds, .size = size}; }

static Type bytes_of_size(const Instr *size) {
  const Instr *constant = size->type.constant;
  bool is_known = constant && constant->detail.word >= 0 && constant->detail.word <= INT16_MAX;
  return sized(KIND_BYTES, is_known ? (int)constant->detail.word : SIZE_UNKNOWN);
}

/* Eight bytes may come as a number. */
static Type type_of_load(const Instr *size) {
  Type type = bytes_of_size(size);
  if (type.size == SIZE_UNKNOWN || type.size == sizeof(double)) type.kinds |= KIND_NUMBER;
  return type;
}

static Type type_of_concat(Type first, Type second) {
  int a = type_size(first);
  int b = type_size(second);
  bool is_known = a >= 0 && b >= 0 && a <= INT16_MAX && b <= INT16_MAX;
  return sized(KIND_BYTES, is_known ? a + b : SIZE_UNKNOWN);
}

static Type inconstant(Type type) {
  type.constant = NULL;
  return type;
}

static Type evaluated(Type type) { return type_meet(type, type_of_kinds(KINDS_OBJECT)); }

static Type record_of(Code *code, Form *form) {
  if (form->layout->formation == ir_bottom(code->ir)) return type_of_kinds(KIND_BOTTOM);
  return (Type){KIND_RECORD, SIZE_UNKNOWN, form->layout, .form = form};
}

static Type type_of_wrap(Code *code, const Instr *instr) {
  Type type = record_of(code, instr->detail.form);
  bool is_number = instr->detail.form->layout->formation->native == NATIVE_NUMBER;
  type_join(&type, type_of_kinds(is_number ? KIND_NUMBER : KIND_STRING));
  return type;
}

/* A walk leaves alone whatever is not a record. */
static Type type_after_walk(Type type, Kinds ends) {
  return type.kinds & KIND_RECORD ? type_of_kinds(ends) : type_meet(type, type_of_kinds(ends));
}

static Type type_of_atom(const Instr *instr) {
  if (instr->rep != REP_VALUE) return type_of_rep(instr->rep);
  AtomType result = instr->detail.atom->result;
  return type_of_kinds(result == TYPE_OBJECT  ? KINDS_OBJECT
                       : result == TYPE_TUPLE ? KIND_TUPLE
                                              : KINDS_DATA);
}

static Type type_of_result(const Instr *call, size_t index) {
  if (call->op == OP_ATTEMPT) return index ? type_of_kinds(KINDS_OBJECT) : type_of_rep(REP_TRUTH);
  return call->detail.callee->results.items[index].type;
}

static Type type_of_constant(const Instr *instr) {
  Detail detail = instr->detail;
  switch (instr->op) {
  case OP_CONSTANT:
    return type_of_kinds(instr->rep != REP_TRUTH ? KIND_NUMBER
                         : detail.word           ? KIND_TRUE
                                                 : KIND_FALSE);
  case OP_LITERAL:
    return sized(detail.expr->kind == EXPR_STRING ? KIND_STRING : KIND_BYTES,
                 detail.expr->count <= INT32_MAX ? (int)detail.expr->count : SIZE_UNKNOWN);
  case OP_EMPTY: return type_of_kinds(KIND_EMPTY);
  case OP_EMPTY_TUPLE: return type_of_kinds(KIND_TUPLE);
  case OP_UNNEEDED: return type_of_kinds(KIND_LAZY);
  case OP_MARKER: {
    Type type = type_of_sized_detail(detail);
    type.may_be_marker = true;
    return type;
  }
  case OP_UNDEFINED: return (Type){.size = SIZE_UNKNOWN, .may_be_undefined = true};
  default: return type_of_kinds(KIND_RECORD);
  }
}

static Type type_of_evaluation(Code *code, const Instr *instr, Type first) {
  Detail detail = instr->detail;
  Kinds failed = ir_bottom(code->ir) ? KIND_BOTTOM : 0;
  switch (instr->op) {
  case OP_FORCE:
    return detail_is_checked(detail) ? type_meet(first, type_of_detail(detail)) : evaluated(first);
  case OP_SLOT:
  case OP_RUN: return evaluated(detail.layout->fields[detail.word].type);
  case OP_SEEK: return instr_hazards(instr) ? type_of_kinds(KINDS_OBJECT) : first;
  case OP_DATA: return type_after_walk(first, KINDS_DATA);
  case OP_AS_TUPLE: return type_after_walk(first, KIND_TUPLE);
  case OP_HASTEN: return first;
  case OP_SHORTCUT:
    if (first.kinds & KIND_RECORD) type_join(&first, type_of_kinds(KINDS_DATA));
    return first;
  case OP_HASTEN_SLOT:
    first = detail.layout->fields[detail.word].type;
    type_join(&first, type_of_kinds(KIND_LAZY));
    return type_meet(first, type_of_kinds(KINDS_OBJECT | KIND_LAZY));
  case OP_CALL: return instr->rep ? type_of_result(instr, 0) : type_of_rep(REP_NONE);
  case OP_ATOM: return type_of_atom(instr);
  case OP_ADOPT: return inconstant(first);
  case OP_RECAST: return record_of(code, detail.form);
  case OP_APPLY: return type_of_kinds((first.kinds & KIND_RECORD) | (first.kinds & KIND_BOTTOM));
  case OP_PARENT:
  case OP_TAKE: return type_of_kinds(KINDS_OBJECT);
  case OP_MISSING:
  case OP_UNFILLED: return type_of_kinds(failed);
  default: return type_of_rep(instr->rep);
  }
}

static Type type_of_value(Code *code, const Instr *instr, Type first) {
  Detail detail = instr->detail;
  switch (instr->op) {
  case OP_BOX: return type_of_kinds(KIND_NUMBER);
  case OP_BOOLEAN: return type_of_kinds(first.kinds);
  case OP_PACK: return bytes_of_size(instr->args.items[1]);
  case OP_SLICE: return bytes_of_size(instr->args.items[2]);
  case OP_LOAD: return type_of_load(instr->args.items[2]);
  case OP_CONCAT: return type_of_concat(first, instr->args.items[1]->type);
  case OP_SUBSTRING: return type_of_kinds(KIND_STRING);
  case OP_AS_BYTES: return sized(KIND_BYTES, type_size(first));
  case OP_AS_STRING: return sized(KIND_STRING, type_size(first));
  case OP_COUNTING:
  case OP_VIEW: return type_of_kinds(KIND_TUPLE);
  case OP_TUPLE: return (Type){KIND_TUPLE, SIZE_UNKNOWN, .length = (int)instr->args.count};
  case OP_NEW: return record_of(code, detail.form);
  case OP_WRAP: return type_of_wrap(code, instr);
  case OP_DELAY:
    first = detail.callee->results.items[0].type;
    first.kinds |= KIND_LAZY;
    return first;
  case OP_PARAM: return instr->type;
  case OP_RESULT: return type_of_result(instr->args.items[0], (size_t)detail.word);
  case OP_NARROW: return type_meet(first, type_of_sized_detail(detail));
  case OP_FIELD: return detail.layout->fields[detail.word].type;
  case OP_ITEMS:
  case OP_PUSH: return type_of_kinds(KIND_RECORD);
  case OP_ELEMENT:
  case OP_ITEM: return type_of_kinds(KINDS_OBJECT | KIND_LAZY);
  case OP_LOOSEN:
  case OP_TIGHTEN: return inconstant(first);
  default: return type_of_evaluation(code, instr, first);
  }
}

Type type_given_by(Code *code, const Instr *instr) {
  if (instr->op <= OP_UNDEFINED) return type_of_constant(instr);
  bool is_constant = !instr->block && (instr->op == OP_BOX || instr->op == OP_BOOLEAN);
  Instr *constant = is_constant ? NULL : constant_given_by(code, instr);
  if (constant) return constant->type;
  return type_of_value(code, instr, instr->args.count ? instr->args.items[0]->type : (Type){0});
}
