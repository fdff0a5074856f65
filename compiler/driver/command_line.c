#include "driver/command_line.h"

#include "driver/options.h"
#include "source/suggestion.h"

typedef struct GivenOption {
  const Option *option;
  const char *spelling;
} GivenOption;

typedef struct Parser {
  Invocation *invocation;
  char *const *next;
  VECTOR(GivenOption) given;
} Parser;

static Status report_unknown_word(const Invocation *invocation, const char *kind,
                                  Suggestion suggestion) {
  if (!suggestion.best) return usage_error(invocation, "unknown %s `%s`", kind, suggestion.wanted);
  return usage_error(invocation, "unknown %s `%s`; did you mean `%s`?", kind, suggestion.wanted,
                     suggestion.best);
}

/* The spelling of the option that the word begins with, or NULL. Sets any attached value. */
static const char *match(const Option *option, const char *word, const char **value) {
  size_t length = option->word ? strlen(option->word) : 0;
  if (length && strncmp(word, option->word, length) == 0 && strchr("=", word[length])) {
    if (word[length]) *value = word + length + 1;
    return option->word;
  }
  length = option->letter ? strlen(option->letter) : 0;
  if (length && strncmp(word, option->letter, length) == 0 && (option->value || !word[length])) {
    if (word[length]) *value = word + length;
    return option->letter;
  }
  return NULL;
}

static Status apply(Parser *parser, GivenOption given, const char *value) {
  Invocation *invocation = parser->invocation;
  const Option *option = given.option;
  if (value && !option->value) return usage_error(invocation, "%s takes no value", given.spelling);
  if (option->value && !value && *parser->next) value = *parser->next++;
  if (option->value && (!value || !*value))
    return usage_error(invocation, "%s needs a value: %s %s", given.spelling, given.spelling,
                       option->value);
  VECTOR_PUSH(invocation->arena, parser->given, given);
  return option->set(invocation, option, value);
}

static Status parse_option(Parser *parser, const char *word) {
  Suggestion suggestion = {.wanted =
                               arena_strndup(parser->invocation->arena, word, strcspn(word, "="))};
  for (size_t i = 0; option_at(i); i++) {
    const Option *option = option_at(i);
    const char *value = NULL;
    const char *spelling = match(option, word, &value);
    if (spelling) return apply(parser, (GivenOption){option, spelling}, value);
    if (option->word) suggestion_offer(&suggestion, option->word);
  }
  return report_unknown_word(parser->invocation, "option", suggestion);
}

static Status parse_command(Invocation *invocation, const char *word) {
  if (strcmp(word, "help") == 0) {
    invocation->help = true;
    return STATUS_OK;
  }
  Suggestion suggestion = {.wanted = word};
  for (size_t i = 0; command_at(i); i++) {
    if (strcmp(command_at(i)->name, word) == 0) {
      invocation->command = command_at(i);
      return STATUS_OK;
    }
    if (command_at(i)->summary) suggestion_offer(&suggestion, command_at(i)->name);
  }
  if (strchr(word, '.')) suggestion.best = arena_printf(invocation->arena, "eoc run %s", word);
  return report_unknown_word(invocation, "command", suggestion);
}

static void take_rest(Parser *parser, Strings *list) {
  while (*parser->next) VECTOR_PUSH(parser->invocation->arena, *list, *parser->next++);
}

static Status parse_word(Parser *parser) {
  Invocation *invocation = parser->invocation;
  const Command *command = invocation->command;
  const char *word = *parser->next++;
  if (command && strcmp(word, "--") == 0) {
    bool for_program = command->arguments == ARGUMENTS_AFTER_DASHES;
    take_rest(parser, for_program ? &invocation->arguments : &invocation->operands);
    return STATUS_OK;
  }
  bool is_dashed = command && command->arguments == ARGUMENTS_DASHED && word[0] == '-' &&
                   strchr("0123456789", word[1]);
  if (word[0] == '-' && !is_dashed) return parse_option(parser, word);
  if (!command) return parse_command(invocation, word);
  VECTOR_PUSH(invocation->arena, invocation->operands, word);
  if (command->arguments == ARGUMENTS_AFTER_OPERAND) {
    if (*parser->next && strcmp(*parser->next, "--") == 0) parser->next++;
    take_rest(parser, &invocation->arguments);
  }
  return STATUS_OK;
}

Status command_line_parse(Invocation *invocation, char *const *words) {
  Parser parser = {.invocation = invocation, .next = words};
  while (*parser.next) {
    Status status = parse_word(&parser);
    if (status != STATUS_OK) return status;
  }
  for (size_t i = 0; invocation->command && i < parser.given.count; i++) {
    GivenOption given = parser.given.items[i];
    if (!option_applies(given.option, invocation->command))
      return usage_error(invocation, "`eoc %s` takes no %s", invocation->command->name,
                         given.spelling);
  }
  return STATUS_OK;
}
