#include <math.h>

#include "calculus/functions/call.h"

static Phi *add(const Call *call) { return give_number(call, call->a.number + call->b.number); }
static Phi *subtract(const Call *call) {
  return give_number(call, call->a.number - call->b.number);
}
static Phi *multiply(const Call *call) {
  return give_number(call, call->a.number * call->b.number);
}
static Phi *divide(const Call *call) { return give_number(call, call->a.number / call->b.number); }
static Phi *less(const Call *call) { return give_truth(call, call->a.number < call->b.number); }
static Phi *greater(const Call *call) { return give_truth(call, call->a.number > call->b.number); }
static Phi *at_most(const Call *call) { return give_truth(call, call->a.number <= call->b.number); }
static Phi *at_least(const Call *call) {
  return give_truth(call, call->a.number >= call->b.number);
}
static Phi *same_number(const Call *call) { return give_number(call, call->a.number); }
static Phi *is_nan(const Call *call) { return give_truth(call, isnan(call->a.number)); }
static Phi *is_finite(const Call *call) { return give_truth(call, isfinite(call->a.number)); }

/* Only a zero keeps its sign; adding zero turns a negative one into a plain one. */
static Phi *round_inward(const Call *call) {
  return give_number(call, call->a.number == 0 ? call->a.number : trunc(call->a.number) + 0.0);
}
static Phi *round_down(const Call *call) { return give_number(call, floor(call->a.number)); }

static Phi *is_integer(const Call *call) {
  return give_truth(call, isfinite(call->a.number) && call->a.number == floor(call->a.number));
}

/* Only the NaN that arithmetic gives differs from its own bytes. */
static Phi *number_equals(const Call *call) {
  if (call->b.data.size != sizeof(double)) return give_truth(call, false);
  double own = call->a.number;
  bool is_plain = data_equal(phi_data_of_number(call->arena, fabs(own)),
                             phi_data_of_number(call->arena, (double)NAN));
  return give_truth(
      call, own == phi_number_of_data(call->b.data) ||
                (!is_plain && data_equal(phi_data_of_number(call->arena, own), call->b.data)));
}

static Phi *magnitude(const Call *call) { return give_number(call, fabs(call->a.number)); }
static Phi *square_root(const Call *call) { return give_number(call, sqrt(call->a.number)); }

/* Unlike in C, no power of 1 or -1 is 1 where the exponent is not finite. */
static Phi *power(const Call *call) {
  bool is_undefined = fabs(call->a.number) == 1 && !isfinite(call->b.number);
  return give_number(call, is_undefined ? (double)NAN : pow(call->a.number, call->b.number));
}

static Phi *leftover(const Call *call) {
  return give_number(call, fmod(call->a.number, call->b.number));
}

const Function NUMBER_FUNCTIONS[] = {
    {"eo_add", "nn", add},
    {"eo_subtract", "nn", subtract},
    {"eo_multiply", "nn", multiply},
    {"eo_divide", "nn", divide},
    {"eo_less", "nn", less},
    {"eo_greater", "nn", greater},
    {"eo_at_most", "nn", at_most},
    {"eo_at_least", "nn", at_least},
    {"eo_number_equals", "nd", number_equals},
    {"eo_same_number", "n", same_number},
    {"eo_truncate", "n", round_inward},
    {"eo_round_down", "n", round_down},
    {"eo_is_nan", "n", is_nan},
    {"eo_is_finite", "n", is_finite},
    {"eo_is_integer", "n", is_integer},
    {"eo_magnitude", "n", magnitude},
    {"eo_square_root", "n", square_root},
    {"eo_power", "nn", power},
    {"eo_leftover", "nn", leftover},
    {0},
};
