/* After the lines comes an index, probed in growing steps, of the latest line of each name. A slot
 * has the number of that line under the journal's mask, and the rest of the name's hash above it.
 *
 * The lines of one name form a skip list, so that an early one is found in few steps however often
 * it has been overridden: a line leaps to the nearest earlier one of a greater rank. */
#include "data/journal.h"

#include <string.h>

#include "instance/instance.h"

enum { MOST_LINES = 1 << 30 };

static const EoLayout journal_layout = {EO_KIND_JOURNAL, 0, 0};

static uint32_t *index_of(const EoJournal *journal) {
  return eo_pointer(EO_VALUE(journal->lines + journal->capacity));
}

EoJournal *eo_journal_new(Eo *eo, size_t capacity) {
  if (capacity > MOST_LINES) eo_fail_for_memory(eo);
  size_t slots = 2;
  while (slots <= capacity + capacity / 2) slots *= 2;
  EoJournal *journal =
      eo_allocate_bytes(eo, sizeof *journal + slots * sizeof(uint32_t), capacity, sizeof(EoLine));
  *journal = (EoJournal){&journal_layout, (uint32_t)capacity, .mask = (uint32_t)slots - 1};
  memset(index_of(journal), 0, slots * sizeof(uint32_t));
  return journal;
}

/* The top bits of a hash choose a group of slots, and its lowest bits one of them. */
static uint32_t home_of(const EoJournal *journal, uint32_t hash) {
  return (uint32_t)(hash * (journal->mask + UINT64_C(1)) >> 32) ^ hash % EO_NEIGHBOURS;
}

static uint32_t tag_of(const EoJournal *journal, uint32_t hash) {
  return hash * (journal->mask + 1);
}

/* The slot of a name, which is 0 if no line has it. */
static inline uint32_t *slot_for(const EoJournal *journal, EoName name) {
  uint32_t *index = index_of(journal);
  uint32_t mask = journal->mask;
  for (uint32_t at = home_of(journal, name.hash), step = 1;; at += step++) {
    uint32_t *slot = &index[at & mask];
    if (!*slot) return slot;
    if ((*slot ^ tag_of(journal, name.hash)) <= mask &&
        eo_names_equal(eo_line_entry(&journal->lines[(*slot & mask) - 1]).name, name))
      return slot;
  }
}

const EoLine *eo_journal_find(const EoJournal *journal, size_t length, EoName name) {
  uint32_t number = *slot_for(journal, name) & journal->mask;
  while (number > length) {
    const EoLine *line = &journal->lines[number - 1];
    number = line->leap > length ? line->leap : line->earlier;
  }
  return number ? &journal->lines[number - 1] : NULL;
}

void eo_journal_expect(const EoJournal *journal, uint32_t hash) {
  __builtin_prefetch(&index_of(journal)[home_of(journal, hash) & journal->mask]);
}

/* One line in 16 has a rank above 0, one in 256 above 1, and so on, in no simple pattern. */
static int rank_of(uint32_t number) {
  uint32_t mixed = number * UINT32_C(0x9E3779B1);
  return __builtin_clz((mixed ^ mixed >> 15) * UINT32_C(0x9E3779B1) | 1) / 4;
}

static uint32_t leap_from(const EoJournal *journal, uint32_t number, uint32_t earlier) {
  while (earlier && rank_of(earlier) <= rank_of(number)) earlier = journal->lines[earlier - 1].leap;
  return earlier;
}

const EoLine *eo_journal_write(Eo *eo, EoJournal *journal, const EoEntry *entry) {
  uint32_t *slot = slot_for(journal, entry->name);
  uint32_t earlier = *slot & journal->mask;
  uint32_t number = ++journal->length;
  *slot = tag_of(journal, entry->name.hash) | number;
  EoLine *line = &journal->lines[number - 1];
  *line = (EoLine){{entry->name.word, entry->key, entry->value}, .hash = entry->name.hash};
  eo_changed(eo, journal);
  if (!earlier) return NULL;
  EoLine *overridden = &journal->lines[earlier - 1];
  overridden->later = number;
  line->earlier = earlier;
  if (rank_of(number))
    line->leap = leap_from(journal, number, earlier);
  else
    line->leap = rank_of(earlier) ? earlier : overridden->leap;
  return overridden;
}

void eo_journal_revise(Eo *eo, EoJournal *journal, size_t index, const EoEntry *entry) {
  journal->lines[index].values[EO_LINE_KEY] = entry->key;
  journal->lines[index].values[EO_LINE_VALUE] = entry->value;
  if (journal->scanned > index) journal->scanned = (uint32_t)index;
  eo_changed(eo, journal);
}
