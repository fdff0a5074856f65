/* What the optimizer knows of objects while it evaluates one function.
 *
 * An object is *virtual* as long as only residual code uses it: it exists here and nowhere at run
 * time. Each of its slots is a *cell*, which EO resolves at most once. When something that the
 * optimizer cannot see needs the object, it gets a *twin* in the heap, with the cells needed. */
#ifndef EOC_OPTIMIZE_MODEL_H
#define EOC_OPTIMIZE_MODEL_H

#include <assert.h>

#include "optimize/residual.h"

typedef struct Cell Cell;
typedef struct Object Object;

typedef VECTOR(Cell *) Cells;

typedef enum ValueKind {
  VALUE_NEVER,   /* evaluation does not get here */
  VALUE_NATIVE,  /* data or a tuple, in `term` */
  VALUE_VIRTUAL, /* `object` */
  VALUE_UNKNOWN, /* a resolved EoValue, in `term` */
} ValueKind;

/* What is known of a value, apart from which one it is. */
typedef struct Shape {
  ValueKind kind;
  Native native; /* NATIVE_TRUE is either boolean; NATIVE_NONE is data of no known kind */
  CType type;
  bool is_raw;    /* the term is data with the right bytes, but maybe not of the kind `native` */
  bool is_orphan; /* an unknown value may lack a parent */
  /* For an unknown value: it is a copy of this. For a native one: it stands for a virtual copy of
   * this, whose one void holds it. Both occur only where paths meet: see value_of. */
  const Formation *formation;
} Shape;

typedef struct Value {
  Shape shape;
  Term *term;
  Object *object;
} Value;

typedef enum CellStatus {
  CELL_ABSENT,    /* the function was not given it, since its code has no need of it */
  CELL_EMPTY,     /* a void, or a parent, that has not been filled */
  CELL_SUSPENDED, /* this function may resolve it */
  CELL_RESOLVED,  /* to `value` */
  CELL_LAZY,      /* `lazy` is a value that may be a thunk */
  CELL_REMOTE,    /* the twin's slot is the cell now */
  CELL_SPENT,     /* resolved, or being resolved, where the result cannot be seen from here */
} CellStatus;

/* The part of a cell that a branch changes, and that is put back after it. */
typedef struct CellState {
  CellStatus status;
  Value value;
  Term *lazy;     /* for a resolved cell: its value boxed, once that has been needed */
  size_t depth;   /* of the branch within which this state is known to hold */
  bool is_shared; /* the twin has it */
} CellState;

/* Where a cell comes from, in terms that stay the same when the function is evaluated again. */
typedef struct CellKey {
  const void *origin;
  size_t slot;
} CellKey;

struct Cell {
  CellState state;
  const Expr *expr; /* NULL for the result of an atom, and for what was resolved elsewhere */
  Value scope;      /* ξ of `expr` */
  Object *owner;
  CellKey key;
  bool is_borrowed; /* it was spent before the function was called */
  bool is_sharing, is_recomputing;
  size_t visit, change_visit;
};

/* The applications through which an object came to be made. One that repeats is a recursion. */
typedef struct Lineage {
  const Expr *creator;
  const Formation *formation;
  const struct Lineage *outer;
} Lineage;

struct Object {
  const Formation *formation; /* NULL for a tuple, whose cells are its elements */
  const void *origin;         /* for the keys of its cells */
  size_t count;
  Cell *cells;
  Cell parent;
  Cell twin;         /* CELL_LAZY once it has one */
  bool is_foreign;   /* it came from the heap, so all its cells are remote */
  bool is_observed;  /* something could tell it from its decoratee */
  bool is_kept;      /* the caller has kept its attributes, since it has an empty void */
  const Expr *blame; /* the application in the user's code that it is part of */
  const Lineage *lineage;
  size_t visit, whole_visit;
  size_t index, index_visit; /* its number in a pattern */
  size_t *attribute_visits;
};

/* What becomes of the value being computed: a continuation. The last step is a goal, and any goal
 * may be left early, with an object further down the chain of decoratees. */
typedef enum StepKind {
  STEP_UPDATE, /* it is the value of `cell` */
  STEP_TAKE,   /* the dispatch `expr` */
  STEP_APPLY,  /* the application `expr`, in `scope` */
  GOAL_RESOLVE,
  GOAL_REDUCE, /* pass the decoratees that nothing observes, in a way that may be remembered */
  GOAL_HOLDER, /* of `name` */
  GOAL_TUPLE,
  GOAL_DATA,  /* the first data in the chain */
  GOAL_BYTES, /* the same, where only its bytes matter */
} StepKind;

typedef struct Step {
  StepKind kind;
  const struct Step *next;
  const Expr *expr;
  const Name *name;
  Value scope;
  Cell *cell;
  size_t taint;   /* for an update: what the evaluation around the cell's depended on */
  bool is_shared; /* for an update: the cell is needed again, so it must get a value on all paths */
  bool is_tail;   /* for a goal: the function returns the value */
} Step;

static const Value never = {.shape = {.kind = VALUE_NEVER}};

static inline bool is_never(Value value) { return value.shape.kind == VALUE_NEVER; }
static inline bool is_virtual(Value value) { return value.shape.kind == VALUE_VIRTUAL; }
static inline bool is_unknown(Value value) { return value.shape.kind == VALUE_UNKNOWN; }

static inline bool is_native(Value value, Native native) {
  return value.shape.kind == VALUE_NATIVE && value.shape.native == native;
}

static inline bool is_data(Value value) {
  return value.shape.kind == VALUE_NATIVE && value.shape.native != NATIVE_TUPLE;
}

static inline Value virtual_value(Object *object) {
  return (Value){.shape = {.kind = VALUE_VIRTUAL}, .object = object};
}

static inline Value unknown_value(Term *term) {
  return (Value){{.kind = VALUE_UNKNOWN}, term, NULL};
}

static inline Value native_value(Native native, Term *term) {
  return (Value){{.kind = VALUE_NATIVE, native, term->type, false, false}, term, NULL};
}

/* `number x` or `string x`, where the native value would do if x is plain data. */
static inline bool stands_for_native(const Object *object) {
  return object->formation && formation_wraps_data(object->formation) && !object->is_observed &&
         !object->twin.state.lazy && object->cells[0].state.status != CELL_EMPTY &&
         object->parent.state.status != CELL_EMPTY;
}

static inline uint64_t cell_bit(const Cell *cell) {
  return UINT64_C(1) << (cell - cell->owner->cells) % 64;
}

static inline bool is_partial(const Object *object) {
  assert(object && (object->cells || !object->formation || !object->formation->voids));
  for (size_t i = 0; object->formation && i < object->formation->voids; i++)
    if (object->cells[i].state.status == CELL_EMPTY) return true;
  return false;
}

static inline bool is_goal(const Step *step) { return step->kind >= GOAL_RESOLVE; }

static inline const Step *past_updates(const Step *step) {
  while (step->kind == STEP_UPDATE) step = step->next;
  return step;
}

#endif
