#include "xmir/edition.h"

#include <string.h>

#include "xmir/passes.h"

static const char *const none[] = {NULL};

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

static const char *const passes_0_62[] = {
    "check-metas",      "expand-pipes",  "resolve-handles",
    "check-fragile",    "fold-methods",  "check-syntax",
    "expand-constants", "float-names",   "expand-aliases",
    "resolve-names",    "expand-tuples", "roll-bases",
    PASS_PUBLISH,       "check-objects", "report-cti",
    "flatten-tuples",   PASS_CORE,       NULL,
};

static const Role roles_0_62[] = {
    {"bytes", "bytes"},
    {"number", "number"},
    {"string", "string"},
    {"true", "true"},
    {"false", "false"},
    {"tuple", "tuple"},
    {"nan", "nan"},
    {"positive-infinity", "pinf"},
    {"negative-infinity", "ninf"},
    {"cti", "cti"},
    {"dataized", "dataized"},
    {"bottom", "eolang.bottom"},
    {"identity", "eolang.identity"},
    {NULL, NULL},
};

static const char *const rules_0_62[] = {
    "tests-last",   "numbered-methods", "marked-failures",
    RULE_NEXT_VOID, RULE_SIBLINGS,      RULE_MEMBERS,
    NULL,
};

static const char *const on_demand_0_62[] = {"string.regex", NULL};

static const char *const passes_0_28[] = {
    "check-metas",       "fold-methods",    "name-formations", "check-syntax",
    "float-names",       "bind-attributes", "expand-aliases",  "resolve-names",
    "expand-qualifiers", "expand-tuples",   "roll-bases",      PASS_PUBLISH,
    "check-objects",     "flatten-tuples",  PASS_CORE,         NULL,
};

static const Role roles_0_28[] = {
    {"bytes", "org.eolang.bytes"},
    {"integer", "org.eolang.int"},
    {"number", "org.eolang.float"},
    {"string", "org.eolang.string"},
    {"true", "org.eolang.bool.true"},
    {"false", "org.eolang.bool.false"},
    {"tuple", "org.eolang.array"},
    {"constant", "org.eolang.lang.constant"},
    {"copy", "org.eolang.lang.copy"},
    {"follow", "org.eolang.lang.follow"},
    {"outcome", "org.eolang.lang.outcome"},
    {"renewed", "org.eolang.lang.renewed"},
    {"shared", "org.eolang.lang.shared"},
    {"vertex", "org.eolang.lang.vertex"},
    {NULL, NULL},
};

static const char *const rules_0_28[] = {RULE_SEVERAL_OBJECTS, RULE_JUNIT, RULE_SHALLOW, NULL};

static const char *const marks_0_28[] = {
    "...]", "TRUE", "FALSE", "+junit", "memory ", "cage ", "&.", "collections.", NULL,
};

static const Edition editions[] = {
    {"0.58", "0.58", "org.eolang", passes_0_58, roles_0_58, none, none, none, NULL},
    {"0.62", "0.62", "", passes_0_62, roles_0_62, rules_0_62, on_demand_0_62, none, "cant-"},
    {"0.28", "0.28", "org.eolang", passes_0_28, roles_0_28, rules_0_28, none, marks_0_28, NULL},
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

bool edition_has_rule(const Edition *edition, const char *rule) {
  for (const char *const *each = edition->rules; *each; each++) {
    if (strcmp(*each, rule) == 0) return true;
  }
  return false;
}
