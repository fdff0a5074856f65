#include "emit/output.h"

#include <inttypes.h>

Output *output_open(Ir *ir, bool is_library) {
  Output *output = ARENA_NEW(ir->arena, Output);
  *output = (Output){.ir = ir, .arena = ir->arena, .is_library = is_library};
  output->declarations.text.arena = output->code.text.arena = output->declared.arena = ir->arena;
  return output;
}

CFile output_close(Output *output, const char *name, const char *title) {
  Writer file = {.text = {.arena = output->arena}};
  write_comment(&file, arena_printf(output->arena, "%s. " CFILE_MARK, title));
  write_line(&file, "#include <eo/%s.h>", output->is_library ? "library" : "program");
  write_blank(&file);
  text_add(&file.text, text_string(&output->declarations.text));
  text_add(&file.text, text_string(&output->code.text));
  const char *text = text_string(&file.text);
  return (CFile){arena_printf(output->arena, "%s.c", name), text, file.text.length,
                 output->imports};
}

void output_declare(Output *output, const char *format, ...) {
  Text line = {.arena = output->arena};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&line, format, arguments);
  va_end(arguments);
  if (map_get(&output->declared, text_string(&line))) return;
  map_put(&output->declared, line.data, line.data);
  write_line(&output->declarations, "%s", line.data);
}

/* Defines a static constant, or finds the one with the same type and value. */
static const char *constant(Output *output, const char *type, const char *word, const char *suffix,
                            const char *value) {
  char *name = map_get(&output->declared, value);
  if (name) return name;
  name = arena_printf(output->arena, "%s_%zu", c_word(output->arena, word), ++output->literals);
  map_put(&output->declared, value, name);
  write_line(&output->declarations, "static const %s %s%s = %s;", type, name, suffix, value);
  return name;
}

const char *output_site(Output *output, const Expr *expr, const Name *name) {
  bool is_placed = expr && !expr->module->unit->in_library;
  return output_place(output, is_placed ? expr->position : (Position){0}, name);
}

const char *output_place(Output *output, Position place, const Name *name) {
  Arena *arena = output->arena;
  bool is_placed = !output->is_library && place.source;
  if (!is_placed && !name) return "&eo_nowhere";
  Position at = is_placed ? place : (Position){0};
  const char *site =
      arena_printf(arena, "EO_SITE(%s, %d, %d, 0x%" PRIx64 "U, %s)",
                   is_placed ? c_string(arena, at.source->path) : "NULL", at.line, at.column,
                   name ? name->key : 0, c_string(arena, name ? name->text : ""));
  const char *word = name ? arena_printf(arena, "at-%s", name->text) : "at";
  return arena_printf(arena, "&%s", constant(output, "EoSite", word, "", site));
}

const char *output_form(Output *output, const Formation *formation) {
  output_declare(output, "extern const EoForm %s;", formation->symbol);
  return arena_printf(output->arena, "&%s", formation->symbol);
}

const char *output_thunk(Output *output, const Expr *expr) {
  output_declare(output, "extern const EoCode %s;", expr->thunk);
  return arena_printf(output->arena, "&%s", expr->thunk);
}

const char *output_resolver(Output *output, const Attribute *attribute) {
  output_declare(output, "EoValue %s(Eo *eo, EoValue self);", attribute->symbol);
  return attribute->symbol;
}

const char *output_tuple(Output *output, Strings items) {
  Arena *arena = output->arena;
  Text value = {.arena = arena};
  text_printf(&value, "{{&eo_static_items_layout, %zu, %zu, %zu, {", items.count, items.count,
              items.count);
  FOR_EACH(item, items) text_printf(&value, "%s,", item);
  text_add(&value, "}}}");
  const char *name = constant(output, arena_printf(arena, "EO_ITEMS(%zu)", items.count), "items",
                              "", text_string(&value));
  const char *tuple = arena_printf(arena, "{&eo_static_tuple_layout, (EoItems *)&%s.items, %zu}",
                                   name, items.count);
  return arena_printf(arena, "EO_VALUE(&%s)", constant(output, "EoTuple", "tuple", "", tuple));
}

const char *output_literal(Output *output, const Expr *literal) {
  Arena *arena = output->arena;
  if (literal->kind == EXPR_BOOLEAN) return literal->number != 0 ? "EO_TRUE" : "EO_FALSE";
  if (literal->kind == EXPR_NUMBER)
    return arena_printf(arena, "eo_box(%s)", c_double(arena, literal->number));
  const char *kind = literal->kind == EXPR_STRING ? "string" : "bytes";
  bool is_ascii = literal->kind == EXPR_STRING;
  for (size_t i = 0; i < literal->count; i++) is_ascii &= literal->bytes[i] <= INT8_MAX;
  const char *value = arena_printf(arena, "{&eo_static_%s_layout, (const uint8_t *)%s, %zu, NULL}",
                                   is_ascii ? "ascii" : kind,
                                   c_bytes(arena, literal->bytes, literal->count), literal->count);
  return arena_printf(arena, "EO_VALUE(&%s)", constant(output, "EoBytes", kind, "", value));
}

const char *output_bindings(Output *output, const Expr *application) {
  if (expr_is_positional(application)) return "NULL";
  Text value = {.arena = output->arena};
  for (size_t i = 0; i < application->count; i++) {
    const Argument *argument = &application->arguments[i];
    const Name *name = argument->name;
    text_printf(&value, "%s{0x%" PRIx64 "U, %s, %zu}", i ? ", " : "{", name ? name->key : 0,
                name ? c_string(output->arena, name->text) : "NULL", argument->index);
  }
  text_add(&value, "}");
  return constant(output, "EoBinding", "bindings", "[]", text_string(&value));
}

const char *output_array(Output *output, Strings values) {
  if (!values.count) return "0, NULL";
  Text text = {.arena = output->arena};
  text_printf(&text, "%zu, (EoValue[]){", values.count);
  for (size_t i = 0; i < values.count; i++)
    text_printf(&text, "%s%s", i ? ", " : "", values.items[i]);
  text_add(&text, "}");
  return text_string(&text);
}
