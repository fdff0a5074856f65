/* The actors of the object model: formation, dispatch, application and dataization.
 *
 * A *lazy* value may be a thunk, and is good only for storing in a slot. Every other value is
 * resolved. A function that takes a site blames that place if it fails. */
#ifndef EO_ACTORS_H
#define EO_ACTORS_H

#include "eo/data.h"

/* Where an argument goes: to the void named by `key`, or else to the one at `index`. */
typedef struct EoBinding {
  EoKey key;
  const char *name;
  uint32_t index;
} EoBinding;

/* Formation */

/* A copy whose first `count` voids are filled. A parent of 0 leaves it an orphan. */
static inline EoValue eo_new(Eo *eo, const EoForm *form, EoValue parent, const EoSite *site,
                             size_t count, const EoValue *lazy) {
  size_t slots = form->layout.slots;
  EoObject *object = eo_allocate(eo, 2 + slots);
  object->layout = &form->layout;
  object->parent = parent;
  for (size_t i = 0; i < slots; i++) object->slots[i] = i < count ? lazy[i] : EO_VALUE(site);
  return EO_VALUE(object);
}

/* eo_new for code that is better small than quick. */
EoValue eo_create(Eo *eo, const EoForm *form, EoValue parent, const EoSite *site, size_t count,
                  const EoValue *lazy);

static inline EoValue eo_delay(Eo *eo, const EoCode *code, EoValue self) {
  EoObject *thunk = eo_allocate(eo, 3);
  thunk->layout = &code->layout;
  thunk->parent = 0;
  thunk->slots[0] = self;
  return EO_VALUE(thunk);
}

/* eo_delay, likewise. */
EoValue eo_suspend(Eo *eo, const EoCode *code, EoValue self);

/* A top-level object that is not a formation. */
EoValue eo_global(Eo *eo, EoFunction resolve);

EoValue eo_slot_slowly(Eo *eo, EoValue self, size_t slot, const EoSite *site);

/* The attribute in a slot of a copy, resolved. */
static inline EoValue eo_slot(Eo *eo, EoValue self, size_t slot, const EoSite *site) {
  EoValue value = eo_object(self)->slots[slot];
  return EO_LIKELY(eo_is_ready(value)) ? value : eo_slot_slowly(eo, self, slot, site);
}

/* The same, as a lazy value. It does not keep `self` alive unless it must. */
EoValue eo_lend(Eo *eo, EoValue self, size_t slot);

/* Whether what is in a slot means the same in any other, because nobody will have to adopt it. */
static inline bool eo_is_lendable(EoValue lazy) {
  if (eo_is_ready(lazy)) return true;
  const EoLayout *layout = eo_object(lazy)->layout;
  return layout->kind == EO_KIND_THUNK && !(layout->traits & EO_ORPHAN);
}

/* Resolves a lazy value. An orphan stays one. */
EoValue eo_force_slowly(Eo *eo, EoValue lazy);

static inline EoValue eo_force(Eo *eo, EoValue lazy) {
  return EO_LIKELY(eo_is_ready(lazy)) ? lazy : eo_force_slowly(eo, lazy);
}

/* Resolves a lazy value as an attribute of `holder`, who adopts a copy of it if it is an orphan. */
EoValue eo_adopt(Eo *eo, EoValue lazy, EoValue holder);

/* A tuple in a void of an object that is copied: its elements are copied too, when they are read.
 */
EoValue eo_duplicate_tuple(Eo *eo, EoValue tuple);

/* Dispatch */

EoValue eo_parent(Eo *eo, EoValue object, const EoSite *site);
EoValue eo_take(Eo *eo, EoValue object, const EoSite *site);
EoValue eo_take_at(Eo *eo, EoValue object, size_t index, const EoSite *site);

/* The first of an object and its decoratees that has the site's attribute. */
EoValue eo_holder(Eo *eo, EoValue object, const EoSite *site);

/* For atoms: eo_take by the text of a name. */
EoValue eo_take_named(Eo *eo, EoValue object, const char *name);

/* Application. With no bindings, the arguments go to the voids in order. */

EoValue eo_apply(Eo *eo, EoValue object, const EoSite *site, size_t count, const EoValue *lazy,
                 const EoBinding *bindings);

/* A dispatch and an application in one step, without the copy in between. */
EoValue eo_call(Eo *eo, EoValue object, const EoSite *site, size_t count, const EoValue *lazy);

/* The lazy argument `a.name b`, where the attribute is arithmetic that cannot fail: done at once
 * if both operands are known to be numbers, and otherwise left as a thunk of `code`. */
EoValue eo_calculate_early(Eo *eo, EoValue a, const EoSite *site, EoValue b, const EoCode *code,
                           EoValue self);

/* Dataization */

EoValue eo_dataize_slowly(Eo *eo, EoValue object);

static inline EoValue eo_dataize(Eo *eo, EoValue object) {
  return eo_is_data(object) ? object : eo_dataize_slowly(eo, object);
}

double eo_number_of_slowly(Eo *eo, EoValue object);
bool eo_truth_of_slowly(Eo *eo, EoValue object);

/* Dataizes to 8 bytes. */
static inline double eo_number_of(Eo *eo, EoValue object) {
  return EO_LIKELY(eo_is_number(object)) ? eo_unbox(object) : eo_number_of_slowly(eo, object);
}

/* Dataizes to 1 byte. */
static inline bool eo_truth_of(Eo *eo, EoValue object) {
  return EO_LIKELY(eo_is_boolean(object)) ? object == EO_TRUE : eo_truth_of_slowly(eo, object);
}

/* Dataizes to 8 bytes, read as a two's complement integer. */
int64_t eo_integer_of(Eo *eo, EoValue object);

static inline EoSpan eo_span_of(Eo *eo, EoValue object) {
  return eo_span(eo, eo_dataize(eo, object));
}

/* The tuple that an object is or decorates. Any other object that has `length`, `head` and
 * `tail`, or `length` and `at`, is read through them. */
EoValue eo_tuple_of_slowly(Eo *eo, EoValue object);

static inline EoValue eo_tuple_of(Eo *eo, EoValue object) {
  return eo_has_kind(object, EO_KIND_TUPLE) ? object : eo_tuple_of_slowly(eo, object);
}

/* An element of a tuple, resolved. The index must be in range. */
static inline EoValue eo_element(Eo *eo, EoValue tuple, size_t index) {
  EoValue value = eo_elements(tuple)[index];
  return EO_LIKELY(eo_is_ready(value)) ? value : eo_adopt(eo, value, tuple);
}

/* A terminated computation with a message; where the program has none, a failure. */
EoValue eo_terminate(Eo *eo, const char *format, ...) EO_COLD __attribute__((format(printf, 2, 3)));

/* Early evaluation */

/* What a lazy value is already known to resolve to; else the value itself. */
static inline EoValue eo_peek(EoValue lazy) {
  if (eo_is_number(lazy) || eo_object(lazy)->layout != &eo_forced_layout) return lazy;
  return eo_object(lazy)->slots[0];
}

#endif
