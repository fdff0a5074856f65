# An installed eoc, used from outside the checkout.
# shellcheck shell=sh disable=SC2016,SC2046,SC2086 # backticks in messages; flags are words

# Installs into one folder and moves that to another, which then provides eoc.
install_as() {
  expect 0 cmake --install "$PREFIX" --prefix "$PWD/first"
  mv first "$1"
  PATH=$PWD/$1/bin:$PATH
  export PKG_CONFIG_PATH="$PWD/$1/lib/pkgconfig"
}

# configure_with SOURCES PREFIX: sets a CMake project up in out/.
configure_with() {
  sources=$1 installed=$2
  eval "set -- $CC"
  for compiler; do :; done # the last word, after any launcher
  expect 0 env CC="$compiler" cmake -S "$sources" -B out -G Ninja -DCMAKE_PREFIX_PATH="$installed"
}

copy_example() {
  mkdir "$1"
  (cd "$PROJECT/examples/embed" && tar c CMakeLists.txt Makefile main.c atoms.c report.eo shapes) |
    tar x -C "$1"
}

# The object that no build file names.
change_hypot() { write "$1/shapes/hypot.eo" '# Wrong.' '[x y] > hypot' '  100 > @'; }

greets() {
  write_printer hello.eo hello '"hi"'
  expect 0 "$1" build hello.eo
  expect 0 ./hello
  prints hi
}

test_cmake_project() {
  install_as 'moved prefix'
  expect 1 grep -r -l -I -F -e "$PREFIX" -e "$PROJECT" -e "$PWD/first" 'moved prefix/lib'
  copy_example 'an example'
  configure_with 'an example' "$PWD/moved prefix"
  expect 0 cmake --build out
  expect 0 ctest --test-dir out --no-tests=error --output-on-failure
  expect 0 cmake --build out
  shows 'no work to do'
  change_hypot 'an example'
  expect 0 cmake --build out
  expect 0 out/measure
  shows 'perimeter 107'
  expect 0 out/bin/report
  prints 'perimeter 117'
}

test_cmake_links_two_libraries_and_sees_new_files() {
  write src/CMakeLists.txt 'cmake_minimum_required(VERSION 3.20)' 'project(two C)' \
    'find_package(eoc REQUIRED)' 'eo_add_library(aa aa.eo OPTIONS -O0)' \
    'eo_add_library(bb bb.eo INCLUDE_DIRECTORIES ../far OPTIONS -O0)' 'add_executable(host host.c)' \
    'target_link_libraries(host PRIVATE aa bb)'
  write src/aa.eo '+edition 0.58' '' '[] > aa' '  1 > @'
  write src/bb.eo '+edition 0.62' '' '[] > bb' '  word.length > @'
  write far/word.eo '"far" > word'
  write src/host.c '#include <stdio.h>' '#include "aa.h"' '#include "bb.h"' 'int main(void) {' \
    '  Eo *first = eo_open(&eo_library_aa), *second = eo_open(&eo_library_bb);' '  double a, b;' \
    '  eo_to_number(first, aa_aa(first), &a);' '  eo_to_number(second, bb_bb(second), &b);' \
    '  eo_close(first);' '  eo_close(second);' '  return printf("%g %g", a, b) < 0;' '}'
  configure_with src "$PREFIX"
  expect 0 cmake --build out
  expect 0 out/host
  prints '1 3'
  write src/word.eo '"near" > word'
  expect 0 cmake --build out
  expect 0 out/host
  prints '1 4'
}

test_makefile() {
  install_as moved
  copy_example example
  expect 0 make -C example check
  expect 0 make -C example -q measure
  write example/limit.h '/* nothing yet */'
  echo '#include "limit.h"' >>example/atoms.c
  expect 0 make -C example check
  touch example/limit.h
  expect 1 make -C example -q measure
}

test_packages() {
  command -v dpkg-shlibdeps >/dev/null || skip "this is not Debian"
  expect 0 cpack --config "$PREFIX/CPackConfig.cmake" -B packages
  expect 0 dpkg-deb --field packages/eoc_*.deb Depends
  for package in libxslt1.1 libpcre2-dev c-compiler; do shows $package; done
  dpkg-deb --extract packages/eoc_*.deb root
  check [ -f root/usr/share/man/man1/eoc.1 ]
  greets root/usr/bin/eoc
  tar xf packages/eoc-*.tar.gz
  greets eoc-*/bin/eoc
}

test_man_page() {
  expect 0 groff -man -ww -Tutf8 -P-cbou "$PREFIX/share/man/man1/eoc.1"
  never_says warning
  shows 'eoc build [INPUT...]'
  shows 'ξ, ρ'
  shows '--emit-c DIR'
}

test_completion() {
  offers() {
    expect 0 bash -c '. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _eoc; echo "${COMPREPLY[@]}"' \
      "$PREFIX/share/bash-completion/completions/eoc" eoc "$@"
  }
  offers bu
  prints build
  offers -v build --li
  prints --lib
  offers xmir --li
  prints --list-passes
  offers build b
  prints ''
}

test_emitted_c_builds_with_gcc_and_clang() {
  ! is_sanitized || skip "a sanitizer's runtime suits one compiler"
  copy_example example
  expect 0 eoc build example/report.eo -I example/shapes --emit-c c
  for compiler in gcc clang; do
    expect 0 $compiler -std=c11 -Wall -Wextra -pedantic -Werror c/*.c example/atoms.c -o report \
      $(PKG_CONFIG_PATH="$PREFIX/lib/pkgconfig" pkg-config --cflags --libs eo)
    expect 0 ./report
    prints 'perimeter 30'
  done
}

test_ccache_spares_the_second_build() {
  export CCACHE_DIR="$PWD/cache"
  CC="ccache ${CC#ccache }"
  greets eoc
  eoc clean
  greets eoc
  expect 0 ccache --print-stats
  check grep -q -E '^direct_cache_hit.[1-9]' "$SCRATCH/stdout"
}
