/* A table is the first lines of a journal, which many tables share, and a trie of changes to them.
 *
 * A table that ends where its journal does is changed by writing one more line, so a loop that
 * always goes on from its latest table pays what a mutable one costs. Any other change goes into
 * the trie. No table ever looks different for what is done to another.
 *
 * Now and then a table is copied to a journal of its own, which drops what has been overridden and
 * empties the trie. Every change earns its journal a credit, and a copy is paid for with credits,
 * so no way of using old tables can cause a copy at each step. */
#include "eo/atoms/table.h"

#include "data/journal.h"
#include "data/trie.h"

/* The items of a table's tuple, of which a program sees only the first. */
enum { SELF, SIZE, JOURNAL, LINES, PLAIN_FIELDS };
enum { TRIE = PLAIN_FIELDS, RECORDS, SERIAL, ALL_FIELDS };

enum { SPARE_LINES = 4, FEW_CHANGES = 32, LOOKAHEAD = 16 };

const EoLayout eo_table_layout = {EO_KIND_TUPLE, 0, 0};
static const EoLayout fields_layout = {EO_KIND_ITEMS, 0, 0};

typedef struct Table {
  size_t size;
  EoJournal *journal;
  size_t lines;
  EoValue trie;
  size_t records, serial; /* how many entries the trie has, and how many it has been given */
} Table;

static inline Table open_table(Eo *eo, EoValue tuple) {
  eo_require_table(eo, tuple);
  const EoItems *items = ((const EoTuple *)eo_pointer(tuple))->items;
  const EoValue *fields = items->values;
  Table table = {(size_t)(int64_t)eo_unbox(fields[SIZE]), eo_pointer(fields[JOURNAL]),
                 .lines = eo_count_in(fields[LINES])};
  if (EO_LIKELY(items->used == PLAIN_FIELDS)) return table;
  table.trie = fields[TRIE];
  table.records = eo_count_in(fields[RECORDS]);
  table.serial = eo_count_in(fields[SERIAL]);
  return table;
}

static inline EoValue close_table(Eo *eo, Table table) {
  EoTuple *tuple = eo_allocate(eo, sizeof *tuple / sizeof(EoValue));
  *tuple = (EoTuple){&eo_table_layout, NULL, 1};
  size_t count = table.trie ? ALL_FIELDS : PLAIN_FIELDS;
  EoItems *items = eo_allocate(eo, sizeof *items / sizeof(EoValue) + count);
  *items = (EoItems){&fields_layout, count, count, 0};
  items->values[SELF] = EO_VALUE(tuple);
  items->values[SIZE] = eo_box((double)(int64_t)table.size);
  items->values[JOURNAL] = EO_VALUE(table.journal);
  items->values[LINES] = eo_count_value(table.lines);
  if (table.trie) {
    items->values[TRIE] = table.trie;
    items->values[RECORDS] = eo_count_value(table.records);
    items->values[SERIAL] = eo_count_value(table.serial);
  }
  tuple->items = items;
  eo_changed(eo, tuple);
  return EO_VALUE(tuple);
}

/* Reading */

static inline EoValue value_on(const EoLine *line) {
  return line ? line->values[EO_LINE_VALUE] : EO_REMOVAL;
}

/* The lazy value of a name, or EO_REMOVAL. */
static inline EoValue value_of(Table table, EoName name) {
  EoValue changed = table.trie ? eo_trie_find(table.trie, name) : 0;
  return changed ? changed : value_on(eo_journal_find(table.journal, table.lines, name));
}

/* Goes through the entries of a table, the oldest first, and allocates only when it is made. */
typedef struct Reader {
  Table table;
  const EoValue *records;
  size_t line, record;
} Reader;

static Reader reader_of(Eo *eo, Table table) {
  return (Reader){table, table.trie ? eo_trie_records(eo, table.trie, table.records) : NULL, 0, 0};
}

/* There must be one more. */
static inline EoEntry next_entry(Reader *reader) {
  const Table *table = &reader->table;
  while (reader->line < table->lines) {
    const EoLine *line = &table->journal->lines[reader->line++];
    EoEntry entry = eo_line_entry(line);
    if (eo_line_stands(line, table->lines) && entry.value != EO_REMOVAL &&
        !(table->trie && eo_trie_find(table->trie, entry.name)))
      return entry;
  }
  while (reader->record < table->records) {
    EoEntry entry = eo_record_entry(reader->records[reader->record++]);
    if (entry.value != EO_REMOVAL) return entry;
  }
  __builtin_unreachable();
}

EoValue eo_table_find(Eo *eo, EoValue table, EoValue name) {
  EoName named = eo_name_of(eo, name);
  EoValue value = value_of(open_table(eo, table), named);
  return value == EO_REMOVAL ? EO_VALUE(&eo_empty_tuple) : eo_tuple_new(eo, 1, &value);
}

bool eo_table_has(Eo *eo, EoValue table, EoValue name) {
  EoName named = eo_name_of(eo, name);
  return value_of(open_table(eo, table), named) != EO_REMOVAL;
}

static EoValue column(Eo *eo, Table table, bool of_keys) {
  Reader reader = reader_of(eo, table);
  EoValue *elements = NULL;
  EoValue tuple = eo_tuple_reserve(eo, table.size, &elements);
  for (size_t i = 0; i < table.size; i++) {
    EoEntry entry = next_entry(&reader);
    elements[i] = of_keys ? entry.key : entry.value;
  }
  return tuple;
}

EoValue eo_table_keys(Eo *eo, EoValue table) { return column(eo, open_table(eo, table), true); }
EoValue eo_table_values(Eo *eo, EoValue table) { return column(eo, open_table(eo, table), false); }

/* Changing */

static inline bool is_latest(Table table) {
  return !table.trie && table.lines == table.journal->length;
}

static inline bool can_write(Table table) {
  return is_latest(table) && table.lines < table.journal->capacity;
}

/* The latest table has earned its copy by filling the journal, or by emptying itself. */
static size_t price_of_copy(Table table) {
  if (!table.size) return 0;
  return is_latest(table) ? table.lines / 4 : table.lines + table.records + FEW_CHANGES;
}

static Table copied_if_paid(Eo *eo, Table table) {
  size_t price = price_of_copy(table);
  if (table.journal->credit < price) return table;
  Reader reader = reader_of(eo, table);
  EoJournal *journal = eo_journal_new(eo, 2 * table.size + SPARE_LINES);
  for (size_t i = 0; i < table.size; i++) {
    if (reader.line + LOOKAHEAD < table.lines)
      eo_journal_expect(journal, table.journal->lines[reader.line + LOOKAHEAD].hash);
    EoEntry entry = next_entry(&reader);
    eo_journal_write(eo, journal, &entry);
  }
  table.journal->credit -= price;
  return (Table){table.size, journal, .lines = table.size};
}

static inline Table changed(Eo *eo, Table table, const EoEntry *entry) {
  table.journal->credit++;
  EoValue before = 0;
  if (EO_LIKELY(can_write(table))) {
    before = value_on(eo_journal_write(eo, table.journal, entry));
    table.lines++;
  } else {
    before = eo_trie_find(table.trie, entry->name);
    table.records += !before;
    if (!before) before = value_on(eo_journal_find(table.journal, table.lines, entry->name));
    table.trie = eo_trie_with(eo, table.trie, entry, table.serial++);
  }
  table.size += entry->value != EO_REMOVAL;
  table.size -= before != EO_REMOVAL;
  return table;
}

static inline EoValue updated(Eo *eo, Table table, const EoEntry *entry) {
  bool is_sparse = table.lines > 4 * table.size + FEW_CHANGES;
  if (EO_UNLIKELY(is_sparse || !can_write(table))) table = copied_if_paid(eo, table);
  return close_table(eo, changed(eo, table, entry));
}

EoValue eo_table_with(Eo *eo, EoValue table, EoValue name, EoValue key, EoValue value) {
  EoEntry entry = {eo_name_of(eo, name), key, value};
  return updated(eo, open_table(eo, table), &entry);
}

EoValue eo_table_without(Eo *eo, EoValue table, EoValue name) {
  EoEntry entry = {eo_name_of(eo, name), EO_REMOVAL, EO_REMOVAL};
  Table opened = open_table(eo, table);
  return value_of(opened, entry.name) == EO_REMOVAL ? table : updated(eo, opened, &entry);
}

EoValue eo_table_build(Eo *eo, EoValue names, EoValue keys, EoValue values, bool replaces) {
  if (eo_length(keys) != eo_length(names) || eo_length(values) != eo_length(names))
    eo_fail(eo, "a map needs as many values as keys");
  Table table = {.journal = eo_journal_new(eo, eo_length(names))};
  for (size_t i = 0; i < eo_length(names); i++, eo_poll(eo)) {
    EoName name = eo_name_of(eo, eo_dataize(eo, eo_element(eo, names, i)));
    if (replaces || value_of(table, name) == EO_REMOVAL)
      table = changed(eo, table, &(EoEntry){name, eo_elements(keys)[i], eo_elements(values)[i]});
  }
  return close_table(eo, table);
}

/* Revising */

typedef struct Reviser {
  Table before;
  EoRevision *revise;
  int depth;
} Reviser;

static void revise_entry(Eo *eo, EoEntry *entry, const void *context) {
  const Reviser *reviser = context;
  if (entry->value == EO_REMOVAL) return;
  EoValue before = reviser->before.journal ? value_of(reviser->before, entry->name) : 0;
  entry->key = reviser->revise(eo, entry->key, 0, reviser->depth);
  entry->value =
      reviser->revise(eo, entry->value, before == EO_REMOVAL ? 0 : before, reviser->depth);
}

void eo_table_revise(Eo *eo, EoValue table, EoValue before, EoRevision *revise, int depth) {
  Reviser reviser = {.revise = revise, .depth = depth};
  if (before && eo_has_kind(before, EO_KIND_TUPLE) && eo_is_table(before))
    reviser.before = open_table(eo, before);
  Table now = open_table(eo, table);
  size_t first = now.journal == reviser.before.journal ? reviser.before.lines : 0;
  for (size_t i = first; i < now.lines; i++, eo_poll(eo)) {
    const EoLine *line = &now.journal->lines[i];
    EoEntry entry = eo_line_entry(line);
    if (!eo_line_stands(line, now.lines) || eo_trie_find(now.trie, entry.name)) continue;
    revise_entry(eo, &entry, &reviser);
    eo_journal_revise(eo, now.journal, i, &entry);
  }
  eo_trie_revise(eo, now.trie, reviser.before.trie, revise_entry, &reviser);
}

double eo_hash_code(EoSpan bytes) {
  uint64_t hash = 0;
  for (size_t i = 0; i < bytes.size; i++) hash = hash * 31 + bytes.data[i];
  return (double)(int64_t)hash;
}
