#include "calculus/functions/call.h"

static Phi *same_data(const Call *call) { return give_bytes(call, call->a.data); }
static Phi *size(const Call *call) { return give_number(call, (double)call->a.data.size); }
static Phi *equal(const Call *call) {
  return give_truth(call, data_equal(call->a.data, call->b.data));
}

static Phi *are_true(const Call *call) {
  return give_truth(call, call->a.data.size == 1 && call->a.data.bytes[0] == 1);
}

static Phi *fits_number(const Call *call) {
  return give_truth(call, call->a.data.size == sizeof(double));
}

static Phi *exceeds(const Call *call) {
  return give_truth(call, call->a.number + call->b.number > call->c.number);
}

static Phi *slice(const Call *call) {
  PhiData data = call->c.data;
  size_t start = take_count(call->machine, call->a.number, data.size);
  size_t length = take_count(call->machine, call->b.number, data.size - start);
  return give_bytes(call, (PhiData){data.bytes + start, length});
}

static Phi *concat(const Call *call) {
  Text text = {.arena = call->arena};
  data_append(call, &text, call->a.data);
  data_append(call, &text, call->b.data);
  return give_bytes(call, data_of_text(&text));
}

static Phi *bitwise(const Call *call, char sign) {
  PhiData a = call->a.data;
  PhiData b = sign == '~' ? a : call->b.data;
  if (a.size != b.size)
    machine_fail(call->machine, "the rules take bitwise operands of one size only");
  uint8_t *result = arena_alloc(call->arena, a.size + 1);
  for (size_t i = 0; i < a.size; i++) {
    if (sign == '&') result[i] = a.bytes[i] & b.bytes[i];
    if (sign == '|') result[i] = a.bytes[i] | b.bytes[i];
    if (sign == '^') result[i] = a.bytes[i] ^ b.bytes[i];
    if (sign == '~') result[i] = (uint8_t)~a.bytes[i];
  }
  return give_bytes(call, (PhiData){result, a.size});
}

static Phi *bits_and(const Call *call) { return bitwise(call, '&'); }
static Phi *bits_or(const Call *call) { return bitwise(call, '|'); }
static Phi *bits_xor(const Call *call) { return bitwise(call, '^'); }
static Phi *bits_not(const Call *call) { return bitwise(call, '~'); }

const Function BYTES_FUNCTIONS[] = {
    {"eo_same_data", "d", same_data},
    {"eo_bytes_size", "d", size},
    {"eo_bytes_equal", "dd", equal},
    {"eo_bytes_are_true", "d", are_true},
    {"eo_range_exceeds", "nnn", exceeds},
    {"eo_bytes_slice", "nnd", slice},
    {"eo_bytes_concat", "dd", concat},
    {"eo_bytes_and", "dd", bits_and},
    {"eo_bytes_or", "dd", bits_or},
    {"eo_bytes_xor", "dd", bits_xor},
    {"eo_bytes_not", "d", bits_not},
    {"eo_bytes_and_exactly", "dd", bits_and},
    {"eo_bytes_or_exactly", "dd", bits_or},
    {"eo_bytes_xor_exactly", "dd", bits_xor},
    {"eo_has_size_of_number", "d", fits_number},
    {0},
};
