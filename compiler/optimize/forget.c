/* An attribute that is cheap and has no effect is computed wherever it is read. A record without
 * slots to fill never changes, so it can be taken apart and put together again at will, and a state
 * that has a `next` no longer holds on to all later ones. */
#include "optimize/passes.h"

typedef enum Verdict { UNDECIDED, DECIDING, KEPT, FORGOTTEN } Verdict;

typedef struct Memo {
  Verdict verdict;
  Function *code;
  size_t cost;
  bool is_assumed;      /* to be forgotten, while it was being decided */
  struct Memo *earlier; /* that was found to be forgotten before this one */
} Memo;

typedef struct Forgetting {
  Arena scratch;
  Map memos;    /* by layout, and then by field */
  Memo *latest; /* that was found to be forgotten */
  size_t depth;
} Forgetting;

/* NULL unless records with this layout are made in a loop. */
static Memo *memos_of(Forgetting *forgetting, const Layout *layout) {
  return map_get_bytes(&forgetting->memos, (const void *)&layout, sizeof(void *));
}

static Verdict decide(Forgetting *forgetting, Layout *layout, size_t field);
static size_t cost_again(Forgetting *forgetting, const Function *function, size_t most);

static size_t cost_of_slot(Forgetting *forgetting, const Instr *instr) {
  size_t field = (size_t)instr->detail.word;
  Verdict verdict = decide(forgetting, instr->detail.layout, field);
  if (verdict == DECIDING) return COST_ENDLESS;
  return verdict == KEPT ? 1 : memos_of(forgetting, instr->detail.layout)[field].cost;
}

/* A `next` makes a record of its own kind, so a slot that is being decided counts as forgotten. */
static bool keeps_state(Forgetting *forgetting, const Instr *record) {
  Form *form = record->detail.form;
  for (size_t i = 0; i < form->layout->count; i++) {
    if (!form_remembers(form, i)) continue;
    Verdict verdict = decide(forgetting, form->layout, i);
    if (verdict == KEPT) return true;
    if (verdict == DECIDING) memos_of(forgetting, form->layout)[i].is_assumed = true;
  }
  return form->layout->has_identity;
}

/* What it costs to have the instruction run a second time, with the thunks that it makes. */
static size_t cost_of_repeating(Forgetting *forgetting, const Instr *instr, size_t most) {
  if (instr->op == OP_CALL || instr->op == OP_DELAY)
    return instr_cost(instr) + cost_again(forgetting, instr->detail.callee, most);
  if (instr->op == OP_SLOT) return cost_of_slot(forgetting, instr);
  if (instr->op == OP_NEW) return keeps_state(forgetting, instr) ? COST_ENDLESS : instr_cost(instr);
  if (instr_hazards(instr) & (HAZARD_EFFECT | HAZARD_STATE | HAZARD_LOOPS)) return COST_ENDLESS;
  if (instr->block->is_cold) return 0;
  bool is_slow = instr->op == OP_PUSH || instr_cost(instr) == DATA_ATOM_COST;
  return is_slow ? COST_ENDLESS : instr_cost(instr);
}

static size_t cost_again(Forgetting *forgetting, const Function *function, size_t most) {
  if (forgetting->depth == FORGETTING_DEPTH || function->hazards & HAZARD_LOOPS)
    return COST_ENDLESS;
  forgetting->depth++;
  size_t cost = 0;
  FOR_EACH(block, function->blocks) {
    for (const Instr *instr = block->first; instr && cost <= most; instr = instr->next)
      cost += cost_of_repeating(forgetting, instr, most - cost);
  }
  forgetting->depth--;
  return cost;
}

static Verdict decide(Forgetting *forgetting, Layout *layout, size_t field) {
  Memo *memo = memos_of(forgetting, layout);
  if (!memo) return KEPT;
  memo += field;
  if (memo->verdict) return memo->verdict;
  const Memo *before = forgetting->latest;
  memo->verdict = DECIDING;
  memo->is_assumed = false;
  memo->cost = memo->code ? cost_again(forgetting, memo->code, FORGOTTEN_COST) : COST_ENDLESS;
  if (memo->cost <= FORGOTTEN_COST) {
    memo->earlier = forgetting->latest;
    forgetting->latest = memo;
    return memo->verdict = FORGOTTEN;
  }
  /* The verdicts since then may rest on an assumption that has proved wrong. */
  for (; memo->is_assumed && forgetting->latest != before;
       forgetting->latest = forgetting->latest->earlier)
    forgetting->latest->verdict = UNDECIDED;
  return memo->verdict = KEPT;
}

static void admit(Forgetting *forgetting, Layout *layout) {
  const Formation *formation = layout->formation;
  if (layout->is_fixed || formation->atom || memos_of(forgetting, layout)) return;
  Memo *memos = ARENA_ARRAY(&forgetting->scratch, Memo, layout->count);
  map_put_bytes(&forgetting->memos, (const void *)&layout, sizeof(void *), memos);
  FOR_EACH(form, layout->forms) {
    for (size_t i = 0; i < layout->count; i++) {
      if (!form->is_live || !form->code[i]) continue;
      if (memos[i].code && memos[i].code != form->code[i]) memos[i].verdict = KEPT;
      memos[i].code = form->code[i];
    }
  }
}

static void note_record(Forgetting *forgetting, Instr *instr) {
  if (instr->op == OP_NEW && instr->block->function->is_hot)
    admit(forgetting, instr->detail.form->layout);
}

static void note_filled(Forgetting *forgetting, Instr *instr) {
  Memo *memos = instr->op == OP_NEW ? memos_of(forgetting, instr->detail.form->layout) : NULL;
  for (size_t i = 0; memos && i < instr->args.count; i++)
    if (instr->args.items[i]->op != OP_EMPTY && instr->args.items[i]->op != OP_UNDEFINED)
      memos[i].verdict = KEPT;
}

static void note_slot(Forgetting *forgetting, Instr *instr) {
  if (instr->op == OP_SLOT) decide(forgetting, instr->detail.layout, (size_t)instr->detail.word);
}

static void call_instead(Forgetting *forgetting, Instr *instr) {
  const Memo *memos = instr->op == OP_SLOT ? memos_of(forgetting, instr->detail.layout) : NULL;
  if (!memos || memos[instr->detail.word].verdict != FORGOTTEN) return;
  instr->op = OP_CALL;
  instr->detail = (Detail){.callee = memos[instr->detail.word].code};
}

void pass_forget(Code *code) {
  static void (*const steps[])(Forgetting *, Instr *) = {note_record, note_filled, note_slot,
                                                         call_instead};
  Forgetting forgetting = {0};
  forgetting.memos.arena = &forgetting.scratch;
  for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
    FOR_EACH(function, code->functions) {
      FOR_EACH(block, function->blocks) {
        FOR_EACH_INSTR(instr, block) steps[i](&forgetting, instr);
      }
    }
  }
  arena_free(&forgetting.scratch);
  calls_analyze(code);
  pass_dead(code);
}
