/* A step replaces one node: by the simplest expression of its type, by one of that type from
 * inside it, or by itself without one attribute or element. So a program stays well formed and
 * still ends. Steps are tried a batch at a time, those that save the most first. */
#include "reduce.h"

#include <stdlib.h>

#include "generate.h"

enum { BATCH = 24 };

typedef struct Step {
  Node *node;
  Node replacement;
  const char *body; /* of the program after it */
  size_t length;
} Step;

typedef struct Search {
  Arena *arena;
  const Grammar *grammar;
  Node *program;
  size_t length;
  VECTOR(Step) steps;
} Search;

static void offer(Search *search, Node *node, Node replacement) {
  Node original = *node;
  replacement.type = original.type;
  *node = replacement;
  if (tree_is_sound(search->program, search->grammar->globals)) {
    const char *body = subject_of(search->arena, search->program).body;
    Step step = {node, replacement, body, strlen(body)};
    if (step.length < search->length) VECTOR_PUSH(search->arena, search->steps, step);
  }
  *node = original;
}

static void offer_parts(Search *search, Node *node, const Node *within) {
  for (size_t i = 0; i < within->children.count; i++) {
    const Node *part = within->children.items[i].node;
    if (part->type == node->type) offer(search, node, *part);
    offer_parts(search, node, part);
  }
}

static void offer_without(Search *search, Node *node, size_t dropped) {
  Node rest = *node;
  memset(&rest.children, 0, sizeof rest.children);
  for (size_t i = 0; i < node->children.count; i++)
    if (i != dropped) VECTOR_PUSH(search->arena, rest.children, node->children.items[i]);
  offer(search, node, rest);
}

static void find_steps(Search *search, Node *node) {
  if (node->type && node != search->program) {
    const Node *simplest = generate_simplest(search->arena, search->grammar, node->type);
    if (simplest) offer(search, node, *simplest);
    offer_parts(search, node, node);
  }
  bool is_list = node->form == FORM_FORMATION || strcmp(node->word, "*") == 0;
  for (size_t i = 0; i < node->children.count; i++) {
    const Child *child = &node->children.items[i];
    bool is_decoratee = child->name && strcmp(child->name, "@") == 0;
    if (is_list && node->children.count > 1 && !is_decoratee) offer_without(search, node, i);
    find_steps(search, child->node);
  }
}

static int by_length(const void *left, const void *right) {
  const Step *a = left;
  const Step *b = right;
  return a->length == b->length ? strcmp(a->body, b->body) : (a->length > b->length) * 2 - 1;
}

/* Returns the report after the step that it took, or NULL if there is none to take. */
static const char *take_step(Search *search, Tools tools) {
  Step *steps = search->steps.items;
  if (steps) qsort(steps, search->steps.count, sizeof *steps, by_length);
  for (size_t first = 0; first < search->steps.count; first += BATCH) {
    Specimen subjects[BATCH];
    size_t count = 0;
    for (; count < BATCH && first + count < search->steps.count; count++)
      subjects[count] = (Specimen){.body = steps[first + count].body};
    compare(search->arena, tools, subjects, count);
    for (size_t i = 0; i < count; i++) {
      if (!subjects[i].difference) continue;
      *steps[first + i].node = steps[first + i].replacement;
      return subjects[i].difference;
    }
  }
  return NULL;
}

const char *reduce(Arena *arena, Tools tools, const Grammar *grammar, Node *program) {
  Specimen subject = subject_of(arena, program);
  compare(arena, tools, &subject, 1);
  const char *report = NULL;
  for (const char *next = subject.difference; next;) {
    report = next;
    Search search = {arena, grammar, program, .length = strlen(subject_of(arena, program).body)};
    find_steps(&search, program);
    next = take_step(&search, tools);
  }
  return report;
}
