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
