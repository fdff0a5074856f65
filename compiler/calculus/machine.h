/* Normalization, morphing and dataization, under limits. Nothing here shares code with the runtime,
 * which makes it a judge of what compiled programs do. */
#ifndef EOC_CALCULUS_MACHINE_H
#define EOC_CALCULUS_MACHINE_H

#include <setjmp.h>

#include "phi/print.h"
#include "program/library.h"

typedef struct PhiMachine {
  /* Set by the caller. */
  PhiLiterals literals;
  Diagnostics *diagnostics;
  Phi *universe;
  Library *library;  /* has the objects that the universe lacks */
  Position position; /* to blame: at first the file, then the last term that came from it */
  size_t max_steps;
  bool shows_steps;
  PhiStyle style;
  FILE *output; /* of the steps and of the program */

  size_t steps, effects, depth;
  Map objects;       /* of the library, by name */
  const char *cause; /* of the last ⊥ */
  jmp_buf failure;
} PhiMachine;

/* Both give NULL after reporting an error. */
Phi *phi_normalize(PhiMachine *machine, Phi *term);
const PhiData *phi_dataize(PhiMachine *machine, Phi *term);

/* For the functions of atoms. They may all leave through `failure`. */

/* Reduces the head of a term until it is a formation, which may be an atom, or ⊥. */
Phi *machine_resolve(PhiMachine *machine, Phi *term);
Phi *machine_morph(PhiMachine *machine, Phi *term);
PhiData machine_dataize(PhiMachine *machine, Phi *term);
_Noreturn void machine_fail(PhiMachine *machine, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Fails unless the memory that is allowed has room for so much more. */
void machine_reserve(PhiMachine *machine, size_t size);

#endif
