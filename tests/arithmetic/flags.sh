# No flag of the C compiler changes what EO computes.
# shellcheck shell=sh

EDGES=$PROJECT/tests/arithmetic/edges.eo
ALL_TRUE='true true true true true true true true true true'

# The flag that lets a compiler fuse a product and a sum, if this processor can.
fusing() { ! grep -q -w fma /proc/cpuinfo || echo -mfma; }

is_gcc() { ! eval "$1 -dM -E - </dev/null" | grep -q __clang__; }

# computes_right VARIABLE=VALUE...
computes_right() {
  expect 0 env "$@" eoc run "$EDGES"
  prints "$ALL_TRUE"
}

test_in_the_environment() {
  for flags in '' "-Ofast $(fusing)" "-ffast-math -ffp-contract=fast $(fusing)" \
    '-funsafe-math-optimizations -ffinite-math-only -fsingle-precision-constant -w'; do
    computes_right CFLAGS="${CFLAGS:-} $flags"
  done
  computes_right CC="$CC -Ofast"
  computes_right LDFLAGS="${LDFLAGS:-} -Ofast -funsafe-math-optimizations"
}

# compiles_emitted COMPILER FLAG...
compiles_emitted() {
  compiler=$1
  shift
  rm -f ./*.o
  eval "$compiler ${CFLAGS:-}"' "$@" -fno-builtin-cbrt -I "$PREFIX/include/eoc" -c c/*.c'
}

# links_emitted FLAG...
links_emitted() {
  eval "$CC ${CFLAGS:-} ${LDFLAGS:-}"' "$@" ./*.o -o edges -Wl,--start-group \
    "$PREFIX/lib/libeo-0.62.a" "$PREFIX/lib/libeo.a" -Wl,--end-group -lpcre2-8 -lm'
}

test_emitted_c_is_right_or_refused() {
  expect 0 eoc build --emit-c c "$EDGES"
  for compiler in "$CC" clang; do
    for flag in -Ofast -funsafe-math-optimizations -ffinite-math-only -fsingle-precision-constant; do
      if is_gcc "$compiler"; then
        expect 1 compiles_emitted "$compiler" -O2 "$flag"
        says 'EO needs IEEE 754 arithmetic'
      else
        expect 0 compiles_emitted "$compiler" -O2 "$flag"
        expect 0 links_emitted
        expect 0 ./edges
        prints "$ALL_TRUE"
      fi
    done
  done
}

test_emitted_c_is_neither_fused_nor_flushed() {
  expect 0 eoc build --emit-c c "$EDGES"
  for compiler in "$CC" clang; do
    # shellcheck disable=SC2046 # one flag or none
    expect 0 compiles_emitted "$compiler" -O2 -ffp-contract=fast $(fusing)
    expect 0 links_emitted -ffast-math
    expect 0 ./edges
    prints "$ALL_TRUE"
  done
}
