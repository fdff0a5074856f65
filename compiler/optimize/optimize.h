/* The passes over the IR of functions, in one flat list. Each may be left out. */
#ifndef EOC_OPTIMIZE_OPTIMIZE_H
#define EOC_OPTIMIZE_OPTIMIZE_H

#include "ssa/ssa.h"

typedef struct CodePass {
  const char *name;
  int level; /* the least -O that runs it */
  void (*run)(Code *code);
  const char *summary;
} CodePass;

/* The first stands for lowering, and runs nothing. NULL past the last. */
const CodePass *code_pass_at(size_t index);

/* Runs the passes of a level up to `last`, or all if that is NULL. The verifier follows the last,
 * or each if EOC_VERIFY is set; a fault that it finds is reported, and gives false. */
bool optimize(Code *code, int level, const CodePass *last);

#endif
