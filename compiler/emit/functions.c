/* The shape of a function in C. The smaller side of a branch goes inside an `if` and the other
 * follows it, so nesting stays shallow. A block where paths meet has a label, after the code of its
 * dominator.
 */
#include "emit/optimized.h"
#include "ssa/thresholds.h"
#include "ssa/types.h"

#define C(...) arena_printf(output->arena, __VA_ARGS__)

const char *results_type(Output *output, const Function *function) {
  if (function->results.count == 1) return c_type(function->results.items[0].rep);
  Text name = {.arena = output->arena};
  Text members = {.arena = output->arena};
  for (size_t i = 0; i < function->results.count; i++) {
    text_printf(&name, "%c", "-VNTWL"[function->results.items[i].rep]);
    text_printf(&members, " %s r%zu;", c_type(function->results.items[i].rep), i);
  }
  output_declare(output, "struct Eo%s {%s };", text_string(&name), text_string(&members));
  return C("struct Eo%s", name.data);
}

/* The C compiler unrolls a recursion only if it is asked to. */
static const char *qualifier_of(const Function *function) {
  if (function->is_cold) return "EO_COLD ";
  bool is_small = function_size(function, true) <= SMALL_FUNCTION;
  return function->is_recursive && is_small && !function->is_shared ? "inline " : "";
}

static const char *heading(Output *output, const Function *function, bool has_names) {
  Text text = {.arena = output->arena};
  text_printf(&text, "%s%s%s %s(Eo *%s",
              function->is_shared    ? ""
              : function->is_entered ? "static EO_UNUSED "
                                     : "static ",
              qualifier_of(function), results_type(output, function), function->symbol,
              has_names ? "eo EO_UNUSED" : "");
  FOR_EACH(param, function->entry->params) {
    text_printf(&text, ", %s", c_type(param->rep));
    if (has_names)
      text_printf(&text, " %s%s", (const char *)param->note, param->mark ? "" : " EO_UNUSED");
  }
  return C("%s)", text_string(&text));
}

const char *function_name(Output *output, const Function *function) {
  output_declare(output, "%s;", heading(output, function, false));
  return function->symbol;
}

const char *thunk_code(Output *output, const Function *function) {
  output_declare(output, "%s const EoCode %s_Code;", function->is_shared ? "extern" : "static",
                 function->symbol);
  return C("&%s_Code", function->symbol);
}

/* The ends of blocks */

typedef struct Shape {
  Blocks merges; /* that the block dominates */
} Shape;

static void write_block(Speller *speller, Block *block, const Block *next);

/* A later argument may read an earlier parameter, so they are all computed first. */
static void write_arguments(Speller *speller, const Instr *jump) {
  Output *output = speller->output;
  const Block *target = jump->block->targets[0];
  const char **values = (const char **)ARENA_ARRAY(output->arena, char *, jump->args.count + 1);
  bool is_parallel = target->index <= jump->block->index && jump->args.count > 1;
  for (size_t i = 0; i < jump->args.count; i++) {
    const Instr *param = target->params.items[i];
    values[i] = spell_whole(speller, jump->args.items[i]);
    if (!is_parallel || !jump->args.items[i]->block || strcmp(values[i], param->note) == 0)
      continue;
    write_line(&output->code, "%s next%zu = %s;", c_type(param->rep), ++speller->locals, values[i]);
    values[i] = C("next%zu", speller->locals);
  }
  for (size_t i = 0; i < jump->args.count; i++)
    if (strcmp(values[i], target->params.items[i]->note) != 0)
      write_line(&output->code, "%s = %s;", (const char *)target->params.items[i]->note, values[i]);
}

static const char *label_of(Output *output, const Block *block) {
  return C("%s%zu", block->is_header ? "loop" : "join", block->index);
}

static void write_jump(Speller *speller, const Instr *jump, const Block *next) {
  Block *target = jump->block->targets[0];
  write_arguments(speller, jump);
  if (target->preds.count == 1)
    write_block(speller, target, next);
  else if (target != next)
    write_line(&speller->output->code, "goto %s;", label_of(speller->output, target));
}

static void write_branch(Speller *speller, const Instr *branch, const Block *next) {
  Output *output = speller->output;
  Block *const *targets = branch->block->targets;
  size_t inner = targets[1]->exit - targets[1]->enter < targets[0]->exit - targets[0]->enter ||
                 (targets[1]->is_cold && targets[1]->exit - targets[1]->enter == 1);
  const char *condition = inner ? C("!%s", spell(speller, branch->args.items[0]))
                                : spell_whole(speller, branch->args.items[0]);
  if (targets[0]->is_cold != targets[1]->is_cold)
    condition = C("EO_%sLIKELY(%s)", targets[inner]->is_cold ? "UN" : "", condition);
  write_open(&output->code, "if (%s)", condition);
  write_block(speller, targets[inner], NULL);
  write_close(&output->code, "");
  write_block(speller, targets[!inner], next);
}

static void write_return(Speller *speller, const Instr *end) {
  Output *output = speller->output;
  Text values = {.arena = output->arena};
  FOR_EACH(value, end->args)
    text_printf(&values, "%s%s", values.length ? ", " : "", spell_whole(speller, value));
  if (end->args.count == 1)
    write_line(&output->code, "return %s;", text_string(&values));
  else
    write_line(&output->code, "return (%s){%s};", results_type(output, end->block->function),
               text_string(&values));
}

static void write_end(Speller *speller, const Instr *end, const Block *next) {
  Writer *code = &speller->output->code;
  if (end->op == OP_JUMP) write_jump(speller, end, next);
  if (end->op == OP_BRANCH) write_branch(speller, end, next);
  if (end->op == OP_RETURN) write_return(speller, end);
  if (end->op == OP_UNREACHABLE) write_line(code, "eo_unexpected(eo);");
  if (end->op == OP_RAISE)
    write_line(code, "eo_raise_%s(eo, %s, %s);", end->detail.word == RAISE_AGAIN ? "again" : "at",
               spell(speller, end->args.items[0]), spell_site(speller, end));
}

/* `next` is the block whose label comes right after this code. */
static void write_block(Speller *speller, Block *block, const Block *next) {
  Writer *code = &speller->output->code;
  Blocks merges = ((const Shape *)block->note)->merges;
  FOR_EACH_INSTR(instr, block) {
    if (instr->blame) write_from(code, instr->blame->position);
    if (instr->next) write_instr(speller, instr);
  }
  write_end(speller, block->last, merges.count ? merges.items[0] : next);
  for (size_t i = 0; i < merges.count; i++) {
    write_line(code, "%s:;", label_of(speller->output, merges.items[i]));
    write_block(speller, merges.items[i], i + 1 < merges.count ? merges.items[i + 1] : next);
  }
}

/* The whole */

/* A value that is used in another block counts as used often, and so gets a name. */
static void prepare(Speller *speller, Function *function) {
  Output *output = speller->output;
  FOR_EACH(block, function->blocks) {
    block->note = ARENA_NEW(output->arena, Shape);
    if (block->preds.count > 1) {
      Shape *shape = block->dominator->note;
      VECTOR_PUSH(output->arena, shape->merges, block);
    }
    FOR_EACH(param, block->params) {
      param->note = C("%s%zu", block == function->entry ? "p" : "v", ++speller->locals);
      param->mark = 0;
    }
    FOR_EACH_INSTR(instr, block) instr->mark = 0;
  }
  FOR_EACH(block, function->blocks) {
    FOR_EACH_INSTR(instr, block) {
      FOR_EACH(arg, instr->args) arg->mark += arg->block == block ? 1 : 2;
    }
  }
}

static void write_locals(Output *output, const Function *function) {
  bool has_loop = false;
  FOR_EACH(block, function->blocks) {
    has_loop |= block->first->op == OP_POLL && block->first->detail.word == POLL_TURN;
    for (size_t i = 0; block != function->entry && i < block->params.count; i++) {
      const Instr *param = block->params.items[i];
      write_line(&output->code, "%s %s%s;", c_type(param->rep), (const char *)param->note,
                 param->mark ? "" : " EO_UNUSED");
    }
  }
  if (has_loop) write_line(&output->code, "int turns = EO_TURNS_PER_POLL;");
}

static void write_thunk_code(Output *output, const Function *function) {
  Writer *code = &output->code;
  size_t count = function->entry->params.count;
  Type type = function->results.items[0].type;
  bool may_be_orphan =
      type.kinds & KIND_RECORD && !(type.layout && type.layout->formation->is_attribute);
  Text captures = {.arena = output->arena};
  for (size_t i = 0; i < count; i++) text_printf(&captures, ", eo_object(self)->slots[%zu]", i);
  write_open(code, "static EoValue %s_Run(EO_PARAMETERS)", function->symbol);
  write_line(code, "return %s(eo%s);", function->symbol, text_string(&captures));
  write_close(code, "");
  write_line(code, "%sconst EoCode %s_Code = {{EO_KIND_THUNK, EO_CLOSURE%s, %zu}, %s_Run};",
             function->is_shared ? "" : "static ", function->symbol,
             may_be_orphan ? " | EO_ORPHAN" : "", count, function->symbol);
}

void write_function(Output *output, Function *function) {
  Writer *code = &output->code;
  Speller speller = {output, 0};
  prepare(&speller, function);
  write_blank(code);
  write_comment(code, function->title);
  write_from(code, function->position);
  write_open(code, "%s%s", function_size(function, true) > LONG_FUNCTION ? "EO_LONG " : "",
             heading(output, function, true));
  write_locals(output, function);
  write_block(&speller, function->entry, NULL);
  write_close(code, "");
  if (function->is_delayed) write_thunk_code(output, function);
}
