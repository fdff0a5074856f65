#include "program/module.h"

#include "parse/parse.h"
#include "phi/lower.h"
#include "phi/parse.h"
#include "program/suite.h"
#include "source/reader.h"
#include "support/path.h"
#include "xmir/document.h"
#include "xmir/names.h"
#include "xmir/passes.h"
#include "xmir/tree.h"

/* Core XMIR has no metas, but a misspelt name may have been meant for an alias. */
static void collect_aliases(ModuleFile *module, xmlDocPtr document, Arena *arena) {
  xmlNodePtr meta = xmlFirstElementChild(tree_child(xmlDocGetRootElement(document), "metas"));
  for (; meta; meta = xmlNextElementSibling(meta)) {
    xmlNodePtr part = tree_child(meta, "part");
    if (part && strcmp(tree_text(tree_child(meta, "head")), "alias") == 0)
      VECTOR_PUSH(arena, module->aliases, arena_strdup(arena, name_short(tree_text(part))));
  }
}

static bool check_declared_edition(ModuleFile *module, const Edition *edition,
                                   Diagnostics *diagnostics) {
  const char *meta = meta_find(module->source, "edition");
  if (!meta) return true;
  Position position = source_position(module->source, (size_t)(meta - module->source->text));
  module->declared = edition_find(arena_strndup(diagnostics->arena, meta, strcspn(meta, " \n")));
  if (!module->declared) {
    report(diagnostics, SEVERITY_ERROR, position, "+edition takes " KNOWN_RELEASES);
  } else if (module->declared != edition) {
    report(diagnostics, SEVERITY_ERROR, position,
           "this file is in EO %s, but the program is in EO %s; a program has one edition",
           module->declared->name, edition->name);
  }
  return module->declared == edition;
}

/* A φ-program is core XMIR in all but notation, so it goes through no pass. */
static ModuleFile read_phi(ModuleFile module, const Edition *edition, Diagnostics *diagnostics) {
  PhiProgram program = phi_parse(module.source, edition, diagnostics);
  if (program.declares_edition) module.declared = program.edition;
  if (program.edition != edition) {
    report_file(diagnostics, module.path, "this file is in EO %s, but the program is in EO %s",
                program.edition->name, edition->name);
  } else if (program.term) {
    module.document = phi_lower(&program, module.source, diagnostics);
  }
  return module;
}

ModuleFile module_read(const char *path, const Edition *edition, const char *last_pass,
                       Diagnostics *diagnostics) {
  const Source *file = source_read(path, diagnostics);
  ModuleFile module = {.path = path, .source = file};
  if (file && path_has_extension(path, ".phi")) return read_phi(module, edition, diagnostics);
  if (!file || !check_declared_edition(&module, edition, diagnostics)) return module;
  XmirForm form = path_has_extension(path, ".xmir") ? XMIR_PUBLISHED : XMIR_RAW;
  module.clue = clue_of(file, form == XMIR_PUBLISHED, diagnostics->arena);
  module.amends = meta_find(file, "amends") != NULL;
  const char *included = meta_find(file, "includes");
  if (included)
    module.includes = arena_strndup(diagnostics->arena, included, strcspn(included, " \n"));
  xmlDocPtr document = form == XMIR_RAW ? parse_source(file, edition, diagnostics)
                                        : xmir_read(file, &module.source, diagnostics);
  if (!document) return module;
  module.is_suite = edition->suite_meta && suite_is_marked(document, edition->suite_meta);
  if (module.is_suite && form == XMIR_RAW)
    suite_enclose(document, edition->suite_meta, path, diagnostics->arena);
  collect_aliases(&module, document, diagnostics->arena);
  module.document = passes_run(edition, document, form, last_pass, module.source, diagnostics);
  return module;
}

const char *module_package(const ModuleFile *module) {
  const char *package = element_get(module->core, "package");
  return package ? package : "";
}

bool is_module_path(const char *path) {
  return path_has_extension(path, ".eo") || path_has_extension(path, ".xmir");
}
