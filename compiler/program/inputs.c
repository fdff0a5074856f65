/* The files and folders named on the command line. */

#include "program/state.h"
#include "support/files.h"
#include "xmir/names.h"

static void read_file(Program *program, const char *path) {
  const ModuleFile *module = program_module(program, path);
  if (!module->core) return;
  program_adopt(program, module);
  const char *package = module_package(module);
  search_add_beside(&program->search, path,
                    module->is_suite ? name_package(program->arena, package) : package);
}

/* `visited` keeps a link to a folder above from leading round in circles. */
static void read_folder(Program *program, const char *folder, Map *visited) {
  const char *identity = file_identity(program->arena, folder);
  Strings entries = {0};
  if (!identity || !folder_list(program->arena, folder, &entries)) {
    report_errno(program->diagnostics, folder, "read the folder");
    return;
  }
  if (map_get(visited, identity)) return;
  map_put(visited, identity, program);
  for (size_t i = 0; i < entries.count; i++) {
    if (folder_exists(entries.items[i])) {
      read_folder(program, entries.items[i], visited);
    } else if (is_module_path(entries.items[i]) && file_exists(entries.items[i])) {
      read_file(program, entries.items[i]);
    }
  }
}

void program_read_inputs(Program *program) {
  Map visited = {.arena = program->arena};
  for (size_t i = 0; i < program->options.inputs.count; i++) {
    const char *input = program->options.inputs.items[i];
    if (folder_exists(input)) {
      search_add(&program->search, input);
      read_folder(program, input, &visited);
    } else {
      read_file(program, input);
    }
  }
  for (size_t i = 0; i < program->options.search_folders.count; i++)
    search_add(&program->search, program->options.search_folders.items[i]);
}
