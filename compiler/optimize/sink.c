/* Moves allocations, and pure calls, down to the blocks that use them. A cold block gets a copy of
 * its own, so an object that only a thunk made after a failed guard needs is made only there. */
#include "optimize/passes.h"

static bool is_movable(const Instr *instr) {
  bool is_costly = (instr->op >= OP_BOX && instr->op <= OP_WRAP) || instr->op == OP_PUSH ||
                   instr->op == OP_ATOM || instr->op == OP_CALL || instr->op == OP_TIGHTEN ||
                   instr->op == OP_NARROW || instr->op == OP_TO_NUMBER;
  return is_costly && instr->rep && !(instr_hazards(instr) & HAZARDS_EARLY);
}

static void put_before_first_use(Instr *instr, Block *block, Instrs users) {
  size_t is_user = code_mark(block->function->code);
  FOR_EACH(user, users) user->mark = is_user;
  Instr *place = block->first;
  while (place->next && place->mark != is_user) place = place->next;
  instr_insert_before(place, instr);
}

static void copy_to_cold_users(Instr *instr, Arena *scratch) {
  Code *code = instr->block->function->code;
  Instrs *users = instr_uses(instr);
  size_t kept = 0;
  FOR_EACH(user, *users) {
    bool is_after_loop = instr->op == OP_TO_NUMBER && user->block->depth < instr->block->depth;
    if (!user->block->is_cold && !is_after_loop) {
      users->items[kept++] = user;
      continue;
    }
    Instr *copy = instr_clone(code, instr);
    instr_insert_before(user, copy);
    for (size_t i = 0; i < user->args.count; i++)
      if (user->args.items[i] == instr) user->args.items[i] = copy;
    FOR_EACH(arg, copy->args) {
      if (arg->block) VECTOR_PUSH(scratch, *instr_uses(arg), copy);
    }
  }
  users->count = kept;
}

/* The lowest block that dominates all uses and is in no loop that the instruction is not in. */
static Block *lowest_place(const Instr *instr) {
  Block *lowest = NULL;
  FOR_EACH(user, *instr_uses(instr)) {
    if (!lowest) lowest = user->block;
    while (!block_dominates(lowest, user->block)) lowest = lowest->dominator;
  }
  for (Block *block = lowest; block != instr->block; block = block->dominator)
    if (block->is_header && lowest->depth >= block->depth) lowest = block->dominator;
  return lowest;
}

static void sink(Instr *instr, Arena *scratch) {
  if (!instr->block->is_cold && !(instr_hazards(instr) & HAZARD_STATE) && instr->op != OP_CALL &&
      instr->op != OP_ATOM && instr->op != OP_PUSH && instr_cost(instr) < DATA_ATOM_COST)
    copy_to_cold_users(instr, scratch);
  Block *place = instr_uses(instr)->count ? lowest_place(instr) : NULL;
  if (place == instr->block) return;
  instr_remove(instr);
  if (place) {
    put_before_first_use(instr, place, *instr_uses(instr));
    return;
  }
  FOR_EACH(arg, instr->args) {
    Instrs *users = arg->block ? instr_uses(arg) : &(Instrs){0};
    for (size_t i = users->count; i-- > 0;)
      if (users->items[i] == instr) users->items[i] = users->items[--users->count];
  }
}

void pass_sink(Code *code) {
  FOR_EACH(function, code->functions) {
    Arena scratch = {0};
    Instrs movable = {0};
    function_find_uses(function, &scratch);
    FOR_EACH(block, function->blocks) {
      FOR_EACH_INSTR(instr, block) {
        if (is_movable(instr)) VECTOR_PUSH(&scratch, movable, instr);
      }
    }
    for (size_t i = movable.count; i-- > 0;) sink(movable.items[i], &scratch);
    arena_free(&scratch);
  }
}
