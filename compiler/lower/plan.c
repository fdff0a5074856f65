/* Where the attributes of a class are kept. A record has a slot for each. A call keeps them in
 * locals, and has a record only for the formations within it, with what those read. */
#include "lower/lowering.h"
#include "ssa/thresholds.h"

static bool reads_own_slot(const Expr *expr) {
  return is_lexical(expr) && expr->subject->kind == EXPR_THIS && expr->attribute->slot >= 0;
}

bool is_alias(Lowering *lowering, const Attribute *attribute) {
  const Expr *value = attribute->value;
  const Formation *owner = attribute->owner;
  if (attribute == owner->decoratee && facts_of_formation(lowering->facts, owner)->is_mirrored)
    return false;
  switch (value->kind) {
  case EXPR_NUMBER:
  case EXPR_BOOLEAN:
  case EXPR_STRING:
  case EXPR_BYTES: return true;
  case EXPR_THIS:
  case EXPR_PARENT: return value->formation && value->formation->is_attribute;
  default: return expr_reads_void(value) && !facts_may_adopt(lowering->facts, value);
  }
}

static void add_needs(Needs *needs, Needs more) {
  needs->cells |= more.cells;
  needs->parent |= more.parent;
  needs->record |= more.record;
  needs->given |= more.given;
}

Needs needs_of(Lowering *lowering, const Plan *plan, const Expr *expr) {
  if (!plan->has_cells) return (Needs){.record = true};
  Needs needs = {.record = expr->kind == EXPR_THIS, .given = expr->kind == EXPR_GIVEN};
  if (!facts_evaluates(lowering->facts, plan->class, expr)) return (Needs){0};
  if (reads_own_slot(expr)) {
    int slot = expr->attribute->slot;
    Storage storage = expr->attribute->value ? plan->storage[slot] : STORAGE_LOCAL;
    if (storage == STORAGE_ALIAS || storage == STORAGE_ONCE) needs = plan->needs[slot];
    if (storage == STORAGE_LOCAL) needs.cells = slot_bit(slot);
    needs.record |= storage == STORAGE_SLOT ||
                    (plan->class->is_exposed && facts_may_adopt(lowering->facts, expr));
    return needs;
  }
  if (expr->kind == EXPR_PARENT && expr->formation && expr->subject->kind == EXPR_THIS)
    return (Needs){.parent = true};
  if (expr->subject) add_needs(&needs, needs_of(lowering, plan, expr->subject));
  for (size_t i = 0; expr->arguments && i < expr->count; i++)
    add_needs(&needs, needs_of(lowering, plan, expr->arguments[i].value));
  return needs;
}

/* What the text of some code mentions. */
typedef struct Mentions {
  uint64_t some, twice;
  bool has_record;
  size_t size;
} Mentions;

static void add_mentions(Lowering *lowering, const Class *class, const Expr *expr,
                         Mentions *mentions) {
  if (!facts_evaluates(lowering->facts, class, expr)) return;
  mentions->size += !(expr->formation && expr->kind != EXPR_FORMATION);
  if (reads_own_slot(expr)) {
    mentions->twice |= mentions->some & slot_bit(expr->attribute->slot);
    mentions->some |= slot_bit(expr->attribute->slot);
    return;
  }
  mentions->has_record |= expr->kind == EXPR_THIS;
  if (expr->subject && !(expr->kind == EXPR_PARENT && expr->formation))
    add_mentions(lowering, class, expr->subject, mentions);
  for (size_t i = 0; expr->arguments && i < expr->count; i++)
    add_mentions(lowering, class, expr->arguments[i].value, mentions);
}

bool is_tiny(Lowering *lowering, const Class *class, const Expr *expr) {
  Mentions mentions = {0};
  add_mentions(lowering, class, expr, &mentions);
  return mentions.size <= TINY_EXPRESSIONS;
}

typedef struct Planner {
  Lowering *lowering;
  Plan *plan;
  Mentions all;
  uint64_t reads[MASKED_SLOTS]; /* directly, or through other attributes */
  uint64_t uses_record, planned;
} Planner;

static void find_reads(Planner *planner) {
  Plan *plan = planner->plan;
  size_t slots = plan->class->formation->slots;
  for (size_t i = 0; i < slots; i++) {
    const Expr *value = plan->attributes[i] ? plan->attributes[i]->value : NULL;
    if (!value) continue;
    Mentions own = {0};
    add_mentions(planner->lowering, plan->class, value, &own);
    add_mentions(planner->lowering, plan->class, value, &planner->all);
    planner->reads[i] = own.some;
    if (own.has_record) planner->uses_record |= slot_bit((int)i);
  }
  for (size_t through = 0; through < slots; through++)
    for (size_t i = 0; i < slots; i++)
      if (planner->reads[i] >> through & 1) planner->reads[i] |= planner->reads[through];
}

/* A thunk cannot hold itself, nor the record that holds it. */
static uint64_t find_slots(Planner *planner) {
  Plan *plan = planner->plan;
  const Formation *formation = plan->class->formation;
  uint64_t slots = 0;
  plan->recorded = facts_of_formation(planner->lowering->facts, formation)->nested;
  for (uint64_t before = 1, known = 0; before != slots || known != plan->recorded;) {
    before = slots;
    known = plan->recorded;
    for (size_t i = formation->voids; i < formation->slots; i++) {
      uint64_t bit = slot_bit((int)i);
      if (plan->recorded & bit && plan->attributes[i] && plan->attributes[i]->value &&
          is_alias(planner->lowering, plan->attributes[i])) {
        plan->recorded |= planner->reads[i];
        continue;
      }
      bool needs_record = (planner->reads[i] | bit) & (planner->uses_record | slots);
      if (!(planner->reads[i] & bit) && !(plan->recorded & bit && needs_record)) continue;
      slots |= bit;
      plan->recorded |= bit | planner->reads[i];
    }
  }
  return slots;
}

static Storage storage_for(Planner *planner, const Attribute *attribute, uint64_t slots) {
  const Plan *plan = planner->plan;
  uint64_t bit = slot_bit(attribute->slot);
  if (!facts_evaluates(planner->lowering->facts, plan->class, attribute->value))
    return STORAGE_NONE;
  if (is_alias(planner->lowering, attribute)) return STORAGE_ALIAS;
  if (slots & bit) return STORAGE_SLOT;
  return (plan->class->reused | plan->recorded) & bit ? STORAGE_LOCAL : STORAGE_ONCE;
}

static void find_needs(Planner *planner, size_t slot) {
  Plan *plan = planner->plan;
  if (planner->planned >> slot & 1 || !plan->storage[slot] || plan->storage[slot] == STORAGE_SLOT)
    return;
  planner->planned |= slot_bit((int)slot);
  for (size_t i = 0; i < plan->class->formation->slots; i++)
    if (planner->reads[slot] >> i & 1) find_needs(planner, i);
  plan->needs[slot] = needs_of(planner->lowering, plan, plan->attributes[slot]->value);
}

/* An alias mentions its void each time that it is mentioned itself. */
static uint64_t mentioned_twice(const Planner *planner) {
  uint64_t twice = planner->all.twice;
  for (size_t i = 0; i < planner->plan->class->formation->slots; i++)
    if (planner->all.twice >> i & 1) twice |= planner->reads[i];
  return twice;
}

static void make_plan(Lowering *lowering, Plan *plan) {
  const Formation *formation = plan->class->formation;
  Planner planner = {lowering, .plan = plan};
  for (size_t i = 0; i < formation->attributes.count; i++) {
    const Attribute *attribute = &formation->attributes.items[i];
    if (attribute->slot >= 0) plan->attributes[attribute->slot] = attribute;
  }
  find_reads(&planner);
  const Atom *atom = formation->atom;
  for (size_t i = 0; atom && i < atom->operands.count; i++)
    add_mentions(lowering, plan->class, atom->operands.items[i].value, &planner.all);
  uint64_t slots = plan->is_all_record ? UINT64_MAX : find_slots(&planner);
  for (size_t i = formation->voids; i < formation->slots; i++)
    if (plan->attributes[i]) plan->storage[i] = storage_for(&planner, plan->attributes[i], slots);
  for (size_t i = formation->voids; i < formation->slots; i++) find_needs(&planner, i);
  bool is_nested = formation->decoratee && formation->decoratee->formation;
  plan->has_record |= slots || planner.all.has_record || is_nested;
  plan->mentioned_twice = mentioned_twice(&planner);
  plan->is_tiny = !plan->is_all_record && (atom || planner.all.size <= TINY_EXPRESSIONS);
}

const Plan *plan_for(Lowering *lowering, const Class *class, bool is_record) {
  const Formation *formation = class->formation;
  bool has_cells = formation && !formation->native && formation->slots <= MASKED_SLOTS;
  is_record |= !has_cells || class->is_exposed;
  const Plan **known = &lowering->classes[class->id].plans[is_record];
  if (*known) return *known;
  Plan *plan = ARENA_NEW(lowering->code->arena, Plan);
  size_t slots = has_cells ? formation->slots : 0;
  *plan = (Plan){.class = class,
                 .has_cells = has_cells,
                 .has_record = is_record,
                 .is_all_record = is_record,
                 .attributes = ARENA_ARRAY(lowering->code->arena, const Attribute *, slots),
                 .storage = ARENA_ARRAY(lowering->code->arena, Storage, slots),
                 .needs = ARENA_ARRAY(lowering->code->arena, Needs, slots)};
  if (has_cells) make_plan(lowering, plan);
  return *known = plan;
}
