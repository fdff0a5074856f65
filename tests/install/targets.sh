# Other compilers and targets than the one that eoc was built with. tests/cross has the long runs.
# shellcheck shell=sh disable=SC2016,SC2046,SC2086 # backticks in messages; flags are words

export EOC_CACHE="$SCRATCH/the cache"

test_same_target_needs_no_cache() {
  ! is_sanitized || skip "a sanitizer's runtime suits one compiler"
  write_printer app.eo app '"hi"'
  expect 0 env CC=clang CFLAGS='-O0 -DMINE -funroll-loops' eoc run -O0 app.eo
  prints hi
  check [ ! -e "$EOC_CACHE" ]
}

# refused FLAGS REASON
refused() {
  expect 1 env CC=clang CFLAGS="$1" eoc build -v app.eo
  says_times 1 error
  says "$2"
  never_says ' -c '
}

test_hopeless_targets_are_refused() {
  write_printer app.eo app '"hi"'
  refused --target=i686-linux-gnu '64-bit pointers'
  refused --target=wasm32 '64-bit pointers'
  refused --target=x86_64-w64-mingw32 'not a POSIX system'
  refused --sysroot=nowhere 'headers of its C library are missing'
}

test_upper_case_extension_is_c() {
  write_printer app.eo app '"hi"'
  write ATOMS.C '#include <stdio.h>' 'static const char *class = "C ";' \
    '__attribute__((constructor)) static void new(void) { fputs(class, stdout), fflush(stdout); }'
  expect 0 eoc run -O0 app.eo ATOMS.C
  prints 'C hi'
}

test_only_regular_expressions_need_pcre2() {
  export PCRE2_LIBS='-l:absent/libpcre2-8.a'
  write_printer app.eo app '"hi"'
  expect 0 eoc run -O0 app.eo
  write_printer app.eo app '((QQ.txt.regex "/a/").compiled.matches "a").if "yes" "no"'
  expect 1 eoc run -O0 --edition 0.58 app.eo
  says 'finds no PCRE2 for its target'
  expect 0 env PCRE2_LIBS= eoc run -O0 --edition 0.58 app.eo
  prints yes
}
