/* Terms as text that phi_parse reads back. */
#ifndef EOC_PHI_PRINT_H
#define EOC_PHI_PRINT_H

#include <stdio.h>

#include "phi/literal.h"

typedef struct PhiStyle {
  bool no_sugar, ascii;
} PhiStyle;

/* The program and its metas, in lines of about 100 columns. The time is that of the term's size as
 * a tree. */
void phi_print(const PhiProgram *program, PhiStyle style, FILE *stream);

/* The term on one line, cut short with an ellipsis after `width` characters. */
const char *phi_line(PhiLiterals literals, const Phi *term, PhiStyle style, size_t width);

#endif
