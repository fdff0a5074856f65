/* Whether the C functions of the user's atoms exist. Asking before the link is what lets eoc blame
 * the line of EO. `nm` tells what the user's own files define; for the rest, a small program that
 * mentions them is linked with the libraries alone. */
#include "source/progress.h"
#include "support/files.h"
#include "toolchain/toolchain.h"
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

static bool run(Toolchain *toolchain, Job *job, Diagnostics *diagnostics) {
  progress_say("looking for atoms");
  return jobs_run(job, 1, toolchain->options.jobs, diagnostics);
}

/* Each line of the listing begins with a name. */
static bool list_definitions(Toolchain *toolchain, Map *names) {
  Arena *arena = toolchain->arena;
  if (!toolchain->handwritten.count && !toolchain->options.binaries.count) return true;
  Job job = {.purpose = "list the functions of the C inputs",
             .variable = "NM",
             .product = workspace_claim(&toolchain->workspace, "symbols.txt"),
             .printing = PRINTS_PRODUCT};
  words_extend(arena, &job.command, toolchain->nm);
  WORDS_ADD(arena, &job.command, "-P", "-g", "--defined-only");
  words_extend(arena, &job.command, toolchain->handwritten);
  words_extend(arena, &job.command, toolchain->options.binaries);
  Text listing = {.arena = arena};
  if (!run(toolchain, &job, toolchain->diagnostics)) return false;
  file_read(job.product, SIZE_MAX, &listing);
  for (const char *line = text_string(&listing); *line; line += *line == '\n') {
    map_put_bytes(names, line, strcspn(line, " \n"), names);
    line += strcspn(line, "\n");
  }
  return true;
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
  Job job = {.purpose = "look for functions",
             .variable = "CC",
             .product = workspace_claim(&toolchain->workspace, "probe"),
             .printing = PRINTS_NOISE};
  words_extend(arena, &job.command, toolchain->cc);
  words_extend(arena, &job.command, toolchain->cflags);
  WORDS_ADD(arena, &job.command, "-I", toolchain->installation->headers, source, "-o",
            file_draft_path(arena, job.product));
  words_extend(arena, &job.command, toolchain->ldflags);
  words_extend(arena, &job.command, toolchain_arithmetic(arena));
  words_extend(arena, &job.command, toolchain->options.link_flags);
  WORDS_ADD(arena, &job.command, toolchain->installation->runtime, "-lpcre2-8", "-lm");
  return file_write(source, probe.data, probe.length) &&
         run(toolchain, &job, &(Diagnostics){.arena = arena});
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

static void rename_later(Toolchain *toolchain, const Import *import) {
  WORDS_ADD(toolchain->arena, &toolchain->renamings, "--redefine-sym",
            arena_printf(toolchain->arena, "%s=%s", import->function, import->private_name));
}

bool toolchain_check_imports(Toolchain *toolchain, const CFiles *generated) {
  ImportList all = {0};
  for (size_t i = 0; i < generated->count; i++)
    for (size_t j = 0; j < generated->items[i].imports.count; j++)
      VECTOR_PUSH(toolchain->arena, all, &generated->items[i].imports.items[j]);
  Map defined = {.arena = toolchain->arena};
  if (all.count && !list_definitions(toolchain, &defined)) return false;
  ImportList sought = {0};
  for (size_t i = 0; i < all.count; i++) {
    const void *mark = map_get(&defined, all.items[i]->function);
    if (!mark) VECTOR_PUSH(toolchain->arena, sought, all.items[i]);
    if (mark != &defined || !all.items[i]->private_name) continue;
    rename_later(toolchain, all.items[i]);
    map_put(&defined, all.items[i]->function, toolchain); /* only once */
  }
  if (!sought.count || libraries_define(toolchain, sought.items, sought.count)) return true;
  /* If not even the empty program links, the real link will say why. */
  if (!libraries_define(toolchain, NULL, 0)) return true;
  for (size_t i = 0; i < sought.count; i++)
    if (!libraries_define(toolchain, &sought.items[i], 1))
      report_missing(toolchain, sought.items[i]);
  return !toolchain->diagnostics->errors;
}
