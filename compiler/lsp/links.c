/* A word means what the compiler has made of it. Expressions and attributes keep their positions,
 * so the word is looked up among the expressions of its line, and the attribute that one of those
 * takes is looked up in the outline of its file. No rule of scope is repeated here. */
#include "lsp/analysis.h"
#include "lsp/places.h"
#include "outline/spelling.h"
#include "xmir/names.h"

const Definition *definition_of(Analysis *analysis, const Attribute *attribute) {
  Position at = attribute->position;
  const char *name = name_short(attribute->name->text);
  if (attribute->test) name = attribute->test;
  if (!at.source->text) return shelf_find(&analysis->shelf, at, name);
  const Outline *outline = map_get(&analysis->outline_by_path, at.source->path);
  return outline ? outline_find(outline, at.line, at.column, name) : NULL;
}

bool is_in_library(const Analysis *analysis, const Definition *definition) {
  return shelf_edition(analysis->shelf.folder, definition->position.source->path, analysis->arena);
}

bool definitions_have(Definitions definitions, const Definition *wanted) {
  FOR_EACH(each, definitions) {
    if (each == wanted) return true;
  }
  return false;
}

static void add_attribute(Analysis *analysis, Definitions *found, const Attribute *attribute) {
  const Definition *definition = attribute ? definition_of(analysis, attribute) : NULL;
  if (definition && !definitions_have(*found, definition))
    VECTOR_PUSH(analysis->arena, *found, definition);
}

static void add_object(Analysis *analysis, Definitions *found, const char *name) {
  const Module *module = ir_module(analysis->ir, name);
  if (module) add_attribute(analysis, found, &module->definition);
}

/* The attribute of this name in each object that the expression works on. */
static void add_reached(Analysis *analysis, Definitions *found, const Expr *expr,
                        const Name *name) {
  FOR_EACH(use, analysis->uses[expr->id]) {
    const Node *objects = use->kind == USE_APPLY ? use->subject : use->found;
    for (size_t i = 0; i < objects->count; i++) {
      const Formation *formation = object_formation(analysis->graph, objects->objects[i]);
      if (formation) add_attribute(analysis, found, formation_find(formation, name));
    }
  }
}

/* A use of a handle has the name that was made up for it. */
static bool is_dispatch_of(Analysis *analysis, const Expr *expr, const Word *word) {
  if (expr->kind != EXPR_DISPATCH) return false;
  if (spelling_is(expr->name->text, word->name)) return true;
  const Definition *target = expr->attribute && attribute_is_made_up(expr->attribute)
                                 ? definition_of(analysis, expr->attribute)
                                 : NULL;
  return target && strcmp(target->name, word->name) == 0;
}

static Expressions dispatches_at(Analysis *analysis, const Word *word, Position position) {
  Expressions found = {0};
  FOR_EACH(expr, analysis_line(analysis, word->position.source, position.line)) {
    if (expr->position.column == position.column && is_dispatch_of(analysis, expr, word))
      VECTOR_PUSH(analysis->arena, found, expr);
  }
  return found;
}

Expressions expressions_of(Analysis *analysis, const Word *word) {
  Expressions found = dispatches_at(analysis, word, word->anchor);
  return found.count ? found : dispatches_at(analysis, word, word->root);
}

/* The start of a full name up to the part that is the word, or NULL. */
static const char *prefix_through(const char *path, const char *word, Arena *arena) {
  while (*path && strcmp(name_short(path), word) != 0) path = name_package(arena, path);
  return *path ? path : NULL;
}

/* The word is a part of the path of a top-level object, or an alias for one. */
static void add_global(Analysis *analysis, Definitions *found, const Word *word) {
  FOR_EACH(expr, analysis_line(analysis, word->position.source, word->root.line)) {
    if (expr->kind != EXPR_GLOBAL && expr->kind != EXPR_BOOLEAN) continue;
    bool is_at_root = expr->position.column == word->root.column;
    bool is_via_parent =
        word->role == WORD_ATTRIBUTE && expr->position.column >= word->anchor.column;
    if (!expr->name || (!is_at_root && !is_via_parent)) continue;
    const char *name = prefix_through(expr->name->text, word->name, analysis->arena);
    if (!name && word->role == WORD_BARE) name = expr->name->text;
    if (name) add_object(analysis, found, name);
    if (name) return;
  }
}

/* Of the arguments with this label, the first that starts within the labelled text is meant. */
static void add_label(Analysis *analysis, Definitions *found, const Word *word) {
  const Name *name = ir_name(analysis->ir, word->name);
  int nearest = word->position.column;
  FOR_EACH(expr, analysis_line(analysis, word->position.source, word->position.line)) {
    for (size_t i = 0; expr->kind == EXPR_APPLY && i < expr->count; i++) {
      Position at = expr->arguments[i].value->position;
      if (expr->arguments[i].name != name || at.line != word->position.line ||
          at.column < word->anchor.column || at.column > nearest)
        continue;
      if (at.column < nearest) found->count = 0;
      nearest = at.column;
      add_reached(analysis, found, expr, name);
    }
  }
}

Definitions meanings_of(Analysis *analysis, const Word *word) {
  Definitions found = {0};
  if (word->role == WORD_DEFINES) {
    VECTOR_PUSH(analysis->arena, found, word->definition);
  } else if (analysis->program && word->role == WORD_ALIAS) {
    add_object(analysis, &found, word->path);
  } else if (analysis->program && word->role == WORD_LABEL) {
    add_label(analysis, &found, word);
  } else if (analysis->program) {
    Expressions dispatches = expressions_of(analysis, word);
    FOR_EACH(expr, dispatches) {
      add_attribute(analysis, &found, expr->attribute);
      if (!expr->attribute) add_reached(analysis, &found, expr, expr->name);
    }
    if (!dispatches.count) add_global(analysis, &found, word);
  }
  /* An outer name in a formation without a name is taken from whatever becomes its parent. */
  const Definition *visible = !found.count && word->role == WORD_BARE
                                  ? definition_in_scope(word->definition, word->name)
                                  : NULL;
  if (visible) VECTOR_PUSH(analysis->arena, found, visible);
  return found;
}

const Word *word_under_cursor(Server *server, const Analysis *analysis, json_t *parameters) {
  Position cursor;
  if (!cursor_of(server, analysis->document, parameters, &cursor)) return NULL;
  return outline_word_at(analysis->outline, cursor.line, cursor.column);
}
