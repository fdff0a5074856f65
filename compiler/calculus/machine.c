/* Figures 5 and 6 of the paper. The rules may be applied in any order, and morphing takes that
 * freedom as far as EO does: it reduces the head of a term and leaves arguments and attributes
 * until they are needed, since a recursive object has no normal form as a whole. */
#include "calculus/machine.h"

#include "calculus/functions.h"
#include "calculus/lift.h"
#include "calculus/rules.h"

enum {
  MAX_MEMORY_MB = 512,
  MAX_NESTING = 100000,
  MAX_PRINTED_TERMS = 10000000,
  WHOLE_WIDTH = 1000,
  HEAD_WIDTH = 100,
  MESSAGE_WIDTH = 60,
};

void machine_fail(PhiMachine *machine, const char *format, ...) {
  Text message = {.arena = machine->literals.arena};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&message, format, arguments);
  va_end(arguments);
  report(machine->diagnostics, SEVERITY_ERROR, machine->position, "%s", text_string(&message));
  longjmp(machine->failure, 1);
}

void machine_reserve(PhiMachine *machine, size_t size) {
  const Arena *arena = machine->literals.arena;
  if ((arena->taken - arena->left + size) >> 20 >= MAX_MEMORY_MB)
    machine_fail(machine, "no result within %d MB of memory", MAX_MEMORY_MB);
}

static const char *quote(const PhiMachine *machine, const Phi *term) {
  return phi_line(machine->literals, term, machine->style, MESSAGE_WIDTH);
}

static Phi *take_step(PhiMachine *machine, PhiStep step, size_t width) {
  if (machine->steps++ == machine->max_steps)
    machine_fail(machine, "no result after %zu steps; --max-steps allows more", machine->max_steps);
  machine_reserve(machine, 0);
  if (machine->shows_steps) {
    Arena scratch = {0};
    PhiLiterals literals = {&scratch, machine->literals.edition};
    int padding = 5 - (int)((unsigned char)*step.rule < 0x80 ? strlen(step.rule) : 1);
    fprintf(machine->output, "%s%*s %s\n", step.rule, padding, "",
            phi_line(literals, step.result, machine->style, width));
    arena_free(&scratch);
  }
  return step.result;
}

static Phi *normalize(PhiMachine *machine, Phi *term) {
  for (PhiStep step; (step = phi_reduce(machine->literals, term)).result;) {
    term = take_step(machine, step, WHOLE_WIDTH);
    if (term->depth > PHI_MAX_DEPTH)
      machine_fail(machine, "the expression has grown more than %d deep", PHI_MAX_DEPTH);
  }
  if (term->size > MAX_PRINTED_TERMS)
    machine_fail(machine, "the normal form has more than %d parts", MAX_PRINTED_TERMS);
  return term;
}

Phi *phi_normalize(PhiMachine *machine, Phi *term) {
  if (setjmp(machine->failure)) return NULL;
  return normalize(machine, term);
}

/* Morphing */

/* What the text of the universe has at a path from Φ, or NULL. */
static Phi *own_object(const PhiMachine *machine, const Phi *path) {
  if (path->kind == PHI_GLOBAL) return machine->universe;
  const Phi *outer = own_object(machine, path->subject);
  const PhiBinding *binding = outer ? phi_find(outer, path->selector.name) : NULL;
  return binding ? binding->value : NULL;
}

/* The library is a part of the universe that is read as it is needed. */
static Phi *library_object(PhiMachine *machine, const char *name) {
  if (!map_get(&machine->objects, name)) {
    const Unit *unit = library_unit(machine->library, name, machine->diagnostics);
    if (!unit) longjmp(machine->failure, 1);
    map_put(&machine->objects, name, phi_lift_unit(machine->literals, unit));
  }
  return map_get(&machine->objects, name);
}

static bool is_object(const Phi *term) { return term && !phi_is_package(term); }

/* Whether the path is, or goes through, an object of the universe or of the library. */
static bool meets_object(const PhiMachine *machine, const Phi *path) {
  for (; path->kind != PHI_GLOBAL; path = path->subject) {
    if (is_object(own_object(machine, path)) ||
        library_has(machine->library, phi_global_path(machine->literals.arena, path)))
      return true;
  }
  return false;
}

/* What R_Φ puts in place of the term, or NULL. */
static Phi *look_up(PhiMachine *machine, const Phi *term) {
  const char *path = phi_global_path(machine->literals.arena, term);
  if (!path || !*path) return path ? machine->universe : NULL;
  Phi *own = own_object(machine, term);
  if (!is_object(own) && library_has(machine->library, path)) return library_object(machine, path);
  if (!own && !meets_object(machine, term)) machine_fail(machine, "the universe has no `%s`", path);
  return term->subject->kind == PHI_GLOBAL ? own : NULL;
}

static Phi *call(PhiMachine *machine, Phi *atom) {
  if (atom->morphed) return atom->morphed;
  size_t effects = machine->effects;
  Phi *result = function_call(machine, atom);
  if (machine->effects == effects && !machine->shows_steps) atom->morphed = result;
  return result;
}

static PhiStep step_head(PhiMachine *machine, const Phi *term) {
  Arena *arena = machine->literals.arena;
  Phi *object = look_up(machine, term);
  if (object) return (PhiStep){"Φ", phi_contextualize(arena, object, machine->universe)};
  Phi *head = machine_resolve(machine, term->subject);
  const Phi *redex = head == term->subject ? term : phi_with_subject(arena, term, head);
  if (term->position.line) machine->position = term->position;
  PhiStep step = phi_contract(machine->literals, redex);
  if (step.result && step.result->kind == PHI_TERMINATOR && head->kind != PHI_TERMINATOR &&
      term->selector.name)
    machine->cause = arena_printf(arena, ", by %s on `%s`", step.rule, term->selector.name);
  if (step.result) return step;
  if (!head->function || term->kind == PHI_APPLICATION)
    machine_fail(machine, "%s has no attribute α%zu", quote(machine, head), term->selector.index);
  return (PhiStep){"λ", phi_with_subject(arena, term, call(machine, head))};
}

static void enter(PhiMachine *machine) {
  if (++machine->depth > MAX_NESTING)
    machine_fail(machine, "evaluation nests more than %d deep", MAX_NESTING);
}

/* The rules give an argument that is used twice the same result twice, so that is kept. */
Phi *machine_resolve(PhiMachine *machine, Phi *term) {
  size_t effects = machine->effects;
  Phi *head = term;
  enter(machine);
  while (head->kind != PHI_FORMATION && head->kind != PHI_TERMINATOR) {
    if (head->position.line) machine->position = head->position;
    head = head->morphed ? head->morphed : take_step(machine, step_head(machine, head), HEAD_WIDTH);
  }
  machine->depth--;
  if (head != term && machine->effects == effects && !machine->shows_steps) term->morphed = head;
  return head;
}

Phi *machine_morph(PhiMachine *machine, Phi *term) {
  enter(machine);
  for (term = machine_resolve(machine, term); term->function;) {
    PhiStep step = {"λ", call(machine, term)};
    term = machine_resolve(machine, take_step(machine, step, HEAD_WIDTH));
  }
  machine->depth--;
  return term;
}

/* Dataization */

PhiData machine_dataize(PhiMachine *machine, Phi *term) {
  for (;;) {
    Phi *primitive = machine_morph(machine, term);
    if (primitive->data) return *take_step(machine, (PhiStep){"Δ", primitive}, HEAD_WIDTH)->data;
    if (primitive->kind == PHI_TERMINATOR)
      machine_fail(machine, "dataization ends in ⊥%s", machine->cause ? machine->cause : "");
    const PhiBinding *decoratee = phi_find(primitive, PHI_DECORATEE);
    if (!decoratee || !decoratee->value)
      machine_fail(machine, "%s has no Δ, λ or φ to dataize", quote(machine, primitive));
    /* The decoratee is taken as DOT takes it, or one that is a formation would have no parent. */
    Arena *arena = machine->literals.arena;
    Phi *inner =
        phi_contract(machine->literals, phi_dispatch(arena, primitive, PHI_DECORATEE)).result;
    term = take_step(machine, (PhiStep){"BOX", inner}, HEAD_WIDTH);
  }
}

const PhiData *phi_dataize(PhiMachine *machine, Phi *term) {
  Arena *arena = machine->literals.arena;
  machine->objects.arena = arena;
  if (setjmp(machine->failure)) return NULL;
  PhiData data = machine_dataize(machine, phi_contextualize(arena, term, machine->universe));
  return arena_copy(arena, &data, sizeof data);
}
