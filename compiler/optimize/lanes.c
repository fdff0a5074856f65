/* Makes the lanes. The loop is cut into stretches that may be run twice, and each starts with a
 * *checkpoint*. A lane is left for the latest checkpoint, so one way out serves many guards. */
#include "optimize/lanes.h"

typedef struct Copying {
  Code *code;
  Function *function;
  Arena scratch;
  Block *header;
  Blocks blocks;        /* the usual ones */
  size_t inside;        /* their mark */
  size_t is_checkpoint; /* the mark of the first instruction after one */
  Instrs guarded;
} Copying;

static void find_blocks(Copying *copying) {
  cfg_analyze(copying->function);
  copying->blocks = loop_blocks(copying->header, false, &copying->scratch);
  copying->inside = copying->header->mark;
}

static bool is_inside(const Copying *copying, const Instr *value) {
  return value->block && value->block->mark == copying->inside;
}

static bool is_worth_copying(const Copying *copying) {
  size_t size = 0;
  bool goes_round = false;
  FOR_EACH(block, copying->blocks) {
    if (block->is_header && block != copying->header) return false;
    goes_round |= block->last->op == OP_JUMP && block->targets[0] == copying->header;
    FOR_EACH_INSTR(instr, block) size++;
  }
  return goes_round && size <= LANE_SIZE;
}

/* Guards */

/* What is reached from outside the loop is soon evaluated, and stays so. Each link of a list that
 * the loop walks or makes may well be a thunk. */
static bool is_usually_ready(const Copying *copying, const Instr *value) {
  if (value->op == OP_PARAM && value->block == copying->header && is_mostly_number(value->type))
    return true;
  while (is_inside(copying, value)) {
    bool is_link = value->op == OP_FIELD || value->op == OP_ITEMS || value->op == OP_ITEM ||
                   value->op == OP_ELEMENT || value->op == OP_NARROW || value->op == OP_HASTEN ||
                   has_guard(value);
    if (!is_link) return false;
    value = value->args.items[0];
  }
  return value->op != OP_DELAY || value->block->depth < copying->header->depth;
}

static bool takes_guard(const Copying *copying, const Instr *instr) {
  if (instr->op == OP_HASTEN || instr->op == OP_HASTEN_SLOT || instr->op == OP_FORCE ||
      instr->op == OP_SLOT)
    return is_usually_ready(copying, instr->args.items[0]);
  return has_guard(instr) && instr_hazards(instr) && !(instr_hazards(instr) & HAZARD_EFFECT);
}

/* Checkpoints */

static void cut_before(Copying *copying, Instr *instr) {
  Builder builder = builder_before(instr);
  builder_close(&builder, instr);
  instr->mark = copying->is_checkpoint;
}

/* A block's `note` is the first instruction after the latest checkpoint, at its end. */
static void place_checkpoints(Copying *copying) {
  Instrs firsts = {0};
  FOR_EACH(block, copying->blocks) {
    Instr *latest = NULL;
    bool is_due = block->is_header;
    FOR_EACH(pred, block->preds) {
      if (block->is_header || pred->mark != copying->inside) continue;
      is_due |= latest && latest != pred->note;
      latest = pred->note;
    }
    FOR_EACH_INSTR(instr, block) {
      if (is_due && instr->op != OP_RESULT) {
        VECTOR_PUSH(&copying->scratch, firsts, latest = instr);
        is_due = false;
      }
      if (takes_guard(copying, instr))
        VECTOR_PUSH(&copying->scratch, copying->guarded, instr);
      else
        is_due |= !is_repeatable(instr);
    }
    block->note = latest;
  }
  FOR_EACH(first, firsts) cut_before(copying, first);
}

/* The copy */

/* A block's `note` is where the guards in it fall back to. */
static void copy_block(Copying *copying, Block *block) {
  Builder builder = {copying->function, block->copy = block_new(copying->function), NULL};
  FOR_EACH(param, block->params) {
    param->copy = block_add_param(block->copy, param->rep);
    param->copy->type = param->type;
  }
  FOR_EACH(pred, block->preds) {
    if (pred->mark == copying->inside) block->note = pred->note;
  }
  if (block->first->mark == copying->is_checkpoint) {
    Builder exit = {copying->function, block->note = block_new(copying->function), NULL};
    build_jump(&exit, block, 0, NULL);
    Instr *gate = build_with(&builder, OP_GATE, REP_NONE, detail_of_word(GATE_CHECKPOINT), 0, NULL);
    guard((Guards){block->note, EFFORT_NONE}, &builder, gate);
  }
  FOR_EACH_INSTR(instr, block) {
    instr->copy = instr_clone(copying->code, instr);
    for (size_t i = 0; i < instr->args.count; i++)
      if (is_inside(copying, instr->args.items[i]))
        instr->copy->args.items[i] = instr->args.items[i]->copy;
    instr_append(builder.block, instr->copy);
  }
}

static Block *leading_to(Block *target) {
  Builder builder = {target->function, block_new(target->function), NULL};
  Block *block = builder.block;
  build_jump(&builder, target, 0, NULL);
  return block;
}

static void link_copy(const Copying *copying, Block *block) {
  Block *copy = block->last->copy->block;
  for (size_t i = 0; i < block_target_count(block); i++) {
    Block *target = block->targets[i];
    if (target->mark == copying->inside) {
      copy->targets[i] = target->copy;
    } else if (target->is_cold) {
      copy->targets[i] = leading_to(block->note);
      copy->targets[i]->last->is_rare = true;
    } else {
      copy->targets[i] = leading_to(target);
      block->targets[i] = leading_to(target);
    }
  }
}

static void put_guard(Instr *instr) {
  Instr *copy = instr->copy;
  if (instr->op == OP_HASTEN)
    copy->detail.word = EFFORT_NONE;
  else if (instr->op == OP_HASTEN_SLOT)
    copy->detail.kinds = EFFORT_NONE;
  else
    replace_by_guard((Guards){instr->block->note, EFFORT_NONE}, copy);
}

/* The way in */

/* Adds what the usual paths may pass for a parameter of the header, apart from itself. */
static void add_sources(const Copying *copying, Instr *param, size_t seen, Type *type) {
  size_t index = block_param_index(param);
  param->mark = seen;
  FOR_EACH(pred, param->block->preds) {
    if (pred->mark != copying->inside) continue;
    Instr *value = pred->last->args.items[index];
    Instr *origin = value;
    while (origin->op == OP_NARROW || origin->op == OP_FORCE || origin->op == OP_HASTEN)
      origin = origin->args.items[0];
    if (origin->op != OP_PARAM || !is_inside(copying, origin))
      type_join(type, value->type);
    else if (origin->mark != seen && origin->block == copying->header)
      type_join(type, is_mostly_number(value->type) ? type_of_kinds(KIND_NUMBER) : value->type);
    else if (origin->mark != seen)
      add_sources(copying, origin, seen, type);
  }
}

static Instr *narrowed(Guards guards, Builder *builder, Instr *param, Type type) {
  if (param->rep != REP_VALUE || type.may_be_undefined || param->type.may_be_undefined)
    return param;
  if (type.constant && type.constant->op == OP_MARKER) {
    guard(guards, builder, BUILD(builder, OP_SAME, param, type.constant));
    return type.constant;
  }
  Detail detail = {.kinds = type.kinds, .layout = type.layout};
  if (!detail_is_checked(detail)) return param;
  return guard_kinds(guards, builder, build_with(builder, OP_HASTEN, REP_VALUE, detail, 1, &param),
                     detail);
}

/* The header has nothing but its jump to the first checkpoint. */
static void enter_lane(Copying *copying, const Type *types) {
  Block *header = copying->header;
  Builder builder = {copying->function, header, NULL};
  Guards guards = {header->targets[0], EFFORT_NONE};
  instr_remove(header->last);
  guard(guards, &builder,
        build_with(&builder, OP_GATE, REP_NONE, detail_of_word(GATE_ENTRY), 0, NULL));
  Instr **args = ARENA_ARRAY(&copying->scratch, Instr *, header->params.count + 1);
  for (size_t i = 0; i < header->params.count; i++)
    args[i] = narrowed(guards, &builder, header->params.items[i], types[i]);
  build_jump(&builder, header->copy, header->params.count, args);
}

static void copy_loop(Copying *copying) {
  place_checkpoints(copying);
  find_blocks(copying);
  function_find_uses(copying->function, &copying->scratch);
  Instrs values = {0};
  FOR_EACH(block, copying->blocks) {
    copy_block(copying, block);
    FOR_EACH(param, block->params) VECTOR_PUSH(&copying->scratch, values, param);
    FOR_EACH_INSTR(instr, block) {
      if (instr->rep) VECTOR_PUSH(&copying->scratch, values, instr);
    }
  }
  Instrs params = copying->header->params;
  Type *types = ARENA_ARRAY(&copying->scratch, Type, params.count + 1);
  for (size_t i = 0; i < params.count; i++)
    add_sources(copying, params.items[i], code_mark(copying->code), &types[i]);
  FOR_EACH(block, copying->blocks) link_copy(copying, block);
  FOR_EACH(instr, copying->guarded) put_guard(instr);
  enter_lane(copying, types);
  cfg_analyze(copying->function);
  FOR_EACH(value, values) variable_merge(value, instr_resolved(value->copy), *instr_uses(value));
  function_resolve(copying->function);
}

void pass_lanes(Code *code) {
  FOR_EACH(function, code->functions) {
    Blocks headers = {0};
    FOR_EACH(block, function->blocks) {
      if (block->is_header && !block->is_cold && !function->is_cold)
        VECTOR_PUSH(code->arena, headers, block);
    }
    FOR_EACH(header, headers) {
      Copying copying = {code, function, .header = header, .is_checkpoint = code_mark(code)};
      find_blocks(&copying);
      if (is_worth_copying(&copying)) copy_loop(&copying);
      arena_free(&copying.scratch);
    }
  }
  pass_simplify(code);
}
