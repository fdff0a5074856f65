/* A generated program as a tree, which knows nothing of any edition's library. */
#ifndef RANDOM_TREE_H
#define RANDOM_TREE_H

#include <stdbool.h>

#include "support/text.h"
#include "support/vector.h"

typedef enum Form {
  FORM_WORD,        /* a literal or a name */
  FORM_APPLICATION, /* of the word to the children */
  FORM_DISPATCH,    /* of the word on the first child, applied to the others */
  FORM_FORMATION,   /* whose attributes are the children */
} Form;

typedef struct Node Node;

/* A node in its place: a name makes it an attribute, or an argument for that void. */
typedef struct Child {
  const char *name;
  bool constant, handle;
  Node *node;
} Child;

struct Node {
  Form form;
  const char *word;
  Strings voids;
  const char *void_arrow; /* if each void has a line: what stands between `?` and its name */
  VECTOR(Child) children;
  bool doubtful; /* a dispatch with `?.` */
  bool closed;   /* a formation without `>>`, which cannot see the names around it */
  char type;     /* where any expression of this type would do as well; else 0 */
};

/* Writes the attributes of a formation, `depth` levels deep. */
void tree_print_body(Text *text, const Node *formation, int depth);

/* Whether each name is defined around its use, or is among `globals`, which ends with NULL. */
bool tree_is_sound(const Node *formation, const char *const *globals);

#endif
