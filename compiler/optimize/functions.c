/* The functions of a program, and the fixed point over them. What a function assumes of a callee
 * (its result, its hazard, its strictness) only ever gets worse, and each change sends the callers
 * back to be evaluated again. */
#include "optimize/pass.h"
#include "support/text.h"

/* The budget: steps of evaluation for one pass, and passes for one function. */
enum { PASS_FUEL = 100000, MOST_PASSES = 60 };

FormationFacts *facts_of(Optimizer *optimizer, const Formation *formation) {
  FormationFacts *facts = map_get_bytes(&optimizer->facts, &formation->id, sizeof formation->id);
  if (facts) return facts;
  facts = ARENA_NEW(optimizer->arena, FormationFacts);
  facts->must_share = flow_is_identified(optimizer->flow, formation);
  map_put_bytes(&optimizer->facts, &formation->id, sizeof formation->id, facts);
  return facts;
}

/* The first function for an expression among those that led to this one. */
static Function *founder_of(Function *function, const Expr *expr) {
  while (function && function->expr != expr) function = function->variant->requester;
  return function ? function->variant->founder : NULL;
}

size_t variants_of(Function *requester, const Expr *expr) {
  const Function *founder = founder_of(requester, expr);
  return founder ? founder->variant->descendants : 0;
}

void functions_add(Arena *arena, Functions *functions, Function *function) {
  for (size_t i = functions->count; i-- > 0 && functions->count - i < 16;)
    if (functions->items[i] == function) return;
  VECTOR_PUSH(arena, *functions, function);
}

static void outdate(Optimizer *optimizer, const Functions *functions) {
  for (size_t i = 0; i < functions->count; i++) {
    Variant *variant = functions->items[i]->variant;
    if (!variant->is_outdated) VECTOR_PUSH(optimizer->arena, optimizer->queue, functions->items[i]);
    variant->is_outdated = true;
    optimizer->outdated++;
  }
}

void outdate_passers(Optimizer *optimizer, const FormationFacts *facts) {
  outdate(optimizer, &facts->passers);
}

/* Finding a function */

/* Library code goes with the user's code that it is specialized for. */
static const Module *home_of(const Expr *expr, Pieces pieces, const Module *requester) {
  if (!expr->module->unit->in_library) return expr->module;
  for (size_t i = 0; i < pieces.count; i++) {
    const Formation *formation = pieces.items[i].formation;
    if (formation && !formation->module->unit->in_library) return formation->module;
  }
  return requester;
}

static void add_word(Text *key, uintptr_t word) { text_append(key, &word, sizeof word); }

static Text key_of(Arena *arena, const Function *function, Pieces pieces, const Step *steps) {
  Text key = {.arena = arena};
  add_word(&key, function->linkage);
  add_word(&key, (uintptr_t)function->expr);
  add_word(&key, (uintptr_t)function->home);
  for (size_t i = 0; i < pieces.count; i++) {
    Piece piece = pieces.items[i];
    Shape shape = piece.shape;
    uint8_t marks[] = {piece.status,  shape.kind,        shape.native,
                       shape.type,    shape.is_raw,      shape.is_orphan,
                       piece.is_heap, piece.is_observed, piece.is_kept};
    text_append(&key, marks, sizeof marks);
    add_word(&key, piece.formation ? (uintptr_t)piece.formation : piece.same);
  }
  for (; steps; steps = steps->next) {
    add_word(&key, steps->kind);
    add_word(&key, steps->expr ? (uintptr_t)steps->expr : (uintptr_t)steps->name);
  }
  return key;
}

static const Step *keep_steps(Arena *arena, const Step *steps) {
  if (!steps) return NULL;
  Step *copy = arena_copy(arena, steps, sizeof *steps);
  copy->next = keep_steps(arena, steps->next);
  return copy;
}

static Function *function_new(Optimizer *optimizer, Function function, Pieces pieces,
                              const Step *steps) {
  Arena *arena = optimizer->arena;
  Variant *variant = function.variant = ARENA_NEW(arena, Variant);
  pieces.items = arena_copy(arena, pieces.items, pieces.count * sizeof(Piece));
  *variant = (Variant){.pieces = pieces, .steps = keep_steps(arena, steps), .strict = UINT64_MAX};
  variant->hints.arena = variant->lazy_arguments.arena = arena;
  if (function.linkage != LINKAGE_CALLED) variant->result = (Shape){.kind = VALUE_UNKNOWN};
  VECTOR_PUSH(arena, optimizer->variants_made, variant);
  return arena_copy(arena, &function, sizeof function);
}

Function *function_for(Optimizer *optimizer, Linkage linkage, const Expr *expr, Pieces pieces,
                       const Step *steps, Function *requester) {
  Function wanted = {.linkage = linkage,
                     .expr = expr,
                     .home = requester ? home_of(expr, pieces, requester->home) : expr->module};
  Arena scratch = {0};
  Text key = key_of(&scratch, &wanted, pieces, steps);
  Function *function = map_get_bytes(&optimizer->functions, key.data, key.length);
  if (!function) {
    function = function_new(optimizer, wanted, pieces, steps);
    map_put_bytes(&optimizer->functions, key.data, key.length, function);
    Function *founder = founder_of(requester, expr);
    function->variant->requester = requester;
    function->variant->founder = founder ? founder : function;
    function->variant->founder->variant->descendants++;
  }
  arena_free(&scratch);
  return function;
}

Function *entry_for(Optimizer *optimizer, const Expr *expr, StepKind kind) {
  const Formation *scope = expr->scope;
  Piece self = {.status = CELL_RESOLVED, {.kind = VALUE_NATIVE, NATIVE_TUPLE}};
  if (scope)
    self = (Piece){.status = CELL_RESOLVED, {.kind = VALUE_UNKNOWN}, scope, .is_heap = true};
  return function_for(optimizer, LINKAGE_ENTRY, expr, (Pieces){&self, 1, 1},
                      &(Step){.kind = kind, .is_tail = true}, NULL);
}

/* Evaluating a function */

static void evaluate_body(Pass *pass) {
  Cells lazy = {0};
  Value scope = pattern_instantiate(pass, &lazy);
  if (pass->variant->effort != EFFORT_NONE) {
    evaluate_versioned(pass, scope, lazy);
    return;
  }
  remark(pass, pass->function->expr,
         "this takes the general path: it is over the optimizer's budget", NULL);
  pass->is_cold = true;
  resume(pass, evaluate_generally(pass, pass->function->expr, scope), pass->variant->steps);
}

/* Returns whether the pass holds. */
static bool run_pass(Optimizer *optimizer, Function *function, Hazard *hazard) {
  Variant *variant = function->variant;
  Arena scratch = {0};
  arena_free(&variant->code);
  function->parameters = (Terms){0};
  function->body = (Block){0};
  memset(&function->remarks, 0, sizeof function->remarks);
  variant->entries.count = 0;
  variant->is_outdated = false;
  size_t fuel = variant->effort == EFFORT_NONE ? SIZE_MAX / 2 : PASS_FUEL;
  Pass pass = {.optimizer = optimizer,
               .ir = optimizer->ir,
               .arena = &variant->code,
               .scratch = &scratch,
               .function = function,
               .variant = variant,
               .block = &function->body,
               .fuel = fuel,
               .general = {.arena = &scratch},
               .raised = {.arena = &scratch}};
  evaluate_body(&pass);
  arena_free(&scratch);
  function->terms = pass.terms;
  *hazard = pass.hazard;
  optimizer->fuel -= optimizer->fuel > fuel - pass.fuel ? fuel - pass.fuel : optimizer->fuel;
  if (!pass.fuel && !pass.is_stale && variant->effort != EFFORT_NONE) variant->effort++;
  return pass.fuel && !pass.is_stale;
}

static void specialize(Optimizer *optimizer, Function *function) {
  Variant *variant = function->variant;
  variant->is_begun = true;
  do {
    Shape result = variant->result;
    Hazard hazard = HAZARD_NONE;
    if (++variant->passes > MOST_PASSES || !optimizer->fuel) variant->effort = EFFORT_NONE;
    bool holds = run_pass(optimizer, function, &hazard);
    uint64_t strict = holds ? variant->strict & strict_parameters(function) : variant->strict;
    if (!holds || hazard < function->hazard) hazard = function->hazard;
    bool has_changed = !shape_equal(result, variant->result) || hazard != function->hazard ||
                       strict != variant->strict;
    function->result = variant->result.type;
    function->hazard = hazard;
    variant->strict = strict;
    if (has_changed) outdate(optimizer, &variant->callers);
    variant->is_outdated |= !holds;
  } while (variant->is_outdated);
}

void function_begin(Optimizer *optimizer, Function *function) {
  if (!function->variant->is_begun) specialize(optimizer, function);
}

void functions_settle(Optimizer *optimizer) {
  while (optimizer->queue.count) {
    Function *function = optimizer->queue.items[--optimizer->queue.count];
    if (function->variant->is_outdated) specialize(optimizer, function);
  }
}
