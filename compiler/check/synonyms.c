#include "check/synonyms.h"

#include <string.h>

static const struct {
  const char *written, *name;
} SYNONYMS[] = {
    {"add", "plus"},
    {"sub", "minus"},
    {"subtract", "minus"},
    {"mul", "times"},
    {"multiply", "times"},
    {"divide", "div"},
    {"equals", "eq"},
    {"less", "lt"},
    {"greater", "gt"},
    {"le", "lte"},
    {"ge", "gte"},
    {"get", "at"},
    {"size", "length"},
    {"count", "length"},
    {"append", "with"},
    {"push", "with"},
    {"add", "with"},
    {"fold", "reduced"},
    {"for-each", "each"},
    {"foreach", "each"},
    {"upper", "up-cased"},
    {"lower", "low-cased"},
    {"strip", "trimmed"},
    {"substring", "slice"},
    {"to-string", "as-decimal"},
    {"as-string", "as-decimal"},
};

bool is_synonym(const char *written, const char *name) {
  for (size_t i = 0; i < sizeof SYNONYMS / sizeof *SYNONYMS; i++)
    if (strcmp(SYNONYMS[i].written, written) == 0 && strcmp(SYNONYMS[i].name, name) == 0)
      return true;
  return false;
}
