/* Other programs, run side by side. They get no input, and all they print goes to standard error,
 * so they take nothing from the program of an `eoc run` and add nothing to its output. */
#ifndef EOC_TOOLCHAIN_JOBS_H
#define EOC_TOOLCHAIN_JOBS_H

#include <stdbool.h>
#include <sys/types.h>

#include "source/diagnostics.h"

typedef struct Job {
  Strings command;
  const char *purpose;  /* completes "failed to …" */
  const char *variable; /* of the environment, which chooses the program */
  const char *product;  /* the command writes its draft, which becomes this on success */
  bool prints_product;  /* the draft is its standard output */
  bool keeps_messages;  /* they go to `transcript`, and not to the user */
  pid_t process;
  FILE *messages; /* where they wait for the end of the job, while a progress line is on */
  bool succeeded;
  const char *failure; /* if not, the error that was reported */
  const char *transcript;
} Job;

typedef struct JobOptions {
  size_t parallel;                            /* 0: one per processor */
  bool verbose;                               /* print each command */
  void (*on_turn)(size_t done, size_t count); /* if not NULL, called before each wait */
} JobOptions;

/* Starts the jobs in order, and no more of them once one has failed. Returns when none is running:
 * false after reporting errors. */
bool jobs_run(Job *jobs, size_t count, JobOptions options, Diagnostics *diagnostics);

/* Runs one job that may well fail: it keeps its messages, and nothing is reported. */
bool job_try(Job *job, JobOptions options, Arena *arena);

/* Lets the user see the messages that a job has kept. */
void job_show(const Job *job);

#endif
