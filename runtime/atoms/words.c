#include "eo/atoms/words.h"

#include "data/characters.h"
#include "data/decimal.h"
#include "eo/atoms/typed.h"

enum { LONGEST_QUOTE = 40 };

static bool is_blank(uint8_t byte) { return byte <= ' '; }

/* Takes the first word off the text. At the end of that, the word is empty. */
static EoSpan take_word(EoSpan *text) {
  const uint8_t *end = text->data + text->size;
  const uint8_t *start = text->data;
  while (start < end && is_blank(*start)) start++;
  const uint8_t *at = start;
  while (at < end && !is_blank(*at)) at++;
  *text = (EoSpan){at, (size_t)(end - at)};
  return (EoSpan){start, (size_t)(at - start)};
}

static _Noreturn void reject_word(Eo *eo, EoSpan word, const char *wanted) {
  if (word.size > LONGEST_QUOTE) word.size = LONGEST_QUOTE;
  eo_fail(eo, "\"%.*s\" is not %s", (int)eo_utf8_measure(word).size, (const char *)word.data,
          wanted);
}

static size_t sign_length(EoSpan word) {
  return word.size && (word.data[0] == '+' || word.data[0] == '-');
}

static bool read_integer(EoSpan word, int64_t *integer) {
  int sign = word.size && word.data[0] == '-' ? -1 : 1;
  *integer = 0;
  for (size_t i = sign_length(word); i < word.size; i++)
    if (!eo_is_digit(word.data[i]) || __builtin_mul_overflow(*integer, 10, integer) ||
        __builtin_add_overflow(*integer, sign * (word.data[i] - '0'), integer))
      return false;
  return word.size > sign_length(word);
}

static size_t count_digits(EoSpan word, size_t *at) {
  size_t start = *at;
  while (*at < word.size && eo_is_digit(word.data[*at])) ++*at;
  return *at - start;
}

static bool skip(EoSpan word, size_t *at, const char *either) {
  bool is_there = *at < word.size && word.data[*at] && strchr(either, word.data[*at]);
  *at += is_there;
  return is_there;
}

static double read_float(Eo *eo, EoSpan word) {
  size_t at = sign_length(word);
  size_t digits = count_digits(word, &at);
  if (skip(word, &at, ".")) digits += count_digits(word, &at);
  if (digits && skip(word, &at, "eE")) {
    skip(word, &at, "+-");
    digits = count_digits(word, &at);
  }
  if (!digits || at < word.size) reject_word(eo, word, "a float");
  return eo_read_decimal(eo, word);
}

int64_t eo_text_as_integer(Eo *eo, EoSpan text) {
  EoSpan word = take_word(&text);
  int64_t integer = 0;
  if (!read_integer(word, &integer)) reject_word(eo, word, "an int");
  return integer;
}

double eo_text_as_float(Eo *eo, EoSpan text) { return read_float(eo, take_word(&text)); }

static bool spells_true(EoSpan word) {
  for (size_t i = 0; i < word.size && i < strlen("true"); i++)
    if ((word.data[i] | 0x20) != "true"[i]) return false;
  return word.size == strlen("true");
}

static EoValue read_field(Eo *eo, uint8_t letter, EoSpan word, EoValue zero) {
  switch (letter) {
  case 's':
  case 'c': return eo_string_copy(eo, word.data, word.size);
  case 'b': return eo_boolean(spells_true(word));
  case 'f':
  case 'e':
  case 'g': return eo_box(read_float(eo, word));
  case 'd': return eo_int_new(eo, zero, eo_text_as_integer(eo, word));
  default: eo_fail(eo, "the format can read only %%s, %%c, %%b, %%d, %%f, %%e and %%g");
  }
}

/* Whatever stands around the specifier in its word is cut off the field, by its length. */
EoValue eo_sscanf_words(Eo *eo, EoSpan format, EoSpan text, EoValue zero) {
  EoValue fields = EO_VALUE(&eo_empty_tuple);
  for (;;) {
    EoSpan pattern = take_word(&format);
    EoSpan word = take_word(&text);
    if (!pattern.size || !word.size) return fields;
    const uint8_t *percent = memchr(pattern.data, '%', pattern.size - 1);
    if (!percent) continue;
    if (word.size < pattern.size - 2) reject_word(eo, word, "as long as its format");
    EoSpan field = {word.data + (percent - pattern.data), word.size - (pattern.size - 2)};
    fields = eo_tuple_append(eo, fields, read_field(eo, percent[1], field, zero));
  }
}

EoValue eo_text_trim(Eo *eo, EoValue text) {
  EoSpan bytes = eo_span(eo, text);
  size_t start = 0;
  while (bytes.size && is_blank(bytes.data[bytes.size - 1])) bytes.size--;
  while (start < bytes.size && is_blank(bytes.data[start])) start++;
  return eo_string_part(eo, text, start, bytes.size - start);
}
