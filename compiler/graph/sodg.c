/* An object is made before any instruction uses it. ξ and Φ need none: they are formations that
 * exist already. */
#include "graph/graph.h"
#include "phi/literal.h"

typedef struct Builder {
  Arena *arena;
  FILE *stream;
  size_t objects; /* b0 is Φ */
} Builder;

static void put_name(const Builder *builder, const char *name) {
  fputs(", \"", builder->stream);
  for (; *name; name++) {
    if (*name == '"' || *name == '\\') fputc('\\', builder->stream);
    fputc(*name, builder->stream);
  }
  fputc('"', builder->stream);
}

static void put_selector(const Builder *builder, PhiSelector selector) {
  if (selector.name)
    put_name(builder, selector.name);
  else
    fprintf(builder->stream, ", α%zu", selector.index);
}

static size_t build(Builder *builder, const Phi *term, size_t scope);

static size_t build_formation(Builder *builder, const Phi *term, size_t object) {
  FILE *stream = builder->stream;
  fprintf(stream, "formation(b%zu", object);
  for (size_t i = 0; i < term->count; i++)
    if (term->bindings[i].value || strcmp(term->bindings[i].name, PHI_PARENT) != 0)
      put_name(builder, term->bindings[i].name);
  fputs(")\n", stream);
  if (term->data) {
    Text data = {.arena = builder->arena};
    phi_data_write(&data, *term->data);
    fprintf(stream, "delta(b%zu, %s)\n", object, text_string(&data));
  }
  if (term->function) fprintf(stream, "lambda(b%zu, \"%s\")\n", object, term->function->name);
  for (size_t i = 0; i < term->count; i++) {
    if (!term->bindings[i].value) continue;
    size_t kid = build(builder, term->bindings[i].value, object);
    fprintf(stream, "put(b%zu", object);
    put_name(builder, term->bindings[i].name);
    fprintf(stream, ", b%zu)\n", kid);
  }
  return object;
}

static size_t build(Builder *builder, const Phi *term, size_t scope) {
  if (term->kind == PHI_GLOBAL) return 0;
  if (term->kind == PHI_THIS) return scope;
  if (term->kind == PHI_FORMATION) return build_formation(builder, term, ++builder->objects);
  if (term->kind == PHI_TERMINATOR) {
    size_t object = ++builder->objects;
    fprintf(builder->stream, "formation(b%zu)\nlambda(b%zu, \"⊥\")\n", object, object);
    return object;
  }
  size_t subject = build(builder, term->subject, scope);
  size_t argument = term->argument ? build(builder, term->argument, scope) : 0;
  size_t object = ++builder->objects;
  fprintf(builder->stream, "%s(b%zu, b%zu", term->argument ? "application" : "dispatch", object,
          subject);
  put_selector(builder, term->selector);
  if (term->argument) fprintf(builder->stream, ", b%zu", argument);
  fputs(")\n", builder->stream);
  return object;
}

void graph_print_sodg(Arena *arena, const PhiProgram *program, FILE *stream) {
  build_formation(&(Builder){arena, stream, 0}, program->term, 0);
}
