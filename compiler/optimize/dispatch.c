/* Dispatch. On a value that is not known, the flow analysis names the formations that can hold the
 * attribute, and each gets a branch in which it is known. */
#include "optimize/pass.h"

enum { MOST_HOLDERS = 12 };

static Term *site_of(Pass *pass, const Step *take) {
  return term_site(pass, blame_for(take->expr, take->scope), take->name);
}

Value dispatch_generally(Pass *pass, Term *subject, const Step *take) {
  remark(pass, take->expr,
         "`%s` is looked up at run time: too many kinds of object, or unknown ones, arrive here",
         take->name->text);
  expect_general_dispatch(pass, take->expr);
  Term *taken = term_of(pass, C_VALUE, "eo_take(eo, $, $)", subject, site_of(pass, take));
  return resume(pass, unknown_value(emit_let(pass, HAZARD_UNKNOWN, take->name->text, taken)),
                take->next);
}

/* Known holders */

static Value last_element(Pass *pass, Term *tuple, const Step *take) {
  if (!pass->attempt)
    return unknown_value(
        emit_let(pass, HAZARD_UNKNOWN, "head",
                 term_of(pass, C_VALUE, "eo_head(eo, $, $)", tuple, site_of(pass, take))));
  Term *head =
      emit_let(pass, HAZARD_NONE, "head", term_of(pass, C_VALUE, "eo_peek_head($)", tuple));
  emit_guard(pass, term_of(pass, C_BOOL, "eo_is_ready($)", head));
  return unknown_value(head);
}

static Value take_of_tuple(Pass *pass, Value tuple, const Attribute *attribute, const Step *take) {
  if (attribute->slot == VOID_LENGTH) {
    Term *length = is_virtual(tuple) ? term_constant(pass, C_DOUBLE, (double)tuple.object->count)
                                     : term_of(pass, C_DOUBLE, "eo_tuple_length($)", tuple.term);
    return resume(pass, native_value(NATIVE_NUMBER, length), take->next);
  }
  if (attribute->slot == VOID_HEAD && is_virtual(tuple))
    return cell_take(pass, &tuple.object->cells[tuple.object->count - 1], take->next, true);
  Term *boxed = as_boxed(pass, tuple);
  if (attribute->slot == VOID_HEAD)
    return resume(pass, last_element(pass, boxed, take), take->next);
  Term *is_filled = term_of(pass, C_BOOL, "eo_length($)", boxed);
  if (pass->attempt) emit_guard(pass, is_filled);
  Term *tail = emit_let(pass, pass->attempt ? HAZARD_NONE : HAZARD_FAILS, "tail",
                        term_of(pass, C_VALUE, "eo_tail(eo, $, $)", boxed, site_of(pass, take)));
  bool may_terminate = ir_bottom(pass->ir) && !pass->attempt;
  return resume(pass, may_terminate ? unknown_value(tail) : native_value(NATIVE_TUPLE, tail),
                take->next);
}

Value take_attribute(Pass *pass, Value holder, const Attribute *attribute, const Step *take) {
  if (attribute->formation)
    return make_copy(pass, attribute->formation, &holder, take->expr, take->scope, take->next);
  if (is_virtual(holder) && holder.object->formation)
    return cell_take(pass, &holder.object->cells[attribute->slot], take->next,
                     !take->expr->attribute);
  if (attribute->value && attribute->value->kind != EXPR_THIS &&
      expr_may_be_orphan(attribute->value))
    return dispatch_generally(pass, as_boxed(pass, holder), take);
  if (attribute->value) return unfold(pass, attribute->value, holder, take->next);
  if (!is_data(holder)) return take_of_tuple(pass, holder, attribute, take);
  return resume(pass, raw_value(NATIVE_BYTES, holder.term), take->next);
}

static Value take_of_native(Pass *pass, Value value, Native native, const Step *take) {
  const Attribute *attribute = formation_find(ir_native(pass->ir, native), take->name);
  if (attribute) return take_attribute(pass, value, attribute, take);
  bool has_bytes =
      native != NATIVE_TUPLE && formation_find(ir_native(pass->ir, NATIVE_BYTES), take->name);
  if (!has_bytes) return deliver(pass, value, take);
  return take_of_native(pass, raw_value(NATIVE_BYTES, value.term), NATIVE_BYTES, take);
}

static Value take_of_truth(Pass *pass, bool truth, const Step *take) {
  return take_of_native(pass, native_value(NATIVE_TRUE, term_constant(pass, C_BOOL, truth)),
                        truth ? NATIVE_TRUE : NATIVE_FALSE, take);
}

/* This is where `if` becomes a branch: `true` and `false` have different attributes of that name.
 */
static Value take_of_boolean(Pass *pass, Value value, const Step *take) {
  if (value.term->kind == TERM_CONSTANT) return take_of_truth(pass, value.term->number != 0, take);
  if (!formation_find(ir_native(pass->ir, NATIVE_TRUE), take->name) &&
      !formation_find(ir_native(pass->ir, NATIVE_FALSE), take->name))
    return take_of_native(pass, value, NATIVE_TRUE, take);
  Split split = split_for_branches(pass, take);
  Arm then = {0};
  Arm otherwise = {0};
  arm_begin(pass, &then);
  arm_end(pass, &then, finish_if_bottom(pass, split, take_of_truth(pass, true, split.inner)));
  arm_begin_other(pass, &otherwise, &then);
  arm_end(pass, &otherwise, finish_if_bottom(pass, split, take_of_truth(pass, false, split.inner)));
  return split_resume(pass, split, arms_if(pass, value.term, &then, &otherwise, split.only_bytes));
}

Value dispatch_native(Pass *pass, Value value, const Step *take) {
  if (is_native(value, NATIVE_TRUE)) return take_of_boolean(pass, value, take);
  return take_of_native(pass, value, is_virtual(value) ? NATIVE_TUPLE : value.shape.native, take);
}

/* Unknown holders */

static Native kind_of(Holder holder) {
  Native native = holder.is_native ? holder.formation->native : NATIVE_NONE;
  return native == NATIVE_FALSE ? NATIVE_TRUE : native;
}

/* Data comes first, in the order of Native, and the two booleans count as one. */
static Holders holders_of(Pass *pass, const Expr *dispatch) {
  Holders *known = map_get_bytes(&pass->optimizer->holders, &dispatch->id, sizeof dispatch->id);
  if (known) return *known;
  Arena *arena = pass->optimizer->arena;
  Holders found = dispatch->scope && !dispatch->attribute
                      ? flow_holders(pass->optimizer->flow, dispatch)
                      : (Holders){0};
  Holders holders = {.is_complete = found.is_complete && found.list.count > 0,
                     .may_terminate = found.may_terminate};
  /* What comes from C or from the unknown is most often a number, if a number would do. */
  Holder number = {ir_native(pass->ir, NATIVE_NUMBER), true};
  if (!found.is_complete && formation_find(number.formation, dispatch->name))
    VECTOR_PUSH(arena, found.list, number);
  for (int rank = NATIVE_NUMBER; rank <= NATIVE_COUNT; rank++) {
    bool is_listed = false;
    for (size_t i = 0; i < found.list.count; i++) {
      Holder holder = found.list.items[i];
      if ((int)kind_of(holder) != rank % NATIVE_COUNT || is_listed) continue;
      if (formation_find(holder.formation, dispatch->name) && holders.list.count < MOST_HOLDERS)
        VECTOR_PUSH(arena, holders.list, holder);
      else
        holders.is_complete = false;
      is_listed = holder.is_native;
    }
  }
  map_put_bytes(&pass->optimizer->holders, &dispatch->id, sizeof dispatch->id,
                arena_copy(arena, &holders, sizeof holders));
  return holders;
}

/* Whether the search for the attribute finds one of the holders, or does not return. */
static bool is_certain(Holders holders) { return holders.is_complete && !holders.may_terminate; }

bool is_held_by_data(Pass *pass, const Expr *dispatch) {
  Holders holders = holders_of(pass, dispatch);
  for (size_t i = 0; i < holders.list.count; i++)
    if (!holders.list.items[i].is_native || kind_of(holders.list.items[i]) == NATIVE_TUPLE)
      return false;
  return holders.is_complete;
}

/* A branch for each holder in turn. */
typedef struct Switch {
  Term *subject;
  Holders holders;
  bool is_any_data; /* whatever no branch takes is data, and its bytes hold the attribute */
  Split split;
} Switch;

static Term *test_for(Pass *pass, Holder holder, Term *subject) {
  if (holder.is_native) return test_native(pass, subject, kind_of(holder));
  return term_of(pass, C_BOOL, "eo_is_copy_of($, $)", subject, term_form(pass, holder.formation));
}

static Value take_as(Pass *pass, Holder holder, Term *subject, const Step *take) {
  if (holder.is_native) return resume(pass, as_native(pass, subject, kind_of(holder)), take);
  return resume(pass, virtual_value(object_from_heap(pass, holder.formation, subject)), take);
}

static Value take_from(Pass *pass, const Switch *choice, size_t index) {
  const Step *take = choice->split.inner;
  size_t left = choice->holders.list.count - index;
  if (!left && choice->is_any_data)
    return resume(pass, raw_value(NATIVE_BYTES, choice->subject), take);
  if (!left && choice->holders.is_complete && choice->holders.may_terminate) {
    emit_let(pass, HAZARD_FAILS, NULL,
             term_of(pass, C_VOID, "eo_expect(eo, eo_is_copy_of($, $))", choice->subject,
                     term_form(pass, ir_bottom(pass->ir))));
    return finish_if_bottom(pass, choice->split,
                            resume(pass, bottom_in_heap(pass, choice->subject), take));
  }
  if (!left) return dispatch_generally(pass, choice->subject, take);
  Holder holder = choice->holders.list.items[index];
  if (left == 1 && is_certain(choice->holders) && !choice->is_any_data)
    return take_as(pass, holder, choice->subject, take);
  Arm then = {0};
  Arm otherwise = {.is_cold = left == 1 && !choice->is_any_data};
  arm_begin(pass, &then);
  arm_end(pass, &then, take_as(pass, holder, choice->subject, take));
  arm_begin_other(pass, &otherwise, &then);
  arm_end(pass, &otherwise, take_from(pass, choice, index + 1));
  Term *test = test_for(pass, holder, choice->subject);
  return arms_if(pass, otherwise.is_cold ? term_of(pass, C_BOOL, "EO_LIKELY($)", test) : test,
                 &then, &otherwise, choice->split.only_bytes);
}

static Holders without_bytes(Pass *pass, Holders holders) {
  Holders rest = {.is_complete = holders.is_complete, .may_terminate = holders.may_terminate};
  for (size_t i = 0; i < holders.list.count; i++)
    if (kind_of(holders.list.items[i]) != NATIVE_BYTES)
      VECTOR_PUSH(pass->scratch, rest.list, holders.list.items[i]);
  return rest;
}

static Term *test_for_any(Pass *pass, Holders holders, Term *subject) {
  Term *test = test_for(pass, holders.list.items[0], subject);
  for (size_t i = 1; i < holders.list.count; i++)
    test = term_of(pass, C_BOOL, "($ || $)", test, test_for(pass, holders.list.items[i], subject));
  return test;
}

/* Moves the subject down its chain of decoratees to the holder, if it is not one already. Even a
 * complete list is checked then: a speculation may run code on objects that never really reach it.
 */
static Term *find_holder(Pass *pass, Switch *choice, Value value, const Step *take) {
  if (choice->is_any_data)
    return as_operand(pass, value, TYPE_DATA, blame_for(take->expr, take->scope));
  Term *subject = as_boxed(pass, value);
  Term *is_holder = test_for_any(pass, choice->holders, subject);
  if (pass->attempt) {
    emit_guard(pass, is_holder);
    choice->holders = (Holders){.list = choice->holders.list, .is_complete = true};
    return subject;
  }
  const char *pattern = is_held_by_data(pass, take->expr) && is_certain(choice->holders)
                            ? "EO_LIKELY($) ? $ : eo_data_holder(eo, $, $)"
                            : "EO_LIKELY($) ? $ : eo_holder(eo, $, $)";
  Term *holder =
      emit_let(pass, HAZARD_UNKNOWN, "holder",
               term_of(pass, C_VALUE, pattern, is_holder, subject, subject, site_of(pass, take)));
  if (is_certain(choice->holders))
    emit_let(
        pass, HAZARD_FAILS, NULL,
        term_of(pass, C_VOID, "eo_expect(eo, $)", test_for_any(pass, choice->holders, holder)));
  return holder;
}

static bool has_methods(Holders holders, const Name *name) {
  for (size_t i = 0; i < holders.list.count; i++) {
    Holder holder = holders.list.items[i];
    if (holder.is_native || formation_find(holder.formation, name)->formation) return true;
  }
  return false;
}

Value dispatch_unknown(Pass *pass, Value value, const Step *take) {
  Switch choice = {.holders = holders_of(pass, take->expr)};
  if (!choice.holders.list.count || pass->is_cold || pass->variant->effort == EFFORT_NONE)
    return dispatch_generally(pass, as_boxed(pass, value), take);
  Holders rest = without_bytes(pass, choice.holders);
  choice.is_any_data = is_held_by_data(pass, take->expr) && is_certain(choice.holders) &&
                       rest.list.count < choice.holders.list.count;
  if (choice.is_any_data) choice.holders = rest;
  choice.subject = find_holder(pass, &choice, value, take);
  if (choice.holders.list.count + choice.is_any_data == 1 && is_certain(choice.holders)) {
    choice.split.inner = take;
    return take_from(pass, &choice, 0);
  }
  if (choice.is_any_data || has_methods(choice.holders, take->name) ||
      may_stay_lazy(pass, take->next)) {
    choice.split = split_for_branches(pass, take);
    return split_resume(pass, choice.split, take_from(pass, &choice, 0));
  }
  /* Each branch only reads a slot, so what follows is the same for all. */
  Step alone = *take;
  alone.next = goal(GOAL_RESOLVE);
  choice.split.inner = &alone;
  return resume(pass, take_from(pass, &choice, 0), take->next);
}

/* Unknown heads of applications */

enum { MOST_HEADS = 4 };

/* An empty copy is no more than its formation and its parent. */
static Value apply_as(Pass *pass, const Formation *formation, Term *head, const Step *application) {
  Value parent = parent_in_heap(pass, formation, head);
  return make_copy(pass, formation, &parent, application->expr, application->scope, application);
}

static Value apply_from(Pass *pass, const Switch *choice, size_t index) {
  const Step *application = choice->split.inner;
  if (index == choice->holders.list.count && pass->attempt) {
    emit_guard(pass, term_constant(pass, C_BOOL, false));
    return emit_unreachable(pass);
  }
  if (index == choice->holders.list.count)
    return resume(pass, apply(pass, unknown_value(choice->subject), application),
                  application->next);
  const Formation *formation = choice->holders.list.items[index].formation;
  Arm then = {0};
  Arm otherwise = {.is_cold = index + 1 == choice->holders.list.count};
  arm_begin(pass, &then);
  arm_end(pass, &then, apply_as(pass, formation, choice->subject, application));
  arm_begin_other(pass, &otherwise, &then);
  arm_end(pass, &otherwise, apply_from(pass, choice, index + 1));
  Term *test = term_of(pass, C_BOOL, "eo_is_empty_copy($, $, $)", choice->subject,
                       term_form(pass, formation), term_index(pass, formation->voids));
  return arms_if(pass, test, &then, &otherwise, choice->split.only_bytes);
}

Value apply_unknown(Pass *pass, Value value, const Step *application) {
  Switch choice = {.holders = flow_applied(pass->optimizer->flow, application->expr)};
  size_t count = choice.holders.list.count;
  bool is_worth_it =
      count && count <= MOST_HEADS && !pass->is_cold && pass->variant->effort == EFFORT_FULL;
  if (!is_worth_it || value.shape.is_orphan ||
      past_updates(application->next)->kind == GOAL_RESOLVE) {
    for (size_t i = 0; i < count; i++) expect_copies(pass, choice.holders.list.items[i].formation);
    return resume(pass, apply(pass, value, application), application->next);
  }
  choice.subject = as_boxed(pass, value);
  choice.split = split_for_branches(pass, application);
  return split_resume(pass, choice.split, apply_from(pass, &choice, 0));
}
