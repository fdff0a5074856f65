#include "driver/habits.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

enum { MOST_MEGABYTES = 1 << 20 };

static Status ignore(Invocation *invocation, const Option *option, const char *value) {
  (void)invocation;
  (void)option;
  (void)value;
  return STATUS_OK;
}

static Status drop_colour(Invocation *invocation, const Option *option, const char *value) {
  setenv("NO_COLOR", "1", 1);
  return ignore(invocation, option, value);
}

static Status check_language(Invocation *invocation, const Option *option, const char *value) {
  if (strcasecmp(value, "C") == 0) return STATUS_OK;
  return usage_error(invocation, "this eoc compiles to C, not to %s; drop %s", value, option->word);
}

static Status set_release(Invocation *invocation, const Option *option, const char *value) {
  invocation->edition = edition_find(value);
  if (invocation->edition) return STATUS_OK;
  return usage_error(invocation,
                     "this eoc has its parsers and libraries built in, and none is %s; drop %s, or "
                     "give " KNOWN_RELEASES,
                     value, option->word);
}

static Status refuse_pin(Invocation *invocation, const Option *option, const char *value) {
  return usage_error(invocation, "%s %s asks for a release of the eoc for the JVM; this is another",
                     option->word, value);
}

static Status refuse_steps(Invocation *invocation, const Option *option, const char *value) {
  (void)value;
  return usage_error(invocation, "this eoc has no %s; `eoc xmir --after PASS` shows any step",
                     option->word);
}

static const Option HABITS[] = {
    {.word = "--easy", .group = OPTIONS_GENERAL, .set = ignore},
    {.word = "--blind", .group = OPTIONS_GENERAL, .set = ignore},
    {.word = "--alone", .group = OPTIONS_GENERAL, .set = ignore},
    {.letter = "-b", .word = "--batch", .group = OPTIONS_GENERAL, .set = ignore},
    {.word = "--latest", .group = OPTIONS_GENERAL, .set = ignore},
    {.word = "--update-snapshots", .group = OPTIONS_GENERAL, .set = ignore},
    {.word = "--debug", .group = OPTIONS_GENERAL, .set = ignore},
    {.word = "--global", .group = OPTIONS_GENERAL, .set = ignore},
    {.word = "--lints", .value = "VERSION", .group = OPTIONS_GENERAL, .set = ignore},
    {.word = "--no-color", .group = OPTIONS_GENERAL, .set = drop_colour},
    {.word = "--language", .value = "NAME", .group = OPTIONS_GENERAL, .set = check_language},
    {.word = "--parser", .value = "VERSION", .group = OPTIONS_GENERAL, .set = set_release},
    {.word = "--home-tag", .value = "VERSION", .group = OPTIONS_GENERAL, .set = set_release},
    {.word = "--pin", .value = "VERSION", .group = OPTIONS_GENERAL, .set = refuse_pin},
    {.word = "--track-transformation-steps", .group = OPTIONS_GENERAL, .set = refuse_steps},
};

const Option *habit_at(size_t index) {
  return index < sizeof HABITS / sizeof *HABITS ? &HABITS[index] : NULL;
}

/* A size as the JVM takes it, in megabytes and rounded up; 0 if the text is not one. */
static unsigned long long megabytes_in(const char *text) {
  static const char units[] = "KMG";
  char *end = NULL;
  unsigned long long count = isdigit((unsigned char)*text) ? strtoull(text, &end, 10) : 0;
  if (!count) return 0;
  const char *unit = *end ? strchr(units, toupper((unsigned char)*end)) : NULL;
  if (*end && (!unit || end[1])) return 0;
  int shift = unit ? 10 * (int)(unit - units + 1) : 0;
  if (count > (unsigned long long)MOST_MEGABYTES << 20 >> shift) return 0;
  return (((count << shift) - 1) >> 20) + 1;
}

Status habit_set_limit(Invocation *invocation, const Option *option, const char *value) {
  unsigned long long megabytes = megabytes_in(value);
  if (!megabytes)
    return usage_error(invocation, "%s takes a size such as 64M, up to 1024G, not `%s`",
                       option->word, value);
  setenv(strcmp(option->word, "--stack") == 0 ? "EO_STACK_MB" : "EO_HEAP_MB",
         arena_printf(invocation->arena, "%llu", megabytes), 1);
  return STATUS_OK;
}

Status habits_prepare(const Invocation *invocation) {
  if (invocation->directory && chdir(invocation->directory) != 0) {
    report_errno(invocation->diagnostics, invocation->directory, "work in this folder");
    return STATUS_FAULT;
  }
  if (!invocation->clean) return STATUS_OK;
  Invocation cleaning = *invocation;
  cleaning.operands.count = 0;
  return command_clean(&cleaning);
}
