/* What a phrase may have depends on its head and on its place, so the walk hands each phrase its
 * place. A line and the method lines after it form a chain, which is one object: the last line of
 * the chain is the one that fills the place. */
#include "parse/rules.h"

#include "parse/phrase.h"

typedef enum Place {
  TOP_LEVEL,
  ATTRIBUTE,        /* a line in a formation */
  TEST,             /* a line in an atom */
  INLINE_ATTRIBUTE, /* `[] (here > name)` */
  ARGUMENT,         /* a line under an application */
  INLINE_ARGUMENT,
  RECEIVER, /* a line that a method line follows */
  OPERAND,  /* before a dot, or before `> [voids]` */
} Place;

static const struct {
  const char *unnamed; /* the error if there is no name; NULL where none is needed */
  bool declares;       /* tests and atoms may stand here */
  bool binds;          /* `:label` may */
} PLACES[] = {
    [TOP_LEVEL] = {"the top-level object needs a name, as in '[] > app'", true, false},
    [ATTRIBUTE] = {"an attribute needs a name: add '> name', or '> @' for the decoratee", true,
                   false},
    [TEST] = {"an atom holds only tests, as in '[] +> name'", true, false},
    [INLINE_ATTRIBUTE] = {"an attribute on the line of its formation is written '(object > name)'",
                          false, false},
    [ARGUMENT] = {NULL, false, true},
    [INLINE_ARGUMENT] = {NULL, false, true},
    [RECEIVER] = {NULL, false, false},
    [OPERAND] = {NULL, false, false},
};

/* Counts the arguments of one application, which have labels either all or none. */
typedef struct Arguments {
  bool wants_receiver; /* the first argument of a reversed dispatch is still to come */
  size_t count;
  bool labelled;
} Arguments;

static void check_phrase(const Phrase *phrase, Place place, Diagnostics *diagnostics);
static void check_block(const Syntax *block, Place place, Arguments *arguments,
                        Diagnostics *diagnostics);

static void refuse(const Syntax *node, const char *message, Diagnostics *diagnostics) {
  report(diagnostics, SEVERITY_ERROR, node->position, "%s", message);
}

static bool is_formation(const Syntax *head) {
  return head->kind == SYNTAX_FORMATION || head->kind == SYNTAX_ONLY_PHI ||
         head->kind == SYNTAX_AUTO_PHI;
}

static bool is_attribute(const Syntax *node) {
  return node->kind == SYNTAX_NAME || node->kind == SYNTAX_POSITION || node->kind == SYNTAX_PHI ||
         node->kind == SYNTAX_RHO;
}

static bool takes_arguments(const Syntax *head) {
  return head->kind == SYNTAX_NAME || head->kind == SYNTAX_PHI || head->kind == SYNTAX_STAR ||
         head->kind == SYNTAX_DISPATCH || head->kind == SYNTAX_METHOD ||
         head->kind == SYNTAX_REVERSED;
}

static bool is_method_line(const Phrase *phrase) {
  return !phrase->bracketed && chain_start(phrase->head)->kind == SYNTAX_METHOD;
}

static bool is_line(Place place) {
  return place != INLINE_ATTRIBUTE && place != INLINE_ARGUMENT && place != OPERAND;
}

/* The index of the first line of a block at or after `index`, or the count of its items. */
static size_t find_line(const Syntax *block, size_t index) {
  while (index < block->count && block->children[index].kind != SYNTAX_LINE) index++;
  return index;
}

static const Syntax *first_line(const Syntax *block) {
  size_t index = find_line(block, 0);
  return index < block->count ? &block->children[index] : block;
}

static void check_operand(const Syntax *node, Diagnostics *diagnostics) {
  Phrase phrase = phrase_of(node);
  check_phrase(&phrase, OPERAND, diagnostics);
}

static void check_dispatch(const Phrase *phrase, Place place, Diagnostics *diagnostics) {
  const Syntax *head = phrase->head;
  const Syntax *start = chain_start(head);
  if (start->kind != SYNTAX_METHOD) {
    check_operand(start, diagnostics);
  } else if (!is_line(place) || phrase->bracketed) {
    refuse(start, "expected an object right before '.'", diagnostics);
  } else if (start != head) {
    refuse(syntax_last(head), "a method line takes one method; move this one to the next line",
           diagnostics);
  }
}

static void check_head(const Phrase *phrase, Place place, Diagnostics *diagnostics) {
  const Syntax *head = phrase->head;
  switch (head->kind) {
  case SYNTAX_DISPATCH:
  case SYNTAX_METHOD: check_dispatch(phrase, place, diagnostics); break;
  case SYNTAX_REVERSED:
    if (!is_attribute(head->children))
      refuse(head, "expected the name of an attribute right after the last '.'", diagnostics);
    else if (!phrase->count && !phrase->block && !phrase->scoped)
      refuse(head, "a reversed dispatch needs an object, after it or indented under it",
             diagnostics);
    break;
  case SYNTAX_AUTO_PHI:
    if (place != ARGUMENT || phrase->suffix)
      refuse(head, "'>> [ ]' is for an argument that has its own line and no name", diagnostics);
    check_operand(head->children, diagnostics);
    break;
  case SYNTAX_ONLY_PHI: check_operand(head->children, diagnostics); break;
  case SYNTAX_FORMATION:
    if (place == INLINE_ARGUMENT && !phrase->bracketed)
      refuse(head, "a formation among arguments needs its own line, or round brackets",
             diagnostics);
    break;
  case SYNTAX_GROUP:
    refuse(syntax_last(head), "an object in round brackets cannot have a name here", diagnostics);
    break;
  case SYNTAX_BINDING:
    refuse(syntax_last(head), "a label belongs to a whole argument, as in '(f x):label'",
           diagnostics);
    break;
  case SYNTAX_POSITION:
    refuse(head, "a position belongs to a dispatch, as in 'x.~0'", diagnostics);
    break;
  case SYNTAX_COUNTED_STAR:
    refuse(head, "a compact tuple is written 'name *1', with its arguments indented under it",
           diagnostics);
    break;
  default: break;
  }
}

static void check_suffix(const Phrase *phrase, Place place, Diagnostics *diagnostics) {
  const Syntax *suffix = phrase->suffix;
  const Syntax *atom = syntax_child(suffix, SYNTAX_ATOM);
  bool is_auto = syntax_is(suffix, SYNTAX_AUTO_SUFFIX);
  bool is_test = syntax_is(suffix, SYNTAX_TEST_SUFFIX);
  if (atom && (phrase->head->kind != SYNTAX_FORMATION || phrase->count))
    refuse(atom, "'?' marks an atom, which is written '[voids] > name ?'", diagnostics);
  else if ((atom || is_test) && !PLACES[place].declares)
    refuse(suffix, "only an attribute of a formation can be a test or an atom", diagnostics);
  else if (is_auto && !is_formation(phrase->head) && !phrase->scoped)
    refuse(suffix, "'>>' names a formation; any other object takes '> name'", diagnostics);
  else if (PLACES[place].unnamed && (!suffix || is_auto || (place == TEST && !is_test && !atom)))
    refuse(phrase->head, PLACES[place].unnamed, diagnostics);
}

static void check_compact_tuple(const Phrase *phrase, Diagnostics *diagnostics) {
  const Syntax *node = phrase->head;
  while (node->kind == SYNTAX_DISPATCH && syntax_last(node)->kind == SYNTAX_NAME)
    node = node->children;
  bool is_prefix = node != phrase->head && (node->kind == SYNTAX_XI || node->kind == SYNTAX_HOME);
  if (node->kind != SYNTAX_NAME && !is_prefix)
    refuse(phrase->star, "a compact tuple follows names alone, as in 'a.b *', '$.a *' or 'QQ.a *'",
           diagnostics);
  if (phrase->star->length > 2 && phrase->star->text[1] == '0')
    refuse(phrase->star, "the count after '*' cannot have a leading zero", diagnostics);
}

static void count_argument(Arguments *arguments, const Phrase *argument, Diagnostics *diagnostics) {
  if (arguments->wants_receiver) {
    arguments->wants_receiver = false;
    if (argument->label)
      refuse(argument->label, "the object of a reversed dispatch takes no label", diagnostics);
  } else if (arguments->count++ == 0) {
    arguments->labelled = argument->label != NULL;
  } else if (arguments->labelled != (argument->label != NULL)) {
    refuse(argument->label ? argument->label : argument->head,
           "either every argument has a label, as in 'x:name', or none has", diagnostics);
  }
}

static void check_arguments(const Phrase *phrase, Diagnostics *diagnostics) {
  Arguments arguments = {.wants_receiver = phrase->head->kind == SYNTAX_REVERSED};
  for (size_t i = 0; i < phrase->count; i++) {
    Phrase argument = phrase_of(&phrase->arguments[i]);
    check_phrase(&argument, INLINE_ARGUMENT, diagnostics);
    count_argument(&arguments, &argument, diagnostics);
  }
  if (phrase->scoped) {
    Phrase argument = phrase_of_scoped(phrase);
    count_argument(&arguments, &argument, diagnostics);
    check_phrase(&argument, ARGUMENT, diagnostics);
  } else if (phrase->block && phrase->count) {
    refuse(first_line(phrase->block),
           "the object above has arguments on its line, so it takes none under it", diagnostics);
  } else if (phrase->block) {
    check_block(phrase->block, ARGUMENT, &arguments, diagnostics);
  }
}

static void check_formation(const Phrase *phrase, Diagnostics *diagnostics) {
  for (size_t i = 0; i < phrase->count; i++) {
    Phrase attribute = phrase_of_attribute(&phrase->arguments[i]);
    check_phrase(&attribute, INLINE_ATTRIBUTE, diagnostics);
  }
  if (!phrase->block) return;
  if (phrase->count || phrase->head->kind != SYNTAX_FORMATION)
    refuse(first_line(phrase->block),
           "the formation above is complete on its line, so it takes nothing under it",
           diagnostics);
  else
    check_block(phrase->block, syntax_child(phrase->suffix, SYNTAX_ATOM) ? TEST : ATTRIBUTE, NULL,
                diagnostics);
}

static void check_phrase(const Phrase *phrase, Place place, Diagnostics *diagnostics) {
  const Syntax *head = phrase->head;
  size_t errors = diagnostics->errors;
  check_head(phrase, place, diagnostics);
  if (diagnostics->errors == errors) check_suffix(phrase, place, diagnostics);
  if (phrase->label && !PLACES[place].binds)
    refuse(phrase->label, "only an argument can have a label", diagnostics);
  if (phrase->star) check_compact_tuple(phrase, diagnostics);

  if (head->kind == SYNTAX_FORMATION || (is_formation(head) && !phrase->count && !phrase->scoped))
    check_formation(phrase, diagnostics);
  else if (takes_arguments(head))
    check_arguments(phrase, diagnostics);
  else if (diagnostics->errors == errors && (phrase->count || phrase->scoped || phrase->block))
    refuse(head, "this object cannot take arguments; a name, a dispatch, '@' and '*' can",
           diagnostics);
}

/* `method` is the head of the method line after `receiver`, which is NULL at the top of a block. */
static void check_link(const Phrase *receiver, const Syntax *method, Diagnostics *diagnostics) {
  if (!receiver) {
    refuse(method, "a method line needs an object above it, at the same indentation", diagnostics);
    return;
  }
  if (receiver->bracketed || is_method_line(receiver) || is_formation(receiver->head)) return;
  if (receiver->count || receiver->scoped)
    refuse(receiver->arguments,
           "a method line follows, so these arguments must go on lines of their own", diagnostics);
  else if (receiver->head->kind == SYNTAX_DISPATCH && !receiver->block)
    refuse(method, "a method line cannot continue 'a.b'; write the methods all in one way",
           diagnostics);
}

/* `arguments` is NULL unless the lines are arguments. */
static void check_block(const Syntax *block, Place place, Arguments *arguments,
                        Diagnostics *diagnostics) {
  bool starts_block = true;
  for (size_t i = find_line(block, 0), next = 0; i < block->count; i = next) {
    next = find_line(block, i + 1);
    Phrase line = phrase_of(&block->children[i]);
    Phrase following = next < block->count ? phrase_of(&block->children[next]) : (Phrase){0};
    bool continues = following.head && is_method_line(&following);
    if (starts_block && is_method_line(&line)) check_link(NULL, line.head, diagnostics);
    starts_block = false;
    if (arguments && i > 0 && block->children[i - 1].kind == SYNTAX_COMMENT &&
        !is_formation(line.head))
      refuse(line.head, "among arguments, only a formation can have a comment above it",
             diagnostics);
    check_phrase(&line, continues ? RECEIVER : place, diagnostics);
    if (continues)
      check_link(&line, following.head, diagnostics);
    else if (arguments)
      count_argument(arguments, &line, diagnostics);
    else if (place == TOP_LEVEL && following.head)
      refuse(following.head, "a file holds one top-level object; indent this one or move it out",
             diagnostics);
  }
}

/* Metas stand before the first line of the program, and nowhere else. */
static void check_metas(const Syntax *block, bool allowed, Diagnostics *diagnostics) {
  for (size_t i = 0; block && i < block->count; i++) {
    const Syntax *item = &block->children[i];
    if (item->kind == SYNTAX_META && !allowed)
      refuse(item, "a meta belongs at the top of the file, before the object", diagnostics);
    if (item->kind != SYNTAX_LINE) continue;
    allowed = false;
    check_metas(syntax_child(item, SYNTAX_BLOCK), false, diagnostics);
  }
}

void check_rules(const Syntax *program, Diagnostics *diagnostics) {
  if (!syntax_child(program, SYNTAX_LINE)) {
    const Source *source = program->position.source;
    report(diagnostics, SEVERITY_ERROR, source_position(source, source->length),
           "expected an object, as in '[] > app', found the end of the file");
  }
  check_metas(program, true, diagnostics);
  check_block(program, TOP_LEVEL, NULL, diagnostics);
}
