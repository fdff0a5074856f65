/* compiler/analysis/settling.c mirrors this, and decides which formations are calls. */
#include "actors/settling.h"

#include "actors/actors.h"
#include "eo/atoms/table.h"

/* Enough for objects in a map in an object in an object. The limit lets a state be endless. */
enum { DEPTH = 6 };

static bool is_copy(Eo *eo, EoValue value) {
  return eo_has_kind(value, EO_KIND_COPY) && !eo_is_bottom(eo, value);
}

static bool is_filled(EoValue copy, size_t slot) {
  return !eo_has_kind(eo_object(copy)->slots[slot], EO_KIND_SITE);
}

/* One that has got no argument is still a function. */
static bool is_call(Eo *eo, EoValue value) {
  if (!is_copy(eo, value) || !(eo_object(value)->layout->traits & EO_SPENT)) return false;
  return !eo_form_of(eo, value)->voids || is_filled(value, 0);
}

static bool is_entered(Eo *eo, EoValue value) {
  return is_copy(eo, value) && !(eo_object(value)->layout->traits & (EO_SPENT | EO_LEFT));
}

static EoValue settled(Eo *eo, EoValue lazy, EoValue before, int depth);

static void settle_voids(Eo *eo, EoValue copy, EoValue before, int depth) {
  const EoForm *form = eo_form_of(eo, copy);
  bool is_alike = before && eo_has_kind(before, EO_KIND_COPY) && eo_form_of(eo, before) == form;
  for (size_t i = 0; i < form->voids; i++) {
    if (!is_filled(copy, i)) continue;
    EoValue earlier = is_alike ? eo_object(before)->slots[i] : 0;
    eo_store(eo, copy, i, settled(eo, eo_object(copy)->slots[i], earlier, depth));
  }
}

static void settle_elements(Eo *eo, EoValue tuple, EoValue before, int depth) {
  EoItems *items = ((const EoTuple *)eo_pointer(tuple))->items;
  size_t known = before && eo_has_kind(before, EO_KIND_TUPLE) ? eo_length(before) : 0;
  size_t first = known && eo_elements(before) == items->values ? known : 0;
  for (size_t i = first; i < eo_length(tuple); i++, eo_poll(eo)) {
    EoValue value = settled(eo, items->values[i], i < known ? eo_elements(before)[i] : 0, depth);
    if (value == items->values[i] || items->layout->traits & EO_STATIC) continue;
    items->values[i] = value;
    if (items->scanned > i) items->scanned = i;
    eo_changed(eo, items);
  }
}

/* An orphan stays as it is, for its holder to adopt. */
static EoValue settled(Eo *eo, EoValue lazy, EoValue before, int depth) {
  if (lazy == before) return lazy;
  EoValue value = eo_force(eo, lazy);
  if (!eo_is_ready(value)) return lazy;
  for (; is_call(eo, value); eo_poll(eo)) value = eo_decoratee(eo, value);
  if (value == before || !depth) return value;
  if (is_entered(eo, value))
    settle_voids(eo, value, before, depth - 1);
  else if (eo_has_kind(value, EO_KIND_TUPLE) && eo_is_table(value))
    eo_table_revise(eo, value, before, settled, depth - 1);
  else if (eo_has_kind(value, EO_KIND_TUPLE))
    settle_elements(eo, value, before, depth - 1);
  return value;
}

EoValue eo_settle_result(Eo *eo, EoValue step, EoValue before) {
  EoValue result = is_copy(eo, step) ? eo_decoratee(eo, step) : 0;
  return settled(eo, result ? result : step, before, DEPTH);
}

/* Unlike a duplicate, a clone does nothing again that the original has done. */
static EoValue cloned(Eo *eo, EoValue value, int depth) {
  if (!is_entered(eo, value) || !eo_is_ready(value)) return value;
  const EoObject *original = eo_object(value);
  const EoForm *form = eo_form_of(eo, value);
  EoValue clone =
      eo_new(eo, form, original->parent, &eo_nowhere, form->layout.slots, original->slots);
  for (size_t i = 0; depth && i < form->voids; i++)
    eo_store(eo, clone, i, cloned(eo, original->slots[i], depth - 1));
  return clone;
}

EoValue eo_settle_first(Eo *eo, EoValue lazy) {
  return cloned(eo, settled(eo, lazy, 0, DEPTH), DEPTH);
}
