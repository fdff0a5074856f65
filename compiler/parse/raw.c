/* Each function that adds an object returns the element that stands for all of it, to take its
 * name and its arguments. A chain of methods becomes siblings, so for a chain that is the last. */
#include "parse/raw.h"

#include "parse/literal.h"
#include "parse/numeral.h"
#include "parse/phrase.h"
#include "parse/type.h"
#include "support/map.h"
#include "support/text.h"
#include "xmir/core.h"
#include "xmir/tree.h"

/* How XMIR spells the signs of EO. */
static const char *const SPELLINGS[SYNTAX_KIND_COUNT] = {
    [SYNTAX_PHI] = "φ",  [SYNTAX_RHO] = "ρ",   [SYNTAX_XI] = "ξ",
    [SYNTAX_ROOT] = "Φ", [SYNTAX_HOME] = "Φ̇",  [SYNTAX_BOTTOM] = "⊥",
    [SYNTAX_VOID] = "∅", [SYNTAX_SIGMA] = "σ", [SYNTAX_VERTEX] = "ν",
};

/* The signs that stand for objects of the library. */
static const char *const ROLES[SYNTAX_KIND_COUNT] = {
    [SYNTAX_STAR] = "tuple",    [SYNTAX_NUMBER] = "number", [SYNTAX_BYTES] = "bytes",
    [SYNTAX_STRING] = "string", [SYNTAX_TEXT] = "string",   [SYNTAX_IDENTITY] = "identity",
};

typedef struct Builder {
  const Dialect *dialect;
  Arena *arena;
  Diagnostics *diagnostics;
  Map auto_names; /* those that are taken */
} Builder;

static xmlNodePtr add_phrase(Builder *builder, xmlNodePtr parent, const Phrase *phrase);

static xmlNodePtr add_object(xmlNodePtr parent, const char *base, Position position) {
  xmlNodePtr object = tree_add(parent, "o", NULL);
  if (base) tree_set(object, "base", base);
  tree_set_number(object, "line", position.line);
  tree_set_number(object, "pos", position.column - 1);
  return object;
}

static const char *text_of(Builder *builder, const Syntax *node) {
  return arena_strndup(builder->arena, node->text, (size_t)node->length);
}

static const char *role_path(Builder *builder, const char *role) {
  return arena_printf(builder->arena, "Φ.%s", edition_role(builder->dialect->edition, role));
}

static const char *spelling(Builder *builder, const Syntax *node) {
  if (node->kind == SYNTAX_BOOLEAN)
    return role_path(builder, *node->text == 'T' ? "true" : "false");
  if (numeral_is_integer(node, builder->dialect)) return role_path(builder, "integer");
  if (ROLES[node->kind]) return role_path(builder, ROLES[node->kind]);
  if (SPELLINGS[node->kind]) return SPELLINGS[node->kind];
  const char *text = text_of(builder, node);
  if (node->kind != SYNTAX_POSITION) return text;
  text += strspn(text, "~0");
  return arena_printf(builder->arena, "α%s", *text ? text : "0");
}

/* Digits alone make the same name at 11:14 and at 111:4, so the second gets a dash. */
static const char *auto_name(Builder *builder, Position position) {
  char *name = arena_printf(builder->arena, "a🌵%d%d", position.line, position.column - 1);
  if (dialect_has(builder->dialect, FEATURE_HANDLES) || map_get(&builder->auto_names, name))
    return arena_printf(builder->arena, "a🌵%d-%d", position.line, position.column - 1);
  map_put(&builder->auto_names, name, name);
  return name;
}

static xmlNodePtr add_expression(Builder *builder, xmlNodePtr parent, const Syntax *node) {
  Phrase phrase = phrase_of(node);
  return add_phrase(builder, parent, &phrase);
}

static void add_lines(Builder *builder, xmlNodePtr parent, const Syntax *block) {
  for (size_t i = 0; block && i < block->count; i++)
    if (block->children[i].kind == SYNTAX_LINE)
      add_expression(builder, parent, &block->children[i]);
}

static void add_voids(Builder *builder, xmlNodePtr object, const Syntax *formation) {
  for (size_t i = 0; i < formation->count; i++) {
    bool is_vararg = formation->children[i].kind == SYNTAX_VARARG;
    const Syntax *name = is_vararg ? formation->children[i].children : &formation->children[i];
    bool is_spelled = dialect_has(builder->dialect, FEATURE_RECEIVER_VOID);
    xmlNodePtr added = add_object(object, "∅", name->position);
    tree_set(added, "name", is_spelled ? spelling(builder, name) : text_of(builder, name));
    if (is_vararg) tree_set(added, "vararg", "");
  }
}

static xmlNodePtr add_identity(xmlNodePtr parent, Position position) {
  xmlNodePtr object = add_object(parent, NULL, position);
  tree_set(add_object(object, "∅", position), "name", "x");
  tree_set(add_object(object, "x", position), "name", SPELLINGS[SYNTAX_PHI]);
  return object;
}

static xmlNodePtr add_formation(Builder *builder, xmlNodePtr parent, const Phrase *phrase) {
  const Syntax *node = phrase->head;
  xmlNodePtr object = add_object(parent, NULL, node->position);
  if (node->kind == SYNTAX_FORMATION) {
    add_voids(builder, object, node);
    return object;
  }
  if (node->kind == SYNTAX_AUTO_PHI) tree_set(object, "name", auto_name(builder, node->position));
  Phrase decoratee = phrase_of_decoratee(phrase);
  tree_set(add_phrase(builder, object, &decoratee), "name", SPELLINGS[SYNTAX_PHI]);
  add_voids(builder, object, syntax_last(node));
  return object;
}

static xmlNodePtr add_literal(Builder *builder, xmlNodePtr parent, const Syntax *literal) {
  xmlNodePtr object = add_object(parent, spelling(builder, literal), literal->position);
  xmlNodePtr bytes = literal->kind == SYNTAX_BYTES
                         ? object
                         : add_object(object, role_path(builder, "bytes"), literal->position);
  tree_set_text(add_object(bytes, NULL, literal->position),
                literal_bytes(literal, builder->dialect, builder->arena, builder->diagnostics));
  return object;
}

static xmlNodePtr add_dispatch(Builder *builder, xmlNodePtr parent, const Syntax *node) {
  const Syntax *attribute = syntax_last(node);
  const char *base = arena_printf(builder->arena, ".%s", spelling(builder, attribute));
  if (node->kind == SYNTAX_DISPATCH) add_expression(builder, parent, node->children);
  Position dot = attribute->position;
  dot.column -= syntax_is_fragile(node) ? 2 : 1;
  xmlNodePtr object =
      add_object(parent, base, node->kind == SYNTAX_REVERSED ? node->position : dot);
  if (node->kind != SYNTAX_REVERSED) tree_set(object, "method", "");
  if (syntax_is_fragile(node)) tree_set(object, "fragile", "");
  return object;
}

/* An object whose base a pass will find. */
static xmlNodePtr add_marker(xmlNodePtr parent, const char *mark, Position position) {
  xmlNodePtr object = add_object(parent, "", position);
  tree_set(object, mark, "");
  return object;
}

/* `x'` and `...x` are `x` with a mark. */
static xmlNodePtr add_marked(Builder *builder, xmlNodePtr parent, const Syntax *node) {
  xmlNodePtr object = add_expression(builder, parent, node->children);
  if (node->kind == SYNTAX_COPY)
    tree_set(object, "copy", "");
  else
    tree_set(object, "as", VARIADIC_VOID);
  return object;
}

static xmlNodePtr add_named_group(Builder *builder, xmlNodePtr parent, const Syntax *group) {
  Phrase named = phrase_of_attribute(group);
  return add_phrase(builder, parent, &named);
}

static xmlNodePtr add_head(Builder *builder, xmlNodePtr parent, const Phrase *phrase) {
  const Syntax *head = phrase->head;
  switch (head->kind) {
  case SYNTAX_FORMATION:
  case SYNTAX_ONLY_PHI:
  case SYNTAX_AUTO_PHI: return add_formation(builder, parent, phrase);
  case SYNTAX_APPLICATION: return add_expression(builder, parent, head);
  case SYNTAX_COPY:
  case SYNTAX_SPREAD: return add_marked(builder, parent, head);
  case SYNTAX_GROUP: return add_named_group(builder, parent, head);
  case SYNTAX_PIPE: return add_marker(parent, "pipe", head->position);
  case SYNTAX_SELF: return add_marker(parent, "self", head->position);
  case SYNTAX_DISPATCH:
  case SYNTAX_METHOD:
  case SYNTAX_REVERSED: return add_dispatch(builder, parent, head);
  case SYNTAX_NUMBER:
  case SYNTAX_BYTES:
  case SYNTAX_STRING:
  case SYNTAX_TEXT: return add_literal(builder, parent, head);
  default: break;
  }
  /* XMIR has no way to apply a formation in place, so `I 5` applies an object of the library. */
  if (head->kind == SYNTAX_IDENTITY && !phrase->count && !phrase->block)
    return add_identity(parent, head->position);
  xmlNodePtr object = add_object(parent, spelling(builder, head), head->position);
  if (head->kind == SYNTAX_STAR) tree_set(object, "star", "");
  return object;
}

static void write_path(Builder *builder, Text *path, const Syntax *node) {
  if (node->kind == SYNTAX_DISPATCH) {
    write_path(builder, path, node->children);
    text_printf(path, ".%s", spelling(builder, syntax_last(node)));
  } else {
    text_add(path, node->kind == SYNTAX_HOME ? "Φ.org.eolang" : spelling(builder, node));
  }
}

static xmlNodePtr add_compact_tuple(Builder *builder, xmlNodePtr parent, const Phrase *phrase) {
  if (dialect_has(builder->dialect, FEATURE_FREE_HEADS)) {
    xmlNodePtr object = add_head(builder, parent, phrase);
    long kept = phrase_kept_count(phrase) - (phrase->head->kind == SYNTAX_REVERSED);
    tree_set(object, "before-star", arena_printf(builder->arena, "%ld", kept));
    return object;
  }
  Text path = {.arena = builder->arena};
  write_path(builder, &path, phrase->head);
  xmlNodePtr object = add_object(parent, text_string(&path), phrase->head->position);
  const char *count = text_of(builder, phrase->star) + 1;
  tree_set(object, "before-star", *count ? count : "0");
  return object;
}

static void add_auto_suffix(Builder *builder, xmlNodePtr object, const Phrase *phrase) {
  Position position = phrase->suffix->position;
  if (dialect_has(builder->dialect, FEATURE_HANDLES)) position.column = phrase->column;
  tree_set(object, "name", auto_name(builder, position));
  const Syntax *handle = syntax_child(phrase->suffix, SYNTAX_NAME);
  if (handle) tree_set(object, "local", text_of(builder, handle));
}

/* Marks an atom, or gives a void its type. */
static void add_type(Builder *builder, xmlNodePtr object, const Phrase *phrase) {
  const Syntax *atom = syntax_child(phrase->suffix, SYNTAX_ATOM);
  if (atom) tree_set(add_object(object, NULL, atom->position), "name", "λ");
  const Syntax *type = syntax_child(phrase->suffix, SYNTAX_SIGNATURE);
  if (!type) return;
  const char *text = type_spelling(type, builder->arena);
  text = tree_printable(builder->arena, text, strlen(text));
  if (phrase->head->kind == SYNTAX_VOID) {
    tree_set(object, type_is_list(type) ? "args" : "type", text);
  } else {
    xmlNodePtr lambda = add_object(object, NULL, phrase->head->position);
    tree_set(lambda, "name", "λ");
    tree_set(lambda, "atom", text);
  }
}

/* `x!` is a constant that is named after its place. */
static void make_constant(Builder *builder, xmlNodePtr object) {
  tree_set(object, "const", "");
  tree_set(object, "name",
           arena_printf(builder->arena, "a🌵%s-%s", tree_attribute(object, "line"),
                        tree_attribute(object, "pos")));
}

static void add_suffix(Builder *builder, xmlNodePtr object, const Phrase *phrase) {
  const Syntax *suffix = phrase->suffix;
  const Syntax *name = suffix->children;
  if (suffix->kind == SYNTAX_AUTO_SUFFIX)
    add_auto_suffix(builder, object, phrase);
  else if (suffix->kind == SYNTAX_SUFFIX)
    tree_set(object, "name", spelling(builder, name));
  else if (name->kind == SYNTAX_PHI)
    tree_set(object, "name", text_of(builder, name));
  else
    tree_set(object, "name",
             arena_printf(builder->arena, "%c%s", suffix->text[0], text_of(builder, name)));
  if (syntax_child(suffix, SYNTAX_CONST)) tree_set(object, "const", "");
  if (syntax_child(suffix, SYNTAX_PRIME)) add_object(object, "ξ.xi🌵", suffix->position);
}

static xmlNodePtr add_phrase(Builder *builder, xmlNodePtr parent, const Phrase *phrase) {
  xmlNodePtr object =
      phrase->star ? add_compact_tuple(builder, parent, phrase) : add_head(builder, parent, phrase);
  for (size_t i = 0; i < phrase->count;) {
    Phrase inner = phrase->head->kind == SYNTAX_FORMATION
                       ? phrase_of_attribute(&phrase->arguments[i++])
                       : phrase_of_argument(phrase, &i);
    add_phrase(builder, object, &inner);
  }
  if (phrase->label) tree_set(object, "as", spelling(builder, phrase->label));
  if (phrase->scoped) {
    Phrase scoped = phrase_of_scoped(phrase);
    add_phrase(builder, object, &scoped);
    return object;
  }
  if (phrase->constant) make_constant(builder, object);
  if (phrase->suffix) add_suffix(builder, object, phrase);
  if (phrase->head->kind != SYNTAX_ONLY_PHI) add_lines(builder, object, phrase->block);
  add_type(builder, object, phrase);
  return object;
}

/* In a meta, a `Q` or `QQ` that starts a path is spelled as in a base. */
static const char *spell_root(Builder *builder, const char *text) {
  size_t letters = strspn(text, "Q");
  if (letters == 0 || letters > 2 || (text[letters] && text[letters] != '.')) return text;
  const char *start = SPELLINGS[letters == 1 ? SYNTAX_ROOT : SYNTAX_HOME];
  return arena_printf(builder->arena, "%s%s", start, text + letters);
}

static void add_meta(Builder *builder, xmlNodePtr metas, const Syntax *node) {
  xmlNodePtr meta = tree_add(metas, "meta", NULL);
  tree_set_number(meta, "line", node->position.line);
  tree_add(meta, "head", text_of(builder, node->children) + 1);
  xmlNodePtr tail = tree_add(meta, "tail", NULL);
  Text parts = {.arena = builder->arena};
  for (size_t i = 1; i < node->count; i++) {
    const char *part =
        tree_printable(builder->arena, node->children[i].text, (size_t)node->children[i].length);
    tree_add(meta, "part", spell_root(builder, part));
    text_printf(&parts, "%s%s", i > 1 ? " " : "", i > 1 ? part : spell_root(builder, part));
  }
  tree_set_text(tail, text_string(&parts));
}

/* Adds the comment on the adjacent lines from `first` on, and returns the last of them. */
static const Syntax *add_comment(Builder *builder, xmlNodePtr comments, const Syntax *first,
                                 const Syntax *limit) {
  Text text = {.arena = builder->arena};
  const Syntax *line = first;
  for (;; line++) {
    const char *start = line->text + (line->text[1] == ' ' ? 2 : 1);
    const char *end = line->text + line->length;
    while (end > start && (end[-1] == ' ' || end[-1] == '\t')) end--;
    text_add(&text, tree_printable(builder->arena, start, (size_t)(end - start)));
    if (line == limit || line[1].kind != SYNTAX_COMMENT) break;
    if (line[1].position.line != line->position.line + 1) break;
    text_add(&text, "\\n");
  }
  tree_set_number(tree_add(comments, "comment", text_string(&text)), "line",
                  line->position.line + 1);
  return line;
}

static void add_comments(Builder *builder, xmlNodePtr comments, const Syntax *block) {
  if (!block || !block->count) return;
  for (const Syntax *item = block->children; item <= syntax_last(block); item++) {
    if (item->kind == SYNTAX_COMMENT)
      item = add_comment(builder, comments, item, syntax_last(block));
    else
      add_comments(builder, comments, syntax_child(item, SYNTAX_BLOCK));
  }
}

static void drop_if_empty(xmlNodePtr element) {
  if (element->children) return;
  xmlUnlinkNode(element);
  xmlFreeNode(element);
}

xmlDocPtr raw_xmir(const Syntax *program, const Dialect *dialect, Arena *arena,
                   Diagnostics *diagnostics) {
  Builder builder = {dialect, arena, diagnostics, {.arena = arena}};
  const Source *source = program->position.source;
  xmlDocPtr document = tree_new("object");
  xmlNodePtr root = xmlDocGetRootElement(document);
  tree_add(root, "listing", tree_printable(arena, source->text, source->length));

  xmlNodePtr metas = tree_add(root, "metas", NULL);
  for (size_t i = 0; i < program->count; i++)
    if (program->children[i].kind == SYNTAX_META) add_meta(&builder, metas, &program->children[i]);
  drop_if_empty(metas);

  xmlNodePtr comments = tree_add(root, "comments", NULL);
  add_comments(&builder, comments, program);
  drop_if_empty(comments);

  add_lines(&builder, root, program);
  return document;
}
