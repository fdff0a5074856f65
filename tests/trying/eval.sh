# shellcheck shell=sh
# shellcheck disable=SC2016 # messages have backquotes, and EO has `$`

test_data_is_shown_as_it_is_written() {
  data='0.1 -0 1.0e300 1.5e-9 123456789012 "é\n\"\u0001" true 01-02 2A- -- -3.as-i64 (* 1 (* 2)) *'
  export TMPDIR="$PWD"
  expect 0 eoc eval "* $data (2.plus 3) (1.div 0) (T \"why\")"
  prints "* $data 5 infinity (error \"why\")"
  check [ -z "$(ls -A)" ]
}

test_objects_are_shown_by_name_and_attributes() {
  write point.eo '[x y] > point' '  x.plus y > sum' '  5 >> hidden' '  [] > moved'
  expect 0 eoc eval 'point (point 1) (* (map (* (map.entry 1 "a"))) (x > [x]))'
  shows 'point (point 1:x ?:y):x (* ('
  shows '{1: "a"}'
  shows '([] ?:x)):y'
  shows '  attributes: sum, moved'
}

test_brackets_may_surround_an_entry() {
  expect 0 eoc eval --edition 0.62 '(1.plus (2.times 3))'
  prints 7
}

test_definitions_stay() {
  write input '6 > x' '[n] > down' '  (n.eq 0).if x (down (n.minus 1)) > @' '' '# Again.' '7 > x' \
    'down 300000' '"a"' '.concat' '  "b"' 'stdout "hi\n" > @'
  expect 0 eoc eval --heap 16M <input
  prints "$(printf '%s\n' 7 61-62 '  as a string: "ab"' hi true)"
}

test_errors_have_the_places_that_were_typed() {
  expect 1 eoc eval '1.plus raduis'
  says '<input>:1:8: error: unknown name `raduis`'
  expect 1 eoc eval "$(printf '5 > x\n[] > y\n  x.flor > @\ny\nx')"
  says '<input>:3:4: warning: `number` has no attribute `flor`'
  says '<input>:3:4: error:'
  never_says eoc-
  prints ''
  expect 1 eoc eval "$(printf '1 > x\n"\351"')"
  says '<input>:2:2: error: byte 0xE9'
  expect 1 eoc eval '+package p'
  expect 2 eoc eval ' '
}

test_the_edition_follows_the_expression() {
  expect 0 eoc eval 'QQ.txt.sprintf "%d" (* 7)'
  prints '"7"'
  expect 0 eoc eval --edition 0.28 -7.div 2
  prints -3
  expect 1 eoc eval --edition 0.62 TRUE
  says 'EO 0.62 has no'
}

test_a_person_goes_on_after_an_error() {
  write typed 'nothing-here' '[x] > twice' '  x.times 2 > @' '' "twice \\" '  21' ''
  expect 0 script -q -e -c 'eoc eval' /dev/null <typed
  shows 'unknown name `nothing-here`'
  shows 'eo> '
  shows '... '
  shows 42
}

test_every_edition_takes_a_definition() {
  for edition in $(eoc --version | sed -n 's/^Editions of EO://p'); do
    expect 0 eoc eval --edition "$edition" '6.plus 1 > x'
  done
  expect 0 eoc eval --edition 0.61 '* (6.plus 1) "a"'
  prints '* 7 "a"'
}
