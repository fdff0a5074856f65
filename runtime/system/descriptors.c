#include "system/descriptors.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "eo/atoms/streams.h"
#include "instance/instance.h"
#include "memory/system.h"
#include "system/boundary.h"
#include "system/buffers.h"

/* Scopes nest, so what is sought is near the end of `open`. */
typedef struct Table {
  EoDescriptor *open;
  size_t count, capacity;
  double handles;
  uint8_t inbox[EO_INBOX_SIZE];
} Table;

static void mark_table(Eo *eo, void *state) {
  const Table *table = state;
  for (size_t i = 0; i < table->count; i++) {
    eo_mark(eo, table->open[i].name);
    eo_mark(eo, table->open[i].ahead.bytes);
  }
}

static void close_all(Eo *eo, void *state) {
  Table *table = state;
  while (table->count) close(table->open[--table->count].fd);
  eo_system_free(eo, table->open, table->capacity * sizeof *table->open);
}

static const EoState table_state = {sizeof(Table), mark_table, close_all};

uint8_t *eo_inbox(Eo *eo) { return ((Table *)eo_state(eo, &table_state))->inbox; }

static void make_room(Eo *eo, void *context) {
  (void)context;
  Table *table = eo_state(eo, &table_state);
  if (table->count < table->capacity) return;
  size_t capacity = table->capacity * 2 + 4;
  EoDescriptor *open =
      eo_system_resize(eo, table->open, table->capacity * sizeof *open, capacity * sizeof *open);
  if (!open) eo_fail_for_memory(eo);
  table->open = open;
  table->capacity = capacity;
}

EoDescriptor *eo_descriptor_keep(Eo *eo, int fd, EoValue name) {
  if (eo_protect(eo, make_room, NULL) != EO_OUTCOME_DONE) {
    close(fd);
    eo_fail_for_memory(eo);
  }
  Table *table = eo_state(eo, &table_state);
  table->open[table->count] = (EoDescriptor){.handle = ++table->handles, .fd = fd, .name = name};
  return &table->open[table->count++];
}

static EoDescriptor *find(Eo *eo, double handle) {
  Table *table = eo_state(eo, &table_state);
  for (size_t i = table->count; i--;)
    if (table->open[i].handle == handle) return &table->open[i];
  return NULL;
}

EoDescriptor *eo_descriptor(Eo *eo, double handle) {
  EoDescriptor *descriptor = find(eo, handle);
  if (!descriptor) eo_fail(eo, "this file or socket is closed: it lasts only as long as its scope");
  return descriptor;
}

void eo_descriptor_meet_others(Eo *eo, EoDescriptor *file) {
  Table *table = eo_state(eo, &table_state);
  for (EoDescriptor *other = table->open; other < table->open + table->count; other++)
    if (other->device == file->device && other->inode == file->inode &&
        (other->is_buffered || file->is_buffered))
      other->reads_ahead = file->reads_ahead = false;
}

/* An interrupted close has released the descriptor, so it is never made again. */
int eo_descriptor_close(Eo *eo, int fd) {
  Table *table = eo_state(eo, &table_state);
  for (size_t i = table->count; i--;) {
    if (table->open[i].fd != fd) continue;
    memmove(&table->open[i], &table->open[i + 1], (--table->count - i) * sizeof *table->open);
    break;
  }
  return close(fd) == 0 || errno == EINTR ? 0 : -1;
}

_Noreturn void eo_descriptor_fail(Eo *eo, const EoDescriptor *descriptor, const char *action) {
  int error = errno;
  const char *name = eo_c_string(eo, eo_span(eo, descriptor->name), "a name");
  eo_fail_with(eo, error, "cannot %s `%s`", action, name);
}

static void dataize_in_place(Eo *eo, void *context) {
  EoValue *value = context;
  *value = eo_dataize(eo, eo_force(eo, *value));
}

static void send_buffered(Eo *eo, void *context) {
  (void)context;
  eo_buffers_send(eo);
}

/* A write that waited was made before whatever ended the scope, so its failure comes first. */
EoValue eo_close_after(Eo *eo, double handle, EoValue body) {
  EoOutcome outcome = eo_protect(eo, dataize_in_place, &body);
  EoFailure *failure = &eo_instance(eo)->failure;
  bool failed = eo_protect(eo, send_buffered, NULL) != EO_OUTCOME_DONE || outcome;
  if (outcome == EO_OUTCOME_INTERRUPTED) failure->outcome = outcome;
  const EoDescriptor *open = find(eo, handle);
  if (open) {
    EoDescriptor closed = *open;
    if (eo_descriptor_close(eo, closed.fd) != 0 && !failed)
      eo_descriptor_fail(eo, &closed, "close");
    errno = closed.loss;
    if (closed.loss && !failed) eo_descriptor_fail(eo, &closed, "write to");
  }
  if (failed) eo_rethrow(eo, failure);
  return body;
}
