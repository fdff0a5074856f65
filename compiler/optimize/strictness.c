/* Strictness: the parameters that a function needs on every path before it can fail, have an effect
 * or return. An argument for one of them may be computed before the call even if that might never
 * end, since then the call would not end either. It is a backward analysis of the residual code. */
#include "optimize/pass.h"

/* A set of terms, by id. */
typedef struct Demand {
  bool *needed;
  bool is_all; /* the path never returns */
} Demand;

typedef struct Analysis {
  Arena *arena;
  size_t size;
} Analysis;

/* An operand that an atom may skip is not needed for certain. */
static void need(Demand *demand, const Term *term) {
  if (demand->needed[term->id]) return;
  demand->needed[term->id] = true;
  size_t count = term->operands.count;
  if (term->kind == TERM_ATOM && term->atom->unless &&
      term->operands.items[0]->kind != TERM_CONSTANT)
    count = 1;
  for (size_t i = 0; i < count; i++) need(demand, term->operands.items[i]);
}

static Demand copy(const Analysis *analysis, Demand demand) {
  return (Demand){arena_copy(analysis->arena, demand.needed, analysis->size), demand.is_all};
}

static void clear(const Analysis *analysis, Demand *demand) {
  memset(demand->needed, 0, analysis->size);
  demand->is_all = false;
}

static void through_block(const Analysis *analysis, const Block *block, Demand *demand);

static void through_fork(const Analysis *analysis, const Statement *fork, Demand *demand) {
  bool is_needed = !fork->is_early || (fork->target && demand->needed[fork->target->id]);
  Demand other = copy(analysis, *demand);
  through_block(analysis, &fork->then, demand);
  through_block(analysis, &fork->otherwise, &other);
  for (size_t i = 0; i < analysis->size; i++)
    demand->needed[i] = (demand->is_all || demand->needed[i]) &&
                        (other.is_all || other.needed[i]) && !(demand->is_all && other.is_all);
  demand->is_all &= other.is_all;
  if (fork->kind == STATEMENT_IF && is_needed) need(demand, fork->value);
}

static void through_call(const Analysis *analysis, const Statement *call, Demand *demand) {
  bool is_needed = !call->is_early || demand->needed[call->target->id];
  if (call->hazard > HAZARD_DIVERGES || call->kind == STATEMENT_TAIL) clear(analysis, demand);
  for (size_t i = 0; is_needed && i < call->arguments.count; i++)
    if (call->callee->variant->strict >> i & 1) need(demand, call->arguments.items[i]);
}

static void through(const Analysis *analysis, const Statement *statement, Demand *demand) {
  switch (statement->kind) {
  case STATEMENT_IF:
  case STATEMENT_ATTEMPT: through_fork(analysis, statement, demand); break;
  case STATEMENT_CALL:
  case STATEMENT_TAIL: through_call(analysis, statement, demand); break;
  case STATEMENT_ASSIGN:
    if (demand->needed[statement->target->id]) need(demand, statement->value);
    break;
  case STATEMENT_RETURN:
    clear(analysis, demand);
    if (!statement->is_early) need(demand, statement->value);
    break;
  case STATEMENT_UNREACHABLE: demand->is_all = true; break;
  default:
    if (statement->hazard > HAZARD_DIVERGES) clear(analysis, demand);
  }
}

static void through_block(const Analysis *analysis, const Block *block, Demand *demand) {
  for (size_t i = block->count; i-- > 0;) through(analysis, block->items[i], demand);
}

uint64_t strict_parameters(const Function *function) {
  if (function->linkage != LINKAGE_CALLED) return 0;
  Arena scratch = {0};
  Analysis analysis = {&scratch, function->terms};
  Demand demand = {ARENA_ARRAY(&scratch, bool, function->terms), false};
  through_block(&analysis, &function->body, &demand);
  uint64_t strict = 0;
  for (size_t i = 0; i < function->parameters.count; i++)
    strict |= (uint64_t)(demand.is_all || demand.needed[function->parameters.items[i]->id]) << i;
  arena_free(&scratch);
  return strict;
}
