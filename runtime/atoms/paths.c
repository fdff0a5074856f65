#include "eo/atoms/paths.h"

#include <string.h>

#include "eo/actors.h"

static uint8_t mark_of(EoSpan separator) {
  return separator.size && *separator.data == '\\' ? '\\' : '/';
}

static EoSpan after(EoSpan text, size_t count) {
  return (EoSpan){text.data + count, text.size - count};
}

/* The offset that follows the last `mark`, or 0 if there is none. */
static size_t past_last(EoSpan text, uint8_t mark) {
  while (text.size && text.data[text.size - 1] != mark) text.size--;
  return text.size;
}

static bool starts_with(EoSpan text, uint8_t mark) { return text.size && *text.data == mark; }

static size_t drive_size(EoSpan path, uint8_t mark) {
  if (mark != '\\' || path.size < 2 || path.data[1] != ':') return 0;
  uint8_t letter = path.data[0] | 0x20;
  return letter >= 'a' && letter <= 'z' ? 2 : 0;
}

EoValue eo_path_spelled(Eo *eo, EoSpan path, EoSpan separator) {
  uint8_t *text = NULL;
  EoValue spelled = eo_bytes_reserve(eo, path.size, &text);
  for (size_t i = 0; i < path.size; i++)
    text[i] = path.data[i] == '/' ? mark_of(separator) : path.data[i];
  return spelled;
}

bool eo_path_is_absolute(EoSpan path, EoSpan separator) {
  return starts_with(path, mark_of(separator)) || drive_size(path, mark_of(separator));
}

/* A normal path in the making: a root, then names, each with a separator after it. */
typedef struct Normal {
  uint8_t *text;
  size_t root, size;
  bool is_capped; /* a `..` cannot leave the root */
  size_t depth;   /* how many of the names a `..` can cancel */
  uint8_t mark;
} Normal;

static bool is_dots(EoSpan name, size_t count) {
  return name.size == count && memcmp(name.data, "..", count) == 0;
}

static void add_name(Normal *normal, EoSpan name) {
  bool is_up = is_dots(name, 2);
  if (is_up && normal->depth) {
    EoSpan names = {normal->text + normal->root, normal->size - normal->root - 1};
    normal->size = normal->root + past_last(names, normal->mark);
    normal->depth--;
  } else if (is_up ? !normal->is_capped : name.size && !is_dots(name, 1)) {
    memcpy(normal->text + normal->size, name.data, name.size);
    normal->size += name.size;
    normal->text[normal->size++] = normal->mark;
    normal->depth += !is_up;
  }
}

static EoValue normalized(Eo *eo, EoSpan path, EoSpan separator, bool drive_caps) {
  Normal normal = {.mark = mark_of(separator)};
  size_t drive = drive_size(path, normal.mark);
  if (!path.size) return eo_string_copy(eo, ".", 1);
  bool has_top = starts_with(after(path, drive), normal.mark);
  EoValue memory = eo_bytes_reserve(eo, path.size + 1, &normal.text);
  normal.size = normal.root = drive + has_top;
  normal.is_capped = has_top || (drive && drive_caps);
  memcpy(normal.text, path.data, normal.root);
  for (size_t start = normal.root, end = start; end <= path.size; end++) {
    if (end < path.size && path.data[end] != normal.mark) continue;
    add_name(&normal, (EoSpan){path.data + start, end - start});
    start = end + 1;
  }
  bool has_names = normal.size > normal.root;
  if (path.data[path.size - 1] != normal.mark) {
    normal.size -= has_names;
  } else if (!has_names && !has_top) { /* a separator alone would mean the top */
    normal.text[normal.size++] = '.';
    normal.text[normal.size++] = normal.mark;
  }
  return eo_string_part(eo, memory, 0, normal.size);
}

EoValue eo_path_normalized(Eo *eo, EoSpan path, EoSpan separator) {
  return normalized(eo, path, separator, true);
}

EoValue eo_path_simplified(Eo *eo, EoSpan path, EoSpan separator) {
  EoValue simple = normalized(eo, path, separator, false);
  return eo_data_size(simple) ? simple : eo_string_copy(eo, ".", 1);
}

EoValue eo_path_drive(Eo *eo, EoSpan path, EoSpan separator) {
  return eo_string_copy(eo, path.data, drive_size(path, mark_of(separator)));
}

EoValue eo_path_resolved(Eo *eo, EoSpan other, EoSpan path, EoSpan separator) {
  uint8_t mark = mark_of(separator);
  other = eo_span(eo, eo_path_spelled(eo, other, separator));
  if (drive_size(other, mark) || !path.size) return eo_string_copy(eo, other.data, other.size);
  if (starts_with(other, mark))
    return eo_bytes_append(eo, eo_bytes_copy(eo, path.data, drive_size(path, mark)), other);
  EoValue base = eo_bytes_append(eo, eo_bytes_copy(eo, path.data, path.size), separator);
  return eo_bytes_append(eo, base, other);
}

EoValue eo_path_joined(Eo *eo, EoValue parts, EoSpan separator) {
  EoValue path = eo_bytes_copy(eo, "", 0);
  for (size_t i = 0; i < eo_length(parts); i++) {
    eo_poll(eo);
    if (i) path = eo_bytes_append(eo, path, separator);
    path = eo_bytes_append(eo, path, eo_span_of(eo, eo_element(eo, parts, i)));
  }
  return path;
}

EoValue eo_path_basename(Eo *eo, EoSpan path, EoSpan separator) {
  EoSpan name = after(path, past_last(path, mark_of(separator)));
  return eo_string_copy(eo, name.data, name.size);
}

EoValue eo_path_extname(Eo *eo, EoSpan path, EoSpan separator) {
  EoSpan name = after(path, past_last(path, mark_of(separator)));
  size_t dot = past_last(name, '.');
  EoSpan extension = after(name, dot ? dot - 1 : name.size);
  return eo_string_copy(eo, extension.data, extension.size);
}

EoValue eo_path_suffix(Eo *eo, EoSpan path, EoSpan separator) {
  EoSpan name = after(path, past_last(path, mark_of(separator)));
  if (past_last(name, '.') == 1 || is_dots(name, 2)) name.size = 0;
  return eo_path_extname(eo, name, separator);
}

EoValue eo_path_parent(Eo *eo, EoSpan path, EoSpan separator) {
  size_t name = past_last(path, mark_of(separator));
  if (path.size && !name) return eo_string_copy(eo, ".", 1);
  return eo_string_copy(eo, path.data, name > 1 ? name - 1 : name);
}

EoValue eo_path_dirname(Eo *eo, EoSpan path, EoSpan separator) {
  size_t name = past_last(path, mark_of(separator));
  return eo_string_copy(eo, path.data, name ? name - 1 : path.size);
}
