/* The C compiler costs the most, so many programs share a build. Each is a test of one object,
 * which gives it an entry and a process of its own: no analysis sees two of them meet. */
#include "compare.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/files.h"
#include "testing/trial.h"
#include "toolchain/jobs.h"
#include "toolchain/words.h"

enum { BASELINE_SECONDS = 1, OTHER_SECONDS = 60 };

/* The first is the baseline. */
static const struct Mode {
  const char *title, *program;
  bool stressed;
} MODES[] = {
    {"-O0", "./general", false},
    {"optimized", "./optimized", false},
    {"optimized, collector stressed", "./optimized", true},
};

Subject subject_of(Arena *arena, const Node *program) {
  Text body = {.arena = arena};
  tree_print_body(&body, program, 2);
  return (Subject){.body = text_string(&body)};
}

static void write_batch(Arena *arena, const Subject *subjects, size_t count) {
  Text source = {.arena = arena};
  text_add(&source, "[] > batch\n");
  for (size_t i = 0; i < count; i++) text_printf(&source, "  [] +> p%zu\n%s", i, subjects[i].body);
  if (file_write("batch.eo", source.data, source.length)) return;
  perror("batch.eo");
  exit(EXIT_FAILURE);
}

/* The general path is the same C at any level, so the baseline takes the quickest. */
static bool build(Arena *arena, Tools tools, const char *program, bool optimize) {
  Job job = {.purpose = "build", .variable = "PATH", .product = program};
  const char *flags = getenv("CFLAGS");
  if (!optimize)
    WORDS_ADD(arena, &job.command, "env", arena_printf(arena, "CFLAGS=%s -O0", flags ? flags : ""));
  WORDS_ADD(arena, &job.command, tools.eoc, "test", "--edition", tools.edition,
            optimize ? "-O2" : "-O0", "batch.eo", "-o", file_draft_path(arena, program));
  return jobs_run(&job, 1, (JobOptions){0}, &(Diagnostics){.arena = arena});
}

static Trial run(Arena *arena, const struct Mode *mode, const TestCase *test) {
  if (mode->stressed) {
    setenv("EO_STRESS_COLLECTOR", "1", true);
  } else {
    unsetenv("EO_STRESS_COLLECTOR");
  }
  return trial_run(arena, mode->program, test, mode == MODES ? BASELINE_SECONDS : OTHER_SECONDS);
}

static bool agree(Trial *a, Trial *b) {
  return !a->accident && !b->accident && a->passed == b->passed &&
         a->output.length == b->output.length &&
         memcmp(text_string(&a->output), text_string(&b->output), a->output.length) == 0;
}

static void describe(Text *report, const struct Mode *mode, Trial *trial) {
  text_printf(report, "%s: prints \"", mode->title);
  for (size_t i = 0; i < trial->output.length; i++) {
    unsigned char byte = (unsigned char)trial->output.data[i];
    text_printf(report, isupper(byte) ? "%c" : "\\x%02x", byte);
  }
  text_printf(report, "\", %s\n", trial->passed ? "succeeds" : trial_reason(trial));
}

static void judge(Arena *arena, Subject *subject, size_t index) {
  TestCase test = {.name = arena_printf(arena, "batch.p%zu", index)};
  Trial baseline = run(arena, MODES, &test);
  subject->failed = !baseline.passed;
  subject->skipped = baseline.accident && baseline.seconds >= BASELINE_SECONDS;
  for (size_t i = 1; i < sizeof MODES / sizeof *MODES && !subject->skipped; i++) {
    Trial trial = run(arena, &MODES[i], &test);
    if (agree(&baseline, &trial)) continue;
    Text report = {.arena = arena};
    describe(&report, MODES, &baseline);
    describe(&report, &MODES[i], &trial);
    subject->difference = text_string(&report);
    return;
  }
}

void compare(Arena *arena, Tools tools, Subject *subjects, size_t count) {
  write_batch(arena, subjects, count);
  if (build(arena, tools, MODES[1].program, true) && build(arena, tools, MODES[0].program, false)) {
    for (size_t i = 0; i < count; i++) judge(arena, &subjects[i], i);
  } else if (count == 1) {
    subjects->difference = "it does not build\n";
  } else {
    compare(arena, tools, subjects, count / 2);
    compare(arena, tools, subjects + count / 2, count - count / 2);
  }
}
