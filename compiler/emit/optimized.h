/* The IR of functions as C. */
#ifndef EOC_EMIT_OPTIMIZED_H
#define EOC_EMIT_OPTIMIZED_H

#include "emit/output.h"
#include "ssa/ssa.h"

typedef VECTOR(const Module *) Modules;

/* placement.c */

/* Gives each function and form a symbol, and a home among the modules, or NULL for the file that
 * has the program's entry. */
void place_code(Code *code, Modules modules);

/* Writes the functions and forms that have this home. */
void write_optimized(Output *output, Code *code, const Module *home);

/* functions.c. Like those of output.h, these declare what they name. */

const char *function_name(Output *output, const Function *function);
const char *thunk_code(Output *output, const Function *function);
const char *results_type(Output *output, const Function *function);
void write_function(Output *output, Function *function);

/* forms.c */

const char *form_name(Output *output, const Form *form);
const char *form_marker(Output *output, const Form *form);

/* An expression for whether a value is a record with this layout. */
const char *layout_test(Output *output, const Layout *layout, const char *value);
void write_optimized_form(Output *output, const Form *form);

/* instructions.c. The `note` of a value is its C expression, and its `mark` the number of its uses.
 */

typedef struct Speller {
  Output *output;
  size_t locals;
} Speller;

const char *c_type(Rep rep);
const char *spell(Speller *speller, const Instr *value);
const char *spell_whole(Speller *speller, const Instr *value); /* not as part of an expression */
const char *spell_site(Speller *speller, const Instr *instr);

/* Any but the end of a block. */
void write_instr(Speller *speller, Instr *instr);

#endif
