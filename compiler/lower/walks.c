/* Walks through the decorators that have been kept. */
#include "lower/lowering.h"
#include "ssa/thresholds.h"
#include "support/text.h"

Instr *lower_test(Lowering *lowering, Instr *value, Detail detail) {
  return BUILD_WITH(&lowering->builder, OP_IS, detail, value);
}

Detail detail_of_formation(Lowering *lowering, const Formation *formation) {
  if (formation == ir_bottom(lowering->ir)) return detail_of_kinds(KIND_BOTTOM);
  return (Detail){.kinds = KIND_RECORD, .layout = layout_for(lowering, formation)};
}

static bool is_decorator(Lowering *lowering, const Class *class, const Name *name) {
  const Formation *formation = class->formation;
  return formation && (formation->atom || formation->decoratee) &&
         !(name && formation_holds(lowering->ir, formation, name));
}

bool has_decorators(Lowering *lowering, const Arrivals *arrivals, const Name *name) {
  for (size_t i = 0; i < arrivals->count; i++)
    if (is_decorator(lowering, arrivals->classes[i], name)) return true;
  return arrivals->has_more;
}

static Instr *lower_first_step(Lowering *lowering, Instr *value, const Arrivals *arrivals,
                               const Name *name) {
  Builder *builder = &lowering->builder;
  const Class *decorators[LISTED_CLASSES];
  size_t count = 0;
  for (size_t i = 0; i < arrivals->count; i++)
    if (is_decorator(lowering, arrivals->classes[i], name) &&
        facts_is_walked(lowering->facts, arrivals->classes[i]))
      decorators[count++] = arrivals->classes[i];
  if (!count || count > INLINE_DECORATORS || arrivals->has_more) return value;
  Join join = {0};
  for (size_t i = 0; i < count; i++) {
    /* A copy of `number` or `string` is left only where its void could not be evaluated early. */
    if (formation_wraps_data(decorators[i]->formation)) continue;
    Form *form = form_for(lowering, decorators[i], true);
    Detail detail = {.kinds = KIND_RECORD, .layout = form->layout, .form = form};
    Block *other = build_branch(builder, lower_test(lowering, value, detail), BRANCH_EVEN);
    Instr *record = BUILD_WITH(builder, OP_NARROW, detail, value);
    join_add(builder, &join, build_call(builder, form->step, 1, &record));
    builder->block = other;
  }
  if (!join.block) return value;
  join_add(builder, &join, value);
  return join_end(builder, &join);
}

static void add_holder(Lowering *lowering, Search *search, const Formation *formation) {
  Arena *arena = lowering->code->arena;
  Layout *layout = layout_for(lowering, formation);
  VECTOR_PUSH(arena, search->holders, layout);
  FOR_EACH(name, layout->sought) {
    if (name == search->name) return;
  }
  VECTOR_PUSH(arena, layout->sought, search->name);
}

/* Equal searches are the same pointer. */
static const Search *search_for(Lowering *lowering, const Name *name, const Holders *holders,
                                bool has_effects) {
  Arena *arena = lowering->code->arena;
  Search search = {.name = name, .has_effects = has_effects};
  Text key = {.arena = arena};
  text_printf(&key, "%d %zu", has_effects, name ? name->id + 1 : 0);
  for (size_t i = 0; holders && i < holders->list.count; i++) {
    if (!holders->list.items[i].classes.count) continue;
    add_holder(lowering, &search, holders->list.items[i].formation);
    text_printf(&key, " %zu", holders->list.items[i].formation->id);
  }
  if (!map_get(&lowering->searches, text_string(&key)))
    map_put(&lowering->searches, key.data, arena_copy(arena, &search, sizeof search));
  return map_get(&lowering->searches, key.data);
}

Instr *lower_walk(Lowering *lowering, Op op, Instr *value, const Arrivals *arrivals,
                  const Name *name, const Holders *holders) {
  if (op == OP_SEEK && !has_decorators(lowering, arrivals, name)) return value;
  bool is_indexed = false; /* the runtime reads such an object as a tuple, and not its decoratee */
  if (op == OP_AS_TUPLE) name = ir_native(lowering->ir, NATIVE_TUPLE)->attributes.items[0].name;
  for (size_t i = 0; op == OP_AS_TUPLE && i < arrivals->count; i++)
    is_indexed |= arrivals->classes[i]->is_public;
  if (!is_indexed) value = lower_first_step(lowering, value, arrivals, name);
  Detail detail = {.search =
                       search_for(lowering, name, holders, arrivals->has_effects || is_indexed)};
  return BUILD_WITH(&lowering->builder, op, detail, value);
}

Instr *lower_data(Lowering *lowering, Frame *frame, const Expr *expr) {
  Instr *value = lower(lowering, frame, expr, TO_DATA);
  Arrivals arrivals = facts_arrivals(lowering->facts, frame->class, expr);
  blame(lowering, frame, expr);
  return lower_walk(lowering, OP_DATA, value, &arrivals, NULL, NULL);
}
