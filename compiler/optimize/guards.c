/* A *guard* is a test in the place of a hazard. Where it fails, other code does the work. */
#include "optimize/passes.h"

bool has_guard(const Instr *instr) {
  return instr->op == OP_FORCE || instr->op == OP_SLOT || instr->op == OP_SEEK ||
         instr->op == OP_DATA || instr->op == OP_AS_TUPLE || instr->op == OP_READ;
}

void guard(Guards guards, Builder *builder, Instr *condition) {
  Builder exit = {builder->function, build_branch(builder, condition, BRANCH_MOSTLY), NULL};
  build_jump(&exit, guards.fallback, 0, NULL);
}

Instr *guard_kinds(Guards guards, Builder *builder, Instr *value, Detail detail) {
  guard(guards, builder, BUILD_WITH(builder, OP_IS, detail, value));
  return BUILD_WITH(builder, OP_NARROW, detail, value);
}

static Instr *guard_force(Guards guards, Builder *builder, const Instr *force) {
  Detail expected = force->detail;
  Detail hastening = {.word = guards.effort, .kinds = expected.kinds, .layout = expected.layout};
  Instr *value = build_with(builder, OP_HASTEN, REP_VALUE, hastening, 1, force->args.items);
  if (!detail_is_checked(expected)) expected = detail_of_kinds(KINDS_OBJECT);
  return guard_kinds(guards, builder, value, expected);
}

static Instr *guard_holder(Guards guards, Builder *builder, const Instr *seek) {
  Instr *value = seek->args.items[0];
  Join holders = {0};
  FOR_EACH(layout, seek->detail.search->holders) {
    Detail detail = {.kinds = KIND_RECORD, .layout = layout};
    Block *other = build_branch(builder, BUILD_WITH(builder, OP_IS, detail, value), BRANCH_EVEN);
    join_add(builder, &holders, BUILD_WITH(builder, OP_NARROW, detail, value));
    builder->block = other;
  }
  value = guard_kinds(guards, builder, value, detail_of_kinds(KINDS_OBJECT & ~KIND_RECORD));
  join_add(builder, &holders, value);
  return join_end(builder, &holders);
}

static Instr *guard_read(Guards guards, Builder *builder, const Instr *read) {
  int64_t size = read->rep == REP_TRUTH ? 1 : sizeof(double);
  Instr *data = read->args.items[0];
  Instr *wanted = constant_word(builder->function->code, size);
  guard(guards, builder, BUILD(builder, OP_WORD_EQUAL, BUILD(builder, OP_SIZE, data), wanted));
  data = BUILD_WITH(builder, OP_NARROW, ((Detail){.word = size, .kinds = KINDS_DATA}), data);
  return build_with(builder, OP_READ, read->rep, read->detail, 1, &data);
}

static Instr *guarded(Guards guards, Builder *builder, const Instr *instr) {
  Instr *value = instr->args.items[0];
  Detail detail = instr->detail;
  switch (instr->op) {
  case OP_FORCE: return guard_force(guards, builder, instr);
  case OP_SLOT:
    detail.kinds = guards.effort;
    value = BUILD_WITH(builder, OP_HASTEN_SLOT, detail, value);
    return guard_kinds(guards, builder, value, detail_of_kinds(KINDS_OBJECT));
  case OP_SEEK: return guard_holder(guards, builder, instr);
  case OP_DATA:
    return guard_kinds(guards, builder, BUILD(builder, OP_SHORTCUT, value),
                       detail_of_kinds(KINDS_DATA));
  case OP_AS_TUPLE: return guard_kinds(guards, builder, value, detail_of_kinds(KIND_TUPLE));
  default: return guard_read(guards, builder, instr);
  }
}

void replace_by_guard(Guards guards, Instr *instr) {
  Builder builder = builder_before(instr);
  instr->forward = guarded(guards, &builder, instr);
  builder_close(&builder, instr);
  instr_remove(instr);
}
