/* A string holds only its bytes, so finding a character means walking to it. To keep a loop over
 * a long string linear, an instance keeps a survey of each of the last few: its length and, if it
 * is not ASCII, milestones to walk from. A survey keeps its string alive, which is what makes the
 * address of the bytes a safe key. A string that is all ASCII needs none: it gets a layout that
 * says so. */
#include "data/characters.h"

#include <string.h>

#include "eo/atoms/string.h"
#include "instance/instance.h"

enum {
  SHORT = 64,  /* a string of this many bytes is walked anew each time */
  NEAR = 256,  /* this many characters from either end are reached without milestones */
  STRIDE = 32, /* characters from one milestone to the next */
  SURVEYS = 8,
};

typedef struct Survey {
  EoValue data;
  EoSpan bytes;
  EoMeasure valid;
  EoValue milestones;   /* bytes that hold offsets, or 0 until they are needed */
  size_t index, offset; /* of the character that was last looked for */
  uint64_t used_at;
} Survey;

typedef struct Surveys {
  Survey entries[SURVEYS];
  uint64_t clock;
} Surveys;

const EoLayout eo_static_ascii_layout = {EO_KIND_STRING, EO_STATIC | EO_ASCII, 0};

static void note_ascii(EoValue data) {
  static const EoLayout bytes = {EO_KIND_BYTES, EO_ASCII, 0};
  static const EoLayout string = {EO_KIND_STRING, EO_ASCII, 0};
  if (eo_is_number(data) || eo_object(data)->layout->traits) return;
  eo_object(data)->layout = eo_has_kind(data, EO_KIND_BYTES) ? &bytes : &string;
}

static void mark_surveys(Eo *eo, void *state) {
  const Surveys *surveys = state;
  for (size_t i = 0; i < SURVEYS; i++) {
    eo_mark(eo, surveys->entries[i].data);
    eo_mark(eo, surveys->entries[i].milestones);
  }
}

static const EoState surveys_key = {sizeof(Surveys), mark_surveys, NULL};

/* The size of the multi-byte character at `at`, or 0 if it is malformed. The range of its second
 * byte rules out overlong forms, surrogates and whatever is above U+10FFFF. */
static size_t sequence_size(const uint8_t *at, size_t left) {
  size_t size = at[0] >= 0xF0 ? 4 : at[0] >= 0xE0 ? 3 : 2;
  if (at[0] < 0xC2 || at[0] > 0xF4 || size > left) return 0;
  uint8_t least = at[0] == 0xE0 ? 0xA0 : at[0] == 0xF0 ? 0x90 : 0x80;
  uint8_t most = at[0] == 0xED ? 0x9F : at[0] == 0xF4 ? 0x8F : 0xBF;
  if (at[1] < least || at[1] > most) return 0;
  for (size_t i = 2; i < size; i++)
    if (!eo_continues_character(at[i])) return 0;
  return size;
}

static bool is_ascii_word(const uint8_t *at) {
  uint64_t word;
  memcpy(&word, at, sizeof word);
  return !(word & UINT64_C(0x8080808080808080));
}

EoMeasure eo_utf8_measure(EoSpan bytes) {
  size_t offset = 0;
  size_t continuations = 0;
  while (offset < bytes.size) {
    const uint8_t *at = bytes.data + offset;
    size_t left = bytes.size - offset;
    if (*at < 0x80) {
      offset += left >= sizeof(uint64_t) && is_ascii_word(at) ? sizeof(uint64_t) : 1;
      continue;
    }
    size_t size = sequence_size(at, left);
    if (!size) break;
    offset += size;
    continuations += size - 1;
  }
  return (EoMeasure){offset, offset - continuations};
}

_Noreturn void eo_fail_for_utf8(Eo *eo, EoSpan bytes, size_t offset) {
  eo_fail(eo, "invalid UTF-8: no character starts with the byte %02X at offset %zu",
          bytes.data[offset], offset);
}

size_t eo_utf8_skip(EoSpan bytes, size_t offset, size_t count) {
  for (; count; count--) {
    uint8_t lead = bytes.data[offset];
    offset += 1U + (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
  }
  return offset;
}

static size_t skip_back(EoSpan bytes, size_t offset, size_t count) {
  while (count) count -= !eo_continues_character(bytes.data[--offset]);
  return offset;
}

/* The entry for long data. It replaces the least recently used one, measured as `known` says. */
static Survey *remember(Eo *eo, EoValue data, const EoMeasure *known) {
  EoSpan bytes = eo_span(eo, data);
  Surveys *surveys = eo_state(eo, &surveys_key);
  Survey *oldest = surveys->entries;
  for (Survey *entry = surveys->entries; entry < surveys->entries + SURVEYS; entry++) {
    if (entry->bytes.data == bytes.data && entry->bytes.size == bytes.size) {
      entry->used_at = ++surveys->clock;
      return entry;
    }
    if (entry->used_at < oldest->used_at) oldest = entry;
  }
  *oldest =
      (Survey){data, bytes, known ? *known : eo_utf8_measure(bytes), .used_at = ++surveys->clock};
  return oldest;
}

/* The survey of a short string, or of ASCII, goes to `scratch`. */
static Survey *survey_of(Eo *eo, EoValue data, Survey *scratch) {
  EoSpan bytes = eo_span(eo, data);
  Survey *survey = scratch;
  if (eo_is_known_ascii(data))
    *scratch = (Survey){.data = data, .bytes = bytes, .valid = {bytes.size, bytes.size}};
  else if (bytes.size <= SHORT)
    *scratch = (Survey){.data = data, .bytes = bytes, .valid = eo_utf8_measure(bytes)};
  else
    survey = remember(eo, data, NULL);
  if (survey->valid.length == bytes.size) note_ascii(data);
  return survey;
}

static void set_milestones(Eo *eo, Survey *survey) {
  size_t count = survey->valid.length / STRIDE;
  uint8_t *table = NULL;
  survey->milestones = eo_bytes_reserve(eo, count * sizeof(size_t), &table);
  for (size_t i = 0, offset = 0; i < count; i++) {
    memcpy(table + i * sizeof offset, &offset, sizeof offset);
    offset = eo_utf8_skip(survey->bytes, offset, STRIDE);
  }
}

static size_t walk_to(Eo *eo, Survey *survey, size_t index) {
  EoMeasure valid = survey->valid;
  if (index - survey->index <= STRIDE)
    return eo_utf8_skip(survey->bytes, survey->offset, index - survey->index);
  if (survey->index - index <= STRIDE)
    return skip_back(survey->bytes, survey->offset, survey->index - index);
  if (index <= NEAR) return eo_utf8_skip(survey->bytes, 0, index);
  if (valid.length - index <= NEAR)
    return skip_back(survey->bytes, valid.size, valid.length - index);
  if (!survey->milestones) set_milestones(eo, survey);
  size_t offset = 0;
  memcpy(&offset, eo_span(eo, survey->milestones).data + index / STRIDE * sizeof offset,
         sizeof offset);
  return eo_utf8_skip(survey->bytes, offset, index % STRIDE);
}

static size_t locate(Eo *eo, Survey *survey, size_t index) {
  if (survey->valid.size == survey->valid.length) return index;
  survey->offset = walk_to(eo, survey, index);
  survey->index = index;
  return survey->offset;
}

static void require_valid(Eo *eo, const Survey *survey) {
  if (survey->valid.size < survey->bytes.size)
    eo_fail_for_utf8(eo, survey->bytes, survey->valid.size);
}

static void require_length(Eo *eo, const Survey *survey, size_t length) {
  if (length <= survey->valid.length) return;
  require_valid(eo, survey);
  eo_fail(eo, "position %zu is past the end of a string of length %zu", length,
          survey->valid.length);
}

EoMeasure eo_character_measure(Eo *eo, EoValue data) {
  Survey scratch;
  return survey_of(eo, data, &scratch)->valid;
}

size_t eo_character_count(Eo *eo, EoValue data) {
  Survey scratch;
  const Survey *survey = survey_of(eo, data, &scratch);
  require_valid(eo, survey);
  return survey->valid.length;
}

size_t eo_character_offset(Eo *eo, EoValue data, size_t index) {
  Survey scratch;
  Survey *survey = survey_of(eo, data, &scratch);
  require_length(eo, survey, index);
  return locate(eo, survey, index);
}

EoValue eo_character_range(Eo *eo, EoValue data, size_t start, size_t count) {
  if (eo_is_known_ascii(data) && start + count <= eo_data_size(data)) {
    EoValue part = eo_string_part(eo, data, start, count);
    note_ascii(part);
    return part;
  }
  Survey scratch;
  Survey *survey = survey_of(eo, data, &scratch);
  require_length(eo, survey, start + count);
  size_t from = locate(eo, survey, start);
  size_t to =
      count < STRIDE ? eo_utf8_skip(survey->bytes, from, count) : locate(eo, survey, start + count);
  EoValue range = eo_string_part(eo, data, from, to - from);
  /* A recursion on the rest of a string is about to ask for this one's length. */
  if (to - from > SHORT) remember(eo, range, &(EoMeasure){to - from, count});
  return range;
}
