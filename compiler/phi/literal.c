#include "phi/literal.h"

#include <ctype.h>
#include <math.h>

static Phi *role_of(PhiLiterals literals, const char *role) {
  return phi_global(literals.arena, edition_role(literals.edition, role));
}

/* What follows the term's names in a path, or NULL if the path does not start with them. */
static const char *skip_path(const char *path, const Phi *term) {
  if (term->kind == PHI_GLOBAL) return path;
  const char *name = term->kind == PHI_DISPATCH ? term->selector.name : NULL;
  const char *rest = name ? skip_path(path, term->subject) : NULL;
  if (rest && rest != path) rest = *rest == '.' ? rest + 1 : NULL;
  return rest && strncmp(rest, name, strlen(name)) == 0 ? rest + strlen(name) : NULL;
}

bool phi_is_role(PhiLiterals literals, const char *role, const Phi *term) {
  const char *object = edition_role(literals.edition, role);
  const char *rest = object && term->depth <= strlen(object) ? skip_path(object, term) : NULL;
  return rest && !*rest;
}

static bool is_argument_at(const Phi *term, size_t index) {
  return term->kind == PHI_APPLICATION && !term->selector.name && term->selector.index == index;
}

Phi *phi_literal(PhiLiterals literals, const char *role, PhiData data) {
  Arena *arena = literals.arena;
  Phi *inner = strcmp(role, "bytes") == 0
                   ? phi_new(arena, (Phi){.kind = PHI_FORMATION,
                                          .data = arena_copy(arena, &data, sizeof data)})
                   : phi_literal(literals, "bytes", data);
  return phi_apply(arena, role_of(literals, role), (PhiSelector){0}, inner);
}

const PhiData *phi_literal_data(PhiLiterals literals, const char *role, const Phi *term) {
  if (!is_argument_at(term, 0) || !phi_is_role(literals, role, term->subject)) return NULL;
  const Phi *inner = term->argument;
  if (strcmp(role, "bytes") != 0) return phi_literal_data(literals, "bytes", inner);
  return inner->count == 1 && !inner->bindings->value && !inner->function ? inner->data : NULL;
}

Phi *phi_number(PhiLiterals literals, double number) {
  return phi_literal(literals, "number", phi_data_of_number(literals.arena, number));
}

const PhiData *phi_number_data(PhiLiterals literals, const Phi *term) {
  const PhiData *data = phi_literal_data(literals, "number", term);
  return data && data->size == sizeof(double) && isfinite(phi_number_of_data(*data)) ? data : NULL;
}

/* Each link is tuple(tail, head, length). */
Phi *phi_tuple(PhiLiterals literals, Phi *const *items, size_t count) {
  Arena *arena = literals.arena;
  Phi *origin = role_of(literals, "tuple");
  Phi *tuple = phi_dispatch(arena, origin, "empty");
  for (size_t i = 0; i < count; i++) {
    Phi *parts[] = {tuple, items[i], phi_number(literals, (double)(i + 1))};
    tuple = origin;
    for (size_t j = 0; j < 3; j++)
      tuple = phi_apply(arena, tuple, (PhiSelector){NULL, j}, parts[j]);
  }
  return tuple;
}

static bool is_link(PhiLiterals literals, const Phi *term) {
  return is_argument_at(term, 2) && is_argument_at(term->subject, 1) &&
         is_argument_at(term->subject->subject, 0) &&
         phi_is_role(literals, "tuple", term->subject->subject->subject);
}

bool phi_tuple_items(PhiLiterals literals, const Phi *term, PhiGroup *items) {
  if (!is_link(literals, term))
    return term->kind == PHI_DISPATCH && term->selector.name &&
           strcmp(term->selector.name, "empty") == 0 &&
           phi_is_role(literals, "tuple", term->subject);
  const PhiData *length = phi_number_data(literals, term->argument);
  if (!length || !phi_tuple_items(literals, term->subject->subject->argument, items)) return false;
  VECTOR_PUSH(literals.arena, *items, term->subject->argument);
  return phi_number_of_data(*length) == (double)items->count;
}

PhiData phi_data_of_number(Arena *arena, double number) {
  uint64_t bits = 0;
  memcpy(&bits, &number, sizeof bits);
  uint8_t *bytes = arena_alloc(arena, sizeof bits);
  for (size_t i = sizeof bits; i-- > 0; bits >>= 8) bytes[i] = (uint8_t)bits;
  return (PhiData){bytes, sizeof bits};
}

double phi_number_of_data(PhiData data) {
  uint64_t bits = 0;
  for (size_t i = 0; i < data.size; i++) bits = bits << 8 | data.bytes[i];
  double number = 0;
  memcpy(&number, &bits, sizeof number);
  return number;
}

PhiData phi_data_read(Arena *arena, const char *text, size_t length) {
  uint8_t *bytes = arena_alloc(arena, length / 2 + 1);
  size_t digits = 0;
  for (size_t i = 0; i < length; i++) {
    int digit = tolower((unsigned char)text[i]);
    if (!isxdigit(digit)) continue;
    uint8_t *byte = &bytes[digits++ / 2];
    *byte = (uint8_t)(*byte << 4 | (isdigit(digit) ? digit - '0' : digit - 'a' + 10));
  }
  return (PhiData){bytes, digits / 2};
}

void phi_data_write(Text *text, PhiData data) {
  for (size_t i = 0; i < data.size; i++) text_printf(text, "%s%02X", i ? "-" : "", data.bytes[i]);
  if (data.size < 2) text_add(text, data.size ? "-" : "--");
}
