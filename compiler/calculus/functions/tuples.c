#include <math.h>

#include "calculus/functions/call.h"

static Phi *tuple(const Call *call, Items items) {
  return phi_tuple(call->machine->literals, items.items, items.count);
}

/* A negative index counts from the end. Gives -1 if there is no such element. */
static double place_in(Items items, double index) {
  double place = index < 0 ? index + (double)items.count : index;
  return place >= 0 && place < (double)items.count && place == floor(place) ? place : -1;
}

static size_t index_in(const Call *call, Items items, double index) {
  if (place_in(items, index) < 0) machine_fail(call->machine, "the tuple has no element %g", index);
  return (size_t)place_in(items, index);
}

static Phi *place(const Call *call) {
  return give_number(call, place_in(call->b.items, call->a.number));
}

static Phi *at(const Call *call) {
  return call->b.items.items[index_in(call, call->b.items, call->a.number)];
}

static Phi *with(const Call *call, Items items, Phi *item) {
  VECTOR_PUSH(call->arena, items, item);
  return tuple(call, items);
}

static Phi *append(const Call *call) { return with(call, call->a.items, call->b.object); }

static Phi *append_from(const Call *call) {
  return with(call, call->a.items,
              call->b.items.items[index_in(call, call->b.items, call->c.number)]);
}

static Phi *through(const Call *call) {
  Items items = call->a.items;
  items.count = index_in(call, items, call->b.number) + 1;
  return tuple(call, items);
}

static Phi *between(const Call *call) {
  Items items = {0};
  for (size_t i = 0; i < call->a.items.count; i++)
    if ((double)i >= call->b.number && (double)i < call->c.number)
      VECTOR_PUSH(call->arena, items, call->a.items.items[i]);
  return tuple(call, items);
}

static Phi *without(const Call *call) {
  double gap = call->b.data.size == sizeof(double)
                   ? take_number(call->machine, give_bytes(call, call->b.data))
                   : -1;
  Items items = {0};
  for (size_t i = 0; i < call->a.items.count; i++)
    if ((double)i != gap) VECTOR_PUSH(call->arena, items, call->a.items.items[i]);
  return tuple(call, items);
}

static Phi *inserted(const Call *call) {
  Items old = call->a.items;
  double index = call->b.number;
  Items items = {0};
  for (size_t i = 0; i < old.count; i++)
    if ((double)i < index) VECTOR_PUSH(call->arena, items, old.items[i]);
  VECTOR_PUSH(call->arena, items, call->c.object);
  for (size_t i = 0; i < old.count; i++)
    if (!((double)i < index)) VECTOR_PUSH(call->arena, items, old.items[i]);
  return tuple(call, items);
}

static Phi *joined(const Call *call) {
  Items items = call->a.items;
  for (size_t i = 0; i < call->b.items.count; i++)
    VECTOR_PUSH(call->arena, items, call->b.items.items[i]);
  return tuple(call, items);
}

static Phi *reversed(const Call *call) {
  Items items = {0};
  for (size_t i = call->a.items.count; i-- > 0;)
    VECTOR_PUSH(call->arena, items, call->a.items.items[i]);
  return tuple(call, items);
}

static Phi *empty(const Call *call) { return tuple(call, (Items){0}); }

const Function TUPLE_FUNCTIONS[] = {
    {"eo_tuple_place", "nt", place},     {"eo_tuple_at", "nt", at},
    {"eo_tuple_append", "to", append},   {"eo_tuple_append_from", "ttn", append_from},
    {"eo_tuple_through", "tn", through}, {"eo_tuple_between", "tnn", between},
    {"eo_tuple_concat", "tt", joined},   {"eo_tuple_reversed", "t", reversed},
    {"eo_tuple_without", "td", without}, {"eo_tuple_inserted", "tno", inserted},
    {"eo_tuple_with_room", "n", empty},  {0},
};
