/* Evaluates a cheap thunk at once even if it could fail, or needs a value that may itself be a
 * thunk. Its code is copied to where it is made, with a guard in the place of each
 * hazard. A guard that fails leads to a cold block that makes the thunk after all. */
#include "optimize/passes.h"

typedef struct Eager {
  Code *code;
  Arena scratch;
  size_t *costs[2]; /* by function, of the code that guards can make harmless; and with its loops */
} Eager;

/* Whether the callee has its cost already, which it lacks only within a cycle. */
static bool comes_first(const Instr *instr) {
  return instr->detail.callee->id < instr->block->function->id;
}

/* Guarded code cannot fail, so in it an attempt whose code returns its own failures is a call. */
static bool is_call(const Instr *instr) {
  return instr->op == OP_CALL ||
         (instr->op == OP_ATTEMPT && instr->detail.callee->results.count > 1);
}

static size_t guarded_cost(const Eager *eager, const Instr *instr, bool with_loops) {
  if (is_call(instr))
    return comes_first(instr)
               ? eager->costs[with_loops && !instr->block->depth][instr->detail.callee->id] + 1
               : COST_ENDLESS;
  return instr_hazards(instr) & HAZARDS_EARLY && !has_guard(instr) ? COST_ENDLESS
                                                                   : instr_cost(instr);
}

static bool gives_up(const Eager *eager, const Instr *instr, bool with_loops) {
  const Block *block = instr->block;
  if (block->is_header && (!with_loops || block->depth > 1)) return true;
  if (block->depth && instr_cost(instr) == DATA_ATOM_COST) return true; /* too much to waste */
  if (block->is_cold && (instr_hazards(instr) & HAZARDS_EARLY || is_call(instr))) return true;
  return guarded_cost(eager, instr, with_loops) > EAGER_COST;
}

/* Endless unless some path that is not cold gets to a return. */
static size_t cost_of(const Eager *eager, Function *function, bool with_loops) {
  size_t reached = function->entry->mark = code_mark(eager->code);
  size_t cost = 0;
  bool returns = false;
  FOR_EACH(block, function->blocks) {
    if (block->mark != reached || block->is_cold) continue;
    const Instr *instr = block->first;
    for (; instr && !gives_up(eager, instr, with_loops); instr = instr->next)
      cost += guarded_cost(eager, instr, with_loops);
    returns |= !instr && block->last->op == OP_RETURN;
    for (size_t i = 0; !instr && i < block_target_count(block); i++)
      block->targets[i]->mark = reached;
  }
  return returns ? cost : COST_ENDLESS;
}

/* One thunk */

typedef struct Attempt {
  Eager *eager;
  Guards guards;
  Instrs pending;
} Attempt;

/* The copy of a loop falls back after a few turns. */
static void bound_loop(const Attempt *attempt, const Block *header) {
  Code *code = attempt->eager->code;
  Instr *first = header->copy->first;
  Instr *turns = block_add_param(header->copy, REP_WORD);
  Builder builder = builder_before(first);
  Instr *left = BUILD(&builder, OP_WORD_ADD, turns, constant_word(code, -1));
  guard(attempt->guards, &builder, BUILD(&builder, OP_WORD_LESS, constant_word(code, 0), turns));
  builder_close(&builder, first);
  FOR_EACH(pred, header->preds)
    VECTOR_PUSH(code->arena, pred->last->copy->args,
                pred->index < header->index ? constant_word(code, EAGER_TURNS) : left);
}

/* Inlines a call, and notes the first hazard of each block, or all if they have guards. A call
 * among those `is_tried` if it may bring a loop. */
static void open_call(Attempt *attempt, Instr *call, bool with_loops) {
  Function *function = call->block->function;
  Function *callee = call->detail.callee;
  inline_call(call);
  FOR_EACH(block, callee->blocks) {
    FOR_EACH_INSTR(instr, block) {
      if (gives_up(attempt->eager, instr, with_loops)) {
        block_split(instr->copy);
        build_jump(&(Builder){function, block->copy, NULL}, attempt->guards.fallback, 0, NULL);
        block->copy->last->is_rare = block->is_cold;
        break;
      }
      if (instr->op == OP_BRANCH && instr->detail.word == BRANCH_OPTIONAL)
        instr->copy->args.items[0] = constant_truth(function->code, false);
      if (!(instr_hazards(instr) & HAZARDS_EARLY)) continue;
      if (is_call(instr)) instr->copy->op = OP_CALL;
      instr->copy->is_tried = is_call(instr) && with_loops && !block->depth;
      VECTOR_PUSH(&attempt->eager->scratch, attempt->pending, instr->copy);
    }
  }
  FOR_EACH(block, callee->blocks) {
    if (with_loops && block->is_header && block->depth == 1) bound_loop(attempt, block);
  }
}

static void make_eager(Eager *eager, Instr *thunk) {
  Function *function = thunk->block->function;
  Attempt attempt = {
      eager, .guards = {block_new(function), thunk->accumulates ? EFFORT_LARGE : EFFORT_SMALL}};
  Builder builder = builder_before(thunk);
  Join values = {0};
  Instr *call = build_call(&builder, thunk->detail.callee, thunk->args.count, thunk->args.items);
  join_add(&builder, &values, call);
  builder.block = attempt.guards.fallback;
  Instr *lazy = instr_clone(eager->code, thunk);
  lazy->is_tried = true;
  instr_append(builder.block, lazy);
  join_add(&builder, &values, lazy);
  thunk->forward = join_end(&builder, &values);
  builder_close(&builder, thunk);
  instr_remove(thunk);
  bool with_loops = eager->costs[false][call->detail.callee->id] > EAGER_COST;
  call->detail.callee->finishes_loop |= with_loops;
  open_call(&attempt, call, with_loops);
  while (attempt.pending.count) {
    Instr *instr = attempt.pending.items[--attempt.pending.count];
    if (instr->op == OP_CALL)
      open_call(&attempt, instr, instr->is_tried);
    else
      replace_by_guard(attempt.guards, instr);
  }
}

/* What an accumulator captures would mostly be speculated, which costs more than a short loop. */
static bool is_worth_it(const Eager *eager, const Instr *thunk, size_t is_captured) {
  if (!comes_first(thunk)) return false;
  size_t id = thunk->detail.callee->id;
  return eager->costs[false][id] <= EAGER_COST ||
         (thunk->mark == is_captured && !thunk->accumulates &&
          eager->costs[true][id] <= EAGER_LOOP_COST);
}

static size_t mark_captured(Function *function) {
  size_t is_captured = code_mark(function->code);
  for (size_t i = function->blocks.count; i-- > 0;) {
    for (Instr *instr = function->blocks.items[i]->last; instr; instr = instr->prev) {
      if (instr->op != OP_DELAY || !(instr->accumulates || instr->mark == is_captured)) continue;
      FOR_EACH(arg, instr->args) {
        if (arg->op == OP_DELAY) arg->mark = is_captured;
      }
    }
  }
  return is_captured;
}

void pass_eager(Code *code) {
  Eager eager = {.code = code};
  for (size_t i = 0; i < 2; i++)
    eager.costs[i] = ARENA_ARRAY(&eager.scratch, size_t, code->functions.count);
  FOR_EACH(function, code->functions) {
    Instrs thunks = {0};
    size_t is_captured = mark_captured(function);
    FOR_EACH(block, function->blocks) {
      FOR_EACH_INSTR(instr, block) {
        if (instr->op == OP_DELAY && !instr->is_tried && !block->is_cold && !function->is_cold &&
            (function->is_hot || block->depth) && is_worth_it(&eager, instr, is_captured))
          VECTOR_PUSH(&eager.scratch, thunks, instr);
      }
    }
    FOR_EACH(thunk, thunks) make_eager(&eager, thunk);
    if (thunks.count) simplify_function(function);
    for (size_t i = 0; i < 2; i++) eager.costs[i][function->id] = cost_of(&eager, function, i);
  }
  arena_free(&eager.scratch);
  pass_simplify(code);
}
