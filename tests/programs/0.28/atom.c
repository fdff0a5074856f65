#include <eo.h>

EoRef eo_atom_halve(Eo *eo, EoRef self) {
  double x = 0;
  if (eo_to_number(eo, eo_ref_take(eo, self, "x"), &x) != EO_OK) return (EoRef){0};
  return eo_from_number(eo, x / 2);
}
