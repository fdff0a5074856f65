/* A bracket is first tried on one line. That attempt stops at the margin, so it is cheap; if it
 * gets there, the bracket's items go on lines of their own. */
#include "phi/print.h"

#include <stdlib.h>

#include "source/utf8.h"
#include "support/map.h"

enum { MARGIN = 100, DEEPEST_INDENT = 40, DOUBLE_DIGITS = 17 };

typedef struct Signs {
  const char *open, *close, *arrow, *empty, *global, *this, *terminator, *delta, *lambda, *alpha;
  const char *parent, *decoratee, *ellipsis;
} Signs;

static const Signs UNICODE = {"⟦",    "⟧",    " ↦ ", "∅", "Φ", "ξ", "⊥",
                              "Δ ⤍ ", "λ ⤍ ", "α",   "ρ", "φ", "…"};
static const Signs ASCII = {"[[",  "]]",  " -> ", "?", "Q", "$",  "T",
                            "D> ", "L> ", "~",    "^", "@", "..."};

typedef struct Printer {
  Text *text;
  PhiLiterals literals;
  const Signs *signs;
  bool sugar;
  size_t column, indent;
  size_t limit; /* the column at which a line is given up; 0 if lines may be broken */
} Printer;

static bool is_full(const Printer *printer) {
  return printer->limit && printer->column > printer->limit;
}

static void put(Printer *printer, const char *string) {
  for (; *string && (!is_full(printer) || utf8_is_continuation(*string)); string++) {
    text_append(printer->text, string, 1);
    printer->column += !utf8_is_continuation(*string);
  }
}

/* A line break, or on a single line what stands for it. */
static void put_break(Printer *printer, const char *instead) {
  if (printer->limit) {
    put(printer, instead);
    return;
  }
  printer->column = 2 * (printer->indent < DEEPEST_INDENT ? printer->indent : DEEPEST_INDENT);
  text_printf(printer->text, "\n%*s", (int)printer->column, "");
}

static void start_item(Printer *printer, size_t *count, const char *padding) {
  if (*count) put(printer, ",");
  put_break(printer, (*count)++ ? " " : padding);
}

/* Words */

static bool needs_quotes(const char *name) {
  static const char *const SIGNS[] = {"⟦", "⟧", "↦", "⤍", "∅"};
  for (size_t i = 0; i < sizeof SIGNS / sizeof *SIGNS; i++)
    if (strstr(name, SIGNS[i])) return true;
  return strpbrk(name, ",?()[]{}\"#`>") || name[strlen(name) - 1] == '-' || *name == '^';
}

static void put_name(Printer *printer, const char *name) {
  if (strcmp(name, PHI_PARENT) == 0) {
    put(printer, printer->signs->parent);
  } else if (strcmp(name, PHI_DECORATEE) == 0) {
    put(printer, printer->signs->decoratee);
  } else if (needs_quotes(name)) {
    put(printer, "`");
    for (; *name; name++) put(printer, *name == '`' ? "``" : (char[]){*name, '\0'});
    put(printer, "`");
  } else {
    put(printer, name);
  }
}

static void put_selector(Printer *printer, PhiSelector selector) {
  if (selector.name)
    put_name(printer, selector.name);
  else
    put(printer,
        arena_printf(printer->literals.arena, "%s%zu", printer->signs->alpha, selector.index));
}

/* What cannot fit on a single line is not worth writing out. */
static PhiData visible(const Printer *printer, PhiData data) {
  if (printer->limit && data.size / 4 > printer->limit) data.size = 4 * (printer->limit + 1);
  return data;
}

static void put_number(Printer *printer, double number) {
  char text[32];
  for (int digits = 1; digits <= DOUBLE_DIGITS; digits++) {
    snprintf(text, sizeof text, "%.*g", digits, number);
    bool is_awkward = strstr(text, "e+") && digits < DOUBLE_DIGITS && number * number < 1e34;
    if (strtod(text, NULL) == number && !is_awkward) break;
  }
  put(printer, text);
}

static void put_string(Printer *printer, PhiData data) {
  static const char MEANINGS[] = "\"\\\n\r\t";
  Text text = {.arena = printer->literals.arena};
  for (size_t i = 0, length = 0; i < data.size; i += length ? length : 1) {
    const char *at = (const char *)data.bytes + i;
    uint32_t character = 0;
    length = utf8_decode(at, data.size - i, &character);
    const char *known = *at ? strchr(MEANINGS, *at) : NULL;
    if (known)
      text_printf(&text, "\\%c", "\"\\nrt"[known - MEANINGS]);
    else if (!length || character < ' ' || character == 0x7F)
      text_printf(&text, "\\x%02X", data.bytes[i]);
    else
      text_append(&text, at, length);
  }
  put(printer, arena_printf(text.arena, "\"%s\"", text_string(&text)));
}

static bool put_literal(Printer *printer, const Phi *term) {
  const PhiData *number = phi_number_data(printer->literals, term);
  const PhiData *string = phi_literal_data(printer->literals, "string", term);
  if (number) put_number(printer, phi_number_of_data(*number));
  if (string) put_string(printer, visible(printer, *string));
  return number || string;
}

/* Brackets */

typedef struct Bracket {
  const Phi *formation;
  size_t first; /* of its bindings; those before it stand after its name */
  PhiGroup arguments;
} Bracket;

static void put_term(Printer *printer, const Phi *term);
static void put_bracket(Printer *printer, Bracket bracket);

/* A void ρ at the end goes without saying. */
static size_t shown_count(const Printer *printer, const Phi *formation) {
  const PhiBinding *last = &formation->bindings[formation->count - 1];
  return formation->count - (printer->sugar && !last->value && strcmp(last->name, PHI_PARENT) == 0);
}

static void put_binding(Printer *printer, PhiBinding binding) {
  const Phi *value = binding.value;
  put_name(printer, binding.name);
  size_t voids = 0;
  if (printer->sugar && value && value->kind == PHI_FORMATION) {
    for (; voids < shown_count(printer, value) && !value->bindings[voids].value; voids++) {
      put(printer, voids ? ", " : "(");
      put_name(printer, value->bindings[voids].name);
    }
  }
  if (voids) put(printer, ")");
  put(printer, printer->signs->arrow);
  if (voids)
    put_bracket(printer, (Bracket){.formation = value, .first = voids});
  else if (value)
    put_term(printer, value);
  else
    put(printer, printer->signs->empty);
}

static void put_formation(Printer *printer, const Phi *formation, size_t first) {
  size_t count = 0;
  put(printer, printer->signs->open);
  printer->indent++;
  if (formation->data) {
    Text data = {.arena = printer->literals.arena};
    phi_data_write(&data, visible(printer, *formation->data));
    start_item(printer, &count, " ");
    put(printer, printer->signs->delta);
    put(printer, text_string(&data));
  }
  for (size_t i = first; i < shown_count(printer, formation) && !is_full(printer); i++) {
    start_item(printer, &count, " ");
    put_binding(printer, formation->bindings[i]);
  }
  if (formation->function) {
    start_item(printer, &count, " ");
    put(printer, printer->signs->lambda);
    put(printer, formation->function->name);
  }
  printer->indent--;
  if (count) put_break(printer, " ");
  put(printer, printer->signs->close);
}

static void put_arguments(Printer *printer, PhiGroup arguments) {
  size_t count = 0;
  put(printer, "(");
  printer->indent++;
  for (size_t i = 0; i < arguments.count && !is_full(printer); i++) {
    PhiSelector selector = arguments.items[i]->selector;
    start_item(printer, &count, "");
    if (!printer->sugar || selector.name || selector.index != i) {
      put_selector(printer, selector);
      put(printer, printer->signs->arrow);
    }
    put_term(printer, arguments.items[i]->argument);
  }
  printer->indent--;
  put_break(printer, "");
  put(printer, ")");
}

static void put_bracket(Printer *printer, Bracket bracket) {
  if (!printer->limit) {
    Arena scratch = {0};
    Printer trial = *printer;
    trial.text = &(Text){.arena = &scratch};
    trial.literals.arena = &scratch;
    trial.limit = MARGIN - 1;
    put_bracket(&trial, bracket);
    bool fits = !is_full(&trial);
    if (fits) put(printer, text_string(trial.text));
    arena_free(&scratch);
    if (fits) return;
  }
  if (bracket.formation)
    put_formation(printer, bracket.formation, bracket.first);
  else
    put_arguments(printer, bracket.arguments);
}

static void put_application(Printer *printer, const Phi *term) {
  if (printer->sugar && put_literal(printer, term)) return;
  PhiGroup group =
      printer->sugar ? phi_group(printer->literals.arena, term) : (PhiGroup){&term, 1, 1};
  put_term(printer, group.items[0]->subject);
  put_bracket(printer, (Bracket){.arguments = group});
}

static void put_term(Printer *printer, const Phi *term) {
  if (is_full(printer)) return;
  switch (term->kind) {
  case PHI_FORMATION: put_bracket(printer, (Bracket){.formation = term}); break;
  case PHI_APPLICATION: put_application(printer, term); break;
  case PHI_DISPATCH:
    if (!printer->sugar || term->subject->kind != PHI_THIS || !term->selector.name) {
      put_term(printer, term->subject);
      put(printer, ".");
    }
    put_selector(printer, term->selector);
    break;
  case PHI_THIS: put(printer, printer->signs->this); break;
  case PHI_GLOBAL: put(printer, printer->signs->global); break;
  case PHI_TERMINATOR: put(printer, printer->signs->terminator); break;
  }
}

/* Programs */

static Printer printer_for(Text *text, PhiLiterals literals, PhiStyle style) {
  return (Printer){.text = text,
                   .literals = literals,
                   .signs = style.ascii ? &ASCII : &UNICODE,
                   .sugar = !style.no_sugar};
}

const char *phi_line(PhiLiterals literals, const Phi *term, PhiStyle style, size_t width) {
  Text text = {.arena = literals.arena};
  Printer printer = printer_for(&text, literals, style);
  printer.limit = width;
  put_term(&printer, term);
  if (is_full(&printer)) text_add(&text, printer.signs->ellipsis);
  return text_string(&text);
}

static void write_signatures(Text *text, const Phi *term, Map *written) {
  if (!term) return;
  const PhiFunction *function = term->function;
  if (function && *function->signature && !map_get(written, function->name)) {
    map_put(written, function->name, written);
    text_printf(text, "# +atom %s %s\n", function->name, function->signature);
  }
  write_signatures(text, term->subject, written);
  write_signatures(text, term->argument, written);
  for (size_t i = 0; i < term->count; i++) write_signatures(text, term->bindings[i].value, written);
}

void phi_print(const PhiProgram *program, PhiStyle style, FILE *stream) {
  Arena arena = {0};
  Text text = {.arena = &arena};
  if (program->has_edition) text_printf(&text, "# +edition %s\n", program->edition->name);
  for (size_t i = 0; i < program->members.count; i++)
    text_printf(&text, "# +member %s\n", program->members.items[i]);
  write_signatures(&text, program->term, &(Map){.arena = &arena});
  Printer printer = printer_for(&text, (PhiLiterals){&arena, program->edition}, style);
  if (program->is_universe) put(&printer, printer.sugar ? "{" : printer.signs->global);
  if (program->is_universe && !printer.sugar) put(&printer, printer.signs->arrow);
  put_term(&printer, program->term);
  fprintf(stream, "%s%s\n", text_string(&text), program->is_universe && printer.sugar ? "}" : "");
  arena_free(&arena);
}
