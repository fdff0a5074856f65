/* How the library avoids writing an object twice. With `+amends`, a file adds to the object of its
 * name in the base of its edition. With `+includes a.b`, it starts from another object. Either way,
 * at any depth, a formation keeps the attributes that the new one does not name, and the voids and
 * the decoratee unless the new one has its own. Unlike a decorator, the result is one object, whose
 * kept attributes see the new ones. */
#include "program/state.h"
#include "xmir/core.h"

static bool has_decoratee(const CoreElement *formation) {
  return element_get(formation, "atom") || element_named(formation, "φ");
}

static void keep(Arena *arena, CoreElement *formation, const CoreElement *part, const char *file) {
  CoreElement *copy = element_add_copy(arena, formation, part, NULL);
  if (!element_is_member(copy) && !element_get(copy, "file"))
    element_set(arena, copy, "file", file);
}

/* Voids come first, so the formation's own children are put back after those that it keeps. */
static void keep_voids(Arena *arena, CoreElement *added, const CoreElement *kept,
                       const char *file) {
  const CoreElement *own = added->first;
  added->first = added->last = NULL;
  FOR_EACH_CHILD(child, kept) {
    if (element_is(child, "void")) keep(arena, added, child, file);
  }
  for (; own; own = own->next) element_add_copy(arena, added, own, NULL);
  if (element_get(kept, "next-void")) element_set(arena, added, "next-void", "");
}

static void merge(Program *program, CoreElement *added, const CoreElement *kept, const char *file) {
  Arena *arena = &program->trees;
  bool keeps_decoratee = !has_decoratee(added);
  if (keeps_decoratee && element_get(kept, "atom"))
    element_set(arena, added, "atom", element_get(kept, "atom"));
  if (!element_child(added, "void")) keep_voids(arena, added, kept, file);
  FOR_EACH_CHILD(child, kept) {
    const char *name = element_get(child, "name");
    if (element_is(child, "void") || element_get(child, "test")) continue;
    if (strcmp(name, "φ") == 0 && !keeps_decoratee) continue;
    const CoreElement *rival = element_named(added, name);
    if (!rival)
      keep(arena, added, child, file);
    else if (strstr(name, CACTUS) && !program->options.libraries)
      report_file(program->diagnostics, file,
                  "`>>` on line %d makes the same name as in a file that is merged with this one",
                  child->line);
    else if (element_is(rival->first, "formation") && element_is(child->first, "formation") &&
             !element_is_member(child))
      merge(program, rival->first, child->first, file);
  }
}

void program_merge(Program *program, OwnUnit *own, const Unit *original) {
  CoreElement *added = element_child(own->unit.definition, "formation");
  const CoreElement *kept = original ? element_child(original->definition, "formation") : NULL;
  if (added && kept)
    merge(program, added, kept, original->source->path);
  else
    report(program->diagnostics, SEVERITY_ERROR,
           element_position(own->unit.definition, own->unit.source),
           "+amends and +includes merge two formations of the library");
}

void program_include(Program *program) {
  for (size_t i = 0; i < program->units.count; i++) {
    OwnUnit *own = program->units.items[i];
    own->unit.is_standard |= !program->options.libraries; /* a library is being built */
    if (!own->unit.is_standard || !own->module || !own->module->includes) continue;
    program_merge(program, own, program_find(program, own->module->includes));
    element_remove_if(own->unit.definition->first, element_is_member);
  }
}
