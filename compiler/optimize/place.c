/* Makes each thunk just before it is first used, on each path. Where that use forces it, a call
 * takes the place of both: nothing else can have seen the thunk, so nothing can tell. Likewise, the
 * first read of a slot of a new record calls its code. */
#include "optimize/passes.h"

typedef struct Placing {
  Function *function;
  Arena scratch;
  bool has_changed;
} Placing;

/* What happens to one value in one of the blocks where it is still needed. */
typedef struct Passage {
  Block *block;
  Instr *first_use;
  bool is_untouched; /* on entry */
} Passage;

typedef struct Region {
  Instr *value;
  size_t inside;              /* the mark of its blocks, whose note is their passage */
  VECTOR(Passage *) passages; /* the first is where the value is defined */
} Region;

static Passage *passage_of(Placing *placing, Region *region, Block *block) {
  if (block->mark == region->inside) return block->note;
  block->mark = region->inside;
  block->note = arena_copy(&placing->scratch, &(Passage){block, NULL, true}, sizeof(Passage));
  VECTOR_PUSH(&placing->scratch, region->passages, (Passage *)block->note);
  return block->note;
}

static bool leaves_untouched(const Block *block) {
  const Passage *passage = block->note;
  return passage->is_untouched && !passage->first_use;
}

static void find_first_uses(Placing *placing, Region *region) {
  size_t is_user = code_mark(placing->function->code);
  FOR_EACH(user, *instr_uses(region->value)) user->mark = user->block ? is_user : 0;
  FOR_EACH(user, *instr_uses(region->value)) {
    Passage *passage = user->block ? passage_of(placing, region, user->block) : NULL;
    if (!passage || passage->first_use) continue;
    Instr *first = user->block == region->value->block ? region->value : user->block->first;
    while (first->mark != is_user) first = first->next;
    passage->first_use = first;
  }
}

static Region region_of(Placing *placing, Instr *value) {
  Region region = {value, .inside = code_mark(placing->function->code)};
  passage_of(placing, &region, value->block);
  find_first_uses(placing, &region);
  for (size_t i = 1; i < region.passages.count; i++)
    FOR_EACH(pred, region.passages.items[i]->block->preds) passage_of(placing, &region, pred);
  Blocks touched = {0};
  FOR_EACH(passage, region.passages) {
    if (passage->first_use) VECTOR_PUSH(&placing->scratch, touched, passage->block);
  }
  while (touched.count) {
    const Block *block = touched.items[--touched.count];
    for (size_t i = 0; i < block_target_count(block); i++) {
      Block *next = block->targets[i];
      Passage *passage = next->mark == region.inside && next != value->block ? next->note : NULL;
      if (!passage || !passage->is_untouched) continue;
      passage->is_untouched = false;
      VECTOR_PUSH(&placing->scratch, touched, next);
    }
  }
  return region;
}

/* The instructions before which the thunk is first needed: uses, and jumps to where it may have
 * been used already. */
static Instrs find_places(Placing *placing, const Region *region) {
  Instrs places = {0};
  FOR_EACH(passage, region->passages) {
    if (passage->is_untouched && passage->first_use)
      VECTOR_PUSH(&placing->scratch, places, passage->first_use);
    for (size_t i = 0; !passage->is_untouched && i < passage->block->preds.count; i++) {
      const Block *pred = passage->block->preds.items[i];
      if (leaves_untouched(pred)) VECTOR_PUSH(&placing->scratch, places, pred->last);
    }
  }
  return places;
}

static void note_uses(Placing *placing, Instr *user) {
  user->note = ARENA_NEW(&placing->scratch, Instrs);
  FOR_EACH(arg, user->args) {
    if (arg->block && arg->note) VECTOR_PUSH(&placing->scratch, *instr_uses(arg), user);
  }
}

static void drop(Instr *instr) {
  instr_remove(instr);
  instr->block = NULL;
}

static void move_thunk(Placing *placing, Instr *thunk, Instrs places) {
  Code *code = placing->function->code;
  Variable variable = variable_open(placing->function, REP_VALUE, thunk->type);
  size_t has_own = code_mark(code);
  FOR_EACH(place, places) {
    Instr *made = instr_clone(code, thunk);
    instr_insert_before(place, made);
    note_uses(placing, made);
    variable_define(&variable, place->block, made);
    for (Instr *later = place; later; later = later->next) later->mark = has_own;
    if (place->op != OP_FORCE) continue;
    made->op = OP_CALL;
    if (!made->blame) made->blame = place->blame;
    placing->has_changed = true;
  }
  FOR_EACH(user, *instr_uses(thunk)) {
    for (size_t i = 0; user->block && i < user->args.count; i++) {
      if (user->args.items[i] != thunk) continue;
      Instr *reaching = user->mark == has_own ? variable_at_end(&variable, user->block)
                                              : variable_at_start(&variable, user->block);
      user->args.items[i] = reaching;
    }
  }
  FOR_EACH(place, places) {
    if (place->op == OP_FORCE) place->detail = (Detail){0}; /* a check would spoil a tail call */
  }
  drop(thunk);
}

/* Other uses may come first, as long as they only put it in objects. */
static Instr *force_at_once(const Instr *thunk) {
  Instr *next = thunk->next;
  for (size_t i = 0; i < PREFIX_SIZE && next->next && !(instr_hazards(next) & HAZARDS_VISIBLE); i++)
    next = next->next;
  return next->op == OP_FORCE && next->args.items[0] == thunk ? next : NULL;
}

static void place_thunk(Placing *placing, Instr *thunk) {
  Region region = region_of(placing, thunk);
  Instrs places = find_places(placing, &region);
  bool is_forced = false;
  FOR_EACH(place, places) is_forced |= place->op == OP_FORCE;
  Instr *force = is_forced ? NULL : force_at_once(thunk);
  if (force) {
    thunk->op = OP_CALL;
    if (!thunk->blame) thunk->blame = force->blame;
    placing->has_changed = true;
    return;
  }
  bool stays = places.count == 1 && places.items[0]->block == thunk->block;
  if (is_forced || (!stays && places.count <= THUNK_COPIES)) move_thunk(placing, thunk, places);
}

/* A read of another slot could have filled this one, so only the very first use is certain. */
static void place_slots(Placing *placing, Instr *record) {
  Code *code = placing->function->code;
  Region region = region_of(placing, record);
  FOR_EACH(place, find_places(placing, &region)) {
    if ((place->op != OP_SLOT && place->op != OP_RUN) ||
        place->detail.layout != record->detail.form->layout)
      continue;
    Function *filler = record->detail.form->code[place->detail.word];
    if (!filler || record->args.items[place->detail.word]->op != OP_EMPTY) continue;
    if (place->op == OP_RUN && instr_uses(record)->count > 1) continue;
    Instr *store = instr_new(code, OP_REMEMBER, REP_NONE, place->detail, OPERANDS(record, place));
    if (instr_uses(record)->count > 1) instr_insert_before(place->next, store);
    place->op = OP_CALL;
    place->detail = (Detail){.callee = filler};
    placing->has_changed = true;
  }
}

bool place_function(Function *function) {
  Placing placing = {.function = function};
  Instrs made = {0};
  function_find_uses(function, &placing.scratch);
  FOR_EACH(block, function->blocks) {
    FOR_EACH_INSTR(instr, block) {
      if (instr->op == OP_DELAY || (instr->op == OP_NEW && instr_makes_state(instr)))
        VECTOR_PUSH(&placing.scratch, made, instr);
    }
  }
  for (size_t i = made.count; i-- > 0;)
    (made.items[i]->op == OP_DELAY ? place_thunk : place_slots)(&placing, made.items[i]);
  arena_free(&placing.scratch);
  if (made.count) simplify_function(function);
  return placing.has_changed;
}

void pass_place(Code *code) {
  FOR_EACH(function, code->functions) place_function(function);
  pass_simplify(code);
}
