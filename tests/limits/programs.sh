# A built program that cannot go on says so, optimized or not.
# shellcheck shell=sh disable=SC2016 # messages quote names in backticks

# ends_with MESSAGE LINE...: the lines are the body of the program.
ends_with() {
  message=$1
  shift
  write app.eo '[args] > app' "$@"
  for mode in '' -O0; do
    expect 0 eoc build $mode app.eo
    expect 1 env EO_STACK_MB=8 EO_HEAP_MB=32 timeout 60 ./app
    says "$message"
    [ "$message" = 'out of memory' ] || says app.eo:
    check [ "$(wc -l <"$SCRATCH/stderr")" -le 20 ]
  done
}

test_out_of_stack() {
  ends_with 'stack overflow' '  down args.length > @' '  [n] > down' '    (down (n.plus 1)).plus n > @'
}

test_out_of_heap() {
  ends_with 'out of memory' '  grow args > @' '  [items] > grow' \
    '    (items.length.lt 0).if (items.at 0) (grow (items.with items)) > @'
}

test_pattern_that_backtracks_past_the_heap() {
  ends_with 'out of memory' \
    '  (QQ.txt.regex "/(a|b)*c?/").compiled.matches ((QQ.txt.text "a").repeated 1000000) > @'
}

test_attribute_that_is_itself() { ends_with 'stack overflow' '  a > @' '  b > a' '  a > b'; }

test_attribute_that_needs_itself() { ends_with 'stack overflow' '  a > @' '  a.plus 1 > a'; }

test_constant_that_needs_itself() { ends_with 'stack overflow' '  a > @' '  a > a!'; }

test_object_that_decorates_itself() { ends_with 'decorates itself' '  $ > @'; }

test_objects_that_decorate_each_other() {
  ends_with 'decorates itself' '  one.size > @' '  link two > one' '  link one > two' \
    '  [origin] > link' '    origin > @'
}

test_child_that_decorates_its_parent() {
  ends_with 'decorates itself' '  child > @' '  [] > child' '    ^ > @'
}

test_locale_and_time_zone() {
  write_printer app.eo app \
    'QQ.txt.sprintf "%,.2f %s" (* 1234.5 (QQ.txt.text "i").up-cased)'
  expect 0 eoc build app.eo --emit-c plain
  mkdir locales
  localedef -i tr_TR -f ISO-8859-9 locales/tr_TR 2>/dev/null || skip "no sources of locales"
  export LOCPATH="$PWD/locales" LC_ALL=tr_TR TZ=Pacific/Chatham
  expect 0 eoc build app.eo --emit-c turkish
  check diff -r plain turkish
  expect 0 eoc run app.eo
  prints '1,234.50 I'
}
