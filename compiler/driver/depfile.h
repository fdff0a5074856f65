/* What a build read, as rules for Make and Ninja. */
#ifndef EOC_DRIVER_DEPFILE_H
#define EOC_DRIVER_DEPFILE_H

#include "driver/pipeline.h"

/* Writes the file that --depfile names, if it does. Returns false after reporting an error. */
bool depfile_write(const Build *build, const char *product);

#endif
