/* A field is written bare at the end of the output, and then grouped and padded where it lies. */
#include "atoms/formatter.h"

#include <math.h>

#include "data/characters.h"
#include "data/decimal.h"
#include "eo/actors.h"
#include "eo/atoms/format.h"
#include "eo/atoms/integer.h"

enum { DEFAULT_PRECISION = 6, LARGEST_COUNT = 1000000000, LONGEST_QUOTE = 40 };

static const uint8_t flags_by_letter[] = {
    ['-'] = EO_FORMAT_LEFT,       ['#'] = EO_FORMAT_POINT, ['+'] = EO_FORMAT_PLUS,
    [' '] = EO_FORMAT_SPACE,      ['0'] = EO_FORMAT_ZEROS, [','] = EO_FORMAT_GROUPS,
    ['('] = EO_FORMAT_PARENTHESES};

static _Noreturn void reject(Eo *eo, const EoSpecifier *specifier, const char *fault,
                             const char *detail) {
  EoSpan source = specifier->source;
  if (source.size > LONGEST_QUOTE) source.size = LONGEST_QUOTE;
  eo_fail(eo, "'%.*s' in the format %s%s", (int)eo_utf8_measure(source).size,
          (const char *)source.data, fault, detail);
}

static inline void check(Eo *eo, const EoSpecifier *specifier, unsigned allowed) {
  unsigned flags = specifier->flags;
  if (EO_LIKELY(!flags)) return;
  if (flags & ~allowed) reject(eo, specifier, "has a flag that does not suit it", "");
  if (flags & (EO_FORMAT_LEFT | EO_FORMAT_ZEROS) && specifier->width < 0)
    reject(eo, specifier, "needs a width", "");
  if ((flags & EO_FORMAT_LEFT && flags & EO_FORMAT_ZEROS) ||
      (flags & EO_FORMAT_PLUS && flags & EO_FORMAT_SPACE))
    reject(eo, specifier, "has flags that contradict each other", "");
}

/* How many characters a field of this length lacks. */
static size_t shortfall(const EoSpecifier *specifier, size_t length) {
  return specifier->width > 0 && (size_t)specifier->width > length
             ? (size_t)specifier->width - length
             : 0;
}

static inline void pad(EoBuilder *out, const EoSpecifier *specifier, size_t start, size_t length) {
  size_t missing = shortfall(specifier, length);
  if (missing)
    eo_builder_insert(out, specifier->flags & EO_FORMAT_LEFT ? out->size : start, ' ', missing);
}

void eo_format_text(EoBuilder *out, const EoSpecifier *specifier, EoSpan text) {
  check(out->eo, specifier, EO_FORMAT_LEFT);
  size_t length = eo_utf8_length(out->eo, text);
  if (specifier->precision >= 0 && (size_t)specifier->precision < length) {
    length = (size_t)specifier->precision;
    text.size = eo_utf8_skip(text, 0, length);
  }
  size_t start = out->size;
  eo_builder_add(out, text.data, text.size);
  pad(out, specifier, start, length);
}

static inline void write_sign(EoBuilder *out, unsigned flags, bool is_negative) {
  if (is_negative)
    eo_builder_put(out, flags & EO_FORMAT_PARENTHESES ? '(' : '-');
  else if (flags & (EO_FORMAT_PLUS | EO_FORMAT_SPACE))
    eo_builder_put(out, flags & EO_FORMAT_PLUS ? '+' : ' ');
}

static void group_thousands(EoBuilder *out, size_t digits) {
  size_t end = digits;
  while (end < out->size && eo_is_digit(out->data[end])) end++;
  for (; end > digits + 3; end -= 3) eo_builder_insert(out, end - 3, ',', 1);
}

/* Completes a number whose sign is at `start` and whose magnitude is at `digits`. */
static void finish_number(EoBuilder *out, const EoSpecifier *specifier, size_t start,
                          size_t digits) {
  if (specifier->flags & EO_FORMAT_GROUPS) group_thousands(out, digits);
  if (out->data[start] == '(') eo_builder_put(out, ')');
  if (specifier->flags & EO_FORMAT_ZEROS && eo_is_digit(out->data[digits]))
    eo_builder_insert(out, digits, '0', shortfall(specifier, out->size - start));
  pad(out, specifier, start, out->size - start);
}

void eo_format_integer(EoBuilder *out, const EoSpecifier *specifier, int64_t integer) {
  check(out->eo, specifier, ~(unsigned)EO_FORMAT_POINT);
  if (specifier->precision >= 0) reject(out->eo, specifier, "takes no precision", "");
  size_t start = out->size;
  write_sign(out, specifier->flags, integer < 0);
  size_t digits = out->size;
  eo_write_unsigned(out, integer < 0 ? 0 - (uint64_t)integer : (uint64_t)integer);
  if (specifier->flags || specifier->width > 0) finish_number(out, specifier, start, digits);
}

void eo_format_fixed(EoBuilder *out, const EoSpecifier *specifier, double number) {
  check(out->eo, specifier, ~0U);
  size_t start = out->size;
  if (!isnan(number)) write_sign(out, specifier->flags, signbit(number));
  size_t digits = out->size;
  if (isfinite(number)) {
    int precision = specifier->precision < 0 ? DEFAULT_PRECISION : specifier->precision;
    eo_write_fixed(out, fabs(number), precision);
    if (!precision && specifier->flags & EO_FORMAT_POINT) eo_builder_put(out, '.');
  } else {
    const char *name = isnan(number) ? "NaN" : "Infinity";
    eo_builder_add(out, name, strlen(name));
  }
  finish_number(out, specifier, start, digits);
}

void eo_format_signed(EoBuilder *out, const EoSpecifier *specifier, bool is_negative,
                      EoSpan magnitude) {
  check(out->eo, specifier, ~(unsigned)EO_FORMAT_GROUPS);
  size_t start = out->size;
  write_sign(out, specifier->flags, is_negative);
  size_t digits = out->size;
  eo_builder_add(out, magnitude.data, magnitude.size);
  finish_number(out, specifier, start, digits);
}

void eo_format_unsigned(EoBuilder *out, const EoSpecifier *specifier, const char *prefix,
                        EoSpan magnitude) {
  check(out->eo, specifier, EO_FORMAT_LEFT | EO_FORMAT_POINT | EO_FORMAT_ZEROS);
  if (specifier->precision >= 0) reject(out->eo, specifier, "takes no precision", "");
  size_t start = out->size;
  if (specifier->flags & EO_FORMAT_POINT) eo_builder_add(out, prefix, strlen(prefix));
  if (specifier->flags & EO_FORMAT_ZEROS)
    eo_builder_insert(out, out->size, '0',
                      shortfall(specifier, out->size - start + magnitude.size));
  eo_builder_add(out, magnitude.data, magnitude.size);
  pad(out, specifier, start, out->size - start);
}

void eo_convert_string(EoBuilder *out, const EoSpecifier *specifier, EoValue argument) {
  eo_format_text(out, specifier, eo_span_of(out->eo, argument));
}

static void convert_fixed(EoBuilder *out, const EoSpecifier *specifier, EoValue argument) {
  eo_format_fixed(out, specifier, eo_number_of(out->eo, argument));
}

void eo_convert_boolean(EoBuilder *out, const EoSpecifier *specifier, EoValue argument) {
  const char *name = eo_truth_of(out->eo, argument) ? "true" : "false";
  eo_format_text(out, specifier, (EoSpan){(const uint8_t *)name, strlen(name)});
}

void eo_convert_bytes(EoBuilder *out, const EoSpecifier *specifier, EoValue argument) {
  static const uint8_t hex[] = "0123456789ABCDEF";
  EoSpan bytes = eo_span_of(out->eo, argument);
  EoBuilder text;
  eo_builder_open(&text, out->eo);
  for (size_t i = 0; i < bytes.size; i++) {
    if (i) eo_builder_put(&text, '-');
    eo_builder_put(&text, hex[bytes.data[i] >> 4]);
    eo_builder_put(&text, hex[bytes.data[i] & 0xF]);
  }
  eo_format_text(out, specifier, eo_builder_span(&text));
}

/* The digits at `*at`, or -1 if there are none. */
static inline int read_count(Eo *eo, const uint8_t **at, const uint8_t *end) {
  int64_t count = -1;
  for (; *at < end && eo_is_digit(**at); ++*at) {
    count = (count < 0 ? 0 : count * 10) + (**at - '0');
    if (count > LARGEST_COUNT) eo_fail(eo, "a number in the format is too large");
  }
  return (int)count;
}

/* Reads what stands between a percent sign and its letter, and returns where that ends. A repeated
 * flag or a point without digits ends it early, and then fails as an unknown letter. */
static const uint8_t *read_options(Eo *eo, EoSpecifier *specifier, const uint8_t *at,
                                   const uint8_t *end) {
  const uint8_t *after = at;
  int index = read_count(eo, &after, end);
  if (index >= 0 && after < end && *after == '$') {
    specifier->index = index;
    at = after + 1;
  }
  for (; at < end; at++) {
    unsigned flag = *at < sizeof flags_by_letter ? flags_by_letter[*at] : 0;
    if (!flag) break;
    if (specifier->flags & flag) return at;
    specifier->flags |= flag;
  }
  specifier->width = read_count(eo, &at, end);
  if (end - at > 1 && at[0] == '.' && eo_is_digit(at[1])) {
    at++;
    specifier->precision = read_count(eo, &at, end);
  }
  return at;
}

/* It fills the specifier in place: to copy one whose fields were just written stalls the processor.
 */
static inline void read_specifier(Eo *eo, EoSpecifier *specifier, const uint8_t *percent,
                                  const uint8_t *end) {
  *specifier = (EoSpecifier){.index = -1, .width = -1, .precision = -1};
  const uint8_t *at = percent + 1;
  if (at < end && *at < 'A') at = read_options(eo, specifier, at, end);
  specifier->source = (EoSpan){percent, (size_t)(at - percent) + (at < end)};
  if (at == end) reject(eo, specifier, "lacks its letter", "");
  specifier->letter = *at;
}

/* Copies the format up to its next percent sign, and returns where that is. */
static inline const uint8_t *copy_literal(EoBuilder *out, const uint8_t *at, const uint8_t *end) {
  const uint8_t *start = at;
  uint8_t bits = 0;
  for (; at < end && *at != '%'; at++) bits |= *at;
  EoSpan literal = {start, (size_t)(at - start)};
  if (bits >= 0x80) eo_utf8_length(out->eo, literal);
  if (literal.size) eo_builder_add(out, literal.data, literal.size);
  return at;
}

EoValue eo_format(Eo *eo, const EoConversions *conversions, EoSpan format, EoValue tuple) {
  EoBuilder out;
  eo_builder_open(&out, eo);
  const uint8_t *end = format.data + format.size;
  size_t next = 0;
  for (const uint8_t *at = format.data; (at = copy_literal(&out, at, end)) < end; eo_poll(eo)) {
    EoSpecifier specifier;
    read_specifier(eo, &specifier, at, end);
    at += specifier.source.size;
    if (specifier.letter == '%') {
      eo_format_text(&out, &specifier, (EoSpan){at - 1, 1});
      continue;
    }
    if (specifier.letter == 'n' && conversions->has_line_break) {
      eo_builder_put(&out, '\n');
      continue;
    }
    EoConversion convert = specifier.letter < 0x80 ? conversions->of[specifier.letter] : NULL;
    if (!convert) reject(eo, &specifier, "is none of ", conversions->names);
    size_t index = specifier.index < 0 ? next++ : (size_t)specifier.index - 1;
    if (index >= eo_length(tuple)) reject(eo, &specifier, "has no argument", "");
    convert(&out, &specifier, eo_element(eo, tuple, index));
  }
  return eo_builder_string(&out);
}

static void convert_integer(EoBuilder *out, const EoSpecifier *specifier, EoValue argument) {
  double number = eo_number_of(out->eo, argument);
  if (!eo_fits_integer(number))
    reject(out->eo, specifier, "takes a number that fits in 64 bits", "");
  eo_format_integer(out, specifier, (int64_t)number);
}

EoValue eo_printf(Eo *eo, EoSpan format, EoValue tuple) {
  static const EoConversions conversions = {{['s'] = eo_convert_string,
                                             ['d'] = convert_integer,
                                             ['f'] = convert_fixed,
                                             ['x'] = eo_convert_bytes,
                                             ['b'] = eo_convert_boolean},
                                            "%s, %d, %f, %x and %b",
                                            .has_line_break = false};
  return eo_format(eo, &conversions, format, tuple);
}
