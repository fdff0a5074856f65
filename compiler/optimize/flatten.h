/* Between the choice of what to flatten, and the rewriting. */
#ifndef EOC_OPTIMIZE_FLATTEN_H
#define EOC_OPTIMIZE_FLATTEN_H

#include "optimize/passes.h"
#include "support/table.h"

/* A parameter, or one result of a function. */
typedef struct Carrier {
  Instrs makers; /* one for each way in which what arrives is made */
  bool has_other, is_off;
  bool has_length; /* the tuples that arrive have the same */
} Carrier;

typedef struct Flattening {
  Code *code;
  Arena scratch;
  Table carriers;
  bool is_chosen;
  size_t escapes; /* the mark of the makers whose object is allocated anyway */
} Flattening;

/* Returns whether there is anything to flatten. */
bool choose_carriers(Flattening *flattening);

/* These give NULL unless it is to be flattened. */
Carrier *carrier_of_param(Flattening *flattening, const Instr *param);
Carrier *carrier_of_result(Flattening *flattening, const Function *function, size_t index);
Carrier *carrier_of_value(Flattening *flattening, const Instr *value);
Carrier *carrier_of_operand(Flattening *flattening, const Instr *user, size_t index);

/* Whether the instruction gives its operand itself, if that is a marker. */
bool passes_through(const Instr *instr);

/* What a value has passed through such instructions from. */
Instr *origin_of(Instr *value);

/* The instruction that makes a value, if its parts may be passed in its place; else NULL. */
Instr *maker_of(const Flattening *flattening, Instr *value);

/* The same, for one carrier. Tuples of several lengths are passed as their items and length. */
Instr *maker_at(const Flattening *flattening, const Carrier *carrier, Instr *value);
bool is_made_alike(const Instr *a, const Instr *b);
bool is_part(const Instr *maker, size_t index);

/* Whether the instruction needs no more than the parts of what is so made. */
bool takes_apart(const Instr *user, size_t index, const Instr *maker);

#endif
