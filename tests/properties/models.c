#include "models.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

__extension__ typedef __int128 Wide;

static uint64_t word_in(const Bytes *bytes) {
  uint64_t word = 0;
  for (size_t i = 0; i < bytes->size; i++) word = word << 8 | bytes->data[i];
  return word;
}

static double number_in(const Bytes *bytes) { return (EoDouble){.bits = word_in(bytes)}.number; }

static Verdict give_word(const Question *q, uint64_t word, size_t size) {
  bytes_add_word(q->answer, word, size);
  return GIVES;
}

static Verdict give_truth(const Question *q, bool truth) { return give_word(q, truth, 1); }

static Verdict give_number(const Question *q, double number) {
  uint64_t bits = isnan(number) ? UINT64_C(0x7FF8) << 48 : (EoDouble){.number = number}.bits;
  return give_word(q, bits, sizeof bits);
}

static Verdict give_bytes(const Question *q, const void *data, size_t size) {
  bytes_add(q->answer, data, size);
  return GIVES;
}

/* Numbers */

#define X number_in(q->a)
#define Y number_in(q->b)

static bool is_whole(double number) { return isfinite(number) && number == floor(number); }

static Verdict digits(const Question *q) {
  if (!isfinite(X)) return FAILS;
  if (fabs(X) >= 0x1p64) return SUCCEEDS;
  char text[32];
  return give_bytes(q, text, (size_t)snprintf(text, sizeof text, "%.0f", trunc(X) + 0.0));
}

/* C rounds the exact value, and so differs at a tie and very near one. */
static Verdict fixed(const Question *q) {
  if (!isfinite(X) || Y < 0) return FAILS;
  double units = fmod(fabs(X), 1) * pow(10, Y);
  bool loses_sign = X < 0 && X > -1 && units < 0.5;
  if (fabs(X) >= 0x1p64 || fabs(units - floor(units) - 0.5) < 1e-6) return SUCCEEDS;
  char text[40];
  return give_bytes(q, text,
                    (size_t)snprintf(text, sizeof text, "%.*f", (int)Y, loses_sign ? 0 : X));
}

/* Sized integers */

static size_t width_of(const Question *q) { return strtoul(q->title + 1, NULL, 10) / 8; }

static Wide integer_in(const Question *q, const Bytes *bytes) {
  bool is_negative = q->title[0] == 'i' && bytes->data[0] >= 0x80;
  return (Wide)word_in(bytes) - (is_negative ? (Wide)1 << 8 * bytes->size : 0);
}

#define I integer_in(q, q->a)
#define J integer_in(q, q->b)

static Verdict give_wrapped(const Question *q, Wide integer) {
  return give_word(q, (uint64_t)integer, width_of(q));
}

static Verdict give_fitting(const Question *q, Wide integer) {
  Wide bound = (Wide)1 << (8 * width_of(q) - 1);
  return integer >= -bound && integer < bound ? give_wrapped(q, integer) : FAILS;
}

/* Bytes */

static Verdict slice(const Question *q) {
  double start = number_in(q->b);
  double size = number_in(q->c);
  if (start < 0 || size < 0 || start + size > (double)q->a->size) return FAILS;
  return give_bytes(q, q->a->data + (size_t)start, (size_t)size);
}

static Verdict bitwise(const Question *q, char operation) {
  for (size_t i = 0; i < q->a->size; i++) {
    unsigned a = q->a->data[i];
    unsigned b = operation == '~' ? 0xFF : q->b->data[i];
    give_word(q, operation == '&' ? a & b : operation == '|' ? a | b : a ^ b, 1);
  }
  return GIVES;
}

static Verdict shift(const Question *q, double right) {
  if (isnan(right)) return UNSPECIFIED;
  for (size_t to = 0; to < 8 * q->a->size; to++) {
    double from = (double)to - trunc(right);
    if (to % 8 == 0) give_word(q, 0, 1);
    if (from < 0 || from >= 8 * (double)q->a->size) continue;
    unsigned bit = q->a->data[(size_t)from / 8] >> (7 - (size_t)from % 8) & 1;
    q->answer->data[to / 8] |= (uint8_t)(bit << (7 - to % 8));
  }
  return GIVES;
}

static bool stands_at(const Bytes *whole, const Bytes *part, size_t at) {
  return at <= whole->size && part->size <= whole->size - at &&
         memcmp(whole->data + at, part->data, part->size) == 0;
}

/* Text */

/* How many bytes the character at an offset has; 0 if it is invalid. */
static size_t character_at(const Bytes *text, size_t at) {
  static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  uint8_t first = text->data[at];
  if (first < 0x80) return 1;
  size_t size = first < 0xC0 ? 0 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : first < 0xF8 ? 4 : 0;
  uint32_t code = first & 0x7FU >> size;
  for (size_t i = 1; i < size; i++) {
    if (at + i == text->size || text->data[at + i] >> 6 != 2) return 0;
    code = code << 6 | (text->data[at + i] & 0x3F);
  }
  return code < least[size] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : size;
}

/* Where each character starts, and then where the text ends. */
typedef struct Characters {
  size_t starts[LONGEST_BYTES + 1], count;
  bool are_valid;
} Characters;

static Characters characters_of(const Bytes *text) {
  Characters found = {.are_valid = true};
  for (size_t at = 0; at < text->size && found.are_valid;) {
    found.are_valid = character_at(text, at);
    found.starts[++found.count] = at += character_at(text, at);
  }
  return found;
}

static Verdict length(const Question *q) {
  Characters text = characters_of(q->a);
  return text.are_valid ? give_number(q, (double)text.count) : FAILS;
}

static Verdict substring(const Question *q) {
  Characters text = characters_of(q->a);
  double start = number_in(q->b);
  double end = start + number_in(q->c);
  if (!text.are_valid || (end == start && start > (double)text.count)) return UNSPECIFIED;
  if (start < 0 || end < start || end > (double)text.count) return FAILS;
  size_t offset = text.starts[(size_t)start];
  return give_bytes(q, q->a->data + offset, text.starts[(size_t)end] - offset);
}

typedef enum Search { FIRST, LAST, ANYWHERE } Search;

static Verdict search(const Question *q, Search search) {
  Characters text = characters_of(q->a);
  if (!text.are_valid || !characters_of(q->b).are_valid) return UNSPECIFIED;
  double found = -1;
  for (size_t i = 0; i <= text.count; i++)
    if (stands_at(q->a, q->b, text.starts[i]) && (found < 0 || search == LAST)) found = (double)i;
  return search == ANYWHERE ? give_truth(q, found >= 0) : give_number(q, found);
}

/* Only for one word, with nothing that C alone would read. */
static Verdict reading(const Question *q) {
  char text[LONGEST_BYTES + 1] = "";
  memcpy(text, q->a->data, q->a->size);
  if (strspn(text, "0123456789+-.eE") != q->a->size) return UNSPECIFIED;
  char *end = NULL;
  double number = strtod(text, &end);
  return end == text || *end ? FAILS : give_number(q, number);
}

static Verdict change_case(const Question *q, char from, char to) {
  for (size_t i = 0; i < q->a->size; i++) {
    int byte = q->a->data[i];
    if (byte >= 0x80) return UNSPECIFIED;
    give_word(q, (uint64_t)(byte >= from && byte < from + 26 ? byte - from + to : byte), 1);
  }
  return GIVES;
}

#define MODELS(M)                                                                                  \
  M(any, UNSPECIFIED)                                                                              \
  M(succeeds, SUCCEEDS)                                                                            \
  M(sum, give_number(q, X + Y))                                                                    \
  M(difference, give_number(q, X - Y))                                                             \
  M(product, give_number(q, (X) * (Y)))                                                            \
  M(quotient, give_number(q, X / Y))                                                               \
  M(strict_quotient, Y == 0 ? FAILS : give_number(q, X / Y))                                       \
  M(remainder, Y == 0 ? FAILS : give_number(q, fmod(X, Y)))                                        \
  M(power, give_number(q, fabs(X) == 1 && !isfinite(Y) ? NAN : pow(X, Y)))                         \
  M(less, give_truth(q, X < Y))                                                                    \
  M(at_most, give_truth(q, X <= Y))                                                                \
  M(greater, give_truth(q, X > Y))                                                                 \
  M(at_least, give_truth(q, X >= Y))                                                               \
  M(equal, give_truth(q, X == Y))                                                                  \
  M(equal_unless_nan, isnan(X) ? SUCCEEDS : give_truth(q, X == Y))                                 \
  M(is_nan, give_truth(q, q->a->size == 8 && isnan(X)))                                            \
  M(is_finite, give_truth(q, q->a->size == 8 && isfinite(X)))                                      \
  M(is_integer, give_truth(q, q->a->size == 8 && is_whole(X)))                                     \
  M(floor, give_number(q, floor(X)))                                                               \
  M(truncation, give_number(q, X == 0 ? X : trunc(X) + 0.0))                                       \
  M(magnitude, give_number(q, fabs(X)))                                                            \
  M(root, give_number(q, sqrt(X)))                                                                 \
  M(logarithm, give_number(q, log(X)))                                                             \
  M(exponential, give_number(q, exp(X)))                                                           \
  M(sine, give_number(q, sin(X)))                                                                  \
  M(cosine, give_number(q, cos(X)))                                                                \
  M(arc_sine, give_number(q, asin(X)))                                                             \
  M(arc_cosine, give_number(q, acos(X)))                                                           \
  M(digits, digits(q))                                                                             \
  M(fixed, fixed(q))                                                                               \
  M(wrapped_sum, give_wrapped(q, I + J))                                                           \
  M(wrapped_difference, give_wrapped(q, I - J))                                                    \
  M(wrapped_product, give_wrapped(q, (uint64_t)((uint64_t)(I) * (uint64_t)(J))))                   \
  M(wrapped_quotient, J == 0 ? FAILS : give_wrapped(q, I / J))                                     \
  M(wrapped_remainder, J == 0 ? FAILS : give_wrapped(q, I % J))                                    \
  M(wrapped_opposite, give_wrapped(q, -I))                                                         \
  M(order, give_word(q, (uint64_t)((I < J) << 24 | (I <= J) << 16 | (I > J) << 8 | (I >= J)), 4))  \
  M(value, give_number(q, (double)I))                                                              \
  M(narrowed, give_fitting(q, I))                                                                  \
  M(converted, fabs(X) <= 0x1p63 ? give_fitting(q, (Wide)X) : FAILS)                               \
  M(saturated,                                                                                     \
    isfinite(X) ? give_fitting(q, X >= 0x1p63 ? INT64_MAX : (Wide)fmax(X, -0x1p63)) : FAILS)       \
  M(same_bytes, give_truth(q, q->a->size == q->b->size && stands_at(q->a, q->b, 0)))               \
  M(concatenation, (give_bytes(q, q->a->data, q->a->size), give_bytes(q, q->b->data, q->b->size))) \
  M(slice, slice(q))                                                                               \
  M(conjunction, bitwise(q, '&'))                                                                  \
  M(disjunction, bitwise(q, '|'))                                                                  \
  M(exclusion, bitwise(q, '^'))                                                                    \
  M(inversion, bitwise(q, '~'))                                                                    \
  M(right, shift(q, Y))                                                                            \
  M(left, shift(q, -Y))                                                                            \
  M(length, length(q))                                                                             \
  M(substring, substring(q))                                                                       \
  M(first_index, search(q, FIRST))                                                                 \
  M(last_index, search(q, LAST))                                                                   \
  M(contains, search(q, ANYWHERE))                                                                 \
  M(starts_with, give_truth(q, stands_at(q->a, q->b, 0)))                                          \
  M(ends_with, give_truth(q, stands_at(q->a, q->b, q->a->size - q->b->size)))                      \
  M(reading, reading(q))                                                                           \
  M(upper, change_case(q, 'a', 'A'))                                                               \
  M(lower, change_case(q, 'A', 'a'))                                                               \
  M(rejoined, q->b->size &&characters_of(q->a).are_valid &&characters_of(q->b).are_valid           \
                  ? give_bytes(q, q->a->data, q->a->size)                                          \
                  : UNSPECIFIED)

#define DEFINE(name, verdict)                                                                      \
  static Verdict model_##name(const Question *q __attribute__((unused))) { return verdict; }
MODELS(DEFINE)

Model model_named(const char *name) {
#define ROW(name, verdict) {#name, model_##name},
  static const struct {
    const char *name;
    Model model;
  } models[] = {MODELS(ROW)};
  for (size_t i = 0; i < sizeof models / sizeof *models; i++)
    if (strcmp(models[i].name, name) == 0) return models[i].model;
  return NULL;
}
