/* Each call of the C interface with each of its allocations failing: it gives the right result or
 * EO_NO_MEMORY, and the instance works afterwards. */
#include "../embed/check.h"
#include "guest.h"
#include "instance/instance.h"
#include "starve.h"

static bool is_number(Eo *eo, EoRef object, double expected) {
  double number = 0;
  if (eo_to_number(eo, object, &number) != EO_OK) return false;
  CHECK(number == expected);
  return true;
}

static bool is_text(Eo *eo, EoRef object, const char *expected) {
  const char *text = NULL;
  if (eo_to_string(eo, object, &text) != EO_OK) return false;
  CHECK(strcmp(text, expected) == 0);
  return true;
}

static bool objects(Eo *eo) {
  EoRef point = eo_ref_copy(eo, guest_point(eo));
  if (eo_ref_put(eo, point, "x", NUMBER(1)) || eo_ref_put(eo, point, "y", NUMBER(4))) return false;
  EoRef kept = eo_keep(eo, APPLY(eo_dispatch(eo, point, "moved"), NUMBER(2)));
  if (!is_number(eo, eo_ref_take(eo, kept, "norm"), 25)) return false;
  eo_release(eo, kept);
  return true;
}

static bool data(Eo *eo) {
  EoScope scope = eo_scope_open(eo);
  EoRef items[] = {eo_from_string(eo, "one"), eo_from_bytes(eo, "two", 3), eo_from_bool(eo, true)};
  EoRef tuple = eo_scope_return(eo, scope, eo_from_tuple(eo, 3, items));
  size_t length = 0;
  EoSpan bytes = {0};
  if (eo_to_length(eo, tuple, &length) || eo_to_bytes(eo, eo_to_element(eo, tuple, 1), &bytes))
    return false;
  CHECK(length == 3 && bytes.size == 3 && memcmp(bytes.data, "two", 3) == 0);
  return is_text(eo, eo_to_element(eo, tuple, 0), "one") &&
         is_number(eo, APPLY(guest_grow(eo), eo_from_string(eo, "ab"), NUMBER(15)), 1 << 16);
}

static EoRef negate(Eo *eo, EoRef self) {
  double x = 0;
  return eo_to_number(eo, eo_ref_take(eo, self, "x"), &x) ? (EoRef){0} : NUMBER(-x);
}

static bool atoms(Eo *eo) {
  EoRef own = eo_formation(eo, 1, (const char *[]){"x"}, negate);
  return is_number(eo, APPLY(guest_twice(eo), own, NUMBER(3)), 3) &&
         is_number(eo, APPLY(guest_twice(eo), guest_square(eo), NUMBER(3)), 81);
}

static bool errors(Eo *eo) {
  CHECK(eo_is_null(eo_ref_dataize(eo, APPLY(guest_square(eo), NUMBER(-1)))));
  if (eo_status(eo) != EO_ERROR) return false;
  CHECK(*eo_message(eo) && eo_trace(eo));
  return true;
}

static ptrdiff_t read_line(void *context, void *buffer, size_t size) {
  (void)context;
  (void)size;
  memcpy(buffer, "a\n", 2);
  return 2;
}

static ptrdiff_t drop(void *context, const void *bytes, size_t size) {
  (void)context;
  (void)bytes;
  return (ptrdiff_t)size;
}

static bool streams(Eo *eo) {
  return eo_redirect(eo, read_line, drop, NULL) == EO_OK &&
         !eo_is_null(eo_ref_dataize(eo, guest_echo(eo)));
}

/* Tells whether the scenario has so many allocations. */
static bool starve(bool (*scenario)(Eo *eo), size_t point, bool lasts) {
  starve_at(point, lasts);
  Eo *eo = eo_open(&eo_library_guest);
  if (eo) eo_heap(eo)->stressed = true;
  CHECK(!eo || scenario(eo) || eo_status(eo) == EO_NO_MEMORY);
  bool was_reached = starve_requests() >= point;
  starve_at(0, false);
  if (!eo) return was_reached;
  CHECK(scenario(eo));
  eo_close(eo);
  return was_reached;
}

int main(void) {
  static bool (*const scenarios[])(Eo *) = {objects, data, atoms, errors, streams};
  for (size_t i = 0; i < sizeof scenarios / sizeof *scenarios; i++) {
    size_t point = 1;
    while (starve(scenarios[i], point, false) && starve(scenarios[i], point, true)) point++;
    CHECK(point > 2);
    printf("%zu points\n", point - 1);
  }
  return EXIT_SUCCESS;
}
