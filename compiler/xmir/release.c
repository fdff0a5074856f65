#include "xmir/release.h"

#include <stdlib.h>
#include <string.h>

/* Reads a dot and up to three digits; -1 if they are not there. */
static int read_part(const char **text) {
  size_t digits = **text == '.' ? strspn(*text + 1, "0123456789") : 0;
  if (!digits || digits > 3) return -1;
  int part = (int)strtol(*text + 1, NULL, 10);
  *text += 1 + digits;
  return part;
}

Release release_read(const char *text) {
  if (*text++ != '0') return 0;
  int minor = read_part(&text);
  int patch = read_part(&text);
  return minor > 0 && strchr(".-", *text) ? RELEASE(minor, patch < 0 ? LAST_PATCH : patch) : 0;
}
