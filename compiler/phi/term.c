#include "phi/term.h"

#include "support/map.h"
#include "support/text.h"

/* A longer run of dispatches on Φ is not looked at as a whole. */
enum { LONGEST_PATH = 256 };

static void measure(Phi *term, const Phi *part) {
  if (!part) return;
  if (part->depth >= term->depth) term->depth = part->depth + (part->depth < UINT32_MAX);
  term->size = part->size < UINT32_MAX - term->size ? term->size + part->size : UINT32_MAX;
}

static void add_parent(Arena *arena, Phi *formation) {
  PhiBinding *bindings = ARENA_ARRAY(arena, PhiBinding, formation->count + 1);
  for (size_t i = 0; i < formation->count; i++) bindings[i] = formation->bindings[i];
  bindings[formation->count++].name = PHI_PARENT;
  formation->bindings = bindings;
}

Phi *phi_new(Arena *arena, Phi content) {
  Phi *term = arena_copy(arena, &content, sizeof content);
  if (term->kind == PHI_FORMATION && !phi_find(term, PHI_PARENT)) add_parent(arena, term);
  term->open = term->kind == PHI_THIS || (term->subject && term->subject->open) ||
               (term->argument && term->argument->open);
  term->normal = false;
  term->morphed = NULL;
  term->depth = term->size = 1;
  measure(term, term->subject);
  measure(term, term->argument);
  for (size_t i = 0; i < term->count; i++) measure(term, term->bindings[i].value);
  return term;
}

Phi *phi_dispatch(Arena *arena, Phi *subject, const char *name) {
  return phi_new(arena, (Phi){.kind = PHI_DISPATCH, .subject = subject, .selector.name = name});
}

Phi *phi_apply(Arena *arena, Phi *subject, PhiSelector selector, Phi *argument) {
  return phi_new(
      arena,
      (Phi){
          .kind = PHI_APPLICATION, .subject = subject, .selector = selector, .argument = argument});
}

Phi *phi_with_subject(Arena *arena, const Phi *term, Phi *subject) {
  Phi copy = *term;
  copy.subject = subject;
  return phi_new(arena, copy);
}

Phi *phi_with_value(Arena *arena, const Phi *formation, const PhiBinding *binding, Phi *value) {
  PhiBinding *bindings = arena_copy(arena, formation->bindings, formation->count * sizeof *binding);
  bindings[binding - formation->bindings].value = value;
  Phi copy = *formation;
  copy.bindings = bindings;
  return phi_new(arena, copy);
}

/* From the end, where ρ usually is. */
const PhiBinding *phi_find(const Phi *formation, const char *name) {
  for (size_t i = formation->count; i-- > 0;)
    if (strcmp(formation->bindings[i].name, name) == 0) return &formation->bindings[i];
  return NULL;
}

bool phi_is_package(const Phi *term) {
  return term->function && strcmp(term->function->name, PHI_PACKAGE) == 0;
}

Phi *phi_global(Arena *arena, const char *path) {
  Phi *term = phi_new(arena, (Phi){.kind = PHI_GLOBAL});
  while (*path) {
    size_t length = strcspn(path, ".");
    term = phi_dispatch(arena, term, arena_strndup(arena, path, length));
    path += length + (path[length] == '.');
  }
  return term;
}

static bool write_path(Text *path, const Phi *term) {
  if (term->kind == PHI_GLOBAL) return true;
  if (term->kind != PHI_DISPATCH || !term->selector.name) return false;
  if (!write_path(path, term->subject)) return false;
  if (path->length) text_add(path, ".");
  text_add(path, term->selector.name);
  return true;
}

const char *phi_global_path(Arena *arena, const Phi *term) {
  Text path = {.arena = arena};
  return term->depth <= LONGEST_PATH && write_path(&path, term) ? text_string(&path) : NULL;
}

static bool precedes(const Phi *inner, const Phi *outer, Map *names) {
  if (inner->kind != PHI_APPLICATION) return false;
  if (!outer->selector.name)
    return !inner->selector.name && inner->selector.index + 1 == outer->selector.index;
  map_put(names, outer->selector.name, names);
  return inner->selector.name && !map_get(names, inner->selector.name);
}

PhiGroup phi_group(Arena *arena, const Phi *application) {
  Map names = {.arena = arena};
  size_t count = 1;
  for (const Phi *at = application; precedes(at->subject, at, &names); at = at->subject) count++;
  PhiGroup group = {ARENA_ARRAY(arena, const Phi *, count), count, count};
  for (const Phi *at = application; count > 0; at = at->subject) group.items[--count] = at;
  return group;
}
