/* The operations of the IR of functions. */
#ifndef EOC_SSA_OPS_H
#define EOC_SSA_OPS_H

/* How a value is held in C. */
typedef enum Rep {
  REP_NONE,
  REP_VALUE,  /* an EoValue */
  REP_NUMBER, /* a double */
  REP_TRUTH,  /* a bool */
  REP_WORD,   /* an int64_t */
  REP_LOOSE,  /* an EoValue in a double: a number as itself, and anything else as a NaN */
} Rep;

/* What running something may do besides giving its result. */
typedef enum Hazards {
  HAZARD_FAILS = 1 << 0,
  HAZARD_EFFECT = 1 << 1,    /* each time that it runs */
  HAZARD_EVALUATES = 1 << 2, /* a thunk or a slot, which may do anything, but only once */
  HAZARD_LOOPS = 1 << 3,     /* perhaps without end */
  HAZARD_STATE = 1 << 4,     /* it makes something that can change, so two are not one */
  HAZARD_ASSUMES =
      1 << 5, /* what the flow analysis says, which holds only of code that is needed */

  HAZARDS_VISIBLE = HAZARD_FAILS | HAZARD_EFFECT | HAZARD_EVALUATES | HAZARD_LOOPS,
  HAZARDS_EARLY = HAZARDS_VISIBLE | HAZARD_ASSUMES, /* against running ahead of need */
  HAZARDS_WALK = HAZARD_FAILS | HAZARD_EVALUATES,
} Hazards;

/* What an instruction has besides its operands, in its `detail`. */
typedef enum DetailKind {
  DETAIL_NONE,
  DETAIL_NUMBER, /* `number` or `word`, as the result is held */
  DETAIL_WORD,
  DETAIL_KINDS, /* `kinds`, with perhaps a `layout` or a `form` for the records among them */
  DETAIL_FIELD, /* of `layout`, at `word` */
  DETAIL_FORM,
  DETAIL_CALLEE,
  DETAIL_ATOM,
  DETAIL_EXPR,
  DETAIL_SEARCH,
} DetailKind;

/* The name, the result, the operands, the detail and the hazards. Results and operands are letters:
 * Value, Number, Truth, Word, Loose, `-` for none and `?` for any. `*` repeats the one before it.
 */
#define OPERATIONS(X)                                                                              \
  /* Constants, which are in no block. */                                                          \
  X(CONSTANT, "constant", '?', "", NUMBER, 0)                                                      \
  X(LITERAL, "literal", 'v', "", EXPR, 0)                                                          \
  X(PACKAGE, "package", 'v', "", NONE, 0)                                                          \
  X(NO_PARENT, "no-parent", 'v', "", NONE, 0)                                                      \
  X(EMPTY, "empty", 'v', "", NONE, 0)                                                              \
  X(EMPTY_TUPLE, "empty-tuple", 'v', "", NONE, 0)                                                  \
  X(UNNEEDED, "unneeded", 'v', "", NONE, 0)                                                        \
  X(MARKER, "marker", 'v', "", KINDS, 0) /* stands for a value that is held in its parts */        \
  X(UNDEFINED, "undefined", '?', "", NONE, 0)                                                      \
  /* Making values. */                                                                             \
  X(BOX, "box", 'v', "n", NONE, 0)                                                                 \
  X(BOOLEAN, "boolean", 'v', "t", NONE, 0)                                                         \
  X(PACK, "pack", 'v', "ww", NONE, 0) /* so many bytes, 1 to 8, from the low end of a word */      \
  X(AS_BYTES, "as-bytes", 'v', "v", NONE, 0)                                                       \
  X(AS_STRING, "as-string", 'v', "v", NONE, 0)                                                     \
  X(VIEW, "view", 'v', "vw", NONE, 0)         /* a tuple of so many items */                       \
  X(COUNTING, "counting", 'v', "nw", NONE, 0) /* a tuple of so many numbers, one apart */          \
  X(CONCAT, "concat", 'v', "vv", NONE, 0)                                                          \
  X(SLICE, "slice", 'v', "vww", NONE, 0) /* from an offset, so many bytes that are there */        \
  X(SUBSTRING, "substring", 'v', "vww", NONE, 0) /* likewise, in characters */                     \
  X(TUPLE, "tuple", 'v', "v*", NONE, 0)                                                            \
  X(NEW, "new", 'v', "v*", FORM, 0)                                                                \
  X(WRAP, "wrap", 'v', "v", FORM, 0) /* `number x`: the number itself, if x is its bytes */        \
  X(DELAY, "delay", 'v', "v*", CALLEE, HAZARD_STATE)                                               \
  /* Looking into values. Each stays below the test that makes it safe. */                         \
  X(PARAM, "param", '?', "", NONE, 0)                                                              \
  X(RESULT, "result", '?', "-", WORD, 0) /* one of several of a call */                            \
  X(IS, "is", 't', "?", KINDS, 0)                                                                  \
  X(SAME, "same", 't', "vv", NONE, 0)                                                              \
  X(NARROW, "narrow", 'v', "v", KINDS, 0) /* the operand, which a test has shown to be such */     \
  X(UNBOX, "unbox", 'n', "?", NONE, 0)                                                             \
  X(FIELD, "field", 'v', "v", FIELD, 0)                                                            \
  X(SIZE, "size", 'w', "v", NONE, 0)                                                               \
  X(BITS, "bits", 'w', "vw", NONE, 0)            /* of data that has so many bytes, 1 to 8 */      \
  X(BITS_AT, "bits-at", 'w', "vww", NONE, 0)     /* of such a slice */                             \
  X(CHARACTER, "character", 'w', "vw", NONE, 0)  /* the bytes of one that is there */              \
  X(CHARACTERS, "characters", 'w', "v", NONE, 0) /* how many, or -1 unless it is UTF-8 */          \
  X(LENGTH, "length", 'w', "v", NONE, 0)                                                           \
  X(ITEMS, "items", 'v', "v", NONE, 0)                                                             \
  X(ITEM, "item", 'v', "vw", NONE, 0)                                                              \
  X(ELEMENT, "element", 'v', "v", WORD, 0) /* an item of a tuple whose length is known */          \
  X(PUSH, "push", 'v', "vwv", NONE, 0)     /* items that are the first so many and one more */     \
  X(LOOSEN, "loosen", 'l', "?", NONE, 0)                                                           \
  X(TIGHTEN, "tighten", 'v', "l", NONE, 0)                                                         \
  /* Evaluation. */                                                                                \
  X(FORCE, "force", '?', "?", KINDS, HAZARD_EVALUATES)                                             \
  X(SLOT, "slot", 'v', "v", FIELD, HAZARD_EVALUATES)                                               \
  X(RUN, "run", 'v', "v", FIELD, HAZARDS_WALK | HAZARD_EFFECT) /* an atom that is live */          \
  X(REMEMBER, "remember", '-', "vv", FIELD, 0)                                                     \
  X(SEEK, "seek", 'v', "v", SEARCH, HAZARDS_WALK) /* a holder, data, or the end of the chain */    \
  X(DATA, "data", 'v', "v", SEARCH, HAZARDS_WALK)                                                  \
  X(AS_TUPLE, "as-tuple", 'v', "v", SEARCH, HAZARDS_WALK)                                          \
  X(READ, "read", '?', "v", WORD, HAZARD_FAILS) /* data as a number, a truth or a word */          \
  X(HASTEN, "hasten", '?', "?", KINDS, 0)       /* forces, if that proves to be harmless */        \
  X(HASTEN_SLOT, "hasten-slot", 'v', "v", FIELD, 0)                                                \
  X(SHORTCUT, "shortcut", 'v', "v", NONE,                                                          \
    0) /* the data of a decorator if it is known, or itself */                                     \
  X(CALL, "call", '?', "?*", CALLEE, 0)                                                            \
  X(ATTEMPT, "attempt", '-', "v*", CALLEE, 0) /* gives whether it failed, and a value */           \
  X(ATOM, "atom", '?', "?*", ATOM, 0)                                                              \
  X(EFFECT, "effect", '-', "", NONE, HAZARD_EFFECT)                                                \
  X(GATE, "gate", 't', "", WORD, HAZARD_STATE) /* true, but false would be as right */             \
  X(POLL, "poll", '-', "", WORD, HAZARD_LOOPS)                                                     \
  /* Blocks of memory. Each follows an effect, and a test of its range. */                         \
  X(BLOCK_SIZE, "block-size", 'w', "n", NONE, HAZARD_STATE) /* -1 if there is none */              \
  X(BLOCK_START, "block-start", 'w', "n", NONE, HAZARD_STATE)                                      \
  X(LOAD, "load", 'v', "www", NONE, HAZARD_STATE) /* from a start and an offset, so many bytes */  \
  X(LOAD_BITS, "load-bits", 'w', "www", NONE, HAZARD_STATE)                                        \
  X(STORE, "store", '-', "wwv", NONE, HAZARD_EFFECT)                                               \
  X(STORE_BITS, "store-bits", '-', "wwww", NONE, HAZARD_EFFECT)                                    \
  /* What is left to the runtime's actors. */                                                      \
  X(ADOPT, "adopt", 'v', "vv", NONE, HAZARD_STATE)                                                 \
  X(PARENT, "parent", 'v', "v", NONE, HAZARD_FAILS)                                                \
  X(TAKE, "take", 'v', "v", EXPR, HAZARDS_WALK | HAZARD_EFFECT)                                    \
  X(APPLY, "apply", 'v', "v*", EXPR, HAZARD_FAILS | HAZARD_STATE)                                  \
  X(RECAST, "recast", 'v', "v", FORM, HAZARD_STATE) /* gives a new record another class */         \
  X(MISSING, "missing", 'v', "vv", EXPR, HAZARD_FAILS)                                             \
  X(UNFILLED, "unfilled", 'v', "", FIELD, HAZARD_FAILS)                                            \
  /* Arithmetic. */                                                                                \
  X(ADD, "add", 'n', "nn", NONE, 0)                                                                \
  X(SUBTRACT, "subtract", 'n', "nn", NONE, 0)                                                      \
  X(MULTIPLY, "multiply", 'n', "nn", NONE, 0)                                                      \
  X(DIVIDE, "divide", 'n', "nn", NONE, 0)                                                          \
  X(REMAINDER, "remainder", 'n', "nn", NONE, 0)                                                    \
  X(FLOOR, "floor", 'n', "n", NONE, 0)                                                             \
  X(TRUNCATE, "truncate", 'n', "n", NONE, 0)                                                       \
  X(STEPS, "steps", 'w', "nn", NONE, 0) /* of one, from a number up to another; or -1 */           \
  X(STEP, "step", 'n', "nw", NONE, 0)   /* the number after so many */                             \
  X(IS_INTEGER, "is-integer", 't', "n", NONE, 0)                                                   \
  X(FITS_WORD, "fits-word", 't', "n", NONE, 0)                                                     \
  X(LESS, "less", 't', "nn", NONE, 0)                                                              \
  X(GREATER, "greater", 't', "nn", NONE, 0)                                                        \
  X(AT_MOST, "at-most", 't', "nn", NONE, 0)                                                        \
  X(AT_LEAST, "at-least", 't', "nn", NONE, 0)                                                      \
  X(EQUAL, "equal", 't', "nn", NONE, 0)                                                            \
  X(NUMBER_EQUALS, "number-equals", 't', "nv", NONE, 0) /* any data */                             \
  X(BYTES_EQUAL, "bytes-equal", 't', "vv", NONE, 0)                                                \
  X(CANONICAL, "canonical", 'n', "n", NONE, 0) /* the one NaN that bytes keep */                   \
  X(NOT, "not", 't', "t", NONE, 0)                                                                 \
  X(TO_NUMBER, "to-number", 'n', "w", WORD, 0)                                                     \
  X(UNSIGNED_NUMBER, "unsigned-number", 'n', "w", NONE, 0)                                         \
  X(ENCODE, "encode", 'w', "n", NONE, 0)                                                           \
  X(DECODE, "decode", 'n', "w", NONE, 0)                                                           \
  X(WIDEN, "widen", 'w', "t", NONE, 0)                                                             \
  X(POSITION, "position", 'w', "nw", NONE, 0) /* of an index in so many, or -1 */                  \
  X(WORD_ADD, "word-add", 'w', "ww", NONE, 0)                                                      \
  X(WORD_SUBTRACT, "word-subtract", 'w', "ww", NONE, 0)                                            \
  X(WORD_MULTIPLY, "word-multiply", 'w', "ww", NONE, 0)                                            \
  X(WORD_QUOTIENT, "word-quotient", 'w', "ww", NONE, 0)   /* from 0 to 2^52, by 1 or more */       \
  X(WORD_REMAINDER, "word-remainder", 'w', "ww", NONE, 0) /* likewise */                           \
  X(WORD_POSITION, "word-position", 'w', "ww", NONE, 0)                                            \
  X(WHOLE_PART, "whole-part", 'w', "n", NONE, 0)                                                   \
  X(IS_EXACTLY, "is-exactly", 't', "nw", NONE, 0)                                                  \
  X(IS_WHOLE, "is-whole", 't', "nw", NONE, 0)           /* the same, but either zero is 0 */       \
  X(SIGNED_DIVIDE, "signed-divide", 'w', "ww", NONE, 0) /* 0 for a divisor of 0 */                 \
  X(UNSIGNED_DIVIDE, "unsigned-divide", 'w', "ww", NONE, 0)                                        \
  X(WORD_AND, "word-and", 'w', "ww", NONE, 0)                                                      \
  X(WORD_OR, "word-or", 'w', "ww", NONE, 0)                                                        \
  X(WORD_XOR, "word-xor", 'w', "ww", NONE, 0)                                                      \
  X(WORD_SHIFT, "word-shift", 'w', "wn", NONE, 0) /* to the right, without a sign */               \
  X(LOW, "low", 'w', "ww", NONE, 0)               /* so many bytes of it */                        \
  X(SIGNED, "signed", 'w', "ww", NONE, 0)         /* likewise, with their sign extended */         \
  X(EITHER, "either", 'w', "ww", NONE, 0) /* of two that are equal, the one that is known */       \
  X(WORD_BELOW, "word-below", 't', "ww", NONE, 0) /* without a sign */                             \
  X(WORD_EQUAL, "word-equal", 't', "ww", NONE, 0)                                                  \
  X(WORD_LESS, "word-less", 't', "ww", NONE, 0)                                                    \
  /* The ends of blocks. */                                                                        \
  X(JUMP, "jump", '-', "?*", NONE, 0)                                                              \
  X(BRANCH, "branch", '-', "t", WORD, 0)                                                           \
  X(RETURN, "return", '-', "?*", NONE, 0)                                                          \
  X(RAISE, "raise", '-', "v", WORD, HAZARD_FAILS)                                                  \
  X(UNREACHABLE, "unreachable", '-', "", NONE, HAZARD_ASSUMES)

typedef enum Op {
#define X(op, name, result, operands, detail, hazards) OP_##op,
  OPERATIONS(X)
#undef X
      OP_COUNT,
} Op;

typedef struct Operation {
  const char *name;
  char result;
  const char *operands;
  DetailKind detail;
  Hazards hazards;
} Operation;

extern const Operation OPS[OP_COUNT];

/* OP_COUNT if there is none. */
Op op_named(const char *name);

/* REP_NONE for `-` and `?`. */
Rep rep_of_letter(char letter);

#endif
