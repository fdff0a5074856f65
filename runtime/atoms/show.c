/* Any object as text: data and tuples as EO writes them, and any other object by its name and
 * attributes. */
#include "eo/atoms/show.h"

#include <math.h>
#include <stdio.h>

#include "actors/actors.h"
#include "data/decimal.h"
#include "eo/atoms/table.h"
#include "instance/instance.h"

enum { DEEPEST_TUPLE = 32, DEEPEST_OBJECT = 3, MOST_ITEMS = 1000, MOST_PARTS = 100000 };
enum { KEPT_LINKS = 4096 };

/* Numbers between these powers of ten are written without an exponent. */
enum { LEAST_POINT = -6, MOST_POINT = 21 };

/* The object that compiler/prompt/ puts around what is typed. */
static const char WRAPPER[] = "prompt.";

typedef struct View {
  EoBuilder *text;
  size_t *parts; /* that have been shown; an object may hold itself many times over */
  EoValue value;
  int tuples, objects; /* around it */
} View;

static void show_part(Eo *eo, View view);

static void put(const View *view, const char *text) {
  eo_builder_add(view->text, text, strlen(text));
}

/* Data */

static void show_number(const View *view, double number) {
  if (isnan(number) || isinf(number)) {
    put(view, isnan(number) ? "nan" : number > 0 ? "infinity" : "-infinity");
    return;
  }
  if (signbit(number)) put(view, "-");
  EoDecimal decimal = eo_decimal_of(fabs(number));
  if (number == 0 || (decimal.point > LEAST_POINT && decimal.point <= MOST_POINT)) {
    int precision = number == 0 ? 0 : decimal.count - decimal.point;
    eo_write_fixed(view->text, fabs(number), precision > 0 ? precision : 0);
    return;
  }
  char text[sizeof decimal.digits + sizeof "0.0e-1000000000"];
  snprintf(text, sizeof text, "%c.%.*se%d", decimal.digits[0],
           decimal.count > 1 ? decimal.count - 1 : 1, decimal.count > 1 ? decimal.digits + 1 : "0",
           decimal.point - 1);
  put(view, text);
}

static void show_string(const View *view, EoSpan bytes) {
  static const char SPECIAL[] = "\b\t\n\f\r\"\\", LETTERS[] = "btnfr\"\\";
  put(view, "\"");
  for (size_t i = 0; i < bytes.size; i++) {
    uint8_t byte = bytes.data[i];
    const char *special = byte ? strchr(SPECIAL, byte) : NULL;
    char text[sizeof "\\u0000"] = {(char)byte};
    if (special)
      snprintf(text, sizeof text, "\\%c", LETTERS[special - SPECIAL]);
    else if (byte < ' ' || byte == 0x7F)
      snprintf(text, sizeof text, "\\u%04X", byte);
    put(view, text);
  }
  put(view, "\"");
}

static void show_bytes(const View *view, EoSpan bytes) {
  for (size_t i = 0; i < bytes.size; i++) {
    char text[sizeof "-00"];
    snprintf(text, sizeof text, i ? "-%02X" : "%02X", bytes.data[i]);
    put(view, text);
  }
  put(view, bytes.size > 1 ? "" : bytes.size ? "-" : "--");
}

/* Tuples and other objects */

static bool is_inner(const View *view) { return view->tuples || view->objects; }

static void show_tuple(Eo *eo, const View *view, EoValue tuple) {
  size_t length = eo_length(tuple);
  bool has_brackets = length && is_inner(view);
  put(view, has_brackets ? "(*" : "*");
  size_t shown = 0;
  for (; shown < length && shown < MOST_ITEMS && view->tuples < DEEPEST_TUPLE &&
         *view->parts < MOST_PARTS;
       shown++) {
    put(view, " ");
    show_part(eo, (View){view->text, view->parts, eo_elements(tuple)[shown], view->tuples + 1,
                         view->objects});
  }
  if (shown < length) {
    put(view, " ... ");
    eo_write_unsigned(view->text, length - shown);
    put(view, " more");
  }
  if (has_brackets) put(view, ")");
}

/* What a map keeps in its void. */
static void show_table(Eo *eo, const View *view, EoValue table) {
  EoValue keys = eo_table_keys(eo, table), values = eo_table_values(eo, table);
  View part = {view->text, view->parts, 0, view->tuples + 1, view->objects};
  size_t shown = 0;
  put(view, "{");
  for (; shown < eo_length(keys) && shown < MOST_ITEMS && *view->parts < MOST_PARTS; shown++) {
    put(view, shown ? ", " : "");
    part.value = eo_elements(keys)[shown];
    show_part(eo, part);
    put(view, ": ");
    part.value = eo_elements(values)[shown];
    show_part(eo, part);
  }
  put(view, shown < eo_length(keys) ? " ...}" : "}");
}

static bool is_written(const char *name) {
  return *name >= 'a' && *name <= 'z' && !strstr(name, "🌵") && !strstr(name, "…") &&
         !strstr(name, "⊥") && !strchr(name, '!');
}

static bool is_filled(EoValue copy, size_t slot) {
  return !eo_has_kind(eo_object(copy)->slots[slot], EO_KIND_SITE);
}

/* A formation that has no name of its own has a number, or lies in a package of helpers. */
static const char *name_of(const EoForm *form) {
  const char *name = form->name, *last = strrchr(name, '.') ? strrchr(name, '.') + 1 : name;
  if (!is_written(last) || strncmp(name, "eolang.", strlen("eolang.")) == 0) return "[]";
  return strncmp(name, WRAPPER, strlen(WRAPPER)) == 0 ? name + strlen(WRAPPER) : name;
}

/* As an application, `point 3:x 4:y`, and under that the names of the other attributes. */
static void show_object(Eo *eo, const View *view, EoValue copy) {
  const EoForm *form = eo_form_of(eo, copy);
  bool has_brackets = form->voids && is_inner(view);
  if (has_brackets) put(view, "(");
  put(view, name_of(form));
  for (size_t slot = 0; slot < form->voids; slot++) {
    put(view, " ");
    if (!is_filled(copy, slot))
      put(view, "?");
    else if (view->objects == DEEPEST_OBJECT || *view->parts >= MOST_PARTS)
      put(view, "...");
    else
      show_part(eo, (View){view->text, view->parts, eo_object(copy)->slots[slot], view->tuples,
                           view->objects + 1});
    if (!is_written(form->attributes[slot].name)) continue;
    put(view, ":");
    put(view, form->attributes[slot].name);
  }
  if (has_brackets) put(view, ")");
  const char *separator = "\n  attributes: ";
  for (size_t i = form->voids; i < form->count && !is_inner(view); i++) {
    if (!is_written(form->attributes[i].name)) continue;
    put(view, separator);
    put(view, form->attributes[i].name);
    separator = ", ";
  }
}

/* Whether it has got none of the arguments that it needs, so that its decoratee could only fail. */
static bool awaits_arguments(const EoForm *form, EoValue copy) {
  bool awaits = false;
  for (size_t slot = 0; slot < eo_plain_voids(form); slot++) {
    const char *name = form->attributes[slot].name;
    if (is_filled(copy, slot)) return false;
    awaits |= strcmp(name, "fallback") != 0 && strncmp(name, "cant-", strlen("cant-")) != 0;
  }
  return awaits;
}

/* The links of a long chain are not remembered, so that a tail recursion takes no memory. */
static EoValue decoratee_of(Eo *eo, EoValue copy, const EoForm *form, size_t links) {
  if (form->layout.traits & EO_ATOM) return eo_run(eo, copy);
  if (links < KEPT_LINKS || !form->decoratee->resolve)
    return eo_attribute(eo, copy, form->decoratee, &eo_nowhere);
  EoValue next = form->decoratee->resolve(eo, copy);
  return eo_is_ready(next) ? next : eo_adopt(eo, next, copy);
}

/* The library's integers are objects around their bytes. */
static const struct Integer {
  const char *name, *suffix;
  bool is_signed;
} INTEGERS[] = {
    {"int", "", true},         {"i8", ".as-i8", true},    {"i16", ".as-i16", true},
    {"i32", ".as-i32", true},  {"i64", ".as-i64", true},  {"u8", ".as-u8", false},
    {"u16", ".as-u16", false}, {"u32", ".as-u32", false}, {"u64", ".as-u64", false},
};

static const struct Integer *integer_of(const EoForm *form) {
  static const char HOME[] = "org.eolang.";
  const char *name = form->name + (strncmp(form->name, HOME, strlen(HOME)) ? 0 : strlen(HOME));
  for (size_t i = 0; i < sizeof INTEGERS / sizeof *INTEGERS; i++)
    if (strcmp(name, INTEGERS[i].name) == 0) return &INTEGERS[i];
  return NULL;
}

static void show_integer(const View *view, const struct Integer *integer, EoSpan bytes) {
  if (!bytes.size || bytes.size > sizeof(uint64_t)) {
    show_bytes(view, bytes);
    return;
  }
  bool is_negative = integer->is_signed && bytes.data[0] & 0x80;
  uint64_t bits = is_negative ? UINT64_MAX : 0;
  for (size_t i = 0; i < bytes.size; i++) bits = bits << 8 | bytes.data[i];
  put(view, is_negative ? "-" : "");
  eo_write_unsigned(view->text, is_negative ? 0 - bits : bits);
  put(view, integer->suffix);
}

/* Optimized code has descriptors of its own for the library's formations. */
static bool plays(const EoForm *form, const EoForm *role) {
  return form == role || (role && strcmp(form->name, role->name) == 0);
}

/* Follows the decoratees as far as they go, or to an object that stands for data. */
static EoValue settle(Eo *eo, EoValue value) {
  EoValue landmark = 0;
  for (size_t links = 0; eo_has_kind(value, EO_KIND_COPY); links++) {
    const EoForm *form = eo_form_of(eo, value);
    if (eo_is_bottom(eo, value)) eo_bottom_raise(eo, value);
    if (value == landmark) eo_fail(eo, "%s decorates itself", name_of(form));
    if (!(links & (links - 1))) landmark = value;
    if (awaits_arguments(form, value) || integer_of(form)) return value;
    if (plays(form, eo->roles->number)) return eo_box(eo_number_of(eo, value));
    if (plays(form, eo->roles->string)) return eo_as_string(eo, eo_dataize(eo, value));
    if (plays(form, eo->roles->tuple)) return eo_tuple_of(eo, value);
    if (!form->decoratee && !(form->layout.traits & EO_ATOM)) return value;
    eo_poll(eo);
    value = decoratee_of(eo, value, form, links);
  }
  return value;
}

/* Leaves the value of the view settled. */
static void show(Eo *eo, void *context) {
  View *view = context;
  ++*view->parts;
  EoValue value = view->value = settle(eo, eo_force(eo, eo_adopt(eo, view->value, EO_PACKAGE)));
  const EoForm *form = eo_form_of(eo, value);
  if (eo_is_number(value))
    show_number(view, eo_unbox(value));
  else if (eo_is_boolean(value))
    put(view, value == EO_TRUE ? "true" : "false");
  else if (eo_has_kind(value, EO_KIND_STRING))
    show_string(view, eo_span(eo, value));
  else if (eo_has_kind(value, EO_KIND_BYTES))
    show_bytes(view, eo_span(eo, value));
  else if (eo_has_kind(value, EO_KIND_TUPLE))
    (eo_is_table(value) ? show_table : show_tuple)(eo, view, value);
  else if (integer_of(form) && !awaits_arguments(form, value))
    show_integer(view, integer_of(form), eo_span_of(eo, value));
  else
    show_object(eo, view, value);
}

/* EO is lazy, so a part that fails is no failure of the whole. */
static bool try_to_show(Eo *eo, View *view) {
  EoOutcome outcome = eo_protect(eo, show, view);
  if (outcome == EO_OUTCOME_DONE) return true;
  if (outcome >= EO_OUTCOME_INTERRUPTED) eo_rethrow(eo, &eo_instance(eo)->failure);
  put(view, "(error ");
  show_string(view, eo_describe(eo, eo_instance(eo)->failure.payload));
  put(view, ")");
  return false;
}

static void show_part(Eo *eo, View view) { try_to_show(eo, &view); }

/* Bytes that spell a text, as those of `"a".concat "b"` do, are hard to read without it. */
static void add_reading(Eo *eo, const View *view, EoValue value) {
  EoSpan bytes = eo_has_kind(value, EO_KIND_BYTES) ? eo_span(eo, value) : (EoSpan){0};
  for (size_t i = 0; i < bytes.size; i++)
    if ((bytes.data[i] < ' ' && bytes.data[i] != '\n') || bytes.data[i] > '~') return;
  if (bytes.size < 2) return;
  put(view, "\n  as a string: ");
  show_string(view, bytes);
}

EoValue eo_show(Eo *eo, EoValue lazy, bool shows_failure) {
  EoBuilder text;
  eo_builder_open(&text, eo);
  View view = {&text, &(size_t){0}, lazy, 0, 0};
  if (!shows_failure) show(eo, &view);
  if (!shows_failure || try_to_show(eo, &view)) add_reading(eo, &view, view.value);
  return eo_builder_string(&text);
}
