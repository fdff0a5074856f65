/* The atoms of files.h and streams.h for a library in which a refusal is a value. Each gives a
 * tuple of two: whether it was done, and then its result or the message of the refusal. */
#ifndef EO_ATOMS_ATTEMPTS_H
#define EO_ATOMS_ATTEMPTS_H

#include "eo/data.h"

EoValue eo_attempt_touch(Eo *eo, EoSpan path);
EoValue eo_attempt_delete(Eo *eo, EoSpan path);
EoValue eo_attempt_move(Eo *eo, EoSpan path, EoSpan target);
EoValue eo_attempt_make_directory(Eo *eo, EoSpan path);
EoValue eo_attempt_delete_directory(Eo *eo, EoSpan path);
EoValue eo_attempt_open(Eo *eo, EoSpan mode, EoSpan path);

EoValue eo_attempt_connect(Eo *eo, EoSpan address, double port);
EoValue eo_attempt_listen(Eo *eo, EoSpan address, double port);
EoValue eo_attempt_accept(Eo *eo, double listener);
EoValue eo_attempt_send(Eo *eo, double handle, EoSpan bytes);
EoValue eo_attempt_receive(Eo *eo, double handle, double size);

#endif
