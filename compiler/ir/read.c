/* Core XMIR to IR. A formation's attributes are declared before any of their values is read, so
 * that a dispatch on ξ or on a lexical parent can be linked to its attribute at once. */
#include "ir/read.h"

#include <stdlib.h>

#include "ir/binding.h"
#include "program/element.h"
#include "support/text.h"
#include "xmir/names.h"

typedef struct Reader {
  Ir *ir;
  Module *module;
  const Unit *unit; /* of the module, or of the package member being read */
  Formation *scope;
  size_t unnamed; /* formations without a name in this scope so far */
} Reader;

static const Expr *read_expr(Reader *reader, const CoreElement *element);

Expr *expr_add(Ir *ir, Expr content) {
  Expr *expr = ARENA_NEW(ir->arena, Expr);
  *expr = content;
  expr->id = ir->expressions.count;
  if (expr->kind == EXPR_THIS) expr->formation = expr->scope;
  VECTOR_PUSH(ir->arena, ir->expressions, expr);
  return expr;
}

Expr *expr_new(Ir *ir, const Formation *scope, ExprKind kind) {
  return expr_add(
      ir,
      (Expr){.kind = kind, .position = scope->position, .module = scope->module, .scope = scope});
}

Expr *expr_dispatch(Ir *ir, const Expr *subject, const char *name) {
  Expr *expr = expr_add(ir, (Expr){.kind = strcmp(name, "ρ") == 0 ? EXPR_PARENT : EXPR_DISPATCH,
                                   .position = subject->position,
                                   .module = subject->module,
                                   .scope = subject->scope,
                                   .subject = subject,
                                   .name = ir_name(ir, name)});
  const Formation *known = subject->kind == EXPR_FORMATION ? NULL : subject->formation;
  if (known && expr->kind == EXPR_DISPATCH) expr->attribute = formation_find(known, expr->name);
  if (known && expr->kind == EXPR_PARENT && known->is_attribute) expr->formation = known->outer;
  return expr;
}

static Position position_of(const Reader *reader, const CoreElement *element) {
  return element_position(element, reader->unit->source);
}

static Expr *start(Reader *reader, const CoreElement *element, ExprKind kind) {
  return expr_add(reader->ir, (Expr){.kind = kind,
                                     .position = position_of(reader, element),
                                     .module = reader->module,
                                     .scope = reader->scope});
}

/* Formations */

/* The object `a.b` and the attribute `b` of the object `a` have one path, so the symbols of the
 * first start with the depth of its package. */
static const char *symbol_in(const Reader *reader, const char *path) {
  const Unit *unit = reader->module->unit;
  Arena *arena = reader->ir->arena;
  const char *space = unit->in_library ? reader->ir->library_space : reader->ir->space;
  if (!element_get(unit->definition, "in-object")) return symbol_for(arena, space, path);
  size_t depth = 0;
  for (const char *at = unit->name; *at; at++) depth += *at == '.';
  return symbol_for(arena, space, arena_printf(arena, "%zu.%s", depth, path));
}

static Attribute *declare(Reader *reader, Formation *formation, AttributeKind kind,
                          const char *name, Position position) {
  Attribute attribute = {.kind = kind,
                         .name = ir_name(reader->ir, name),
                         .label = name,
                         .owner = formation,
                         .slot = kind == ATTRIBUTE_FORMATION ? -1 : (int)formation->slots++,
                         .position = position};
  formation->voids += kind == ATTRIBUTE_VOID;
  VECTOR_PUSH(reader->ir->arena, formation->attributes, attribute);
  return &formation->attributes.items[formation->attributes.count - 1];
}

static const char *label_of(const CoreElement *attribute) {
  const char *name = element_get(attribute, "name");
  if (strcmp(name, "φ") == 0) return "@";
  if (element_get(attribute, "handle")) return element_get(attribute, "handle");
  return strstr(name, CACTUS) ? ">>" : name;
}

static void declare_written(Reader *reader, Formation *formation, const CoreElement *element) {
  FOR_EACH_CHILD(child, element) {
    AttributeKind kind = ATTRIBUTE_VOID;
    if (!element_is(child, "void"))
      kind = element_is(child->first, "formation") ? ATTRIBUTE_FORMATION : ATTRIBUTE_BOUND;
    Attribute *attribute =
        declare(reader, formation, kind, element_get(child, "name"), position_of(reader, child));
    attribute->label = label_of(child);
    attribute->test = element_get(child, "test");
    attribute->must_fail = element_get(child, "fails") != NULL;
    attribute->is_optional = element_get(child, "fallback") != NULL;
  }
}

static void index_attributes(Ir *ir, Formation *formation) {
  formation->by_name = (Map){.arena = ir->arena};
  for (size_t i = 0; i < formation->attributes.count; i++) {
    Attribute *attribute = &formation->attributes.items[i];
    map_put_bytes(&formation->by_name, &attribute->name->id, sizeof(size_t), attribute);
  }
  formation->decoratee = formation_find(formation, ir->decoratee);
  formation->decoratee_slot = formation->decoratee ? formation->decoratee->slot : -1;
}

/* A formation `a🌵` stands behind the attribute `a`, and goes by that name in messages. */
static bool is_shadow(const char *name) {
  const char *cactus = strstr(name, CACTUS);
  return cactus && !cactus[strlen(CACTUS)];
}

static const char *path_within(Reader *reader, const char *name) {
  const char *outer = reader->scope ? reader->scope->path : reader->module->unit->name;
  Arena *arena = reader->ir->arena;
  /* A name with a cactus was made up by a pass, and would change with the line that it is on. */
  if (!name || (strstr(name, CACTUS) && !is_shadow(name)))
    return arena_printf(arena, "%s.%zu", outer, ++reader->unnamed);
  return arena_printf(arena, "%s.%s", outer, strcmp(name, "φ") == 0 ? "0" : name);
}

static Formation *read_formation(Reader *outer, const CoreElement *element, const char *path,
                                 bool named);

/* The unit being read, for a part of it that comes from another file. */
static const Unit *moved_to(const Reader *reader, const char *path) {
  Unit *unit = arena_copy(reader->ir->arena, reader->unit, sizeof *unit);
  unit->source = arena_copy(reader->ir->arena, &(Source){.path = path}, sizeof(Source));
  return unit;
}

static void define(Reader *reader, Attribute *attribute, const CoreElement *element,
                   const char *path) {
  const Unit *unit = reader->unit;
  const char *member = element_get(element, "member");
  const Unit *origin = member ? program_find(reader->ir->program, member) : NULL;
  if (origin) reader->unit = origin;
  if (element_get(element, "file")) reader->unit = moved_to(reader, element_get(element, "file"));
  attribute->is_member = member != NULL;
  attribute->position = position_of(reader, element);
  attribute->symbol = symbol_in(reader, path);
  if (attribute->kind == ATTRIBUTE_FORMATION)
    attribute->formation = read_formation(reader, element->first, path, true);
  if (attribute->kind == ATTRIBUTE_BOUND) attribute->value = read_expr(reader, element->first);
  reader->unit = unit;
}

static void define_constant(Reader *reader, Attribute *attribute, const char *operand) {
  Expr *data = expr_new(reader->ir, reader->scope, EXPR_DATA);
  data->subject =
      expr_dispatch(reader->ir, expr_new(reader->ir, reader->scope, EXPR_THIS), operand);
  attribute->value = data;
  attribute->symbol = symbol_in(reader, path_within(reader, attribute->name->text));
}

static void read_body(Reader *reader, const CoreElement *element) {
  Ir *ir = reader->ir;
  Formation *formation = reader->scope;
  declare_written(reader, formation, element);
  binding_read(formation, element);
  const char *text = element_get(element, "atom");
  Signature *signature = text ? read_signature(ir, formation, text) : NULL;
  Strings constants = signature ? signature_constants(signature) : (Strings){0};
  for (size_t i = 0; i < constants.count; i++)
    declare(reader, formation, ATTRIBUTE_BOUND, arena_printf(ir->arena, "%s!", constants.items[i]),
            formation->position);
  index_attributes(ir, formation);
  if (signature) {
    formation->decoratee_slot = (int)formation->slots++;
    formation->atom = read_operands(ir, formation, signature);
  }
  Attribute *attribute = formation->attributes.items;
  if (!attribute) return;
  FOR_EACH_CHILD(child, element) {
    define(reader, attribute, child, path_within(reader, attribute->name->text));
    attribute++;
  }
  for (size_t i = 0; i < constants.count; i++)
    define_constant(reader, attribute++, constants.items[i]);
}

static Native native_named(const Ir *ir, const char *path) {
  for (int native = NATIVE_NUMBER; native < NATIVE_COUNT; native++)
    if (ir->natives[native] && strcmp(ir->natives[native], path) == 0) return native;
  return NATIVE_NONE;
}

static void give_label(Arena *arena, Formation *formation, const CoreElement *element) {
  const char *name = formation->is_attribute ? element_get(element->parent, "name") : NULL;
  const char *label = name ? label_of(element->parent) : ">>";
  if (name && is_shadow(name)) label = name_short(formation->path);
  bool is_hidden = formation->unit->is_standard && name && strstr(name, CACTUS) && !is_shadow(name);
  formation->is_named = strcmp(label, ">>") != 0 && strcmp(label, "@") != 0 && !is_hidden;
  Text text = {.arena = arena};
  text_add(&text,
           formation->outer ? formation->outer->label : name_short(formation->module->unit->name));
  if (formation->outer && formation->is_named)
    text_printf(&text, ".%.*s", name_written_length(label), label);
  bool is_made_up = (name && strstr(name, "…")) ||
                    (element_is(element->first, "void") && !strcmp(label_of(element->first), ">>"));
  if (formation->outer && !formation->is_named && !formation->unit->is_standard && !is_made_up) {
    text_add(&text, ".[");
    for (const CoreElement *empty = element->first; element_is(empty, "void"); empty = empty->next)
      text_printf(&text, "%s%s", empty == element->first ? "" : " ", label_of(empty));
    text_add(&text, "]");
  }
  formation->label = text_string(&text);
}

static Formation *read_formation(Reader *outer, const CoreElement *element, const char *path,
                                 bool named) {
  Ir *ir = outer->ir;
  Formation *formation = ARENA_NEW(ir->arena, Formation);
  *formation = (Formation){
      .id = ir->formations.count,
      .path =
          is_shadow(path) ? arena_strndup(ir->arena, path, strlen(path) - strlen(CACTUS)) : path,
      .symbol = symbol_in(outer, path),
      .position = position_of(outer, element),
      .module = outer->module,
      .unit = outer->unit,
      .outer = outer->scope,
      .is_attribute = named,
      .in_test = (outer->scope && outer->scope->in_test) || element_get(element->parent, "test"),
      .native = native_named(ir, path)};
  give_label(ir->arena, formation, element);
  VECTOR_PUSH(ir->arena, ir->formations, formation);
  VECTOR_PUSH(ir->arena, outer->module->formations, formation);
  read_body(&(Reader){ir, outer->module, outer->unit, formation, 0}, element);
  return formation;
}

/* Expressions */

const Expr *expr_suspend(Ir *ir, Expr *expr) {
  if (expr_is_immediate(expr) || expr_reads_void(expr)) return expr;
  Formation *scope = (Formation *)expr->scope;
  Module *module = (Module *)expr->module;
  if (scope)
    VECTOR_PUSH(ir->arena, scope->suspended, expr);
  else
    VECTOR_PUSH(ir->arena, module->suspended, expr);
  const char *symbol = scope ? scope->symbol : module->definition.symbol;
  bool is_root = !scope && module->definition.formation;
  expr->thunk = arena_printf(ir->arena, "%s_%c%zu", symbol, is_root ? 'R' : 'T',
                             scope ? scope->suspended.count : module->suspended.count);
  return expr;
}

static const Expr *read_lazy(Reader *reader, const CoreElement *element) {
  return expr_suspend(reader->ir, (Expr *)read_expr(reader, element));
}

Expr *expr_share(Ir *ir, Expr *global) {
  const Unit *unit = program_find(ir->program, global->name->text);
  if (global->kind != EXPR_GLOBAL || !element_get(unit->definition, "shared")) return global;
  Expr name = *global, keeper = *global, application = *global;
  name.kind = EXPR_STRING;
  name.bytes = (const uint8_t *)unit->name;
  name.count = strlen(unit->name);
  keeper.name = ir_name(ir, program_role(ir->program, "shared"));
  Argument arguments[] = {{NULL, 0, expr_add(ir, name)}, {NULL, 1, expr_suspend(ir, global)}};
  application.kind = EXPR_APPLY;
  application.subject = expr_add(ir, keeper);
  application.arguments = arena_copy(ir->arena, arguments, sizeof arguments);
  application.count = 2;
  return expr_dispatch(ir, expr_add(ir, application), ir->decoratee->text);
}

static size_t index_of(const CoreElement *element) {
  unsigned long long index = strtoull(element_get(element, "index"), NULL, 10);
  return index < INT32_MAX ? (size_t)index : INT32_MAX;
}

static const Expr *read_this(Reader *reader, const CoreElement *element) {
  return start(reader, element, EXPR_THIS);
}

static const Expr *read_dispatch(Reader *reader, const CoreElement *element) {
  const Expr *subject = read_expr(reader, element->first);
  const char *name = element_get(element, "name");
  Expr *expr = name ? expr_dispatch(reader->ir, subject, name) : start(reader, element, EXPR_NTH);
  expr->subject = subject;
  expr->index = name ? 0 : index_of(element);
  expr->position = position_of(reader, element);
  return expr;
}

static const Expr *read_apply(Reader *reader, const CoreElement *element) {
  Expr *expr = start(reader, element, EXPR_APPLY);
  const CoreElement *child = element->first;
  expr->subject = read_expr(reader, child);
  Argument *arguments = ARENA_ARRAY(reader->ir->arena, Argument, element_count(element));
  while ((child = child->next)) {
    const char *name = element_get(child, "name");
    arguments[expr->count++] =
        (Argument){name ? ir_name(reader->ir, name) : NULL, name ? 0 : index_of(child),
                   read_lazy(reader, child->first)};
  }
  expr->arguments = arguments;
  return expr;
}

static const Expr *read_tuple(Reader *reader, const CoreElement *element) {
  Expr *expr = start(reader, element, EXPR_TUPLE);
  Argument *arguments = ARENA_ARRAY(reader->ir->arena, Argument, element_count(element));
  FOR_EACH_CHILD(child, element) {
    arguments[expr->count] = (Argument){NULL, expr->count, read_lazy(reader, child)};
    expr->count++;
  }
  expr->arguments = arguments;
  return expr;
}

static const Expr *read_unnamed(Reader *reader, const CoreElement *element) {
  Expr *expr = start(reader, element, EXPR_FORMATION);
  expr->formation = read_formation(reader, element, path_within(reader, NULL), false);
  return expr;
}

static const Expr *read_global(Reader *reader, const CoreElement *element) {
  const char *object = element_get(element, "object");
  Native native = native_named(reader->ir, object);
  bool is_boolean = native == NATIVE_TRUE || native == NATIVE_FALSE;
  Expr *expr = start(reader, element, is_boolean ? EXPR_BOOLEAN : EXPR_GLOBAL);
  expr->name = ir_name(reader->ir, object);
  expr->number = native == NATIVE_TRUE;
  if (reader->ir->is_settled) expr = expr_share(reader->ir, expr);
  for (const char *rest = element_get(element, "path") + strlen(object); *rest;) {
    size_t length = strcspn(++rest, ".");
    expr = expr_dispatch(reader->ir, expr, arena_strndup(reader->ir->arena, rest, length));
    rest += length;
  }
  return expr;
}

static unsigned hex_digit(char digit) {
  return (unsigned)(digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10);
}

static Expr *read_data(Reader *reader, const CoreElement *element, ExprKind kind) {
  Expr *expr = start(reader, element, kind);
  const char *text = element->text;
  uint8_t *bytes = arena_alloc(reader->ir->arena, strlen(text) / 2 + sizeof(double));
  for (text += strspn(text, "- \n"); text[0] && text[1]; text += strspn(text, "- \n")) {
    bytes[expr->count++] = (uint8_t)(hex_digit(text[0]) << 4 | hex_digit(text[1]));
    text += 2;
  }
  expr->bytes = bytes;
  return expr;
}

static const Expr *read_number(Reader *reader, const CoreElement *element) {
  Expr *expr = read_data(reader, element, EXPR_NUMBER);
  uint64_t bits = 0;
  for (size_t i = 0; i < sizeof bits; i++) bits = bits << 8 | expr->bytes[i];
  memcpy(&expr->number, &bits, sizeof bits);
  return expr;
}

static const Expr *read_string(Reader *reader, const CoreElement *element) {
  return read_data(reader, element, EXPR_STRING);
}

static const Expr *read_bytes(Reader *reader, const CoreElement *element) {
  return read_data(reader, element, EXPR_BYTES);
}

static const Expr *read_const(Reader *reader, const CoreElement *element) {
  Expr *expr = start(reader, element, EXPR_CONST);
  expr->subject = read_expr(reader, element->first);
  return expr;
}

static const struct {
  const char *tag;
  const Expr *(*read)(Reader *reader, const CoreElement *element);
} readers[] = {
    {"dispatch", read_dispatch}, {"this", read_this},     {"apply", read_apply},
    {"global", read_global},     {"number", read_number}, {"string", read_string},
    {"bytes", read_bytes},       {"tuple", read_tuple},   {"formation", read_unnamed},
    {"const", read_const},
};

static const Expr *read_expr(Reader *reader, const CoreElement *element) {
  for (size_t i = 0; i < sizeof readers / sizeof *readers; i++) {
    if (!element_is(element, readers[i].tag)) continue;
    Expr *expr = (Expr *)readers[i].read(reader, element);
    expr->element = element;
    return expr;
  }
  report(reader->ir->diagnostics, SEVERITY_ERROR, position_of(reader, element),
         "<%s> is not an expression of core XMIR", element->tag);
  return start(reader, element, EXPR_THIS);
}

Module *read_module(Ir *ir, const Unit *unit) {
  Module *module = ARENA_NEW(ir->arena, Module);
  module->unit = unit;
  Reader reader = {ir, module, unit, NULL, 0};
  bool is_formation = element_is(unit->definition->first, "formation");
  module->definition = (Attribute){.kind = is_formation ? ATTRIBUTE_FORMATION : ATTRIBUTE_BOUND,
                                   .name = ir_name(ir, unit->name),
                                   .slot = -1,
                                   .position = position_of(&reader, unit->definition)};
  module->definition.test = element_get(unit->definition, "test");
  module->definition.must_fail = element_get(unit->definition, "fails") != NULL;
  define(&reader, &module->definition, unit->definition, unit->name);
  return module;
}
