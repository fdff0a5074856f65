/* One pass of the partial evaluator over one function, and what its parts ask of each other.
 *
 * A pass is optimistic: it assumes that each cell is needed in one place only, that no formation
 * is recursive, and the least of every callee. Where an assumption proves wrong, it leaves a hint
 * and is *stale*; the function is then evaluated again, until a pass holds. */
#ifndef EOC_OPTIMIZE_PASS_H
#define EOC_OPTIMIZE_PASS_H

#include "optimize/model.h"
#include "optimize/needs.h"
#include "optimize/optimize.h"

/* How early a cell gets a value that all later code can see. */
typedef enum Hint {
  HINT_NONE,
  HINT_SHARED,  /* at its first use */
  HINT_DELAYED, /* when its object is made, as a lazy value */
  HINT_REMOTE,  /* when its object is made, as a slot of the twin */
  HINT_COUNT,
} Hint;

/* What a function may spend; it goes down each time that a pass runs out of fuel. */
typedef enum Effort { EFFORT_FULL, EFFORT_MODEST, EFFORT_NONE } Effort;

/* One part of the description of a function's ξ, in prefix order. */
typedef struct Piece {
  CellStatus status;
  Shape shape;
  const Formation *formation; /* a virtual object: its parent and its cells follow */
  size_t same;                /* if not 0: the virtual object with this number, again */
  bool is_heap;               /* an unknown value that is a copy of `formation` */
  bool is_observed, is_kept;
} Piece;

typedef VECTOR(Piece) Pieces;

struct Variant {
  Pieces pieces;
  const Step *steps;
  Shape result;
  uint64_t strict;     /* the parameters that it needs before it can fail or have an effect */
  size_t first_forced; /* the parameter, from 1, that it resolves before all else; or 0 */
  Map hints, lazy_arguments;
  Effort effort;
  Functions callers;
  Functions entries; /* of the attributes that it hands to the heap */
  Arena code;        /* holds the body from the last pass */
  Function *requester, *founder;
  size_t passes, descendants;
  size_t round, order, lowest; /* marks for searches over all functions */
  bool is_begun, is_outdated;
  bool is_held_up; /* an observed object kept it from reducing further */
};

typedef struct FormationFacts {
  bool is_recursive;
  bool nests;      /* it turns up inside itself, so it is never virtual as an argument */
  bool must_share; /* its parents nest without end, so it is never passed as a virtual object */
  bool is_used_partial; /* a callee needs an attribute of a copy that has an empty void */
  uint64_t delayed; /* the slots, modulo 64, that a callee needs after its caller has spent them */
  const Expr *itself; /* ξ in it */
  bool is_parent_judged, ignores_parent;
  Functions passers; /* those that pass it to a callee as a virtual object */
} FormationFacts;

typedef struct Optimizer {
  Ir *ir;
  Arena *arena;
  Flow *flow;
  Map functions, facts, needs, holders;
  Functions queue; /* of outdated functions */
  VECTOR(Variant *) variants_made;
  size_t fuel, visits, outdated;
  bool may_catch;
} Optimizer;

typedef struct Change {
  Cell *cell;
  CellState state;
} Change;

typedef VECTOR(Change) Changes;

/* Evaluation ahead of need, which is abandoned unless all of it proves harmless. */
typedef struct Attempt {
  Statement *statement;
  bool may_guard, may_call;
  size_t guards;
  bool is_abandoned;
  const Step *lazy_goal; /* a goal that a lazy value satisfies, since a thunk is the alternative */
} Attempt;

typedef enum Urgency {
  URGENCY_NONE,
  URGENCY_ACCUMULATES, /* left lazy, it would be one of a long chain of thunks */
} Urgency;

typedef struct Pass {
  Optimizer *optimizer;
  Ir *ir;
  Arena *arena;   /* for the residual code, which is kept if the pass holds */
  Arena *scratch; /* for the model */
  Function *function;
  Variant *variant;
  Block *block;
  Changes trail; /* the earlier states of the cells that have changed */
  size_t depth;  /* of the branch being evaluated */
  size_t taint;  /* the deepest branch that the value being computed depends on */
  Attempt *attempt;
  const Expr *blame; /* the last expression of the user's that was evaluated */
  Hazard hazard;
  size_t fuel, terms, thunks;
  Map general;     /* the expressions that it expects to run as general code */
  Map raised;      /* the hints that this pass has raised */
  bool is_cold;    /* on a path that is seldom taken, where code is better small */
  bool is_brief;   /* likewise, but it may be a turn of a loop, and so must not be slow */
  bool has_acted;  /* it has emitted something that could be noticed, or that leaves the function */
  Urgency urgency; /* the least for any cell, while the arguments of a call are prepared */
  bool is_stale;
  bool is_cyclic; /* some twin lacks a cell for a while, so no code may run ahead of need */
} Pass;

static inline bool is_halted(const Pass *pass) {
  return !pass->fuel || (pass->attempt && pass->attempt->is_abandoned);
}

static inline Position position_now(const Pass *pass) {
  return pass->blame ? pass->blame->position : (Position){0};
}

/* terms.c: building residual code */

Term *term_new(Pass *pass, Term term);
Term *term_variable(Pass *pass, CType type, const char *word);
Term *term_constant(Pass *pass, CType type, double number);
Term *term_index(Pass *pass, size_t index);
/* The arguments are a Term * for each `$`. */
Term *term_of(Pass *pass, CType type, const char *pattern, ...);
Term *term_array(Pass *pass, Terms values);
Term *term_form(Pass *pass, const Formation *formation);
/* `expr` may be NULL. */
Term *term_site(Pass *pass, const Expr *expr, const Name *name);
Statement *emit(Pass *pass, Statement statement);
/* Returns the variable that holds the value, unless it has none. */
Term *emit_let(Pass *pass, Hazard hazard, const char *word, Term *value);
void emit_guard(Pass *pass, Term *condition);
Value emit_unreachable(Pass *pass);
/* `format` may hold one %s, for `name`. */
void remark(Pass *pass, const Expr *expr, const char *format, const char *name);

/* shapes.c: the forms that a value takes in C */

/* Precedes shape_of, so that the value has its best shape. */
Value ready_to_join(Pass *pass, Value value);
Shape shape_of(Value value);
/* The reverse of shape_of and as_shape. */
Value value_of(Pass *pass, Shape shape, Term *term);
Shape shape_join(Shape a, Shape b, bool only_bytes);
bool shape_equal(Shape a, Shape b);
Term *as_shape(Pass *pass, Value value, Shape shape);
Term *as_boxed(Pass *pass, Value value);
/* Dataizes if need be, and converts to the C type of an atom's operand. */
Term *as_operand(Pass *pass, Value value, AtomType type, const Expr *blame);
Value from_boxed(Pass *pass, Term *boxed, Shape shape);
Term *test_native(Pass *pass, Term *boxed, Native native);
Value as_native(Pass *pass, Term *boxed, Native native);
Value raw_value(Native native, Term *data);

/* branches.c: more than one way on */

typedef struct Arm {
  Block block;
  Changes changes;
  Value value;
  Shape shape;
  Block *outer;
  size_t mark, taint;
  bool is_cold, was_cold;
} Arm;

void arm_begin(Pass *pass, Arm *arm);
void arm_end(Pass *pass, Arm *arm, Value value);
void arm_drop(Pass *pass, Arm *arm);
/* Begins the arm that is taken when `first` is not. */
void arm_begin_other(Pass *pass, Arm *arm, const Arm *first);
/* Makes an arm that has ended part of the code around it. */
Value arm_inline(Pass *pass, Arm *arm);
/* Emits an IF or ATTEMPT with these arms. */
Value arms_join(Pass *pass, Statement *fork, Arm *then, Arm *otherwise, bool only_bytes);
Value arms_if(Pass *pass, Term *condition, Arm *then, Arm *otherwise, bool only_bytes);

/* A continuation in two parts: what each branch, or a callee, does; and the rest. */
typedef struct Split {
  const Step *inner, *rest;
  bool only_bytes;
} Split;

Split split_for_branches(Pass *pass, const Step *steps);
Split split_for_call(Pass *pass, const Step *steps);
/* The inner part ends where the value should be data, and does not return it. */
Split split_for_data(Pass *pass, const Step *steps);
/* Goes on with the value that the inner part gave. */
Value split_resume(Pass *pass, Split split, Value value);

/* objects.c: making objects */

Object *object_new(Pass *pass, const Formation *formation, const void *origin);
Object *object_from_heap(Pass *pass, const Formation *formation, Term *term);
Value parent_in_heap(Pass *pass, const Formation *formation, Term *copy);
/* A copy of a top-level formation whose one void holds the value. */
Object *object_around(Pass *pass, const Formation *formation, Value content);
Value make_copy(Pass *pass, const Formation *formation, const Value *parent, const Expr *creator,
                Value scope, const Step *steps);
Value make_tuple(Pass *pass, const Expr *expr, Value scope);
Value apply(Pass *pass, Value head, const Step *application);
Value adopt(Pass *pass, Value value, Value holder);
Value parent_of(Pass *pass, Value value, const Expr *expr);
void follow_hints(Pass *pass, Object *object);
const Expr *blame_for(const Expr *expr, Value scope);

/* cells.c: resolving each cell at most once */

void cell_set(Pass *pass, Cell *cell, CellState state);
void cell_resolve(Pass *pass, Cell *cell, Value value);
void cell_spend(Pass *pass, Cell *cell);
Hint cell_hint(const Pass *pass, const Cell *cell);
/* Notes that a spent cell is needed. */
void cell_conflict(Pass *pass, Cell *cell);
/* The cell that this one only stands for, if any. */
Cell *cell_alias(const Cell *cell);
/* Whether resolving it again would give just the same. */
bool cell_is_stateless(const Cell *cell);
bool cell_may_be_orphan(const Cell *cell);
/* Whether the steps only hand a value out of an attempt, which need not be resolved for that. */
bool may_stay_lazy(Pass *pass, const Step *steps);
/* A remote cell as a lazy value. */
Term *lend_slot(Pass *pass, const Cell *cell);
Value cell_read(Pass *pass, Cell *cell, const Step *steps, bool from_outside);
Value cell_evaluate(Pass *pass, Cell *cell, const Step *steps, bool from_outside);
/* cell_read as a dispatch does it, with the owner adopting an orphan. */
Value cell_take(Pass *pass, Cell *cell, const Step *steps, bool from_outside);

/* evaluate.c and dispatch.c */

const Step *step_new(Pass *pass, Step step);
const Step *goal(StepKind kind);
/* Returns whether the pass may go on. */
bool spend_fuel(Pass *pass);
/* Whether its decoratee could stand in for it, if nothing observed it. */
bool is_passable(const Object *object);
Value unfold(Pass *pass, const Expr *expr, Value scope, const Step *steps);
Value evaluate_generally(Pass *pass, const Expr *expr, Value scope);
Value resume(Pass *pass, Value value, const Step *steps);
/* The value as the result of a goal that is not pursued any further. */
Value deliver(Pass *pass, Value value, const Step *steps);
/* The copy that a path of lexical parents leads to; NULL if it is not a virtual one. */
Object *lexical_object(const Expr *expr, Value scope);
Value take_attribute(Pass *pass, Value holder, const Attribute *attribute, const Step *take);
Value dispatch_native(Pass *pass, Value value, const Step *take);
Value dispatch_unknown(Pass *pass, Value value, const Step *take);
Value apply_unknown(Pass *pass, Value value, const Step *application);
Value dispatch_generally(Pass *pass, Term *subject, const Step *take);
/* Whether only data can hold the attribute of a dispatch. */
bool is_held_by_data(Pass *pass, const Expr *dispatch);

/* bottom.c: terminated computations */

bool is_bottom(Pass *pass, Value value);
Value bottom_in_heap(Pass *pass, Term *term);
Value resume_bottom(Pass *pass, Value bottom, const Step *steps);
/* Takes the value of an arm, and runs the rest of the steps there if they are sure to end it. */
Value finish_if_bottom(Pass *pass, Split split, Value value);

/* atoms.c */

/* Whether a run on plain data may be remembered. */
bool is_reducible_atom(const Atom *atom);
Value unfold_atom(Pass *pass, Object *atom, const Step *steps);
Value unfold_atom_anew(Pass *pass, Object *atom, const Step *steps);

/* early.c: cells that leave the function's sight */

/* Leaves the cell resolved or lazy. */
void delay(Pass *pass, Cell *cell, Urgency urgency);
/* Has the runtime try the thunk among a new copy's voids, if just one was made since that term. */
void run_ahead(Pass *pass, Object *object, size_t first_term);
/* Resolves a spent cell again, if that is cheap, harmless and gives data. */
bool recompute(Pass *pass, Cell *cell, const Step *steps, Value *result);
/* Dataizes an object on the same terms. */
bool recompute_value(Pass *pass, Value value, Value *result);
/* Reduces a cell to data by calls that may never end, but are otherwise harmless. */
bool evaluate_strictly(Pass *pass, Cell *cell);
/* Reduces a cell if that is harmless for certain. */
bool evaluate_early(Pass *pass, Cell *cell);
/* The same, but only if it leaves no thunks behind. */
bool evaluate_freely(Pass *pass, Cell *cell);

/* reach.c: the cells that some code needs */

typedef struct HeapNeed {
  Object *object;
  Need need;
} HeapNeed;

typedef struct Reach {
  Pass *pass;
  size_t visit; /* the mark of the cells and objects reached */
  bool is_deep; /* it goes on into the virtual objects that can be passed to a function */
  bool boxes_all;
  Cells cells;
  VECTOR(Object *) objects;
  VECTOR(HeapNeed) heap; /* for a deep reach: what is needed of objects that cannot be passed */
} Reach;

Reach reach_begin(Pass *pass, bool is_deep);
void reach_need(Reach *reach, Object *object, Need need);
void reach_needs(Reach *reach, Object *object, const Needs *needs);
bool is_passed_in_heap(const Reach *reach, const Object *object);
bool is_passed_boxed(const Reach *reach, const Object *object);

/* escape.c: twins */

/* Gives the object a twin that has all that these needs reach, and returns it. */
Term *share_needs(Pass *pass, Object *object, const Needs *needs);
Term *share_one(Pass *pass, Object *object, Need need);
Term *share_whole(Pass *pass, Object *object);
/* ξ for general code that evaluates the expression. */
Term *share_scope(Pass *pass, Value scope, const Expr *expr);
/* The cell as an EoValue that may be a thunk. */
Term *lazy_term(Pass *pass, Cell *cell);

/* entries.c: each of these tells what the runtime may have to evaluate for copies in the heap */

void expect_copies(Pass *pass, const Formation *formation);
void expect_reading(Pass *pass, const Attribute *attribute);
void expect_general_dispatch(Pass *pass, const Expr *dispatch);
void expect_general_code(Pass *pass, const Expr *expr);

/* patterns.c: ξ as the arguments of a function */

typedef struct Pattern {
  Pieces pieces;
  Terms arguments;
  Cells sources; /* of the arguments */
} Pattern;

/* The cells that the callee may resolve are spent afterwards. */
Pattern pattern_describe(Pass *pass, Value scope, const Expr *expr);
/* Lists the cells that are lazy parameters. */
Value pattern_instantiate(Pass *pass, Cells *lazy);

/* calls.c */

bool is_called(Pass *pass, const Object *object, const Expr *expr);
Value call(Pass *pass, Cell *cell, const Step *steps);
Term *make_closure(Pass *pass, const Expr *expr, Value scope);
/* Tells that a lazy cell is about to be resolved. */
void note_forcing(Pass *pass, const Cell *cell);
Value emit_return(Pass *pass, Value value);
/* Begins a function with a jump to its variant for native values, if its lazy parameters prove to
 * be such. */
Value evaluate_versioned(Pass *pass, Value scope, Cells parameters);

/* functions.c */

FormationFacts *facts_of(Optimizer *optimizer, const Formation *formation);
/* How many variants for the expression one first variant has led to. */
size_t variants_of(Function *requester, const Expr *expr);
void outdate_passers(Optimizer *optimizer, const FormationFacts *facts);
Function *function_for(Optimizer *optimizer, Linkage linkage, const Expr *expr, Pieces pieces,
                       const Step *steps, Function *requester);
/* The entry that evaluates an expression for a copy in the heap. */
Function *entry_for(Optimizer *optimizer, const Expr *expr, StepKind kind);
/* Makes sure that the function has been evaluated, or is being evaluated. */
void function_begin(Optimizer *optimizer, Function *function);
void functions_settle(Optimizer *optimizer);
void functions_add(Arena *arena, Functions *functions, Function *function);

/* strictness.c */

uint64_t strict_parameters(const Function *function);

#endif
