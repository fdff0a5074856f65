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

/* Whether the name is the full one with some steps left out, as `map.with` is of `map.ctor.with`.
 */
static bool abbreviates(const char *name, const char *full) {
  if (strcmp(name_short(name), name_short(full)) != 0) return false;
  for (size_t length; name[length = strcspn(name, ".")]; name += length + 1) {
    for (; strncmp(full, name, length + 1) != 0; full = strchr(full, '.') + 1)
      if (!strchr(full, '.')) return false;
    full += length + 1;
  }
  return true;
}

static bool is_called(const Topic *topic, const char *name) {
  size_t length = strlen(topic->name), tail = strlen(name);
  return length > tail && topic->name[length - tail - 1] == '.' &&
         strcmp(topic->name + length - tail, name) == 0;
}

static bool is_short_for(const Topic *topic, const char *name) {
  return abbreviates(name, topic->name);
}

static bool starts_so(const Topic *topic, const char *name) {
  return strlen(name) > 2 && strncmp(name_short(topic->name), name, strlen(name)) == 0;
}

static bool speaks_of(const Topic *topic, const char *name) {
  const char *at = topic->definition->comment;
  for (; at && *name && (at = strchr(at, '`')); at++)
    if (strncmp(at + 1, name, strlen(name)) == 0 && strchr("` ", at[1 + strlen(name)])) return true;
  return false;
}

/* From the closest to the loosest. A single topic of the first two is shown in full. */
static const struct {
  bool (*matches)(const Topic *topic, const char *name);
  const char *heading;
} SEARCHES[] = {{is_called, NULL},
                {is_short_for, NULL},
                {starts_so, "Nothing has that name, but these start with"},
                {speaks_of, "Nothing has that name, but these speak of"}};

static bool write_similar(Text *text, Topics topics, const char *name, const Edition *edition) {
  for (size_t i = 0; i < sizeof SEARCHES / sizeof *SEARCHES; i++) {
    Topics found = {0};
    FOR_EACH(topic, topics) {
      if (SEARCHES[i].matches(&topic, name)) VECTOR_PUSH(text->arena, found, topic);
    }
    if (!found.count) continue;
    if (SEARCHES[i].heading) {
      text_printf(text, "%s `%s`:\n", SEARCHES[i].heading, name);
    } else if (found.count > 1) {
      text_printf(text, "%zu things are called `%s`:\n", found.count, name);
    } else {
      add_article(text, topics, found.items, edition);
      return true;
    }
    FOR_EACH(topic, found) add_summary(text, &topic, topic.name);
    return true;
  }
  return false;
}

static const char *const SIGNS[][2] = {
    {"T",
     "A terminated computation: an error that travels as a value. `T \"why\"` gives it a "
     "message, which ends the program if it is dataized. See `recovered`."},
    {"^", "The parent: the object that this one was taken from, or is written in."},
    {"$", "The formation that this is written in."},
    {"@", "The decoratee: it supplies the attributes that an object lacks, and its data."},
    {"*", "Makes a tuple of its arguments. See `tuple`."},
};

static bool write_sign(Text *text, const char *name) {
  for (size_t i = 0; i < sizeof SIGNS / sizeof *SIGNS; i++) {
    if (strcmp(SIGNS[i][0], name) != 0) continue;
    text_printf(text, "%s\n", name);
    add_comment(text, SIGNS[i][1]);
    text_add(text, "\n");
  }
  return text->length;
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
  return is_found || write_exact(text, topics, at_home, edition) || write_sign(text, name) ||
         write_similar(text, topics, name, edition);
}
