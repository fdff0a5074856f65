/* What --help and --version print. */
#ifndef EOC_DRIVER_HELP_H
#define EOC_DRIVER_HELP_H

#include "driver/commands.h"

/* The help of a command; with NULL, of eoc as a whole. */
void help_print(const Command *command, FILE *stream);

void help_print_version(FILE *stream);

#endif
