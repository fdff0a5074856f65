/* Branches. Each arm is evaluated from the same state of the cells. Afterwards a cell that an arm
 * has resolved is spent, unless its value would have been the same without the branch. */
#include "optimize/pass.h"

/* Each dispatch that goes into both arms may branch again. */
enum { MOST_APPLICATIONS = 1, MOST_TAKES_IN_CALL = 2 };

/* clang refuses blocks that nest 256 deep. */
enum { DEEPEST_BRANCH = 100 };

static void undo(Pass *pass, size_t mark) {
  while (pass->trail.count > mark) {
    Change change = pass->trail.items[--pass->trail.count];
    change.cell->state = change.state;
  }
}

static void enter(Pass *pass, Arm *arm) {
  arm->outer = pass->block;
  arm->mark = pass->trail.count;
  arm->was_cold = pass->is_cold;
  pass->block = &arm->block;
  pass->is_cold |= arm->is_cold;
  if (++pass->depth > DEEPEST_BRANCH) pass->fuel = 0;
}

void arm_drop(Pass *pass, Arm *arm) {
  undo(pass, arm->mark);
  pass->block = arm->outer;
  pass->is_cold = arm->was_cold;
  pass->depth--;
  pass->taint = arm->taint;
}

void arm_begin(Pass *pass, Arm *arm) {
  arm->taint = pass->taint;
  enter(pass, arm);
  pass->taint = pass->depth;
}

/* What the first arm did with a cell, the second cannot know to be all that happened to it. */
void arm_begin_other(Pass *pass, Arm *arm, const Arm *first) {
  arm_begin(pass, arm);
  for (size_t i = 0; i < first->changes.count; i++) {
    Cell *cell = first->changes.items[i].cell;
    CellState contested = cell->state;
    contested.depth = pass->depth;
    if (contested.status == CELL_SUSPENDED) cell_set(pass, cell, contested);
  }
}

void arm_end(Pass *pass, Arm *arm, Value value) {
  arm->value = is_halted(pass) ? never : ready_to_join(pass, value);
  arm->shape = shape_of(arm->value);
  arm->changes.count = 0;
  size_t visit = ++pass->optimizer->visits;
  for (size_t i = arm->mark; i < pass->trail.count; i++) {
    Cell *cell = pass->trail.items[i].cell;
    if (cell->change_visit != visit)
      VECTOR_PUSH(pass->scratch, arm->changes, (Change){cell, cell->state});
    cell->change_visit = visit;
  }
  arm_drop(pass, arm);
  for (size_t i = 0; i < arm->changes.count; i++) {
    Change change = arm->changes.items[i];
    if (change.state.status == CELL_RESOLVED && change.state.depth <= pass->depth &&
        change.cell->state.status == CELL_SUSPENDED)
      cell_set(
          pass, change.cell,
          (CellState){.status = CELL_RESOLVED, change.state.value, .depth = change.state.depth});
  }
}

static void redo(Pass *pass, const Arm *arm) {
  for (size_t i = 0; i < arm->changes.count; i++) {
    Change change = arm->changes.items[i];
    if (change.state.depth > pass->depth) change.state.depth = pass->depth;
    cell_set(pass, change.cell, change.state);
  }
}

Value arm_inline(Pass *pass, Arm *arm) {
  redo(pass, arm);
  for (size_t i = 0; i < arm->block.count; i++)
    VECTOR_PUSH(pass->arena, *pass->block, arm->block.items[i]);
  pass->taint = pass->depth;
  return arm->value;
}

static void assign(Pass *pass, Arm *arm, Term *target, Shape shape) {
  enter(pass, arm);
  redo(pass, arm);
  Term *value = as_shape(pass, arm->value, shape);
  emit(pass, (Statement){.kind = STATEMENT_ASSIGN, .target = target, .value = value});
  arm_end(pass, arm, arm->value);
}

static void forget(Pass *pass, const Arm *arm) {
  for (size_t i = 0; i < arm->changes.count; i++) {
    Change change = arm->changes.items[i];
    if (change.cell->state.status == CELL_SUSPENDED && change.state.status != CELL_SUSPENDED)
      cell_spend(pass, change.cell);
  }
}

Value arms_join(Pass *pass, Statement *fork, Arm *then, Arm *otherwise, bool only_bytes) {
  Shape shape = shape_join(then->shape, otherwise->shape, only_bytes);
  if (shape.kind != VALUE_NEVER) fork->target = term_variable(pass, shape.type, "result");
  if (!is_never(then->value)) assign(pass, then, fork->target, shape);
  if (!is_never(otherwise->value)) assign(pass, otherwise, fork->target, shape);
  fork->then = then->block;
  fork->otherwise = otherwise->block;
  fork->is_early = pass->attempt != NULL;
  VECTOR_PUSH(pass->arena, *pass->block, fork);
  pass->taint = pass->depth;
  if (!is_never(then->value)) forget(pass, then);
  if (!is_never(otherwise->value)) forget(pass, otherwise);
  return value_of(pass, shape, fork->target);
}

/* Where only one arm goes on, it needs no join: it is simply the code after the branch. */
Value arms_if(Pass *pass, Term *condition, Arm *then, Arm *otherwise, bool only_bytes) {
  Statement fork = {.kind = STATEMENT_IF, .position = position_now(pass), .value = condition};
  if (is_never(then->value) == is_never(otherwise->value))
    return arms_join(pass, arena_copy(pass->arena, &fork, sizeof fork), then, otherwise,
                     only_bytes);
  bool leaves_first = is_never(then->value);
  if (!leaves_first) fork.value = term_of(pass, C_BOOL, "!$", condition);
  fork.then = leaves_first ? then->block : otherwise->block;
  emit(pass, fork);
  return arm_inline(pass, leaves_first ? otherwise : then);
}

static const Step *replace_end(Pass *pass, const Step *steps, const Step *rest, const Step *end) {
  if (steps == rest) return end;
  Step copy = *steps;
  copy.next = replace_end(pass, steps->next, rest, end);
  return step_new(pass, copy);
}

static Split split_at(Pass *pass, const Step *steps, const Step *rest) {
  if (is_goal(rest)) return (Split){steps, rest, rest->kind == GOAL_BYTES};
  const Step *end = goal(rest->kind == STEP_APPLY ? GOAL_RESOLVE : GOAL_REDUCE);
  if (rest->kind == STEP_UPDATE && past_updates(rest)->kind == GOAL_RESOLVE)
    end = goal(GOAL_RESOLVE);
  if (rest->kind == STEP_TAKE)
    end = is_held_by_data(pass, rest->expr)
              ? goal(GOAL_DATA)
              : step_new(pass, (Step){.kind = GOAL_HOLDER, .name = rest->expr->name});
  return (Split){replace_end(pass, steps, rest, end), rest, false};
}

/* Nothing comes after a function's last goal, so there a cell need not be kept for later. */
static bool must_join(const Step *step) {
  return step->kind == STEP_UPDATE && step->is_shared && !past_updates(step)->is_tail;
}

static bool is_applied(const Step *take) { return past_updates(take->next)->kind == STEP_APPLY; }

/* The first step is what the branch is for, so it always goes into the arms. */
Split split_for_branches(Pass *pass, const Step *steps) {
  size_t applications = pass->variant->effort == EFFORT_FULL ? 0 : MOST_APPLICATIONS;
  const Step *rest = steps;
  if (rest->kind == STEP_TAKE || rest->kind == STEP_APPLY) rest = rest->next;
  for (; !is_goal(rest) && !must_join(rest); rest = rest->next) {
    if (rest->kind != STEP_TAKE) continue;
    if (is_held_by_data(pass, rest->expr)) break;
    if (is_applied(rest) && applications++ >= MOST_APPLICATIONS) break;
  }
  return split_at(pass, steps, rest);
}

Split split_for_call(Pass *pass, const Step *steps) {
  size_t takes = 0;
  const Step *rest = steps;
  for (; !is_goal(rest) && !must_join(rest) && rest->kind != STEP_APPLY; rest = rest->next) {
    if (rest->kind != STEP_TAKE) continue;
    if (is_held_by_data(pass, rest->expr) || is_applied(rest) || takes++ == MOST_TAKES_IN_CALL)
      break;
  }
  return split_at(pass, steps, rest);
}

Split split_for_data(Pass *pass, const Step *steps) {
  const Step *rest = steps;
  while (!is_goal(rest) && !must_join(rest) &&
         !(rest->kind == STEP_TAKE && is_held_by_data(pass, rest->expr)))
    rest = rest->next;
  if (!is_goal(rest)) return split_at(pass, steps, rest);
  Step end = *rest;
  end.is_tail = false;
  if (end.kind == GOAL_BYTES) end.kind = GOAL_DATA;
  return (Split){replace_end(pass, steps, rest, step_new(pass, end)), rest, false};
}

Value split_resume(Pass *pass, Split split, Value value) {
  return is_goal(split.rest) ? value : resume(pass, value, split.rest);
}
