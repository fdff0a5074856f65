/* Which object a program starts from. */
#include "program/state.h"
#include "support/files.h"
#include "support/path.h"
#include "xmir/names.h"

enum { MAX_LISTED = 8 };

typedef VECTOR(const OwnUnit *) Candidates;

static Candidates with_short_name(Program *program, Candidates among, const char *name) {
  Candidates found = {0};
  for (size_t i = 0; i < among.count; i++) {
    if (strcmp(name_short(among.items[i]->unit.name), name) == 0)
      VECTOR_PUSH(program->arena, found, among.items[i]);
  }
  return found;
}

static Candidates prefer_name(Program *program, Candidates among, const char *name) {
  Candidates named = with_short_name(program, among, name);
  return named.count ? named : among;
}

/* With NULL, the units of every module. */
static Candidates units_of(Program *program, const ModuleFile *module) {
  Candidates found = {0};
  for (size_t i = 0; i < program->units.count; i++) {
    if (!module || program->units.items[i]->module == module)
      VECTOR_PUSH(program->arena, found, program->units.items[i]);
  }
  return found;
}

static Candidates prefer_unused(Program *program, Candidates among) {
  Candidates unused = {0};
  for (size_t i = 0; i < among.count; i++)
    if (!among.items[i]->used) VECTOR_PUSH(program->arena, unused, among.items[i]);
  return unused.count ? unused : among;
}

static const Unit *choose(Program *program, Candidates candidates, const char *input) {
  if (candidates.count == 1) return &candidates.items[0]->unit;
  if (!candidates.count) {
    report_file(program->diagnostics, input, "there is no EO object here to start from");
    return NULL;
  }
  Text names = {.arena = program->arena};
  for (size_t i = 0; i < candidates.count && i < MAX_LISTED; i++)
    text_printf(&names, "%s`%s`", i ? ", " : "", candidates.items[i]->unit.name);
  report_file(program->diagnostics, NULL,
              "the program could start from %s%s; give the full name of one with --main",
              text_string(&names), candidates.count > MAX_LISTED ? " and others" : "");
  return NULL;
}

static const Unit *find_main(Program *program, const char *name) {
  if (program_provides(program, name)) return program_find(program, name);
  Candidates named = with_short_name(program, units_of(program, NULL), name);
  if (named.count) return choose(program, named, NULL);
  report_unknown(program, name, NULL, NULL);
  return NULL;
}

const Unit *program_entry(Program *program) {
  if (program->options.main) return find_main(program, program->options.main);
  Strings inputs = program->options.inputs;
  const char *file = NULL;
  for (size_t i = 0; i < inputs.count && !file; i++)
    if (!folder_exists(inputs.items[i])) file = inputs.items[i];
  Candidates candidates = units_of(program, file ? program_module(program, file) : NULL);
  for (size_t i = 0; file && i < candidates.count; i++)
    if (element_get(candidates.items[i]->unit.definition, "entry"))
      return &candidates.items[i]->unit;
  if (file) candidates = prefer_name(program, candidates, path_stem(program->arena, file));
  if (file && candidates.count && edition_has_rule(program->edition, RULE_SEVERAL_OBJECTS))
    return &candidates.items[candidates.count - 1]->unit;
  candidates = prefer_unused(program, candidates);
  candidates = prefer_name(program, prefer_name(program, candidates, "main"), "app");
  return choose(program, candidates, file || !inputs.count ? file : inputs.items[0]);
}

const Unit *program_entry_if_any(Program *program) {
  Diagnostics before = *program->diagnostics;
  const Unit *entry = program_entry(program);
  if (!program->options.main) *program->diagnostics = before;
  return entry;
}
