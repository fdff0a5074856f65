/* Small objects in registers. Where a record, bytes or a tuple is made only to be passed to a block
 * or a function, or returned, and taken apart there, its parts are passed instead.
 *
 * The parameter that held the object stays, as a *tag*. It holds a marker, a static object of the
 * same kind, while the parts are valid, and otherwise whatever else has arrived: a thunk from a
 * guard that failed, or an object from the heap. So tests and forces work on it as they did. Where
 * only one marker arrives, the tag is a constant and disappears. */
#include "optimize/flatten.h"

#include <assert.h>

typedef struct Rewriting {
  Flattening *flattening;
  Table parts;   /* by the value that is their tag: those of all its makers, in order */
  Instrs users;  /* that may still use a tag as if it were the object */
  Instrs passes; /* jumps, calls and returns */
} Rewriting;

static Instrs *parts_of(Rewriting *rewriting, const Instr *tag) {
  void **parts = table_at(&rewriting->parts, &rewriting->flattening->scratch, (uintptr_t)tag);
  if (!*parts) *parts = ARENA_NEW(&rewriting->flattening->scratch, Instrs);
  return *parts;
}

static Instr *marker_for(Code *code, const Instr *maker) {
  Detail detail = {.word = maker->op == OP_TUPLE ? (int64_t)maker->args.count : 0,
                   .layout = maker->type.layout,
                   .form = maker->detail.form,
                   .kinds = maker->type.kinds};
  return constant_of(code, OP_MARKER, REP_VALUE, detail, NULL);
}

#define FOR_EACH_PART(maker, index, carrier)                                                       \
  FOR_EACH(maker, (carrier)->makers)                                                               \
    for (size_t index = 0; index < maker->args.count; index++)                                     \
      if (is_part(maker, index))

/* Definitions */

static void add_params(Rewriting *rewriting, Block *block) {
  for (size_t i = 0, count = block->params.count; i < count; i++) {
    const Carrier *carrier = carrier_of_param(rewriting->flattening, block->params.items[i]);
    if (!carrier) continue;
    Instrs *parts = parts_of(rewriting, block->params.items[i]);
    FOR_EACH_PART(maker, j, carrier) {
      Instr *part = block_add_param(block, maker->args.items[j]->rep);
      VECTOR_PUSH(&rewriting->flattening->scratch, *parts, part);
    }
  }
}

/* A function's `mark` is how many results it had. */
static void add_results(Rewriting *rewriting, Function *function) {
  function->mark = function->results.count;
  for (size_t i = 0; i < function->mark; i++) {
    const Carrier *carrier = carrier_of_result(rewriting->flattening, function, i);
    if (!carrier) continue;
    FOR_EACH_PART(maker, j, carrier) {
      Rep rep = maker->args.items[j]->rep;
      VECTOR_PUSH(function->code->arena, function->results, (Result){rep, type_of_rep(rep)});
    }
  }
}

/* A call with one result becomes the first of several. */
static Instr *split_call(Instr *value) {
  Code *code = value->block->function->code;
  Instr *call = instr_clone(code, value);
  call->rep = REP_NONE;
  instr_insert_before(value, call);
  value->op = OP_RESULT;
  value->detail = detail_of_word(0);
  value->args = (Instrs){0};
  VECTOR_PUSH(code->arena, value->args, call);
  return call;
}

static void take_results(Rewriting *rewriting, Instr *tag) {
  Flattening *flattening = rewriting->flattening;
  Instr *call = tag->args.items[0];
  const Function *callee = call->detail.callee;
  size_t next = callee->mark;
  for (size_t i = 0; i <= (size_t)tag->detail.word; i++) {
    const Carrier *carrier = carrier_of_result(flattening, callee, i);
    if (!carrier) continue;
    FOR_EACH_PART(maker, j, carrier) {
      Instr *part = instr_new(flattening->code, OP_RESULT, callee->results.items[next].rep,
                              detail_of_word((int64_t)next), 1, &call);
      next++;
      if (i < (size_t)tag->detail.word) continue;
      instr_insert_before(tag, part);
      Instrs *parts = parts_of(rewriting, tag);
      VECTOR_PUSH(&flattening->scratch, *parts, part);
    }
  }
}

/* Uses */

static Instr *put_together(Rewriting *rewriting, Builder *builder, Instr *tag,
                           const Instr *wanted) {
  Code *code = builder->function->code;
  Instr *object = instr_clone(code, wanted);
  Instr *const *part = parts_of(rewriting, origin_of(tag))->items;
  FOR_EACH_PART(maker, i, carrier_of_value(rewriting->flattening, tag)) {
    if (maker == wanted) object->args.items[i] = *part;
    part++;
  }
  instr_append(builder->block, object);
  return object;
}

/* Where the user takes the object apart, each arm gets a copy of it, which then folds. */
static Instr *use_in_arm(Rewriting *rewriting, Builder *builder, const Instr *user, size_t index,
                         Instr *object) {
  if (!user) return object;
  Instr *copy = instr_clone(builder->function->code, user);
  copy->args.items[index] = object;
  instr_append(builder->block, copy);
  VECTOR_PUSH(&rewriting->flattening->scratch, rewriting->users, copy);
  return copy;
}

static void rewrite_use(Rewriting *rewriting, Instr *user, size_t index, const Carrier *carrier) {
  Code *code = rewriting->flattening->code;
  Instr *tag = instr_resolved(user->args.items[index]);
  const Instr *copied = takes_apart(user, index, carrier->makers.items[0]) ? user : NULL;
  Builder builder = builder_before(user);
  Join join = {0};
  Instrs makers = {0};
  FOR_EACH(maker, carrier->makers) {
    bool is_ruled_out = !type_meet(tag->type, maker->type).kinds;
    if (!is_ruled_out) VECTOR_PUSH(&rewriting->flattening->scratch, makers, maker);
  }
  for (size_t i = 0; i < makers.count; i++) {
    Block *other = NULL;
    if (carrier->has_other || i + 1 < makers.count)
      other = build_branch(
          &builder, BUILD(&builder, OP_SAME, tag, marker_for(code, makers.items[i])), BRANCH_EVEN);
    Instr *object = put_together(rewriting, &builder, tag, makers.items[i]);
    join_add(&builder, &join, use_in_arm(rewriting, &builder, copied, index, object));
    builder.block = other;
  }
  if (builder.block) {
    Instr *whole = BUILD_WITH(&builder, OP_NARROW, detail_of_kinds(KINDS_ANY), tag);
    whole->is_tried = true;
    join_add(&builder, &join, use_in_arm(rewriting, &builder, copied, index, whole));
  }
  Instr *value = join_end(&builder, &join);
  builder_close(&builder, user);
  if (copied) value->type = user->type; /* if that was a maker, this can be taken apart */
  if (copied) instr_remove(user);
  *(copied ? &user->forward : &user->args.items[index]) = value;
}

static void rewrite_uses(Rewriting *rewriting, Instr *user) {
  Flattening *flattening = rewriting->flattening;
  if (passes_through(user) || user->op == OP_IS) return;
  for (size_t i = 0; i < user->args.count && !user->forward; i++) {
    const Carrier *carrier = carrier_of_value(flattening, user->args.items[i]);
    if (carrier && !carrier_of_operand(flattening, user, i))
      rewrite_use(rewriting, user, i, carrier);
  }
}

/* Passing */

/* Bytes from elsewhere, and the empty tuple, have the same parts as those made here. */
static bool can_take_apart(const Instr *value, const Instr *maker) {
  if (maker->op == OP_VIEW) return value->op == OP_EMPTY_TUPLE || value->op == OP_TUPLE;
  if (maker->op == OP_NEW || maker->op == OP_TUPLE || !type_is(value->type, maker->type.kinds))
    return false;
  return maker->op != OP_PACK || is_word_size(type_size(value->type));
}

static Instr *part_of_other(Instr *value, const Instr *maker, size_t index, Instr *place) {
  if (maker->op == OP_AS_BYTES || maker->op == OP_AS_STRING) return value;
  Code *code = place->block->function->code;
  Instr *size = constant_word(code, type_size(value->type));
  if (maker->op == OP_PACK && index) return size;
  Instr *part =
      maker->op == OP_PACK
          ? instr_new(code, OP_BITS, REP_NONE, (Detail){0}, OPERANDS(value, size))
          : instr_new(code, index ? OP_LENGTH : OP_ITEMS, REP_NONE, (Detail){0}, 1, &value);
  instr_insert_before(place, part);
  return part;
}

/* NULL if the source lacks it. */
static Instr *part_of_tag(Rewriting *rewriting, Instr *tag, const Instr *wanted, size_t index) {
  Instr *const *part = parts_of(rewriting, origin_of(tag))->items;
  FOR_EACH_PART(maker, i, carrier_of_value(rewriting->flattening, tag)) {
    if (is_made_alike(maker, wanted) && i == index) return *part;
    part++;
  }
  return NULL;
}

static void pass_parts(Rewriting *rewriting, Instr *user, size_t index, const Carrier *carrier) {
  Flattening *flattening = rewriting->flattening;
  Code *code = flattening->code;
  Instr *value = instr_resolved(user->args.items[index]);
  const Instr *own = maker_at(flattening, carrier, value);
  bool is_tag = carrier_of_value(flattening, value);
  const Instr *chosen = NULL;
  FOR_EACH(maker, carrier->makers) {
    if (own ? is_made_alike(own, maker) : !is_tag && can_take_apart(value, maker)) chosen = maker;
  }
  if (chosen) user->args.items[index] = marker_for(code, chosen);
  assert(chosen || is_tag || carrier->has_other || value->op == OP_UNDEFINED);
  FOR_EACH_PART(maker, i, carrier) {
    Instr *part = is_tag ? part_of_tag(rewriting, value, maker, i) : NULL;
    if (maker == chosen) part = own ? own->args.items[i] : part_of_other(value, maker, i, user);
    VECTOR_PUSH(code->arena, user->args,
                part ? part : constant_undefined(code, maker->args.items[i]->rep));
  }
}

static void rewrite_pass(Rewriting *rewriting, Instr *user) {
  for (size_t i = 0, count = user->args.count; i < count; i++) {
    const Carrier *carrier = carrier_of_operand(rewriting->flattening, user, i);
    if (carrier) pass_parts(rewriting, user, i, carrier);
  }
}

static void note_instr(Rewriting *rewriting, Instr *instr) {
  Arena *scratch = &rewriting->flattening->scratch;
  bool is_tag = (instr->op == OP_CALL || instr->op == OP_RESULT) &&
                carrier_of_value(rewriting->flattening, instr);
  Instr *user = is_tag && instr->op == OP_CALL ? split_call(instr) : instr;
  if (is_tag) take_results(rewriting, instr);
  VECTOR_PUSH(scratch, rewriting->users, user);
  if (user->op == OP_JUMP || user->op == OP_CALL || user->op == OP_RETURN)
    VECTOR_PUSH(scratch, rewriting->passes, user);
}

static void flatten(Flattening *flattening) {
  Rewriting rewriting = {.flattening = flattening};
  FOR_EACH(function, flattening->code->functions) {
    add_results(&rewriting, function);
    FOR_EACH(block, function->blocks) add_params(&rewriting, block);
  }
  FOR_EACH(function, flattening->code->functions) {
    FOR_EACH(block, function->blocks) {
      FOR_EACH_INSTR(instr, block) note_instr(&rewriting, instr);
    }
  }
  for (size_t i = 0; i < rewriting.users.count; i++)
    rewrite_uses(&rewriting, rewriting.users.items[i]);
  FOR_EACH(user, rewriting.passes) rewrite_pass(&rewriting, user);
  FOR_EACH(function, flattening->code->functions) function_resolve(function);
}

void pass_flatten(Code *code) {
  separate_entries(code);
  for (size_t round = 0; round < FLATTENING_ROUNDS; round++) {
    pass_sink(code);
    Flattening flattening = {.code = code, .escapes = code_mark(code)};
    bool has_any = choose_carriers(&flattening);
    if (has_any) flatten(&flattening);
    arena_free(&flattening.scratch);
    if (!has_any) return;
    pass_simplify(code);
    calls_analyze(code);
    pass_dead(code);
  }
}
