/* Each function that adds an object returns the element that stands for all of it, to take its
 * name and its arguments. A chain of methods becomes siblings, so for a chain that is the last. */
#include "parse/raw.h"

#include <libxml/chvalid.h>

#include "parse/literal.h"
#include "parse/phrase.h"
#include "source/utf8.h"
#include "support/map.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* How XMIR spells the signs of EO. */
static const char *const SPELLINGS[SYNTAX_KIND_COUNT] = {
    [SYNTAX_PHI] = "φ",
    [SYNTAX_RHO] = "ρ",
    [SYNTAX_XI] = "ξ",
    [SYNTAX_ROOT] = "Φ",
    [SYNTAX_HOME] = "Φ̇",
    [SYNTAX_STAR] = "Φ.org.eolang.tuple",
    [SYNTAX_NUMBER] = "Φ.org.eolang.number",
    [SYNTAX_BYTES] = "Φ.org.eolang.bytes",
    [SYNTAX_STRING] = "Φ.org.eolang.string",
    [SYNTAX_TEXT] = "Φ.org.eolang.string",
};

typedef struct Builder {
  Arena *arena;
  Diagnostics *diagnostics;
  Map auto_names; /* those that are taken */
} Builder;

static xmlNodePtr add_phrase(Builder *builder, xmlNodePtr parent, const Phrase *phrase);

static void set(xmlNodePtr element, const char *attribute, const char *value) {
  xmlSetProp(element, (const xmlChar *)attribute, (const xmlChar *)value);
}

static void set_number(xmlNodePtr element, const char *attribute, int number) {
  char digits[sizeof "-2147483648"];
  (void)snprintf(digits, sizeof digits, "%d", number);
  set(element, attribute, digits);
}

static xmlNodePtr add_element(xmlNodePtr parent, const char *name, const char *text) {
  return xmlNewTextChild(parent, NULL, (const xmlChar *)name, (const xmlChar *)text);
}

static xmlNodePtr add_object(xmlNodePtr parent, const char *base, Position position) {
  xmlNodePtr object = add_element(parent, "o", NULL);
  if (base) set(object, "base", base);
  set_number(object, "line", position.line);
  set_number(object, "pos", position.column - 1);
  return object;
}

static const char *text_of(Builder *builder, const Syntax *node) {
  return arena_strndup(builder->arena, node->text, (size_t)node->length);
}

/* Strings, comments and metas may hold control characters, which XML cannot. */
static const char *xml_text(Builder *builder, const char *text, size_t length) {
  Text clean = {.arena = builder->arena};
  for (size_t i = 0; i < length;) {
    uint32_t character = 0;
    size_t size = utf8_decode(text + i, length - i, &character);
    utf8_append(&clean, xmlIsCharQ(character) ? character : REPLACEMENT_CHARACTER);
    i += size ? size : 1;
  }
  return text_string(&clean);
}

static const char *spelling(Builder *builder, const Syntax *node) {
  if (SPELLINGS[node->kind]) return SPELLINGS[node->kind];
  const char *text = text_of(builder, node);
  if (node->kind != SYNTAX_POSITION) return text;
  text += strspn(text, "~0");
  return arena_printf(builder->arena, "α%s", *text ? text : "0");
}

/* Digits alone make the same name at 11:14 and at 111:4, so the second gets a dash. */
static const char *auto_name(Builder *builder, Position position) {
  char *name = arena_printf(builder->arena, "a🌵%d%d", position.line, position.column - 1);
  if (map_get(&builder->auto_names, name))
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
    const Syntax *name = &formation->children[i];
    set(add_object(object, "∅", name->position), "name", text_of(builder, name));
  }
}

static xmlNodePtr add_formation(Builder *builder, xmlNodePtr parent, const Syntax *node) {
  xmlNodePtr object = add_object(parent, NULL, node->position);
  if (node->kind == SYNTAX_FORMATION) {
    add_voids(builder, object, node);
    return object;
  }
  if (node->kind == SYNTAX_AUTO_PHI) set(object, "name", auto_name(builder, node->position));
  set(add_expression(builder, object, node->children), "name", SPELLINGS[SYNTAX_PHI]);
  add_voids(builder, object, syntax_last(node));
  return object;
}

static xmlNodePtr add_literal(Builder *builder, xmlNodePtr parent, const Syntax *literal) {
  xmlNodePtr object = add_object(parent, SPELLINGS[literal->kind], literal->position);
  xmlNodePtr bytes = literal->kind == SYNTAX_BYTES
                         ? object
                         : add_object(object, SPELLINGS[SYNTAX_BYTES], literal->position);
  xmlNodeAddContent(add_object(bytes, NULL, literal->position),
                    (const xmlChar *)literal_bytes(literal, builder->arena, builder->diagnostics));
  return object;
}

static xmlNodePtr add_dispatch(Builder *builder, xmlNodePtr parent, const Syntax *node) {
  const Syntax *attribute = syntax_last(node);
  const char *base = arena_printf(builder->arena, ".%s", spelling(builder, attribute));
  if (node->kind == SYNTAX_REVERSED) return add_object(parent, base, node->position);
  if (node->kind == SYNTAX_DISPATCH) add_expression(builder, parent, node->children);
  Position dot = attribute->position;
  dot.column--;
  xmlNodePtr object = add_object(parent, base, dot);
  set(object, "method", "");
  return object;
}

static xmlNodePtr add_head(Builder *builder, xmlNodePtr parent, const Syntax *head) {
  switch (head->kind) {
  case SYNTAX_FORMATION:
  case SYNTAX_ONLY_PHI:
  case SYNTAX_AUTO_PHI: return add_formation(builder, parent, head);
  case SYNTAX_DISPATCH:
  case SYNTAX_METHOD:
  case SYNTAX_REVERSED: return add_dispatch(builder, parent, head);
  case SYNTAX_NUMBER:
  case SYNTAX_BYTES:
  case SYNTAX_STRING:
  case SYNTAX_TEXT: return add_literal(builder, parent, head);
  default: break;
  }
  xmlNodePtr object = add_object(parent, spelling(builder, head), head->position);
  if (head->kind == SYNTAX_STAR) set(object, "star", "");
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
  Text path = {.arena = builder->arena};
  write_path(builder, &path, phrase->head);
  xmlNodePtr object = add_object(parent, text_string(&path), phrase->head->position);
  const char *count = text_of(builder, phrase->star) + 1;
  set(object, "before-star", *count ? count : "0");
  return object;
}

static void add_suffix(Builder *builder, xmlNodePtr object, const Syntax *suffix) {
  const Syntax *name = suffix->children;
  if (suffix->kind == SYNTAX_AUTO_SUFFIX)
    set(object, "name", auto_name(builder, suffix->position));
  else if (suffix->kind == SYNTAX_SUFFIX)
    set(object, "name", spelling(builder, name));
  else if (name->kind == SYNTAX_PHI)
    set(object, "name", text_of(builder, name));
  else
    set(object, "name", arena_printf(builder->arena, "+%s", text_of(builder, name)));
  if (syntax_child(suffix, SYNTAX_CONST)) set(object, "const", "");
  if (syntax_child(suffix, SYNTAX_PRIME)) add_object(object, "ξ.xi🌵", suffix->position);
}

static xmlNodePtr add_phrase(Builder *builder, xmlNodePtr parent, const Phrase *phrase) {
  xmlNodePtr object = phrase->star ? add_compact_tuple(builder, parent, phrase)
                                   : add_head(builder, parent, phrase->head);
  for (size_t i = 0; i < phrase->count; i++) {
    const Syntax *term = &phrase->arguments[i];
    Phrase inner =
        phrase->head->kind == SYNTAX_FORMATION ? phrase_of_attribute(term) : phrase_of(term);
    add_phrase(builder, object, &inner);
  }
  if (phrase->label) set(object, "as", spelling(builder, phrase->label));
  if (phrase->scoped) {
    Phrase scoped = phrase_of_scoped(phrase);
    add_phrase(builder, object, &scoped);
    return object;
  }
  if (phrase->suffix) add_suffix(builder, object, phrase->suffix);
  add_lines(builder, object, phrase->block);
  const Syntax *atom = syntax_child(phrase->suffix, SYNTAX_ATOM);
  if (atom) set(add_object(object, NULL, atom->position), "name", "λ");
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
  xmlNodePtr meta = add_element(metas, "meta", NULL);
  set_number(meta, "line", node->position.line);
  add_element(meta, "head", text_of(builder, node->children) + 1);
  xmlNodePtr tail = add_element(meta, "tail", NULL);
  Text parts = {.arena = builder->arena};
  for (size_t i = 1; i < node->count; i++) {
    const char *part = xml_text(builder, node->children[i].text, (size_t)node->children[i].length);
    add_element(meta, "part", spell_root(builder, part));
    text_printf(&parts, "%s%s", i > 1 ? " " : "", i > 1 ? part : spell_root(builder, part));
  }
  xmlNodeAddContent(tail, (const xmlChar *)text_string(&parts));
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
    text_add(&text, xml_text(builder, start, (size_t)(end - start)));
    if (line == limit || line[1].kind != SYNTAX_COMMENT) break;
    if (line[1].position.line != line->position.line + 1) break;
    text_add(&text, "\\n");
  }
  set_number(add_element(comments, "comment", text_string(&text)), "line", line->position.line + 1);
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

xmlDocPtr raw_xmir(const Syntax *program, Arena *arena, Diagnostics *diagnostics) {
  Builder builder = {arena, diagnostics, {.arena = arena}};
  const Source *source = program->position.source;
  xmlDocPtr document = xmlNewDoc((const xmlChar *)"1.0");
  document->encoding = xmlStrdup((const xmlChar *)"UTF-8");
  xmlNodePtr root = xmlNewDocNode(document, NULL, (const xmlChar *)"object", NULL);
  xmlDocSetRootElement(document, root);
  add_element(root, "listing", xml_text(&builder, source->text, source->length));

  xmlNodePtr metas = add_element(root, "metas", NULL);
  for (size_t i = 0; i < program->count; i++)
    if (program->children[i].kind == SYNTAX_META) add_meta(&builder, metas, &program->children[i]);
  drop_if_empty(metas);

  xmlNodePtr comments = add_element(root, "comments", NULL);
  add_comments(&builder, comments, program);
  drop_if_empty(comments);

  add_lines(&builder, root, program);
  return document;
}
