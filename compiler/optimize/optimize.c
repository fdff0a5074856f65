/* From the roots to all the specialized code that they use. */
#include "optimize/optimize.h"

#include "ir/symbol.h"
#include "optimize/pass.h"

/* The steps of evaluation that a whole program may take: a base, and so many per expression. */
enum { BASE_FUEL = 4000000, FUEL_PER_EXPRESSION = 300 };

typedef struct Collector {
  Arena *arena;
  Functions *callees;
} Collector;

static void collect_closure(const Term *term, void *context) {
  Collector *collector = context;
  if (!term->function) return;
  term->function->is_enclosed = true;
  VECTOR_PUSH(collector->arena, *collector->callees, term->function);
}

static void collect_callee(const Statement *statement, void *context) {
  Collector *collector = context;
  if (statement->callee) VECTOR_PUSH(collector->arena, *collector->callees, statement->callee);
}

static void list_callees(Optimizer *optimizer, Function *function) {
  Collector collector = {optimizer->arena, &function->callees};
  function->callees.count = 0;
  block_visit(&function->body, collect_callee, &collector);
  function_visit_terms(function, collect_closure, &collector);
  function->needs_care = optimizer->may_catch && function->hazard > HAZARD_FAILS;
  if (function->cautious && function->needs_care)
    VECTOR_PUSH(optimizer->arena, function->callees, function->cautious);
}

static void use(Optimizer *optimizer, Functions *used, Function *function, size_t round) {
  if (function->variant->round == round) return;
  function->variant->round = round;
  VECTOR_PUSH(optimizer->arena, *used, function);
}

static const Formation *decorated_by(const Function *function) {
  const Formation *scope = function->expr->scope;
  return scope && scope->decoratee && scope->decoratee->value == function->expr ? scope : NULL;
}

/* Where the entry of a recursion cannot get far, because its decoratees are observed, a shortcut
 * serves at least dataization. */
static void use_entries(Optimizer *optimizer, Functions *used, const Function *function,
                        size_t round) {
  const Variant *variant = function->variant;
  for (size_t i = 0; i < variant->entries.count; i++)
    use(optimizer, used, variant->entries.items[i], round);
  const Formation *formation = decorated_by(function);
  if (!formation || formation->module->unit->in_library) return;

  if (function->linkage == LINKAGE_ENTRY && variant->is_held_up &&
      facts_of(optimizer, formation)->is_recursive)
    use(optimizer, used, entry_for(optimizer, function->expr, GOAL_DATA), round);
}

/* Evaluating one function may outdate another, which may then use other functions than before. */
static Functions find_used(Optimizer *optimizer, const Functions *roots) {
  for (size_t round = 1;; round++) {
    Functions used = {0};
    size_t outdated = optimizer->outdated;
    for (size_t i = 0; i < roots->count; i++) use(optimizer, &used, roots->items[i], round);
    for (size_t i = 0; i < used.count; i++) {
      Function *function = used.items[i];
      function_begin(optimizer, function);
      functions_settle(optimizer);
      list_callees(optimizer, function);
      for (size_t j = 0; j < function->callees.count; j++)
        use(optimizer, &used, function->callees.items[j], round);
      use_entries(optimizer, &used, function, round);
    }
    if (optimizer->outdated == outdated) return used;
  }
}

/* Loops: the strongly connected components of the tail calls, by Tarjan's algorithm. */

typedef struct Search {
  Arena *arena;
  Functions stack;
  size_t count;
  Function *current;
} Search;

static void connect(Search *search, Function *function);

static void follow_tail(const Statement *statement, void *context) {
  Search *search = context;
  Function *caller = search->current;
  if (statement->kind != STATEMENT_TAIL) return;
  Function *callee = statement->callee;
  if (!callee->variant->order) connect(search, callee);
  search->current = caller;
  if (!callee->loop && callee->variant->lowest < caller->variant->lowest)
    caller->variant->lowest = callee->variant->lowest;
}

static void connect(Search *search, Function *function) {
  Variant *variant = function->variant;
  variant->order = variant->lowest = ++search->count;
  VECTOR_PUSH(search->arena, search->stack, function);
  search->current = function;
  block_visit(&function->body, follow_tail, search);
  while (variant->lowest == variant->order && !function->loop)
    search->stack.items[--search->stack.count]->loop = variant->order;
}

/* The result */

static Functions *functions_at(Arena *arena, Map *map, const void *key, size_t size) {
  Functions *functions = map_get_bytes(map, key, size);
  if (!functions) map_put_bytes(map, key, size, functions = ARENA_NEW(arena, Functions));
  return functions;
}

/* A function is named after its scope and numbered within its file, so that it keeps its name when
 * other files change. */
static void place(Specialized *specialized, Arena *arena, Map *names, Function *function) {
  const Module *home = function->home;
  const Formation *scope = function->expr->scope;
  const char *stem = scope && scope->module == home ? scope->symbol : home->definition.symbol;
  if (scope && scope->module != home)
    stem = arena_printf(arena, "%s_In_%s", stem, symbol_tail(scope->symbol));
  Functions *namesakes = functions_at(arena, names, stem, strlen(stem));
  VECTOR_PUSH(arena, *namesakes, function);
  function->symbol = arena_printf(arena, "%s_S%zu", stem, namesakes->count);
  Functions *neighbours =
      functions_at(arena, &specialized->homes, (const void *)&home, sizeof(void *));
  VECTOR_PUSH(arena, *neighbours, function);
  for (size_t i = 0; i < function->callees.count; i++)
    if (function->callees.items[i]->home != home) function->callees.items[i]->is_shared = true;
  if (function->linkage != LINKAGE_ENTRY) return;
  size_t key[] = {function->expr->id, scope && function->variant->steps->kind == GOAL_DATA};
  map_put_bytes(&specialized->entries, key, sizeof key, function);
  function->is_shared = !scope;
}

/* Any member of a loop holds the code of all, so all that they mention must be visible to it. */
static void share_across_loops(const Functions *functions, Arena *arena) {
  Map homes = {.arena = arena};
  for (size_t i = 0; i < functions->count; i++) {
    Function *function = functions->items[i];
    Functions *members = functions_at(arena, &homes, &function->loop, sizeof function->loop);
    VECTOR_PUSH(arena, *members, function);
    function->members = members;
  }
  for (size_t i = 0; i < functions->count; i++) {
    const Function *function = functions->items[i];
    bool is_spread = false;
    for (size_t j = 0; j < function->members->count; j++)
      is_spread |= function->members->items[j]->home != function->home;
    for (size_t j = 0; is_spread && j < function->callees.count; j++)
      function->callees.items[j]->is_shared = true;
  }
}

static void note_entering(const Statement *statement, void *context) {
  const Function *caller = context;
  Function *callee = statement->callee;
  if (callee && (statement->kind != STATEMENT_TAIL || callee->loop != caller->loop))
    callee->is_entered = true;
}

static Functions root_functions(Optimizer *optimizer, const Roots *roots) {
  Functions functions = {0};
  for (size_t i = 0; i < roots->dataized.count; i++)
    VECTOR_PUSH(optimizer->arena, functions,
                entry_for(optimizer, roots->dataized.items[i], GOAL_DATA));
  for (size_t i = 0; i < roots->offered.count; i++) {
    const Formation *formation = roots->offered.items[i];
    for (size_t j = 0; j < formation->attributes.count; j++) {
      const Expr *value = formation->attributes.items[j].value;
      if (value && !expr_is_immediate(value))
        VECTOR_PUSH(optimizer->arena, functions, entry_for(optimizer, value, GOAL_REDUCE));
    }
    if (formation->decoratee && formation->decoratee->value)
      VECTOR_PUSH(optimizer->arena, functions,
                  entry_for(optimizer, formation->decoratee->value, GOAL_DATA));
  }
  return functions;
}

const Specialized *optimize(Ir *ir, Flow *flow, const Roots *roots) {
  Arena *arena = ir->arena;
  Optimizer optimizer = {.ir = ir,
                         .arena = arena,
                         .flow = flow,
                         .fuel = BASE_FUEL + ir->expressions.count * FUEL_PER_EXPRESSION,
                         .may_catch = roots->is_caught || flow_may_catch(flow)};
  optimizer.functions = optimizer.facts = optimizer.needs = optimizer.holders =
      (Map){.arena = arena};
  Functions root_entries = root_functions(&optimizer, roots);
  Specialized *specialized = ARENA_NEW(arena, Specialized);
  *specialized =
      (Specialized){find_used(&optimizer, &root_entries), {.arena = arena}, {.arena = arena}};
  Map names = {.arena = arena};
  Search search = {.arena = arena};
  for (size_t i = 0; i < specialized->functions.count; i++) {
    Function *function = specialized->functions.items[i];
    place(specialized, arena, &names, function);
    if (!function->variant->order) connect(&search, function);
  }
  share_across_loops(&specialized->functions, arena);
  for (size_t i = 0; i < specialized->functions.count; i++) {
    Function *function = specialized->functions.items[i];
    function->is_entered |= function->linkage != LINKAGE_CALLED;
    block_visit(&function->body, note_entering, function);
  }
  for (size_t i = 0; i < optimizer.variants_made.count; i++)
    arena_absorb(arena, &optimizer.variants_made.items[i]->code);
  return specialized;
}

static const Function *find_entry(const Specialized *specialized, const Expr *expr,
                                  bool is_shortcut) {
  size_t key[] = {expr->id, is_shortcut};
  return specialized ? map_get_bytes(&specialized->entries, key, sizeof key) : NULL;
}

const Function *specialized_entry(const Specialized *specialized, const Expr *expr) {
  return find_entry(specialized, expr, false);
}

const Function *specialized_shortcut(const Specialized *specialized, const Formation *formation) {
  const Expr *decoratee = formation->decoratee ? formation->decoratee->value : NULL;
  return decoratee ? find_entry(specialized, decoratee, true) : NULL;
}

const Functions *specialized_in(const Specialized *specialized, const Module *module) {
  return specialized ? map_get_bytes(&specialized->homes, (const void *)&module, sizeof(void *))
                     : NULL;
}
