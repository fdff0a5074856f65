#include "source/reader.h"

#include <errno.h>

#include "source/utf8.h"
#include "support/files.h"

/* UTF-8 has no such byte, so it stands for a broken UTF-16 character until that is reported. */
static const char NOT_A_CHARACTER[] = "\xFF";

typedef enum Encoding { UTF8, UTF16_LITTLE, UTF16_BIG } Encoding;

static const struct {
  const char *bytes;
  Encoding encoding;
} MARKS[] = {{"\xEF\xBB\xBF", UTF8}, {"\xFF\xFE", UTF16_LITTLE}, {"\xFE\xFF", UTF16_BIG}};

/* Steps over a byte-order mark. Without one, the zero half of a first ASCII character tells. */
static Encoding detect_encoding(const char **bytes, size_t *size) {
  for (size_t i = 0; i < sizeof MARKS / sizeof *MARKS; i++) {
    size_t length = strlen(MARKS[i].bytes);
    if (*size >= length && memcmp(*bytes, MARKS[i].bytes, length) == 0) {
      *bytes += length;
      *size -= length;
      return MARKS[i].encoding;
    }
  }
  if (*size < 2 || *size % 2 || !(*bytes)[0] == !(*bytes)[1]) return UTF8;
  return (*bytes)[0] ? UTF16_LITTLE : UTF16_BIG;
}

static uint32_t utf16_unit(const char *bytes, Encoding encoding) {
  uint32_t first = (unsigned char)bytes[0];
  uint32_t second = (unsigned char)bytes[1];
  return encoding == UTF16_BIG ? first << 8 | second : second << 8 | first;
}

static void append_utf16(Text *text, const char *bytes, size_t size, Encoding encoding) {
  for (size_t i = 0; i + 2 <= size; i += 2) {
    uint32_t unit = utf16_unit(bytes + i, encoding);
    uint32_t next = i + 4 <= size ? utf16_unit(bytes + i + 2, encoding) : 0;
    if ((unit & 0xF800) != 0xD800) {
      utf8_append(text, unit);
    } else if (unit < 0xDC00 && (next & 0xFC00) == 0xDC00) {
      utf8_append(text, 0x10000 + ((unit & 0x3FF) << 10 | (next & 0x3FF)));
      i += 2;
    } else {
      text_add(text, NOT_A_CHARACTER);
    }
  }
  if (size % 2) text_add(text, NOT_A_CHARACTER);
}

static void normalize_lines(Text *text) {
  char *data = text_string(text);
  size_t kept = 0;
  for (size_t i = strncmp(data, "#!", 2) == 0 ? strcspn(data, "\r\n") : 0; i < text->length; i++) {
    if (data[i] != '\r') {
      data[kept++] = data[i];
    } else if (data[i + 1] != '\n') {
      data[kept++] = '\n';
    }
  }
  text->length = kept;
}

static bool check_characters(const Source *source, Encoding encoding, Diagnostics *diagnostics) {
  size_t i = 0;
  while (i < source->length && source->text[i]) {
    uint32_t character = 0;
    size_t size = utf8_decode(source->text + i, source->length - i, &character);
    if (!size) break;
    i += size;
  }
  if (i == source->length) return true;
  Position position = source_position(source, i);
  if (!source->text[i]) {
    report(diagnostics, SEVERITY_ERROR, position, "a NUL byte: this is not a text file");
  } else if (encoding != UTF8) {
    report(diagnostics, SEVERITY_ERROR, position, "invalid UTF-16: half of a character");
  } else {
    report(diagnostics, SEVERITY_ERROR, position,
           "byte 0x%02X is not valid UTF-8; if the file is in a legacy code page, save it as UTF-8",
           (unsigned char)source->text[i]);
  }
  return false;
}

const Source *source_decode(const char *path, const char *bytes, size_t size,
                            Diagnostics *diagnostics) {
  Text text = {.arena = diagnostics->arena};
  Encoding encoding = detect_encoding(&bytes, &size);
  if (encoding == UTF8) {
    text_append(&text, bytes, size);
  } else {
    append_utf16(&text, bytes, size, encoding);
  }
  normalize_lines(&text);
  Source *source = ARENA_NEW(diagnostics->arena, Source);
  *source = (Source){path, text_string(&text), text.length};
  return check_characters(source, encoding, diagnostics) ? source : NULL;
}

static void append_unit(Text *bytes, uint32_t unit, Encoding encoding) {
  char high = (char)(unit >> 8), low = (char)(unit & 0xFF);
  text_append(bytes, encoding == UTF16_BIG ? (char[]){high, low} : (char[]){low, high}, 2);
}

static void append_encoded(Text *bytes, const char *text, size_t length, Encoding encoding) {
  if (encoding == UTF8) text_append(bytes, text, length);
  for (size_t i = 0; encoding != UTF8 && i < length;) {
    uint32_t character = 0xFFFD;
    size_t size = utf8_decode(text + i, length - i, &character);
    i += size ? size : 1;
    if (character > 0xFFFF) append_unit(bytes, 0xD800 + ((character - 0x10000) >> 10), encoding);
    append_unit(bytes, character > 0xFFFF ? 0xDC00 + (character & 0x3FF) : character, encoding);
  }
}

Text source_encode_like(const Text *saved, const char *text, Arena *arena) {
  const char *body = saved->data;
  size_t size = saved->length;
  Encoding encoding = detect_encoding(&body, &size);
  Text bytes = {.arena = arena}, old = {.arena = arena};
  text_append(&bytes, saved->data, saved->length - size);
  if (encoding == UTF8) {
    text_append(&old, body, size);
  } else {
    append_utf16(&old, body, size, encoding);
  }
  const char *first = text_string(&old);
  size_t width = 0;
  while (width < old.length && first[width] != '\r' && first[width] != '\n') width++;
  const char *end = first[width] != '\r' ? "\n" : first[width + 1] == '\n' ? "\r\n" : "\r";
  if (strncmp(first, "#!", 2) == 0) append_encoded(&bytes, first, width, encoding);
  while (*text) {
    size_t length = strcspn(text, "\n");
    append_encoded(&bytes, text, length, encoding);
    if (text[length]) append_encoded(&bytes, end, strlen(end), encoding);
    text += length + (text[length] != '\0');
  }
  return bytes;
}

static const Draft *drafts;

const Draft *source_use_drafts(const Draft *first) {
  const Draft *earlier = drafts;
  drafts = first;
  return earlier;
}

/* The loader may reach a file by another path than the editor did. */
static const Draft *find_draft(const char *path, Arena *arena) {
  const char *identity = drafts ? file_identity(arena, path) : NULL;
  for (const Draft *draft = drafts; draft; draft = draft->next) {
    if (strcmp(draft->path, path) == 0) return draft;
    const char *other = identity ? file_identity(arena, draft->path) : NULL;
    if (other && strcmp(other, identity) == 0) return draft;
  }
  return NULL;
}

bool source_read_bytes(const char *path, Text *bytes, Diagnostics *diagnostics) {
  const Draft *draft = find_draft(path, bytes->arena);
  if (draft) text_append(bytes, draft->text, draft->length);
  if (draft || file_read(path, (size_t)SOURCE_LIMIT_MB << 20, bytes)) return true;
  if (errno == EFBIG) {
    report_file(diagnostics, path, "the file is larger than the limit of %d MB", SOURCE_LIMIT_MB);
  } else {
    report_errno(diagnostics, path, "read the file");
  }
  return false;
}

const Source *source_read(const char *path, Diagnostics *diagnostics) {
  Arena scratch = {0};
  Text bytes = {.arena = &scratch};
  const Source *source = NULL;
  if (source_read_bytes(path, &bytes, diagnostics))
    source = source_decode(path, text_string(&bytes), bytes.length, diagnostics);
  arena_free(&scratch);
  return source;
}
