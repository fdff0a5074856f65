#include "emit/atlas.h"

#include <stdlib.h>
#include <string.h>

/* More places than this say little of where a call came from. */
enum { MOST_CALLS = 3 };

typedef struct Landmark {
  Position position;
  const char *text;
  size_t order; /* among those of one position */
} Landmark;

typedef VECTOR(Landmark) Landmarks;

static bool is_users(const Expr *expr) {
  return expr->position.source && expr->position.line && !expr_unit(expr)->in_library;
}

/* The nearest formation around, or the formation itself, that has a name of its own. */
static const Formation *named_around(const Formation *formation) {
  while (formation->outer && !formation->is_named) formation = formation->outer;
  return formation;
}

static int compare_landmarks(const void *first, const void *second) {
  const Landmark *a = first;
  const Landmark *b = second;
  int order = position_compare(a->position, b->position);
  return order ? order : (a->order > b->order) - (a->order < b->order);
}

static void add(Arena *arena, Landmarks *landmarks, Position position, const char *text) {
  VECTOR_PUSH(arena, *landmarks, (Landmark){position, text, landmarks->count});
}

static Landmarks find_objects(const Ir *ir) {
  Landmarks all = {0};
  FOR_EACH(formation, ir->formations) {
    if (!formation->unit->in_library && formation->position.line)
      add(ir->arena, &all, formation->position, named_around(formation)->label);
  }
  FOR_EACH(expr, ir->expressions) {
    if (!is_users(expr) || expr->kind == EXPR_THIS ||
        (!expr->scope && expr->module->definition.formation))
      continue;
    add(ir->arena, &all, expr->position,
        expr->scope ? named_around(expr->scope)->label : expr->module->unit->name);
  }
  if (all.count) qsort(all.items, all.count, sizeof *all.items, compare_landmarks);
  Landmarks changes = {0};
  for (size_t i = 0; i < all.count; i++) {
    const Landmark *at = &all.items[i];
    if (!i || strcmp(at[-1].text, at->text) != 0 || at[-1].position.source != at->position.source)
      VECTOR_PUSH(ir->arena, changes, *at);
  }
  return changes;
}

static bool is_within(const Formation *inner, const Formation *outer) {
  while (inner && inner != outer) inner = inner->outer;
  return inner != NULL;
}

/* The expressions that may give a formation: by the formation where the text shows it, and else by
 * the name that they take. Recursion is left out. */
typedef struct Mentions {
  Landmarks *by_formation;
  Landmarks *by_name;
} Mentions;

static Mentions find_mentions(Ir *ir) {
  Mentions mentions = {ARENA_ARRAY(ir->arena, Landmarks, ir->formations.count + 1),
                       ARENA_ARRAY(ir->arena, Landmarks, ir->names.count + 1)};
  FOR_EACH(expr, ir->expressions) {
    if (!is_users(expr) || (!expr->scope && expr->module->definition.formation)) continue;
    const Module *module =
        expr->kind == EXPR_GLOBAL ? map_get(&ir->modules, expr->name->text) : NULL;
    const Attribute *attribute = module ? &module->definition : expr->attribute;
    const Formation *formation = attribute ? attribute->formation : NULL;
    if (formation && !is_within(expr->scope, formation))
      add(ir->arena, &mentions.by_formation[formation->id], expr->position, NULL);
    if (expr->kind == EXPR_DISPATCH && !attribute)
      add(ir->arena, &mentions.by_name[expr->name->id], expr->position, NULL);
  }
  return mentions;
}

static void add_calls(Arena *arena, Landmarks *calls, const Formation *formation, Landmarks sure,
                      Landmarks possible) {
  if (!formation->is_named || sure.count + possible.count > MOST_CALLS) return;
  FOR_EACH(call, sure) add(arena, calls, call.position, formation->label);
  FOR_EACH(call, possible) add(arena, calls, call.position, formation->label);
}

static Landmarks find_calls(Ir *ir) {
  Mentions mentions = find_mentions(ir);
  Landmarks calls = {0};
  FOR_EACH(formation, ir->formations) {
    if (!formation->outer && !formation->unit->in_library)
      add_calls(ir->arena, &calls, formation, mentions.by_formation[formation->id], (Landmarks){0});
    for (size_t i = 0; i < formation->attributes.count; i++) {
      const Attribute *attribute = &formation->attributes.items[i];
      if (attribute->formation && !attribute->formation->unit->in_library)
        add_calls(ir->arena, &calls, attribute->formation,
                  mentions.by_formation[attribute->formation->id],
                  mentions.by_name[attribute->name->id]);
    }
  }
  return calls;
}

static Landmarks find_lost(const Ir *ir, const Diagnostic *mistakes, size_t count) {
  Landmarks lost = {0};
  for (size_t i = 0; i < count; i++)
    if (mistakes[i].subject == SUBJECT_LOST_NAME)
      add(ir->arena, &lost, mistakes[i].position, mistakes[i].message);
  return lost;
}

static void write_table(Output *output, const char *name, Landmarks landmarks) {
  write_open(&output->code, "static const EoLandmark %s[] =", name);
  FOR_EACH(landmark, landmarks) {
    write_line(&output->code, "{%s, %d, %d, %s},",
               c_string(output->arena, landmark.position.source->path), landmark.position.line,
               landmark.position.column, c_string(output->arena, landmark.text));
  }
  write_line(&output->code, "{NULL, 0, 0, NULL},");
  write_close(&output->code, ";");
}

void emit_atlas(Output *output, const Diagnostic *mistakes, size_t count) {
  write_blank(&output->code);
  write_from(&output->code, (Position){0});
  output_declare(output, "#include <eo/atlas.h>");
  write_table(output, "objects", find_objects(output->ir));
  write_table(output, "calls", find_calls(output->ir));
  write_table(output, "lost", find_lost(output->ir, mistakes, count));
  write_line(&output->code, "static const EoAtlas atlas = {objects, calls, lost};");
}
