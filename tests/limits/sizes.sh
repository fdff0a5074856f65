# Programs at the limits build, and those past them are refused under a cap on memory and time.
# shellcheck shell=sh disable=SC2016,SC3045 # the inner shell expands; dash and bash have -v and -t

write_shape() { awk -v shape="$1" -v n="$2" -f "$PROJECT/tests/limits/shapes.awk" >app.eo; }

# capped MEGABYTES COMMAND...
capped() {
  ! is_sanitized || skip "a sanitizer needs all the address space"
  expect 1 sh -c 'ulimit -v $(($1 * 1024)) && ulimit -t 20 && shift && exec "$@"' sh "$@"
}

# The C compiler's optimizer would take most of the time, and is not what is tested.
test_a_thousand_runs() {
  for shape in applications chain dispatches tuple; do
    write_shape "$shape" 1000
    for mode in '' -O0; do
      expect 0 env CFLAGS="${CFLAGS:-} -O0" eoc run $mode app.eo
      prints 1000
    done
  done
}

# clang refuses brackets that nest 256 deep.
test_deep_programs_give_shallow_c() {
  command -v clang >/dev/null || skip "no clang"
  for shape in applications formations branches chain dispatches; do
    for depth in 90 300; do
      write_shape "$shape" "$depth"
      for mode in '' -O0; do
        expect 0 eoc build $mode app.eo --emit-c c
        expect 0 clang -fsyntax-only -I "$PREFIX/include/eoc" c/app.c
      done
    done
  done
}

test_too_long() {
  for shape in chain dispatches tuple; do
    write_shape "$shape" 2001
    capped 1024 eoc build app.eo
    says 'the limit of 2000 levels'
  done
}

test_too_large() {
  capped 1024 eoc build /dev/zero
  says 'larger than the limit of 64 MB'
}

test_sixteen_megabytes() {
  write app.eo '[] > app' '  QQ.io.stdout "done" > @'
  awk 'BEGIN { for (i = 0; i < 1024; i++) printf "  # %016384d\n  [] > part%d\n", 0, i }' >>app.eo
  expect 0 eoc run app.eo
  prints 'done'
}

# libxml2 keeps the line of an element in 16 bits.
test_fault_far_down_in_xmir() {
  awk 'BEGIN { printf "<object>"; for (i = 0; i < 70000; i++) print ""
               print "<o name=\"app\">\n<o name=\"x\" base=\"?\"/>\n</o></object>" }' >app.xmir
  expect 1 eoc build app.xmir
  says 'app.xmir:70002:1: error: not valid XMIR'
}

test_compiler_out_of_memory() {
  write app.eo '[x] > app'
  seq 100000 | sed 's/.*/  x.plus & > a&/' >>app.eo
  capped 300 eoc build app.eo
  says 'eoc: error: out of memory'
}

test_program_out_of_address_space() {
  write app.eo '[] > app' '  grow "ab" > @' '  [text] > grow' '    text > kept!' \
    '    (kept.size.gt 0).if (grow (kept.concat kept)) 0 > @'
  expect 0 eoc build app.eo
  capped 200 ./app
  says 'error: out of memory'
}

# Sugar makes XMIR deeper than its source, and libxml2 2.13 reads no more than 2,048 levels.
test_what_is_accepted_comes_back_from_xmir() {
  write_shape tuple 1990
  expect 0 eoc xmir app.eo
  cp "$SCRATCH/stdout" app.xmir
  expect 0 eoc xmir --after core app.xmir
  awk 'BEGIN {
    printf "+decorate seq dataized\n\n[] > app\n  "
    for (i = 0; i < 1100; i++) printf "seq ("
    printf "seq 1"
    for (i = 0; i < 1100; i++) printf ")"
    print " > @"
  }' >app.eo
  expect 1 eoc xmir --edition 0.58 app.eo
  says 'app.eo:4:'
  says 'nests deeper than the 2048 levels that XMIR holds'
}
