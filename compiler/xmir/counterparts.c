#include "xmir/counterparts.h"

#include <string.h>

static const char *const EDITIONS[] = {"0.58", "0.62"};
enum { EDITION_COUNT = sizeof EDITIONS / sizeof *EDITIONS };

/* A row is one object, as each of these bases writes it. */
static const char *const NAMES[][EDITION_COUNT] = {
    {"QQ.io.stdout", "stdout"},
    {"QQ.io.stdin", "stdin"},
    {"QQ.io.console", "console"},
    {"QQ.txt.sprintf", "string.printf"},
    {"QQ.txt.sscanf", "string.scanf"},
    {"QQ.txt.regex", "string.regex"},
    {"QQ.txt.text", "string"},
    {"QQ.structs.list", "tuple"},
    {"QQ.structs.map", "map"},
    {"QQ.structs.set", "set"},
    {"QQ.structs.range", "range"},
    {"QQ.structs.range-of-ints", "range.naturals"},
    {"QQ.fs.file", "file"},
    {"QQ.fs.dir", "directory"},
    {"QQ.fs.path", "path"},
    {"QQ.fs.tmpdir", "mktemp"},
    {"QQ.math.pi", "pi"},
    {"QQ.math.e", "e"},
    {"QQ.math.real", "number"},
    {"QQ.math.random", "number.random"},
    {"QQ.math.integral", "number.integral"},
    {"QQ.net.socket", "socket"},
    {"QQ.sys.os", "os"},
    {"QQ.sys.posix", "posix"},
    {"QQ.sys.getenv", "getenv"},
    {"QQ.sys.line-separator", "eol"},
    {"error", "T"},
    {"try", "recovered"},
    {"positive-infinity", "pinf"},
    {"negative-infinity", "ninf"},
};

static const char *without_home(const char *path) {
  static const char *const HOMES[] = {"QQ.", "org.eolang."};
  for (size_t i = 0; i < sizeof HOMES / sizeof *HOMES; i++)
    if (strncmp(path, HOMES[i], strlen(HOMES[i])) == 0) return path + strlen(HOMES[i]);
  return path;
}

/* The length of `name` if the path is that name or goes on from it; else 0. */
static size_t match(const char *path, const char *name) {
  size_t length = strlen(name);
  return strncmp(path, name, length) == 0 && (!path[length] || path[length] == '.') ? length : 0;
}

/* An overlay's name for the object of a row, where the row is `name` in its base. */
static const char *spelling(const Edition *edition, const char *name, Arena *arena) {
  if (!edition->base) return name;
  name = spelling(edition_find(edition->base), name, arena);
  if (*edition->home || strncmp(name, "QQ.", 3) != 0) return name;
  return edition_object(edition, arena_printf(arena, "org.eolang%s", name + 2), arena);
}

const char *counterpart_hint(const Edition *edition, const char *path, Arena *arena) {
  const char *hint = NULL;
  size_t longest = 0;
  size_t own = 0;
  while (own < EDITION_COUNT && !edition_is_akin(edition_find(EDITIONS[own]), edition)) own++;
  for (size_t row = 0; own < EDITION_COUNT && row < sizeof NAMES / sizeof *NAMES; row++) {
    const char *name = spelling(edition, NAMES[row][own], arena);
    for (size_t other = 0; other < EDITION_COUNT; other++) {
      const char *theirs = NAMES[row][other];
      size_t length = match(without_home(path), without_home(theirs));
      if (length <= longest || strcmp(theirs, name) == 0) continue;
      longest = length;
      hint = arena_printf(arena, "`%s` is `%s` in EO %s", theirs, name, edition->name);
    }
  }
  return hint;
}
