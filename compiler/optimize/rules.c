/* What the simplifier may put in the place of one instruction: the rules for objects. */
#include "optimize/rules.h"

#include "ssa/ranges.h"

/* Tests and conversions */

static Instr *rewrite_is(Simplifier *simplifier, Instr *instr) {
  Instr *truth = source(instr, 0, OP_BOOLEAN);
  if (truth) return instr->detail.kinds & KIND_TRUE ? truth : MAKE(OP_NOT, truth);
  Instr *loose = source(instr, 0, OP_TIGHTEN);
  return loose ? MAKE_WITH(OP_IS, REP_NONE, instr->detail, loose) : NULL;
}

static Instr *rewrite_narrow(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  Type type = instr->type;
  return type_join(&type, operand(instr, 0)->type) ? NULL : operand(instr, 0);
}

static Instr *rewrite_unbox(Simplifier *simplifier, Instr *instr) {
  if (made_by(instr, 0, OP_UNDEFINED)) return constant_undefined(code_of(instr), REP_NUMBER);
  Instr *loose = source(instr, 0, OP_TIGHTEN);
  if (loose) return MAKE(OP_UNBOX, loose);
  Instr *loosened = source(instr, 0, OP_LOOSEN);
  if (loosened) return loosened->rep == REP_NUMBER ? loosened : MAKE(OP_UNBOX, loosened);
  return source(instr, 0, OP_BOX);
}

static Instr *rewrite_loosen(Simplifier *simplifier, Instr *instr) {
  if (made_by(instr, 0, OP_UNDEFINED)) return constant_undefined(code_of(instr), REP_LOOSE);
  Instr *number = source(instr, 0, OP_BOX);
  if (number) return MAKE(OP_LOOSEN, number);
  Instr *unboxed = source(instr, 0, OP_UNBOX);
  if (unboxed && unboxed->rep == REP_LOOSE) return unboxed;
  return source(instr, 0, OP_TIGHTEN);
}

static Instr *rewrite_tighten(Simplifier *simplifier, Instr *instr) {
  Instr *loosened = source(instr, 0, OP_LOOSEN);
  return loosened && loosened->rep == REP_NUMBER ? MAKE(OP_BOX, loosened) : loosened;
}

static Instr *rewrite_not(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  return source(instr, 0, OP_NOT);
}

/* Tuples and records */

static Instr *rewrite_length(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  const Instr *view = made_by(instr, 0, OP_VIEW);
  if (!view) view = made_by(instr, 0, OP_COUNTING);
  return view ? operand(view, 1) : NULL;
}

static Instr *rewrite_items(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  return source(instr, 0, OP_VIEW);
}

static Instr *rewrite_item(Simplifier *simplifier, Instr *instr) {
  const Instr *push = made_by(instr, 0, OP_PUSH);
  if (push && operand(push, 1) == operand(instr, 1)) return operand(push, 2);
  const Instr *items = made_by(instr, 0, OP_ITEMS);
  Instr *start = items ? source(items, 0, OP_COUNTING) : NULL;
  if (start && start->op == OP_CONSTANT && range_is_exact(range_of_number(start))) {
    Instr *steps =
        MAKE_WITH(OP_TO_NUMBER, REP_NONE, detail_of_range((Range){0, 0x1p48}), operand(instr, 1));
    return MAKE(OP_BOX, MAKE(OP_ADD, start, steps));
  }
  if (start) return MAKE(OP_BOX, MAKE(OP_STEP, start, operand(instr, 1)));
  Instr *tuple = source(instr, 0, OP_ITEMS);
  int64_t index = operand(instr, 1)->detail.word;
  bool is_known =
      tuple && made_by(instr, 1, OP_CONSTANT) && index >= 0 && index < tuple->type.length;
  return is_known ? MAKE_WITH(OP_ELEMENT, REP_NONE, detail_of_word(index), tuple) : NULL;
}

static Instr *rewrite_element(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  const Instr *tuple = made_by(instr, 0, OP_TUPLE);
  size_t index = (size_t)instr->detail.word;
  return tuple && index < tuple->args.count ? operand(tuple, index) : NULL;
}

static Instr *rewrite_field(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  const Instr *record = made_by(instr, 0, OP_NEW);
  if (!record || record->detail.form->layout != instr->detail.layout) return NULL;
  return operand(record, (size_t)instr->detail.word);
}

/* Evaluation */

static Instr *rewrite_force(Simplifier *simplifier, Instr *instr) {
  Instr *lazy = operand(instr, 0);
  if (instr->op == OP_FORCE ? !instr_hazards(instr) : !(lazy->type.kinds & KIND_LAZY)) return lazy;
  Instr *loose = source(instr, 0, OP_TIGHTEN);
  return loose ? MAKE(OP_TIGHTEN, MAKE_WITH(instr->op, REP_LOOSE, instr->detail, loose)) : NULL;
}

static Instr *rewrite_slot(Simplifier *simplifier, Instr *instr) {
  Detail field = detail_of_field(instr->detail.layout, (size_t)instr->detail.word);
  Instr *record = operand(instr, 0);
  Instr *content = rewrite_field(simplifier, instr);
  if (!field.layout->fields[field.word].is_memo)
    content = MAKE_WITH(OP_FIELD, REP_NONE, field, record);
  if (!content || content->op == OP_EMPTY || content->op == OP_UNDEFINED)
    return instr->op == OP_SLOT ? NULL : simplifier_find(simplifier, OP_SLOT, field, 1, &record);
  if (instr->op == OP_SLOT) return MAKE_WITH(OP_FORCE, REP_VALUE, (Detail){0}, content);
  return MAKE_WITH(OP_HASTEN, REP_VALUE, detail_of_word(instr->detail.kinds), content);
}

static Instr *rewrite_walk(Simplifier *simplifier, Instr *instr) {
  Instr *value = operand(instr, 0);
  if (!instr_hazards(instr)) return value;
  const Search *search = instr->detail.search;
  Detail further = instr->detail;
  further.word++;
  Instr *wrapped = instr->op == OP_DATA ? source(instr, 0, OP_WRAP) : NULL;
  if (wrapped)
    return MAKE_WITH(OP_DATA, REP_NONE, further,
                     MAKE_WITH(OP_FORCE, REP_VALUE, (Detail){0}, wrapped));
  Form *form = type_is(value->type, KIND_RECORD) ? value->type.form : NULL;
  if (!form || !form->step || further.word > UNROLLED_STEPS ||
      (instr->op == OP_AS_TUPLE && search->has_effects) ||
      (search->name && formation_holds(code_of(instr)->ir, form->layout->formation, search->name)))
    return NULL;
  Instr *next = MAKE_WITH(OP_CALL, REP_VALUE, (Detail){.callee = form->step}, value);
  return MAKE_WITH(instr->op, REP_NONE, further, next);
}

static Instr *rewrite_shortcut(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  return operand(instr, 0)->type.kinds & KIND_RECORD ? NULL : operand(instr, 0);
}

static Instr *rewrite_adopt(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  Type type = operand(instr, 0)->type;
  bool is_named = type.layout && type.layout->formation->is_attribute;
  return type.kinds & KIND_RECORD && !is_named ? NULL : operand(instr, 0);
}

static Instr *rewrite_missing(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  return type_is(operand(instr, 0)->type, KIND_BOTTOM) ? operand(instr, 0) : NULL;
}

static Rule *const RULES[OP_COUNT] = {
    [OP_IS] = rewrite_is,
    [OP_NARROW] = rewrite_narrow,
    [OP_UNBOX] = rewrite_unbox,
    [OP_LOOSEN] = rewrite_loosen,
    [OP_TIGHTEN] = rewrite_tighten,
    [OP_NOT] = rewrite_not,
    [OP_LENGTH] = rewrite_length,
    [OP_ITEMS] = rewrite_items,
    [OP_ITEM] = rewrite_item,
    [OP_ELEMENT] = rewrite_element,
    [OP_FIELD] = rewrite_field,
    [OP_FORCE] = rewrite_force,
    [OP_HASTEN] = rewrite_force,
    [OP_SLOT] = rewrite_slot,
    [OP_HASTEN_SLOT] = rewrite_slot,
    [OP_SEEK] = rewrite_walk,
    [OP_DATA] = rewrite_walk,
    [OP_AS_TUPLE] = rewrite_walk,
    [OP_SHORTCUT] = rewrite_shortcut,
    [OP_ADOPT] = rewrite_adopt,
    [OP_MISSING] = rewrite_missing,
};

Instr *rewrite(Simplifier *simplifier, Instr *instr) {
  Op op = instr->op;
  Rule *rule = RULES[op] ? RULES[op] : DATA_RULES[op] ? DATA_RULES[op] : NUMBER_RULES[op];
  return rule ? rule(simplifier, instr) : NULL;
}
