/* What optimized code is made of: quick paths of the actors, each with a call for the rest. */
#ifndef EO_OPTIMIZED_H
#define EO_OPTIMIZED_H

#include "eo/actors.h"
#include "eo/words.h"

#define EO_UNUSED __attribute__((unused))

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

/* For what the flow analysis has ruled out, and so only a speculation should ever meet: a failure,
 * and a lazy value that stands for an argument which nothing needs. */
_Noreturn void eo_unexpected(Eo *eo) EO_COLD;

typedef struct EoUnneeded {
  EoHead head;
  EoValue slot;
} EoUnneeded;

extern const EoUnneeded eo_unneeded;

EO_INLINE void eo_expect(Eo *eo, bool condition) {
  if (EO_UNLIKELY(!condition)) eo_unexpected(eo);
}

/* A value in a double. Taking the offset away leaves a number as itself, and a pointer as a NaN
 * that no boxed number is. The collector knows these too. */
typedef double EoLoose;

EO_INLINE EoLoose eo_loosen(EoValue value) { return eo_unbox(value); }
EO_INLINE EoValue eo_tighten(EoLoose loose) { return (EoDouble){loose}.bits + EO_NUMBER_OFFSET; }

/* Whether it is a number, and not NaN. */
EO_INLINE bool eo_is_plain(EoLoose loose) { return EO_LIKELY(!__builtin_isnan(loose)); }

EO_INLINE EoLoose eo_loosen_number(double number) {
  if (eo_is_plain(number)) return number;
  EO_SELDOM();
  return eo_loosen(eo_box(number));
}

EO_INLINE double eo_canonical(double number) {
  if (eo_is_plain(number)) return number;
  EO_SELDOM();
  return eo_number_from_bits(EO_NAN_BITS);
}

/* Records and thunks */

EO_INLINE EoValue eo_new_record(Eo *eo, const EoForm *form, EoValue parent, const EoSite *site,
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
#pragma GCC unroll 16
  for (size_t i = 0; i < count; i++) thunk->slots[i] = captured[i];
  return EO_VALUE(thunk);
}

/* The same two, for code that is better small than quick. They clear the array, which would keep
 * its values alive for as long as the caller runs. */
EoValue eo_new_record_slowly(Eo *eo, const EoForm *form, EoValue parent, const EoSite *site,
                             size_t count, EoValue *lazy);
EoValue eo_enclose_slowly(Eo *eo, const EoCode *code, size_t count, EoValue *captured);

EO_INLINE EoValue eo_recast(EoValue record, const EoForm *form) {
  eo_object(record)->layout = &form->layout;
  return record;
}

EO_INLINE bool eo_is_in_family(EoValue value, const EoForm *family) {
  return eo_has_kind(value, EO_KIND_COPY) &&
         ((const EoForm *)eo_object(value)->layout)->family == family;
}

/* The test for a kind of record that no code makes any more. */
EO_INLINE bool eo_is_extinct(EoValue value EO_UNUSED) { return false; }

EO_INLINE bool eo_is_bottom(const Eo *eo, EoValue value) {
  return eo_is_copy_of(value, eo->roles->bottom);
}

EO_INLINE bool eo_is_record(const Eo *eo, EoValue value) {
  return eo_has_kind(value, EO_KIND_COPY) && !eo_is_bottom(eo, value);
}

/* `number x` and `string x`: the native value if x is known to be its bytes, or with `may_be_same`
 * that value itself; else a copy. */
EoValue eo_wrap(Eo *eo, const EoForm *form, EoValue lazy, bool is_number, bool may_be_same);

EO_INLINE EoValue eo_wrap_number(Eo *eo, const EoForm *form, EoValue lazy, bool may_be_same) {
  return may_be_same && eo_is_number(lazy) ? lazy : eo_wrap(eo, form, lazy, true, may_be_same);
}

EO_INLINE EoValue eo_wrap_string(Eo *eo, const EoForm *form, EoValue lazy, bool may_be_same) {
  return eo_wrap(eo, form, lazy, false, may_be_same);
}

/* eo_as_string for new bytes that nothing else has seen. */
EO_INLINE EoValue eo_make_string(EoValue bytes) {
  ((EoBytes *)eo_pointer(bytes))->layout = &eo_string_layout;
  return bytes;
}

/* Each stands for an object that is held in its parts, and is never stored. */
extern const EoBytes eo_bytes_marker, eo_string_marker;
extern const EoTuple eo_tuple_marker;

/* Numbers and tuples */

EO_INLINE double eo_decode(EoValue data) {
  return eo_number_from_bits((uint64_t)eo_bits(data, sizeof(double)));
}

EO_INLINE double eo_number_in(EoValue data) {
  return EO_LIKELY(eo_is_number(data)) ? eo_unbox(data) : eo_decode(data);
}

EO_INLINE bool eo_is_below(int64_t a, int64_t b) { return (uint64_t)a < (uint64_t)b; }

EO_INLINE int64_t eo_whole_position(int64_t index, int64_t length) {
  if (length < 0) __builtin_unreachable();
  if (EO_LIKELY(eo_is_below(index, length))) return index;
  EO_SELDOM();
  return index < 0 && index + length >= 0 ? index + length : -1;
}

/* A negative index counts from the end. Gives -1 if there is no such place. */
EO_INLINE int64_t eo_position(double index, int64_t length) {
  int64_t place = eo_whole_part(index);
  if (length < 0) __builtin_unreachable();
  if (EO_LIKELY((uint64_t)place < (uint64_t)length && eo_is_exactly(index, place))) return place;
  if (index < 0) index += (double)length;
  place = eo_whole_part(index);
  return index >= 0 && place >= 0 && place < length && (double)place == index ? place : -1;
}

/* Static EoItems. They are full and none is lazy, so nothing writes to them. */
#define EO_ITEMS(count)                                                                            \
  union {                                                                                          \
    struct {                                                                                       \
      const EoLayout *layout;                                                                      \
      size_t capacity, used, scanned;                                                              \
      EoValue values[count];                                                                       \
    } all;                                                                                         \
    EoItems items;                                                                                 \
  }

EO_INLINE EoValue eo_small_tuple(Eo *eo, size_t count, const EoValue *lazy) {
  EoItems *items = eo_allocate(eo, sizeof *items / sizeof(EoValue) + count);
  *items = (EoItems){&eo_items_layout, count, count, 0};
#pragma GCC unroll 16
  for (size_t i = 0; i < count; i++) items->values[i] = lazy[i];
  return eo_tuple_view(eo, items, count);
}

EO_INLINE EoValue eo_items(EoValue tuple) {
  return EO_VALUE(((const EoTuple *)eo_pointer(tuple))->items);
}

EO_INLINE EoValue *eo_items_at(EoValue items) { return ((EoItems *)eo_pointer(items))->values; }

EO_INLINE EoValue eo_push(Eo *eo, EoValue items, int64_t length, EoValue lazy) {
  return EO_VALUE(eo_items_append(eo, eo_pointer(items), (size_t)length, lazy));
}

/* Evaluation. Where a thunk comes from a `source` that is not NULL, its result is put there.
 * Nothing else is, since the source may be a static tuple. */

EO_INLINE EoValue eo_peek_at(EoValue lazy, EoValue *source) {
  EoValue value = eo_peek(lazy);
  if (source && value != lazy) *source = value;
  return value;
}

EoValue eo_force_at(Eo *eo, EoValue lazy, EoValue *source, const EoSite *site);

/* eo_slot_slowly that leaves an orphan one. `code` may be NULL, for that of the descriptor. */
EoValue eo_fill(Eo *eo, EoValue record, size_t slot, EoFunction code, const EoSite *site);

/* The same for a slot that is empty. */
EO_INLINE EoValue eo_fill_by(Eo *eo, EoValue record, size_t slot, EoFunction code,
                             const EoSite *site) {
  eo_blame(eo, site);
  EoFrame frame;
  eo_enter(eo, &frame);
  EoValue value = code(eo, record);
  eo_leave(eo, &frame);
  eo_store(eo, record, slot, value);
  return value;
}

/* Defines NAME_Fill, which is eo_fill with a direct call of the code NAME. */
#define EO_FILLER(name)                                                                            \
  static __attribute__((noinline, unused))                                                         \
  EoValue name##_Fill(Eo *eo, EoValue record, size_t slot, const EoSite *site) {                   \
    bool is_empty = eo_object(eo_object(record)->slots[slot])->layout == &eo_site_layout;          \
    return EO_LIKELY(is_empty) ? eo_fill_by(eo, record, slot, name, site)                          \
                               : eo_fill(eo, record, slot, name, site);                            \
  }

typedef enum EoEffort { EO_SMALL_EFFORT, EO_LARGE_EFFORT } EoEffort;

/* Try to resolve, and give up, leaving no trace, at an effect, at a failure or when the effort is
 * spent. They return the result, or else something that is not ready. */
EoValue eo_hasten(Eo *eo, EoValue lazy, EoValue *source, EoEffort effort);
EoValue eo_hasten_slot(Eo *eo, EoValue record, size_t slot, EoEffort effort);

/* The decoratee of a copy if that is known and ready, and else the copy. */
EO_INLINE EoValue eo_linked(EoValue copy) {
  uint32_t link = ((const EoForm *)eo_object(copy)->layout)->link;
  EoValue next = link ? eo_peek(eo_object(copy)->slots[link - 1]) : copy;
  return eo_is_ready(next) ? next : copy;
}

/* Takes one such step, if there is one. */
EO_INLINE EoValue eo_shortcut(EoValue object) {
  return EO_UNLIKELY(eo_has_kind(object, EO_KIND_COPY)) ? eo_linked(object) : object;
}

/* The result of an atom: the one it remembers, or a new one. */
EoValue eo_run(Eo *eo, EoValue atom);

/* To the holder of the site's attribute, or else to the end of the chain of decoratees. */
EoValue eo_walk(Eo *eo, EoValue object, const EoSite *site);

enum { EO_QUICK_LINKS = 32 };

/* One step of such a walk from a copy. Returns whether to go on; if not, eo_walk has finished it.
 */
EO_INLINE bool eo_follow(Eo *eo, EoValue *object, int links, const EoSite *site) {
  EoValue next = eo_linked(*object);
  bool is_known = next != *object && links < EO_QUICK_LINKS;
  *object = EO_LIKELY(is_known) ? next : eo_walk(eo, *object, site);
  return is_known;
}

/* What a dispatch gives when the chain of `subject` has come to its `end`, and what an empty void
 * does: a terminated computation, or a failure. */
EoValue eo_missing(Eo *eo, EoValue end, EoValue subject, const EoSite *site) EO_COLD;
EoValue eo_unfilled(Eo *eo, const char *formation, const char *name, const EoSite *site) EO_COLD;

/* Operands, with the site to blame if they fail. */

EO_INLINE double eo_number_at(Eo *eo, EoValue object, const EoSite *site) {
  if (EO_LIKELY(eo_is_number(object))) return eo_unbox(object);
  eo_blame(eo, site);
  return eo_number_of_slowly(eo, object);
}

/* The number that the bytes of data spell. */
EO_INLINE double eo_decode_at(Eo *eo, EoValue data, const EoSite *site) {
  return eo_is_number(data) ? eo_canonical(eo_unbox(data)) : eo_number_at(eo, data, site);
}

EO_INLINE bool eo_truth_at(Eo *eo, EoValue object, const EoSite *site) {
  if (EO_LIKELY(eo_is_boolean(object))) return object == EO_TRUE;
  eo_blame(eo, site);
  return eo_truth_of_slowly(eo, object);
}

EO_INLINE int64_t eo_integer_at(Eo *eo, EoValue data, const EoSite *site) {
  if (EO_LIKELY(eo_data_size(data) == sizeof(int64_t))) return eo_bits(data, sizeof(int64_t));
  eo_blame(eo, site);
  return eo_integer_of(eo, data);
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

/* Failures */

EO_INLINE _Noreturn void eo_raise_at(Eo *eo, EoValue payload, const EoSite *site) {
  eo_blame(eo, site);
  eo_raise(eo, payload);
}

/* Keeps the trace, if this is the payload of the latest failure. */
_Noreturn void eo_raise_again(Eo *eo, EoValue payload, const EoSite *site) EO_COLD;

/* Whether some code failed, and the payload or else its result. */
typedef struct EoAttempt {
  bool r0;
  EoValue r1;
} EoAttempt;

EoAttempt eo_attempt(Eo *eo, EoAttempt (*code)(Eo *eo, const EoValue *values), size_t count,
                     const EoValue *values);

#endif
