/* Regular expressions on PCRE2. Nothing else in the runtime refers to this file, so the linker
 * takes it, and PCRE2 with it, only for a program that uses `regex`.
 *
 * An EO value cannot own compiled code, since the collector has no finalizers. So a pattern is
 * just its source, and the instance keeps the code of those that it used last. */
#include "eo/atoms/regex.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <string.h>

#include "data/builder.h"
#include "data/characters.h"
#include "eo/atoms/bytes.h"
#include "instance/instance.h"

enum { PATTERNS = 32, LONGEST_QUOTE = 200, LONGEST_REASON = 128, ESCAPE_DIGITS = 4 };
enum { KILOBYTE = 1024, SMALL_SEARCH_KB = 64 };

typedef struct Flags {
  uint32_t options;
  bool has_unix_lines, has_unicode_case, has_unknown;
} Flags;

/* Why an expression does not compile. */
typedef struct Fault {
  char reason[LONGEST_REASON];
} Fault;

typedef struct Pattern {
  EoValue expression;
  pcre2_code *code;
  pcre2_match_data *match;
  bool merges_i;
  uint64_t used_at;
} Pattern;

typedef struct Patterns {
  Pattern entries[PATTERNS];
  uint64_t clock;
  pcre2_match_context *context;
  EoValue text, merged_text; /* the last argument and result of merge_i on a subject */
} Patterns;

static void forget(Pattern *pattern) {
  pcre2_match_data_free(pattern->match);
  pcre2_code_free(pattern->code);
  *pattern = (Pattern){0};
}

static void mark_patterns(Eo *eo, void *state) {
  const Patterns *patterns = state;
  for (size_t i = 0; i < PATTERNS; i++) eo_mark(eo, patterns->entries[i].expression);
  eo_mark(eo, patterns->text);
  eo_mark(eo, patterns->merged_text);
}

static void close_patterns(Eo *eo, void *state) {
  (void)eo;
  Patterns *patterns = state;
  for (size_t i = 0; i < PATTERNS; i++) forget(&patterns->entries[i]);
  pcre2_match_context_free(patterns->context);
}

static const EoState patterns_key = {sizeof(Patterns), mark_patterns, close_patterns};

static _Noreturn void reject(Eo *eo, EoSpan expression, const char *reason) {
  EoSpan quote = {expression.data,
                  expression.size < LONGEST_QUOTE ? expression.size : LONGEST_QUOTE};
  eo_fail(eo, "regular expression \"%.*s\": %s", (int)eo_utf8_measure(quote).size,
          (const char *)quote.data, reason);
}

static Fault fault_of(int code) {
  Fault fault = {0};
  pcre2_get_error_message(code, (PCRE2_UCHAR *)fault.reason, sizeof fault.reason);
  return fault;
}

/* The letters are Java's. */
static Flags read_flags(EoSpan expression, size_t offset) {
  Flags flags = {.options = PCRE2_UTF | PCRE2_NEVER_BACKSLASH_C};
  for (; offset < expression.size; offset++) {
    switch (expression.data[offset]) {
    case 'i': flags.options |= PCRE2_CASELESS; break;
    case 'm': flags.options |= PCRE2_MULTILINE; break;
    case 's': flags.options |= PCRE2_DOTALL; break;
    case 'x': flags.options |= PCRE2_EXTENDED; break;
    case 'U': flags.options |= PCRE2_UCP; /* fall through */
    case 'u': flags.has_unicode_case = true; break;
    case 'd': flags.has_unix_lines = true; break;
    default: flags.has_unknown = true;
    }
  }
  return flags;
}

/* Java's Unicode case takes the Turkish ı and İ for the letter i, and PCRE2's does not. Replacing
 * them in both the pattern and the subject does the same, and moves no character's position. */
static EoValue merge_i(Eo *eo, EoSpan text) {
  EoBuilder merged;
  eo_builder_open(&merged, eo);
  for (size_t i = 0; i < text.size; i++) {
    bool is_turkish = text.data[i] == 0xC4 && (text.data[i + 1] | 1) == 0xB1;
    eo_builder_put(&merged, is_turkish ? 'i' : text.data[i]);
    i += is_turkish;
  }
  return eo_builder_string(&merged);
}

static bool has_at(EoSpan source, size_t offset, const char *text) {
  return source.size - offset >= strlen(text) &&
         memcmp(source.data + offset, text, strlen(text)) == 0;
}

/* The size of the piece at an offset that has no anchor inside: a quotation, an escape, the start
 * of a class, a named class, or one byte. */
static size_t piece_size(EoSpan source, size_t offset, bool is_in_class) {
  size_t end = offset + 1;
  const char *closing = NULL;
  if (has_at(source, offset, "\\Q")) closing = "\\E";
  if (is_in_class && has_at(source, offset, "[:")) closing = "]";
  if (closing) {
    while (end < source.size && !has_at(source, end, closing)) end++;
    return (end < source.size ? end + strlen(closing) : end) - offset;
  }
  if (source.data[offset] == '\\') return end < source.size ? 2 : 1;
  if (is_in_class || source.data[offset] != '[') return 1;
  end += has_at(source, end, "^");
  return end + has_at(source, end, "]") - offset;
}

/* Spells in PCRE2's way Java's escape of a character, a `u` and four digits, and its end of a line,
 * which is never between CR and LF. */
static EoValue respell(Eo *eo, EoSpan source, Flags flags) {
  static const char LINE_END[] = "(?:(?!(?<=\\r)\\n)";
  EoBuilder result;
  eo_builder_open(&result, eo);
  bool is_in_class = false;
  for (size_t at = 0, size = 0; at < source.size; at += size) {
    size = piece_size(source, at, is_in_class);
    bool is_end = has_at(source, at, "$") || has_at(source, at, "\\Z");
    if (has_at(source, at, "\\u") && source.size - at >= 2 + ESCAPE_DIGITS) {
      eo_builder_add(&result, "\\x{", strlen("\\x{"));
      eo_builder_add(&result, source.data + at + 2, ESCAPE_DIGITS);
      eo_builder_put(&result, '}');
      size += ESCAPE_DIGITS;
    } else if (is_end && !is_in_class && !flags.has_unix_lines) {
      eo_builder_add(&result, LINE_END, strlen(LINE_END));
      eo_builder_add(&result, source.data + at, size);
      eo_builder_put(&result, ')');
    } else {
      eo_builder_add(&result, source.data + at, size);
    }
    is_in_class = is_in_class ? source.data[at] != ']' : source.data[at] == '[';
  }
  return eo_builder_string(&result);
}

/* PCRE2 recurses over nested groups, by more than the stack has in reserve. */
static int lacks_stack(uint32_t depth, void *eo) {
  return depth && (uintptr_t)__builtin_frame_address(0) < ((const Eo *)eo)->floor;
}

static pcre2_code *compile_source(Eo *eo, EoSpan source, Flags flags, Fault *fault) {
  pcre2_compile_context *context = pcre2_compile_context_create(NULL);
  if (!context) eo_fail_for_memory(eo);
  pcre2_set_newline(context, flags.has_unix_lines ? PCRE2_NEWLINE_LF : PCRE2_NEWLINE_ANYCRLF);
  pcre2_set_compile_recursion_guard(context, lacks_stack, eo);
  int error = 0;
  PCRE2_SIZE place = 0;
  pcre2_code *code =
      pcre2_compile(source.data, source.size, flags.options, &error, &place, context);
  pcre2_compile_context_free(context);
  if (!code && error == PCRE2_ERROR_HEAP_FAILED) eo_fail_for_memory(eo);
  if (!code && error == PCRE2_ERROR_PARENTHESES_STACK_CHECK) eo_fail_for_stack(eo);
  if (!code) *fault = fault_of(error);
  return code;
}

/* The result has no code if there is a fault. */
static Pattern compile(Eo *eo, EoValue expression, Fault *fault) {
  EoSpan whole = eo_span(eo, expression);
  eo_utf8_length(eo, whole);
  size_t end = whole.size;
  while (end && whole.data[end - 1] != '/') end--;
  if (end < 2 || whole.data[0] != '/') {
    *fault = (Fault){"it must stand between two slashes"};
    return (Pattern){0};
  }
  Flags flags = read_flags(whole, end);
  if (flags.has_unknown) {
    *fault = (Fault){"only the flags i, m, s, x, d, u and U may follow the last /"};
    return (Pattern){0};
  }
  Pattern pattern = {.expression = expression,
                     .merges_i = flags.has_unicode_case && flags.options & PCRE2_CASELESS};
  EoSpan source = eo_span(eo, respell(eo, (EoSpan){whole.data + 1, end - 2}, flags));
  if (pattern.merges_i) source = eo_span(eo, merge_i(eo, source));
  pattern.code = compile_source(eo, source, flags, fault);
  if (!pattern.code) return pattern;
  pattern.match = pcre2_match_data_create_from_pattern(pattern.code, NULL);
  if (!pattern.match) {
    forget(&pattern);
    eo_fail_for_memory(eo);
  }
  return pattern;
}

/* NULL if there is a fault. */
static const Pattern *look_up(Eo *eo, Patterns *patterns, EoValue expression, Fault *fault) {
  Pattern *oldest = patterns->entries;
  for (Pattern *entry = patterns->entries; entry < patterns->entries + PATTERNS; entry++) {
    if (entry->code && eo_bytes_equal(entry->expression, expression)) {
      entry->used_at = ++patterns->clock;
      return entry;
    }
    if (entry->used_at < oldest->used_at) oldest = entry;
  }
  Pattern pattern = compile(eo, expression, fault);
  if (!pattern.code) return NULL;
  pattern.used_at = ++patterns->clock;
  forget(oldest);
  *oldest = pattern;
  return oldest;
}

static const Pattern *pattern_of(Eo *eo, Patterns *patterns, EoValue expression) {
  Fault fault;
  const Pattern *pattern = look_up(eo, patterns, expression, &fault);
  if (!pattern) reject(eo, eo_span(eo, expression), fault.reason);
  return pattern;
}

EoValue eo_regex_fault(Eo *eo, EoValue expression) {
  Fault fault = {0};
  look_up(eo, eo_state(eo, &patterns_key), expression, &fault);
  return eo_string_copy(eo, fault.reason, strlen(fault.reason));
}

/* What PCRE2 searches and how, and one place in it whose position is known. */
typedef struct Subject {
  EoSpan bytes;
  size_t offset, position;
  uint32_t options;
} Subject;

static size_t position_at(Subject subject, size_t offset) {
  size_t position = subject.position;
  for (size_t i = subject.offset; i < offset; i++)
    position += !eo_continues_character(subject.bytes.data[i]);
  for (size_t i = offset; i < subject.offset; i++)
    position -= !eo_continues_character(subject.bytes.data[i]);
  return position;
}

static EoValue describe_match(Eo *eo, const Pattern *pattern, Subject subject, EoValue text) {
  const PCRE2_SIZE *bounds = pcre2_get_ovector_pointer(pattern->match);
  subject.position = position_at(subject, bounds[0]);
  subject.offset = bounds[0];
  EoValue groups = EO_VALUE(&eo_empty_tuple);
  for (size_t i = 0; i < pcre2_get_ovector_count(pattern->match); i++) {
    bool is_set = bounds[2 * i] < bounds[2 * i + 1];
    size_t from = is_set ? position_at(subject, bounds[2 * i]) : 0;
    size_t to = is_set ? position_at(subject, bounds[2 * i + 1]) : 0;
    groups = eo_tuple_append(eo, groups, eo_character_range(eo, text, from, to - from));
  }
  const EoValue parts[] = {eo_box((double)subject.position),
                           eo_box((double)position_at(subject, bounds[1])), groups};
  return eo_tuple_new(eo, sizeof parts / sizeof *parts, parts);
}

static EoValue merged_subject(Eo *eo, Patterns *patterns, EoValue text) {
  if (patterns->text != text) {
    patterns->merged_text = merge_i(eo, eo_span(eo, text));
    patterns->text = text;
  }
  return patterns->merged_text;
}

/* Left alone, PCRE2 takes up to 20 GB to backtrack in, whatever the limit on the heap. */
static uint32_t kilobytes_left(const EoHeap *heap) {
  size_t left = heap->limit > heap->size ? (heap->limit - heap->size) / KILOBYTE : 0;
  return left < UINT32_MAX ? (uint32_t)left : UINT32_MAX;
}

static int search_within(uint32_t kilobytes, pcre2_match_context *context, const Pattern *pattern,
                         Subject subject, pcre2_match_data *match) {
  pcre2_set_heap_limit(context, kilobytes);
  return pcre2_match(pattern->code, subject.bytes.data, subject.bytes.size, subject.offset,
                     PCRE2_NO_UTF_CHECK | subject.options, match, context);
}

/* Match data keeps all the memory that a search has taken, so a large search has its own. */
static int search_at_length(Eo *eo, pcre2_match_context *context, const Pattern *pattern,
                            Subject subject) {
  pcre2_match_data *own = pcre2_match_data_create_from_pattern(pattern->code, NULL);
  if (!own) return PCRE2_ERROR_NOMEMORY;
  eo_pages_release(eo, SIZE_MAX);
  int result = search_within(kilobytes_left(eo_heap(eo)), context, pattern, subject, own);
  if (result > 0)
    memcpy(pcre2_get_ovector_pointer(pattern->match), pcre2_get_ovector_pointer(own),
           2 * sizeof(PCRE2_SIZE) * pcre2_get_ovector_count(own));
  pcre2_match_data_free(own);
  return result;
}

/* Leaves the bounds in the pattern's match data. A small search gets its room even in a heap that
 * has reached its limit, which may be mostly free. */
static int search(Eo *eo, Patterns *patterns, const Pattern *pattern, Subject subject) {
  if (!patterns->context) patterns->context = pcre2_match_context_create(NULL);
  if (!patterns->context) eo_fail_for_memory(eo);
  int result = search_within(SMALL_SEARCH_KB, patterns->context, pattern, subject, pattern->match);
  if (result == PCRE2_ERROR_HEAPLIMIT)
    result = search_at_length(eo, patterns->context, pattern, subject);
  if (result == PCRE2_ERROR_NOMEMORY || result == PCRE2_ERROR_HEAPLIMIT) eo_fail_for_memory(eo);
  return result;
}

EoValue eo_regex_find(Eo *eo, EoValue expression, EoValue text, double start, bool is_whole) {
  Patterns *patterns = eo_state(eo, &patterns_key);
  const Pattern *pattern = pattern_of(eo, patterns, expression);
  if (!(start >= 0)) eo_fail(eo, "cannot search a text from position %.15g", start);
  if (start > (double)eo_character_count(eo, text)) return EO_VALUE(&eo_empty_tuple);
  EoValue searched = pattern->merges_i ? merged_subject(eo, patterns, text) : text;
  Subject subject = {eo_span(eo, searched), eo_character_offset(eo, searched, (size_t)start),
                     (size_t)start, is_whole ? PCRE2_ANCHORED | PCRE2_ENDANCHORED : 0};
  int result = search(eo, patterns, pattern, subject);
  if (result == PCRE2_ERROR_NOMATCH) return EO_VALUE(&eo_empty_tuple);
  if (result < 0) {
    Fault fault = fault_of(result);
    reject(eo, eo_span(eo, expression), fault.reason);
  }
  return describe_match(eo, pattern, subject, text);
}
