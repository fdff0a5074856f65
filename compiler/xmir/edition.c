#include "xmir/edition.h"

#include <limits.h>
#include <string.h>

#include "xmir/names.h"
#include "xmir/passes.h"

static const char *const none[] = {NULL};

/* The bases */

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

static const char *const marks_0_58[] = {"[args]", NULL};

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
    {"failure", "eolang.bottom"},
    {"identity", "eolang.identity"},
    {"recovery", "recovered"},
    {NULL, NULL},
};

static const char *const rules_0_62[] = {
    "tests-last",   "numbered-methods", "marked-failures",
    RULE_NEXT_VOID, RULE_SIBLINGS,      RULE_MEMBERS,
    NULL,
};

static const char *const on_demand_0_62[] = {"string.regex", NULL};

static const char *const marks_0_62[] = {".printf", "++>", "-->", "? >", "[args]", NULL};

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

static const char *const rules_0_28[] = {RULE_SEVERAL_OBJECTS, RULE_SHALLOW, NULL};

static const char *const marks_0_28[] = {
    "...]", "TRUE", "FALSE", "+junit", "memory ", "cage ", "&.", "collections.", NULL,
};

/* The overlays */

static const char *const rules_0_56[] = {RULE_SEVERAL_OBJECTS, NULL};

/* A list decorates a tuple, and both had attributes of these names with other meanings. */
static const Rename attributes_0_56[] = {
    {"tail", "all-but-last"}, {"head", "last-element"}, {NULL, NULL}};

static const Rename objects_0_59[] = {
    {"org.eolang.math", "ms"},
    {"org.eolang.net", "nk"},
    {"org.eolang.structs", "ss"},
    {"org.eolang.sys", "sm"},
    {"org.eolang.txt", "tt"},
    {"org.eolang", ""},
    {NULL, NULL},
};

static const Role roles_0_59[] = {
    {"bytes", "bytes"},
    {"number", "number"},
    {"string", "string"},
    {"true", "true"},
    {"false", "false"},
    {"tuple", "tuple"},
    {"nan", "nan"},
    {"positive-infinity", "positive-infinity"},
    {"negative-infinity", "negative-infinity"},
    {"cti", "cti"},
    {"dataized", "dataized"},
    {"failure", "error"},
    {NULL, NULL},
};

static const char *const marks_0_59[] = {"tt.", "ss.", "ms.", "[args]", NULL};

/* Stricter objects take the places of these, and call them. */
static const Rename objects_0_63[] = {
    {"tuple.front", "eolang.front"},
    {"tuple.back", "eolang.back"},
    {"tuple.slice", "eolang.slice"},
    {"tuple.shifted", "eolang.shifted"},
    {"tuple.withouti", "eolang.withouti"},
    {"range.naturals", "eolang.naturals"},
    {NULL, NULL},
};

static const char *const rules_0_63[] = {
    "tests-last",  "numbered-methods", "marked-failures", RULE_NEXT_VOID,
    RULE_SIBLINGS, RULE_MEMBERS,       RULE_RECEIVERS,    NULL,
};

#define LIKE_0_58                                                                                  \
  .home = "org.eolang", .passes = passes_0_58, .roles = roles_0_58, .on_demand = none,             \
  .marks = marks_0_58
#define LIKE_0_59                                                                                  \
  .home = "", .passes = passes_0_58, .roles = roles_0_59, .rules = none, .on_demand = none,        \
  .marks = marks_0_59
#define LIKE_0_62                                                                                  \
  .home = "", .passes = passes_0_62, .roles = roles_0_62, .on_demand = on_demand_0_62,             \
  .marks = marks_0_62, .fallback_prefix = "cant-"

/* A new edition goes last, so that the programs which fit an earlier one keep it. */
static const Edition editions[] = {
    {"0.58", RELEASE(57, 3), RELEASE(58, LAST_PATCH), LIKE_0_58, .rules = none},
    {"0.62", RELEASE(62, 0), RELEASE(62, LAST_PATCH), LIKE_0_62, .rules = rules_0_62},
    {"0.28", RELEASE(23, 0), RELEASE(28, LAST_PATCH), .home = "org.eolang", .suite_meta = "junit",
     .passes = passes_0_28, .roles = roles_0_28, .rules = rules_0_28, .on_demand = none,
     .marks = marks_0_28, .is_lenient = true},
    {"0.63", RELEASE(63, 0), INT_MAX, .base = "0.62", .renamed_objects = objects_0_63, LIKE_0_62,
     .rules = rules_0_63},
    {"0.61", RELEASE(61, 1), RELEASE(61, LAST_PATCH), .base = "0.59", LIKE_0_59},
    {"0.59", RELEASE(59, 0), RELEASE(61, 0), .base = "0.58", .renamed_objects = objects_0_59,
     LIKE_0_59, .former_home = "org.eolang"},
    {"0.56", RELEASE(49, 0), RELEASE(57, 2), .base = "0.58", .renamed_attributes = attributes_0_56,
     LIKE_0_58, .rules = rules_0_56, .suite_meta = "tests"},
};

const Edition *edition_at(size_t index) {
  return index < sizeof editions / sizeof *editions ? &editions[index] : NULL;
}

const Edition *edition_of_release(Release release) {
  for (size_t i = 0; edition_at(i); i++) {
    if (editions[i].first <= release && release <= editions[i].last) return &editions[i];
  }
  return NULL;
}

const Edition *edition_find(const char *release) {
  return edition_of_release(release_read(release));
}

static const Edition *base_of(const Edition *edition) {
  return edition->base ? base_of(edition_find(edition->base)) : edition;
}

bool edition_is_akin(const Edition *edition, const Edition *other) {
  return base_of(edition) == base_of(other);
}

const char *edition_role(const Edition *edition, const char *role) {
  for (const Role *each = edition->roles; each->name; each++) {
    if (strcmp(each->name, role) == 0) return each->object;
  }
  return NULL;
}

const char *edition_object(const Edition *edition, const char *name, Arena *arena) {
  for (const Rename *row = edition->renamed_objects; row && row->from; row++) {
    if (strcmp(name, row->from) == 0) return row->to;
    const char *rest = name_within(name, row->from);
    if (rest) return name_join(arena, row->to, rest);
  }
  return name;
}

const char *edition_attribute(const Edition *edition, const char *name) {
  for (const Rename *row = edition->renamed_attributes; row && row->from; row++) {
    if (strcmp(name, row->from) == 0) return row->to;
  }
  return name;
}

bool edition_has_rule(const Edition *edition, const char *rule) {
  for (const char *const *each = edition->rules; *each; each++) {
    if (strcmp(*each, rule) == 0) return true;
  }
  return false;
}
