#!/bin/sh
# Usage: cross.sh BUILD [TARGET...]
#
# Tests the eoc of the folder BUILD for other targets: aarch64, musl and macos, or those named.
# `./dev cross` provides the tools. CFLAGS reach every compiler, and -O0 makes a run much shorter.
# CROSS_ONLY is a regular expression that picks checks by name.
# shellcheck disable=SC2086 # commands and flags are words
set -eu

build=$(cd "$1" && pwd)
shift
[ $# -gt 0 ] || set -- aarch64 musl macos
project=$(cd "$(dirname "$0")/../.." && pwd)
eoc=$build/bin/eoc
tools=$build/cross
given_flags=${CFLAGS:-}
passed=0 failed=0
export EOC_CACHE="$tools/cache"

# check NAME COMMAND...
check() {
  name=$target/$1
  shift
  echo "$name" | grep -q -E -e "${CROSS_ONLY:-.}" || return 0
  if "$@" >"$work/log" 2>&1 </dev/null; then
    passed=$((passed + 1))
    echo "ok $name"
  else
    failed=$((failed + 1))
    echo "FAILED $name"
    grep -v '^ok ' "$work/log" | tail -n 25
  fi
}

# Builds PCRE2 once per target, and names it to eoc.
provide_pcre2() {
  pcre2=$tools/pcre2/$target
  export PCRE2_CFLAGS="-I'$pcre2'" PCRE2_LIBS="'$pcre2/libpcre2-8.a'"
  [ ! -f "$pcre2/libpcre2-8.a" ] || return 0
  sh "$project/tests/cross/pcre2.sh" "$tools/pcre2"
  mkdir -p "$pcre2"
  cp "$tools/pcre2/src/pcre2.h" "$pcre2"
  for source in "$tools"/pcre2/src/pcre2_*.c; do
    case ${source##*/} in *test.c | *_dftables.c | *_fuzzsupport.c | *_jit_m* | *_printint.c | *_ucptables.c) continue ;; esac
    (cd "$pcre2" && $compiler -O0 -w -fno-sanitize=all -DHAVE_CONFIG_H -DPCRE2_CODE_UNIT_WIDTH=8 \
      -DSUPPORT_UNICODE -DHAVE_MEMMOVE -c "$source")
  done
  $archiver rcs "$pcre2/libpcre2-8.a" "$pcre2"/*.o
}

# build_example CMAKE-OPTION...
build_example() {
  CC=$compiler cmake -S "$project/examples/embed" -B example -G Ninja -Deoc_DIR="$build/lib/cmake/eoc" "$@" &&
    cmake --build example
}

run_example() { build_example "$@" && ctest --test-dir example --no-tests=error --output-on-failure; }

# The tests of the C interface, which has limits of its own on each system.
run_interface() {
  sources=$project/tests/embed
  "$eoc" build --lib "$sources/guest" "$sources/atoms.c" || return
  $CC $CFLAGS -I. -I"$build/include/eoc" -I"$project/runtime" "$sources/$1.c" libguest.a -o "$1" \
    ${LDFLAGS:-} -lm -pthread || return
  program=./$1
  shift
  "$program" "$@"
}

# run_checks CMAKE-OPTION...: what the example needs for this target.
run_checks() {
  check example run_example "$@"
  check interface/model run_interface model
  check interface/limits run_interface limits heap stack small-stack coroutine interrupt signal threads
  (cd "$project/tests/programs" && find . -name '*.out' -o -name '*.err') |
    sed -e 's|^\./||' -e 's/\.[a-z]*$//' | sort -u >programs
  while read -r program; do
    check "programs/$program" sh "$project/tests/programs/run.sh" "$eoc" "$project/tests/programs/$program"
  done <programs
  for folder in "$project"/stdlib-eo/[0-9]*; do
    check "library/${folder##*/}" "$eoc" test --timeout 300 --edition "${folder##*/}" "$folder"
  done
}

test_aarch64() {
  compiler=aarch64-linux-gnu-gcc archiver=aarch64-linux-gnu-ar
  provide_pcre2
  export EMULATOR=qemu-aarch64 EMULATED="$work" QEMU_LD_PREFIX=/usr/aarch64-linux-gnu
  export QEMU_CPU=cortex-a72 # the default one signs pointers, which is very slow to emulate
  printf '#!/bin/sh\nexec sh "%s" %s "$@"\n' "$project/tests/cross/emulated.sh" "$compiler" >"$tools/$compiler"
  chmod +x "$tools/$compiler"
  export CC="$tools/$compiler"
  run_checks -DCMAKE_TOOLCHAIN_FILE="$project/tests/cross/aarch64.cmake"
  $compiler -O2 -shared -fPIC "$project/tests/cross/memset.c" -o memset.so
  export QEMU_CPU=max,pauth=off QEMU_SET_ENV=GLIBC_TUNABLES=glibc.mem.tagging=1,LD_PRELOAD=./memset.so
  check tagged/model run_interface model
  check tagged/limits run_interface limits heap
}

test_musl() {
  compiler=musl-gcc archiver=ar
  provide_pcre2
  export CC=$compiler LDFLAGS=-static
  run_checks
  check cache sh "$project/tests/cli/harness.sh" "$build" "$project/tests/cross/cache.sh" filled_once
}

is_mach_o() { file "$1" | grep 'Mach-O.*arm64.*executable'; }

links_program() { "$eoc" build "$@" -o program && is_mach_o program; }

links_example() {
  build_example -DCMAKE_SYSTEM_NAME=Darwin -DCMAKE_OSX_SYSROOT= && is_mach_o example/measure &&
    is_mach_o example/bin/report
}

# The host's headers of eoc's dependencies stand in for those of macOS.
compiles_sources() {
  mkdir -p headers
  for header in /usr/include/libxslt /usr/include/libexslt /usr/include/*/libxslt \
    /usr/include/tree_sitter /usr/include/unicode /usr/include/jansson*.h /usr/include/libxml2/libxml; do
    [ ! -e "$header" ] || cp -R "$header" headers
  done
  find "$project/compiler" "$project/runtime" -name '*.c' -print0 | xargs -0 -n 1 \
    $compiler -c -o source.o -std=c11 -O0 -fno-sanitize=all -D_XOPEN_SOURCE=700 \
    -D_DARWIN_C_SOURCE -DEOC_VERSION='"0"' -isystem headers -I"$pcre2" -I"$project/compiler" \
    -I"$project/runtime" -I"$project/grammar/bindings/c" -I"$build/include/eoc"
}

test_macos() {
  compiler='zig cc -target aarch64-macos' archiver='zig ar'
  provide_pcre2
  export CC="$compiler"
  for example in "$project"/examples/*.eo; do
    check "examples/${example##*/}" links_program "$example"
  done
  check example links_example
  check sources compiles_sources
}

for target; do
  case $target in aarch64 | musl | macos) ;; *) echo "there is no target $target" >&2 && exit 2 ;; esac
  work=$tools/$target
  rm -rf "$work"
  mkdir -p "$work"
  cd "$work"
  unset LDFLAGS QEMU_SET_ENV
  export CFLAGS="$given_flags"
  "test_$target"
done
echo "$passed passed, $failed failed"
[ "$failed" = 0 ] && [ "$passed" != 0 ]
