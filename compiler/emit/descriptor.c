#include "emit/descriptor.h"

#include <inttypes.h>

#include "analysis/settling.h"
#include "ir/binding.h"

/* A void is named in messages. Any other attribute keeps the sign that tells it is private, which
 * for a debugger is followed by its handle. */
static const char *label_of(Output *output, const Formation *formation, const Name *name) {
  const Attribute *attribute = formation_find(formation, name);
  if (!attribute || !attribute_is_made_up(attribute)) return name->text;
  if (attribute->kind == ATTRIBUTE_VOID) return attribute->label;
  bool has_handle = strstr(name->text, CACTUS) && strcmp(attribute->label, ">>") != 0;
  if (!output->code.is_exact || !has_handle) return name->text;
  return arena_printf(output->arena, CACTUS "%s", attribute->label);
}

static void write_rows(Output *output, const Descriptor *descriptor) {
  write_open(&output->code, "static const EoAttribute %s_Attributes[] =", descriptor->symbol);
  FOR_EACH(row, descriptor->rows)
    write_line(&output->code, "{0x%" PRIx64 "U, %s, %d, %s, %s},", row.name->key,
               c_string(output->arena, label_of(output, descriptor->formation, row.name)), row.slot,
               row.resolver ? row.resolver : "NULL", row.form ? row.form : "NULL");
  write_close(&output->code, ";");
}

/* At most a third full, so that a name which is absent is seldom compared with another. */
static size_t write_table(Output *output, const Descriptor *descriptor) {
  size_t count = 0;
  for (size_t i = 0; i < descriptor->rows.count; i++) count += descriptor->rows.items[i].is_listed;
  size_t size = 1;
  while (size <= count * 3) size *= 2;
  bool *taken = ARENA_ARRAY(output->arena, bool, size);
  write_open(&output->code, "static const EoAttribute *const %s_Table[%zu] =", descriptor->symbol,
             size);
  for (size_t i = 0; i < descriptor->rows.count; i++) {
    if (!descriptor->rows.items[i].is_listed) continue;
    size_t at = descriptor->rows.items[i].name->key & (size - 1);
    while (taken[at]) at = (at + 1) & (size - 1);
    taken[at] = true;
    write_line(&output->code, "[%zu] = &%s_Attributes[%zu],", at, descriptor->symbol, i);
  }
  if (!count) write_line(&output->code, "NULL,");
  write_close(&output->code, ";");
  return size - 1;
}

static const char *traits_of(Arena *arena, const Descriptor *descriptor) {
  const Formation *formation = descriptor->formation;
  const Atom *atom = formation->atom;
  if (descriptor->atom)
    return arena_printf(arena, "EO_ATOM%s%s", atom->once ? " | EO_ONCE" : "",
                        atom->result <= TYPE_STRING ? " | EO_CALCULATES" : "");
  const Expr *decoratee = formation->decoratee ? formation->decoratee->value : NULL;
  return decoratee && decoratee->kind == EXPR_APPLY ? "EO_FRESH" : "0";
}

static const char *const SETTLING_TRAITS[] = {
    [SETTLING_ENTERS] = "", [SETTLING_SPENDS] = " | EO_SPENT", [SETTLING_LEAVES] = " | EO_LEFT"};

void write_descriptor(Output *output, const Descriptor *descriptor) {
  Writer *code = &output->code;
  const Formation *formation = descriptor->formation;
  const char *symbol = descriptor->symbol;
  write_blank(code);
  write_comment(code, formation->path);
  if (descriptor->rows.count) write_rows(output, descriptor);
  size_t mask = write_table(output, descriptor);
  write_open(code, "%sconst EoForm %s =", descriptor->is_static ? "static " : "", symbol);
  write_line(code, ".layout = {EO_KIND_COPY, %s%s%s, %zu},", traits_of(output->arena, descriptor),
             binding_traits(output->arena, formation),
             SETTLING_TRAITS[settling_of(output->ir, formation)], descriptor->slots);
  write_line(code, ".name = %s,", c_string(output->arena, formation->label));
  write_line(code, ".voids = %zu, .count = %zu, .decoratee_slot = %d,", descriptor->voids,
             descriptor->count, descriptor->decoratee_slot);
  int link =
      descriptor->decoratee_slot >= 0 ? descriptor->decoratee_slot + 1 : descriptor->alias_slot;
  if (link) write_line(code, ".link = %d,", link);
  write_line(code, ".table = %s_Table, .mask = %zu,", symbol, mask);
  if (descriptor->rows.count) write_line(code, ".attributes = %s_Attributes,", symbol);
  if (descriptor->decoratee_row >= 0)
    write_line(code, ".decoratee = &%s_Attributes[%d],", symbol, descriptor->decoratee_row);
  if (descriptor->atom) write_line(code, ".atom = %s,", descriptor->atom);
  if (descriptor->family) write_line(code, ".family = %s,", descriptor->family);
  if (descriptor->shortcut) write_line(code, ".shortcut = %s,", descriptor->shortcut);
  write_close(code, ";");
}
