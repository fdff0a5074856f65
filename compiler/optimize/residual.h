/* Residual code: what is left of a program for run time once the optimizer has evaluated all that
 * it can. It is structured like the C that it becomes, and each variable is set once per path. */
#ifndef EOC_OPTIMIZE_RESIDUAL_H
#define EOC_OPTIMIZE_RESIDUAL_H

#include "ir/ir.h"

typedef struct Function Function;
typedef struct Statement Statement;
typedef struct Term Term;

typedef enum CType { C_VALUE, C_DOUBLE, C_BOOL, C_INT, C_SPAN, C_VOID } CType;

typedef enum TermKind {
  TERM_VARIABLE,
  TERM_CONSTANT, /* `number`, as a double or a bool */
  TERM_TEMPLATE, /* `text`, with an operand for each `$` */
  TERM_ATOM,     /* the C function of `atom` on the operands */
  TERM_ARRAY,    /* a count and an array of the operands */
  TERM_LITERAL,  /* these four are made from `expr`: see emit/output.h */
  TERM_SITE,
  TERM_THUNK,
  TERM_BINDINGS,
  TERM_FORM,    /* of `formation` */
  TERM_CLOSURE, /* the EoCode of `function` */
  TERM_GENERAL, /* `expr` on the general path, with the operand as ξ; only as a whole statement */
} TermKind;

typedef VECTOR(Term *) Terms;

/* A term that is not the value of a statement *floats*: it cannot fail and has no effect, so it is
 * computed where it is first used, or never. */
struct Term {
  TermKind kind;
  CType type;
  size_t id;        /* within its function */
  const char *text; /* for a variable, a word for its name */
  bool is_thunk;    /* a variable that was set to a thunk just made */
  Terms operands;
  double number;
  const Expr *expr;
  const Name *name;
  const Atom *atom;
  const Formation *formation;
  Function *function;
};

/* What running a statement may do, from least to most. */
typedef enum Hazard {
  HAZARD_NONE,     /* allocate, or read what never changes again */
  HAZARD_DIVERGES, /* never end */
  HAZARD_FAILS,
  HAZARD_UNKNOWN, /* evaluate objects that the optimizer does not know */
  HAZARD_EFFECT,
} Hazard;

typedef enum StatementKind {
  STATEMENT_LET,     /* [target =] value */
  STATEMENT_ASSIGN,  /* target = value, for the target of an IF or ATTEMPT around it */
  STATEMENT_IF,      /* on value */
  STATEMENT_ATTEMPT, /* `then`, but `otherwise` from the first guard in it that does not hold */
  STATEMENT_GUARD,   /* value must hold, for `attempt` */
  STATEMENT_CALL,    /* target = callee(arguments) */
  STATEMENT_TAIL,    /* return callee(arguments), through `value` if that converts the target */
  STATEMENT_RETURN,
  STATEMENT_UNREACHABLE,
} StatementKind;

typedef VECTOR(Statement *) Block;

struct Statement {
  StatementKind kind;
  Hazard hazard;
  bool is_early; /* the program may never have asked for this */
  Position position;
  Term *target, *value;
  Block then, otherwise;
  const Statement *attempt;
  Function *callee;
  Terms arguments;
};

typedef enum Linkage {
  LINKAGE_CALLED,  /* by other residual code, with unboxed arguments */
  LINKAGE_CLOSURE, /* the code of a thunk whose slots are the arguments, boxed */
  LINKAGE_ENTRY,   /* an EoFunction whose one argument is `self` */
} Linkage;

/* Why something at a place takes more than a few instructions. */
typedef struct Remark {
  Position position;
  const char *text;
} Remark;

typedef struct Variant Variant;
typedef VECTOR(Function *) Functions;

struct Function {
  Linkage linkage;
  const Expr *expr;   /* what it evaluates */
  const Module *home; /* whose C file it is in */
  Terms parameters;
  CType result;
  Block body;
  size_t terms;
  Hazard hazard;
  Function *cautious; /* for a closure: the same, but it only resolves */
  Functions callees;  /* the functions that its code mentions */
  VECTOR(Remark) remarks;
  Variant *variant; /* the optimizer's own record of it */
  /* These are set once the whole program is done. */
  const char *symbol;
  bool is_entered;          /* other than by a jump within its loop */
  bool is_enclosed;         /* some thunk has it as its code */
  bool needs_care;          /* see eo_resolve_with_care */
  bool is_shared;           /* between C files */
  size_t loop;              /* functions that reach each other by tail calls have the same number */
  const Functions *members; /* of that loop */
};

/* Calls `visit` on each statement of a block, nested ones included. */
void block_visit(const Block *block, void (*visit)(const Statement *, void *), void *context);

/* Calls `visit` on each term that the statement itself uses. */
void statement_visit(const Statement *statement, void (*visit)(const Term *, void *),
                     void *context);

/* Calls `visit` once on each term of a function, operands included. */
void function_visit_terms(const Function *function, void (*visit)(const Term *, void *),
                          void *context);

#endif
