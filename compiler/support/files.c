#include "support/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/map.h"
#include "support/path.h"

enum { BLOCK_SIZE = 16 * 1024, OPEN_FOLDERS = 16 };

static bool fail_with(int error) {
  errno = error;
  return false;
}

bool file_read(const char *path, size_t limit, Text *contents) {
  FILE *file = fopen(path, "rb");
  if (!file) return false;
  char block[BLOCK_SIZE];
  size_t total = 0;
  for (size_t count = sizeof block; count == sizeof block && total <= limit; total += count) {
    count = fread(block, 1, sizeof block, file);
    text_append(contents, block, count);
  }
  int error = ferror(file) ? errno : 0;
  fclose(file);
  if (error) return fail_with(error);
  return total <= limit || fail_with(EFBIG);
}

static bool write_new(const char *path, const char *data, size_t length, mode_t mode) {
  unlink(path);
  int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  if (file < 0) return false;
  int error = 0;
  for (size_t done = 0; done < length && !error;) {
    ssize_t count = write(file, data + done, length - done);
    if (count >= 0) done += (size_t)count;
    if (count < 0 && errno != EINTR) error = errno;
  }
  if (close(file) != 0 && !error) return false;
  return !error || fail_with(error);
}

static bool replace(Arena *scratch, const char *path, const char *data, size_t length,
                    mode_t mode) {
  const char *draft = file_draft_path(scratch, path);
  if (write_new(draft, data, length, mode) && rename(draft, path) == 0) return true;
  int error = errno;
  unlink(draft);
  return fail_with(error);
}

/* Frees the arena and passes on the result, with its errno. */
static bool release(Arena *scratch, bool result) {
  int error = errno;
  arena_free(scratch);
  return result || fail_with(error);
}

bool file_write(const char *path, const void *data, size_t length) {
  Arena scratch = {0};
  Text old = {.arena = &scratch};
  bool same = file_exists(path) && file_read(path, length, &old) && old.length == length &&
              memcmp(text_string(&old), data, length) == 0;
  return release(&scratch, same || replace(&scratch, path, data, length, 0666));
}

bool file_copy(const char *from, const char *to) {
  Arena scratch = {0};
  Text contents = {.arena = &scratch};
  struct stat status;
  return release(&scratch,
                 stat(from, &status) == 0 && file_read(from, SIZE_MAX, &contents) &&
                     replace(&scratch, to, contents.data, contents.length, status.st_mode & 0777));
}

char *file_draft_path(Arena *arena, const char *path) {
  const char *name = path_name(path);
  return arena_printf(arena, "%.*sdraft-%ld-%016" PRIx64 "%.8s", (int)(name - path), path,
                      (long)getpid(), hash_bytes(name, strlen(name)), path_extension(name));
}

bool file_exists(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool folder_exists(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

char *file_identity(Arena *arena, const char *path) {
  struct stat status;
  if (stat(path, &status) != 0) return NULL;
  return arena_printf(arena, "%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
}

const char *command_path(Arena *arena, const char *command) {
  const char *folders = strchr(command, '/') ? NULL : getenv("PATH");
  while (folders) {
    size_t length = strcspn(folders, ":");
    const char *path = path_join(arena, arena_strndup(arena, folders, length), command);
    if (access(path, X_OK) == 0 && file_exists(path)) return path;
    folders = folders[length] ? folders + length + 1 : NULL;
  }
  return command;
}

uint64_t tree_hash(const char *path) {
  Arena scratch = {0};
  Text contents = {.arena = &scratch};
  Strings entries = {0};
  if (!folder_list(&scratch, path, &entries)) file_read(path, SIZE_MAX, &contents);
  FOR_EACH(entry, entries) {
    text_printf(&contents, "%s %" PRIx64 "\n", path_name(entry), tree_hash(entry));
  }
  uint64_t hash = hash_bytes(contents.data, contents.length);
  arena_free(&scratch);
  return hash;
}

static bool create_one(const char *path) {
  if (mkdir(path, 0777) == 0) return true;
  int error = errno;
  return folder_exists(path) || fail_with(error == EEXIST ? ENOTDIR : error);
}

bool folder_create(const char *path) {
  if (create_one(path)) return true;
  if (errno != ENOENT || !strchr(path, '/')) return false;
  Arena scratch = {0};
  return release(&scratch, folder_create(path_folder(&scratch, path)) && create_one(path));
}

static int is_visible(const struct dirent *entry) { return entry->d_name[0] != '.'; }

static int by_bytes(const struct dirent **a, const struct dirent **b) {
  return strcmp((*a)->d_name, (*b)->d_name);
}

bool folder_list(Arena *arena, const char *path, Strings *entries) {
  struct dirent **found = NULL;
  int count = scandir(path, &found, is_visible, by_bytes);
  for (int i = 0; i < count; i++) {
    VECTOR_PUSH(arena, *entries, path_join(arena, path, found[i]->d_name));
    free(found[i]);
  }
  if (count >= 0) free(found);
  return count >= 0;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
  (void)status, (void)kind, (void)place;
  return remove(path);
}

bool tree_remove(const char *path) {
  return nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) == 0 || errno == ENOENT;
}
