/* Opening an instance for a library, and the host's hold on it. */
#include "embed/embed.h"
#include "eo/abi.h"

static const EoBytes other_libeo = EO_STATIC_STRING(
    "the library was built for another version of libeo; build it again with the eoc that came "
    "with this one");
static const EoBytes other_edition = EO_STATIC_STRING(
    "the library is of another edition of EO than the instance; open an instance for it");

Eo *eo_open(const EoLibrary *library) {
  bool fits = library && library->roles->abi == EO_ABI;
  Eo *eo = eo_instance_open(fits ? library->roles : NULL);
  if (!eo) return NULL;
  eo_host(eo)->is_guest = true;
  /* Instances count from different places, so that each can tell the others' references. */
  eo_host(eo)->serial = (uint32_t)((uintptr_t)eo * UINT64_C(0x9E3779B97F4A7C15) >> 40);
  if (eo_host_require(eo, library) && !fits) eo_host_refuse(eo, EO_MISMATCH, &other_libeo);
  return eo;
}

void eo_close(Eo *eo) {
  if (eo) eo_instance_close(eo);
}

void eo_set_context(Eo *eo, void *context) { eo_host(eo)->context = context; }
void *eo_context(Eo *eo) { return eo_host(eo)->context; }

void eo_limit_heap(Eo *eo, size_t bytes) { eo_heap(eo)->limit = bytes; }
void eo_limit_stack(Eo *eo, size_t bytes) { eo_host(eo)->stack_limit = bytes; }

static inline EoValue instantiate(Eo *eo, const void *context) {
  const EoLayout *layout = context;
  if (layout->kind == EO_KIND_THUNK) return eo_delay(eo, context, EO_PACKAGE);
  return eo_new(eo, context, EO_PACKAGE, &eo_nowhere, 0, NULL);
}

EoRef eo_export(Eo *eo, const EoLibrary *library, const EoLayout *layout) {
  if (!eo->roles) return (EoRef){0};
  bool is_current = library->roles->abi == EO_ABI;
  if (!is_current || library->roles->number != eo->roles->number) {
    eo_host_refuse(eo, EO_MISMATCH, is_current ? &other_edition : &other_libeo);
    return (EoRef){0};
  }
  return eo_host_hold(eo, eo_host_has_room(eo, layout) ? instantiate(eo, layout)
                                                       : eo_host_run(eo, instantiate, layout));
}
