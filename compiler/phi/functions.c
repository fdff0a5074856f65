/* The paper leaves functions to an implementation. Here an atom's signature names the function and
 * the paths of its operands, as it does for the C back end, but what each function computes is
 * written anew, plainly, on terms and bytes. */
#include "phi/functions.h"

#include <math.h>

#include "source/utf8.h"

enum { MAX_OPERANDS = 3 };

typedef VECTOR(Phi *) Items;

/* An operand, in the one form that the function asks for. */
typedef struct Value {
  double number;
  PhiData data;
  Items items;
  Phi *object;
} Value;

typedef struct Call {
  PhiMachine *machine;
  Arena *arena;
  Value a, b, c;
} Call;

static Phi *number(const Call *call, double value) {
  return phi_number(call->machine->literals, isnan(value) ? (double)NAN : value);
}

static Phi *truth(const Call *call, bool value) {
  return phi_global(call->arena,
                    edition_role(call->machine->literals.edition, value ? "true" : "false"));
}

static Phi *bytes(const Call *call, PhiData data) {
  return phi_literal(call->machine->literals, "bytes", data);
}

static Phi *tuple(const Call *call, Items items) {
  return phi_tuple(call->machine->literals, items.items, items.count);
}

static PhiData data_of_text(Text *text) {
  return (PhiData){(const uint8_t *)text_string(text), text->length};
}

static double dataize_number(PhiMachine *machine, Phi *term) {
  PhiData data = machine_dataize(machine, term);
  if (data.size != sizeof(double))
    machine_fail(machine, "a number takes 8 bytes, not %zu", data.size);
  return phi_number_of_data(data);
}

/* A whole number from 0 to `most`. */
static size_t bounded(PhiMachine *machine, double value, size_t most) {
  if (!(value >= 0 && value <= (double)most && value == floor(value)))
    machine_fail(machine, "%g is not a whole number from 0 to %zu", value, most);
  return (size_t)value;
}

static bool same(PhiData a, PhiData b) {
  return a.size == b.size && memcmp(a.bytes, b.bytes, a.size) == 0;
}

/* Numbers */

static Phi *add(const Call *call) { return number(call, call->a.number + call->b.number); }
static Phi *subtract(const Call *call) { return number(call, call->a.number - call->b.number); }
static Phi *multiply(const Call *call) { return number(call, call->a.number * call->b.number); }
static Phi *divide(const Call *call) { return number(call, call->a.number / call->b.number); }
static Phi *less(const Call *call) { return truth(call, call->a.number < call->b.number); }
static Phi *greater(const Call *call) { return truth(call, call->a.number > call->b.number); }
static Phi *at_most(const Call *call) { return truth(call, call->a.number <= call->b.number); }
static Phi *at_least(const Call *call) { return truth(call, call->a.number >= call->b.number); }
static Phi *same_number(const Call *call) { return number(call, call->a.number); }
static Phi *is_nan(const Call *call) { return truth(call, isnan(call->a.number)); }
static Phi *is_finite(const Call *call) { return truth(call, isfinite(call->a.number)); }

/* Adding zero turns a negative zero into a plain one. */
static Phi *round_inward(const Call *call) { return number(call, trunc(call->a.number) + 0.0); }
static Phi *round_down(const Call *call) { return number(call, floor(call->a.number) + 0.0); }

static Phi *is_integer(const Call *call) {
  return truth(call, isfinite(call->a.number) && call->a.number == floor(call->a.number));
}

/* Only the NaN that arithmetic gives differs from its own bytes. */
static Phi *number_equals(const Call *call) {
  if (call->b.data.size != sizeof(double)) return truth(call, false);
  double own = call->a.number;
  bool is_plain = same(phi_data_of_number(call->arena, fabs(own)),
                       phi_data_of_number(call->arena, (double)NAN));
  return truth(call, own == phi_number_of_data(call->b.data) ||
                         (!is_plain && same(phi_data_of_number(call->arena, own), call->b.data)));
}

/* Bytes and text */

static Phi *same_data(const Call *call) { return bytes(call, call->a.data); }
static Phi *size(const Call *call) { return number(call, (double)call->a.data.size); }
static Phi *equal(const Call *call) { return truth(call, same(call->a.data, call->b.data)); }

static Phi *are_true(const Call *call) {
  return truth(call, call->a.data.size == 1 && call->a.data.bytes[0] == 1);
}

static Phi *exceeds(const Call *call) {
  return truth(call, call->a.number + call->b.number > call->c.number);
}

static Phi *slice(const Call *call) {
  PhiData data = call->c.data;
  size_t start = bounded(call->machine, call->a.number, data.size);
  size_t length = bounded(call->machine, call->b.number, data.size - start);
  return bytes(call, (PhiData){data.bytes + start, length});
}

static Phi *concat(const Call *call) {
  Text text = {.arena = call->arena};
  machine_reserve(call->machine, call->a.data.size + call->b.data.size);
  text_append(&text, call->a.data.bytes, call->a.data.size);
  text_append(&text, call->b.data.bytes, call->b.data.size);
  return bytes(call, data_of_text(&text));
}

static Phi *bitwise(const Call *call, char sign) {
  PhiData a = call->a.data;
  PhiData b = sign == '~' ? a : call->b.data;
  if (a.size != b.size)
    machine_fail(call->machine, "the rules take bitwise operands of one size only");
  uint8_t *result = arena_alloc(call->arena, a.size + 1);
  for (size_t i = 0; i < a.size; i++) {
    if (sign == '&') result[i] = a.bytes[i] & b.bytes[i];
    if (sign == '|') result[i] = a.bytes[i] | b.bytes[i];
    if (sign == '^') result[i] = a.bytes[i] ^ b.bytes[i];
    if (sign == '~') result[i] = (uint8_t)~a.bytes[i];
  }
  return bytes(call, (PhiData){result, a.size});
}

static Phi *bits_and(const Call *call) { return bitwise(call, '&'); }
static Phi *bits_or(const Call *call) { return bitwise(call, '|'); }
static Phi *bits_xor(const Call *call) { return bitwise(call, '^'); }
static Phi *bits_not(const Call *call) { return bitwise(call, '~'); }

/* Goes over up to `*count` characters, and leaves there how many it did. Returns their size. */
static size_t skip_characters(const Call *call, PhiData text, size_t *count) {
  size_t offset = 0;
  size_t done = 0;
  for (uint32_t character = 0; done < *count && offset < text.size; done++) {
    size_t length = utf8_decode((const char *)text.bytes + offset, text.size - offset, &character);
    if (!length) machine_fail(call->machine, "the string is not UTF-8");
    offset += length;
  }
  *count = done;
  return offset;
}

static size_t count_characters(const Call *call, PhiData text) {
  size_t count = SIZE_MAX;
  skip_characters(call, text, &count);
  return count;
}

static Phi *string_length(const Call *call) {
  return number(call, (double)count_characters(call, call->a.data));
}

static Phi *string_slice(const Call *call) {
  PhiData text = call->c.data;
  size_t total = count_characters(call, text);
  size_t start = bounded(call->machine, call->a.number, total);
  size_t end = start + bounded(call->machine, call->b.number, total - start);
  size_t from = skip_characters(call, text, &start);
  PhiData part = {text.bytes + from, skip_characters(call, text, &end) - from};
  return phi_literal(call->machine->literals, "string", part);
}

static void format_one(const Call *call, Text *text, int letter, Phi *argument) {
  if (letter == 's') {
    PhiData data = machine_dataize(call->machine, argument);
    machine_reserve(call->machine, data.size);
    text_append(text, data.bytes, data.size);
    return;
  }
  double value = letter == 'd' ? dataize_number(call->machine, argument) : (double)NAN;
  if (!(fabs(value) < 0x1p63))
    machine_fail(call->machine, "the rules format only %%s, %%%% and %%d of a 64-bit number");
  text_printf(text, "%lld", (long long)value);
}

static Phi *format(const Call *call) {
  Text text = {.arena = call->arena};
  PhiData pattern = call->a.data;
  for (size_t i = 0, used = 0; i < pattern.size; i++) {
    if (pattern.bytes[i] != '%' || i + 1 == pattern.size || pattern.bytes[++i] == '%') {
      text_append(&text, &pattern.bytes[i], 1);
      continue;
    }
    if (used == call->b.items.count) machine_fail(call->machine, "too few arguments to format");
    format_one(call, &text, pattern.bytes[i], call->b.items.items[used++]);
  }
  return phi_literal(call->machine->literals, "string", data_of_text(&text));
}

/* Tuples */

static Items dismantle(PhiMachine *machine, Phi *term) {
  Arena *arena = machine->literals.arena;
  size_t count =
      bounded(machine, dataize_number(machine, phi_dispatch(arena, term, "length")), INT32_MAX);
  machine_reserve(machine, count * sizeof(Phi *));
  Items items = {ARENA_ARRAY(arena, Phi *, count + 1), count, count + 1};
  while (count-- > 0) {
    term = machine_resolve(machine, term);
    items.items[count] = phi_dispatch(arena, term, "head");
    term = phi_dispatch(arena, term, "tail");
  }
  return items;
}

/* A negative index counts from the end. Gives -1 if there is no such element. */
static double place_in(Items items, double index) {
  double place = index < 0 ? index + (double)items.count : index;
  return place >= 0 && place < (double)items.count && place == floor(place) ? place : -1;
}

static size_t index_in(const Call *call, Items items, double index) {
  if (place_in(items, index) < 0) machine_fail(call->machine, "the tuple has no element %g", index);
  return (size_t)place_in(items, index);
}

static Phi *place(const Call *call) {
  return number(call, place_in(call->b.items, call->a.number));
}

static Phi *at(const Call *call) {
  return call->b.items.items[index_in(call, call->b.items, call->a.number)];
}

static Phi *with(const Call *call, Items items, Phi *item) {
  VECTOR_PUSH(call->arena, items, item);
  return tuple(call, items);
}

static Phi *append(const Call *call) { return with(call, call->a.items, call->b.object); }

static Phi *append_from(const Call *call) {
  return with(call, call->a.items,
              call->b.items.items[index_in(call, call->b.items, call->c.number)]);
}

static Phi *through(const Call *call) {
  Items items = call->a.items;
  items.count = index_in(call, items, call->b.number) + 1;
  return tuple(call, items);
}

static Phi *between(const Call *call) {
  Items items = {0};
  for (size_t i = 0; i < call->a.items.count; i++)
    if ((double)i >= call->b.number && (double)i < call->c.number)
      VECTOR_PUSH(call->arena, items, call->a.items.items[i]);
  return tuple(call, items);
}

static Phi *joined(const Call *call) {
  Items items = call->a.items;
  for (size_t i = 0; i < call->b.items.count; i++)
    VECTOR_PUSH(call->arena, items, call->b.items.items[i]);
  return tuple(call, items);
}

static Phi *reversed(const Call *call) {
  Items items = {0};
  for (size_t i = call->a.items.count; i-- > 0;)
    VECTOR_PUSH(call->arena, items, call->a.items.items[i]);
  return tuple(call, items);
}

/* Control */

static Phi *seq(const Call *call) {
  Items steps = call->a.items;
  for (size_t i = 0; i + 1 < steps.count; i++) machine_dataize(call->machine, steps.items[i]);
  return steps.count ? steps.items[steps.count - 1] : truth(call, true);
}

static Phi *fail(const Call *call) {
  Phi *message = phi_literal(call->machine->literals, "string", call->a.data);
  machine_fail(call->machine, "the program fails with %s",
               phi_line(call->machine->literals, message, call->machine->style, 1000));
}

static Phi *recover(const Call *call) {
  Phi *term = machine_morph(call->machine, call->a.object);
  while (!term->data && phi_find(term, PHI_DECORATEE))
    term = machine_morph(call->machine, phi_dispatch(call->arena, term, PHI_DECORATEE));
  return term->kind == PHI_TERMINATOR ? call->b.object : call->a.object;
}

static Phi *print(const Call *call) {
  call->machine->effects++;
  fwrite(call->a.data.bytes, 1, call->a.data.size, call->machine->output);
  return truth(call, true);
}

static const struct Function {
  const char *name;
  const char *operands; /* n for a number, d for data, t for a tuple, o for an object as it is */
  Phi *(*run)(const Call *call);
} FUNCTIONS[] = {
    {"eo_add", "nn", add},
    {"eo_subtract", "nn", subtract},
    {"eo_multiply", "nn", multiply},
    {"eo_divide", "nn", divide},
    {"eo_less", "nn", less},
    {"eo_greater", "nn", greater},
    {"eo_at_most", "nn", at_most},
    {"eo_at_least", "nn", at_least},
    {"eo_number_equals", "nd", number_equals},
    {"eo_same_number", "n", same_number},
    {"eo_truncate", "n", round_inward},
    {"eo_round_down", "n", round_down},
    {"eo_is_nan", "n", is_nan},
    {"eo_is_finite", "n", is_finite},
    {"eo_is_integer", "n", is_integer},
    {"eo_same_data", "d", same_data},
    {"eo_bytes_size", "d", size},
    {"eo_bytes_equal", "dd", equal},
    {"eo_bytes_are_true", "d", are_true},
    {"eo_range_exceeds", "nnn", exceeds},
    {"eo_bytes_slice", "nnd", slice},
    {"eo_bytes_concat", "dd", concat},
    {"eo_bytes_and", "dd", bits_and},
    {"eo_bytes_or", "dd", bits_or},
    {"eo_bytes_xor", "dd", bits_xor},
    {"eo_bytes_not", "d", bits_not},
    {"eo_string_length", "d", string_length},
    {"eo_string_slice", "nnd", string_slice},
    {"eo_sprintf", "dt", format},
    {"eo_tuple_place", "nt", place},
    {"eo_tuple_at", "nt", at},
    {"eo_tuple_append", "to", append},
    {"eo_tuple_append_from", "ttn", append_from},
    {"eo_tuple_through", "tn", through},
    {"eo_tuple_between", "tnn", between},
    {"eo_tuple_concat", "tt", joined},
    {"eo_tuple_reversed", "t", reversed},
    {"eo_seq", "t", seq},
    {"eo_error", "d", fail},
    {"eo_recover", "oo", recover},
    {"eo_console_write", "d", print},
};

/* Signatures, as in `number eo_add(number ^, number x) total` */

static const struct Function *function_named(const char *signature) {
  const char *name = signature + strcspn(signature, " ");
  name += strspn(name, " ");
  for (size_t i = 0; i < sizeof FUNCTIONS / sizeof *FUNCTIONS; i++) {
    size_t length = strlen(FUNCTIONS[i].name);
    if (strncmp(name, FUNCTIONS[i].name, length) == 0 && name[length] == '(') return &FUNCTIONS[i];
  }
  return NULL;
}

/* Reads the operand after the bracket or comma at `*text`. Gives NULL if there is none. */
static Phi *read_operand(Arena *arena, Phi *atom, const char **text) {
  if (**text != '(' && **text != ',') return NULL;
  const char *at = *text + 1 + strspn(*text + 1, " ");
  at += strcspn(at, " ,)");
  Phi *term = NULL;
  for (size_t length; (*at == ' ' || *at == '.') && (length = strcspn(++at, " .!,)"));
       at += length) {
    const char *name = *at == '^' ? PHI_PARENT : arena_strndup(arena, at, length);
    term = *at == '$' ? atom : phi_dispatch(arena, term ? term : atom, name);
  }
  *text = at + strcspn(at, ",)");
  return term;
}

Phi *function_call(PhiMachine *machine, Phi *atom) {
  const char *name = atom->function->name;
  const struct Function *function = function_named(atom->function->signature);
  if (!function) machine_fail(machine, "the rules do not know the function `%s`", name);
  Arena *arena = machine->literals.arena;
  const char *text = strchr(atom->function->signature, '(');
  Value values[MAX_OPERANDS] = {0};
  for (size_t i = 0; function->operands[i]; i++) {
    Phi *operand = values[i].object = read_operand(arena, atom, &text);
    if (!operand) machine_fail(machine, "the signature of `%s` has too few operands", name);
    if (function->operands[i] == 'n') values[i].number = dataize_number(machine, operand);
    if (function->operands[i] == 'd') values[i].data = machine_dataize(machine, operand);
    if (function->operands[i] == 't') values[i].items = dismantle(machine, operand);
  }
  return function->run(&(Call){machine, arena, values[0], values[1], values[2]});
}
