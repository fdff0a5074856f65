#include "ssa/types.h"

const Operation OPS[OP_COUNT] = {
#define X(op, name, result, operands, detail, hazards)                                             \
  [OP_##op] = {name, result, operands, DETAIL_##detail, hazards},
    OPERATIONS(X)
#undef X
};

Op op_named(const char *name) {
  Op op = 0;
  while (op < OP_COUNT && strcmp(OPS[op].name, name) != 0) op++;
  return op;
}

Rep rep_of_letter(char letter) {
  static const char letters[] = "-vntwl";
  const char *found = strchr(letters, letter);
  return found ? (Rep)(found - letters) : REP_NONE;
}

Code *code_new(Ir *ir) {
  Code *code = ARENA_NEW(ir->arena, Code);
  *code = (Code){.ir = ir, .arena = ir->arena, .constants = {.arena = ir->arena}};
  return code;
}

Function *function_new(Code *code, Function about) {
  Function *function = arena_copy(code->arena, &about, sizeof about);
  function->code = code;
  function->id = code->functions.count;
  function->hazards = HAZARDS_VISIBLE | HAZARD_STATE;
  function->entry = block_new(function);
  VECTOR_PUSH(code->arena, code->functions, function);
  return function;
}

Function *function_like(const Function *function) {
  Function *like = function_new(function->code, (Function){.title = function->title,
                                                           .stem = function->stem,
                                                           .home = function->home,
                                                           .position = function->position,
                                                           .site = function->site});
  FOR_EACH(result, function->results) VECTOR_PUSH(like->code->arena, like->results, result);
  return like;
}

Block *block_new(Function *function) {
  Block *block = ARENA_NEW(function->code->arena, Block);
  block->function = function;
  return block;
}

Instr *block_add_param(Block *block, Rep rep) {
  Code *code = block->function->code;
  Instr *param = instr_new(code, OP_PARAM, rep, (Detail){0}, 0, NULL);
  param->block = block;
  VECTOR_PUSH(code->arena, block->params, param);
  return param;
}

size_t block_param_index(const Instr *param) {
  size_t index = 0;
  while (param->block->params.items[index] != param) index++;
  return index;
}

static void remove_at(Instrs *instrs, size_t index) {
  instrs->count--;
  memmove((void *)&instrs->items[index], (void *)&instrs->items[index + 1],
          (instrs->count - index) * sizeof(Instr *));
}

void block_remove_param(Block *block, size_t index) {
  remove_at(&block->params, index);
  FOR_EACH(pred, block->preds) remove_at(&pred->last->args, index);
}

Instr *instr_new(Code *code, Op op, Rep rep, Detail detail, size_t count, Instr *const *args) {
  Instr *instr = ARENA_NEW(code->arena, Instr);
  instr->op = op;
  instr->rep = rep ? rep : rep_of_letter(OPS[op].result);
  instr->detail = detail;
  instr->type = type_of_rep(instr->rep);
  if (count) instr->args.items = arena_copy(code->arena, (const void *)args, count * sizeof *args);
  instr->args.count = instr->args.capacity = count;
  return instr;
}

Instr *instr_clone(Code *code, const Instr *instr) {
  Instr *clone =
      instr_new(code, instr->op, instr->rep, instr->detail, instr->args.count, instr->args.items);
  clone->type = instr->type;
  clone->blame = instr->blame;
  clone->is_rare = instr->is_rare;
  clone->accumulates = instr->accumulates;
  clone->is_tried = instr->is_tried;
  return clone;
}

static void link(Block *block, Instr *prev, Instr *instr, Instr *next) {
  instr->block = block;
  instr->prev = prev;
  instr->next = next;
  *(prev ? &prev->next : &block->first) = instr;
  *(next ? &next->prev : &block->last) = instr;
}

void instr_append(Block *block, Instr *instr) { link(block, block->last, instr, NULL); }

void instr_insert_before(Instr *place, Instr *instr) {
  link(place->block, place->prev, instr, place);
}

void instr_remove(Instr *instr) {
  *(instr->prev ? &instr->prev->next : &instr->block->first) = instr->next;
  *(instr->next ? &instr->next->prev : &instr->block->last) = instr->prev;
}

Block *block_split(Instr *first) {
  Block *block = first->block;
  Block *rest = block_new(block->function);
  rest->first = first;
  rest->last = block->last;
  rest->is_cold = block->is_cold;
  rest->depth = block->depth;
  memcpy((void *)rest->targets, (void *)block->targets, sizeof rest->targets);
  block->last = first->prev;
  *(first->prev ? &first->prev->next : &block->first) = NULL;
  first->prev = NULL;
  for (Instr *instr = first; instr; instr = instr->next) instr->block = rest;
  return rest;
}

Instr *instr_resolved(Instr *instr) {
  Instr *last = instr;
  while (last->forward) last = last->forward;
  if (last != instr) instr->forward = last;
  return last;
}

void function_resolve(Function *function) {
  cfg_analyze(function);
  FOR_EACH(block, function->blocks) {
    FOR_EACH_INSTR(instr, block) {
      for (size_t i = 0; i < instr->args.count; i++)
        instr->args.items[i] = instr_resolved(instr->args.items[i]);
    }
  }
}

/* Constants */

Instr *constant_of(Code *code, Op op, Rep rep, Detail detail, Instr *operand) {
  struct {
    int64_t op, rep;
    Detail detail;
    Instr *operand;
  } key = {op, rep, detail, operand};
  Instr *constant = map_get_bytes(&code->constants, &key, sizeof key);
  if (constant) return constant;
  constant = instr_new(code, op, rep, detail, operand != NULL, &operand);
  map_put_bytes(&code->constants, &key, sizeof key, constant);
  constant->type = type_given_by(code, constant);
  if (op != OP_UNDEFINED && op != OP_UNNEEDED) constant->type.constant = constant;
  return constant;
}

Instr *constant_named(Code *code, Op op) {
  return constant_of(code, op, REP_VALUE, (Detail){0}, NULL);
}

Instr *constant_undefined(Code *code, Rep rep) {
  return constant_of(code, OP_UNDEFINED, rep, (Detail){0}, NULL);
}

Instr *constant_number(Code *code, double number) {
  return constant_of(code, OP_CONSTANT, REP_NUMBER, (Detail){.number = number}, NULL);
}

Instr *constant_truth(Code *code, bool truth) {
  return constant_of(code, OP_CONSTANT, REP_TRUTH, (Detail){.word = truth}, NULL);
}

Instr *constant_word(Code *code, int64_t word) {
  return constant_of(code, OP_CONSTANT, REP_WORD, (Detail){.word = word}, NULL);
}

/* Questions */

Instr *instr_stripped(Instr *instr) {
  instr = instr_resolved(instr);
  while (instr->op == OP_NARROW) instr = instr_resolved(instr->args.items[0]);
  return instr;
}

static bool function_returns(const Function *function) {
  FOR_EACH(result, function->results) {
    if (result.type.kinds) return true;
  }
  return false;
}

/* A field or a part that is never defined may well be loaded and passed on. */
bool instr_never_returns(const Instr *instr) {
  if (instr->op == OP_CALL) return !function_returns(instr->detail.callee);
  return instr->rep && !instr->type.kinds && (instr->op == OP_NARROW || instr->op >= OP_FORCE);
}

bool instr_has_callee(const Instr *instr) { return OPS[instr->op].detail == DETAIL_CALLEE; }

/* Whether it only returns the record itself or one of its voids, which remember for themselves. */
static bool is_projection(const Function *code) {
  FOR_EACH_INSTR(instr, code->entry) {
    if (instr->op == OP_RETURN) return true;
    if (instr->op != OP_FIELD && instr->op != OP_FORCE && instr->op != OP_NARROW) break;
  }
  return false;
}

bool form_remembers(const Form *form, size_t field) {
  const Layout *layout = form->layout;
  const Atom *atom = layout->formation->atom;
  bool is_result = (int)field - 1 == layout->formation->decoratee_slot;
  if (atom && is_result && atom->purity == PURITY_EFFECT && !atom->once) return false;
  return form->code[field] && layout->fields[field].is_memo && !layout->fields[field].is_dead &&
         !is_projection(form->code[field]);
}

bool instr_makes_state(const Instr *instr) {
  const Form *form = instr->detail.form;
  if (form->layout->has_identity) return true;
  for (size_t i = 1; i < form->layout->count; i++)
    if (form_remembers(form, i) && (instr->op == OP_WRAP || instr->args.items[i]->op == OP_EMPTY))
      return true;
  return false;
}

void form_visit(Form *form, void (*visit)(Function **function, void *context), void *context) {
  if (form->step) visit(&form->step, context);
  for (size_t i = 0; i < form->layout->count; i++)
    if (form->code[i]) visit(&form->code[i], context);
}

bool detail_equals(Detail a, Detail b) {
  return a.word == b.word && a.layout == b.layout && a.form == b.form && a.kinds == b.kinds;
}

static Hazards hazards_of_force(const Instr *instr) {
  Type type = instr->args.items[0]->type;
  Type expected = type_of_detail(instr->detail);
  bool is_sure = !detail_is_checked(instr->detail) ||
                 (!(type.kinds & ~KIND_LAZY & ~expected.kinds) && type.layout == expected.layout);
  return (type.kinds & (KIND_LAZY | KIND_EMPTY) ? HAZARD_EVALUATES : 0) |
         (is_sure ? 0 : HAZARD_ASSUMES);
}

static bool has_arrived(const Instr *walk) {
  Type type = walk->args.items[0]->type;
  if (walk->op != OP_SEEK) return !(type.kinds & ~(walk->op == OP_DATA ? KINDS_DATA : KIND_TUPLE));
  const Formation *formation = type.layout ? type.layout->formation : NULL;
  if (!(type.kinds & KIND_RECORD) || (formation && !formation->atom && !formation->decoratee))
    return true;
  FOR_EACH(holder, walk->detail.search->holders) {
    if (holder == type.layout) return true;
  }
  return false;
}

Hazards instr_hazards(const Instr *instr) {
  Hazards hazards = OPS[instr->op].hazards;
  switch (instr->op) {
  case OP_NEW:
  case OP_WRAP: return instr_makes_state(instr) ? HAZARD_STATE : 0;
  case OP_FORCE: return hazards_of_force(instr);
  case OP_READ:
    return type_size(instr->args.items[0]->type) ==
                   (instr->rep == REP_TRUTH ? 1 : (int)sizeof(double))
               ? 0
               : hazards;
  case OP_CALL: return instr->detail.callee->hazards;
  case OP_ATTEMPT: return instr->detail.callee->hazards | HAZARD_FAILS;
  case OP_ATOM: return (Hazards)instr->detail.word;
  case OP_SEEK:
  case OP_DATA:
  case OP_AS_TUPLE:
    return has_arrived(instr) ? 0
                              : hazards | (instr->detail.search->has_effects ? HAZARD_EFFECT : 0);
  default: return hazards;
  }
}
