/* Which parameter a function is sure to force before it does anything else that could be seen. The
 * search follows every path, into the functions that it calls and the thunks that it makes. */
#include <assert.h>

#include "optimize/passes.h"

/* Where the parameters of a function come from, and what follows its return. */
typedef struct Scope {
  const Instr *call; /* or the instruction that made the thunk */
  const struct Scope *outer;
  const Instr *next;
  const struct Scope *next_scope;
} Scope;

typedef struct Quest {
  const Function *function;
  const bool *is_forced;
  size_t budget;
  Instr *param;
  Detail detail; /* of a force of it */
} Quest;

static bool follow(Quest *quest, const Scope *scope, const Instr *instr);

static Instr *origin_in(const Scope **scope, Instr *value) {
  for (value = instr_stripped(value); *scope; *scope = (*scope)->outer) {
    if (value->op != OP_PARAM || value->block != value->block->function->entry) break;
    value = instr_stripped((*scope)->call->args.items[block_param_index(value)]);
  }
  return value;
}

/* A thunk that the path has made is still fresh, since the path ends at its first force. */
static bool follow_force(Quest *quest, const Scope *scope, const Instr *force) {
  const Scope *home = scope;
  Instr *lazy = origin_in(&home, force->args.items[0]);
  if (!(lazy->type.kinds & (KIND_LAZY | KIND_EMPTY))) return follow(quest, scope, force->next);
  if (lazy->op == OP_DELAY)
    return follow(quest, &(Scope){lazy, home, force->next, scope},
                  lazy->detail.callee->entry->first);
  if (home || lazy->op != OP_PARAM || lazy->block != quest->function->entry ||
      lazy->type.kinds & KIND_EMPTY)
    return false;
  if (quest->is_forced[block_param_index(lazy)]) return follow(quest, scope, force->next);
  if (quest->param && quest->param != lazy) return false;
  quest->param = lazy;
  quest->detail = force->detail;
  return true;
}

static bool follow(Quest *quest, const Scope *scope, const Instr *instr) {
  assert(instr);
  for (; quest->budget && instr->next && !(instr_hazards(instr) & HAZARDS_VISIBLE); quest->budget--)
    instr = instr->next;
  if (!quest->budget) return false;
  quest->budget--;
  switch (instr->op) {
  case OP_UNREACHABLE: return true;
  case OP_FORCE: return follow_force(quest, scope, instr);
  case OP_CALL:
    return follow(quest, &(Scope){instr, scope, instr->next, scope},
                  instr->detail.callee->entry->first);
  case OP_RETURN: return scope && follow(quest, scope->next_scope, scope->next);
  case OP_JUMP:
  case OP_BRANCH:
    for (size_t i = 0; i < block_target_count(instr->block); i++) {
      const Block *target = instr->block->targets[i];
      if (target->is_header || !follow(quest, scope, target->first)) return false;
    }
    return true;
  default: return false;
  }
}

Instr *first_force(const Instr *from, const bool *is_forced) {
  Function *function = from->block->function;
  Quest quest = {function, is_forced, .budget = DEMAND_STEPS};
  if (!follow(&quest, NULL, from) || !quest.param) return NULL;
  Instr *force = instr_new(function->code, OP_FORCE, REP_VALUE, quest.detail, 1, &quest.param);
  force->block = from->block;
  return force;
}
