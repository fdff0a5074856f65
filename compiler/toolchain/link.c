/* Only the linker knows whether a program reaches a regular expression, through however many
 * objects of the library. So it is first linked without PCRE2, and again if the linker misses it.
 */
#include "toolchain/link.h"

#include "source/progress.h"
#include "support/files.h"
#include "toolchain/parts.h"
#include "toolchain/words.h"

typedef struct Link {
  const char *product;
  Strings inputs;
  Strings archives; /* which may call one another */
  Strings system;   /* libraries that call none of those */
  Job job;          /* the last that ran */
  bool lacks_pcre2;
} Link;

static bool attempt(Toolchain *toolchain, Link *link) {
  Arena *arena = toolchain->arena;
  bool is_gnu = !toolchain->target.is_apple;
  link->job = (Job){.purpose = "link the program", .variable = "CC", .product = link->product};
  Strings *command = &link->job.command;
  words_extend(arena, command, toolchain->cc);
  words_extend(arena, command, toolchain->cflags);
  WORDS_ADD(arena, command, is_gnu ? "-Wl,--gc-sections" : "-Wl,-dead_strip", "-o",
            file_draft_path(arena, link->product));
  words_extend(arena, command, link->inputs);
  words_extend(arena, command, toolchain->ldflags);
  /* Fast math would link code that flushes tiny numbers to zero, and only a level undoes -Ofast. */
  words_extend(arena, command, toolchain_arithmetic(arena));
  WORDS_ADD(arena, command, "-fno-unsafe-math-optimizations", "-O2");
  /* Apple's linker searches all archives for every symbol, and its libc has all the rest. */
  if (is_gnu) WORDS_ADD(arena, command, "-Wl,--start-group");
  words_extend(arena, command, link->archives);
  if (is_gnu) WORDS_ADD(arena, command, "-Wl,--end-group", "-Wl,--as-needed");
  words_extend(arena, command, link->system);
  if (is_gnu) WORDS_ADD(arena, command, "-lm", "-pthread");
  return job_try(&link->job, toolchain->options.jobs, arena);
}

static bool mentions(const Link *link, const char *text) {
  return link->job.transcript && strstr(link->job.transcript, text);
}

/* The user's choice; or else the one that was found when eoc was built, if that suits. */
static Strings pcre2_libraries(const Toolchain *toolchain) {
  Arena *arena = toolchain->arena;
  Strings words = toolchain->pcre2_libs;
  Text found = {.arena = arena};
  if (!words.count && toolchain->suits_installation &&
      file_read(toolchain->installation->pcre2, SIZE_MAX, &found))
    words_split(arena, &words, text_string(&found));
  if (!words.count) WORDS_ADD(arena, &words, "-lpcre2-8");
  return words;
}

static bool run(Toolchain *toolchain, Link *link) {
  if (attempt(toolchain, link)) return true;
  bool misses_atoms = mentions(link, "eo_regex_");
  if (!misses_atoms && !mentions(link, "pcre2_")) return false;
  Part regex = {0};
  if (misses_atoms && !part_regex(toolchain, &regex)) {
    link->job.transcript = NULL;
    link->lacks_pcre2 = true;
    return false;
  }
  if (misses_atoms) WORDS_ADD(toolchain->arena, &link->archives, regex.archive);
  link->system = pcre2_libraries(toolchain);
  progress_say("linking");
  if (attempt(toolchain, link)) return true;
  link->lacks_pcre2 = mentions(link, "pcre2-8") || mentions(link, "pcre2_");
  return false;
}

bool link_succeeds(Toolchain *toolchain, const char *source) {
  Arena *arena = toolchain->arena;
  Part runtime;
  if (!part_runtime(toolchain, NULL, &runtime)) return false;
  Link link = {.product = workspace_claim(&toolchain->workspace, "probe")};
  WORDS_ADD(arena, &link.inputs, "-I", toolchain->installation->headers, source);
  words_extend(arena, &link.archives, toolchain->options.link_flags);
  WORDS_ADD(arena, &link.archives, runtime.archive);
  /* Without PCRE2 its atoms still exist, and the real link says what is missing. */
  return run(toolchain, &link) || link.lacks_pcre2;
}

const char *toolchain_link(Toolchain *toolchain, const char *library) {
  Arena *arena = toolchain->arena;
  Part runtime, standard;
  if (!part_runtime(toolchain, library, &runtime) || !part_library(toolchain, library, &standard))
    return NULL;
  Link link = {.product = workspace_claim(&toolchain->workspace, "program"),
               .inputs = toolchain->objects};
  words_extend(arena, &link.archives, toolchain->options.binaries);
  words_extend(arena, &link.archives, toolchain->options.link_flags);
  WORDS_ADD(arena, &link.archives, standard.archive, runtime.archive);
  progress_say("linking");
  bool is_linked = run(toolchain, &link);
  job_show(&link.job);
  if (is_linked) return link.product;
  if (link.lacks_pcre2)
    report_file(toolchain->diagnostics, NULL,
                "the program uses regular expressions, and `%s` finds no PCRE2 for its target; "
                "install it, or set PCRE2_CFLAGS and PCRE2_LIBS",
                words_quote(arena, toolchain->cc));
  else
    report_file(toolchain->diagnostics, NULL, "%s", link.job.failure);
  return NULL;
}
