#include "lsp/analysis.h"

#include "check/roots.h"
#include "check/types.h"
#include "lsp/places.h"
#include "lsp/project.h"
#include "outline/mend.h"
#include "parse/parse.h"
#include "support/path.h"

/* Files that are not open may change on the disk, and no client has to say so. */
enum { FRESH_SECONDS = 5 };

/* Of the files that use a document, so many are enough to tell what arrives in it. */
enum { MOST_USERS = 64 };

static bool has_path(Strings paths, const char *wanted) {
  FOR_EACH(path, paths) {
    if (strcmp(path, wanted) == 0) return true;
  }
  return false;
}

static void leave_out(Analysis *analysis, const char *path) {
  Strings kept = {0};
  for (size_t i = 0; i < analysis->inputs.count; i++)
    if (!i || strcmp(analysis->inputs.items[i], path) != 0)
      VECTOR_PUSH(analysis->arena, kept, analysis->inputs.items[i]);
  analysis->inputs = kept;
}

static bool parses(const Source *source, const Edition *edition, Arena *arena) {
  xmlDocPtr document = parse_source(source, edition, &(Diagnostics){.arena = arena});
  xmlFreeDoc(document);
  return document != NULL;
}

/* A file that one repair does not mend is likely part of another program, and is no input then. */
static void mend_file(Analysis *analysis, const Source *source, const Diagnostics *faults) {
  Arena *arena = analysis->arena;
  const char *path = path_resolved(source->path, arena);
  if (has_path(analysis->faulty, path))
    leave_out(analysis, path);
  else
    VECTOR_PUSH(arena, analysis->faulty, path);
  const Source *mended =
      source->text && !path_has_extension(path, ".xmir")
          ? mend_source(source, faults, parses(source, analysis->shelf.edition, arena), arena)
          : NULL;
  if (!mended) return;
  Draft *draft = ARENA_NEW(arena, Draft);
  *draft = (Draft){path, mended->text, mended->length, source_use_drafts(draft)};
}

static void note_first_error(Analysis *analysis, const Diagnostics *diagnostics) {
  FOR_EACH(each, diagnostics->messages) {
    if (each.severity == SEVERITY_ERROR && !analysis->first_error)
      analysis->first_error = each.message;
  }
}

/* Returns whether there are any. */
static bool add_strays(const Server *server, Analysis *analysis) {
  Project project = project_read(server, analysis->document, analysis->arena);
  project_choose_paths(&project, analysis->inputs);
  size_t count = project.chosen.count;
  project_choose_strays(&project);
  analysis->inputs = project.chosen;
  return project.chosen.count > count;
}

static void load(const Server *server, Analysis *analysis, LoadOptions options,
                 Diagnostics *diagnostics) {
  const Draft *buffers = source_use_drafts(NULL);
  source_use_drafts(buffers);
  for (int round = 0; !analysis->program && round < MENDING_ROUNDS; round++) {
    *diagnostics = (Diagnostics){.arena = analysis->arena};
    options.inputs = analysis->inputs;
    analysis->program = program_load(&options, diagnostics);
    if (!analysis->program && !round && add_strays(server, analysis)) continue;
    note_first_error(analysis, diagnostics);
    Strings done = {0};
    FOR_EACH(fault, diagnostics->messages) {
      const Source *source = fault.position.source;
      if (fault.severity != SEVERITY_ERROR || !source || has_path(done, source->path)) continue;
      VECTOR_PUSH(analysis->arena, done, source->path);
      mend_file(analysis, source, diagnostics);
    }
  }
  source_use_drafts(buffers);
}

/* Left to itself, the check would pass over the attributes that have only a handle. */
static void ask_for_types(Analysis *analysis) {
  FOR_EACH(formation, analysis->ir->formations) {
    for (size_t i = 0; formation->position.source->text && i < formation->attributes.count; i++) {
      const Attribute *attribute = &formation->attributes.items[i];
      if (attribute->slot >= 0)
        VECTOR_PUSH(analysis->arena, analysis->types, (InferredType){.attribute = attribute});
    }
  }
}

/* The check reads unused code with its voids unknown. But a line that has just been typed is such
 * code, so here it is also read in each copy that the program does make of its formation. */
static void follow_unused(Graph *graph) {
  size_t object = 0, lazy = 0;
  do {
    for (size_t end = graph->objects.count; object < end; object++) {
      Object *copy = graph->objects.items[object];
      const Formation *formation = copy->is.kind == OBJECT_COPY ? copy->is.formation : NULL;
      if (!formation || !formation->position.source->text) continue;
      for (size_t i = 0; i < formation->attributes.count; i++)
        if (formation->attributes.items[i].value)
          take_own(graph, copy, &formation->attributes.items[i], (Place){NULL, copy});
    }
    for (size_t end = graph->lazies.count; lazy < end; lazy++)
      node_wake(graph, graph->lazies.items[lazy]);
  } while (graph_solve(graph) && (object < graph->objects.count || lazy < graph->lazies.count));
}

static void infer_unknown_types(Analysis *analysis) {
  static const char UNKNOWN[] = "? | ";
  InferredTypes again = {0};
  FOR_EACH(each, analysis->types) {
    VECTOR_PUSH(analysis->arena, again, (InferredType){.attribute = each.attribute});
  }
  if (again.count) types_infer(analysis->graph, &again);
  for (size_t i = 0; i < again.count; i++) {
    const char **type = &analysis->types.items[i].type, *found = again.items[i].type;
    if (found && (!*type || strcmp(*type, "?") == 0))
      *type = strncmp(found, UNKNOWN, strlen(UNKNOWN)) == 0 ? found + strlen(UNKNOWN) : found;
  }
}

/* The inputs may hold several programs, and what each of them does with the document counts. */
static void follow_flow(Analysis *analysis, Diagnostics *diagnostics) {
  Ir *ir = analysis->ir = ir_open(analysis->program, diagnostics);
  FlowRoots roots = roots_to_check(ir, NULL, false);
  for (size_t i = 0; i < program_unit_count(ir->program); i++) {
    const Unit *unit = program_unit(ir->program, i);
    const Attribute *object = &ir_module(ir, unit->name)->definition;
    const Formation *formation = object->formation;
    bool is_program = !formation || (!formation->voids && formation->decoratee);
    if (is_program && !unit->is_standard && !object->test)
      VECTOR_PUSH(analysis->arena, roots.dataized, object);
  }
  if (diagnostics->errors) return;
  ask_for_types(analysis);
  analysis->graph = flow_solve(ir, &roots);
  check_program(ir, analysis->graph, &(CheckOptions){0}, SEVERITY_ERROR, &analysis->types);
  if (!analysis->graph) return;
  follow_unused(analysis->graph);
  infer_unknown_types(analysis);
}

static void add_outline(Analysis *analysis, const Source *source) {
  if (!source->text || map_get(&analysis->outline_by_path, source->path)) return;
  const Outline *outline = outline_of(source, analysis->arena);
  map_put(&analysis->outline_by_path, source->path, (void *)outline);
  VECTOR_PUSH(analysis->arena, analysis->outlines, outline);
}

typedef struct LineKey {
  const Source *source;
  intptr_t line;
} LineKey;

Expressions analysis_line(const Analysis *analysis, const Source *source, int line) {
  const Expressions *found =
      map_get_bytes(&analysis->expressions, &(LineKey){source, line}, sizeof(LineKey));
  return found ? *found : (Expressions){0};
}

static void list_under(Analysis *analysis, const Expr *expr, Position position) {
  LineKey key = {position.source, position.line};
  if (!key.source || !key.source->text) return;
  Expressions *line = map_get_bytes(&analysis->expressions, &key, sizeof key);
  if (!line) line = ARENA_NEW(analysis->arena, Expressions);
  map_put_bytes(&analysis->expressions, &key, sizeof key, line);
  VECTOR_PUSH(analysis->arena, *line, expr);
}

/* An application is also listed on the lines of its arguments that have labels. */
static void index_program(Analysis *analysis) {
  for (size_t i = 0; i < program_unit_count(analysis->program); i++)
    add_outline(analysis, program_unit(analysis->program, i)->source);
  FOR_EACH(expr, analysis->ir->expressions) {
    list_under(analysis, expr, expr->position);
    for (size_t i = 0; expr->kind == EXPR_APPLY && i < expr->count; i++)
      if (expr->arguments[i].name) list_under(analysis, expr, expr->arguments[i].value->position);
  }
  analysis->uses = ARENA_ARRAY(analysis->arena, Uses, analysis->ir->expressions.count + 1);
  for (size_t i = 0; analysis->graph && i < analysis->graph->uses.count; i++) {
    const Use *use = &analysis->graph->uses.items[i];
    if (use->place.expr && (use->kind == USE_DISPATCH || use->kind == USE_APPLY))
      VECTOR_PUSH(analysis->arena, analysis->uses[use->place.expr->id], use);
  }
}

Analysis *analysis_open(Server *server, Document *document, Strings inputs, Arena *arena) {
  LoadOptions options = project_options(server, document, inputs, arena);
  options.edition = project_edition(server, document);
  Analysis *analysis = ARENA_NEW(arena, Analysis);
  *analysis = (Analysis){.arena = arena,
                         .document = document,
                         .inputs = inputs,
                         .outline_by_path.arena = arena,
                         .shelf = {server->library_sources, options.edition, {.arena = arena}},
                         .expressions.arena = arena};
  Diagnostics *diagnostics = ARENA_NEW(arena, Diagnostics);
  load(server, analysis, options, diagnostics);
  if (analysis->program) follow_flow(analysis, diagnostics);
  analysis->mistakes = diagnostics->errors;
  note_first_error(analysis, diagnostics);
  if (analysis->program) index_program(analysis);
  const char *path = document->draft.path;
  const Source *own = source_read(path, &(Diagnostics){.arena = arena});
  add_outline(analysis, own ? own : arena_copy(arena, &(Source){path, "", 0}, sizeof *own));
  analysis->outline = map_get(&analysis->outline_by_path, path);
  return analysis;
}

void analysis_close(Analysis *analysis) {
  if (analysis->program) program_free(analysis->program);
}

Strings analysis_inputs(const Server *server, const Document *document, Arena *arena) {
  Project project = project_read(server, document, arena);
  project_choose_users(&project);
  if (project.chosen.count > MOST_USERS) project.chosen.count = MOST_USERS;
  return project.chosen;
}

/* A dispatch of the name that reaches one of the word's meanings may reach others as well, and
 * those have users of their own. So all the files of the program that define the name count. */
static void choose_definers(Project *project, const Analysis *analysis, const char *name) {
  FOR_EACH(outline, analysis->outlines) {
    const char *path = outline->source->path;
    FOR_EACH(each, outline->named) {
      if (strcmp(each->name, name) == 0) project_choose_paths(project, (Strings){&path, 1, 1});
    }
  }
}

Analysis *analysis_widen(Server *server, Document *document, json_t *parameters) {
  Arena *arena = &server->scratch;
  Analysis *near = analysis_recall(server, document), *wide = NULL;
  const Word *word = word_under_cursor(server, near, parameters);
  if (!word) return NULL;
  Definitions meanings = meanings_of(near, word);
  const Definition *meant = meanings.count ? meanings.items[0] : NULL;
  const char *name = meant ? meant->name : word->name;
  Project project = project_read(server, document, arena);
  if (meant && is_in_library(near, meant)) project_choose_near(&project, name);
  for (size_t count = 0;; count = project.chosen.count) {
    choose_definers(&project, wide ? wide : near, name);
    project_choose_users(&project);
    if (project.chosen.count == count) return wide;
    if (wide) analysis_close(wide);
    wide = analysis_open(server, document, project.chosen, arena);
  }
}

Analysis *analysis_recall(Server *server, Document *document) {
  const Analysis *kept = server->analysis;
  if (kept && kept->document == document && kept->shelf.edition == document->edition &&
      time(NULL) - server->studied_at < FRESH_SECONDS)
    return server->analysis;
  analysis_forget(server);
  Arena *arena = &server->studied;
  server->analysis =
      analysis_open(server, document, analysis_inputs(server, document, arena), arena);
  server->studied_at = time(NULL);
  return server->analysis;
}

void analysis_forget(Server *server) {
  if (server->analysis) analysis_close(server->analysis);
  server->analysis = NULL;
  arena_free(&server->studied);
}
