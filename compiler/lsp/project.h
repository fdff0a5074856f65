/* The files around a document. A folder may hold many programs, in several editions, so the server
 * never loads it whole: it tells from the names in the files which of them belong together. */
#ifndef EOC_LSP_PROJECT_H
#define EOC_LSP_PROJECT_H

#include "lsp/server.h"
#include "outline/outline.h"

typedef struct ProjectFile {
  const Source *source;
  const Outline *outline; /* NULL until it is needed */
  Strings objects;        /* the short names of its top-level objects */
  bool is_chosen;
} ProjectFile;

typedef struct Project {
  Arena *arena;
  VECTOR(ProjectFile *) files;
  Map owners; /* by a short name: the file that defines it, or no file if several do */
  Strings search_folders;
  Strings chosen; /* paths, in the order of their choice */
} Project;

/* The files in the document's folder of the workspace, with the document chosen. With NULL, those
 * in all the folders. */
Project project_read(const Server *server, const Document *document, Arena *arena);

const Outline *project_outline(Project *project, ProjectFile *file);

void project_choose_paths(Project *project, Strings paths);

/* Chooses the files that have the name anywhere, and that the loader could find from the document.
 */
void project_choose_near(Project *project, const char *name);

/* Chooses the files that may use an object of a chosen one, directly or not. */
void project_choose_users(Project *project);

/* Chooses the files that a chosen one may use, but that the loader would not find by their paths:
 * those that are not saved yet, not named after their object, or in another folder. */
void project_choose_strays(Project *project);

/* How to load a program of these files. It has no edition, unless the command line gave one. */
LoadOptions project_options(const Server *server, const Document *document, Strings inputs,
                            Arena *arena);

/* The edition that the document is in as it stands. */
const Edition *project_find_edition(Server *server, const Document *document);

/* The same, found once and then remembered. */
const Edition *project_edition(Server *server, Document *document);

#endif
