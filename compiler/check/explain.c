#include "check/explain.h"

#include <assert.h>

#include "check/chains.h"
#include "check/synonyms.h"
#include "check/values.h"
#include "outline/spelling.h"
#include "source/suggestion.h"
#include "xmir/names.h"

#define TEXT(...) arena_printf(graph->arena, __VA_ARGS__)

/* Names */

static bool is_users(const Unit *unit) { return !unit->in_library; }

static const char *spelling(Graph *graph, const Name *name) {
  return name == graph->ir->decoratee ? "@"
                                      : TEXT("%.*s", name_written_length(name->text), name->text);
}

static const char *formation_words(Graph *graph, const Formation *formation) {
  return formation->is_named || !is_users(formation->unit)
             ? TEXT("`%s`", formation->label)
             : TEXT("the formation on line %d", formation->position.line);
}

static const char *object_words(Graph *graph, const Object *object) {
  const Formation *formation = object_formation(graph, object);
  return formation ? formation_words(graph, formation) : "the package";
}

/* The object of the library that the user has called, on whose behalf other code there works. */
static const char *asker_words(Graph *graph, const Use *use) {
  const Formation *called = use->place.expr->scope;
  for (const Object *at = use->place.self; at && at->is.site; at = at->maker) {
    if (at->is.creator != at->is.site || !at->is.formation) continue;
    if (!is_users(at->is.formation->unit)) called = at->is.formation;
    break;
  }
  return formation_words(graph, called);
}

static void offer_names(Suggestion *suggestion, const Formation *formation, size_t count) {
  for (size_t i = 0; i < count; i++) {
    const Attribute *attribute = &formation->attributes.items[i];
    const char *name = attribute->name->text;
    if (attribute == formation->decoratee || attribute_is_made_up(attribute) || strstr(name, "…"))
      continue;
    suggestion_offer_as(suggestion,
                        is_synonym(suggestion->wanted, name) ? suggestion->wanted : name, name);
  }
}

static const char *hint(Graph *graph, const Suggestion *suggestion) {
  return suggestion->best ? TEXT("; did you mean `%s`?", suggestion->best) : "";
}

/* Places */

/* Where the user's text makes an object, or has the library make it. */
static Position origin_of(const Object *object) {
  if (object->is.creator && is_users(expr_unit(object->is.creator)))
    return object->is.creator->position;
  if (object->is.site) return object->is.site->position;
  const Formation *formation = object->is.formation;
  return formation && is_users(formation->unit) ? formation->position : (Position){0};
}

/* The nearest place in the user's text that leads to a use. */
static Position blamed(const Use *use) {
  const Expr *expr = use->place.expr, *site = place_site(use->place);
  if (expr && expr_is_authored(expr) && is_users(expr_unit(expr))) return expr->position;
  if (site) return site->position;
  if (expr && is_users(expr_unit(expr))) return expr->position;
  Position origin = {0};
  for (size_t i = 0; !origin.source && i < use->subject->count; i++)
    origin = origin_of(use->subject->objects[i]);
  return origin;
}

/* A note that would point at no file, or at the place of the message itself, is left out. */
static void add_note(Finding *finding, Position position, const char *text) {
  if (!position.source || position_compare(position, finding->message.position) == 0) return;
  Remark *note = &finding->notes[finding->notes[0].text != NULL];
  if (position_compare(position, finding->notes[0].position) != 0) *note = (Remark){position, text};
}

static void note_origin(Graph *graph, Finding *finding, const Use *use, const Object *object,
                        Position origin) {
  const Expr *expr = use->place.expr;
  if (!origin.source && expr) {
    bool is_operand = use->kind == USE_DATA && expr->kind != EXPR_DATA && expr->kind != EXPR_CONST;
    expr = trace_back(is_operand ? expr : expr->subject, use->place.self);
    if (is_users(expr_unit(expr))) origin = expr->position;
  }
  add_note(finding, origin, "the object comes from here");
  const Formation *formation = object->is.formation;
  if (formation && is_users(formation->unit))
    add_note(finding, formation->position,
             TEXT("%s is defined here", formation_words(graph, formation)));
}

/* Chains of decoratees */

/* A method of the library, such as `plus` or `if`, is thought of as its result, and so is a helper.
 */
static bool is_means(const Object *object) {
  const Formation *formation = object->is.formation;
  return formation && !is_users(formation->unit) &&
         (formation->atom || formation->outer || !spelling_is_public(formation->unit->name));
}

typedef struct Culprit {
  Object *object; /* the one that the user has in mind */
  Position origin;
  Suggestion nearest;
  bool is_private; /* some object on the way has a handle of the wanted name */
} Culprit;

static bool has_handle(const Formation *formation, const char *name) {
  FOR_EACH(attribute, formation->attributes) {
    if (attribute_is_made_up(&attribute) && strcmp(attribute.label, name) == 0) return true;
  }
  return false;
}

/* Looks along the chain that leads to the object of a failure, from its end back to its start. */
static Culprit find_culprit(Graph *graph, const Failure *failure, const char *wanted) {
  Arena scratch = {0};
  Links links = chain_search(graph, &scratch, failure->use.subject,
                             wanted ? failure->use.place.expr->name : NULL);
  size_t at = 0;
  while (at < links.count && links.items[at].object != failure->object) at++;
  Culprit culprit = {failure->object, origin_of(failure->object), {.wanted = wanted}, false};
  for (bool is_first = at == links.count; !is_first; at = links.items[at].from) {
    Object *object = links.items[at].object;
    const Formation *formation = object_formation(graph, object);
    if (formation && wanted) offer_names(&culprit.nearest, formation, formation->attributes.count);
    if (formation && wanted && is_users(formation->unit))
      culprit.is_private |= has_handle(formation, wanted);
    bool is_better = wanted && !is_means(object);
    if (is_better) culprit.object = object;
    if (is_better || !culprit.origin.source) culprit.origin = origin_of(object);
    is_first = links.items[at].from == at;
  }
  arena_free(&scratch);
  return culprit;
}

const Formation *unnamed_formation_behind(const Expr *dispatch) {
  const Expr *subject = dispatch->subject;
  while (subject->kind == EXPR_PARENT && !subject->formation && !subject->subject->formation)
    subject = subject->subject;
  if (subject->kind != EXPR_PARENT || subject->formation) return NULL;
  const Formation *formation = subject->subject->formation;
  return formation->is_attribute ? NULL : formation;
}

/* The kinds of failure */

/* For a string that is asked for an attribute of numbers. */
static const char *string_advice(Graph *graph, const Name *name) {
  static const char *const ORDERS[] = {"lt", "lte", "gt", "gte"};
  bool is_order = false;
  for (size_t i = 0; i < sizeof ORDERS / sizeof *ORDERS; i++)
    is_order |= strcmp(name->text, ORDERS[i]) == 0;
  Program *program = graph->ir->program;
  const char *other = "";
  if (is_order && program_find(program, "eoc.precedes"))
    other = ", or compare texts with `eoc.precedes`";
  if (strcmp(name->text, "plus") == 0 && program_find(program, "string.chained"))
    other = ", or join texts with `chained`";
  return TEXT("; %s%s", reading_advice(graph), other);
}

/* `is_written` tells that the user has written the name, and so may have meant another. */
static const char *dispatch_advice(Graph *graph, const Culprit *culprit, const Name *name,
                                   bool is_written) {
  const Formation *formation = object_formation(graph, culprit->object);
  if (culprit->object->is.native == NATIVE_STRING &&
      formation_find(ir_native(graph->ir, NATIVE_NUMBER), name))
    return string_advice(graph, name);
  if (culprit->is_private)
    return "; the one that is named with `>>` is private, so name it with `>`";
  if (!is_written) return "";
  if (formation && !is_users(formation->unit) &&
      program_find(graph->ir->program, TEXT("eoc.%s", name->text)))
    return TEXT("; pass it to `eoc.%s`", name->text);
  return hint(graph, &culprit->nearest);
}

static const Attribute *outer_name(const Formation *formation, const Name *name) {
  for (formation = formation->outer; formation; formation = formation->outer)
    if (formation_find(formation, name)) return formation_find(formation, name);
  return NULL;
}

static void explain_outer_name(Graph *graph, const Use *use, Finding *finding) {
  const Formation *unnamed = unnamed_formation_behind(use->place.expr);
  const Object *parent = use->subject->objects[0];
  finding->message.text =
      TEXT("`%s` is out of reach here: it is sought in %s, which lacks it",
           outer_name(unnamed, use->place.expr->name)->label, object_words(graph, parent));
  finding->notes[0] =
      (Remark){unnamed->position,
               "a formation without a name becomes a child of the "
               "object that it is given to; to tie it to this scope, put it on a line of its own, "
               "with `>>` after its voids"};
  add_note(finding, origin_of(parent), "the parent comes from here");
}

static void explain_dispatch(Graph *graph, const Failure *failure, Finding *finding) {
  const Expr *expr = failure->use.place.expr;
  const Formation *unnamed = unnamed_formation_behind(expr);
  if (unnamed && is_users(unnamed->unit) && outer_name(unnamed, expr->name)) {
    explain_outer_name(graph, &failure->use, finding);
    return;
  }
  Culprit culprit = find_culprit(graph, failure, spelling(graph, expr->name));
  const char *asker = "";
  if (!is_users(expr_unit(expr)) && expr->scope)
    asker = TEXT(", which %s needs", asker_words(graph, &failure->use));
  finding->message.text = TEXT("%s has no attribute `%s`%s%s", object_words(graph, culprit.object),
                               spelling(graph, expr->name), asker,
                               dispatch_advice(graph, &culprit, expr->name, !*asker));
  note_origin(graph, finding, &failure->use, culprit.object, culprit.origin);
}

static void explain_size(Graph *graph, const Failure *failure, Finding *finding) {
  const Use *use = &failure->use;
  size_t wanted = size_wanted(use);
  finding->message.text =
      TEXT("%s needs %zu byte%s, but is given %s, which has %zu%s",
           formation_words(graph, use->place.expr->scope), wanted, wanted == 1 ? "" : "s",
           object_words(graph, failure->object), size_given(use, failure->object),
           wanted > 1 && failure->object->is.native == NATIVE_STRING
               ? TEXT("; %s", reading_advice(graph))
               : "");
  note_origin(graph, finding, use, failure->object, (Position){0});
}

static void explain_data(Graph *graph, const Failure *failure, Finding *finding) {
  if (object_is_data(failure->object)) {
    explain_size(graph, failure, finding);
    return;
  }
  Culprit culprit = find_culprit(graph, failure, NULL);
  finding->message.text = TEXT("%s is dataized, but it has no data and no decoratee",
                               object_words(graph, culprit.object));
  note_origin(graph, finding, &failure->use, culprit.object, culprit.origin);
}

static void explain_parent(Graph *graph, const Failure *failure, Finding *finding) {
  finding->message.text =
      TEXT("%s has no parent to find outer names in; name it, or tie it to its scope with `>>`",
           object_words(graph, failure->object));
  note_origin(graph, finding, &failure->use, failure->object, origin_of(failure->object));
}

static void explain_nth(Graph *graph, const Failure *failure, Finding *finding) {
  finding->message.text =
      TEXT("%s has no attribute at position %zu", object_words(graph, failure->object),
           failure->use.place.expr->index);
  note_origin(graph, finding, &failure->use, failure->object, origin_of(failure->object));
}

BadArgument first_misfit(const Object *copy, const Expr *application) {
  uint64_t filled = copy->is.filled;
  for (size_t i = 0; i < application->count; i++) {
    Fit fit = fit_argument(copy, &application->arguments[i], &filled);
    if (fit.misfit) return (BadArgument){&application->arguments[i], fit.misfit, fit.slot};
  }
  return (BadArgument){0};
}

/* Whether the last void is read as a tuple, by the formation or by an atom inside it. */
static bool ends_in_tuple(const Formation *formation, const Attribute *last) {
  for (size_t i = 0; formation->atom && i < formation->atom->operands.count; i++) {
    const Operand *operand = &formation->atom->operands.items[i];
    if (operand->type == TYPE_TUPLE && operand->value->attribute == last) return true;
  }
  for (size_t i = 0; i < formation->attributes.count; i++) {
    const Formation *inner = formation->attributes.items[i].formation;
    if (inner && ends_in_tuple(inner, last)) return true;
  }
  return false;
}

/* Arguments run on to the end of the line, so one that has its own needs brackets. */
static const char *grouping_advice(Graph *graph, const Formation *formation,
                                   const Expr *application) {
  size_t last = formation->voids - 1;
  if (!formation->voids || application->count <= formation->voids ||
      !is_users(expr_unit(application)))
    return "";
  const Expr *taken = application->arguments[last].value;
  if (ends_in_tuple(formation, &formation->attributes.items[last]) || taken->kind >= EXPR_NUMBER)
    return "; to pass several objects as one, make them a tuple, as in `(* a b)`";
  if (taken->position.line != application->arguments[last + 1].value->position.line) return "";
  const char *name = taken->kind == EXPR_DISPATCH ? taken->name->text : "f";
  return TEXT("; an argument that has arguments of its own goes in brackets, as in `(%s%s x)`",
              taken->kind == EXPR_DISPATCH && !taken->attribute ? "a." : "",
              strstr(name, CACTUS) ? "f" : name);
}

static const char *misfit_words(Graph *graph, const Object *copy, const Expr *application) {
  const Formation *formation = copy->is.formation;
  const char *name = object_words(graph, copy);
  if (!formation) return TEXT("too many arguments: %s is complete, and takes none", name);
  BadArgument bad = first_misfit(copy, application);
  assert(bad.argument);
  if (bad.misfit == MISFIT_EXCESS)
    return TEXT("too many arguments: %s takes %zu, not %zu%s", name, formation->voids,
                application->count > bad.slot ? application->count : bad.slot + 1,
                grouping_advice(graph, formation, application));
  if (bad.misfit == MISFIT_REPEATED)
    return TEXT("the void `%s` of %s is already filled",
                formation->attributes.items[bad.slot].label, name);
  Suggestion nearest = {.wanted = bad.argument->name->text};
  offer_names(&nearest, formation, formation->voids);
  return TEXT("%s has no void `%s`%s", name, spelling(graph, bad.argument->name),
              hint(graph, &nearest));
}

static void explain_apply(Graph *graph, const Failure *failure, Finding *finding) {
  const Expr *expr = failure->use.place.expr;
  finding->message.text = misfit_words(graph, failure->object, expr);
  if (!is_users(expr_unit(expr)) && expr->scope)
    finding->message.text =
        TEXT("%s, where %s applies it", finding->message.text, asker_words(graph, &failure->use));
  note_origin(graph, finding, &failure->use, failure->object, origin_of(failure->object));
}

static bool is_branch(const Attribute *empty) {
  const Formation *truth = empty->owner->outer;
  return truth && truth->native >= NATIVE_FALSE && empty->owner->voids == 2;
}

static void explain_empty_void(Graph *graph, const Failure *failure, Finding *finding) {
  const Attribute *empty = failure->use.attribute;
  finding->message.text =
      is_branch(empty)
          ? TEXT("this `if` lacks its branch for a %s condition", empty->slot ? "false" : "true")
          : TEXT("the void `%s` of %s is read, but never filled", empty->label,
                 object_words(graph, failure->object));
  add_note(finding, origin_of(failure->object), "this copy leaves it empty");
}

Finding explain_failure(Graph *graph, const Failure *failure, bool is_partial) {
  static void (*const explainers[])(Graph *, const Failure *, Finding *) = {
      [USE_DISPATCH] = explain_dispatch, [USE_DATA] = explain_data,
      [USE_PARENT] = explain_parent,     [USE_NTH] = explain_nth,
      [USE_APPLY] = explain_apply,       [USE_EMPTY_VOID] = explain_empty_void,
  };
  Finding finding = {.message.position = blamed(&failure->use)};
  explainers[failure->use.kind](graph, failure, &finding);
  if (!is_partial && failure->use.kind == USE_DISPATCH) finding.subject = SUBJECT_LOST_NAME;
  if (is_partial) finding.message.text = TEXT("this may fail: %s", finding.message.text);
  return finding;
}

Finding explain_unproved(Graph *graph, const Use *use) {
  const Expr *expr = use->place.expr;
  const char *what = "suits the library here";
  if (expr && is_users(expr_unit(expr))) {
    what = use->kind == USE_APPLY ? "takes these arguments" : "has this attribute";
    if (use->kind == USE_DATA) what = "has data";
  }
  return (Finding){.message = {blamed(use), TEXT("cannot prove that an object from C %s", what)}};
}
