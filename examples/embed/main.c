/* C calls EO: measures triangles, one of them impossible. */
#include <stdio.h>
#include <stdlib.h>

#include "shapes.h"

static void measure(Eo *eo, double a, double b) {
  EoScope scope = eo_scope_open(eo);
  EoRef legs[] = {eo_from_number(eo, a), eo_from_number(eo, b)};
  EoRef triangle = eo_application(eo, shapes_triangle(eo), 2, legs);
  double area = 0;
  double perimeter = 0;
  if (eo_to_number(eo, eo_ref_take(eo, triangle, "area"), &area) == EO_OK &&
      eo_to_number(eo, eo_ref_take(eo, triangle, "perimeter"), &perimeter) == EO_OK)
    printf("area %g, perimeter %g\n", area, perimeter);
  else
    printf("error: %s\n", eo_message(eo));
  eo_scope_close(eo, scope);
}

int main(void) {
  Eo *eo = eo_open(&eo_library_shapes);
  if (!eo) return EXIT_FAILURE;
  measure(eo, -1, 2);
  measure(eo, 3, 4);
  eo_close(eo);
  return EXIT_SUCCESS;
}
