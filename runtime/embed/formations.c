/* Formations that C makes. Each gets the descriptor that eoc would have written for it. */
#include <string.h>

#include "embed/embed.h"
#include "memory/system.h"

enum { MOST_VOIDS = 4096 };

typedef struct Shape {
  size_t count;
  const char *const *voids;
  EoAtom function;
} Shape;

static EoValue run_function(Eo *eo, EoValue self) {
  eo_effect(eo);
  return eo_call_atom(eo, ((const EoHostForm *)eo_object(self)->layout)->function, self);
}

static bool has_shape(const EoHostForm *made, const Shape *shape) {
  if (made->function != shape->function || made->form.voids != shape->count) return false;
  for (size_t i = 0; i < shape->count; i++)
    if (strcmp(made->attributes[i].name, eo_host_name(shape->voids[i])) != 0) return false;
  return true;
}

static void check_shape(Eo *eo, const Shape *shape) {
  if (shape->count > MOST_VOIDS) eo_fail(eo, "a formation has at most %d voids", MOST_VOIDS);
  for (size_t i = 0; i < shape->count; i++) {
    const char *name = eo_host_name(shape->voids[i]);
    if (strcmp(name, "ρ") == 0 || (shape->function && strcmp(name, "φ") == 0))
      eo_fail(eo, "`%s` cannot be a void of this formation", shape->voids[i]);
    for (size_t j = 0; j < i; j++)
      if (strcmp(name, eo_host_name(shape->voids[j])) == 0)
        eo_fail(eo, "the void `%s` is named twice", shape->voids[i]);
  }
}

static void add_void(EoHostForm *made, const EoAttribute **table, const char *name) {
  EoForm *form = &made->form;
  EoAttribute *attribute = &made->attributes[form->voids];
  *attribute = (EoAttribute){.key = eo_key(name), .name = name, .slot = (int32_t)form->voids};
  form->count = ++form->voids;
  size_t at = attribute->key;
  while (table[at & form->mask]) at++;
  table[at & form->mask] = attribute;
  if (strcmp(name, "φ") != 0) return;
  form->decoratee = attribute;
  form->decoratee_slot = attribute->slot;
}

static EoHostForm *describe_shape(Eo *eo, const Shape *shape) {
  size_t places = 1;
  while (places <= shape->count * 3) places *= 2;
  size_t size = sizeof(EoHostForm) + shape->count * sizeof(EoAttribute) + places * sizeof(void *);
  for (size_t i = 0; i < shape->count; i++) size += strlen(eo_host_name(shape->voids[i])) + 1;
  EoHostForm *made = eo_system_resize(eo, NULL, 0, size);
  if (!made) eo_fail_for_memory(eo);
  memset(made, 0, size);
  const EoAttribute **table = (const EoAttribute **)(made->attributes + shape->count);
  bool is_atom = shape->function != NULL;
  made->function = shape->function;
  made->form =
      (EoForm){.layout = {EO_KIND_COPY, is_atom ? EO_ATOM : 0, (uint32_t)shape->count + is_atom},
               .decoratee_slot = is_atom ? (int32_t)shape->count : -1,
               .mask = (uint32_t)places - 1,
               .table = table,
               .attributes = made->attributes,
               .atom = is_atom ? run_function : NULL,
               .name = "the formation from C"};
  char *names = (char *)(table + places);
  for (size_t i = 0; i < shape->count; i++) {
    const char *name = names;
    names = stpcpy(names, eo_host_name(shape->voids[i])) + 1;
    add_void(made, table, name);
  }
  return made;
}

static EoValue make_formation(Eo *eo, const void *shape) {
  EoHost *host = eo_host(eo);
  EoHostForm *made = host->forms;
  while (made && !has_shape(made, shape)) made = made->next;
  if (!made) {
    check_shape(eo, shape);
    made = describe_shape(eo, shape);
    made->next = host->forms;
    host->forms = made;
  }
  return eo_create(eo, &made->form, EO_PACKAGE, &eo_nowhere, 0, NULL);
}

EoRef eo_formation(Eo *eo, size_t count, const char *const *voids, EoAtom atom) {
  for (size_t i = 0; i < count; i++)
    if (!eo_host_require(eo, voids && voids[i])) return (EoRef){0};
  return eo_host_hold(eo, eo_host_run(eo, make_formation, &(Shape){count, voids, atom}));
}
