/* The functions of atoms, as far as the normalizer knows them. */
#ifndef EOC_CALCULUS_FUNCTIONS_H
#define EOC_CALCULUS_FUNCTIONS_H

#include "calculus/machine.h"

/* What the atom's function gives for it. Fails if that function is not known. */
Phi *function_call(PhiMachine *machine, Phi *atom);

#endif
