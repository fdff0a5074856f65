# `eoc build --lib`, and what a C program can rely on when it links the result.
# shellcheck shell=sh disable=SC2016,SC2046,SC2086 # backticks in messages; flags are words

export PKG_CONFIG_PATH="$PREFIX/lib/pkgconfig"
BUILT=$PREFIX/tests/embed
SOURCES=$PROJECT/tests/embed

# link COMPILER ARGUMENT...
link() {
  compiler=$1
  shift
  eval "set -- $compiler ${CFLAGS:-} \"\$@\""
  expect 0 "$@" -I. -I"$SOURCES" ${LDFLAGS:-} $(pkg-config --cflags --libs eo)
}

want_plain_build() {
  ! is_sanitized || skip "the build has a sanitizer of its own"
}

# write_library NAME NUMBER: a library whose object and atom have the same names in every one.
write_library() {
  write "$1/value.eo" '# Twice the number.' '[] > value' "  base.plus $2 > @" '  # In C.' '  [] > base ?'
  write "$1/base.c" "#include \"$1.h\"" \
    "EoRef eo_atom_value_base(Eo *eo, EoRef self) { return eo_from_number(eo, $2); }"
  expect 0 eoc build --lib "$1" "$1/base.c"
}

test_two_libraries_link_into_one_program() {
  write_library one 1
  write_library ten 10
  write main.c '#include "check.h"' '#include "one.h"' '#include "ten.h"' 'int main(void) {' \
    '  Eo *eo = eo_open(&eo_library_one);' \
    '  CHECK(gives(eo, one_value(eo), 2) && gives(eo, ten_value(eo), 20));' '  eo_close(eo);' '}'
  link "$CC" main.c libone.a libten.a -o both
  expect 0 ./both
}

test_shared_library_in_cplusplus() {
  want_plain_build
  write_library one 1
  write plugin.cpp '#include "one.h"' 'extern "C" int value() {' '  double number = 0;' \
    '  Eo *eo = eo_open(&eo_library_one);' '  eo_to_number(eo, one_value(eo), &number);' \
    '  eo_close(eo);' '  return static_cast<int>(number);' '}'
  link c++ -std=c++11 -Wall -Wextra -pedantic -Werror -shared -fPIC -Wl,-z,defs plugin.cpp libone.a \
    -o libplugin.so
  write main.c 'int value(void);' 'int main(void) { return value(); }'
  expect 0 cc main.c ./libplugin.so -o host
  expect 2 ./host
}

test_every_symbol_is_prefixed() {
  nm -P -g --defined-only "$PREFIX"/lib/libeo*.a | grep -v '\]:$' >symbols
  check grep -q '^eo_open ' symbols
  expect 1 grep -v -E '^(__odr_asan[._a-z]*)?eo_' symbols
  want_plain_build
  # Only the main() of an EO program, which a host does not link, may take the process over.
  nm -P "$BUILT/embed_model" >used
  expect 1 grep -E '^(abort|_exit|signal|sigaction|__sysv_signal|__assert_fail)[@ ].*U' used
}

test_accessors_have_distinct_names() {
  write_value src/a/price.eo price 1 '+package a'
  write_value src/b/price.eo price 2 '+package b'
  write_value src/b/net-total.eo net-total 3 '+package b'
  write_value src/t.eo t 4
  expect 0 eoc build --lib src -o out/libsize.a
  expect 0 cat out/size.h
  for name in a_price b_price net_total _t; do shows "EoRef size_$name(Eo *eo);"; done
}

test_refusals() {
  write_value app.eo app 1
  write app.h '/* mine */'
  expect 1 eoc build --lib app.eo
  says 'eoc did not write this file'
  check [ "$(cat app.h)" = '/* mine */' ]
  expect 2 eoc build --lib app.eo -o lib3d.a
  says 'begins with a letter'
  expect 2 eoc build --lib app.eo other.a
  says 'cannot hold the archive'
}

test_mismatch_is_a_clear_error() {
  write_value value.eo value 1
  expect 0 eoc build --lib value.eo --emit-c c
  write main.c '#include "check.h"' '#include "c/value.h"' 'int main(void) {' \
    '  Eo *eo = eo_open(&eo_library_value);' \
    '  CHECK(eo_status(eo) == EO_MISMATCH);' \
    '  CHECK(fails(eo, value_value(eo), EO_MISMATCH, "another version of libeo"));' \
    '  eo_close(eo);' '}'
  write other/eo/abi.h '#define EO_ABI 1'
  expect 1 cc -Iother $(pkg-config --cflags eo) -c c/_library.c
  says 'generated for another version of libeo'
  sed -i 's/\.abi = EO_ABI/.abi = 1/' c/_library.c
  link "$CC" main.c c/*.c -o old
  expect 0 ./old
}

test_two_editions_link_into_one_program() {
  write_value old.eo value '1.plus 2'
  write new.eo '[] > value' '  10.plus 20 > @'
  expect 0 eoc build --lib --edition 0.58 old.eo
  expect 0 eoc build --lib --edition 0.62 new.eo
  write main.c '#include "check.h"' '#include "new.h"' '#include "old.h"' 'int main(void) {' \
    '  Eo *a = eo_open(&eo_library_old), *b = eo_open(&eo_library_new);' \
    '  CHECK(gives(a, old_value(a), 3) && gives(b, new_value(b), 30));' \
    '  CHECK(fails(a, new_value(a), EO_MISMATCH, "another edition"));' \
    '  eo_close(a);' '  eo_close(b);' '}'
  link "$CC" main.c libold.a libnew.a -o mixed
  expect 0 ./mixed
}

test_closing_leaves_nothing_for_valgrind() {
  want_plain_build
  set -- valgrind -q --error-exitcode=9 --leak-check=full --errors-for-leak-kinds=all
  expect 0 "$@" "$BUILT/embed_model"
  expect 0 "$@" "$BUILT/embed_limits" heap small-stack
}

test_threads_are_clean_under_thread_sanitizer() {
  want_plain_build
  expect 0 eoc build --lib "$SOURCES/guest" --emit-c c
  runtime=$PROJECT/runtime
  link 'cc -fsanitize=thread -g -O1 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE' -Ic -I"$runtime" c/*.c \
    "$SOURCES/atoms.c" "$SOURCES/limits.c" "$runtime/atoms/console.c" "$runtime/atoms/control.c" \
    "$runtime"/actors/*.c "$runtime"/data/*.c "$runtime"/embed/*.c "$runtime"/instance/*.c \
    "$runtime"/memory/*.c -o limits
  # The sanitizer needs its part of the address space free, which some kernels leave to chance.
  set -- setarch -R
  "$@" true 2>/dev/null || set --
  expect 0 "$@" ./limits threads interrupt
}

test_atoms_from_objects_and_libraries() {
  for name in one ten; do write_library $name 3; done
  echo 'EoRef eo_atom_value_base(Eo *eo, EoRef self) { return eo_from_number(eo, 7); }' >seven.c
  eval "$CC ${CFLAGS:-}" -fPIC -include eo.h $(pkg-config --cflags eo) -c seven.c
  ar rc libseven.a seven.o
  write other.c 'int other;'
  expect 0 eoc build --lib one seven.o
  expect 0 eoc build --lib ten other.c -L . -l seven
  write main.c '#include "check.h"' '#include "one.h"' '#include "ten.h"' \
    'EoRef eo_atom_value_base(Eo *eo, EoRef self) { return eo_from_number(eo, 100); }' \
    'int main(void) {' '  Eo *eo = eo_open(&eo_library_one);' \
    '  CHECK(gives(eo, one_value(eo), 10) && gives(eo, ten_value(eo), 103));' '  eo_close(eo);' '}'
  link "$CC" main.c libone.a libten.a -o both
  expect 0 ./both
}
