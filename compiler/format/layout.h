/* The margins and the blank lines of a file. */
#ifndef EOC_FORMAT_LAYOUT_H
#define EOC_FORMAT_LAYOUT_H

#include "format/page.h"
#include "format/style.h"

/* `keeps_first_line` leaves that line empty, for a `#!` line. */
Page lay_out(const Syntax *program, const Style *style, bool keeps_first_line, Arena *arena);

#endif
