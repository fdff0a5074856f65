/* Tree-sitter stops at the first fault, and its stack is limited, so the tree that is read here is
 * sound and shallow enough to recurse over. Nodes are visited in the order of the text. */
#include "phi/parse.h"

#include <math.h>
#include <stdlib.h>

#include "parse/tree.h"
#include "phi/literal.h"
#include "source/utf8.h"
#include "support/map.h"

const TSLanguage *tree_sitter_phi(void);

typedef struct Parser {
  Arena *arena;
  const Source *source;
  Diagnostics *diagnostics;
  PhiProgram program;
  Map signatures; /* by the name of a function */
  SourceCursor place;
  bool too_deep;
} Parser;

typedef struct Nodes {
  TSNode *items;
  size_t count;
} Nodes;

static bool is(TSNode node, const char *type) { return strcmp(ts_node_type(node), type) == 0; }

static Nodes children_of(const Parser *parser, TSNode node) {
  Nodes nodes = {ARENA_ARRAY(parser->arena, TSNode, ts_node_child_count(node)), 0};
  TSTreeCursor cursor = ts_tree_cursor_new(node);
  for (bool more = ts_tree_cursor_goto_first_child(&cursor); more;
       more = ts_tree_cursor_goto_next_sibling(&cursor)) {
    TSNode child = ts_tree_cursor_current_node(&cursor);
    if (ts_node_is_named(child) && !is(child, "comment")) nodes.items[nodes.count++] = child;
  }
  ts_tree_cursor_delete(&cursor);
  return nodes;
}

static char *text_of(const Parser *parser, TSNode node) {
  uint32_t start = ts_node_start_byte(node);
  return arena_strndup(parser->arena, parser->source->text + start, ts_node_end_byte(node) - start);
}

static Position position_of(Parser *parser, TSNode node) {
  return source_advance(&parser->place, ts_node_start_byte(node));
}

/* Words */

static const char *read_name(const Parser *parser, TSNode node) {
  char *name = text_of(parser, node);
  if (*name == '@') return PHI_DECORATEE;
  if (*name == '^') return PHI_PARENT;
  if (*name != '`') return name;
  char *end = name;
  for (const char *at = name + 1; at[1]; at += 1 + (*at == '`')) *end++ = *at;
  *end = '\0';
  return name;
}

static PhiSelector read_selector(const Parser *parser, TSNode node) {
  if (is(node, "name")) return (PhiSelector){.name = read_name(parser, node)};
  const char *text = text_of(parser, node);
  return (PhiSelector){.index = strtoul(text + strcspn(text, "0123456789"), NULL, 10)};
}

static uint32_t read_code(const Parser *parser, const char *digits) {
  const uint8_t *bytes = phi_data_read(parser->arena, digits, 4).bytes;
  return (uint32_t)bytes[0] << 8 | bytes[1];
}

/* Reads \uXXXX, or a surrogate pair of them, and returns what follows. */
static const char *read_unicode(const Parser *parser, Text *text, const char *at) {
  uint32_t code = read_code(parser, at + 2);
  at += 6;
  uint32_t low = code >> 10 == 0x36 && strncmp(at, "\\u", 2) == 0 ? read_code(parser, at + 2) : 0;
  if (low >> 10 == 0x37) {
    code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
    at += 6;
  } else if (code >> 11 == 0x1B) {
    report(parser->diagnostics, SEVERITY_ERROR, parser->place.position,
           "this string has half a surrogate pair");
  }
  utf8_append(text, code);
  return at;
}

static PhiData read_string(const Parser *parser, TSNode node) {
  static const char LETTERS[] = "\"\\nrtbf";
  static const char MEANINGS[] = "\"\\\n\r\t\b\f";
  Text text = {.arena = parser->arena};
  for (const char *at = text_of(parser, node) + 1; *at && *at != '"';) {
    if (*at != '\\') {
      text_append(&text, at++, 1);
    } else if (at[1] == 'u') {
      at = read_unicode(parser, &text, at);
    } else if (at[1] == 'x') {
      text_append(&text, phi_data_read(parser->arena, at + 2, 2).bytes, 1);
      at += 4;
    } else {
      text_append(&text, &MEANINGS[strchr(LETTERS, at[1]) - LETTERS], 1);
      at += 2;
    }
  }
  return (PhiData){(const uint8_t *)text_string(&text), text.length};
}

/* Formations */

static Phi *read_expression(Parser *parser, TSNode node);

typedef struct Draft {
  Phi formation;
  PhiBindings bindings;
  Map keys;
} Draft;

static Draft draft_at(Parser *parser, TSNode node) {
  return (Draft){.formation = {.position = position_of(parser, node)},
                 .keys = {.arena = parser->arena}};
}

static const char *claim(Parser *parser, Draft *draft, TSNode node, const char *key) {
  if (map_get(&draft->keys, key))
    report(parser->diagnostics, SEVERITY_ERROR, position_of(parser, node),
           "this formation has `%s` already", key);
  map_put(&draft->keys, key, draft);
  return key;
}

static void add_void(Parser *parser, Draft *draft, TSNode name) {
  VECTOR_PUSH(parser->arena, draft->bindings,
              (PhiBinding){claim(parser, draft, name, read_name(parser, name)), NULL});
}

static Phi *read_formation(Parser *parser, TSNode node, Draft draft);

/* τ(a, b) ↦ ⟦…⟧ */
static Phi *read_abstract(Parser *parser, Nodes parts) {
  Draft draft = draft_at(parser, parts.items[0]);
  for (size_t i = 1; i + 1 < parts.count; i++) add_void(parser, &draft, parts.items[i]);
  return read_formation(parser, parts.items[parts.count - 1], draft);
}

static void read_pair(Parser *parser, Draft *draft, TSNode node) {
  Arena *arena = parser->arena;
  Nodes parts = children_of(parser, node);
  const char *text = text_of(parser, parts.items[0]);
  if (is(node, "delta")) {
    claim(parser, draft, node, "Δ");
    PhiData data = phi_data_read(arena, text, strlen(text));
    draft->formation.data = arena_copy(arena, &data, sizeof data);
  } else if (is(node, "lambda")) {
    claim(parser, draft, node, "λ");
    const char *signature = map_get(&parser->signatures, text);
    PhiFunction function = {text, signature ? signature : ""};
    draft->formation.function = arena_copy(arena, &function, sizeof function);
  } else {
    add_void(parser, draft, parts.items[0]);
    PhiBinding *binding = &draft->bindings.items[draft->bindings.count - 1];
    if (is(node, "attached")) binding->value = read_expression(parser, parts.items[1]);
    if (is(node, "abstract")) binding->value = read_abstract(parser, parts);
  }
}

static Phi *read_formation(Parser *parser, TSNode node, Draft draft) {
  Nodes pairs = children_of(parser, node);
  for (size_t i = 0; i < pairs.count; i++) read_pair(parser, &draft, pairs.items[i]);
  draft.formation.bindings = draft.bindings.items;
  draft.formation.count = draft.bindings.count;
  return phi_new(parser->arena, draft.formation);
}

/* Expressions */

static Phi *read_head(Parser *parser, TSNode node) {
  Arena *arena = parser->arena;
  PhiLiterals literals = {arena, parser->program.edition};
  if (is(node, "formation")) return read_formation(parser, node, draft_at(parser, node));
  if (is(node, "global")) return phi_global(arena, "");
  if (is(node, "home")) return phi_global(arena, "org.eolang");
  if (is(node, "terminator")) return phi_new(arena, (Phi){.kind = PHI_TERMINATOR});
  if (is(node, "string")) return phi_literal(literals, "string", read_string(parser, node));
  if (is(node, "number")) {
    double number = strtod(text_of(parser, node), NULL);
    if (!isfinite(number))
      report(parser->diagnostics, SEVERITY_ERROR, parser->place.position,
             "this number is too large");
    return phi_number(literals, number);
  }
  Phi *this = phi_new(arena, (Phi){.kind = PHI_THIS});
  return is(node, "name") ? phi_dispatch(arena, this, read_name(parser, node)) : this;
}

static Phi *place(Parser *parser, Phi *term, Position position) {
  term->position = position;
  if (term->depth > PHI_MAX_DEPTH && !parser->too_deep) {
    report(parser->diagnostics, SEVERITY_ERROR, position, "this nests more than %d deep",
           PHI_MAX_DEPTH);
    parser->too_deep = true;
  }
  return term;
}

static Phi *read_application(Parser *parser, Phi *subject, TSNode node) {
  Nodes arguments = children_of(parser, node);
  for (size_t i = 0; i < arguments.count; i++) {
    TSNode value = arguments.items[i];
    Position position = position_of(parser, value);
    PhiSelector selector = {.index = i};
    if (is(value, "argument")) {
      Nodes parts = children_of(parser, value);
      selector = read_selector(parser, parts.items[0]);
      value = parts.items[1];
    }
    Phi *argument = read_expression(parser, value);
    subject = place(parser, phi_apply(parser->arena, subject, selector, argument), position);
  }
  return subject;
}

static Phi *read_expression(Parser *parser, TSNode node) {
  Nodes parts = children_of(parser, node);
  Position start = position_of(parser, node);
  Phi *term = place(parser, read_head(parser, parts.items[0]), start);
  for (size_t i = 1; i < parts.count; i++) {
    if (is(parts.items[i], "application")) {
      term = read_application(parser, term, parts.items[i]);
      continue;
    }
    TSNode name = children_of(parser, parts.items[i]).items[0];
    Phi dispatch = {.kind = PHI_DISPATCH, .subject = term, .selector = read_selector(parser, name)};
    term = place(parser, phi_new(parser->arena, dispatch), position_of(parser, name));
  }
  return term;
}

static Phi *read_top(Parser *parser, TSNode node) {
  parser->program.is_universe = is(node, "program");
  if (!parser->program.is_universe) return read_expression(parser, node);
  Nodes parts = children_of(parser, node);
  if (parts.count && is(parts.items[parts.count - 1], "formation"))
    node = parts.items[parts.count - 1];
  return read_formation(parser, node, draft_at(parser, node));
}

/* The file as a whole */

static char *next_word(const Parser *parser, const char **line) {
  size_t length = strcspn(*line, " \n");
  char *word = arena_strndup(parser->arena, *line, length);
  *line += length + strspn(*line + length, " ");
  return word;
}

static void read_meta(Parser *parser, const char *rest) {
  const char *head = next_word(parser, &rest);
  size_t offset = (size_t)(rest - parser->source->text);
  const char *name = next_word(parser, &rest);
  if (strcmp(head, "+atom") == 0)
    map_put(&parser->signatures, name, arena_strndup(parser->arena, rest, strcspn(rest, "\n")));
  if (strcmp(head, "+member") == 0) VECTOR_PUSH(parser->arena, parser->program.members, name);
  if (strcmp(head, "+edition") != 0) return;
  parser->program.edition = edition_find(name);
  parser->program.declares_edition = parser->program.edition != NULL;
  if (!parser->program.edition)
    report(parser->diagnostics, SEVERITY_ERROR, source_position(parser->source, offset),
           "unknown edition `%s`", name);
}

/* What EO says in metas stands in the comments at the top, which other tools pass over. */
static void read_metas(Parser *parser) {
  size_t errors = parser->diagnostics->errors;
  const char *at = parser->source->text;
  for (at += strspn(at, " \n"); *at == '#' && parser->diagnostics->errors == errors;
       at += strspn(at, " \n")) {
    read_meta(parser, at + strspn(at, "# "));
    at += strcspn(at, "\n");
  }
  PhiProgram *program = &parser->program;
  program->has_edition = program->edition != NULL;
  for (size_t i = 0; !program->edition; i++)
    if (strcmp(edition_role(edition_at(i), "bytes"), "bytes") == 0)
      program->edition = edition_at(i);
}

static void report_fault(const Parser *parser, TreeFault fault) {
  const char *at = fault.at + strspn(fault.at, " \t\n");
  Position position = source_position(parser->source, (size_t)(at - parser->source->text));
  int length = 1;
  while (*at && utf8_is_continuation(at[length])) length++;
  if (fault.too_deep)
    report(parser->diagnostics, SEVERITY_ERROR, position, "too many brackets are open here");
  else if (!*at)
    report(parser->diagnostics, SEVERITY_ERROR, position, "the φ-expression is not finished");
  else if (*at == '"')
    report(parser->diagnostics, SEVERITY_ERROR, position,
           "this string is out of place, is not closed, or has an unknown escape");
  else if ((unsigned char)*at < ' ')
    report(parser->diagnostics, SEVERITY_ERROR, position, "unexpected character U+%04X", *at);
  else
    report(parser->diagnostics, SEVERITY_ERROR, position, "unexpected `%.*s` in a φ-expression",
           length, at);
}

PhiProgram phi_parse(const Source *source, const Edition *edition, Diagnostics *diagnostics) {
  size_t errors = diagnostics->errors;
  Parser parser = {.arena = diagnostics->arena,
                   .source = source,
                   .diagnostics = diagnostics,
                   .program.edition = edition,
                   .signatures = {.arena = diagnostics->arena},
                   .place = source_start(source)};
  read_metas(&parser);
  TreeFault fault = {0};
  TSTree *tree = tree_parse_as(tree_sitter_phi(), source, &fault, diagnostics);
  if (fault.at) report_fault(&parser, fault);
  if (!tree) return parser.program;
  Phi *term = read_top(&parser, children_of(&parser, ts_tree_root_node(tree)).items[0]);
  ts_tree_delete(tree);
  if (diagnostics->errors == errors) parser.program.term = term;
  return parser.program;
}
