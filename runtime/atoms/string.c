#include "eo/atoms/string.h"

#include "data/characters.h"
#include "eo/optimized.h"

/* Whether a number is whole, not negative, and small enough that two of them add up safely. */
static bool is_count(double number) {
  return number >= 0 && number <= 0x1p53 && (double)(int64_t)number == number;
}

int64_t eo_characters_slowly(Eo *eo, EoValue data) {
  EoMeasure valid = eo_character_measure(eo, data);
  return valid.size == eo_data_size(data) ? (int64_t)valid.length : -1;
}

EoValue eo_substring_slowly(Eo *eo, EoValue data, int64_t start, int64_t count) {
  return eo_character_range(eo, data, (size_t)start, (size_t)count);
}

int64_t eo_character_slowly(Eo *eo, EoValue data, int64_t position) {
  size_t offset = eo_character_offset(eo, data, (size_t)position);
  EoSpan bytes = eo_span(eo, data);
  return eo_load_word(bytes.data + offset, (int64_t)(eo_utf8_skip(bytes, offset, 1) - offset));
}

double eo_string_length(Eo *eo, EoValue string) {
  return (double)(int64_t)eo_character_count(eo, string);
}

EoValue eo_string_slice(Eo *eo, double start, double length, EoValue string) {
  if (start >= 0 && length == 0) return eo_string_copy(eo, "", 0);
  if (!is_count(start) || !is_count(length))
    eo_fail(eo, "cannot slice %.15g characters from position %.15g of a string", length, start);
  return eo_character_range(eo, string, (size_t)(int64_t)start, (size_t)(int64_t)length);
}

double eo_string_position(Eo *eo, double index, double length) {
  double position = index < 0 ? index + length : index + 0.0; /* never -0 */
  if (!is_count(position) || position >= length)
    eo_fail(eo, "index %.15g is out of range for a text of length %.15g", index, length);
  return position;
}

double eo_string_place(Eo *eo, double index, EoValue string) {
  return (double)eo_position(index, (int64_t)eo_character_count(eo, string));
}

EoValue eo_string_character(Eo *eo, double position, EoValue string) {
  return eo_string_slice(eo, position, 1, string);
}

double eo_string_valid_length(Eo *eo, EoValue string) { return (double)eo_characters(eo, string); }

bool eo_string_holds(Eo *eo, double start, double length, EoValue string) {
  return is_count(start) && is_count(length) &&
         start + length <= (double)(int64_t)eo_character_measure(eo, string).length;
}
