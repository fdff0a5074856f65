/* The options of the official eoc, the one for the JVM, that take more than storing a value. */
#ifndef EOC_DRIVER_HABITS_H
#define EOC_DRIVER_HABITS_H

#include "driver/options.h"

/* The options that --help leaves out, since they change little or nothing. NULL past the last. */
const Option *habit_at(size_t index);

/* Sets the limit of the program that is run, for --stack and --heap. */
Status habit_set_limit(Invocation *invocation, const Option *option, const char *value);

/* Obeys --dir and --clean, which precede the command. */
Status habits_prepare(const Invocation *invocation);

#endif
