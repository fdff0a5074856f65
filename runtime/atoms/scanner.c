/* sscanf. A format is a row of pieces, literals and fields. It may fit anywhere in the text, and a
 * field is as long as the pieces after it allow, as if a regular expression searched for it.
 *
 * Backtracking could take exponential time. Instead, a pass from the last piece to the first finds
 * every offset at which a piece and all those after it fit; a pass forward then reads the fields
 * without a wrong turn. Most texts need no first pass, since they fit at their start with every
 * field at its longest. */
#include "data/characters.h"
#include "data/decimal.h"
#include "eo/atoms/format.h"
#include "eo/atoms/text.h"
#include "instance/instance.h"

enum { LITERAL = 0, LONGEST_QUOTE = 60 };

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
  for (size_t offset = scan->text.size; offset-- > 0;) {
    word = !eo_is_space(scan->text.data[offset]) && (word || fits(scan, piece + 1, offset + 1));
    if (word) set_fit(scan, piece, offset);
  }
}

/* Each flag tells whether that part of a number could start at the offset after this one. */
static void fit_number(Scan *scan, size_t piece) {
  bool takes_fraction = scan->pieces[piece].letter == 'f';
  bool whole = false;
  bool point = false;
  bool fraction = false;
  for (size_t offset = scan->text.size; offset-- > 0;) {
    uint8_t byte = scan->text.data[offset];
    bool may_end = fits(scan, piece + 1, offset + 1);
    bool sign = is_sign(byte) && whole;
    whole = eo_is_digit(byte) && (may_end || whole || point);
    point = takes_fraction && byte == '.' && fraction;
    fraction = eo_is_digit(byte) && (may_end || fraction);
    if (sign || whole) set_fit(scan, piece, offset);
  }
}

static size_t skip_digits(EoSpan text, size_t offset) {
  while (offset < text.size && eo_is_digit(text.data[offset])) offset++;
  return offset;
}

/* Where a field that starts at an offset would end if nothing had to follow it. */
static size_t longest_field(EoSpan text, size_t offset, uint8_t letter) {
  if (letter == 's') {
    while (offset < text.size && !eo_is_space(text.data[offset])) offset++;
    return offset;
  }
  offset = skip_digits(text, offset + is_sign(text.data[offset]));
  bool has_fraction = letter == 'f' && offset + 1 < text.size && text.data[offset] == '.' &&
                      eo_is_digit(text.data[offset + 1]);
  return has_fraction ? skip_digits(text, offset + 1) : offset;
}

static bool fits_greedily(const Scan *scan) {
  EoSpan text = scan->text;
  size_t offset = 0;
  for (const Piece *piece = scan->pieces; piece < scan->pieces + scan->count; piece++) {
    if (offset == text.size) return false;
    if (piece->letter == LITERAL) {
      if (!eo_text_starts_with(piece->literal, (EoSpan){text.data + offset, text.size - offset}))
        return false;
      offset += piece->literal.size;
      continue;
    }
    size_t body = offset + (piece->letter != 's' && is_sign(text.data[offset]));
    offset = longest_field(text, offset, piece->letter);
    if (offset == body || (piece->letter != 's' && !eo_is_digit(text.data[body]))) return false;
  }
  return true;
}

static size_t field_end(const Scan *scan, size_t piece, size_t offset) {
  uint8_t letter = scan->pieces[piece].letter;
  size_t end = longest_field(scan->text, offset, letter);
  if (!scan->fits) return end;
  while (!fits(scan, piece + 1, end) || (letter == 'f' && scan->text.data[end - 1] == '.')) end--;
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

/* The format may start at any offset up to `last_start`. */
static EoValue scan_text(Eo *eo, EoSpan format, EoSpan text, size_t last_start) {
  eo_utf8_length(eo, format);
  eo_utf8_length(eo, text);
  Scan scan = {.text = text, .row_size = text.size / 8 + 1};
  read_format(eo, &scan, format);
  if (fits_greedily(&scan)) return read_fields(eo, &scan, 0);
  scan.fits = eo_scratch(eo, scan.count, scan.row_size);
  for (size_t i = scan.count; i-- > 0; eo_poll(eo)) {
    switch (scan.pieces[i].letter) {
    case LITERAL: fit_literal(&scan, i); break;
    case 's': fit_word(&scan, i); break;
    default: fit_number(&scan, i);
    }
  }
  for (size_t offset = 0; offset <= last_start; offset++)
    if (fits(&scan, 0, offset)) return read_fields(eo, &scan, offset);
  return EO_VALUE(&eo_empty_tuple);
}

EoValue eo_sscanf(Eo *eo, EoSpan format, EoSpan text) {
  return scan_text(eo, format, text, text.size);
}
EoValue eo_scanf(Eo *eo, EoSpan format, EoSpan text) { return scan_text(eo, format, text, 0); }

double eo_scan_number(Eo *eo, EoSpan text) {
  size_t start = 0;
  while (start < text.size && !eo_is_digit(text.data[start])) start++;
  if (start == text.size) {
    EoSpan quote = {text.data, text.size < LONGEST_QUOTE ? text.size : LONGEST_QUOTE};
    eo_fail(eo, "there is no number in the text \"%.*s\"%s", (int)eo_utf8_measure(quote).size,
            (const char *)text.data, quote.size < text.size ? "..." : "");
  }
  if (start && is_sign(text.data[start - 1])) start--;
  return eo_read_decimal(eo, (EoSpan){text.data + start, longest_field(text, start, 'f') - start});
}
