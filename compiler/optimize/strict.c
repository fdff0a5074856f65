/* Strictness, with the order of evaluation kept. What a function does before it could first do
 * anything visible, other than force its parameters, is its *prefix*. A caller may do that itself,
 * and then an argument that it would have suspended is evaluated in place.
 *
 * A rare branch in the prefix, as for a NaN that skips its operand, does not end it. The caller
 * takes the same branch, to a call of the function as it was; other calls go to a copy, the
 * *worker*, whose parameters are then known to be evaluated. */
#include "optimize/passes.h"

typedef struct Prefix {
  Function *function; /* that the steps are in */
  Function *original, *worker;
  Instrs steps;    /* pure instructions, forces, rare branches and jumps, along one path */
  bool *is_forced; /* by parameter */
  bool has_exits;
} Prefix;

static Instr *forced_param(const Prefix *prefix, const Instr *instr) {
  Instr *lazy = instr->op == OP_FORCE ? instr_stripped(instr->args.items[0]) : NULL;
  bool is_param = lazy && lazy->op == OP_PARAM && lazy->block == prefix->function->entry;
  return is_param && !(lazy->type.kinds & KIND_EMPTY) && instr_hazards(instr) & HAZARD_EVALUATES
             ? lazy
             : NULL;
}

static bool is_passed_over(const Prefix *prefix, const Instr *instr) {
  const Instr *param = forced_param(prefix, instr);
  return param ? prefix->is_forced[block_param_index(param)]
               : !(instr_hazards(instr) & HAZARDS_VISIBLE);
}

/* The instruction that the path goes on with, or NULL. */
static Instr *follow_path(const Prefix *prefix, const Instr *instr) {
  Block *const *targets = instr->block->targets;
  if (instr->op == OP_JUMP) return targets[0]->is_header ? NULL : targets[0]->first;
  if (instr->op == OP_BRANCH)
    return targets[0]->is_cold == targets[1]->is_cold ? NULL : targets[targets[0]->is_cold]->first;
  bool is_repeatable = !instr_has_callee(instr) && !(instr_hazards(instr) & HAZARD_STATE) &&
                       instr->op != OP_REMEMBER;
  return is_repeatable && (forced_param(prefix, instr) || is_passed_over(prefix, instr))
             ? instr->next
             : NULL;
}

static Prefix prefix_of(Function *function, Arena *scratch) {
  Prefix prefix = {function,
                   .is_forced = ARENA_ARRAY(scratch, bool, function->entry->params.count)};
  size_t useful = 0;
  bool has_exits = false;
  Instr *instr = function->entry->first;
  for (Instr *next; prefix.steps.count < PREFIX_SIZE && (next = follow_path(&prefix, instr));
       instr = next) {
    VECTOR_PUSH(scratch, prefix.steps, instr);
    has_exits |= instr->op == OP_BRANCH;
    if (!forced_param(&prefix, instr)) continue;
    prefix.is_forced[block_param_index(forced_param(&prefix, instr))] = true;
    useful = prefix.steps.count;
    prefix.has_exits = has_exits;
  }
  for (Instr *force; (force = first_force(instr, prefix.is_forced));) {
    VECTOR_PUSH(scratch, prefix.steps, force);
    prefix.is_forced[block_param_index(forced_param(&prefix, force))] = true;
    useful = prefix.steps.count;
    prefix.has_exits = has_exits;
  }
  prefix.steps.count = useful;
  return prefix;
}

/* Callers */

static Instr *copy_of(Instr *value) { return value->block ? value->copy : value; }

static Instr *call_with_params(Builder *builder, const Prefix *prefix, Function *callee) {
  Instrs args = {0};
  FOR_EACH(param, prefix->function->entry->params)
    VECTOR_PUSH(callee->code->arena, args, param->copy);
  Instr *call = build_call(builder, callee, args.count, args.items);
  call->is_tried = true;
  return call;
}

static void repeat_step(Builder *builder, const Prefix *prefix, Instr *step, Join *results) {
  Block *const *targets = step->block->targets;
  Instr *param = forced_param(prefix, step);
  if (param) {
    step->copy = param->copy =
        build_with(builder, OP_FORCE, REP_VALUE, step->detail, 1, &param->copy);
  } else if (step->op == OP_JUMP) {
    for (size_t i = 0; i < step->args.count; i++)
      targets[0]->params.items[i]->copy = copy_of(step->args.items[i]);
  } else if (step->op == OP_BRANCH) {
    bool is_first_rare = targets[0]->is_cold;
    Block *second = build_branch(builder, copy_of(step->args.items[0]),
                                 is_first_rare ? BRANCH_SELDOM : BRANCH_MOSTLY);
    Builder exit = {builder->function, is_first_rare ? builder->block : second, builder->blame};
    join_add(&exit, results, call_with_params(&exit, prefix, prefix->original));
    if (is_first_rare) builder->block = second;
  } else {
    Instr *copy = step->copy = instr_clone(builder->function->code, step);
    for (size_t i = 0; i < copy->args.count; i++)
      copy->args.items[i] = copy_of(copy->args.items[i]);
    instr_append(builder->block, copy);
  }
}

typedef struct Site {
  Instr *call;
  const Prefix *prefix;
} Site;

static void repeat_prefix(Site site) {
  Instr *call = site.call;
  const Prefix *prefix = site.prefix;
  Builder builder = builder_before(call);
  Join results = {0};
  for (size_t i = 0; i < call->args.count; i++)
    prefix->function->entry->params.items[i]->copy = call->args.items[i];
  FOR_EACH(step, prefix->steps) repeat_step(&builder, prefix, step, &results);
  Instr *direct = call_with_params(&builder, prefix, prefix->worker);
  direct->is_tried = false;
  join_add(&builder, &results, direct);
  call->forward = join_end(&builder, &results);
  builder_close(&builder, call);
  instr_remove(call);
}

static bool saves_thunk(const Instr *call, const Prefix *prefix) {
  for (size_t i = 0; i < call->args.count; i++)
    if (prefix->is_forced[i] && instr_stripped(call->args.items[i])->op == OP_DELAY) return true;
  return false;
}

static const Prefix *prefix_for(const Instr *instr, size_t has_prefix) {
  bool has_one =
      instr->op == OP_CALL && !instr->is_tried && instr->detail.callee->mark == has_prefix;
  return has_one ? instr->detail.callee->note : NULL;
}

/* The steps are those of a copy that nothing calls, since the function itself may be a caller. */
static void make_worker(Function *function, Arena *scratch) {
  Prefix *prefix = function->note;
  *prefix = prefix_of(function_clone(function), scratch);
  function->code->functions.count--;
  prefix->original = function;
  prefix->worker = prefix->has_exits ? function_clone(function) : function;
}

void pass_strict(Code *code) {
  Arena scratch = {0};
  size_t has_prefix = code_mark(code);
  FOR_EACH(function, code->functions) {
    Prefix prefix = prefix_of(function, &scratch);
    if (!prefix.steps.count || !function->is_hot || !function->calls) continue;
    function->mark = has_prefix;
    function->note = arena_copy(&scratch, &prefix, sizeof prefix);
  }
  VECTOR(Site) sites = {0};
  for (size_t pass = 0; pass < 2; pass++) {
    for (size_t i = 0, count = code->functions.count; i < count; i++) {
      FOR_EACH(block, code->functions.items[i]->blocks) {
        FOR_EACH_INSTR(instr, block) {
          const Prefix *prefix = prefix_for(instr, has_prefix);
          if (pass && prefix && prefix->worker) VECTOR_PUSH(&scratch, sites, (Site){instr, prefix});
          if (!pass && prefix && !prefix->worker && !block->is_cold && saves_thunk(instr, prefix))
            make_worker(instr->detail.callee, &scratch);
        }
      }
    }
  }
  FOR_EACH(site, sites) repeat_prefix(site);
  arena_free(&scratch);
  FOR_EACH(function, code->functions) function_resolve(function);
  pass_simplify(code);
  pass_place(code);
}
