/* A table is a trie over the hashes of names, made of tuples. A node is either a branch of FANOUT
 * nodes or a bucket of a few records. A change copies one path and shares the rest. Records carry
 * serial numbers, which give the order of the keys. */
#include "eo/atoms/table.h"

#include <stdlib.h>
#include <string.h>

#include "eo/atoms/bytes.h"

enum { HASH_BITS = 48, LEVEL_BITS = 4, FANOUT = 1 << LEVEL_BITS, FULL_BUCKET = 6 };
enum { RECORD_HASH, RECORD_NAME, RECORD_SERIAL, RECORD_KEY, RECORD_VALUE, RECORD_FIELDS };
enum { TABLE_ROOT, TABLE_SIZE, TABLE_SERIAL, TABLE_FIELDS };

#define NOTHING EO_VALUE(&eo_empty_tuple)

/* Only this file makes tuples of this layout, so a program cannot forge a table. */
static const EoLayout table_layout = {EO_KIND_TUPLE, 0, 0};

typedef struct Table {
  EoValue root;
  double size, serial;
} Table;

typedef struct Name {
  EoValue data;
  uint64_t hash;
} Name;

static Table open_table(Eo *eo, EoValue table) {
  if (eo_object(table)->layout != &table_layout) eo_fail(eo, "this is not the table of a map");
  const EoValue *fields = eo_elements(table);
  return (Table){fields[TABLE_ROOT], eo_unbox(fields[TABLE_SIZE]), eo_unbox(fields[TABLE_SERIAL])};
}

static EoValue close_table(Eo *eo, Table table) {
  const EoValue fields[] = {table.root, eo_box(table.size), eo_box(table.serial)};
  EoValue closed = eo_tuple_new(eo, TABLE_FIELDS, fields);
  eo_object(closed)->layout = &table_layout;
  return eo_tuple_new(eo, 1, &closed);
}

/* FNV-1a, whose high bits are then stirred. */
static Name name_of(Eo *eo, EoValue data) {
  EoSpan bytes = eo_span(eo, data);
  uint64_t hash = UINT64_C(0xcbf29ce484222325);
  for (size_t i = 0; i < bytes.size; i++) hash = (hash ^ bytes.data[i]) * UINT64_C(0x100000001b3);
  return (Name){data, (hash ^ hash >> 32) * UINT64_C(0x9E3779B97F4A7C15) >> (64 - HASH_BITS)};
}

static uint64_t whole_field(EoValue record, size_t field) {
  return (uint64_t)(int64_t)eo_unbox(eo_elements(record)[field]);
}

/* `shift` is how many bits of the hash lead to the node. When all do, a bucket may be any size. */
static bool is_branch(EoValue node, unsigned shift) {
  return shift < HASH_BITS && eo_length(node) == FANOUT;
}

static size_t child_for(uint64_t hash, unsigned shift) { return (hash >> shift) % FANOUT; }

static EoValue find(EoValue node, Name name) {
  for (unsigned shift = 0; is_branch(node, shift); shift += LEVEL_BITS)
    node = eo_elements(node)[child_for(name.hash, shift)];
  for (size_t i = 0; i < eo_length(node); i++) {
    EoValue record = eo_elements(node)[i];
    if (whole_field(record, RECORD_HASH) == name.hash &&
        eo_bytes_equal(eo_elements(record)[RECORD_NAME], name.data))
      return record;
  }
  return 0;
}

/* A branch whose children are all empty is dropped. */
static EoValue with_child(Eo *eo, EoValue branch, size_t index, EoValue child) {
  EoValue children[FANOUT];
  memcpy(children, eo_elements(branch), sizeof children);
  children[index] = child;
  for (size_t i = 0; i < FANOUT; i++)
    if (children[i] != NOTHING) return eo_tuple_new(eo, FANOUT, children);
  return NOTHING;
}

/* A copy of the bucket without the record `old` and with `fresh`; either may be 0. */
static EoValue refill(Eo *eo, EoValue bucket, EoValue old, EoValue fresh) {
  size_t count = eo_length(bucket) - (old != 0) + (fresh != 0);
  if (!count) return NOTHING;
  EoValue *records = NULL;
  EoValue copy = eo_tuple_reserve(eo, count, &records);
  for (size_t i = 0; i < eo_length(bucket); i++)
    if (eo_elements(bucket)[i] != old) *records++ = eo_elements(bucket)[i];
  if (fresh) *records = fresh;
  return copy;
}

static EoValue split(Eo *eo, EoValue bucket, unsigned shift) {
  EoValue children[FANOUT];
  for (size_t i = 0; i < FANOUT; i++) children[i] = NOTHING;
  for (size_t i = 0; i < eo_length(bucket); i++) {
    EoValue record = eo_elements(bucket)[i];
    size_t index = child_for(whole_field(record, RECORD_HASH), shift);
    children[index] = refill(eo, children[index], 0, record);
  }
  return eo_tuple_new(eo, FANOUT, children);
}

static EoValue replace(Eo *eo, EoValue node, unsigned shift, EoValue old, EoValue fresh) {
  if (!old && shift < HASH_BITS && eo_length(node) == FULL_BUCKET) node = split(eo, node, shift);
  if (!is_branch(node, shift)) return refill(eo, node, old, fresh);
  size_t index = child_for(whole_field(old ? old : fresh, RECORD_HASH), shift);
  EoValue child = replace(eo, eo_elements(node)[index], shift + LEVEL_BITS, old, fresh);
  return with_child(eo, node, index, child);
}

static Table put(Eo *eo, Table table, Name name, EoValue key, EoValue value) {
  const EoValue fields[] = {eo_box((double)name.hash), name.data, eo_box(table.serial), key, value};
  EoValue old = find(table.root, name);
  EoValue root = replace(eo, table.root, 0, old, eo_tuple_new(eo, RECORD_FIELDS, fields));
  return (Table){root, table.size + (old ? 0 : 1), table.serial + 1};
}

static EoValue build(Eo *eo, EoValue names, EoValue keys, EoValue values, bool replaces) {
  if (eo_length(keys) != eo_length(names) || eo_length(values) != eo_length(names))
    eo_fail(eo, "a map needs as many values as keys");
  Table table = {NOTHING, 0, 0};
  for (size_t i = 0; i < eo_length(names); i++, eo_poll(eo)) {
    Name name = name_of(eo, eo_dataize(eo, eo_element(eo, names, i)));
    if (replaces || !find(table.root, name))
      table = put(eo, table, name, eo_elements(keys)[i], eo_elements(values)[i]);
  }
  return close_table(eo, table);
}

EoValue eo_table_of(Eo *eo, EoValue names, EoValue keys, EoValue values) {
  return build(eo, names, keys, values, false);
}

EoValue eo_table_of_latest(Eo *eo, EoValue names, EoValue keys, EoValue values) {
  return build(eo, names, keys, values, true);
}

EoValue eo_table_with(Eo *eo, EoValue table, EoValue name, EoValue key, EoValue value) {
  Table opened = open_table(eo, table);
  return close_table(eo, put(eo, opened, name_of(eo, name), key, value));
}

EoValue eo_table_without(Eo *eo, EoValue table, EoValue name) {
  Table opened = open_table(eo, table);
  EoValue old = find(opened.root, name_of(eo, name));
  if (!old) return eo_tuple_new(eo, 1, &table);
  EoValue root = replace(eo, opened.root, 0, old, 0);
  return close_table(eo, (Table){root, opened.size - 1, opened.serial});
}

EoValue eo_table_find(Eo *eo, EoValue table, EoValue name) {
  EoValue root = open_table(eo, table).root;
  EoValue record = find(root, name_of(eo, name));
  if (!record) return NOTHING;
  EoValue value = eo_elements(record)[RECORD_VALUE];
  return eo_tuple_new(eo, 1, &value);
}

double eo_table_size(Eo *eo, EoValue table) { return open_table(eo, table).size; }

/* Writes the records under a node from `next` on, and returns where they end. */
static EoValue *gather(EoValue node, unsigned shift, EoValue *next) {
  for (size_t i = 0; i < eo_length(node); i++) {
    if (is_branch(node, shift))
      next = gather(eo_elements(node)[i], shift + LEVEL_BITS, next);
    else
      *next++ = eo_elements(node)[i];
  }
  return next;
}

static int compare_serials(const void *a, const void *b) {
  uint64_t first = whole_field(*(const EoValue *)a, RECORD_SERIAL);
  uint64_t second = whole_field(*(const EoValue *)b, RECORD_SERIAL);
  return (first > second) - (first < second);
}

static EoValue column(Eo *eo, EoValue table, size_t field) {
  Table opened = open_table(eo, table);
  size_t size = (size_t)opened.size;
  EoValue *values = NULL;
  EoValue tuple = eo_tuple_reserve(eo, size, &values);
  gather(opened.root, 0, values);
  qsort(values, size, sizeof *values, compare_serials);
  for (size_t i = 0; i < size; i++) values[i] = eo_elements(values[i])[field];
  return tuple;
}

EoValue eo_table_keys(Eo *eo, EoValue table) { return column(eo, table, RECORD_KEY); }
EoValue eo_table_values(Eo *eo, EoValue table) { return column(eo, table, RECORD_VALUE); }

double eo_hash_code(EoSpan bytes) {
  uint64_t hash = 0;
  for (size_t i = 0; i < bytes.size; i++) hash = hash * 31 + bytes.data[i];
  return (double)(int64_t)hash;
}
