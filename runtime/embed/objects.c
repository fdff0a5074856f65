/* The objects that C makes: data, tuples, dispatches and applications. */
#include <string.h>

#include "embed/embed.h"

EoRef eo_from_number(Eo *eo, double number) {
  (void)eo;
  return (EoRef){eo_box(eo_number_from_bits((EoDouble){.number = number}.bits))};
}

EoRef eo_from_bool(Eo *eo, bool truth) { return eo_host_hold(eo, eo_boolean(truth)); }

static EoValue make_string(Eo *eo, const void *text) {
  return eo_string_copy(eo, text, strlen(text));
}

EoRef eo_from_string(Eo *eo, const char *utf8) {
  return eo_host_hold(eo, eo_host_require(eo, utf8) ? eo_host_run(eo, make_string, utf8) : 0);
}

static EoValue make_bytes(Eo *eo, const void *context) {
  const EoSpan *bytes = context;
  return eo_bytes_copy(eo, bytes->data, bytes->size);
}

EoRef eo_from_bytes(Eo *eo, const void *data, size_t size) {
  if (!eo_host_require(eo, data || !size)) return (EoRef){0};
  return eo_host_hold(eo, eo_host_run(eo, make_bytes, &(EoSpan){data, size}));
}

/* Arguments or elements, and the object that they are for. */
typedef struct Operands {
  EoValue subject;
  size_t count;
  const EoRef *refs;
} Operands;

static inline bool are_valid(Eo *eo, size_t count, const EoRef *refs) {
  if (count && !refs) return eo_host_require(eo, false);
  for (size_t i = 0; i < count; i++)
    if (!eo_host_value(eo, refs[i])) return false;
  return true;
}

static EoValue make_tuple(Eo *eo, const void *context) {
  const Operands *operands = context;
  EoValue tuple = EO_VALUE(&eo_empty_tuple);
  for (size_t i = 0; i < operands->count; i++)
    tuple = eo_tuple_append(eo, tuple, eo_host_value(eo, operands->refs[i]));
  return tuple;
}

EoRef eo_from_tuple(Eo *eo, size_t count, const EoRef *elements) {
  if (!are_valid(eo, count, elements)) return (EoRef){0};
  return eo_host_hold(eo, eo_host_run(eo, make_tuple, &(Operands){0, count, elements}));
}

/* The ξ of a suspended application is a tuple of the arguments and then the subject. */
static EoValue resolve_application(Eo *eo, EoValue parts) {
  size_t count = eo_length(parts) - 1;
  EoValue subject = eo_force(eo, eo_elements(parts)[count]);
  return count ? eo_apply(eo, subject, &eo_nowhere, count, eo_elements(parts), NULL) : subject;
}

static EoValue suspend_application(Eo *eo, const void *context) {
  static const EoCode applying = {{EO_KIND_THUNK, EO_ORPHAN, 1}, resolve_application};
  const Operands *operands = context;
  return eo_delay(eo, &applying, eo_tuple_append(eo, make_tuple(eo, operands), operands->subject));
}

/* The formation of a copy that has no void filled and room for so many arguments; else NULL. */
static inline const EoForm *blank_form(EoValue subject, size_t count) {
  if (!eo_has_kind(subject, EO_KIND_COPY)) return NULL;
  const EoForm *form = (const EoForm *)eo_object(subject)->layout;
  for (size_t i = 0; i < form->voids; i++)
    if (eo_object(subject)->slots[i] != EO_EMPTY &&
        !eo_has_kind(eo_object(subject)->slots[i], EO_KIND_SITE))
      return NULL;
  return count <= eo_plain_voids(form) ? form : NULL;
}

/* Applies such a copy, which takes no evaluation. Gives 0 if an argument is no valid reference. */
static inline __attribute__((always_inline)) EoValue fill(Eo *eo, const EoForm *form,
                                                          EoValue subject, size_t count,
                                                          const EoRef *arguments) {
  size_t slots = form->layout.slots;
  EoObject *copy = eo_allocate(eo, 2 + slots);
  copy->layout = &form->layout;
  copy->parent = eo_object(subject)->parent;
  bool is_whole = true;
  for (size_t i = 0; i < slots; i++) {
    EoValue lazy = i < count ? eo_host_value(eo, arguments[i]) : EO_EMPTY;
    if (EO_UNLIKELY(!lazy)) {
      lazy = EO_EMPTY;
      is_whole = false;
    }
    copy->slots[i] = lazy;
  }
  return is_whole ? EO_VALUE(copy) : 0;
}

static EoValue make_application(Eo *eo, const void *context) {
  const Operands *operands = context;
  const EoForm *form = blank_form(operands->subject, operands->count);
  if (!form) return suspend_application(eo, operands);
  return fill(eo, form, operands->subject, operands->count, operands->refs);
}

static __attribute__((noinline)) EoRef apply_slowly(Eo *eo, Operands operands) {
  if (!operands.subject || !are_valid(eo, operands.count, operands.refs)) return (EoRef){0};
  return eo_host_hold(eo, eo_host_run(eo, make_application, &operands));
}

EoRef eo_application(Eo *eo, EoRef object, size_t count, const EoRef *arguments) {
  EoValue subject = eo_host_value(eo, object);
  const EoForm *form = subject && arguments ? blank_form(subject, count) : NULL;
  if (EO_UNLIKELY(!form || !eo_host_has_room(eo, &form->layout)))
    return apply_slowly(eo, (Operands){subject, count, arguments});
  return eo_host_hold(eo, fill(eo, form, subject, count, arguments));
}

typedef struct Dispatch {
  EoValue subject;
  const char *name;
} Dispatch;

/* The ξ of a suspended dispatch is a tuple of the subject and the name, which ends in NUL. */
static EoValue resolve_dispatch(Eo *eo, EoValue parts) {
  const char *name = (const char *)eo_span(eo, eo_elements(parts)[1]).data;
  return eo_host_take(eo, eo_elements(parts)[0], name);
}

static EoValue suspend_dispatch(Eo *eo, const void *context) {
  static const EoCode dispatching = {{EO_KIND_THUNK, EO_ORPHAN, 1}, resolve_dispatch};
  const Dispatch *dispatch = context;
  EoValue name = eo_bytes_copy(eo, dispatch->name, strlen(dispatch->name) + 1);
  return eo_delay(eo, &dispatching, eo_tuple_new(eo, 2, (EoValue[]){dispatch->subject, name}));
}

EoRef eo_dispatch(Eo *eo, EoRef object, const char *name) {
  Dispatch dispatch = {eo_host_value(eo, object), name};
  if (!dispatch.subject || !eo_host_require(eo, name)) return (EoRef){0};
  return eo_host_hold(eo, eo_host_run(eo, suspend_dispatch, &dispatch));
}
