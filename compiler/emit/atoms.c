#include "emit/atoms.h"

#include <assert.h>

#include "emit/general.h"

static const struct {
  const char *operand, *read; /* the C type of an operand, and what gives it from an object */
  const char *result, *wrap;  /* the C type of a result, and what makes an object of it */
} types[] = {
    [TYPE_NUMBER] = {"double", "eo_number_of(eo, ", "double", "eo_box("},
    [TYPE_BOOL] = {"bool", "eo_truth_of(eo, ", "bool", "eo_boolean("},
    [TYPE_INT] = {"int64_t", "eo_integer_of(eo, ", "int64_t", "eo_integer_bytes(eo, "},
    [TYPE_BYTES] = {"EoSpan", "eo_span_of(eo, ", "EoValue", "eo_as_bytes(eo, "},
    [TYPE_STRING] = {NULL, NULL, "EoValue", "eo_as_string(eo, "},
    [TYPE_DATA] = {"EoValue", "eo_dataize(eo, ", NULL, NULL},
    [TYPE_TUPLE] = {"EoValue", "eo_tuple_of(eo, ", "EoValue", NULL},
    [TYPE_OBJECT] = {"EoValue", NULL, "EoValue", NULL},
    [TYPE_LAZY] = {"EoValue", NULL, NULL, NULL},
};

static const char *around(Arena *arena, const char *opening, const char *value) {
  return opening ? arena_printf(arena, "%s%s)", opening, value) : value;
}

static const char *prototype(Arena *arena, const Atom *atom) {
  if (atom->takes_references)
    return arena_printf(arena, "EoRef %s(Eo *eo, EoRef self)", atom->function);
  Text parameters = {.arena = arena};
  if (atom->purity != PURITY_TOTAL) text_add(&parameters, "Eo *");
  for (size_t i = 0; i < atom->operands.count; i++)
    text_printf(&parameters, "%s%s", parameters.length ? ", " : "",
                types[atom->operands.items[i].type].operand);
  return arena_printf(arena, "%s %s(%s)", types[atom->result].result, atom->function,
                      parameters.length ? text_string(&parameters) : "void");
}

void atom_note_imports(Output *output, const Formation *formation) {
  Arena *arena = output->arena;
  const Atom *atom = formation->atom;
  Import import = {formation->label, formation->position, atom->function, prototype(arena, atom),
                   NULL};
  if (atom->takes_references) import.private_name = arena_printf(arena, "%s_C", formation->symbol);
  VECTOR_PUSH(arena, output->imports, import);
  if (!atom->unless) return;
  import.function = atom->unless->function;
  import.prototype = prototype(arena, atom->unless);
  VECTOR_PUSH(arena, output->imports, import);
}

const char *atom_call(Output *output, const Atom *atom, Strings operands) {
  /* The standard library sees the real prototypes, which is what checks its signatures. */
  output_declare(output, "%s;", prototype(output->arena, atom));
  if (atom->unless) output_declare(output, "%s;", prototype(output->arena, atom->unless));
  assert(operands.items || !atom->takes_references);
  if (atom->takes_references)
    return arena_printf(output->arena, "eo_call_atom(eo, %s, %s)", atom->function,
                        operands.items[0]);
  Text call = {.arena = output->arena};
  bool takes_instance = atom->purity != PURITY_TOTAL;
  text_printf(&call, "%s(%s", atom->function, takes_instance ? "eo" : "");
  for (size_t i = 0; i < operands.count; i++)
    text_printf(&call, "%s%s", i || takes_instance ? ", " : "", operands.items[i]);
  text_add(&call, ")");
  return text_string(&call);
}

static const char *operand_value(Body *body, const Atom *atom, size_t index) {
  Arena *arena = body->output->arena;
  const Operand *operand = &atom->operands.items[index];
  if (operand->type == TYPE_LAZY) return general_delay(body, operand->value);
  return around(arena, types[operand->type].read, general_resolve(body, operand->value));
}

static const char *write_operand(Body *body, const Atom *atom, size_t index) {
  Writer *code = &body->output->code;
  AtomType type = atom->operands.items[index].type;
  const char *name = arena_printf(body->output->arena, "operand%zu", index);
  if (!atom->unless || !index) {
    const char *value = operand_value(body, atom, index);
    write_line(code, "%s %s = %s;", types[type].operand, name, value);
    return name;
  }
  const char *nan = "__builtin_nan(\"\")";
  write_line(code, "%s %s = %s;", types[type].operand, name,
             around(body->output->arena, type == TYPE_DATA ? "eo_box(" : NULL, nan));
  write_open(code, "if (!%s(operand0))", atom->unless->function);
  const char *value = operand_value(body, atom, index);
  write_line(code, "%s = %s;", name, value);
  write_close(code, "");
  return name;
}

void atom_write_body(Output *output, const Formation *formation) {
  const Atom *atom = formation->atom;
  Body body = {.output = output, .self = "self"};
  Strings operands = {0};

  write_from(&output->code, formation->position);
  for (size_t i = 0; i < atom->operands.count; i++)
    VECTOR_PUSH(output->arena, operands, write_operand(&body, atom, i));
  if (atom->purity == PURITY_EFFECT) write_line(&output->code, "eo_effect(eo);");
  write_line(&output->code, "return %s;",
             around(output->arena, types[atom->result].wrap, atom_call(output, atom, operands)));
}

bool is_arithmetic(Ir *ir, const Expr *expr) {
  if (expr->kind != EXPR_APPLY || expr->count != 1 || !expr_is_positional(expr)) return false;
  if (expr->subject->kind != EXPR_DISPATCH || expr->subject->attribute) return false;
  const Attribute *method = formation_find(ir_native(ir, NATIVE_NUMBER), expr->subject->name);
  const Formation *formation = method ? method->formation : NULL;
  if (!formation || !formation->atom || formation->voids != 1) return false;
  const Atom *atom = formation->atom;
  return atom->purity == PURITY_TOTAL && atom->operands.count == 2 &&
         atom->operands.items[1].type != TYPE_BOOL;
}
