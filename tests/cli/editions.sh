# How the edition of a program is chosen.
# shellcheck shell=sh disable=SC2016 # messages quote names in backticks

test_detection() {
  write new.eo '[] > new' '  stdout "new\n" > @'
  expect 0 eoc xmir new.eo
  shows 'base="Φ.stdout"'
  cp "$SCRATCH/stdout" new.xmir
  expect 0 eoc run new.xmir
  prints new
  expect 1 eoc build new.eo --edition 0.58
  says '`stdout` is `QQ.io.stdout` in EO 0.58'
}

test_closest() {
  write app.eo '[] > app' '  ? > args' '  stdout (sprintf "a") > @' '  try > other'
  expect 1 eoc build app.eo
  says 'app.eo:3:11: error: unknown name `sprintf`'
  says '`try` is `recovered` in EO 0.62'
  says 'app.eo:4:3: note: this program mixes two editions: this is EO 0.58'
}

test_meta() {
  write app.eo '+edition 0.62' '' '[] > app' '  QQ.io.stdout "a" > @'
  expect 1 eoc build app.eo
  says 'app.eo:4:3: error: `QQ.io.stdout` is `stdout` in EO 0.62'
  expect 1 eoc build app.eo --edition 0.58
  says 'app.eo:1:10: error: this file is in EO 0.62, but the program is in EO 0.58'
  write odd.eo '+edition 1.0' '' '[] > odd'
  expect 1 eoc build odd.eo
  says 'odd.eo:1:10: error: +edition takes a release from 0.49 on'
}

test_fallback_by_name() {
  write app.eo '+edition 0.62' '' '[args] > app' '  [x cant-halve] > half' \
    '    (x.lt 0).if cant-halve (x.div 2) > @' '  half args.length > @'
  expect 0 eoc check app.eo
  sed -i 's/cant-halve/other/g' app.eo
  expect 1 eoc check app.eo
  says '`other`'
}

test_early_entry() {
  write app.eo '[args...] > one' '  QQ.io.stdout "one" > @' '' '[] > two' '  QQ.io.stdout "two" > @'
  expect 0 eoc run -O0 app.eo
  prints two
  expect 0 eoc run -O0 app.eo --main one
  prints one
  expect 0 eoc build --emit-c out app.eo
  check [ -f out/one.c ]
  check [ -f out/two.c ]
}

test_early_mistakes() {
  write app.eo '[args...] > app' '  TRUE.if sqe 1 > @'
  expect 1 eoc build app.eo
  says 'app.eo:2:11: error: unknown name `sqe`'
  never_says 0.58
  expect 1 eoc build app.eo --edition 0.58
  says "app.eo:2:3: error: EO 0.58 has no 'TRUE' and 'FALSE'"
  write bad.eo '[a... b] > bad' '  [] > f /' '  f >>'
  expect 1 eoc build bad.eo --edition 0.28
  says "bad.eo:1:2: error: only the last void can have '...'"
  says "bad.eo:2:10: error: expected a name or '?' after '/'"
  says "bad.eo:3:5: error: EO 0.28 has no '>>'"
  write big.eo '9223372036854775808 > big'
  expect 1 eoc build big.eo --edition 0.28
  says 'big.eo:1:1: error: an int has only 64 bits'
}

test_early_suites() {
  write a.eo '+junit' '' '[] > same' '  TRUE > @' '' '[] > throws-it' '  1.div 0 > @'
  write b.eo '+junit' '' '[] > same' '  "wanted 1\ngot 2" > @'
  expect 1 eoc test -O0 a.eo b.eo
  shows 'b.eo:3:1: b.same failed'
  shows 'wanted 1'
  shows '2 passed, 1 failed'
}
