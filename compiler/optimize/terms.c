/* Building residual code. Every statement goes through `emit`, which is where an attempt learns
 * that it has met something harmful. */
#include <stdarg.h>

#include "optimize/pass.h"

Term *term_new(Pass *pass, Term term) {
  term.id = pass->terms++;
  return arena_copy(pass->arena, &term, sizeof term);
}

Term *term_variable(Pass *pass, CType type, const char *word) {
  return term_new(pass, (Term){.kind = TERM_VARIABLE, .type = type, .text = word});
}

Term *term_constant(Pass *pass, CType type, double number) {
  return term_new(pass, (Term){.kind = TERM_CONSTANT, .type = type, .number = number});
}

Term *term_index(Pass *pass, size_t index) { return term_constant(pass, C_INT, (double)index); }

Term *term_of(Pass *pass, CType type, const char *pattern, ...) {
  Term *term = term_new(pass, (Term){.kind = TERM_TEMPLATE, .type = type, .text = pattern});
  va_list operands;
  va_start(operands, pattern);
  for (const char *at = strchr(pattern, '$'); at; at = strchr(at + 1, '$'))
    VECTOR_PUSH(pass->arena, term->operands, va_arg(operands, Term *));
  va_end(operands);
  return term;
}

Term *term_array(Pass *pass, Terms values) {
  return term_new(pass, (Term){.kind = TERM_ARRAY, .type = C_VOID, .operands = values});
}

Term *term_form(Pass *pass, const Formation *formation) {
  return term_new(pass, (Term){.kind = TERM_FORM, .type = C_VOID, .formation = formation});
}

Term *term_site(Pass *pass, const Expr *expr, const Name *name) {
  return term_new(pass, (Term){.kind = TERM_SITE, .type = C_VOID, .expr = expr, .name = name});
}

Statement *emit(Pass *pass, Statement statement) {
  Attempt *attempt = pass->attempt;
  if (attempt && statement.hazard > (attempt->may_call ? HAZARD_DIVERGES : HAZARD_NONE))
    attempt->is_abandoned = true;
  if (statement.hazard > pass->hazard) pass->hazard = statement.hazard;
  pass->has_acted |=
      !attempt && (statement.hazard != HAZARD_NONE || statement.kind == STATEMENT_IF);
  statement.is_early = attempt != NULL;
  statement.position = position_now(pass);
  pass->taint = pass->depth;
  Statement *copy = arena_copy(pass->arena, &statement, sizeof statement);
  VECTOR_PUSH(pass->arena, *pass->block, copy);
  return copy;
}

Term *emit_let(Pass *pass, Hazard hazard, const char *word, Term *value) {
  Term *target = value->type == C_VOID ? NULL : term_variable(pass, value->type, word);
  emit(pass,
       (Statement){.kind = STATEMENT_LET, .hazard = hazard, .target = target, .value = value});
  return target;
}

void emit_guard(Pass *pass, Term *condition) {
  Attempt *attempt = pass->attempt;
  attempt->guards++;
  if (!attempt->may_guard) attempt->is_abandoned = true;
  emit(pass,
       (Statement){.kind = STATEMENT_GUARD, .value = condition, .attempt = attempt->statement});
}

Value emit_unreachable(Pass *pass) {
  emit(pass, (Statement){.kind = STATEMENT_UNREACHABLE});
  return never;
}

void remark(Pass *pass, const Expr *expr, const char *format, const char *name) {
  if (!expr || pass->is_cold || pass->attempt || expr->module->unit->in_library) return;
  const char *mark = strstr(format, "%s");
  const char *text = format;
  if (mark)
    text = arena_printf(pass->arena, "%.*s%s%s", (int)(mark - format), format, name, mark + 2);
  VECTOR_PUSH(pass->arena, pass->function->remarks, (Remark){expr->position, text});
}
