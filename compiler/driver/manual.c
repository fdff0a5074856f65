/* `eoc manual`: the man page, from the tables that --help reads. */
#include "driver/options.h"
#include "source/utf8.h"

static const char OPENING[] =
    ".TH EOC 1 \"\" \"eoc " EOC_VERSION
    "\"\n"
    ".SH NAME\n"
    "eoc \\- compile EO programs to native executables and C libraries\n"
    ".SH SYNOPSIS\n"
    ".B eoc\n"
    ".I command\n"
    ".RI [ options ] \" ...\"\n"
    ".SH DESCRIPTION\n"
    "eoc translates EO to C, compiles that, and links it with the runtime libeo.\n"
    "Options may stand before or after the command.\n"
    ".SH COMMANDS\n";

static const char CLOSING[] =
    ".SH ENVIRONMENT\n"
    ".TP\n.B CC, CFLAGS, LDFLAGS, AR, NM, OBJCOPY\n"
    "The C compiler, its flags and the binary tools. CC may be several words, as in\n"
    "\\(dqccache cc\\(dq.\n"
    ".TP\n.B EO_STACK_MB, EO_HEAP_MB\n"
    "The most stack and heap that a built program may take, in megabytes.\n"
    ".TP\n.B NO_COLOR\n"
    "If set, messages have no colour.\n"
    ".SH FILES\n"
    ".TP\n.I .eoc/\n"
    "Intermediate files.\n"
    ".TP\n.I PREFIX/include/eoc/eo.h\n"
    "The C interface, and its manual.\n"
    ".TP\n.I PREFIX/share/doc/eoc/\n"
    "The guides.\n"
    ".SH EXIT STATUS\n"
    "0 on success, 1 for a fault in the input or a failure of a tool, and 2 for wrong usage.\n"
    ".SH SEE ALSO\n"
    ".BR cc (1),\n"
    ".BR pkg\\-config (1)\n";

/* troff does not read UTF-8, so other characters than ASCII go by their numbers. */
static void print_text(const char *text) {
  for (const char *at = text; *at; at++) {
    uint32_t character = 0;
    size_t size = utf8_decode(at, strlen(at), &character);
    if (size > 1) {
      printf("\\[u%04X]", (unsigned)character);
      at += size - 1;
      continue;
    }
    if ((at == text || at[-1] == '\n') && strchr(".'", *at)) fputs("\\&", stdout);
    if (*at == '-' || *at == '\\') putchar('\\');
    putchar(*at == '\\' ? 'e' : *at);
  }
}

static void print_command(Arena *arena, const Command *command) {
  fputs(".TP\n\\fB", stdout);
  print_text(arena_printf(arena, "eoc %s", command->name));
  fputs("\\fR ", stdout);
  print_text(
      arena_printf(arena, "%s\n%s.\n%s\n", command->synopsis, command->summary, command->details));
}

static void print_option(Arena *arena, const Option *option) {
  fputs(".TP\n\\fB", stdout);
  print_text(arena_printf(arena, "%s%s%s", option->letter ? option->letter : "",
                          option->letter && option->word ? ", " : "",
                          option->word ? option->word : ""));
  printf("\\fR \\fI%s\\fR\n", option->value ? option->value : "");
  print_text(arena_printf(arena, "%s.", option->summary));
  size_t listed = 0;
  for (size_t i = 0; option->group != OPTIONS_GENERAL && command_at(i); i++)
    if (command_at(i)->summary && option_applies(option, command_at(i)))
      printf("%s%s", listed++ ? ", " : "\nFor ", command_at(i)->name);
  puts(listed ? "." : "");
}

Status command_manual(const Invocation *invocation) {
  fputs(OPENING, stdout);
  for (size_t i = 0; command_at(i); i++)
    if (command_at(i)->summary) print_command(invocation->arena, command_at(i));
  puts(".SH OPTIONS");
  for (size_t i = 0; option_at(i); i++)
    if (option_at(i)->summary) print_option(invocation->arena, option_at(i));
  fputs(CLOSING, stdout);
  return STATUS_OK;
}
