/* The spaces, brackets and literals within one line. */
#ifndef EOC_FORMAT_WORDS_H
#define EOC_FORMAT_WORDS_H

#include "format/page.h"
#include "format/style.h"

/* Writes a comment, a meta or a line without its block, after a margin of so many spaces.
 * `is_receiver` says that a method line follows. */
void write_item(Page *page, const Style *style, const Syntax *item, int margin, bool is_receiver);

#endif
