#include "eo/atoms/paths.h"

#include <string.h>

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

static bool is_network(EoSpan path, uint8_t mark) {
  return mark == '\\' && starts_with(path, mark) && starts_with(after(path, 1), mark);
}

bool eo_path_is_absolute(EoSpan path, EoSpan separator) {
  return starts_with(after(path, drive_size(path, mark_of(separator))), mark_of(separator));
}

/* A normal path in the making: a root, then names, each with a separator after it. */
typedef struct Normal {
  uint8_t *text;
  size_t root, size;
  bool is_capped; /* a `..` cannot leave the root */
  size_t fixed;   /* how many of the names still to come belong to the root: a server and a share */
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
    if (normal->fixed)
      normal->fixed--;
    else
      normal->depth += !is_up;
  }
}

EoValue eo_path_normalized(Eo *eo, EoSpan path, EoSpan separator) {
  Normal normal = {.mark = mark_of(separator), .is_capped = eo_path_is_absolute(path, separator)};
  bool has_server = is_network(path, normal.mark);
  EoValue memory = eo_bytes_reserve(eo, path.size + 1, &normal.text);
  normal.fixed = has_server ? 2 : 0;
  normal.size = normal.root = drive_size(path, normal.mark) + normal.is_capped + has_server;
  if (normal.root) memcpy(normal.text, path.data, normal.root);
  for (size_t start = normal.root, end = start; end <= path.size; end++) {
    if (end < path.size && path.data[end] != normal.mark) continue;
    add_name(&normal, (EoSpan){path.data + start, end - start});
    start = end + 1;
  }
  if (normal.size > normal.root ? path.data[path.size - 1] != normal.mark : has_server)
    normal.size--;
  return normal.size ? eo_string_part(eo, memory, 0, normal.size) : eo_string_copy(eo, ".", 1);
}

EoValue eo_path_drive(Eo *eo, EoSpan path, EoSpan separator) {
  return eo_string_copy(eo, path.data, drive_size(path, mark_of(separator)));
}

EoValue eo_path_resolved(Eo *eo, EoSpan other, EoSpan path, EoSpan separator) {
  uint8_t mark = mark_of(separator);
  other = eo_span(eo, eo_path_spelled(eo, other, separator));
  if (!other.size) return eo_string_copy(eo, path.data, path.size);
  if (drive_size(other, mark) || is_network(other, mark) || !path.size)
    return eo_string_copy(eo, other.data, other.size);
  if (starts_with(other, mark))
    return eo_bytes_append(eo, eo_bytes_copy(eo, path.data, drive_size(path, mark)), other);
  EoValue base = eo_bytes_append(eo, eo_bytes_copy(eo, path.data, path.size), separator);
  return eo_bytes_append(eo, base, other);
}

static EoSpan last_name(EoSpan path, uint8_t mark) {
  path = after(path, drive_size(path, mark));
  return after(path, past_last(path, mark));
}

EoValue eo_path_basename(Eo *eo, EoSpan path, EoSpan separator) {
  EoSpan name = last_name(path, mark_of(separator));
  return eo_string_copy(eo, name.data, name.size);
}

EoValue eo_path_extname(Eo *eo, EoSpan path, EoSpan separator) {
  EoSpan name = last_name(path, mark_of(separator));
  size_t dot = past_last(name, '.');
  EoSpan extension = after(name, dot > 1 && !is_dots(name, 2) ? dot - 1 : name.size);
  return eo_string_copy(eo, extension.data, extension.size);
}

EoValue eo_path_dirname(Eo *eo, EoSpan path, EoSpan separator) {
  uint8_t mark = mark_of(separator);
  size_t size = path.size - last_name(path, mark).size;
  if (size > drive_size(path, mark) + 1) size--; /* only the top keeps its separator */
  return size ? eo_string_copy(eo, path.data, size) : eo_string_copy(eo, ".", 1);
}
