/* What a table knows a key by: its bytes, in a form that is quick to compare. */
#ifndef EO_DATA_NAME_H
#define EO_DATA_NAME_H

#include "eo/data.h"

/* Up to 7 bytes lie in the word itself, under a top byte that counts them, and so do most rows of
 * 8. To the collector such a word is a number. Any other word points to bytes or a string. */
typedef struct EoName {
  EoValue word;
  uint32_t hash;
} EoName;

/* The hashes of so many whole numbers in a row differ in their lowest bits alone. */
enum { EO_NEIGHBOURS = 16 };

/* A name, its key and its value. The last two are lazy. */
typedef struct EoEntry {
  EoName name;
  EoValue key, value;
} EoEntry;

/* The value of an entry which says that its name is gone. */
extern const EoHead eo_removal;
#define EO_REMOVAL EO_VALUE(&eo_removal)

EoName eo_name_of(Eo *eo, EoValue data);

bool eo_long_names_equal(EoValue a, EoValue b);

static inline bool eo_names_equal(EoName a, EoName b) {
  if (a.word == b.word) return true;
  return a.hash == b.hash && !eo_is_number(a.word) && !eo_is_number(b.word) &&
         eo_long_names_equal(a.word, b.word);
}

#endif
