/* One C file under construction. Code asks it for the names of the things that it uses, and it
 * declares each of them once, ahead of the code. */
#ifndef EOC_EMIT_OUTPUT_H
#define EOC_EMIT_OUTPUT_H

#include "emit/products.h"
#include "emit/writer.h"
#include "ir/ir.h"

typedef struct Output {
  Ir *ir;
  Arena *arena;
  bool is_library; /* of the standard objects: it has no places to blame, and sees every atom */
  bool has_stops;  /* each EO line has code for a breakpoint, which runs when the line does */
  Writer declarations, code;
  Map declared;
  Imports imports;
  size_t literals;
} Output;

Output *output_open(Ir *ir, bool is_library);
CFile output_close(Output *output, const char *name, const char *title);

/* Writes a line among the declarations, unless it is there already. */
void output_declare(Output *output, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Each of these is a C expression: a pointer to a site, a form or a code, or a value. The site is
 * the expression's place and, if given, the name of an attribute; the expression may be NULL. */
const char *output_site(Output *output, const Expr *expr, const Name *name);
const char *output_place(Output *output, Position place, const Name *name);
const char *output_form(Output *output, const Formation *formation);
const char *output_thunk(Output *output, const Expr *expr);
const char *output_literal(Output *output, const Expr *literal);

/* A static tuple of static values. */
const char *output_tuple(Output *output, Strings items);
const char *output_bindings(Output *output, const Expr *application);

/* The name of the EoFunction that resolves a bound attribute. */
const char *output_resolver(Output *output, const Attribute *attribute);

/* A count and an array of lazy values, as two arguments. */
const char *output_array(Output *output, Strings values);

#endif
