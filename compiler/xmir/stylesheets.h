/* The stylesheets of xsl/, which the build embeds. */
#ifndef EOC_XMIR_STYLESHEETS_H
#define EOC_XMIR_STYLESHEETS_H

#include <libxslt/xsltInternals.h>

typedef struct StylesheetFile {
  const char *path; /* under xsl/ */
  const xmlChar *text;
} StylesheetFile;

/* Ends with a zeroed entry. */
extern const StylesheetFile stylesheet_files[];

/* Compiles an embedded stylesheet, which can import embedded ones and nothing else. */
xsltStylesheetPtr stylesheet_compile(const char *path);

#endif
