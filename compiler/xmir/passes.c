/* The table of passes, and the loop over those of an edition.
 *
 * A stylesheet is compiled when a document first needs it. Most programs use only some of the
 * sugar, so a pass that would change nothing costs one XPath test. */
#include "xmir/passes.h"

#include <assert.h>
#include <string.h>

#include "xmir/shape.h"
#include "xmir/stylesheets.h"
#include "xmir/transform.h"

static const Pass passes[] = {
    {"check-metas", "reject a malformed +package, +alias or +decorate", PASS_CHECKS,
     "/object/metas/meta[head = 'package' or head = 'alias' or head = 'decorate']"},
    {"expand-pipes", "apply the object above each | by its name", PASS_REWRITES,
     "/descendant::o[@pipe][1]"},
    {"resolve-handles", "replace % and each handle with the name that >> made", PASS_REWRITES,
     "/descendant::o[@local or @self][1]"},
    {"check-fragile", "warn of a plain dispatch right after ?.", PASS_CHECKS,
     "/descendant::o[@fragile][1]"},
    {"fold-methods", "make the receiver of a method its first child", PASS_REWRITES, NULL},
    {"name-formations", "give each formation a name in its home", PASS_REWRITES, NULL},
    {"check-syntax", "reject sugar that cannot be expanded", PASS_CHECKS, NULL},
    {"expand-constants", "turn x! into (dataized x).as-bytes", PASS_REWRITES,
     "/descendant::o[@const][1]"},
    {"float-names", "move named arguments up to their formation", PASS_REWRITES, NULL},
    {"bind-attributes", "spell out varargs, and make a closed formation one object", PASS_REWRITES,
     NULL},
    {"expand-aliases", "give each alias a name and a full path", PASS_REWRITES,
     "/object/metas/meta[head = 'alias' or head = 'decorate']"},
    {"resolve-names", "make every base a path from ξ or Φ", PASS_REWRITES, NULL},
    {"expand-qualifiers", "turn !, ' and < into objects of the library", PASS_REWRITES, NULL},
    {"expand-tuples", "turn * into a chain of tuples", PASS_REWRITES,
     "/descendant::o[@star or @before-star][1]"},
    {"roll-bases", "write a run of dispatches as one base", PASS_REWRITES, NULL},
    {"decorate", "wrap the objects that +decorate names", PASS_REWRITES,
     "/object/metas/meta/head = 'decorate'"},
    {PASS_PUBLISH, "number the arguments and leave published XMIR", PASS_REWRITES, NULL},
    {"check-objects", "reject duplicate names and other faults of meaning", PASS_CHECKS, NULL},
    {"report-cti", "print the messages of cti", PASS_CHECKS, "/descendant::o[@base = $cti][1]"},
    {"flatten-tuples", "make each chain of tuples flat", PASS_REWRITES,
     "/descendant::o[@base = $tuple][1]"},
    {PASS_CORE, "leave core XMIR for the back end", PASS_REWRITES, NULL},
};
enum { PASS_COUNT = sizeof passes / sizeof *passes };

const Pass *pass_at(const Edition *edition, size_t index) {
  for (size_t i = 0; i <= index; i++) {
    if (!edition->passes[i]) return NULL;
  }
  const Pass *pass = passes;
  while (strcmp(pass->name, edition->passes[index]) != 0) {
    pass++;
    assert(pass < passes + PASS_COUNT);
  }
  return pass;
}

/* One past the last pass if there is no such name. */
static size_t pass_index(const Edition *edition, const char *name) {
  size_t index = 0;
  while (edition->passes[index] && strcmp(edition->passes[index], name) != 0) index++;
  return index;
}

const Pass *pass_find(const Edition *edition, const char *name) {
  return pass_at(edition, pass_index(edition, name));
}

static xsltStylesheetPtr stylesheet_of(const Pass *pass, Arena *arena) {
  static xsltStylesheetPtr compiled[PASS_COUNT];
  xsltStylesheetPtr *slot = &compiled[pass - passes];
  if (!*slot) *slot = stylesheet_compile(arena_printf(arena, "%s.xsl", pass->name));
  return *slot;
}

/* Takes the document, and returns the next one or NULL. */
static xmlDocPtr run_pass(const Transform *transform, const Pass *pass, xmlDocPtr document) {
  if (pass->needed && !transform_test(transform, pass->needed, document)) return document;
  xsltStylesheetPtr stylesheet = stylesheet_of(pass, transform->diagnostics->arena);
  xmlDocPtr result = transform_apply(transform, stylesheet, document);
  bool stays = result && pass->kind == PASS_CHECKS;
  xmlFreeDoc(stays ? result : document);
  return stays ? document : result;
}

xmlDocPtr passes_run(const Edition *edition, xmlDocPtr document, XmirForm form, const char *last,
                     const Source *source, Diagnostics *diagnostics) {
  assert(pass_find(edition, last));
  size_t publish = pass_index(edition, PASS_PUBLISH);
  size_t goal = pass_index(edition, last);
  Transform transform = transform_new(edition, source, goal == publish, diagnostics);
  for (size_t i = form == XMIR_RAW ? 0 : publish + 1; i <= goal && document; i++) {
    if (i == publish && !shape_check_depth(document, source, diagnostics)) {
      xmlFreeDoc(document);
      return NULL;
    }
    /* Publishing takes away what makes messages precise, so a longer run goes around it. */
    if (i != publish || i == goal) document = run_pass(&transform, pass_at(edition, i), document);
  }
  return document;
}
