/* The arguments of a function. A function is specialized for a *pattern*: the virtual objects that
 * its expression can reach, with a parameter for each piece of data and each unknown value. */
#include "optimize/pass.h"

enum { MOST_PARAMETERS = 48, MOST_NESTING = 8, MOST_VARIANTS = 40, FREE_ROUNDS = 32 };

typedef struct Description {
  Pass *pass;
  Reach reach;
  Pattern pattern;
  size_t objects;
  const Object *path[MOST_NESTING];
  const Object *argument; /* the outermost object on the path that is in a cell */
  size_t depth;
  bool is_spoiled;
} Description;

static bool is_link(const Cell *cell) { return cell == &cell->owner->parent; }

static bool stays_virtual(const Reach *reach, const Cell *cell) {
  const Object *object = cell->state.value.object;
  return is_link(cell) ? !is_passed_in_heap(reach, object) : !is_passed_boxed(reach, object);
}

/* An observed object with an empty void is most likely there to be applied, which copies it. So the
 * caller keeps its attributes, rather than lose them to a callee that will not look. */
static bool is_kept(const Reach *reach, const Object *object) {
  return object->whole_visit == reach->visit && object->is_observed && is_partial(object);
}

/* An argument cannot stay suspended, since its ξ would have to be passed too, and so on. An
 * attribute can, unless the caller has further use for it. */
static bool must_be_delayed(const Reach *reach, const Cell *cell) {
  Pass *pass = reach->pass;
  const Formation *formation = cell->owner->formation;
  if (cell < cell->owner->cells + formation->voids) return cell->state.status != CELL_RESOLVED;
  if (is_kept(reach, cell->owner)) return false;
  if (cell->state.status == CELL_SPENT)
    return facts_of(pass->optimizer, formation)->delayed & cell_bit(cell);
  return cell->state.status == CELL_SUSPENDED && cell->expr && cell_hint(pass, cell) != HINT_NONE;
}

static void prepare_cell(Reach *reach, Cell *cell) {
  if (is_link(cell)) return;
  if (must_be_delayed(reach, cell)) delay(reach->pass, cell, URGENCY_NONE);
  if (cell->state.status != CELL_RESOLVED || !is_virtual(cell->state.value)) return;
  const Object *object = cell->state.value.object;
  if (stands_for_native(object) || (object->formation && object->formation->atom))
    evaluate_early(reach->pass, cell);
  if (is_virtual(cell->state.value) && !stays_virtual(reach, cell)) lazy_term(reach->pass, cell);
}

static size_t count_settled(const Reach *reach) {
  size_t sum = reach->heap.count + reach->objects.count * 3;
  for (size_t i = 0; i < reach->cells.count; i++) {
    const CellState *state = &reach->cells.items[i]->state;
    sum = sum * 31 + state->status * 4 + state->value.shape.kind + (state->lazy ? 64 : 0);
  }
  return sum;
}

static Reach reach_from(Pass *pass, Value scope, const Needs *needs, bool boxes_all) {
  Reach reach = reach_begin(pass, true);
  reach.boxes_all = boxes_all;
  if (is_virtual(scope)) reach_needs(&reach, scope.object, needs);
  return reach;
}

/* Preparing one cell may change others, so this goes on until nothing changes. It may also make
 * new objects without end, and then the fuel must run out at the pace of the work. */
static Reach prepare(Pass *pass, Value scope, const Needs *needs, bool boxes_all) {
  Reach reach = reach_from(pass, scope, needs, boxes_all);
  for (size_t round = 0; !is_halted(pass); round++) {
    size_t before = count_settled(&reach);
    for (size_t i = 0; i < reach.cells.count; i++) prepare_cell(&reach, reach.cells.items[i]);
    for (size_t i = 0; i < reach.heap.count; i++)
      share_one(pass, reach.heap.items[i].object, reach.heap.items[i].need);
    reach = reach_from(pass, scope, needs, boxes_all);
    if (count_settled(&reach) == before) break;
    size_t cost = round < FREE_ROUNDS ? 1 : 1 + reach.cells.count;
    pass->fuel -= pass->fuel > cost ? cost : pass->fuel;
  }
  return reach;
}

static void add(Description *description, Piece piece, Term *argument, Cell *source) {
  Arena *arena = description->pass->arena;
  VECTOR_PUSH(description->pass->scratch, description->pattern.pieces, piece);
  if (!argument) return;
  VECTOR_PUSH(arena, description->pattern.arguments, argument);
  VECTOR_PUSH(description->pass->scratch, description->pattern.sources, source);
}

static void describe_cell(Description *description, Cell *cell);

/* Where objects nest without end, so would the variants. */
static bool nests_too_deep(Description *description, const Object *object) {
  bool repeats = description->depth == MOST_NESTING;
  for (size_t i = 0; i < description->depth; i++)
    repeats |= description->path[i]->formation == object->formation;
  if (!repeats) return false;
  Optimizer *optimizer = description->pass->optimizer;
  FormationFacts *facts =
      facts_of(optimizer, (description->argument ? description->argument : object)->formation);
  *(description->argument ? &facts->nests : &facts->must_share) = true;
  outdate_passers(optimizer, facts);
  return description->is_spoiled = true;
}

static void describe_object(Description *description, Object *object) {
  if (object->index_visit == description->reach.visit) {
    add(description,
        (Piece){.status = CELL_RESOLVED, {.kind = VALUE_VIRTUAL}, .same = object->index}, NULL,
        NULL);
    return;
  }
  if (description->is_spoiled || nests_too_deep(description, object)) return;
  Pass *pass = description->pass;
  object->index_visit = description->reach.visit;
  object->index = ++description->objects;
  functions_add(pass->optimizer->arena, &facts_of(pass->optimizer, object->formation)->passers,
                pass->function);
  bool matters = object->whole_visit == description->reach.visit;
  add(description,
      (Piece){.status = CELL_RESOLVED,
              {.kind = VALUE_VIRTUAL},
              object->formation,
              .is_observed = !matters || object->is_observed,
              .is_kept = is_kept(&description->reach, object)},
      NULL, NULL);
  description->path[description->depth++] = object;
  describe_cell(description, &object->parent);
  for (size_t i = 0; i < object->count; i++) describe_cell(description, &object->cells[i]);
  description->depth--;
}

/* The callee knows the formation of an object in the heap where lexical paths depend on it. */
static void describe_value(Description *description, Value value, Cell *cell) {
  const Reach *reach = &description->reach;
  Piece piece = {.status = CELL_RESOLVED, value.shape};
  if (!is_virtual(value)) {
    add(description, piece, value.term, cell);
  } else if (cell ? stays_virtual(reach, cell) : !is_passed_in_heap(reach, value.object)) {
    bool is_first = cell && !is_link(cell) && !description->argument;
    if (is_first) description->argument = value.object;
    describe_object(description, value.object);
    if (is_first) description->argument = NULL;
  } else {
    piece.shape = value.object->formation ? (Shape){.kind = VALUE_UNKNOWN}
                                          : (Shape){.kind = VALUE_NATIVE, NATIVE_TUPLE};
    piece.shape.is_orphan = value.object->parent.state.status == CELL_EMPTY;
    piece.is_heap = value.object->formation && (!cell || is_link(cell));
    piece.formation = piece.is_heap ? value.object->formation : NULL;
    add(description, piece, value.object->twin.state.lazy, cell);
  }
}

/* What is boxed is passed as a lazy value, resolved or not, so that there are fewer variants. */
static void describe_cell(Description *description, Cell *cell) {
  CellState state = cell->state;
  const Formation *formation = cell->owner->formation;
  bool is_package = is_link(cell) && formation->is_attribute && !formation->outer;
  if (state.status != CELL_EMPTY && (cell->visit != description->reach.visit || is_package))
    state.status = CELL_ABSENT;
  if (state.status == CELL_SUSPENDED && is_kept(&description->reach, cell->owner) &&
      !cell_is_stateless(cell))
    state.status = CELL_SPENT;
  if (state.status == CELL_RESOLVED && !is_link(cell)) {
    bool is_copy = is_virtual(state.value) && state.value.object->formation;
    if (is_unknown(state.value)) state.lazy = state.value.term;
    if (is_unknown(state.value) || (is_copy && !stays_virtual(&description->reach, cell)))
      state.status = CELL_LAZY;
  }
  if (state.status == CELL_RESOLVED)
    describe_value(description, state.value, cell);
  else if (state.status == CELL_LAZY)
    add(description, (Piece){.status = CELL_LAZY, {.is_orphan = shape_of(state.value).is_orphan}},
        state.lazy, cell);
  else
    add(description, (Piece){.status = state.status}, NULL, NULL);
}

Pattern pattern_describe(Pass *pass, Value scope, const Expr *expr) {
  const Needs *needs = needs_of_expr(&pass->optimizer->needs, expr);
  bool boxes_all =
      pass->variant->effort == EFFORT_NONE || variants_of(pass->function, expr) > MOST_VARIANTS;
  while (!is_halted(pass)) {
    Description description = {.pass = pass, .reach = prepare(pass, scope, needs, boxes_all)};
    if (is_halted(pass)) break;
    describe_value(&description, scope, NULL);
    boxes_all |= description.pattern.arguments.count > MOST_PARAMETERS;
    if (description.is_spoiled || description.pattern.arguments.count > MOST_PARAMETERS) continue;
    for (size_t i = 0; i < description.reach.cells.count; i++)
      if (description.reach.cells.items[i]->state.status == CELL_SUSPENDED &&
          !is_kept(&description.reach, description.reach.cells.items[i]->owner))
        cell_spend(pass, description.reach.cells.items[i]);
    pass->taint = pass->depth;
    return description.pattern;
  }
  return (Pattern){0};
}

/* The callee's side */

typedef struct Instance {
  Pass *pass;
  const Piece *next;
  VECTOR(Object *) objects;
  Cells *lazy;
} Instance;

static Value parameter(Instance *instance, Shape shape, const char *word) {
  Pass *pass = instance->pass;
  bool is_boxed = pass->function->linkage != LINKAGE_CALLED;
  Term *variable = term_variable(pass, is_boxed ? C_VALUE : shape.type, word);
  VECTOR_PUSH(pass->arena, pass->function->parameters, variable);
  return is_boxed ? from_boxed(pass, variable, shape) : (Value){shape, variable, NULL};
}

static void instantiate_cell(Instance *instance, Cell *cell, const char *word);

static Value instantiate_value(Instance *instance, const Piece *piece, const char *word) {
  Pass *pass = instance->pass;
  assert(piece->same <= instance->objects.count);
  if (piece->same) return virtual_value(instance->objects.items[piece->same - 1]);
  if (piece->shape.kind != VALUE_VIRTUAL) {
    Value value = parameter(instance, piece->shape, word);
    return piece->is_heap ? virtual_value(object_from_heap(pass, piece->formation, value.term))
                          : value;
  }
  Object *object = object_new(pass, piece->formation, piece);
  object->is_observed = piece->is_observed;
  object->is_kept = piece->is_kept;
  VECTOR_PUSH(pass->scratch, instance->objects, object);
  instantiate_cell(instance, &object->parent, "parent");
  for (size_t i = 0; i < piece->formation->attributes.count; i++) {
    const Attribute *attribute = &piece->formation->attributes.items[i];
    if (attribute->slot >= 0)
      instantiate_cell(instance, &object->cells[attribute->slot], attribute->name->text);
  }
  if (piece->formation->atom)
    instantiate_cell(instance, &object->cells[object->count - 1], "result");
  return virtual_value(object);
}

static void instantiate_cell(Instance *instance, Cell *cell, const char *word) {
  const Piece *piece = instance->next++;
  cell->state = (CellState){.status = piece->status};
  cell->is_borrowed = piece->status == CELL_SPENT;
  if (piece->status == CELL_RESOLVED) cell->state.value = instantiate_value(instance, piece, word);
  if (piece->status != CELL_LAZY) return;
  cell->state.value.shape = piece->shape;
  VECTOR_PUSH(instance->pass->scratch, *instance->lazy, cell);
  cell->state.lazy = parameter(instance, (Shape){.kind = VALUE_UNKNOWN}, word).term;
}

Value pattern_instantiate(Pass *pass, Cells *lazy) {
  Instance instance = {.pass = pass, .lazy = lazy, .next = pass->variant->pieces.items + 1};
  Value scope = instantiate_value(&instance, pass->variant->pieces.items, "scope");
  for (size_t i = instance.objects.count; i-- > 0;) follow_hints(pass, instance.objects.items[i]);
  return scope;
}
