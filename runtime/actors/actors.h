/* What the actors share among themselves. */
#ifndef EO_ACTORS_ACTORS_H
#define EO_ACTORS_ACTORS_H

#include "eo/optimized.h"
#include "instance/instance.h"

/* The formation whose attributes a resolved value has. */
static inline const EoForm *eo_form_of(const Eo *eo, EoValue value) {
  if (eo_is_number(value)) return eo->roles->number;
  const EoLayout *layout = eo_object(value)->layout;
  if (EO_LIKELY(layout->kind == EO_KIND_COPY)) return (const EoForm *)layout;
  switch (layout->kind) {
  case EO_KIND_BOOLEAN: return eo->roles->booleans[value == EO_TRUE];
  case EO_KIND_BYTES: return eo->roles->bytes;
  case EO_KIND_STRING: return eo->roles->string;
  default: return eo->roles->tuple;
  }
}

static inline const EoAttribute *eo_find(const EoForm *form, EoKey key) {
  for (size_t i = key;; i++) {
    const EoAttribute *attribute = form->table[i & form->mask];
    if (!attribute || attribute->key == key) return attribute;
  }
}

static inline const EoAttribute *eo_attribute_in(const EoForm *form, size_t slot) {
  const EoAttribute *attribute = form->attributes + slot;
  while (attribute->slot != (int32_t)slot) attribute++;
  return attribute;
}

/* How many voids take one argument each. */
static inline size_t eo_plain_voids(const EoForm *form) {
  return form->voids - ((form->layout.traits & EO_VARIADIC) != 0);
}

EO_INLINE EoValue eo_run_thunk(Eo *eo, EoValue lazy) {
  EoObject *thunk = eo_object(lazy);
  EoFrame frame;
  eo_enter(eo, &frame);
  EoValue result = ((const EoCode *)thunk->layout)
                       ->run(eo, thunk->layout->traits & EO_CLOSURE ? lazy : thunk->slots[0]);
  eo_leave(eo, &frame);
  thunk->layout = &eo_forced_layout;
  eo_store(eo, lazy, 0, result);
  return result;
}

/* The key of a name, as the compiler computes it. */
EoKey eo_key(const char *name);

/* A copy that shares no memory of what was resolved with the original. */
EoValue eo_duplicate(Eo *eo, EoValue original);

/* An attribute that `holder` itself has. */
EoValue eo_attribute(Eo *eo, EoValue holder, const EoAttribute *attribute, const EoSite *site);

/* The decoratee of a copy, or the result of an atom; 0 if it has neither. */
EoValue eo_decoratee(Eo *eo, EoValue copy);

/* The first object in a chain of decoratees that has the site's attribute. Without one, the
 * result is the last of the chain, and `*found` is NULL. */
EoValue eo_seek(Eo *eo, EoValue object, const EoSite *site, const EoAttribute **found);

/* eo_seek that moves `*object` to the holder. Without one it fails, or moves to a terminated
 * computation. */
const EoAttribute *eo_locate(Eo *eo, EoValue *object, const EoSite *site);

/* eo_terminate for a dispatch on a copy of this form that finds no holder. */
EoValue eo_no_attribute(Eo *eo, const EoForm *form, const EoSite *site) EO_COLD;

/* The end of a message about a string that stands where a number should. */
const char *eo_reading_advice(const Eo *eo);

/* What an empty void gives: eo_terminate, but applying the result replaces its message. */
EoValue eo_empty_void(Eo *eo, const char *formation, const char *name) EO_COLD;

/* The attribute that stands in for every one that is taken from a terminated computation. */
const EoAttribute *eo_bottom_itself(const Eo *eo);

/* Fails with the cause of a terminated computation. */
_Noreturn void eo_bottom_raise(Eo *eo, EoValue bottom) EO_COLD;

/* A terminated computation takes one argument, its cause, and keeps the first that it is given. */
EoValue eo_bottom_apply(Eo *eo, EoValue bottom, size_t count, const EoValue *lazy,
                        const EoBinding *bindings);

/* The terminated computation that an object is or decorates; else 0. */
EoValue eo_bottom_behind(Eo *eo, EoValue object);

/* Runs `function`, but gives up with 0 at an effect or at a failure. Callers
 * with the same `origin` are turned away for a while after one of them has given up. */
EoValue eo_try_pure(Eo *eo, EoFunction function, EoValue self, const void *origin);

#endif
