/* Trees of files, and temporary files. A symbolic link inside a tree is never followed. */
#define _GNU_SOURCE /* mkostemps */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "eo/atoms/console.h"
#include "eo/atoms/files.h"
#include "instance/instance.h"
#include "system/boundary.h"
#include "system/glob.h"

/* `base`, a slash and `name`, with no slash doubled or left at the end. */
static char *joined(Eo *eo, const char *base, const char *name) {
  size_t size = strlen(base) + strlen(name) + sizeof "/";
  uint8_t *memory = NULL;
  eo_bytes_reserve(eo, size, &memory);
  char *path = (char *)memory;
  snprintf(path, size, "%s/%s", base, name);
  size_t length = 1;
  for (const char *next = path + 1; *next; next++)
    if (*next != '/' || path[length - 1] != '/') path[length++] = *next;
  path[length - (length > 1 && path[length - 1] == '/')] = '\0';
  return path;
}

static char *absolute(Eo *eo, EoSpan path) {
  const char *name = eo_c_string(eo, path, "a path");
  if (*name == '/') return joined(eo, "", name);
  char here[PATH_MAX];
  if (!getcwd(here, sizeof here)) eo_fail_with(eo, errno, "cannot find the working directory");
  return joined(eo, here, name);
}

static EoValue with_path(Eo *eo, EoValue paths, const char *path) {
  return eo_tuple_append(eo, paths, eo_string_copy(eo, path, strlen(path)));
}

bool eo_directory_make(Eo *eo, EoSpan path) {
  if (eo_file_is_directory(eo, path)) return true;
  char *name = eo_c_string(eo, path, "a path");
  eo_console_flush(eo);
  for (size_t end = 1; end <= path.size; end++) {
    char next = name[end];
    if (next && next != '/') continue;
    name[end] = '\0';
    int error = mkdir(name, 0777) == 0 ? 0 : errno;
    if (error && stat(name, &(struct stat){0}) != 0)
      eo_fail_with(eo, error, "cannot make the directory `%s`", name);
    name[end] = next;
  }
  if (eo_file_is_directory(eo, path)) return true;
  eo_fail_with(eo, path.size ? EEXIST : ENOENT, "cannot make the directory `%s`", name);
}

/* Trees */

typedef struct Listing {
  const char *directory;
  struct dirent **entries;
  int count;
  EoValue paths;
} Listing;

static int is_child(const struct dirent *entry) {
  return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static int by_name(const struct dirent **a, const struct dirent **b) {
  return strcmp((*a)->d_name, (*b)->d_name);
}

static void collect(Eo *eo, void *context) {
  Listing *listing = context;
  for (int i = 0; i < listing->count; i++)
    listing->paths =
        with_path(eo, listing->paths, joined(eo, listing->directory, listing->entries[i]->d_name));
}

static EoValue children_of(Eo *eo, const char *directory) {
  Listing listing = {.directory = directory, .paths = EO_VALUE(&eo_empty_tuple)};
  listing.count = scandir(directory, &listing.entries, is_child, by_name);
  if (listing.count < 0) eo_fail_with(eo, errno, "cannot list the directory `%s`", directory);
  EoOutcome outcome = eo_protect(eo, collect, &listing);
  for (int i = 0; i < listing.count; i++) free(listing.entries[i]);
  free((void *)listing.entries);
  if (outcome != EO_OUTCOME_DONE) eo_rethrow(eo, &eo_instance(eo)->failure);
  return listing.paths;
}

static bool is_real_directory(const char *path) {
  struct stat status;
  return lstat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

/* `paths` and then those of a tree, with each directory before its contents. */
static EoValue with_tree(Eo *eo, EoValue paths, const char *root, bool is_directory) {
  eo_poll(eo);
  paths = with_path(eo, paths, root);
  if (!is_directory) return paths;
  EoValue children = children_of(eo, root);
  for (size_t i = 0; i < eo_length(children); i++) {
    const char *child = eo_c_string(eo, eo_span(eo, eo_elements(children)[i]), "a path");
    paths = with_tree(eo, paths, child, is_real_directory(child));
  }
  return paths;
}

/* What follows the directory `root` and its slash in a path of its tree. */
static EoSpan below(const char *root, EoSpan path) {
  size_t skipped = strlen(root);
  if (skipped < path.size && path.data[skipped] == '/') skipped++;
  return (EoSpan){path.data + skipped, path.size - skipped};
}

EoValue eo_directory_walk(Eo *eo, EoSpan path, EoSpan glob, bool takes_absolute) {
  const char *root = absolute(eo, path);
  const char *pattern = eo_c_string(eo, glob, "a glob");
  struct stat status;
  if (stat(root, &status) != 0) eo_fail_with(eo, errno, "cannot walk `%s`", root);
  eo_glob_matches(eo, pattern, path); /* to refuse a malformed one in an empty directory too */
  EoValue found = EO_VALUE(&eo_empty_tuple);
  EoValue tree = with_tree(eo, found, root, S_ISDIR(status.st_mode));
  for (size_t i = 1; i < eo_length(tree); i++) {
    EoSpan entry = eo_span(eo, eo_elements(tree)[i]);
    if (eo_glob_matches(eo, pattern, below(root, entry)) ||
        (takes_absolute && eo_glob_matches(eo, pattern, entry)))
      found = eo_tuple_append(eo, found, eo_elements(tree)[i]);
  }
  return found;
}

EoValue eo_directory_names(Eo *eo, EoSpan path) {
  const char *root = absolute(eo, path);
  EoValue children = children_of(eo, root), names = EO_VALUE(&eo_empty_tuple);
  for (size_t i = 0; i < eo_length(children); i++) {
    EoSpan name = below(root, eo_span(eo, eo_elements(children)[i]));
    names = eo_tuple_append(eo, names, eo_string_copy(eo, name.data, name.size));
  }
  return names;
}

/* An empty path elsewhere means the working directory, but here it is more likely a mistake. */
bool eo_directory_delete(Eo *eo, EoSpan path) {
  if (!path.size) eo_fail(eo, "cannot delete a directory whose path is empty");
  const char *root = absolute(eo, path);
  EoValue tree = with_tree(eo, EO_VALUE(&eo_empty_tuple), root, is_real_directory(root));
  for (size_t i = eo_length(tree); i--;) eo_file_delete(eo, eo_span(eo, eo_elements(tree)[i]));
  return true;
}

/* Temporary files. The state is their paths, each with its terminator, as bytes; or 0. */

static void mark_temporaries(Eo *eo, void *state) { eo_mark(eo, *(EoValue *)state); }

static void delete_temporaries(Eo *eo, void *state) {
  if (!*(EoValue *)state) return;
  EoSpan paths = eo_span(eo, *(EoValue *)state);
  const char *end = (const char *)paths.data + paths.size;
  for (const char *path = (const char *)paths.data; path < end; path += strlen(path) + 1)
    remove(path);
}

static const EoState temporaries_state = {sizeof(EoValue), mark_temporaries, delete_temporaries};

EoValue eo_temporary_file(Eo *eo, EoSpan directory) {
  const char *home = absolute(eo, directory);
  char *path = joined(eo, home, "eo-XXXXXX.tmp");
  EoValue *made = eo_state(eo, &temporaries_state);
  if (!*made) *made = eo_bytes_copy(eo, "", 0);
  int fd = mkostemps(path, sizeof ".tmp" - 1, O_CLOEXEC);
  if (fd < 0) eo_fail_with(eo, errno, "cannot make a temporary file in `%s`", home);
  close(fd);
  *made = eo_bytes_append(eo, *made, (EoSpan){(const uint8_t *)path, strlen(path) + 1});
  return eo_bytes_copy(eo, path, strlen(path));
}

EoValue eo_temporary_directory(Eo *eo) {
  static const char *const variables[] = {"TMPDIR", "TMP", "TEMP", "TEMPDIR"};
  for (size_t i = 0; i < sizeof variables / sizeof *variables; i++) {
    const char *path = getenv(variables[i]);
    if (path && *path) return eo_string_copy(eo, path, strlen(path));
  }
  return eo_string_copy(eo, "/tmp", sizeof "/tmp" - 1);
}
