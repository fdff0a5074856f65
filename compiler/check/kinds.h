/* Data of one kind where another is surely meant. Most of it is legal, since all data is bytes, and
 * so gets advice instead of an error: a number that is printed as text, or a string in arithmetic.
 */
#ifndef EOC_CHECK_KINDS_H
#define EOC_CHECK_KINDS_H

#include "analysis/graph.h"
#include "check/doubts.h"
#include "check/findings.h"

void judge_kinds(Graph *graph, const Doubts *doubts, Findings *findings);

#endif
