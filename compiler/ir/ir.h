/* The IR: core XMIR as a graph of formations and expressions, with names interned, slots numbered
 * and globals linked. It is read once and never changed; analyses keep their facts in tables of
 * their own, indexed by the ids here. */
#ifndef EOC_IR_IR_H
#define EOC_IR_IR_H

#include "program/program.h"
#include "support/map.h"
#include "xmir/core.h"

typedef struct Expr Expr;
typedef struct Formation Formation;
typedef struct Module Module;

/* Equal names are the same pointer. */
typedef struct Name {
  const char *text;
  uint64_t key; /* as the runtime's eo_key gives it */
  size_t id;
} Name;

typedef enum ExprKind {
  EXPR_THIS,
  EXPR_PARENT,    /* of subject */
  EXPR_DISPATCH,  /* subject.name */
  EXPR_NTH,       /* the attribute of subject at index */
  EXPR_APPLY,     /* subject arguments… */
  EXPR_FORMATION, /* one without a name, so without a parent yet */
  EXPR_GLOBAL,    /* a top-level object: see ir_target */
  EXPR_NUMBER,
  EXPR_BOOLEAN, /* number is 0 or 1 */
  EXPR_STRING,
  EXPR_BYTES,
  EXPR_TUPLE, /* of arguments */
  EXPR_DATA,  /* what subject dataizes to, as any kind of data */
  EXPR_CONST, /* the same, as bytes */
  EXPR_GIVEN, /* by the runtime: in an atom the payload of a failure, and else data from C */
} ExprKind;

typedef struct Argument {
  const Name *name; /* of the void, or NULL for the one at index */
  size_t index;
  const Expr *value;
} Argument;

typedef enum AttributeKind {
  ATTRIBUTE_VOID,
  ATTRIBUTE_FORMATION, /* each dispatch makes a new copy, so it has no slot */
  ATTRIBUTE_BOUND,     /* resolved once per copy */
} AttributeKind;

typedef struct Attribute {
  AttributeKind kind;
  const Name *name;
  const char *label;          /* as the source spells it: its name, its handle, `@` or `>>` */
  const Formation *owner;     /* NULL at the top level */
  int slot;                   /* or -1 */
  const Expr *value;          /* if bound */
  const Formation *formation; /* if a formation */
  const char *test;           /* the name of the test that it is, if any */
  bool must_fail;             /* if it is a test */
  bool is_member;             /* the loader copied it from the package of its owner */
  bool is_optional;           /* a void that is meant to stay empty */
  const char *symbol;         /* its name in C */
  Position position;
} Attribute;

/* Whether a pass, or the constant operand of an atom, made it: the source has no such name. */
bool attribute_is_made_up(const Attribute *attribute);

struct Expr {
  ExprKind kind;
  size_t id;
  Position position;
  const Module *module;
  const Formation *scope; /* the formation that ξ is a copy of; NULL at the top level */
  const Expr *subject;
  const Name *name;
  size_t index;
  const Argument *arguments;
  size_t count; /* of arguments, or of bytes */
  const uint8_t *bytes;
  double number;
  /* The formation that the text alone shows the result to be a copy of: for ξ, for a parent that
   * is lexical, and for EXPR_FORMATION. */
  const Formation *formation;
  /* For a dispatch on such a subject: the attribute, if that formation has it itself. */
  const Attribute *attribute;
  const CoreElement *element; /* that it was read from, if any */
  const char *thunk;          /* the C name of the code that suspends it, if it is ever suspended */
};

/* How a value crosses between EO and the C function of an atom; docs/atoms.md has the table. */
typedef enum AtomType {
  TYPE_NUMBER,
  TYPE_BOOL,
  TYPE_INT,
  TYPE_BYTES,
  TYPE_STRING,
  TYPE_DATA,
  TYPE_TUPLE,
  TYPE_OBJECT,
  TYPE_LAZY,
} AtomType;

/* What running something may do, from least to most. */
typedef enum Purity {
  PURITY_TOTAL, /* nothing but compute: it does not even take the instance */
  PURITY_SAFE,  /* allocate */
  PURITY_PURE,  /* fail, and evaluate the objects that it is given */
  PURITY_EFFECT,
} Purity;

typedef struct Operand {
  AtomType type;
  const Expr *value; /* in the scope of the atom */
} Operand;

typedef struct FlowTerm FlowTerm;

typedef struct Atom {
  const char *function;
  AtomType result;
  VECTOR(Operand) operands; /* in the order of their evaluation */
  Purity purity;
  bool once;             /* the result is remembered like any decoratee, whatever its effects */
  bool opaque;           /* it may dispatch on its operands, and return anything */
  bool takes_references; /* the function is an EoAtom of <eo.h>; its one operand is ξ */
  bool prints,
      formats;    /* its operand is text for a person; its operands are a format and a tuple */
  bool is_unique; /* two runs give two results, though it has no effect */
  const struct Atom *unless; /* a predicate of the first operand: if it holds, the rest are NaN */
  const struct Atom *precondition; /* if it holds of the operands, the atom is as good as safe */
  const char *operation;           /* what the optimizer may use in the place of the function */
  const Expr *handler; /* for one that catches: its second operand, applied to the payload */
  VECTOR(const FlowTerm *) flow; /* what it does with objects, if the signature tells */
} Atom;

/* The formations that values of the runtime's own kinds take their attributes from. */
typedef enum Native {
  NATIVE_NONE,
  NATIVE_NUMBER,
  NATIVE_STRING,
  NATIVE_BYTES,
  NATIVE_TUPLE,
  NATIVE_FALSE,
  NATIVE_TRUE,
  NATIVE_COUNT,
} Native;

/* The voids of the formation of tuples, by position. */
enum { VOID_TAIL, VOID_HEAD, VOID_LENGTH };

struct Formation {
  size_t id;
  const char *path;   /* org.example.app.helper; an unnamed one has a number */
  const char *symbol; /* its name in C */
  /* What messages call it: `app.helper`. One that the source gives no name is `app.[x y]`, and in
   * the library goes by the name of the formation around it. */
  const char *label;
  bool is_named;
  Position position;
  const Module *module;
  const Unit *unit;       /* whose text it is: the module's, or that of a member of its package */
  const Formation *outer; /* the formation around it, if any */
  bool is_attribute;      /* so its parent is always a copy of `outer` */
  bool in_test;
  VECTOR(Attribute) attributes; /* voids first */
  Map by_name;
  size_t voids, slots;
  unsigned binding; /* how its voids take arguments: see ir/binding.h */
  const Attribute *decoratee;
  int decoratee_slot; /* where φ or the result of an atom is kept, or -1 */
  const Atom *atom;
  Native native;                  /* if not NATIVE_NONE, ξ may be such a value instead of a copy */
  VECTOR(const Expr *) suspended; /* its expressions that have a `thunk` */
};

/* A top-level object. */
struct Module {
  const Unit *unit;
  Attribute definition;
  VECTOR(const Formation *) formations;
  VECTOR(const Expr *) suspended; /* outside any formation */
};

typedef struct Ir {
  Arena *arena;
  Program *program;
  Diagnostics *diagnostics;
  Map names, keys, modules, atoms;
  const Name *decoratee; /* φ */
  const char *natives[NATIVE_COUNT];
  /* Part of the symbols of the program's own objects, and of the standard library's, so that
   * several of either can be linked together. `space` may be set before any module is read. */
  const char *space, *library_space;
  bool is_settled;    /* backend/state.h has spelled out its rules of evaluation */
  VECTOR(bool) spent; /* by the id of a formation; see analysis/settling.h */
  /* All that has been read so far, by id. Reading a module of the library adds to them. */
  VECTOR(const Expr *) expressions;
  VECTOR(const Formation *) formations;
} Ir;

Ir *ir_open(Program *program, Diagnostics *diagnostics);

const Name *ir_name(Ir *ir, const char *text);

/* The top-level object with a full name, read on first request; NULL if there is none. */
const Module *ir_module(Ir *ir, const char *name);

/* What an EXPR_GLOBAL refers to. */
const Attribute *ir_target(Ir *ir, const Expr *global);

const Formation *ir_native(Ir *ir, Native native);

/* The formation that plays a role in the program, or NULL if none does. */
const Formation *ir_role(Ir *ir, const char *role);

/* Whether each mention of a top-level object is to give the same object, though nothing says so
 * yet. That holds for the user's objects without voids, where one has the role `shared`. */
bool ir_may_share(const Ir *ir, const Attribute *definition);

/* The formation of terminated computations, if the program has them; else NULL. A copy of it is
 * what a missing attribute or an empty void gives. Any dispatch on such a copy gives the copy, an
 * application fills its cause unless it has one, and dataizing it fails. */
const Formation *ir_bottom(Ir *ir);

/* An attribute that the formation has itself, or NULL. */
const Attribute *formation_find(const Formation *formation, const Name *name);

/* The same, or the decoratee of an atom that runs once, which is no Attribute. */
bool formation_holds(const Ir *ir, const Formation *formation, const Name *name);

/* Whether it is `number` or `string`, whose copies stand for the native value of their void. */
bool formation_wraps_data(const Formation *formation);

/* How a formation is called in listings: its path without the package. */
const char *formation_title(const Formation *formation);

static inline const Unit *expr_unit(const Expr *expr) {
  return expr->scope ? expr->scope->unit : expr->module->unit;
}

/* Whether it is the user's text or a test. A user's member of a standard object is that as well. */
bool expr_is_authored(const Expr *expr);

/* Whether the expression is a void of a formation that the text shows, and has a slot to read. */
bool expr_reads_void(const Expr *expr);

/* Whether resolving the expression takes no evaluation, so that it is never suspended. */
bool expr_is_immediate(const Expr *expr);

/* Whether the expression may resolve to an object that has no parent yet. */
bool expr_may_be_orphan(const Expr *expr);

/* Whether the arguments of an application go to the first voids in order. */
bool expr_is_positional(const Expr *application);

#endif
