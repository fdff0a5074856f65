/* Topics as text for a terminal. */
#ifndef EOC_DOC_ARTICLE_H
#define EOC_DOC_ARTICLE_H

#include "doc/topics.h"
#include "support/text.h"

/* Describes the object, the attribute or the package of this full name, or else all whose names end
 * in it. The empty name lists the top of the tree. Returns false if there is none. */
bool article_write(Text *text, Topics topics, const char *name, const Edition *edition);

#endif
