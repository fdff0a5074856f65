#include "backend/explain.h"

#include <stdlib.h>

static int compare(const void *left, const void *right) {
  const Remark *a = left;
  const Remark *b = right;
  int order = strcmp(a->position.source->path, b->position.source->path);
  if (!order) order = a->position.line - b->position.line;
  if (!order) order = a->position.column - b->position.column;
  return order ? order : strcmp(a->text, b->text);
}

void explain(Ir *ir, const Flow *flow, const Specialized *specialized) {
  if (flow_gave_up(flow))
    report(ir->diagnostics, SEVERITY_NOTE, (Position){0},
           "the flow analysis is over its budget, so only what the text shows is specialized");
  VECTOR(Remark) remarks = {0};
  for (size_t i = 0; i < specialized->functions.count; i++) {
    const Function *function = specialized->functions.items[i];
    for (size_t j = 0; j < function->remarks.count; j++)
      VECTOR_PUSH(ir->arena, remarks, function->remarks.items[j]);
  }
  if (!remarks.count) {
    report(ir->diagnostics, SEVERITY_NOTE, (Position){0}, "every object is specialized");
    return;
  }
  qsort(remarks.items, remarks.count, sizeof(Remark), compare);
  for (size_t i = 0; i < remarks.count; i++)
    if (!i || compare(&remarks.items[i - 1], &remarks.items[i]) != 0)
      report(ir->diagnostics, SEVERITY_NOTE, remarks.items[i].position, "%s",
             remarks.items[i].text);
}
