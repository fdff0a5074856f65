/* Gathers the facts, and answers questions about them. */
#include <stdlib.h>

#include "facts/survey.h"

static void find_accumulators(Facts *facts) {
  const Journal *journal = facts->graph->journal;
  Digraph needs = graph_of_needs(facts, true);
  Components components = digraph_components(&needs);
  for (size_t i = 0; i < journal->nodes.count; i++) {
    const Node *node = journal->nodes.items[i];
    if (node->lazy.expr && components.is_cyclic[node->id])
      occurrences_of(facts, class_of(facts, node->lazy.self), node->lazy.expr)->accumulates = true;
  }
}

/* To the optimizer a tuple is a value, which it shares, takes apart and makes again. */
static bool tells_tuples_apart(const Graph *graph) {
  FOR_EACH(object, graph->objects) {
    if (object->is_identified && object->is.native == NATIVE_TUPLE) return true;
  }
  return false;
}

Facts *facts_gather(Ir *ir, const Expr *const *roots, size_t count) {
  FlowRoots all = {.has_journal = true};
  for (size_t i = 0; i < count; i++) VECTOR_PUSH(ir->arena, all.evaluated, roots[i]);
  Graph *graph = flow_solve(ir, &all);
  if (!graph || tells_tuples_apart(graph)) return NULL;
  Facts *facts = ARENA_NEW(ir->arena, Facts);
  *facts = (Facts){.graph = graph, .arena = ir->arena, .arguments = flow_arguments(graph)};
  for (int native = NATIVE_NUMBER; native < NATIVE_COUNT; native++) ir_native(ir, native);
  facts->formation_count = ir->formations.count;
  facts->formations = ARENA_ARRAY(ir->arena, FormationUse, facts->formation_count);
  facts->objects = ARENA_ARRAY(ir->arena, ObjectFacts, graph->objects.count);
  find_classes(facts);
  find_usage(facts);
  find_effects(facts);
  find_passed(facts);
  keep_for_retries(facts);
  keep_around_atoms(facts);
  find_passed(facts);
  find_arrivals(facts);
  find_accumulators(facts);
  return facts;
}

size_t facts_class_count(const Facts *facts) { return facts->classes.count; }
const Class *facts_root_class(const Facts *facts) { return class_of(facts, facts->arguments); }

const Class *facts_package_class(const Facts *facts) {
  return class_of(facts, facts->graph->package);
}

const FormationFacts *facts_of_formation(const Facts *facts, const Formation *formation) {
  static const FormationFacts unreached = {0};
  return formation->id < facts->formation_count ? &facts->formations[formation->id].facts
                                                : &unreached;
}

bool facts_evaluates(Facts *facts, const Class *class, const Expr *expr) {
  return occurrences_of(facts, class, expr)->values.count > 0;
}

bool facts_may_adopt(const Facts *facts, const Expr *expr) { return facts->may_adopt[expr->id]; }

bool facts_accumulates(Facts *facts, const Class *class, const Expr *expr) {
  return occurrences_of(facts, class, expr)->accumulates;
}

Arrivals facts_arrivals(Facts *facts, const Class *class, const Expr *expr) {
  const Occurrences *occurrences = occurrences_of(facts, class, expr);
  Arrivals arrivals = {0};
  for (size_t i = 0; i < occurrences->values.count; i++)
    arrivals_add(facts, &arrivals, occurrences->values.items[i]);
  return arrivals;
}

Creation facts_creation(Facts *facts, const Class *class, const Expr *expr,
                        const Formation *formation) {
  Objects made = occurrences_of(facts, class, expr)->made;
  for (size_t i = 0; i < made.count; i++)
    if (made.items[i]->is.formation == formation) return *of_object(facts, made.items[i])->creation;
  return (Creation){0};
}

/* Holders */

/* A class knows the latest list that it is in, and a formation where it is in that list. */
static Holder *holder_for(Facts *facts, Holders *holders, const Object *object) {
  ClassFacts *class = of_object(facts, object)->class;
  const Formation *formation = class->class.formation;
  size_t *place = &facts->formations[formation->id].place;
  if (*place >= holders->list.count || holders->list.items[*place].formation != formation) {
    *place = holders->list.count;
    VECTOR_PUSH(facts->arena, holders->list, (Holder){.formation = formation});
  }
  Holder *holder = &holders->list.items[*place];
  if (class->class.is_native)
    holder->native = &class->class;
  else if (class->listed_in != holders)
    VECTOR_PUSH(facts->arena, holder->classes, &class->class);
  class->listed_in = holders;
  return holder;
}

static const Attribute *attribute_for(const Expr *expr, const Formation *formation) {
  if (expr->kind == EXPR_DISPATCH) return formation_find(formation, expr->name);
  return expr->index < formation->attributes.count ? &formation->attributes.items[expr->index]
                                                   : NULL;
}

static bool is_holder(Graph *graph, const Expr *expr, const Object *object) {
  if (expr->kind == EXPR_DISPATCH) return object_holds(graph, object, expr->name);
  if (expr->kind == EXPR_APPLY) return object_is_copy(object);
  return object_formation(graph, object) && attribute_for(expr, object_formation(graph, object));
}

static void add_holder(Facts *facts, Holders *holders, const Expr *expr, const Object *object) {
  holders->has_unknown |= object == facts->graph->unknown;
  if (!is_holder(facts->graph, expr, object)) {
    holders->may_miss = true;
    return;
  }
  Holder *holder = holder_for(facts, holders, object);
  if (expr->kind == EXPR_APPLY) {
    holder->may_be_empty |= !object->is.filled;
    holder->may_be_filled |=
        object->is.filled || object->has_escaped || holder->formation->voids > TRACKED_VOIDS;
    return;
  }
  const Attribute *attribute = attribute_for(expr, holder->formation);
  if (attribute && attribute->kind == ATTRIBUTE_VOID)
    holder->may_be_empty |= attribute->slot >= TRACKED_VOIDS ||
                            !(object->is.filled >> (object->is.native ? 0 : attribute->slot) & 1);
}

/* Data first, and in an order that a change elsewhere in the program leaves alone. */
static int compare_holders(const void *left, const void *right) {
  const Holder *a = left, *b = right;
  int first = a->native ? (int)a->formation->native : NATIVE_COUNT;
  int second = b->native ? (int)b->formation->native : NATIVE_COUNT;
  return first != second ? first - second : strcmp(a->formation->symbol, b->formation->symbol);
}

Holders facts_holders(Facts *facts, const Class *class, const Expr *expr) {
  Occurrences *occurrences = occurrences_of(facts, class, expr);
  if (occurrences->holders) return *occurrences->holders;
  Holders *holders = occurrences->holders = ARENA_NEW(facts->arena, Holders);
  for (size_t i = 0; i < occurrences->uses.count; i++) {
    const Use *use = occurrences->uses.items[i];
    const Node *node = use->kind == USE_DISPATCH ? use->found : use->subject;
    for (size_t j = 0; j < node->count; j++) add_holder(facts, holders, expr, node->objects[j]);
  }
  if (holders->list.count > 1)
    qsort(holders->list.items, holders->list.count, sizeof(Holder), compare_holders);
  return *holders;
}

/* Walks */

bool facts_is_walked(const Facts *facts, const Class *class) {
  return facts->classes.items[class->id]->is_walked;
}

Arrivals facts_decoratees(Facts *facts, const Class *class) {
  ClassFacts *known = facts->classes.items[class->id];
  if (known->decoratees) return *known->decoratees;
  known->decoratees = ARENA_NEW(facts->arena, Arrivals);
  for (size_t i = 0; i < known->members.count; i++)
    arrivals_add(facts, known->decoratees, decoratee_node(known->members.items[i]));
  return *known->decoratees;
}

bool facts_is_live(const Facts *facts, const Class *class) {
  return facts->classes.items[class->id]->is_live;
}

bool facts_repeats_effects(const Facts *facts, const Class *class) {
  return facts->classes.items[class->id]->repeats_effects;
}

bool facts_meets_atoms(const Facts *facts, const Class *class) {
  return facts->classes.items[class->id]->meets_atoms;
}
