/* Messages that are collected in any order, and reported in that of the source. */
#ifndef EOC_CHECK_FINDINGS_H
#define EOC_CHECK_FINDINGS_H

#include "source/diagnostics.h"

typedef struct Remark {
  Position position;
  const char *text; /* NULL if there is none to make */
} Remark;

enum { MOST_NOTES = 2 };

typedef struct Finding {
  Remark message, notes[MOST_NOTES];
  Subject subject;
  bool is_advice; /* on code that is legal, so never more than a warning */
} Finding;

typedef VECTOR(Finding) Findings;

/* Says each thing once. */
void findings_report(Findings findings, Severity severity, Diagnostics *diagnostics);

#endif
