/* The formatter that the editions share. It reads Java's specifiers,
 * `%[index$][flags][width][.precision]letter`; an edition says what each letter does. */
#ifndef EO_ATOMS_FORMATTER_H
#define EO_ATOMS_FORMATTER_H

#include "data/builder.h"

typedef enum EoFormatFlag {
  EO_FORMAT_LEFT = 1 << 0,        /* - */
  EO_FORMAT_POINT = 1 << 1,       /* # */
  EO_FORMAT_PLUS = 1 << 2,        /* + */
  EO_FORMAT_SPACE = 1 << 3,       /* a space */
  EO_FORMAT_ZEROS = 1 << 4,       /* 0 */
  EO_FORMAT_GROUPS = 1 << 5,      /* , */
  EO_FORMAT_PARENTHESES = 1 << 6, /* ( */
} EoFormatFlag;

typedef struct EoSpecifier {
  EoSpan source;
  unsigned flags;
  int index, width, precision; /* each is -1 if absent */
  uint8_t letter;
} EoSpecifier;

/* Writes an argument, which is resolved, through one of the functions below. */
typedef void (*EoConversion)(EoBuilder *out, const EoSpecifier *specifier, EoValue argument);

/* The conversion of each ASCII letter, or NULL. */
typedef struct EoConversions {
  EoConversion of[128];
  const char *names;   /* for the error about any other */
  bool has_line_break; /* `%n`, which takes no argument */
} EoConversions;

EoValue eo_format(Eo *eo, const EoConversions *conversions, EoSpan format, EoValue tuple);

/* Each of these applies the flags, width and precision, and fails if one does not suit it. */
void eo_format_text(EoBuilder *out, const EoSpecifier *specifier, EoSpan text);
void eo_format_integer(EoBuilder *out, const EoSpecifier *specifier, int64_t integer);
void eo_format_fixed(EoBuilder *out, const EoSpecifier *specifier, double number);

/* The same for a number whose magnitude is written already. The flag `#` asks for the prefix. */
void eo_format_signed(EoBuilder *out, const EoSpecifier *specifier, bool is_negative,
                      EoSpan magnitude);
void eo_format_unsigned(EoBuilder *out, const EoSpecifier *specifier, const char *prefix,
                        EoSpan magnitude);

/* The conversions that take their argument for its bytes. */
void eo_convert_string(EoBuilder *out, const EoSpecifier *specifier, EoValue argument);
void eo_convert_boolean(EoBuilder *out, const EoSpecifier *specifier, EoValue argument);
void eo_convert_bytes(EoBuilder *out, const EoSpecifier *specifier, EoValue argument);

#endif
