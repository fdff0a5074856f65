/* The operating system: its name, the environment, and calls by name. */
#ifndef EO_ATOMS_SYSTEM_H
#define EO_ATOMS_SYSTEM_H

#include "eo/actors.h"

EoValue eo_os_name(Eo *eo);

/* Empty if the variable is not set. */
EoValue eo_environment_variable(Eo *eo, EoSpan name);
bool eo_environment_has(Eo *eo, EoSpan name);

/* Since the start of 1970, in UTC. */
int64_t eo_clock_milliseconds(Eo *eo);

/* The result is a copy of `posix.return`. The tuple `fields` has the names under which an endpoint
 * holds its family, port and address. */
EoValue eo_posix_call(Eo *eo, EoSpan name, EoValue arguments, EoValue posix, EoValue fields);

/* Fails, as libeo runs on POSIX systems only. */
EoValue eo_win32_call(Eo *eo, EoSpan name);

#endif
