/* The reverse of lift.c. The attributes of the universe and of its packages become top-level
 * objects under their full names, and what the universe decorates is marked as the entry. */
#include "phi/lower.h"

#include "phi/literal.h"
#include "support/map.h"
#include "xmir/names.h"
#include "xmir/tree.h"

/* The object that holds a decoratee of the universe that is not one of its attributes. */
#define ENTRY_NAME "main🌵"

typedef struct Lowerer {
  PhiLiterals literals;
  Diagnostics *diagnostics;
  xmlNodePtr core;
  Map members;
  const char *entry;
  Position position; /* of the nearest term that has one */
  const char *path;  /* of the top-level object, while its own formation is being written */
  const char *outer; /* what ξ is a path to, outside any formation of EO */
} Lowerer;

static void lower(Lowerer lowerer, xmlNodePtr parent, const Phi *term);
static void lower_object(Lowerer lowerer, const char *path, const Phi *term);

static void refuse(Lowerer lowerer, const char *what) {
  report(lowerer.diagnostics, SEVERITY_ERROR, lowerer.position, "%s cannot be compiled", what);
}

static xmlNodePtr add(Lowerer lowerer, xmlNodePtr parent, const char *tag) {
  xmlNodePtr element = tree_add(parent, tag, NULL);
  tree_set_number(element, "line", lowerer.position.line);
  tree_set_number(element, "pos", lowerer.position.column - 1);
  return element;
}

static xmlNodePtr add_named(Lowerer lowerer, xmlNodePtr parent, const char *tag, const char *name) {
  xmlNodePtr element = add(lowerer, parent, tag);
  tree_set(element, "name", name);
  return element;
}

static xmlNodePtr add_selected(Lowerer lowerer, xmlNodePtr parent, const char *tag,
                               PhiSelector selector) {
  if (selector.name) return add_named(lowerer, parent, tag, selector.name);
  xmlNodePtr element = add(lowerer, parent, tag);
  tree_set(element, "index", arena_printf(lowerer.literals.arena, "%zu", selector.index));
  return element;
}

static void add_data(Lowerer lowerer, xmlNodePtr parent, const char *tag, PhiData data) {
  Text text = {.arena = lowerer.literals.arena};
  phi_data_write(&text, data);
  tree_set_text(add(lowerer, parent, tag), text_string(&text));
}

static bool is_parent(const char *name) { return name && strcmp(name, PHI_PARENT) == 0; }

/* Formations */

static void lower_binding(Lowerer lowerer, xmlNodePtr formation, PhiBinding binding) {
  if (binding.value && binding.value->position.line) lowerer.position = binding.value->position;
  const char *path =
      lowerer.path ? name_join(lowerer.literals.arena, lowerer.path, binding.name) : NULL;
  lowerer.path = lowerer.outer = NULL;
  if (is_parent(binding.name)) {
    if (binding.value) refuse(lowerer, "an attached ρ");
  } else if (!binding.value) {
    if (tree_is(formation->last, "attribute"))
      refuse(lowerer, "a void after an attached attribute");
    add_named(lowerer, formation, "void", binding.name);
  } else if (path && map_get(&lowerer.members, path)) {
    lower_object(lowerer, path, binding.value);
  } else {
    lower(lowerer, add_named(lowerer, formation, "attribute", binding.name), binding.value);
  }
}

/* As xsl/core.xsl does, only where there are enough voids for it to matter. ρ is the last binding.
 */
static void mark_binding(Lowerer lowerer, xmlNodePtr formation, const Phi *term) {
  const Edition *edition = lowerer.literals.edition;
  if (edition_has_rule(edition, RULE_NEXT_VOID) && term->count > 2 && !term->bindings[1].value)
    tree_set(formation, "next-void", "");
  if (edition_has_rule(edition, RULE_SHALLOW) && term->count > 1 && !term->bindings[0].value)
    tree_set(formation, "shallow", "");
}

static void lower_formation(Lowerer lowerer, xmlNodePtr parent, const Phi *term) {
  bool decorates = phi_find(term, PHI_DECORATEE) != NULL;
  if (decorates + (term->data != NULL) + (term->function != NULL) > 1)
    refuse(lowerer, "a formation with more than one of φ, Δ and λ");
  if (term->function && !tree_is(parent, "attribute")) refuse(lowerer, "an atom without a name");
  xmlNodePtr formation = add(lowerer, parent, "formation");
  if (term->function) tree_set(formation, "atom", term->function->signature);
  mark_binding(lowerer, formation, term);
  for (size_t i = 0; i < term->count; i++) lower_binding(lowerer, formation, term->bindings[i]);
  if (term->data)
    add_data(lowerer, add_named(lowerer, formation, "attribute", PHI_DECORATEE), "bytes",
             *term->data);
}

/* Expressions */

static bool lower_literal(Lowerer lowerer, xmlNodePtr parent, const Phi *term) {
  const PhiData *number = phi_number_data(lowerer.literals, term);
  const PhiData *string = phi_literal_data(lowerer.literals, "string", term);
  const PhiData *bytes = phi_literal_data(lowerer.literals, "bytes", term);
  if (number) add_data(lowerer, parent, "number", *number);
  if (string) add_data(lowerer, parent, "string", *string);
  if (bytes) add_data(lowerer, parent, "bytes", *bytes);
  return number || string || bytes;
}

static bool lower_tuple(Lowerer lowerer, xmlNodePtr parent, const Phi *term) {
  PhiGroup items = {0};
  if (!phi_tuple_items(lowerer.literals, term, &items)) return false;
  xmlNodePtr tuple = add(lowerer, parent, "tuple");
  for (size_t i = 0; i < items.count; i++) lower(lowerer, tuple, items.items[i]);
  return true;
}

static bool lower_const(Lowerer lowerer, xmlNodePtr parent, const Phi *term) {
  const Phi *copy = term->subject;
  if (term->kind != PHI_DISPATCH || !term->selector.name ||
      strcmp(term->selector.name, "as-bytes") != 0 || copy->kind != PHI_APPLICATION ||
      copy->selector.name || copy->selector.index ||
      !phi_is_role(lowerer.literals, "dataized", copy->subject))
    return false;
  lower(lowerer, add(lowerer, parent, "const"), copy->argument);
  return true;
}

/* The dispatches that start at Φ, or at the ξ of a package, as one path; else NULL. */
static const char *path_of(Lowerer lowerer, const Phi *term) {
  if (term->kind == PHI_GLOBAL) return "";
  if (term->kind == PHI_THIS) return lowerer.outer;
  if (term->kind != PHI_DISPATCH || !term->selector.name) return NULL;
  const char *start = path_of(lowerer, term->subject);
  return start ? name_join(lowerer.literals.arena, start, term->selector.name) : NULL;
}

static bool lower_global(Lowerer lowerer, xmlNodePtr parent, const Phi *term) {
  enum { LONGEST_PATH = 64 };
  const char *path = term->depth <= LONGEST_PATH ? path_of(lowerer, term) : NULL;
  if (path && !*path) refuse(lowerer, "the universe as an object");
  if (path) tree_set(add(lowerer, parent, "global"), "path", path);
  return path != NULL;
}

static void lower_application(Lowerer lowerer, xmlNodePtr parent, const Phi *term) {
  PhiGroup group = phi_group(lowerer.literals.arena, term);
  xmlNodePtr apply = add(lowerer, parent, "apply");
  lower(lowerer, apply, group.items[0]->subject);
  for (size_t i = 0; i < group.count; i++) {
    const Phi *each = group.items[i];
    if (each->position.line) lowerer.position = each->position;
    if (is_parent(each->selector.name)) refuse(lowerer, "an application to ρ");
    lower(lowerer, add_selected(lowerer, apply, "argument", each->selector), each->argument);
  }
}

/* An edition without terminated computations fails at once. */
static void lower_terminator(Lowerer lowerer, xmlNodePtr parent) {
  static const char CAUSE[] = "the computation is terminated: ⊥";
  Arena *arena = lowerer.literals.arena;
  const char *bottom = edition_role(lowerer.literals.edition, "bottom");
  const char *path = bottom ? bottom : name_join(arena, lowerer.literals.edition->home, "error");
  Phi *term = phi_global(arena, path);
  PhiData cause = {(const uint8_t *)CAUSE, strlen(CAUSE)};
  if (!bottom)
    term = phi_apply(arena, term, (PhiSelector){0}, phi_literal(lowerer.literals, "string", cause));
  lower(lowerer, parent, term);
}

static void lower(Lowerer lowerer, xmlNodePtr parent, const Phi *term) {
  if (term->position.line) lowerer.position = term->position;
  if (term->kind != PHI_FORMATION) lowerer.path = NULL;
  if (lower_literal(lowerer, parent, term) || lower_tuple(lowerer, parent, term) ||
      lower_const(lowerer, parent, term) || lower_global(lowerer, parent, term))
    return;
  switch (term->kind) {
  case PHI_FORMATION: lower_formation(lowerer, parent, term); break;
  case PHI_APPLICATION: lower_application(lowerer, parent, term); break;
  case PHI_DISPATCH:
    lower(lowerer, add_selected(lowerer, parent, "dispatch", term->selector), term->subject);
    break;
  case PHI_TERMINATOR: lower_terminator(lowerer, parent); break;
  default: add(lowerer, parent, "this");
  }
}

/* The universe */

static void lower_package(Lowerer lowerer, const char *path, const Phi *package) {
  for (size_t i = 0; i < package->count; i++) {
    PhiBinding binding = package->bindings[i];
    if (is_parent(binding.name) || (!*path && strcmp(binding.name, PHI_DECORATEE) == 0)) continue;
    if (binding.value)
      lower_object(lowerer, name_join(lowerer.literals.arena, path, binding.name), binding.value);
    else
      refuse(lowerer, "a void of the universe or of a package");
  }
}

static void lower_object(Lowerer lowerer, const char *path, const Phi *term) {
  if (term->position.line) lowerer.position = term->position;
  if (phi_is_package(term)) {
    lower_package(lowerer, path, term);
    return;
  }
  xmlNodePtr attribute = add_named(lowerer, lowerer.core, "attribute", path);
  if (lowerer.entry && strcmp(path, lowerer.entry) == 0) tree_set(attribute, "entry", "");
  lowerer.path = path;
  lowerer.outer = name_package(lowerer.literals.arena, path);
  lower(lowerer, attribute, term);
}

static bool has_entry(const Lowerer *lowerer) {
  for (xmlNodePtr attribute = lowerer->core->children; attribute; attribute = attribute->next) {
    if (tree_attribute(attribute, "entry")) return true;
  }
  return false;
}

/* What dataizing the program means, or NULL if it is a library. */
static const Phi *start_of(const PhiProgram *program, Arena *arena) {
  const Phi *term = program->term;
  if (!program->is_universe) return term;
  if (term->data) return phi_new(arena, (Phi){.data = term->data});
  const PhiBinding *decoratee = phi_find(term, PHI_DECORATEE);
  return decoratee ? decoratee->value : NULL;
}

xmlDocPtr phi_lower(const PhiProgram *program, const Source *source, Diagnostics *diagnostics) {
  Arena *arena = diagnostics->arena;
  size_t errors = diagnostics->errors;
  xmlDocPtr document = tree_new("core");
  Lowerer lowerer = {.literals = {arena, program->edition},
                     .diagnostics = diagnostics,
                     .core = xmlDocGetRootElement(document),
                     .members = {.arena = arena},
                     .position = {source, 1, 1},
                     .outer = ""};
  for (size_t i = 0; i < program->members.count; i++)
    map_put(&lowerer.members, program->members.items[i], document);
  const Phi *start = start_of(program, arena);
  if (start) lowerer.entry = phi_global_path(arena, start);
  if (start && start->open && start->depth == 2) lowerer.entry = path_of(lowerer, start);
  if (program->is_universe) lower_package(lowerer, "", program->term);
  if (start && !has_entry(&lowerer)) {
    lowerer.entry = ENTRY_NAME;
    lower_object(lowerer, ENTRY_NAME, start);
  }
  if (diagnostics->errors == errors) return document;
  xmlFreeDoc(document);
  return NULL;
}
