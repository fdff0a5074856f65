/* `eoc completion`: a shell's completion script, from the tables that --help reads. Whatever is not
 * a command or an option is left to the shell, which offers files. */
#include "driver/options.h"
#include "support/text.h"

static const char *command_names(Arena *arena) {
  Text names = {.arena = arena};
  for (size_t i = 0; command_at(i); i++)
    if (command_at(i)->summary)
      text_printf(&names, "%s%s", names.length ? " " : "", command_at(i)->name);
  return text_string(&names);
}

static const char *option_names(Arena *arena, const Command *command) {
  Text names = {.arena = arena};
  for (size_t i = 0; option_at(i); i++) {
    const Option *option = option_at(i);
    if (option->summary && option_applies(option, command))
      text_printf(&names, "%s%s", names.length ? " " : "",
                  option->word ? option->word : option->letter);
  }
  return text_string(&names);
}

/* Sets `command` and `flags` from the list of the words so far, in bash and zsh alike. */
static void print_choice(Arena *arena, const char *words) {
  printf("  local word command='' flags='%s'\n", option_names(arena, NULL));
  printf("  for word in %s; do\n    case $word in\n", words);
  for (size_t i = 0; command_at(i); i++)
    if (command_at(i)->summary)
      printf("      %s) command=$word flags='%s'; break ;;\n", command_at(i)->name,
             option_names(arena, command_at(i)));
  puts("    esac\n  done");
}

static void print_bash(Arena *arena) {
  puts("# shellcheck shell=bash\n_eoc() {");
  print_choice(arena, "\"${COMP_WORDS[@]:1:COMP_CWORD-1}\"");
  printf(
      "  word=${COMP_WORDS[COMP_CWORD]}\n"
      "  COMPREPLY=()\n"
      "  if [[ $word == -* ]]; then\n"
      "    mapfile -t COMPREPLY < <(compgen -W \"$flags\" -- \"$word\")\n"
      "  elif [[ -z $command ]]; then\n"
      "    mapfile -t COMPREPLY < <(compgen -W '%s' -- \"$word\")\n"
      "  fi\n"
      "}\n"
      "complete -o default -F _eoc eoc\n",
      command_names(arena));
}

static void print_zsh(Arena *arena) {
  puts("#compdef eoc\n_eoc() {");
  print_choice(arena, "\"${(@)words[2,CURRENT-1]}\"");
  printf(
      "  if [[ $PREFIX == -* ]]; then\n"
      "    compadd -- ${=flags}\n"
      "  elif [[ -z $command ]]; then\n"
      "    compadd -- %s\n"
      "  else\n"
      "    _files\n"
      "  fi\n"
      "}\n"
      "_eoc \"$@\"\n",
      command_names(arena));
}

static const struct {
  const char *name;
  void (*print)(Arena *arena);
} SHELLS[] = {{"bash", print_bash}, {"zsh", print_zsh}};

Status command_completion(const Invocation *invocation) {
  for (size_t i = 0; invocation->operands.count == 1 && i < sizeof SHELLS / sizeof *SHELLS; i++) {
    if (strcmp(invocation->operands.items[0], SHELLS[i].name) != 0) continue;
    SHELLS[i].print(invocation->arena);
    return STATUS_OK;
  }
  return usage_error(invocation, "give the shell: bash or zsh");
}
