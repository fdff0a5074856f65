/* The simplifier's rules for data. Bytes of a known size up to 8 become a word. */
#include "optimize/rules.h"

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
  return MAKE(OP_BITS, data, constant_word(simplifier_code(simplifier), size));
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
  const Instr *packed = made_by(instr, 0, OP_PACK);
  const Instr *slice = made_by(instr, 0, OP_SLICE);
  return packed ? operand(packed, 1) : slice ? operand(slice, 2) : NULL;
}

static Instr *rewrite_bits(Simplifier *simplifier, Instr *instr) {
  take_plainest(instr, 0);
  Instr *data = operand(instr, 0);
  if (type_is(data->type, KIND_NUMBER)) return MAKE(OP_ENCODE, MAKE(OP_UNBOX, data));
  if (type_is(data->type, KINDS_BOOLEAN))
    return MAKE(OP_WIDEN, MAKE_WITH(OP_IS, REP_NONE, detail_of_kinds(KIND_TRUE), data));
  Instr *word = source(instr, 0, OP_PACK);
  return word ? MAKE(OP_LOW, word, operand(instr, 1)) : NULL;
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

static Instr *rewrite_number_equals(Simplifier *simplifier, Instr *instr) {
  take_plainest(instr, 1);
  Instr *data = operand(instr, 1);
  if (type_is(data->type, KIND_NUMBER))
    return MAKE(OP_EQUAL, operand(instr, 0), MAKE(OP_UNBOX, data));
  int size = type_size(data->type);
  return size == SIZE_UNKNOWN || size == sizeof(double) ? NULL
                                                        : constant_truth(code_of(instr), false);
}

static const Instr *as_character(const Instr *instr, size_t index) {
  const Instr *part = made_by(instr, index, OP_SUBSTRING);
  return part && operand(part, 2) == word_of(instr, 1) ? part : NULL;
}

/* No character of several bytes starts with a zero, so the word tells its size too. */
static bool is_short_literal(const Instr *instr, size_t index) {
  const Instr *literal = made_by(instr, index, OP_LITERAL);
  const Expr *text = literal ? literal->detail.expr : NULL;
  return text && is_word_size((int64_t)text->count) && (text->count == 1 || text->bytes[0]);
}

static Instr *compare_characters(Simplifier *simplifier, const Instr *instr) {
  Instr *words[2];
  if (!as_character(instr, 0) && !as_character(instr, 1)) return NULL;
  for (size_t i = 0; i < 2; i++)
    if (!as_character(instr, i) && !is_short_literal(instr, i)) return NULL;
  for (size_t i = 0; i < 2; i++) {
    const Instr *part = as_character(instr, i);
    words[i] = part ? MAKE(OP_CHARACTER, operand(part, 0), operand(part, 1))
                    : bits_of(simplifier, operand(instr, i), type_size(operand(instr, i)->type));
  }
  return MAKE(OP_WORD_EQUAL, words[0], words[1]);
}

static Instr *rewrite_bytes_equal(Simplifier *simplifier, Instr *instr) {
  int a = type_size(operand(instr, 0)->type);
  int b = type_size(operand(instr, 1)->type);
  take_plainest(instr, 0);
  take_plainest(instr, 1);
  if (a == SIZE_UNKNOWN || b == SIZE_UNKNOWN) return compare_characters(simplifier, instr);
  if (a == b && a > (int)sizeof(int64_t)) return NULL;
  if (a != b || !a) return constant_truth(code_of(instr), a == b);
  Instr *first = bits_of(simplifier, operand(instr, 0), a);
  return MAKE(OP_WORD_EQUAL, first, bits_of(simplifier, operand(instr, 1), a));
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

/* Parts of data */

static Instr *rewrite_on_plainest(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  take_plainest(instr, 0);
  return NULL;
}

static Instr *shifted_by_bytes(Simplifier *simplifier, Instr *word, int64_t bytes) {
  return MAKE(OP_WORD_SHIFT, word,
              constant_number(simplifier_code(simplifier), (double)(8 * bytes)));
}

static Instr *rewrite_concat(Simplifier *simplifier, Instr *instr) {
  int a = type_size(operand(instr, 0)->type);
  int b = type_size(operand(instr, 1)->type);
  for (size_t i = 0; i < 2; i++) take_plainest(instr, i);
  if (!is_word_size(a) || !is_word_size(b) || !is_word_size(a + b)) return NULL;
  Instr *high = shifted_by_bytes(simplifier, bits_of(simplifier, operand(instr, 0), a), -b);
  Instr *low = bits_of(simplifier, operand(instr, 1), b);
  return MAKE(OP_PACK, MAKE(OP_WORD_OR, high, low), word_of(instr, a + b));
}

static Instr *rewrite_slice(Simplifier *simplifier, Instr *instr) {
  take_plainest(instr, 0);
  if (!is_word_size(instr->type.size)) return NULL;
  Instr *size = operand(instr, 2);
  return MAKE(OP_PACK, MAKE(OP_BITS_AT, operand(instr, 0), operand(instr, 1), size), size);
}

static Instr *rewrite_bits_at(Simplifier *simplifier, Instr *instr) {
  take_plainest(instr, 0);
  Instr *data = operand(instr, 0);
  Instr *size = operand(instr, 2);
  if (!is_word_size(type_size(data->type))) return NULL;
  Instr *end = MAKE(OP_WORD_ADD, operand(instr, 1), size);
  Instr *after = MAKE(OP_WORD_SUBTRACT, word_of(instr, type_size(data->type)), end);
  Instr *count = MAKE(OP_TO_NUMBER, MAKE(OP_WORD_MULTIPLY, after, word_of(instr, 8)));
  return MAKE(OP_LOW, MAKE(OP_WORD_SHIFT, bits_of(simplifier, data, type_size(data->type)), count),
              size);
}

static Instr *rewrite_load(Simplifier *simplifier, Instr *instr) {
  if (!is_word_size(instr->type.size)) return NULL;
  Instr *size = operand(instr, 2);
  return MAKE(OP_PACK, MAKE(OP_LOAD_BITS, operand(instr, 0), operand(instr, 1), size), size);
}

static Instr *rewrite_store(Simplifier *simplifier, Instr *instr) {
  take_plainest(instr, 2);
  Instr *data = operand(instr, 2);
  if (!is_word_size(type_size(data->type)) && !made_by(instr, 2, OP_PACK)) return NULL;
  Instr *size = MAKE(OP_SIZE, data);
  return MAKE(OP_STORE_BITS, operand(instr, 0), operand(instr, 1), MAKE(OP_BITS, data, size), size);
}

Rule *const DATA_RULES[OP_COUNT] = {
    [OP_AS_BYTES] = rewrite_as_data,
    [OP_AS_STRING] = rewrite_as_data,
    [OP_READ] = rewrite_read,
    [OP_SIZE] = rewrite_size,
    [OP_BITS] = rewrite_bits,
    [OP_DECODE] = rewrite_decode,
    [OP_CANONICAL] = rewrite_canonical,
    [OP_WRAP] = rewrite_wrap,
    [OP_NUMBER_EQUALS] = rewrite_number_equals,
    [OP_BYTES_EQUAL] = rewrite_bytes_equal,
    [OP_ATOM] = rewrite_atom,
    [OP_CHARACTERS] = rewrite_on_plainest,
    [OP_SUBSTRING] = rewrite_on_plainest,
    [OP_CONCAT] = rewrite_concat,
    [OP_SLICE] = rewrite_slice,
    [OP_BITS_AT] = rewrite_bits_at,
    [OP_LOAD] = rewrite_load,
    [OP_STORE] = rewrite_store,
};
