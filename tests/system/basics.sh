# shellcheck shell=sh
# The package `eoc`, where it needs a whole process. Its other tests are in its files.

test_exit() {
  write app.eo '[args] > app' '  (file (mktemp.tmpfile.path)).open "w" scope > @' '  [s] > scope' \
    '    seq (* (stdout "last words") (recovered (eoc.exit (args.at 0).as-number) 1) (stdout "!")) > @'
  mkdir tmp
  for edition in 0.63 0.62; do
    expect 0 eoc build -O0 --edition $edition app.eo
    for code in 0 3; do
      expect $code env TMPDIR="$PWD/tmp" ./app $code
      prints 'last words'
      check [ ! -s "$SCRATCH/stderr" ]
      check [ -z "$(ls tmp)" ]
    done
  done
  expect 1 ./app 256
  says 'from 0 to 255'
  [ -c /dev/full ] || skip 'there is no /dev/full'
  expect 1 sh -c './app 0 >/dev/full'
  says 'cannot write to the standard output'
}

test_exit_spares_a_host() {
  write quit.eo '[] > quit' '  eoc.exit 3 > @'
  write main.c '#include <stdio.h>' '#include "guest.h"' 'int main(void) {' \
    '  Eo *eo = eo_open(&eo_library_guest);' '  double number;' \
    '  for (int i = 0; i < 2; i++)' \
    '    if (eo_to_number(eo, guest_quit(eo), &number) == EO_INTERRUPTED) puts(eo_message(eo));' \
    '  eo_close(eo);' '}'
  expect 0 eoc build -O0 --lib quit.eo -o libguest.a
  write_tool compile
  # shellcheck disable=SC2086 # a list of words
  expect 0 ./compile ${CFLAGS:-} -I "$PREFIX/include/eoc" main.c libguest.a -L "$PREFIX/lib" \
    -leo-0.62 -leo -lm -pthread -o main
  expect 0 ./main
  prints "$(printf 'the program exits with status 3\nthe program exits with status 3')"
}

test_lines_in_constant_memory() {
  write app.eo '[args] > app' '  stdout ("%d %d".printf (* last.empty last.seen.size)) > @' \
    '  eoc.input-lines.reduced (tally 0 (set *)) step > last' '  [empty seen] > tally' \
    '  [t line] > step' '    tally ((line.eq "").if (t.empty.plus 1) t.empty) (t.seen.with line) > @'
  { printf '\357\273\277' && yes "$(printf 'a\r\n\r')" | head -n 40000; } >input
  for level in -O0 -O2; do
    expect 0 eoc build --edition 0.62 $level app.eo
    expect 0 env EO_HEAP_MB=8 ./app <input
    prints '20000 2'
  done
}

prints_in_a_small_heap() {
  for level in -O0 -O2; do
    expect 0 eoc build --edition 0.62 $level app.eo
    expect 0 env EO_HEAP_MB=6 ./app <input
    prints "$1"
  done
}

test_a_fold_lets_go_of_keys_values_and_earlier_states() {
  write app.eo '[args] > app' \
    '  stdout ("%d %d %d".printf (* last.n (last.sums.found "a").get.n (last.all.at 0).age)) > @' \
    '  eoc.input-lines.reduced (state 0 (map *) (* (person "x" 7))) step > last' \
    '  [n sums all] > state' '    state (n.plus 1) sums all > next' \
    '  [name age] > person' '    name > @' \
    '  [n] > count' '    [k] > with' '      count sum > @' '      n.plus k > sum' \
    '  [s line] > step' '    (s.n.lt 30000).if s.next (state s.n grown s.all) > @' \
    '    (s.sums.with "b" 0).has "b" > probe' \
    '    probe.if (s.sums.with key (((s.sums.found key).get zero).with 2)) T > grown' \
    '    count 0 > [why] > zero' \
    '    [] > key' '      line > @'
  yes a | head -n 60000 >input
  prints_in_a_small_heap '30000 60000 7'
}

test_a_fold_runs_no_decoratee_of_a_state_that_is_read() {
  write app.eo '[args] > app' '  eoc.input-lines.reduced (tally 0 (* 0)) step > @' \
    '  [n row] > tally' '    stdout ("%d %d;".printf (* n row.head)) > @' \
    '  [s line] > step' '    tally (s.n.plus 1) (s.row.mapped (x.plus 2 > [x])) > @'
  seq 30000 >input
  prints_in_a_small_heap '30000 60000;'
}

test_the_users_objects_win() {
  write app.eo '[args] > app' '  stdout (eoc.sorted (eoc.sorted-with (* "a") T)) > @'
  write eoc/sorted.eo '+package eoc' '' '[list] > sorted' '  "mine ".concat (list.at 0) > @'
  expect 0 eoc run -O0 app.eo
  prints 'mine a'
  expect 0 eoc check app.eo eoc/sorted.eo
  rm -r eoc
  write eoc.eo '[] > eoc' '  "whole" > [list] > sorted'
  expect 0 eoc run -O0 app.eo
  prints whole
}

test_a_bare_name_suggests_the_alias() {
  write app.eo '[args] > app' '  exit (sorted args).length > @'
  expect 1 eoc check --edition 0.62 app.eo
  says '+alias eoc.exit'
  says '+alias eoc.sorted'
}
