/* Usage: flow_facts LIBRARIES FILE [--exported|--tests]
 *
 * Prints what the flow analysis says of a program, a fact a line:
 *
 *   holders LINE:COLUMN NAME HOLDER...   a reached dispatch in FILE; 0:0 for one in the library.
 *                                        A native holder ends in `!`, and `?` is any other.
 *   observed FORMATION [LINE:COLUMN]     when full, or when made at that place of FILE
 *   parent FORMATION                     reached as a parent */
#include "check/roots.h"
#include "program/loader.h"

static void print_holders(Flow *flow, const Expr *dispatch) {
  Holders holders = flow_holders(flow, dispatch);
  if (!holders.list.count && holders.is_complete) return;
  Position at = dispatch->module->unit->in_library ? (Position){0} : dispatch->position;
  printf("holders %d:%d %s", at.line, at.column, dispatch->name->text);
  for (size_t i = 0; i < holders.list.count; i++)
    printf(" %s%s", formation_title(holders.list.items[i].formation),
           holders.list.items[i].is_native ? "!" : "");
  puts(holders.is_complete ? "" : " ?");
}

static void print_formation(Ir *ir, Flow *flow, const Formation *formation) {
  const char *title = formation_title(formation);
  if (flow_is_reached_as_parent(flow, formation)) printf("parent %s\n", title);
  if (!flow_is_observed(flow, formation, NULL)) return;
  printf("observed %s\n", title);
  for (size_t i = 0; i < ir->expressions.count; i++) {
    const Expr *expr = ir->expressions.items[i];
    if (expr->kind == EXPR_APPLY && !expr->module->unit->in_library &&
        flow_is_observed(flow, formation, expr))
      printf("observed %s %d:%d\n", title, expr->position.line, expr->position.column);
  }
}

static void print_facts(Ir *ir, const Unit *entry, const char *mode) {
  const Attribute *root = &ir_module(ir, entry->name)->definition;
  FlowRoots roots = {0};
  if (strcmp(mode, "--tests") == 0)
    roots = roots_to_check(ir, NULL, false);
  else if (strcmp(mode, "--exported") == 0)
    VECTOR_PUSH(ir->arena, roots.exported, root);
  else
    VECTOR_PUSH(ir->arena, roots.dataized, root);
  Flow *flow = flow_analyze(ir, &roots);
  if (flow_gave_up(flow)) puts("gave up");
  for (size_t i = 0; i < ir->expressions.count; i++)
    if (ir->expressions.items[i]->kind == EXPR_DISPATCH)
      print_holders(flow, ir->expressions.items[i]);
  for (size_t i = 0; i < ir->formations.count; i++)
    print_formation(ir, flow, ir->formations.items[i]);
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
  if (entry) print_facts(ir_open(program, &diagnostics), entry, mode);
  diagnostics_print(&diagnostics, stderr);
  if (program) program_free(program);
  arena_free(&arena);
  return diagnostics.errors > 0;
}
