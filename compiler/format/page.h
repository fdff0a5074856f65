/* A formatted text, and how it differs from its source. */
#ifndef EOC_FORMAT_PAGE_H
#define EOC_FORMAT_PAGE_H

#include <stdio.h>

#include "source/source.h"
#include "support/text.h"
#include "support/vector.h"

/* Formatting never reorders lines, so a page notes where each of its own came from, and the
 * differences take no search. */
typedef struct Page {
  Text text;
  VECTOR(int) origins; /* for each line that has ended, a line of the source; 0 if it is new */
} Page;

void page_end_line(Page *page, int origin);

/* Some lines of the source, and those of the page that take their place. Lines count from 0. */
typedef struct Change {
  size_t old_line, old_count, new_line, new_count;
} Change;

typedef struct Difference {
  Strings old_lines, new_lines; /* each with its line end, if it has one */
  VECTOR(Change) changes;
  size_t size; /* lines removed and added */
} Difference;

Difference page_difference(Page *page, const Source *source);

/* As a unified diff, which `patch -p0` applies to a file with LF line ends. */
void difference_print(const Difference *difference, const char *path, FILE *stream);

#endif
