/* The C compiler costs the most, so many programs share a build. Each is a test of one object,
 * which gives it an entry and a process of its own: no analysis sees two of them meet. */
#include "compare.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "support/files.h"
#include "testing/trial.h"
#include "toolchain/jobs.h"
#include "toolchain/words.h"

enum { BASELINE_SECONDS = 1, OTHER_SECONDS = 60 };

/* The first is the baseline. */
static const struct Mode {
  const char *title, *program;
  const char *level; /* NULL if another mode builds the program */
  bool stressed;
} MODES[] = {
    {"-O0", "./general", "-O0", false},
    {"-O2", "./optimized", "-O2", false},
    {"-O2, collector stressed", "./optimized", NULL, true},
    {"-O1", "./floor", "-O1", false},
};

static const struct Mode RULES = {"the rules of the calculus", "./rules", NULL, false};

static void write_file(const char *path, const char *text) {
  if (file_write(path, text, strlen(text))) return;
  perror(path);
  exit(EXIT_FAILURE);
}

Specimen subject_of(Arena *arena, const Node *program) {
  Text body = {.arena = arena};
  tree_print_body(&body, program, 2);
  return (Specimen){.body = text_string(&body)};
}

static void write_batch(Arena *arena, const Specimen *subjects, size_t count) {
  Text source = {.arena = arena};
  text_add(&source, "[] > batch\n");
  for (size_t i = 0; i < count; i++) text_printf(&source, "  [] +> p%zu\n%s", i, subjects[i].body);
  write_file("batch.eo", text_string(&source));
}

/* What the C compiler does with optimized code is tried at -O2; the other levels take the quickest.
 */
static bool build_in(Arena *arena, Tools tools, const struct Mode *mode) {
  Job job = {.purpose = "build", .variable = "PATH", .product = mode->program};
  const char *flags = getenv("CFLAGS");
  WORDS_ADD(arena, &job.command, "env", "EOC_VERIFY=1");
  if (strcmp(mode->level, "-O2") != 0)
    WORDS_ADD(arena, &job.command, arena_printf(arena, "CFLAGS=%s -O0", flags ? flags : ""));
  WORDS_ADD(arena, &job.command, tools.eoc, "test", "--edition", tools.edition, mode->level,
            "batch.eo", "-o", file_draft_path(arena, mode->program));
  return jobs_run(&job, 1, (JobOptions){0}, &(Diagnostics){.arena = arena});
}

static bool build(Arena *arena, Tools tools) {
  for (size_t i = 0; i < sizeof MODES / sizeof *MODES; i++)
    if (MODES[i].level && !build_in(arena, tools, &MODES[i])) return false;
  return true;
}

bool passes_check(Arena *arena, Tools tools, const char *source) {
  write_file("batch.eo", source);
  /* The templates print numbers as their raw bytes on purpose, and the warning of that is right. */
  write_file("check",
             "#!/bin/sh\n! \"$EOC\" check --edition \"$1\" batch.eo 2>&1 |\n"
             "  grep -v -e '^ *[0-9]* |' -e 'is printed as its eight raw bytes'\n");
  chmod("check", S_IRWXU);
  setenv("EOC", tools.eoc, true);
  Trial trial = trial_run(arena, "./check", &(TestCase){.name = tools.edition}, OTHER_SECONDS);
  fputs(text_string(&trial.output), stdout);
  return trial.passed;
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

/* The rules print what the program does and then its data, which is that of `true`. */
static Trial run_rules(Arena *arena, Tools tools, const Specimen *subject) {
  static const char SCRIPT[] =
      "#!/bin/sh\n\"$EOC\" phi --edition \"$1\" one.eo >one.phi &&\n"
      "exec \"$EOC\" normalize --dataize one.phi\n";
  static const char TRUE[] = "01-\n";
  write_file("one.eo", arena_printf(arena, "[] > one\n  p > @\n  [] > p\n%s", subject->body));
  write_file(RULES.program, SCRIPT);
  chmod(RULES.program, S_IRWXU);
  setenv("EOC", tools.eoc, true);
  Trial trial = trial_run(arena, RULES.program, &(TestCase){.name = tools.edition}, OTHER_SECONDS);
  size_t length = trial.output.length - strlen(TRUE);
  if (trial.passed && length < trial.output.length &&
      strcmp(text_string(&trial.output) + length, TRUE) == 0)
    trial.output.length = length;
  return trial;
}

static void check(Arena *arena, Specimen *subject, Trial *baseline, const struct Mode *mode,
                  Trial trial) {
  if (agree(baseline, &trial)) return;
  Text report = {.arena = arena};
  describe(&report, MODES, baseline);
  describe(&report, mode, &trial);
  subject->difference = text_string(&report);
}

static void judge(Arena *arena, Tools tools, Specimen *subject, size_t index) {
  TestCase test = {.name = arena_printf(arena, "batch.p%zu", index)};
  Trial baseline = run(arena, MODES, &test);
  subject->failed = !baseline.passed;
  subject->skipped = baseline.accident && baseline.seconds >= BASELINE_SECONDS;
  if (subject->skipped) return;
  for (size_t i = 1; i < sizeof MODES / sizeof *MODES && !subject->difference; i++)
    check(arena, subject, &baseline, &MODES[i], run(arena, &MODES[i], &test));
  if (tools.rules && !subject->difference)
    check(arena, subject, &baseline, &RULES, run_rules(arena, tools, subject));
}

void compare(Arena *arena, Tools tools, Specimen *subjects, size_t count) {
  write_batch(arena, subjects, count);
  if (build(arena, tools)) {
    for (size_t i = 0; i < count; i++) judge(arena, tools, &subjects[i], i);
  } else if (count == 1) {
    subjects->difference = "it does not build\n";
  } else {
    compare(arena, tools, subjects, count / 2);
    compare(arena, tools, subjects + count / 2, count - count / 2);
  }
}
