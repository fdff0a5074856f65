/* What core XMIR keeps flat becomes what it stands for again: a tuple a chain, a constant a copy of
 * `dataized`, a literal a copy of `bytes`. Packages become formations whose λ is Package. */
#include "calculus/lift.h"

#include <ctype.h>
#include <stdlib.h>

#include "program/element.h"
#include "program/loader.h"
#include "support/map.h"
#include "xmir/names.h"

typedef struct Lifter {
  PhiLiterals literals;
  const char *path;   /* of the attribute that is being read */
  Map *functions;     /* the names given so far */
  bool keeps_members; /* which the loader has copied into their object */
} Lifter;

static Phi *lift(const Lifter *lifter, const CoreElement *element);

static const char *name_of(const Lifter *lifter, const CoreElement *element) {
  const char *name = element_get(element, "name");
  return name ? arena_strdup(lifter->literals.arena, name) : NULL;
}

static PhiSelector selector_of(const Lifter *lifter, const CoreElement *element) {
  const char *name = name_of(lifter, element);
  return (PhiSelector){name, name ? 0 : strtoul(element_get(element, "index"), NULL, 10)};
}

/* The function of the atom a.b-c is L_a_b_c. */
static const PhiFunction *function_of(const Lifter *lifter, const char *signature) {
  Arena *arena = lifter->literals.arena;
  char *stem = arena_printf(arena, "L_%s", lifter->path);
  for (char *at = stem; *at; at++)
    if (!isalnum((unsigned char)*at)) *at = '_';
  PhiFunction function = {stem, arena_strdup(arena, signature)};
  for (size_t i = 2; map_get(lifter->functions, function.name); i++)
    function.name = arena_printf(arena, "%s%zu", stem, i);
  map_put(lifter->functions, function.name, stem);
  return arena_copy(arena, &function, sizeof function);
}

static Phi *lift_formation(const Lifter *lifter, const CoreElement *element) {
  Arena *arena = lifter->literals.arena;
  PhiBindings bindings = {0};
  FOR_EACH_CHILD(child, element) {
    if (element_get(child, "member") && !lifter->keeps_members) continue;
    PhiBinding binding = {name_of(lifter, child), NULL};
    Lifter inner = *lifter;
    inner.path = name_join(arena, lifter->path, binding.name);
    if (element_is(child, "attribute")) binding.value = lift(&inner, element_first(child));
    VECTOR_PUSH(arena, bindings, binding);
  }
  const char *signature = element_get(element, "atom");
  return phi_new(arena, (Phi){.bindings = bindings.items,
                              .count = bindings.count,
                              .function = signature ? function_of(lifter, signature) : NULL});
}

static Phi *lift_this(const Lifter *lifter, const CoreElement *element) {
  (void)element;
  return phi_new(lifter->literals.arena, (Phi){.kind = PHI_THIS});
}

static Phi *lift_dispatch(const Lifter *lifter, const CoreElement *element) {
  return phi_new(lifter->literals.arena, (Phi){.kind = PHI_DISPATCH,
                                               .subject = lift(lifter, element_first(element)),
                                               .selector = selector_of(lifter, element)});
}

static Phi *lift_apply(const Lifter *lifter, const CoreElement *element) {
  const CoreElement *child = element_first(element);
  Phi *term = lift(lifter, child);
  while ((child = child->next))
    term = phi_apply(lifter->literals.arena, term, selector_of(lifter, child),
                     lift(lifter, element_first(child)));
  return term;
}

static Phi *lift_global(const Lifter *lifter, const CoreElement *element) {
  Arena *arena = lifter->literals.arena;
  Phi *term = phi_global(arena, element_get(element, "path"));
  if (!phi_is_role(lifter->literals, "bottom", term)) return term;
  return phi_new(arena, (Phi){.kind = PHI_TERMINATOR});
}

/* A literal's element is named for its role. */
static Phi *lift_literal(const Lifter *lifter, const CoreElement *element) {
  const char *text = element->text;
  return phi_literal(lifter->literals, element->tag,
                     phi_data_read(lifter->literals.arena, text, strlen(text)));
}

static Phi *lift_tuple(const Lifter *lifter, const CoreElement *element) {
  Arena *arena = lifter->literals.arena;
  VECTOR(Phi *) items = {0};
  FOR_EACH_CHILD(child, element) VECTOR_PUSH(arena, items, lift(lifter, child));
  Phi *tuple = phi_tuple(lifter->literals, items.items, items.count);
  if (items.count || strcmp(lifter->path, phi_global_path(arena, tuple)) != 0) return tuple;
  /* The library defines the empty tuple as `*`, which only the runtime can make sense of. */
  return phi_apply(arena, tuple->subject, (PhiSelector){.name = "length"},
                   phi_number(lifter->literals, 0));
}

static Phi *lift_const(const Lifter *lifter, const CoreElement *element) {
  Arena *arena = lifter->literals.arena;
  Phi *dataized = phi_global(arena, edition_role(lifter->literals.edition, "dataized"));
  Phi *value = lift(lifter, element_first(element));
  return phi_dispatch(arena, phi_apply(arena, dataized, (PhiSelector){0}, value), "as-bytes");
}

static const struct {
  const char *tag;
  Phi *(*lift)(const Lifter *lifter, const CoreElement *element);
} FORMS[] = {
    {"formation", lift_formation}, {"this", lift_this},     {"dispatch", lift_dispatch},
    {"apply", lift_apply},         {"global", lift_global}, {"tuple", lift_tuple},
    {"const", lift_const},
};

static Phi *lift(const Lifter *lifter, const CoreElement *element) {
  for (size_t i = 0; i < sizeof FORMS / sizeof *FORMS; i++)
    if (element_is(element, FORMS[i].tag)) return FORMS[i].lift(lifter, element);
  return lift_literal(lifter, element);
}

Phi *phi_lift_unit(PhiLiterals literals, const Unit *unit) {
  Lifter lifter = {literals, unit->name, &(Map){.arena = literals.arena}, true};
  return lift(&lifter, element_first(unit->definition));
}

/* The universe */

/* A name under Φ, with an object, a package or both. */
typedef struct Entry {
  const char *path;
  Phi *object;
  VECTOR(struct Entry *) inner;
} Entry;

static Entry *entry_at(Map *entries, const char *path) {
  Entry *entry = map_get(entries, path);
  if (entry) return entry;
  Arena *arena = entries->arena;
  entry = ARENA_NEW(arena, Entry);
  entry->path = path;
  map_put(entries, path, entry);
  Entry *outer = *path ? entry_at(entries, name_package(arena, path)) : NULL;
  if (outer) VECTOR_PUSH(arena, outer->inner, entry);
  return entry;
}

static Phi *join(Arena *arena, const Entry *entry, Strings *members) {
  static const PhiFunction PACKAGE = {PHI_PACKAGE, ""};
  const Phi *object = entry->object;
  if (object && (!entry->inner.count || object->kind != PHI_FORMATION)) return entry->object;
  Phi formation = object ? *object : (Phi){.function = *entry->path ? &PACKAGE : NULL};
  PhiBindings bindings = {0};
  for (size_t i = 0; i + 1 < formation.count; i++)
    VECTOR_PUSH(arena, bindings, formation.bindings[i]);
  for (size_t i = 0; i < entry->inner.count; i++) {
    const Entry *inner = entry->inner.items[i];
    if (object) VECTOR_PUSH(arena, *members, inner->path);
    VECTOR_PUSH(arena, bindings,
                (PhiBinding){name_short(inner->path), join(arena, inner, members)});
  }
  formation.bindings = bindings.items;
  formation.count = bindings.count;
  return phi_new(arena, formation);
}

/* The loader may have moved the text of a member into its owner. */
static const CoreElement *text_of(Arena *arena, Program *program, const Unit *unit) {
  if (!element_get(unit->definition, "moved")) return element_first(unit->definition);
  const Unit *owner = program_find(program, name_package(arena, unit->name));
  return element_first(element_named(text_of(arena, program, owner), name_short(unit->name)));
}

PhiProgram phi_lift_program(Arena *arena, Program *program, const Unit *entry) {
  PhiProgram result = {
      .is_universe = true, .edition = program_edition(program), .has_edition = true};
  Map entries = {.arena = arena};
  Map functions = {.arena = arena};
  for (size_t i = 0; i < program_unit_count(program); i++) {
    const Unit *unit = program_unit(program, i);
    if (unit->in_library) continue;
    Lifter lifter = {{arena, result.edition}, unit->name, &functions, false};
    entry_at(&entries, unit->name)->object = lift(&lifter, text_of(arena, program, unit));
  }
  if (entry) entry_at(&entries, PHI_DECORATEE)->object = phi_global(arena, entry->name);
  result.term = join(arena, entry_at(&entries, ""), &result.members);
  return result;
}
