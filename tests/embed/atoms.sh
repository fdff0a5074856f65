# Atoms that users write.
# shellcheck shell=sh disable=SC2016 # messages quote names in backticks

test_missing_function_is_reported_at_its_line() {
  write app.eo '+atom app.typed bool is_long(bytes text, int least)' '' '# Atoms.' '[args] > app' \
    '  42 > @' '  # Untyped.' '  [x] > to-do ?' '  # Typed.' '  [text least] > typed ?'
  write other.c 'int unrelated(void) { return 0; }'
  expect 1 eoc build app.eo other.c
  says 'app.eo:7:3: error: the atom app.to-do needs the C function `eo_atom_app_to_do`'
  says 'EoRef eo_atom_app_to_do(Eo *eo, EoRef self)'
  says 'app.eo:9:3: error:'
  says 'bool is_long(Eo *, EoSpan, int64_t)'
  never_says 'undefined'
}

test_typed_functions_come_from_libraries_and_files() {
  write app.eo '+atom app.root number cbrt(number x) total' \
    '+atom app.width number width_of(bytes text) total' '' '# Atoms.' '[args] > app' \
    '  QQ.io.stdout > @' '    QQ.txt.sprintf "%d" (* (root (width "12345678")))' \
    '  # From libm.' '  [x] > root ?' '  # From a file.' '  [text] > width ?'
  write width.c '#include <eo.h>' 'double width_of(EoSpan text) { return (double)text.size; }'
  expect 0 eoc run app.eo width.c
  prints 2
  expect 1 eoc run app.eo
  says '`width_of`'
  never_says '`cbrt`'
  sed -i '1s/ total//' app.eo
  expect 1 eoc run app.eo width.c
  says 'end the meta with `total`'
}

test_output_of_both_languages_stays_in_order() {
  write app.eo '# Takes turns.' '[args] > app' '  seq > @' '    *' '      QQ.io.stdout "1"' \
    '      say' '      QQ.io.stdout "3"' '      say' '  # Prints, and then fails.' '  [] > say ?'
  write say.c '#include <eo.h>' '#include <stdio.h>' 'static int runs;' \
    'EoRef eo_atom_app_say(Eo *eo, EoRef self) {' '  printf("%d", ++runs * 2);' \
    '  return runs < 2 ? eo_from_bool(eo, true) : eo_failure(eo, "enough");' '}'
  expect 1 eoc run app.eo say.c
  prints 1234
  says 'app.eo:8:7: error: enough'
}

test_wrong_declarations() {
  write app.eo '+atom app.a pure total' '' '# Atoms.' '[] > app' '  # A.' '  [] > a ?' \
    '  # B.' '  [] > b-c ?' '  # C.' '  [] > b' '    # D.' '    [] > c ?'
  expect 1 eoc build app.eo
  says 'needs pure or once where it has `total`'
  says 'would both be the C function `eo_atom_app_b_c`'
}

test_operand_through_a_handle() {
  write app.eo '+atom app.@ number cbrt(number ^.side) total' '' '[] > app' '  8 >> side' \
    '  [] > @ /Q.number'
  expect 1 eoc build app.eo
  says 'app.eo:5:3: error: the +atom meta cannot reach `side`, which is a handle'
  sed -i 's/>> side/> side/' app.eo
  expect 0 eoc run app.eo
}
