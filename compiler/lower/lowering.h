/* What the parts of this folder share. */
#ifndef EOC_LOWER_LOWERING_H
#define EOC_LOWER_LOWERING_H

#include "facts/facts.h"
#include "ssa/build.h"

typedef struct Frame Frame;

/* What the user of a value will do with it. Any code may ignore this, and give the reduced value.
 */
typedef struct Demand {
  bool walks;       /* on to data or to a holder, keeping nothing of the way */
  const Name *name; /* of the attribute, if a copy that has a decoratee may hold it */
} Demand;

static const Demand REDUCED = {false, NULL};
static const Demand TO_DATA = {true, NULL};

/* An argument or a local: a lazy value, or else an expression that is lowered where it is read. */
typedef struct Cell {
  Instr *lazy;
  const Expr *expr;
  Frame *scope;
} Cell;

/* Where a bound attribute is kept. */
typedef enum Storage {
  STORAGE_NONE,  /* nowhere, since nothing reads it */
  STORAGE_ALIAS, /* it is a literal, a void or a parent, so there is nothing to keep */
  STORAGE_ONCE,  /* it is read at most once, and evaluated there */
  STORAGE_LOCAL, /* in a thunk of its own */
  STORAGE_SLOT,  /* in the record */
} Storage;

/* What some code reads of its ξ. */
typedef struct Needs {
  uint64_t cells;
  bool parent, record, given;
} Needs;

/* How the code of a class finds its attributes, in a record or in a call. */
typedef struct Plan {
  const Class *class;
  bool has_cells; /* unless the formation is wide or native, when all is read from the record */
  bool has_record;
  bool is_all_record; /* every bound attribute is a slot */
  bool is_tiny;       /* a call is better lowered in place */
  uint64_t recorded;  /* the cells that the record of a call holds */
  uint64_t mentioned_twice;
  const Attribute **attributes; /* by slot */
  Storage *storage;
  Needs *needs; /* of the attributes' values */
} Plan;

/* ξ. */
struct Frame {
  const Plan *plan;
  const Class *class;
  Instr *parent, *record;
  Instr *const *given;
  Cell *cells;
  const Expr *blame;
  size_t depth; /* of the calls that have been lowered in place around it */
};

typedef struct ClassCode {
  const Plan *plans[2]; /* for a call, and for a record */
  Form *forms[2];       /* for records that nothing walks through, and for others */
  Function **slots;     /* by field */
} ClassCode;

typedef struct Task Task;

typedef struct Lowering {
  Ir *ir;
  Code *code;
  Facts *facts;
  Builder builder;
  ClassCode *classes;
  Map functions, layouts, searches;
  Map literals[2]; /* bytes, and strings */
  VECTOR(Task *) tasks;
} Lowering;

/* An application whose head is being found. */
typedef struct Call {
  const Expr *expr;
  Frame *frame;
  Cell *arguments;
} Call;

static inline size_t field_of_slot(int slot) { return (size_t)slot + 1; }

/* Whether the text shows which attribute of which record, or call, a dispatch reads. */
static inline bool is_lexical(const Expr *expr) {
  return expr->attribute && !expr->attribute->owner->native;
}

/* functions.c: each of these gives the same for the same, and lowers it later */

Layout *layout_for(Lowering *lowering, const Formation *formation);
Form *form_for(Lowering *lowering, const Class *class, bool is_walked);

/* Takes the parent and the voids. */
Function *function_for_call(Lowering *lowering, const Class *class, Demand demand);

/* What a function makes of an expression. */
typedef enum Goal {
  GOAL_OBJECT,
  GOAL_DATA,  /* its data, or it fails */
  GOAL_SOUND, /* the object, or else the terminated computation that it decorates */
} Goal;

/* Takes what frame_captures gives. */
Function *function_for_expr(Lowering *lowering, const Plan *plan, const Expr *expr, Demand demand,
                            Goal goal);

void require_slot(Lowering *lowering, const Class *class, size_t field);

/* plan.c */

const Plan *plan_for(Lowering *lowering, const Class *class, bool is_record);
Needs needs_of(Lowering *lowering, const Plan *plan, const Expr *expr);
bool is_alias(Lowering *lowering, const Attribute *attribute);
bool is_tiny(Lowering *lowering, const Class *class, const Expr *expr);

/* frames.c */

Frame *frame_of_call(Lowering *lowering, const Class *class, Instr *parent, const Cell *voids,
                     const Frame *caller);
Frame *frame_of_record(Lowering *lowering, const Class *class, Instr *record);

/* Gives the function that is being built a parameter for each capture. */
Frame *frame_of_captures(Lowering *lowering, const Plan *plan, const Expr *expr);
Instrs frame_captures(Lowering *lowering, Frame *frame, const Expr *expr);
Instr *frame_parent(Lowering *lowering, Frame *frame);

/* In place, or as a call of a function for the expression. */
Instr *lower_shared(Lowering *lowering, Frame *frame, const Expr *expr, Demand demand);
Instr *lower_lazy(Lowering *lowering, Frame *frame, const Expr *expr);
Instr *cell_lazy(Lowering *lowering, const Cell *cell);

/* slots.c: reading attributes that are not formations */

Instr *lower_force(Lowering *lowering, Instr *lazy, const Arrivals *arrivals);
Instr *lower_adoption(Lowering *lowering, Instr *value, Instr *holder, const Arrivals *arrivals);
Instr *read_field(Lowering *lowering, Instr *record, const Formation *formation, size_t field);
Instr *read_of_record(Lowering *lowering, Instr *record, const Holder *holder,
                      const Attribute *attribute, const Arrivals *arrivals);
Instr *read_lexical(Lowering *lowering, Frame *frame, const Expr *expr, Demand demand);
Instr *lower_decoratee(Lowering *lowering, Frame *frame, Demand demand);

/* walks.c */

Instr *lower_test(Lowering *lowering, Instr *value, Detail detail);
Detail detail_of_formation(Lowering *lowering, const Formation *formation);

/* Whether a walk may have to step through one of them. */
bool has_decorators(Lowering *lowering, const Arrivals *arrivals, const Name *name);

/* `op` is OP_SEEK, OP_DATA or OP_AS_TUPLE. */
Instr *lower_walk(Lowering *lowering, Op op, Instr *value, const Arrivals *arrivals,
                  const Name *name, const Holders *holders);
Instr *lower_data(Lowering *lowering, Frame *frame, const Expr *expr);

/* expressions.c */

/* Makes the expression, or else the frame's caller, the one to blame for what is built next. */
void blame(Lowering *lowering, const Frame *frame, const Expr *expr);
Instr *lower_literal(Lowering *lowering, const Expr *expr);
Instr *lower(Lowering *lowering, Frame *frame, const Expr *expr, Demand demand);

/* dispatch.c */

/* The call is NULL unless the result is applied. */
Instr *lower_dispatch(Lowering *lowering, Frame *frame, const Expr *expr, Call *call,
                      Demand demand);

/* objects.c */

Instr *lower_record(Lowering *lowering, Form *form, Instr *parent, Instr *const *slots);
void prepare_call(Lowering *lowering, Call *call, bool may_repeat);

/* A new copy that the expression makes, which is NULL for a decoratee. */
Instr *lower_copy(Lowering *lowering, Frame *frame, const Expr *expr, const Formation *formation,
                  Instr *parent, Call *call, Demand demand);
Instr *lower_application(Lowering *lowering, Instr *head, Call *call, Demand demand);
Instr *apply_bottom(Lowering *lowering, Instr *bottom, Call *call);

/* atoms.c */

Instr *lower_atom(Lowering *lowering, Frame *frame, Demand demand);

#endif
