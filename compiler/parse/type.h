/* The text after `/`: `Q.number`, `A?`, or the types that a callback takes, `{string A}`. Types are
 * checked for their form and published; they have no effect on a program. */
#ifndef EOC_PARSE_TYPE_H
#define EOC_PARSE_TYPE_H

#include "parse/syntax.h"

static inline bool type_is_list(const Syntax *signature) {
  return signature->length > 1 && signature->text[1] == '{';
}

static inline bool type_is_optional(const Syntax *signature) {
  return signature->text[signature->length - 1] == '?';
}

/* What is wrong with a signature, or NULL. */
const char *type_fault(const Syntax *signature, Arena *arena);

/* The same, where a type is a name or `?`. */
const char *type_name_fault(const Syntax *signature);

/* Its types as XMIR spells them, with a space between two. */
const char *type_spelling(const Syntax *signature, Arena *arena);

#endif
