#include "ir/binding.h"

enum {
  SKIPS = 1 << 0,   /* an argument by position passes over the voids that are filled */
  GATHERS = 1 << 1, /* the last void takes the remaining arguments */
  SHARES = 1 << 2,  /* the voids that are filled already are shared, not copied */
};

void binding_read(Formation *formation, const CoreElement *element) {
  const Attribute *last =
      formation->voids ? &formation->attributes.items[formation->voids - 1] : NULL;
  if (element_get(element, "next-void")) formation->binding |= SKIPS;
  if (last && strcmp(last->name->text, VARIADIC_VOID) == 0) formation->binding |= GATHERS;
  if (element_get(element, "shallow")) formation->binding |= SHARES;
}

const char *binding_traits(Arena *arena, const Formation *formation) {
  return arena_printf(arena, "%s%s%s", formation->binding & SKIPS ? " | EO_NEXT_VOID" : "",
                      formation->binding & GATHERS ? " | EO_VARIADIC" : "",
                      formation->binding & SHARES ? " | EO_SHALLOW" : "");
}

/* How many voids take one argument each. */
static size_t plain_voids(const Formation *formation) {
  return formation->voids - ((formation->binding & GATHERS) != 0);
}

bool binding_is_direct(const Formation *formation, size_t count) {
  return count <= plain_voids(formation);
}

bool void_gathers(const Attribute *attribute) {
  return attribute->kind == ATTRIBUTE_VOID &&
         (size_t)attribute->slot == plain_voids(attribute->owner);
}

const Name *binding_of_command_line(const Formation *entry) {
  const Attribute *last = &entry->attributes.items[entry->voids - 1];
  return void_gathers(last) ? last->name : NULL;
}

Fit binding_fit(const Formation *formation, const Argument *argument, IsFilled *is_filled,
                const void *copy) {
  Fit fit = {.slot = argument->index};
  if (argument->name) {
    const Attribute *named = formation_find(formation, argument->name);
    if (!named || named->kind != ATTRIBUTE_VOID) return (Fit){.misfit = MISFIT_UNKNOWN};
    fit.slot = (size_t)named->slot;
  } else if (fit.slot >= plain_voids(formation)) {
    if (formation->binding & GATHERS)
      return (Fit){.slot = formation->voids - 1, .is_gathered = true};
    return (Fit){.misfit = MISFIT_EXCESS, .slot = fit.slot};
  }
  fit.may_move_on = formation->binding & SKIPS && !argument->name;
  while (fit.may_move_on && fit.slot + 1 < formation->voids && is_filled(copy, fit.slot))
    fit.slot++;
  if (is_filled(copy, fit.slot)) fit.misfit = MISFIT_REPEATED;
  return fit;
}
