/* Reading an object as the number, truth or tuple that an atom needs. */
#include "actors/actors.h"

const char *eo_reading_advice(const Eo *eo) {
  if (eo_find(eo->roles->string, eo_key("as-number")))
    return "; `as-number` reads a number from a string";
  return eo_find(eo->roles->string, eo_key("data…"))
             ? "; `as-int` or `as-float` of a `text` reads a number from a string"
             : "; `as-number` of a `text` reads a number from a string";
}

static const uint8_t *exactly(Eo *eo, EoValue data, size_t size, const char *what) {
  EoSpan bytes = eo_span(eo, data);
  if (bytes.size == size) return bytes.data;
  bool is_string = eo_has_kind(data, EO_KIND_STRING);
  const char *given = eo_is_number(data) ? "a number, which has" : "bytes, of which there are";
  if (is_string) given = "a string, which has";
  if (eo_is_boolean(data)) given = "a boolean, which has";
  const char *advice = is_string && size > 1 ? eo_reading_advice(eo) : "";
  if (size == 1) advice = "; a comparison such as `eq` gives a boolean";
  eo_fail(eo, "%s takes %zu byte%s, but this is %s %zu%s", what, size, size == 1 ? "" : "s", given,
          bytes.size, advice);
}

double eo_number_of_slowly(Eo *eo, EoValue object) {
  EoValue data = eo_dataize(eo, object);
  if (eo_is_number(data)) return eo_unbox(data);
  return eo_number_from_bits(eo_load_big_endian(exactly(eo, data, sizeof(double), "a number")));
}

int64_t eo_integer_of(Eo *eo, EoValue object) {
  const uint8_t *bytes = exactly(eo, eo_dataize(eo, object), sizeof(int64_t), "an integer");
  return (int64_t)eo_load_big_endian(bytes);
}

bool eo_truth_of_slowly(Eo *eo, EoValue object) {
  EoValue data = eo_dataize(eo, object);
  return eo_is_boolean(data) ? data == EO_TRUE : *exactly(eo, data, 1, "a boolean") == 1;
}

/* The first two voids of a tuple, whose names differ by edition. */
static EoValue take_tail(Eo *eo, EoValue list) {
  return eo_take_named(eo, list, eo->roles->tuple->attributes[0].name);
}

static EoValue take_head(Eo *eo, EoValue list) {
  return eo_take_named(eo, list, eo->roles->tuple->attributes[1].name);
}

static const EoCode taking_head = {{EO_KIND_THUNK, 0, 1}, take_head};

static double length_of(Eo *eo, EoValue list) {
  return eo_number_of(eo, eo_take_named(eo, list, "length"));
}

static EoValue read_linked(Eo *eo, EoValue list) {
  EoValue backwards = EO_VALUE(&eo_empty_tuple);
  for (; !eo_has_kind(list, EO_KIND_TUPLE) && length_of(eo, list) > 0; eo_poll(eo)) {
    backwards = eo_tuple_append(eo, backwards, eo_delay(eo, &taking_head, list));
    list = take_tail(eo, list);
  }
  EoValue tuple = eo_has_kind(list, EO_KIND_TUPLE) ? list : EO_VALUE(&eo_empty_tuple);
  for (size_t i = eo_length(backwards); i-- > 0;)
    tuple = eo_tuple_append(eo, tuple, eo_elements(backwards)[i]);
  return tuple;
}

static EoValue read_indexed(Eo *eo, EoValue list) {
  double length = length_of(eo, list);
  EoValue at = eo_take_named(eo, list, "at");
  EoValue tuple = EO_VALUE(&eo_empty_tuple);
  for (size_t i = 0; (double)i < length; i++, eo_poll(eo)) {
    EoValue index = eo_box((double)i);
    tuple = eo_tuple_append(eo, tuple, eo_apply(eo, at, &eo_nowhere, 1, &index, NULL));
  }
  return tuple;
}

EoValue eo_tuple_of_slowly(Eo *eo, EoValue object) {
  /* A tuple is sought as the holder of its first void, `tail`. */
  const EoAttribute *tail = eo->roles->tuple->attributes;
  const EoSite site = EO_SITE(NULL, 0, 0, tail->key, tail->name);
  const EoAttribute *found = NULL;
  EoValue holder = eo_seek(eo, object, &site, &found);
  if (eo_has_kind(holder, EO_KIND_TUPLE)) return holder;
  if (found) return read_linked(eo, holder);
  if (eo_is_bottom(eo, holder)) eo_bottom_raise(eo, holder);
  if (eo_is_data(holder))
    eo_fail(eo, "expected a tuple, not %s; `(* x)` is a tuple of one object",
            eo_form_of(eo, object)->name);
  return read_indexed(eo, object);
}
