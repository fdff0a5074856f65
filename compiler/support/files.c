#include "support/files.h"

#include <dirent.h>
#include <errno.h>
#include <ftw.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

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

static bool write_new(const char *path, const void *data, size_t length) {
  unlink(path);
  FILE *file = fopen(path, "wbx");
  if (!file) return false;
  int error = fwrite(data, 1, length, file) == length ? 0 : errno;
  if (fclose(file) != 0) return false;
  return !error || fail_with(error);
}

bool file_write(const char *path, const void *data, size_t length) {
  Arena scratch = {0};
  Text old = {.arena = &scratch};
  const char *draft = file_draft_path(&scratch, path);
  bool same = file_exists(path) && file_read(path, length, &old) && old.length == length &&
              memcmp(text_string(&old), data, length) == 0;
  bool written = same || (write_new(draft, data, length) && rename(draft, path) == 0);
  int error = errno;
  if (!written) unlink(draft);
  arena_free(&scratch);
  return written || fail_with(error);
}

char *file_draft_path(Arena *arena, const char *path) {
  const char *name = path_name(path);
  return arena_printf(arena, "%.*s.draft-%ld-%.200s", (int)(name - path), path, (long)getpid(),
                      name);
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

static bool create_one(const char *path) {
  if (mkdir(path, 0777) == 0) return true;
  int error = errno;
  return folder_exists(path) || fail_with(error == EEXIST ? ENOTDIR : error);
}

bool folder_create(const char *path) {
  if (create_one(path)) return true;
  if (errno != ENOENT || !strchr(path, '/')) return false;
  Arena scratch = {0};
  bool created = folder_create(path_folder(&scratch, path)) && create_one(path);
  int error = errno;
  arena_free(&scratch);
  return created || fail_with(error);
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
