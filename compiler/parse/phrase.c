#include "parse/phrase.h"

static const Syntax *without_brackets(const Syntax *node) {
  while (node->kind == SYNTAX_GROUP && node->count == 1) node = node->children;
  return node;
}

static void take_expression(Phrase *phrase, const Syntax *written) {
  const Syntax *node = without_brackets(written);
  phrase->bracketed = node != written;
  if (node->kind == SYNTAX_BINDING) {
    phrase->label = syntax_last(node);
    phrase->bracketed |= node->children->kind == SYNTAX_GROUP;
    node = without_brackets(node->children);
  }
  phrase->head = node;
  if (node->kind != SYNTAX_APPLICATION && node->kind != SYNTAX_INLINE_FORMATION) return;
  phrase->head = without_brackets(node->children);
  phrase->arguments = node->children + 1;
  phrase->count = node->count - 1;
}

/* Two things look like a last argument and are more: a star that gathers the block into a tuple,
 * and a formation whose body the block is. */
static void take_last_argument(Phrase *phrase) {
  if (!phrase->count || phrase->bracketed || phrase->head->kind == SYNTAX_FORMATION) return;
  const Syntax *last = &phrase->arguments[phrase->count - 1];
  const Syntax *term = last->kind == SYNTAX_BINDING ? last->children : last;
  bool is_star = term->kind == SYNTAX_COUNTED_STAR || term->kind == SYNTAX_STAR;
  if (is_star && phrase->count == 1 && phrase->block) {
    phrase->star = term;
    phrase->label = term == last ? NULL : syntax_last(last);
    phrase->count--;
  } else if (last->kind == SYNTAX_FORMATION && syntax_is(phrase->suffix, SYNTAX_AUTO_SUFFIX)) {
    phrase->scoped = last;
    phrase->count--;
  }
}

/* Of a line or a group. */
static Phrase take_apart(const Syntax *node) {
  Phrase phrase = {.block = syntax_child(node, SYNTAX_BLOCK)};
  if (node->count > 1 && node->children[1].kind != SYNTAX_BLOCK) phrase.suffix = &node->children[1];
  take_expression(&phrase, node->children);
  return phrase;
}

Phrase phrase_of(const Syntax *node) {
  Phrase phrase = {0};
  if (node->kind == SYNTAX_LINE) {
    phrase = take_apart(node);
    take_last_argument(&phrase);
  } else {
    take_expression(&phrase, node);
  }
  return phrase;
}

Phrase phrase_of_attribute(const Syntax *node) {
  const Syntax *named = without_brackets(node);
  return named->kind == SYNTAX_GROUP ? take_apart(named) : phrase_of(node);
}

Phrase phrase_of_scoped(const Phrase *phrase) {
  return (Phrase){.head = phrase->scoped, .suffix = phrase->suffix, .block = phrase->block};
}

const Syntax *chain_start(const Syntax *node) {
  while (node->kind == SYNTAX_DISPATCH) node = node->children;
  return node;
}
