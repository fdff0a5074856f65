#include "driver/options.h"

#include <stdlib.h>

#include "driver/habits.h"
#include "support/text.h"

enum { MAX_JOBS = 4096 };

static void *field_of(Invocation *invocation, const Option *option) {
  return (char *)invocation + option->field;
}

static Status set_flag(Invocation *invocation, const Option *option, const char *value) {
  (void)value;
  *(bool *)field_of(invocation, option) = true;
  return STATUS_OK;
}

static Status ignore(Invocation *invocation, const Option *option, const char *value) {
  (void)invocation, (void)option, (void)value;
  return STATUS_OK;
}

static Status set_level(Invocation *invocation, const Option *option, const char *value) {
  (void)value;
  *(int *)field_of(invocation, option) = HIGHEST_LEVEL - (option->letter[2] - '0');
  invocation->has_level = true;
  return STATUS_OK;
}

static Status set_text(Invocation *invocation, const Option *option, const char *value) {
  *(const char **)field_of(invocation, option) = value;
  return STATUS_OK;
}

static Status add_text(Invocation *invocation, const Option *option, const char *value) {
  Strings *list = field_of(invocation, option);
  VECTOR_PUSH(invocation->arena, *list, value);
  return STATUS_OK;
}

/* Keeps the option itself, for the tool that it is meant for. */
static Status pass_on(Invocation *invocation, const Option *option, const char *value) {
  return add_text(invocation, option,
                  arena_printf(invocation->arena, "%s%s", option->letter, value));
}

static Status set_jobs(Invocation *invocation, const Option *option, const char *value) {
  char *end = NULL;
  long count = strtol(value, &end, 10);
  if (*end || count < 1 || count > MAX_JOBS)
    return usage_error(invocation, "%s takes a number from 1 to %d, not `%s`", option->letter,
                       MAX_JOBS, value);
  *(size_t *)field_of(invocation, option) = (size_t)count;
  return STATUS_OK;
}

static Status set_seconds(Invocation *invocation, const Option *option, const char *value) {
  char *end = NULL;
  double seconds = strtod(value, &end);
  if (*end || !(seconds > 0))
    return usage_error(invocation, "%s takes a positive number of seconds, not `%s`", option->word,
                       value);
  *(double *)field_of(invocation, option) = seconds;
  return STATUS_OK;
}

static Status set_depth(Invocation *invocation, const Option *option, const char *value) {
  if (!*value || value[strspn(value, "0123456789")])
    return usage_error(invocation, "%s takes a number of dots, not `%s`", option->word, value);
  CheckOptions *check = field_of(invocation, option);
  check->limits_depth = true;
  check->max_depth = strtoul(value, NULL, 10);
  return STATUS_OK;
}

static Status set_steps(Invocation *invocation, const Option *option, const char *value) {
  size_t steps = strtoul(value, NULL, 10);
  if (!steps || value[strspn(value, "0123456789")])
    return usage_error(invocation, "%s takes a positive number, not `%s`", option->word, value);
  *(size_t *)field_of(invocation, option) = steps;
  return STATUS_OK;
}

static Status set_edition(Invocation *invocation, const Option *option, const char *value) {
  const Edition *edition = edition_find(value);
  *(const Edition **)field_of(invocation, option) = edition;
  if (edition) return STATUS_OK;
  return usage_error(invocation, "unknown edition `%s`; give " KNOWN_RELEASES, value);
}

#define FIELD(name) offsetof(Invocation, name)

static const Option OPTIONS[] = {
    {"-o", "--output", "PATH", "Write to PATH; by default, the input's name less its extension",
     OPTIONS_OUTPUT, set_text, FIELD(output)},
    {NULL, "--lib", NULL, "Make a static library libNAME.a and its header NAME.h", OPTIONS_PRODUCT,
     set_flag, FIELD(library)},
    {NULL, "--depfile", "FILE", "Write a rule for Make or Ninja that lists the files read",
     OPTIONS_PRODUCT, set_text, FIELD(depfile)},
    {NULL, "--emit-c", "DIR", "Write the C files to DIR and compile nothing", OPTIONS_PRODUCT,
     set_text, FIELD(emit_c)},
    {NULL, "--main", "OBJECT", "Start from OBJECT", OPTIONS_ENTRY, set_text, FIELD(main)},
    {NULL, "--filter", "TEXT", "Run the tests that have TEXT in their full name; may be repeated",
     OPTIONS_TESTS, add_text, FIELD(filters)},
    {NULL, "--object", "NAME", NULL, OPTIONS_TESTS, add_text, FIELD(filters)},
    {NULL, "--timeout", "S", "Fail a test that runs for more than S seconds; by default, 60",
     OPTIONS_TESTS, set_seconds, FIELD(timeout)},
    {NULL, "--junit", "FILE", "Write the results to FILE as JUnit XML", OPTIONS_TESTS, set_text,
     FIELD(junit)},
    {NULL, "--strict", NULL, "Refuse whatever cannot be proved free of mistakes", OPTIONS_RULES,
     set_flag, FIELD(check.strict)},
    {NULL, "--max-depth", "N", "Refuse a reference that takes more than N dots", OPTIONS_RULES,
     set_depth, FIELD(check)},
    {NULL, "--types", NULL, "Print what each attribute can hold", OPTIONS_REPORT, set_flag,
     FIELD(types)},
    {NULL, "--json", NULL, "Print the results as JSON on standard output", OPTIONS_REPORT, set_flag,
     FIELD(json)},
    {NULL, "--fix", NULL, "Rewrite the files that are not formatted", OPTIONS_FIX, set_flag,
     FIELD(fix)},
    {NULL, "--stdio", NULL, NULL, OPTIONS_SERVER, ignore, 0}, /* some editors always add it */
    {"-I", NULL, "DIR", "Look under DIR for objects, and for the headers of C inputs",
     OPTIONS_COMPILE | OPTIONS_ENTRY | OPTIONS_SEARCH, add_text, FIELD(search_folders)},
    {"-O0", NULL, NULL, "Do not optimize: run every object through the runtime",
     OPTIONS_COMPILE | OPTIONS_LEVEL, set_level, FIELD(restraint)},
    {"-O1", NULL, NULL, "Optimize, but copy no code, which builds sooner",
     OPTIONS_COMPILE | OPTIONS_LEVEL, set_level, FIELD(restraint)},
    {"-O2", NULL, NULL, "Optimize fully, which is the default", OPTIONS_COMPILE | OPTIONS_LEVEL,
     set_level, FIELD(restraint)},
    {NULL, "--explain", NULL, "Tell what loops and recursions leave for run time, and why",
     OPTIONS_COMPILE, set_flag, FIELD(explain)},
    {"-g", NULL, NULL, "Build for a debugger, at -O0 unless a level is given", OPTIONS_COMPILE,
     set_flag, FIELD(debug)},
    {"-l", NULL, "NAME", "Link with the C library NAME", OPTIONS_COMPILE, pass_on,
     FIELD(link_flags)},
    {"-L", NULL, "DIR", "Look in DIR for C libraries", OPTIONS_COMPILE, pass_on, FIELD(link_flags)},
    {"-j", "--jobs", "N", "Run N C compilers at a time; by default, one per processor",
     OPTIONS_COMPILE, set_jobs, FIELD(jobs)},
    {"-v", "--verbose", NULL, "Show the objects that are compiled and the commands that are run",
     OPTIONS_GENERAL, set_flag, FIELD(verbose)},
    {NULL, "--after", "PASS", "Print what PASS leaves", OPTIONS_PASSES, set_text, FIELD(after)},
    {NULL, "--list-passes", NULL, "List the passes in order", OPTIONS_PASSES, set_flag,
     FIELD(list_passes)},
    {NULL, "--no-sugar", NULL, "Spell out literals, ξ, ρ and each application", OPTIONS_NOTATION,
     set_flag, FIELD(no_sugar)},
    {NULL, "--ascii", NULL, "Write the signs of the calculus in ASCII", OPTIONS_NOTATION, set_flag,
     FIELD(ascii)},
    {NULL, "--steps", NULL, "Print each rule that is applied, and what it gives", OPTIONS_REDUCTION,
     set_flag, FIELD(steps)},
    {NULL, "--dataize", NULL, "Morph and dataize, and print the bytes", OPTIONS_REDUCTION, set_flag,
     FIELD(dataize)},
    {NULL, "--max-steps", "N", "Stop after N steps; by default 1000, or 1000000 with --dataize",
     OPTIONS_REDUCTION, set_steps, FIELD(max_steps)},
    {NULL, "--dot", NULL, "Print the object graph for Graphviz", OPTIONS_GRAPH, set_flag,
     FIELD(dot)},
    {NULL, "--edition", "E", "Read the sources as edition E of EO", OPTIONS_EDITION, set_edition,
     FIELD(edition)},
    {NULL, "--stack", "SIZE", "Give the program a stack of SIZE, such as 64M; by default, 1G",
     OPTIONS_LIMITS, habit_set_limit, 0},
    {NULL, "--heap", "SIZE", "Limit the program's heap to SIZE", OPTIONS_LIMITS, habit_set_limit,
     0},
    {"-s", "--sources", "DIR", "Take the sources from DIR instead of the current folder",
     OPTIONS_GENERAL, set_text, FIELD(sources)},
    {"-t", "--target", "DIR", "Keep the intermediate files in DIR/.eoc", OPTIONS_GENERAL, set_text,
     FIELD(target)},
    {"-C", "--dir", "DIR", "Go to DIR first", OPTIONS_GENERAL, set_text, FIELD(directory)},
    {"-c", "--clean", NULL, "Remove the intermediate files first", OPTIONS_GENERAL, set_flag,
     FIELD(clean)},
    {"-h", "--help", NULL, "Show this help", OPTIONS_GENERAL, set_flag, FIELD(help)},
    {NULL, "--version", NULL, "Show the version of eoc", OPTIONS_GENERAL, set_flag, FIELD(version)},
};

const Option *option_at(size_t index) {
  size_t count = sizeof OPTIONS / sizeof *OPTIONS;
  return index < count ? &OPTIONS[index] : habit_at(index - count);
}

bool option_applies(const Option *option, const Command *command) {
  return option->group == OPTIONS_GENERAL || (command && command->options & option->group);
}
