/* Core XMIR to terms. */
#ifndef EOC_CALCULUS_LIFT_H
#define EOC_CALCULUS_LIFT_H

#include "phi/literal.h"
#include "program/program.h"

/* The universe of a program's own objects. It decorates `entry`, unless that is NULL. */
PhiProgram phi_lift_program(Arena *arena, Program *program, const Unit *entry);

/* An object of the library, with the members of its package as attributes. */
Phi *phi_lift_unit(PhiLiterals literals, const Unit *unit);

#endif
