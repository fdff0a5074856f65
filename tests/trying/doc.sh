# shellcheck shell=sh
# shellcheck disable=SC2016 # messages have backquotes

lacks() { ! grep -q -F -e "$1" "$SCRATCH/stdout" || fail "the output has: $1"; }

test_the_library() {
  expect 0 eoc doc tuple
  shows 'tuple tail head length'
  shows 'In the standard library of EO 0.62'
  shows '  at i fallback'
  shows '  mapped list func'
  lacks 🌵
  expect 0 eoc doc at
  shows '  string.at '
  shows '  tuple.at '
  expect 0 eoc doc QQ.io.stdout
  shows 'org.eolang.io.stdout text'
}

test_helpers_stay_hidden() {
  expect 0 eoc doc
  shows '  while condition body'
  lacks eolang
  expect 1 eoc doc --edition 0.62 eolang.bottom
  expect 1 eoc doc --edition 0.62 prinft
  says 'did you mean `string.printf`?'
}

test_names_as_people_guess_them() {
  expect 0 eoc doc --edition 0.62 map.with
  shows 'map.ctor.with key value'
  expect 0 eoc doc --edition 0.62 sort
  shows '  eoc.sorted-by list key'
  expect 0 eoc doc --edition 0.62 accept
  shows '  socket.listen scope'
  expect 0 eoc doc T
  shows 'A terminated computation'
}

test_own_objects() {
  write shapes/frame.eo '# A rectangle.' '#' "#   frame 3 4$(printf '\033')" '' '+package shapes' '' \
    '[width height] > frame' '  # Its sides, added. Twice.' '  width.plus height > sum' '  1 >> private' \
    '  broken ((' '  true ++> works'
  expect 0 eoc doc --edition 0.62 frame
  prints "$(printf '%s\n' 'shapes.frame width height' '' '  A rectangle.' '' '    frame 3 4 ' '' \
    '  In shapes/frame.eo:7.' '' 'Attributes:' '  sum' '      Its sides, added.')"
  expect 0 eoc doc shapes
  shows '  frame width height'
}

test_the_edition_is_that_of_the_sources() {
  write_printer app.eo app '"a"'
  expect 0 eoc doc stdout
  shows 'org.eolang.io.stdout'
}

test_a_moved_prefix_has_its_own_sources() {
  mkdir -p prefix/bin prefix/lib prefix/share empty
  cp "$PREFIX/bin/eoc" prefix/bin
  ln -s "$PREFIX/lib/eoc" prefix/lib
  expect 1 prefix/bin/eoc -C empty doc seq
  says 'is eoc fully installed?'
  ln -s "$PREFIX/share/eoc" prefix/share
  expect 0 prefix/bin/eoc -C empty doc seq
  shows 'seq steps'
}

test_an_overlay_has_its_own_names_and_the_words_of_its_base() {
  expect 0 eoc doc --edition 0.56 tuple
  shows '  prev'
  shows 'A sequence of objects'
  shows '  with x'
  expect 0 eoc doc --edition 0.61 ms.random
  shows 'In the standard library of EO 0.61'
  expect 0 eoc doc --edition 0.59 angle
  shows 'ms.angle value'
}
