/* `f x:^` binds the parent that `f` declares with a void `^`. The core sets a parent at dispatch
 * and never again, so in a program that has such an argument, each formation that declares its
 * parent gets a real void for it, which stands in for the parent once it is filled. */
#include "program/state.h"
#include "xmir/names.h"

static const char BOUND[] = "^";

static bool is_named(const CoreElement *element, const char *tag, const char *name) {
  const char *own = element_is(element, tag) ? element_get(element, "name") : NULL;
  return own && strcmp(own, name) == 0;
}

static CoreElement *add_argument(Arena *arena, CoreElement *apply, const char *index,
                                 const CoreElement *value) {
  CoreElement *argument = element_add(arena, apply, "argument", apply);
  element_set(arena, argument, "index", index);
  return element_add_copy(arena, argument, value, NULL);
}

/* The formation that the subject of a `^` is a copy of, if the text shows it. */
static const CoreElement *formation_of(const CoreElement *subject) {
  if (element_is(subject, "this")) return element_around(subject, "formation");
  const CoreElement *inner =
      is_named(subject, "dispatch", "ρ") ? formation_of(subject->first) : NULL;
  return inner && element_is(inner->parent, "attribute") ? element_around(inner, "formation")
                                                         : NULL;
}

/* `x.ρ` becomes `recovered x.^ x.ρ`, since an empty void gives a terminated computation. */
static void prefer_bound(Program *program, CoreElement *parent) {
  Arena *arena = &program->trees;
  CoreElement was = *parent;
  element_become(parent, "apply");
  CoreElement *global = element_add(arena, parent, "global", parent);
  element_set(arena, global, "path", program_role(program, "recovery"));
  element_set(arena, global, "object", program_role(program, "recovery"));
  element_set(arena, add_argument(arena, parent, "0", &was), "name", BOUND);
  add_argument(arena, parent, "1", &was);
}

static void add_void(Arena *arena, CoreElement *formation) {
  CoreElement **link = &formation->first;
  while (element_is(*link, "void")) link = &(*link)->next;
  CoreElement *added = arena_copy(arena,
                                  &(CoreElement){"void", "", formation, .next = *link,
                                                 .line = formation->line, .pos = formation->pos},
                                  sizeof *added);
  if (!*link) formation->last = added;
  *link = added;
  element_set(arena, added, "name", BOUND);
  element_set(arena, added, "fallback", "");
}

/* A member of the library is compiled already, but `Q.a.b x:^` is just `x.b`. */
static bool bind_member(Program *program, CoreElement *argument) {
  CoreElement *callee = argument->parent->first;
  const char *object = element_is(callee, "global") ? element_get(callee, "object") : NULL;
  if (!object || strcmp(object, element_get(callee, "path")) != 0 ||
      !library_has(&program->library, object) ||
      !library_has(&program->library, name_package(program->arena, object)))
    return false;
  element_become(callee, "dispatch");
  element_set(&program->trees, callee, "name", name_short(object));
  element_add_copy(&program->trees, callee, argument->first, NULL);
  return true;
}

static bool binds_parent(const CoreElement *child) { return is_named(child, "argument", "ρ"); }

/* Returns whether an argument needs the void. */
static bool rename_labels(Program *program, CoreElement *parent) {
  bool found = false;
  FOR_EACH_CHILD(child, parent) {
    found |= rename_labels(program, child);
    if (!binds_parent(child) || bind_member(program, child)) continue;
    element_set(&program->trees, child, "name", BOUND);
    found = true;
  }
  element_remove_if(parent, binds_parent);
  return found;
}

static void open_parents(Program *program, CoreElement *parent) {
  FOR_EACH_CHILD(child, parent) {
    const CoreElement *owner = is_named(child, "dispatch", "ρ") ? formation_of(child->first) : NULL;
    open_parents(program, child);
    if (element_get(owner, "declares-parent")) prefer_bound(program, child);
    if (element_get(child, "declares-parent")) add_void(&program->trees, child);
  }
}

void program_bind_parents(Program *program) {
  bool is_needed = false;
  for (size_t i = 0; i < program->units.count; i++)
    is_needed |= rename_labels(program, program->units.items[i]->unit.definition);
  for (size_t i = 0; is_needed && i < program->units.count; i++)
    open_parents(program, program->units.items[i]->unit.definition);
}
