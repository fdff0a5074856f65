/* A *gate* is a branch that may go either way: into or on in a lane, or to the same point of the
 * loop that the lane is a copy of. It keeps that way out open for the guards of later passes. */
#include "optimize/lanes.h"

bool is_repeatable(const Instr *instr) {
  if (instr->op == OP_CALL || instr->op == OP_PUSH || instr->op == OP_DELAY) return false;
  if (instr->op == OP_EFFECT) return true;
  if (instr->op == OP_HASTEN) return instr->detail.word == EFFORT_NONE;
  return !(instr_hazards(instr) & HAZARDS_VISIBLE) && instr_cost(instr) < DATA_ATOM_COST;
}

static bool is_gate(const Instr *end) {
  return end->op == OP_BRANCH && end->args.items[0]->op == OP_GATE;
}

Instr *gate_before(const Instr *instr) {
  for (const Instr *earlier = instr->prev; earlier; earlier = earlier->prev)
    if (!is_repeatable(earlier)) return NULL;
  return instr->block->note;
}

static void find_gates(Function *function) {
  FOR_EACH(block, function->blocks) {
    block->note = NULL;
    for (size_t i = 0; !block->is_header && i < block->preds.count; i++) {
      Block *pred = block->preds.items[i];
      Instr *gate = !is_gate(pred->last)        ? gate_before(pred->last)
                    : pred->targets[0] == block ? pred->last
                                                : NULL;
      block->note = !i || gate == block->note ? gate : NULL;
    }
  }
}

Guards guards_at(Instr *gate) {
  Block *exit = gate->block->targets[1];
  Instr *first = exit->first;
  if (first->op != OP_JUMP || first->args.count) {
    Builder builder = builder_before(first);
    builder_close(&builder, first);
  }
  return (Guards){exit->targets[0], EFFORT_NONE};
}

static bool open_lane(Lane *lane) {
  Block *header = lane->header;
  cfg_analyze(header->function);
  find_gates(header->function);
  FOR_EACH(pred, header->preds) {
    if (pred->index >= header->index) continue;
    if (lane->start) return false;
    lane->start = pred->last;
  }
  lane->entry = lane->start ? gate_before(lane->start) : NULL;
  if (!lane->entry || lane->entry->args.items[0]->detail.word != GATE_ENTRY) return false;
  lane->blocks = loop_blocks(header, true, &lane->scratch);
  lane->inside = header->mark;
  return true;
}

void for_each_lane(Code *code, void (*visit)(Lane *lane)) {
  FOR_EACH(function, code->functions) {
    Blocks headers = {0};
    FOR_EACH(block, function->blocks) {
      if (block->is_header && block->depth > 1 && !block->is_cold)
        VECTOR_PUSH(code->arena, headers, block);
    }
    FOR_EACH(header, headers) {
      Lane lane = {.code = code, .header = header};
      if (open_lane(&lane)) visit(&lane);
      arena_free(&lane.scratch);
      function_resolve(function);
    }
    if (headers.count) simplify_function(function);
  }
}

void pass_gates(Code *code) {
  FOR_EACH(function, code->functions) {
    FOR_EACH(block, function->blocks) {
      if (is_gate(block->last)) block->last->args.items[0] = constant_truth(code, true);
    }
  }
  pass_simplify(code);
}
