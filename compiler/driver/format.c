/* `eoc format`: as with the official eoc, it fails on a file that is not formatted, and with --fix
 * rewrites that file instead. */
#include "format/format.h"

#include <stdint.h>

#include "driver/commands.h"
#include "driver/pipeline.h"
#include "format/rewrite.h"
#include "source/folder.h"
#include "source/reader.h"
#include "support/files.h"
#include "support/path.h"

static const char INPUT_NAME[] = "<stdin>";

static bool format_path(const Invocation *invocation, const char *path, Formatted *formatted,
                        Diagnostics *diagnostics) {
  LoadOptions options = build_begin(invocation, PRODUCT_TESTS).load;
  VECTOR_PUSH(diagnostics->arena, options.inputs, path);
  return format_file(&options, formatted, diagnostics);
}

static bool is_formatted(const Formatted *file) {
  return file->bytes.length == file->saved.length &&
         memcmp(file->bytes.data, file->saved.data, file->bytes.length) == 0;
}

static void complain(const char *path, const Formatted *file, Diagnostics *diagnostics) {
  difference_print(&file->difference, path, stdout);
  fflush(stdout);
  const Change *first = file->difference.changes.items;
  Source *source = arena_copy(diagnostics->arena, &(Source){.path = path}, sizeof(Source));
  report(diagnostics, SEVERITY_ERROR, (Position){source, first ? (int)first->old_line + 1 : 0, 1},
         "%s; `eoc format --fix` mends that",
         first ? "the file is not formatted" : "the file has line ends of several kinds");
}

/* Each file has its own arena, so a large folder takes no more memory than its largest file. */
static bool format_one(const Invocation *invocation, const char *path) {
  Arena arena = {0};
  Diagnostics diagnostics = {.arena = &arena};
  Formatted file;
  if (path_has_extension(path, ".xmir") || path_has_extension(path, ".phi")) {
    report_file(&diagnostics, path, "only EO sources can be formatted");
  } else if (file_identity(&arena, path) && !file_exists(path)) {
    report_file(&diagnostics, path, "this is not a regular file; `-` stands for standard input");
  } else if (format_path(invocation, path, &file, &diagnostics) && !is_formatted(&file)) {
    if (!invocation->fix)
      complain(path, &file, &diagnostics);
    else if (file_rewrite(path, &file.saved, &file.bytes))
      printf("formatted %s\n", path);
    else
      report_errno(&diagnostics, path, "write the file");
  }
  diagnostics_print(&diagnostics, stderr);
  arena_free(&arena);
  return !diagnostics.errors;
}

static Status format_input(const Invocation *invocation) {
  Text input = {.arena = invocation->arena};
  char block[BUFSIZ];
  size_t limit = (size_t)SOURCE_LIMIT_MB << 20;
  for (size_t count; input.length <= limit && (count = fread(block, 1, sizeof block, stdin));)
    text_append(&input, block, count);
  if (ferror(stdin)) report_errno(invocation->diagnostics, INPUT_NAME, "read");
  if (input.length > limit)
    report_file(invocation->diagnostics, INPUT_NAME, "the input is larger than the limit of %d MB",
                SOURCE_LIMIT_MB);
  if (invocation->diagnostics->errors) return STATUS_FAULT;
  Draft draft = {INPUT_NAME, text_string(&input), input.length, NULL};
  source_use_drafts(&draft);
  Formatted file;
  bool formatted = format_path(invocation, INPUT_NAME, &file, invocation->diagnostics);
  source_use_drafts(NULL);
  if (formatted) fwrite(file.bytes.data, 1, file.bytes.length, stdout);
  return formatted ? STATUS_OK : STATUS_FAULT;
}

Status command_format(const Invocation *invocation) {
  Strings paths = invocation->operands;
  FOR_EACH(path, paths) {
    if (strcmp(path, "-") != 0) continue;
    return paths.count == 1 ? format_input(invocation)
                            : usage_error(invocation, "give either `-` or files and folders");
  }
  if (!paths.count) VECTOR_PUSH(invocation->arena, paths, build_sources(invocation));
  bool passed = true;
  FOR_EACH(path, paths) {
    Strings files = {&path, 1, 1};
    if (folder_exists(path)) files = folder_sources(path, SIZE_MAX, invocation->diagnostics);
    FOR_EACH(file, files) passed &= format_one(invocation, file);
  }
  return passed && !invocation->diagnostics->errors ? STATUS_OK : STATUS_FAULT;
}
