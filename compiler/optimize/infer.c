/* The types of all values. It assumes at first that no block runs and no value exists, and adds
 * what it must; so a parameter that a loop only ever passes numbers is found to be a number. */
#include "optimize/passes.h"

typedef struct Inference {
  Code *code;
  Arena *scratch;
  bool (*is_early)(const Instr *thunk);
  Functions queue;
} Inference;

typedef struct Summary {
  Functions users;
  bool is_queued, is_reached;
} Summary;

static bool may_take(const Block *block, size_t target) {
  const Instr *end = block->last;
  return end->op == OP_JUMP || end->args.items[0]->type.kinds & (target ? KIND_FALSE : KIND_TRUE);
}

/* Returns whether a block that has been visited in this sweep has to be visited again. */
static bool leave_block(Block *block, size_t reached) {
  bool is_again = false;
  for (size_t i = 0; i < block_target_count(block); i++) {
    Block *target = block->targets[i];
    if (!may_take(block, i)) continue;
    bool has_changed = target->mark != reached;
    target->mark = reached;
    for (size_t j = 0; j < target->params.count; j++)
      has_changed |= type_join(&target->params.items[j]->type, block->last->args.items[j]->type);
    is_again |= has_changed && target->index <= block->index;
  }
  return is_again;
}

static bool is_taken_early(const Inference *inference, const Instr *instr) {
  return instr->op == OP_DELAY && inference && inference->is_early && inference->is_early(instr) &&
         !(instr->detail.callee->hazards & HAZARDS_EARLY);
}

/* The instructions that can run get the mark too. */
static size_t infer_blocks(const Inference *inference, Function *function) {
  Code *code = function->code;
  size_t reached = function->entry->mark = code_mark(code);
  FOR_EACH(block, function->blocks) {
    for (size_t i = 0; block != function->entry && i < block->params.count; i++)
      block->params.items[i]->type = type_of_kinds(0);
    FOR_EACH_INSTR(instr, block) instr->type = type_of_kinds(instr->rep ? 0 : KINDS_ANY);
  }
  for (bool is_again = true; is_again;) {
    is_again = false;
    FOR_EACH(block, function->blocks) {
      for (Instr *instr = block->first; instr && block->mark == reached; instr = instr->next) {
        instr->mark = reached;
        instr->type = is_taken_early(inference, instr) ? instr->detail.callee->results.items[0].type
                                                       : type_given_by(code, instr);
        if (instr_never_returns(instr)) break;
        if (!instr->next) is_again |= leave_block(block, reached);
      }
    }
  }
  return reached;
}

static bool join_results(Function *function, size_t reached) {
  bool has_changed = false;
  FOR_EACH(block, function->blocks) {
    const Instr *end = block->last;
    for (size_t i = 0; end->op == OP_RETURN && end->mark == reached && i < end->args.count; i++)
      has_changed |= type_join(&function->results.items[i].type, end->args.items[i]->type);
  }
  return has_changed;
}

void infer_function(Function *function) {
  size_t reached = infer_blocks(NULL, function);
  for (size_t i = 0; i < function->results.count; i++)
    function->results.items[i].type = type_of_kinds(0);
  join_results(function, reached);
}

/* The whole program */

static Summary *summary_of(const Function *function) { return function->note; }

static void enqueue(Inference *inference, Function *function) {
  Summary *summary = summary_of(function);
  if (!summary->is_queued) VECTOR_PUSH(inference->scratch, inference->queue, function);
  summary->is_queued = summary->is_reached = true;
}

static void enqueue_reached(Inference *inference, Functions functions) {
  FOR_EACH(function, functions) {
    if (summary_of(function)->is_reached) enqueue(inference, function);
  }
}

static void give(Inference *inference, Function *callee, size_t index, Type type) {
  if (type_join(&callee->entry->params.items[index]->type, type)) enqueue(inference, callee);
}

static void store(Inference *inference, Layout *layout, size_t field, Type type) {
  if (type_join(&layout->fields[field].type, type))
    enqueue_reached(inference, layout->fields[field].readers);
}

static void follow(Inference *inference, const Instr *instr) {
  if (instr_has_callee(instr)) {
    if (!summary_of(instr->detail.callee)->is_reached) enqueue(inference, instr->detail.callee);
    for (size_t i = 0; i < instr->args.count; i++)
      give(inference, instr->detail.callee, i, instr->args.items[i]->type);
  }
  if (instr->op == OP_REMEMBER)
    store(inference, instr->detail.layout, (size_t)instr->detail.word, instr->args.items[1]->type);
  for (size_t i = 0; instr->op == OP_NEW && i < instr->args.count; i++)
    store(inference, instr->detail.form->layout, i, instr->args.items[i]->type);
}

static Hazards hazards_reached(const Inference *inference, const Function *function,
                               size_t reached) {
  Hazards hazards = 0;
  FOR_EACH(block, function->blocks) {
    if (block->mark == reached && (block->is_header || function->is_recursive))
      hazards |= HAZARD_LOOPS;
    FOR_EACH_INSTR(instr, block) {
      if (instr->mark == reached && !is_taken_early(inference, instr))
        hazards |= instr_hazards(instr);
    }
  }
  return hazards;
}

/* A slot that a function fills. */
typedef struct Filling {
  Layout *layout;
  size_t field;
} Filling;

typedef VECTOR(Filling) Fillings;

static void visit(Inference *inference, Function *function, const Fillings *fillings) {
  summary_of(function)->is_queued = false;
  size_t reached = infer_blocks(inference, function);
  FOR_EACH(block, function->blocks) {
    FOR_EACH_INSTR(instr, block) {
      if (instr->mark == reached) follow(inference, instr);
    }
  }
  Hazards hazards = function->hazards | hazards_reached(inference, function, reached);
  bool has_changed = join_results(function, reached) || hazards != function->hazards;
  function->hazards = hazards;
  if (!has_changed) return;
  enqueue_reached(inference, summary_of(function)->users);
  FOR_EACH(filling, fillings[function->id])
    store(inference, filling.layout, filling.field, function->results.items[0].type);
}

static void add_user(Inference *inference, Functions *users, Function *function) {
  if (!users->count || users->items[users->count - 1] != function)
    VECTOR_PUSH(inference->scratch, *users, function);
}

static void forget_types(Inference *inference, Function *function) {
  function->hazards = 0;
  FOR_EACH(param, function->entry->params)
    param->type = type_of_kinds(function->is_root ? KINDS_OBJECT : 0);
  for (size_t i = 0; i < function->results.count; i++)
    function->results.items[i].type = type_of_kinds(0);
  FOR_EACH(block, function->blocks) {
    FOR_EACH_INSTR(instr, block) {
      if (instr_has_callee(instr))
        add_user(inference, &summary_of(instr->detail.callee)->users, function);
      if (OPS[instr->op].detail == DETAIL_FIELD)
        add_user(inference, &instr->detail.layout->fields[instr->detail.word].readers, function);
    }
  }
}

static void enter_form(Inference *inference, Form *form, Fillings *fillings) {
  Type self = {KIND_RECORD, SIZE_UNKNOWN, form->layout, .form = form};
  if (form->step) give(inference, form->step, 0, self);
  for (size_t i = 0; i < form->layout->count; i++) {
    if (!form->code[i]) continue;
    give(inference, form->code[i], 0, self);
    VECTOR_PUSH(inference->scratch, fillings[form->code[i]->id], (Filling){form->layout, i});
  }
}

void infer_code(Code *code, bool (*is_early)(const Instr *thunk)) {
  Arena scratch = {0};
  Inference inference = {code, &scratch, .is_early = is_early};
  Fillings *fillings = ARENA_ARRAY(&scratch, Fillings, code->functions.count);
  FOR_EACH(layout, code->layouts) {
    for (size_t i = 0; i < layout->count; i++) {
      layout->fields[i].readers = (Functions){0};
      layout->fields[i].type = type_of_kinds(layout->is_fixed ? KINDS_ANY : 0);
    }
    if (layout->is_fixed) layout->fields[FIELD_PARENT].type = type_of_kinds(KINDS_OBJECT);
  }
  FOR_EACH(function, code->functions) function->note = ARENA_NEW(&scratch, Summary);
  FOR_EACH(function, code->functions) forget_types(&inference, function);
  FOR_EACH(function, code->functions) {
    if (function->is_root) enqueue(&inference, function);
  }
  FOR_EACH(form, code->forms) {
    if (form->is_live) enter_form(&inference, form, fillings);
  }
  for (size_t i = 0; i < inference.queue.count; i++)
    visit(&inference, inference.queue.items[i], fillings);
  arena_free(&scratch);
}

void pass_infer(Code *code) { infer_code(code, NULL); }
