/* Usage: flow_facts LIBRARIES FILE [--exported|--tests]
 *
 * Prints what the flow analysis says of a program, a fact a line:
 *
 *   holders LINE:COLUMN NAME HOLDER...   a reached dispatch in FILE; 0:0 for one in the library.
 *                                        A native holder ends in `!`, and `?` is any other.
 *   observed FORMATION [LINE:COLUMN]     when full, or when made at that place of FILE
 *   parent FORMATION                     reached as a parent */
#include <stdlib.h>

#include "analysis/graph.h"
#include "backend/state.h"
#include "check/roots.h"
#include "program/loader.h"

typedef struct Sightings {
  Strings holders;
  bool meets_unknown;
} Sightings;

static void note_use(Graph *graph, const Use *use, Sightings *seen) {
  for (size_t i = 0; i < use->found->count; i++) {
    const Object *object = use->found->objects[i];
    const Formation *formation = object_formation(graph, object);
    seen->meets_unknown |= object == graph->unknown;
    if (use->kind == USE_PARENT && formation) printf("parent %s\n", formation->label);
    if (use->kind != USE_DISPATCH || !object_holds(graph, object, use->place.expr->name)) continue;
    VECTOR_PUSH(
        graph->arena, seen->holders,
        arena_printf(graph->arena, "%s%s", formation->label, object_is_copy(object) ? "" : "!"));
  }
}

static int compare_texts(const void *left, const void *right) {
  return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static void print_holders(const Expr *dispatch, Sightings *seen) {
  Strings holders = seen->holders;
  if (!holders.count && !seen->meets_unknown) return;
  if (holders.count) qsort((void *)holders.items, holders.count, sizeof(char *), compare_texts);
  Position at = dispatch->module->unit->in_library ? (Position){0} : dispatch->position;
  printf("holders %d:%d %s", at.line, at.column, dispatch->name->text);
  for (size_t i = 0; i < holders.count; i++)
    if (!i || strcmp(holders.items[i - 1], holders.items[i]) != 0) printf(" %s", holders.items[i]);
  puts(seen->meets_unknown ? " ?" : "");
}

static void print_made_at(const char *title, const Expr *creator) {
  if (creator && creator->kind == EXPR_APPLY && !creator->module->unit->in_library)
    printf("observed %s %d:%d\n", title, creator->position.line, creator->position.column);
}

/* What has escaped may be applied wherever the unknown object is. */
static void print_copy(const Ir *ir, const Object *copy, const Sightings *seen) {
  const Formation *formation = copy->is.formation;
  const char *title = formation->label;
  bool is_full = true;
  for (size_t i = 0; i < formation->voids; i++) is_full &= object_has_filled(copy, i);
  if (copy->has_escaped) printf("parent %s\n", title);
  if (copy->has_escaped || (copy->is_observed && is_full)) printf("observed %s\n", title);
  if (copy->is_observed) print_made_at(title, copy->is.creator);
  for (size_t i = 0; copy->has_escaped && i < ir->expressions.count; i++)
    if (seen[i].meets_unknown) print_made_at(title, ir->expressions.items[i]);
}

static void print_graph(Graph *graph) {
  const Ir *ir = graph->ir;
  Sightings *seen = ARENA_ARRAY(graph->arena, Sightings, ir->expressions.count);
  for (const Use *use = graph->uses.items; use < graph->uses.items + graph->uses.count; use++)
    if (use->kind == USE_DISPATCH || use->kind == USE_PARENT || use->kind == USE_APPLY)
      note_use(graph, use, &seen[use->place.expr->id]);
  for (size_t i = 0; i < ir->expressions.count; i++)
    if (ir->expressions.items[i]->kind == EXPR_DISPATCH)
      print_holders(ir->expressions.items[i], &seen[i]);
  for (size_t i = 0; i < graph->objects.count; i++)
    if (object_is_copy(graph->objects.items[i])) print_copy(ir, graph->objects.items[i], seen);
}

static FlowRoots roots_of(Ir *ir, const Unit *entry, const char *mode) {
  const Attribute *root = &ir_module(ir, entry->name)->definition;
  FlowRoots roots = {0};
  if (strcmp(mode, "--tests") == 0)
    roots = roots_to_check(ir, NULL, false);
  else if (strcmp(mode, "--exported") == 0)
    VECTOR_PUSH(ir->arena, roots.exported, root);
  else
    VECTOR_PUSH(ir->arena, roots.dataized, root);
  return roots;
}

static void print_facts(Program *program, Diagnostics *diagnostics, const Unit *entry,
                        const char *mode) {
  state_prepare(program, diagnostics->arena);
  Ir *ir = ir_open(program, diagnostics);
  for (size_t i = 0; i < program_unit_count(program); i++)
    ir_module(ir, program_unit(program, i)->name);
  FlowRoots roots = roots_of(ir, entry, mode);
  ir = state_settle(ir, &roots);
  roots = roots_of(ir, entry, mode);
  Graph *graph = flow_solve(ir, &roots);
  if (graph)
    print_graph(graph);
  else
    puts("gave up");
}

int main(int argc, char **argv) {
  if (argc < 3) return 2;
  Arena arena = {0};
  Diagnostics diagnostics = {.arena = &arena};
  const char *mode = argc > 3 ? argv[3] : "";
  LoadOptions options = {.libraries = argv[1], .keep_tests = strcmp(mode, "--tests") == 0};
  VECTOR_PUSH(&arena, options.inputs, argv[2]);
  Program *program = program_load(&options, &diagnostics);
  const Unit *entry = program ? program_entry(program) : NULL;
  if (entry) print_facts(program, &diagnostics, entry, mode);
  diagnostics_print(&diagnostics, stderr);
  if (program) program_free(program);
  arena_free(&arena);
  return diagnostics.errors > 0;
}
