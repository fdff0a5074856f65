/* What specialized code is made of: quick paths of the actors, each with a call for the rest. */
#ifndef EO_SPECIALIZED_H
#define EO_SPECIALIZED_H

#include "eo/atoms/tuple.h"

#define EO_UNUSED __attribute__((unused))
#define EO_INLINE static inline __attribute__((always_inline))

typedef struct EoUnneeded {
  EoHead head;
  EoValue slot;
} EoUnneeded;

/* gcc's points-to analysis takes far more than linear time in the length of a function. Before
 * version 12, this attribute would also drop the options of the command line. */
#if !defined(__clang__) && __GNUC__ >= 12
#define EO_LONG __attribute__((optimize("no-tree-pta")))
#else
#define EO_LONG
#endif

/* Makes a site the one to blame, unless it is in the library. */
EO_INLINE void eo_blame(Eo *eo, const EoSite *site) {
  if (site->file) eo->site = site;
}

/* eo_new for a formation whose descriptor is in another file. */
EO_INLINE EoValue eo_new_copy(Eo *eo, const EoForm *form, EoValue parent, const EoSite *site,
                              size_t count, const EoValue *lazy, size_t slots) {
  EoObject *object = eo_allocate(eo, 2 + slots);
  object->layout = &form->layout;
  object->parent = parent;
#pragma GCC unroll 16
  for (size_t i = 0; i < slots; i++) object->slots[i] = i < count ? lazy[i] : EO_VALUE(site);
  return EO_VALUE(object);
}

/* A thunk whose code has the trait EO_CLOSURE. It has a slot even if it captures nothing. */
EO_INLINE EoValue eo_enclose(Eo *eo, const EoCode *code, size_t count, const EoValue *captured) {
  EoObject *thunk = eo_allocate(eo, 2 + (count ? count : 1));
  thunk->layout = &code->layout;
  thunk->parent = 0;
#pragma GCC unroll 48
  for (size_t i = 0; i < count; i++) thunk->slots[i] = captured[i];
  return EO_VALUE(thunk);
}

static inline void eo_set_parent(Eo *eo, EoValue object, EoValue parent) {
  eo_object(object)->parent = parent;
  eo_changed(eo, eo_pointer(object));
}

EO_INLINE EoValue eo_lend_quickly(Eo *eo, EoValue self, size_t slot) {
  EoValue value = eo_peek(eo_object(self)->slots[slot]);
  return EO_LIKELY(eo_is_lendable(value)) ? value : eo_lend(eo, self, slot);
}

/* An element as far as it is known; not ready if the index is not a plain one. */
EO_INLINE EoValue eo_peek_element(EoValue tuple, double index) {
  bool is_plain =
      index >= 0 && index < (double)(int64_t)eo_length(tuple) && (double)(int64_t)index == index;
  return EO_LIKELY(is_plain) ? eo_peek(eo_elements(tuple)[(int64_t)index]) : EO_EMPTY;
}

EO_INLINE EoValue eo_element_at(Eo *eo, EoValue tuple, double index, const EoSite *site) {
  EoValue element = eo_peek_element(tuple, index);
  if (EO_LIKELY(eo_is_ready(element))) return element;
  eo_blame(eo, site);
  return eo_tuple_at(eo, index, tuple);
}

EO_INLINE EoValue eo_peek_head(EoValue tuple) {
  return eo_length(tuple) ? eo_peek(eo_elements(tuple)[eo_length(tuple) - 1]) : EO_EMPTY;
}

/* The site names the attribute, for the empty tuple to refuse. */
EO_INLINE EoValue eo_head(Eo *eo, EoValue tuple, const EoSite *site) {
  size_t length = eo_length(tuple);
  return EO_LIKELY(length) ? eo_element(eo, tuple, length - 1) : eo_take(eo, tuple, site);
}

EO_INLINE EoValue eo_tail(Eo *eo, EoValue tuple, const EoSite *site) {
  size_t length = eo_length(tuple);
  return EO_LIKELY(length) ? eo_tuple_prefix(eo, tuple, length - 1) : eo_take(eo, tuple, site);
}

/* Whether `number`, or else `string`, applied to a resolved value is the same as a native one. A
 * native number would lose the bytes of any NaN but one. */
EO_INLINE bool eo_is_wrappable(EoValue value, bool is_number) {
  if (!is_number) return eo_has_kind(value, EO_KIND_BYTES) || eo_has_kind(value, EO_KIND_STRING);
  if (eo_is_number(value)) return true;
  if (!eo_has_kind(value, EO_KIND_BYTES) || eo_data_size(value) != sizeof(double)) return false;
  const EoBytes *bytes = eo_pointer(value);
  EoDouble read = {.bits = eo_load_big_endian(bytes->data)};
  return eo_number_bits(read.number) == read.bits;
}

/* `number` or `string` applied to a lazy value: the native value if it can be, else a copy. */
EoValue eo_wrap(Eo *eo, const EoForm *form, EoValue lazy);

/* For what the flow analysis has ruled out, and so only a speculation should ever meet: a failure,
 * and a lazy value that stands for an argument which nothing needs. */
_Noreturn void eo_unexpected(Eo *eo) EO_COLD;
extern const EoUnneeded eo_unneeded;

EO_INLINE void eo_expect(Eo *eo, bool condition) {
  if (EO_UNLIKELY(!condition)) eo_unexpected(eo);
}

/* Whether it is a copy that has a parent and none of its voids filled. */
EO_INLINE bool eo_is_empty_copy(EoValue object, const EoForm *form, size_t voids) {
  if (!eo_is_copy_of(object, form) || !eo_object(object)->parent) return false;
  for (size_t i = 0; i < voids; i++)
    if (!eo_has_kind(eo_object(object)->slots[i], EO_KIND_SITE)) return false;
  return true;
}

/* eo_holder for an attribute that only data is known to have. */
EoValue eo_data_holder(Eo *eo, EoValue object, const EoSite *site);

/* Runs an atom now if that proves to have no effect, and returns its result; else the atom. */
EoValue eo_settle(Eo *eo, EoValue atom);

/* `quick` resolves further than `plain`, and keeps nothing of its way, so after a failure halfway
 * its effects would happen again. That shows only if the failure is caught: where it could be,
 * `quick` is used only if it has no effect. */
EoValue eo_resolve_with_care(Eo *eo, EoFunction quick, EoFunction plain, EoValue self);

/* Operands, with the site to blame if they fail. */

EO_INLINE double eo_number_at(Eo *eo, EoValue object, const EoSite *site) {
  if (EO_LIKELY(eo_is_number(object))) return eo_unbox(object);
  eo_blame(eo, site);
  return eo_number_of_slowly(eo, object);
}

EO_INLINE bool eo_truth_at(Eo *eo, EoValue object, const EoSite *site) {
  if (EO_LIKELY(eo_is_boolean(object))) return object == EO_TRUE;
  eo_blame(eo, site);
  return eo_truth_of_slowly(eo, object);
}

EO_INLINE bool eo_is_integer_data(EoValue object) {
  return eo_is_data(object) && eo_data_size(object) == sizeof(int64_t);
}

EO_INLINE int64_t eo_integer_at(Eo *eo, EoValue object, const EoSite *site) {
  if (EO_LIKELY(eo_has_kind(object, EO_KIND_BYTES) && eo_is_integer_data(object)))
    return (int64_t)eo_load_big_endian(((const EoBytes *)eo_pointer(object))->data);
  eo_blame(eo, site);
  return eo_integer_of(eo, object);
}

EO_INLINE EoValue eo_data_at(Eo *eo, EoValue object, const EoSite *site) {
  if (EO_LIKELY(eo_is_data(object))) return object;
  eo_blame(eo, site);
  return eo_dataize_slowly(eo, object);
}

EO_INLINE EoValue eo_tuple_at_site(Eo *eo, EoValue object, const EoSite *site) {
  if (EO_LIKELY(eo_has_kind(object, EO_KIND_TUPLE))) return object;
  eo_blame(eo, site);
  return eo_tuple_of_slowly(eo, object);
}

EO_INLINE _Noreturn void eo_raise_at(Eo *eo, EoValue payload, const EoSite *site) {
  eo_blame(eo, site);
  eo_raise(eo, payload);
}

#endif
