#include "program/evidence.h"

#include "support/path.h"
#include "xmir/names.h"

/* What numbers could do before 0.23, and where the mutable objects were. */
static const char *const OUTDATED[] = {"add", "sub", "mul", "less", "greater", "leq", "geq"};
static const char OUTDATED_PACKAGE[] = "org.eolang.gray";

/* Weighing the first few is enough, and keeps a flood of errors cheap. */
enum { MAX_WEIGHED = 50 };

typedef struct Rival {
  const Edition *edition;
  Library library; /* only its names are read */
} Rival;

typedef VECTOR(Rival) Rivals;

static Rivals open_rivals(const Program *program) {
  Rivals rivals = {0};
  for (size_t i = 0; program->options.libraries && edition_at(i); i++) {
    Rival rival = {.edition = edition_at(i)};
    const char *folder = path_join(program->arena, program->options.libraries, rival.edition->name);
    if (rival.edition != program->edition &&
        library_open(&rival.library, folder, &(Diagnostics){.arena = program->arena}))
      VECTOR_PUSH(program->arena, rivals, rival);
  }
  return rivals;
}

static bool has_path(const Rival *rival, const char *path, Arena *arena) {
  for (; *path; path = name_package(arena, path))
    if (library_has(&rival->library, path)) return true;
  return false;
}

/* What was written bare or after `QQ` lies in the home of whichever edition reads it. */
static bool knows(const Rival *rival, const Program *program, const char *path) {
  const char *written = name_within(path, program->edition->home);
  Arena *arena = program->arena;
  return has_path(rival, path, arena) ||
         (written && has_path(rival, name_join(arena, rival->edition->home, written), arena));
}

static bool has_member(const Rival *rival, const char *name, Arena *arena) {
  static const char *const OWNERS[] = {"string", "number", "tuple", "bytes"};
  for (size_t i = 0; i < sizeof OWNERS / sizeof *OWNERS; i++)
    if (library_has(&rival->library, name_join(arena, OWNERS[i], name))) return true;
  return false;
}

static void add_foreign(Evidence *evidence, Foreign piece) {
  VECTOR_PUSH(evidence->program->arena, evidence->foreign, piece);
}

static bool has_short_name(const Library *library, const char *name) {
  for (size_t i = 0; i < library->names.count; i++)
    if (strcmp(name_short(library->names.items[i]), name) == 0) return true;
  return false;
}

static void weigh_unknown(Evidence *evidence, Rivals rivals, UnknownName unknown) {
  if (name_within(unknown.path, OUTDATED_PACKAGE)) evidence->outdated = unknown.position;
  for (size_t i = 0; i < rivals.count; i++) {
    if (!knows(&rivals.items[i], evidence->program, unknown.path)) continue;
    bool may_be_slip = unknown.bare && has_short_name(&evidence->program->library, unknown.bare);
    add_foreign(evidence, (Foreign){unknown.position, rivals.items[i].edition, may_be_slip});
    return;
  }
}

/* The name that the dispatch at a position takes, or "". */
static const char *name_at(Position position, Arena *arena) {
  if (!position.source || !position.source->text || position.line < 1) return "";
  const char *at = position.source->text + source_offset(position);
  if (*at == '.') at++;
  return arena_strndup(arena, at, strcspn(at, " .:)\n"));
}

static void weigh_mistake(Evidence *evidence, Rivals rivals, Position position) {
  const Program *program = evidence->program;
  const char *name = name_at(position, program->arena);
  for (size_t i = 0; program->edition->is_lenient && i < sizeof OUTDATED / sizeof *OUTDATED; i++)
    if (strcmp(name, OUTDATED[i]) == 0) evidence->outdated = position;
  for (size_t i = 0; i < rivals.count; i++) {
    const Rival *rival = &rivals.items[i];
    if (edition_is_akin(rival->edition, program->edition) ||
        !has_member(rival, name, program->arena) ||
        library_defines(&evidence->program->library, name, program->arena))
      continue;
    add_foreign(evidence, (Foreign){position, rival->edition, false});
    return;
  }
}

static void weigh(Evidence *evidence, const Diagnostics *mistakes) {
  const Program *program = evidence->program;
  Rivals rivals = open_rivals(program);
  for (size_t i = 0; i < program->diagnostics->messages.count; i++) {
    const Diagnostic *message = &program->diagnostics->messages.items[i];
    if (message->subject == SUBJECT_FOREIGN_SYNTAX)
      add_foreign(evidence, (Foreign){.position = message->position});
  }
  for (size_t i = 0; i < program->unknown.count && i < MAX_WEIGHED; i++)
    weigh_unknown(evidence, rivals, program->unknown.items[i]);
  for (size_t i = 0; i < mistakes->messages.count && i < MAX_WEIGHED; i++) {
    const Diagnostic *message = &mistakes->messages.items[i];
    if (message->severity == SEVERITY_ERROR) weigh_mistake(evidence, rivals, message->position);
  }
}

static bool has_marks(const Program *program) {
  for (size_t i = 0; i < program->modules.count; i++) {
    const Source *source = program->modules.items[i]->source;
    for (const char *const *mark = program->edition->marks; source && source->text && *mark; mark++)
      if (strstr(source->text, *mark)) return true;
  }
  return false;
}

Evidence evidence_for(const LoadOptions *options, const Edition *edition, Arena *arena) {
  Program *program = program_attempt(options, edition, arena);
  Evidence evidence = {.program = program, .has_marks = has_marks(program)};
  Diagnostics mistakes = {.arena = arena};
  if (!program->diagnostics->errors && options->find_mistakes && !program_declared(program))
    options->find_mistakes(program, &mistakes);
  evidence.mistakes = mistakes.errors;
  if (mistakes.errors || program->diagnostics->errors) weigh(&evidence, &mistakes);
  return evidence;
}
