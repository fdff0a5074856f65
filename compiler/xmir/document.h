/* XMIR as text: reading what other tools publish, and printing. */
#ifndef EOC_XMIR_DOCUMENT_H
#define EOC_XMIR_DOCUMENT_H

#include <libxml/tree.h>
#include <stdbool.h>
#include <stdio.h>

#include "source/diagnostics.h"

/* Reads published XMIR from the text of `file`, and from nowhere else: no DTD, entity, other file
 * or network. Returns a document that the caller frees, or NULL after reporting errors.
 *
 * The lines and columns in the document are those of the EO source that it was made from, so
 * `*origin` becomes the Source to blame for them: the path of `file`, with the text of the
 * document's <listing>, or with no text. It lives in the arena of `diagnostics`. */
xmlDocPtr xmir_read(const Source *file, const Source **origin, Diagnostics *diagnostics);

/* Prints XMIR of any form, indented. Returns false if the stream failed. */
bool xmir_print(xmlDocPtr document, FILE *stream);

#endif
