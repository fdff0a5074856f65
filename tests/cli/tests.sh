# shellcheck shell=sh
# `eoc test`.

# write_suite FILE NAME [TEST EXPRESSION]...
write_suite() {
  suite=$1
  write "$suite" '# Has tests.' "[x] > $2" '  42 > answer'
  shift 2
  while [ $# -gt 0 ]; do
    printf '\n  # A test.\n  [] +> %s\n    %s > @\n' "$1" "$2" >>"$suite"
    shift 2
  done
}

ends_with() { [ "$(tail -n 1 "$SCRATCH/stdout")" = "$1" ] || fail "the last line is not: $1"; }

test_passes() {
  write_suite one.eo one sees-parent 'answer.eq 42' throws-on-error 'error "no"' throws-on-void x \
    throws-on-no-boolean 7
  write_suite sub/two.eo two prints 'QQ.io.stdout "noise"'
  expect 0 eoc test
  prints '5 passed, 0 failed'
}

test_warns_of_a_test_that_cannot_fail() {
  write_suite a.eo a throws-on-error 'error "no"' throws-on-no-boolean 7
  write b.eo '# Has tests.' '' '[] > b' '' '  T.eq 1 --> real' '' '  "" --> empty'
  write c.eo '+junit' '' '[] > throws-nothing' '  2.5 > @'
  expect 0 eoc test -O0 a.eo
  says 'a.eo:10:3: warning: '
  says 'throws-on-no-boolean` raised no error'
  says 'its result, 7, is not a boolean'
  [ "$(grep -c warning: "$SCRATCH/stderr")" = 1 ] || fail 'a real error has a warning'
  ends_with '2 passed, 0 failed'
  expect 0 eoc test -O0 --edition 0.62 b.eo
  says 'b.empty` raised no error'
  expect 0 eoc test -O0 --edition 0.28 c.eo
  says 'c.eo:3:1: warning:'
}

test_failures_have_places() {
  write_suite a.eo a wrong false raises 'error "boom"' throws-not true number 7 text '"hi"' fine true
  expect 1 eoc test -O0 a.eo
  shows 'a.eo:6:3: a.wrong failed'
  shows 'expected true, got false'
  shows 'a.eo:11:5: error: boom'
  shows 'expected a failure, got true'
  shows 'expected true, got 7'
  shows 'expected true, got 68-69'
  ends_with '1 passed, 5 failed'
}

test_crash_and_timeout_fail_alone() {
  write crash.eo '+atom crash bool crash()' '' '# Dies.' '[] > crash ?'
  write crash.c '#include <stdbool.h>' '#include <signal.h>' \
    'bool crash(void *eo) { (void)eo; return raise(SIGKILL); }'
  write_suite a.eo a throws-or-crashes Q.crash throws-or-spins Q.spin fine true
  write spin.eo '# Never ends.' '[] > spin' '  Q.spin > @'
  expect 1 eoc test --timeout 2 . crash.c
  shows 'crashed: Killed'
  shows 'timed out after 2 s'
  ends_with '1 passed, 2 failed'
}

test_filter_and_no_test() {
  write_suite a.eo a first true second false third true
  expect 0 eoc test --filter a.fir --filter=third
  prints '2 passed, 0 failed'
  expect 1 eoc test --filter fourth
  says 'no test matches'
  write_suite a.eo a
  expect 1 eoc test
  says 'found no test'
  ends_with '0 passed, 0 failed'
  expect 2 eoc test --timeout soon
  expect 1 eoc test --junit other.eo
  says 'the name of a source file'
}

test_executable() {
  write_suite a.eo a prints 'QQ.io.stdout "hi"' wrong false
  expect 0 eoc test -o tests
  expect 0 ./tests a.prints
  prints hi
  expect 1 ./tests a.wrong
  expect 1 ./tests a.absent
}

test_junit() {
  write_suite a.eo a fine 'QQ.io.stdout 3C-00-FF-26' raises 'error "<a & \"b\">"'
  expect 1 eoc test --junit out/report.xml
  expect 0 xmllint --xpath 'concat(/*/@tests, " ", /*/@failures, " ", //testcase[failure]/@line,
    " ", //failure/@message, " ", string-length(//system-out))' out/report.xml
  prints '2 1 10 <a & "b"> 4'
}

test_nested_and_referred() {
  write_suite lib/used.eo used not-run false
  write a.eo '# Outer.' '[] > a' '  Q.used.answer > n' '  # Inner.' '  [y] > inner' \
    '    # A test.' '    [] +> sees-outer' '      n.eq 42 > @'
  expect 0 eoc test -v -I lib a.eo
  shows 'a.inner.sees-outer passed'
  ends_with '1 passed, 0 failed'
}

test_builds_leave_tests_out() {
  write_suite a.eo a secret-test '"secret".eq Q.missing'
  expect 0 eoc build --emit-c c a.eo
  expect 1 grep -r secret c
}
