#include "optimize/residual.h"

void block_visit(const Block *block, void (*visit)(const Statement *, void *), void *context) {
  for (size_t i = 0; i < block->count; i++) {
    const Statement *statement = block->items[i];
    visit(statement, context);
    block_visit(&statement->then, visit, context);
    block_visit(&statement->otherwise, visit, context);
  }
}

void statement_visit(const Statement *statement, void (*visit)(const Term *, void *),
                     void *context) {
  if (statement->value) visit(statement->value, context);
  for (size_t i = 0; i < statement->arguments.count; i++)
    visit(statement->arguments.items[i], context);
}

typedef struct Tour {
  void (*visit)(const Term *, void *);
  void *context;
  bool *seen; /* by term */
} Tour;

static void tour_term(const Term *term, void *context) {
  Tour *tour = context;
  if (tour->seen[term->id]) return;
  tour->seen[term->id] = true;
  tour->visit(term, tour->context);
  for (size_t i = 0; i < term->operands.count; i++) tour_term(term->operands.items[i], tour);
}

static void tour_statement(const Statement *statement, void *tour) {
  statement_visit(statement, tour_term, tour);
}

void function_visit_terms(const Function *function, void (*visit)(const Term *, void *),
                          void *context) {
  Arena scratch = {0};
  block_visit(&function->body, tour_statement,
              &(Tour){visit, context, ARENA_ARRAY(&scratch, bool, function->terms)});
  arena_free(&scratch);
}
