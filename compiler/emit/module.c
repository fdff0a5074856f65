#include "emit/module.h"

#include <inttypes.h>

#include "emit/atoms.h"
#include "emit/general.h"
#include "emit/specialized.h"
#include "ir/symbol.h"

static void open_function(Output *output, const char *linkage, const char *name, Position at) {
  write_blank(&output->code);
  write_from(&output->code, at);
  write_open(&output->code, "%sEoValue %s(EO_PARAMETERS)", linkage, name);
}

static void write_general(Output *output, const char *linkage, const char *name, const Expr *expr) {
  open_function(output, linkage, name, expr->position);
  general_return(output, expr);
  write_close(&output->code, "");
}

static void write_resolver(Output *output, const Attribute *attribute) {
  const char *name = output_resolver(output, attribute);
  const Function *entry = specialized_entry(output->specialized, attribute->value);
  if (!entry) {
    write_general(output, "", name, attribute->value);
    return;
  }
  const char *quick = specialized_name(output, entry);
  const char *plain = arena_printf(output->arena, "%s_Plain", name);
  if (entry->needs_care) write_general(output, "static ", plain, attribute->value);
  open_function(output, "", name, attribute->position);
  if (entry->needs_care)
    write_line(&output->code, "return eo_resolve_with_care(eo, %s, %s, self);", quick, plain);
  else
    write_line(&output->code, "return %s(eo, self);", quick);
  write_close(&output->code, "");
}

static void write_thunk(Output *output, const Expr *expr) {
  const char *function = arena_printf(output->arena, "%s_Run", expr->thunk);
  write_general(output, "static ", function, expr);
  write_from(&output->code, (Position){0});
  write_line(&output->code, "const EoCode %s = {{EO_KIND_THUNK, %s, 1}, %s};", expr->thunk,
             expr_may_be_orphan(expr) ? "EO_ORPHAN" : "0", function);
}

static const char *atom_function(Output *output, const Formation *formation) {
  return arena_printf(output->arena, "%s_Atom", formation->symbol);
}

/* An atom that runs once has a decoratee like any formation, and it goes by the same name. */
static bool has_hidden_decoratee(const Formation *formation) {
  return formation->atom && formation->atom->once;
}

static size_t attribute_count(const Formation *formation) {
  return formation->attributes.count + has_hidden_decoratee(formation);
}

static const Name *attribute_name(const Ir *ir, const Formation *formation, size_t index) {
  return index < formation->attributes.count ? formation->attributes.items[index].name
                                             : ir->decoratee;
}

static void write_attribute(Output *output, const Name *name, int slot, const char *resolver,
                            const char *form) {
  write_line(&output->code, "{0x%" PRIx64 "U, %s, %d, %s, %s},", name->key,
             c_string(output->arena, name->text), slot, resolver, form);
}

static void write_attributes(Output *output, const Formation *formation) {
  write_open(&output->code, "static const EoAttribute %s_Attributes[] =", formation->symbol);
  for (size_t i = 0; i < formation->attributes.count; i++) {
    const Attribute *attribute = &formation->attributes.items[i];
    write_attribute(output, attribute->name, attribute->slot,
                    attribute->value ? output_resolver(output, attribute) : "NULL",
                    attribute->formation ? output_form(output, attribute->formation) : "NULL");
  }
  if (has_hidden_decoratee(formation))
    write_attribute(output, output->ir->decoratee, formation->decoratee_slot,
                    atom_function(output, formation), "NULL");
  write_close(&output->code, ";");
}

/* At most a third full, so that a name which is absent is seldom compared with another. */
static size_t write_table(Output *output, const Formation *formation) {
  size_t count = attribute_count(formation);
  size_t size = 1;
  while (size <= count * 3) size *= 2;
  bool *taken = ARENA_ARRAY(output->arena, bool, size);
  write_open(&output->code, "static const EoAttribute *const %s_Table[%zu] =", formation->symbol,
             size);
  for (size_t i = 0; i < count; i++) {
    size_t at = attribute_name(output->ir, formation, i)->key & (size - 1);
    while (taken[at]) at = (at + 1) & (size - 1);
    taken[at] = true;
    write_line(&output->code, "[%zu] = &%s_Attributes[%zu],", at, formation->symbol, i);
  }
  if (!count) write_line(&output->code, "NULL,");
  write_close(&output->code, ";");
  return size - 1;
}

static const char *traits_of(Arena *arena, const Formation *formation) {
  const Atom *atom = formation->atom;
  if (atom)
    return arena_printf(arena, "EO_ATOM%s%s", atom->once ? " | EO_ONCE" : "",
                        atom->result <= TYPE_STRING ? " | EO_CALCULATES" : "");
  const Expr *decoratee = formation->decoratee ? formation->decoratee->value : NULL;
  return decoratee && decoratee->kind == EXPR_APPLY ? "EO_FRESH" : "0";
}

static void write_form(Output *output, const Formation *formation) {
  Writer *code = &output->code;
  const char *symbol = formation->symbol;
  write_blank(code);
  write_comment(code, formation->path);
  if (attribute_count(formation)) write_attributes(output, formation);
  size_t mask = write_table(output, formation);
  write_open(code, "const EoForm %s =", symbol);
  write_line(code, ".layout = {EO_KIND_COPY, %s%s%s%s, %zu},", traits_of(output->arena, formation),
             formation->next_void ? " | EO_NEXT_VOID" : "",
             formation->is_variadic ? " | EO_VARIADIC" : "",
             formation->is_shallow ? " | EO_SHALLOW" : "", formation->slots);
  write_line(code, ".name = %s,", c_string(output->arena, formation_title(formation)));
  write_line(code, ".voids = %zu, .count = %zu, .decoratee_slot = %d,", formation->voids,
             formation->attributes.count, formation->decoratee_slot);
  write_line(code, ".table = %s_Table, .mask = %zu,", symbol, mask);
  if (attribute_count(formation)) write_line(code, ".attributes = %s_Attributes,", symbol);
  if (formation->decoratee)
    write_line(code, ".decoratee = &%s_Attributes[%td],", symbol,
               formation->decoratee - formation->attributes.items);
  if (formation->atom) write_line(code, ".atom = %s,", atom_function(output, formation));
  const Function *shortcut = specialized_shortcut(output->specialized, formation);
  if (shortcut) write_line(code, ".shortcut = %s,", specialized_name(output, shortcut));
  if (shortcut && shortcut->hazard <= HAZARD_FAILS) write_line(code, ".is_shortcut_pure = true,");
  write_close(code, ";");
}

static void write_formation(Output *output, const Formation *formation, const Liveness *liveness) {
  for (size_t i = 0; i < formation->suspended.count; i++)
    if (is_live(liveness, formation->suspended.items[i]))
      write_thunk(output, formation->suspended.items[i]);
  if (formation->atom && !output->is_library) atom_note_imports(output, formation);
  if (!is_live(liveness, formation)) return;
  for (size_t i = 0; i < formation->attributes.count; i++)
    if (formation->attributes.items[i].value)
      write_resolver(output, &formation->attributes.items[i]);
  if (formation->atom) {
    open_function(output, "static ", atom_function(output, formation), formation->position);
    atom_write_body(output, formation);
    write_close(&output->code, "");
  }
  write_form(output, formation);
}

CFile emit_module(Ir *ir, const Module *module, bool is_library, const Specialized *specialized,
                  const Liveness *liveness) {
  Output *output = output_open(ir, is_library);
  output->specialized = specialized;
  for (size_t i = 0; i < module->formations.count; i++)
    write_formation(output, module->formations.items[i], liveness);
  for (size_t i = 0; i < module->suspended.count; i++)
    if (is_live(liveness, module->suspended.items[i]))
      write_thunk(output, module->suspended.items[i]);
  if (module->definition.value && is_live(liveness, &module->definition))
    write_resolver(output, &module->definition);
  const Functions *functions = specialized_in(specialized, module);
  for (size_t i = 0; functions && i < functions->count; i++)
    if (functions->items[i]->is_entered) specialized_write(output, functions->items[i]);
  return output_close(output, symbol_tail(module->definition.symbol), module->unit->name);
}
