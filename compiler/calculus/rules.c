#include "calculus/rules.h"

Phi *phi_contextualize(Arena *arena, Phi *term, Phi *scope) {
  if (!term->open) return term;
  if (term->kind == PHI_THIS) return scope;
  Phi copy = *term;
  copy.subject = phi_contextualize(arena, term->subject, scope);
  if (term->argument) copy.argument = phi_contextualize(arena, term->argument, scope);
  return phi_new(arena, copy);
}

static PhiStep terminate(Arena *arena, const char *rule, const Phi *term) {
  return (PhiStep){rule, phi_new(arena, (Phi){.kind = PHI_TERMINATOR, .position = term->position})};
}

/* The first void from a position on, or that position if only ρ is left. */
static size_t void_from(const Phi *formation, size_t first) {
  for (size_t i = first; i < formation->count; i++)
    if (!formation->bindings[i].value && strcmp(formation->bindings[i].name, PHI_PARENT) != 0)
      return i;
  return first;
}

static PhiStep name_ordinal(PhiLiterals literals, const Phi *term) {
  Arena *arena = literals.arena;
  const Phi *formation = term->subject;
  size_t index = term->selector.index;
  if (term->kind == PHI_APPLICATION && edition_has_rule(literals.edition, RULE_NEXT_VOID))
    index = void_from(formation, index);
  if (index >= formation->count) return (PhiStep){0};
  Phi copy = *term;
  copy.selector = (PhiSelector){.name = formation->bindings[index].name};
  return (PhiStep){"α", phi_new(arena, copy)};
}

/* An argument that still has a ξ waits for DOT to put its scope there. */
static PhiStep contract_application(Arena *arena, const Phi *term, const PhiBinding *binding) {
  if (!binding) return terminate(arena, "MISS", term);
  if (binding->value && strcmp(binding->name, PHI_PARENT) == 0)
    return (PhiStep){"STAY", term->subject};
  if (binding->value) return terminate(arena, "OVER", term);
  if (term->argument->open) return (PhiStep){0};
  return (PhiStep){"COPY", phi_with_value(arena, term->subject, binding, term->argument)};
}

static PhiStep contract_dispatch(Arena *arena, const Phi *term, const PhiBinding *binding) {
  Phi *formation = term->subject;
  if (binding && binding->value) {
    Phi *value = phi_contextualize(arena, binding->value, formation);
    return (PhiStep){"DOT", phi_apply(arena, value, (PhiSelector){.name = PHI_PARENT}, formation)};
  }
  if (binding) return terminate(arena, "NULL", term);
  if (phi_find(formation, PHI_DECORATEE)) {
    Phi *decoratee = phi_dispatch(arena, formation, PHI_DECORATEE);
    return (PhiStep){"φ", phi_with_subject(arena, term, decoratee)};
  }
  return formation->function ? (PhiStep){0} : terminate(arena, "STOP", term);
}

PhiStep phi_contract(PhiLiterals literals, const Phi *term) {
  Arena *arena = literals.arena;
  if (!term->subject) return (PhiStep){0};
  bool is_dispatch = term->kind == PHI_DISPATCH;
  if (term->subject->kind == PHI_TERMINATOR)
    return (PhiStep){is_dispatch ? "DD" : "DC", term->subject};
  if (term->subject->kind != PHI_FORMATION) return (PhiStep){0};
  if (!term->selector.name) return name_ordinal(literals, term);
  const PhiBinding *binding = phi_find(term->subject, term->selector.name);
  return is_dispatch ? contract_dispatch(arena, term, binding)
                     : contract_application(arena, term, binding);
}

/* Normalization */

static PhiStep reduce_value(PhiLiterals literals, const Phi *formation, const PhiBinding *binding) {
  PhiStep step = binding->value ? phi_reduce(literals, binding->value) : (PhiStep){0};
  if (step.result) step.result = phi_with_value(literals.arena, formation, binding, step.result);
  return step;
}

static PhiStep reduce_argument(PhiLiterals literals, const Phi *term) {
  PhiStep step = term->argument ? phi_reduce(literals, term->argument) : (PhiStep){0};
  if (!step.result) return step;
  Phi copy = *term;
  copy.argument = step.result;
  return (PhiStep){step.rule, phi_new(literals.arena, copy)};
}

static PhiStep under(Arena *arena, const Phi *term, PhiStep step) {
  if (step.result) step.result = phi_with_subject(arena, term, step.result);
  return step;
}

/* COPY and DOT move only normal forms, so what they would move is reduced first. */
static PhiStep reduce_here(PhiLiterals literals, const Phi *term) {
  PhiStep step = phi_contract(literals, term);
  PhiStep first = {0};
  if (step.result && strcmp(step.rule, "COPY") == 0) first = reduce_argument(literals, term);
  if (step.result && strcmp(step.rule, "DOT") == 0) {
    const PhiBinding *binding = phi_find(term->subject, term->selector.name);
    first = under(literals.arena, term, reduce_value(literals, term->subject, binding));
  }
  return first.result ? first : step;
}

PhiStep phi_reduce(PhiLiterals literals, Phi *term) {
  if (term->normal) return (PhiStep){0};
  PhiStep step = reduce_here(literals, term);
  if (!step.result && term->subject)
    step = under(literals.arena, term, phi_reduce(literals, term->subject));
  if (!step.result) step = reduce_argument(literals, term);
  for (size_t i = 0; !step.result && i < term->count; i++)
    step = reduce_value(literals, term, &term->bindings[i]);
  term->normal = !step.result;
  return step;
}
