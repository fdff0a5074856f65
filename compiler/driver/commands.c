#include "driver/commands.h"

#include "support/text.h"

enum { OPTIONS_STAGE = OPTIONS_EDITION | OPTIONS_COMPILE };

/* Commands of the official eoc that are part of another here, or that are not here at all. */
#define SAME_AS(name, other)                                                                       \
  {                                                                                                \
    name, "[INPUT...]", NULL, "Does what `eoc " #other "` does.", OPTIONS_STAGE, ARGUMENTS_NONE,   \
        command_##other                                                                            \
  }
#define ABSENT(name, reason)                                                                       \
  {                                                                                                \
    name, "", NULL, "unlike the eoc for the JVM, this one has no `" name "`: " reason,             \
        OPTIONS_STAGE, ARGUMENTS_NONE, command_absent                                              \
  }

static const Command COMMANDS[] = {
    {"build", "[INPUT...]", "Compile a program to an executable or a library",
     "An INPUT is an .eo or .xmir file, a folder of them, or a .phi, .c, .o or .a file. Other\n"
     "objects are found by package path beside the inputs and under -I. The program dataizes the\n"
     "object of the first file. CC, CFLAGS and LDFLAGS are honoured.",
     OPTIONS_EDITION | OPTIONS_ENTRY | OPTIONS_COMPILE | OPTIONS_OUTPUT | OPTIONS_PRODUCT |
         OPTIONS_RULES,
     ARGUMENTS_NONE, command_build},
    {"run", "[INPUT...] [-- ARGS]", "Compile a program and run it",
     "Takes the inputs of `eoc build`, by default the current folder. ARGS go to the program, and\n"
     "its exit status is eoc's.",
     OPTIONS_EDITION | OPTIONS_ENTRY | OPTIONS_COMPILE | OPTIONS_LIMITS, ARGUMENTS_AFTER_DASHES,
     command_run},
    {"dataize", "OBJECT [ARGS]", "Find an object by its name and run it",
     "OBJECT is found by package path, or else by its file name, in the current folder and under\n"
     "-I. All words after it go to the program.",
     OPTIONS_EDITION | OPTIONS_COMPILE | OPTIONS_LIMITS, ARGUMENTS_AFTER_OPERAND, command_dataize},
    {"test", "[PATH...]", "Build the tests of EO files and run them",
     "A test is a `+>` attribute of an object in a PATH, by default the current folder. It passes\n"
     "if it dataizes to true or, when its name starts with `throws`, if it fails. With -o\n"
     "nothing runs: the executable takes the full name of one test.",
     OPTIONS_EDITION | OPTIONS_COMPILE | OPTIONS_OUTPUT | OPTIONS_TESTS | OPTIONS_LIMITS,
     ARGUMENTS_NONE, command_test},
    {"check", "[INPUT...]", "Find mistakes without running anything",
     "Checks the programs, objects and tests in each INPUT, by default the current folder, and\n"
     "exits 1 if it finds a mistake.",
     OPTIONS_EDITION | OPTIONS_ENTRY | OPTIONS_RULES | OPTIONS_REPORT, ARGUMENTS_NONE,
     command_check},
    {"format", "[PATH...]", "Check the layout of EO files, or mend it",
     "Shows what would change in the files and folders, by default the current folder, and exits "
     "1\n"
     "if anything would. The PATH `-` formats standard input to standard output.",
     OPTIONS_EDITION | OPTIONS_FIX | OPTIONS_SEARCH, ARGUMENTS_DASHED, command_format},
    {"eval", "[EXPR]", "Show the value of an expression, or start a prompt",
     "Definitions such as `6 > x` stay for the expressions after them. Objects are also found in\n"
     "the current folder and under -I. The edition is " EDITION_TAUGHT
     ", unless only another fits.",
     OPTIONS_EDITION | OPTIONS_SEARCH | OPTIONS_LIMITS, ARGUMENTS_DASHED, command_eval},
    {"doc", "[NAME]", "Describe an object, an attribute or a package",
     "NAME is one of the standard library, or of the sources in the current folder and under -I.\n"
     "Its last parts will do, as `at` for `tuple.at`. With no NAME, the objects are listed.",
     OPTIONS_EDITION | OPTIONS_SEARCH, ARGUMENTS_NONE, command_doc},
    {"new", "NAME", "Start a project in a new folder",
     "The folder NAME gets a program and a test, for `eoc run` and `eoc test`.", 0, ARGUMENTS_NONE,
     command_new},
    {"lsp", "", "Serve an editor, by the Language Server Protocol",
     "An editor starts it, and talks to it on standard input and output. The set-up for Neovim "
     "and\n"
     "Helix is in share/eoc/editors.",
     OPTIONS_EDITION | OPTIONS_SEARCH | OPTIONS_SERVER, ARGUMENTS_NONE, command_lsp},
    {"xmir", "FILE", "Print the XMIR of a file",
     "Prints the form that other EO tools read, or the document as any pass leaves it.",
     OPTIONS_EDITION | OPTIONS_PASSES, ARGUMENTS_NONE, command_xmir},
    {"ir", "INPUT...", "Print a program as the optimizer sees it",
     "Takes the inputs of `eoc build`, and prints the functions that become C, or what any pass\n"
     "leaves of them.",
     OPTIONS_EDITION | OPTIONS_ENTRY | OPTIONS_LEVEL | OPTIONS_PASSES, ARGUMENTS_NONE, command_ir},
    {"phi", "INPUT...", "Print a program as a φ-expression",
     "Takes the inputs of `eoc build`, which in turn takes what this prints, as a .phi file.",
     OPTIONS_EDITION | OPTIONS_ENTRY | OPTIONS_NOTATION, ARGUMENTS_NONE, command_phi},
    {"normalize", "INPUT...", "Reduce a φ-expression by the rules of the calculus",
     "Reads a .phi file, in Unicode or ASCII, or else the inputs of `eoc build`, and prints the\n"
     "normal form.",
     OPTIONS_EDITION | OPTIONS_ENTRY | OPTIONS_NOTATION | OPTIONS_REDUCTION, ARGUMENTS_NONE,
     command_normalize},
    {"graph", "INPUT...", "Print a program as a graph of objects",
     "Takes the inputs of `eoc build`, and prints the instructions that build their SODG.",
     OPTIONS_EDITION | OPTIONS_ENTRY | OPTIONS_GRAPH, ARGUMENTS_NONE, command_graph},
    {"parse", "[INPUT...]", "Check a folder of sources and write their XMIR",
     "Reads the current folder, or that of --sources, and writes to .eoc/1-parse/.", OPTIONS_STAGE,
     ARGUMENTS_NONE, command_parse},
    {"compile", "[INPUT...]", "Compile every object in a folder of sources",
     "Reads what `eoc parse` does, and leaves the C and its objects in .eoc/.", OPTIONS_STAGE,
     ARGUMENTS_NONE, command_compile},
    {"link", "[INPUT...]", "Compile and link a folder of sources for `eoc dataize`",
     "If no one object stands out as the program, it only compiles.", OPTIONS_STAGE, ARGUMENTS_NONE,
     command_link},
    {"clean", "", "Remove the intermediate files",
     "Removes .eoc/ from the current folder. Executables stay.", 0, ARGUMENTS_NONE, command_clean},
    {"completion", "SHELL", "Print the completion script for bash or zsh",
     "An installed eoc has them under share/ already.", 0, ARGUMENTS_NONE, command_completion},
    {"manual", "", NULL, "Prints the man page, as a step of building eoc.", 0, ARGUMENTS_NONE,
     command_manual},
    SAME_AS("register", parse),
    SAME_AS("assemble", parse),
    SAME_AS("lint", parse),
    SAME_AS("resolve", parse),
    SAME_AS("transpile", compile),
    ABSENT("audit", "it downloads no packages"),
    ABSENT("foreign", "it downloads no objects, and `eoc compile -v` lists those it reads"),
    ABSENT("print", "it does not turn XMIR back into EO"),
    ABSENT("docs", "it writes no documentation, but `eoc doc NAME` shows it"),
    ABSENT("latex", "it writes no documentation"),
    {"stdlib", "FOLDER", NULL,
     "Compiles the standard library in FOLDER into the prefix given with -o, as a step of\n"
     "building eoc.",
     OPTIONS_EDITION | OPTIONS_COMPILE | OPTIONS_OUTPUT, ARGUMENTS_NONE, command_stdlib},
};

const Command *command_at(size_t index) {
  return index < sizeof COMMANDS / sizeof *COMMANDS ? &COMMANDS[index] : NULL;
}

Status usage_error(const Invocation *invocation, const char *format, ...) {
  Text message = {.arena = invocation->arena};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&message, format, arguments);
  va_end(arguments);
  report_file(invocation->diagnostics, NULL, "%s", text_string(&message));
  const Command *command = invocation->command;
  report(invocation->diagnostics, SEVERITY_NOTE, (Position){0}, "see `eoc %s%s--help`",
         command ? command->name : "", command ? " " : "");
  return STATUS_USAGE;
}
