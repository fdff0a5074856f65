#include "ssa/print.h"

#include <inttypes.h>

#include "ssa/types.h"

static const char *const REPS[] = {"", "value", "number", "truth", "word", "loose"};

const char *field_name(const Layout *layout, size_t field) {
  if (field == FIELD_PARENT) return "ρ";
  const Formation *formation = layout->formation;
  for (size_t i = field - 1; i < formation->attributes.count; i++)
    if (formation->attributes.items[i].slot + 1 == (int)field)
      return formation->attributes.items[i].name->text;
  return "φ";
}

static void print_type(Text *text, Type type) {
  static const char *const names[] = {"number", "false",  "true",   "bytes", "string",
                                      "tuple",  "bottom", "record", "empty"};
  if (type.kinds & KIND_LAZY) text_add(text, "lazy ");
  unsigned rest = type.kinds & ~KIND_LAZY;
  const char *separator = "";
  if (!rest) text_add(text, "nothing");
  static const struct {
    unsigned kinds;
    const char *name;
  } groups[] = {{KINDS_OBJECT, "object"}, {KINDS_DATA, "data"}, {KINDS_BOOLEAN, "boolean"}};
  for (size_t i = 0; i < sizeof groups / sizeof *groups; i++) {
    if ((rest & groups[i].kinds) != groups[i].kinds) continue;
    text_printf(text, "%s%s", separator, groups[i].name);
    rest &= ~groups[i].kinds;
    separator = "|";
  }
  for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
    if (!(rest >> i & 1)) continue;
    bool is_named = 1U << i == KIND_RECORD && type.layout;
    text_printf(text, "%s%s", separator,
                is_named ? formation_title(type.layout->formation) : names[i]);
    if (1U << i & (KIND_BYTES | KIND_STRING) && type.size >= 0) text_printf(text, "%d", type.size);
    separator = "|";
  }
}

static void print_literal(Text *text, const Expr *literal) {
  bool is_plain = literal->kind == EXPR_STRING;
  for (size_t i = 0; i < literal->count; i++)
    is_plain &= literal->bytes[i] >= ' ' && literal->bytes[i] < 0x7F && literal->bytes[i] != '"';
  if (is_plain) text_printf(text, "\"%.*s\"", (int)literal->count, (const char *)literal->bytes);
  for (size_t i = 0; !is_plain && i < literal->count; i++)
    text_printf(text, i ? "-%02X" : "%02X", literal->bytes[i]);
  if (!is_plain && literal->count < 2) text_add(text, literal->count ? "-" : "--");
}

static void print_operand(Text *text, const Instr *instr) {
  if (instr->block) {
    text_printf(text, "v%zu", instr->mark);
  } else if (instr->op == OP_CONSTANT && instr->rep == REP_TRUTH) {
    text_add(text, instr->detail.word ? "true" : "false");
  } else if (instr->op == OP_CONSTANT && instr->rep == REP_WORD) {
    text_printf(text, "%" PRId64, instr->detail.word);
  } else if (instr->op == OP_CONSTANT) {
    text_printf(text, "%.17g", instr->detail.number);
  } else if (instr->op == OP_LITERAL) {
    print_literal(text, instr->detail.expr);
  } else if (instr->args.count) {
    text_add(text, "[");
    print_operand(text, instr->args.items[0]);
    text_add(text, "]");
  } else {
    text_add(text, OPS[instr->op].name);
    if (instr->op == OP_MARKER) text_add(text, ":");
    if (instr->op == OP_MARKER) print_type(text, instr->type);
  }
}

static void print_name(Text *text, const Function *function) {
  text_printf(text, "%s#%zu", function->title, function->id);
}

static void print_detail(Text *text, const Instr *instr) {
  static const char *const likelihoods[] = {"", " seldom", " mostly", " optional"};
  Detail detail = instr->detail;
  DetailKind kind = OPS[instr->op].detail;
  if (instr->op == OP_BRANCH) {
    text_add(text, likelihoods[detail.word]);
  } else if (kind == DETAIL_WORD && (detail.word || instr->op == OP_RESULT)) {
    text_printf(text, " %" PRId64, detail.word);
  } else if (kind == DETAIL_KINDS && (instr->op == OP_IS || instr->op == OP_NARROW)) {
    text_add(text, " ");
    print_type(text, type_of_detail(detail));
  } else if (kind == DETAIL_FIELD) {
    text_printf(text, " %s.%s", formation_title(detail.layout->formation),
                field_name(detail.layout, (size_t)detail.word));
  } else if (kind == DETAIL_FORM) {
    text_printf(text, " %s", formation_title(detail.form->layout->formation));
  } else if (kind == DETAIL_CALLEE) {
    text_add(text, " ");
    print_name(text, detail.callee);
  } else if (kind == DETAIL_ATOM) {
    text_printf(text, " %s", detail.atom->function);
  } else if (kind == DETAIL_EXPR && detail.expr->name) {
    text_printf(text, " .%s", detail.expr->name->text);
  } else if (kind == DETAIL_SEARCH && detail.search->name) {
    text_printf(text, " .%s", detail.search->name->text);
  }
}

static void print_held(Text *text, Rep rep, Type type) {
  if (rep != REP_VALUE) text_printf(text, rep == REP_LOOSE ? "%s " : "raw %s", REPS[rep]);
  if (rep == REP_VALUE || rep == REP_LOOSE) print_type(text, type);
}

static void print_instr(Text *text, const Instr *instr) {
  text_add(text, "  ");
  if (instr->rep || instr->op == OP_CALL || instr->op == OP_ATTEMPT)
    text_printf(text, "v%zu = ", instr->mark);
  text_add(text, OPS[instr->op].name);
  print_detail(text, instr);
  Block *const *targets = instr->block->targets;
  if (instr->op == OP_JUMP) text_printf(text, " b%zu", targets[0]->index);
  const char *separator = "(";
  for (size_t i = 0; i < instr->args.count; i++) {
    if (instr->op == OP_NEW && instr->detail.form->layout->fields[i].is_dead) continue;
    text_add(text, separator);
    print_operand(text, instr->args.items[i]);
    separator = ", ";
  }
  if (*separator == ',') text_add(text, ")");
  if (instr->op == OP_BRANCH) text_printf(text, " b%zu b%zu", targets[0]->index, targets[1]->index);
  if (instr->rep == REP_VALUE || instr->rep == REP_LOOSE) {
    text_add(text, " : ");
    print_held(text, instr->rep, instr->type);
  }
  text_add(text, "\n");
}

static void print_params(Text *text, const Block *block) {
  for (size_t i = 0; i < block->params.count; i++) {
    const Instr *param = block->params.items[i];
    text_printf(text, "%sv%zu: ", i ? ", " : "(", param->mark);
    print_held(text, param->rep, param->type);
  }
  if (block->params.count) text_add(text, ")");
}

static void print_heading(Text *text, const Function *function) {
  text_add(text, "function ");
  print_name(text, function);
  print_params(text, function->entry);
  for (size_t i = 0; i < function->results.count; i++) {
    text_add(text, i ? ", " : " -> ");
    print_held(text, function->results.items[i].rep, function->results.items[i].type);
  }
  text_add(text, function->is_cold ? " cold\n" : "\n");
}

/* The numbers are far from any that code_mark gives next. */
void print_function(Function *function, Text *text) {
  cfg_analyze(function);
  size_t count = 0;
  FOR_EACH(block, function->blocks) {
    FOR_EACH(param, block->params) param->mark = count++;
    FOR_EACH_INSTR(instr, block) instr->mark = instr->op < OP_JUMP ? count++ : 0;
  }
  function->code->marks += count;
  print_heading(text, function);
  FOR_EACH(block, function->blocks) {
    if (block != function->entry) {
      text_printf(text, "b%zu", block->index);
      print_params(text, block);
      text_printf(text, ":%s%s\n", block->is_header ? " loop" : "", block->is_cold ? " cold" : "");
    }
    FOR_EACH_INSTR(instr, block) print_instr(text, instr);
  }
}

static void print_form(Text *text, const Form *form) {
  const Layout *layout = form->layout;
  text_printf(text, "record %s", formation_title(layout->formation));
  for (size_t i = 0; i < layout->count; i++) {
    if (layout->fields[i].is_dead) continue;
    text_printf(text, " %s", field_name(layout, i));
    if (!form->code[i]) continue;
    text_add(text, "=");
    print_name(text, form->code[i]);
  }
  if (form->step) text_add(text, " step=");
  if (form->step) print_name(text, form->step);
  text_add(text, "\n");
}

void print_code(Code *code, Text *text) {
  calls_analyze(code);
  FOR_EACH(form, code->forms) {
    if (form->is_live) print_form(text, form);
  }
  FOR_EACH(function, code->functions) {
    if (text->length) text_add(text, "\n");
    print_function(function, text);
  }
}
