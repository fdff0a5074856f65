/* The walk takes any tree of the grammar, also one that breaks the rules of every edition. */
#include "outline/outline.h"

#include "outline/mend.h"
#include "outline/spelling.h"
#include "parse/blocks.h"
#include "parse/phrase.h"
#include "support/text.h"

typedef struct Walk {
  Outline *outline;
  Arena *arena;
  Position root; /* of the chain that was walked last */
  int last_line; /* that has been walked */
} Walk;

static Definition *walk_expression(Walk *walk, const Syntax *node, Definition *scope,
                                   Definition *named);
static void walk_block(Walk *walk, const Syntax *block, Definition *scope);

static const char *text_of(Walk *walk, const Syntax *node) {
  return arena_strndup(walk->arena, node->text, (size_t)node->length);
}

static void add_word(Walk *walk, WordRole role, const Syntax *name, Position anchor,
                     const Definition *definition) {
  if (name->kind != SYNTAX_NAME) return;
  VECTOR_PUSH(
      walk->arena, walk->outline->words,
      (Word){role, text_of(walk, name), name->position, anchor, walk->root, NULL, definition});
}

/* `name` may be NULL. */
static Definition *define(Walk *walk, Definition *owner, const Syntax *name, Position start) {
  Definition *definition = ARENA_NEW(walk->arena, Definition);
  *definition = (Definition){.name = name ? text_of(walk, name) : NULL,
                             .position = name ? name->position : start,
                             .start = start,
                             .last_line = name ? name->position.line : start.line,
                             .owner = owner};
  VECTOR_PUSH(walk->arena, owner->members, definition);
  if (!name) return definition;
  VECTOR_PUSH(walk->arena, walk->outline->named, definition);
  add_word(walk, WORD_DEFINES, name, name->position, definition);
  return definition;
}

static Definition *walk_voids(Walk *walk, const Syntax *node, Definition *scope,
                              Definition *named) {
  Definition *formation = named ? named : define(walk, scope, NULL, node->position);
  if (formation->kind != DEFINITION_TEST) formation->kind = DEFINITION_FORMATION;
  for (size_t i = 0; i < node->count; i++) {
    const Syntax *item = &node->children[i];
    bool is_vararg = item->kind == SYNTAX_VARARG;
    Definition *empty = define(walk, formation, is_vararg ? item->children : item, item->position);
    empty->kind = DEFINITION_VOID;
    empty->is_vararg = is_vararg;
  }
  return formation;
}

static Definition *define_by_suffix(Walk *walk, const Syntax *suffix, Definition *scope,
                                    Position start) {
  bool is_handle = suffix->kind == SYNTAX_AUTO_SUFFIX;
  const Syntax *name = is_handle ? syntax_child(suffix, SYNTAX_NAME) : suffix->children;
  if (!name) return NULL;
  Definition *definition = define(walk, scope, name, start);
  if (suffix->kind == SYNTAX_TEST_SUFFIX || suffix->kind == SYNTAX_SHORT_TEST)
    definition->kind = DEFINITION_TEST;
  definition->is_handle = is_handle;
  definition->is_atom = syntax_child(suffix, SYNTAX_ATOM) || syntax_child(suffix, SYNTAX_SIGNATURE);
  return definition;
}

static const Syntax *suffix_of(const Syntax *phrase) {
  if (phrase->children->kind == SYNTAX_SHORT_TEST) return phrase->children;
  return phrase->count > 1 && phrase->children[1].kind != SYNTAX_BLOCK ? &phrase->children[1]
                                                                       : NULL;
}

/* In `b. a`, the chain that `b` belongs to starts at `a`, which is walked after it. */
static void root_reversed(Walk *walk, size_t word, const Syntax *line) {
  Phrase phrase = phrase_of(line);
  if (phrase.head->kind != SYNTAX_REVERSED || word == walk->outline->words.count) return;
  const Syntax *receiver =
      phrase.count ? phrase.arguments : syntax_child(phrase.block, SYNTAX_LINE);
  if (receiver)
    walk->outline->words.items[word].root = chain_start(phrase_of(receiver).head)->position;
}

/* Of a line or a group. Returns what it defines, or NULL. */
static Definition *walk_phrase(Walk *walk, const Syntax *node, Definition *scope) {
  const Syntax *suffix = suffix_of(node);
  Definition *named = suffix ? define_by_suffix(walk, suffix, scope, node->position) : NULL;
  bool is_short = named && suffix->kind == SYNTAX_SHORT_TEST;
  size_t first_word = walk->outline->words.count;
  Definition *inner = is_short ? named : scope;
  if (suffix != node->children)
    inner = walk_expression(walk, node->children, inner, is_short ? NULL : named);
  if (named && node->children->kind == SYNTAX_VOID) {
    named->kind = DEFINITION_VOID;
    named->is_atom = false;
  }
  if (node->kind == SYNTAX_LINE) root_reversed(walk, first_word, node);
  Position root = walk->root;
  walk->last_line = (suffix ? suffix : node)->position.line;
  walk_block(walk, syntax_child(node, SYNTAX_BLOCK), inner);
  walk->root = root;
  if (inner != scope) inner->last_line = walk->last_line;
  if (named) named->last_line = walk->last_line;
  return named;
}

/* A formation among them owns the named groups after it, and the block if it is the last. */
static Definition *walk_terms(Walk *walk, const Syntax *node, Definition *scope,
                              Definition *named) {
  bool is_inline = node->kind == SYNTAX_INLINE_FORMATION;
  Definition *inner = walk_expression(walk, node->children, scope, is_inline ? named : NULL);
  Position root = walk->root;
  for (size_t i = 1; i < node->count; i++) {
    const Syntax *term = &node->children[i];
    if (term->kind == SYNTAX_GROUP && term->count > 1)
      walk_expression(walk, term, inner, NULL);
    else if (!is_inline)
      inner = walk_expression(walk, term, scope, NULL);
  }
  walk->root = root;
  return is_inline || syntax_last(node)->kind == SYNTAX_FORMATION ? inner : scope;
}

static void walk_dispatch(Walk *walk, const Syntax *node, Definition *scope) {
  const Syntax *name = syntax_last(node);
  if (node->kind == SYNTAX_DISPATCH) walk_expression(walk, node->children, scope, NULL);
  Position anchor = name->position;
  if (node->kind != SYNTAX_REVERSED) anchor.column -= syntax_is_fragile(node) ? 2 : 1;
  add_word(walk, WORD_ATTRIBUTE, name, anchor, scope);
}

/* Returns the formation that a block under the expression is in. `named` is what its line defines.
 */
static Definition *walk_expression(Walk *walk, const Syntax *node, Definition *scope,
                                   Definition *named) {
  switch (node->kind) {
  case SYNTAX_FORMATION: return walk_voids(walk, node, scope, named);
  case SYNTAX_APPLICATION:
  case SYNTAX_INLINE_FORMATION: return walk_terms(walk, node, scope, named);
  case SYNTAX_ONLY_PHI:
  case SYNTAX_AUTO_PHI:
    scope = walk_voids(walk, syntax_last(node), scope, named);
    walk_expression(walk, node->children, scope, NULL);
    return scope;
  case SYNTAX_GROUP:
    if (!suffix_of(node)) return walk_expression(walk, node->children, scope, named);
    walk_phrase(walk, node, scope);
    return scope;
  case SYNTAX_BINDING:
    add_word(walk, WORD_LABEL, syntax_last(node), node->position, scope);
    return walk_expression(walk, node->children, scope, named);
  case SYNTAX_DISPATCH:
  case SYNTAX_METHOD:
  case SYNTAX_REVERSED: walk_dispatch(walk, node, scope); return scope;
  default:
    if (node->count) return walk_expression(walk, node->children, scope, NULL);
    walk->root = node->position;
    add_word(walk, WORD_BARE, node, node->position, scope);
    return scope;
  }
}

static void add_alias(Walk *walk, const Syntax *part, const char *path) {
  const char *text = text_of(walk, part);
  const char *name = strrchr(text, '.') ? strrchr(text, '.') + 1 : text;
  Position position = part->position;
  position.column += spelling_width(text) - spelling_width(name);
  VECTOR_PUSH(walk->arena, walk->outline->words,
              (Word){WORD_ALIAS, name, position, position, position, path, &walk->outline->file});
}

static void walk_meta(Walk *walk, const Syntax *meta) {
  const char *head = text_of(walk, meta->children);
  const char *path = text_of(walk, syntax_last(meta));
  if (meta->count > 1 && strcmp(head, "+package") == 0) walk->outline->package = path;
  for (size_t i = 1; i < meta->count && strcmp(head, "+alias") == 0; i++)
    add_alias(walk, &meta->children[i], strncmp(path, "Q.", 2) == 0 ? path + 2 : path);
}

/* The comments that end right before `end`, or NULL. Licence tags are no description. */
static const char *comment_before(Walk *walk, const Syntax *block, const Syntax *end) {
  const Syntax *first = end;
  while (first > block->children && first[-1].kind == SYNTAX_COMMENT &&
         (first == end || first[-1].position.line + 1 == first->position.line))
    first--;
  Text text = {.arena = walk->arena};
  for (; first < end; first++) {
    int skipped = first->length > 1 && first->text[1] == ' ' ? 2 : 1;
    if (strncmp(first->text + skipped, "SPDX-", strlen("SPDX-")) != 0)
      text_printf(&text, "%s%.*s", text.length ? "\n" : "", first->length - skipped,
                  first->text + skipped);
  }
  return text.length ? text_string(&text) : NULL;
}

static void walk_block(Walk *walk, const Syntax *block, Definition *scope) {
  const char *comment = NULL; /* it waits through metas, and through the lines of a chain */
  for (size_t i = 0; block && i < block->count; i++) {
    const Syntax *item = &block->children[i];
    if (item->kind == SYNTAX_COMMENT) continue;
    const char *own = comment_before(walk, block, item);
    bool goes_on = item->kind != SYNTAX_LINE || !scope->owner || item->text[0] == '.';
    if (own || !goes_on) comment = own;
    if (item->kind == SYNTAX_META) walk_meta(walk, item);
    if (item->kind == SYNTAX_BLOCK) walk_block(walk, item, scope);
    Definition *named = item->kind == SYNTAX_LINE ? walk_phrase(walk, item, scope) : NULL;
    if (!named) continue;
    named->comment = comment;
    comment = NULL;
  }
}

/* Editions end a text block in two ways, and either will do here. */
static const Syntax *parse_in_any_edition(const Source *source, Arena *arena, Diagnostics *faults) {
  const Syntax *program = syntax_parse(source, source->text, arena, faults);
  Diagnostics other = {.arena = arena};
  const char *masked = program ? source->text : mask_blocks(source, arena, &other);
  return masked == source->text ? program : syntax_parse(source, masked, arena, &other);
}

const Outline *outline_of(const Source *source, Arena *arena) {
  Outline *outline = ARENA_NEW(arena, Outline);
  *outline = (Outline){.source = source, .package = "", .file.kind = DEFINITION_FORMATION};
  const Syntax *program = NULL;
  for (int round = 0; !program && source && round < MENDING_ROUNDS; round++) {
    Diagnostics faults = {.arena = arena};
    program = parse_in_any_edition(source, arena, &faults);
    if (!program) source = mend_source(source, &faults, false, arena);
  }
  walk_block(&(Walk){.outline = outline, .arena = arena}, program, &outline->file);
  return outline;
}
