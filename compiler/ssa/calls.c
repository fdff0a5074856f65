/* The graph of calls. A function also leads to the thunks that it makes, and to the code of the
 * records that it makes, though it does not run them. */
#include "ssa/ssa.h"
#include "support/digraph.h"

typedef struct Reach {
  Code *code;
  size_t mark;
  Functions found;
} Reach;

static void reach_function(Reach *reach, Function *function) {
  if (function->mark == reach->mark) return;
  function->mark = reach->mark;
  function->calls = function->delays = 0;
  function->is_entered = function->is_root;
  function->id = reach->found.count;
  VECTOR_PUSH(reach->code->arena, reach->found, function);
}

static void enter(Function **function, void *context) {
  reach_function(context, *function);
  (*function)->is_entered = true;
}

static void reach_form(Reach *reach, Form *form) {
  if (form->is_live) return;
  form->is_live = true;
  form_visit(form, enter, reach);
  for (size_t i = 0; form->children && i < form->layout->formation->attributes.count; i++)
    if (form->children[i]) reach_form(reach, form->children[i]);
}

static void reach_from(Reach *reach, Instr *instr) {
  if (OPS[instr->op].detail == DETAIL_FORM) reach_form(reach, instr->detail.form);
  FOR_EACH(arg, instr->args) {
    if (arg->op == OP_MARKER && arg->detail.form) reach_form(reach, arg->detail.form);
  }
  if (!instr_has_callee(instr)) return;
  reach_function(reach, instr->detail.callee);
  ++*(instr->op == OP_CALL ? &instr->detail.callee->calls : &instr->detail.callee->delays);
}

static void drop_unreached(Code *code) {
  Reach reach = {code, code_mark(code), {0}};
  FOR_EACH(form, code->forms) form->is_live = false;
  FOR_EACH(function, code->functions) {
    if (function->is_root) reach_function(&reach, function);
  }
  for (size_t i = 0; i < reach.found.count; i++) {
    Function *function = reach.found.items[i];
    cfg_analyze(function);
    FOR_EACH(block, function->blocks) {
      FOR_EACH_INSTR(instr, block) reach_from(&reach, instr);
    }
  }
  code->functions = reach.found;
}

typedef struct Graphs {
  Digraph calls;   /* those that the caller waits for */
  Digraph mention; /* and thunks */
  Digraph warm;    /* all that do not start in a cold block, with the code of slots */
  bool *is_hot, *is_warm;
  size_t from;
  bool is_in_loop;
} Graphs;

static void add_warm(Function **function, void *context) {
  Graphs *graphs = context;
  digraph_add(&graphs->warm, graphs->from, (*function)->id);
  graphs->is_hot[(*function)->id] |= graphs->is_in_loop;
}

static void add_arcs(Graphs *graphs, Instr *instr) {
  bool is_warm = !instr->block->is_cold;
  if (is_warm && OPS[instr->op].detail == DETAIL_FORM)
    form_visit(instr->detail.form, add_warm, graphs);
  if (!instr_has_callee(instr)) return;
  digraph_add(&graphs->mention, graphs->from, instr->detail.callee->id);
  if (instr->op != OP_DELAY) digraph_add(&graphs->calls, graphs->from, instr->detail.callee->id);
  if (is_warm || instr->detail.callee->finishes_loop) add_warm(&instr->detail.callee, graphs);
}

static Graphs graphs_of(Code *code, Arena *scratch) {
  Digraph empty = {.arena = scratch, .count = code->functions.count};
  Graphs graphs = {empty, empty, empty, .is_hot = ARENA_ARRAY(scratch, bool, empty.count),
                   .is_warm = ARENA_ARRAY(scratch, bool, empty.count)};
  FOR_EACH(function, code->functions) {
    graphs.from = function->id;
    graphs.is_warm[function->id] = function->is_root;
    FOR_EACH(block, function->blocks) {
      graphs.is_in_loop = block->depth > 0;
      FOR_EACH_INSTR(instr, block) add_arcs(&graphs, instr);
    }
  }
  return graphs;
}

static Hazards hazards_of(const Function *function) {
  Hazards hazards = function->is_recursive ? HAZARD_LOOPS : 0;
  FOR_EACH(block, function->blocks) {
    if (block->is_header) hazards |= HAZARD_LOOPS;
    FOR_EACH_INSTR(instr, block) hazards |= instr_hazards(instr);
  }
  return hazards;
}

/* The functions of one recursion have the hazards of all. */
static void find_hazards(Code *code, Components calls) {
  Function **functions = code->functions.items;
  for (size_t start = 0, end = 0; start < code->functions.count; start = end) {
    Hazards hazards = 0;
    while (end < code->functions.count &&
           calls.of[calls.order[end]] == calls.of[calls.order[start]])
      functions[calls.order[end++]]->hazards = 0;
    for (size_t i = start; i < end; i++) hazards |= hazards_of(functions[calls.order[i]]);
    for (size_t i = start; i < end; i++) functions[calls.order[i]]->hazards = hazards;
  }
}

static void find_heat(Code *code, Graphs *graphs) {
  Components cycles = digraph_components(&graphs->warm);
  digraph_spread(&graphs->warm, graphs->is_warm);
  FOR_EACH(function, code->functions) {
    graphs->is_hot[function->id] |= cycles.is_cyclic[function->id];
    graphs->is_hot[function->id] &= graphs->is_warm[function->id];
  }
  digraph_spread(&graphs->warm, graphs->is_hot);
  FOR_EACH(function, code->functions) {
    function->is_hot = graphs->is_hot[function->id];
    function->is_cold = !graphs->is_warm[function->id];
  }
}

void calls_analyze(Code *code) {
  Arena scratch = {0};
  drop_unreached(code);
  Graphs graphs = graphs_of(code, &scratch);
  Components calls = digraph_components(&graphs.calls);
  FOR_EACH(function, code->functions) {
    function->is_recursive = calls.is_cyclic[function->id];
    function->component = calls.of[function->id];
  }
  find_hazards(code, calls);
  find_heat(code, &graphs);
  const uint32_t *order = digraph_components(&graphs.mention).order;
  Function **found = arena_copy(&scratch, (void *)code->functions.items,
                                code->functions.count * sizeof(Function *));
  for (size_t i = 0; i < code->functions.count; i++) {
    code->functions.items[i] = found[order[i]];
    code->functions.items[i]->id = i;
  }
  arena_free(&scratch);
}
