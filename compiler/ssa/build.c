#include "ssa/build.h"

Instr *build_with(Builder *builder, Op op, Rep rep, Detail detail, size_t count,
                  Instr *const *args) {
  Code *code = builder->function->code;
  Instr *instr = instr_new(code, op, rep, detail, count, args);
  instr->blame = builder->blame;
  if (!builder->block) builder->block = block_new(builder->function);
  instr_append(builder->block, instr);
  if (op >= OP_JUMP) builder->block = NULL;
  return instr;
}

Instr *build_call(Builder *builder, Function *callee, size_t count, Instr *const *args) {
  Rep rep = callee->results.count == 1 ? callee->results.items[0].rep : REP_NONE;
  return build_with(builder, OP_CALL, rep, (Detail){.callee = callee}, count, args);
}

Instr *build_result(Builder *builder, Instr *call, size_t index, Rep rep) {
  return build_with(builder, OP_RESULT, rep, detail_of_word((int64_t)index), 1, &call);
}

void build_return_of(Builder *builder, Instr *call) {
  const Function *callee = call->detail.callee;
  Instr **results = ARENA_ARRAY(callee->code->arena, Instr *, callee->results.count);
  for (size_t i = 0; i < callee->results.count; i++)
    results[i] = call->rep ? call : build_result(builder, call, i, callee->results.items[i].rep);
  build_with(builder, OP_RETURN, REP_NONE, (Detail){0}, callee->results.count, results);
}

void build_jump(Builder *builder, Block *target, size_t count, Instr *const *args) {
  build_with(builder, OP_JUMP, REP_NONE, (Detail){0}, count, args)->block->targets[0] = target;
}

Block *build_branch(Builder *builder, Instr *condition, int likelihood) {
  Block *block = BUILD_WITH(builder, OP_BRANCH, detail_of_word(likelihood), condition)->block;
  block->targets[0] = builder->block = block_new(builder->function);
  return block->targets[1] = block_new(builder->function);
}

Instr *build_unreachable(Builder *builder) {
  build_with(builder, OP_UNREACHABLE, REP_NONE, (Detail){0}, 0, NULL);
  return constant_undefined(builder->function->code, REP_VALUE);
}

void join_add(Builder *builder, Join *join, Instr *value) {
  if (!join->block) {
    join->block = block_new(builder->function);
    block_add_param(join->block, value->rep);
  }
  build_jump(builder, join->block, 1, &value);
}

Instr *join_end(Builder *builder, Join *join) {
  builder->block = join->block;
  return join->block ? join->block->params.items[0]
                     : constant_undefined(builder->function->code, REP_VALUE);
}
