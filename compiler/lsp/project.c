#include "lsp/project.h"

#include "lsp/places.h"
#include "outline/shelf.h"
#include "outline/spelling.h"
#include "source/folder.h"
#include "support/files.h"
#include "support/path.h"
#include "xmir/names.h"

/* Files and folders. A workspace may be a whole home folder. */
enum { MOST_ENTRIES = 20000 };

static bool lies_in(const char *path, const char *folder) {
  size_t length = strlen(folder);
  return length && strncmp(path, folder, length) == 0 &&
         (path[length] == '/' || folder[length - 1] == '/');
}

/* NULL for a buffer that has no file, and for a source of the library. */
static const char *root_of(const Server *server, const Document *document, Arena *arena) {
  const char *path = document->draft.path;
  if (*path != '/' || lies_in(path, server->library_sources)) return NULL;
  FOR_EACH(root, server->roots) {
    if (lies_in(path, root)) return root;
  }
  return path_folder(arena, path);
}

/* Without parsing: the names after the last arrow of each line that is not indented. */
static Strings top_level_names(const char *text, Arena *arena) {
  Strings names = {0};
  for (const char *end = text; *text; text = end + (*end != '\0')) {
    end = text + strcspn(text, "\n");
    const char *name = strchr(" #+", *text) ? text : end;
    while (name > text && name[-1] != '>') name--;
    if (name == text) continue;
    name += strspn(name, " ");
    if (spelling_length(name))
      VECTOR_PUSH(arena, names, arena_strndup(arena, name, spelling_length(name)));
  }
  return names;
}

static void add_file(Project *project, Map *known, const char *path) {
  Arena *arena = project->arena;
  if (map_get(known, path)) return;
  map_put(known, path, project);
  const Source *source = source_read(path, &(Diagnostics){.arena = arena});
  if (!source) return;
  ProjectFile file = {.source = source, .objects = top_level_names(source->text, arena)};
  ProjectFile *added = arena_copy(arena, &file, sizeof file);
  VECTOR_PUSH(arena, project->files, added);
  FOR_EACH(name, file.objects) {
    map_put(&project->owners, name, map_get(&project->owners, name) ? (void *)arena : added);
  }
}

static void choose(Project *project, ProjectFile *file) {
  if (!file->is_chosen) VECTOR_PUSH(project->arena, project->chosen, file->source->path);
  file->is_chosen = true;
}

Project project_read(const Server *server, const Document *document, Arena *arena) {
  Project project = {.arena = arena, .owners.arena = arena};
  Map known = {.arena = arena};
  const char *own = document ? root_of(server, document, arena) : NULL;
  Strings roots = document ? (Strings){&own, own != NULL, 1} : server->roots;
  if (document) {
    project.search_folders = project_options(server, document, (Strings){0}, arena).search_folders;
    add_file(&project, &known, document->draft.path);
    VECTOR_PUSH(arena, project.chosen, document->draft.path);
    if (project.files.count) project.files.items[0]->is_chosen = true;
  }
  for (const Document *each = server->documents; each; each = each->next)
    if (!document || (own && lies_in(each->draft.path, own)))
      add_file(&project, &known, each->draft.path);
  FOR_EACH(root, roots) {
    Strings paths = folder_sources(root, MOST_ENTRIES, &(Diagnostics){.arena = arena});
    FOR_EACH(path, paths) {
      if (!lies_in(path, server->library_sources))
        add_file(&project, &known, path_resolved(path, arena));
    }
  }
  return project;
}

const Outline *project_outline(Project *project, ProjectFile *file) {
  if (!file->outline) file->outline = outline_of(file->source, project->arena);
  return file->outline;
}

/* The folder in which the path of the file's package starts, or else the file's own. */
static const char *top_of(Project *project, ProjectFile *file) {
  Arena *arena = project->arena;
  const char *folder = path_folder(arena, file->source->path), *top = folder;
  const char *package = project_outline(project, file)->package;
  for (; *package; package = name_package(arena, package), top = path_folder(arena, top))
    if (strcmp(path_name(top), name_short(package)) != 0) return folder;
  return top;
}

/* Whether the loader looks where one file is, when it reads another. */
static bool is_in_reach(Project *project, ProjectFile *used, ProjectFile *user) {
  const char *top = top_of(project, used);
  FOR_EACH(root, project->search_folders) {
    if (strcmp(path_resolved(root, project->arena), top) == 0) return true;
  }
  return strcmp(top, top_of(project, user)) == 0 ||
         strcmp(top, path_folder(project->arena, user->source->path)) == 0;
}

/* A program that is built from a whole folder may keep a file anywhere in it. But out of the
 * loader's reach, only a plain use of a name that no other file has is taken for a sign of that. */
static bool may_mean(Project *project, const Word *word, ProjectFile *user, ProjectFile *used) {
  const char *package = project_outline(project, used)->package;
  const char *full = name_join(project->arena, package, word->name);
  bool is_named = word->role == WORD_ALIAS && strcmp(word->path, full) == 0;
  if (word->role == WORD_BARE)
    is_named = !definition_in_scope(word->definition, word->name) &&
               (!*package || strcmp(package, user->outline->package) == 0);
  if (word->role == WORD_ATTRIBUTE) {
    const char *text = user->source->text;
    is_named = strstr(text, arena_printf(project->arena, "Q.%s", full)) != NULL;
    if (*package || strstr(text, arena_printf(project->arena, "^.%s", full)))
      is_named = is_named || is_in_reach(project, used, user);
  }
  return is_named &&
         (map_get(&project->owners, word->name) == used || is_in_reach(project, used, user));
}

static bool uses(Project *project, ProjectFile *user, ProjectFile *used) {
  FOR_EACH(name, used->objects) {
    if (!spelling_occurs(user->source->text, name)) continue;
    FOR_EACH(word, project_outline(project, user)->words) {
      if (strcmp(word.name, name) == 0 && may_mean(project, &word, user, used)) return true;
    }
  }
  return false;
}

static bool is_stray_of(Project *project, ProjectFile *used, ProjectFile *user) {
  const char *path = used->source->path;
  if (!uses(project, user, used)) return false;
  return used->objects.count > 1 || !file_exists(path) || !is_in_reach(project, used, user) ||
         strcmp(path_stem(project->arena, path), used->objects.items[0]) != 0;
}

/* Chooses each file that has the relation to a chosen one, until there are no more. */
static void choose_related(Project *project,
                           bool (*is_related)(Project *, ProjectFile *, ProjectFile *)) {
  __typeof__(project->files) queue = {0};
  FOR_EACH(file, project->files) {
    if (file->is_chosen) VECTOR_PUSH(project->arena, queue, file);
  }
  for (size_t i = 0; i < queue.count; i++) {
    FOR_EACH(file, project->files) {
      if (file->is_chosen || !is_related(project, file, queue.items[i])) continue;
      choose(project, file);
      VECTOR_PUSH(project->arena, queue, file);
    }
  }
}

void project_choose_users(Project *project) { choose_related(project, uses); }

void project_choose_strays(Project *project) { choose_related(project, is_stray_of); }

void project_choose_paths(Project *project, Strings paths) {
  FOR_EACH(path, paths) {
    const char *real = path_resolved(path, project->arena);
    FOR_EACH(file, project->files) {
      if (strcmp(file->source->path, real) == 0) choose(project, file);
    }
  }
}

void project_choose_near(Project *project, const char *name) {
  FOR_EACH(file, project->files) {
    if (project->files.items[0]->is_chosen && spelling_occurs(file->source->text, name) &&
        is_in_reach(project, file, project->files.items[0]))
      choose(project, file);
  }
}

LoadOptions project_options(const Server *server, const Document *document, Strings inputs,
                            Arena *arena) {
  LoadOptions options = server->options;
  const char *root = root_of(server, document, arena);
  options.inputs = inputs;
  options.search_folders = (Strings){0};
  if (root) VECTOR_PUSH(arena, options.search_folders, root);
  FOR_EACH(folder, server->options.search_folders) {
    VECTOR_PUSH(arena, options.search_folders, folder);
  }
  return options;
}

/* A small file is often right in several editions, and is then in that of a program that uses it.
 */
const Edition *project_find_edition(Server *server, const Document *document) {
  Arena *arena = &server->scratch;
  const char *path = document->draft.path;
  const Edition *edition = shelf_edition(server->library_sources, path, arena);
  if (edition || server->options.edition) return edition ? edition : server->options.edition;
  Project project = project_read(server, document, arena);
  project_choose_users(&project);
  if (project.chosen.count > 1) {
    Strings user = {&project.chosen.items[project.chosen.count - 1], 1, 1};
    LoadOptions options = project_options(server, document, user, arena);
    Program *program = program_load(&options, &(Diagnostics){.arena = arena});
    if (program && program_reads(program, path)) edition = program_edition(program);
    if (program) program_free(program);
  }
  LoadOptions options = project_options(server, document, (Strings){&path, 1, 1}, arena);
  return edition ? edition : program_detect_edition(&options, arena);
}

const Edition *project_edition(Server *server, Document *document) {
  if (!document->edition) document->edition = project_find_edition(server, document);
  return document->edition;
}
