#include "program/library.h"

#include <errno.h>
#include <libxml/parser.h>
#include <limits.h>

#include "support/files.h"
#include "support/path.h"

static const char INDEX[] = "index";

static const char *unit_path(Arena *arena, const char *folder, const char *name) {
  return path_join(arena, folder, arena_printf(arena, "%s.xml", name));
}

static bool read_part(const char *path, Text *contents, Diagnostics *diagnostics) {
  if (file_read(path, INT_MAX, contents)) return true;
  report_file(diagnostics, path, "cannot read the standard library: %s; is eoc fully installed?",
              strerror(errno));
  return false;
}

static void report_damage(const char *path, Diagnostics *diagnostics) {
  report_file(diagnostics, path, "the standard library is damaged; install eoc again");
}

bool library_open(Library *library, const char *folder, Diagnostics *diagnostics) {
  Arena *arena = diagnostics->arena;
  *library = (Library){.folder = folder, .units = {.arena = arena}};
  const char *path = path_join(arena, folder, INDEX);
  Text index = {.arena = arena};
  if (!read_part(path, &index, diagnostics)) return false;
  for (char *line = text_string(&index); *line;) {
    char *tab = line + strcspn(line, "\t\n");
    char *end = strchr(line, '\n');
    if (*tab != '\t' || !end) {
      report_damage(path, diagnostics);
      return false;
    }
    *tab = *end = '\0';
    Source *source = ARENA_NEW(arena, Source);
    source->path = tab + 1;
    Unit *unit = ARENA_NEW(arena, Unit);
    *unit = (Unit){.name = line, .source = source, .is_standard = true, .in_library = true};
    map_put(&library->units, unit->name, unit);
    VECTOR_PUSH(arena, library->names, unit->name);
    line = end + 1;
  }
  return true;
}

void library_close(Library *library) { arena_free(&library->trees); }

bool library_has(const Library *library, const char *name) {
  return map_get(&library->units, name) != NULL;
}

const Unit *library_unit(Library *library, const char *name, Diagnostics *diagnostics) {
  Unit *unit = map_get(&library->units, name);
  if (!unit || unit->definition) return unit;
  const char *path = unit_path(diagnostics->arena, library->folder, name);
  Text xml = {.arena = diagnostics->arena};
  if (!read_part(path, &xml, diagnostics)) return NULL;
  int options = XML_PARSE_HUGE | XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING;
  xmlDocPtr document = xmlReadMemory(text_string(&xml), (int)xml.length, NULL, NULL, options);
  if (document)
    unit->definition = element_from_xml(&library->trees, xmlDocGetRootElement(document))->first;
  xmlFreeDoc(document);
  if (unit->definition) return unit;
  report_damage(path, diagnostics);
  return NULL;
}

bool library_defines(Library *library, const char *name, Arena *arena) {
  for (size_t i = 0; i < library->names.count; i++) {
    const Unit *unit =
        library_unit(library, library->names.items[i], &(Diagnostics){.arena = arena});
    if (unit && element_named(unit->definition->first, name)) return true;
  }
  return false;
}

static bool write_part(const char *path, const void *data, size_t length,
                       Diagnostics *diagnostics) {
  if (file_write(path, data, length)) return true;
  report_errno(diagnostics, path, "write the file");
  return false;
}

/* A file may define several objects, so each is copied under a <core> of its own. */
static bool write_unit(const Unit *unit, const char *folder, Diagnostics *diagnostics) {
  xmlDocPtr document = element_to_xml(unit->definition);
  xmlChar *xml = NULL;
  int length = 0;
  xmlDocDumpMemoryEnc(document, &xml, &length, "UTF-8");
  const char *path = unit_path(diagnostics->arena, folder, unit->name);
  bool written = write_part(path, xml, (size_t)length, diagnostics);
  xmlFree(xml);
  xmlFreeDoc(document);
  return written;
}

bool library_write(const Program *program, const char *folder, Diagnostics *diagnostics) {
  Arena *arena = diagnostics->arena;
  if (!folder_create(folder)) {
    report_errno(diagnostics, folder, "create the folder");
    return false;
  }
  Text index = {.arena = arena};
  for (size_t i = 0; i < program_unit_count(program); i++) {
    const Unit *unit = program_unit(program, i);
    if (!write_unit(unit, folder, diagnostics)) return false;
    text_printf(&index, "%s\t%s\n", unit->name, unit->source->path);
  }
  return write_part(path_join(arena, folder, INDEX), text_string(&index), index.length,
                    diagnostics);
}
