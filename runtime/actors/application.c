/* Copying an object and filling its voids. */
#include "actors/actors.h"

/* The first empty void from `slot` on, or `slot` itself if there is none. */
static size_t empty_from(const EoObject *object, const EoForm *form, size_t slot) {
  for (size_t i = slot; i < form->voids; i++)
    if (eo_has_kind(object->slots[i], EO_KIND_SITE)) return i;
  return slot;
}

enum { GATHERED = UINT32_MAX >> 1 };

/* The void of a copy that an argument goes to, or GATHERED. */
static size_t slot_for(Eo *eo, const EoObject *copy, const EoForm *form, EoBinding binding,
                       const EoSite *site) {
  if (!binding.key && binding.index < eo_plain_voids(form))
    return form->layout.traits & EO_NEXT_VOID ? empty_from(copy, form, binding.index)
                                              : binding.index;
  if (!binding.key && eo_plain_voids(form) < form->voids) return GATHERED;
  if (!binding.key && !site->file)
    eo_fail(eo, "too many arguments: %s takes %u, and the library gives it more", form->name,
            form->voids);
  if (!binding.key)
    eo_fail(eo, "too many arguments: %s takes %u%s", form->name, form->voids,
            form->voids ? "; group them with brackets, or in a tuple with `*`" : "");
  const EoAttribute *attribute = eo_find(form, binding.key);
  if (attribute && attribute < form->attributes + form->voids) return (size_t)attribute->slot;
  eo_fail(eo, "%s has no void `%s`", form->name, binding.name);
}

static bool is_untouched(const EoObject *object, const EoForm *form) {
  for (size_t i = 0; i < form->voids; i++)
    if (!eo_has_kind(object->slots[i], EO_KIND_SITE)) return false;
  return true;
}

static void fill(Eo *eo, EoValue copy, size_t slot, EoValue lazy) {
  const EoForm *form = eo_form_of(eo, copy);
  if (!eo_has_kind(eo_object(copy)->slots[slot], EO_KIND_SITE))
    eo_fail(eo, "the void `%s` of %s is already filled", form->attributes[slot].name, form->name);
  eo_store(eo, copy, slot, lazy);
}

EoValue eo_apply(Eo *eo, EoValue object, const EoSite *site, size_t count, const EoValue *lazy,
                 const EoBinding *bindings) {
  const EoForm *form = eo_form_of(eo, object);
  bool is_copy = eo_has_kind(object, EO_KIND_COPY);
  if (is_copy && !bindings && count <= eo_plain_voids(form) && form != eo->roles->bottom &&
      is_untouched(eo_object(object), form))
    return eo_new(eo, form, eo_object(object)->parent, site, count, lazy);
  eo_blame(eo, site);
  if (!is_copy) eo_fail(eo, "too many arguments: this %s is complete", form->name);
  if (form == eo->roles->bottom) return eo_bottom_apply(eo, object, count, lazy, bindings);
  EoValue copy = eo_duplicate(eo, object);
  EoValue rest = EO_VALUE(&eo_empty_tuple);
  for (size_t i = 0; i < count; i++) {
    EoBinding binding = bindings ? bindings[i] : (EoBinding){.index = (uint32_t)i};
    size_t slot = slot_for(eo, eo_object(copy), form, binding, site);
    if (slot == GATHERED)
      rest = eo_tuple_append(eo, rest, lazy[i]);
    else
      fill(eo, copy, slot, lazy[i]);
  }
  if (eo_length(rest)) fill(eo, copy, form->voids - 1, rest);
  return copy;
}

EoValue eo_call(Eo *eo, EoValue object, const EoSite *site, size_t count, const EoValue *lazy) {
  const EoAttribute *attribute = eo_find(eo_form_of(eo, object), site->key);
  if (!attribute) attribute = eo_locate(eo, &object, site);
  if (attribute->form && count <= eo_plain_voids(attribute->form))
    return eo_new(eo, attribute->form, object, site, count, lazy);
  return eo_apply(eo, eo_attribute(eo, object, attribute, site), site, count, lazy, NULL);
}
