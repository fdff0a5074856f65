#include "xmir/names.h"

#include <string.h>

char *name_join(Arena *arena, const char *package, const char *name) {
  return arena_printf(arena, "%s%s%s", package, *package ? "." : "", name);
}

char *name_package(Arena *arena, const char *name) {
  const char *dot = strrchr(name, '.');
  return arena_strndup(arena, name, dot ? (size_t)(dot - name) : 0);
}

const char *name_short(const char *name) {
  const char *dot = strrchr(name, '.');
  return dot ? dot + 1 : name;
}

const char *name_within(const char *name, const char *package) {
  size_t length = strlen(package);
  if (!length) return name;
  return strncmp(name, package, length) == 0 && name[length] == '.' ? name + length + 1 : NULL;
}

char *name_to_path(Arena *arena, const char *name) {
  char *path = arena_strdup(arena, name);
  for (char *dot = strchr(path, '.'); dot; dot = strchr(dot, '.')) *dot = '/';
  return path;
}

int name_written_length(const char *name) {
  const char *mark = strstr(name, "…");
  return (int)(mark ? (size_t)(mark - name) : strlen(name));
}
