/* Which edition a program is in. An `+edition` meta decides. Otherwise the program is loaded in one
 * edition after another, starting with the one that its other metas point to, until it has neither
 * errors nor mistakes. If it has some in all, the closest edition reports them. */
#include "program/evidence.h"

typedef struct Choice {
  VECTOR(Evidence) tried;
  size_t best;
  Clue clue;
} Choice;

static bool fits(const Evidence *evidence) {
  return !evidence_errors(evidence) && !evidence->mistakes;
}

static bool settles(const Evidence *evidence) { return fits(evidence) && !evidence->is_doubtful; }

static const Edition *edition_of(const Evidence *evidence) { return evidence->program->edition; }

static Clue first_clue(const Program *program) {
  for (size_t i = 0; i < program->modules.count; i++)
    if (program->modules.items[i]->clue.release) return program->modules.items[i]->clue;
  return (Clue){0};
}

/* A lenient edition hides mistakes instead of reporting them. Without marks of its own, it takes
 * only a program that it runs, and that no other edition runs or has marks in. */
static bool is_plausible(const Evidence *evidence, const Evidence *best) {
  if (!edition_of(evidence)->is_lenient || evidence->has_marks) return true;
  return !evidence_errors(evidence) &&
         (evidence_errors(best) || (settles(evidence) && !best->has_marks));
}

static bool is_closer(const Evidence *a, const Evidence *b) {
  if (!is_plausible(a, b)) return false;
  if (fits(a) || fits(b)) return fits(a);
  if (a->foreign.count != b->foreign.count) return a->foreign.count < b->foreign.count;
  if (a->program->inputs_parse != b->program->inputs_parse) return a->program->inputs_parse;
  /* An overlay that explains no foreign piece may have fewer errors only by chance. */
  if (evidence_errors(a) && edition_is_akin(edition_of(a), edition_of(b)) &&
      a->program->inputs_parse)
    return false;
  if (evidence_errors(a) != evidence_errors(b)) return evidence_errors(a) < evidence_errors(b);
  if (a->mistakes != b->mistakes) return a->mistakes < b->mistakes;
  return a->has_marks && !b->has_marks;
}

static void consider(Choice *choice, Evidence evidence) {
  Evidence *best = choice->tried.count ? &choice->tried.items[choice->best] : NULL;
  bool is_best = !best || is_closer(&evidence, best);
  if (best) program_free(is_best ? best->program : evidence.program);
  if (is_best) choice->best = choice->tried.count;
  VECTOR_PUSH(evidence.program->arena, choice->tried, evidence);
}

static Choice choose(const LoadOptions *options, Arena *arena) {
  Choice choice = {0};
  if (options->edition) {
    consider(&choice, (Evidence){.program = program_attempt(options, options->edition, arena)});
    return choice;
  }
  Evidence first = evidence_for(options, edition_at(0), arena);
  const Edition *declared = program_declared(first.program);
  if (declared) {
    if (declared != edition_at(0)) program_free(first.program);
    Program *program =
        declared == edition_at(0) ? first.program : program_attempt(options, declared, arena);
    consider(&choice, (Evidence){.program = program});
    return choice;
  }
  choice.clue = first_clue(first.program);
  const Edition *likely = edition_of_release(choice.clue.release);
  if (likely && likely != edition_at(0)) consider(&choice, evidence_for(options, likely, arena));
  if (choice.tried.count && fits(choice.tried.items))
    program_free(first.program);
  else
    consider(&choice, first);
  for (size_t i = 1; edition_at(i) && !settles(&choice.tried.items[choice.best]); i++)
    if (edition_at(i) != likely) consider(&choice, evidence_for(options, edition_at(i), arena));
  return choice;
}

/* Telling the user */

static bool has_foreign_at(const Evidence *evidence, Position position) {
  for (size_t i = 0; i < evidence->foreign.count; i++) {
    Position other = evidence->foreign.items[i].position;
    if (other.line == position.line && other.column == position.column) return true;
  }
  return false;
}

/* A piece of each of two editions. */
typedef struct Mix {
  const Evidence *other; /* NULL if the program is no mix */
  Position foreign, native;
} Mix;

static Mix find_mix(const Choice *choice) {
  const Evidence *best = &choice->tried.items[choice->best];
  const Foreign *piece = best->foreign.items;
  size_t left = best->foreign.count;
  for (; left && piece->may_be_slip; left--) piece++;
  Mix mix = {0};
  for (size_t i = 0; left && i < choice->tried.count; i++) {
    const Evidence *other = &choice->tried.items[i];
    bool has_piece =
        piece->owner ? piece->owner == edition_of(other) : !has_foreign_at(other, piece->position);
    size_t native = has_foreign_at(other, piece->position) && other->foreign.count > 1 &&
                    other->foreign.items[0].position.line == piece->position.line;
    if (has_piece && other->foreign.count &&
        (!mix.other || other->foreign.count < mix.other->foreign.count))
      mix = (Mix){other, piece->position, other->foreign.items[native].position};
  }
  return mix;
}

/* The releases between 0.28 and 0.49 went from the one to the other in small steps. */
static bool lies_between(const Evidence *best, const Evidence *other) {
  const Evidence *early = edition_of(best)->is_lenient ? best : other;
  const Evidence *late = early == best ? other : best;
  return edition_of(early)->is_lenient && early->has_marks &&
         strcmp(edition_of(early)->home, edition_of(late)->home) == 0;
}

/* The errors of such a program in any edition would only mislead. */
static bool report_unsupported(const Choice *choice, Diagnostics *diagnostics) {
  const Evidence *best = &choice->tried.items[choice->best];
  Mix mix = find_mix(choice);
  bool is_named = choice->clue.release && !edition_of_release(choice->clue.release);
  bool is_early = is_named ? choice->clue.release < RELEASE(23, 0) : best->outdated.source != NULL;
  if (fits(best) || !(is_named || is_early || (mix.other && lies_between(best, mix.other))))
    return false;
  Position position = choice->clue.position;
  if (!is_named) position = is_early ? best->outdated : mix.foreign;
  report(diagnostics, SEVERITY_ERROR, position,
         "this program is written for a release of EO %s, which eoc does not compile; it compiles "
         "0.23.15 to 0.28, and every release from 0.49 on",
         is_early ? "before 0.23.15" : "from 0.29 to 0.48");
  return true;
}

static bool report_mix(const Choice *choice, Diagnostics *diagnostics) {
  const Evidence *best = &choice->tried.items[choice->best];
  Mix mix = find_mix(choice);
  if (!mix.other) return false;
  report(diagnostics, evidence_errors(best) ? SEVERITY_NOTE : SEVERITY_WARNING, mix.foreign,
         "this program mixes two editions: this is EO %s", edition_of(mix.other)->name);
  report(diagnostics, SEVERITY_NOTE, mix.native, "and this is EO %s; a program has one edition",
         edition_of(best)->name);
  return true;
}

static bool have_same_errors(const Diagnostics *a, const Diagnostics *b) {
  if (a->messages.count != b->messages.count) return false;
  for (size_t i = 0; i < a->messages.count; i++)
    if (strcmp(a->messages.items[i].message, b->messages.items[i].message) != 0) return false;
  return true;
}

/* Whether another edition has as good a claim, and other errors. */
static bool is_guess(const Choice *choice) {
  const Evidence *best = &choice->tried.items[choice->best];
  for (size_t i = 0; i < choice->tried.count; i++) {
    const Evidence *other = &choice->tried.items[i];
    if (!edition_is_akin(edition_of(other), edition_of(best)) && is_plausible(other, best) &&
        other->foreign.count <= best->foreign.count &&
        !have_same_errors(other->program->diagnostics, best->program->diagnostics))
      return true;
  }
  return false;
}

static void report_errors(const Choice *choice, Diagnostics *diagnostics) {
  const Program *program = choice->tried.items[choice->best].program;
  const Diagnostics *attempt = program->diagnostics;
  for (size_t i = 0; i < attempt->messages.count; i++)
    VECTOR_PUSH(diagnostics->arena, diagnostics->messages, attempt->messages.items[i]);
  diagnostics->errors += attempt->errors;
  if (!report_mix(choice, diagnostics) && attempt->errors && is_guess(choice))
    report(diagnostics, SEVERITY_NOTE, (Position){0},
           "these are the errors in EO %s, the closest edition; --edition chooses another",
           program->edition->name);
}

const Edition *program_detect_edition(const LoadOptions *options, Arena *arena) {
  Choice choice = choose(options, arena);
  Program *program = choice.tried.items[choice.best].program;
  program_free(program);
  return program->edition;
}

Program *program_load(const LoadOptions *options, Diagnostics *diagnostics) {
  Choice choice = choose(options, diagnostics->arena);
  Program *program = choice.tried.items[choice.best].program;
  size_t errors = diagnostics->errors;
  if (!report_unsupported(&choice, diagnostics)) report_errors(&choice, diagnostics);
  program->diagnostics = diagnostics;
  if (diagnostics->errors == errors) return program;
  program_free(program);
  return NULL;
}
