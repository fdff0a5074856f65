# shellcheck shell=sh
# What the optimizer makes of programs; tests/programs/0.58/optimizer checks that it keeps their meaning.

# write_numeric EXPRESSION LINE...: app.eo prints a number; `size` is its argument.
write_numeric() {
  expression=$1
  shift
  write app.eo '[args] > app' \
    "  QQ.io.stdout (QQ.txt.sprintf \"%d\" (* ($expression))) > @" \
    '  (QQ.txt.text (args.at 0)).as-number > given!' \
    '  given.as-number > size' "$@"
}

test_recursion_on_numbers_takes_doubles() {
  write_numeric 'fib size' '  [n] > fib' \
    '    (n.lt 2).if n ((fib (n.minus 1)).plus (fib (n.minus 2))) > @'
  expect 0 eoc build app.eo --emit-c c
  check grep -q 'double eo__app__fib_S[0-9]*(Eo \*, double);' c/app.c
  expect 1 grep -q 'EoForm eo__app__fib' c/app.c
}

test_loops_run_in_a_small_heap() {
  write_numeric '(even size 0).plus (turn (tally 0 0) 0).sum' \
    '  [n sum] > even' '    (n.eq 0).if sum (odd (n.minus 1) (sum.plus (digits n))) > @' \
    '  [n sum] > odd' '    (n.eq 0).if sum (even (n.minus 1) (sum.plus 1)) > @' \
    '  [n] > digits' '    (QQ.txt.sprintf "%d" (* n)).length > @' \
    '  [sum unused] > tally' '    tally (sum.plus x) (unused.plus 1) > [x] > add' \
    '  [state i] > turn' '    (i.eq size).if state (turn (state.add 2) (i.plus 1)) > @'
  expect 0 eoc build app.eo
  expect 0 env EO_HEAP_MB=8 EO_STACK_MB=1 ./app 1000000
  prints 5444451
}

test_general_tail_calls_run_in_a_small_heap() {
  write_numeric 'down size' '  [n] > down' '    (n.eq 0).if 7 (down (n.minus 1)) > @'
  expect 0 eoc build -O0 app.eo
  expect 0 env EO_HEAP_MB=16 EO_STACK_MB=1 ./app 1000000
  prints 7
}

test_deep_recursion_works_and_endless_recursion_fails() {
  write_numeric 'depth size' '  [n] > depth' '    (n.eq 0).if 0 (1.plus (depth (n.minus 1))) > @'
  depth=1000000
  ! is_sanitized || depth=100000 # its frames are larger
  for level in -O0 -O1 -O2; do
    expect 0 eoc build "$level" app.eo
    expect 0 ./app "$depth"
    prints "$depth"
    expect 1 env EO_STACK_MB=8 ./app -1
    says 'error: stack overflow'
  done
}

test_explain_names_what_is_allocated() {
  write_numeric 'last (grown size)' '  [first rest] > link' \
    '  [n] > grown' '    (n.eq 0).if (link 0 0) (link n (grown (n.minus 1))) > @' \
    '  [items] > last' '    (items.first.eq 0).if 0 (last items.rest) > @'
  expect 0 eoc build --explain app.eo --emit-c c
  says 'app.eo:7:29: note: app.link is allocated here'
}

test_explain_says_when_nothing_is_left() {
  write_printer app.eo app '"hello"'
  expect 0 eoc build --explain app.eo --emit-c c
  says 'no loop or recursion allocates or suspends'
}

test_specialized_code_draws_no_warning() {
  for name in json sort counter; do
    expect 0 eoc build "$PROJECT/tests/bench/0.58/$name.eo" --emit-c "$name"
    expect 0 cc -std=c11 -Wall -Wextra -Werror -c -I "$PREFIX/include/eoc" "$name"/*.c
  done
}
