/* The slow paths of optimized code. */
#include "actors/actors.h"

const EoBytes eo_bytes_marker = {&eo_static_bytes_layout, (const uint8_t *)"", 0, NULL};
const EoBytes eo_string_marker = EO_STATIC_STRING("");

EoValue eo_new_record_slowly(Eo *eo, const EoForm *form, EoValue parent, const EoSite *site,
                             size_t count, EoValue *lazy) {
  EoValue record = eo_new(eo, form, parent, site, count, lazy);
  for (size_t i = 0; i < count; i++) lazy[i] = 0;
  return record;
}

EoValue eo_enclose_slowly(Eo *eo, const EoCode *code, size_t count, EoValue *captured) {
  EoValue thunk = eo_enclose(eo, code, count, captured);
  for (size_t i = 0; i < count; i++) captured[i] = 0;
  return thunk;
}

/* A native number would lose the bytes of any NaN but one. */
static bool spells_number(EoValue bytes) {
  if (eo_data_size(bytes) != sizeof(double)) return false;
  uint64_t bits = (uint64_t)eo_bits(bytes, sizeof(double));
  return eo_number_bits(eo_number_from_bits(bits)) == bits;
}

EoValue eo_wrap(Eo *eo, const EoForm *form, EoValue lazy, bool is_number, bool may_be_same) {
  EoValue data = eo_peek(lazy);
  if (may_be_same && (is_number ? eo_is_number(data) : eo_has_kind(data, EO_KIND_STRING)))
    return data;
  if (!eo_has_kind(data, EO_KIND_BYTES) || (is_number && !spells_number(data)))
    return eo_new(eo, form, EO_PACKAGE, &eo_nowhere, 1, &lazy);
  return is_number ? eo_box(eo_number_of(eo, data)) : eo_as_string(eo, data);
}

EoValue eo_pack_slowly(Eo *eo, int64_t word, int64_t size) { return eo_pack(eo, word, size); }

/* The source needs no write barrier. If it is old, so is the thunk, which has the result too. */
EoValue eo_force_at(Eo *eo, EoValue lazy, EoValue *source, const EoSite *site) {
  EoValue value = eo_peek(lazy);
  if (eo_has_kind(value, EO_KIND_THUNK)) {
    eo_blame(eo, site);
    value = eo_run_thunk(eo, value);
  } else {
    eo_expect(eo, !eo_has_kind(value, EO_KIND_SITE));
  }
  if (source && value != lazy) *source = value;
  return value;
}

EoValue eo_fill(Eo *eo, EoValue record, size_t slot, EoFunction code, const EoSite *site) {
  EoValue *content = &eo_object(record)->slots[slot];
  if (!eo_has_kind(*content, EO_KIND_SITE) && !eo_has_kind(*content, EO_KIND_TRAIL))
    return eo_force_at(eo, *content, content, site);
  if (!code) code = eo_attribute_in(eo_form_of(eo, record), slot)->resolve;
  eo_expect(eo, code != NULL);
  return eo_fill_by(eo, record, slot, code, site);
}

EoValue eo_walk(Eo *eo, EoValue object, const EoSite *site) {
  const EoAttribute *found = NULL;
  if (site->key) return eo_seek(eo, object, site, &found);
  EoValue bottom = eo_bottom_behind(eo, object);
  return bottom ? bottom : object;
}

EoValue eo_missing(Eo *eo, EoValue end, EoValue subject, const EoSite *site) {
  if (eo_is_bottom(eo, end)) return end;
  eo_blame(eo, site);
  if (eo_has_kind(end, EO_KIND_TUPLE) && eo_find(eo->roles->tuple, site->key))
    return eo_take(eo, end, site);
  return eo_no_attribute(eo, eo_form_of(eo, subject), site);
}

EoValue eo_unfilled(Eo *eo, const char *formation, const char *name, const EoSite *site) {
  eo_blame(eo, site);
  return eo_empty_void(eo, formation, name);
}

_Noreturn void eo_raise_again(Eo *eo, EoValue payload, const EoSite *site) {
  const EoFailure *latest = &eo_instance(eo)->failure;
  if (latest->payload == payload && latest->outcome < EO_OUTCOME_INTERRUPTED)
    eo_rethrow(eo, latest);
  eo_raise_at(eo, payload, site);
}
