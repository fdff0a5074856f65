/* Each operation of the IR of functions as C. A cheap one that is used once, in its own block, is
 * an expression within its user; any other is a statement. */
#include <assert.h>
#include <inttypes.h>
#include <math.h>

#include "emit/atoms.h"
#include "emit/optimized.h"
#include "ssa/build.h"
#include "ssa/print.h"
#include "ssa/types.h"

#define C(...) arena_printf(speller->output->arena, __VA_ARGS__)

enum { LONGEST_EXPRESSION = 120, LONGEST_ARRAY = 64, SMALL_TUPLE = 8 };

/* `$0` is the first operand, `#` the `word`, and `@` the site to blame. */
static const char *const PATTERNS[OP_COUNT] = {
    [OP_PACKAGE] = "EO_PACKAGE",
    [OP_NO_PARENT] = "(EoValue)0",
    [OP_EMPTY] = "EO_EMPTY",
    [OP_EMPTY_TUPLE] = "EO_VALUE(&eo_empty_tuple)",
    [OP_UNNEEDED] = "EO_VALUE(&eo_unneeded)",
    [OP_BOX] = "eo_box($0)",
    [OP_BOOLEAN] = "eo_boolean($0)",
    [OP_PACK] = "eo_pack(eo, $0, $1)",
    [OP_COUNTING] = "eo_counting(eo, $0, $1)",
    [OP_STEPS] = "eo_steps($0, $1)",
    [OP_STEP] = "eo_step($0, $1)",
    [OP_CONCAT] = "eo_bytes_concat(eo, $0, eo_span(eo, $1))",
    [OP_SLICE] = "eo_bytes_part(eo, $0, (size_t)$1, (size_t)$2)",
    [OP_SUBSTRING] = "eo_substring(eo, $0, $1, $2)",
    [OP_AS_BYTES] = "eo_as_bytes(eo, $0)",
    [OP_AS_STRING] = "eo_as_string(eo, $0)",
    [OP_VIEW] = "eo_tuple_view(eo, eo_pointer($0), (size_t)$1)",
    [OP_SAME] = "($0 == $1)",
    [OP_NARROW] = "$0",
    [OP_SIZE] = "(int64_t)eo_data_size($0)",
    [OP_BITS] = "eo_bits($0, $1)",
    [OP_BITS_AT] = "eo_bits_at($0, $1, $2)",
    [OP_CHARACTER] = "eo_character(eo, $0, $1)",
    [OP_CHARACTERS] = "eo_characters(eo, $0)",
    [OP_BLOCK_SIZE] = "eo_block_extent(eo, $0)",
    [OP_BLOCK_START] = "eo_block_start(eo, $0)",
    [OP_LOAD] = "eo_data_read(eo, eo_address($0, $1), (size_t)$2)",
    [OP_LOAD_BITS] = "eo_load_word(eo_address($0, $1), $2)",
    [OP_STORE] = "eo_data_write(eo_address($0, $1), $2)",
    [OP_STORE_BITS] = "eo_store_word(eo_address($0, $1), $2, $3)",
    [OP_IS_INTEGER] = "eo_is_integer($0)",
    [OP_FITS_WORD] = "eo_fits_integer($0)",
    [OP_UNSIGNED_NUMBER] = "(double)(uint64_t)$0",
    [OP_IS_WHOLE] = "eo_equal($0, (double)$1)",
    [OP_SIGNED_DIVIDE] = "eo_word_divide($0, $1)",
    [OP_UNSIGNED_DIVIDE] = "eo_word_divide_unsigned($0, $1)",
    [OP_WORD_AND] = "eo_word_and($0, $1)",
    [OP_WORD_OR] = "eo_word_or($0, $1)",
    [OP_WORD_XOR] = "eo_word_xor($0, $1)",
    [OP_WORD_SHIFT] = "eo_word_shift($0, $1)",
    [OP_LOW] = "eo_word_low($0, $1)",
    [OP_SIGNED] = "eo_word_signed($0, $1)",
    [OP_EITHER] = "eo_word_either($0, $1)",
    [OP_LENGTH] = "(int64_t)eo_length($0)",
    [OP_ITEMS] = "eo_items($0)",
    [OP_ITEM] = "eo_items_at($0)[$1]",
    [OP_ELEMENT] = "eo_items_at(eo_items($0))[#]",
    [OP_PUSH] = "eo_push(eo, $0, $1, $2)",
    [OP_TIGHTEN] = "eo_tighten($0)",
    [OP_DATA] = "eo_data_at(eo, $0, @)",
    [OP_AS_TUPLE] = "eo_tuple_at_site(eo, $0, @)",
    [OP_SHORTCUT] = "eo_shortcut($0)",
    [OP_GATE] = "true",
    [OP_EFFECT] = "eo_effect(eo)",
    [OP_ADOPT] = "eo_adopt(eo, $0, $1)",
    [OP_PARENT] = "eo_parent(eo, $0, @)",
    [OP_ADD] = "($0 + $1)",
    [OP_SUBTRACT] = "($0 - $1)",
    [OP_MULTIPLY] = "eo_multiply($0, $1)",
    [OP_DIVIDE] = "eo_divide($0, $1)",
    [OP_REMAINDER] = "eo_leftover($0, $1)",
    [OP_FLOOR] = "eo_round_down($0)",
    [OP_TRUNCATE] = "eo_truncate($0)",
    [OP_LESS] = "eo_less($0, $1)",
    [OP_GREATER] = "eo_greater($0, $1)",
    [OP_AT_MOST] = "eo_at_most($0, $1)",
    [OP_AT_LEAST] = "eo_at_least($0, $1)",
    [OP_EQUAL] = "eo_equal($0, $1)",
    [OP_NUMBER_EQUALS] = "eo_number_equals($0, $1)",
    [OP_BYTES_EQUAL] = "eo_bytes_equal($0, $1)",
    [OP_CANONICAL] = "eo_canonical($0)",
    [OP_NOT] = "(!$0)",
    [OP_TO_NUMBER] = "(double)$0",
    [OP_ENCODE] = "(int64_t)eo_number_bits($0)",
    [OP_DECODE] = "eo_number_from_bits((uint64_t)$0)",
    [OP_WIDEN] = "(int64_t)$0",
    [OP_POSITION] = "eo_position($0, $1)",
    [OP_WORD_ADD] = "eo_integer_add($0, $1)",
    [OP_WORD_SUBTRACT] = "eo_integer_subtract($0, $1)",
    [OP_WORD_MULTIPLY] = "eo_integer_multiply($0, $1)",
    [OP_WORD_QUOTIENT] = "eo_whole_quotient($0, $1)",
    [OP_WORD_REMAINDER] = "eo_whole_leftover($0, $1)",
    [OP_WORD_POSITION] = "eo_whole_position($0, $1)",
    [OP_WHOLE_PART] = "eo_whole_part($0)",
    [OP_IS_EXACTLY] = "eo_is_exactly($0, $1)",
    [OP_WORD_BELOW] = "eo_is_below($0, $1)",
    [OP_WORD_EQUAL] = "eo_integer_equals($0, $1)",
    [OP_WORD_LESS] = "eo_integer_less($0, $1)",
};

/* Smaller and slower ones, for cold code. */
static const char *const RARE_PATTERNS[OP_COUNT] = {
    [OP_PACK] = "eo_pack_slowly(eo, $0, $1)",
    [OP_REMAINDER] = "eo_leftover_slowly($0, $1)",
};

const char *c_type(Rep rep) {
  static const char *const types[] = {
      [REP_NONE] = "void",  [REP_VALUE] = "EoValue", [REP_NUMBER] = "double",
      [REP_TRUTH] = "bool", [REP_WORD] = "int64_t",  [REP_LOOSE] = "EoLoose"};
  return types[rep];
}

const char *spell_site(Speller *speller, const Instr *instr) {
  return output_site(speller->output, instr->blame, NULL);
}

static const char *without_brackets(Speller *speller, const char *text) {
  size_t length = 0;
  for (int depth = 0; text[length] && (depth || !length); length++)
    depth += (text[length] == '(') - (text[length] == ')');
  return *text == '(' && !text[length] ? C("%.*s", (int)length - 2, text + 1) : text;
}

const char *spell_whole(Speller *speller, const Instr *value) {
  return without_brackets(speller, spell(speller, value));
}

static const char *operand(Speller *speller, const Instr *instr, size_t index) {
  return spell(speller, instr->args.items[index]);
}

static Strings operands(Speller *speller, const Instr *instr, size_t first) {
  Strings values = {0};
  for (size_t i = first; i < instr->args.count; i++)
    VECTOR_PUSH(speller->output->arena, values, operand(speller, instr, i));
  return values;
}

static const char *fill(Speller *speller, const Instr *instr, const char *pattern) {
  Text text = {.arena = speller->output->arena};
  assert(pattern);
  for (; *pattern; pattern++) {
    if (*pattern == '$')
      text_add(&text, operand(speller, instr, (size_t)(*++pattern - '0')));
    else if (*pattern == '#')
      text_printf(&text, "%" PRId64, instr->detail.word);
    else if (*pattern == '@')
      text_add(&text, spell_site(speller, instr));
    else
      text_append(&text, pattern, 1);
  }
  return text_string(&text);
}

/* Constants */

static const char *spell_marker(Speller *speller, Detail detail) {
  if (detail.form) return C("EO_VALUE(%s)", form_marker(speller->output, detail.form));
  return C("EO_VALUE(&eo_%s_marker)", detail.kinds == KIND_TUPLE    ? "tuple"
                                      : detail.kinds == KIND_STRING ? "string"
                                                                    : "bytes");
}

const char *spell(Speller *speller, const Instr *value) {
  Detail detail = value->detail;
  if (value->block) return value->note;
  if (value->op == OP_LITERAL) return output_literal(speller->output, detail.expr);
  if (value->op == OP_MARKER) return spell_marker(speller, detail);
  if (value->op == OP_UNDEFINED) return value->rep == REP_VALUE ? "EO_EMPTY" : "0";
  if (value->op == OP_BOOLEAN) return value->type.kinds == KIND_TRUE ? "EO_TRUE" : "EO_FALSE";
  if (value->op != OP_CONSTANT) return fill(speller, value, PATTERNS[value->op]);
  if (value->rep == REP_TRUTH) return detail.word ? "true" : "false";
  if (value->rep == REP_NUMBER) return c_double(speller->output->arena, detail.number);
  if (detail.word >= INT32_MIN && detail.word <= INT32_MAX) return C("%" PRId64, detail.word);
  return C("(int64_t)0x%" PRIx64 "U", (uint64_t)detail.word);
}

/* Tests */

static const char *test_of_records(Speller *speller, Detail detail, const char *value) {
  if (detail.form)
    return detail.form->is_live
               ? C("eo_is_copy_of(%s, %s)", value, form_name(speller->output, detail.form))
               : C("eo_is_extinct(%s)", value);
  return detail.layout ? layout_test(speller->output, detail.layout, value)
                       : C("eo_is_record(eo, %s)", value);
}

static const char *test_of(Speller *speller, Detail detail, const char *value) {
  static const struct {
    Kinds kinds;
    const char *before, *after;
  } tests[] = {{KINDS_OBJECT, "eo_is_ready(", ")"},
               {KINDS_DATA, "eo_is_data(", ")"},
               {KIND_NUMBER, "eo_is_number(", ")"},
               {KINDS_BOOLEAN, "eo_is_boolean(", ")"},
               {KIND_TRUE, "(", " == EO_TRUE)"},
               {KIND_FALSE, "(", " == EO_FALSE)"},
               {KIND_BYTES, "eo_has_kind(", ", EO_KIND_BYTES)"},
               {KIND_STRING, "eo_has_kind(", ", EO_KIND_STRING)"},
               {KIND_TUPLE, "eo_has_kind(", ", EO_KIND_TUPLE)"},
               {KIND_BOTTOM, "eo_is_bottom(eo, ", ")"},
               {KIND_EMPTY, "eo_has_kind(", ", EO_KIND_SITE)"}};
  Kinds rest = (Kinds)detail.kinds;
  const char *test = NULL;
  for (size_t i = 0; i < sizeof tests / sizeof *tests; i++) {
    if ((rest & tests[i].kinds) != tests[i].kinds) continue;
    rest &= ~tests[i].kinds;
    const char *one = C("%s%s%s", tests[i].before, value, tests[i].after);
    test = test ? C("(%s || %s)", test, one) : one;
  }
  if (!(rest & KIND_RECORD)) return test;
  const char *records = test_of_records(speller, detail, value);
  return test ? C("(%s || %s)", test, records) : records;
}

/* Kinds that cannot arrive may count as wanted, if that makes the test shorter. */
static const char *test_on(Speller *speller, Detail detail, const Instr *subject,
                           const char *value) {
  Kinds arriving = subject->type.kinds;
  if (!(arriving & KINDS_DATA & ~detail.kinds) && detail.kinds & (detail.kinds - 1) &&
      detail.kinds != KINDS_BOOLEAN)
    detail.kinds |= KINDS_DATA;
  if (subject->rep != REP_LOOSE) return test_of(speller, detail, value);
  const char *test = test_of(speller, detail, C("eo_tighten(%s)", value));
  return C(detail.kinds & KIND_NUMBER ? "(eo_is_plain(%s) || %s)" : "(!eo_is_plain(%s) && %s)",
           value, test);
}

/* Records, tuples and thunks */

static const char *spell_field(Speller *speller, const Instr *instr) {
  const char *record = operand(speller, instr, 0);
  if (instr->detail.word == FIELD_PARENT) return C("eo_object(%s)->parent", record);
  return C("eo_object(%s)->slots[%zu]", record,
           instr->detail.layout->fields[instr->detail.word].position);
}

static const char *spell_new(Speller *speller, const Instr *instr) {
  const Form *form = instr->detail.form;
  const char *site = spell_site(speller, instr);
  Strings slots = {0};
  size_t filled = 0;
  for (size_t i = 1; i < instr->args.count; i++) {
    if (form->layout->fields[i].is_dead) continue;
    bool is_empty =
        instr->args.items[i]->op == OP_EMPTY || instr->args.items[i]->op == OP_UNDEFINED;
    VECTOR_PUSH(speller->output->arena, slots,
                is_empty ? C("EO_VALUE(%s)", site) : operand(speller, instr, i));
    if (!is_empty) filled = slots.count;
  }
  bool has_parent = instr->args.items[FIELD_PARENT]->op != OP_UNDEFINED;
  bool is_small =
      !instr->block->is_cold && !instr->block->function->is_cold && slots.count <= LONGEST_ARRAY;
  const char *size = is_small ? C(", %zu", slots.count) : "";
  slots.count = filled;
  return C("%s(eo, %s, %s, %s, %s%s)", is_small ? "eo_new_record" : "eo_new_record_slowly",
           form_name(speller->output, form), has_parent ? operand(speller, instr, 0) : "EO_PACKAGE",
           site, output_array(speller->output, slots), size);
}

/* As the initializer of a static object, or NULL. */
static const char *spell_static(Speller *speller, const Instr *value) {
  if (value->op == OP_TUPLE) {
    Strings items = {0};
    FOR_EACH(arg, value->args) {
      const char *item = spell_static(speller, arg);
      if (!item) return NULL;
      VECTOR_PUSH(speller->output->arena, items, item);
    }
    return output_tuple(speller->output, items);
  }
  if (value->block) return NULL;
  if (value->op == OP_LITERAL || value->op == OP_BOOLEAN || value->op == OP_EMPTY_TUPLE)
    return spell(speller, value);
  double number = value->op == OP_BOX ? value->args.items[0]->detail.number : NAN;
  uint64_t bits = 0;
  memcpy(&bits, &number, sizeof bits);
  return isnan(number) ? NULL : C("0x%" PRIx64 "U + EO_NUMBER_OFFSET", bits);
}

static const char *spell_tuple(Speller *speller, const Instr *instr) {
  const char *fixed = spell_static(speller, instr);
  if (fixed) return fixed;
  bool is_small =
      !instr->block->is_cold && instr->block->function->is_hot && instr->args.count <= SMALL_TUPLE;
  return C("%s(eo, %s)", is_small ? "eo_small_tuple" : "eo_tuple_new",
           output_array(speller->output, operands(speller, instr, 0)));
}

static const char *spell_delay(Speller *speller, const Instr *instr) {
  bool is_rare = instr->block->is_cold || !instr->block->function->is_hot;
  return C("eo_enclose%s(eo, %s, %s)", is_rare && !instr->block->depth ? "_slowly" : "",
           thunk_code(speller->output, instr->detail.callee),
           output_array(speller->output, operands(speller, instr, 0)));
}

/* What is left to the runtime */

static const char *spell_take(Speller *speller, const Instr *instr) {
  const Expr *expr = instr->detail.expr;
  const char *site = output_site(speller->output, instr->blame, expr->name);
  const char *subject = operand(speller, instr, instr->args.count - 1);
  if (expr->kind == EXPR_NTH) return C("eo_take_at(eo, %s, %zu, %s)", subject, expr->index, site);
  if (instr->op == OP_TAKE) return C("eo_take(eo, %s, %s)", subject, site);
  return C("eo_missing(eo, %s, %s, %s)", operand(speller, instr, 0), subject, site);
}

static const char *spell_unfilled(Speller *speller, const Instr *instr) {
  Arena *arena = speller->output->arena;
  const Layout *layout = instr->detail.layout;
  return C("eo_unfilled(eo, %s, %s, %s)", c_string(arena, layout->formation->label),
           c_string(arena, layout->formation->attributes.items[instr->detail.word - 1].label),
           spell_site(speller, instr));
}

static const char *spell_read(Speller *speller, const Instr *instr) {
  if (instr->rep == REP_NUMBER && !instr_hazards(instr))
    return fill(speller, instr,
                instr->detail.word == READ_BYTES ? "eo_decode($0)" : "eo_number_in($0)");
  if (instr->rep != REP_NUMBER)
    return fill(speller, instr,
                instr->rep == REP_TRUTH ? "eo_truth_at(eo, $0, @)" : "eo_integer_at(eo, $0, @)");
  return fill(
      speller, instr,
      instr->detail.word == READ_BYTES ? "eo_decode_at(eo, $0, @)" : "eo_number_at(eo, $0, @)");
}

/* Calls */

static void write_blame(Speller *speller, const Instr *instr) {
  if (instr->blame)
    write_line(&speller->output->code, "eo->site = %s;", spell_site(speller, instr));
}

static const char *spell_atom(Speller *speller, const Instr *instr) {
  const Atom *atom = instr->detail.atom;
  Strings values = operands(speller, instr, 0);
  for (size_t i = 0; i < values.count; i++)
    if (atom->operands.items[i].type == TYPE_BYTES)
      values.items[i] = C("eo_span(eo, %s)", values.items[i]);
  if (instr_hazards(instr) & HAZARD_FAILS) write_blame(speller, instr);
  return atom_call(speller->output, atom, values);
}

static const char *spell_call(Speller *speller, const Instr *instr) {
  Text text = {.arena = speller->output->arena};
  FOR_EACH(arg, instr->args) text_printf(&text, ", %s", spell_whole(speller, arg));
  if (instr->detail.callee->takes_blame) write_blame(speller, instr);
  return C("%s(eo%s)", function_name(speller->output, instr->detail.callee), text_string(&text));
}

/* The runtime calls the code through a function that takes its arguments from an array. */
static const char *spell_attempt(Speller *speller, const Instr *instr) {
  Output *output = speller->output;
  const Function *callee = instr->detail.callee;
  Text call = {.arena = output->arena};
  text_printf(&call, "%s(eo", function_name(output, callee));
  for (size_t i = 0; i < instr->args.count; i++) text_printf(&call, ", values[%zu]", i);
  output_declare(output,
                 "static EoAttempt %s_Try(Eo *eo, const EoValue *values EO_UNUSED) { %s r = %s); "
                 "return (EoAttempt){%s}; }",
                 callee->symbol, results_type(output, callee), text_string(&call),
                 callee->results.count == 1 ? "false, r" : "r.r0, r.r1");
  write_blame(speller, instr);
  return C("eo_attempt(eo, %s_Try, %s)", callee->symbol,
           output_array(output, operands(speller, instr, 0)));
}

static const char *spell_poll(Speller *speller, const Instr *instr) {
  const char *site = output_place(speller->output, instr->block->function->position, NULL);
  return C(instr->detail.word == POLL_TURN ? "eo_poll_turn(eo, &turns, %s)" : "eo_poll_at(eo, %s)",
           site);
}

static const char *spell_anew(Speller *speller, const Instr *instr) {
  Output *output = speller->output;
  Detail detail = instr->detail;
  if (instr->op == OP_AS_STRING && instr->args.items[0]->op == OP_CONCAT &&
      instr->args.items[0]->mark == 1)
    return fill(speller, instr, "eo_make_string($0)");
  if (RARE_PATTERNS[instr->op] && (instr->block->is_cold || instr->block->function->is_cold))
    return fill(speller, instr, RARE_PATTERNS[instr->op]);
  if (PATTERNS[instr->op]) return fill(speller, instr, PATTERNS[instr->op]);
  const Instr *first = instr->args.count ? instr->args.items[0] : instr;
  switch (instr->op) {
  case OP_TUPLE: return spell_tuple(speller, instr);
  case OP_NEW: return spell_new(speller, instr);
  case OP_WRAP:
    return C("eo_wrap_%s(eo, %s, %s, %s)",
             detail.form->layout->formation->native == NATIVE_NUMBER ? "number" : "string",
             form_name(output, detail.form), spell(speller, first),
             detail.word == WRAP_ANY ? "true" : "false");
  case OP_DELAY: return spell_delay(speller, instr);
  case OP_RESULT: return fill(speller, instr, "$0.r#");
  case OP_IS: return test_on(speller, detail, first, spell(speller, first));
  case OP_UNBOX: return fill(speller, instr, first->rep == REP_LOOSE ? "$0" : "eo_unbox($0)");
  case OP_LOOSEN:
    return fill(speller, instr,
                first->rep == REP_NUMBER ? "eo_loosen_number($0)" : "eo_loosen($0)");
  case OP_FIELD: return spell_field(speller, instr);
  case OP_RUN: return fill(speller, instr, "eo_run(eo, $0)");
  case OP_REMEMBER:
    return C("eo_store(eo, %s, %zu, %s)", spell(speller, first),
             detail.layout->fields[detail.word].position, operand(speller, instr, 1));
  case OP_READ: return spell_read(speller, instr);
  case OP_CALL: return spell_call(speller, instr);
  case OP_ATTEMPT: return spell_attempt(speller, instr);
  case OP_ATOM: return spell_atom(speller, instr);
  case OP_POLL: return spell_poll(speller, instr);
  case OP_APPLY:
    return C("eo_apply(eo, %s, %s, %s, %s)", spell(speller, first), spell_site(speller, instr),
             output_array(output, operands(speller, instr, 1)),
             output_bindings(output, detail.expr));
  case OP_RECAST:
    return C("eo_recast(%s, %s)", spell(speller, first), form_name(output, detail.form));
  case OP_UNFILLED: return spell_unfilled(speller, instr);
  default: return spell_take(speller, instr);
  }
}

/* Evaluation is a quick test, and a call for when that fails. */

static const char *declare(Speller *speller, Instr *instr, const char *type, const char *value) {
  instr->note = C("v%zu", ++speller->locals);
  write_line(&speller->output->code, "%s %s = %s;", type, (const char *)instr->note,
             without_brackets(speller, value));
  return instr->note;
}

/* The runtime puts the result back where the thunk came from, so the next read is quick. */
static const char *spell_source(Speller *speller, const Instr *lazy, const Instr *user) {
  bool is_loaded = (lazy->op == OP_FIELD || lazy->op == OP_ITEM || lazy->op == OP_ELEMENT) &&
                   lazy->block == user->block;
  return is_loaded ? C("&%s", spell_anew(speller, lazy)) : "NULL";
}

static const char *spell_effort(int64_t effort) {
  return effort == EFFORT_LARGE ? "EO_LARGE_EFFORT" : "EO_SMALL_EFFORT";
}

static const char *spell_evaluation(Speller *speller, const Instr *instr, const char *value) {
  const char *source = spell_source(speller, instr->args.items[0], instr);
  if (instr->op == OP_HASTEN && instr->detail.word == EFFORT_NONE)
    return C("eo_peek_at(%s, %s)", value, source);
  if (instr->op == OP_HASTEN)
    return C("eo_hasten(eo, %s, %s, %s)", value, source, spell_effort(instr->detail.word));
  return C("eo_force_at(eo, %s, %s, %s)", value, source, spell_site(speller, instr));
}

static void write_force(Speller *speller, Instr *instr) {
  Writer *code = &speller->output->code;
  const Instr *lazy = instr->args.items[0];
  Hazards hazards = instr_hazards(instr);
  bool is_loose = instr->rep == REP_LOOSE;
  const char *name = declare(speller, instr, c_type(instr->rep), spell(speller, lazy));
  const char *value = is_loose ? C("eo_tighten(%s)", name) : name;
  Detail wanted = detail_is_checked(instr->detail) ? instr->detail : detail_of_kinds(KINDS_OBJECT);
  const char *test = test_of(speller, wanted, value);
  const char *step = "";
  if (hazards != HAZARD_ASSUMES)
    step = C(is_loose ? "%s = eo_loosen(%s);" : "%s = %s;", name,
             spell_evaluation(speller, instr, value));
  if (hazards & HAZARD_ASSUMES) step = C("{ %s eo_expect(eo, %s); }", step, test);
  if (lazy->op == OP_DELAY)
    write_line(code, "%s", step);
  else
    write_line(code, "if (EO_UNLIKELY(!%s)) %s", is_loose ? C("eo_is_plain(%s)", name) : test,
               step);
}

/* The one function that can fill a slot, or NULL. */
static const Function *filler_of(const Layout *layout, size_t field) {
  const Function *only = NULL;
  FOR_EACH(form, layout->forms) {
    if (!form->is_live || !form->code[field]) continue;
    if (only && only != form->code[field]) return NULL;
    only = form->code[field];
  }
  return layout->is_fixed ? NULL : only;
}

static const char *spell_filling(Speller *speller, const Instr *instr, const char *record,
                                 size_t slot) {
  Output *output = speller->output;
  const Function *filler = filler_of(instr->detail.layout, (size_t)instr->detail.word);
  const char *code = filler ? function_name(output, filler) : "NULL";
  if (!filler || !filler->is_hot || instr->block->is_cold)
    return C("eo_fill(eo, %s, %zu, %s, %s)", record, slot, code, spell_site(speller, instr));
  output_declare(output, "EO_FILLER(%s)", code);
  return C("%s_Fill(eo, %s, %zu, %s)", code, record, slot, spell_site(speller, instr));
}

static void write_slot(Speller *speller, Instr *instr) {
  const char *record = operand(speller, instr, 0);
  const char *name = declare(speller, instr, "EoValue", spell_field(speller, instr));
  size_t slot = instr->detail.layout->fields[instr->detail.word].position;
  const char *call =
      instr->op == OP_SLOT ? spell_filling(speller, instr, record, slot)
      : instr->detail.kinds == EFFORT_NONE
          ? C("eo_peek(%s)", name)
          : C("eo_hasten_slot(eo, %s, %zu, %s)", record, slot, spell_effort(instr->detail.kinds));
  write_line(&speller->output->code, "if (EO_UNLIKELY(!eo_is_ready(%s))) %s = %s;", name, name,
             call);
}

static void write_seek(Speller *speller, Instr *instr) {
  const Search *search = instr->detail.search;
  const char *name = declare(speller, instr, "EoValue", operand(speller, instr, 0));
  const char *test = C("eo_has_kind(%s, EO_KIND_COPY)", name);
  FOR_EACH(holder, search->holders)
    test = C("!%s && %s", layout_test(speller->output, holder, name), test);
  const char *site = output_site(speller->output, instr->blame, search->name);
  if (instr->block->is_cold || !(instr->block->function->is_hot || instr->block->depth) ||
      !search->name)
    write_line(&speller->output->code, "if (EO_UNLIKELY(%s)) %s = eo_walk(eo, %s, %s);", test, name,
               name, site);
  else
    write_line(&speller->output->code,
               "for (int links = 0; %s && eo_follow(eo, &%s, links, %s); links++) {}", test, name,
               site);
}

static bool is_expression(const Instr *instr, const char *text) {
  if (instr->op == OP_NARROW || instr->op == OP_RESULT) return !strchr(text, '(');
  bool is_cheap = instr->op == OP_BOX || instr->op == OP_BOOLEAN || instr->op == OP_TIGHTEN ||
                  (instr->op >= OP_IS && instr->op < OP_PUSH) || instr->op == OP_LOOSEN ||
                  instr->op >= OP_ADD ||
                  (instr->op == OP_ATOM && instr->rep == REP_TRUTH &&
                   instr->detail.atom->purity == PURITY_TOTAL);
  return is_cheap && instr->mark == 1 && strlen(text) < LONGEST_EXPRESSION;
}

void write_instr(Speller *speller, Instr *instr) {
  if (instr->op == OP_FORCE || instr->op == OP_HASTEN) {
    write_force(speller, instr);
  } else if (instr->op == OP_SLOT || instr->op == OP_HASTEN_SLOT) {
    write_slot(speller, instr);
  } else if (instr->op == OP_SEEK) {
    write_seek(speller, instr);
  } else {
    const char *text = spell_anew(speller, instr);
    const char *type = instr->op == OP_ATTEMPT ? "EoAttempt"
                       : instr->op == OP_CALL  ? results_type(speller->output, instr->detail.callee)
                                               : c_type(instr->rep);
    if (!instr->mark)
      write_line(&speller->output->code, "%s%s;", instr->rep && *text != 'e' ? "(void)" : "", text);
    else if (is_expression(instr, text))
      instr->note = (void *)text;
    else
      declare(speller, instr, type, text);
  }
}
