/* Which parameters and results to flatten: those that a new object arrives at, unless it would have
 * to be allocated after all, as often as before. */
#include "optimize/flatten.h"

static Carrier *carrier_at(Flattening *flattening, uintptr_t key, Type type) {
  void **carrier = table_at(&flattening->carriers, &flattening->scratch, key);
  if (!*carrier && !flattening->is_chosen)
    *carrier = arena_copy(&flattening->scratch, &(Carrier){.has_length = type.length > 0},
                          sizeof(Carrier));
  Carrier *found = *carrier;
  return !found || found->is_off || (flattening->is_chosen && !found->makers.count) ? NULL : found;
}

Carrier *carrier_of_param(Flattening *flattening, const Instr *param) {
  const Function *function = param->block->function;
  bool is_fixed = param->block == function->entry && !is_only_called(function);
  return param->rep != REP_VALUE || is_fixed
             ? NULL
             : carrier_at(flattening, (uintptr_t)param, param->type);
}

Carrier *carrier_of_result(Flattening *flattening, const Function *function, size_t index) {
  bool is_free = is_only_called(function) && function->results.items[index].rep == REP_VALUE;
  return is_free && index < sizeof *function ? carrier_at(flattening, (uintptr_t)function + index,
                                                          function->results.items[index].type)
                                             : NULL;
}

bool passes_through(const Instr *instr) {
  if (instr->op == OP_NARROW) return !instr->is_tried;
  return instr->op == OP_FORCE || instr->op == OP_HASTEN || instr->op == OP_SEEK ||
         instr->op == OP_DATA || instr->op == OP_AS_TUPLE;
}

Instr *origin_of(Instr *value) {
  value = instr_resolved(value);
  while (passes_through(value)) value = instr_resolved(value->args.items[0]);
  return value;
}

Carrier *carrier_of_value(Flattening *flattening, const Instr *value) {
  value = origin_of((Instr *)value);
  if (value->op == OP_PARAM) return carrier_of_param(flattening, value);
  const Instr *call = value->op == OP_RESULT ? value->args.items[0] : value;
  if (call->op != OP_CALL || !value->rep) return NULL;
  return carrier_of_result(flattening, call->detail.callee,
                           call == value ? 0 : (size_t)value->detail.word);
}

Carrier *carrier_of_operand(Flattening *flattening, const Instr *user, size_t index) {
  if (user->op == OP_RETURN) return carrier_of_result(flattening, user->block->function, index);
  if (user->op != OP_JUMP && user->op != OP_CALL) return NULL;
  const Block *target = user->op == OP_JUMP ? user->block->targets[0] : user->detail.callee->entry;
  return carrier_of_param(flattening, target->params.items[index]);
}

/* Makers */

static bool is_maker(const Instr *instr) {
  if (instr->op == OP_NEW)
    return !instr->detail.form->layout->is_general && !instr_makes_state(instr);
  if (instr->op == OP_TUPLE) return instr->args.count <= FLATTENED_PARTS;
  return instr->op >= OP_PACK && instr->op <= OP_VIEW;
}

Instr *maker_of(const Flattening *flattening, Instr *value) {
  value = instr_stripped(value);
  return is_maker(value) && value->mark != flattening->escapes ? value : NULL;
}

Instr *maker_at(const Flattening *flattening, const Carrier *carrier, Instr *value) {
  Instr *maker = maker_of(flattening, value);
  return maker && maker->op == OP_TUPLE && !carrier->has_length ? NULL : maker;
}

bool is_made_alike(const Instr *a, const Instr *b) {
  return a->op == b->op && a->args.count == b->args.count && detail_equals(a->detail, b->detail);
}

bool is_part(const Instr *maker, size_t index) {
  return maker->op != OP_NEW || !maker->detail.form->layout->fields[index].is_dead;
}

bool takes_apart(const Instr *user, size_t index, const Instr *maker) {
  bool is_converted = maker->op == OP_AS_BYTES || maker->op == OP_AS_STRING;
  switch (user->op) {
  case OP_FIELD:
  case OP_SIZE:
  case OP_BITS:
  case OP_BITS_AT:
  case OP_STORE:
  case OP_READ:
  case OP_LENGTH:
  case OP_ELEMENT:
  case OP_NUMBER_EQUALS:
  case OP_BYTES_EQUAL: return true;
  case OP_ITEMS: return maker->op != OP_TUPLE;
  case OP_AS_BYTES: return is_converted || maker->op == OP_PACK;
  case OP_AS_STRING:
  case OP_CONCAT:
  case OP_SLICE:
  case OP_SUBSTRING:
  case OP_CHARACTER:
  case OP_CHARACTERS:
  case OP_WRAP: return is_converted;
  case OP_ATOM: return is_converted && user->detail.atom->operands.items[index].type <= TYPE_DATA;
  default: return false;
  }
}

/* What arrives */

static bool is_too_large(const Carrier *carrier) {
  size_t parts = 0;
  size_t bytes = 0;
  size_t tuples = 0;
  FOR_EACH(maker, carrier->makers) {
    bytes += maker->type.kinds == KIND_BYTES; /* there is one marker for them */
    tuples += maker->type.kinds == KIND_TUPLE;
    for (size_t i = 0; i < maker->args.count; i++) parts += is_part(maker, i);
  }
  return parts > FLATTENED_PARTS || carrier->makers.count > FLATTENED_KINDS || bytes > 1 ||
         tuples > 1;
}

static bool add_maker(Flattening *flattening, Carrier *carrier, Instr *maker) {
  FOR_EACH(known, carrier->makers) {
    if (is_made_alike(known, maker)) return false;
  }
  /* It stands for all that are made alike, and has no type yet if its own code is never reached. */
  maker->type = type_given_by(flattening->code, maker);
  VECTOR_PUSH(&flattening->scratch, carrier->makers, maker);
  return true;
}

static bool add_arrival(Flattening *flattening, Carrier *carrier, Instr *value) {
  const Carrier *source = carrier_of_value(flattening, value);
  Instr *maker = maker_at(flattening, carrier, value);
  Carrier before = *carrier;
  if (maker) add_maker(flattening, carrier, maker);
  for (size_t i = 0; source && i < source->makers.count && !is_too_large(carrier); i++)
    add_maker(flattening, carrier, source->makers.items[i]);
  carrier->has_other |= source ? source->has_other : !maker && value->op != OP_UNDEFINED;
  return carrier->makers.count != before.makers.count || carrier->has_other != before.has_other;
}

typedef struct Edge {
  Instr *user;
  size_t index;
} Edge;

typedef VECTOR(Edge) Edges;

static void find_arrivals(Flattening *flattening, Edges edges) {
  FOR_EACH(edge, edges) {
    Carrier *carrier = carrier_of_operand(flattening, edge.user, edge.index);
    if (carrier)
      *carrier = (Carrier){.makers = {carrier->makers.items, 0, carrier->makers.capacity},
                           .has_length = carrier->has_length};
  }
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    FOR_EACH(edge, edges) {
      Carrier *carrier = carrier_of_operand(flattening, edge.user, edge.index);
      if (carrier)
        has_changed |= add_arrival(flattening, carrier, edge.user->args.items[edge.index]);
    }
  }
}

/* Escapes */

static bool walks_through(const Instr *user, const Instr *maker) {
  if (OPS[user->op].detail != DETAIL_SEARCH) return false;
  Instr probe = *user;
  probe.args = (Instrs){(Instr **)&maker, 1, 1};
  return instr_hazards(&probe) != 0;
}

static bool needs_whole(Flattening *flattening, Edge use, const Instr *maker) {
  if (passes_through(use.user) || use.user->op == OP_IS) return false;
  return !takes_apart(use.user, use.index, maker) &&
         !carrier_of_operand(flattening, use.user, use.index);
}

/* Returns whether this use rules something out. */
static bool judge_use(Flattening *flattening, Edge use) {
  Instr *value = use.user->args.items[use.index];
  const Block *block = use.user->block;
  const Instr *origin = origin_of(value);
  bool is_frequent = origin->block && !block->is_cold && block->depth >= origin->block->depth;
  Instr *maker = maker_of(flattening, value);
  if (maker && is_frequent && needs_whole(flattening, use, maker)) {
    maker->mark = flattening->escapes;
    return true;
  }
  Carrier *carrier = carrier_of_value(flattening, value);
  if (!carrier) return false;
  carrier->is_off = is_too_large(carrier);
  /* A caller that runs once may as well allocate what a recursion has passed in parts. */
  is_frequent &= block->function->is_hot || block->depth;
  FOR_EACH(arriving, carrier->makers) {
    /* A caller can pack a word as well as its callee, and other callers then need not. */
    bool is_as_cheap = arriving->op == OP_PACK && origin->op != OP_PARAM;
    carrier->is_off |= walks_through(use.user, arriving) ||
                       (is_frequent && !is_as_cheap && needs_whole(flattening, use, arriving));
  }
  return carrier->is_off;
}

/* A tag from an earlier round must not be taken for one of this round, wherever it goes. */
static void leave_out_tags(Flattening *flattening, Edges edges) {
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    FOR_EACH(edge, edges) {
      Carrier *carrier = carrier_of_operand(flattening, edge.user, edge.index);
      Instr *value = edge.user->args.items[edge.index];
      const Carrier *source = carrier_of_value(flattening, value);
      bool is_tag = origin_of(value)->op == OP_MARKER || (source && source->has_other);
      has_changed |= carrier && is_tag && !carrier->has_other;
      if (carrier && is_tag) carrier->has_other = true;
    }
  }
  FOR_EACH(edge, edges) {
    Carrier *carrier = carrier_of_operand(flattening, edge.user, edge.index);
    if (carrier) carrier->is_off = carrier->has_other;
  }
}

bool choose_carriers(Flattening *flattening) {
  Edges uses = {0};
  Edges edges = {0};
  FOR_EACH(function, flattening->code->functions) {
    FOR_EACH(block, function->blocks) {
      FOR_EACH_INSTR(instr, block) {
        for (size_t i = 0; i < instr->args.count; i++) {
          if (instr->args.items[i]->rep != REP_VALUE) continue;
          VECTOR_PUSH(&flattening->scratch, uses, (Edge){instr, i});
          if (carrier_of_operand(flattening, instr, i))
            VECTOR_PUSH(&flattening->scratch, edges, (Edge){instr, i});
        }
      }
    }
  }
  leave_out_tags(flattening, edges);
  for (bool has_changed = true; has_changed;) {
    find_arrivals(flattening, edges);
    has_changed = false;
    FOR_EACH(use, uses) has_changed |= judge_use(flattening, use);
  }
  flattening->is_chosen = true;
  FOR_EACH(edge, edges) {
    if (carrier_of_operand(flattening, edge.user, edge.index)) return true;
  }
  return false;
}
