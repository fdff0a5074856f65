/* EO calls C: the function behind `[x y] > hypot ?`. */
#include <eo.h>
#include <math.h>

EoRef eo_atom_hypot(Eo *eo, EoRef self);

EoRef eo_atom_hypot(Eo *eo, EoRef self) {
  double x = 0;
  double y = 0;
  if (eo_to_number(eo, eo_ref_take(eo, self, "x"), &x) != EO_OK ||
      eo_to_number(eo, eo_ref_take(eo, self, "y"), &y) != EO_OK)
    return (EoRef){0};
  if (x < 0 || y < 0) return eo_failure(eo, "a side cannot be negative");
  return eo_from_number(eo, hypot(x, y));
}
