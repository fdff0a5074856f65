/* The numbers that decide between two right ways of compiling something. Sizes are in instructions,
 * as function_size counts them. */
#ifndef EOC_SSA_THRESHOLDS_H
#define EOC_SSA_THRESHOLDS_H

enum {
  /* Lowering. A formation as small as `if` or `and` takes less room in place than as a call, and
   * then its arguments need no thunks. The depth ends a recursion among such formations. */
  TINY_EXPRESSIONS = 8,
  TINY_DEPTH = 3,

  /* A test and a call for each of a few decorators is quicker than the runtime's walk, and lets the
   * inliner see through them. Past the depth, a chain is probably a recursion. */
  INLINE_DECORATORS = 3,
  UNROLLED_STEPS = 6,

  /* Simplifying. These keep its time in proportion to the size of a function; ordinary code settles
   * well within them. */
  SIMPLIFY_ROUNDS = 16,
  KNOWLEDGE_TRIES = 24,     /* how many facts about one value are looked at */
  OPTIONAL_SIZE = 400,      /* of the code that a NaN may skip, to be found harmless */
  THREADING_WORK = 1 << 20, /* jumps threaded in one round, times the blocks of the function */
  SHARING_ROUNDS = 6,
  RANGE_DEPTH = 4, /* of the arithmetic that is looked through for the range of a word */

  /* A block that is copied to save a test, and a thunk that is made in several branches instead of
   * above them, should add no more than a few lines. */
  THREADED_SIZE = 10,
  THUNK_COPIES = 3,

  /* Costs, in additions. An atom that takes or gives data may work through all of it. */
  ALLOCATION_COST = 4,
  DATA_ATOM_COST = 24,

  /* Making a thunk and forcing it costs about 30, so work up to a few times that is worth the risk
   * of being unneeded. Behind guards the bound is higher, since only loops get them, and there the
   * alternative is mostly a speculation. */
  CHEAP_COST = 120,
  EAGER_COST = 300,

  /* A loop that is tried in line wastes at most this much, where it turns out to be long or
     unneeded. */
  EAGER_LOOP_COST = 120,
  EAGER_TURNS = 32,

  /* An attribute that costs this little is computed again rather than remembered. */
  FORGOTTEN_COST = 60,
  FORGETTING_DEPTH = 100,

  /* How much of a callee is repeated in each caller, so that an argument needs no thunk; and
   * how many instructions, on all paths together, are searched for the next that it needs. */
  PREFIX_SIZE = 40,
  DEMAND_STEPS = 300,

  /* Inlining. A tiny callee is no larger than its call. A small one is worth inlining in a loop,
   * and a medium one if that may save allocations. The C compiler's time grows faster than the size
   * of a function, and with the size of the program, which may grow by a part of itself and a
   * little. */
  TINY_FUNCTION = 6,
  SMALL_FUNCTION = 30,
  MEDIUM_FUNCTION = 120,
  LOOP_BODY = 400, /* that has one other caller, as for the last turn of a `while` */
  LARGEST_FUNCTION = 1500,
  GROWTH_DIVISOR = 2,
  FREE_GROWTH = 1000,
  INLINING_ROUNDS = 8,

  /* Passing more parts than there are registers costs what allocating them does. */
  FLATTENED_PARTS = 10,
  SEPARATE_PARAMETERS = 12,
  FLATTENED_KINDS = 4,
  FLATTENING_ROUNDS = 4,

  /* A lane saves a few cycles on each turn, which a longer loop would not notice. */
  LANE_SIZE = 600,

  /* The frames of this many instructions fit in the room that the runtime keeps below the limit of
   * the stack. */
  UNPOLLED_DEPTH = 2000,

  /* From here on, the C compiler is asked to leave out its slowest analysis. */
  LONG_FUNCTION = 600,
};

#endif
