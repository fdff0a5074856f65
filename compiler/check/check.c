#include "check/check.h"

#include "check/cycles.h"
#include "check/depth.h"
#include "check/kinds.h"
#include "check/mistakes.h"
#include "check/types.h"

static void check_graph(Graph *graph, bool strict, Findings *findings, InferredTypes *types) {
  Judge *judge = judge_open(graph, findings);
  judge_new_uses(judge, strict);
  if (types) types_infer(graph, types);
  if (graph_explore(graph)) {
    judge_new_uses(judge, false);
    if (types) types_infer(graph, types);
  }
  judge_kinds(graph, judge_doubts(judge), findings);
  judge_cycles(graph, findings);
}

size_t check_count(Graph *graph) {
  Findings findings = {0};
  if (graph) check_graph(graph, false, &findings, NULL);
  size_t count = 0;
  FOR_EACH(finding, findings) count += !finding.is_advice;
  return count;
}

void check_program(Ir *ir, Graph *graph, const CheckOptions *options, Severity severity,
                   InferredTypes *types) {
  if (options->strict) severity = SEVERITY_ERROR;
  Findings findings = {0};
  if (graph)
    check_graph(graph, options->strict, &findings, types);
  else if (severity == SEVERITY_ERROR)
    report(ir->diagnostics, options->strict ? SEVERITY_ERROR : SEVERITY_WARNING, (Position){0},
           "too many objects can arrive at too many places, so the program was not checked");
  findings_report(findings, severity, ir->diagnostics);
  if (options->limits_depth)
    findings_report(depth_exceeded(ir, options->max_depth), SEVERITY_ERROR, ir->diagnostics);
}
