/* Functions that reach each other by tail calls form a loop. Each of them is written with the code
 * of all, so that those calls are jumps whatever the C compiler makes of tail calls. */
#include "emit/specialized.h"

#include <assert.h>

#include "emit/terms.h"

typedef struct Member {
  const Function *function;
  Speller speller;
} Member;

typedef struct Printer {
  Output *output;
  Writer *code;
  Body body;
  VECTOR(Member) members;
  Speller *speller; /* of the member being written */
} Printer;

#define C(...) arena_printf(printer->output->arena, __VA_ARGS__)

static void write_block(Printer *printer, const Block *block, bool has_polled);

/* A small recursion on unboxed data spends its time on calls. A C compiler unrolls one by itself
 * only if it has no poll, so it gets a hint. */
static const char *specifiers(const Function *function) {
  enum { FEW_TERMS = 48 };
  if (function->is_shared) return "";
  bool is_small = function->linkage == LINKAGE_CALLED && function->result != C_VALUE &&
                  function->terms <= FEW_TERMS;
  return is_small ? "static inline " : "static ";
}

static const char *header(Output *output, const Function *function, Speller *speller) {
  Text text = {.arena = output->arena};
  text_printf(&text, "%s%s %s(", specifiers(function), c_type(function->result), function->symbol);
  if (function->linkage != LINKAGE_CALLED)
    return arena_printf(output->arena, "%sEO_PARAMETERS)", text_string(&text));
  text_add(&text, speller ? "EO_UNUSED Eo *eo" : "Eo *");
  for (size_t i = 0; i < function->parameters.count; i++) {
    const Term *parameter = function->parameters.items[i];
    text_printf(&text, ", %s%s", speller && !speller->uses[parameter->id] ? "EO_UNUSED " : "",
                c_type(parameter->type));
    if (speller) text_printf(&text, " %s", speller_name(speller, parameter));
  }
  text_add(&text, ")");
  return text_string(&text);
}

const char *specialized_name(Output *output, const Function *function) {
  assert(function);
  output_declare(output, "%s;", header(output, function, NULL));
  return function->symbol;
}

static const char *call_text(Printer *printer, const Statement *call) {
  Text text = {.arena = printer->output->arena};
  text_printf(&text, "%s(eo", specialized_name(printer->output, call->callee));
  for (size_t i = 0; i < call->arguments.count; i++)
    text_printf(&text, ", %s", spell(printer->speller, call->arguments.items[i]));
  text_add(&text, ")");
  return text_string(&text);
}

static void write_value(Printer *printer, const Term *target, const char *value) {
  if (target && printer->speller->uses[target->id])
    write_line(printer->code, "%s %s = %s;", c_type(target->type),
               speller_name(printer->speller, target), value);
  else
    write_line(printer->code, target ? "(void)(%s);" : "%s;", value);
}

static void write_jump(Printer *printer, const Statement *call, size_t index) {
  Member *member = &printer->members.items[index];
  Strings assignments = {0};
  for (size_t i = 0; i < call->arguments.count; i++) {
    const Term *parameter = member->function->parameters.items[i];
    const char *name = member->speller.names[parameter->id];
    const char *value = spell(printer->speller, call->arguments.items[i]);
    if (strcmp(name, value) == 0) continue;
    const char *next = C("next_v%zu", ++printer->body.locals);
    write_line(printer->code, "%s %s = %s;", c_type(parameter->type), next, value);
    VECTOR_PUSH(printer->output->arena, assignments, C("%s = %s;", name, next));
  }
  for (size_t i = 0; i < assignments.count; i++)
    write_line(printer->code, "%s", assignments.items[i]);
  write_line(printer->code, "goto turn%zu;", index);
}

static void write_tail(Printer *printer, const Statement *call) {
  for (size_t i = 0; i < printer->members.count; i++) {
    if (printer->members.items[i].function != call->callee) continue;
    write_jump(printer, call, i);
    return;
  }
  const char *text = call_text(printer, call);
  if (call->value == call->target) {
    write_line(printer->code, "return %s;", text);
    return;
  }
  write_value(printer, call->target, text);
  if (call->value)
    write_line(printer->code, "return %s;", spell(printer->speller, call->value));
  else
    write_line(printer->code, "__builtin_unreachable();");
}

static void write_if(Printer *printer, const Statement *fork, bool has_polled) {
  const char *condition = spell(printer->speller, fork->value);
  if (fork->target && printer->speller->uses[fork->target->id])
    write_line(printer->code, "%s %s;", c_type(fork->target->type),
               speller_name(printer->speller, fork->target));
  bool is_bracketed = fork->value->kind == TERM_TEMPLATE && condition[0] == '(';
  write_open(printer->code, is_bracketed ? "if %s" : "if (%s)", condition);
  write_block(printer, &fork->then, has_polled);
  if (fork->otherwise.count) write_else(printer->code, NULL);
  write_block(printer, &fork->otherwise, has_polled);
  write_close(printer->code, "");
}

/* No value is zero, so the result itself tells whether a guard has broken off the attempt. */
static void write_attempt(Printer *printer, const Statement *attempt, bool has_polled) {
  const char *result = speller_name(printer->speller, attempt->target);
  write_line(printer->code, "EoValue %s = 0;", result);
  write_open(printer->code, "do");
  write_block(printer, &attempt->then, has_polled);
  write_close(printer->code, " while (0);");
  write_open(printer->code, "if (EO_UNLIKELY(!%s))", result);
  write_block(printer, &attempt->otherwise, has_polled);
  write_close(printer->code, "");
}

static void write_statement(Printer *printer, const Statement *statement, bool has_polled) {
  Speller *speller = printer->speller;
  Writer *code = printer->code;
  switch (statement->kind) {
  case STATEMENT_LET:
    write_value(printer, statement->target, spell(speller, statement->value));
    break;
  case STATEMENT_ASSIGN:
    write_line(code, "%s = %s;", speller->names[statement->target->id],
               spell(speller, statement->value));
    break;
  case STATEMENT_IF: write_if(printer, statement, has_polled); break;
  case STATEMENT_ATTEMPT: write_attempt(printer, statement, has_polled); break;
  case STATEMENT_GUARD:
    write_line(code, "if (EO_UNLIKELY(!%s)) break;", spell(speller, statement->value));
    break;
  case STATEMENT_CALL:
    write_value(printer, statement->target, call_text(printer, statement));
    break;
  case STATEMENT_TAIL: write_tail(printer, statement); break;
  case STATEMENT_RETURN: write_line(code, "return %s;", spell(speller, statement->value)); break;
  case STATEMENT_UNREACHABLE: write_line(code, "__builtin_unreachable();"); break;
  }
}

/* A path polls before its first call, so that one without calls does not poll at all. */
static void write_block(Printer *printer, const Block *block, bool has_polled) {
  size_t floated = printer->speller->floated.count;
  for (size_t i = 0; i < block->count; i++) {
    const Statement *statement = block->items[i];
    if (!speller_keeps(printer->speller, statement)) continue;
    if (statement->position.source) write_from(printer->code, statement->position);
    if (statement->callee && !has_polled)
      write_line(printer->code, "eo_poll_at(eo, %s);",
                 output_site(printer->output, statement->callee->expr, NULL));
    has_polled |= statement->callee != NULL;
    write_statement(printer, statement, has_polled);
  }
  speller_leave(printer->speller, floated);
}

static void note_jump(const Statement *statement, void *context) {
  const Function **target = context;
  if (statement->kind == STATEMENT_TAIL && statement->callee == *target) *target = NULL;
}

static bool is_loop(const Function *function) {
  const Function *target = function;
  block_visit(&function->body, note_jump, (void *)&target);
  return function->members->count > 1 || !target;
}

static void write_parameters(Printer *printer, Member *member, bool is_first) {
  const Function *function = member->function;
  for (size_t i = 0;
       i < function->parameters.count && !(is_first && function->linkage == LINKAGE_CALLED); i++) {
    const Term *parameter = function->parameters.items[i];
    bool is_used = member->speller.uses[parameter->id];
    const char *value = function->linkage == LINKAGE_CLOSURE ? C("eo_object(self)->slots[%zu]", i)
                        : function->linkage == LINKAGE_ENTRY ? "self"
                                                             : "0";
    if (is_used || !is_first)
      write_line(printer->code, "%s%s %s = %s;", is_used ? "" : "EO_UNUSED ",
                 c_type(parameter->type), speller_name(&member->speller, parameter), value);
  }
}

static void write_code(Output *output, const Function *function) {
  Writer *code = &output->code;
  const char *run = function->symbol;
  if (function->needs_care) {
    run = arena_printf(output->arena, "%s_Run", function->symbol);
    write_open(code, "static EoValue %s(EO_PARAMETERS)", run);
    write_line(code, "return eo_resolve_with_care(eo, %s, %s, self);", function->symbol,
               specialized_name(output, function->cautious));
    write_close(code, "");
  }
  write_line(code, "%sconst EoCode %s_Code = {{EO_KIND_THUNK, EO_CLOSURE%s, %zu}, %s};",
             function->is_shared ? "" : "static ", function->symbol,
             expr_may_be_orphan(function->expr) ? " | EO_ORPHAN" : "", function->parameters.count,
             run);
}

static void add_member(Printer *printer, const Function *function) {
  VECTOR_PUSH(printer->output->arena, printer->members,
              (Member){function, speller_open(&printer->body, function)});
}

static void count_statement(const Statement *statement, void *count) {
  (void)statement;
  ++*(size_t *)count;
}

static bool is_long(const Function *function) {
  enum { MANY_STATEMENTS = 1500 };
  size_t count = 0;
  block_visit(&function->body, count_statement, &count);
  return count > MANY_STATEMENTS;
}

void specialized_write(Output *output, const Function *function) {
  Printer printer = {.output = output, .code = &output->code, .body = {.output = output}};
  add_member(&printer, function);
  for (size_t i = 0; i < function->members->count; i++)
    if (function->members->items[i] != function) add_member(&printer, function->members->items[i]);
  specialized_name(output, function);
  write_blank(printer.code);
  write_from(printer.code, function->expr->module->unit->in_library
                               ? function->home->definition.position
                               : function->expr->position);
  write_open(printer.code, "%s%s", is_long(function) ? "EO_LONG " : "",
             header(output, function, &printer.members.items[0].speller));
  for (size_t i = 0; i < printer.members.count; i++)
    write_parameters(&printer, &printer.members.items[i], i == 0);
  bool has_labels = is_loop(function);
  for (size_t i = 0; i < printer.members.count; i++) {
    printer.speller = &printer.members.items[i].speller;
    if (has_labels) write_open(printer.code, "turn%zu:", i);
    write_block(&printer, &printer.members.items[i].function->body, false);
    if (has_labels) write_close(printer.code, "");
  }
  write_close(printer.code, "");
  if (function->is_enclosed) write_code(output, function);
}
