#define _GNU_SOURCE /* memmem */
#include <math.h>

#include "calculus/functions/call.h"
#include "source/utf8.h"

/* Goes over up to `*count` characters, and leaves there how many it did. Returns their size. */
static size_t skip_characters(const Call *call, PhiData text, size_t *count) {
  size_t offset = 0;
  size_t done = 0;
  for (uint32_t character = 0; done < *count && offset < text.size; done++) {
    size_t length = utf8_decode((const char *)text.bytes + offset, text.size - offset, &character);
    if (!length) machine_fail(call->machine, "the string is not UTF-8");
    offset += length;
  }
  *count = done;
  return offset;
}

static size_t count_characters(const Call *call, PhiData text) {
  size_t count = SIZE_MAX;
  skip_characters(call, text, &count);
  return count;
}

static Phi *string_length(const Call *call) {
  return give_number(call, (double)count_characters(call, call->a.data));
}

static Phi *string_slice(const Call *call) {
  PhiData text = call->c.data;
  size_t total = count_characters(call, text);
  size_t start = take_count(call->machine, call->a.number, total);
  size_t end = start + take_count(call->machine, call->b.number, total - start);
  size_t from = skip_characters(call, text, &start);
  PhiData part = {text.bytes + from, skip_characters(call, text, &end) - from};
  return give_string(call, part);
}

static Phi *string_place(const Call *call) {
  double length = (double)count_characters(call, call->b.data);
  double place = call->a.number < 0 ? call->a.number + length : call->a.number;
  return give_number(call, place >= 0 && place < length && place == floor(place) ? place : -1);
}

static Phi *string_character(const Call *call) {
  return string_slice(&(Call){call->machine, call->arena, call->a, {.number = 1}, call->b});
}

static Phi *holds(const Call *call) {
  double start = call->a.number;
  double length = call->b.number;
  return give_truth(call, start >= 0 && start == floor(start) && length >= 0 &&
                              length == floor(length) &&
                              start + length <= (double)count_characters(call, call->c.data));
}

static bool is_at(PhiData part, PhiData text, size_t offset) {
  return offset <= text.size && part.size <= text.size - offset &&
         data_equal(part, (PhiData){text.bytes + offset, part.size});
}

/* The offset of the first occurrence, or SIZE_MAX. */
static size_t find(PhiData part, PhiData text) {
  if (!part.size) return 0;
  const uint8_t *found = text.size ? memmem(text.bytes, text.size, part.bytes, part.size) : NULL;
  return found ? (size_t)(found - text.bytes) : SIZE_MAX;
}

static Phi *contains(const Call *call) {
  return give_truth(call, find(call->b.data, call->a.data) != SIZE_MAX);
}

static Phi *starts_with(const Call *call) {
  return give_truth(call, is_at(call->a.data, call->b.data, 0));
}

static Phi *ends_with(const Call *call) {
  return give_truth(call, is_at(call->a.data, call->b.data, call->b.data.size - call->a.data.size));
}

static Phi *index_of(const Call *call) {
  PhiData before = {call->b.data.bytes, find(call->a.data, call->b.data)};
  return give_number(call, before.size == SIZE_MAX ? -1 : (double)count_characters(call, before));
}

/* Changes the letters from `a` to those from `other`, in ASCII. */
static Phi *recased(const Call *call, uint8_t a, uint8_t other) {
  Text text = {.arena = call->arena};
  data_append(call, &text, call->a.data);
  for (size_t i = 0; i < text.length; i++)
    if (text.data[i] >= a && text.data[i] <= a + 'z' - 'a')
      text.data[i] = (char)(text.data[i] - a + other);
  return give_string(call, data_of_text(&text));
}

static Phi *upper(const Call *call) { return recased(call, 'a', 'A'); }
static Phi *lower(const Call *call) { return recased(call, 'A', 'a'); }

static bool is_space(uint8_t byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

static Phi *strip(const Call *call) {
  PhiData text = call->a.data;
  while (data_is_true(call->b.data) && text.size && is_space(*text.bytes))
    text = (PhiData){text.bytes + 1, text.size - 1};
  while (data_is_true(call->c.data) && text.size && is_space(text.bytes[text.size - 1]))
    text.size--;
  return give_string(call, text);
}

static Phi *repeat(const Call *call) {
  Text text = {.arena = call->arena};
  size_t times = take_count(call->machine, call->a.number, INT32_MAX);
  for (size_t i = 0; i < times && call->b.data.size; i++) data_append(call, &text, call->b.data);
  return give_string(call, data_of_text(&text));
}

static Phi *chain(const Call *call) {
  Text text = {.arena = call->arena};
  data_append(call, &text, call->b.data);
  for (size_t i = 0; i < call->a.items.count; i++)
    data_append(call, &text, machine_dataize(call->machine, call->a.items.items[i]));
  return give_string(call, data_of_text(&text));
}

static Phi *join(const Call *call) {
  Text text = {.arena = call->arena};
  PhiData between = {0};
  for (size_t i = 0; i < call->a.items.count; i++) {
    if (i == 1) between = machine_dataize(call->machine, call->b.object);
    if (i) data_append(call, &text, between);
    data_append(call, &text, machine_dataize(call->machine, call->a.items.items[i]));
  }
  return give_string(call, data_of_text(&text));
}

static void format_one(const Call *call, Text *text, int letter, Phi *argument) {
  if (letter == 's') {
    data_append(call, text, machine_dataize(call->machine, argument));
    return;
  }
  double value = letter == 'd' ? take_number(call->machine, argument) : (double)NAN;
  if (!(fabs(value) < 0x1p63))
    machine_fail(call->machine, "the rules format only %%s, %%%% and %%d of a 64-bit number");
  text_printf(text, "%lld", (long long)value);
}

static Phi *format(const Call *call) {
  Text text = {.arena = call->arena};
  PhiData pattern = call->a.data;
  for (size_t i = 0, used = 0; i < pattern.size; i++) {
    if (pattern.bytes[i] != '%' || i + 1 == pattern.size || pattern.bytes[++i] == '%') {
      text_append(&text, &pattern.bytes[i], 1);
      continue;
    }
    if (used == call->b.items.count) machine_fail(call->machine, "too few arguments to format");
    format_one(call, &text, pattern.bytes[i], call->b.items.items[used++]);
  }
  return give_string(call, data_of_text(&text));
}

const Function TEXT_FUNCTIONS[] = {
    {"eo_string_length", "d", string_length},
    {"eo_string_slice", "nnd", string_slice},
    {"eo_printf", "dt", format},
    {"eo_string_valid_length", "d", string_length},
    {"eo_string_place", "nd", string_place},
    {"eo_string_character", "nd", string_character},
    {"eo_string_holds", "nnd", holds},
    {"eo_text_contains", "dd", contains},
    {"eo_text_starts_with", "dd", starts_with},
    {"eo_text_ends_with", "dd", ends_with},
    {"eo_text_index_of", "dd", index_of},
    {"eo_text_upper", "d", upper},
    {"eo_text_lower", "d", lower},
    {"eo_text_strip", "ddd", strip},
    {"eo_text_repeat", "nd", repeat},
    {"eo_text_chain", "td", chain},
    {"eo_text_join", "to", join},
    {0},
};
