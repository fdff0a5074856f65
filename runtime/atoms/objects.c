#include "eo/atoms/objects.h"

#include "actors/actors.h"
#include "data/builder.h"
#include "eo/atoms/cells.h"
#include "eo/atoms/table.h"
#include "eo/atoms/typed.h"

static size_t filled_voids(Eo *eo, EoValue copy) {
  size_t count = 0;
  for (size_t i = 0; i < eo_form_of(eo, copy)->voids; i++)
    count += !eo_has_kind(eo_object(copy)->slots[i], EO_KIND_SITE);
  return count;
}

static bool is_int(Eo *eo, EoValue copy) {
  return eo_find(eo_form_of(eo, copy), eo_key("data…")) && filled_voids(eo, copy);
}

static const EoForm *family_of(Eo *eo, EoValue object) {
  const EoForm *form = eo_form_of(eo, object);
  return form->family ? form->family : form;
}

/* Calculations */

EoValue eo_holder_of(Eo *eo, EoValue object, EoValue namer) {
  const EoAttribute *named = eo_form_of(eo, namer)->attributes, *found = NULL;
  const EoSite site = EO_SITE(NULL, 0, 0, named->key, named->name);
  return eo_seek(eo, object, &site, &found);
}

bool eo_is_calculator(Eo *eo, EoValue object, EoValue lazy) {
  if (!eo_has_kind(object, EO_KIND_COPY) || eo_find(eo_form_of(eo, object), eo_key("data…")))
    return true;
  EoValue others = eo_tuple_of(eo, eo_force(eo, lazy));
  for (size_t i = 0; i < eo_length(others); i++)
    if (family_of(eo, eo_element(eo, others, i)) == family_of(eo, object)) return true;
  return false;
}

EoValue eo_renew(Eo *eo, EoValue object) {
  (void)eo;
  return object;
}

EoValue eo_looped(Eo *eo, EoValue body) {
  const EoAttribute *looped = eo_find(eo_form_of(eo, body), eo_key("looped…"));
  return looped ? eo_attribute(eo, body, looped, &eo_nowhere) : body;
}

/* Constants and copies */

/* A copy that reads each attribute from the original, so that the two share their state. */
static EoValue mirror(Eo *eo, EoValue original) {
  const EoForm *form = eo_form_of(eo, original);
  EoValue copy = eo_new(eo, form, eo_object(original)->parent, &eo_nowhere, 0, NULL);
  for (size_t i = 0; i < form->layout.slots; i++) {
    bool is_empty = i < form->voids && eo_has_kind(eo_object(original)->slots[i], EO_KIND_SITE);
    bool is_result = form->atom && (int32_t)i == form->decoratee_slot;
    if (!is_empty && !is_result) eo_store(eo, copy, i, eo_lend(eo, original, i));
  }
  return copy;
}

static EoValue constant_of_lazy(Eo *eo, EoValue lazy) {
  return eo_constant(eo, eo_force(eo, lazy));
}

static const EoCode fixing = {{EO_KIND_THUNK, 0, 1}, constant_of_lazy};

EoValue eo_constant(Eo *eo, EoValue object) {
  if (!eo_has_kind(object, EO_KIND_COPY)) return object;
  eo_poll(eo);
  if (is_int(eo, object)) return eo_datum_of(eo, object);
  const EoForm *form = eo_form_of(eo, object);
  if (form->decoratee_slot < 0 || filled_voids(eo, object) < eo_plain_voids(form)) return object;
  size_t slot = (size_t)form->decoratee_slot;
  EoValue copy = mirror(eo, object);
  EoValue next = form->atom ? eo_constant(eo, eo_run(eo, object))
                            : eo_delay(eo, &fixing, eo_object(copy)->slots[slot]);
  eo_store(eo, copy, slot, next);
  return copy;
}

EoValue eo_copy(Eo *eo, EoValue object) {
  if (!eo_has_kind(object, EO_KIND_COPY)) return object;
  EoValue copy = eo_duplicate(eo, object);
  const EoAttribute *state = eo_find(eo_form_of(eo, object), eo_key("cell…"));
  if (!state || state->slot < 0) return copy;
  EoValue cell = eo_slot(eo, object, (size_t)state->slot, &eo_nowhere);
  if (eo_has_kind(cell, EO_KIND_TUPLE) && eo_length(cell))
    eo_store(eo, copy, (size_t)state->slot, eo_cell_new(eo, eo_elements(cell)[0]));
  return copy;
}

EoValue eo_outcome(Eo *eo, EoValue object) {
  const EoForm *form = eo_form_of(eo, object);
  return form->atom && !form->voids ? eo_run(eo, object) : object;
}

/* Identity. The table holds each object that it names by its address, which so stays its own. */

typedef struct Registry {
  EoValue table;
} Registry;

static void mark_registry(Eo *eo, void *state) {
  const Registry *registry = state;
  if (registry->table) eo_mark(eo, registry->table);
}

static const EoState registry_key = {sizeof(Registry), mark_registry, NULL};

static Registry *registry_of(Eo *eo) {
  Registry *registry = eo_state(eo, &registry_key);
  EoValue none = EO_VALUE(&eo_empty_tuple);
  if (!registry->table) registry->table = eo_elements(eo_table_of(eo, none, none, none))[0];
  return registry;
}

/* The value that a name has, which is `value` if the name is new. */
static EoValue enrol(Eo *eo, EoValue name, EoValue kept, EoValue value) {
  Registry *registry = registry_of(eo);
  EoValue found = eo_table_find(eo, registry->table, name);
  if (eo_length(found)) return eo_elements(found)[0];
  registry->table = eo_elements(eo_table_with(eo, registry->table, name, kept, value))[0];
  return value;
}

EoValue eo_shared(Eo *eo, EoValue name, EoValue lazy) {
  EoValue found = eo_table_find(eo, registry_of(eo)->table, name);
  if (eo_length(found)) return eo_elements(found)[0];
  EoValue object = eo_adopt(eo, lazy, EO_PACKAGE);
  return enrol(eo, name, object, object);
}

/* The core makes a new copy of a formation at each mention, so an untouched one goes by where it
 * is: a top-level one always, and an attribute if it has voids. Any other is bound to a slot. */
static EoValue name_of(Eo *eo, EoValue object) {
  const EoForm *form = family_of(eo, object);
  EoValue words[] = {EO_VALUE(form), object};
  EoValue data = eo_is_data(object) ? object : 0;
  if (eo_has_kind(object, EO_KIND_COPY)) {
    EoValue parent = eo_object(object)->parent;
    if (is_int(eo, object) && eo_is_data(eo_peek(eo_object(object)->slots[0])))
      data = eo_peek(eo_object(object)->slots[0]);
    else if (!filled_voids(eo, object) && (form->voids || parent == EO_PACKAGE))
      words[1] = parent;
  }
  if (!data) return eo_bytes_copy(eo, words, sizeof words);
  words[1] = 0;
  return eo_bytes_append(eo, eo_bytes_copy(eo, words, sizeof words), eo_span(eo, data));
}

int64_t eo_vertex(Eo *eo, EoValue object) {
  EoValue next = eo_box(eo_table_size(eo, registry_of(eo)->table) + 1);
  return (int64_t)eo_unbox(enrol(eo, name_of(eo, object), object, next));
}

static void add_text(EoBuilder *out, const char *text) { eo_builder_add(out, text, strlen(text)); }

EoValue eo_outline(Eo *eo, EoValue object) {
  const EoForm *form = eo_form_of(eo, object);
  EoBuilder out;
  eo_builder_open(&out, eo);
  add_text(&out, form->name);
  add_text(&out, "⟦");
  const char *separator = "";
  for (size_t i = 0; i < form->count; i++) {
    const char *name = form->attributes[i].name;
    if (strstr(name, "🌵") || strstr(name, "…")) continue;
    add_text(&out, separator);
    add_text(&out, name);
    separator = ", ";
  }
  add_text(&out, "⟧");
  return eo_builder_string(&out);
}
