/* Other programs, run side by side. They get no input, and all they print goes to standard error,
 * so they take nothing from the program of an `eoc run` and add nothing to its output. */
#ifndef EOC_TOOLCHAIN_JOBS_H
#define EOC_TOOLCHAIN_JOBS_H

#include <stdbool.h>
#include <sys/types.h>

#include "source/diagnostics.h"

/* What becomes of the standard output of a job, and with NOISE of its errors too. */
typedef enum Printing { PRINTS_MESSAGES, PRINTS_PRODUCT, PRINTS_NOISE } Printing;

typedef struct Job {
  Strings command;
  const char *purpose;  /* completes "failed to …" */
  const char *variable; /* of the environment, which chooses the program */
  const char *product;  /* the command writes its draft, which becomes this on success */
  Printing printing;
  pid_t process;
  FILE *messages; /* where they wait for the end of the job, while a progress line is on */
  bool succeeded;
} Job;

typedef struct JobOptions {
  size_t parallel;                            /* 0: one per processor */
  bool verbose;                               /* print each command */
  void (*on_turn)(size_t done, size_t count); /* if not NULL, called before each wait */
} JobOptions;

/* Starts the jobs in order, and no more of them once one has failed. Returns when none is running:
 * false after reporting errors. */
bool jobs_run(Job *jobs, size_t count, JobOptions options, Diagnostics *diagnostics);

#endif
