#include "optimize/optimize.h"

#include <stdlib.h>

#include "optimize/passes.h"
#include "ssa/print.h"
#include "ssa/verify.h"

static const CodePass PASSES[] = {
    {"lower", 1, NULL, "Turns objects into functions, records and thunks"},
    {"simplify", 1, pass_simplify, "Folds tests, forces and conversions whose outcome is known"},
    {"dead", 1, pass_dead, "Drops the code, parameters and fields that nothing needs"},
    {"share", 1, pass_share, "Makes one of equal functions, and of equal classes"},
    {"forget", 1, pass_forget, "Computes a cheap attribute at each use, so it needs no slot"},
    {"once", 1, pass_once, "Computes an attribute in the one other that reads it, with no slot"},
    {"cheap", 1, pass_cheap, "Evaluates at once what is cheap and cannot fail"},
    {"place", 1, pass_place, "Makes a thunk as late as it can, and not at all if it is forced"},
    {"inline", 2, pass_inline, "Puts callees in the place of calls, within a budget"},
    {"dead-2", 2, pass_dead, "The same as before, for what inlining has shown"},
    {"cheap-2", 2, pass_cheap, "Likewise"},
    {"strict", 1, pass_strict, "Evaluates before a call what the callee would evaluate first"},
    {"strict-2", 1, pass_strict, "The same, for the arguments that this has shown to be needed"},
    {"loops", 1, pass_loops, "Turns recursion in tail position into loops"},
    {"inline-2", 2, pass_inline, "Puts loops in the place of their calls"},
    {"loops-2", 2, pass_loops, "The same as before, for what inlining has shown"},
    {"peel", 2, pass_peel, "Evaluates before a loop what its first turn would evaluate first"},
    {"catches", 2, pass_catches, "Turns a failure that is caught in the same function into a jump"},
    {"cheap-3", 2, pass_cheap, "The same as before, within loops"},
    {"eager", 1, pass_eager, "Evaluates at once what is cheap, with a thunk for when that fails"},
    {"inline-3", 2, pass_inline, "Inlines the calls that these have made"},
    {"speculate", 1, pass_speculate, "Has the runtime try the thunks that would form chains"},
    {"dead-3", 1, pass_dead, "The same as before"},
    {"flatten", 2, pass_flatten, "Passes and returns small objects as their parts"},
    {"lanes", 2, pass_lanes, "Gives each inner loop a copy that does only the usual"},
    {"unbox", 1, pass_unbox, "Passes and returns numbers and booleans raw"},
    {"dead-4", 1, pass_dead, "The same as before"},
    {"hoist", 2, pass_hoist, "Does before such a copy what is the same on each turn"},
    {"integers", 2, pass_integers, "Computes its indexes and remainders with integers"},
    {"hoist-2", 2, pass_hoist, "The same as before, for the guards of those"},
    {"gates", 2, pass_gates, "Removes the ways out of the copies that no guard has used"},
    {"share-2", 1, pass_share, "Likewise"},
    {"sink", 1, pass_sink, "Allocates only on the paths that need the object"},
    {"polls", 1, pass_polls, "Checks the stack, the fuel and interrupts in each cycle"},
};

const CodePass *code_pass_at(size_t index) {
  return index < sizeof PASSES / sizeof *PASSES ? &PASSES[index] : NULL;
}

static bool is_sound(Code *code, const CodePass *pass) {
  Fault fault = verify_code(code);
  if (!fault.function) return true;
  Text listing = {.arena = code->arena};
  print_function(fault.function, &listing);
  if (getenv("EOC_VERIFY")) fputs(text_string(&listing), stderr);
  report(code->ir->diagnostics, SEVERITY_ERROR, fault.function->position,
         "this is a fault of eoc, which -O0 avoids: after the pass `%s`, %s", pass->name,
         fault.text);
  return false;
}

static bool is_skipped(const Code *code, const CodePass *pass) {
  const char *names = getenv("EOC_SKIP");
  return names && strstr(arena_printf(code->arena, ",%s,", names),
                         arena_printf(code->arena, ",%s,", pass->name));
}

bool optimize(Code *code, int level, const CodePass *last) {
  bool verifies_each = getenv("EOC_VERIFY") != NULL;
  const CodePass *pass = PASSES;
  for (; pass != last && code_pass_at((size_t)(pass - PASSES) + 1); pass++) {
    if (pass[1].level > level || is_skipped(code, &pass[1])) continue;
    if (verifies_each && !is_sound(code, pass)) return false;
    calls_analyze(code);
    pass[1].run(code);
  }
  return is_sound(code, pass);
}
