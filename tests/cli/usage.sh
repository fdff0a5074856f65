# The command line: help, wrong usage, and what each command does with its words.
# shellcheck shell=sh disable=SC2016 # messages quote names in backticks

test_help() {
  expect 0 eoc --help
  for command in build run dataize xmir clean; do shows "  $command "; done
  for command in build run dataize xmir clean; do
    expect 0 eoc "$command" --help
    shows "Usage: eoc $command"
  done
  expect 0 eoc help build
  shows '--emit-c DIR'
  expect 0 eoc --version
  shows 'Editions of EO: 0.58'
}

test_every_option_is_in_the_manual() {
  for command in $(eoc --help | sed -n 's/^  \([a-z][a-z]*\)  .*/\1/p'); do
    check grep -q -F "eoc $command" "$PROJECT/docs/cli.md"
    for option in $(eoc "$command" --help | sed -n 's/^  *\(-[-A-Za-z0-9]*\).*/\1/p'); do
      check grep -q -F -e "\`$option" "$PROJECT/docs/cli.md"
    done
  done
}

test_wrong_usage() {
  expect 2 eoc
  says 'Usage: eoc'
  expect 2 eoc biuld app.eo
  says 'did you mean `build`?'
  expect 2 eoc app.eo
  says 'did you mean `eoc run app.eo`?'
  expect 2 eoc build --mian=app app.eo
  says 'did you mean `--main`?'
  expect 2 eoc build app.eo -o
  says '-o needs a value'
  expect 2 eoc build app.eo --verbose=yes
  says '--verbose takes no value'
  expect 2 eoc build app.eo -j 0
  says '-j takes a number'
  expect 2 eoc build app.eo --edition 0.1
  says 'unknown edition `0.1`'
  expect 2 eoc build
  says 'give an EO file'
  expect 2 eoc -g xmir app.eo
  says '`eoc xmir` takes no -g'
  expect 2 eoc xmir app.eo --after croe
  says 'did you mean `core`?'
  expect 2 eoc run app.eo 42
  says 'go after `--`'
}

test_example() {
  expect 0 eoc run "$PROJECT/examples/hello.eo"
  prints 'Hello, world!'
  check [ "$(ls -A)" = .eoc ]
}

test_build_names_the_executable_after_the_file() {
  write_printer src/tool.eo app '"hi"'
  expect 0 eoc build src/tool.eo
  check [ ! -s "$SCRATCH/stderr" ]
  expect 0 ./tool
  prints hi
  expect 0 eoc -O0 build -g --output=out/bin/other src/tool.eo
  expect 0 out/bin/other
  prints hi
}

test_run_passes_arguments_input_and_status() {
  write_printer second.eo second 'args.at 1'
  expect 0 eoc run second.eo -- --help '$HOME; "x"'
  prints '$HOME; "x"'
  write_printer echo.eo echo 'QQ.io.stdin.next-line'
  write line typed
  expect 0 eoc run echo.eo <line
  prints typed
  write_value fails.eo fails 'error "it broke"'
  expect 1 eoc run fails.eo
  says 'it broke'
  says 'fails.eo:3'
}

test_dataize() {
  write_printer org/example/app.eo app 'args.at 0' '+package org.example'
  expect 0 eoc dataize org.example.app -5
  prints -5
  write_printer flat/tool.eo tool 'args.at 0' '+package org.example'
  expect 0 eoc dataize -I flat tool -- one
  prints one
  expect 1 eoc dataize org.example.apq
  says 'did you mean `org.example.app`?'
}

test_xmir() {
  write_printer app.eo app '"hi"'
  expect 0 eoc xmir app.eo
  shows '<object'
  shows 'name="app"'
  eoc xmir --list-passes | cut -d ' ' -f 1 >passes
  check grep -q -x core passes
  while read -r pass; do
    expect 0 eoc xmir app.eo --after "$pass"
    shows 'name="app"'
  done <passes
  shows '<core'
}

test_full_output_is_an_error() {
  [ -c /dev/full ] || skip "no /dev/full"
  write_printer app.eo app '"hi"'
  expect 1 sh -c 'eoc xmir app.eo >/dev/full'
  says 'cannot write the output'
}

test_emit_c() {
  write_printer app.eo app '"hi"'
  expect 0 eoc build --emit-c c app.eo
  check [ "$(ls -A)" = "$(printf 'app.eo\nc')" ]
  expect 0 eoc build --emit-c again app.eo
  check diff -r c again
  expect 0 sh -c "$CC ${CFLAGS:-}"' -std=c11 -I "$PREFIX/include/eoc" c/*.c -o app -Wl,--start-group \
    "$PREFIX/lib/libeo-0.58.a" "$PREFIX/lib/libeo.a" -Wl,--end-group -lpcre2-8 -lm'
  expect 0 ./app
  prints hi
}

test_emit_c_spares_the_users_files() {
  write_printer app.eo app '"hi"'
  write app.c 'int mine;'
  expect 1 eoc build --emit-c . app.eo
  says 'app.c: error: eoc did not write this file'
  check [ "$(ls)" = "$(printf 'app.c\napp.eo')" ]
  check [ "$(cat app.c)" = 'int mine;' ]
  : >app.c
  expect 1 eoc build --emit-c . app.eo
  check [ ! -s app.c ]
  expect 0 eoc build --emit-c c app.eo
  expect 0 eoc build --emit-c c -O0 app.eo
}

test_clean() {
  write_printer app.eo app '"hi"'
  write kept/file text
  expect 0 eoc build app.eo
  ln -s ../kept .eoc/link
  expect 0 eoc clean
  check [ ! -e .eoc ]
  check [ -x app ]
  check [ -f kept/file ]
  expect 0 eoc clean
}
