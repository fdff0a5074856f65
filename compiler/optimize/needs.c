#include "optimize/needs.h"

typedef struct Gathering {
  Arena *arena;
  Needs *needs;
  Map seen;
  const Formation *excluded;
} Gathering;

static void add(Gathering *gathering, Need need) {
  const void *key[] = {need.owner, need.attribute, need.kind == NEED_PARENT ? need.owner : NULL};
  if (need.owner == gathering->excluded || map_get_bytes(&gathering->seen, key, sizeof key)) return;
  map_put_bytes(&gathering->seen, key, sizeof key, gathering);
  VECTOR_PUSH(gathering->arena, *gathering->needs, need);
}

static const Formation *lexical(const Expr *expr) {
  return expr && (expr->kind == EXPR_THIS || expr->kind == EXPR_PARENT) ? expr->formation : NULL;
}

static Need need_of_dispatch(const Expr *expr, const Formation *owner) {
  const Attribute *attribute = expr->attribute ? expr->attribute : owner->decoratee;
  return (Need){attribute ? NEED_ATTRIBUTE : NEED_WHOLE, owner, attribute};
}

/* An unnamed formation needs nothing of its scope: its parent is whoever takes it. */
static void gather(Gathering *gathering, const Expr *expr) {
  const Formation *owner = lexical(expr->subject);
  if (lexical(expr))
    add(gathering, (Need){NEED_WHOLE, expr->formation, NULL});
  else if (owner && expr->kind == EXPR_DISPATCH)
    add(gathering, need_of_dispatch(expr, owner));
  else if (owner && expr->kind == EXPR_PARENT)
    add(gathering, (Need){NEED_PARENT, owner, NULL});
  else if (expr->subject)
    gather(gathering, expr->subject);
  for (size_t i = 0; expr->arguments && i < expr->count; i++)
    gather(gathering, expr->arguments[i].value);
}

static Gathering begin(Map *memo, const void *key, const Formation *excluded) {
  Gathering gathering = {
      memo->arena, ARENA_NEW(memo->arena, Needs), {.arena = memo->arena}, excluded};
  map_put_bytes(memo, (const void *)&key, sizeof key, gathering.needs);
  return gathering;
}

const Needs *needs_of_expr(Map *memo, const Expr *expr) {
  const Needs *known = map_get_bytes(memo, (const void *)&expr, sizeof(void *));
  if (known) return known;
  Gathering gathering = begin(memo, expr, NULL);
  gather(&gathering, expr);
  return gathering.needs;
}

const Needs *needs_of_formation(Map *memo, const Formation *formation) {
  const Needs *known = map_get_bytes(memo, (const void *)&formation, sizeof(void *));
  if (known) return known;
  Gathering gathering = begin(memo, formation, formation);
  for (size_t i = 0; formation->atom && i < formation->atom->operands.count; i++)
    gather(&gathering, formation->atom->operands.items[i].value);
  for (size_t i = 0; i < formation->attributes.count; i++) {
    const Attribute *attribute = &formation->attributes.items[i];
    if (attribute->value) gather(&gathering, attribute->value);
    const Needs *inner =
        attribute->formation ? needs_of_formation(memo, attribute->formation) : NULL;
    for (size_t j = 0; inner && j < inner->count; j++) add(&gathering, inner->items[j]);
  }
  return gathering.needs;
}
