/* What the C of the standard library includes: the prototype of every atom, against which the C
 * compiler checks the signatures in the `+atom` metas. */
#ifndef EO_LIBRARY_H
#define EO_LIBRARY_H

#include "eo/atoms/attempts.h"
#include "eo/atoms/cells.h"
#include "eo/atoms/console.h"
#include "eo/atoms/control.h"
#include "eo/atoms/exit.h"
#include "eo/atoms/files.h"
#include "eo/atoms/format.h"
#include "eo/atoms/lines.h"
#include "eo/atoms/objects.h"
#include "eo/atoms/paths.h"
#include "eo/atoms/printf.h"
#include "eo/atoms/regex.h"
#include "eo/atoms/show.h"
#include "eo/atoms/streams.h"
#include "eo/atoms/string.h"
#include "eo/atoms/system.h"
#include "eo/atoms/text.h"
#include "eo/atoms/uri.h"
#include "eo/atoms/words.h"
#include "eo/program.h"

#endif
