/* The main() of a program of tests. One process runs one test, so that none can harm another. */
#include <stdlib.h>
#include <string.h>

#include "eo/program.h"
#include "process/process.h"

enum { SHOWN_BYTES = 32, SHOWN_TEXT = 1024 };

typedef enum Result { RESULT_FAILURE, RESULT_TRUE, RESULT_FALSE, RESULT_NO_TRUTH } Result;

/* An EoFunction has no context, and the process has this one job. */
static struct {
  const EoTest *test;
  Result result;
  char shown[SHOWN_TEXT];
} run;

/* A matcher says in a few lines what is wrong. */
static bool is_report(EoValue data, EoSpan bytes) {
  return eo_has_kind(data, EO_KIND_STRING) && bytes.size < SHOWN_TEXT - sizeof "''" &&
         memchr(bytes.data, '\n', bytes.size);
}

static void show(Eo *eo, EoValue data) {
  EoSpan bytes = eo_span(eo, data);
  char *at = run.shown;
  if (eo_is_number(data)) {
    snprintf(at, sizeof run.shown, "%.17g", eo_unbox(data));
  } else if (is_report(data, bytes)) {
    snprintf(at, sizeof run.shown, "\"%.*s\"", (int)bytes.size, (const char *)bytes.data);
  } else if (bytes.size == 1 && bytes.data[0] <= 1) {
    snprintf(at, sizeof run.shown, "%s", bytes.data[0] ? "true" : "false");
  } else {
    for (size_t i = 0; i < bytes.size && i < SHOWN_BYTES; i++)
      at += snprintf(at, sizeof "FF-", "%s%02X", i ? "-" : "", bytes.data[i]);
    const char *end = bytes.size > SHOWN_BYTES ? "..." : "";
    snprintf(at, sizeof "...", "%s", bytes.size < 2 ? &"--"[bytes.size] : end);
  }
}

static EoValue start(EO_PARAMETERS) {
  eo_instance(eo)->exit_status = NULL; /* a test that exits has failed, whatever the status */
  EoValue data = run.test->data(eo, self);
  EoSpan bytes = eo_span(eo, data);
  run.result = bytes.size != 1 ? RESULT_NO_TRUTH : *bytes.data == 1 ? RESULT_TRUE : RESULT_FALSE;
  show(eo, data);
  return data;
}

int eo_test_main(const EoRoles *roles, const EoTest *tests, int argc, char **argv) {
  while (tests->name && (argc != 2 || strcmp(tests->name, argv[1]) != 0)) tests++;
  if (!tests->name) {
    fputs("error: give the full name of one test\n", stderr);
    return EXIT_FAILURE;
  }
  run.test = tests;
  int status = eo_main(roles, start, 1, argv);
  if (run.result == RESULT_FAILURE) return tests->throws ? EXIT_SUCCESS : EXIT_FAILURE;
  if (run.result == RESULT_TRUE && !tests->throws) return status;
  if (run.result == RESULT_NO_TRUTH && tests->throws) { /* `eoc test` looks for this line */
    fprintf(stderr, "\nwarning: no error, but no boolean either: %s\n", run.shown);
    return EXIT_SUCCESS;
  }
  fprintf(stderr, "error: expected %s, got %s\n", tests->throws ? "a failure" : "true", run.shown);
  return EXIT_FAILURE;
}
