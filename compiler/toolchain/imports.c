/* Whether the C functions of the user's atoms exist. Asking before the link is what lets eoc blame
 * the line of EO. `nm` tells what the user's own files define; for the rest, a small program that
 * mentions them is linked with the libraries alone. */
#include "source/progress.h"
#include "support/files.h"
#include "toolchain/link.h"
#include "toolchain/parts.h"
#include "toolchain/renaming.h"
#include "toolchain/survey.h"
#include "toolchain/words.h"

typedef VECTOR(const Import *) ImportList;

/* A function that the C compiler knows by another type does not count. */
static const char PROBE_OPENING[] =
    "#include <eo/program.h>\n"
    "#ifdef __clang__\n"
    "#pragma clang diagnostic error \"-Wincompatible-library-redeclaration\"\n"
    "#else\n"
    "#pragma GCC diagnostic error \"-Wbuiltin-declaration-mismatch\"\n"
    "#endif\n"
    "void (*volatile eo_probe)(void);\n";

typedef enum Listing { LISTED, UNREADABLE, FAILED } Listing;

/* Each line of the listing begins with a name. Not every system has an nm for the objects of
 * link-time optimization or of another system, and the linker can do without. */
static Listing list_definitions(Toolchain *toolchain, Map *names) {
  Arena *arena = toolchain->arena;
  if (!toolchain->handwritten.count && !toolchain->binaries.count) return LISTED;
  Job job = {.purpose = "list the functions of the C inputs",
             .variable = "NM",
             .product = workspace_claim(&toolchain->workspace, "symbols.txt"),
             .prints_product = true};
  toolchain->nm = survey_tool(toolchain, toolchain->nm, "nm");
  words_extend(arena, &job.command, toolchain->nm);
  WORDS_ADD(arena, &job.command, "-P", "-g", "--defined-only");
  words_extend(arena, &job.command, toolchain->handwritten);
  words_extend(arena, &job.command, toolchain->binaries);
  progress_say("looking for atoms");
  if (!job_try(&job, toolchain->options.jobs, arena)) {
    if (toolchain->target.is_apple || toolchain_uses_lto(toolchain)) return UNREADABLE;
    job_show(&job);
    report_file(toolchain->diagnostics, NULL, "%s", job.failure);
    return FAILED;
  }
  Text listing = {.arena = arena};
  file_read(job.product, SIZE_MAX, &listing);
  for (const char *line = text_string(&listing); *line; line += *line == '\n') {
    line += toolchain->target.is_apple && *line == '_';
    map_put_bytes(names, line, strcspn(line, " \n"), names);
    line += strcspn(line, "\n");
  }
  return map_get(names, "__gnu_lto_slim") ? UNREADABLE : LISTED;
}

static bool libraries_define(Toolchain *toolchain, const Import *const *imports, size_t count) {
  Arena *arena = toolchain->arena;
  Text probe = {.arena = arena};
  text_add(&probe, PROBE_OPENING);
  for (size_t i = 0; i < count; i++) text_printf(&probe, "%s;\n", imports[i]->prototype);
  text_add(&probe, "int main(void) {\n");
  for (size_t i = 0; i < count; i++)
    text_printf(&probe, "  eo_probe = (void (*)(void))%s;\n", imports[i]->function);
  text_add(&probe, "}\n");
  const char *source = workspace_claim(&toolchain->workspace, "the probe.c");
  progress_say("looking for atoms");
  return file_write(source, probe.data, probe.length) && link_succeeds(toolchain, source);
}

static void report_missing(Toolchain *toolchain, const Import *import) {
  report(toolchain->diagnostics, SEVERITY_ERROR, import->position,
         "the atom %s needs the C function `%s`, and no input or library has one that fits",
         import->atom, import->function);
  report(toolchain->diagnostics, SEVERITY_NOTE, (Position){0},
         "give eoc a C file that includes <eo.h> and defines: %s", import->prototype);
  if (!import->private_name && strstr(import->prototype, "(Eo *"))
    report(toolchain->diagnostics, SEVERITY_NOTE, (Position){0},
           "for a function that only computes, such as one of libm's, end the meta with `total`");
}

/* Counts the renamed functions that the inputs define under their first names. Any other must keep
 * its name; tells whether there is one. */
static bool settle_names(Toolchain *toolchain, Imports renamed, Map *defined) {
  bool has_public = false;
  FOR_EACH(import, renamed) {
    if (map_get(defined, import.private_name)) {
      map_put(defined, import.function, defined);
    } else {
      map_put(&toolchain->public_atoms, import.function, toolchain);
      has_public = true;
    }
  }
  return has_public;
}

bool toolchain_check_imports(Toolchain *toolchain, const CFiles *generated) {
  ImportList all = {0};
  for (size_t i = 0; i < generated->count; i++)
    for (size_t j = 0; j < generated->items[i].imports.count; j++)
      VECTOR_PUSH(toolchain->arena, all, &generated->items[i].imports.items[j]);
  Map defined = {.arena = toolchain->arena};
  Listing listing = all.count ? list_definitions(toolchain, &defined) : LISTED;
  if (listing != LISTED) return listing == UNREADABLE;
  if (settle_names(toolchain, renaming_candidates(toolchain, generated), &defined) &&
      !toolchain_compile(toolchain, generated))
    return false;
  ImportList sought = {0};
  FOR_EACH(import, all) {
    if (!map_get(&defined, import->function)) VECTOR_PUSH(toolchain->arena, sought, import);
  }
  Part runtime;
  if (sought.count && !part_runtime(toolchain, NULL, &runtime)) return false;
  if (!sought.count || libraries_define(toolchain, sought.items, sought.count)) return true;
  /* If not even the empty program links, the real link will say why. */
  if (!libraries_define(toolchain, NULL, 0)) return true;
  for (size_t i = 0; i < sought.count; i++)
    if (!libraries_define(toolchain, &sought.items[i], 1))
      report_missing(toolchain, sought.items[i]);
  return !toolchain->diagnostics->errors;
}
