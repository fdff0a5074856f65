# Files as people save them, and how a message shows a place in one.
# shellcheck shell=sh disable=SC2016 # messages quote names in backticks

# Standard input, as a file, gives the same core XMIR as clean.eo.
same_as_clean() {
  cat >saved.eo
  expect 0 eoc xmir --after core saved.eo
  prints "$(eoc xmir --after core clean.eo)"
}

test_encodings_and_line_ends() {
  write_printer clean.eo app '"é€😀"'
  printf '\357\273\277' | cat - clean.eo | same_as_clean
  sed 's/$/\r/' clean.eo | same_as_clean
  tr '\n' '\r' <clean.eo | same_as_clean
  printf '%s' "$(cat clean.eo)" | same_as_clean
  for encoding in UTF-16LE UTF-16BE; do
    iconv -f UTF-8 -t "$encoding" clean.eo | same_as_clean
    printf '\357\273\277' | cat - clean.eo | iconv -f UTF-8 -t "$encoding" | same_as_clean
  done
}

test_loose_layout() {
  write_printer clean.eo app '"hi"'
  sed 's/$/  /' clean.eo >trailing.eo
  sed 'G;G' clean.eo >blank.eo
  printf '\n\n# On top.\n\n' | cat - clean.eo >top.eo
  for file in *.eo; do
    expect 0 eoc phi "$file"
    prints "$(eoc phi clean.eo)"
  done
}

test_script() {
  write_printer script app '"hi"' '#!/usr/bin/env -S eoc run'
  expect 0 eoc run script
  prints hi
  write_printer script app nowhere '#!/usr/bin/env -S eoc run'
  expect 1 eoc run script
  says 'script:6:5: error'
}

test_invalid_bytes() {
  for bytes in '\0351 ' '\0200' '\0300\0257' '\0355\0240\0200' '\0364\0220\0200\0200' '\0342\0202'; do
    printf '# One.\n# é%b' "$bytes" >app.eo
    expect 1 eoc xmir app.eo
    says 'app.eo:2:4: error: byte 0x'
  done
  printf '# One.\n\000\n' >app.eo
  expect 1 eoc xmir app.eo
  says 'app.eo:2:1: error: a NUL byte'
  printf '\377\376#\000\000\330x\000' >app.eo
  expect 1 eoc xmir app.eo
  says 'app.eo:1:2: error: invalid UTF-16'
}

test_unreadable_files() {
  expect 1 eoc build missing.eo
  says 'missing.eo: error: cannot read the file: No such file'
  expect 1 eoc build /dev/zero
  says 'larger than the limit of 64 MB'
  : >empty.eo
  expect 1 eoc build empty.eo
  says 'empty.eo:'
}

test_odd_paths() {
  folder='a b/é "$(x)" '\''; */??/'
  write_printer "$folder/-app.eo" app '"hi"'
  expect 0 eoc build "$folder/-app.eo" -o "$folder/out put"
  expect 0 "$folder/out put"
  prints hi
  cd "$folder" || exit
  write -extra.c 'int extra;'
  expect 0 eoc build -- -app.eo -extra.c
  expect 0 ./-app
  prints hi
  expect 0 eoc run --target -work ./-app.eo
  prints hi
}

test_caret() {
  write_value app.eo app '"é漢".eq nowhere'
  expect 1 eoc build app.eo
  says 'app.eo:3:11: error: unknown name `nowhere`'
  says '    3 |   "é漢".eq nowhere > @'
  check grep -q -x '      |            ^' "$SCRATCH/stderr"
  never_says "$(printf '\033')"
}

test_long_line_is_cut() {
  padding=$(printf '%0500d' 0)
  write_value app.eo app "* \"$padding\" nowhere \"$padding\""
  expect 1 eoc build app.eo
  says '| ...000'
  says '000...'
  check [ "$(wc -c <"$SCRATCH/stderr")" -lt 400 ]
}

test_colour_on_a_terminal() {
  script --version >/dev/null 2>&1 || skip "no script of util-linux"
  expect 1 env TERM=xterm NO_COLOR= script -qec 'eoc build missing.eo' /dev/null </dev/null
  shows "$(printf '\033[1;31merror')"
  expect 1 env TERM=xterm NO_COLOR=1 script -qec 'eoc build missing.eo' /dev/null </dev/null
  shows 'missing.eo: error: cannot read'
}

test_flood_of_errors_is_cut() {
  write app.eo '# Many.' '[] > app'
  seq 150 | sed 's/.*/  nowhere > a&/' >>app.eo
  expect 1 eoc build app.eo
  says_times 50 'error:'
  says '100 more messages'
}
