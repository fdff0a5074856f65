#include "doc/article.h"

#include <stdlib.h>

#include "outline/spelling.h"
#include "xmir/names.h"

enum { WIDTH = 80, SUMMARY_MARGIN = 6 };

/* A comment is the user's text, and must not command a terminal. */
static void add_plain(Text *text, const char *words, size_t length) {
  for (size_t i = 0; i < length; i++) {
    bool is_control = (unsigned char)words[i] < ' ' || words[i] == '\x7F';
    text_append(text, is_control ? " " : words + i, 1);
  }
}

/* Fills lines with the words up to `end`. */
static void add_filled(Text *text, const char *words, const char *end, int margin) {
  for (int column = WIDTH; (words += strspn(words, " \n")) < end;) {
    const char *word = arena_strndup(text->arena, words, strcspn(words, " \n"));
    bool fits = column + 1 + spelling_width(word) <= WIDTH;
    text_printf(text, fits ? "%*s" : "\n%*s", fits ? 1 : margin, "");
    add_plain(text, word, strlen(word));
    column = (fits ? column + 1 : margin) + spelling_width(word);
    words += strlen(word);
  }
}

/* A paragraph is filled anew, unless it is indented, as an example is. */
static void add_comment(Text *text, const char *comment) {
  for (const char *end = comment; *comment; comment = end + (*end != '\0')) {
    bool is_prose = !strchr(" \n", *comment);
    end = comment + strcspn(comment, "\n");
    while (is_prose && *end && !strchr(" \n-", end[1])) end += 1 + strcspn(end + 1, "\n");
    if (is_prose) {
      add_filled(text, comment, end, 2);
      continue;
    }
    text_add(text, end > comment ? "\n  " : "\n");
    add_plain(text, comment, (size_t)(end - comment));
  }
}

static const char *end_of_sentence(const char *text) {
  for (bool is_code = false; *text; text++) {
    is_code ^= *text == '`';
    if (*text == '.' && !is_code && strchr(" \n", text[1])) return text + 1;
  }
  return text;
}

static void add_summary(Text *text, const Topic *topic, const char *title) {
  const char *comment = topic->definition->comment;
  text_printf(text, "  %s%s", title, topic->voids);
  if (comment) add_filled(text, comment, end_of_sentence(comment), SUMMARY_MARGIN);
  text_add(text, "\n");
}

static const Topic *topic_named(Topics topics, const char *name) {
  for (size_t i = 0; i < topics.count; i++)
    if (strcmp(topics.items[i].name, name) == 0) return &topics.items[i];
  return NULL;
}

static int compare_topics(const void *a, const void *b) {
  return strcmp(((const Topic *)a)->name, ((const Topic *)b)->name);
}

static void add_list(Text *text, const char *heading, Topics list) {
  if (list.count) text_printf(text, "%s%s:\n", text->length ? "\n" : "", heading);
  FOR_EACH(topic, list) add_summary(text, &topic, name_short(topic.name));
}

/* The attributes of the object, and the objects of the package, of one name. */
static void add_contents(Text *text, Topics topics, const Topic *object, const char *name,
                         const Edition *edition) {
  Arena *arena = text->arena;
  Topics attributes = {0}, members = {0};
  Text packages = {.arena = arena};
  Map listed = {.arena = arena};
  FOR_EACH(topic, topics) {
    const char *rest = name_within(topic.name, name);
    if (!rest || (!topic.is_top_level && (!object || topic.is_standard != object->is_standard)))
      continue;
    const char *first = arena_strndup(arena, rest, strcspn(rest, "."));
    bool is_deeper = strchr(rest, '.') != NULL;
    if (map_get(&listed, first) ||
        (is_deeper && topic_named(topics, name_join(arena, name, first))))
      continue;
    map_put(&listed, first, text);
    if (is_deeper) text_printf(&packages, " %s", first);
    if (!is_deeper && topic.is_top_level) VECTOR_PUSH(arena, members, topic);
    if (!is_deeper && !topic.is_top_level) VECTOR_PUSH(arena, attributes, topic);
  }
  if (members.count) qsort(members.items, members.count, sizeof(Topic), compare_topics);
  add_list(text, "Attributes", attributes);
  bool are_attributes = object && edition_has_rule(edition, RULE_MEMBERS);
  add_list(text, are_attributes ? "Members of its package, which are attributes too" : "Objects",
           members);
  if (!packages.length) return;
  text_printf(text, "%sPackages:", text->length ? "\n" : "");
  const char *names = text_string(&packages);
  add_filled(text, names, names + packages.length, 2);
  text_add(text, "\n");
}

static void add_article(Text *text, Topics topics, const Topic *topic, const Edition *edition) {
  const Definition *definition = topic->definition;
  text_printf(text, "%s%s\n", topic->name, topic->voids);
  if (definition->comment) {
    add_comment(text, definition->comment);
    text_add(text, "\n");
  }
  if (topic->is_standard)
    text_printf(text, "\n  In the standard library of EO %s.\n", edition->name);
  else
    text_printf(text, "\n  In %s:%d.\n", definition->position.source->path, definition->start.line);
  add_contents(text, topics, topic, topic->name, edition);
}

static bool ends_in(const char *full, const char *name) {
  size_t length = strlen(full), tail = strlen(name);
  return length > tail && full[length - tail - 1] == '.' && strcmp(full + length - tail, name) == 0;
}

static bool write_exact(Text *text, Topics topics, const char *name, const Edition *edition) {
  const Topic *topic = topic_named(topics, name);
  if (topic)
    add_article(text, topics, topic, edition);
  else
    add_contents(text, topics, NULL, name, edition);
  return text->length;
}

bool article_write(Text *text, Topics topics, const char *name, const Edition *edition) {
  Arena *arena = text->arena;
  bool is_home = name_within(name, "QQ") || strcmp(name, "QQ") == 0;
  if (*name == 'Q' && strchr(".", name[is_home + 1]))
    name += is_home + 1 + (name[is_home + 1] == '.');
  const char *at_home = *name ? name_join(arena, edition->home, name) : edition->home;
  if (is_home) return *edition->home && write_exact(text, topics, at_home, edition);
  bool is_found = write_exact(text, topics, name, edition);
  if (is_found && !*name && *at_home) {
    text_printf(text, "\nThe standard objects are in %s.\n", at_home);
    return write_exact(text, topics, at_home, edition);
  }
  if (is_found || write_exact(text, topics, at_home, edition)) return true;
  Topics found = {0};
  FOR_EACH(topic, topics) {
    if (ends_in(topic.name, name)) VECTOR_PUSH(arena, found, topic);
  }
  if (found.count == 1) add_article(text, topics, found.items, edition);
  if (found.count <= 1) return found.count;
  text_printf(text, "%zu things are called `%s`:\n", found.count, name);
  FOR_EACH(topic, found) add_summary(text, &topic, topic.name);
  return true;
}
