#include "prompt/session.h"

#include "check/check.h"
#include "outline/outline.h"
#include "outline/spelling.h"
#include "parse/dialect.h"
#include "parse/phrase.h"
#include "source/reader.h"

static const char PATH[] = "<input>";

/* Any other would be about the formation around the entries. */
static const char *const METAS[] = {"+alias ", "+edition "};

enum { ATTRIBUTE_MARGIN = 2, ARGUMENT_MARGIN = 4 };

/* Where a line of the program is from. */
typedef struct Origin {
  int line, margin;
} Origin;

typedef struct Wrapper {
  Text text;
  VECTOR(Origin) origins;
} Wrapper;

static const Source *transcript_of(Session *session, Arena *arena) {
  Source source = {PATH, text_string(&session->transcript), session->transcript.length};
  return arena_copy(arena, &source, sizeof source);
}

static EntryKind kind_of_meta(Session *session, const Entry *entry, Diagnostics *diagnostics) {
  for (size_t i = 0; i < sizeof METAS / sizeof *METAS; i++)
    if (strncmp(entry->text, METAS[i], strlen(METAS[i])) == 0) return ENTRY_META;
  Position position = {transcript_of(session, diagnostics->arena), entry->line, 1};
  report(diagnostics, SEVERITY_ERROR, position, "the only metas here are +alias and +edition");
  return ENTRY_NOTHING;
}

static bool has_code(const char *text) {
  for (text += strspn(text, " \t\n"); *text == '#'; text += strspn(text, " \t\n"))
    text += strcspn(text, "\n");
  return *text;
}

/* A line that is indented as a whole, as one that was pasted, loses that margin. */
static const char *without_margin(const char *text) {
  return strchr(text, '\n') && has_code(strchr(text, '\n')) ? text : text + strspn(text, " \t");
}

/* A line that ends in `> @`, as one that was pasted may, is an expression without that. */
static void find_name(Session *session, Entry *entry, Arena *scratch) {
  Source own = {PATH, entry->text, strlen(entry->text)};
  const Definition *named = NULL;
  FOR_EACH(each, outline_of(&own, scratch)->file.members) {
    if (each->name && each->start.column == 1) named = each;
  }
  if (named && strcmp(named->name, "@") != 0)
    entry->name = arena_strdup(session->arena, named->name);
  if (!named || entry->name) return;
  char *text = arena_strdup(session->arena, entry->text), *line = text;
  for (int i = 1; i < named->position.line; i++) line = strchr(line, '\n') + 1;
  char *end = line + strcspn(line, "\n"), *arrow = end;
  while (arrow > line && *arrow != '>') arrow--;
  memset(arrow, ' ', (size_t)(end - arrow));
  entry->text = text;
}

/* Some editions refuse brackets around a whole line, which is no help at a prompt. */
static const char *without_brackets(Arena *arena, const char *text) {
  Source source = {PATH, text, strlen(text)};
  const Syntax *program = syntax_parse(&source, text, arena, &(Diagnostics){.arena = arena});
  const Syntax *line = syntax_child(program, SYNTAX_LINE);
  if (!line || line->count != 1 || line->children->kind != SYNTAX_GROUP || *text != '(')
    return text;
  char *bare = arena_strdup(arena, text);
  bare[line->children->length - 1] = ' ';
  return bare + 1;
}

Entry session_hear(Session *session, Text *text, Diagnostics *diagnostics) {
  size_t first_message = diagnostics->messages.count;
  const Source *source = source_decode(PATH, text_string(text), text->length, diagnostics);
  const char *typed =
      source ? without_brackets(diagnostics->arena, without_margin(source->text)) : "\n";
  Entry entry = {.text = arena_strdup(session->arena, typed), .line = session->lines + 1};
  text_add(&session->transcript, entry.text);
  for (const char *at = entry.text; *at; at++) session->lines += *at == '\n';
  for (size_t i = first_message; i < diagnostics->messages.count; i++) {
    Position *position = &diagnostics->messages.items[i].position;
    position->source = arena_copy(diagnostics->arena, &(Source){.path = PATH}, sizeof(Source));
    position->line += entry.line - 1;
  }
  if (!has_code(entry.text)) return entry;
  if (*entry.text == '+' && spelling_length(entry.text + 1)) {
    entry.kind = kind_of_meta(session, &entry, diagnostics);
    return entry;
  }
  find_name(session, &entry, diagnostics->arena);
  entry.kind = entry.name ? ENTRY_DEFINITION : ENTRY_EXPRESSION;
  return entry;
}

/* The program */

static bool replaces(const Entry *entry, const Entry *earlier) {
  return entry->name && earlier->name && strcmp(entry->name, earlier->name) == 0;
}

/* A line of the wrapper's own is blamed on the start of the entry. */
static void add_own(Wrapper *wrapper, const Entry *entry, const char *line) {
  text_printf(&wrapper->text, "%s\n", line);
  VECTOR_PUSH(wrapper->text.arena, wrapper->origins, (Origin){entry->line, (int)strlen(line)});
}

static void add_entry(Wrapper *wrapper, const Entry *entry, int margin) {
  int line = entry->line;
  for (const char *text = entry->text; *text; text += *text == '\n') {
    int length = (int)strcspn(text, "\n");
    text_printf(&wrapper->text, "%*s%.*s\n", length ? margin : 0, "", length, text);
    VECTOR_PUSH(wrapper->text.arena, wrapper->origins, (Origin){line++, margin});
    text += length;
  }
}

static void add_all(Wrapper *wrapper, const Session *session, const Entry *entry, EntryKind kind,
                    int margin) {
  FOR_EACH(kept, session->kept) {
    if (kept.kind == kind && !replaces(entry, &kept)) add_entry(wrapper, &kept, margin);
  }
  if (entry->kind == kind) add_entry(wrapper, entry, margin);
}

/* The expression is an element of a tuple, since any object may stand there without a name. */
static Wrapper wrap(const Session *session, const Entry *entry, const Edition *edition,
                    Arena *arena) {
  Wrapper wrapper = {.text.arena = arena};
  Dialect dialect = dialect_of(edition);
  const char *atom = !(dialect.absent >> SYNTAX_ATOM & 1)         ? "?"
                     : dialect_has(&dialect, FEATURE_PLAIN_ATOMS) ? "/?"
                                                                  : "/Q.bytes";
  add_all(&wrapper, session, entry, ENTRY_META, 0);
  add_own(&wrapper, entry,
          "+atom " SESSION_OBJECT
          ".eoc-show bool eo_prompt_show(object ^, tuple ^.eoc-results) "
          "flow dataizes-each(^.eoc-results)");
  add_own(&wrapper, entry, "[] > " SESSION_OBJECT);
  add_own(&wrapper, entry, arena_printf(arena, "  [] > eoc-show %s", atom));
  add_own(&wrapper, entry, "  eoc-show > @");
  add_all(&wrapper, session, entry, ENTRY_DEFINITION, ATTRIBUTE_MARGIN);
  add_own(&wrapper, entry, "  * > eoc-results");
  add_all(&wrapper, session, entry, ENTRY_EXPRESSION, ARGUMENT_MARGIN);
  return wrapper;
}

/* `column` counts from `first`. */
static void unwrap_place(const Wrapper *wrapper, int *line, int *column, int first) {
  if (*line < 1) return;
  size_t count = wrapper->origins.count;
  Origin origin = wrapper->origins.items[((size_t)*line < count ? (size_t)*line : count) - 1];
  *line = origin.line;
  *column = *column - origin.margin > first ? *column - origin.margin : first;
}

static void unwrap_element(const Wrapper *wrapper, CoreElement *element) {
  unwrap_place(wrapper, &element->line, &element->pos, 0);
  FOR_EACH_CHILD(child, element) unwrap_element(wrapper, child);
}

static Program *load_in(Session *session, const Entry *entry, const Edition *edition,
                        Diagnostics *diagnostics) {
  Arena *arena = diagnostics->arena;
  Wrapper wrapper = wrap(session, entry, edition, arena);
  Draft draft = {PATH, text_string(&wrapper.text), wrapper.text.length, NULL};
  LoadOptions options = session->options;
  options.edition = edition;
  options.main = SESSION_OBJECT;
  VECTOR_PUSH(arena, options.inputs, PATH);
  source_use_drafts(&draft);
  Program *program = program_load(&options, diagnostics);
  source_use_drafts(NULL);
  const Source *transcript = transcript_of(session, arena);
  for (size_t i = 0; i < diagnostics->messages.count; i++) {
    Position *at = &diagnostics->messages.items[i].position;
    if (!at->source || strcmp(at->source->path, PATH) != 0) continue;
    unwrap_place(&wrapper, &at->line, &at->column, 1);
    at->source = transcript;
  }
  if (!program) return NULL;
  Unit *unit = (Unit *)program_find(program, SESSION_OBJECT);
  unit->source = transcript;
  unwrap_element(&wrapper, unit->definition);
  return program;
}

/* Warns of the mistakes in the entry, and returns whether there are any. */
static bool find_mistakes(Program *program, const Entry *entry, Diagnostics *diagnostics) {
  Diagnostics all = {.arena = diagnostics->arena};
  Ir *ir = ir_open(program, &all);
  check_program(ir, flow_solve(ir, &(FlowRoots){0}), &(CheckOptions){0}, SEVERITY_WARNING, NULL);
  bool is_new = false, has_any = false;
  FOR_EACH(each, all.messages) {
    Position at = each.position;
    if (each.severity != SEVERITY_NOTE)
      is_new = at.source && strcmp(at.source->path, PATH) == 0 && at.line >= entry->line;
    if (is_new) VECTOR_PUSH(diagnostics->arena, diagnostics->messages, each);
    has_any |= is_new;
  }
  return has_any;
}

Program *session_load(Session *session, const Entry *entry, Diagnostics *diagnostics) {
  Program *program = load_in(session, entry, session->edition, diagnostics);
  if (program) find_mistakes(program, entry, diagnostics);
  for (size_t i = 0; !program && !session->options.edition && edition_at(i); i++) {
    Diagnostics *attempt = ARENA_NEW(diagnostics->arena, Diagnostics); /* the program keeps it */
    attempt->arena = diagnostics->arena;
    if (edition_at(i) != session->edition)
      program = load_in(session, entry, edition_at(i), attempt);
    if (program && find_mistakes(program, entry, attempt)) {
      program_free(program);
      program = NULL;
    }
    if (program) *diagnostics = *attempt;
  }
  return program;
}

void session_keep(Session *session, const Entry *entry, const Edition *edition) {
  size_t count = 0;
  FOR_EACH(kept, session->kept) {
    if (!replaces(entry, &kept)) session->kept.items[count++] = kept;
  }
  session->kept.count = count;
  VECTOR_PUSH(session->arena, session->kept, *entry);
  session->edition = edition;
}
