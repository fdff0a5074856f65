#include "driver/depfile.h"

#include <limits.h>
#include <stdlib.h>

#include "support/files.h"
#include "support/path.h"
#include "toolchain/words.h"

/* No spelling of these means a part of a path to both Make and Ninja. */
static const char UNSPELLABLE[] = "=;|\\\n\r";

/* The way from the current folder, which leaves out the folders that the two have in common. */
static const char *relative_path(Arena *arena, const char *path) {
  char here[PATH_MAX];
  char there[PATH_MAX];
  if (!realpath(".", here) || !realpath(path_folder(arena, path), there)) return path;
  const char *target = path_join(arena, there, path_name(path));
  Text way = {.arena = arena};
  const char *above = path_join(arena, here, "");
  for (; strncmp(target, above, strlen(above)) != 0; text_add(&way, "../")) {
    const char *folder = arena_strndup(arena, above, strlen(above) - 1);
    above = path_join(arena, path_folder(arena, folder), "");
  }
  text_add(&way, target + strlen(above));
  return text_string(&way);
}

/* Returns NULL after reporting a path that has no spelling. */
static const char *spelled(const char *path, Diagnostics *diagnostics) {
  const char *way = strpbrk(path, UNSPELLABLE) ? relative_path(diagnostics->arena, path) : path;
  const char *obstacle = strpbrk(way, UNSPELLABLE);
  if (obstacle) {
    report_file(diagnostics, path,
                "a depfile cannot hold a path with `=`, `;`, `|`, a backslash or a line break; "
                "rename it, or build without --depfile");
    return NULL;
  }
  Text word = {.arena = diagnostics->arena};
  for (; *way; way++) {
    if (strchr(" \t#:$", *way)) text_add(&word, *way == '$' ? "$" : "\\");
    text_append(&word, way, 1);
  }
  return text_string(&word);
}

static bool is_escape(const char *at) {
  return (at[0] == '\\' && at[1] && strchr(" \t#:", at[1])) || (at[0] == '$' && at[1] == '$');
}

/* Adds the prerequisites of the one rule that the C compiler has written. */
static void add_included(Arena *arena, Strings *paths, const char *rule_path) {
  const char *workspace = path_folder(arena, rule_path);
  Text rule = {.arena = arena};
  file_read(rule_path, SIZE_MAX, &rule);
  const char *at = strchr(text_string(&rule), ':');
  for (at = at ? at + 1 : ""; *(at += strspn(at, " \n"));) {
    Text word = {.arena = arena};
    for (; *at && *at != ' ' && *at != '\n'; at++) {
      if (is_escape(at)) at++;
      text_append(&word, at, 1);
    }
    const char *path = text_string(&word);
    bool is_generated = strncmp(path, workspace, strlen(workspace)) == 0;
    if (strcmp(path, "\\") != 0 && !is_generated) VECTOR_PUSH(arena, *paths, path);
  }
}

static Strings prerequisites(const Build *build) {
  Arena *arena = build->invocation->arena;
  Strings paths = program_files(build->program);
  words_extend(arena, &paths, build->tools.binaries);
  for (size_t i = 0; i < build->toolchain.rules.count; i++)
    add_included(arena, &paths, build->toolchain.rules.items[i]);
  return paths;
}

bool depfile_write(const Build *build, const char *product) {
  const Invocation *invocation = build->invocation;
  if (!invocation->depfile) return true;
  const char *target = spelled(product, invocation->diagnostics);
  if (!target) return false;
  Strings words = prerequisites(build);
  for (size_t i = 0; i < words.count; i++) {
    words.items[i] = spelled(words.items[i], invocation->diagnostics);
    if (!words.items[i]) return false;
  }
  Text rules = {.arena = invocation->arena};
  text_printf(&rules, "%s:", target);
  for (size_t i = 0; i < words.count; i++) text_printf(&rules, " \\\n  %s", words.items[i]);
  text_add(&rules, "\n");
  /* With a rule of its own, a file that has been removed causes a build instead of an error.
   * CMake 3.20 and 3.22 take a colon that ends its line for a part of the name. */
  for (size_t i = 0; i < words.count; i++) text_printf(&rules, "%s: \n", words.items[i]);
  if (file_write(invocation->depfile, rules.data, rules.length)) return true;
  report_errno(invocation->diagnostics, invocation->depfile, "write the file");
  return false;
}
