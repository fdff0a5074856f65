#include "toolchain/installation.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/path.h"

Installation installation_at(Arena *arena, const char *prefix) {
  return (Installation){.prefix = prefix,
                        .headers = path_join(arena, prefix, "include/eoc"),
                        .runtime = path_join(arena, prefix, "lib/libeo.a"),
                        .libraries = path_join(arena, prefix, "lib/eoc"),
                        .library_sources = path_join(arena, prefix, "share/eoc/library")};
}

/* The file that a shell would have started for the command. */
static const char *find_command(Arena *arena, const char *command) {
  const char *folders = strchr(command, '/') ? NULL : getenv("PATH");
  while (folders) {
    size_t length = strcspn(folders, ":");
    const char *path = path_join(arena, arena_strndup(arena, folders, length), command);
    if (access(path, X_OK) == 0) return path;
    folders = folders[length] ? folders + length + 1 : NULL;
  }
  return command;
}

Installation installation_of_self(Arena *arena, const char *invoked_as) {
  char real[PATH_MAX];
  bool found = realpath("/proc/self/exe", real) || realpath(find_command(arena, invoked_as), real);
  return installation_at(arena, path_folder(arena, path_folder(arena, found ? real : invoked_as)));
}

const char *installation_archive(Arena *arena, const Installation *installation,
                                 const char *library) {
  return path_join(arena, installation->prefix, arena_printf(arena, "lib/libeo-%s.a", library));
}
