/* The words of the command line to an Invocation. Options may stand before or after the command
 * and among its operands; a value is the next word, or attached as in `-Ilib` and `--main=app`. */
#ifndef EOC_DRIVER_COMMAND_LINE_H
#define EOC_DRIVER_COMMAND_LINE_H

#include "driver/invocation.h"

/* `words` follow the program's name and end in NULL. */
Status command_line_parse(Invocation *invocation, char *const *words);

#endif
