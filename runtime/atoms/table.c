/* A table is a trie over the hashes of names. A node is a branch, which holds only the children
 * that exist, or a record. A change copies one path and shares the rest. Each node is one cell of
 * the heap, since the time of a large table goes to cache misses. Records carry serial numbers,
 * which give the order of the keys. */
#include "eo/atoms/table.h"

#include <stdlib.h>
#include <string.h>

#include "eo/atoms/bytes.h"
#include "memory/heap.h"

enum { HASH_BITS = 48, LEVEL_BITS = 4, FANOUT = 1 << LEVEL_BITS };
enum { RECORD_HASH, RECORD_NAME, RECORD_SERIAL, RECORD_KEY, RECORD_VALUE, RECORD_FIELDS };
enum { TABLE_ROOT, TABLE_SIZE, TABLE_SERIAL, TABLE_FIELDS };

#define NOTHING EO_VALUE(&eo_empty_tuple)

const EoLayout eo_table_layout = {EO_KIND_TUPLE, 0, 0};
static const EoLayout branch_layout = {EO_KIND_BRANCH, 0, 0};

/* The parent of a record is the next one with the same hash, or 0. */
static const EoLayout record_layout = {EO_KIND_RECORD, 0, RECORD_FIELDS};

typedef struct Table {
  EoValue root; /* 0 is the empty trie */
  double size, serial;
} Table;

typedef struct Name {
  EoValue data;
  uint64_t hash;
} Name;

static Table open_table(Eo *eo, EoValue table) {
  if (!eo_is_table(table)) eo_fail(eo, "this is not the table of a map");
  const EoValue *fields = eo_elements(table);
  return (Table){fields[TABLE_ROOT] == NOTHING ? 0 : fields[TABLE_ROOT],
                 eo_unbox(fields[TABLE_SIZE]), eo_unbox(fields[TABLE_SERIAL])};
}

/* To a program a table is an empty tuple: the fields lie past its end, so no node gets out. */
static EoValue close_table(Eo *eo, Table table) {
  const EoValue fields[] = {table.root ? table.root : NOTHING, eo_box(table.size),
                            eo_box(table.serial)};
  EoTuple *closed = eo_pointer(eo_tuple_new(eo, TABLE_FIELDS, fields));
  *closed = (EoTuple){&eo_table_layout, closed->items, 0};
  return eo_tuple_new(eo, 1, &(EoValue){EO_VALUE(closed)});
}

/* FNV-1a, whose high bits are then stirred. */
static Name name_of(Eo *eo, EoValue data) {
  EoSpan bytes = eo_span(eo, data);
  uint64_t hash = UINT64_C(0xcbf29ce484222325);
  for (size_t i = 0; i < bytes.size; i++) hash = (hash ^ bytes.data[i]) * UINT64_C(0x100000001b3);
  return (Name){data, (hash ^ hash >> 32) * UINT64_C(0x9E3779B97F4A7C15) >> (64 - HASH_BITS)};
}

/* Records */

static EoValue field(EoValue record, size_t index) { return eo_object(record)->slots[index]; }

static uint64_t hash_of(EoValue record) {
  return (uint64_t)(int64_t)eo_unbox(field(record, RECORD_HASH));
}

static bool is_named(EoValue record, Name name) {
  EoValue own = field(record, RECORD_NAME);
  return hash_of(record) == name.hash && (own == name.data || eo_bytes_equal(own, name.data));
}

static EoValue record_new(Eo *eo, const EoValue *fields, EoValue next) {
  EoObject *record = eo_allocate(eo, sizeof *record / sizeof(EoValue) + RECORD_FIELDS);
  *record = (EoObject){&record_layout, next};
  memcpy(record->slots, fields, RECORD_FIELDS * sizeof(EoValue));
  return EO_VALUE(record);
}

/* Branches */

static bool is_branch(EoValue node) { return node && eo_object(node)->layout == &branch_layout; }

/* `shift` is how many bits of the hash lead to the branch. */
static uint32_t bit_for(uint64_t hash, unsigned shift) { return 1U << (hash >> shift) % FANOUT; }

static size_t children_before(const EoBranch *branch, uint32_t bit) {
  return (size_t)__builtin_popcount(branch->present & (bit - 1));
}

static EoValue child_at(const EoBranch *branch, uint32_t bit) {
  return branch->present & bit ? branch->children[children_before(branch, bit)] : 0;
}

/* A copy with this child, or without one if it is 0. */
static EoBranch *with_child(Eo *eo, const EoBranch *branch, uint32_t bit, EoValue child) {
  size_t before = children_before(branch, bit);
  size_t after = branch->count - before - ((branch->present & bit) != 0);
  size_t count = before + (child != 0) + after;
  EoBranch *copy = eo_allocate(eo, sizeof *copy / sizeof(EoValue) + count);
  uint32_t present = child ? branch->present | bit : branch->present & ~bit;
  *copy = (EoBranch){&branch_layout, present, (uint32_t)count};
  memcpy(copy->children, branch->children, before * sizeof child);
  if (child) copy->children[before] = child;
  memcpy(copy->children + count - after, branch->children + branch->count - after,
         after * sizeof child);
  return copy;
}

/* The trie */

/* The first of the records with this hash, or 0. */
static EoValue chain_of(EoValue node, uint64_t hash) {
  for (unsigned shift = 0; is_branch(node); shift += LEVEL_BITS)
    node = child_at(eo_pointer(node), bit_for(hash, shift));
  return node && hash_of(node) == hash ? node : 0;
}

static EoValue find(EoValue root, Name name) {
  EoValue record = chain_of(root, name.hash);
  while (record && !is_named(record, name)) record = eo_object(record)->parent;
  return record;
}

/* The records that have the hash of `name`, but another name. */
static EoValue others(Eo *eo, EoValue root, Name name, double *size) {
  EoValue rest = 0;
  for (EoValue record = chain_of(root, name.hash); record; record = eo_object(record)->parent) {
    if (is_named(record, name))
      --*size;
    else
      rest = record_new(eo, eo_object(record)->slots, rest);
  }
  return rest;
}

/* The trie in which `chain`, which may be 0, is all that has this hash. A record stands as high as
 * its hash tells it from the others, so no branch has just one record in it. */
static EoValue replace(Eo *eo, EoValue node, unsigned shift, uint64_t hash, EoValue chain) {
  static const EoBranch bare = {&branch_layout, 0, 0};
  const EoBranch *branch = eo_pointer(node);
  if (!is_branch(node)) {
    if (!node || hash_of(node) == hash) return chain;
    branch = with_child(eo, &bare, bit_for(hash_of(node), shift), node);
  }
  uint32_t bit = bit_for(hash, shift);
  EoValue child = replace(eo, child_at(branch, bit), shift + LEVEL_BITS, hash, chain);
  branch = with_child(eo, branch, bit, child);
  bool is_needless = branch->count == 1 && !is_branch(branch->children[0]);
  return is_needless ? branch->children[0] : EO_VALUE(branch);
}

static Table put(Eo *eo, Table table, Name name, EoValue key, EoValue value) {
  const EoValue fields[] = {eo_box((double)name.hash), name.data, eo_box(table.serial), key, value};
  EoValue chain = record_new(eo, fields, others(eo, table.root, name, &table.size));
  return (Table){replace(eo, table.root, 0, name.hash, chain), table.size + 1, table.serial + 1};
}

static EoValue build(Eo *eo, EoValue names, EoValue keys, EoValue values, bool replaces) {
  if (eo_length(keys) != eo_length(names) || eo_length(values) != eo_length(names))
    eo_fail(eo, "a map needs as many values as keys");
  Table table = {0};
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
  Name named = name_of(eo, name);
  if (!find(opened.root, named)) return eo_tuple_new(eo, 1, &table);
  EoValue chain = others(eo, opened.root, named, &opened.size);
  opened.root = replace(eo, opened.root, 0, named.hash, chain);
  return close_table(eo, opened);
}

EoValue eo_table_find(Eo *eo, EoValue table, EoValue name) {
  EoValue root = open_table(eo, table).root;
  EoValue record = find(root, name_of(eo, name));
  return record ? eo_tuple_new(eo, 1, &eo_object(record)->slots[RECORD_VALUE]) : NOTHING;
}

double eo_table_size(Eo *eo, EoValue table) { return open_table(eo, table).size; }

/* Writes the serial number and one field of each record from `next` on, and returns their end. */
static EoValue *gather(EoValue node, size_t wanted, EoValue *next) {
  if (is_branch(node)) {
    const EoBranch *branch = eo_pointer(node);
    for (size_t i = 0; i < branch->count; i++) next = gather(branch->children[i], wanted, next);
    return next;
  }
  for (; node; node = eo_object(node)->parent) {
    *next++ = field(node, RECORD_SERIAL);
    *next++ = field(node, wanted);
  }
  return next;
}

static int compare_serials(const void *a, const void *b) {
  double first = eo_unbox(*(const EoValue *)a);
  double second = eo_unbox(*(const EoValue *)b);
  return (first > second) - (first < second);
}

static EoValue column(Eo *eo, EoValue table, size_t wanted) {
  Table opened = open_table(eo, table);
  size_t size = (size_t)opened.size;
  EoValue *pairs = NULL;
  eo_tuple_reserve(eo, 2 * size, &pairs);
  gather(opened.root, wanted, pairs);
  qsort(pairs, size, 2 * sizeof *pairs, compare_serials);
  for (size_t i = 0; i < size; i++) pairs[i] = pairs[2 * i + 1];
  return eo_tuple_new(eo, size, pairs);
}

EoValue eo_table_keys(Eo *eo, EoValue table) { return column(eo, table, RECORD_KEY); }
EoValue eo_table_values(Eo *eo, EoValue table) { return column(eo, table, RECORD_VALUE); }

double eo_hash_code(EoSpan bytes) {
  uint64_t hash = 0;
  for (size_t i = 0; i < bytes.size; i++) hash = hash * 31 + bytes.data[i];
  return (double)(int64_t)hash;
}
