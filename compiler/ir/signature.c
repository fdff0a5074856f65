/* The signature of an atom, from its `+atom` meta:
 *
 *     number eo_subtract(number ^, number x!) total unless eo_is_nan
 *     object eo_tuple_at(number i, tuple ^) pure once flow gives(elements(^))
 */
#include "ir/read.h"
#include "ir/verbs.h"

struct Signature {
  Atom atom;
  Strings paths; /* of the operands */
  Strings constants;
  bool has_handler;
};

enum { DEEPEST_FLOW = 16 };

typedef struct Scanner {
  Ir *ir;
  const Formation *formation;
  const char *rest;
  bool failed;
} Scanner;

static const char *const types[] = {[TYPE_NUMBER] = "number", [TYPE_BOOL] = "bool",
                                    [TYPE_INT] = "int",       [TYPE_BYTES] = "bytes",
                                    [TYPE_STRING] = "string", [TYPE_DATA] = "data",
                                    [TYPE_TUPLE] = "tuple",   [TYPE_OBJECT] = "object",
                                    [TYPE_LAZY] = "lazy",     NULL};

static const char *const purities[] = {
    [PURITY_TOTAL] = "total", [PURITY_SAFE] = "safe", [PURITY_PURE] = "pure", NULL};

static void refuse(Scanner *scanner, const char *expected, const char *found) {
  if (!scanner->failed)
    report(scanner->ir->diagnostics, SEVERITY_ERROR, scanner->formation->position,
           "the +atom meta for %s needs %s where it has `%s`", formation_title(scanner->formation),
           expected, found);
  scanner->failed = true;
}

static bool accept(Scanner *scanner, char mark) {
  scanner->rest += strspn(scanner->rest, " ");
  if (*scanner->rest != mark) return false;
  scanner->rest += mark != '\0';
  return true;
}

static const char *word(Scanner *scanner) {
  const char *start = scanner->rest + strspn(scanner->rest, " ");
  scanner->rest = start + strcspn(start, " (),;!");
  return arena_strndup(scanner->ir->arena, start, (size_t)(scanner->rest - start));
}

static int position_in(const char *const *words, const char *text) {
  for (int i = 0; words[i]; i++)
    if (strcmp(words[i], text) == 0) return i;
  return -1;
}

static AtomType type(Scanner *scanner, AtomType excluded, AtomType also_excluded) {
  const char *text = word(scanner);
  int index = position_in(types, text);
  if (index >= 0 && index != (int)excluded && index != (int)also_excluded) return index;
  refuse(scanner, "a type", text);
  return TYPE_OBJECT;
}

static const char *c_name(Scanner *scanner) {
  const char *text = word(scanner);
  static const char allowed[] = "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  if (!*text || text[strspn(text, allowed)] || (*text >= '0' && *text <= '9'))
    refuse(scanner, "the name of a C function", text);
  return text;
}

/* In a package member that serves as an attribute, the first void has become a bound attribute. */
static bool has_void(const Formation *formation, const char *name) {
  for (size_t i = 0; i < formation->attributes.count; i++)
    if (strcmp(formation->attributes.items[i].name->text, name) == 0) return true;
  return false;
}

static void operand(Scanner *scanner, Signature *signature) {
  Arena *arena = scanner->ir->arena;
  AtomType kind = type(scanner, TYPE_STRING, TYPE_STRING);
  const char *path = word(scanner);
  bool is_constant = accept(scanner, '!');
  const char *first = is_constant ? path : arena_strndup(arena, path, strcspn(path, "."));
  bool is_self = !is_constant && (strcmp(first, "^") == 0 || strcmp(first, "$") == 0);
  if (!is_self && !has_void(scanner->formation, first)) refuse(scanner, "one of its voids", path);
  if (is_constant) {
    VECTOR_PUSH(arena, signature->constants, path);
    path = arena_printf(arena, "%s!", path);
  }
  VECTOR_PUSH(arena, signature->paths, path);
  VECTOR_PUSH(arena, signature->atom.operands, (Operand){kind, NULL});
}

static bool has_only_numbers(const Atom *atom) {
  for (size_t i = 0; i < atom->operands.count; i++)
    if (atom->operands.items[i].type != TYPE_NUMBER &&
        (!i || atom->operands.items[i].type != TYPE_DATA))
      return false;
  return atom->operands.count > 0;
}

static const Atom *predicate(Scanner *scanner, const Atom *atom, size_t operands) {
  Atom test = {.function = c_name(scanner),
               .result = TYPE_BOOL,
               .operands.items = atom->operands.items,
               .operands.count = operands};
  return arena_copy(scanner->ir->arena, &test, sizeof test);
}

static const FlowTerm *flow_term(Scanner *scanner, Signature *signature, size_t depth);

static void flow_arguments(Scanner *scanner, Signature *signature, FlowTerm *term, size_t depth) {
  while (!scanner->failed && !accept(scanner, ')')) {
    if (term->arguments.count && !accept(scanner, ',')) refuse(scanner, "`,`", scanner->rest);
    VECTOR_PUSH(scanner->ir->arena, term->arguments, flow_term(scanner, signature, depth + 1));
  }
}

/* An operand goes before a verb of the same name, unless that is called. */
static const FlowTerm *flow_term(Scanner *scanner, Signature *signature, size_t depth) {
  FlowTerm *term = ARENA_NEW(scanner->ir->arena, FlowTerm);
  const char *text = word(scanner);
  bool is_called = accept(scanner, '(');
  for (; !is_called && term->operand < signature->paths.count; term->operand++)
    if (strcmp(signature->paths.items[term->operand], text) == 0 &&
        signature->atom.operands.items[term->operand].type > TYPE_DATA)
      return term;
  if (!is_called && *text == '.') {
    *term = (FlowTerm){.verb = VERB_NAME, .name = ir_name(scanner->ir, text + 1)};
    return term;
  }
  term->verb = verb_named(text);
  signature->has_handler |= term->verb == VERB_HANDLED;
  if (is_called && depth < DEEPEST_FLOW) flow_arguments(scanner, signature, term, depth);
  if (!verb_accepts(term)) refuse(scanner, "an operand that is an object, or a verb", text);
  return term;
}

static void flow(Scanner *scanner, Signature *signature) {
  do {
    VECTOR_PUSH(scanner->ir->arena, signature->atom.flow, flow_term(scanner, signature, 0));
  } while (!scanner->failed && accept(scanner, ';'));
}

static void trait(Scanner *scanner, Signature *signature) {
  Atom *atom = &signature->atom;
  const char *text = word(scanner);
  int purity = position_in(purities, text);
  if (purity >= 0)
    atom->purity = purity;
  else if (strcmp(text, "once") == 0)
    atom->once = true;
  else if (strcmp(text, "unique") == 0)
    atom->is_unique = true;
  else if (strcmp(text, "prints") == 0)
    atom->prints = true;
  else if (strcmp(text, "formats") == 0)
    atom->formats = true;
  else if (strcmp(text, "opaque") == 0)
    atom->opaque = true;
  else if (strcmp(text, "is") == 0)
    atom->operation = word(scanner);
  else if (strcmp(text, "flow") == 0)
    flow(scanner, signature);
  else if (strcmp(text, "safe-if") == 0)
    atom->precondition = predicate(scanner, atom, atom->operands.count);
  else if (strcmp(text, "unless") == 0 && has_only_numbers(atom))
    atom->unless = predicate(scanner, atom, 1);
  else
    refuse(scanner, "total, safe, pure, once or opaque", *text ? text : scanner->rest);
}

static void read_typed(Scanner *scanner, Signature *signature) {
  signature->atom.result = type(scanner, TYPE_DATA, TYPE_LAZY);
  signature->atom.function = c_name(scanner);
  if (!accept(scanner, '(')) refuse(scanner, "`(`", scanner->rest);
  while (!scanner->failed && !accept(scanner, ')')) {
    if (signature->paths.count && !accept(scanner, ',')) refuse(scanner, "`,`", scanner->rest);
    operand(scanner, signature);
  }
  while (!scanner->failed && !accept(scanner, '\0')) trait(scanner, signature);
}

static bool names_no_function(const char *text) {
  return !*text ||
         (!strchr(text, '(') && (strncmp(text, "pure", 4) == 0 || strncmp(text, "once", 4) == 0));
}

/* The function is named after the atom, and may do anything with the copy that it is given. */
static void read_untyped(Scanner *scanner, Signature *signature) {
  Arena *arena = scanner->ir->arena;
  Atom *atom = &signature->atom;
  atom->function = arena_printf(arena, "eo_atom_%s", symbol_word(arena, scanner->formation->path));
  atom->result = TYPE_OBJECT;
  atom->opaque = atom->takes_references = true;
  VECTOR_PUSH(arena, signature->paths, "$");
  VECTOR_PUSH(arena, atom->operands, (Operand){TYPE_OBJECT, NULL});
  while (!scanner->failed && !accept(scanner, '\0')) {
    const char *text = word(scanner);
    if (strcmp(text, "pure") == 0)
      atom->purity = PURITY_PURE;
    else if (strcmp(text, "once") == 0)
      atom->once = true;
    else
      refuse(scanner, "pure or once", *text ? text : scanner->rest);
  }
}

/* Paths that differ only in their punctuation would share a function unawares. */
static void claim_function(Scanner *scanner, const Atom *atom) {
  Ir *ir = scanner->ir;
  const Formation *owner = map_get(&ir->atoms, atom->function);
  map_put(&ir->atoms, atom->function, (void *)scanner->formation);
  if (owner)
    report(ir->diagnostics, SEVERITY_ERROR, scanner->formation->position,
           "the atoms %s and %s would both be the C function `%s`; rename one", owner->path,
           scanner->formation->path, atom->function);
}

Signature *read_signature(Ir *ir, const Formation *formation, const char *text) {
  Scanner scanner = {ir, formation, text, false};
  Signature *signature = ARENA_NEW(ir->arena, Signature);
  signature->atom.purity = PURITY_EFFECT;
  if (names_no_function(text)) {
    read_untyped(&scanner, signature);
    claim_function(&scanner, &signature->atom);
  } else {
    read_typed(&scanner, signature);
  }
  return scanner.failed ? NULL : signature;
}

Strings signature_constants(const Signature *signature) { return signature->constants; }

static const Expr *read_path(Ir *ir, const Formation *formation, const char *path) {
  const Expr *expr = expr_new(ir, formation, EXPR_THIS);
  while (*path) {
    size_t length = strcspn(path, ".");
    const char *step = arena_strndup(ir->arena, path, length);
    if (strcmp(step, "@") == 0) step = "φ";
    if (strcmp(step, "$") != 0) expr = expr_dispatch(ir, expr, strcmp(step, "^") == 0 ? "ρ" : step);
    path += length + (path[length] == '.');
  }
  return expr;
}

static const Expr *read_handler(Ir *ir, const Formation *formation, const char *path) {
  Expr *handler = expr_new(ir, formation, EXPR_APPLY);
  Argument payload = {.value = expr_new(ir, formation, EXPR_GIVEN)};
  handler->subject = read_path(ir, formation, path);
  handler->arguments = arena_copy(ir->arena, &payload, sizeof payload);
  handler->count = 1;
  return handler;
}

const Atom *read_operands(Ir *ir, const Formation *formation, Signature *signature) {
  for (size_t i = 0; i < signature->paths.count; i++) {
    Operand *operand = &signature->atom.operands.items[i];
    operand->value = read_path(ir, formation, signature->paths.items[i]);
    if (operand->type == TYPE_LAZY) expr_suspend(ir, (Expr *)operand->value);
  }
  if (signature->has_handler && signature->paths.count > 1)
    signature->atom.handler = read_handler(ir, formation, signature->paths.items[1]);
  return &signature->atom;
}
