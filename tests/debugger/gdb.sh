# shellcheck shell=sh disable=SC2016 # `$` is gdb's

prepare() {
  ! is_sanitized || skip "the sanitizers do not work under ptrace"
  cp -R "$PROJECT/tests/debugger/project/." .
}

# The debugging information of libc is not needed, and takes most of the time to read.
quick_gdb() { gdb -nx -batch -iex 'set debug-file-directory' -iex 'set charset UTF-8' "$@" 2>&1; }

expect_gdb() {
  status=0
  quick_gdb "$@" >"$SCRATCH/stdout" || status=$?
  ! grep -a -q 'ptrace: \|Could not trace' "$SCRATCH/stdout" || skip "ptrace is refused"
  [ "$status" = 0 ] || fail "gdb exits with $status"
}

# debug PROGRAM COMMAND...
debug() {
  program=$1
  shift
  write commands "$@"
  expect_gdb -x "$PREFIX/share/gdb/auto-load/eoc.py" -x commands "$program"
}

lacks() { ! grep -a -q -F -e "$1" "$SCRATCH/stdout" || fail "the output has: $1"; }
shows_line() { grep -a -q -x -F -e "$1" "$SCRATCH/stdout" || fail "no line is: $1"; }

# With a breakpoint on every line of code, the stops are exactly the lines that are evaluated.
stops_on_each_line() {
  prepare
  expect 0 env CC="$1" eoc build -g app.eo
  debug ./app "$(grep -n '^[ []' app.eo shapes/square.eo number/doubled.eo |
    sed -E 's|^(([a-z]*/)?(.)[^:]*):([0-9]+):.*|dprintf \1:\4,"at \3\4\\n"|')" run
  shows '6 12 16 42'
  stops=$(sed -n 's/^at a\{0,1\}//p' "$SCRATCH/stdout" | xargs)
  call='22 23 24 26 27 28' turn='29 30 31 32 33 34'
  check test "$stops" = "2 3 4 5 6 7 $call $call 22 23 24 25 8 18 16 19 21 20 \
9 10 s4 s5 s6 s7 11 d4 d5 d4 d6 12 13 14 $turn $turn $turn 29 30 31 35 34 34 15"
}

test_lines_with_clang() { stops_on_each_line clang; }

test_lines_and_frames_with_gcc() {
  stops_on_each_line gcc
  debug ./app 'break app.eo:25' run backtrace 'eo n' 'eo five' 'print $eo("n") + 1' eo-step \
    'break app.eo:30 if $eo("i") == 2' continue
  shows '#0  app.factorial[n = 1] ()'
  check test "$(sed -n 's/^#.*app.eo://p' "$SCRATCH/stdout" | xargs)" = '25 23 26 26 5 4 3'
  shows_line 1
  shows_line '<unevaluated>'
  shows_line '$1 = 2'
  shows 'app[args = (*)] at'
  shows 'self=app.count[i = 2,'
}

test_values() {
  prepare
  expect 0 eoc build -g values.eo
  debug ./values 'break values.eo:13' run 'print self' 'eo ring' 'eo items.2' 'eo point.x' \
    'eo long' 'eo lazy' 'print (EoValue)12' 'set print elements 3' 'eo text' continue
  lacks declined
  shows 'number = -2.5, text = "héllo\n", raw = CA-FE, yes = true,'
  shows 'items = (* 1 "two" (* false) <unevaluated values.eo:18>),'
  shows 'point = values.pair[x = 3, y = ?], failed = <terminated: "no luck">, lazy = <unevaluated>,'
  shows 'long = (* 0 1 2 3 4 5 6 7 8 9 ... (100000 elements)), hidden = <unevaluated>,'
  shows_line 'values.node[itself = <cycle>, size = 1]'
  shows_line '(* false)'
  shows_line 3
  shows ' 198 ... (100000 elements))'
  shows_line '<unevaluated>'
  shows '<no EO value at 0xc>'
  shows_line '"hé"... (7 bytes)'
  shows 'exited normally'
  lacks forced
}

test_maps() {
  prepare
  write maps.eo '+edition 0.62' '' '[] > maps' '  seq * > @' '    ages.size' '    stdout "x"' \
    '  ((((map *).with "a" 1).with "b" 2).with "a" 3).without "b" > ages'
  expect 0 eoc build -g maps.eo
  debug ./maps 'break maps.eo:6' run 'eo ages'
  shows 'table = {"a": 3}'
}

test_tests_and_run() {
  prepare
  write twice.eo '# Twice a number.' '[x] > twice' '  x.times 2 > @' '  eq. ++> doubles' \
    '    twice 21' '    42'
  expect 0 eoc test -g -o tests twice.eo
  debug ./tests 'break twice.eo:3' 'break twice.eo:6' 'run twice.doubles' 'eo x' continue
  shows_line 21
  shows 'Breakpoint 2, '
  debug "$PREFIX/bin/eoc" 'set breakpoint pending on' 'break tree.eo:11' 'run run -g tree.eo' 'eo'
  shows 'tree.weight[top = '
}

test_optimized() {
  prepare
  expect 0 eoc build -g -O2 tree.eo
  debug ./tree 'break tree.eo:11' run continue continue backtrace
  shows '#0  eo__tree__weight_S'
  shows 'tree.node[depth = 0, left = <unevaluated tree.eo:8>,'
  shows 'tree.eo:13'
  lacks 'no EO value'
}

# The printer loads by itself where eoc and gdb have one prefix, and needs no setting.
test_auto_load() {
  prepare
  mkdir -p usr/bin usr/share/gdb
  cp "$PREFIX/bin/eoc" usr/bin
  cp -R "$PREFIX/share/gdb/auto-load" usr/share/gdb
  ln -s "$PREFIX/lib" "$PREFIX/include" usr
  ln -s "$(quick_gdb -ex 'python print(gdb.PYTHONDIR)')" usr/share/gdb/python
  expect 0 usr/bin/eoc build -g values.eo
  expect_gdb --data-directory="$PWD/usr/share/gdb" -ex 'break values.eo:13' -ex run \
    -ex 'eo raw' ./values
  shows_line CA-FE
  lacks declined
}
