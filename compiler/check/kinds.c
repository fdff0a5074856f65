#include "check/kinds.h"

#include <string.h>

#include "check/chains.h"
#include "check/values.h"

typedef enum Slip {
  SLIP_PRINTED_NUMBER,
  SLIP_STRING_OPERAND,
  SLIP_NUMBER_FIELD,
  SLIP_STRING_FIELD,
  SLIP_NO_TUPLE,
} Slip;

#define KIND(name) (1U << NATIVE_##name)

static const struct {
  unsigned wrong; /* the kinds of data that make it one */
  const char *message;
  bool needs_reading; /* the advice on reading a number follows */
} SLIPS[] = {
    [SLIP_PRINTED_NUMBER] = {KIND(NUMBER),
                             "a number is printed as its eight raw bytes; to show its "
                             "digits, format it with `%d` or `%f`",
                             false},
    [SLIP_STRING_OPERAND] = {KIND(STRING),
                             "a string is taken for the eight raw bytes of a number; ", true},
    [SLIP_NUMBER_FIELD] = {KIND(NUMBER),
                           "`%s` takes a number for its eight raw bytes; to show its "
                           "digits, use `%d` or `%f`",
                           false},
    [SLIP_STRING_FIELD] = {KIND(STRING),
                           "`%d` and `%f` take a number, and this is a string; use "
                           "`%s`, or ",
                           true},
    [SLIP_NO_TUPLE] =
        {KIND(NUMBER) | KIND(STRING) | KIND(BYTES) | KIND(FALSE) | KIND(TRUE),
         "a tuple is needed here, and this gives data; `(* x)` is a tuple of one object", false},
};

/* Whether a slip is made at a place of the user's. All that arrives there has a say. */
typedef struct Question {
  const Expr *place;
  const Expr *operand; /* of the library's atom, which the place may lead to several of */
  uint64_t slip;
} Question;

typedef struct Suspicion {
  Question key;
  bool has_wrong, has_other;
} Suspicion;

typedef struct Inquiry {
  Graph *graph;
  Map by_key;
  VECTOR(Suspicion *) suspicions;
} Inquiry;

static Suspicion *suspect(Inquiry *inquiry, Question question) {
  Suspicion wanted = {.key = question};
  Suspicion *suspicion = map_get_bytes(&inquiry->by_key, &wanted.key, sizeof wanted.key);
  if (suspicion) return suspicion;
  suspicion = arena_copy(inquiry->graph->arena, &wanted, sizeof wanted);
  map_put_bytes(&inquiry->by_key, &wanted.key, sizeof wanted.key, suspicion);
  VECTOR_PUSH(inquiry->graph->arena, inquiry->suspicions, suspicion);
  return suspicion;
}

static bool is_wrapper(const Object *object) {
  return object_is_copy(object) && formation_wraps_data(object->is.formation);
}

static bool passes_data_on(const Object *object) {
  return object_is_copy(object) && !is_wrapper(object);
}

/* A copy of `number` or `string` says what its bytes mean, whatever they were. */
static Native kind_of(const Object *object) {
  if (is_wrapper(object)) return object->is.formation->native;
  return object_is_data(object) ? object->is.native : NATIVE_NONE;
}

static void hear_of(Inquiry *inquiry, Question question, const Object *object) {
  if (!question.place || !expr_is_authored(question.place) ||
      object_is_bottom(inquiry->graph, object))
    return;
  Suspicion *suspicion = suspect(inquiry, question);
  bool is_wrong = SLIPS[question.slip].wrong >> kind_of(object) & 1;
  suspicion->has_wrong |= is_wrong;
  suspicion->has_other |= !is_wrong;
}

/* Hears of what the objects dataize to. */
static void hear(Inquiry *inquiry, Question question, const Node *subject) {
  Arena scratch = {0};
  Links links = chain_walk(inquiry->graph, &scratch, subject, passes_data_on);
  for (size_t i = 0; i < links.count; i++) {
    Object *object = links.items[i].object;
    if (!passes_data_on(object) || !chain_next(inquiry->graph, object))
      hear_of(inquiry, question, object);
  }
  arena_free(&scratch);
}

static const Atom *atom_of(const Use *use) {
  const Formation *formation = use->place.self ? use->place.self->is.formation : NULL;
  return formation ? formation->atom : NULL;
}

/* A literal of the wrong size is a mistake, and has been reported. */
static void hear_operand(Inquiry *inquiry, const Use *use) {
  const Operand *operand = operand_of(use);
  const Expr *site = place_site(use->place);
  if (operand && use->place.expr->scope->atom->prints)
    hear(inquiry, (Question){site, use->place.expr, SLIP_PRINTED_NUMBER}, use->subject);
  bool is_number = use->found->count == 1 && use->found->objects[0]->is.native == NATIVE_NUMBER;
  if (operand && operand->type == TYPE_NUMBER && is_number)
    hear_of(inquiry, (Question){site, use->place.expr, SLIP_STRING_OPERAND},
            use->found->objects[0]);
  else if (operand && operand->type == TYPE_NUMBER && !is_literal_operand(use))
    hear(inquiry, (Question){site, use->place.expr, SLIP_STRING_OPERAND}, use->subject);
}

/* The letter of a specifier, by its index; 0 if the format has none, or numbers its arguments. */
static char conversion_at(const Expr *format, size_t index) {
  const char *at = (const char *)format->bytes;
  if (memchr(at, '$', format->count) || memchr(at, '<', format->count)) return 0;
  for (const char *end = at + format->count; (at = memchr(at, '%', (size_t)(end - at))); at++) {
    while (++at < end && *at && strchr("-#+ 0,(.123456789", *at)) continue;
    if (at == end) break;
    if (*at != '%' && *at != 'n' && index-- == 0) return *at;
  }
  return 0;
}

/* For a call that has its format and its tuple written out, whichever is the receiver. */
static void hear_fields(Inquiry *inquiry, const Use *use) {
  Graph *graph = inquiry->graph;
  const Expr *call = place_site(use->place);
  if (!call || call->kind != EXPR_APPLY || !call->count || call->count > 2) return;
  const Expr *format = call->count == 2 ? call->arguments[0].value : call->subject->subject;
  const Expr *tuple = call->arguments[call->count - 1].value;
  if (!format || format->kind != EXPR_STRING || tuple->kind != EXPR_TUPLE) return;
  const Element *element = *table_at(&graph->elements, graph->arena, use->subject->id);
  for (; element; element = element->next) {
    const Node *lazy = element->lazy;
    size_t index = 0;
    while (index < tuple->count && tuple->arguments[index].value != lazy->lazy.expr) index++;
    char letter = index < tuple->count && lazy->value ? conversion_at(format, index) : '\0';
    if (letter == 's' || letter == 'd' || letter == 'f')
      hear(inquiry,
           (Question){lazy->lazy.expr, NULL, letter == 's' ? SLIP_NUMBER_FIELD : SLIP_STRING_FIELD},
           lazy->value);
  }
}

/* An element that is written out answers for itself, and any other with the rest of its call. */
static void hear_pieces(Inquiry *inquiry, const Use *use) {
  Graph *graph = inquiry->graph;
  const Element *element = *table_at(&graph->elements, graph->arena, use->subject->id);
  if (!element)
    hear(inquiry, (Question){place_site(use->place), NULL, SLIP_PRINTED_NUMBER}, use->subject);
  for (; element; element = element->next) {
    const Node *lazy = element->lazy;
    const Expr *place = lazy->lazy.expr;
    if (!place || !expr_is_authored(place)) place = place_site(use->place);
    if (lazy->value) hear(inquiry, (Question){place, NULL, SLIP_PRINTED_NUMBER}, lazy->value);
  }
}

void judge_kinds(Graph *graph, const Doubts *doubts, Findings *findings) {
  Inquiry inquiry = {graph, {.arena = graph->arena}, {0}};
  for (size_t i = 0, count = graph->uses.count; i < count; i++) {
    Use use = graph->uses.items[i];
    if (use_is_only_possible(doubts, &use)) continue;
    if (use.kind == USE_DATA) hear_operand(&inquiry, &use);
    if (use.kind == USE_ELEMENTS && atom_of(&use) && atom_of(&use)->prints)
      hear_pieces(&inquiry, &use);
    if (use.kind == USE_ELEMENTS && atom_of(&use) && atom_of(&use)->formats)
      hear_fields(&inquiry, &use);
  }
  FOR_EACH(use, graph->tuple_reads) {
    for (size_t i = 0; i < use.found->count; i++)
      hear_of(&inquiry, (Question){place_site(use.place), use.place.expr, SLIP_NO_TUPLE},
              use.found->objects[i]);
  }
  FOR_EACH(suspicion, inquiry.suspicions) {
    const Expr *place = suspicion->key.place;
    if (!suspicion->has_wrong || suspicion->has_other || is_meant_to_fail(place)) continue;
    const char *text = SLIPS[suspicion->key.slip].message;
    if (SLIPS[suspicion->key.slip].needs_reading)
      text = arena_printf(graph->arena, "%s%s", text, reading_advice(graph));
    VECTOR_PUSH(graph->arena, *findings,
                (Finding){.message = {place->position, text},
                          .is_advice = suspicion->key.slip != SLIP_NO_TUPLE});
  }
}
