/* In a lane, computes with integers whatever leads to an index or a remainder. Sums and products of
 * whole numbers up to 2^53 are the same in both kinds of arithmetic, unless one is the negative
 * zero. Ranges prove that. They start from guards, on what is loaded and on what goes round the
 * loop. */
#include <math.h>

#include "optimize/lanes.h"
#include "ssa/ranges.h"

static const double EXACT = 0x1p52; /* with a bit to spare for quotients */
static const double ASSUMED =
    0x1p32; /* of a guarded value, whose product with another fits a word */

typedef enum Verdict { UNSEEN, WHOLE, NOT_WHOLE } Verdict;

typedef struct Whole {
  Verdict verdict;
  double least, most;
  Instr *gate;  /* before it */
  Instrs jumps; /* to the block of a parameter */
  Instr *word;  /* once it is converted */
} Whole;

typedef struct Conversion {
  Lane *lane;
  size_t is_known; /* the mark of the values in the lane, whose note is a Whole */
  Instrs params;   /* that have a word beside them, for which nothing is passed yet */
} Conversion;

static const Whole FRACTION = {.verdict = NOT_WHOLE};

static Whole between(double least, double most) {
  return least < -EXACT || most > EXACT ? FRACTION : (Whole){WHOLE, least, .most = most};
}

static Whole *whole_of(const Conversion *conversion, const Instr *value) {
  return value->mark == conversion->is_known ? value->note : NULL;
}

static Instr *operand(const Instr *instr, size_t index) {
  Instr *value = instr->args.items[index];
  while (value->op == OP_CANONICAL) value = value->args.items[0];
  return value;
}

/* Of `floor(a / b)`, the division. */
static const Instr *division_in(const Instr *instr) {
  bool rounds = instr->op == OP_FLOOR || instr->op == OP_TRUNCATE;
  return rounds && operand(instr, 0)->op == OP_DIVIDE ? operand(instr, 0) : NULL;
}

/* Ranges */

static Whole range_of(Conversion *conversion, Instr *value);

static Whole range_of_converted(const Instr *number) {
  Range range = range_of_number(number);
  return between(range.least, range.most);
}

static bool is_leaf(const Conversion *conversion, const Instr *value) {
  if (value->op == OP_DIVIDE || value->op == OP_CONSTANT) return false;
  if (!whole_of(conversion, value)) return true;
  if (value->op == OP_TO_NUMBER) return range_of_converted(value).verdict != WHOLE;
  return value->op != OP_PARAM && value->op != OP_ADD && value->op != OP_SUBTRACT &&
         value->op != OP_MULTIPLY && value->op != OP_REMAINDER && !division_in(value);
}

static bool needs_sign(Whole a, Whole b) { return a.least < 0 && b.least <= 0; }

/* An operand that could make the negative zero is guarded not to be negative, and a product of two
 * variables, to be exact. */
static Whole range_of_product(const Instr *product, Whole a, Whole b) {
  bool has_constant =
      operand(product, 0)->op == OP_CONSTANT || operand(product, 1)->op == OP_CONSTANT;
  if (a.most < 0 || b.most < 0 || fmax(a.most, -a.least) * fmax(b.most, -b.least) > 0x1p64)
    return FRACTION;
  double least =
      fmin(needs_sign(a, b) ? 0 : a.least * b.most, needs_sign(b, a) ? 0 : b.least * a.most);
  return between(fmin(least, 0), has_constant ? a.most * b.most : fmin(a.most * b.most, EXACT / 4));
}

/* What comes round is assumed to be small, unless it is a remainder that says otherwise. */
static Whole range_of_param(Conversion *conversion, Instr *param) {
  bool is_carried = param->block == conversion->lane->header;
  Whole range = is_carried ? between(0, ASSUMED - 1) : (Whole){WHOLE, EXACT, .most = -EXACT};
  size_t index = block_param_index(param);
  FOR_EACH(pred, param->block->preds) {
    const Instr *value = operand(pred->last, index);
    if (is_carried && value->op == OP_REMAINDER && operand(value, 1)->op == OP_CONSTANT)
      range = between(0, fabs(operand(value, 1)->detail.number));
  }
  if (is_carried) return range;
  FOR_EACH(pred, param->block->preds) {
    Whole more = range_of(conversion, operand(pred->last, index));
    if (more.verdict != WHOLE || (is_leaf(conversion, operand(pred->last, index)) &&
                                  !whole_of(conversion, pred->last)->gate))
      return FRACTION;
    range = between(fmin(range.least, more.least), fmax(range.most, more.most));
  }
  return range;
}

static Whole range_of_arithmetic(Conversion *conversion, const Instr *value) {
  const Instr *binary = division_in(value) ? division_in(value) : value;
  Whole a = range_of(conversion, operand(binary, 0));
  Whole b = range_of(conversion, operand(binary, 1));
  if (a.verdict != WHOLE || b.verdict != WHOLE) return FRACTION;
  switch (value->op) {
  case OP_ADD: return between(a.least + b.least, a.most + b.most);
  case OP_SUBTRACT: return between(a.least - b.most, a.most - b.least);
  case OP_MULTIPLY: return range_of_product(value, a, b);
  default:
    if (a.most < 0 || b.most < 1) return FRACTION;
    return between(
        0, value->op == OP_REMAINDER ? fmin(a.most, b.most - 1) : floor(a.most / fmax(b.least, 1)));
  }
}

static Whole range_of(Conversion *conversion, Instr *value) {
  double number = value->detail.number;
  if (value->op == OP_CONSTANT)
    return number == trunc(number) && (number != 0 || !signbit(number)) ? between(number, number)
                                                                        : FRACTION;
  if (is_leaf(conversion, value)) return between(-ASSUMED, ASSUMED - 1);
  Whole *whole = whole_of(conversion, value);
  if (!whole || value->op == OP_DIVIDE) return FRACTION;
  if (whole->verdict) return *whole;
  Whole range = value->op == OP_PARAM       ? range_of_param(conversion, value)
                : value->op == OP_TO_NUMBER ? range_of_converted(value)
                : whole->gate               ? range_of_arithmetic(conversion, value)
                                            : FRACTION;
  range.gate = whole->gate;
  range.jumps = whole->jumps;
  return *whole = range;
}

/* The parameters of the header that get a fraction back are ruled out, with all that rests on them.
 */
static void find_ranges(Conversion *conversion) {
  Lane *lane = conversion->lane;
  Instrs params = lane->header->params;
  bool *is_out = ARENA_ARRAY(&lane->scratch, bool, params.count + 1);
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    FOR_EACH(block, lane->blocks) {
      FOR_EACH(param, block->params) whole_of(conversion, param)->verdict = UNSEEN;
      FOR_EACH_INSTR(instr, block) whole_of(conversion, instr)->verdict = UNSEEN;
    }
    for (size_t i = 0; i < params.count; i++)
      if (is_out[i]) whole_of(conversion, params.items[i])->verdict = NOT_WHOLE;
    FOR_EACH(pred, lane->header->preds) {
      for (size_t i = 0; pred->mark == lane->inside && i < params.count; i++) {
        if (is_out[i] || params.items[i]->rep != REP_NUMBER) continue;
        Instr *next = operand(pred->last, i);
        is_out[i] = range_of(conversion, next).verdict != WHOLE ||
                    (is_leaf(conversion, next) && !whole_of(conversion, pred->last)->gate);
        has_changed |= is_out[i];
      }
    }
  }
}

/* Converting */

/* Where the code for one instruction goes. */
typedef struct Site {
  Conversion *conversion;
  Instr *place;
  Guards guards;
  Builder builder;
} Site;

static Instr *converted(Conversion *conversion, Instr *value);

static Site site_open(Conversion *conversion, Instr *place, Instr *gate) {
  Guards guards = gate ? guards_at(gate) : (Guards){0};
  return (Site){conversion, place, guards, builder_before(place)};
}

static Instr *word(const Site *site, double number) {
  return constant_word(site->conversion->lane->code, (int64_t)number);
}

static void guard_range(Site *site, Instr *value, double least, double most) {
  Instr *offset = BUILD(&site->builder, OP_WORD_ADD, value, word(site, -least));
  guard(site->guards, &site->builder,
        BUILD(&site->builder, OP_WORD_BELOW, offset, word(site, most - least + 1)));
}

static void guard_least(Site *site, Instr *value, double least) {
  guard(site->guards, &site->builder,
        BUILD(&site->builder, OP_WORD_LESS, word(site, least - 1), value));
}

static Instr *guard_whole(Site *site, Instr *number, Whole range) {
  Instr *value = BUILD(&site->builder, OP_WHOLE_PART, number);
  guard(site->guards, &site->builder, BUILD(&site->builder, OP_IS_EXACTLY, number, value));
  guard_range(site, value, range.least, range.most);
  return value;
}

/* A leaf is guarded where it is used, so that no other path pays for it. */
static Instr *word_at(Site *site, Instr *value) {
  if (value->op == OP_CONSTANT) return word(site, value->detail.number);
  if (is_leaf(site->conversion, value))
    return guard_whole(site, value, range_of(site->conversion, value));
  return converted(site->conversion, value);
}

/* No block may be split while a site is open, so this comes before that. */
static void prepare(Conversion *conversion, Instr *value) {
  if (value->op != OP_CONSTANT && !is_leaf(conversion, value)) converted(conversion, value);
}

static Instr *convert_arithmetic(Site *site, const Instr *value) {
  const Instr *binary = division_in(value) ? division_in(value) : value;
  Whole first = range_of(site->conversion, operand(binary, 0));
  Whole second = range_of(site->conversion, operand(binary, 1));
  Instr *a = word_at(site, operand(binary, 0));
  Instr *b = word_at(site, operand(binary, 1));
  Builder *builder = &site->builder;
  if (value->op == OP_ADD || value->op == OP_SUBTRACT)
    return BUILD(builder, value->op == OP_ADD ? OP_WORD_ADD : OP_WORD_SUBTRACT, a, b);
  if (value->op == OP_MULTIPLY ? needs_sign(first, second) : first.least < 0)
    guard_least(site, a, 0);
  if (value->op == OP_MULTIPLY ? needs_sign(second, first) : second.least < 1)
    guard_least(site, b, value->op != OP_MULTIPLY);
  if (value->op != OP_MULTIPLY)
    return BUILD(builder, value->op == OP_REMAINDER ? OP_WORD_REMAINDER : OP_WORD_QUOTIENT, a, b);
  Instr *product = BUILD(builder, OP_WORD_MULTIPLY, a, b);
  const Whole *range = whole_of(site->conversion, value);
  if (range->most < first.most * second.most) guard_range(site, product, range->least, range->most);
  return product;
}

static Instr *converted(Conversion *conversion, Instr *value) {
  Whole *whole = whole_of(conversion, value);
  if (whole->word) return whole->word;
  if (value->op == OP_TO_NUMBER) return value->args.items[0];
  if (value->op == OP_PARAM) {
    VECTOR_PUSH(&conversion->lane->scratch, conversion->params, value);
    return whole->word = block_add_param(value->block, REP_WORD);
  }
  for (size_t i = 0; i < 2; i++)
    prepare(conversion, operand(division_in(value) ? division_in(value) : value, i));
  Site site = site_open(conversion, value, whole->gate);
  whole->word = convert_arithmetic(&site, value);
  builder_close(&site.builder, value);
  return whole->word;
}

/* The header checks the range of what comes round, where the lane has a gate for that. */
static void pass_words(Conversion *conversion, Instr *param, Instr *first_gate) {
  Lane *lane = conversion->lane;
  Whole range = *whole_of(conversion, param);
  size_t index = block_param_index(param);
  bool needs_check = false;
  FOR_EACH(jump, range.jumps) {
    Instr *value = operand(jump, index);
    bool is_start = jump == lane->start;
    Whole passed = range_of(conversion, value);
    if (!is_start) prepare(conversion, value);
    Site site =
        site_open(conversion, jump, is_start ? lane->entry : whole_of(conversion, jump)->gate);
    Instr *whole = is_start ? guard_whole(&site, value, range) : word_at(&site, value);
    builder_close(&site.builder, jump);
    VECTOR_PUSH(lane->code->arena, jump->args, whole);
    needs_check |= !is_start && (passed.least < range.least || passed.most > range.most);
  }
  if (!needs_check) return;
  Instr *place = first_gate->block->targets[0]->first;
  Site site = site_open(conversion, place, first_gate);
  guard_range(&site, range.word, range.least, range.most);
  builder_close(&site.builder, place);
}

/* The doubles are made from the words for whatever else needs them. */
static void replace_by_word(Conversion *conversion, Instr *value) {
  const Whole *known = whole_of(conversion, value);
  Instr *whole = known->word;
  if (!whole) return;
  value->forward = instr_new(conversion->lane->code, OP_TO_NUMBER, REP_NONE,
                             detail_of_range((Range){known->least, known->most}), 1, &whole);
  instr_insert_before(value->op == OP_PARAM ? value->block->first : value, value->forward);
}

/* An index that comes from outside the lane is then checked at its entry. */
static void convert_index(Conversion *conversion, Instr *position) {
  Instr *index = operand(position, 0);
  Instr *gate = whole_of(conversion, position)->gate;
  if (whole_of(conversion, index) || !is_leaf(conversion, index) || !gate) return;
  Site site = site_open(conversion, position, gate);
  position->args.items[0] = word_at(&site, index);
  position->op = OP_WORD_POSITION;
  builder_close(&site.builder, position);
}

static void note(Conversion *conversion, Instrs *values, Instr *value, Whole whole) {
  Arena *scratch = &conversion->lane->scratch;
  value->mark = conversion->is_known;
  value->note = arena_copy(scratch, &whole, sizeof whole);
  VECTOR_PUSH(scratch, *values, value);
}

static Instr *wanted_by(Instr *instr) {
  if (instr->op == OP_POSITION || instr->op == OP_WHOLE_PART) return operand(instr, 0);
  return instr->op == OP_REMAINDER || division_in(instr) ? instr : NULL;
}

static void convert_lane(Lane *lane) {
  Conversion conversion = {lane, .is_known = code_mark(lane->code)};
  Instr *first_gate = lane->header->last;
  if (first_gate->op != OP_BRANCH || first_gate->args.items[0]->op != OP_GATE) return;
  Instrs values = {0};
  FOR_EACH(block, lane->blocks) {
    Instrs jumps = {0};
    FOR_EACH(pred, block->preds) VECTOR_PUSH(&lane->scratch, jumps, pred->last);
    FOR_EACH(param, block->params) note(&conversion, &values, param, (Whole){.jumps = jumps});
    FOR_EACH_INSTR(instr, block)
      note(&conversion, &values, instr, (Whole){.gate = gate_before(instr)});
  }
  find_ranges(&conversion);
  Instrs wanted = {0};
  FOR_EACH(value, values) {
    Instr *number = wanted_by(value);
    if (number && whole_of(&conversion, number) && !is_leaf(&conversion, number) &&
        range_of(&conversion, number).verdict == WHOLE)
      VECTOR_PUSH(&lane->scratch, wanted, number);
  }
  FOR_EACH(number, wanted) converted(&conversion, number);
  for (size_t i = 0; i < conversion.params.count; i++) {
    Instr *param = conversion.params.items[i];
    pass_words(&conversion, param, first_gate);
  }
  FOR_EACH(value, values) {
    if (value->op == OP_POSITION) convert_index(&conversion, value);
  }
  FOR_EACH(value, values) replace_by_word(&conversion, value);
}

void pass_integers(Code *code) { for_each_lane(code, convert_lane); }
