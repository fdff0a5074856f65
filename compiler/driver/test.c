/* `eoc test`: all tests are built into one program, which is then started once for each. */
#include <stdlib.h>
#include <unistd.h>

#include "driver/commands.h"
#include "driver/pipeline.h"
#include "source/progress.h"
#include "testing/junit.h"

enum { DEFAULT_TIMEOUT_SECONDS = 60 };

static bool is_wanted(const Invocation *invocation, const TestCase *test) {
  for (size_t i = 0; i < invocation->filters.count; i++)
    if (strstr(test->name, invocation->filters.items[i])) return true;
  return !invocation->filters.count;
}

/* Reports it if there is none. */
static TestCases wanted_tests(const Invocation *invocation, TestCases all) {
  TestCases wanted = {0};
  for (size_t i = 0; i < all.count; i++)
    if (is_wanted(invocation, &all.items[i])) VECTOR_PUSH(invocation->arena, wanted, all.items[i]);
  if (!wanted.count)
    report_file(invocation->diagnostics, NULL, "%s",
                all.count ? "no test matches the filter"
                          : "found no test; a test is an attribute such as `[] +> adds-up`");
  return wanted;
}

static bool shows_progress(void) {
  const char *terminal = getenv("TERM");
  return isatty(STDOUT_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

static void print_indented(const char *margin, const Text *text) {
  for (size_t at = 0; at < text->length; at++) {
    if (at == 0 || text->data[at - 1] == '\n') fputs(margin, stdout);
    putchar(text->data[at]);
  }
  if (text->length && text->data[text->length - 1] != '\n') putchar('\n');
}

static void print_failure(Trial *trial) {
  Position at = trial->test->position;
  printf("%s:%d:%d: %s failed\n", at.source->path, at.line, at.column, trial->test->name);
  print_indented("  | ", &trial->output);
  print_indented("  ", &trial->errors);
  if (trial->accident || !trial->errors.length) printf("  %s\n", trial_reason(trial));
}

static void warn_unless_raised(Diagnostics *diagnostics, const Trial *trial) {
  const char *result = trial_stray_result(trial);
  if (result)
    report(diagnostics, SEVERITY_WARNING, trial->test->position,
           "`%s` raised no error, and passes only because its result, %s, is not a boolean; to "
           "demand an error, make the result one, as with `.eq`",
           trial->test->name, result);
}

static Trial run_one(const Invocation *invocation, const char *program, TestCases tests,
                     size_t index) {
  const TestCase *test = &tests.items[index];
  bool progress = shows_progress();
  /* With wrapping off, a long name cannot push the line out of reach of the carriage return. */
  if (progress) printf("\033[?7l[%zu/%zu] %s\033[?7h", index + 1, tests.count, test->name);
  fflush(stdout);
  double timeout = invocation->timeout > 0 ? invocation->timeout : DEFAULT_TIMEOUT_SECONDS;
  Trial trial = trial_run(invocation->arena, program, test, timeout);
  if (progress) fputs("\r\033[K", stdout);
  if (!trial.passed) print_failure(&trial);
  warn_unless_raised(invocation->diagnostics, &trial);
  if (trial.passed && invocation->verbose) printf("%s passed\n", test->name);
  return trial;
}

static bool run_all(const Invocation *invocation, const char *program, TestCases tests) {
  progress_stop();
  Trials trials = {0};
  size_t passed = 0;
  for (size_t i = 0; i < tests.count; i++) {
    Trial trial = run_one(invocation, program, tests, i);
    passed += trial.passed;
    VECTOR_PUSH(invocation->arena, trials, trial);
  }
  if (invocation->junit && !junit_write(invocation->arena, invocation->junit, trials))
    report_errno(invocation->diagnostics, invocation->junit, "write the file");
  diagnostics_print(invocation->diagnostics, stderr);
  printf("%zu passed, %zu failed\n", passed, tests.count - passed);
  return passed == tests.count && !invocation->diagnostics->errors;
}

static bool build_and_run(Build *build) {
  const Invocation *invocation = build->invocation;
  const char *output = invocation->output ? invocation->output : invocation->junit;
  if (!build_load(build) || (output && !build_may_write_product(build, output)) ||
      !build_translate(build))
    return false;
  TestCases tests = wanted_tests(invocation, *build->backend.tests);
  if (!tests.count) return run_all(invocation, NULL, tests);
  const char *first = program_unit(build->program, 0)->name;
  if (!build_compile(build, arena_printf(invocation->arena, "%s+tests", first))) return false;
  const char *program = toolchain_link(&build->toolchain, program_library_name(build->program));
  if (!program) return false;
  return invocation->output ? toolchain_publish(&build->toolchain, program, invocation->output)
                            : run_all(invocation, program, tests);
}

Status command_test(const Invocation *invocation) {
  if (invocation->output && (invocation->junit || invocation->filters.count))
    return usage_error(invocation, "-o runs no test, so --filter and --junit have no use");
  Build build = build_begin(invocation, PRODUCT_TESTS);
  build.backend.tests = ARENA_NEW(invocation->arena, TestCases);
  build_add_inputs(&build, invocation->operands);
  if (!build.load.inputs.count)
    VECTOR_PUSH(invocation->arena, build.load.inputs, build_sources(invocation));
  build_show_progress(&build);
  bool passed = build_and_run(&build);
  build_end(&build);
  return passed ? STATUS_OK : STATUS_FAULT;
}
