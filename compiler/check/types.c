/* A type is the kinds of objects that an attribute can hold. A decorator that nothing tells from
 * its decoratee is left out in favour of that, so a sum is a `number` rather than a `plus`. */
#include "check/types.h"

#include <stdlib.h>

#include "check/chains.h"
#include "check/findings.h"
#include "support/text.h"

typedef VECTOR(Object *) Copies;

static bool is_transparent(const Object *object) {
  return object_is_copy(object) && !object->is_observed;
}

static const char *word_for(Graph *graph, const Object *object) {
  const Formation *formation = object_formation(graph, object);
  if (formation) return formation->label;
  return object == graph->unknown ? "?" : "package";
}

static void add_words(Graph *graph, Arena *arena, const Node *slot, Strings *words) {
  Links links = chain_walk(graph, arena, slot, is_transparent);
  for (size_t i = 0; i < links.count; i++) {
    Object *object = links.items[i].object;
    if (!is_transparent(object) || !chain_next(graph, object))
      VECTOR_PUSH(arena, *words, word_for(graph, object));
  }
}

static int compare_words(const void *a, const void *b) {
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static const char *union_of(Arena *arena, Strings words) {
  if (!words.count) return "never";
  qsort((void *)words.items, words.count, sizeof *words.items, compare_words);
  Text text = {.arena = arena};
  for (size_t i = 0; i < words.count; i++)
    if (!i || strcmp(words.items[i], words.items[i - 1]) != 0)
      text_printf(&text, "%s%s", i ? " | " : "", words.items[i]);
  return text_string(&text);
}

/* NULL if the attribute is never taken. */
static const char *type_of(Graph *graph, const Attribute *attribute, Copies copies) {
  Arena scratch = {0};
  Strings words = {0};
  bool is_taken = false;
  for (size_t i = 0; i < copies.count; i++) {
    const Node *slot = copies.items[i]->slots[attribute->slot];
    if (!slot || !slot->is_awake) continue;
    is_taken = true;
    add_words(graph, &scratch, slot, &words);
  }
  const char *type = is_taken ? union_of(graph->arena, words) : NULL;
  arena_free(&scratch);
  return type;
}

static void list_attributes(Arena *arena, const Formation *formation, InferredTypes *types) {
  for (size_t i = 0; i < formation->attributes.count; i++) {
    const Attribute *attribute = &formation->attributes.items[i];
    const char *name = attribute->name->text;
    if (attribute->slot < 0 || attribute_is_made_up(attribute)) continue;
    name = arena_printf(arena, "%s.%s", formation->label,
                        attribute == formation->decoratee ? "@" : name);
    VECTOR_PUSH(arena, *types, (InferredType){attribute, name, NULL});
  }
}

static int compare_types(const void *left, const void *right) {
  const InferredType *a = left, *b = right;
  int order = position_compare(a->attribute->position, b->attribute->position);
  return order ? order : strcmp(a->name, b->name);
}

static void list_all(Ir *ir, InferredTypes *types) {
  for (size_t i = 0; i < program_unit_count(ir->program); i++) {
    const Module *module = ir_module(ir, program_unit(ir->program, i)->name);
    for (size_t j = 0; j < module->formations.count; j++)
      list_attributes(ir->arena, module->formations.items[j], types);
  }
  if (types->count) qsort(types->items, types->count, sizeof(InferredType), compare_types);
}

void types_infer(Graph *graph, InferredTypes *types) {
  if (!types->count) list_all(graph->ir, types);
  Copies *copies = ARENA_ARRAY(graph->arena, Copies, graph->ir->formations.count);
  for (size_t i = 0; i < graph->objects.count; i++) {
    Object *object = graph->objects.items[i];
    if (object_is_copy(object) && object->slots)
      VECTOR_PUSH(graph->arena, copies[object->is.formation->id], object);
  }
  for (size_t i = 0; i < types->count; i++) {
    InferredType *type = &types->items[i];
    if (!type->type)
      type->type = type_of(graph, type->attribute, copies[type->attribute->owner->id]);
  }
}
