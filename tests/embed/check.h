/* What the tests of the C interface share. */
#ifndef TESTS_EMBED_CHECK_H
#define TESTS_EMBED_CHECK_H

#include <eo.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)

static inline void check(bool holds, const char *text, const char *file, int line) {
  if (holds) return;
  fprintf(stderr, "%s:%d: not true: %s\n", file, line, text);
  exit(EXIT_FAILURE);
}

/* APPLY(object, a, b) is `object a b`, and NUMBER(1) is 1; both use the `eo` in scope. */
#define APPLY(object, ...)                                                                         \
  eo_application(eo, object, sizeof((EoRef[]){__VA_ARGS__}) / sizeof(EoRef), (EoRef[]){__VA_ARGS__})
#define NUMBER(number) eo_from_number(eo, number)

static inline bool gives(Eo *eo, EoRef object, double expected) {
  double number = 0;
  if (eo_to_number(eo, object, &number) == EO_OK) return number == expected;
  fprintf(stderr, "%s\n%s", eo_message(eo), eo_trace(eo));
  return false;
}

static inline bool spells(Eo *eo, EoRef object, const char *expected) {
  const char *text = NULL;
  return eo_to_string(eo, object, &text) == EO_OK && strcmp(text, expected) == 0;
}

/* Whether dataizing the object fails with this status, and with these words in the message. */
static inline bool fails(Eo *eo, EoRef object, EoStatus status, const char *words) {
  if (!eo_is_null(eo_ref_dataize(eo, object))) return false;
  if (eo_status(eo) == status && strstr(eo_message(eo), words)) return eo_status(eo) == status;
  fprintf(stderr, "status %d: %s\n", (int)eo_status(eo), eo_message(eo));
  return false;
}

typedef struct Case {
  const char *name;
  void (*run)(Eo *eo);
} Case;

/* Runs the cases that the arguments name, or else all, each in a new instance. */
static inline int run_cases(const EoLibrary *library, const Case *cases, char **argv) {
  size_t ran = 0;
  for (const Case *each = cases; each->name; each++) {
    bool is_wanted = !argv[1];
    for (char **name = argv + 1; *name; name++) is_wanted |= strcmp(*name, each->name) == 0;
    if (!is_wanted) continue;
    Eo *eo = eo_open(library);
    CHECK(eo && eo_status(eo) == EO_OK);
    each->run(eo);
    eo_close(eo);
    ran++;
  }
  return ran ? EXIT_SUCCESS : EXIT_FAILURE;
}

#endif
