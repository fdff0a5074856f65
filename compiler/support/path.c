#include "support/path.h"

#include <string.h>
#include <strings.h>

char *path_join(Arena *arena, const char *folder, const char *name) {
  if (!*folder || strcmp(folder, ".") == 0) return arena_strdup(arena, name);
  return arena_printf(arena, "%s%s%s", folder, *path_name(folder) ? "/" : "", name);
}

char *path_folder(Arena *arena, const char *path) {
  size_t length = (size_t)(path_name(path) - path);
  while (length > 1 && path[length - 1] == '/') length--;
  return length ? arena_strndup(arena, path, length) : arena_strdup(arena, ".");
}

const char *path_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

char *path_stem(Arena *arena, const char *path) {
  const char *name = path_name(path);
  return arena_strndup(arena, name, (size_t)(path_extension(name) - name));
}

const char *path_extension(const char *path) {
  const char *name = path_name(path);
  const char *dot = strrchr(name, '.');
  return dot && dot != name ? dot : name + strlen(name);
}

bool path_has_extension(const char *path, const char *extension) {
  return strcasecmp(path_extension(path), extension) == 0;
}
