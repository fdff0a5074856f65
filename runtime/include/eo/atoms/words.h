/* Typed data from text, a word at a time. See typed.h for `zero`. */
#ifndef EO_ATOMS_WORDS_H
#define EO_ATOMS_WORDS_H

#include "eo/data.h"

/* Each word of the format that has a percent sign reads the word of the text in its place. */
EoValue eo_sscanf_words(Eo *eo, EoSpan format, EoSpan text, EoValue zero);

/* What the first word of a text spells. */
int64_t eo_text_as_integer(Eo *eo, EoSpan text);
double eo_text_as_float(Eo *eo, EoSpan text);

/* Without the spaces and control characters at both ends. */
EoValue eo_text_trim(Eo *eo, EoValue text);

#endif
