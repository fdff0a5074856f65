#include "driver/help.h"

#include "driver/options.h"

enum { SUMMARY_COLUMN = 22 };

static void print_option(const Option *option, FILE *stream) {
  int width = fprintf(stream, "  %s", option->letter ? option->letter : "    ");
  if (option->word) width += fprintf(stream, "%s%s", option->letter ? ", " : "", option->word);
  if (option->value) width += fprintf(stream, " %s", option->value);
  fprintf(stream, "%*s%s\n", width < SUMMARY_COLUMN ? SUMMARY_COLUMN - width : 1, "",
          option->summary);
}

static void print_overview(FILE *stream) {
  fputs(
      "Usage: eoc COMMAND [OPTIONS] ...\n\nCompiles EO programs to native executables.\n\n"
      "Commands:\n",
      stream);
  for (size_t i = 0; command_at(i); i++) {
    const Command *command = command_at(i);
    if (command->summary) fprintf(stream, "  %-12s%s\n", command->name, command->summary);
  }
  fputs("\n`eoc COMMAND --help` describes a command.\n", stream);
}

void help_print(const Command *command, FILE *stream) {
  if (command) {
    fprintf(stream, "Usage: eoc %s [OPTIONS]%s%s\n\n", command->name, *command->synopsis ? " " : "",
            command->synopsis);
    if (command->summary) fprintf(stream, "%s.\n\n", command->summary);
    fprintf(stream, "%s\n", command->details);
  } else {
    print_overview(stream);
  }
  fputs("\nOptions:\n", stream);
  for (size_t i = 0; option_at(i); i++)
    if (option_at(i)->summary && option_applies(option_at(i), command))
      print_option(option_at(i), stream);
}

void help_print_version(FILE *stream) {
  fputs("eoc " EOC_VERSION "\nEditions of EO:", stream);
  for (size_t i = 0; edition_at(i); i++) fprintf(stream, " %s", edition_at(i)->name);
  fputs("\n", stream);
}
