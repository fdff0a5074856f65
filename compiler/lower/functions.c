/* The functions, layouts and forms that lowering has asked for, and the loop that writes them. */
#include <assert.h>

#include "ir/roots.h"
#include "lower/lower.h"
#include "lower/lowering.h"
#include "ssa/print.h"
#include "ssa/types.h"

typedef enum TaskKind {
  TASK_CALL,
  TASK_EXPR,
  TASK_DATA,
  TASK_SOUND,
  TASK_SLOT,
  TASK_STEP
} TaskKind;

/* All of it but the function is the key. */
struct Task {
  uint64_t kind, walks, field;
  const Name *name;
  const Class *class;
  const Plan *plan;
  const Expr *expr;
  Function *function;
};

static const Module *home_of(const Class *class) {
  if (class->site) return class->site->module;
  return class->formation && !class->is_native ? class->formation->module : NULL;
}

static const char *title_of(Lowering *lowering, const Task *task) {
  const Formation *scope = task->expr ? task->expr->scope : task->class->formation;
  const char *title = scope ? formation_title(scope) : "Φ";
  if (task->kind == TASK_CALL) return title;
  if (task->kind == TASK_STEP) return arena_printf(lowering->code->arena, "%s:step", title);
  if (task->kind == TASK_SLOT && scope)
    return arena_printf(lowering->code->arena, "%s:%s", title,
                        field_name(layout_for(lowering, scope), task->field));
  assert(task->expr);
  return arena_printf(lowering->code->arena, "%s:%d:%d", title, task->expr->position.line,
                      task->expr->position.column);
}

static Function *function_about(Lowering *lowering, const Task *task) {
  const Formation *scope = task->expr ? task->expr->scope : task->class->formation;
  const Module *module = task->expr ? task->expr->module : scope->module;
  Function about = {.title = title_of(lowering, task),
                    .stem = scope ? scope->symbol : module->definition.symbol,
                    .home = scope ? home_of(task->class) : module,
                    .position = task->expr ? task->expr->position : scope->position,
                    .site = task->class->site};
  if (module->unit->in_library) about.position = (Position){0};
  VECTOR_PUSH(lowering->code->arena, about.results, (Result){REP_VALUE, type_of_rep(REP_VALUE)});
  return function_new(lowering->code, about);
}

static Function *function_for(Lowering *lowering, Task task) {
  Function *function = map_get_bytes(&lowering->functions, &task, sizeof task);
  if (function) return function;
  function = function_about(lowering, &task);
  map_put_bytes(&lowering->functions, &task, sizeof task, function);
  task.function = function;
  VECTOR_PUSH(lowering->code->arena, lowering->tasks,
              (Task *)arena_copy(lowering->code->arena, &task, sizeof task));
  return function;
}

/* A demand that could change nothing makes no function of its own. */
static Task with_demand(Lowering *lowering, Task task, Demand demand, Arrivals arrivals) {
  task.walks = demand.walks && has_decorators(lowering, &arrivals, demand.name);
  task.name = task.walks ? demand.name : NULL;
  return task;
}

Function *function_for_call(Lowering *lowering, const Class *class, Demand demand) {
  Task task = {.kind = TASK_CALL, .class = class};
  return function_for(
      lowering, with_demand(lowering, task, demand, facts_decoratees(lowering->facts, class)));
}

Function *function_for_expr(Lowering *lowering, const Plan *plan, const Expr *expr, Demand demand,
                            Goal goal) {
  static const TaskKind KINDS[] = {
      [GOAL_OBJECT] = TASK_EXPR, [GOAL_DATA] = TASK_DATA, [GOAL_SOUND] = TASK_SOUND};
  Task task = {.kind = KINDS[goal], .class = plan->class, .plan = plan, .expr = expr};
  if (demand.walks)
    task = with_demand(lowering, task, demand, facts_arrivals(lowering->facts, plan->class, expr));
  return function_for(lowering, task);
}

/* Records */

Layout *layout_for(Lowering *lowering, const Formation *formation) {
  Arena *arena = lowering->code->arena;
  Layout *layout = map_get_bytes(&lowering->layouts, &formation->id, sizeof formation->id);
  if (layout) return layout;
  const FormationFacts *facts = facts_of_formation(lowering->facts, formation);
  bool is_general = formation == ir_bottom(lowering->ir);
  layout = ARENA_NEW(arena, Layout);
  *layout = (Layout){.formation = formation,
                     .fields = ARENA_ARRAY(arena, Field, formation->slots + 1),
                     .count = formation->slots + 1,
                     .is_fixed = facts->is_handled || facts->is_orphaned || is_general,
                     .is_general = is_general,
                     .has_identity = facts->is_identified,
                     .shows_parent = facts->shows_parent};
  for (size_t i = 0; i < layout->count; i++)
    layout->fields[i] = (Field){type_of_rep(REP_VALUE), .is_memo = i > formation->voids};
  map_put_bytes(&lowering->layouts, &formation->id, sizeof formation->id, layout);
  VECTOR_PUSH(arena, lowering->code->layouts, layout);
  return layout;
}

void require_slot(Lowering *lowering, const Class *class, size_t field) {
  ClassCode *code = &lowering->classes[class->id];
  if (layout_for(lowering, class->formation)->is_general) return;
  if (!code->slots)
    code->slots = ARENA_ARRAY(lowering->code->arena, Function *, class->formation->slots + 1);
  code->slots[field] =
      function_for(lowering, (Task){.kind = TASK_SLOT, .class = class, .field = field});
  for (size_t i = 0; i < 2; i++)
    if (code->forms[i]) code->forms[i]->code[field] = code->slots[field];
}

static void publish(Lowering *lowering, const Class *class, Form *form) {
  const Formation *formation = class->formation;
  form->children = ARENA_ARRAY(lowering->code->arena, Form *, formation->attributes.count + 1);
  for (size_t i = 0; i < formation->attributes.count; i++) {
    const Attribute *attribute = &formation->attributes.items[i];
    if (attribute->value && facts_evaluates(lowering->facts, class, attribute->value))
      require_slot(lowering, class, field_of_slot(attribute->slot));
    Creation child = attribute->formation
                         ? facts_creation(lowering->facts, class, NULL, attribute->formation)
                         : (Creation){0};
    if (child.class) form->children[i] = form_for(lowering, child.class, true);
  }
}

Form *form_for(Lowering *lowering, const Class *class, bool is_walked) {
  const Formation *formation = class->formation;
  Arena *arena = lowering->code->arena;
  Layout *layout = layout_for(lowering, formation);
  if (layout->is_general && layout->forms.count) return layout->forms.items[0];
  is_walked |= facts_of_formation(lowering->facts, formation)->is_handled;
  is_walked &= facts_is_walked(lowering->facts, class);
  ClassCode *code = &lowering->classes[class->id];
  if (code->forms[is_walked]) return code->forms[is_walked];
  Form *form = code->forms[is_walked] = ARENA_NEW(arena, Form);
  *form = (Form){.layout = layout,
                 .code = ARENA_ARRAY(arena, Function *, layout->count),
                 .site = class->site,
                 .home = home_of(class)};
  for (size_t i = 0; code->slots && i < layout->count; i++) form->code[i] = code->slots[i];
  VECTOR_PUSH(arena, layout->forms, form);
  VECTOR_PUSH(arena, lowering->code->forms, form);
  if (class->is_public && !layout->is_general) publish(lowering, class, form);
  if (!is_walked) return form;
  form->step = function_for(lowering, (Task){.kind = TASK_STEP, .class = class});
  if (formation->atom) require_slot(lowering, class, field_of_slot(formation->decoratee_slot));
  return form;
}

/* Bodies */

static Instr *add_param(Lowering *lowering) {
  return block_add_param(lowering->builder.function->entry, REP_VALUE);
}

static Instr *lower_call(Lowering *lowering, const Class *class, Demand demand) {
  Instr *parent = add_param(lowering);
  Cell *voids = ARENA_ARRAY(lowering->code->arena, Cell, class->formation->voids + 1);
  for (size_t i = 0; i < class->formation->voids; i++) voids[i].lazy = add_param(lowering);
  return lower_decoratee(lowering, frame_of_call(lowering, class, parent, voids, NULL), demand);
}

static Instr *lower_slot(Lowering *lowering, const Class *class, size_t field) {
  Frame *frame = frame_of_record(lowering, class, add_param(lowering));
  const Formation *formation = class->formation;
  for (size_t i = field - 1; i < formation->attributes.count; i++)
    if (formation->attributes.items[i].slot + 1 == (int)field)
      return lower(lowering, frame, formation->attributes.items[i].value, REDUCED);
  return lower_atom(lowering, frame, REDUCED);
}

static Instr *lower_sound(Lowering *lowering, const Plan *plan, const Expr *expr) {
  Builder *builder = &lowering->builder;
  Arrivals arrivals = facts_arrivals(lowering->facts, plan->class, expr);
  Instr *value = lower(lowering, frame_of_captures(lowering, plan, expr), expr, REDUCED);
  Instr *end = lower_walk(lowering, OP_SEEK, value, &arrivals, NULL, NULL);
  Join join = {0};
  Block *sound =
      build_branch(builder, lower_test(lowering, end, detail_of_kinds(KIND_BOTTOM)), BRANCH_EVEN);
  join_add(builder, &join, BUILD_WITH(builder, OP_NARROW, detail_of_kinds(KIND_BOTTOM), end));
  builder->block = sound;
  join_add(builder, &join, value);
  return join_end(builder, &join);
}

static Instr *lower_body(Lowering *lowering, const Task *task) {
  Demand demand = {task->walks, task->name};
  switch (task->kind) {
  case TASK_CALL: return lower_call(lowering, task->class, demand);
  case TASK_SLOT: return lower_slot(lowering, task->class, task->field);
  case TASK_STEP:
    return lower_decoratee(lowering, frame_of_record(lowering, task->class, add_param(lowering)),
                           REDUCED);
  case TASK_SOUND: return lower_sound(lowering, task->plan, task->expr);
  case TASK_DATA:
    return lower_data(lowering, frame_of_captures(lowering, task->plan, task->expr), task->expr);
  default:
    return lower(lowering, frame_of_captures(lowering, task->plan, task->expr), task->expr, demand);
  }
}

static void begin(Lowering *lowering, Function *function) {
  lowering->builder = (Builder){function, function->entry, NULL};
}

static void lower_tasks(Lowering *lowering) {
  for (size_t i = 0; i < lowering->tasks.count; i++) {
    begin(lowering, lowering->tasks.items[i]->function);
    Instr *result = lower_body(lowering, lowering->tasks.items[i]);
    BUILD(&lowering->builder, OP_RETURN, result);
  }
}

static bool open_lowering(Lowering *lowering, Code *code, const Expr *const *roots, size_t count) {
  *lowering =
      (Lowering){.ir = code->ir, .code = code, .facts = facts_gather(code->ir, roots, count)};
  if (!lowering->facts) return false;
  lowering->functions = lowering->layouts = lowering->searches = (Map){.arena = code->arena};
  lowering->literals[0] = lowering->literals[1] = lowering->searches;
  lowering->classes = ARENA_ARRAY(code->arena, ClassCode, facts_class_count(lowering->facts));
  return true;
}

/* Returns the frame of a root, whose ξ is the parameter of a new function. */
static Frame *begin_root(Lowering *lowering, const Expr *root, Function **function) {
  const Class *class = facts_root_class(lowering->facts);
  *function = function_about(lowering, &(Task){.kind = TASK_EXPR, .class = class, .expr = root});
  (*function)->is_root = true;
  begin(lowering, *function);
  return frame_of_record(lowering, class, add_param(lowering));
}

bool lower_roots(Code *code, const Expr *const *roots, size_t count, Function **functions) {
  Lowering lowering;
  if (!open_lowering(&lowering, code, roots, count)) return false;
  for (size_t i = 0; i < count; i++) {
    Frame *frame = begin_root(&lowering, roots[i], &functions[i]);
    Instr *data = lower(&lowering, frame, roots[i], REDUCED);
    BUILD(&lowering.builder, OP_RETURN, data);
  }
  lower_tasks(&lowering);
  return true;
}

/* The data in the voids of a copy from the general path. */
static Instr *const *read_given(Lowering *lowering, Instr *copy, const Formation *formation) {
  Builder *builder = &lowering->builder;
  Code *code = lowering->code;
  Layout *layout = ARENA_NEW(code->arena, Layout);
  *layout = *layout_for(lowering, formation);
  *layout =
      (Layout){formation, arena_copy(code->arena, layout->fields, layout->count * sizeof(Field)),
               layout->count, .is_fixed = true, .is_general = true};
  VECTOR_PUSH(code->arena, code->layouts, layout);
  Instr **given = ARENA_ARRAY(code->arena, Instr *, formation->voids + 1);
  for (size_t i = 0; i < formation->voids; i++) {
    Instr *lazy = BUILD_WITH(builder, OP_FIELD, detail_of_field(layout, i + 1), copy);
    Instr *value = build_with(builder, OP_HASTEN, REP_VALUE,
                              (Detail){.word = EFFORT_NONE, .kinds = KINDS_DATA}, 1, &lazy);
    Block *other = build_branch(builder, lower_test(lowering, value, detail_of_kinds(KINDS_DATA)),
                                BRANCH_MOSTLY);
    given[i] = BUILD_WITH(builder, OP_NARROW, detail_of_kinds(KINDS_DATA), value);
    Builder decline = {builder->function, other, NULL};
    BUILD(&decline, OP_RETURN, constant_named(code, OP_NO_PARENT));
  }
  return given;
}

bool lower_shortcuts(Code *code, const Formation *const *formations, size_t count,
                     Function **functions) {
  const Expr **roots = ARENA_ARRAY(code->arena, const Expr *, count + 1);
  for (size_t i = 0; i < count; i++) roots[i] = root_of_application(code->ir, formations[i]);
  Lowering lowering;
  if (!open_lowering(&lowering, code, roots, count)) return false;
  for (size_t i = 0; i < count; i++) {
    Frame *frame = begin_root(&lowering, roots[i], &functions[i]);
    frame->given = read_given(&lowering, frame->record, formations[i]);
    Instr *data = lower(&lowering, frame, roots[i], REDUCED);
    BUILD(&lowering.builder, OP_RETURN, data);
  }
  lower_tasks(&lowering);
  return true;
}
