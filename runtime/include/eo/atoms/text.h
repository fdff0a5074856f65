/* Searching, cutting and joining text. An EoValue operand is data, unless it is named a tuple. */
#ifndef EO_ATOMS_TEXT_H
#define EO_ATOMS_TEXT_H

#include "eo/data.h"

bool eo_text_is_ascii(EoSpan text);

/* These are false for an empty text. */
bool eo_text_is_alpha(EoSpan text);
bool eo_text_is_alphanumeric(EoSpan text);
bool eo_text_is_digits(EoSpan text);

/* Whether it is digits, with perhaps a sign before them and a point between two of them. */
bool eo_text_is_decimal(EoSpan text);

bool eo_text_contains(EoSpan text, EoSpan part);

/* These take the part first, since EO dataizes it first. */
bool eo_text_starts_with(EoSpan part, EoSpan text);
bool eo_text_ends_with(EoSpan part, EoSpan text);

/* A position in characters, or -1. */
double eo_text_index_of(Eo *eo, EoSpan part, EoSpan text);
double eo_text_last_index_of(Eo *eo, EoSpan part, EoSpan text);

/* These remove spaces, and no other white space. */
EoValue eo_text_trim_left(Eo *eo, EoValue text);
EoValue eo_text_trim_right(Eo *eo, EoValue text);
EoValue eo_text_trim_both(Eo *eo, EoValue text);

/* These remove all ASCII white space. */
EoValue eo_text_strip_left(Eo *eo, EoValue text);
EoValue eo_text_strip_right(Eo *eo, EoValue text);
EoValue eo_text_strip_both(Eo *eo, EoValue text);

/* These change ASCII letters only. */
EoValue eo_text_upper(Eo *eo, EoSpan text);
EoValue eo_text_lower(Eo *eo, EoSpan text);

EoValue eo_text_repeat(Eo *eo, double times, EoSpan text);
EoValue eo_text_chain(Eo *eo, EoValue tuple, EoValue text);

/* The delimiter is any object, dataized only if there are two items to stand between. */
EoValue eo_text_join(Eo *eo, EoValue tuple, EoValue delimiter);

/* A tuple of strings; that of an empty text is empty. */
EoValue eo_text_split(Eo *eo, EoValue text, EoSpan delimiter);

/* The same, but piece number `limit` is all the rest of the text. */
EoValue eo_text_split_at_most(Eo *eo, EoValue text, EoSpan delimiter, double limit);

#endif
