# Programs of several files, and names that nothing defines.
# shellcheck shell=sh disable=SC2016 # messages quote names in backticks

test_package_tree() {
  write_printer src/org/shop/app.eo app word '+package org.shop' '+alias org.text.word'
  write_value src/org/text/word.eo word Q.org.text.deep.other.self '+package org.text'
  write src/org/text/deep/other.eo '+package org.text.deep' '' '# Other.' '[] > other' '  "found" > self'
  write src/org/text/unused.eo 'not EO ('
  expect 0 eoc run src/org/shop/app.eo
  prints found
  cd src/org/shop || exit
  expect 0 eoc run app.eo
  prints found
}

test_package_in_one_folder() {
  write_printer app.eo app Q.org.shop.word '+package org.shop'
  write_value word.eo word '"beside"' '+package org.shop'
  expect 0 eoc run app.eo
  prints beside
}

test_search_folders_in_order() {
  write_printer app.eo app Q.lib.word
  write_value one/lib/word.eo word '"one"' '+package lib'
  write_value two/lib/word.eo word '"two"' '+package lib'
  expect 0 eoc run app.eo -I two -Ione
  prints two
  expect 1 eoc run app.eo
  says 'unknown object `lib.word`'
  says 'there is no object or package `lib` in'
}

test_cyclic_imports() {
  write a.eo '# A.' '[] > a' '  "cycle" > word' '  Q.b.shown > @'
  write b.eo '# B.' '[] > b' '  QQ.io.stdout Q.a.word > shown'
  expect 0 eoc run a.eo
  prints cycle
}

test_package_named_like_an_object() {
  write_printer app.eo app Q.app.word
  write_value app/word.eo word '"inner"' '+package app'
  expect 0 eoc run app.eo
  prints inner
  expect 1 eoc build app.eo
  says 'app: error: this is a folder'
}

test_names_that_differ_in_case_or_meet_in_c() {
  write_printer app.eo main '(Q.a-b.concat Q.a_b).concat Q.a-B'
  write_value 1.eo a-b '"1"'
  write_value 2.eo a_b '"2"'
  write_value 3.eo a-B '"3"'
  expect 0 eoc run app.eo 1.eo 2.eo 3.eo
  prints 123
}

test_xmir_inputs() {
  write_printer eo/app.eo app Q.word
  write_value eo/word.eo word '"from XMIR"'
  eoc xmir eo/app.eo >app.xmir
  eoc xmir eo/word.eo >word.xmir
  expect 0 eoc run app.xmir
  prints 'from XMIR'
}

test_every_program_comes_back_from_xmir() {
  without_places='s/ (line|pos|bare)="[^"]*"//g'
  for folder in "$PROJECT"/tests/programs/0.*; do
    find "$folder" -name '*.eo' ! -name doubled.eo >sources # whose sibling the loader resolves
    while read -r source; do
      expect 0 eoc xmir --edition "${folder##*/}" --after core "$source"
      sed -E "$without_places" "$SCRATCH/stdout" >direct
      expect 0 eoc xmir --edition "${folder##*/}" "$source"
      mv "$SCRATCH/stdout" published.xmir
      expect 0 eoc xmir --edition "${folder##*/}" --after core published.xmir
      sed -E "$without_places" "$SCRATCH/stdout" | diff direct - || fail "$source comes back changed"
    done <sources
  done
}

test_duplicates() {
  write_printer one.eo app '"one"'
  write_printer two.eo app '"two"'
  expect 1 eoc build one.eo two.eo
  says 'two.eo:2:1: error: `app` is defined twice'
  says 'one.eo:2:1: note:'
  expect 0 eoc run one.eo ./one.eo
  prints one
  write_value mine.eo seq 1 '+package org.eolang'
  expect 1 eoc build mine.eo --edition 0.58
  says '`org.eolang.seq` is an object of the standard library'
}

test_file_named_unlike_its_object() {
  write_printer app.eo app Q.word
  write_value word.eo phrase '"hi"'
  expect 1 eoc build app.eo
  says 'app.eo:4:5: error: unknown object `word`'
  says 'word.eo:2:1: note: this file is where it should be, but defines `phrase`'
}

test_broken_import_is_reported_once() {
  write_printer app.eo app 'Q.word.concat Q.word'
  write word.eo '# Broken.' '[] > word' '  (1 > @'
  expect 1 eoc build app.eo
  says 'word.eo:3:'
  says_times 1 'error:'
}

test_tests_need_nothing() {
  write_printer app.eo app '"hi"'
  printf '%s\n' '' '  # Checks.' '  [] +> tests-something' '    Q.absent > @' >>app.eo
  expect 0 eoc run app.eo
  prints hi
}

test_package_as_a_value() {
  write_value shop/words/hi.eo hi '"hi"' '+package shop.words'
  write shop/words/unread.eo 'not [ EO'
  write app.eo '[args] > app' '  QQ.io > io' '  [package] > greeting' '    package.words.hi > @' \
    '  io.stdout (greeting Q.shop) > @'
  for level in -O0 -O2; do
    expect 0 eoc run "$level" app.eo
    prints hi
  done
  write slip.eo '[args] > slip' '  QQ.io > io' '  io.stdot "a" > @'
  expect 1 eoc check slip.eo
  says 'no attribute `stdot`'
}

test_nearest_names() {
  write_value helper.eo helper 1
  write app.eo '+alias org.eolang.txt.sprintf' '' '# Slips.' '[radius] > app' '  raduis > a' \
    '  sprinft > b' '  mallok > c' '  stdout > d' '  QQ.io.stdot > e' '  QQ.oi.stdout > f' \
    '  helper > g' '  zzzzzz > h' '  QQ.io 1 > i' '  QQ.txt.stdout > j'
  expect 1 eoc build app.eo
  says 'app.eo:5:3: error: unknown name `raduis`; did you mean `radius`?'
  says '`sprinft`; did you mean `sprintf`?'
  says '`mallok`; did you mean `malloc`?'
  says 'add `+alias org.eolang.io.stdout`'
  says '`org.eolang.io.stdot`; did you mean `org.eolang.io.stdout`?'
  says '`org.eolang.oi.stdout`; did you mean `org.eolang.io.stdout`?'
  says 'add `+alias helper`'
  check grep -q 'unknown name `zzzzzz`$' "$SCRATCH/stderr"
  says '`org.eolang.io` is a package'
  says '`org.eolang.txt.stdout`; did you mean `org.eolang.io.stdout`?'
  says_times 10 'error:'
}

test_if_is_no_keyword() {
  write_value app.eo app 'if true 1 2'
  expect 1 eoc build app.eo
  says '`if` is an attribute of a boolean'
}

test_entry_of_a_folder() {
  write_printer src/start.eo start Q.lib.word
  write_value src/lib/word.eo word '"start"' '+package lib'
  ln -s .. src/lib/loop
  expect 0 eoc build src
  expect 0 ./start
  prints start
  write_printer src/lib/tool.eo tool '"tool"' '+package lib'
  expect 1 eoc build src
  says 'could start from `lib.tool`, `start`'
  expect 0 eoc build src --main tool
  expect 0 ./tool
  prints tool
  expect 1 eoc build src --main strat
  says 'did you mean `start`?'
  mkdir nothing
  expect 1 eoc build nothing
  says 'no EO object'
}

test_extensions_in_any_case() {
  write_value word.Eo word '"found"'
  write_printer app.eo app word '+alias word'
  expect 0 eoc xmir app.eo
  cp "$SCRATCH/stdout" APP.XMIR
  expect 0 eoc run -O0 APP.XMIR
  prints found
  expect 1 eoc build app.eo -o other.EO
  says 'this is the name of a source file'
}

test_parent_of_a_top_level_object() {
  write_value shop/till/coin.eo coin '"coin "' '+package shop.till'
  write_value top.eo top '"top"'
  write shop/app.eo '+package shop' '' '[] > app' '  QQ.io.stdout (inner.concat all.top) > @' \
    '  ^.^ > unused' '  ^.absent > lazy' '  [] > inner' '    ^.^.till.coin > @' \
    '  [] > all' '    ^.^.^.top > top'
  expect 0 eoc run shop/app.eo
  prints 'coin top'
}

test_stand_ins() {
  write true.eo '+edition 0.62' '' '1.eq 1 > true'
  expect 1 eoc test true.eo
  says 'true.eo:3:2: error: `true` is built into eoc, so only a formation with 0 voids'
  write string.eo '+edition 0.62' '' '[@] > string' '  ++> keeps-its-members' \
    '    ("%d".printf (* 4)).eq "4" > @'
  write nan.eo '+edition 0.62' '' 'number 7F-F8-00-00-00-00-00-00 > nan'
  write app.eo '+edition 0.62' '' '[] > app' '  nan.is-nan ++> has-the-stand-in'
  expect 0 eoc test -O0 string.eo nan.eo app.eo
}
