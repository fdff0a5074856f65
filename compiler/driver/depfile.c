#include "driver/depfile.h"

#include "support/files.h"
#include "support/path.h"
#include "toolchain/words.h"

static const char *escaped(Arena *arena, const char *path) {
  Text word = {.arena = arena};
  for (; *path; path++) {
    if (strchr(" \t#:$", *path)) text_add(&word, *path == '$' ? "$" : "\\");
    text_append(&word, path, 1);
  }
  return text_string(&word);
}

/* The C compiler has written one rule. Its prerequisites are taken as they are spelled. */
static void add_included(Arena *arena, Strings *words, const char *rule_path) {
  const char *workspace = escaped(arena, path_folder(arena, rule_path));
  Text rule = {.arena = arena};
  file_read(rule_path, SIZE_MAX, &rule);
  const char *at = strchr(text_string(&rule), ':');
  for (at = at ? at + 1 : ""; *(at += strspn(at, " \n"));) {
    const char *start = at;
    while (*at && *at != ' ' && *at != '\n') at += at[0] == '\\' && at[1] == ' ' ? 2 : 1;
    const char *word = arena_strndup(arena, start, (size_t)(at - start));
    bool is_generated = strncmp(word, workspace, strlen(workspace)) == 0;
    if (strcmp(word, "\\") != 0 && !is_generated) VECTOR_PUSH(arena, *words, word);
  }
}

static Strings prerequisites(const Build *build) {
  Arena *arena = build->invocation->arena;
  Strings paths = program_files(build->program);
  words_extend(arena, &paths, build->tools.binaries);
  Strings words = {0};
  for (size_t i = 0; i < paths.count; i++)
    VECTOR_PUSH(arena, words, escaped(arena, paths.items[i]));
  for (size_t i = 0; i < build->toolchain.rules.count; i++)
    add_included(arena, &words, build->toolchain.rules.items[i]);
  return words;
}

bool depfile_write(const Build *build, const char *product) {
  const Invocation *invocation = build->invocation;
  if (!invocation->depfile) return true;
  Strings words = prerequisites(build);
  Text rules = {.arena = invocation->arena};
  text_printf(&rules, "%s:", escaped(invocation->arena, product));
  for (size_t i = 0; i < words.count; i++) text_printf(&rules, " \\\n  %s", words.items[i]);
  text_add(&rules, "\n");
  /* With a rule of its own, a file that has been removed causes a build instead of an error. */
  for (size_t i = 0; i < words.count; i++) text_printf(&rules, "%s:\n", words.items[i]);
  if (file_write(invocation->depfile, rules.data, rules.length)) return true;
  report_errno(invocation->diagnostics, invocation->depfile, "write the file");
  return false;
}
