/* Whole files and folders. A function that returns false leaves the reason in errno. */
#ifndef EOC_SUPPORT_FILES_H
#define EOC_SUPPORT_FILES_H

#include <stdbool.h>
#include <stdint.h>

#include "support/text.h"
#include "support/vector.h"

/* Appends the file to `contents`. More than `limit` bytes is EFBIG. */
bool file_read(const char *path, size_t limit, Text *contents);

/* Replaces the file in one step, so that no reader sees a part of it. A file that holds these
 * bytes already is left alone, with its time. */
bool file_write(const char *path, const void *data, size_t length);

/* Replaces `to` in one step with a copy that has the permissions of `from`. */
bool file_copy(const char *from, const char *to);

/* A name beside `path` that no other process uses, for what is renamed to `path` when complete. */
char *file_draft_path(Arena *arena, const char *path);

bool file_exists(const char *path);
bool folder_exists(const char *path);

/* The same text for every path to one file, or NULL if there is no such file. */
char *file_identity(Arena *arena, const char *path);

/* The file that a shell would start for the command, or else the command as it is. */
const char *command_path(Arena *arena, const char *command);

/* A hash of a file's bytes, or of the names and the bytes of all in a folder, wherever that lies.
 */
uint64_t tree_hash(const char *path);

/* Makes the folder and those above it. */
bool folder_create(const char *path);

/* Appends the paths of the folder's entries in the order of their bytes, except hidden ones. */
bool folder_list(Arena *arena, const char *path, Strings *entries);

/* Removes a file, or a folder with all in it, and follows no link. A missing one is no fault. */
bool tree_remove(const char *path);

#endif
