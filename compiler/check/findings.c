#include "check/findings.h"

#include <stdlib.h>

static int compare_remarks(Remark a, Remark b) {
  int order = position_compare(a.position, b.position);
  return order ? order : strcmp(a.text ? a.text : "", b.text ? b.text : "");
}

static int compare_findings(const void *left, const void *right) {
  const Finding *a = left, *b = right;
  int order = compare_remarks(a->message, b->message);
  for (size_t i = 0; !order && i < MOST_NOTES; i++)
    order = compare_remarks(a->notes[i], b->notes[i]);
  return order;
}

void findings_report(Findings findings, Severity severity, Diagnostics *diagnostics) {
  if (findings.count) qsort(findings.items, findings.count, sizeof(Finding), compare_findings);
  for (size_t i = 0; i < findings.count; i++) {
    const Finding *finding = &findings.items[i];
    if (i && compare_findings(finding, finding - 1) == 0) continue;
    report(diagnostics, finding->is_advice ? SEVERITY_WARNING : severity, finding->message.position,
           "%s", finding->message.text);
    diagnostics_classify(diagnostics, finding->subject);
    for (size_t j = 0; j < MOST_NOTES; j++)
      if (finding->notes[j].text)
        report(diagnostics, SEVERITY_NOTE, finding->notes[j].position, "%s",
               finding->notes[j].text);
  }
}
