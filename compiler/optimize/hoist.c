/* Moves to the entry of a lane what is the same on each turn: loads, arithmetic and guards. The C
 * compiler cannot, since it must keep each load below the test that makes it safe. */
#include "optimize/lanes.h"

typedef struct Hoisting {
  Lane *lane;
  Guards guards;
  Builder builder;
  size_t is_checked; /* the mark of the positions that are known to be in range */
  bool keeps_blocks; /* nothing in the lane frees or resizes one */
} Hoisting;

static bool is_invariant(const Lane *lane, const Instr *instr) {
  FOR_EACH(arg, instr->args) {
    const Instr *value = instr_resolved(arg);
    if ((value->block && value->block->mark == lane->inside) || value->type.may_be_undefined)
      return false;
  }
  return true;
}

static bool is_peek(const Instr *instr) {
  return (instr->op == OP_HASTEN && instr->detail.word == EFFORT_NONE) ||
         (instr->op == OP_HASTEN_SLOT && instr->detail.kinds == EFFORT_NONE);
}

/* Worth doing once even if some turns would not. */
static bool is_quick(const Instr *instr) {
  if (OPS[instr->op].detail == DETAIL_FIELD && instr->args.count &&
      instr_resolved(instr->args.items[0])->type.may_be_marker)
    return false;
  bool is_arithmetic = instr->op == OP_UNBOX || (instr->op >= OP_ADD && instr->op < OP_JUMP);
  return is_arithmetic || is_peek(instr) || instr->op == OP_FIELD || looks_up_block(instr);
}

/* Whether its operands alone make it safe. */
static bool is_safe_anywhere(const Hoisting *hoisting, const Instr *instr) {
  switch (instr->op) {
  case OP_HASTEN:
  case OP_HASTEN_SLOT: return is_peek(instr);
  case OP_BITS: return type_size(instr_resolved(instr->args.items[0])->type) != SIZE_UNKNOWN;
  case OP_ELEMENT: return instr_resolved(instr->args.items[0])->type.length > instr->detail.word;
  case OP_ITEM: return instr_resolved(instr->args.items[1])->mark == hoisting->is_checked;
  case OP_WORD_QUOTIENT:
  case OP_WORD_REMAINDER: return instr->args.items[1]->op == OP_CONSTANT;
  case OP_ATOM: return !instr->detail.atom->precondition && !instr_hazards(instr);
  case OP_BLOCK_SIZE:
  case OP_BLOCK_START: return hoisting->keeps_blocks;
  case OP_EFFECT: return true;
  case OP_COUNTING:
  case OP_SLICE:
  case OP_SUBSTRING:
  case OP_CHARACTER:
  case OP_BITS_AT:
  case OP_NARROW:
  case OP_RESULT:
  case OP_PUSH: return false;
  default: return instr->rep && !instr_hazards(instr);
  }
}

static void move(Hoisting *hoisting, Instr *instr) {
  instr_remove(instr);
  instr_append(hoisting->builder.block, instr);
}

/* The test behind it may have had another form, so it gets its own. Mostly that folds away. */
static void move_narrowing(Hoisting *hoisting, Instr *narrow) {
  Builder *builder = &hoisting->builder;
  Detail detail = narrow->detail;
  Instr *value = narrow->args.items[0];
  if (detail.kinds & (KIND_LAZY | KIND_EMPTY)) return;
  detail.word = 0;
  value = guard_kinds(hoisting->guards, builder, value, detail);
  if (narrow->detail.word)
    guard(hoisting->guards, builder,
          BUILD(builder, OP_WORD_EQUAL, BUILD(builder, OP_SIZE, value),
                constant_word(hoisting->lane->code, narrow->detail.word)));
  narrow->args.items[0] = value;
  move(hoisting, narrow);
}

static void move_guard(Hoisting *hoisting, Block *block) {
  Lane *lane = hoisting->lane;
  Instr *condition = instr_resolved(block->last->args.items[0]);
  bool stays_if = block->targets[0]->mark == lane->inside;
  if (stays_if == (block->targets[1]->mark == lane->inside)) return;
  guard(hoisting->guards, &hoisting->builder,
        stays_if ? condition : BUILD(&hoisting->builder, OP_NOT, condition));
  block->last->args.items[0] = constant_truth(lane->code, stays_if);
  if (!stays_if && condition->op == OP_WORD_LESS && is_position(condition->args.items[0]) &&
      condition->args.items[1] == constant_word(lane->code, 0))
    condition->args.items[0]->mark = hoisting->is_checked;
}

static bool runs_each_turn(const Lane *lane, const Block *block) {
  FOR_EACH(pred, lane->header->preds) {
    if (pred->mark == lane->inside && !block_dominates(block, pred)) return false;
  }
  return true;
}

static bool keeps_blocks(const Lane *lane) {
  FOR_EACH(block, lane->blocks) {
    FOR_EACH_INSTR(instr, block) {
      if (may_move_blocks(instr)) return false;
    }
  }
  return true;
}

static void hoist_lane(Lane *lane) {
  Instr *start = lane->start;
  Hoisting hoisting = {lane, guards_at(lane->entry), .is_checked = code_mark(lane->code)};
  hoisting.keeps_blocks = keeps_blocks(lane);
  hoisting.builder = builder_before(start);
  FOR_EACH(block, lane->blocks) {
    bool is_certain = runs_each_turn(lane, block);
    FOR_EACH_INSTR(instr, block) {
      if (!is_invariant(lane, instr)) continue;
      if (is_certain && instr->op == OP_BRANCH)
        move_guard(&hoisting, block);
      else if (is_certain && instr->op == OP_NARROW)
        move_narrowing(&hoisting, instr);
      else if ((is_certain || is_quick(instr)) && is_safe_anywhere(&hoisting, instr))
        move(&hoisting, instr);
    }
  }
  builder_close(&hoisting.builder, start);
}

void pass_hoist(Code *code) { for_each_lane(code, hoist_lane); }
