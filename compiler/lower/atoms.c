/* An atom evaluates its operands in order and calls its function on them. One whose signature says
 * `is NAME` becomes the operation of that name instead, or one of the expansions here. */
#include <math.h>

#include "lower/expansions.h"
#include "support/text.h"

static const Expr *operand_expr(const Run *run, size_t index) {
  return run->atom->operands.items[index].value;
}

static Rep rep_of_type(AtomType type) {
  return type == TYPE_NUMBER ? REP_NUMBER
         : type == TYPE_BOOL ? REP_TRUTH
         : type == TYPE_INT  ? REP_WORD
                             : REP_VALUE;
}

static Instr *lower_operand(const Run *run, size_t index) {
  Lowering *lowering = run->lowering;
  const Expr *expr = operand_expr(run, index);
  AtomType type = run->atom->operands.items[index].type;
  if (type == TYPE_LAZY) return lower_lazy(lowering, run->frame, expr);
  if (type <= TYPE_DATA) {
    Instr *data = lower_data(lowering, run->frame, expr);
    if (rep_of_type(type) == REP_VALUE) return data;
    return build_with(builder_of(run), OP_READ, rep_of_type(type), (Detail){0}, 1, &data);
  }
  Instr *value = lower(lowering, run->frame, expr, REDUCED);
  Arrivals arrivals = facts_arrivals(lowering->facts, run->frame->class, expr);
  builder_of(run);
  return type == TYPE_TUPLE ? lower_walk(lowering, OP_AS_TUPLE, value, &arrivals, NULL, NULL)
                            : value;
}

/* The call */

static Hazards hazards_of(const Run *run) {
  const Atom *atom = run->atom;
  Hazards hazards = atom->is_unique ? HAZARD_STATE : 0;
  if (atom->purity <= PURITY_SAFE) return hazards;
  for (size_t i = 0; i < atom->operands.count; i++)
    if (atom->operands.items[i].type > TYPE_DATA) hazards |= HAZARD_EVALUATES | HAZARD_STATE;
  if (facts_repeats_effects(run->lowering->facts, run->frame->class)) hazards |= HAZARD_EFFECT;
  return hazards | HAZARD_FAILS;
}

static Instr *call_function(const Run *run, const Atom *atom, Hazards hazards) {
  return build_with(builder_of(run), OP_ATOM, rep_of_type(atom->result),
                    (Detail){.atom = atom, .word = hazards}, atom->operands.count, run->operands);
}

static Instr *call_atom(const Run *run) {
  const Atom *atom = run->atom;
  Builder *builder = builder_of(run);
  if (atom->purity == PURITY_EFFECT) build_with(builder, OP_EFFECT, REP_NONE, (Detail){0}, 0, NULL);
  if (!atom->precondition) return call_function(run, atom, hazards_of(run));
  Join join = {0};
  Block *other = build_branch(builder, call_function(run, atom->precondition, 0), BRANCH_MOSTLY);
  join_add(builder, &join, call_function(run, atom, 0));
  builder->block = other;
  join_add(builder, &join, call_function(run, atom, hazards_of(run)));
  return join_end(builder, &join);
}

static void leave_unless(const Run *run, Instr *condition, bool else_fails) {
  Builder *builder = builder_of(run);
  Block **exit = &run->exits[else_fails];
  if (!*exit) *exit = block_new(builder->function);
  bool is_negated = condition->op == OP_NOT;
  Block *second = is_negated ? build_branch(builder, condition->args.items[0], BRANCH_SELDOM)
                             : build_branch(builder, condition, BRANCH_MOSTLY);
  Builder other = {builder->function, is_negated ? builder->block : second, NULL};
  build_jump(&other, *exit, 0, NULL);
  if (is_negated) builder->block = second;
}

void usually(const Run *run, Instr *condition) { leave_unless(run, condition, false); }
void require(const Run *run, Instr *condition) { leave_unless(run, condition, true); }

static Instr *expand_usual(const Run *run, const Expansion *expansion) {
  Builder *builder = builder_of(run);
  Run attempt = *run;
  Block *exits[2] = {0};
  attempt.exits = exits;
  attempt.op = expansion->op;
  Join join = {0};
  if (run->atom->purity == PURITY_EFFECT)
    build_with(builder, OP_EFFECT, REP_NONE, (Detail){0}, 0, NULL);
  join_add(builder, &join, expansion->expand(&attempt));
  for (size_t fails = 0; fails < 2; fails++) {
    if (!exits[fails]) continue;
    builder->block = exits[fails];
    Instr *result = call_function(run, run->atom, fails ? HAZARD_FAILS : hazards_of(run));
    if (fails)
      build_unreachable(builder);
    else
      join_add(builder, &join, result);
  }
  return join_end(builder, &join);
}

/* Expansions that take the operands evaluated, and give what the function would. */

static Instr *expand_remainder_by(const Run *run) {
  Instr *zero = constant_number(run->lowering->code, 0);
  require(run, DO(OP_NOT, DO(OP_EQUAL, run->operands[0], zero)));
  return DO(OP_REMAINDER, run->operands[1], run->operands[0]);
}

static Instr *position_in(const Run *run, Instr *tuple, Instr *index) {
  return DO(OP_POSITION, index, DO(OP_LENGTH, tuple));
}

static Instr *checked_position(const Run *run, Instr *tuple, Instr *index) {
  Instr *position = position_in(run, tuple, index);
  Instr *zero = constant_word(run->lowering->code, 0);
  require(run, DO(OP_NOT, DO(OP_WORD_LESS, position, zero)));
  return position;
}

static Instr *item_at(const Run *run, Instr *tuple, Instr *index) {
  Instr *position = checked_position(run, tuple, index);
  return DO(OP_ITEM, DO(OP_ITEMS, tuple), position);
}

static Instr *successor(const Run *run, Instr *word) {
  return DO(OP_WORD_ADD, word, constant_word(run->lowering->code, 1));
}

static Instr *appended(const Run *run, Instr *tuple, Instr *lazy) {
  Builder *builder = builder_of(run);
  Instr *length = BUILD(builder, OP_LENGTH, tuple);
  Instr *items = BUILD(builder, OP_PUSH, BUILD(builder, OP_ITEMS, tuple), length, lazy);
  return BUILD(builder, OP_VIEW, items, successor(run, length));
}

static Instr *expand_place(const Run *run) {
  return DO(OP_TO_NUMBER, position_in(run, run->operands[1], run->operands[0]));
}

static Instr *expand_element(const Run *run) {
  Arrivals elements = facts_decoratees(run->lowering->facts, run->frame->class);
  Instr *item = item_at(run, run->operands[1], run->operands[0]);
  Instr *element = lower_force(run->lowering, item, &elements);
  return lower_adoption(run->lowering, element, run->operands[1], &elements);
}

static Instr *expand_prefix(const Run *run) {
  Instr *length = successor(run, checked_position(run, run->operands[0], run->operands[1]));
  return DO(OP_VIEW, DO(OP_ITEMS, run->operands[0]), length);
}

static Instr *expand_append(const Run *run) {
  return appended(run, run->operands[0], run->operands[1]);
}

static Instr *expand_append_item(const Run *run) {
  return appended(run, run->operands[0], item_at(run, run->operands[1], run->operands[2]));
}

static Instr *expand_counting(const Run *run) {
  Instr *count = DO(OP_STEPS, run->operands[0], run->operands[1]);
  require(run, DO(OP_NOT, DO(OP_WORD_LESS, count, word(run, 0))));
  return DO(OP_COUNTING, run->operands[0], count);
}

static Instr *expand_raise(const Run *run) {
  DO(OP_RAISE, run->operands[0]);
  return constant_undefined(run->lowering->code, REP_VALUE);
}

/* Expansions that evaluate the operands themselves, and give NULL where the function has to. */

/* The argument behind an operand, if it is still an expression. */
static const Cell *argument_of(const Run *run, size_t index) {
  const Expr *expr = operand_expr(run, index);
  if (!run->frame->cells || !expr_reads_void(expr) || expr->subject->kind != EXPR_THIS) return NULL;
  const Cell *cell = &run->frame->cells[expr->attribute->slot];
  return cell->expr && !facts_may_adopt(run->lowering->facts, expr) ? cell : NULL;
}

static bool may_be_adopted(const Run *run, const Cell *cell, const Expr *expr) {
  return facts_arrivals(run->lowering->facts, cell->scope->class, expr).has_orphan;
}

static Instr *expand_sequence(const Run *run) {
  Lowering *lowering = run->lowering;
  const Cell *cell = argument_of(run, 0);
  if (!cell || cell->expr->kind != EXPR_TUPLE || !cell->expr->count) return NULL;
  const Argument *steps = cell->expr->arguments;
  size_t last = cell->expr->count - 1;
  for (size_t i = 0; i <= last; i++)
    if (may_be_adopted(run, cell, steps[i].value)) return NULL;
  for (size_t i = 0; i < last; i++) lower_data(lowering, cell->scope, steps[i].value);
  return lower(lowering, cell->scope, steps[last].value, run->demand);
}

/* For cases that are written out, as pairs. */
static Instr *expand_choice(const Run *run) {
  Lowering *lowering = run->lowering;
  const Cell *cell = argument_of(run, 0);
  if (!cell || cell->expr->kind != EXPR_TUPLE || !cell->expr->count) return NULL;
  const Argument *cases = cell->expr->arguments;
  for (size_t i = 0; i < cell->expr->count; i++) {
    const Expr *pair = cases[i].value;
    if (pair->kind != EXPR_TUPLE || pair->count != 2 ||
        may_be_adopted(run, cell, pair->arguments[0].value) ||
        may_be_adopted(run, cell, pair->arguments[1].value))
      return NULL;
  }
  Code *code = lowering->code;
  Instr *truth = constant_of(code, OP_BOOLEAN, REP_VALUE, (Detail){0}, constant_truth(code, true));
  Join results = {0};
  for (size_t i = 0; i < cell->expr->count; i++) {
    const Argument *pair = cases[i].value->arguments;
    Instr *condition = lower_data(lowering, cell->scope, pair[0].value);
    Block *other =
        build_branch(&lowering->builder, DO(OP_BYTES_EQUAL, condition, truth), BRANCH_EVEN);
    join_add(&lowering->builder, &results,
             lower(lowering, cell->scope, pair[1].value, run->demand));
    lowering->builder.block = other;
  }
  join_add(&lowering->builder, &results,
           lower(lowering, run->frame, operand_expr(run, 2), run->demand));
  return join_end(&lowering->builder, &results);
}

static Instr *expand_recovery(const Run *run) {
  Lowering *lowering = run->lowering;
  Builder *builder = &lowering->builder;
  if (facts_meets_atoms(lowering->facts, run->frame->class)) return NULL;
  Arrivals arrivals = facts_arrivals(lowering->facts, run->frame->class, operand_expr(run, 0));
  Instr *value = lower(lowering, run->frame, operand_expr(run, 0), REDUCED);
  builder_of(run);
  Instr *end = lower_walk(lowering, OP_SEEK, value, &arrivals, NULL, NULL);
  Join join = {0};
  Block *sound =
      build_branch(builder, lower_test(lowering, end, detail_of_kinds(KIND_BOTTOM)), BRANCH_EVEN);
  join_add(builder, &join, lower(lowering, run->frame, operand_expr(run, 1), run->demand));
  builder->block = sound;
  Detail known = detail_of_kinds(KINDS_OBJECT & ~KIND_BOTTOM);
  join_add(builder, &join, BUILD_WITH(builder, OP_NARROW, known, value));
  return join_end(builder, &join);
}

/* Its results are whether it has failed, and the value or the payload. */
static Instr *build_attempt(const Run *run, Frame *frame, const Expr *expr, Goal goal) {
  Lowering *lowering = run->lowering;
  Instrs captures = frame_captures(lowering, frame, expr);
  Detail detail = {.callee = function_for_expr(lowering, frame->plan, expr, REDUCED, goal)};
  return build_with(builder_of(run), OP_ATTEMPT, REP_NONE, detail, captures.count, captures.items);
}

static Instr *expand_rescue(const Run *run) {
  Lowering *lowering = run->lowering;
  Builder *builder = &lowering->builder;
  if (facts_meets_atoms(lowering->facts, run->frame->class)) return NULL;
  const Cell *cell = argument_of(run, 0);
  Instr *call = cell ? build_attempt(run, cell->scope, cell->expr, GOAL_SOUND)
                     : build_attempt(run, run->frame, operand_expr(run, 0), GOAL_SOUND);
  Instr *value = build_result(builder, call, 1, REP_VALUE);
  Join lost = {0};
  Block *done = build_branch(builder, build_result(builder, call, 0, REP_TRUTH), BRANCH_EVEN);
  join_add(builder, &lost, value);
  builder->block = done;
  Block *sound =
      build_branch(builder, lower_test(lowering, value, detail_of_kinds(KIND_BOTTOM)), BRANCH_EVEN);
  join_add(builder, &lost, value);
  join_end(builder, &lost);
  Join join = {0};
  join_add(builder, &join, lower(lowering, run->frame, operand_expr(run, 1), run->demand));
  builder->block = sound;
  Detail known = detail_of_kinds(KINDS_OBJECT & ~KIND_BOTTOM);
  join_add(builder, &join, BUILD_WITH(builder, OP_NARROW, known, value));
  return join_end(builder, &join);
}

/* Goes on where dataizing the expression has failed, and gives the payload. */
static Instr *attempt(const Run *run, Frame *frame, const Expr *expr, Join *results) {
  Instr *call = build_attempt(run, frame, expr, GOAL_DATA);
  Builder *builder = builder_of(run);
  Instr *value = build_result(builder, call, 1, REP_VALUE);
  Block *done = build_branch(builder, build_result(builder, call, 0, REP_TRUTH), BRANCH_EVEN);
  Builder success = {builder->function, done, builder->blame};
  join_add(&success, results, BUILD_WITH(&success, OP_NARROW, detail_of_kinds(KINDS_DATA), value));
  return value;
}

/* The operands are a body, a catcher, and what is dataized in the end either way. */
static Instr *expand_attempt(const Run *run) {
  Lowering *lowering = run->lowering;
  Frame frame = *run->frame;
  const Cell *body = argument_of(run, 0);
  const Cell *last = argument_of(run, 2);
  bool has_last = !last || last->expr->kind < EXPR_NUMBER || last->expr->kind > EXPR_BYTES;
  if (last && has_last) frame.cells[last - frame.cells] = (Cell){.lazy = cell_lazy(lowering, last)};
  Join results = {0};
  Instr *payload = body ? attempt(run, body->scope, body->expr, &results)
                        : attempt(run, &frame, operand_expr(run, 0), &results);
  frame.given = &payload;
  if (has_last) {
    Instr *again = attempt(run, &frame, run->atom->handler, &results);
    lower_data(lowering, &frame, operand_expr(run, 2));
    BUILD_WITH(builder_of(run), OP_RAISE, detail_of_word(RAISE_AGAIN), again);
  } else {
    join_add(&lowering->builder, &results, lower_data(lowering, &frame, run->atom->handler));
  }
  Instr *data = join_end(&lowering->builder, &results);
  if (has_last) lower_data(lowering, &frame, operand_expr(run, 2));
  return data;
}

static const Expansion OBJECT_EXPANSIONS[] = {
    {"remainder-by", "nnn", .expand = expand_remainder_by},
    {"place", "nnT", .expand = expand_place},
    {"element", "OnT", .expand = expand_element},
    {"prefix", "TTn", .expand = expand_prefix},
    {"append", "TTL", .expand = expand_append},
    {"append-item", "TTTn", .expand = expand_append_item},
    {"counting", "Tnn", .expand = expand_counting},
    {"raise", "OO", .expand = expand_raise},
    {"sequence", "OT", expand_sequence, .is_lazy = true},
    {"choice", "OTLL", expand_choice, .is_lazy = true},
    {"recovery", "OLL", expand_recovery, .is_lazy = true},
    {"rescue", "OLL", expand_rescue, .is_lazy = true},
    {"attempt", "vLLL", expand_attempt, .is_lazy = true},
    {0},
};

/* As in the table of operations, where a value is data here. */
static char letter_of(AtomType type) { return "ntwvvvTOL"[type]; }

static const char *types_of(Arena *arena, const Atom *atom) {
  char *types = arena_alloc(arena, atom->operands.count + 2);
  types[0] = letter_of(atom->result);
  for (size_t i = 0; i < atom->operands.count; i++)
    types[i + 1] = letter_of(atom->operands.items[i].type);
  return types;
}

static const Expansion *expansion_for(const Atom *atom, const char *types) {
  const Expansion *const tables[] = {OBJECT_EXPANSIONS, WORD_EXPANSIONS, PART_EXPANSIONS};
  for (size_t i = 0; i < sizeof tables / sizeof *tables; i++)
    for (const Expansion *expansion = tables[i]; expansion->name; expansion++)
      if (strcmp(expansion->name, atom->operation) == 0 && strcmp(expansion->types, types) == 0)
        return expansion;
  return NULL;
}

/* OP_COUNT unless it is arithmetic that takes and gives just what the atom does. */
static Op operation_for(const Atom *atom, const char *types) {
  Op op = op_named(atom->operation);
  bool fits = op >= OP_ADD && op < OP_JUMP && OPS[op].result == types[0] &&
              strcmp(OPS[op].operands, types + 1) == 0;
  return fits ? op : OP_COUNT;
}

static Instr *finish(const Run *run, const Expansion *expansion, Op op) {
  if (expansion && !expansion->is_lazy) return expand_usual(run, expansion);
  if (op == OP_COUNT) return call_atom(run);
  return build_with(builder_of(run), op, REP_NONE, (Detail){0}, run->atom->operands.count,
                    run->operands);
}

/* Returns the block for a first operand that lets the others be evaluated. */
static Block *skip_operands(const Run *run) {
  const Atom *atom = run->atom;
  Code *code = run->lowering->code;
  Builder *builder = builder_of(run);
  Detail test = {.atom = atom->unless, .kinds = ATOM_TESTS_NOT_FINITE};
  Instr *skips = build_with(builder, OP_ATOM, REP_TRUTH, test, 1, run->operands);
  Block *usual = build_branch(builder, skips, BRANCH_OPTIONAL);
  Instr *nan = constant_number(code, NAN);
  for (size_t i = 1; i < atom->operands.count; i++)
    run->operands[i] = atom->operands.items[i].type == TYPE_NUMBER
                           ? nan
                           : constant_of(code, OP_BOX, REP_VALUE, (Detail){0}, nan);
  return usual;
}

static Instr *run_function(const Run *run, const Expansion *expansion, Op op) {
  Builder *builder = &run->lowering->builder;
  Join join = {0};
  for (size_t i = 0; i < run->atom->operands.count; i++) {
    run->operands[i] = lower_operand(run, i);
    if (i || !run->atom->unless) continue;
    Block *usual = skip_operands(run);
    join_add(builder, &join, finish(run, expansion, op));
    builder->block = usual;
  }
  join_add(builder, &join, finish(run, expansion, op));
  return join_end(builder, &join);
}

static Instr *as_object(const Run *run, Instr *result) {
  static const Op makers[] = {[TYPE_NUMBER] = OP_BOX,
                              [TYPE_BOOL] = OP_BOOLEAN,
                              [TYPE_BYTES] = OP_AS_BYTES,
                              [TYPE_STRING] = OP_AS_STRING};
  AtomType type = run->atom->result;
  if (type > TYPE_STRING) return result;
  if (type == TYPE_INT) return DO(OP_PACK, result, word(run, sizeof(int64_t)));
  return DO(makers[type], result);
}

Instr *lower_atom(Lowering *lowering, Frame *frame, Demand demand) {
  const Formation *formation = frame->class->formation;
  const Atom *atom = formation->atom;
  Arena *arena = lowering->code->arena;
  Run run = {lowering, frame, atom, demand,
             .operands = ARENA_ARRAY(arena, Instr *, atom->operands.count + 1)};
  const char *types = atom->operation ? types_of(arena, atom) : NULL;
  const Expansion *expansion = types ? expansion_for(atom, types) : NULL;
  Op op = types ? operation_for(atom, types) : OP_COUNT;
  if (types && !expansion && op == OP_COUNT)
    report(lowering->ir->diagnostics, SEVERITY_ERROR, formation->position,
           "the +atom meta for %s says `is %s`, but no operation of that name has these types",
           formation_title(formation), atom->operation);
  Instr *result = expansion && expansion->is_lazy ? expansion->expand(&run) : NULL;
  return as_object(&run, result ? result : run_function(&run, expansion, op));
}
