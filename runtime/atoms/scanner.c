/* Reading by a format, which is a row of pieces: literals and fields. A field is as long as the
 * pieces after it allow, as in a regular expression.
 *
 * Backtracking could take exponential time. Instead, a pass from the last piece to the first finds
 * every offset at which a piece and all those after it fit; a pass forward then reads the fields
 * without a wrong turn. Most texts need no first pass, since they fit at their start with every
 * field at its longest. */
#include <math.h>

#include "data/characters.h"
#include "data/decimal.h"
#include "eo/atoms/format.h"
#include "eo/atoms/text.h"
#include "instance/instance.h"

enum { LITERAL = 0 };

typedef struct Piece {
  uint8_t letter; /* of a field, or LITERAL */
  EoSpan literal;
} Piece;

typedef struct Scan {
  EoSpan text;
  Piece *pieces;
  size_t count;
  uint8_t
      *fits; /* a row of bits for each piece, with one for each offset and for the end; or NULL */
  size_t row_size;
} Scan;

/* The piece at `*offset`, which moves past it. */
static Piece read_piece(Eo *eo, EoSpan format, size_t *offset) {
  const uint8_t *at = format.data + *offset;
  size_t left = format.size - *offset;
  if (*at != '%') {
    const uint8_t *percent = memchr(at, '%', left);
    size_t size = percent ? (size_t)(percent - at) : left;
    *offset += size;
    return (Piece){LITERAL, {at, size}};
  }
  if (left == 1) eo_fail(eo, "'%%' in the format lacks its letter");
  *offset += 2;
  if (at[1] == '%') return (Piece){LITERAL, {at, 1}};
  if (at[1] == 's' || at[1] == 'd' || at[1] == 'f') return (Piece){.letter = at[1]};
  eo_fail(eo, "'%.*s' in the format is none of %%s, %%d and %%f",
          (int)eo_utf8_skip((EoSpan){at, left}, 0, 2), (const char *)at);
}

static void read_format(Eo *eo, Scan *scan, EoSpan format) {
  for (size_t offset = 0; offset < format.size; scan->count++) read_piece(eo, format, &offset);
  scan->pieces = eo_scratch(eo, scan->count, sizeof(Piece));
  for (size_t i = 0, offset = 0; i < scan->count; i++)
    scan->pieces[i] = read_piece(eo, format, &offset);
}

static bool is_sign(uint8_t byte) { return byte == '+' || byte == '-'; }

static bool is_exponent_mark(uint8_t byte) { return byte == 'e' || byte == 'E'; }

static bool is_boundary(EoSpan text, size_t offset) {
  return offset == text.size || !eo_continues_character(text.data[offset]);
}

/* Whether the pieces from this one on fit at an offset. */
static bool fits(const Scan *scan, size_t piece, size_t offset) {
  if (!is_boundary(scan->text, offset)) return false;
  return piece == scan->count || scan->fits[piece * scan->row_size + offset / 8] >> offset % 8 & 1;
}

static void set_fit(Scan *scan, size_t piece, size_t offset) {
  scan->fits[piece * scan->row_size + offset / 8] |= (uint8_t)(1U << offset % 8);
}

static void fit_literal(Scan *scan, size_t piece) {
  EoSpan literal = scan->pieces[piece].literal;
  for (size_t offset = 0; offset + literal.size <= scan->text.size; offset++)
    if (fits(scan, piece + 1, offset + literal.size) &&
        memcmp(scan->text.data + offset, literal.data, literal.size) == 0)
      set_fit(scan, piece, offset);
}

static void fit_word(Scan *scan, size_t piece) {
  bool word = false;
  for (size_t offset = scan->text.size + 1; offset-- > 0;) {
    word = fits(scan, piece + 1, offset) || (word && !eo_is_space(scan->text.data[offset]));
    if (word) set_fit(scan, piece, offset);
  }
}

/* Which parts of a number such as 1.5e-3 could start at some offset. */
typedef struct Starts {
  bool whole, point, fraction, mark, power_sign, power;
} Starts;

static void fit_number(Scan *scan, size_t piece) {
  bool is_float = scan->pieces[piece].letter == 'f';
  Starts next = {0};
  for (size_t offset = scan->text.size; offset-- > 0;) {
    uint8_t byte = scan->text.data[offset];
    bool is_digit = eo_is_digit(byte);
    bool may_end = fits(scan, piece + 1, offset + 1);
    Starts here = {.whole = is_digit && (may_end || next.whole || next.point || next.mark),
                   .point = is_float && byte == '.' && next.fraction,
                   .fraction = is_digit && (may_end || next.fraction || next.mark),
                   .mark = is_float && is_exponent_mark(byte) && (next.power_sign || next.power),
                   .power_sign = is_sign(byte) && next.power,
                   .power = is_digit && (may_end || next.power)};
    if (here.whole || (is_sign(byte) && next.whole)) set_fit(scan, piece, offset);
    next = here;
  }
}

/* Where the digits at an offset end, which may follow a sign; or `otherwise`, without any. */
static size_t past_digits(EoSpan text, size_t offset, bool takes_sign, size_t otherwise) {
  size_t first = offset + (takes_sign && offset < text.size && is_sign(text.data[offset]));
  for (offset = first; offset < text.size && eo_is_digit(text.data[offset]);) offset++;
  return offset > first ? offset : otherwise;
}

/* Where a field that starts at an offset would end if nothing had to follow it. Only a word may be
 * empty. */
static size_t longest_field(EoSpan text, size_t offset, uint8_t letter) {
  if (letter == 's') {
    while (offset < text.size && !eo_is_space(text.data[offset])) offset++;
    return offset;
  }
  size_t end = past_digits(text, offset, true, offset);
  if (end == offset || letter == 'd') return end;
  if (end < text.size && text.data[end] == '.') end = past_digits(text, end + 1, false, end);
  if (end < text.size && is_exponent_mark(text.data[end]))
    end = past_digits(text, end + 1, true, end);
  return end;
}

static bool fits_greedily(const Scan *scan) {
  EoSpan text = scan->text;
  size_t offset = 0;
  for (const Piece *piece = scan->pieces; piece < scan->pieces + scan->count; piece++) {
    if (piece->letter == LITERAL) {
      if (!eo_text_starts_with(piece->literal, (EoSpan){text.data + offset, text.size - offset}))
        return false;
      offset += piece->literal.size;
      continue;
    }
    size_t start = offset;
    offset = longest_field(text, start, piece->letter);
    if (offset == start && piece->letter != 's') return false;
  }
  return true;
}

static size_t field_end(const Scan *scan, size_t piece, size_t offset) {
  uint8_t letter = scan->pieces[piece].letter;
  size_t end = longest_field(scan->text, offset, letter);
  if (!scan->fits) return end;
  while (!fits(scan, piece + 1, end) || (letter == 'f' && !eo_is_digit(scan->text.data[end - 1])))
    end--;
  return end;
}

static double read_integer(Eo *eo, EoSpan field) {
  int sign = *field.data == '-' ? -1 : 1;
  int64_t integer = 0;
  for (size_t i = is_sign(*field.data); i < field.size; i++)
    if (__builtin_mul_overflow(integer, 10, &integer) ||
        __builtin_add_overflow(integer, sign * (field.data[i] - '0'), &integer))
      eo_fail(eo, "the integer that %%d read does not fit in 64 bits");
  return (double)integer;
}

static EoValue field_value(Eo *eo, uint8_t letter, EoSpan field) {
  if (letter == 's') return eo_string_copy(eo, field.data, field.size);
  return eo_box(letter == 'd' ? read_integer(eo, field) : eo_read_decimal(eo, field));
}

static EoValue read_fields(Eo *eo, const Scan *scan, size_t offset) {
  EoValue fields = EO_VALUE(&eo_empty_tuple);
  for (size_t i = 0; i < scan->count; i++) {
    Piece piece = scan->pieces[i];
    if (piece.letter == LITERAL) {
      offset += piece.literal.size;
      continue;
    }
    EoSpan field = {scan->text.data + offset, field_end(scan, i, offset) - offset};
    fields = eo_tuple_append(eo, fields, field_value(eo, piece.letter, field));
    offset += field.size;
  }
  return fields;
}

/* A search for a word starts after white space, where it would find only an empty one. */
static size_t start_of_search(const Scan *scan) {
  size_t offset = 0;
  if (scan->count && scan->pieces->letter == 's')
    while (offset < scan->text.size && eo_is_space(scan->text.data[offset])) offset++;
  return offset;
}

EoValue eo_scanf(Eo *eo, EoSpan format, EoSpan text, bool searches) {
  eo_utf8_length(eo, format);
  eo_utf8_length(eo, text);
  Scan scan = {.text = text, .row_size = text.size / 8 + 1};
  read_format(eo, &scan, format);
  size_t first = searches ? start_of_search(&scan) : 0;
  if (!first && fits_greedily(&scan)) return read_fields(eo, &scan, 0);
  scan.fits = eo_scratch(eo, scan.count, scan.row_size);
  for (size_t i = scan.count; i-- > 0; eo_poll(eo)) {
    switch (scan.pieces[i].letter) {
    case LITERAL: fit_literal(&scan, i); break;
    case 's': fit_word(&scan, i); break;
    default: fit_number(&scan, i);
    }
  }
  for (size_t offset = first; offset <= (searches ? text.size : 0); offset++)
    if (fits(&scan, 0, offset)) return read_fields(eo, &scan, offset);
  return EO_VALUE(&eo_empty_tuple);
}

double eo_scan_number(Eo *eo, EoSpan text, bool searches) {
  size_t start = 0;
  while (searches && start < text.size && longest_field(text, start, 'd') == start) start++;
  EoSpan field = {text.data + start, longest_field(text, start, 'f') - start};
  return field.size && (searches || field.size == text.size) ? eo_read_decimal(eo, field)
                                                             : (double)NAN;
}
