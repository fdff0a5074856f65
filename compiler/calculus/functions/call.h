/* What the families of functions share. Each has a file here, and a table that ends in zeros. */
#ifndef EOC_CALCULUS_FUNCTIONS_CALL_H
#define EOC_CALCULUS_FUNCTIONS_CALL_H

#include "calculus/machine.h"

typedef VECTOR(Phi *) Items;

/* An operand, in the one form that the function asks for. */
typedef struct Value {
  double number;
  PhiData data;
  Items items;
  Phi *object;
} Value;

typedef struct Call {
  PhiMachine *machine;
  Arena *arena;
  Value a, b, c;
} Call;

typedef struct Function {
  const char *name;
  const char *operands; /* n for a number, d for data, t for a tuple, o for an object as it is */
  Phi *(*run)(const Call *call);
} Function;

extern const Function NUMBER_FUNCTIONS[], BYTES_FUNCTIONS[], TEXT_FUNCTIONS[], TUPLE_FUNCTIONS[],
    CONTROL_FUNCTIONS[];

Phi *give_number(const Call *call, double value);
Phi *give_truth(const Call *call, bool value);
Phi *give_bytes(const Call *call, PhiData data);
Phi *give_string(const Call *call, PhiData data);

double take_number(PhiMachine *machine, Phi *term);
Items take_items(PhiMachine *machine, Phi *term);

/* Fails unless the value is a whole number from 0 to `most`. */
size_t take_count(PhiMachine *machine, double value, size_t most);

static inline bool data_is_true(PhiData data) { return data.size == 1 && *data.bytes == 1; }
bool data_equal(PhiData a, PhiData b);
PhiData data_of_text(Text *text);

/* Appends, within the machine's limit on memory. */
void data_append(const Call *call, Text *text, PhiData data);

#endif
