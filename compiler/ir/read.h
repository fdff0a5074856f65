/* Building the IR of one top-level object. */
#ifndef EOC_IR_READ_H
#define EOC_IR_READ_H

#include "ir/ir.h"
#include "ir/symbol.h"

Module *read_module(Ir *ir, const Unit *unit);

/* Gives an expression its id. */
Expr *expr_add(Ir *ir, Expr content);

/* A new expression in the scope of a formation, at the formation's place. */
Expr *expr_new(Ir *ir, const Formation *scope, ExprKind kind);

/* `subject.name`, where the name may be ρ. */
Expr *expr_dispatch(Ir *ir, const Expr *subject, const char *name);

/* The global; but if its object is marked `shared`, the copy of that which was mentioned first. */
Expr *expr_share(Ir *ir, Expr *global);

/* Gives an expression that is passed on unresolved its `thunk`, if it needs one. */
const Expr *expr_suspend(Ir *ir, Expr *expr);

/* Parses the signature of an atom whose voids have been read. The operands stay for
 * read_operands, since they may name attributes that do not exist yet. */
typedef struct Signature Signature;
Signature *read_signature(Ir *ir, const Formation *formation, const char *text);

/* The voids whose data the atom keeps, each in a hidden attribute named `VOID!`. */
Strings signature_constants(const Signature *signature);

const Atom *read_operands(Ir *ir, const Formation *formation, Signature *signature);

#endif
