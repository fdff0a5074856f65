/* The paper leaves functions to an implementation. Here an atom's signature names the function and
 * the paths of its operands, as it does for the C back end, but what each function computes is
 * written anew in functions/, plainly, on terms and bytes. */
#include "calculus/functions.h"

#include "calculus/functions/call.h"

enum { MAX_OPERANDS = 3 };

static const Function *const FAMILIES[] = {NUMBER_FUNCTIONS, BYTES_FUNCTIONS, TEXT_FUNCTIONS,
                                           TUPLE_FUNCTIONS, CONTROL_FUNCTIONS};

/* A signature is like `number eo_add(number ^, number x) total`. */
static const Function *function_named(const char *signature) {
  const char *name = signature + strcspn(signature, " ");
  name += strspn(name, " ");
  for (size_t i = 0; i < sizeof FAMILIES / sizeof *FAMILIES; i++)
    for (const Function *function = FAMILIES[i]; function->name; function++) {
      size_t length = strlen(function->name);
      if (strncmp(name, function->name, length) == 0 && name[length] == '(') return function;
    }
  return NULL;
}

/* Reads the operand after the bracket or comma at `*text`. Gives NULL if there is none. */
static Phi *read_operand(Arena *arena, Phi *atom, const char **text) {
  if (**text != '(' && **text != ',') return NULL;
  const char *at = *text + 1 + strspn(*text + 1, " ");
  at += strcspn(at, " ,)");
  Phi *term = NULL;
  for (size_t length; (*at == ' ' || *at == '.') && (length = strcspn(++at, " .!,)"));
       at += length) {
    const char *name = *at == '^' ? PHI_PARENT : arena_strndup(arena, at, length);
    term = *at == '$' ? atom : phi_dispatch(arena, term ? term : atom, name);
  }
  *text = at + strcspn(at, ",)");
  return term;
}

Phi *function_call(PhiMachine *machine, Phi *atom) {
  const char *name = atom->function->name;
  const Function *function = function_named(atom->function->signature);
  if (!function) machine_fail(machine, "the rules do not know the function `%s`", name);
  Arena *arena = machine->literals.arena;
  const char *text = strchr(atom->function->signature, '(');
  Value values[MAX_OPERANDS] = {0};
  for (size_t i = 0; function->operands[i]; i++) {
    Phi *operand = values[i].object = read_operand(arena, atom, &text);
    if (!operand) machine_fail(machine, "the signature of `%s` has too few operands", name);
    if (function->operands[i] == 'n') values[i].number = take_number(machine, operand);
    if (function->operands[i] == 'd') values[i].data = machine_dataize(machine, operand);
    if (function->operands[i] == 't') values[i].items = take_items(machine, operand);
  }
  return function->run(&(Call){machine, arena, values[0], values[1], values[2]});
}
