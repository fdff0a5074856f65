/* The methods of strings. They take data, and count in characters. */
#ifndef EO_ATOMS_STRING_H
#define EO_ATOMS_STRING_H

#include "eo/data.h"

int64_t eo_characters_slowly(Eo *eo, EoValue data);
EoValue eo_substring_slowly(Eo *eo, EoValue data, int64_t start, int64_t count);

static inline bool eo_is_known_ascii(EoValue data) {
  return !eo_is_number(data) && eo_object(data)->layout->traits & EO_ASCII;
}

/* How many there are, or -1 unless the data is all UTF-8. */
static inline int64_t eo_characters(Eo *eo, EoValue data) {
  if (EO_UNLIKELY(!eo_is_known_ascii(data))) return eo_characters_slowly(eo, data);
  size_t size = eo_data_size(data);
  if (size > INT64_MAX) __builtin_unreachable();
  return (int64_t)size;
}

/* The characters are there. */
static inline EoValue eo_substring(Eo *eo, EoValue data, int64_t start, int64_t count) {
  if (count != 1 || EO_UNLIKELY(!eo_is_known_ascii(data)))
    return eo_substring_slowly(eo, data, start, count);
  return EO_VALUE(&eo_single_strings[((const EoBytes *)eo_pointer(data))->data[start]]);
}

int64_t eo_character_slowly(Eo *eo, EoValue data, int64_t position);

/* The bytes of a character that is there, as the low end of a word. */
static inline int64_t eo_character(Eo *eo, EoValue data, int64_t position) {
  if (EO_UNLIKELY(!eo_is_known_ascii(data))) return eo_character_slowly(eo, data, position);
  return ((const EoBytes *)eo_pointer(data))->data[position];
}

double eo_string_length(Eo *eo, EoValue string);
EoValue eo_string_slice(Eo *eo, double start, double length, EoValue string);

/* The position that an index stands for; a negative one counts from the end. */
double eo_string_position(Eo *eo, double index, double length);

/* The same in a string, or -1 if it has no character there. */
double eo_string_place(Eo *eo, double index, EoValue string);
EoValue eo_string_character(Eo *eo, double position, EoValue string);

/* The length, or -1 unless the string is all UTF-8. */
double eo_string_valid_length(Eo *eo, EoValue string);

/* Whether the string has `length` characters from position `start`. */
bool eo_string_holds(Eo *eo, double start, double length, EoValue string);

#endif
