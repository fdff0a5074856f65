/* The commands of eoc. A command reports its errors; main prints them. */
#ifndef EOC_DRIVER_COMMANDS_H
#define EOC_DRIVER_COMMANDS_H

#include "driver/invocation.h"

/* Options come in groups, and a command takes whole groups. */
typedef enum OptionGroup {
  OPTIONS_GENERAL = 1 << 0,
  OPTIONS_EDITION = 1 << 1,
  OPTIONS_ENTRY = 1 << 2,
  OPTIONS_COMPILE = 1 << 3,
  OPTIONS_OUTPUT = 1 << 4,
  OPTIONS_PRODUCT = 1 << 5,
  OPTIONS_PASSES = 1 << 6,
  OPTIONS_TESTS = 1 << 7,
  OPTIONS_LIMITS = 1 << 8,
  OPTIONS_RULES = 1 << 9,
  OPTIONS_REPORT = 1 << 10,
  OPTIONS_NOTATION = 1 << 11,
  OPTIONS_REDUCTION = 1 << 12,
  OPTIONS_GRAPH = 1 << 13,
  OPTIONS_LEVEL = 1 << 14,
  OPTIONS_FIX = 1 << 15,
  OPTIONS_SEARCH = 1 << 16,
  OPTIONS_SERVER = 1 << 17,
} OptionGroup;

/* Where the words for the program that is run begin. */
typedef enum Arguments {
  ARGUMENTS_NONE,
  ARGUMENTS_AFTER_DASHES,
  ARGUMENTS_AFTER_OPERAND,
  ARGUMENTS_DASHED /* none, and `-` or a negative number is an operand */
} Arguments;

typedef struct Command {
  const char *name;
  const char *synopsis; /* what follows the options */
  const char *summary;  /* NULL if the command is not listed */
  const char *details;
  unsigned options;
  Arguments arguments;
  Status (*run)(const Invocation *invocation);
} Command;

/* NULL past the last. */
const Command *command_at(size_t index);

/* Reports wrong usage. */
Status usage_error(const Invocation *invocation, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

Status command_build(const Invocation *invocation);
Status command_run(const Invocation *invocation);
Status command_dataize(const Invocation *invocation);
Status command_test(const Invocation *invocation);
Status command_check(const Invocation *invocation);
Status command_format(const Invocation *invocation);
Status command_lsp(const Invocation *invocation);
Status command_eval(const Invocation *invocation);
Status command_doc(const Invocation *invocation);
Status command_new(const Invocation *invocation);
Status command_xmir(const Invocation *invocation);
Status command_ir(const Invocation *invocation);
Status command_phi(const Invocation *invocation);
Status command_normalize(const Invocation *invocation);
Status command_graph(const Invocation *invocation);
Status command_clean(const Invocation *invocation);
Status command_parse(const Invocation *invocation);
Status command_compile(const Invocation *invocation);
Status command_link(const Invocation *invocation);
Status command_completion(const Invocation *invocation);
Status command_manual(const Invocation *invocation);
Status command_absent(const Invocation *invocation);
Status command_stdlib(const Invocation *invocation);

#endif
