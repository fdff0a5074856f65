/* The options of eoc, in one table that both the parser and --help read. */
#ifndef EOC_DRIVER_OPTIONS_H
#define EOC_DRIVER_OPTIONS_H

#include "driver/commands.h"

typedef struct Option Option;

struct Option {
  const char *letter, *word; /* its spellings, as "-o" and "--output"; one may be NULL */
  const char *value;         /* what --help calls its value; NULL if it takes none */
  const char *summary;       /* NULL if the option is not listed */
  OptionGroup group;
  Status (*set)(Invocation *invocation, const Option *option, const char *value);
  size_t field; /* the offset in Invocation of what `set` changes */
};

/* NULL past the last. */
const Option *option_at(size_t index);

/* With no command, only the general options apply. */
bool option_applies(const Option *option, const Command *command);

#endif
