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

const Source *source_read(const char *path, Diagnostics *diagnostics) {
  Arena scratch = {0};
  Text bytes = {.arena = &scratch};
  const Source *source = NULL;
  if (file_read(path, (size_t)SOURCE_LIMIT_MB << 20, &bytes)) {
    source = source_decode(path, text_string(&bytes), bytes.length, diagnostics);
  } else if (errno == EFBIG) {
    report_file(diagnostics, path, "the file is larger than the limit of %d MB", SOURCE_LIMIT_MB);
  } else {
    report_errno(diagnostics, path, "read the file");
  }
  arena_free(&scratch);
  return source;
}
