/* Making copies, and applying them. */
#include "ir/binding.h"
#include "lower/lowering.h"
#include "ssa/thresholds.h"

Instr *lower_record(Lowering *lowering, Form *form, Instr *parent, Instr *const *slots) {
  size_t count = form->layout->count;
  Instr **fields = ARENA_ARRAY(lowering->code->arena, Instr *, count);
  fields[FIELD_PARENT] = parent;
  for (size_t i = 1; i < count; i++) fields[i] = slots[i - 1];
  return build_with(&lowering->builder, OP_NEW, REP_NONE, (Detail){.form = form}, count, fields);
}

static Instr *keep(Lowering *lowering, Creation creation, Instr *parent, const Cell *voids) {
  const Formation *formation = creation.class->formation;
  Form *form = form_for(lowering, creation.class, creation.is_walked);
  if (formation_wraps_data(formation) && (voids->expr || voids->lazy->op != OP_EMPTY) &&
      !creation.class->is_public) {
    Detail detail = {.form = form, .word = creation.is_observed ? WRAP_ONLY_BYTES : WRAP_ANY};
    form->layout->is_fixed = true;
    return BUILD_WITH(&lowering->builder, OP_WRAP, detail, cell_lazy(lowering, voids));
  }
  Instr **slots = ARENA_ARRAY(lowering->code->arena, Instr *, formation->slots + 1);
  for (size_t i = 0; i < formation->slots; i++) {
    slots[i] = i < formation->voids ? cell_lazy(lowering, &voids[i])
                                    : constant_named(lowering->code, OP_EMPTY);
    if (i >= formation->voids && (int)i == formation->decoratee_slot && !form->step)
      slots[i] = constant_undefined(lowering->code, REP_VALUE);
  }
  return lower_record(lowering, form, parent, slots);
}

static Instr *pass(Lowering *lowering, const Frame *caller, const Class *class, Instr *parent,
                   const Cell *voids, Demand demand) {
  const Formation *formation = class->formation;
  if (plan_for(lowering, class, false)->is_tiny && (formation->atom || caller->depth < TINY_DEPTH))
    return lower_decoratee(lowering, frame_of_call(lowering, class, parent, voids, caller), demand);
  Instr **args = ARENA_ARRAY(lowering->code->arena, Instr *, formation->voids + 1);
  args[0] = parent;
  for (size_t i = 0; i < formation->voids; i++) args[i + 1] = cell_lazy(lowering, &voids[i]);
  return build_call(&lowering->builder, function_for_call(lowering, class, demand),
                    formation->voids + 1, args);
}

/* A copy that would be kept need not be, if all that happens to it is one walk. */
static bool is_passed(Lowering *lowering, Creation creation, Demand demand) {
  const Formation *formation = creation.class->formation;
  if (creation.is_passed) return true;
  return demand.walks && creation.is_walked && !formation->native &&
         !(demand.name && formation_holds(lowering->ir, formation, demand.name));
}

/* Arguments */

/* An argument that one callee alone reads stays an expression, for that to lower in place. */
void prepare_call(Lowering *lowering, Call *call, bool may_repeat) {
  const Expr *expr = call->expr;
  if (call->arguments) return;
  call->arguments = ARENA_ARRAY(lowering->code->arena, Cell, expr->count + 1);
  Holders heads = facts_holders(lowering->facts, call->frame->class, expr);
  for (size_t i = 0; i < expr->count; i++) {
    size_t readers = may_repeat;
    FOR_EACH(head, heads.list) {
      const Class *callee =
          facts_creation(lowering->facts, call->frame->class, expr, head.formation).class;
      bool is_in_order = expr_is_positional(expr) && !head.may_be_filled && i < MASKED_SLOTS &&
                         binding_is_direct(head.formation, expr->count);
      readers += callee && (!is_in_order || callee->needed >> i & 1);
    }
    Cell *cell = &call->arguments[i];
    *cell = (Cell){NULL, expr->arguments[i].value, call->frame};
    if (readers > 1) *cell = (Cell){.lazy = cell_lazy(lowering, cell)};
  }
}

static Cell *empty_voids(Lowering *lowering, const Formation *formation) {
  Cell *voids = ARENA_ARRAY(lowering->code->arena, Cell, formation->voids + 1);
  for (size_t i = 0; i < formation->voids; i++)
    voids[i].lazy = constant_named(lowering->code, OP_EMPTY);
  return voids;
}

static bool is_empty(const Cell *cell) { return cell->lazy && cell->lazy->op == OP_EMPTY; }

static bool is_filled(const void *voids, size_t slot) {
  return !is_empty((const Cell *)voids + slot);
}

/* Returns whether the arguments fit an empty copy. */
static bool fill_voids(Lowering *lowering, const Call *call, const Class *class, Cell *voids) {
  const Formation *formation = class->formation;
  Instrs rest = {0};
  for (size_t i = 0; i < call->expr->count; i++) {
    Fit fit = binding_fit(formation, &call->expr->arguments[i], is_filled, voids);
    if (fit.misfit) return false;
    if (fit.is_gathered) {
      VECTOR_PUSH(lowering->code->arena, rest, cell_lazy(lowering, &call->arguments[i]));
      continue;
    }
    size_t slot = fit.slot;
    voids[slot] = call->arguments[i];
    if (slot < MASKED_SLOTS && !(class->needed >> slot & 1) && !class->is_handled)
      voids[slot] = (Cell){.lazy = constant_named(lowering->code, OP_UNNEEDED)};
  }
  if (!rest.count) return true;
  if (!is_empty(&voids[formation->voids - 1])) return false;
  voids[formation->voids - 1].lazy =
      build_with(&lowering->builder, OP_TUPLE, REP_NONE, (Detail){0}, rest.count, rest.items);
  return true;
}

/* Applications */

static Instr *apply_by_runtime(Lowering *lowering, Instr *head, Call *call, bool is_needed) {
  size_t count = call->expr->count;
  Instr **args = ARENA_ARRAY(lowering->code->arena, Instr *, count + 1);
  args[0] = head;
  for (size_t i = 0; i < count; i++)
    args[i + 1] = is_needed ? cell_lazy(lowering, &call->arguments[i])
                            : constant_named(lowering->code, OP_UNNEEDED);
  return build_with(&lowering->builder, OP_APPLY, REP_NONE, (Detail){.expr = call->expr}, count + 1,
                    args);
}

/* The runtime says what is wrong. */
static Instr *refuse(Lowering *lowering, Instr *head, Call *call) {
  apply_by_runtime(lowering, head, call, false);
  return build_unreachable(&lowering->builder);
}

static bool is_cause(const Expr *application) {
  return application->count == 1 && expr_is_positional(application);
}

Instr *apply_bottom(Lowering *lowering, Instr *bottom, Call *call) {
  if (!is_cause(call->expr)) return call->expr->count ? refuse(lowering, bottom, call) : bottom;
  FOR_EACH(head, facts_holders(lowering->facts, call->frame->class, call->expr).list) {
    if (head.formation == ir_bottom(lowering->ir) && head.may_be_empty)
      return apply_by_runtime(lowering, bottom, call, true);
  }
  return bottom;
}

/* The library gives one only when something has gone wrong. */
static Instr *make_bottom(Lowering *lowering, Creation creation, Call *call) {
  Instr *package = constant_named(lowering->code, OP_PACKAGE);
  Cell *voids = empty_voids(lowering, creation.class->formation);
  if (is_cause(call->expr)) voids[0] = call->arguments[0];
  Instr *bottom = keep(lowering, creation, package, voids);
  bottom->is_rare = call->expr->module->unit->in_library;
  return is_cause(call->expr) ? bottom : apply_bottom(lowering, bottom, call);
}

/* Returns NULL if the arguments do not fit. */
static Instr *apply_to_empty(Lowering *lowering, const Formation *formation, Instr *parent,
                             Call *call, Demand demand) {
  Creation creation = facts_creation(lowering->facts, call->frame->class, call->expr, formation);
  Cell *voids = empty_voids(lowering, formation);
  if (!creation.class || !fill_voids(lowering, call, creation.class, voids)) {
    layout_for(lowering, formation)->is_fixed = true;
    return NULL;
  }
  blame(lowering, call->frame, call->expr);
  if (!is_passed(lowering, creation, demand)) return keep(lowering, creation, parent, voids);
  return pass(lowering, call->frame, creation.class, parent, voids, demand);
}

Instr *lower_copy(Lowering *lowering, Frame *frame, const Expr *expr, const Formation *formation,
                  Instr *parent, Call *call, Demand demand) {
  Creation creation = facts_creation(lowering->facts, frame->class, expr, formation);
  if (!creation.class) return build_unreachable(&lowering->builder);
  if (call) {
    prepare_call(lowering, call, false);
    blame(lowering, frame, call->expr);
    if (formation == ir_bottom(lowering->ir)) return make_bottom(lowering, creation, call);
    Instr *result = apply_to_empty(lowering, formation, parent, call, demand);
    if (result) return result;
  }
  Cell *voids = empty_voids(lowering, formation);
  blame(lowering, frame, call ? call->expr : expr);
  if (call) return refuse(lowering, keep(lowering, creation, parent, voids), call);
  if (!is_passed(lowering, creation, demand)) return keep(lowering, creation, parent, voids);
  return pass(lowering, frame, creation.class, parent, voids, demand);
}

/* The runtime copies what is in the voids already. */
static Instr *apply_again(Lowering *lowering, const Formation *formation, Instr *head, Call *call,
                          Demand demand) {
  Creation creation = facts_creation(lowering->facts, call->frame->class, call->expr, formation);
  layout_for(lowering, formation)->is_fixed = true;
  if (!creation.class) return refuse(lowering, head, call);
  Form *form = form_for(lowering, creation.class, creation.is_walked);
  Instr *copy = apply_by_runtime(lowering, head, call, true);
  copy = BUILD_WITH(&lowering->builder, OP_RECAST, (Detail){.form = form}, copy);
  if (!is_passed(lowering, creation, demand)) return copy;
  return form->step ? build_call(&lowering->builder, form->step, 1, &copy)
                    : build_unreachable(&lowering->builder);
}

static Instr *apply_as(Lowering *lowering, const Holder *holder, Instr *head, Call *call,
                       Demand demand) {
  if (holder->formation == ir_bottom(lowering->ir)) return apply_bottom(lowering, head, call);
  if (holder->may_be_filled) return apply_again(lowering, holder->formation, head, call, demand);
  Instr *parent = read_field(lowering, head, holder->formation, FIELD_PARENT);
  Instr *result = apply_to_empty(lowering, holder->formation, parent, call, demand);
  return result ? result : refuse(lowering, head, call);
}

Instr *lower_application(Lowering *lowering, Instr *head, Call *call, Demand demand) {
  Builder *builder = &lowering->builder;
  Holders heads = facts_holders(lowering->facts, call->frame->class, call->expr);
  prepare_call(lowering, call, false);
  blame(lowering, call->frame, call->expr);
  if (heads.has_unknown) return apply_by_runtime(lowering, head, call, true);
  Join results = {0};
  FOR_EACH(holder, heads.list) {
    Detail detail = detail_of_formation(lowering, holder.formation);
    Block *other = build_branch(builder, lower_test(lowering, head, detail), BRANCH_EVEN);
    Instr *known = BUILD_WITH(builder, OP_NARROW, detail, head);
    join_add(builder, &results, apply_as(lowering, &holder, known, call, demand));
    builder->block = other;
    blame(lowering, call->frame, call->expr);
  }
  if (heads.may_miss)
    refuse(lowering, head, call);
  else
    build_unreachable(builder);
  return join_end(builder, &results);
}
