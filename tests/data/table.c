/* Tables: every version stays what it was, whatever is made of it and of the others. */
#include "eo/atoms/table.h"

#include <stdlib.h>
#include <string.h>

#include "data/name.h"
#include "harness.h"

enum { MOST_KEYS = 96, VERSIONS = 8 };

static EoValue empty(Eo *eo) { return eo_table_of(eo, NONE, NONE, NONE); }

static EoValue put(Eo *eo, EoValue table, EoValue name, double value) {
  return eo_table_with(eo, table, name, name, eo_box(value));
}

/* -1 if the name is not there. */
static double got(Eo *eo, EoValue table, EoValue name) {
  EoValue found = eo_table_find(eo, table, name);
  assert(eo_table_has(eo, table, name) == (eo_length(found) == 1));
  return eo_length(found) ? eo_unbox(eo_elements(found)[0]) : -1;
}

/* Names of 0 to 11 bytes, which differ from others of their size in one byte. */
static EoValue name_for(Eo *eo, unsigned key) {
  static const uint8_t fills[] = {0x00, 0x03, 0x40, 0xFF};
  uint8_t bytes[MOST_KEYS];
  size_t size = key ? 1 + (key - 1) % 11 : 0;
  unsigned variant = key ? (key - 1) / 11 : 0;
  memset(bytes, fills[variant % 4], size);
  if (size) bytes[size / 2] ^= (uint8_t)(variant / 4 * 0x10);
  return eo_data_read(eo, bytes, size);
}

typedef struct Version {
  EoValue table;
  unsigned count, keys[MOST_KEYS];
  double values[MOST_KEYS];
} Version;

static void forget(Version *version, unsigned key) {
  unsigned kept = 0;
  for (unsigned i = 0; i < version->count; i++) {
    version->keys[kept] = version->keys[i];
    version->values[kept] = version->values[i];
    kept += version->keys[i] != key;
  }
  version->count = kept;
}

static void compare(Eo *eo, const Version *version, unsigned key) {
  EoValue keys = eo_table_keys(eo, version->table);
  EoValue values = eo_table_values(eo, version->table);
  assert(eo_table_size(eo, version->table) == version->count);
  assert(eo_length(keys) == version->count && eo_length(values) == version->count);
  double expected = -1;
  for (unsigned i = 0; i < version->count; i++) {
    assert(eo_elements(keys)[i] == eo_box(version->keys[i]));
    assert(eo_elements(values)[i] == eo_box(version->values[i]));
    if (version->keys[i] == key) expected = version->values[i];
  }
  assert(got(eo, version->table, name_for(eo, key)) == expected);
}

typedef struct Walk {
  unsigned steps, keys;
  unsigned stay; /* one step in this many goes on from another version */
} Walk;

static void walk(Eo *eo, void *context) {
  const Walk *plan = context;
  uint64_t seed = plan->keys;
  Version kept[VERSIONS];
  Version now = {.table = empty(eo)};
  for (size_t i = 0; i < VERSIONS; i++) kept[i] = now;
  for (unsigned step = 0; step < plan->steps; step++) {
    if (!drawn(&seed, plan->stay)) now = kept[drawn(&seed, VERSIONS)];
    unsigned key = drawn(&seed, plan->keys);
    forget(&now, key);
    if (drawn(&seed, 8) < (step / 500 % 2 ? 7U : 1U)) {
      now.table = eo_table_without(eo, now.table, name_for(eo, key));
    } else {
      now.table = eo_table_with(eo, now.table, name_for(eo, key), eo_box(key), eo_box(step));
      now.keys[now.count] = key;
      now.values[now.count++] = step;
    }
    if (!drawn(&seed, 4)) kept[drawn(&seed, VERSIONS)] = now;
    compare(eo, &now, drawn(&seed, plan->keys));
    compare(eo, &kept[drawn(&seed, VERSIONS)], key);
  }
}

static void spell_one_key_in_two_ways(Eo *eo, void *context) {
  (void)context;
  const double numbers[] = {0, -0.0, 5, 1e-300, __builtin_inf(), -__builtin_nan("")};
  EoValue table = put(eo, empty(eo), EO_TRUE, 9);
  for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
    table = put(eo, table, eo_box(numbers[i]), (double)i);
    assert(got(eo, table, eo_as_string(eo, eo_box(numbers[i]))) == (double)i);
    assert(eo_table_size(eo, table) == (double)i + 2);
  }
  assert(got(eo, table, eo_bytes_copy(eo, "\1", 1)) == 9);
  assert(got(eo, table, eo_bytes_copy(eo, "\1\0", 2)) == -1);
}

static void count_in_steps(Eo *eo, void *context) {
  enum { HALF = 5000 };
  double step = *(const double *)context;
  EoValue table = empty(eo);
  for (int i = -HALF; i < HALF; i++) table = put(eo, table, eo_box(i * step), i + HALF);
  assert(eo_table_size(eo, table) == 2 * HALF && got(eo, table, eo_box(HALF * step)) == -1);
  for (int i = -HALF; i < HALF; i++) assert(got(eo, table, eo_box(i * step)) == i + HALF);
}

static EoValue long_name(Eo *eo, uint64_t number) {
  uint8_t bytes[] = "a long name: ........";
  eo_store_big_endian(bytes + 5, number * UINT64_C(0x2545F4914F6CDD1D));
  return eo_bytes_copy(eo, bytes, sizeof bytes);
}

static int ascending(const void *a, const void *b) {
  return (*(const uint64_t *)a > *(const uint64_t *)b) -
         (*(const uint64_t *)a < *(const uint64_t *)b);
}

static void find_collision(Eo *eo, EoValue *pair) {
  enum { TRIES = 400000 };
  uint64_t *hashes = malloc(TRIES * sizeof *hashes);
  assert(hashes);
  for (uint64_t i = 0; i < TRIES; i++)
    hashes[i] = (uint64_t)eo_name_of(eo, long_name(eo, i)).hash << 32 | i;
  qsort(hashes, TRIES, sizeof *hashes, ascending);
  size_t at = 0;
  while (at + 1 < TRIES && hashes[at] >> 32 != hashes[at + 1] >> 32) at++;
  assert(at + 1 < TRIES);
  for (size_t i = 0; i < 2; i++) pair[i] = long_name(eo, (uint32_t)hashes[at + i]);
  free(hashes);
}

/* The first round writes to the journal, and the second to a trie. */
static void collide(Eo *eo, void *context) {
  (void)context;
  EoValue pair[2];
  find_collision(eo, pair);
  EoValue base = put(eo, empty(eo), EO_TRUE, 0);
  for (int round = 0; round < 2; round++) {
    EoValue one = put(eo, base, pair[0], 1);
    EoValue both = put(eo, put(eo, one, pair[1], 2), pair[0], 3);
    EoValue other = eo_table_without(eo, both, pair[0]);
    assert(got(eo, one, pair[0]) == 1 && got(eo, one, pair[1]) == -1);
    assert(got(eo, both, pair[0]) == 3 && got(eo, both, pair[1]) == 2);
    assert(got(eo, other, pair[0]) == -1 && got(eo, other, pair[1]) == 2);
    assert(eo_length(eo_table_keys(eo, both)) == 3);
  }
}

/* Were each change of an old version a copy, or did one hold all the later ones, the heap would
 * not have room for them. */
static void keep_many_versions(Eo *eo, void *context) {
  (void)context;
  enum { COUNT = 20000, CHANGES = 4000000 };
  EoValue history = NONE;
  EoValue table = empty(eo);
  for (int i = 0; i < COUNT; i++) {
    table = put(eo, put(eo, table, eo_box(i), i), EO_TRUE, i);
    history = eo_tuple_append(eo, history, table);
  }
  for (int i = 0; i < CHANGES; i++) table = put(eo, table, eo_box(i % COUNT), 0);
  EoValue branches = NONE;
  for (size_t i = 0; i < COUNT; i++)
    branches = eo_tuple_append(eo, branches, put(eo, eo_elements(history)[i], EO_FALSE, 7));
  for (int i = 0; i < COUNT; i++) {
    EoValue branch = eo_elements(branches)[i];
    assert(got(eo, branch, EO_TRUE) == i && got(eo, branch, EO_FALSE) == 7);
    assert(got(eo, branch, eo_box(i)) == i && got(eo, branch, eo_box(i + 1)) == -1);
  }
}

int main(void) {
  for (unsigned keys = 3; keys <= MOST_KEYS; keys *= 2)
    for (unsigned stay = 1; stay <= 1000; stay *= 10) run(walk, &(Walk){8000, keys, stay}, false);
  run(walk, &(Walk){2000, MOST_KEYS, 30}, true);
  run(spell_one_key_in_two_ways, NULL, true);
  double steps[] = {0.25, 1, 16, 0x1p32, 0x1p45};
  for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) run(count_in_steps, &steps[i], false);
  run(collide, NULL, false);
  run(keep_many_versions, NULL, false);
  return 0;
}
