/* What the simplifier may put in the place of one instruction. */
#include "optimize/rules.h"

#include <math.h>

#define MAKE(op, ...) simplifier_add(simplifier, op, REP_NONE, (Detail){0}, OPERANDS(__VA_ARGS__))
#define MAKE_WITH(op, rep, detail, ...)                                                            \
  simplifier_add(simplifier, op, rep, detail, OPERANDS(__VA_ARGS__))

typedef Instr *Rule(Simplifier *simplifier, Instr *instr);

static Code *code_of(const Instr *instr) { return instr->block->function->code; }
static Instr *operand(const Instr *instr, size_t index) { return instr->args.items[index]; }

/* The instruction that made an operand, if it is of this operation. */
static Instr *made_by(const Instr *instr, size_t index, Op op) {
  Instr *maker = instr_stripped(operand(instr, index));
  return maker->op == op ? maker : NULL;
}

/* What that was made from. */
static Instr *source(const Instr *instr, size_t index, Op op) {
  const Instr *maker = made_by(instr, index, op);
  return maker ? instr_resolved(operand(maker, 0)) : NULL;
}

/* Data that has the same bytes, and took less to make. */
static Instr *plainest(Instr *data) {
  const Instr *maker = instr_stripped(data);
  bool is_converted = maker->op == OP_AS_BYTES || maker->op == OP_AS_STRING;
  return is_converted ? plainest(instr_resolved(operand(maker, 0))) : data;
}

static void take_plainest(Instr *instr, size_t index) {
  instr->args.items[index] = plainest(operand(instr, index));
}

static Instr *bits_of(Simplifier *simplifier, Instr *data, int size) {
  return MAKE_WITH(OP_BITS, REP_NONE, detail_of_word(size), data);
}

/* Tests and conversions */

static Instr *rewrite_is(Simplifier *simplifier, Instr *instr) {
  Instr *truth = source(instr, 0, OP_BOOLEAN);
  if (truth) return instr->detail.kinds & KIND_TRUE ? truth : MAKE(OP_NOT, truth);
  Instr *loose = source(instr, 0, OP_TIGHTEN);
  return loose ? MAKE_WITH(OP_IS, REP_NONE, instr->detail, loose) : NULL;
}

static Instr *rewrite_narrow(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  Type type = instr->type;
  return type_join(&type, operand(instr, 0)->type) ? NULL : operand(instr, 0);
}

static Instr *rewrite_unbox(Simplifier *simplifier, Instr *instr) {
  if (made_by(instr, 0, OP_UNDEFINED)) return constant_undefined(code_of(instr), REP_NUMBER);
  Instr *loose = source(instr, 0, OP_TIGHTEN);
  if (loose) return MAKE(OP_UNBOX, loose);
  Instr *loosened = source(instr, 0, OP_LOOSEN);
  if (loosened) return loosened->rep == REP_NUMBER ? loosened : MAKE(OP_UNBOX, loosened);
  return source(instr, 0, OP_BOX);
}

static Instr *rewrite_loosen(Simplifier *simplifier, Instr *instr) {
  if (made_by(instr, 0, OP_UNDEFINED)) return constant_undefined(code_of(instr), REP_LOOSE);
  Instr *number = source(instr, 0, OP_BOX);
  if (number) return MAKE(OP_LOOSEN, number);
  Instr *unboxed = source(instr, 0, OP_UNBOX);
  if (unboxed && unboxed->rep == REP_LOOSE) return unboxed;
  return source(instr, 0, OP_TIGHTEN);
}

static Instr *rewrite_tighten(Simplifier *simplifier, Instr *instr) {
  Instr *loosened = source(instr, 0, OP_LOOSEN);
  return loosened && loosened->rep == REP_NUMBER ? MAKE(OP_BOX, loosened) : loosened;
}

static Instr *rewrite_not(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  return source(instr, 0, OP_NOT);
}

static Instr *rewrite_as_data(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  if (type_is(operand(instr, 0)->type, instr->type.kinds)) return operand(instr, 0);
  take_plainest(instr, 0);
  return type_is(operand(instr, 0)->type, instr->type.kinds) ? operand(instr, 0) : NULL;
}

static Instr *rewrite_read(Simplifier *simplifier, Instr *instr) {
  if (instr->rep == REP_NUMBER && plainest(operand(instr, 0)) != operand(instr, 0))
    instr->detail.word = READ_BYTES;
  int size = type_size(operand(instr, 0)->type);
  Instr *data = plainest(operand(instr, 0));
  if (size == SIZE_UNKNOWN || type_size(data->type) == size) take_plainest(instr, 0);
  if (instr_hazards(instr)) return NULL;
  if (instr->rep == REP_WORD) return bits_of(simplifier, data, sizeof(int64_t));
  if (instr->rep == REP_TRUTH)
    return MAKE(OP_WORD_EQUAL, bits_of(simplifier, data, 1), constant_word(code_of(instr), 1));
  if (!(data->type.kinds & KIND_NUMBER))
    return MAKE(OP_DECODE, bits_of(simplifier, data, sizeof(double)));
  if (!type_is(data->type, KIND_NUMBER)) return NULL;
  Instr *number = MAKE(OP_UNBOX, data);
  return instr->detail.word == READ_BYTES ? MAKE(OP_CANONICAL, number) : number;
}

static Instr *rewrite_size(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  take_plainest(instr, 0);
  return NULL;
}

static Instr *rewrite_bits(Simplifier *simplifier, Instr *instr) {
  take_plainest(instr, 0);
  Instr *data = operand(instr, 0);
  if (type_is(data->type, KIND_NUMBER)) return MAKE(OP_ENCODE, MAKE(OP_UNBOX, data));
  if (type_is(data->type, KINDS_BOOLEAN))
    return MAKE(OP_WIDEN, MAKE_WITH(OP_IS, REP_NONE, detail_of_kinds(KIND_TRUE), data));
  return source(instr, 0, OP_PACK);
}

static Instr *rewrite_decode(Simplifier *simplifier, Instr *instr) {
  Instr *number = source(instr, 0, OP_ENCODE);
  return number ? MAKE(OP_CANONICAL, number) : NULL;
}

static Instr *rewrite_canonical(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  Op maker = operand(instr, 0)->op;
  return maker == OP_CANONICAL || maker == OP_TO_NUMBER ? operand(instr, 0) : NULL;
}

static Instr *rewrite_wrap(Simplifier *simplifier, Instr *instr) {
  Instr *content = operand(instr, 0);
  bool is_number = instr->detail.form->layout->formation->native == NATIVE_NUMBER;
  if (instr->detail.word == WRAP_ANY &&
      type_is(content->type, is_number ? KIND_NUMBER : KIND_STRING))
    return content;
  if (!type_is(content->type, KIND_BYTES)) return NULL;
  if (!is_number) return MAKE(OP_AS_STRING, content);
  if (!type_is(plainest(content)->type, KIND_NUMBER)) return NULL;
  return MAKE(OP_BOX, MAKE_WITH(OP_READ, REP_NUMBER, (Detail){0}, content));
}

/* Comparisons */

/* A count or a position, which a double holds exactly. */
static Instr *small_word(const Instr *number) {
  if (number->op == OP_TO_NUMBER) {
    Instr *word = instr_resolved(operand(number, 0));
    return word->op == OP_LENGTH || word->op == OP_SIZE || is_position(word) ||
                   number->detail.word == NUMBER_EXACT
               ? word
               : NULL;
  }
  return NULL;
}

static Instr *as_small_word(const Instr *instr, size_t index) {
  const Instr *number = operand(instr, index);
  double value = number->detail.number;
  if (number->op == OP_CONSTANT && fabs(value) <= INT32_MAX && value == trunc(value))
    return constant_word(code_of(instr), (int64_t)value);
  return small_word(number);
}

static Instr *rewrite_comparison(Simplifier *simplifier, Instr *instr) {
  for (size_t i = 0; i < 2; i++) {
    if (source(instr, i, OP_CANONICAL)) instr->args.items[i] = source(instr, i, OP_CANONICAL);
    if (made_by(instr, i, OP_CONSTANT) && isnan(operand(instr, i)->detail.number))
      return constant_truth(code_of(instr), false);
  }
  Instr *a = as_small_word(instr, 0);
  Instr *b = as_small_word(instr, 1);
  if (!a || !b) return NULL;
  if (instr->op == OP_EQUAL) return MAKE(OP_WORD_EQUAL, a, b);
  if (instr->op == OP_LESS) return MAKE(OP_WORD_LESS, a, b);
  if (instr->op == OP_GREATER) return MAKE(OP_WORD_LESS, b, a);
  return MAKE(OP_NOT,
              instr->op == OP_AT_MOST ? MAKE(OP_WORD_LESS, b, a) : MAKE(OP_WORD_LESS, a, b));
}

static Instr *rewrite_number_equals(Simplifier *simplifier, Instr *instr) {
  take_plainest(instr, 1);
  Instr *data = operand(instr, 1);
  if (type_is(data->type, KIND_NUMBER))
    return MAKE(OP_EQUAL, operand(instr, 0), MAKE(OP_UNBOX, data));
  int size = type_size(data->type);
  return size == SIZE_UNKNOWN || size == sizeof(double) ? NULL
                                                        : constant_truth(code_of(instr), false);
}

static Instr *rewrite_bytes_equal(Simplifier *simplifier, Instr *instr) {
  int a = type_size(operand(instr, 0)->type);
  int b = type_size(operand(instr, 1)->type);
  take_plainest(instr, 0);
  take_plainest(instr, 1);
  if (a == SIZE_UNKNOWN || b == SIZE_UNKNOWN || (a == b && a > (int)sizeof(int64_t))) return NULL;
  if (a != b || !a) return constant_truth(code_of(instr), a == b);
  Instr *first = bits_of(simplifier, operand(instr, 0), a);
  return MAKE(OP_WORD_EQUAL, first, bits_of(simplifier, operand(instr, 1), a));
}

static Instr *rewrite_word_equal(Simplifier *simplifier, Instr *instr) {
  Code *code = code_of(instr);
  if (operand(instr, 0) == operand(instr, 1)) return constant_truth(code, true);
  if (made_by(instr, 0, OP_CONSTANT))
    return MAKE(OP_WORD_EQUAL, operand(instr, 1), operand(instr, 0));
  if (!made_by(instr, 1, OP_CONSTANT)) return NULL;
  int64_t word = operand(instr, 1)->detail.word;
  Instr *truth = source(instr, 0, OP_WIDEN);
  if (truth) return word == 1 ? truth : word ? constant_truth(code, false) : MAKE(OP_NOT, truth);
  const Instr *sum = made_by(instr, 0, OP_WORD_ADD);
  if (word || !sum || operand(sum, 1) != constant_word(code, 1)) return NULL;
  if (made_by(sum, 0, OP_LENGTH)) return constant_truth(code, false);
  if (!is_position(operand(sum, 0))) return NULL;
  return MAKE(OP_WORD_LESS, operand(sum, 0), constant_word(code, 0));
}

static Instr *rewrite_word_add(Simplifier *simplifier, Instr *instr) {
  if (!made_by(instr, 1, OP_CONSTANT)) return NULL;
  if (!operand(instr, 1)->detail.word) return operand(instr, 0);
  const Instr *sum = made_by(instr, 0, OP_WORD_ADD);
  if (!sum || !made_by(sum, 1, OP_CONSTANT)) return NULL;
  return MAKE(OP_WORD_ADD, operand(sum, 0), MAKE(OP_WORD_ADD, operand(sum, 1), operand(instr, 1)));
}

/* Tuples and records */

static Instr *rewrite_position(Simplifier *simplifier, Instr *instr) {
  Instr *word = as_small_word(instr, 0);
  return word ? MAKE(OP_WORD_POSITION, word, operand(instr, 1)) : NULL;
}

static Instr *rewrite_word_position(Simplifier *simplifier, Instr *instr) {
  Code *code = code_of(instr);
  Instr *earlier = operand(instr, 0);
  if (!is_position(earlier) || operand(earlier, 1) != operand(instr, 1)) return NULL;
  const Instr *is_outside = simplifier_find(simplifier, OP_WORD_LESS, (Detail){0},
                                            OPERANDS(earlier, constant_word(code, 0)));
  return is_outside == constant_truth(code, false) ? earlier : NULL;
}

static Instr *rewrite_length(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  const Instr *tuple = made_by(instr, 0, OP_TUPLE);
  if (tuple) return constant_word(code_of(instr), (int64_t)tuple->args.count);
  const Instr *view = made_by(instr, 0, OP_VIEW);
  return view ? operand(view, 1) : NULL;
}

static Instr *rewrite_items(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  return source(instr, 0, OP_VIEW);
}

static Instr *rewrite_item(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  const Instr *push = made_by(instr, 0, OP_PUSH);
  if (push && operand(push, 1) == operand(instr, 1)) return operand(push, 2);
  const Instr *items = made_by(instr, 0, OP_ITEMS);
  const Instr *tuple = items ? made_by(items, 0, OP_TUPLE) : NULL;
  uint64_t index = (uint64_t)operand(instr, 1)->detail.word;
  bool is_known = tuple && made_by(instr, 1, OP_CONSTANT) && index < tuple->args.count;
  return is_known ? operand(tuple, index) : NULL;
}

static Instr *rewrite_field(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  const Instr *record = made_by(instr, 0, OP_NEW);
  if (!record || record->detail.form->layout != instr->detail.layout) return NULL;
  return operand(record, (size_t)instr->detail.word);
}

/* Evaluation */

static Instr *rewrite_force(Simplifier *simplifier, Instr *instr) {
  Instr *lazy = operand(instr, 0);
  if (instr->op == OP_FORCE ? !instr_hazards(instr) : !(lazy->type.kinds & KIND_LAZY)) return lazy;
  Instr *loose = source(instr, 0, OP_TIGHTEN);
  return loose ? MAKE(OP_TIGHTEN, MAKE_WITH(instr->op, REP_LOOSE, instr->detail, loose)) : NULL;
}

static Instr *rewrite_slot(Simplifier *simplifier, Instr *instr) {
  Detail field = detail_of_field(instr->detail.layout, (size_t)instr->detail.word);
  Instr *record = operand(instr, 0);
  Instr *content = rewrite_field(simplifier, instr);
  if (!field.layout->fields[field.word].is_memo)
    content = MAKE_WITH(OP_FIELD, REP_NONE, field, record);
  if (!content || content->op == OP_EMPTY || content->op == OP_UNDEFINED)
    return instr->op == OP_SLOT ? NULL : simplifier_find(simplifier, OP_SLOT, field, 1, &record);
  if (instr->op == OP_SLOT) return MAKE_WITH(OP_FORCE, REP_VALUE, (Detail){0}, content);
  return MAKE_WITH(OP_HASTEN, REP_VALUE, detail_of_word(instr->detail.kinds), content);
}

static Instr *rewrite_walk(Simplifier *simplifier, Instr *instr) {
  Instr *value = operand(instr, 0);
  if (!instr_hazards(instr)) return value;
  const Search *search = instr->detail.search;
  Detail further = instr->detail;
  further.word++;
  Instr *wrapped = instr->op == OP_DATA ? source(instr, 0, OP_WRAP) : NULL;
  if (wrapped)
    return MAKE_WITH(OP_DATA, REP_NONE, further,
                     MAKE_WITH(OP_FORCE, REP_VALUE, (Detail){0}, wrapped));
  Form *form = type_is(value->type, KIND_RECORD) ? value->type.form : NULL;
  if (!form || !form->step || further.word > UNROLLED_STEPS ||
      (instr->op == OP_AS_TUPLE && search->has_effects) ||
      (search->name && formation_holds(code_of(instr)->ir, form->layout->formation, search->name)))
    return NULL;
  Instr *next = MAKE_WITH(OP_CALL, REP_VALUE, (Detail){.callee = form->step}, value);
  return MAKE_WITH(instr->op, REP_NONE, further, next);
}

static Instr *rewrite_atom(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  if (instr->detail.kinds == ATOM_TESTS_NOT_FINITE && made_by(instr, 0, OP_TO_NUMBER))
    return constant_truth(code_of(instr), false);
  for (size_t i = 0; i < instr->args.count; i++) {
    AtomType type = instr->detail.atom->operands.items[i].type;
    if (type == TYPE_BYTES || type == TYPE_DATA) take_plainest(instr, i);
  }
  return NULL;
}

static Instr *rewrite_adopt(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  Type type = operand(instr, 0)->type;
  bool is_named = type.layout && type.layout->formation->is_attribute;
  return type.kinds & KIND_RECORD && !is_named ? NULL : operand(instr, 0);
}

static Instr *rewrite_missing(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  return type_is(operand(instr, 0)->type, KIND_BOTTOM) ? operand(instr, 0) : NULL;
}

static Rule *const RULES[OP_COUNT] = {
    [OP_IS] = rewrite_is,
    [OP_NARROW] = rewrite_narrow,
    [OP_UNBOX] = rewrite_unbox,
    [OP_LOOSEN] = rewrite_loosen,
    [OP_TIGHTEN] = rewrite_tighten,
    [OP_NOT] = rewrite_not,
    [OP_AS_BYTES] = rewrite_as_data,
    [OP_AS_STRING] = rewrite_as_data,
    [OP_READ] = rewrite_read,
    [OP_SIZE] = rewrite_size,
    [OP_BITS] = rewrite_bits,
    [OP_DECODE] = rewrite_decode,
    [OP_CANONICAL] = rewrite_canonical,
    [OP_WRAP] = rewrite_wrap,
    [OP_LESS] = rewrite_comparison,
    [OP_GREATER] = rewrite_comparison,
    [OP_AT_MOST] = rewrite_comparison,
    [OP_AT_LEAST] = rewrite_comparison,
    [OP_EQUAL] = rewrite_comparison,
    [OP_NUMBER_EQUALS] = rewrite_number_equals,
    [OP_BYTES_EQUAL] = rewrite_bytes_equal,
    [OP_WORD_EQUAL] = rewrite_word_equal,
    [OP_WORD_ADD] = rewrite_word_add,
    [OP_POSITION] = rewrite_position,
    [OP_WORD_POSITION] = rewrite_word_position,
    [OP_LENGTH] = rewrite_length,
    [OP_ITEMS] = rewrite_items,
    [OP_ITEM] = rewrite_item,
    [OP_FIELD] = rewrite_field,
    [OP_FORCE] = rewrite_force,
    [OP_HASTEN] = rewrite_force,
    [OP_SLOT] = rewrite_slot,
    [OP_HASTEN_SLOT] = rewrite_slot,
    [OP_SEEK] = rewrite_walk,
    [OP_DATA] = rewrite_walk,
    [OP_AS_TUPLE] = rewrite_walk,
    [OP_ATOM] = rewrite_atom,
    [OP_ADOPT] = rewrite_adopt,
    [OP_MISSING] = rewrite_missing,
};

Instr *rewrite(Simplifier *simplifier, Instr *instr) {
  return RULES[instr->op] ? RULES[instr->op](simplifier, instr) : NULL;
}
