#include "toolchain/words.h"

#include "support/text.h"

static const char SPACES[] = " \t\n";
static const char PLAIN[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789%+,-./:=@_";

void words_add_list(Arena *arena, Strings *words, const char *const *list) {
  for (; *list; list++) VECTOR_PUSH(arena, *words, *list);
}

void words_extend(Arena *arena, Strings *words, Strings more) {
  for (size_t i = 0; i < more.count; i++) VECTOR_PUSH(arena, *words, more.items[i]);
}

static bool is_escape(const char *text, char quote) {
  if (text[0] != '\\' || !text[1] || quote == '\'') return false;
  return !quote || strchr("\"\\$`", text[1]);
}

/* Returns where the word ends, or NULL if a quote is left open. */
static const char *read_word(const char *text, Text *word) {
  char quote = '\0';
  for (; *text && (quote || !strchr(SPACES, *text)); text++) {
    if (*text == quote) {
      quote = '\0';
    } else if (!quote && strchr("'\"", *text)) {
      quote = *text;
    } else {
      if (is_escape(text, quote)) text++;
      text_append(word, text, 1);
    }
  }
  return quote ? NULL : text;
}

bool words_split(Arena *arena, Strings *words, const char *text) {
  for (text += strspn(text, SPACES); *text; text += strspn(text, SPACES)) {
    Text word = {.arena = arena};
    text = read_word(text, &word);
    if (!text) return false;
    VECTOR_PUSH(arena, *words, text_string(&word));
  }
  return true;
}

static void add_quoted(Text *line, const char *word) {
  if (*word && !word[strspn(word, PLAIN)]) {
    text_add(line, word);
    return;
  }
  text_add(line, "'");
  for (; *word; word++) text_add(line, *word == '\'' ? "'\\''" : (char[]){*word, '\0'});
  text_add(line, "'");
}

char *words_quote(Arena *arena, Strings words) {
  Text line = {.arena = arena};
  for (size_t i = 0; i < words.count; i++) {
    if (i) text_add(&line, " ");
    add_quoted(&line, words.items[i]);
  }
  return text_string(&line);
}

char *const *words_argv(Arena *arena, Strings words) {
  char **argv = ARENA_ARRAY(arena, char *, words.count + 1);
  for (size_t i = 0; i < words.count; i++) argv[i] = arena_strdup(arena, words.items[i]);
  return argv;
}
