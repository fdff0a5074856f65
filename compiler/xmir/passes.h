/* The XSLT passes that turn raw XMIR into published XMIR, and that into core XMIR. */
#ifndef EOC_XMIR_PASSES_H
#define EOC_XMIR_PASSES_H

#include <libxml/tree.h>

#include "source/diagnostics.h"
#include "xmir/edition.h"

/* The passes that leave published XMIR and core XMIR, in every edition. */
#define PASS_PUBLISH "publish"
#define PASS_CORE "core"

typedef enum PassKind {
  PASS_REWRITES,
  PASS_CHECKS, /* writes messages only, and the document stays */
} PassKind;

typedef struct Pass {
  const char *name; /* of its stylesheet too */
  const char *summary;
  PassKind kind;
  const char *needed; /* an XPath that is false if the pass has nothing to do, or NULL */
} Pass;

typedef enum XmirForm {
  XMIR_RAW,       /* from parse_source */
  XMIR_PUBLISHED, /* from xmir_read */
} XmirForm;

/* The passes of an edition in order; NULL past the last. */
const Pass *pass_at(const Edition *edition, size_t index);

/* NULL if the edition has no pass of this name. */
const Pass *pass_find(const Edition *edition, const char *name);

/* Runs the passes of an edition that follow `form`, up to and including the one named `last`, which
 * must exist. Takes the document, and returns one that the caller frees, or NULL after reporting
 * errors at their lines in `source`. Published XMIR comes back as it is if `last` precedes it. */
xmlDocPtr passes_run(const Edition *edition, xmlDocPtr document, XmirForm form, const char *last,
                     const Source *source, Diagnostics *diagnostics);

#endif
