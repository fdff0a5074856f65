/* A calculation `a.f x` that has to follow gets a *recipe* in its scope,
 *
 *     [operand0 operand1] > recipe
 *       operand0.f operand1 > [] > again…
 *
 * whose voids resolve the operands once, and whose `again…` is a new copy each time. It becomes
 *
 *     renewed (recipe a x)                    if it is a calculation for every `a`, or else
 *     (follow a (recipe x:1) [f]).result      which finds that out when it is resolved.
 */
#include "backend/state.h"

#include "analysis/changes.h"

typedef struct Rewriter {
  Ir *ir;
  Arena *arena;
  size_t recipes;
} Rewriter;

/* Elements */

/* Leaves the element in its place, empty and with another tag, and returns what it was. */
static CoreElement *vacate(Arena *arena, CoreElement *element, const char *tag) {
  CoreElement *former = arena_copy(arena, element, sizeof *element);
  FOR_EACH_CHILD(child, former) child->parent = former;
  element->tag = tag;
  element->first = element->last = NULL;
  element->attributes = NULL;
  return former;
}

/* A child keeps its address, by which the IR knows it. */
static void give_child(CoreElement *parent, CoreElement *child) {
  child->parent = parent;
  child->next = NULL;
  *(parent->last ? &parent->last->next : &parent->first) = child;
  parent->last = child;
}

static CoreElement *add_with(Arena *arena, CoreElement *parent, const char *tag, const char *key,
                             const char *value) {
  CoreElement *element = element_add(arena, parent, tag, parent);
  element_set(arena, element, key, value);
  return element;
}

static CoreElement *add_argument(Arena *arena, CoreElement *application, size_t index) {
  return add_with(arena, application, "argument", "index", arena_printf(arena, "%zu", index));
}

static void add_role(const Rewriter *rewriter, CoreElement *parent, const char *role) {
  const char *object = program_role(rewriter->ir->program, role);
  element_set(rewriter->arena, add_with(rewriter->arena, parent, "global", "path", object),
              "object", object);
}

/* Makes an element of each dispatch at the end of a global's path. */
static void split_paths(Arena *arena, CoreElement *element) {
  const char *object = element_get(element, "object"), *path = element_get(element, "path");
  if (object && strcmp(path, object) != 0) {
    const char *dot = strrchr(path, '.');
    give_child(element, vacate(arena, element, "dispatch"));
    element_set(arena, element, "name", dot + 1);
    element_set(arena, element->first, "path", arena_strndup(arena, path, (size_t)(dot - path)));
  }
  FOR_EACH_CHILD(child, element) split_paths(arena, child);
}

void state_prepare(Program *program, Arena *arena) {
  for (size_t i = 0; program_role(program, "follow") && i < program_unit_count(program); i++)
    split_paths(arena, program_unit(program, i)->definition);
}

/* Calculations */

static const char *operand_name(Arena *arena, size_t index) {
  return arena_printf(arena, "operand" CACTUS "%zu", index);
}

static void add_operand(Arena *arena, CoreElement *parent, size_t index) {
  CoreElement *operand = add_with(arena, parent, "dispatch", "name", operand_name(arena, index));
  element_add(arena, add_with(arena, operand, "dispatch", "name", "ρ"), "this", parent);
}

/* Adds a reference to a new recipe, and returns the empty attribute that is its calculation. */
static CoreElement *add_recipe(Rewriter *rewriter, CoreElement *parent, size_t operands) {
  Arena *arena = rewriter->arena;
  CoreElement *scope = parent, *holder = parent;
  while (scope && !element_is(scope, "formation")) scope = scope->parent;
  if (scope) {
    const char *name = arena_printf(arena, "recipe" CACTUS "%zu", ++rewriter->recipes);
    element_add(arena, add_with(arena, parent, "dispatch", "name", name), "this", parent);
    holder = element_add(arena, scope, "attribute", parent);
    element_set(arena, holder, "name", name);
  }
  CoreElement *recipe = add_with(arena, holder, "formation", "shallow", "");
  for (size_t i = 0; i < operands; i++)
    add_with(arena, recipe, "void", "name", operand_name(arena, i));
  CoreElement *again = add_with(arena, recipe, "attribute", "name", "again…");
  element_set(arena, again, "handle", ">>");
  return add_with(arena, element_add(arena, again, "formation", again), "attribute", "name", "φ");
}

/* Makes `call` apply a recipe to the operands of a calculation. The receiver goes to `seat`
 * instead, if there is one. */
static void apply_recipe(Rewriter *rewriter, CoreElement *call, CoreElement *calculation,
                         CoreElement *seat) {
  Arena *arena = rewriter->arena;
  size_t operands = element_count(calculation);
  give_child(add_recipe(rewriter, call, operands), calculation);
  CoreElement *user = element_is(calculation, "apply") ? calculation->first : calculation;
  for (size_t i = 0; user && i < operands; i++, user = user->next) {
    give_child(i || !seat ? add_argument(arena, call, i) : seat, user->first);
    user->first = user->last = NULL;
    add_operand(arena, user, i);
  }
}

static void renew(Rewriter *rewriter, CoreElement *element) {
  Arena *arena = rewriter->arena;
  CoreElement *calculation = vacate(arena, element, "apply");
  add_role(rewriter, element, "renewed");
  CoreElement *call = element_add(arena, add_argument(arena, element, 0), "apply", element);
  apply_recipe(rewriter, call, calculation, NULL);
}

static void follow(Rewriter *rewriter, CoreElement *element, const Name *name,
                   bool gives_receiver) {
  Arena *arena = rewriter->arena;
  CoreElement *calculation = vacate(arena, element, "dispatch");
  element_set(arena, element, "name", gives_receiver ? "loop" : "result");
  CoreElement *application = element_add(arena, element, "apply", element);
  add_role(rewriter, application, "follow");
  CoreElement *subject = add_argument(arena, application, 0);
  CoreElement *call = element_add(arena, add_argument(arena, application, 1), "apply", element);
  apply_recipe(rewriter, call, calculation, subject);
  CoreElement *namer =
      element_add(arena, add_argument(arena, application, 2), "formation", element);
  add_with(arena, namer, "void", "name", name->text);
}

Ir *state_settle(Ir *ir, const FlowRoots *roots) {
  Calculators calculators = calculators_of(ir);
  if (!calculators.follow) return ir;
  Changes changes = changes_find(&calculators, *roots);
  Rewriter rewriter = {ir, ir->arena, 0};
  for (size_t i = 0; i < changes.count; i++) {
    const Expr *expr = ir->expressions.items[i];
    if (!expr->element) continue; /* a root, which is the only mention unless the text has one */
    if (changes.is_shared[i])
      element_set(ir->arena, ir_module(ir, expr->name->text)->unit->definition, "shared", "");
    if (!changes.following[i]) continue;
    bool gives_receiver = calculation_takes_receiver(ir, calculation_at(&calculators, expr));
    if (changes.following[i] == FOLLOWS_ALWAYS && !gives_receiver)
      renew(&rewriter, (CoreElement *)expr->element);
    else
      follow(&rewriter, (CoreElement *)expr->element, expr_head(expr)->name, gives_receiver);
  }
  Ir *settled = ir_open(ir->program, ir->diagnostics);
  settled->space = ir->space;
  settled->is_settled = true;
  return settled;
}
