/* The forms that a value takes in C, and the conversions between them. Data stays in the form in
 * which it was computed: the bytes of a number are still a double until something needs more. */
#include "optimize/pass.h"

static bool holds_data(Shape shape) {
  return shape.kind == VALUE_NATIVE && shape.native != NATIVE_TUPLE;
}

bool shape_equal(Shape a, Shape b) {
  return a.kind == b.kind && a.native == b.native && a.type == b.type && a.is_raw == b.is_raw &&
         a.is_orphan == b.is_orphan && a.formation == b.formation;
}

/* A top-level object that only adds attributes to its data, as an integer does, and has resolved
 * none of them. A new copy around the same data can take over from it. */
static bool is_veneer(const Object *object) {
  const Formation *formation = object->formation;
  if (!formation || formation->outer || !formation->is_attribute || formation->voids != 1 ||
      object->twin.state.lazy)
    return false;
  const Expr *decoratee = formation->decoratee ? formation->decoratee->value : NULL;
  for (size_t i = 1; i < object->count; i++)
    if (object->cells[i].state.status != CELL_SUSPENDED) return false;
  return decoratee && decoratee->attribute == formation->attributes.items;
}

Value ready_to_join(Pass *pass, Value value) {
  if (is_virtual(value) && is_veneer(value.object) &&
      value.object->cells->state.status == CELL_SUSPENDED)
    evaluate_early(pass, value.object->cells);
  return value;
}

Shape shape_of(Value value) {
  if (!is_virtual(value)) return value.shape;
  const Object *object = value.object;
  if (!object->formation) return (Shape){.kind = VALUE_NATIVE, NATIVE_TUPLE};
  const CellState *content = is_veneer(object) ? &object->cells->state : NULL;
  if (content && content->status == CELL_RESOLVED && is_data(content->value)) {
    Shape shape = content->value.shape;
    shape.formation = object->formation;
    return shape;
  }
  bool is_orphan = object->parent.state.status == CELL_EMPTY;
  bool is_known =
      !is_orphan && !object->formation->native && !object->formation->atom && !is_partial(object);
  return (Shape){.kind = VALUE_UNKNOWN,
                 .is_orphan = is_orphan,
                 .formation = is_known ? object->formation : NULL};
}

Shape shape_join(Shape a, Shape b, bool only_bytes) {
  if (a.kind == VALUE_NEVER) return b;
  if (b.kind == VALUE_NEVER || shape_equal(a, b)) return a;
  const Formation *formation = a.formation == b.formation ? a.formation : NULL;
  if (holds_data(a) && holds_data(b) && a.formation == b.formation &&
      (a.native == b.native || only_bytes)) {
    CType type = a.type == b.type ? a.type : C_VALUE;
    return (Shape){.kind = VALUE_NATIVE,
                   a.native == b.native ? a.native : NATIVE_BYTES,
                   type,
                   true,
                   .formation = formation};
  }
  return (Shape){.kind = VALUE_UNKNOWN,
                 .is_orphan = a.is_orphan || b.is_orphan,
                 .formation = formation && !formation->native ? formation : NULL};
}

Value value_of(Pass *pass, Shape shape, Term *term) {
  const Formation *formation = shape.formation;
  shape.formation = NULL;
  Value value = {shape, term, NULL};
  if (!formation) return value;
  return virtual_value(is_unknown(value) ? object_from_heap(pass, formation, term)
                                         : object_around(pass, formation, value));
}

Value raw_value(Native native, Term *data) {
  Value value = native_value(native, data);
  value.shape.is_raw = true;
  return value;
}

/* An EoValue that is data with the same bytes. */
static Term *as_data(Pass *pass, Term *term) {
  switch (term->type) {
  case C_DOUBLE: return term_of(pass, C_VALUE, "eo_box($)", term);
  case C_BOOL: return term_of(pass, C_VALUE, "eo_boolean($)", term);
  case C_INT: return term_of(pass, C_VALUE, "eo_integer_bytes(eo, $)", term);
  default: return term;
  }
}

Term *as_boxed(Pass *pass, Value value) {
  if (is_never(value)) return term_of(pass, C_VALUE, "EO_EMPTY");
  if (is_virtual(value) && stands_for_native(value.object))
    return emit_let(
        pass, HAZARD_NONE, "wrapped",
        term_of(pass, C_VALUE, "eo_wrap(eo, $, $)", term_form(pass, value.object->formation),
                lazy_term(pass, value.object->cells)));
  if (is_virtual(value)) return share_whole(pass, value.object);
  Term *data = as_data(pass, value.term);
  if (value.shape.is_raw && is_native(value, NATIVE_STRING))
    return term_of(pass, C_VALUE, "eo_as_string(eo, $)", data);
  if (value.shape.is_raw && is_native(value, NATIVE_BYTES))
    return term_of(pass, C_VALUE, "eo_as_bytes(eo, $)", data);
  return data;
}

Term *as_shape(Pass *pass, Value value, Shape shape) {
  if (!holds_data(shape)) return as_boxed(pass, value);
  for (size_t i = 1; is_virtual(value) && i < value.object->count; i++)
    cell_spend(pass, &value.object->cells[i]);
  if (is_virtual(value)) value = value.object->cells->state.value;
  return shape.type == C_VALUE ? as_data(pass, value.term) : value.term;
}

Value from_boxed(Pass *pass, Term *boxed, Shape shape) {
  static const char *const unboxers[] = {
      [C_DOUBLE] = "eo_unbox($)", [C_BOOL] = "($ == EO_TRUE)", [C_INT] = "eo_integer_of(eo, $)"};
  Term *term =
      shape.type == C_VALUE ? boxed : term_of(pass, shape.type, unboxers[shape.type], boxed);
  return (Value){shape, term, NULL};
}

static const struct {
  const char *test;
  CType type;
} natives[NATIVE_COUNT] = {
    [NATIVE_NUMBER] = {"eo_is_number($)", C_DOUBLE},
    [NATIVE_STRING] = {"eo_has_kind($, EO_KIND_STRING)", C_VALUE},
    [NATIVE_BYTES] = {"eo_has_kind($, EO_KIND_BYTES)", C_VALUE},
    [NATIVE_TUPLE] = {"eo_has_kind($, EO_KIND_TUPLE)", C_VALUE},
    [NATIVE_TRUE] = {"eo_is_boolean($)", C_BOOL},
};

Term *test_native(Pass *pass, Term *boxed, Native native) {
  return term_of(pass, C_BOOL, natives[native].test, boxed);
}

Value as_native(Pass *pass, Term *boxed, Native native) {
  return from_boxed(pass, boxed, (Shape){.kind = VALUE_NATIVE, native, natives[native].type});
}

static const struct {
  CType type;
  const char *test, *quick, *slow;
} conversions[] = {
    [TYPE_NUMBER] = {C_DOUBLE, "eo_is_number($)", "eo_unbox($)", "eo_number_at(eo, $, $)"},
    [TYPE_BOOL] = {C_BOOL, "eo_is_boolean($)", "($ == EO_TRUE)", "eo_truth_at(eo, $, $)"},
    [TYPE_INT] = {C_INT, "eo_is_integer_data($)", "eo_integer_of(eo, $)",
                  "eo_integer_at(eo, $, $)"},
    [TYPE_DATA] = {C_VALUE, "eo_is_data($)", "$", "eo_data_at(eo, $, $)"},
    [TYPE_TUPLE] = {C_VALUE, "eo_has_kind($, EO_KIND_TUPLE)", "$", "eo_tuple_at_site(eo, $, $)"},
};

/* The constant that a literal of 8 bytes is as an integer, if a double holds that; else NULL. */
static Term *integer_literal(Pass *pass, const Term *term) {
  if (term->kind != TERM_LITERAL || term->expr->count != sizeof(int64_t)) return NULL;
  uint64_t bits = 0;
  for (size_t i = 0; i < sizeof bits; i++) bits = bits << 8 | term->expr->bytes[i];
  double number = (double)(int64_t)bits;
  return number > -0x1p53 && number < 0x1p53 ? term_constant(pass, C_INT, number) : NULL;
}

static Term *convert(Pass *pass, Value value, AtomType type, const Expr *blame) {
  CType wanted = conversions[type].type;
  if (is_data(value) && type == TYPE_DATA) return as_data(pass, value.term);
  if (is_data(value) && wanted != C_VALUE && value.term->type == wanted) return value.term;
  Term *integer = is_data(value) && type == TYPE_INT ? integer_literal(pass, value.term) : NULL;
  if (integer) return integer;
  bool is_tuple = is_native(value, NATIVE_TUPLE) || (is_virtual(value) && !value.object->formation);
  Term *boxed = is_data(value) ? as_data(pass, value.term) : as_boxed(pass, value);
  if (is_tuple && type == TYPE_TUPLE) return boxed;
  if (pass->attempt) {
    emit_guard(pass, term_of(pass, C_BOOL, conversions[type].test, boxed));
    return term_of(pass, wanted, conversions[type].quick, boxed);
  }
  return emit_let(
      pass, is_data(value) ? HAZARD_FAILS : HAZARD_UNKNOWN, "operand",
      term_of(pass, wanted, conversions[type].slow, boxed, term_site(pass, blame, NULL)));
}

Term *as_operand(Pass *pass, Value value, AtomType type, const Expr *blame) {
  if (type == TYPE_OBJECT) return as_boxed(pass, value);
  if (type != TYPE_BYTES) return convert(pass, value, type, blame);
  return term_of(pass, C_SPAN, "eo_span(eo, $)", convert(pass, value, TYPE_DATA, blame));
}
