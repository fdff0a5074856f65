/* What --list-passes and --after say about the passes of a command. */
#ifndef EOC_DRIVER_PASS_LIST_H
#define EOC_DRIVER_PASS_LIST_H

#include "driver/invocation.h"

typedef struct ListedPass {
  const char *name, *summary;
} ListedPass;

typedef VECTOR(ListedPass) PassList;

Status list_passes(PassList passes);
Status report_unknown_pass(const Invocation *invocation, PassList passes);

#endif
