/* Questions about the IR. */
#include "ir/ir.h"

#include "ir/read.h"

static const char *const native_roles[NATIVE_COUNT] = {
    [NATIVE_NUMBER] = "number", [NATIVE_STRING] = "string", [NATIVE_BYTES] = "bytes",
    [NATIVE_TUPLE] = "tuple",   [NATIVE_FALSE] = "false",   [NATIVE_TRUE] = "true",
};

Ir *ir_open(Program *program, Diagnostics *diagnostics) {
  Arena *arena = diagnostics->arena;
  Ir *ir = ARENA_NEW(arena, Ir);
  *ir = (Ir){.arena = arena, .program = program, .diagnostics = diagnostics};
  ir->names = ir->keys = ir->modules = ir->atoms = (Map){.arena = arena};
  ir->space = "";
  ir->library_space = symbol_word(arena, program_library_name(program));
  ir->decoratee = ir_name(ir, "φ");
  for (int native = NATIVE_NUMBER; native < NATIVE_COUNT; native++)
    ir->natives[native] = program_role(program, native_roles[native]);
  return ir;
}

const Name *ir_name(Ir *ir, const char *text) {
  Name *name = map_get(&ir->names, text);
  if (name) return name;
  uint64_t hash = hash_bytes(text, strlen(text));
  name = ARENA_NEW(ir->arena, Name);
  *name = (Name){arena_strdup(ir->arena, text), hash ^ (hash >> 32), ir->names.count};
  const Name *twin = map_get_bytes(&ir->keys, &name->key, sizeof name->key);
  if (twin || !name->key)
    report(ir->diagnostics, SEVERITY_ERROR, (Position){0},
           "the names `%s` and `%s` have the same hash; rename one", text, twin ? twin->text : "");
  map_put_bytes(&ir->keys, &name->key, sizeof name->key, name);
  map_put(&ir->names, text, name);
  return name;
}

const Module *ir_module(Ir *ir, const char *name) {
  Module *module = map_get(&ir->modules, name);
  if (module) return module;
  const Unit *unit = program_find(ir->program, name);
  if (!unit) return NULL;
  module = read_module(ir, unit);
  map_put(&ir->modules, name, module);
  return module;
}

const Attribute *ir_target(Ir *ir, const Expr *global) {
  return &ir_module(ir, global->name->text)->definition;
}

const Formation *ir_native(Ir *ir, Native native) {
  return ir_module(ir, ir->natives[native])->definition.formation;
}

const Formation *ir_role(Ir *ir, const char *role) {
  const char *name = program_role(ir->program, role);
  return name ? ir_module(ir, name)->definition.formation : NULL;
}

bool ir_may_share(const Ir *ir, const Attribute *definition) {
  const Formation *formation = definition->formation;
  if (ir->is_settled || !program_role(ir->program, "shared")) return false;
  return formation ? !formation->voids && !formation->unit->is_standard
                   : expr_is_authored(definition->value);
}

const Formation *ir_bottom(Ir *ir) { return ir_role(ir, "bottom"); }

const Attribute *formation_find(const Formation *formation, const Name *name) {
  return map_get_bytes(&formation->by_name, &name->id, sizeof name->id);
}

bool formation_holds(const Ir *ir, const Formation *formation, const Name *name) {
  if (name == ir->decoratee && formation->atom && formation->atom->once) return true;
  return formation_find(formation, name) != NULL;
}

bool formation_wraps_data(const Formation *formation) {
  return formation->voids == 1 &&
         (formation->native == NATIVE_NUMBER || formation->native == NATIVE_STRING);
}

const char *formation_title(const Formation *formation) {
  const char *dot = strrchr(formation->module->unit->name, '.');
  return formation->path + (dot ? dot + 1 - formation->module->unit->name : 0);
}

bool expr_is_authored(const Expr *expr) {
  return !expr_unit(expr)->is_standard || (expr->scope && expr->scope->in_test);
}

bool expr_reads_void(const Expr *expr) {
  return expr->attribute && expr->attribute->kind == ATTRIBUTE_VOID &&
         !expr->attribute->owner->native;
}

bool expr_is_immediate(const Expr *expr) {
  switch (expr->kind) {
  case EXPR_PARENT: return expr->formation != NULL;
  case EXPR_DISPATCH: return expr->attribute && expr->attribute->kind == ATTRIBUTE_FORMATION;
  case EXPR_NTH:
  case EXPR_APPLY:
  case EXPR_GLOBAL:
  case EXPR_DATA:
  case EXPR_CONST: return false;
  default: return true;
  }
}

bool expr_may_be_orphan(const Expr *expr) {
  while (expr->kind == EXPR_APPLY) expr = expr->subject;
  if (expr->kind != EXPR_THIS && expr->kind != EXPR_PARENT) return expr->kind == EXPR_FORMATION;
  return !expr->formation || !expr->formation->is_attribute;
}

bool expr_is_positional(const Expr *application) {
  for (size_t i = 0; i < application->count; i++)
    if (application->arguments[i].name || application->arguments[i].index != i) return false;
  return true;
}

bool attribute_is_made_up(const Attribute *attribute) {
  return strstr(attribute->name->text, CACTUS) || strchr(attribute->name->text, '!');
}
