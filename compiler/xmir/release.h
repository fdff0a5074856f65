/* The numbers of the reference's releases, such as 0.58.2. */
#ifndef EOC_XMIR_RELEASE_H
#define EOC_XMIR_RELEASE_H

/* Later releases are greater, and 0 is none. */
typedef int Release;

enum { LAST_PATCH = 999 };

#define RELEASE(minor, patch) ((minor) * (LAST_PATCH + 1) + (patch))

/* Reads `0.58.2`, or `0.58` for the last release that starts so. Gives 0 for any other text. */
Release release_read(const char *text);

#endif
