/* Searching, cutting and joining text. An EoValue operand is data, unless it is named a tuple. */
#ifndef EO_ATOMS_TEXT_H
#define EO_ATOMS_TEXT_H

#include "eo/data.h"

/* These are false for an empty text. */
bool eo_text_is_ascii(EoSpan text);
bool eo_text_is_alpha(EoSpan text);
bool eo_text_is_alphanumeric(EoSpan text);
bool eo_text_is_digits(EoSpan text);

bool eo_text_contains(EoSpan text, EoSpan part);

/* These take the part first, since EO dataizes it first. */
bool eo_text_starts_with(EoSpan part, EoSpan text);
bool eo_text_ends_with(EoSpan part, EoSpan text);

/* A position in characters, or -1. */
double eo_text_index_of(Eo *eo, EoSpan part, EoSpan text);
double eo_text_last_index_of(Eo *eo, EoSpan part, EoSpan text);

/* Removes ASCII white space. */
EoValue eo_text_strip(Eo *eo, EoValue text, bool at_start, bool at_end);

/* These change ASCII letters only. */
EoValue eo_text_upper(Eo *eo, EoSpan text);
EoValue eo_text_lower(Eo *eo, EoSpan text);

EoValue eo_text_repeat(Eo *eo, double times, EoSpan text);
EoValue eo_text_chain(Eo *eo, EoValue tuple, EoValue text);

/* The delimiter is any object, dataized only if there are two items to stand between. */
EoValue eo_text_join(Eo *eo, EoValue tuple, EoValue delimiter);

/* A tuple of one string or more, of which number `limit` is all the rest of the text. An empty
 * delimiter occurs nowhere. */
EoValue eo_text_split(Eo *eo, EoValue text, EoSpan delimiter, double limit);

#endif
