/* A persistent trie of entries, over the hashes of their names. 0 is the empty one. */
#ifndef EO_DATA_TRIE_H
#define EO_DATA_TRIE_H

#include "data/name.h"

/* The lazy value of a name, or 0. */
EoValue eo_trie_find(EoValue trie, EoName name);

/* The trie with this entry in place of any other of its name. `serial` gives it its order. */
EoValue eo_trie_with(Eo *eo, EoValue trie, const EoEntry *entry, size_t serial);

/* The records that hold the entries, of which there are `count`, in order. */
const EoValue *eo_trie_records(Eo *eo, EoValue trie, size_t count);
EoEntry eo_record_entry(EoValue record);

/* Lets a function change the key and value of each entry that is not shared with `before`. */
typedef void EoEntryReviser(Eo *eo, EoEntry *entry, const void *context);
void eo_trie_revise(Eo *eo, EoValue trie, EoValue before, EoEntryReviser *revise,
                    const void *context);

#endif
