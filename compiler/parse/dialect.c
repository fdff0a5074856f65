#include "parse/dialect.h"

#include <assert.h>

#include "parse/numeral.h"
#include "parse/phrase.h"
#include "parse/type.h"
#include "xmir/counterparts.h"

#define KIND(name) (UINT64_C(1) << SYNTAX_##name)

#define EARLY_KINDS                                                                                \
  (KIND(SPREAD) | KIND(VARARG) | KIND(COPY) | KIND(SIGMA) | KIND(VERTEX) | KIND(BOOLEAN))

_Static_assert(SYNTAX_KIND_COUNT <= 64, "a set of kinds is one word");

/* What the parsers up to 0.61.0, which ANTLR generated, lack and have. */
#define GENERATED_LACKS                                                                            \
  (KIND(SHORT_TEST) | KIND(CONSTANT) | KIND(VOID) | KIND(PIPE) | KIND(BOTTOM) | KIND(IDENTITY) |   \
   KIND(SELF) | EARLY_KINDS)
#define GENERATED_HAS                                                                              \
  (FEATURE_INLINE_FORMATIONS | FEATURE_FLUENT_LINES | FEATURE_NESTED_TESTS |                       \
   FEATURE_SPARE_BRACKETS | FEATURE_LOOSE_NUMBERS | FEATURE_TRIMMED_TEXT)

/* The same of the later ones, which read line by line. */
#define LINEWISE_LACKS                                                                             \
  (KIND(PRIME) | KIND(ATOM) | KIND(INLINE_FORMATION) | KIND(AUTO_PHI) | KIND(POSITION) |           \
   KIND(HOME) | EARLY_KINDS)
#define LINEWISE_HAS                                                                               \
  (FEATURE_FREE_HEADS | FEATURE_OPEN_DECORATEES | FEATURE_FREE_COMMENTS | FEATURE_LINE_LITERALS)
#define HAS_0_62                                                                                   \
  (LINEWISE_HAS | FEATURE_HANDLES | FEATURE_FRAGILE | FEATURE_FAILING_TESTS |                      \
   FEATURE_RECEIVER_VOID | FEATURE_EARLY_NAMES | FEATURE_WHOLE_OCTALS)

static const struct {
  const char *edition;
  uint64_t absent;
  unsigned features;
} DIALECTS[] = {
    {"0.56", GENERATED_LACKS, GENERATED_HAS | FEATURE_SEVERAL_OBJECTS | FEATURE_PLAIN_ATOMS},
    {"0.58", GENERATED_LACKS | KIND(SIGNATURE), GENERATED_HAS},
    {"0.59", GENERATED_LACKS | KIND(SIGNATURE), GENERATED_HAS | FEATURE_FREE_HEADS},
    {"0.61",
     LINEWISE_LACKS | KIND(SHORT_TEST) | KIND(CONSTANT) | KIND(PIPE) | KIND(IDENTITY) | KIND(SELF),
     LINEWISE_HAS | FEATURE_TRIMMED_TEXT | FEATURE_PLAIN_ATOMS | FEATURE_LOOSE_NUMBERS |
         FEATURE_SPARE_BRACKETS},
    {"0.62", LINEWISE_LACKS, HAS_0_62},
    {"0.63", LINEWISE_LACKS, HAS_0_62 | FEATURE_OCTAL_BYTES | FEATURE_RECEIVER_LABEL},
    {"0.28",
     KIND(SHORT_TEST) | KIND(AUTO_SUFFIX) | KIND(PRIME) | KIND(ATOM) | KIND(CONSTANT) | KIND(VOID) |
         KIND(ONLY_PHI) | KIND(AUTO_PHI) | KIND(PIPE) | KIND(POSITION) | KIND(BOTTOM) |
         KIND(IDENTITY) | KIND(SELF) | KIND(COUNTED_STAR),
     FEATURE_INLINE_FORMATIONS | FEATURE_FLUENT_LINES | FEATURE_FREE_HEADS |
         FEATURE_SPARE_BRACKETS | FEATURE_LOOSE_NUMBERS | FEATURE_FREE_COMMENTS |
         FEATURE_SEVERAL_OBJECTS | FEATURE_FREE_ARGUMENTS | FEATURE_INTEGERS | FEATURE_PLAIN_ATOMS},
};

/* Each completes "EO 0.58 has no …". */
static const char *const ABSENCES[SYNTAX_KIND_COUNT] = {
    [SYNTAX_SHORT_TEST] = "short tests; write '[] +> name'",
    [SYNTAX_SIGNATURE] = "types after '/'; an atom is written '[voids] > name ?'",
    [SYNTAX_CONSTANT] = "'!' on an argument; give it a line, as in 'x > name!'",
    [SYNTAX_VOID] = "'?' lines; voids are listed in '[ ]'",
    [SYNTAX_PIPE] = "'|'; apply the formation by its name",
    [SYNTAX_BOTTOM] = "'T'; a failure is written 'error \"why\"'",
    [SYNTAX_IDENTITY] = "'I'; write 'x > [x]'",
    [SYNTAX_SELF] = "'%'; give the formation a name",
    [SYNTAX_PRIME] = "prime after a name",
    [SYNTAX_ATOM] = "'?' after a name; an atom is written '[] > name /type'",
    [SYNTAX_INLINE_FORMATION] = "attributes on the line of their formation; indent them under it",
    [SYNTAX_AUTO_PHI] = "'>> [ ]'; write '> [ ] >>'",
    [SYNTAX_POSITION] = "dispatch by position",
    [SYNTAX_HOME] = "'QQ'; its standard objects go by their bare names",
    [SYNTAX_AUTO_SUFFIX] = "'>>'; a formation sees its scope without it",
    [SYNTAX_ONLY_PHI] = "'> [ ]'; write '[voids] (object > @)'",
    [SYNTAX_COUNTED_STAR] = "compact tuples; write the '*' on a line of its own",
    [SYNTAX_SPREAD] = "'...'; pass the tuple itself",
    [SYNTAX_VARARG] = "'...'; let the void take a tuple",
    [SYNTAX_COPY] = "prime after an object",
    [SYNTAX_SIGMA] = "'&'; write '^'",
    [SYNTAX_VERTEX] = "'<'",
    [SYNTAX_BOOLEAN] = "'TRUE' and 'FALSE'; write 'true' and 'false'",
};

Dialect dialect_of(const Edition *edition) {
  size_t row = 0;
  while (strcmp(DIALECTS[row].edition, edition->name) != 0) {
    row++;
    assert(row < sizeof DIALECTS / sizeof *DIALECTS);
  }
  return (Dialect){edition, DIALECTS[row].absent, DIALECTS[row].features};
}

static bool lacks(const Dialect *dialect, SyntaxKind kind) { return (dialect->absent >> kind) & 1; }

/* What the node has and the dialect has not, or NULL. */
static const char *absence(const Syntax *node, const Dialect *dialect) {
  /* The number of a label, as in `x:0`, is a position too. */
  if (node->kind == SYNTAX_POSITION && node->text[0] != '~') return NULL;
  if (lacks(dialect, node->kind)) return ABSENCES[node->kind];
  if (syntax_is_fragile(node) && !dialect_has(dialect, FEATURE_FRAGILE)) return "'?.'";
  switch (node->kind) {
  case SYNTAX_TEST_SUFFIX:
    return node->text[0] == '-' && !dialect_has(dialect, FEATURE_FAILING_TESTS) ? "'->'" : NULL;
  case SYNTAX_AUTO_SUFFIX:
    return syntax_child(node, SYNTAX_NAME) && !dialect_has(dialect, FEATURE_HANDLES)
               ? "name after '>>'; write '> name'"
               : NULL;
  case SYNTAX_FORMATION:
  case SYNTAX_SUFFIX:
    return syntax_child(node, SYNTAX_RHO) && !dialect_has(dialect, FEATURE_RECEIVER_VOID)
               ? "attribute named '^'"
               : NULL;
  case SYNTAX_BINDING:
    return syntax_last(node)->kind == SYNTAX_RHO && !dialect_has(dialect, FEATURE_RECEIVER_LABEL)
               ? "label ':^'"
               : NULL;
  default: return NULL;
  }
}

static void report_foreign(Diagnostics *diagnostics, Position position, const char *message) {
  report(diagnostics, SEVERITY_ERROR, position, "%s", message);
  diagnostics_classify(diagnostics, SUBJECT_FOREIGN_SYNTAX);
}

/* Says what a path from `QQ` has become, if that is known. */
static bool report_home_path(const Syntax *node, const Dialect *dialect, Diagnostics *diagnostics) {
  if (!lacks(dialect, SYNTAX_HOME) || chain_start(node)->kind != SYNTAX_HOME) return false;
  Arena *arena = diagnostics->arena;
  const char *path = arena_strndup(arena, node->text, (size_t)node->length);
  const char *hint = counterpart_hint(dialect->edition, path, arena);
  if (hint) report_foreign(diagnostics, node->position, hint);
  return hint != NULL;
}

static bool is_spare(const Syntax *group, const Syntax *parent) {
  if (parent->kind == SYNTAX_DISPATCH) return false;
  return parent->kind == SYNTAX_LINE || parent->kind == SYNTAX_GROUP ||
         (group->count == 1 && !group->children->count);
}

static const char *brackets_fault(const Syntax *group, const Syntax *parent) {
  if (!is_spare(group, parent)) return NULL;
  return group->count == 1 && group->children->kind == SYNTAX_COUNTED_STAR
             ? "a tuple needs a space after its `*`"
             : "these round brackets group nothing; remove them";
}

static void check_spelling(const Syntax *node, const Syntax *parent, const Dialect *dialect,
                           Diagnostics *diagnostics) {
  const char *fault = NULL;
  if (node->kind == SYNTAX_SIGNATURE && dialect_has(dialect, FEATURE_PLAIN_ATOMS))
    fault = type_name_fault(node);
  else if (node->kind == SYNTAX_VARARG && node != syntax_last(parent))
    fault = "only the last void can have '...'";
  else if (node->kind == SYNTAX_SIGNATURE)
    fault = type_fault(node, diagnostics->arena);
  else if (node->kind == SYNTAX_NUMBER)
    fault = numeral_fault(node, dialect, diagnostics->arena);
  else if (node->kind == SYNTAX_GROUP && !dialect_has(dialect, FEATURE_SPARE_BRACKETS))
    fault = brackets_fault(node, parent);
  if (fault) report(diagnostics, SEVERITY_ERROR, node->position, "%s", fault);
}

void check_dialect(const Syntax *node, const Dialect *dialect, Diagnostics *diagnostics) {
  for (size_t i = 0; i < node->count; i++) {
    const Syntax *child = &node->children[i];
    bool ends_chain = child->kind == SYNTAX_DISPATCH && node->kind != SYNTAX_DISPATCH;
    if (ends_chain && report_home_path(child, dialect, diagnostics)) continue;
    const char *missing = absence(child, dialect);
    if (missing) {
      report_foreign(
          diagnostics, child->position,
          arena_printf(diagnostics->arena, "EO %s has no %s", dialect->edition->name, missing));
    } else {
      check_spelling(child, node, dialect, diagnostics);
      check_dialect(child, dialect, diagnostics);
    }
  }
}
