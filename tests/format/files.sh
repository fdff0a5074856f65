# shellcheck shell=sh
# What `eoc format` does to files.

LOOSE='# Café 🌍.\n[]  >  app\n  1  >  @\n'
TIDY='# Café 🌍.\n[] > app\n  1 > @\n'

test_checks_without_writing() {
  mkdir src
  printf '%b' "$LOOSE" | tee src/app.eo >src/.hidden.eo
  expect 1 eoc format
  prints "$(printf '%s\n' '--- src/app.eo' '+++ src/app.eo' '@@ -1,3 +1,3 @@' ' # Café 🌍.' \
    '-[]  >  app' '-  1  >  @' '+[] > app' '+  1 > @')"
  says 'src/app.eo:2:1: error: the file is not formatted'
  check cmp src/app.eo src/.hidden.eo
  expect 0 eoc format --fix --sources src
  prints 'formatted src/app.eo'
  printf '%b' "$TIDY" | check cmp - src/app.eo
  printf '%b' "$LOOSE" | check cmp - src/.hidden.eo
}

test_a_far_change_has_its_own_hunk() {
  { echo '[]  > app' && seq -f '  1 > a%g' 9 && printf '  2 > z'; } >app.eo
  expect 1 eoc format app.eo
  shows '@@ -1,4 +1,4 @@'
  shows '@@ -8,4 +8,4 @@'
  shows '\ No newline at end of file'
}

test_a_file_with_errors_stays() {
  write bad.eo '[]  >  bad' '  (1 > @'
  cp bad.eo copy
  printf '%b' "$LOOSE" >good.eo
  expect 1 eoc format --fix
  says 'bad.eo:2:'
  check cmp bad.eo copy
  printf '%b' "$TIDY" | check cmp - good.eo
  expect 1 eoc format - <bad.eo
  prints ''
  says '<stdin>:2:'
}

test_wrong_inputs() {
  : >empty.eo
  printf '[] > caf\351\n' >latin.eo
  mkfifo pipe.eo
  expect 1 eoc format --fix empty.eo latin.eo missing.eo pipe.eo app.xmir
  says 'empty.eo:1:1: error: expected an object'
  says 'latin.eo:1:9: error: byte 0xE9'
  says 'missing.eo: error: cannot read'
  says 'pipe.eo: error: this is not a regular file'
  says 'only EO sources'
  expect 2 eoc format - empty.eo
}

as_it_is() { cat; }
with_crlf() { sed 's/$/\r/'; }
with_cr() { tr '\n' '\r'; }
with_mark() { printf '\357\273\277' && cat; }
with_shebang() { printf '#!/usr/bin/env -S eoc  run \n\n' && cat; }
as_utf16() { with_shebang | with_crlf | with_mark | iconv -f UTF-8 -t UTF-16LE; }
as_big_utf16() { iconv -f UTF-8 -t UTF-16BE; }

test_a_file_is_saved_as_it_was() {
  for form in as_it_is with_crlf with_cr with_mark with_shebang as_utf16 as_big_utf16; do
    printf '%b' "$LOOSE" | "$form" >app.eo
    printf '%b' "$TIDY" | "$form" >wanted
    expect 0 eoc format - <app.eo
    check cmp wanted "$SCRATCH/stdout"
    expect 0 eoc format --fix app.eo
    check cmp wanted app.eo
    expect 0 eoc format app.eo
  done
  printf '[] > app\r\n  1 > @\n' >app.eo
  expect 1 eoc format app.eo
  says 'line ends of several kinds'
}

test_links_and_permissions_stay() {
  mkdir real src
  printf '%b' "$LOOSE" >real/app.eo
  chmod 750 real/app.eo
  ln real/app.eo real/twin
  ln -s ../real/app.eo src/app.eo
  ln -s . src/circle
  expect 0 eoc format --fix src
  check [ -L src/app.eo ]
  printf '%b' "$TIDY" | check cmp - real/twin
  check [ "$(stat -c %a real/app.eo)" = 750 ]
  touch -d 2020-01-01 real/app.eo
  expect 0 eoc format --fix src
  check [ "$(date -r real/app.eo +%Y)" = 2020 ]
}

test_a_failed_write_loses_nothing() {
  { echo '[] > app' && seq -f '  1>a%g' 400; } >app.eo
  cp app.eo copy
  expect 1 sh -c 'ulimit -f 2 && exec eoc format --fix app.eo'
  says 'cannot write the file'
  check cmp app.eo copy
}
