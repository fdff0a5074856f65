/* Copying an object and filling its voids. */
#include "actors/actors.h"

static size_t slot_for(Eo *eo, const EoForm *form, EoBinding binding) {
  if (!binding.key) {
    if (binding.index < form->voids) return binding.index;
    eo_fail(eo, "too many arguments: %s takes %u", form->name, form->voids);
  }
  const EoAttribute *attribute = eo_find(form, binding.key);
  if (attribute && attribute < form->attributes + form->voids) return (size_t)attribute->slot;
  eo_fail(eo, "%s has no void `%s`", form->name, binding.name);
}

static bool is_untouched(const EoObject *object, const EoForm *form) {
  for (size_t i = 0; i < form->voids; i++)
    if (!eo_has_kind(object->slots[i], EO_KIND_SITE)) return false;
  return true;
}

/* The first empty void from `slot` on, or `slot` itself if there is none. */
static size_t next_void(const EoObject *object, const EoForm *form, size_t slot) {
  for (size_t i = slot; i < form->voids; i++)
    if (eo_has_kind(object->slots[i], EO_KIND_SITE)) return i;
  return slot;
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
  if (is_copy && !bindings && count <= eo_plain_voids(form) &&
      is_untouched(eo_object(object), form))
    return eo_new(eo, form, eo_object(object)->parent, site, count, lazy);
  eo_blame(eo, site);
  if (!is_copy) eo_fail(eo, "too many arguments: this %s is complete", form->name);
  if (form == eo->roles->bottom) return eo_bottom_apply(eo, object, count, lazy, bindings);
  EoValue copy = eo_duplicate(eo, object);
  EoValue rest = EO_VALUE(&eo_empty_tuple);
  for (size_t i = 0; i < count; i++) {
    EoBinding binding = bindings ? bindings[i] : (EoBinding){.index = (uint32_t)i};
    if ((form->layout.traits & EO_VARIADIC) && !binding.key && binding.index + 1 >= form->voids) {
      rest = eo_tuple_append(eo, rest, lazy[i]);
      continue;
    }
    size_t slot = slot_for(eo, form, binding);
    if (!binding.key && (form->layout.traits & EO_NEXT_VOID))
      slot = next_void(eo_object(copy), form, slot);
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
