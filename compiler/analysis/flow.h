/* Whole-program flow analysis: which objects can arrive where. Every answer errs on the safe side,
 * and once the analysis is over its budget, every answer is the safest one. */
#ifndef EOC_ANALYSIS_FLOW_H
#define EOC_ANALYSIS_FLOW_H

#include "ir/ir.h"

typedef struct Flow Flow;

typedef struct FlowRoots {
  VECTOR(const Attribute *) dataized; /* an entry, given a tuple of strings, or tests */
  VECTOR(const Attribute *) exported; /* top-level objects that C may do anything with */
} FlowRoots;

Flow *flow_analyze(Ir *ir, const FlowRoots *roots);

/* Whether the analysis ran over its budget even at its lowest precision. */
bool flow_gave_up(const Flow *flow);

/* Whether a failure can be caught, and evaluation go on with the same objects. */
bool flow_may_catch(const Flow *flow);

/* An object that has a dispatch's attribute itself. A formation with a `native` role counts
 * twice: as the runtime's own values, and as ordinary copies such as `number x`. */
typedef struct Holder {
  const Formation *formation;
  bool is_native;
} Holder;

typedef struct Holders {
  VECTOR(Holder) list; /* in an order that does not change from run to run */
  bool is_complete;    /* the dispatch finds one of them, or fails, or never ends */
  bool may_terminate;  /* except that it may also give a terminated computation */
} Holders;

/* Who can turn out to hold the attribute of an EXPR_DISPATCH. */
Holders flow_holders(Flow *flow, const Expr *dispatch);

/* Whether anything can ask for the value of an argument or attribute. */
bool flow_is_evaluated(Flow *flow, const Expr *expr);

/* The formations whose empty copies an EXPR_APPLY is known to be given, among other things. */
Holders flow_applied(Flow *flow, const Expr *application);

/* Whether a copy can be told from its decoratee: whether it can be the holder that a dispatch
 * finds (φ included), or the subject of an EXPR_PARENT, an EXPR_NTH or another application. What
 * the text alone links to it (`Expr.attribute`, `Expr.formation`) does not count. A copy
 * that is duplicated is observed too, since the duplicate resolves its decoratee anew: an orphan
 * that is adopted, and whatever is in the voids of an object that is adopted or applied again.
 * So is the `object` operand of an atom, which may be resolved and then never used, and an operand
 * of eo_recover.
 * For `number` and `string` the question is whether the copy can be told from the native value
 * that its void encodes; where such a copy is a holder, the native values are listed too.
 *
 * `creator` is the EXPR_APPLY that made the copy, or the dispatch, global or formation if it was
 * never applied. With NULL, the question is about every copy whose voids are all filled. */
bool flow_is_observed(Flow *flow, const Formation *formation, const Expr *creator);

/* Whether the program may ask which copy of a formation it has, so that each must stay one object.
 */
bool flow_is_identified(Flow *flow, const Formation *formation);

/* Whether a copy can be obtained as the parent of another object in a way that the text alone does
 * not show: by an EXPR_PARENT that has no `formation`, or by C. */
bool flow_is_reached_as_parent(Flow *flow, const Formation *formation);

/* The one kind of native value that a slot's content leads to, if it never leads to anything else
 * but through unobserved copies; NATIVE_TRUE stands for either boolean. This is a guess to be
 * checked at run time. */
Native flow_native_in(Flow *flow, const Formation *formation, size_t slot);

#endif
