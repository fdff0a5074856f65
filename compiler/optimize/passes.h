/* The passes, and the parts of them that others use. Before each, calls_analyze has run and every
 * value has its type. */
#ifndef EOC_OPTIMIZE_PASSES_H
#define EOC_OPTIMIZE_PASSES_H

#include "ssa/build.h"
#include "ssa/thresholds.h"
#include "ssa/types.h"

void pass_infer(Code *code);
void pass_simplify(Code *code);
void pass_dead(Code *code);
void pass_share(Code *code);
void pass_forget(Code *code);
void pass_once(Code *code);
void pass_cheap(Code *code);
void pass_place(Code *code);
void pass_inline(Code *code);
void pass_strict(Code *code);
void pass_loops(Code *code);
void pass_peel(Code *code);
void pass_catches(Code *code);
void pass_eager(Code *code);
void pass_speculate(Code *code);
void pass_sink(Code *code);
void pass_flatten(Code *code);
void pass_unbox(Code *code);
void pass_lanes(Code *code);
void pass_hoist(Code *code);
void pass_integers(Code *code);
void pass_gates(Code *code);
void pass_polls(Code *code);

/* infer.c */

/* Gives each value its type, from those of the parameters. */
void infer_function(Function *function);

/* With `is_early`, a thunk for which that holds has the type of its value for as long as the types
 * leave its code without a hazard. Afterwards, `hazards` tell whether they did. */
void infer_code(Code *code, bool (*is_early)(const Instr *thunk));

/* simplify.c, tidy.c, thread.c and place.c. Those with a result tell whether they changed anything.
 */

void simplify_function(Function *function);
bool tidy_function(Function *function);
bool thread_function(Function *function);
bool place_function(Function *function);

/* demand.c */

/* A force, in no block's list, of the parameter that every path from an instruction on forces
 * first, apart from those that are forced already; or NULL. */
Instr *first_force(const Instr *from, const bool *is_forced);

/* guards.c */

typedef struct Guards {
  Block *fallback; /* it has no parameters */
  int effort;      /* to evaluate what is not ready */
} Guards;

/* These go on where the test has passed. */
void guard(Guards guards, Builder *builder, Instr *condition);
Instr *guard_kinds(Guards guards, Builder *builder, Instr *value, Detail detail);

bool has_guard(const Instr *instr);
void replace_by_guard(Guards guards, Instr *instr);

/* unbox.c */

/* Whether it is a number, unless something rare has happened. */
bool is_mostly_number(Type type);

/* inline.c */

/* Puts a copy of the callee in the place of a call. The copy's blocks are its blocks' `copy`. */
void inline_call(Instr *call);

/* Sees to it that no function is both called and entered in another way, so that one which is
 * called may change its parameters. */
void separate_entries(Code *code);

static inline bool is_only_called(const Function *function) {
  return !function->delays && !function->is_entered;
}

/* cost.c */

enum { COST_ENDLESS = 1 << 20 };

/* Of one instruction, without what it calls. */
size_t instr_cost(const Instr *instr);

/* A builder that puts instructions before one, once builder_close has been called. */
Builder builder_before(Instr *place);
void builder_close(Builder *builder, Instr *place);

#endif
