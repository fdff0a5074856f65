/* The IR of functions: first order, typed, in SSA form. docs/optimizer.md shows an example.
 *
 * A block has parameters in the place of φ-functions, and a jump passes them. The two targets of a
 * branch have no parameters and no other predecessor, so there is always a place for code that
 * belongs to one edge. The entry has no predecessor, and its parameters are the function's. */
#ifndef EOC_SSA_SSA_H
#define EOC_SSA_SSA_H

#include "ir/ir.h"
#include "ir/kinds.h"
#include "ssa/ops.h"

typedef struct Instr Instr;
typedef struct Block Block;
typedef struct Function Function;
typedef struct Layout Layout;
typedef struct Form Form;
typedef struct Code Code;

typedef VECTOR(Instr *) Instrs;
typedef VECTOR(Block *) Blocks;
typedef VECTOR(Function *) Functions;

enum { SIZE_UNKNOWN = -1 };

/* What is known of a value; of a thunk, also of what it gives. With no kinds, there is no value. */
typedef struct Type {
  Kinds kinds;
  int size;       /* of the bytes and strings among them */
  Layout *layout; /* of the records among them, if they have the same */
  Form *form;
  Instr *constant;
  int length; /* of the tuples among them, if they have the same and are not empty; else 0 */
  bool may_be_undefined; /* where no code reads it, so none may read it ahead of need */
  bool may_be_marker;    /* which has no fields, so only a test makes it safe to read one */
} Type;

/* Field 0 of a record is its parent, and the slots of its formation follow. */
enum { FIELD_PARENT };

typedef struct Field {
  Type type;
  bool is_dead;      /* nothing reads it, so it takes no room */
  size_t position;   /* among the slots of the record, once the dead fields are known */
  bool is_memo;      /* it may be empty at first, and is then filled by the code of the form */
  Functions readers; /* for a pass */
} Field;

/* How the copies of a formation look in the heap, where they are called records. */
struct Layout {
  const Formation *formation;
  Field *fields;
  size_t count;
  size_t size; /* in slots, likewise */
  VECTOR(Form *) forms;
  VECTOR(const Name *) sought; /* the attributes that OP_SEEK may look for */
  bool is_fixed;               /* the runtime handles the records, so every field stays */
  bool is_general;             /* they have the descriptor of the general path */
  bool has_identity;
  bool shows_parent;
};

/* The descriptor of one class of records. */
struct Form {
  Layout *layout;
  Function **code;  /* by field: what fills it */
  Function *step;   /* from a record to its decoratee, if anything walks through one */
  Form **children;  /* by attribute, if the runtime takes them by name */
  const Expr *site; /* the user's expression that it serves, if it is the library's */
  bool is_live;
  size_t id;
  const char *symbol;
  const Module *home;
  bool is_shared; /* with other files */
  bool has_marker;
  Form *forward;
};

/* For a walk through decoratees. */
typedef struct Search {
  const Name *name; /* NULL for data or a tuple */
  VECTOR(Layout *) holders;
  bool has_effects;
} Search;

typedef struct Detail {
  union {
    double number;
    int64_t word;
  };
  union {
    Layout *layout;
    Function *callee;
    const Atom *atom;
    const Expr *expr;
    const Search *search;
  };
  Form *form;
  int64_t kinds;
} Detail;

/* The `word` of a branch. An optional one may take its second target whenever that has no hazard.
 */
enum { BRANCH_EVEN, BRANCH_SELDOM, BRANCH_MOSTLY, BRANCH_OPTIONAL };

/* The `word` of a poll, of a raise, and of a wrap. */
enum { POLL_CALL, POLL_TURN };
enum { RAISE_ANEW, RAISE_AGAIN };
enum { WRAP_ANY, WRAP_ONLY_BYTES };

/* The `word` of a gate. */
enum { GATE_ENTRY, GATE_CHECKPOINT };

/* The `word` of a conversion to a number is 0, or so many bits that its magnitude is at most two to
 * that power. Its `kinds` may then say this. */
enum { NUMBER_NOT_NEGATIVE = 1 };

/* The `word` of an atom is its hazards. Its `kinds` may say that no finite number passes it. */
enum { ATOM_TESTS_NOT_FINITE = 1 };

/* The `word` of a read: whether a number is read as it is, or through its bytes. */
enum { READ_DIRECTLY, READ_BYTES };

/* The `word` of a hastening, and the `kinds` of one of a slot: how much work it may take. */
enum { EFFORT_NONE, EFFORT_SMALL, EFFORT_LARGE };

struct Instr {
  Op op;
  Rep rep;
  Instrs args;
  Detail detail;
  Type type;
  const Expr *blame; /* in the user's code; in the library's, NULL for whatever the caller's is */
  Block *block;      /* NULL for a constant */
  Instr *prev, *next;
  bool is_rare;     /* the block that it is in seldom runs */
  bool accumulates; /* a thunk that may need an earlier one of its own kind */
  bool is_tried;    /* a thunk whose evaluation ahead of need has been thought of */

  /* For a pass. */
  Instr *forward; /* what takes its place */
  Instr *copy;
  size_t mark;
  void *note;
};

struct Block {
  Function *function;
  Instrs params;
  Instr *first, *last;
  Block *targets[2];

  /* From cfg_analyze. */
  Blocks preds;
  Block *dominator;
  size_t index;       /* in reverse postorder */
  size_t enter, exit; /* in a walk of the tree of dominators */
  size_t depth;       /* of loops */
  bool is_header;     /* of a loop */
  bool is_cold;

  /* For a pass. */
  Block *copy;
  size_t mark;
  void *note;
};

typedef struct Result {
  Rep rep;
  Type type;
} Result;

struct Function {
  Code *code;
  size_t id;
  const char *title;
  const char *stem; /* of its symbol */
  const Module *home;
  Position position;
  const Expr *site; /* as for a form */
  Block *entry;
  Blocks blocks; /* in reverse postorder, after cfg_analyze */
  VECTOR(Result) results;
  Hazards hazards;
  bool is_root;

  /* From calls_analyze. */
  size_t calls, delays; /* how many instructions call it, and how many make a thunk of it */
  bool is_entered;      /* by the runtime, as a root or as the code of a form */
  bool is_recursive;
  bool is_hot;        /* it may run in a loop or a recursion */
  bool is_cold;       /* only cold blocks lead to it */
  bool finishes_loop; /* that was tried for a few turns; this may be usual, so it is not cold */
  size_t component;

  /* For a pass. */
  Function *forward;
  size_t mark;
  void *note;

  /* For the emitter. */
  const char *symbol;
  bool is_shared; /* with other files */
  bool is_delayed;
  bool takes_blame; /* it may fail with no place of its own to blame */
};

/* The optimized code of a program. */
struct Code {
  Ir *ir;
  Arena *arena;
  Functions functions;
  VECTOR(Layout *) layouts;
  VECTOR(Form *) forms;
  Map constants;
  size_t marks;
  size_t allowance; /* how large inlining may make it, once that is known */
};

/* The body may remove the instruction, or put others after it, which are then skipped. */
#define FOR_EACH_INSTR(instr, block)                                                               \
  for (Instr *instr = (block)->first, *instr##_next; instr && (instr##_next = instr->next, true);  \
       instr = instr##_next)

static inline size_t block_target_count(const Block *block) {
  return block->last->op == OP_BRANCH ? 2 : block->last->op == OP_JUMP;
}

/* A number that no `mark` has yet. */
static inline size_t code_mark(Code *code) { return ++code->marks; }

/* ssa.c: making and changing */

Code *code_new(Ir *ir);
Function *function_new(Code *code, Function about);

/* With no blocks but the entry, no parameters, and the name and results of another. */
Function *function_like(const Function *function);

Block *block_new(Function *function);
Instr *block_add_param(Block *block, Rep rep);

size_t block_param_index(const Instr *param);

/* With what the predecessors pass for it. */
void block_remove_param(Block *block, size_t index);

/* It is in no block. REP_NONE stands for the result that the operation always has. */
Instr *instr_new(Code *code, Op op, Rep rep, Detail detail, size_t count, Instr *const *args);
Instr *instr_clone(Code *code, const Instr *instr);
void instr_append(Block *block, Instr *instr);
void instr_insert_before(Instr *place, Instr *instr);
void instr_remove(Instr *instr);

/* Moves the instruction and all after it to a new block, which nothing leads to yet. */
Block *block_split(Instr *first);

/* Puts in the place of each operand what its `forward` leads to. */
Instr *instr_resolved(Instr *instr);
void function_resolve(Function *function);

Instr *constant_of(Code *code, Op op, Rep rep, Detail detail, Instr *operand);
Instr *constant_named(Code *code, Op op);
Instr *constant_undefined(Code *code, Rep rep);
Instr *constant_number(Code *code, double number);
Instr *constant_truth(Code *code, bool truth);
Instr *constant_word(Code *code, int64_t word);

/* The value that an instruction is no more than a narrower view of. */
Instr *instr_stripped(Instr *instr);

bool detail_equals(Detail a, Detail b);

/* Given the types of its operands. */
Hazards instr_hazards(const Instr *instr);
bool instr_never_returns(const Instr *instr);
bool instr_has_callee(const Instr *instr);

static inline bool is_position(const Instr *instr) {
  return instr->op == OP_POSITION || instr->op == OP_WORD_POSITION;
}

static inline bool looks_up_block(const Instr *instr) {
  return instr->op == OP_BLOCK_SIZE || instr->op == OP_BLOCK_START;
}
static inline bool is_store(const Instr *instr) {
  return instr->op == OP_STORE || instr->op == OP_STORE_BITS;
}

/* Whether it may free or resize a block of memory. */
static inline bool may_move_blocks(const Instr *instr) {
  if (instr->op == OP_EFFECT || is_store(instr)) return false;
  return instr_hazards(instr) &
         (HAZARD_EFFECT | HAZARD_EVALUATES |
          (instr->op == OP_ATOM || instr->op == OP_ATTEMPT ? HAZARD_FAILS : 0));
}

/* Whether a new record has a slot that is still to be filled, or can be told from an equal one. */
bool instr_makes_state(const Instr *instr);

/* Whether a field of a form is ever filled by its code, with what a copy of the record would lack.
 */
bool form_remembers(const Form *form, size_t field);

/* Calls `visit` with each function that the runtime may enter for a form. */
void form_visit(Form *form, void (*visit)(Function **function, void *context), void *context);

/* cfg.c: the shape of a function */

/* Drops the blocks that nothing reaches, and fills in what the others know of each other. */
void cfg_analyze(Function *function);

static inline bool block_dominates(const Block *a, const Block *b) {
  return a->enter <= b->enter && b->exit <= a->exit;
}

/* The blocks of a loop in their order, and a mark that just they have. */
Blocks loop_blocks(Block *header, bool with_cold, Arena *scratch);

/* Instructions, with those in cold blocks or without. */
size_t function_size(const Function *function, bool with_cold);

/* The instructions that use a value, after function_find_uses, which takes the `note` of each. */
void function_find_uses(Function *function, Arena *scratch);
static inline Instrs *instr_uses(const Instr *instr) { return instr->note; }

/* calls.c: the shape of the program */

/* Drops the functions and forms that nothing reaches, puts callees before their callers, and fills
 * in their hazards and what they know of each other. */
void calls_analyze(Code *code);

/* copy.c */

/* Copies the blocks of a function into another, and returns the copy of the entry, which has
 * parameters of its own. Each original has its `copy`. */
Block *copy_blocks(Function *from, Function *into, const Expr *blame);
Function *function_clone(Function *function);

/* repair.c: a value that has come to be defined in several places */

typedef struct Variable {
  Function *function;
  Rep rep;
  Type type;
  size_t mark;
  Blocks homes; /* of its definitions */
} Variable;

/* It takes the `mark` and the `note` of the blocks, and needs their dominators. */
Variable variable_open(Function *function, Rep rep, Type type);
void variable_define(Variable *variable, Block *block, Instr *value);
Instr *variable_at_start(Variable *variable, Block *block);
Instr *variable_at_end(Variable *variable, Block *block);

/* Gives each user of a value whichever of it and its copy arrives there. */
void variable_merge(Instr *value, Instr *copy, Instrs users);

#endif
