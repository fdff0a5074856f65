/* One line on a terminal that says what a build is doing, once that has taken a second. A process
 * has one terminal, so the state is the module's own. */
#ifndef EOC_SOURCE_PROGRESS_H
#define EOC_SOURCE_PROGRESS_H

#include <stdbool.h>
#include <stdio.h>

/* Whether the stream is a terminal that obeys escape sequences. */
bool is_capable_terminal(FILE *stream);

/* Does nothing unless standard error is such a terminal. */
void progress_start(void);

/* Erases the line for good. */
void progress_stop(void);

/* While this holds, all that goes to the terminal must go through progress_write. */
bool progress_is_on(void);

/* What is going on from now. */
void progress_say(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Erases the line and writes the text; the line comes back below it. */
void progress_write(const char *text, size_t length, FILE *stream);

#endif
