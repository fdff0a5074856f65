/* References and scopes. */
#include <stdlib.h>

#include "embed/embed.h"
#include "memory/system.h"

bool eo_handles_grow(Eo *eo, EoHandles *handles) {
  static const EoBytes message = EO_STATIC_STRING("out of memory for references");
  size_t capacity = handles->capacity ? handles->capacity * 2 : 16;
  EoHandle *items = NULL;
  if (capacity <= (size_t)1 << EO_INDEX_BITS)
    items = eo_system_resize(eo, handles->items, handles->capacity * sizeof *items,
                             capacity * sizeof *items);
  if (items)
    *handles = (EoHandles){items, handles->count, capacity};
  else
    eo_host_refuse(eo, EO_NO_MEMORY, &message);
  return items != NULL;
}

void eo_host_refuse_reference(Eo *eo, EoRef ref) {
  static const EoBytes null = EO_STATIC_STRING("the reference is null");
  static const EoBytes stale =
      EO_STATIC_STRING("the reference has been released, or belongs to another instance");
  if (ref.bits || eo_status(eo) == EO_OK) eo_host_refuse(eo, EO_MISUSE, ref.bits ? &stale : &null);
}

EoScope eo_scope_open(Eo *eo) { return (EoScope){eo_host(eo)->scoped.count}; }

void eo_scope_close(Eo *eo, EoScope scope) {
  EoHandles *scoped = &eo_host(eo)->scoped;
  if (scope.depth < scoped->count) scoped->count = scope.depth;
}

EoRef eo_scope_return(Eo *eo, EoScope scope, EoRef ref) {
  EoValue lazy = eo_host_value(eo, ref);
  eo_scope_close(eo, scope);
  return eo_host_hold(eo, lazy);
}

EoRef eo_keep(Eo *eo, EoRef ref) {
  EoHost *host = eo_host(eo);
  EoValue lazy = eo_host_value(eo, ref);
  if (!lazy || eo_is_number(lazy) || !host->first_vacant)
    return eo_handles_push(eo, &host->kept, lazy);
  size_t index = host->first_vacant - 1;
  host->first_vacant = host->kept.items[index].next_vacant;
  return eo_handle_fill(host, &host->kept, index, lazy);
}

void eo_release(Eo *eo, EoRef kept) {
  EoHost *host = eo_host(eo);
  EoHandle *handle = kept.bits & 1 ? eo_handle_of(eo, kept) : NULL;
  if (!handle) return;
  *handle = (EoHandle){.next_vacant = host->first_vacant};
  host->first_vacant = (uint32_t)(handle - host->kept.items) + 1;
}

void eo_host_mark(Eo *eo) {
  const EoHost *host = eo_host(eo);
  for (size_t i = 0; i < host->scoped.count; i++) eo_mark(eo, host->scoped.items[i].value);
  for (size_t i = 0; i < host->kept.count; i++) eo_mark(eo, host->kept.items[i].value);
  eo_mark(eo, eo_instance(eo)->reported.payload);
}

void eo_host_close(Eo *eo) {
  EoHost *host = eo_host(eo);
  while (host->forms) {
    EoHostForm *form = host->forms;
    host->forms = form->next;
    free(form);
  }
  free(host->scoped.items);
  free(host->kept.items);
  free(host->message);
  free(host->trace);
}
