/* The object model and its lifetimes, from C. */
#include <math.h>

#include "check.h"
#include "guest.h"
#include "instance/instance.h"

static void converts_data(Eo *eo) {
  bool truth = false;
  EoSpan bytes = {0};
  CHECK(gives(eo, APPLY(guest_add(eo), NUMBER(40), NUMBER(2)), 42));
  CHECK(eo_to_bool(eo, APPLY(eo_dispatch(eo, NUMBER(1), "lt"), NUMBER(2)), &truth) == EO_OK &&
        truth);
  CHECK(eo_to_bool(eo, eo_from_bool(eo, false), &truth) == EO_OK && !truth);
  CHECK(spells(eo, eo_from_string(eo, "привет"), "привет"));
  CHECK(spells(eo, eo_from_bytes(eo, NULL, 0), ""));
  CHECK(eo_to_bytes(eo, NUMBER(1), &bytes) == EO_OK && bytes.size == 8 && bytes.data[0] == 0x3F);
  CHECK(gives(eo, eo_from_bytes(eo, bytes.data, bytes.size), 1));
  double number = 7;
  CHECK(eo_to_number(eo, eo_from_string(eo, "abc"), &number) == EO_ERROR && number == 7);
  memset(&number, 0xFF, sizeof number); /* a NaN with the bits of no boxed number */
  CHECK(eo_to_number(eo, NUMBER(number), &number) == EO_OK && isnan(number));
}

static void converts_tuples(Eo *eo) {
  EoRef failing = APPLY(guest_refuse(eo), eo_from_string(eo, "no"));
  EoRef tuple = eo_from_tuple(eo, 2, (EoRef[]){eo_dispatch(eo, failing, "x"), NUMBER(5)});
  size_t length = 0;
  CHECK(eo_to_length(eo, APPLY(eo_dispatch(eo, tuple, "with"), NUMBER(6)), &length) == EO_OK);
  CHECK(length == 3);
  CHECK(gives(eo, eo_to_element(eo, tuple, 1), 5));
  CHECK(fails(eo, eo_to_element(eo, tuple, 0), EO_ERROR, "no"));
  CHECK(fails(eo, eo_to_element(eo, tuple, 2), EO_ERROR, "out of range"));
  CHECK(eo_to_length(eo, NUMBER(1), &length) == EO_ERROR);
}

static void takes_puts_and_copies(Eo *eo) {
  EoRef point = guest_point(eo);
  CHECK(eo_ref_put(eo, point, "y", NUMBER(4)) == EO_OK);
  EoRef other = eo_ref_copy(eo, point);
  CHECK(eo_ref_put(eo, point, "x", NUMBER(3)) == EO_OK);
  CHECK(eo_ref_put(eo, other, "x", NUMBER(0)) == EO_OK);
  CHECK(gives(eo, eo_ref_take(eo, point, "norm"), 25));
  CHECK(gives(eo, eo_ref_take(eo, other, "norm"), 16));
  CHECK(eo_ref_put(eo, point, "x", NUMBER(1)) == EO_ERROR);
  CHECK(eo_ref_put(eo, NUMBER(1), "x", NUMBER(1)) == EO_ERROR);
  EoRef moved = APPLY(eo_dispatch(eo, point, "moved"), NUMBER(1));
  CHECK(gives(eo, eo_ref_take(eo, moved, "norm"), 32));
  CHECK(gives(eo, eo_ref_take(eo, eo_ref_take(eo, moved, "^"), "x"), 3));
  CHECK(gives(eo, eo_ref_take(eo, eo_ref_take(eo, moved, "@"), "x"), 4));
  CHECK(fails(eo, eo_ref_take(eo, point, "z"), EO_ERROR, "no attribute `z`"));
  CHECK(fails(eo, APPLY(guest_deep(eo), NUMBER(1), NUMBER(2)), EO_ERROR, "too many arguments"));
}

static EoRef increment(Eo *eo, EoRef self) {
  return APPLY(guest_add(eo), eo_ref_take(eo, self, "n"), NUMBER(1));
}

static EoRef give_nothing(Eo *eo, EoRef self) {
  (void)eo;
  (void)self;
  return (EoRef){0};
}

static void makes_formations(Eo *eo) {
  EoRef record = eo_formation(eo, 2, (const char *[]){"label", "@"}, NULL);
  EoRef filled = APPLY(record, eo_from_string(eo, "two"), NUMBER(2));
  CHECK(spells(eo, eo_ref_take(eo, filled, "label"), "two"));
  CHECK(gives(eo, APPLY(guest_add(eo), filled, filled), 4));
  EoRef function = eo_formation(eo, 1, (const char *[]){"n"}, increment);
  CHECK(gives(eo, APPLY(guest_twice(eo), function, NUMBER(5)), 7));
  CHECK(fails(eo, eo_formation(eo, 2, (const char *[]){"a", "a"}, NULL), EO_ERROR, "twice"));
  CHECK(fails(eo, eo_formation(eo, 0, NULL, give_nothing), EO_ERROR, "neither an object"));
}

static void runs_atoms_by_their_purity(Eo *eo) {
  double runs = 0;
  eo_set_context(eo, &runs);
  EoRef tick = guest_tick(eo);
  EoRef square = APPLY(guest_square(eo), NUMBER(3));
  CHECK(runs == 0);
  CHECK(gives(eo, tick, 1) && gives(eo, tick, 2));
  CHECK(gives(eo, square, 9) && gives(eo, square, 9) && runs == 3);
}

static void passes_errors_through_atoms(Eo *eo) {
  EoRef negative = APPLY(guest_twice(eo), guest_square(eo), NUMBER(-2));
  CHECK(fails(eo, negative, EO_ERROR, "-2 is negative"));
  CHECK(spells(eo, APPLY(guest_rescue(eo), negative), "-2 is negative"));
  EoRef refusal = APPLY(guest_twice(eo), guest_refuse(eo), NUMBER(13));
  CHECK(gives(eo, APPLY(guest_rescue(eo), refusal), 13));
  CHECK(fails(eo, refusal, EO_ERROR, "13") && strstr(eo_trace(eo), "refuse.eo:3:3\n"));
  CHECK(gives(eo, APPLY(guest_twice(eo), guest_square(eo), NUMBER(2)), 16));
}

static void collect_often(Eo *eo) {
  for (int i = 0; i < 4000; i++) {
    EoScope scope = eo_scope_open(eo);
    CHECK(gives(eo, APPLY(guest_grow(eo), eo_from_string(eo, "ab"), NUMBER(9)), 1024));
    eo_scope_close(eo, scope);
  }
}

static void releases_by_scope(Eo *eo) {
  EoRef *stored = malloc(sizeof *stored);
  CHECK(stored);
  EoScope scope = eo_scope_open(eo);
  EoRef dropped = eo_from_string(eo, "dropped");
  *stored = eo_keep(eo, eo_from_string(eo, "kept"));
  EoRef returned = eo_scope_return(eo, scope, eo_from_string(eo, "returned"));
  const char *text = NULL;
  CHECK(eo_to_string(eo, eo_from_string(eo, "lent"), &text) == EO_OK);
  collect_often(eo);
  CHECK(spells(eo, *stored, "kept") && spells(eo, returned, "returned"));
  CHECK(strcmp(text, "lent") == 0);
  CHECK(fails(eo, dropped, EO_MISUSE, "released"));
  eo_release(eo, *stored);
  EoRef successor = eo_keep(eo, returned);
  eo_release(eo, *stored);
  CHECK(fails(eo, *stored, EO_MISUSE, "released") && spells(eo, successor, "returned"));
  free(stored);
}

static void refuses_misuse(Eo *eo) {
  CHECK(strcmp(eo_message(eo), "") == 0 && strcmp(eo_trace(eo), "") == 0);
  CHECK(fails(eo, (EoRef){0}, EO_MISUSE, "null"));
  CHECK(fails(eo, eo_from_string(eo, NULL), EO_MISUSE, "NULL"));
  CHECK(fails(eo, eo_application(eo, guest_add(eo), 1, NULL), EO_MISUSE, "NULL"));
  CHECK(eo_to_number(eo, NUMBER(1), NULL) == EO_MISUSE);
}

typedef struct Streams {
  const char *input;
  char output[16];
  size_t written;
} Streams;

static ptrdiff_t read_one(void *context, void *buffer, size_t size) {
  Streams *streams = context;
  if (!size || !*streams->input) return 0;
  *(char *)buffer = *streams->input++;
  return 1;
}

static ptrdiff_t write_one(void *context, const void *data, size_t size) {
  Streams *streams = context;
  if (!size || streams->written == 6) return -1;
  streams->output[streams->written++] = *(const char *)data;
  return 1;
}

static void redirects_streams(Eo *eo) {
  Streams streams = {.input = "one\ntwo\nthree\n"};
  CHECK(eo_redirect(eo, read_one, write_one, &streams) == EO_OK);
  CHECK(!eo_is_null(eo_ref_dataize(eo, guest_echo(eo))) && strcmp(streams.output, "one") == 0);
  CHECK(!eo_is_null(eo_ref_dataize(eo, guest_echo(eo))) && strcmp(streams.output, "onetwo") == 0);
  CHECK(fails(eo, guest_echo(eo), EO_ERROR, "cannot write"));
}

static void survives_constant_collection(Eo *eo) {
  eo_heap(eo)->stressed = true;
  converts_data(eo);
  converts_tuples(eo);
  takes_puts_and_copies(eo);
  makes_formations(eo);
  passes_errors_through_atoms(eo);
  redirects_streams(eo);
}

static const Case cases[] = {
    {"data", converts_data},
    {"tuples", converts_tuples},
    {"requests", takes_puts_and_copies},
    {"formations", makes_formations},
    {"purity", runs_atoms_by_their_purity},
    {"errors", passes_errors_through_atoms},
    {"scopes", releases_by_scope},
    {"misuse", refuses_misuse},
    {"streams", redirects_streams},
    {"stressed", survives_constant_collection},
    {NULL, NULL},
};

int main(int argc, char **argv) { return argc ? run_cases(&eo_library_guest, cases, argv) : 1; }
