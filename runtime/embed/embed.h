/* <eo.h>, on top of the actors.
 *
 * C never holds a value, only a reference to a handle that the collector knows of. Whatever may
 * fail runs inside eo_host_run, which turns the failure into a status; eo_call_atom turns it back.
 * So no failure unwinds through a frame of the host's, however deeply the two nest. */
#ifndef EO_EMBED_EMBED_H
#define EO_EMBED_EMBED_H

#include "actors/actors.h"
#include "eo/embed.h"

static inline EoHost *eo_host(Eo *eo) { return &eo_instance(eo)->host; }

/* Runs `step` for C. Gives its result, to be held before anything else is allocated, or 0 after
 * recording the failure. */
typedef EoValue (*EoStep)(Eo *eo, const void *context);
EoValue eo_host_run(Eo *eo, EoStep step, const void *context);

/* Tries the specialized code of a copy that has some, as the quickest way to its data. The copy
 * remembers nothing of it. Gives 0 if the data is for eo_host_run to find. */
EoValue eo_host_shortcut(Eo *eo, EoValue copy);

/* Whether an object can be allocated with no collection, and so with no need for eo_host_run. */
static inline bool eo_host_has_room(const Eo *eo, const EoLayout *layout) {
  size_t words = 2 + (size_t)layout->slots;
  return words <= EO_EXACT_WORDS && eo->runs[words].next != eo->runs[words].end;
}

/* Records a failure as the latest. The message of a refusal is a static string. */
void eo_host_record(Eo *eo, EoStatus status, const EoFailure *failure) EO_COLD;
void eo_host_refuse(Eo *eo, EoStatus status, const EoBytes *message) EO_COLD;

/* Whether an argument is given; if not, records a misuse. */
static inline bool eo_host_require(Eo *eo, bool is_given) {
  static const EoBytes message = EO_STATIC_STRING("a pointer that must be given is NULL");
  if (!is_given) eo_host_refuse(eo, EO_MISUSE, &message);
  return is_given;
}

/* The program's output is handed over before C code runs. */
static inline bool eo_host_has_output(Eo *eo) {
  return eo_instance(eo)->prints != eo_host(eo)->flushed;
}

void eo_host_flush(Eo *eo);

/* The bits of a reference are those of a number, or else a serial number, the index of a handle and
 * whether that is a kept one. Serial numbers are odd, so no such reference is null. */
enum { EO_INDEX_BITS = 26, EO_SERIAL_BITS = 22 };
_Static_assert((EoValue)1 << (EO_SERIAL_BITS + EO_INDEX_BITS + 1) == EO_NUMBER_OFFSET,
               "a reference to a handle must not look like a number");

/* NULL if the reference is a number, is null or has been released. */
static inline EoHandle *eo_handle_of(Eo *eo, EoRef ref) {
  const EoHandles *handles = ref.bits & 1 ? &eo_host(eo)->kept : &eo_host(eo)->scoped;
  size_t index = ref.bits >> 1 & (((size_t)1 << EO_INDEX_BITS) - 1);
  if (index >= handles->count) return NULL;
  EoHandle *handle = &handles->items[index];
  return handle->serial == ref.bits >> (EO_INDEX_BITS + 1) && handle->value ? handle : NULL;
}

void eo_host_refuse_reference(Eo *eo, EoRef ref) EO_COLD;

/* The lazy value of a reference, or 0 with a failure on record. */
static inline EoValue eo_host_value(Eo *eo, EoRef ref) {
  if (eo_is_number(ref.bits)) return ref.bits;
  const EoHandle *handle = eo_handle_of(eo, ref);
  if (EO_LIKELY(handle)) return handle->value;
  eo_host_refuse_reference(eo, ref);
  return 0;
}

static inline EoRef eo_handle_fill(EoHost *host, EoHandles *handles, size_t index, EoValue lazy) {
  uint64_t serial = (++host->serial << 1 | 1) & ((1U << EO_SERIAL_BITS) - 1);
  handles->items[index] = (EoHandle){.value = lazy, .serial = (uint32_t)serial};
  return (EoRef){(serial << EO_INDEX_BITS | index) << 1 | (handles == &host->kept)};
}

bool eo_handles_grow(Eo *eo, EoHandles *handles) EO_COLD;

static inline EoRef eo_handles_push(Eo *eo, EoHandles *handles, EoValue lazy) {
  if (!lazy || eo_is_number(lazy)) return (EoRef){lazy};
  if (handles->count == handles->capacity && !eo_handles_grow(eo, handles)) return (EoRef){0};
  return eo_handle_fill(eo_host(eo), handles, handles->count++, lazy);
}

/* A reference in the open scope. It is null if the value is 0 or there is no memory. */
static inline EoRef eo_host_hold(Eo *eo, EoValue lazy) {
  return eo_handles_push(eo, &eo_host(eo)->scoped, lazy);
}

/* The name that the actors know an attribute by. */
const char *eo_host_name(const char *name);

/* Takes an attribute, the parent included, by such a name. */
EoValue eo_host_take(Eo *eo, EoValue lazy, const char *name);

/* The descriptor of a formation that C has made. Equal ones are shared, and last until the end. */
typedef struct EoHostForm {
  EoForm form;
  EoAtom function;
  struct EoHostForm *next;
  EoAttribute attributes[]; /* followed by the table, and then by the names */
} EoHostForm;

#endif
