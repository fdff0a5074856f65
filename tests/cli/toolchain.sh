# The C compiler, the cache, and what becomes of the output when things go wrong.
# shellcheck shell=sh disable=SC2016 # tools expand their own words

write_two_files() {
  write_printer app.eo app Q.word
  write_value word.eo word '"one"'
}

runs_and_prints() {
  expect 0 "$1"
  prints "$2"
}

test_only_what_changed_is_compiled() {
  write_two_files
  expect 0 eoc build -O0 -v app.eo
  says '# word from word.eo'
  touch app.eo word.eo
  expect 0 eoc build -O0 -v app.eo
  says_times 0 ' -c '
  write_value word.eo word '"two"'
  expect 0 eoc build -O0 -v app.eo
  says_times 1 ' -c '
  runs_and_prints ./app two
  expect 0 env CFLAGS="${CFLAGS:-} -DOTHER" eoc build -O0 -v app.eo
  check [ "$(grep -c -e ' -c ' "$SCRATCH/stderr")" -ge 2 ]
}

test_an_unchanged_program_is_not_optimized_again() {
  write app.eo '+edition 0.62' '' '[] > app' '  stdout 1.word > @' '  false ++> is-wrong'
  write number/word.eo '+package number' '' '[n] > word' '  "one" > @'
  expect 0 eoc run app.eo
  touch -t 200001010000 .eoc/app+memo/memo.stamp old
  rm -r .eoc/app
  expect 0 eoc run app.eo
  prints one
  check [ -z "$(find .eoc/app+memo/memo.stamp -newer old)" ]
  write number/word.eo '+package number' '' '[n] > word' '  "two" > @'
  expect 0 eoc run app.eo
  prints two
  check [ -n "$(find .eoc/app+memo/memo.stamp -newer old)" ]
  write app.eo '+edition 0.62' '' '[] > app' '  stdout 1 > @' '  false ++> is-wrong'
  for _ in first second; do
    expect 0 eoc build app.eo
    says 'a number is printed as its eight raw bytes'
    expect 1 eoc test app.eo
    shows 'app.eo:5:3: app.is-wrong failed'
  done
}

test_moved_installation_and_new_runtime() {
  mkdir "new place"
  cp -R "$PREFIX/bin" "$PREFIX/lib" "$PREFIX/include" "new place"
  ln -s "new place/bin/eoc" moved
  write_printer app.eo app '"hi"'
  expect 0 ./moved build -v app.eo
  says 'new place/lib/libeo.a'
  runs_and_prints ./app hi
  find "new place/include" -name '*.h' -exec sh -c 'echo >>"$1"' sh {} \;
  expect 0 ./moved build -v app.eo
  says ' -c '
  rm -r "new place/lib/eoc"
  expect 1 ./moved build app.eo
  says 'cannot read the standard library'
}

test_debug_information_follows_a_moved_project() {
  write_printer before/app.eo app '"a"'
  (cd before && eoc build -g app.eo)
  mv before after
  (cd after && eoc build -g app.eo)
  check grep -q -a -F "$(pwd -P)/after" after/app
}

test_damaged_cache() {
  write_two_files
  expect 0 eoc build app.eo
  for pattern in '*.o' '*.c' memo '*.stamp'; do
    find .eoc -name "$pattern" -exec sh -c 'echo junk >"$1"' sh {} \;
    expect 0 eoc build app.eo
    runs_and_prints ./app one
  done
  find .eoc -type f -exec sh -c 'rm "$1" && mkdir "$1"' sh {} \;
  expect 0 eoc build app.eo
  runs_and_prints ./app one
  rm -r .eoc
  write .eoc junk
  expect 1 eoc build app.eo
  says 'cannot keep intermediate files here'
}

test_builds_at_once() {
  for word in one two three; do
    write_printer "$word.eo" app "\"$word\""
    eoc run "$word.eo" >"$word.out" &
  done
  wait
  for word in one two three; do check [ "$(cat "$word.out")" = "$word" ]; done
}

test_failures_leave_the_earlier_executable() {
  write_two_files
  expect 0 eoc build app.eo
  write_value word.eo word '"two"'
  expect 1 env CC=./absent eoc build app.eo
  says 'cannot start `./absent`'
  expect 1 env CC=false eoc build app.eo
  says '`false` failed to compile'
  expect 1 env CC=true eoc build app.eo
  says 'it wrote no file'
  expect 1 env CFLAGS="'open" eoc build app.eo
  says 'a quote is not closed in CFLAGS'
  expect 1 eoc build app.eo -labsent
  says 'failed to link'
  write_value word.eo word nowhere
  expect 1 eoc build app.eo
  runs_and_prints ./app one
  check [ "$(ls)" = "$(printf 'app\napp.eo\nword.eo')" ]
}

test_interrupt() {
  write_two_files
  expect 0 eoc build app.eo
  write_value word.eo word '"two"'
  write_tool tool 'if [ -e interrupt ]; then' '  for last; do :; done' '  echo half >"$last"' \
    '  kill -KILL $PPID' '  exit' 'fi'
  touch interrupt
  expect 137 env CC=./tool eoc build -j 1 app.eo
  runs_and_prints ./app one
  rm interrupt
  expect 0 env CC=./tool eoc build app.eo
  runs_and_prints ./app two
  check [ -z "$(find . -name 'draft-*')" ]
}

test_output_that_would_cost_a_file() {
  write_printer script app Q.word
  write_value word.eo word '"one"'
  write other.eo '# Not an input.'
  ln word.eo linked
  mkfifo pipe
  cksum script word.eo other.eo >before
  expect 1 eoc build script
  says 'script: error: this is an input'
  expect 1 eoc build script -o linked
  says 'this is an input'
  expect 1 eoc build script -o other.eo
  says 'the name of a source file'
  expect 1 eoc build script -o pipe
  says 'not a regular file'
  expect 1 eoc build script -o other.eo/app
  says 'cannot write the file'
  check [ "$(cksum script word.eo other.eo)" = "$(cat before)" ]
}

test_words_of_the_environment() {
  write_printer app.eo app '"hi"'
  write_tool 'my tools/cc' 'printf "%s\n" "$@" >>words' 'echo chatter' 'cat >>eaten'
  write input text
  expect 0 env CC="env 'my tools/cc'" CFLAGS="${CFLAGS:-}"' -DA="b c" -DB=\; -DC=$HOME' \
    LDFLAGS="${LDFLAGS:-} -Wl,-O1" eoc run app.eo <input
  prints hi
  check [ ! -s eaten ]
  for word in '-DA=b c' '-DB=;' '-DC=$HOME' -Wl,-O1; do check grep -q -x -F -e "$word" words; done
  expect 0 env CC='my tools/cc' eoc build app.eo
}

test_c_inputs_and_libraries() {
  write_printer app.eo app '"EO"'
  write headers/word.h '#define WORD "one"'
  write extra.c '#include <stdio.h>' '#include "word.h"' 'const char *mark(void);' \
    '__attribute__((constructor)) static void greet(void) {' \
    '  printf("%s%s", WORD, mark());' '  fflush(stdout);' '}'
  write libs/mark.c 'const char *mark(void) { return "+"; }'
  expect 0 sh -c "$CC -fPIC -c libs/mark.c -o libs/mark.o && ar rc libs/libmark.a libs/mark.o"
  expect 0 eoc run app.eo extra.c -I headers -L libs -l mark
  prints one+EO
  write headers/word.h '#define WORD "two"'
  expect 0 eoc run app.eo extra.c libs/mark.o -I headers
  prints two+EO
  expect 1 eoc build app.eo absent.c
  says 'absent.c: error: cannot read the file'
}

test_hello_needs_only_libc_and_libm() {
  ! is_sanitized || skip "a sanitizer brings its own libraries"
  expect 0 eoc build "$PROJECT/examples/hello.eo"
  expect 0 readelf -d hello
  shows libc.so
  check [ -z "$(grep NEEDED "$SCRATCH/stdout" | grep -v -e '\[libc\.so' -e '\[libm\.so' -e '\[ld-')" ]
}

test_depfile_paths() {
  mkdir 'os=linux'
  cd 'os=linux' || return
  write_printer app.eo app '"hi"'
  expect 0 eoc build -O0 "$PWD/app.eo" -o "$PWD/app" --depfile app.d
  write Makefile 'app: ; @echo stale' 'include app.d'
  expect 0 make -q
  touch -d '1 hour' app.eo
  expect 1 make -q
  for name in a=b 'a;b' 'a|b'; do
    cp app.eo "$name.eo"
    expect 1 eoc build -O0 "$name.eo" -o other --depfile other.d
    says "$name.eo: error: a depfile cannot hold a path with"
    check test ! -e other
  done
}
