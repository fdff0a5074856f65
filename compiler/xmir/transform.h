/* One stylesheet over one document, with libxslt. */
#ifndef EOC_XMIR_TRANSFORM_H
#define EOC_XMIR_TRANSFORM_H

#include <libxslt/xsltInternals.h>
#include <stdbool.h>

#include "source/diagnostics.h"
#include "xmir/edition.h"

/* What the passes over one document share. */
typedef struct Transform {
  const Edition *edition;
  const Source *source;
  Diagnostics *diagnostics;
  Strings parameters; /* names and values in turn, then NULL */
} Transform;

/* The parameters are `edition`, `home`, each role and each rule by its name, and for a run that
 * publishes, `siblings`. Objects are paths from Φ. */
Transform transform_new(const Edition *edition, const Source *source, bool publishes,
                        Diagnostics *diagnostics);

/* The truth of an XPath expression, which may use the parameters. */
bool transform_test(const Transform *transform, const char *xpath, xmlDocPtr document);

/* Returns a new document, or NULL if the stylesheet reported an error. */
xmlDocPtr transform_apply(const Transform *transform, xsltStylesheetPtr stylesheet,
                          xmlDocPtr document);

#endif
