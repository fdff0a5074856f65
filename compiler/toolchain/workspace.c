#include "toolchain/workspace.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <unistd.h>

#include "source/progress.h"
#include "support/files.h"
#include "support/path.h"

enum { MAX_NAME = 120, MAX_STAMP = 64 };

/* Any text as the name of one folder. Names that come out alike share it, which only costs time. */
static const char *folder_name(Arena *arena, const char *name) {
  char *safe = arena_strndup(arena, name, strnlen(name, MAX_NAME));
  for (char *c = safe; *c; c++)
    if (*c == '/' || (unsigned char)*c >= 0x80 || (*c == '.' && c == safe)) *c = '_';
  return safe;
}

/* The system drops the lock when the process ends, however it ends. */
static int take_lock(const char *path) {
  int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
  struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
  while (file >= 0 && fcntl(file, F_SETLKW, &whole) != 0) {
    if (errno == EINTR) continue;
    int error = errno;
    close(file);
    errno = error;
    return -1;
  }
  return file;
}

bool workspace_open(Workspace *workspace, const char *root, const char *name,
                    Diagnostics *diagnostics) {
  Arena *arena = diagnostics->arena;
  const char *folder = path_join(arena, root, folder_name(arena, name));
  const char *lock = path_join(arena, folder, ".lock");
  *workspace = (Workspace){diagnostics, folder, -1, {.arena = arena}};
  unlink(folder); /* A file or a link here is damage; a folder stays. */
  rmdir(lock);
  progress_say("waiting for other builds");
  if (folder_create(folder)) workspace->lock = take_lock(lock);
  progress_say("writing C");
  if (workspace->lock >= 0) return true;
  report_errno(diagnostics, folder, "keep intermediate files here");
  return false;
}

void workspace_close(Workspace *workspace) {
  if (workspace->lock >= 0) close(workspace->lock);
  workspace->lock = -1;
}

static const char *claim_path(Workspace *workspace, const char *path) {
  map_put(&workspace->claimed, path, workspace);
  if (!file_exists(path)) tree_remove(path);
  return path;
}

const char *workspace_claim(Workspace *workspace, const char *name) {
  return claim_path(workspace, path_join(workspace->diagnostics->arena, workspace->folder, name));
}

void workspace_sweep(Workspace *workspace) {
  Strings entries = {0};
  folder_list(workspace->diagnostics->arena, workspace->folder, &entries);
  for (size_t i = 0; i < entries.count; i++)
    if (!map_get(&workspace->claimed, entries.items[i])) tree_remove(entries.items[i]);
}

static const char *claim_stamp(Workspace *workspace, const char *path) {
  return claim_path(workspace, arena_printf(workspace->diagnostics->arena, "%s.stamp", path));
}

/* What the stamp of the file should say; NULL if the file cannot be read. */
static const char *describe(Arena *arena, const char *path, uint64_t recipe) {
  Arena scratch = {0};
  Text contents = {.arena = &scratch};
  bool read = file_read(path, SIZE_MAX, &contents);
  uint64_t hash = hash_bytes(contents.data, contents.length);
  arena_free(&scratch);
  return read ? arena_printf(arena, "%016" PRIx64 " %016" PRIx64 "\n", recipe, hash) : NULL;
}

bool workspace_is_current(Workspace *workspace, const char *path, uint64_t recipe) {
  Text stamp = {.arena = workspace->diagnostics->arena};
  if (!file_read(claim_stamp(workspace, path), MAX_STAMP, &stamp)) return false;
  const char *expected = describe(stamp.arena, path, recipe);
  return expected && strcmp(text_string(&stamp), expected) == 0;
}

void workspace_stamp(Workspace *workspace, const char *path, uint64_t recipe) {
  const char *stamp = describe(workspace->diagnostics->arena, path, recipe);
  /* Without its stamp the file is made again, so a failure here harms nothing. */
  if (stamp) file_write(claim_stamp(workspace, path), stamp, strlen(stamp));
}
