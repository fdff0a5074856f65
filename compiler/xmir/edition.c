#include "xmir/edition.h"

#include <string.h>

#include "xmir/passes.h"

static const char *const passes_0_58[] = {
    "check-metas", "fold-methods",   "check-syntax",  "expand-constants",
    "float-names", "expand-aliases", "resolve-names", "expand-tuples",
    "roll-bases",  "decorate",       PASS_PUBLISH,    "check-objects",
    "report-cti",  "flatten-tuples", PASS_CORE,       NULL,
};

static const Role roles_0_58[] = {
    {"bytes", "org.eolang.bytes"},
    {"number", "org.eolang.number"},
    {"string", "org.eolang.string"},
    {"true", "org.eolang.true"},
    {"false", "org.eolang.false"},
    {"tuple", "org.eolang.tuple"},
    {"nan", "org.eolang.nan"},
    {"positive-infinity", "org.eolang.positive-infinity"},
    {"negative-infinity", "org.eolang.negative-infinity"},
    {"cti", "org.eolang.cti"},
    {"dataized", "org.eolang.dataized"},
    {NULL, NULL},
};

static const Edition editions[] = {
    {"0.58", "0.58", "org.eolang", passes_0_58, roles_0_58},
};

const Edition *edition_at(size_t index) {
  return index < sizeof editions / sizeof *editions ? &editions[index] : NULL;
}

const Edition *edition_find(const char *name) {
  for (size_t i = 0; edition_at(i); i++) {
    if (strcmp(editions[i].name, name) == 0) return &editions[i];
  }
  return NULL;
}

const char *edition_role(const Edition *edition, const char *role) {
  for (const Role *each = edition->roles; each->name; each++) {
    if (strcmp(each->name, role) == 0) return each->object;
  }
  return NULL;
}
