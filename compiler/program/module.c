#include "program/module.h"

#include "parse/parse.h"
#include "program/element.h"
#include "program/names.h"
#include "source/reader.h"
#include "support/path.h"
#include "xmir/document.h"
#include "xmir/passes.h"

/* Core XMIR has no metas, but a misspelt name may have been meant for an alias. */
static void collect_aliases(Module *module, xmlDocPtr document, Arena *arena) {
  FOR_EACH_CHILD(meta, tree_child(xmlDocGetRootElement(document), "metas")) {
    xmlNodePtr head = tree_child(meta, "head");
    xmlNodePtr part = tree_child(meta, "part");
    if (head && part && strcmp(element_text(head), "alias") == 0)
      VECTOR_PUSH(arena, module->aliases, arena_strdup(arena, name_short(element_text(part))));
  }
}

Module module_read(const char *path, const Edition *edition, const char *last_pass,
                   Diagnostics *diagnostics) {
  const Source *file = source_read(path, diagnostics);
  Module module = {.path = path, .source = file};
  if (!file) return module;
  XmirForm form = path_has_extension(path, ".xmir") ? XMIR_PUBLISHED : XMIR_RAW;
  xmlDocPtr document = form == XMIR_RAW ? parse_source(file, diagnostics)
                                        : xmir_read(file, &module.source, diagnostics);
  if (!document) return module;
  collect_aliases(&module, document, diagnostics->arena);
  module.document = passes_run(edition, document, form, last_pass, module.source, diagnostics);
  return module;
}

const char *module_package(const Module *module) {
  const char *package = tree_attribute(xmlDocGetRootElement(module->document), "package");
  return package ? package : "";
}

bool is_module_path(const char *path) {
  return path_has_extension(path, ".eo") || path_has_extension(path, ".xmir");
}
