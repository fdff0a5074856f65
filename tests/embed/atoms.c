/* The atoms of the objects in guest/. The context of the instance, if any, counts runs. */
#include "guest.h"

static double count_run(Eo *eo) {
  double *runs = eo_context(eo);
  return runs ? ++*runs : 0;
}

EoRef eo_atom_twice(Eo *eo, EoRef self) {
  EoRef value = eo_ref_take(eo, self, "x");
  for (int i = 0; i < 2; i++)
    value = eo_ref_dataize(eo, eo_application(eo, eo_ref_take(eo, self, "f"), 1, &value));
  return value;
}

EoRef eo_atom_tick(Eo *eo, EoRef self) {
  (void)self;
  return eo_from_number(eo, count_run(eo));
}

EoRef eo_atom_square(Eo *eo, EoRef self) {
  double x = 0;
  if (eo_to_number(eo, eo_ref_take(eo, self, "x"), &x) != EO_OK) return (EoRef){0};
  if (x < 0) return eo_failure(eo, "%g is negative", x);
  count_run(eo);
  return eo_from_number(eo, x * x);
}
