/* Only the subject of an expression is evaluated here; arguments are suspended, which cannot fail
 * and has no effect. So the order of evaluation never rests on that of C's function arguments. */
#include "emit/general.h"

#include "emit/atoms.h"
#include "emit/debugging.h"
#include "ir/binding.h"

/* Longer tuples are built by appending, so that no function needs a large frame. */
enum { LONGEST_ARRAY = 64 };

/* Of a path of parents, in characters. clang refuses parentheses that nest 256 deep. */
enum { LONGEST_PATH = 200 };

#define C(...) arena_printf(body->output->arena, __VA_ARGS__)

static bool is_same_line(Position a, Position b) {
  return a.source == b.source && a.line == b.line;
}

static bool can_stop(const Body *body, const Expr *expr) {
  return body->output->has_stops && !body->output->code.is_unplaced && expr->position.line > 0;
}

/* Gives a line an instruction of its own, since a literal or a name may need none. */
static void stop_on(Body *body, Position position) {
  if (is_same_line(body->stop, position)) return;
  body->stop = position;
  write_from(&body->output->code, position);
  write_line(&body->output->code, "EO_STOP();");
}

static void stop_at(Body *body, const Expr *expr) {
  if (can_stop(body, expr)) stop_on(body, expr->position);
}

static const char *named(Body *body, const Expr *expr, const char *value) {
  if (!strchr(value, '(')) return value;
  const char *word = expr->name ? c_word(body->output->arena, expr->name->text) : "v";
  const char *local = C("%s%s%zu", expr->kind == EXPR_GLOBAL ? "v" : word, "_v", ++body->locals);
  write_from(&body->output->code, expr->position);
  write_line(&body->output->code, "EoValue %s = %s;", local, value);
  return local;
}

static const char *subject_of(Body *body, const Expr *expr) {
  const char *value = general_resolve(body, expr->subject);
  if (!is_same_line(expr->subject->position, expr->position)) stop_at(body, expr->subject);
  bool is_plain = expr->subject->kind == EXPR_PARENT && expr->subject->formation;
  return is_plain && strlen(value) < LONGEST_PATH ? value : named(body, expr->subject, value);
}

/* The formation that an expression makes a new, empty copy of, if the text shows it. */
static const Formation *fresh_copy(Body *body, const Expr *expr) {
  if (expr->kind == EXPR_GLOBAL) return ir_target(body->output->ir, expr)->formation;
  if (expr->kind == EXPR_FORMATION) return expr->formation;
  return expr->attribute ? expr->attribute->formation : NULL;
}

static const char *slowed_code(Output *output, const Expr *expr) {
  return arena_printf(output->arena, "eo_argument_%zu", expr->id);
}

/* An argument on a line of its own stops when it is needed, so a branch that is not taken never
 * does. But a user's own object gets its arguments as ever: were they all thunks, a loop would hold
 * on to each of its turns. */
static const char *argument_of(Body *body, const Expr *expr, size_t index) {
  Output *output = body->output;
  const Expr *value = expr->arguments[index].value;
  if (!can_stop(body, value) || is_same_line(value->position, expr->position))
    return general_delay(body, value);
  const Formation *callee = expr->subject ? fresh_copy(body, expr->subject) : NULL;
  if (callee && !callee->unit->is_standard) {
    const char *lazy = general_delay(body, value);
    if (!value->thunk) stop_at(body, value);
    return lazy;
  }
  if (value->thunk) return C("eo_suspend(eo, %s, %s)", output_thunk(output, value), body->self);
  VECTOR_PUSH(output->arena, body->slowed, value);
  output_declare(output, "static const EoCode %s;", slowed_code(output, value));
  return C("eo_suspend(eo, &%s, %s)", slowed_code(output, value), body->self);
}

static const char *arguments_of(Body *body, const Expr *expr, size_t count) {
  Strings values = {0};
  if (count) stop_at(body, expr);
  for (size_t i = 0; i < count; i++)
    VECTOR_PUSH(body->output->arena, values, argument_of(body, expr, i));
  return output_array(body->output, values);
}

/* `head` is such an expression, and `expr` is that or its application. */
static const char *create(Body *body, const Expr *head, const Expr *expr) {
  const char *parent = head->kind == EXPR_GLOBAL ? "EO_PACKAGE" : "0";
  if (head->kind == EXPR_DISPATCH) parent = subject_of(body, head);
  return C("eo_create(eo, %s, %s, %s, %s)", output_form(body->output, fresh_copy(body, head)),
           parent, output_site(body->output, expr, NULL),
           arguments_of(body, expr, expr == head ? 0 : expr->count));
}

static const char *dispatch(Body *body, const Expr *expr) {
  const char *subject = subject_of(body, expr);
  if (expr->attribute && !expr->attribute->owner->native)
    return C("eo_slot(eo, %s, %d, %s)", subject, expr->attribute->slot,
             output_site(body->output, expr, expr->name));
  return C("eo_take(eo, %s, %s)", subject, output_site(body->output, expr, expr->name));
}

static const char *apply(Body *body, const Expr *expr) {
  const Expr *head = expr->subject;
  const Formation *formation = fresh_copy(body, head);
  bool is_positional = expr_is_positional(expr);
  if (is_positional && formation && formation != ir_bottom(body->output->ir) &&
      binding_is_direct(formation, expr->count))
    return create(body, head, expr);
  if (is_positional && head->kind == EXPR_DISPATCH && !head->attribute) {
    const char *receiver = subject_of(body, head);
    return C("eo_call(eo, %s, %s, %s)", receiver, output_site(body->output, head, head->name),
             arguments_of(body, expr, expr->count));
  }
  const char *subject = subject_of(body, expr);
  const char *site = output_site(body->output, expr, NULL);
  const char *arguments = arguments_of(body, expr, expr->count);
  return C("eo_apply(eo, %s, %s, %s, %s)", subject, site, arguments,
           output_bindings(body->output, expr));
}

static const char *tuple(Body *body, const Expr *expr) {
  size_t first = expr->count < LONGEST_ARRAY ? expr->count : LONGEST_ARRAY;
  const char *value = C("eo_tuple_new(eo, %s)", arguments_of(body, expr, first));
  if (first == expr->count) return value;
  value = named(body, expr, value);
  for (size_t i = first; i < expr->count; i++) {
    const char *element = argument_of(body, expr, i);
    write_from(&body->output->code, expr->position);
    write_line(&body->output->code, "%s = eo_tuple_append(eo, %s, %s);", value, value, element);
  }
  return value;
}

const char *general_resolve(Body *body, const Expr *expr) {
  Output *output = body->output;
  if (fresh_copy(body, expr)) return create(body, expr, expr);
  switch (expr->kind) {
  case EXPR_THIS: return body->self;
  case EXPR_PARENT: {
    const char *subject = subject_of(body, expr);
    if (expr->formation) return C("eo_object(%s)->parent", subject);
    return C("eo_parent(eo, %s, %s)", subject, output_site(output, expr, NULL));
  }
  case EXPR_DISPATCH: return dispatch(body, expr);
  case EXPR_NTH: {
    const char *subject = subject_of(body, expr);
    return C("eo_take_at(eo, %s, %zu, %s)", subject, expr->index, output_site(output, expr, NULL));
  }
  case EXPR_APPLY: return apply(body, expr);
  case EXPR_GLOBAL:
    return C("eo_global(eo, %s)", output_resolver(output, ir_target(output->ir, expr)));
  case EXPR_TUPLE: return tuple(body, expr);
  case EXPR_DATA: return C("eo_dataize(eo, %s)", subject_of(body, expr));
  case EXPR_CONST: return C("eo_as_bytes(eo, eo_dataize(eo, %s))", subject_of(body, expr));
  default: return output_literal(output, expr);
  }
}

/* The lazy value that an operand already is, without evaluating or allocating; else NULL. */
static const char *at_hand(Body *body, const Expr *expr) {
  if (expr->kind == EXPR_NUMBER) return output_literal(body->output, expr);
  if (!expr->attribute || expr->attribute->slot < 0 || expr->attribute->owner->native) return NULL;
  return C("eo_object(%s)->slots[%d]", subject_of(body, expr), expr->attribute->slot);
}

static const char *calculate_early(Body *body, const Expr *expr) {
  if (!is_arithmetic(body->output->ir, expr)) return NULL;
  const Expr *head = expr->subject;
  const char *receiver = at_hand(body, head->subject);
  const char *operand = receiver ? at_hand(body, expr->arguments[0].value) : NULL;
  if (!operand) return NULL;
  stop_at(body, expr);
  stop_at(body, head->subject);
  stop_at(body, expr->arguments[0].value);
  return C("eo_calculate_early(eo, %s, %s, %s, %s, %s)", receiver,
           output_site(body->output, head, head->name), operand, output_thunk(body->output, expr),
           body->self);
}

const char *general_delay(Body *body, const Expr *expr) {
  if (expr_reads_void(expr))
    return C("eo_lend(eo, %s, %d)", subject_of(body, expr), expr->attribute->slot);
  if (!expr->thunk) return general_resolve(body, expr);
  const char *early = calculate_early(body, expr);
  return early ? early : C("eo_suspend(eo, %s, %s)", output_thunk(body->output, expr), body->self);
}

/* A chain of methods starts above the line of its last one. */
static Position first_line(const Expr *expr) {
  Position first = expr->position;
  for (; expr; expr = expr->subject) {
    Position at = expr->position;
    if (at.source == first.source && at.line > 0 && at.line < first.line) first = at;
  }
  return first;
}

static void write_thunk(Output *output, const char *linkage, const char *name, const Expr *expr);

/* A debugger moves a breakpoint on the first line of a function past the prologue, so that line
 * needs a stop as well. `entered` is the formation whose decoratee this is, if any. */
static void write_function(Body *body, const char *heading, const Expr *expr,
                           const Formation *entered) {
  Output *output = body->output;
  bool stops = can_stop(body, expr);
  Position first = stops ? first_line(expr) : expr->position;
  Position opening = stops && entered && entered->position.line > 0 ? entered->position : first;
  write_blank(&output->code);
  write_from(&body->output->code, opening);
  write_open(&output->code, "%s(EO_PARAMETERS)", heading);
  if (body->is_root && output->has_stops) debugging_note_instance(output);
  if (stops) {
    stop_on(body, opening);
    stop_on(body, first);
  }
  const char *value = general_resolve(body, expr);
  write_from(&body->output->code, expr->position);
  write_line(&output->code, "return %s;", value);
  write_close(&output->code, "");
  FOR_EACH(slowed, body->slowed)
    write_thunk(output, "static ", slowed_code(output, slowed), slowed);
}

static void write_thunk(Output *output, const char *linkage, const char *name, const Expr *expr) {
  Body *body = &(Body){.output = output, .self = "self"};
  write_function(body, C("static EoValue %s_Run", name), expr, NULL);
  write_from(&output->code, (Position){0});
  write_line(&output->code, "%sconst EoCode %s = {{EO_KIND_THUNK, %s, 1}, %s_Run};", linkage, name,
             expr_may_be_orphan(expr) ? "EO_ORPHAN" : "0", name);
}

void general_thunk(Output *output, const Expr *expr) { write_thunk(output, "", expr->thunk, expr); }

void general_attribute(Output *output, const Attribute *attribute) {
  Body *body = &(Body){.output = output, .self = "self"};
  const Formation *owner = attribute->owner;
  write_function(body, C("EoValue %s", output_resolver(output, attribute)), attribute->value,
                 owner && owner->decoratee == attribute ? owner : NULL);
}

/* The line of the object itself stops later, where ξ is a copy of it. */
void general_root(Output *output, const Expr *root, const char *name) {
  Body *body = &(Body){.output = output, .self = "self", .is_root = true};
  output->code.is_unplaced = output->has_stops;
  write_function(body, C("static EoValue %s", name), root, NULL);
  output->code.is_unplaced = false;
}
