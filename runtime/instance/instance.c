#include "instance/instance.h"

#include <stdlib.h>
#include <string.h>

#include "memory/system.h"

Eo *eo_instance_open(const EoRoles *roles) {
  EoInstance *instance = calloc(1, sizeof *instance);
  if (!instance) return NULL;
  instance->hot.roles = roles;
  instance->hot.site = &eo_nowhere;
  instance->hot.fuel = INTPTR_MAX;
  eo_heap_open(&instance->heap);
  return &instance->hot;
}

void eo_instance_close(Eo *eo) {
  EoInstance *instance = eo_instance(eo);
  while (instance->states) {
    EoStateEntry *entry = instance->states;
    instance->states = entry->next;
    if (entry->key->close) entry->key->close(eo, entry->state);
    memset((void *)instance->recent, 0, sizeof instance->recent);
    free(entry);
  }
  eo_host_close(eo);
  eo_release_blocks(eo, 0);
  free(eo->blocks);
  eo_heap_close(eo);
  free(instance);
}

EoStateEntry *eo_state_entry(Eo *eo, const EoState *key) {
  EoInstance *instance = eo_instance(eo);
  for (EoStateEntry *entry = instance->states; entry; entry = entry->next)
    if (entry->key == key) return entry;
  EoStateEntry *entry = eo_system_resize(eo, NULL, 0, sizeof *entry + key->size);
  if (!entry) eo_fail_for_memory(eo);
  memset(entry->state, 0, key->size);
  entry->key = key;
  entry->next = instance->states;
  instance->states = entry;
  return entry;
}

void eo_mark_roots(Eo *eo) {
  EoInstance *instance = eo_instance(eo);
  eo_mark(eo, instance->failure.payload);
  eo_host_mark(eo);
  for (EoStateEntry *entry = instance->states; entry; entry = entry->next)
    if (entry->key->mark) entry->key->mark(eo, entry->state);
}

void eo_release_blocks(Eo *eo, size_t count) {
  while (eo->block_count > count) {
    const EoBlock *block = &eo->blocks[--eo->block_count];
    eo_system_free(eo, block->data, block->size);
  }
}
