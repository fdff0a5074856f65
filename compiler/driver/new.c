/* `eoc new`: a folder with a program and a test to start from. */
#include <sys/stat.h>

#include "driver/commands.h"
#include "support/files.h"
#include "support/path.h"
#include "toolchain/words.h"

static const struct {
  const char *name, *text;
} FILES[] = {
    {"main.eo",
     "# Greets whoever is named on the command line, or else the world.\n"
     "\n"
     "+edition " EDITION_TAUGHT "\n"
     "\n"
     "[args] > main\n"
     "  stdout (greeting name) > @\n"
     "  (args.length.eq 0).if \"world\" (args.at 0) > name\n"},
    {"greeting.eo",
     "# A line that greets `name`.\n"
     "\n"
     "+edition " EDITION_TAUGHT "\n"
     "\n"
     "[name] > greeting\n"
     "  \"Hello, %s!\\n\".printf (* name) > @\n"
     "\n"
     "  (greeting \"EO\").eq \"Hello, EO!\\n\" ++> greets-by-name\n"},
    {".gitignore", ".eoc/\n/main\n"},
};

enum { FILE_COUNT = sizeof FILES / sizeof *FILES };

Status command_new(const Invocation *invocation) {
  if (invocation->operands.count != 1 || !*invocation->operands.items[0])
    return usage_error(invocation, "give the name of the new folder");
  Arena *arena = invocation->arena;
  Diagnostics *diagnostics = invocation->diagnostics;
  const char *folder = invocation->operands.items[0];
  for (size_t i = 0; i < FILE_COUNT; i++) {
    const char *path = path_join(arena, folder, FILES[i].name);
    if (lstat(path, &(struct stat){0}) == 0)
      report_file(diagnostics, path, "this file exists already, so nothing was made");
  }
  if (!diagnostics->errors && !folder_create(folder))
    report_errno(diagnostics, folder, "create the folder");
  for (size_t i = 0; i < FILE_COUNT && !diagnostics->errors; i++) {
    const char *path = path_join(arena, folder, FILES[i].name);
    if (!file_write(path, FILES[i].text, strlen(FILES[i].text)))
      report_errno(diagnostics, path, "write the file");
  }
  if (diagnostics->errors) return STATUS_FAULT;
  printf("Made a program and a test. Try them:\n\n  cd %s\n  eoc run\n  eoc test\n",
         words_quote(arena, invocation->operands));
  return STATUS_OK;
}
