#include "program/evidence.h"

#include "outline/outline.h"
#include "support/path.h"
#include "xmir/core.h"
#include "xmir/names.h"

/* What numbers and arrays could do before 0.23.15, and where the mutable objects were. */
static const char *const OUTDATED[] = {"add", "sub", "mul", "less", "greater",
                                       "leq", "geq", "get", NULL};
static const char OUTDATED_PACKAGE[] = "org.eolang.gray";

/* What came after 0.28. The other objects that its library lacks here were in packages of that time
 * too, so they say nothing of a program's age. */
static const char *const AFTER_0_28[] = {"tuple", "malloc", "structs", "dataized", "while", "go",
                                         "i16",   "i32",    "i64",     "console",  "cti",   NULL};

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

static bool has_package(const Library *library, const char *package) {
  FOR_EACH(name, library->names) {
    if (*package && name_within(name, package)) return true;
  }
  return false;
}

/* What was written bare or after `QQ` lies in the home of whichever edition reads it. */
static bool knows(const Rival *rival, const Program *program, const char *path) {
  const char *written = name_within(path, program->edition->home);
  Arena *arena = program->arena;
  if (has_path(rival, path, arena)) return true;
  if (!written) return false;
  const char *theirs = name_join(arena, rival->edition->home, written);
  return has_path(rival, theirs, arena) ||
         (strchr(written, '.') && has_package(&rival->library, name_package(arena, theirs)) &&
          !has_package(&program->library, name_package(arena, path)));
}

static bool has_member(const Rival *rival, const char *name, Arena *arena) {
  static const char *const OWNERS[] = {"string", "number", "tuple", "bytes"};
  for (size_t i = 0; i < sizeof OWNERS / sizeof *OWNERS; i++)
    if (library_has(&rival->library, name_join(arena, OWNERS[i], name))) return true;
  return false;
}

static bool is_listed(const char *const *list, const char *name) {
  while (*list && strcmp(*list, name) != 0) list++;
  return *list;
}

static void add_foreign(Evidence *evidence, Foreign piece) {
  VECTOR_PUSH(evidence->program->arena, evidence->foreign, piece);
}

static bool has_foreign_on(const Evidence *evidence, Position line) {
  FOR_EACH(piece, evidence->foreign) {
    if (piece.position.source == line.source && piece.position.line == line.line) return true;
  }
  return false;
}

static bool has_short_name(const Library *library, const char *name) {
  for (size_t i = 0; i < library->names.count; i++)
    if (strcmp(name_short(library->names.items[i]), name) == 0) return true;
  return false;
}

static bool came_after_0_28(const char *path, Arena *arena) {
  for (; *path; path = name_package(arena, path))
    if (is_listed(AFTER_0_28, name_short(path))) return true;
  return false;
}

/* For a name that the program's own library lacks. */
static void weigh_unknown(Evidence *evidence, Rivals rivals, UnknownName unknown) {
  const Program *program = evidence->program;
  if (name_within(unknown.path, OUTDATED_PACKAGE)) evidence->outdated = unknown.position;
  FOR_EACH(rival, rivals) {
    if (!knows(&rival, program, unknown.path)) continue;
    bool is_successor =
        program->edition->is_lenient && strcmp(rival.edition->home, program->edition->home) == 0;
    if (is_successor && !came_after_0_28(unknown.path, program->arena)) return;
    bool may_be_slip = unknown.bare && has_short_name(&program->library, unknown.bare);
    add_foreign(evidence, (Foreign){unknown.position, rival.edition, may_be_slip});
    return;
  }
}

/* An attribute that data or tuples have in another base. If this library has it elsewhere, as on a
 * `list`, it counts only where the checker has missed it, and may be a slip. */
static void weigh_attribute(Evidence *evidence, Rivals rivals, const char *name, Position position,
                            bool is_missed) {
  Program *program = evidence->program;
  FOR_EACH(rival, rivals) {
    if (edition_is_akin(rival.edition, program->edition) ||
        !has_member(&rival, name, program->arena))
      continue;
    if (library_defines(&program->library, name, program->arena) == is_missed)
      add_foreign(evidence, (Foreign){position, rival.edition, is_missed});
    return;
  }
}

/* From 0.29 on, `seq` came to take a tuple, and for a while `if` was an object. */
static bool is_after_0_28(const Word *word) {
  const char *rest = word->position.source->text + source_offset(word->position);
  if (strcmp(word->name, "seq") != 0) return strcmp(word->name, "if") == 0;
  rest += strlen("seq");
  if (strncmp(rest, " >", 2) == 0) rest += strcspn(rest, "\n");
  return rest[strspn(rest, " (\n")] == '*';
}

static void weigh_word(Evidence *evidence, Rivals rivals, const Word *word) {
  const Program *program = evidence->program;
  const Edition *edition = program->edition;
  if (word->role == WORD_ATTRIBUTE)
    weigh_attribute(evidence, rivals, word->name, word->anchor, false);
  if (word->role != WORD_BARE && word->role != WORD_ALIAS) return;
  const char *bare = word->role == WORD_BARE ? word->name : NULL;
  if (bare && edition->is_lenient && is_after_0_28(word))
    add_foreign(evidence, (Foreign){word->position, edition_at(0), false});
  /* Where a file has not parsed, its names have not been looked up. */
  const char *path = bare ? name_join(program->arena, edition->home, bare) : word->path;
  if (!program->inputs_parse &&
      !has_path(&(Rival){edition, program->library}, path, program->arena))
    weigh_unknown(evidence, rivals, (UnknownName){path, bare, word->position});
}

/* The text is the same in each edition, however far that one has got with it. */
static void weigh_words(Evidence *evidence, Rivals rivals) {
  const Program *program = evidence->program;
  Arena *arena = program->arena;
  VECTOR(const Word *) words = {0};
  Map defined = {.arena = arena};
  FOR_EACH(module, program->modules) {
    if (!module->source || !module->source->text || path_has_extension(module->path, ".xmir"))
      continue;
    const Outline *outline = outline_of(module->source, arena);
    for (size_t i = 0; i < outline->words.count; i++) {
      const Word *word = &outline->words.items[i];
      if (word->role == WORD_DEFINES || word->role == WORD_ALIAS)
        map_put(&defined, word->name, arena);
      if (word->role != WORD_DEFINES) VECTOR_PUSH(arena, words, word);
    }
  }
  FOR_EACH(word, words) {
    bool is_own = word->role != WORD_ALIAS && map_get(&defined, word->name);
    bool is_known = word->role != WORD_ATTRIBUTE && has_foreign_on(evidence, word->position);
    if (!is_own && !is_known && evidence->foreign.count < MAX_WEIGHED)
      weigh_word(evidence, rivals, word);
  }
}

/* The name that the dispatch at a position takes, or "". */
static const char *name_at(Position position, Arena *arena) {
  if (!position.source || !position.source->text || position.line < 1) return "";
  const char *at = position.source->text + source_offset(position);
  if (*at == '.') at++;
  return arena_strndup(arena, at, strcspn(at, " .:)\n"));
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
  weigh_words(evidence, rivals);
  FOR_EACH(module, program->modules) {
    const Edition *named = edition_of_release(module->clue.release);
    if (named && named != program->edition)
      add_foreign(evidence, (Foreign){module->clue.position, named, false});
  }
  FOR_EACH(mistake, mistakes->messages) {
    if (mistake.severity != SEVERITY_ERROR || evidence->foreign.count >= MAX_WEIGHED) continue;
    const char *name = name_at(mistake.position, program->arena);
    if (program->edition->is_lenient && is_listed(OUTDATED, name))
      evidence->outdated = mistake.position;
    weigh_attribute(evidence, rivals, name, mistake.position, true);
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

static bool gathers_arguments(Program *program, const CoreElement *global) {
  const char *path = element_is(global, "global") ? element_get(global, "path") : NULL;
  const Unit *unit = path ? library_unit(&program->library, path, program->diagnostics) : NULL;
  return unit && element_named(unit->definition->first, VARIADIC_VOID);
}

/* What gathers its arguments in 0.28, such as `sprintf`, takes them as a tuple later. Given one, it
 * takes that for a single argument. */
static bool gathers_a_tuple(Program *program, const CoreElement *element) {
  if (element_is(element, "apply") && element_is(element->last->first, "tuple") &&
      gathers_arguments(program, element->first))
    return true;
  FOR_EACH_CHILD(child, element) {
    if (gathers_a_tuple(program, child)) return true;
  }
  return false;
}

static bool is_doubtful(const Evidence *evidence) {
  Program *program = evidence->program;
  if (!program->edition->is_lenient || evidence->has_marks) return false;
  FOR_EACH(module, program->modules) {
    if (gathers_a_tuple(program, module->core)) return true;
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
  if (mistakes.errors || program->diagnostics->errors)
    weigh(&evidence, &mistakes);
  else
    evidence.is_doubtful = is_doubtful(&evidence);
  return evidence;
}
