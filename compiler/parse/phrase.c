#include "parse/phrase.h"

#include <stdlib.h>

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
  if (node->kind == SYNTAX_CONSTANT) {
    phrase->constant = true;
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
    phrase.column = node->position.column;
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

static bool is_named_group(const Syntax *node) {
  return without_brackets(node)->kind == SYNTAX_GROUP;
}

Phrase phrase_of_argument(const Phrase *phrase, size_t *index) {
  const Syntax *term = &phrase->arguments[(*index)++];
  Phrase argument = phrase_of(term);
  if (term->kind != SYNTAX_FORMATION) return argument;
  argument.arguments = term + 1;
  for (; *index < phrase->count && is_named_group(&phrase->arguments[*index]); ++*index)
    argument.count++;
  return argument;
}

Phrase phrase_of_scoped(const Phrase *phrase) {
  return (Phrase){.head = phrase->scoped, .suffix = phrase->suffix, .block = phrase->block};
}

long phrase_kept_count(const Phrase *phrase) {
  return phrase->star->kind == SYNTAX_STAR ? 0 : strtol(phrase->star->text + 1, NULL, 10);
}

Phrase phrase_of_decoratee(const Phrase *phrase) {
  Phrase decoratee = {.block = phrase->block};
  take_expression(&decoratee, phrase->head->children);
  take_last_argument(&decoratee);
  return decoratee;
}

static void expand_short_test(Syntax *phrase, Syntax test, Arena *arena) {
  Syntax *parts = ARENA_ARRAY(arena, Syntax, 3);
  parts[0] = (Syntax){.kind = SYNTAX_FORMATION, .text = test.text, .position = test.position};
  if (phrase->children->kind != SYNTAX_SHORT_TEST) {
    Syntax *inner = arena_copy(arena, (Syntax[]){phrase->children[0], parts[0]}, 2 * sizeof *inner);
    parts[0] = (Syntax){SYNTAX_ONLY_PHI, inner->length, inner->text, inner->position, inner, 2};
  }
  parts[1] = test;
  parts[1].kind = SYNTAX_TEST_SUFFIX;
  parts[2] = *syntax_last(phrase);
  phrase->children = parts;
  phrase->count = parts[2].kind == SYNTAX_BLOCK ? 3 : 2;
}

void expand_short_tests(Syntax *node, Arena *arena) {
  for (size_t i = 0; i < node->count; i++) expand_short_tests(&node->children[i], arena);
  for (size_t i = 0; i < node->count; i++)
    if (node->children[i].kind == SYNTAX_SHORT_TEST)
      expand_short_test(node, node->children[i], arena);
}

const Syntax *chain_start(const Syntax *node) {
  while (node->kind == SYNTAX_DISPATCH || node->kind == SYNTAX_COPY) node = node->children;
  return node;
}
