# A built program that cannot go on says so, optimized or not.
# shellcheck shell=sh disable=SC2016 # messages quote names in backticks

# ends_with MESSAGE LINE...: the lines are the body of the program.
ends_with() {
  message=$1
  shift
  write app.eo '[args] > app' "$@"
  for mode in -O0 -O1 -O2; do
    expect 0 eoc build $mode app.eo
    expect 1 env EO_STACK_MB="${stack_mb:-8}" EO_HEAP_MB=32 timeout 60 ./app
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
    '    (items.length.eq 0.5).if (items.at 0) (grow (items.with items)) > @'
}

test_pattern_that_backtracks_past_the_heap() {
  ends_with 'out of memory' \
    '  (QQ.txt.regex "/(a|b)*c?/").compiled.matches ((QQ.txt.text "a").repeated 1000000) > @'
}

test_pattern_compiled_at_the_end_of_the_stack() {
  nest=$(printf '%0240d' 0) stack_mb=1
  ends_with 'stack overflow' '  down args.length > @' '  [n] > down' \
    "    QQ.txt.sprintf \"/$(echo "$nest" | tr 0 '(')%d$(echo "$nest" | tr 0 ')')/\" (* n) > source" \
    '    ((QQ.txt.regex source).compiled.matches "x").if 0 ((down (n.plus 1)).plus n) > @'
}

# Each of the patterns backtracks through 20 MB, and the system grants too little for them all.
test_patterns_keep_no_memory() {
  ! is_sanitized || skip "a sanitizer needs all the address space"
  write app.eo '[args] > app' '  while (i.lt 32 > [i]) search > @' '  [i] > search' \
    '    QQ.txt.regex (QQ.txt.sprintf "/(a|b)*(%d)?/" (* i)) > pattern' \
    '    pattern.compiled.matches ((QQ.txt.text "a").repeated 50000) > @'
  expect 0 eoc build -O0 app.eo
  expect 0 sh -c 'ulimit -v 300000 && EO_STACK_MB=8 exec ./app'
}

test_attribute_that_is_itself() { ends_with 'stack overflow' '  a > @' '  b > a' '  a > b'; }

test_attribute_that_needs_itself() { ends_with 'stack overflow' '  a > @' '  a.plus 1 > a'; }

test_constant_that_needs_itself() { ends_with 'stack overflow' '  a > @' '  a > a!'; }

test_object_that_decorates_itself() { ends_with 'decorates itself' '  $ > @'; }

test_objects_that_decorate_each_other() {
  ends_with 'app.eo:4:' '  one.size > @' '  link two > one' '  link one > two' \
    '  [origin] > link' '    origin > @'
}

test_child_that_decorates_its_parent() {
  ends_with 'decorates itself' '  child > @' '  [] > child' '    ^ > @'
}
