/* The atom that runs a case. It prints a line for each round, with the operands and the result, and
 * ends the process where a result is not that of the model. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "instance/instance.h"
#include "models.h"

enum { DEFAULT_ROUNDS = 200, LONGEST_WORD = 64, SHOWN_ELEMENTS = 20, DEEPEST_TUPLE = 3 };

typedef struct Round {
  EoValue body, operands[MOST_OPERANDS];
  bool gives_tuple;
  Bytes result; /* as far as it fits */
  uint64_t hash;
} Round;

bool properties_feed(Eo *eo, EoValue earlier, EoSpan about, EoValue body);

static uint64_t setting(const char *variable, uint64_t otherwise) {
  const char *text = getenv(variable);
  return text && *text ? strtoull(text, NULL, 10) : otherwise;
}

static uint64_t hashed(uint64_t hash, EoSpan bytes) {
  for (size_t i = 0; i < bytes.size; i++) hash = (hash ^ bytes.data[i]) * 0x100000001B3;
  return (hash ^ bytes.size) * 0x100000001B3;
}

static void note_data(Eo *eo, Round *round, EoValue object) {
  EoSpan bytes = eo_span_of(eo, object);
  size_t room = LONGEST_BYTES - round->result.size;
  bytes_add(&round->result, bytes.data, bytes.size < room ? bytes.size : room);
  round->hash = hashed(round->hash, bytes);
}

/* The depth has a bound, since a table is a tuple of itself. */
static void note_tuple(Eo *eo, Round *round, EoValue tuple, int depth) {
  round->hash = hashed(round->hash + eo_length(tuple), (EoSpan){0});
  for (size_t i = 0; i < eo_length(tuple) && i < SHOWN_ELEMENTS; i++) {
    EoValue element = eo_element(eo, tuple, i);
    if (!eo_has_kind(element, EO_KIND_TUPLE))
      note_data(eo, round, element);
    else if (depth < DEEPEST_TUPLE)
      note_tuple(eo, round, element, depth + 1);
  }
}

static void evaluate(Eo *eo, void *context) {
  Round *round = context;
  EoValue result = eo_apply(eo, round->body, &eo_nowhere, MOST_OPERANDS, round->operands, NULL);
  if (round->gives_tuple)
    note_tuple(eo, round, eo_tuple_of(eo, result), 1);
  else
    note_data(eo, round, result);
}

static void print_bytes(FILE *stream, const Bytes *bytes) {
  char text[2 * LONGEST_BYTES + 1] = "-";
  for (size_t i = 0; i < 2 * bytes->size; i++)
    text[i] = "0123456789ABCDEF"[bytes->data[i / 2] >> (i % 2 ? 0 : 4) & 0xF];
  fprintf(stream, " %s", text);
}

static bool obeys(Verdict verdict, const Bytes *answer, EoOutcome outcome, const Bytes *result) {
  if (verdict == FAILS) return outcome == EO_OUTCOME_RAISED;
  if (verdict == SUCCEEDS) return outcome == EO_OUTCOME_DONE || outcome == EO_OUTCOME_NO_MEMORY;
  return verdict == UNSPECIFIED || (outcome == EO_OUTCOME_DONE && answer->size == result->size &&
                                    memcmp(answer->data, result->data, answer->size) == 0);
}

static _Noreturn void object_to(Verdict verdict, const Bytes *answer) {
  fputs(verdict == FAILS ? ", but the model fails" : ", but the model gives", stdout);
  if (verdict == GIVES) print_bytes(stdout, answer);
  puts(verdict == SUCCEEDS ? " a result" : "");
  fflush(stdout);
  _Exit(EXIT_FAILURE);
}

/* The operands are flushed first, so that they are the last line after a crash. */
static void run_round(Eo *eo, Round round, Chance *chance, const char *letters, const char *title,
                      Model model) {
  Bytes operands[MOST_OPERANDS] = {0};
  bool fits = true;
  size_t count = strcspn(letters, "-:");
  fputs(title, stdout);
  for (size_t i = 0; i < MOST_OPERANDS; i++) {
    round.operands[i] =
        i < count ? operand_new(eo, chance, letters[i], &operands[i], &fits) : EO_FALSE;
    if (i < count) print_bytes(stdout, &operands[i]);
  }
  fflush(stdout);
  EoOutcome outcome = eo_protect(eo, evaluate, &round);
  fputs(outcome == EO_OUTCOME_DONE ? " gives" : " fails", stdout);
  if (outcome == EO_OUTCOME_DONE) print_bytes(stdout, &round.result);
  if (outcome == EO_OUTCOME_DONE) printf(" #%04X", (unsigned)(round.hash >> 48));
  Bytes answer = {.size = 0};
  Question question = {title, operands, operands + 1, operands + 2, &answer};
  Verdict verdict = fits ? model(&question) : UNSPECIFIED;
  if (!obeys(verdict, &answer, outcome, &round.result)) object_to(verdict, &answer);
  putchar('\n');
}

/* `about` has the model, the title and the letters of the operands. A case has the same operands
 * whichever others there are. */
bool properties_feed(Eo *eo, EoValue earlier, EoSpan about, EoValue body) {
  (void)earlier;
  char line[3 * LONGEST_WORD];
  char words[3][LONGEST_WORD];
  snprintf(line, sizeof line, "%.*s", (int)about.size, (const char *)about.data);
  if (sscanf(line, "%63s %63s %63s", words[0], words[1], words[2]) != 3 || !model_named(words[0]))
    eo_fail(eo, "this is no case: %s", line);
  printf("# %s\n", line);
  Chance chance = {.state = hashed(setting("EOC_PROPERTY_SEED", 1), about)};
  Round round = {body, .gives_tuple = strchr(words[2], ':')};
  for (uint64_t left = setting("EOC_PROPERTY_ROUNDS", DEFAULT_ROUNDS); left; left--)
    run_round(eo, round, &chance, words[2], words[1], model_named(words[0]));
  fflush(stdout);
  return true;
}
