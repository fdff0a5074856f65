/* The verifier accepts a sound function, and names each way in which a pass may damage it. */
#include <stdio.h>
#include <string.h>

#include "ssa/verify.h"

/* entry(x): test = same(x, x); branch(test) left right
 * left:     number = unbox(x); boxed = box(number); jump end(boxed)
 * right:    jump end(x)
 * end(y):   return(y) */
typedef struct Sample {
  Code *code;
  Block *entry, *left, *right, *end;
  Instr *x, *number, *boxed;
} Sample;

static Instr *add(Block *block, Op op, Instr *first, Instr *second) {
  Instr *args[] = {first, second};
  Instr *instr = instr_new(block->function->code, op, REP_NONE, (Detail){0}, second ? 2 : 1, args);
  instr_append(block, instr);
  return instr;
}

static Sample sample_in(Ir *ir) {
  Sample sample = {.code = code_new(ir)};
  Function *function = function_new(sample.code, (Function){.title = "sample", .is_root = true});
  VECTOR_PUSH(ir->arena, function->results, (Result){.rep = REP_VALUE});
  sample.entry = function->entry;
  sample.left = sample.entry->targets[0] = block_new(function);
  sample.right = sample.entry->targets[1] = block_new(function);
  sample.end = sample.left->targets[0] = sample.right->targets[0] = block_new(function);
  sample.x = block_add_param(sample.entry, REP_VALUE);
  add(sample.entry, OP_BRANCH, add(sample.entry, OP_SAME, sample.x, sample.x), NULL);
  sample.number = add(sample.left, OP_UNBOX, sample.x, NULL);
  sample.boxed = add(sample.left, OP_BOX, sample.number, NULL);
  add(sample.left, OP_JUMP, sample.boxed, NULL);
  add(sample.right, OP_JUMP, sample.x, NULL);
  add(sample.end, OP_RETURN, block_add_param(sample.end, REP_VALUE), NULL);
  return sample;
}

static void use_across(Sample *sample) { sample->right->last->args.items[0] = sample->boxed; }
static void use_replaced(Sample *sample) { sample->boxed->forward = sample->x; }
static void box_a_value(Sample *sample) { sample->boxed->args.items[0] = sample->x; }
static void pass_raw(Sample *sample) { sample->left->last->args.items[0] = sample->number; }
static void branch_to_join(Sample *sample) { sample->entry->targets[1] = sample->end; }
static void return_nothing(Sample *sample) { sample->end->last->args.count = 0; }
static void add_parameter(Sample *sample) { block_add_param(sample->entry, REP_VALUE); }

static const struct {
  void (*damage)(Sample *sample);
  const char *fault;
} CASES[] = {
    {use_across, "does not dominate it"},
    {use_replaced, "has been replaced"},
    {box_a_value, "does not follow the table"},
    {pass_raw, "does not fit its target"},
    {branch_to_join, "has a target with parameters"},
    {return_nothing, "does not fit the function's results"},
    {add_parameter, "the runtime cannot call it"},
};

int main(void) {
  Arena arena = {0};
  Ir ir = {.arena = &arena};
  int failures = 0;
  for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
    Sample sample = sample_in(&ir);
    Fault before = verify_code(sample.code);
    CASES[i].damage(&sample);
    Fault after = verify_code(sample.code);
    if (!before.function && after.function && strstr(after.text, CASES[i].fault)) continue;
    printf("expected `%s`, but the sound function has %s and the damaged one %s\n", CASES[i].fault,
           before.function ? before.text : "no fault", after.function ? after.text : "no fault");
    failures++;
  }
  arena_free(&arena);
  return failures != 0;
}
