/* Local simplification. One walk over a function, with dominators first, gives each instruction
 * what the ones above it have shown: the outcome of a test, the value of a thunk, an equal
 * instruction. */
#include "optimize/rules.h"
#include "support/table.h"

/* From a block on, one value stands for another, or for an instruction that is yet to come. */
typedef struct Knowledge {
  const Block *block;
  Instr *value;
  const Instr *key;
  struct Knowledge *earlier;
  size_t epoch;
} Knowledge;

struct Simplifier {
  Code *code;
  Arena scratch;
  Table available;
  size_t refined; /* the mark of the values whose note is Knowledge */
  Instr *current;
  size_t epoch;   /* a new one starts wherever a block of memory may have been freed or resized */
  size_t *epochs; /* at the end of each block of code */
  bool has_changed;
};

Code *simplifier_code(const Simplifier *simplifier) { return simplifier->code; }

static void refine(Simplifier *simplifier, Instr *old, Instr *better, const Block *block) {
  if (!old->block || old == better) return;
  Knowledge known = {block, better, NULL, old->mark == simplifier->refined ? old->note : NULL, 0};
  old->note = arena_copy(&simplifier->scratch, &known, sizeof known);
  old->mark = simplifier->refined;
}

static Instr *best_known(const Simplifier *simplifier, Instr *value) {
  value = instr_resolved(value);
  const Knowledge *known = value->mark == simplifier->refined ? value->note : NULL;
  for (size_t tries = 0; known && tries < KNOWLEDGE_TRIES; known = known->earlier, tries++)
    if (block_dominates(known->block, simplifier->current->block))
      return best_known(simplifier, known->value);
  return value;
}

/* Equal instructions */

static uint64_t hash_of(const Instr *instr) {
  uint64_t hash = hash_word(hash_word(instr->op, (uint64_t)instr->detail.word),
                            (uintptr_t)instr->detail.layout);
  FOR_EACH(arg, instr->args) hash = hash_word(hash, (uintptr_t)instr_stripped(arg));
  return hash | 1;
}

/* The record of an atom has the site to blame for its runs. */
static bool are_equal(const Instr *a, const Instr *b) {
  if (a->op == OP_NEW && a->detail.form->layout->formation->atom && a->blame != b->blame)
    return false;
  if (a->op != b->op || a->args.count != b->args.count || (a->rep && b->rep && a->rep != b->rep) ||
      !detail_equals(a->detail, b->detail))
    return false;
  for (size_t i = 0; i < a->args.count; i++)
    if (instr_stripped(a->args.items[i]) != instr_stripped(b->args.items[i])) return false;
  return true;
}

static Instr *find_equal(Simplifier *simplifier, const Instr *instr) {
  const Knowledge *known = *table_at(&simplifier->available, &simplifier->scratch, hash_of(instr));
  for (size_t tries = 0; known && tries < KNOWLEDGE_TRIES; known = known->earlier, tries++)
    if (block_dominates(known->block, simplifier->current->block) && are_equal(known->key, instr) &&
        (!looks_up_block(instr) || known->epoch == simplifier->epoch))
      return best_known(simplifier, known->value);
  return NULL;
}

static void make_available(Simplifier *simplifier, const Instr *key, Instr *value) {
  void **latest = table_at(&simplifier->available, &simplifier->scratch, hash_of(key));
  Knowledge known = {simplifier->current->block, value, key, *latest, simplifier->epoch};
  *latest = arena_copy(&simplifier->scratch, &known, sizeof known);
}

Instr *simplifier_find(Simplifier *simplifier, Op op, Detail detail, size_t count,
                       Instr *const *args) {
  Instr key = {.op = op, .detail = detail, .args = {(Instr **)args, count, count}};
  return find_equal(simplifier, &key);
}

static bool may_be_repeated(const Instr *instr) {
  if (instr->op == OP_EFFECT || looks_up_block(instr)) return true;
  return instr->rep && instr->op != OP_NARROW &&
         !(instr_hazards(instr) & (HAZARD_EFFECT | HAZARD_STATE));
}

/* One instruction */

static void learn(Simplifier *simplifier, Instr *instr) {
  Block *block = instr->block;
  if (may_move_blocks(instr)) simplifier->epoch = code_mark(simplifier->code);
  if (may_be_repeated(instr)) make_available(simplifier, instr, instr);
  if (instr->op == OP_REMEMBER) {
    Instr *key =
        instr_new(simplifier->code, OP_SLOT, REP_NONE, instr->detail, 1, instr->args.items);
    make_available(simplifier, key, instr->args.items[1]);
  }
  if (instr->op == OP_FORCE || instr->op == OP_HASTEN || instr->op == OP_NARROW) {
    refine(simplifier, instr->args.items[0], instr, block);
    if (instr->op != OP_NARROW)
      refine(simplifier, instr_stripped(instr->args.items[0]), instr, block);
  }
  if (instr->type.constant && !(instr->type.kinds & KIND_LAZY))
    refine(simplifier, instr, instr->type.constant, block);
}

/* Returns what takes the place of the instruction, which may be itself. */
static Instr *improve(Simplifier *simplifier, Instr *instr) {
  for (size_t i = 0; i < instr->args.count; i++)
    instr->args.items[i] = best_known(simplifier, instr->args.items[i]);
  instr->type = type_given_by(simplifier->code, instr);
  Instr *better = instr->type.kinds & KIND_LAZY ? NULL : instr->type.constant;
  if (better && (better->rep != instr->rep || instr_hazards(instr) & HAZARDS_VISIBLE))
    better = NULL;
  if (!better) better = rewrite(simplifier, instr);
  if (!better && may_be_repeated(instr)) better = find_equal(simplifier, instr);
  if (better) {
    instr->forward = better;
    instr_remove(instr);
    simplifier->has_changed = true;
    return better;
  }
  learn(simplifier, instr);
  return instr;
}

Instr *simplifier_add(Simplifier *simplifier, Op op, Rep rep, Detail detail, size_t count,
                      Instr *const *args) {
  Instr *current = simplifier->current;
  Instr *instr = instr_new(simplifier->code, op, rep, detail, count, args);
  instr->blame = current->blame;
  instr_insert_before(current, instr);
  simplifier->current = instr;
  instr = improve(simplifier, instr);
  simplifier->current = current;
  return instr;
}

/* The walk */

static void end_after(Simplifier *simplifier, Instr *instr) {
  if (instr->next->op == OP_UNREACHABLE) return;
  Builder builder = {instr->block->function, instr->block, NULL};
  block_split(instr->next);
  build_unreachable(&builder);
  simplifier->has_changed = true;
}

static void learn_from_branch(Simplifier *simplifier, Instr *branch) {
  Block **targets = branch->block->targets;
  Instr *condition = branch->args.items[0];
  if (condition->op == OP_NOT && branch->detail.word == BRANCH_EVEN) {
    Block *first = targets[0];
    targets[0] = targets[1];
    targets[1] = first;
    condition = branch->args.items[0] = best_known(simplifier, condition->args.items[0]);
  }
  for (size_t i = 0; i < 2; i++)
    refine(simplifier, condition, constant_truth(simplifier->code, !i), targets[i]);
  if (condition->op == OP_WORD_EQUAL && condition->args.items[1]->op == OP_CONSTANT)
    refine(simplifier, condition->args.items[0], condition->args.items[1], targets[0]);
}

/* A predecessor that is not reached has none. */
static size_t epoch_at_start(const Simplifier *simplifier, const Block *block) {
  size_t epoch = 0;
  FOR_EACH(pred, block->preds) {
    size_t own = simplifier->epochs[pred->index];
    if (pred->index >= block->index || (own && epoch && own != epoch))
      return code_mark(simplifier->code);
    if (own) epoch = own;
  }
  return epoch ? epoch : code_mark(simplifier->code);
}

static void sweep_block(Simplifier *simplifier, Block *block) {
  simplifier->epoch = epoch_at_start(simplifier, block);
  FOR_EACH(param, block->params) {
    Instr *constant = param->type.kinds & KIND_LAZY ? NULL : param->type.constant;
    if (constant && constant->rep == param->rep) refine(simplifier, param, constant, block);
  }
  FOR_EACH_INSTR(instr, block) {
    simplifier->current = instr;
    if (improve(simplifier, instr) != instr) continue;
    if (instr->op == OP_BRANCH) learn_from_branch(simplifier, instr);
    /* An endless call in tail position has to stay there, since it takes no stack. */
    if (!instr_never_returns(instr) || instr_hazards(instr) & (HAZARD_LOOPS | HAZARD_EVALUATES))
      continue;
    end_after(simplifier, instr);
    return;
  }
}

static bool sweep(Function *function) {
  Simplifier simplifier = {.code = function->code, .refined = code_mark(function->code)};
  simplifier.epochs = ARENA_ARRAY(&simplifier.scratch, size_t, function->blocks.count);
  size_t reached = function->entry->mark = code_mark(function->code);
  FOR_EACH(block, function->blocks) {
    if (block->mark != reached) continue;
    sweep_block(&simplifier, block);
    simplifier.epochs[block->index] = simplifier.epoch;
    const Instr *end = block->last;
    const Instr *known = end->op == OP_BRANCH ? end->args.items[0]->type.constant : NULL;
    if (known) {
      block->targets[0] = block->targets[!known->detail.word];
      block->last->op = OP_JUMP;
      block->last->args.count = 0;
      block->last->detail = (Detail){0};
      simplifier.has_changed = true;
    }
    for (size_t i = 0; i < block_target_count(block); i++) block->targets[i]->mark = reached;
  }
  arena_free(&simplifier.scratch);
  function_resolve(function);
  return simplifier.has_changed;
}

void simplify_function(Function *function) {
  function_resolve(function);
  bool has_changed = true;
  for (size_t round = 0; has_changed && round < SIMPLIFY_ROUNDS; round++) {
    infer_function(function);
    has_changed = sweep(function);
    has_changed |= tidy_function(function);
    if (!has_changed) has_changed = thread_function(function);
  }
}

void pass_simplify(Code *code) {
  calls_analyze(code);
  pass_infer(code);
  FOR_EACH(function, code->functions) simplify_function(function);
}
