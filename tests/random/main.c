/* Generates random EO programs, and checks that the optimizer and the collector change nothing in
 * what they do. docs/testing.md is the manual. */
#include <getopt.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "generate.h"
#include "reduce.h"
#include "support/files.h"

enum { BATCH = 50, DEFAULT_SIZE = 20, USAGE = 2 };

static const Grammar *const GRAMMARS[] = {&GRAMMAR_0_58, &GRAMMAR_0_62, NULL};

typedef struct Request {
  Recipe recipe;
  Tools tools;
  uint64_t first, number;
} Request;

static void print_program(Arena *arena, const Node *program, uint64_t seed) {
  Text text = {.arena = arena};
  tree_print_body(&text, program, 1);
  printf("# A random program.\n[args] > p%" PRIu64 "\n%s", seed, text_string(&text));
}

static bool command_print(Arena *arena, const Request *request) {
  print_program(arena, generate_program(arena, request->recipe, request->number), request->number);
  return true;
}

static bool command_reduce(Arena *arena, const Request *request) {
  Node *program = generate_program(arena, request->recipe, request->number);
  const char *report = reduce(arena, request->tools, request->recipe.grammar, program);
  if (report) print_program(arena, program, request->number);
  fputs(report ? report : "the modes agree on this program\n", stderr);
  return report != NULL;
}

typedef struct Tally {
  uint64_t agreed, failed, skipped, differed;
} Tally;

static void compare_batch(const Request *request, uint64_t first, size_t count, Tally *tally) {
  Arena arena = {0};
  Specimen subjects[BATCH];
  for (size_t i = 0; i < count; i++)
    subjects[i] = subject_of(&arena, generate_program(&arena, request->recipe, first + i));
  compare(&arena, request->tools, subjects, count);
  for (size_t i = 0; i < count; i++) {
    if (subjects[i].difference) {
      printf("seed %" PRIu64 " differs\n%s", first + i, subjects[i].difference);
      tally->differed++;
    } else if (subjects[i].skipped) {
      printf("seed %" PRIu64 " is too slow to compare\n", first + i);
      tally->skipped++;
    } else {
      tally->agreed++;
      tally->failed += subjects[i].failed;
    }
  }
  fflush(stdout);
  arena_free(&arena);
}

static bool command_compare(Arena *arena, const Request *request) {
  (void)arena;
  Tally tally = {0};
  for (uint64_t done = 0; done < request->number; done += BATCH) {
    if (isatty(STDERR_FILENO)) fprintf(stderr, "%" PRIu64 " done\r", done);
    uint64_t left = request->number - done;
    compare_batch(request, request->first + done, left < BATCH ? left : BATCH, &tally);
  }
  printf("%" PRIu64 " agree (%" PRIu64 " on an uncaught error), %" PRIu64 " too slow, %" PRIu64
         " differ\n",
         tally.agreed, tally.failed, tally.skipped, tally.differed);
  return !tally.differed && tally.agreed > tally.failed;
}

/* Without the templates that are mistakes, a program gets no report, whatever it computes. */
static bool command_check(Arena *arena, const Request *request) {
  Recipe recipe = request->recipe;
  recipe.without |= MISTAKE;
  Text source = {.arena = arena};
  bool is_quiet = true;
  for (uint64_t i = 0; i < request->number; i++) {
    if (i % BATCH == 0) text_add(&source, "[] > batch\n");
    text_printf(&source, "  [] +> p%" PRIu64 "\n", request->first + i);
    tree_print_body(&source, generate_program(arena, recipe, request->first + i), 2);
    if ((i + 1) % BATCH && i + 1 < request->number) continue;
    is_quiet &= passes_check(arena, request->tools, text_string(&source));
    source = (Text){.arena = arena};
  }
  return is_quiet;
}

static const struct Command {
  const char *name;
  bool (*run)(Arena *arena, const Request *request);
} COMMANDS[] = {{"compare", command_compare},
                {"print", command_print},
                {"reduce", command_reduce},
                {"check", command_check},
                {0}};

static bool read_number(const char *text, uint64_t *number) {
  char *end = NULL;
  *number = strtoull(text, &end, 10);
  return *text >= '0' && *text <= '9' && !*end;
}

static bool read_option(Request *request, int option) {
  static char eoc[PATH_MAX];
  const Grammar *const *grammar = GRAMMARS;
  uint64_t size = 0;
  switch (option) {
  case 'f': return read_number(optarg, &request->first);
  case 's':
    if (!read_number(optarg, &size) || size > UINT16_MAX) return false;
    request->recipe.size = (unsigned)size;
    return true;
  case 'p':
    request->recipe.without |= EFFECT | FAULT;
    request->tools.rules = true;
    return true;
  case 'm': request->recipe.without |= MISTAKE; return true;
  case 'c': return (request->tools.eoc = realpath(optarg, eoc)) != NULL;
  case 'e':
    while (*grammar && strcmp((*grammar)->edition, optarg) != 0) grammar++;
    return (request->recipe.grammar = *grammar) != NULL;
  default: return false;
  }
}

static const struct Command *read_request(Request *request, int argc, char **argv) {
  static const struct option OPTIONS[] = {{"from", required_argument, NULL, 'f'},
                                          {"size", required_argument, NULL, 's'},
                                          {"edition", required_argument, NULL, 'e'},
                                          {"eoc", required_argument, NULL, 'c'},
                                          {"pure", no_argument, NULL, 'p'},
                                          {"correct", no_argument, NULL, 'm'},
                                          {0}};
  for (int option; (option = getopt_long(argc, argv, "", OPTIONS, NULL)) != -1;)
    if (!read_option(request, option)) return NULL;
  request->tools.edition = request->recipe.grammar->edition;
  if (optind >= argc || argc - optind > 2 || !read_number(argv[argc - 1], &request->number))
    return NULL;
  const struct Command *command = COMMANDS;
  while (argc - optind == 2 && command->name && strcmp(command->name, argv[optind]) != 0) command++;
  return command->name ? command : NULL;
}

int main(int argc, char **argv) {
  Request request = {
      .recipe = {GRAMMARS[0], DEFAULT_SIZE, 0}, .tools = {.eoc = EOC_PATH}, .first = 1};
  const struct Command *command = read_request(&request, argc, argv);
  if (!command) {
    fputs(
        "Usage: random [OPTIONS] COUNT | check COUNT | print SEED | reduce SEED\n"
        "Options: --from SEED, --size N, --pure, --correct, --edition E, --eoc PATH\n",
        stderr);
    return USAGE;
  }
  Arena arena = {0};
  const char *temporary = getenv("TMPDIR");
  char *folder = arena_printf(&arena, "%s/eoc-random-XXXXXX", temporary ? temporary : "/tmp");
  bool good = mkdtemp(folder) && chdir(folder) == 0;
  if (!good) perror(folder);
  good = good && command->run(&arena, &request);
  tree_remove(folder);
  arena_free(&arena);
  return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
