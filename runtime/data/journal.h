/* A hash table that is only ever added to. Its lines stand in the order in which they were written,
 * and a later line overrides an earlier one of the same name. So the first `length` lines are, for
 * ever, the table as it was at that time. Lines are numbered from 1, and 0 is none. */
#ifndef EO_DATA_JOURNAL_H
#define EO_DATA_JOURNAL_H

#include "data/name.h"
#include "memory/heap.h"

EoJournal *eo_journal_new(Eo *eo, size_t capacity);

/* The line that has the name's latest value among the first `length`, or NULL. */
const EoLine *eo_journal_find(const EoJournal *journal, size_t length, EoName name);

/* Needs room. Returns the line that the new one overrides, or NULL. */
const EoLine *eo_journal_write(Eo *eo, EoJournal *journal, const EoEntry *entry);

/* Gives the line at this index, from 0, a key and a value that mean the same as its own. */
void eo_journal_revise(Eo *eo, EoJournal *journal, size_t index, const EoEntry *entry);

/* Fetches what a write of a name with this hash will read, while other work goes on. */
void eo_journal_expect(const EoJournal *journal, uint32_t hash);

/* Whether none of the first `length` lines overrides this one. */
static inline bool eo_line_stands(const EoLine *line, size_t length) {
  return !line->later || line->later > length;
}

static inline EoEntry eo_line_entry(const EoLine *line) {
  return (EoEntry){{line->values[EO_LINE_NAME], line->hash},
                   line->values[EO_LINE_KEY],
                   line->values[EO_LINE_VALUE]};
}

#endif
