/* What a phrase may have depends on its head and on its place, so the walk hands each phrase its
 * place. A line and the method lines after it form a chain, which is one object: the last line of
 * the chain is the one that fills the place. */
#include "parse/rules.h"

#include "parse/phrase.h"
#include "parse/type.h"

typedef enum Place {
  TOP_LEVEL,
  ATTRIBUTE,        /* a line in a formation */
  TEST,             /* a line in an atom */
  INLINE_ATTRIBUTE, /* `[] (here > name)` */
  ARGUMENT,         /* a line under an application */
  INLINE_ARGUMENT,
  RECEIVER,  /* a line that a method line follows */
  OPERAND,   /* before a dot */
  DECORATEE, /* before `> [voids]` */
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
    [DECORATEE] = {NULL, false, false},
};

typedef struct Rules {
  const Dialect *dialect;
  Diagnostics *diagnostics;
  bool in_decoratee;   /* the nearest formation is written `f > [voids]` */
  bool has_signatures; /* the file has `+atom` metas, whose operands may be attributes of an atom */
} Rules;

/* The column of the attributes of the top-level object. */
enum { FIRST_LEVEL_COLUMN = 3 };

/* Counts the arguments of one application, which have labels either all or none. */
typedef struct Arguments {
  bool wants_receiver; /* the first argument of a reversed dispatch is still to come */
  size_t count;
  bool labelled;
} Arguments;

static void check_phrase(const Phrase *phrase, Place place, Rules *rules);
static void check_block(const Syntax *block, Place place, Arguments *arguments, Rules *rules);

static void refuse(const Syntax *node, const char *message, Rules *rules) {
  report(rules->diagnostics, SEVERITY_ERROR, node->position, "%s", message);
}

static bool has(const Rules *rules, Feature feature) {
  return dialect_has(rules->dialect, feature);
}

static bool is_formation(const Syntax *head) {
  return head->kind == SYNTAX_FORMATION || head->kind == SYNTAX_ONLY_PHI ||
         head->kind == SYNTAX_AUTO_PHI;
}

static bool is_attribute(const Syntax *node) {
  return node->kind == SYNTAX_NAME || node->kind == SYNTAX_POSITION || node->kind == SYNTAX_PHI ||
         node->kind == SYNTAX_RHO;
}

static bool is_literal(const Syntax *head) {
  return head->kind == SYNTAX_NUMBER || head->kind == SYNTAX_BYTES || head->kind == SYNTAX_STRING ||
         head->kind == SYNTAX_TEXT || head->kind == SYNTAX_BOOLEAN;
}

static bool takes_arguments(const Syntax *head, const Rules *rules) {
  if (has(rules, FEATURE_FREE_HEADS))
    return !is_literal(head) && !is_formation(head) && head->kind != SYNTAX_VOID;
  return head->kind == SYNTAX_NAME || head->kind == SYNTAX_PHI || head->kind == SYNTAX_STAR ||
         head->kind == SYNTAX_DISPATCH || head->kind == SYNTAX_METHOD ||
         head->kind == SYNTAX_REVERSED;
}

static bool is_method_line(const Phrase *phrase) {
  return !phrase->bracketed && chain_start(phrase->head)->kind == SYNTAX_METHOD;
}

static bool is_line(Place place) {
  return place != INLINE_ATTRIBUTE && place != INLINE_ARGUMENT && place != OPERAND &&
         place != DECORATEE;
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

static void check_operand(const Syntax *node, Rules *rules) {
  Phrase phrase = phrase_of(node);
  check_phrase(&phrase, OPERAND, rules);
}

static void check_dispatch(const Phrase *phrase, Place place, Rules *rules) {
  const Syntax *head = phrase->head;
  const Syntax *start = chain_start(head);
  if (start->kind != SYNTAX_METHOD) {
    check_operand(start, rules);
  } else if (!is_line(place) || phrase->bracketed) {
    refuse(start, "expected an object right before '.'", rules);
  } else if (start != head) {
    refuse(syntax_last(head), "a method line takes one method; move this one to the next line",
           rules);
  }
}

static void check_decoratee(const Phrase *phrase, Rules *rules) {
  Phrase closed = {.head = phrase->head};
  Phrase decoratee = phrase_of_decoratee(has(rules, FEATURE_OPEN_DECORATEES) ? phrase : &closed);
  Rules inner = *rules;
  inner.in_decoratee = true;
  if (has(rules, FEATURE_OPEN_DECORATEES) && !decoratee.bracketed && is_formation(decoratee.head))
    refuse(syntax_last(phrase->head), "'> [ ]' follows an object that is not a formation", rules);
  else
    check_phrase(&decoratee, DECORATEE, &inner);
}

static void check_void(const Phrase *phrase, Place place, Rules *rules) {
  const Syntax *suffix = phrase->suffix;
  const Syntax *type = syntax_child(suffix, SYNTAX_SIGNATURE);
  if (place != ATTRIBUTE && place != TEST)
    refuse(phrase->head, "'?' declares a void, on a line of its own in a formation", rules);
  else if (!suffix || suffix->kind == SYNTAX_TEST_SUFFIX || syntax_child(suffix, SYNTAX_CONST))
    refuse(phrase->head, "a void is written '? > name' or '? >> name'", rules);
  else if (type && place != TEST)
    refuse(type, "only a void of an atom can have a type", rules);
}

/* `x'` stands wherever `x` may. */
static void check_copy(const Phrase *phrase, Place place, Rules *rules) {
  Phrase original = *phrase;
  original.head = phrase->head->children;
  if (chain_start(original.head)->kind == SYNTAX_METHOD)
    check_dispatch(&original, place, rules);
  else
    check_operand(original.head, rules);
}

static void check_spread(const Phrase *phrase, Place place, Rules *rules) {
  if (!PLACES[place].binds || phrase->label)
    refuse(phrase->head, "'...' stands before an argument that has no label", rules);
  check_operand(phrase->head->children, rules);
}

static void check_named_group(const Syntax *group, Rules *rules) {
  Phrase named = phrase_of_attribute(group);
  if (has(rules, FEATURE_FREE_ARGUMENTS))
    check_phrase(&named, OPERAND, rules);
  else
    refuse(syntax_last(group),
           "an object in round brackets cannot have a name here; put it on a line of its own",
           rules);
}

static void check_head(const Phrase *phrase, Place place, Rules *rules) {
  const Syntax *head = phrase->head;
  switch (head->kind) {
  case SYNTAX_DISPATCH:
  case SYNTAX_METHOD: check_dispatch(phrase, place, rules); break;
  case SYNTAX_REVERSED:
    if (!is_attribute(head->children))
      refuse(head, "expected the name of an attribute right after the last '.'", rules);
    else if (!phrase->count && !phrase->block && !phrase->scoped)
      refuse(head, "a reversed dispatch needs an object, after it or indented under it", rules);
    break;
  case SYNTAX_AUTO_PHI:
    if (place != ARGUMENT || phrase->suffix)
      refuse(head, "'>> [ ]' is for an argument that has its own line and no name", rules);
    check_operand(head->children, rules);
    break;
  case SYNTAX_ONLY_PHI: check_decoratee(phrase, rules); break;
  case SYNTAX_APPLICATION:
    if (has(rules, FEATURE_FREE_HEADS)) check_operand(head, rules);
    break;
  case SYNTAX_VOID: check_void(phrase, place, rules); break;
  case SYNTAX_PIPE:
    if (!is_line(place) || phrase->bracketed) refuse(head, "'|' must start a line", rules);
    break;
  case SYNTAX_FORMATION:
    if (!phrase->column && !has(rules, FEATURE_INLINE_FORMATIONS))
      refuse(head, "a formation needs its own line, or the form '(object > [voids])'", rules);
    else if (place == INLINE_ARGUMENT && !phrase->bracketed && !has(rules, FEATURE_FREE_ARGUMENTS))
      refuse(head, "a formation among arguments needs its own line, or round brackets", rules);
    break;
  case SYNTAX_GROUP: check_named_group(head, rules); break;
  case SYNTAX_COPY: check_copy(phrase, place, rules); break;
  case SYNTAX_SPREAD: check_spread(phrase, place, rules); break;
  case SYNTAX_BINDING:
    refuse(syntax_last(head), "a label belongs to a whole argument, as in '(f x):label'", rules);
    break;
  case SYNTAX_POSITION:
    refuse(head, "a position belongs to a dispatch, as in 'x.~0'", rules);
    break;
  case SYNTAX_COUNTED_STAR:
    refuse(head, "a compact tuple is written 'name *1', with its arguments indented under it",
           rules);
    break;
  default: break;
  }
}

static void check_signature(const Phrase *phrase, const Syntax *type, Place place, Rules *rules) {
  if (phrase->head->kind != SYNTAX_FORMATION)
    refuse(type, "'/' marks an atom, which is written '[] > name /type'", rules);
  else if (has(rules, FEATURE_PLAIN_ATOMS))
    return;
  else if (phrase->head->count)
    refuse(phrase->head->children, "the voids of an atom go under it, as '? > name' lines", rules);
  else if (type_is_list(type) || type_is_optional(type))
    refuse(type, "only the type of a void can have braces or '?'", rules);
  else if (syntax_child(phrase->suffix, SYNTAX_CONST))
    refuse(type, "an atom cannot be a constant", rules);
  else if (place == TEST && !rules->has_signatures)
    refuse(phrase->head, PLACES[TEST].unnamed, rules);
}

static void check_test(const Phrase *phrase, Rules *rules) {
  const Syntax *suffix = phrase->suffix;
  if (suffix->children->kind != SYNTAX_NAME)
    refuse(suffix->children, "a test needs a name, not '@'", rules);
  else if (phrase->column > FIRST_LEVEL_COLUMN)
    refuse(suffix, "a test belongs directly in the top-level object", rules);
  else if (phrase->head->kind == SYNTAX_PIPE)
    refuse(suffix, "a line that starts with '|' cannot be a test", rules);
}

static void check_suffix(const Phrase *phrase, Place place, Rules *rules) {
  const Syntax *suffix = phrase->suffix;
  if (!suffix) {
    bool is_named = phrase->head->kind == SYNTAX_GROUP; /* brackets without a name have vanished */
    if (PLACES[place].unnamed && !is_named) refuse(phrase->head, PLACES[place].unnamed, rules);
    return;
  }
  const Syntax *atom = syntax_child(suffix, SYNTAX_ATOM);
  const Syntax *type = syntax_child(suffix, SYNTAX_SIGNATURE);
  bool is_auto = syntax_is(suffix, SYNTAX_AUTO_SUFFIX) && !has(rules, FEATURE_HANDLES);
  bool is_test = syntax_is(suffix, SYNTAX_TEST_SUFFIX);
  if (rules->in_decoratee && phrase->head->kind != SYNTAX_ONLY_PHI)
    refuse(suffix,
           "a formation written with '> [ ]' has only its decoratee, so this argument "
           "cannot have a name",
           rules);
  else if (syntax_child(suffix, SYNTAX_RHO))
    refuse(suffix, "only a void can be named '^'", rules);
  else if (type)
    check_signature(phrase, type, place, rules);
  else if (atom && (phrase->head->kind != SYNTAX_FORMATION || phrase->count))
    refuse(atom, "'?' marks an atom, which is written '[voids] > name ?'", rules);
  else if ((atom || is_test) && !PLACES[place].declares)
    refuse(suffix, "only an attribute of a formation can be a test or an atom", rules);
  else if (is_auto && !is_formation(phrase->head) && !phrase->scoped)
    refuse(suffix, "'>>' names a formation; any other object takes '> name'", rules);
  else if (PLACES[place].unnamed &&
           (is_auto || (place == TEST && !is_test && !atom && !rules->has_signatures)))
    refuse(phrase->head, PLACES[place].unnamed, rules);
  else if (is_test && !has(rules, FEATURE_NESTED_TESTS))
    check_test(phrase, rules);
}

static void check_compact_tuple(const Phrase *phrase, Rules *rules) {
  const Syntax *node = phrase->head;
  while (node->kind == SYNTAX_DISPATCH && syntax_last(node)->kind == SYNTAX_NAME)
    node = node->children;
  bool is_prefix = node != phrase->head && (node->kind == SYNTAX_XI || node->kind == SYNTAX_HOME);
  if (has(rules, FEATURE_FREE_HEADS)) {
    if (phrase->head->kind == SYNTAX_REVERSED && phrase_kept_count(phrase) == 0)
      refuse(phrase->star, "the object of a reversed dispatch stays out of the tuple: write '*1'",
             rules);
  } else if (node->kind != SYNTAX_NAME && !is_prefix) {
    refuse(phrase->star, "a compact tuple follows names alone, as in 'a.b *', '$.a *' or 'QQ.a *'",
           rules);
  }
  if (phrase->star->length > 2 && phrase->star->text[1] == '0')
    refuse(phrase->star, "the count after '*' cannot have a leading zero", rules);
}

static void count_argument(Arguments *arguments, const Phrase *argument, Rules *rules) {
  if (arguments->wants_receiver) {
    arguments->wants_receiver = false;
    if (argument->label)
      refuse(argument->label, "the object of a reversed dispatch takes no label", rules);
  } else if (arguments->count++ == 0) {
    arguments->labelled = argument->label != NULL;
  } else if (arguments->labelled != (argument->label != NULL) &&
             !has(rules, FEATURE_FREE_ARGUMENTS)) {
    refuse(argument->label ? argument->label : argument->head,
           "either every argument has a label, as in 'x:name', or none has", rules);
  }
}

/* The reference has no comments among arguments. Only the case that its tests pin is refused. */
static void check_comment(const Syntax *block, Rules *rules) {
  size_t first = find_line(block, 0);
  if (has(rules, FEATURE_FREE_COMMENTS) || first == 0 || first == block->count ||
      block->children[first - 1].kind != SYNTAX_COMMENT ||
      find_line(block, first + 1) < block->count)
    return;
  Phrase sole = phrase_of(&block->children[first]);
  if (sole.head->kind == SYNTAX_NAME && sole.block && !sole.star &&
      find_line(sole.block, 0) < sole.block->count)
    refuse(sole.head,
           "a comment cannot stand above a sole argument that has arguments under it; move the "
           "comment up a line",
           rules);
}

static void check_arguments(const Phrase *phrase, Rules *rules) {
  Arguments arguments = {.wants_receiver = phrase->head->kind == SYNTAX_REVERSED};
  for (size_t i = 0; i < phrase->count;) {
    Phrase argument = phrase_of_argument(phrase, &i);
    check_phrase(&argument, INLINE_ARGUMENT, rules);
    count_argument(&arguments, &argument, rules);
  }
  if (phrase->scoped) {
    Phrase argument = phrase_of_scoped(phrase);
    count_argument(&arguments, &argument, rules);
    check_phrase(&argument, ARGUMENT, rules);
  } else if (phrase->block && phrase->count && !has(rules, FEATURE_FREE_ARGUMENTS)) {
    refuse(first_line(phrase->block),
           "the object above has arguments on its line, so it takes none under it", rules);
  } else if (phrase->block) {
    if (!phrase->star && phrase->head->kind != SYNTAX_STAR) check_comment(phrase->block, rules);
    check_block(phrase->block, ARGUMENT, &arguments, rules);
  }
}

static void check_formation(const Phrase *phrase, Rules *rules) {
  for (size_t i = 0; i < phrase->count; i++) {
    Phrase attribute = phrase_of_attribute(&phrase->arguments[i]);
    check_phrase(&attribute, INLINE_ATTRIBUTE, rules);
  }
  if (!phrase->block) return;
  if (phrase->head->kind == SYNTAX_ONLY_PHI && has(rules, FEATURE_OPEN_DECORATEES)) return;
  Rules inner = *rules;
  inner.in_decoratee = false;
  bool is_atom =
      syntax_child(phrase->suffix, SYNTAX_ATOM) || syntax_child(phrase->suffix, SYNTAX_SIGNATURE);
  if (phrase->count || phrase->head->kind != SYNTAX_FORMATION)
    refuse(first_line(phrase->block),
           "the formation above is complete on its line, so it takes nothing under it", rules);
  else
    check_block(phrase->block, is_atom && !has(rules, FEATURE_PLAIN_ATOMS) ? TEST : ATTRIBUTE, NULL,
                &inner);
}

static void check_phrase(const Phrase *phrase, Place place, Rules *rules) {
  const Syntax *head = phrase->head;
  size_t errors = rules->diagnostics->errors;
  check_head(phrase, place, rules);
  if (rules->diagnostics->errors == errors && head->kind != SYNTAX_VOID)
    check_suffix(phrase, place, rules);
  if (phrase->constant && place != INLINE_ARGUMENT)
    refuse(head, "'!' follows a name, as in 'x > name!', or an argument on the line", rules);
  if (phrase->label && !PLACES[place].binds)
    refuse(phrase->label, "only an argument can have a label", rules);
  if (phrase->star) check_compact_tuple(phrase, rules);

  if (head->kind == SYNTAX_FORMATION || (is_formation(head) && !phrase->count && !phrase->scoped))
    check_formation(phrase, rules);
  else if (takes_arguments(head, rules))
    check_arguments(phrase, rules);
  else if (rules->diagnostics->errors == errors &&
           (phrase->count || phrase->scoped || phrase->block))
    refuse(head, "this object cannot take arguments; a name, a dispatch, '@' and '*' can", rules);
}

/* `method` is the head of the method line after `receiver`, which is NULL at the top of a block. */
static void check_link(const Phrase *receiver, const Syntax *method, Rules *rules) {
  if (!receiver) {
    refuse(method, "a method line needs an object above it, at the same indentation", rules);
    return;
  }
  bool is_fluent = has(rules, FEATURE_FLUENT_LINES);
  if (is_fluent &&
      (receiver->bracketed || is_method_line(receiver) || is_formation(receiver->head)))
    return;
  if (receiver->head->kind == SYNTAX_PIPE || has(rules, FEATURE_FREE_ARGUMENTS)) return;
  if (!is_fluent && (receiver->count || receiver->head->kind == SYNTAX_ONLY_PHI))
    refuse(method,
           "a method line cannot follow an object that is complete on its line; put its "
           "arguments on lines of their own",
           rules);
  else if (receiver->count || receiver->scoped)
    refuse(receiver->arguments,
           "a method line follows, so these arguments must go on lines of their own", rules);
  else if (receiver->head->kind == SYNTAX_DISPATCH && !receiver->block &&
           !has(rules, FEATURE_FREE_HEADS))
    refuse(method, "a method line cannot continue 'a.b'; write the methods all in one way", rules);
}

static bool is_pipe(const Phrase *phrase) { return syntax_is(phrase->head, SYNTAX_PIPE); }

/* What a line asks of the one above it, which has no head at the top of a block. */
static void check_order(const Phrase *above, const Phrase *line, Rules *rules) {
  if (!above->head && is_method_line(line)) check_link(NULL, line->head, rules);
  if (line->head->kind == SYNTAX_VOID && above->head && above->head->kind != SYNTAX_VOID)
    refuse(line->head, "a void stands above all other attributes", rules);
  if (line->head->kind != SYNTAX_PIPE) return;
  if (!above->head ||
      !(is_formation(above->head) || is_pipe(above) || above->head->kind == SYNTAX_IDENTITY))
    refuse(line->head, "'|' needs a formation or another '|' above it, at the same indentation",
           rules);
  else if (!above->suffix || above->suffix->kind == SYNTAX_TEST_SUFFIX)
    refuse(line->head, "the object above '|' needs a name; '>>' will do", rules);
}

/* The place of the last line of the chain that starts at `first`. Where an earlier line may hold
 * the name, the chain as a whole is blamed for the lack of one. */
static Place place_of_chain(const Syntax *block, size_t first, Place place, Rules *rules) {
  if (!has(rules, FEATURE_EARLY_NAMES) || !PLACES[place].unnamed) return place;
  Phrase last = phrase_of(&block->children[first]);
  bool is_named = false;
  for (size_t i = find_line(block, first + 1); i < block->count; i = find_line(block, i + 1)) {
    Phrase line = phrase_of(&block->children[i]);
    if (!is_method_line(&line)) break;
    is_named |= last.suffix != NULL;
    last = line;
  }
  if (last.suffix) return place;
  if (is_named && place == ATTRIBUTE)
    report(rules->diagnostics, SEVERITY_WARNING, last.head->position,
           "nothing can use this method line, since it has no name");
  else
    refuse(&block->children[first], PLACES[place].unnamed, rules);
  return RECEIVER;
}

/* `arguments` is NULL unless the lines are arguments. */
static void check_block(const Syntax *block, Place place, Arguments *arguments, Rules *rules) {
  Phrase above = {0};
  Place last_place = place;
  for (size_t i = find_line(block, 0), next = 0; i < block->count; i = next) {
    next = find_line(block, i + 1);
    Phrase line = phrase_of(&block->children[i]);
    Phrase following = next < block->count ? phrase_of(&block->children[next]) : (Phrase){0};
    bool continues = following.head && is_method_line(&following);
    check_order(&above, &line, rules);
    above = line;
    if (!is_method_line(&line))
      last_place = continues ? place_of_chain(block, i, place, rules) : place;
    bool is_piped = is_pipe(&following);
    check_phrase(&line, continues || (is_piped && !line.suffix) ? RECEIVER : last_place, rules);
    if (continues)
      check_link(&line, following.head, rules);
    else if (arguments && !is_piped)
      count_argument(arguments, &line, rules);
    else if (place == TOP_LEVEL && following.head && !has(rules, FEATURE_SEVERAL_OBJECTS))
      refuse(following.head, "a file holds one top-level object; indent this one or move it out",
             rules);
  }
}

/* Metas stand before the first line of the program, and nowhere else. */
static void check_metas(const Syntax *block, bool allowed, Rules *rules) {
  for (size_t i = 0; block && i < block->count; i++) {
    const Syntax *item = &block->children[i];
    if (item->kind == SYNTAX_META && !allowed)
      refuse(item, "a meta belongs at the top of the file, before the object", rules);
    if (item->kind != SYNTAX_LINE) continue;
    allowed = false;
    check_metas(syntax_child(item, SYNTAX_BLOCK), false, rules);
  }
}

static bool has_signatures(const Syntax *program) {
  static const char META[] = "+atom ";
  for (size_t i = 0; i < program->count; i++)
    if (strncmp(program->children[i].text, META, strlen(META)) == 0) return true;
  return false;
}

void check_rules(const Syntax *program, const Dialect *dialect, Diagnostics *diagnostics) {
  Rules rules = {dialect, diagnostics, false, has_signatures(program)};
  if (!syntax_child(program, SYNTAX_LINE)) {
    const Source *source = program->position.source;
    report(diagnostics, SEVERITY_ERROR, source_position(source, source->length),
           "expected an object, as in '[] > app', found the end of the file");
  }
  check_metas(program, true, &rules);
  check_block(program, TOP_LEVEL, NULL, &rules);
}
