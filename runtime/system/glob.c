/* The pattern is read once, from left to right, keeping the set of the offsets in the path that
 * its part so far can reach. Nothing is tried twice, so no pattern takes exponential time. */
#include "system/glob.h"

#include <string.h>

#include "data/builder.h"

typedef struct Matcher {
  Eo *eo;
  const char *pattern;
  EoSpan rest; /* of the pattern */
  EoSpan path;
} Matcher;

/* A flag for each offset in the path, its end included. */
typedef uint8_t *Offsets;

/* Takes the first character of a text. Its UTF-8 bytes, left-aligned, order like code points. */
static uint32_t take_character(EoSpan *text) {
  uint32_t character = (uint32_t)text->data[0] << 24;
  size_t size = 1;
  for (; size < 4 && size < text->size && (text->data[size] & 0xC0) == 0x80; size++)
    character |= (uint32_t)text->data[size] << (24 - 8 * size);
  *text = (EoSpan){text->data + size, text->size - size};
  return character;
}

static bool skip(EoSpan *text, char mark) {
  if (!text->size || *text->data != (uint8_t)mark) return false;
  *text = (EoSpan){text->data + 1, text->size - 1};
  return true;
}

static _Noreturn void refuse(const Matcher *matcher, const char *fault) {
  eo_fail(matcher->eo, "the glob `%s` %s", matcher->pattern, fault);
}

static Offsets no_offsets(const Matcher *matcher) {
  return eo_scratch(matcher->eo, matcher->path.size + 1, 1);
}

/* The characters and ranges that one character of the path must be among, or not be. */
typedef struct Class {
  EoSpan members;
  bool is_negated, takes_slash;
} Class;

static bool is_member(EoSpan members, uint32_t character) {
  while (members.size) {
    uint32_t low = take_character(&members);
    uint32_t high = members.size > 1 && skip(&members, '-') ? take_character(&members) : low;
    if (low <= character && character <= high) return true;
  }
  return false;
}

static Class read_class(Matcher *matcher) {
  EoSpan *rest = &matcher->rest;
  if (skip(rest, '?')) return (Class){.is_negated = true};
  if (skip(rest, '[')) {
    bool is_negated = skip(rest, '!');
    const uint8_t *end = memchr(rest->data, ']', rest->size);
    if (!end || end == rest->data) refuse(matcher, "has a `[` that is empty or not closed");
    EoSpan members = {rest->data, (size_t)(end - rest->data)};
    *rest = (EoSpan){end + 1, rest->size - members.size - 1};
    return (Class){members, is_negated, false};
  }
  if (skip(rest, '\\') && !rest->size) refuse(matcher, "ends with a backslash");
  const uint8_t *start = rest->data;
  take_character(rest);
  return (Class){{start, (size_t)(rest->data - start)}, false, true};
}

/* Offsets only move forward, so going backward lets the set be changed in place. */
static void pass_character(const Matcher *matcher, Offsets reached, Class class) {
  EoSpan path = matcher->path;
  reached[path.size] = false;
  for (size_t at = path.size; at--;) {
    if (!reached[at]) continue;
    reached[at] = false;
    bool may_start = path.data[at] == '/' ? class.takes_slash : (path.data[at] & 0xC0) != 0x80;
    EoSpan rest = {path.data + at, path.size - at};
    if (may_start && is_member(class.members, take_character(&rest)) != class.is_negated)
      reached[path.size - rest.size] = true;
  }
}

static void pass_any(const Matcher *matcher, Offsets reached, bool takes_slash) {
  for (size_t at = 0; at < matcher->path.size; at++)
    if (reached[at] && (takes_slash || matcher->path.data[at] != '/')) reached[at + 1] = true;
}

/* Two stars and a slash: anything that ends in a slash or, where a name starts, nothing. */
static void pass_directories(const Matcher *matcher, Offsets reached) {
  bool is_behind = false;
  for (size_t at = 0; at <= matcher->path.size; at++) {
    is_behind |= reached[at];
    reached[at] = is_behind && (!at || matcher->path.data[at - 1] == '/');
  }
}

static void pass_item(Matcher *matcher, Offsets reached) {
  if (!skip(&matcher->rest, '*'))
    pass_character(matcher, reached, read_class(matcher));
  else if (!skip(&matcher->rest, '*'))
    pass_any(matcher, reached, false);
  else if (skip(&matcher->rest, '/'))
    pass_directories(matcher, reached);
  else
    pass_any(matcher, reached, true);
}

static void pass_choice(Matcher *matcher, Offsets reached) {
  size_t size = matcher->path.size + 1;
  Offsets before = no_offsets(matcher), branch = no_offsets(matcher);
  memcpy(before, reached, size);
  memcpy(branch, reached, size);
  memset(reached, 0, size);
  for (bool is_closed = false; !is_closed;) {
    if (!matcher->rest.size || skip(&matcher->rest, '{'))
      refuse(matcher, "has a `{` that is nested or not closed");
    is_closed = skip(&matcher->rest, '}');
    if (is_closed || skip(&matcher->rest, ',')) {
      for (size_t at = 0; at < size; at++) reached[at] |= branch[at];
      memcpy(branch, before, size);
    } else {
      pass_item(matcher, branch);
    }
  }
}

bool eo_glob_matches(Eo *eo, const char *pattern, EoSpan path) {
  Matcher matcher = {eo, pattern, {(const uint8_t *)pattern, strlen(pattern)}, path};
  Offsets reached = no_offsets(&matcher);
  reached[0] = true;
  while (matcher.rest.size) {
    if (skip(&matcher.rest, '{'))
      pass_choice(&matcher, reached);
    else
      pass_item(&matcher, reached);
  }
  return reached[path.size];
}
