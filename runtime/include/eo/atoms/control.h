/* Sequences and errors. */
#ifndef EO_ATOMS_CONTROL_H
#define EO_ATOMS_CONTROL_H

#include "eo/actors.h"

EoValue eo_seq(Eo *eo, EoValue steps);

/* The result of the first case whose condition holds, or else `otherwise`; without cases,
 * `refusal`. Those two are lazy. */
EoValue eo_switch(Eo *eo, EoValue cases, EoValue refusal, EoValue otherwise);
EoValue eo_error(Eo *eo, EoValue payload);

/* One that it has not given before. */
double eo_fresh_number(Eo *eo);

/* All three are lazy. */
EoValue eo_try(Eo *eo, EoValue body, EoValue catcher, EoValue last);

/* The functions below give typed data; see typed.h. */

/* eo_seq whose steps may be arrays. Without a step it is false. */
EoValue eo_seq_typed(Eo *eo, EoValue steps);

/* eo_try that lets a jump pass. */
EoValue eo_try_typed(Eo *eo, EoValue body, EoValue catcher, EoValue last);

/* Applies the body to 0, 1, 2 and so on while a new copy of the condition, which has one void, is
 * true. Gives the datum of the last turn, or false. */
EoValue eo_loop(Eo *eo, EoValue condition, EoValue body, EoValue zero);

/* Dataizes the body, applied to the token, until it ends or jumps forward. A jump is an attribute
 * of the token that raises itself: it has `jump…`, and if it goes forward, a void for the result.
 */
EoValue eo_goto(Eo *eo, EoValue body, EoValue token);
EoValue eo_jump(Eo *eo, EoValue jump, EoValue token);

#endif
