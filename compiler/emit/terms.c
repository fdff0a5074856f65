#include "emit/terms.h"

#include "emit/atoms.h"
#include "emit/specialized.h"

const char *c_type(CType type) {
  static const char *const types[] = {
      [C_VALUE] = "EoValue", [C_DOUBLE] = "double", [C_BOOL] = "bool",
      [C_INT] = "int64_t",   [C_SPAN] = "EoSpan",   [C_VOID] = "void"};
  return types[type];
}

static void count_term(const Term *term, void *context) {
  Speller *speller = context;
  if (speller->uses[term->id]++) return;
  for (size_t i = 0; i < term->operands.count; i++) count_term(term->operands.items[i], context);
}

static bool keeps_any(const Speller *speller, const Block *block) {
  for (size_t i = 0; i < block->count; i++)
    if (speller_keeps(speller, block->items[i])) return true;
  return false;
}

bool speller_keeps(const Speller *speller, const Statement *statement) {
  if (statement->target && speller->uses[statement->target->id]) return true;
  switch (statement->kind) {
  case STATEMENT_LET: return !statement->target || statement->hazard != HAZARD_NONE;
  case STATEMENT_ASSIGN:
  case STATEMENT_ATTEMPT: return false;
  case STATEMENT_IF:
    return keeps_any(speller, &statement->then) || keeps_any(speller, &statement->otherwise);
  default: return true;
  }
}

/* Backwards, so that what only a dropped statement uses is dropped too. */
static void count_block(Speller *speller, const Block *block) {
  for (size_t i = block->count; i-- > 0;) {
    const Statement *statement = block->items[i];
    if (statement->kind != STATEMENT_IF && !speller_keeps(speller, statement)) continue;
    count_block(speller, &statement->then);
    count_block(speller, &statement->otherwise);
    if (speller_keeps(speller, statement)) statement_visit(statement, count_term, speller);
  }
}

Speller speller_open(Body *body, const Function *function) {
  Arena *arena = body->output->arena;
  Speller speller = {body,
                     (const char **)ARENA_ARRAY(arena, char *, function->terms),
                     ARENA_ARRAY(arena, size_t, function->terms),
                     {0}};
  count_block(&speller, &function->body);
  return speller;
}

static const char *name_for(Speller *speller, const Term *term, const char *word) {
  Arena *arena = speller->body->output->arena;
  return speller->names[term->id] =
             arena_printf(arena, "%s_v%zu", c_word(arena, word), ++speller->body->locals);
}

const char *speller_name(Speller *speller, const Term *variable) {
  const char *dot = strrchr(variable->text, '.');
  return name_for(speller, variable, dot ? dot + 1 : variable->text);
}

void speller_leave(Speller *speller, size_t count) {
  while (speller->floated.count > count)
    speller->names[speller->floated.items[--speller->floated.count]->id] = NULL;
}

static Strings spell_operands(Speller *speller, const Term *term) {
  Strings operands = {0};
  for (size_t i = 0; i < term->operands.count; i++)
    VECTOR_PUSH(speller->body->output->arena, operands, spell(speller, term->operands.items[i]));
  return operands;
}

static const char *fill(Arena *arena, const char *pattern, Strings operands) {
  Text text = {.arena = arena};
  for (size_t i = 0; i < operands.count; i++) {
    size_t length = strcspn(pattern, "$");
    text_append(&text, pattern, length);
    text_add(&text, operands.items[i]);
    pattern += length + 1;
  }
  text_add(&text, pattern);
  return text_string(&text);
}

static const char *constant(Arena *arena, const Term *term) {
  if (term->type == C_BOOL) return term->number != 0 ? "true" : "false";
  return term->type == C_INT ? arena_printf(arena, "%.0f", term->number)
                             : c_double(arena, term->number);
}

static const char *closure_code(Output *output, const Function *function) {
  output_declare(output, "%s const EoCode %s_Code;", function->is_shared ? "extern" : "static",
                 function->symbol);
  return arena_printf(output->arena, "&%s_Code", function->symbol);
}

static const char *spell_anew(Speller *speller, const Term *term) {
  Output *output = speller->body->output;
  Strings operands = spell_operands(speller, term);
  switch (term->kind) {
  case TERM_CONSTANT: return constant(output->arena, term);
  case TERM_ATOM: return atom_call(output, term->atom, operands);
  case TERM_ARRAY: return output_array(output, operands);
  case TERM_LITERAL: return output_literal(output, term->expr);
  case TERM_SITE: return output_site(output, term->expr, term->name);
  case TERM_THUNK: return output_thunk(output, term->expr);
  case TERM_BINDINGS: return output_bindings(output, term->expr);
  case TERM_FORM: return output_form(output, term->formation);
  case TERM_CLOSURE: return closure_code(output, term->function);
  case TERM_GENERAL:
    speller->body->self = fill(output->arena, "$", operands);
    return general_resolve(speller->body, term->expr);
  default: return fill(output->arena, term->text, operands);
  }
}

/* A long chain of operations is cut into statements, for the reader and for the C compiler. */
enum { LONGEST_EXPRESSION = 400 };

const char *spell(Speller *speller, const Term *term) {
  if (speller->names[term->id]) return speller->names[term->id];
  const char *text = spell_anew(speller, term);
  bool is_worth_a_name = speller->uses[term->id] > 1 ||
                         (term->kind == TERM_ATOM && term->atom->purity == PURITY_TOTAL &&
                          strlen(text) > LONGEST_EXPRESSION);
  if (!is_worth_a_name || !term->operands.count || term->type == C_VOID) return text;
  Output *output = speller->body->output;
  const char *name = name_for(speller, term, term->kind == TERM_ATOM ? "value" : "as");
  write_line(&output->code, "%s %s = %s;", c_type(term->type), name, text);
  VECTOR_PUSH(output->arena, speller->floated, term);
  return name;
}
