/* Copies of formations: how they are made, and how their slots get resolved. */
#include "actors/actors.h"

EoValue eo_create(Eo *eo, const EoForm *form, EoValue parent, const EoSite *site, size_t count,
                  const EoValue *lazy) {
  return eo_new(eo, form, parent, site, count, lazy);
}

EoValue eo_suspend(Eo *eo, const EoCode *code, EoValue self) { return eo_delay(eo, code, self); }

EoValue eo_global(Eo *eo, EoFunction resolve) {
  EoFrame frame;
  eo_enter(eo, &frame);
  EoValue value = resolve(eo, EO_PACKAGE);
  eo_leave(eo, &frame);
  return eo_adopt(eo, value, EO_PACKAGE);
}

/* A longer tuple is data rather than steps, and copying it at each application would be costly. */
enum { LONGEST_DUPLICATED = 64 };

static EoValue duplicate_lazy(Eo *eo, EoValue lazy) {
  EoValue value = eo_force(eo, lazy);
  if (eo_has_kind(value, EO_KIND_TUPLE)) return eo_duplicate_tuple(eo, value);
  return eo_has_kind(value, EO_KIND_COPY) ? eo_duplicate(eo, value) : value;
}

static const EoCode duplicating = {{EO_KIND_THUNK, EO_ORPHAN, 1}, duplicate_lazy};

static EoValue duplicate_later(Eo *eo, EoValue lazy) {
  lazy = eo_peek(lazy);
  return eo_is_data(lazy) || eo_has_kind(lazy, EO_KIND_SITE) ? lazy
                                                             : eo_delay(eo, &duplicating, lazy);
}

EoValue eo_duplicate_tuple(Eo *eo, EoValue tuple) {
  size_t length = eo_length(tuple);
  if (eo_object(tuple)->layout != &eo_tuple_layout || length > LONGEST_DUPLICATED) return tuple;
  EoValue elements[LONGEST_DUPLICATED];
  for (size_t i = 0; i < length; i++) elements[i] = duplicate_later(eo, eo_elements(tuple)[i]);
  return eo_tuple_new(eo, length, elements);
}

/* The objects in the voids are copied too, when they are first read, unless it is shallow. */
EoValue eo_duplicate(Eo *eo, EoValue original) {
  const EoObject *object = eo_object(original);
  const EoForm *form = (const EoForm *)object->layout;
  const EoSite *site = &eo_nowhere;
  if (form->layout.slots && eo_has_kind(object->slots[form->layout.slots - 1], EO_KIND_SITE))
    site = eo_pointer(object->slots[form->layout.slots - 1]);
  EoValue copy = eo_new(eo, form, object->parent, site, 0, NULL);
  bool is_shallow = form->layout.traits & EO_SHALLOW;
  for (size_t i = 0; i < form->voids; i++)
    eo_store(eo, copy, i, is_shallow ? object->slots[i] : duplicate_later(eo, object->slots[i]));
  return copy;
}

EoValue eo_force_slowly(Eo *eo, EoValue lazy) {
  return eo_object(lazy)->layout->kind == EO_KIND_THUNK ? eo_run_thunk(eo, lazy) : eo_peek(lazy);
}

EoValue eo_adopt(Eo *eo, EoValue lazy, EoValue holder) {
  EoValue value = eo_force(eo, lazy);
  if (EO_LIKELY(eo_is_ready(value))) return value;
  EoValue copy = eo_duplicate(eo, value);
  eo_object(copy)->parent = holder;
  eo_changed(eo, eo_pointer(copy));
  return copy;
}

static EoValue resolve(Eo *eo, EoValue self, size_t slot, const EoSite *site) {
  const EoForm *form = (const EoForm *)eo_object(self)->layout;
  const EoAttribute *attribute = eo_attribute_in(form, slot);
  eo_blame(eo, site);
  eo_expect(eo, attribute->resolve || slot < form->voids);
  if (!attribute->resolve)
    return slot < eo_plain_voids(form) ? eo_empty_void(eo, form->name, attribute->name)
                                       : EO_VALUE(&eo_empty_tuple);
  EoFrame frame;
  eo_enter(eo, &frame);
  EoValue value = attribute->resolve(eo, self);
  eo_leave(eo, &frame);
  return value;
}

EoValue eo_slot_slowly(Eo *eo, EoValue self, size_t slot, const EoSite *site) {
  EoValue value = eo_object(self)->slots[slot];
  switch (eo_object(value)->layout->kind) {
  case EO_KIND_SITE:
  case EO_KIND_TRAIL:
    value = resolve(eo, self, slot, site);
    if (slot < eo_form_of(eo, self)->voids) return value; /* reading a void does not fill it */
    break;
  default: value = eo_force_slowly(eo, value);
  }
  eo_store(eo, self, slot, value);
  return EO_LIKELY(eo_is_ready(value)) ? value : eo_adopt(eo, value, self);
}

/* The ξ of a lent slot is a tuple of the holder and the slot's number. */
static EoValue read_lent(Eo *eo, EoValue pair) {
  const EoValue *parts = eo_elements(pair);
  return eo_slot(eo, parts[0], (size_t)eo_unbox(parts[1]), &eo_nowhere);
}

static const EoCode lending = {{EO_KIND_THUNK, 0, 1}, read_lent};

EoValue eo_lend(Eo *eo, EoValue self, size_t slot) {
  EoValue value = eo_peek(eo_object(self)->slots[slot]);
  if (eo_is_lendable(value)) return value;
  return eo_delay(eo, &lending, eo_tuple_new(eo, 2, (EoValue[]){self, eo_box((double)slot)}));
}
