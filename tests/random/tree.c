#include "tree.h"

#include <ctype.h>

enum { WIDEST_LINE = 60 };

static bool has_arguments(const Node *node) {
  return node->children.count > (node->form == FORM_DISPATCH ? 1 : 0);
}

/* What follows a dispatch with `?.` is expected to have it too. */
static const char *dot(const Node *node) {
  while (node->form == FORM_DISPATCH && !node->doubtful) node = node->children.items[0].node;
  return node->doubtful ? "?." : ".";
}

static bool write_flat(Text *line, const Node *node);

static bool write_operand(Text *line, const Node *node) {
  if (has_arguments(node)) text_add(line, "(");
  if (!write_flat(line, node)) return false;
  if (has_arguments(node)) text_add(line, ")");
  return true;
}

/* The horizontal notation; false if the node has none that is short. */
static bool write_flat(Text *line, const Node *node) {
  if (node->form == FORM_FORMATION || line->length > WIDEST_LINE) return false;
  size_t next = 0;
  if (node->form == FORM_DISPATCH) {
    if (!write_operand(line, node->children.items[next++].node)) return false;
    text_add(line, dot(node));
  }
  text_add(line, node->word);
  for (; next < node->children.count; next++) {
    const Child *argument = &node->children.items[next];
    text_add(line, " ");
    if (!write_operand(line, argument->node)) return false;
    if (argument->name) text_printf(line, ":%s", argument->name);
  }
  return true;
}

/* Returns whether the children are on the line too. */
static bool write_head(Text *text, const Node *node, bool is_bound) {
  Text line = {.arena = text->arena};
  if (!(is_bound && has_arguments(node)) && write_flat(&line, node)) {
    text_add(text, text_string(&line));
    return true;
  }
  if (node->form != FORM_FORMATION) {
    text_printf(text, "%s%s", node->word, node->form == FORM_DISPATCH ? dot(node) : "");
    return false;
  }
  text_add(text, "[");
  for (size_t i = 0; i < node->voids.count && !node->void_arrow; i++)
    text_printf(text, "%s%s", i ? " " : "", node->voids.items[i]);
  text_add(text, "]");
  return false;
}

static void write_child(Text *text, Child child, bool is_attribute, int depth) {
  const Node *node = child.node;
  text_printf(text, "%*s", depth * 2, "");
  if (child.constant && node->form == FORM_FORMATION) { /* which EO has no notation for */
    text_printf(text, "@. > %s!\n", child.name);
    write_child(text, (Child){.node = child.node}, false, depth + 1);
    return;
  }
  bool is_complete = write_head(text, node, child.name && !is_attribute);
  const char *arrow = child.handle ? " >> " : " > ";
  if (child.name)
    text_printf(text, "%s%s%s", is_attribute ? arrow : ":", child.name, child.constant ? "!" : "");
  if (!is_attribute && node->form == FORM_FORMATION && !node->closed) text_add(text, " >>");
  text_add(text, "\n");
  if (!is_complete) tree_print_body(text, node, depth + 1);
}

void tree_print_body(Text *text, const Node *formation, int depth) {
  for (size_t i = 0; i < formation->voids.count && formation->void_arrow; i++)
    text_printf(text, "%*s? %s %s\n", depth * 2, "", formation->void_arrow,
                formation->voids.items[i]);
  for (size_t i = 0; i < formation->children.count; i++)
    write_child(text, formation->children.items[i], formation->form == FORM_FORMATION, depth);
}

typedef struct Nesting {
  const Node *formation;
  const struct Nesting *outer;
} Nesting;

static bool is_defined(const char *word, const Nesting *nesting, const char *const *globals) {
  for (; nesting; nesting = nesting->formation->closed ? NULL : nesting->outer) {
    const Node *formation = nesting->formation;
    for (size_t i = 0; i < formation->voids.count; i++)
      if (strcmp(formation->voids.items[i], word) == 0) return true;
    for (size_t i = 0; i < formation->children.count; i++)
      if (strcmp(formation->children.items[i].name, word) == 0) return true;
  }
  while (*globals && strcmp(*globals, word) != 0) globals++;
  return *globals != NULL;
}

static bool is_sound(const Node *node, const Nesting *nesting, const char *const *globals) {
  Nesting inner = {node, nesting};
  if (node->form == FORM_FORMATION) nesting = &inner;
  bool is_name = node->form <= FORM_APPLICATION && islower((unsigned char)*node->word);
  if (is_name && !is_defined(node->word, nesting, globals)) return false;
  for (size_t i = 0; i < node->children.count; i++)
    if (!is_sound(node->children.items[i].node, nesting, globals)) return false;
  return true;
}

bool tree_is_sound(const Node *formation, const char *const *globals) {
  return is_sound(formation, NULL, globals);
}
