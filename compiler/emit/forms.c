/* The descriptors of records. Only the fields that are read take room, and only the names that the
 * runtime may look for are listed. */
#include "emit/descriptor.h"
#include "emit/optimized.h"

enum { COMPARED_FORMS = 2 };

const char *form_name(Output *output, const Form *form) {
  if (form->layout->is_general) return output_form(output, form->layout->formation);
  output_declare(output, "%s const EoForm %s;", form->is_shared ? "extern" : "static",
                 form->symbol);
  return arena_printf(output->arena, "&%s", form->symbol);
}

const char *form_marker(Output *output, const Form *form) {
  output_declare(output, "%s const EoHead %s_Marker;", form->is_shared ? "extern" : "static",
                 form->symbol);
  return arena_printf(output->arena, "&%s_Marker", form->symbol);
}

/* The forms of a layout all name the first as their family, if they are many or have an identity.
 */
static const Form *first_of_many(const Layout *layout) {
  const Form *first = NULL;
  size_t count = 0;
  FOR_EACH(form, layout->forms) {
    if (form->is_live && !count++) first = form;
  }
  return count > COMPARED_FORMS || layout->has_identity ? first : NULL;
}

const char *layout_test(Output *output, const Layout *layout, const char *value) {
  const Form *family = first_of_many(layout);
  if (family)
    return arena_printf(output->arena, "eo_is_in_family(%s, %s)", value, form_name(output, family));
  const char *test = NULL;
  FOR_EACH(form, layout->forms) {
    if (!form->is_live) continue;
    const char *one =
        arena_printf(output->arena, "eo_is_copy_of(%s, %s)", value, form_name(output, form));
    test = test ? arena_printf(output->arena, "(%s || %s)", test, one) : one;
  }
  return test ? test : arena_printf(output->arena, "eo_is_extinct(%s)", value);
}

static bool is_listed(const Layout *layout, const Name *name) {
  FOR_EACH(sought, layout->sought) {
    if (sought == name) return true;
  }
  return layout->is_fixed;
}

/* For a slot, or with -1 for an attribute that has none. */
static Row row_for(Output *output, const Form *form, const Name *name, int slot) {
  const Layout *layout = form->layout;
  size_t field = (size_t)slot + 1;
  Row row = {name, -1, .is_listed = is_listed(layout, name)};
  if (slot < 0 || layout->fields[field].is_dead) return row;
  row.slot = (int)layout->fields[field].position;
  if (form->code[field]) row.resolver = function_name(output, form->code[field]);
  return row;
}

static void add_attributes(Output *output, const Form *form, Descriptor *descriptor) {
  const Formation *formation = form->layout->formation;
  for (size_t i = 0; i < formation->attributes.count; i++) {
    const Attribute *attribute = &formation->attributes.items[i];
    Row row = row_for(output, form, attribute->name, attribute->slot);
    if (form->children && form->children[i]) row.form = form_name(output, form->children[i]);
    if (row.slot < 0 && !row.is_listed) continue;
    descriptor->voids += attribute->kind == ATTRIBUTE_VOID && row.slot >= 0;
    bool is_in_slot = row.resolver || (attribute->kind == ATTRIBUTE_VOID && row.slot >= 0);
    if (attribute == formation->decoratee && form->step && is_in_slot) {
      descriptor->decoratee_slot = row.slot;
      descriptor->decoratee_row = (int)descriptor->rows.count;
    }
    VECTOR_PUSH(output->arena, descriptor->rows, row);
  }
}

/* The rows of the voids come first, so a name that is only sought goes after them. */
static void put_slots_first(Output *output, Descriptor *descriptor) {
  size_t count = descriptor->rows.count;
  const Row *rows = arena_copy(output->arena, descriptor->rows.items, count * sizeof(Row));
  size_t next = 0;
  int decoratee = descriptor->decoratee_row;
  for (int has_slot = 1; has_slot >= 0; has_slot--) {
    for (size_t i = 0; i < count; i++) {
      if ((rows[i].slot >= 0) != has_slot) continue;
      if ((int)i == decoratee) descriptor->decoratee_row = (int)next;
      descriptor->rows.items[next++] = rows[i];
    }
  }
}

static int alias_slot_of(const Form *form) {
  const Attribute *decoratee = form->layout->formation->decoratee;
  const Expr *value = decoratee ? decoratee->value : NULL;
  if (!value || !expr_reads_void(value) || value->subject->kind != EXPR_THIS) return 0;
  const Field *field = &form->layout->fields[value->attribute->slot + 1];
  return field->is_dead ? 0 : (int)field->position + 1;
}

static void add_decoratee(Output *output, const Form *form, Descriptor *descriptor) {
  const Formation *formation = form->layout->formation;
  Row row = {output->ir->decoratee, .slot = -1};
  if (formation->atom) {
    row = row_for(output, form, row.name, formation->decoratee_slot);
    row.is_listed &= formation->atom->once;
    descriptor->atom = row.resolver;
    descriptor->decoratee_slot = row.resolver ? row.slot : -1;
  } else if (form->step && descriptor->decoratee_row < 0) {
    row.resolver = function_name(output, form->step);
    descriptor->decoratee_row = (int)descriptor->rows.count;
    descriptor->alias_slot = alias_slot_of(form);
  }
  if (row.resolver || row.is_listed) VECTOR_PUSH(output->arena, descriptor->rows, row);
}

void write_optimized_form(Output *output, const Form *form) {
  const Layout *layout = form->layout;
  const Form *family = first_of_many(layout);
  Descriptor descriptor = {.formation = layout->formation,
                           .symbol = form->symbol,
                           .is_static = !form->is_shared,
                           .count = layout->is_fixed ? layout->formation->attributes.count : 0,
                           .slots = layout->size,
                           .decoratee_slot = -1,
                           .decoratee_row = -1,
                           .family = family ? form_name(output, family) : NULL};
  add_attributes(output, form, &descriptor);
  if (!layout->is_fixed) put_slots_first(output, &descriptor);
  add_decoratee(output, form, &descriptor);
  write_descriptor(output, &descriptor);
  if (form->has_marker)
    write_line(&output->code, "%sconst EoHead %s_Marker = {&%s.layout, EO_PACKAGE};",
               form->is_shared ? "" : "static ", form->symbol, form->symbol);
}
