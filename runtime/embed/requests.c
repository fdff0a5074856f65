/* What C asks of objects: take, put, copy, dataize, and the conversions. */
#include <string.h>

#include "embed/embed.h"

typedef struct Request {
  EoValue subject; /* lazy */
  const char *name;
  EoValue argument;
  size_t index;
} Request;

static __attribute__((noinline)) EoValue ask(Eo *eo, EoStep step, EoRef object, Request request) {
  request.subject = eo_host_value(eo, object);
  return request.subject ? eo_host_run(eo, step, &request) : 0;
}

/* The number or the boolean that the object is, or that its specialized code gives; else 0. A
 * reference that is converted again takes the way on which results are remembered. */
static inline __attribute__((always_inline)) EoValue at_hand(Eo *eo, EoRef object) {
  if (eo_is_number(object.bits)) return object.bits;
  EoHandle *handle = eo_handle_of(eo, object);
  if (!handle || handle->was_converted) return 0;
  handle->was_converted = true;
  EoValue value = handle->value;
  if (eo_has_kind(value, EO_KIND_COPY) && ((const EoForm *)eo_object(value)->layout)->shortcut)
    value = eo_host_shortcut(eo, value);
  return eo_is_number(value) || eo_is_boolean(value) ? value : 0;
}

static inline EoValue subject_of(Eo *eo, const void *request) {
  return eo_force(eo, ((const Request *)request)->subject);
}

const char *eo_host_name(const char *name) {
  if (strcmp(name, "@") == 0) return "φ";
  return strcmp(name, "^") == 0 ? "ρ" : name;
}

EoValue eo_host_take(Eo *eo, EoValue lazy, const char *name) {
  EoValue object = eo_force(eo, lazy);
  name = eo_host_name(name);
  if (strcmp(name, "ρ") == 0) return eo_parent(eo, object, &eo_nowhere);
  return eo_take_named(eo, object, name);
}

static EoValue take(Eo *eo, const void *context) {
  const Request *request = context;
  return eo_host_take(eo, request->subject, request->name);
}

EoRef eo_ref_take(Eo *eo, EoRef object, const char *name) {
  if (!eo_host_require(eo, name)) return (EoRef){0};
  return eo_host_hold(eo, ask(eo, take, object, (Request){.name = name}));
}

static EoValue put(Eo *eo, const void *context) {
  const Request *request = context;
  const char *name = eo_host_name(request->name);
  EoBinding binding = {eo_key(name), name, 0};
  return eo_apply(eo, subject_of(eo, request), &eo_nowhere, 1, &request->argument, &binding);
}

EoStatus eo_ref_put(Eo *eo, EoRef object, const char *name, EoRef value) {
  Request request = {.name = name, .argument = eo_host_value(eo, value)};
  EoValue copy = request.argument && eo_host_require(eo, name) ? ask(eo, put, object, request) : 0;
  /* The evaluation may have run an atom that released the reference. */
  if (!copy || !eo_host_value(eo, object)) return eo_status(eo);
  eo_handle_of(eo, object)->value = copy;
  return EO_OK;
}

static EoValue copy(Eo *eo, const void *request) {
  EoValue object = subject_of(eo, request);
  bool is_mutable =
      eo_has_kind(object, EO_KIND_COPY) && !(eo_object(object)->layout->traits & EO_STATIC);
  return is_mutable ? eo_duplicate(eo, object) : object;
}

EoRef eo_ref_copy(Eo *eo, EoRef object) {
  return eo_host_hold(eo, ask(eo, copy, object, (Request){0}));
}

static EoValue dataize(Eo *eo, const void *request) {
  return eo_dataize(eo, subject_of(eo, request));
}

EoRef eo_ref_dataize(Eo *eo, EoRef object) {
  return eo_host_hold(eo, ask(eo, dataize, object, (Request){0}));
}

static EoValue as_number(Eo *eo, const void *request) {
  return eo_box(eo_number_of(eo, subject_of(eo, request)));
}

EoStatus eo_to_number(Eo *eo, EoRef object, double *number) {
  if (!eo_host_require(eo, number)) return EO_MISUSE;
  EoValue value = at_hand(eo, object);
  if (!eo_is_number(value)) value = ask(eo, as_number, object, (Request){0});
  if (!value) return eo_status(eo);
  *number = eo_unbox(value);
  return EO_OK;
}

static EoValue as_truth(Eo *eo, const void *request) {
  return eo_boolean(eo_truth_of(eo, subject_of(eo, request)));
}

EoStatus eo_to_bool(Eo *eo, EoRef object, bool *truth) {
  if (!eo_host_require(eo, truth)) return EO_MISUSE;
  EoValue value = at_hand(eo, object);
  if (!eo_is_boolean(value)) value = ask(eo, as_truth, object, (Request){0});
  if (!value) return eo_status(eo);
  *truth = value == EO_TRUE;
  return EO_OK;
}

static EoValue as_bytes(Eo *eo, const void *request) {
  return eo_as_bytes(eo, dataize(eo, request));
}

static EoValue as_c_string(Eo *eo, const void *request) {
  return eo_bytes_append(eo, dataize(eo, request), (EoSpan){(const uint8_t *)"", 1});
}

/* A reference that C never sees keeps the bytes alive for as long as the scope is open. */
static EoStatus lend_bytes(Eo *eo, EoStep step, EoRef object, EoSpan *bytes) {
  EoValue value = ask(eo, step, object, (Request){0});
  if (eo_is_null(eo_host_hold(eo, value))) return eo_status(eo);
  *bytes = eo_span(eo, value);
  return EO_OK;
}

EoStatus eo_to_bytes(Eo *eo, EoRef object, EoSpan *bytes) {
  return eo_host_require(eo, bytes) ? lend_bytes(eo, as_bytes, object, bytes) : EO_MISUSE;
}

EoStatus eo_to_string(Eo *eo, EoRef object, const char **utf8) {
  EoSpan bytes = {0};
  if (!eo_host_require(eo, utf8)) return EO_MISUSE;
  EoStatus status = lend_bytes(eo, as_c_string, object, &bytes);
  if (status == EO_OK) *utf8 = (const char *)bytes.data;
  return status;
}

static EoValue as_tuple(Eo *eo, const void *request) {
  return eo_tuple_of(eo, subject_of(eo, request));
}

EoStatus eo_to_length(Eo *eo, EoRef tuple, size_t *length) {
  EoValue value = eo_host_require(eo, length) ? ask(eo, as_tuple, tuple, (Request){0}) : 0;
  if (!value) return eo_status(eo);
  *length = eo_length(value);
  return EO_OK;
}

static EoValue element(Eo *eo, const void *context) {
  size_t index = ((const Request *)context)->index;
  EoValue tuple = as_tuple(eo, context);
  if (index < eo_length(tuple)) return eo_element(eo, tuple, index);
  eo_fail(eo, "index %zu is out of range for a tuple of length %zu", index, eo_length(tuple));
}

EoRef eo_to_element(Eo *eo, EoRef tuple, size_t index) {
  return eo_host_hold(eo, ask(eo, element, tuple, (Request){.index = index}));
}
