/* Package members as attributes. Where an object `a` and a package `a` both exist, `x.b` on a copy
 * of `a` means `Q.a.b x`. That is made true of core XMIR: `a` gets a copy of the formation `a.b` as
 * its attribute `b`, in which the first void is bound to the parent. So no later stage has to know
 * of members, and one costs what any attribute does.
 *
 * An object of the library that gets a member in this way is compiled again with the program. */
#include <stdlib.h>

#include "program/element.h"
#include "program/state.h"
#include "xmir/names.h"

static bool is_dispatched(const Program *program, const char *name) {
  return map_get(&program->dispatched, name_short(name)) != NULL;
}

static void read_members_of(Program *program, const char *package) {
  Strings names = search_members(&program->search, package);
  for (size_t i = 0; i < names.count; i++) {
    if (is_dispatched(program, names.items[i]))
      program_provides(program, name_join(program->arena, package, names.items[i]));
  }
}

void program_read_members(Program *program) {
  Strings folders = search_members(&program->search, "");
  for (size_t i = 0; i < folders.count; i++)
    if (library_has(&program->library, folders.items[i]))
      read_members_of(program, folders.items[i]);
  for (size_t i = 0; i < program->units.count; i++)
    read_members_of(program, program->units.items[i]->unit.name);
}

static bool is_no_test(const CoreElement *child) { return !element_get(child, "test"); }

static bool is_moved(const CoreElement *child) {
  return is_no_test(child) && !element_is(child, "void");
}

static bool stays_in_copy(const CoreElement *child) {
  return child != child->parent->first && is_no_test(child);
}

static void copy_formation(Arena *arena, CoreElement *attribute, const CoreElement *formation) {
  CoreElement *copy = element_add_copy(arena, attribute, formation, stays_in_copy);
  const CoreElement *first = formation->first;
  CoreElement *receiver = element_add(arena, copy, "attribute", first);
  element_set(arena, receiver, "name", element_get(first, "name"));
  CoreElement *parent = element_add(arena, receiver, "dispatch", first);
  element_set(arena, parent, "name", "ρ");
  element_add(arena, parent, "this", first);
}

/* For a member that is not a formation, and so has no text to copy. */
static void apply_member(Arena *arena, CoreElement *attribute, const Unit *member) {
  CoreElement *application = element_add(arena, attribute, "apply", attribute);
  CoreElement *global = element_add(arena, application, "global", attribute);
  element_set(arena, global, "path", member->name);
  element_set(arena, global, "object", member->name);
  CoreElement *argument = element_add(arena, application, "argument", attribute);
  element_set(arena, argument, "index", "0");
  element_add(arena, argument, "this", attribute);
}

/* Whether the owner is a formation that does not have the name itself. */
static bool has_room(const Unit *owner, const char *name) {
  CoreElement *formation = element_child(owner->definition, "formation");
  return formation && !element_named(formation, name);
}

/* A source that stands in for a member of the library does so in its owner too. */
static void detach_original(const Unit *owner, const Unit *member) {
  CoreElement *original = element_named(owner->definition->first, name_short(member->name));
  if (element_is_member(original)) element_remove(original);
}

static void compile_again(Program *program, const Unit *unit) {
  if (map_get(&program->unit_by_name, unit->name)) return;
  OwnUnit *own = ARENA_NEW(program->arena, OwnUnit);
  *own = (OwnUnit){.unit = *unit, .used = true};
  VECTOR_PUSH(program->arena, program->units, own);
  map_put(&program->unit_by_name, unit->name, own);
}

/* A member whose receiver is its `^` is an attribute as it stands. Its unit is left with its tests,
 * and passes its voids on to that attribute. */
static void move_member(Arena *arena, CoreElement *attribute, const Unit *member,
                        const Unit *owner) {
  CoreElement *formation = member->definition->first;
  element_add_copy(arena, attribute, formation, is_no_test);
  if (!element_is(formation, "formation")) return;
  element_set(arena, member->definition, "moved", "");
  element_remove_if(formation, is_moved);
  element_unset(formation, "atom");
  CoreElement *decoratee = element_add(arena, formation, "attribute", formation);
  element_set(arena, decoratee, "name", "φ");
  bool has_voids = element_child(formation, "void") != NULL;
  CoreElement *call = has_voids ? element_add(arena, decoratee, "apply", formation) : decoratee;
  CoreElement *global = element_add(arena, call, "global", formation);
  element_set(arena, global, "path", member->name);
  element_set(arena, global, "object", owner->name);
  for (const CoreElement *empty = formation->first; element_is(empty, "void");
       empty = empty->next) {
    CoreElement *argument = element_add(arena, call, "argument", empty);
    CoreElement *dispatch = element_add(arena, argument, "dispatch", empty);
    element_set(arena, argument, "name", element_get(empty, "name"));
    element_set(arena, dispatch, "name", element_get(empty, "name"));
    element_add(arena, dispatch, "this", empty);
  }
}

/* An amendment keeps the way of the member that it amends. */
static bool has_own_receiver(const Program *program, const Unit *member) {
  const OwnUnit *own = map_get(&program->unit_by_name, member->name);
  return edition_has_rule(program->edition, RULE_RECEIVERS) && own && own->module &&
         !own->module->amends;
}

static void attach(Program *program, const Unit *member) {
  const Unit *owner = program_find(program, name_package(program->arena, member->name));
  if (!owner) return;
  Arena *arena = &program->trees;
  if (!member->in_library) detach_original(owner, member);
  element_set(arena, member->definition, "in-object", "");
  CoreElement *formation = element_child(member->definition, "formation");
  bool takes_receiver = formation
                            ? element_child(formation, "void") != NULL
                            : program->options.libraries && is_dispatched(program, member->name);
  bool is_whole = has_own_receiver(program, member);
  if (!(takes_receiver || is_whole) || !has_room(owner, name_short(member->name))) return;
  CoreElement *attribute =
      element_add(arena, owner->definition->first, "attribute", member->definition);
  element_set(arena, attribute, "name", name_short(member->name));
  element_set(arena, attribute, "member", member->name);
  if (is_whole)
    move_member(arena, attribute, member, owner);
  else if (formation)
    copy_formation(arena, attribute, formation);
  else
    apply_member(arena, attribute, member);
  compile_again(program, owner);
}

static bool is_on_demand(const Program *program, const char *name) {
  for (const char *const *each = program->edition->on_demand; *each; each++)
    if (strcmp(*each, name) == 0) return true;
  return false;
}

/* A member comes before its owner, so that it has its own members when it is copied. */
static int compare_names(const void *a, const void *b) {
  return strcmp(*(const char *const *)b, *(const char *const *)a);
}

void program_attach_members(Program *program) {
  Strings names = {0};
  for (size_t i = 0; i < program->units.count; i++) {
    const Unit *unit = &program->units.items[i]->unit;
    if (is_on_demand(program, unit->name))
      element_set(program->arena, unit->definition, "in-object", "");
    else
      VECTOR_PUSH(program->arena, names, unit->name);
  }
  for (const char *const *each = program->edition->on_demand; *each; each++) {
    if (library_has(&program->library, *each) && is_dispatched(program, *each))
      VECTOR_PUSH(program->arena, names, *each);
  }
  for (size_t i = 0; i < program->library.names.count; i++) {
    const char *name = program->library.names.items[i];
    if (map_get(&program->unit_by_name, name_package(program->arena, name)) &&
        !map_get(&program->unit_by_name, name) && !is_on_demand(program, name))
      VECTOR_PUSH(program->arena, names, name); /* of a source that stands in for the library's */
  }
  if (names.count) qsort((void *)names.items, names.count, sizeof *names.items, compare_names);
  for (size_t i = 0; i < names.count; i++) {
    const Unit *member = program_find(program, names.items[i]);
    if (member) attach(program, member);
  }
}
