/* Taking an attribute by its name. */
#include <string.h>

#include "actors/actors.h"

/* The voids of the tuple formation, by position. */
enum { TUPLE_TAIL, TUPLE_HEAD, TUPLE_LENGTH };

EoKey eo_key(const char *name) {
  EoKey hash = UINT64_C(0xcbf29ce484222325);
  for (; *name; name++) hash = (hash ^ (uint8_t)*name) * UINT64_C(0x100000001b3);
  return hash ^ (hash >> 32);
}

EoValue eo_parent(Eo *eo, EoValue object, const EoSite *site) {
  if (!eo_has_kind(object, EO_KIND_COPY)) return EO_PACKAGE;
  if (eo_object(object)->parent) return eo_object(object)->parent;
  eo_blame(eo, site);
  eo_fail(eo, "%s has no parent; name it, or tie it to its scope with `>>`",
          eo_form_of(eo, object)->name);
}

static EoValue tuple_void(Eo *eo, EoValue tuple, const EoAttribute *attribute) {
  size_t length = eo_length(tuple);
  if (attribute->slot == TUPLE_LENGTH) return eo_box((double)length);
  if (!length) return eo_terminate(eo, "the empty tuple has no %s", attribute->name);
  if (attribute->slot == TUPLE_TAIL) return eo_tuple_prefix(eo, tuple, length - 1);
  return eo_element(eo, tuple, length - 1);
}

/* Data and tuples have no slots. Their voids are computed, and so, each time, is the rest. */
static EoValue native_attribute(Eo *eo, EoValue holder, const EoAttribute *attribute) {
  if (attribute->resolve) return eo_adopt(eo, attribute->resolve(eo, holder), holder);
  if (eo_has_kind(holder, EO_KIND_TUPLE)) return tuple_void(eo, holder, attribute);
  return eo_as_bytes(eo, holder);
}

EoValue eo_attribute(Eo *eo, EoValue holder, const EoAttribute *attribute, const EoSite *site) {
  if (attribute->form) return eo_new(eo, attribute->form, holder, site, 0, NULL);
  eo_expect(eo, attribute->slot >= 0);
  if (eo_has_kind(holder, EO_KIND_COPY)) return eo_slot(eo, holder, (size_t)attribute->slot, site);
  eo_blame(eo, site);
  return native_attribute(eo, holder, attribute);
}

/* `last` is the form of what the object is known to give. */
static EoValue report_missing(Eo *eo, const EoForm *form, const EoForm *last, const EoSite *site) {
  const char *also = "";
  if (last != form && last == eo->roles->number) also = ", nor has the number that it gives";
  if (last != form && last == eo->roles->string) also = ", nor has the string that it gives";
  bool is_arithmetic = last == eo->roles->string && eo_find(eo->roles->number, site->key);
  const char *mark = strstr(site->name, "…"); /* which the source does not have */
  int length = mark ? (int)(mark - site->name) : -1;
  return eo_terminate(eo, "%s has no attribute `%.*s`%s%s", form->name, length, site->name, also,
                      is_arithmetic ? eo_reading_advice(eo) : "");
}

EoValue eo_no_attribute(Eo *eo, const EoForm *form, const EoSite *site) {
  return report_missing(eo, form, form, site);
}

/* The decoratee of a copy, if that is known without running anything; or else 0. */
static EoValue known_decoratee(Eo *eo, EoValue object) {
  int slot = eo_has_kind(object, EO_KIND_COPY) ? eo_form_of(eo, object)->decoratee_slot : -1;
  EoValue next = slot < 0 ? 0 : eo_peek(eo_object(object)->slots[slot]);
  return next && eo_is_ready(next) && !eo_has_kind(next, EO_KIND_TRAIL) ? next : 0;
}

enum { BLAMED_LINKS = 64 };

/* A call of the library, such as `plus` or `if`, is thought of as its result, if that is known. */
static EoValue blame_missing(Eo *eo, EoValue object, const EoSite *site) {
  while (known_decoratee(eo, object) && eo_object(object)->layout->traits & EO_SPENT)
    object = known_decoratee(eo, object);
  EoValue last = object;
  for (int links = 0; links < BLAMED_LINKS && known_decoratee(eo, last); links++)
    last = known_decoratee(eo, last);
  const EoForm *form = eo_form_of(eo, object);
  return report_missing(eo, form, form == eo->roles->string ? form : eo_form_of(eo, last), site);
}

const EoAttribute *eo_locate(Eo *eo, EoValue *object, const EoSite *site) {
  EoValue first = *object;
  const EoAttribute *attribute = eo_find(eo_form_of(eo, first), site->key);
  if (attribute) return attribute;
  *object = eo_seek(eo, *object, site, &attribute);
  if (attribute) return attribute;
  eo_blame(eo, site);
  if (!eo_is_bottom(eo, *object)) *object = blame_missing(eo, first, site);
  return eo_bottom_itself(eo);
}

EoValue eo_holder(Eo *eo, EoValue object, const EoSite *site) {
  eo_locate(eo, &object, site);
  return object;
}

EoValue eo_take(Eo *eo, EoValue object, const EoSite *site) {
  const EoAttribute *attribute = eo_locate(eo, &object, site);
  return eo_attribute(eo, object, attribute, site);
}

EoValue eo_take_named(Eo *eo, EoValue object, const char *name) {
  const EoSite site = EO_SITE(NULL, 0, 0, eo_key(name), name);
  const EoAttribute *attribute = eo_locate(eo, &object, &site);
  return eo_attribute(eo, object, attribute, &eo_nowhere);
}

EoValue eo_take_at(Eo *eo, EoValue object, size_t index, const EoSite *site) {
  const EoForm *form = eo_form_of(eo, object);
  if (index < form->count) return eo_attribute(eo, object, &form->attributes[index], site);
  eo_blame(eo, site);
  eo_fail(eo, "%s has no attribute at position %zu", form->name, index);
}
