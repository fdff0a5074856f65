/* A vertex for each object that the text makes. A reference makes none, as far as the text shows
 * what it refers to: its edge goes to the vertex of that attribute. */
#include "graph/graph.h"
#include "phi/print.h"
#include "support/map.h"

enum { LABEL_WIDTH = 32 };

#define VOID "label=\"∅\""
#define ATOM "peripheries=2"
#define COPY "style=dotted"
#define PARENT "style=dashed, color=darkorange, fontcolor=darkorange, constraint=false"

/* A vertex, with its formation and that one's parent where the text shows them. */
typedef struct Place {
  size_t vertex;
  const Phi *formation;
  const struct Place *parent;
} Place;

typedef struct Drawing {
  PhiLiterals literals;
  FILE *stream;
  Place universe;
  size_t vertices;
  Map by_binding, by_path;
} Drawing;

/* In a label Graphviz gives a meaning to backslashes and to HTML's entities. */
static void put_label(const Drawing *drawing, const char *text) {
  fputs("label=\"", drawing->stream);
  for (; *text; text++) {
    if (*text == '"' || *text == '\\') fputc('\\', drawing->stream);
    fputc(*text, drawing->stream);
    if (*text == '&') fputs("amp;", drawing->stream);
  }
  fputc('"', drawing->stream);
}

static void put_vertex(const Drawing *drawing, size_t vertex, const char *style) {
  fprintf(drawing->stream, "  v%zu [%s];\n", vertex, style);
}

static void put_edge(const Drawing *drawing, size_t from, size_t to, const char *label,
                     const char *style) {
  fprintf(drawing->stream, "  v%zu -> v%zu [", from, to);
  put_label(drawing, *label ? arena_printf(drawing->literals.arena, " %s ", label) : "");
  fprintf(drawing->stream, "%s%s];\n", *style ? ", " : "", style);
}

static size_t put_text(Drawing *drawing, const char *text, const char *shape) {
  fprintf(drawing->stream, "  v%zu [", ++drawing->vertices);
  put_label(drawing, text);
  fprintf(drawing->stream, ", shape=%s, fixedsize=false, width=0, height=0.25];\n", shape);
  return drawing->vertices;
}

static void put_atom(Drawing *drawing, size_t vertex, const char *function) {
  put_vertex(drawing, vertex, ATOM);
  put_edge(drawing, vertex, put_text(drawing, function, "box"), "", "arrowhead=none");
}

static const char *label_of(const Drawing *drawing, PhiSelector selector) {
  return selector.name ? selector.name
                       : arena_printf(drawing->literals.arena, "α%zu", selector.index);
}

static const char *line_of(const Drawing *drawing, const Phi *term, size_t width) {
  return phi_line(drawing->literals, term, (PhiStyle){0}, width);
}

static const Place *place_of(Drawing *drawing, const Place *owner, const PhiBinding *binding) {
  uintptr_t key = (uintptr_t)binding;
  Place *place = map_get_bytes(&drawing->by_binding, &key, sizeof key);
  if (place) return place;
  place = ARENA_NEW(drawing->literals.arena, Place);
  bool is_formation = binding->value && binding->value->kind == PHI_FORMATION;
  *place = (Place){++drawing->vertices, is_formation ? binding->value : NULL, owner};
  map_put_bytes(&drawing->by_binding, &key, sizeof key, place);
  return place;
}

/* NULL if the term is not a reference to something in the text. */
static const Place *resolve(Drawing *drawing, const Phi *term, const Place *scope) {
  if (term->kind == PHI_GLOBAL) return &drawing->universe;
  if (term->kind == PHI_THIS) return scope;
  if (term->kind != PHI_DISPATCH || !term->selector.name) return NULL;
  const Place *owner = resolve(drawing, term->subject, scope);
  const PhiBinding *binding =
      owner && owner->formation ? phi_find(owner->formation, term->selector.name) : NULL;
  if (!binding) return NULL;
  if (!binding->value && strcmp(binding->name, PHI_PARENT) == 0) return owner->parent;
  return place_of(drawing, owner, binding);
}

/* Whether the term is a path that leaves the program's own objects, for the library. */
static bool is_foreign(Drawing *drawing, const Phi *term) {
  if (!phi_global_path(drawing->literals.arena, term)) return false;
  const Place *place = NULL;
  while (!(place = resolve(drawing, term, NULL))) term = term->subject;
  return place == &drawing->universe || (place->formation && phi_is_package(place->formation));
}

/* The vertex that a reference leads to. Returns false if the term makes a new object. */
static bool find_vertex(Drawing *drawing, const Phi *term, const Place *scope, size_t *vertex) {
  const Place *place = resolve(drawing, term, scope);
  if (!place && is_foreign(drawing, term)) {
    const char *path = line_of(drawing, term, SIZE_MAX);
    if (!map_get(&drawing->by_path, path)) {
      Place foreign = {.vertex = put_text(drawing, path, "plaintext")};
      map_put(&drawing->by_path, path,
              arena_copy(drawing->literals.arena, &foreign, sizeof foreign));
    }
    place = map_get(&drawing->by_path, path);
  }
  if (place) *vertex = place->vertex;
  return place != NULL;
}

static void draw(Drawing *drawing, const Phi *term, const Place *place, const Place *scope);

static void draw_edge(Drawing *drawing, size_t from, const Phi *term, const Place *scope,
                      const char *label, const char *style) {
  size_t to = 0;
  if (!find_vertex(drawing, term, scope, &to)) {
    to = ++drawing->vertices;
    draw(drawing, term, &(Place){to, term->kind == PHI_FORMATION ? term : NULL, NULL}, scope);
  }
  put_edge(drawing, from, to, label, style);
}

static void draw_formation(Drawing *drawing, const Place *place) {
  const Phi *formation = place->formation;
  if (formation->function && !phi_is_package(formation))
    put_atom(drawing, place->vertex, formation->function->name);
  if (formation->data) {
    Text data = {.arena = drawing->literals.arena};
    bool is_long = formation->data->size > LABEL_WIDTH / 3;
    phi_data_write(&data,
                   is_long ? (PhiData){formation->data->bytes, LABEL_WIDTH / 3} : *formation->data);
    if (is_long) text_add(&data, "…");
    put_edge(drawing, place->vertex, put_text(drawing, text_string(&data), "plaintext"), "Δ", "");
  }
  if (place->parent && place->parent != &drawing->universe)
    put_edge(drawing, place->vertex, place->parent->vertex, PHI_PARENT, PARENT);
  for (size_t i = 0; i < formation->count; i++) {
    const PhiBinding *binding = &formation->bindings[i];
    if (!binding->value && strcmp(binding->name, PHI_PARENT) == 0) continue;
    const Place *kid = place_of(drawing, place, binding);
    put_edge(drawing, place->vertex, kid->vertex, binding->name, "");
    if (binding->value)
      draw(drawing, binding->value, kid, place);
    else
      put_vertex(drawing, kid->vertex, VOID);
  }
}

static void draw_application(Drawing *drawing, const Phi *term, size_t vertex, const Place *scope) {
  if (phi_number_data(drawing->literals, term) ||
      phi_literal_data(drawing->literals, "string", term)) {
    size_t data = put_text(drawing, line_of(drawing, term, LABEL_WIDTH), "plaintext");
    put_edge(drawing, vertex, data, "Δ", "");
    return;
  }
  PhiGroup group = phi_group(drawing->literals.arena, term);
  draw_edge(drawing, vertex, group.items[0]->subject, scope, "", COPY);
  for (size_t i = 0; i < group.count; i++)
    draw_edge(drawing, vertex, group.items[i]->argument, scope,
              label_of(drawing, group.items[i]->selector), "");
}

static void draw(Drawing *drawing, const Phi *term, const Place *place, const Place *scope) {
  size_t origin = 0;
  if (find_vertex(drawing, term, scope, &origin)) {
    put_edge(drawing, place->vertex, origin, "", COPY);
  } else if (term->kind == PHI_FORMATION) {
    draw_formation(drawing, place);
  } else if (term->kind == PHI_APPLICATION) {
    draw_application(drawing, term, place->vertex, scope);
  } else if (term->kind == PHI_DISPATCH) {
    put_atom(drawing, place->vertex,
             arena_printf(drawing->literals.arena, "t.%s", label_of(drawing, term->selector)));
    draw_edge(drawing, place->vertex, term->subject, scope, "t", "");
  } else {
    put_vertex(drawing, place->vertex, "label=\"⊥\"");
  }
}

void graph_print_dot(Arena *arena, const PhiProgram *program, FILE *stream) {
  Drawing drawing = {.literals = {arena, program->edition},
                     .stream = stream,
                     .universe.formation = program->term,
                     .by_binding = {.arena = arena},
                     .by_path = {.arena = arena}};
  fputs(
      "digraph objects {\n"
      "  graph [nodesep=0.35, ranksep=0.3];\n"
      "  node [shape=circle, fixedsize=true, width=0.4, fontsize=11, fontname=Helvetica];\n"
      "  edge [arrowsize=0.6, fontsize=11, fontname=Helvetica];\n",
      stream);
  put_vertex(&drawing, 0, "label=\"Φ\"");
  draw_formation(&drawing, &drawing.universe);
  fputs("}\n", stream);
}
