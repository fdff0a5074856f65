/* A node is a branch, which holds only the children that exist, or a record. A change copies one
 * path and shares the rest. */
#include "data/trie.h"

#include <stdlib.h>
#include <string.h>

#include "memory/heap.h"

enum { LEVEL_BITS = 4, FANOUT = 1 << LEVEL_BITS };
enum { RECORD_HASH, RECORD_NAME, RECORD_SERIAL, RECORD_KEY, RECORD_VALUE, RECORD_FIELDS };

static const EoLayout branch_layout = {EO_KIND_BRANCH, 0, 0};

/* The parent of a record is the next one with the same hash, or 0. */
static const EoLayout record_layout = {EO_KIND_RECORD, 0, RECORD_FIELDS};

/* Records */

static EoValue field(EoValue record, size_t index) { return eo_object(record)->slots[index]; }

static EoName name_in(EoValue record) {
  return (EoName){field(record, RECORD_NAME), (uint32_t)field(record, RECORD_HASH)};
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
static uint32_t bit_for(uint32_t hash, unsigned shift) { return 1U << (hash >> shift) % FANOUT; }

/* Without an instruction for it, the builtin that counts bits is a call. */
static size_t children_before(const EoBranch *branch, uint32_t bit) {
  uint32_t bits = branch->present & (bit - 1);
  bits -= bits >> 1 & 0x5555;
  bits = (bits & 0x3333) + (bits >> 2 & 0x3333);
  return bits * 0x1111 >> 12 & 0xF;
}

static EoValue child_at(const EoBranch *branch, uint32_t bit) {
  return branch->present & bit ? branch->children[children_before(branch, bit)] : 0;
}

static EoBranch *with_child(Eo *eo, const EoBranch *branch, uint32_t bit, EoValue child) {
  size_t before = children_before(branch, bit);
  size_t after = branch->count - before - ((branch->present & bit) != 0);
  size_t count = before + 1 + after;
  EoBranch *copy = eo_allocate(eo, sizeof *copy / sizeof(EoValue) + count);
  *copy = (EoBranch){&branch_layout, branch->present | bit, (uint32_t)count};
  memcpy(copy->children, branch->children, before * sizeof child);
  copy->children[before] = child;
  memcpy(copy->children + before + 1, branch->children + branch->count - after,
         after * sizeof child);
  return copy;
}

/* The trie */

EoValue eo_trie_find(EoValue trie, EoName name) {
  for (unsigned shift = 0; is_branch(trie); shift += LEVEL_BITS)
    trie = child_at(eo_pointer(trie), bit_for(name.hash, shift));
  while (trie && !eo_names_equal(name_in(trie), name)) trie = eo_object(trie)->parent;
  return trie ? field(trie, RECORD_VALUE) : 0;
}

static EoValue chain_without(Eo *eo, EoValue chain, EoName name) {
  EoValue rest = 0;
  for (; chain; chain = eo_object(chain)->parent)
    if (!eo_names_equal(name_in(chain), name)) rest = record_new(eo, eo_object(chain)->slots, rest);
  return rest;
}

/* A record stands as high as its hash tells it from the others. */
static EoValue insert(Eo *eo, EoValue node, unsigned shift, EoName name, const EoValue *fields) {
  static const EoBranch bare = {&branch_layout, 0, 0};
  const EoBranch *branch = eo_pointer(node);
  if (!is_branch(node)) {
    if (!node || name_in(node).hash == name.hash)
      return record_new(eo, fields, chain_without(eo, node, name));
    branch = with_child(eo, &bare, bit_for(name_in(node).hash, shift), node);
  }
  uint32_t bit = bit_for(name.hash, shift);
  EoValue child = insert(eo, child_at(branch, bit), shift + LEVEL_BITS, name, fields);
  return EO_VALUE(with_child(eo, branch, bit, child));
}

EoValue eo_trie_with(Eo *eo, EoValue trie, const EoEntry *entry, size_t serial) {
  const EoValue fields[] = {eo_count_value(entry->name.hash), entry->name.word,
                            eo_count_value(serial), entry->key, entry->value};
  return insert(eo, trie, 0, entry->name, fields);
}

/* Writes the records from `next` on, and returns their end. */
static EoValue *gather(EoValue node, EoValue *next) {
  if (is_branch(node)) {
    const EoBranch *branch = eo_pointer(node);
    for (size_t i = 0; i < branch->count; i++) next = gather(branch->children[i], next);
    return next;
  }
  for (; node; node = eo_object(node)->parent) *next++ = node;
  return next;
}

static int compare_serials(const void *a, const void *b) {
  EoValue first = field(*(const EoValue *)a, RECORD_SERIAL);
  EoValue second = field(*(const EoValue *)b, RECORD_SERIAL);
  return (first > second) - (first < second);
}

const EoValue *eo_trie_records(Eo *eo, EoValue trie, size_t count) {
  EoValue *records = NULL;
  eo_tuple_reserve(eo, count, &records);
  gather(trie, records);
  qsort(records, count, sizeof *records, compare_serials);
  return records;
}

EoEntry eo_record_entry(EoValue record) {
  return (EoEntry){name_in(record), field(record, RECORD_KEY), field(record, RECORD_VALUE)};
}

void eo_trie_revise(Eo *eo, EoValue trie, EoValue before, EoEntryReviser *revise,
                    const void *context) {
  if (trie == before) return;
  for (uint32_t bit = 1; is_branch(trie) && bit < 1U << FANOUT; bit <<= 1)
    eo_trie_revise(eo, child_at(eo_pointer(trie), bit),
                   is_branch(before) ? child_at(eo_pointer(before), bit) : before, revise, context);
  for (; trie && !is_branch(trie); trie = eo_object(trie)->parent) {
    EoEntry entry = eo_record_entry(trie);
    revise(eo, &entry, context);
    eo_store(eo, trie, RECORD_KEY, entry.key);
    eo_store(eo, trie, RECORD_VALUE, entry.value);
  }
}
