#include "toolchain/installation.h"

#include "support/path.h"
#include "support/platform.h"

Installation installation_at(Arena *arena, const char *prefix) {
  return (Installation){.prefix = prefix,
                        .command = path_join(arena, prefix, "bin/eoc"),
                        .headers = path_join(arena, prefix, "include/eoc"),
                        .runtime = path_join(arena, prefix, "lib/libeo.a"),
                        .libraries = path_join(arena, prefix, "lib/eoc"),
                        .target = path_join(arena, prefix, "lib/eoc/target"),
                        .pcre2 = path_join(arena, prefix, "lib/eoc/pcre2"),
                        .library_sources = path_join(arena, prefix, "share/eoc/library"),
                        .runtime_sources = path_join(arena, prefix, "share/eoc/runtime")};
}

Installation installation_of_self(Arena *arena, const char *invoked_as) {
  const char *command = platform_own_path(arena, invoked_as);
  Installation self = installation_at(arena, path_folder(arena, path_folder(arena, command)));
  self.command = command;
  return self;
}

const char *installation_archive(Arena *arena, const Installation *installation,
                                 const char *library) {
  return path_join(arena, installation->prefix, arena_printf(arena, "lib/libeo-%s.a", library));
}
