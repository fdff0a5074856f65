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

# is_in EDITION FILE
is_in() {
  expect 0 eoc xmir "$2"
  shows "version=\"$1\""
}

test_releases() {
  write app.eo '[] > app'
  for pair in 0.25:0.28 0.49.4:0.56 0.57.2:0.56 0.57:0.58 0.59:0.59 0.61.0:0.59 0.61:0.61 0.70.1:0.63; do
    expect 0 eoc xmir app.eo --edition "${pair%:*}"
    shows "version=\"${pair#*:}\""
  done
  expect 0 eoc xmir app.eo --parser 0.52.0
  shows 'version="0.56"'
  expect 2 eoc xmir app.eo --edition 0.48.2
  says 'give a release from 0.49 on'
  write app.eo '+edition 0.59.9' '' '[] > app'
  is_in 0.59 app.eo
}

test_evidence() {
  write plain.eo '[] > plain' '  (* 1 2).head > @'
  is_in 0.58 plain.eo
  write runtime.eo '+rt node other:0.62.0' '+rt jvm org.eolang:eo-runtime:0.52.0' '' '[] > runtime'
  is_in 0.56 runtime.eo
  cp "$SCRATCH/stdout" runtime.xmir
  is_in 0.56 runtime.xmir
  write attribute.eo '[] > attribute' '  (* 1 2).prev.value > @'
  is_in 0.56 attribute.eo
  write spread.eo '[] > spread' '  QQ.txt.sprintf "%d" 3 > @'
  is_in 0.28 spread.eo
  write two.eo '"a" > a' '' '[] > two' '  QQ.txt.sprintf "%s" a > @'
  is_in 0.28 two.eo
  write tuple.eo '"a" > a' '' '[] > whole' '  QQ.txt.sprintf "%s" (* a) > @'
  is_in 0.56 tuple.eo
  write array.eo '1 > a' '' '[] > whole' '  QQ.txt.sprintf "%s" (* a.as-float) > @'
  is_in 0.28 array.eo
  write element.eo '[] > element' '  QQ.txt.sprintf "%d" ((* 1 2).at 1) > @'
  is_in 0.28 element.eo
  write names.eo '[] > names' '  Q.tt.joined "" * > @'
  is_in 0.61 names.eo
  write former.eo '+alias org.eolang.tt.joined' '' '[] > former' '  joined (QQ.tt.at "a" 0) * > @'
  is_in 0.59 former.eo
  write number/twice.eo '+package number' '' '[] > twice' '  ^.times 2 > @'
  write member.eo '[] > member' '  4.twice > @'
  is_in 0.63 member.eo
}

test_suites_of_tests() {
  write old.eo '+tests' '' '[] > adds' '  (2.plus 2).eq 4 > @' '' '[] > throws-it' '  error "a" > @'
  expect 0 eoc test -O0 old.eo
  shows '2 passed, 0 failed'
  write helper.eo '4 > helper'
  write uses.eo '+tests' '' '[] > one' '  Q.helper.eq 4 > @' '' '[] > two' '  true > @'
  expect 0 eoc xmir uses.eo
  mv "$SCRATCH/stdout" published.xmir
  expect 0 eoc test -O0 published.xmir
  shows '2 passed, 0 failed'
}

test_mistakes_stay_in_their_edition() {
  write app.eo '[] > app' '  stdout ("%f".printf (* 3.14159265358979323846)) > @'
  expect 1 eoc build app.eo
  says 'app.eo:2:26: error: a number cannot hold all these digits'
  never_says 'unknown name'
  write app.eo '[] > app' '  Q.io.stdout (Q.tt.sprintt "a" *) > @' '  Q.fs.dir > d'
  expect 1 eoc build app.eo
  says 'did you mean `tt.sprintf`?'
  says_times 1 error:
  write app.eo '[] > app' '  stdout (QQ.txt.sprintf "a" *) > @'
  expect 1 eoc build app.eo
  says 'add `+alias org.eolang.io.stdout`'
  never_says 0.62
  write app.eo '[] > app' '  io.stdot (tt.sprintf "a" *) > @'
  expect 1 eoc build app.eo
  says 'did you mean `io.stdout`?'
  write app.eo '[] > app' '  stdout ("%d".printf (* (error "no"))) > @'
  expect 1 eoc build app.eo
  says '`error` is `T` in EO 0.62'
  never_says alias
  write app.eo '[] > app' '  (* 1 2).reduced 0 (a.plsu b > [a b]) > @'
  expect 1 eoc check app.eo
  says 'did you mean `plus`?'
  write app.eo '+tests' '' '[] > a' '  true > @' '' '[] > b' '  QQ.txt.sprinf "" * > @'
  expect 1 eoc check app.eo
  says 'did you mean `org.eolang.txt.sprintf`?'
}

test_mix() {
  write app.eo '[args] > app' '  QQ.io.stdout ("%d".printf (* 42)) > @'
  expect 1 eoc check app.eo
  says 'app.eo:2:21: warning: this program mixes two editions: this is EO 0.62'
  says 'app.eo:2:3: note: and this is EO 0.58'
}

test_releases_that_are_not_compiled() {
  write app.eo '[args...] > app' '  (3.add 4).less 2 > @' '  QQ.gray.cage > c'
  expect 1 eoc build app.eo
  says 'is written for a release of EO before 0.23'
  says_times 1 error:
  write app.eo '+rt jvm org.eolang:eo-runtime:0.36.0' '' '[] > app' '  int 1 > @' '  malloc > m'
  expect 1 eoc build app.eo
  says 'app.eo:1:31: error: this program is written for a release of EO from 0.29 to 0.48'
  says_times 1 error:
  write app.eo '[] > app' '  memory 0 > m' '  TRUE.while > @' '    [i] >>' '      m > @'
  expect 1 eoc build app.eo
  says 'from 0.29 to 0.48'
  write app.eo '[args] > app' '  seq > @' '    *' '      QQ.io.stdout "hi"' '      TRUE'
  expect 1 eoc check app.eo
  says 'from 0.29 to 0.48'
  write app.eo '[args...] > app' '  QQ.txt.regex "/a/" > @'
  expect 1 eoc check app.eo
  never_says 0.29
}

test_dataize_finds_a_file_of_another_name() {
  write main.eo '+alias word' '' '[] > app' '  stdout word > @'
  write other.eo '"found" > word'
  expect 0 eoc dataize -O0 app
  prints found
  write main.eo '[] > app' '  stdot "hi" > @'
  write other.eo '[] > broken )'
  expect 1 eoc dataize -O0 app
  says 'main.eo:2:3: error: unknown name `stdot`'
}
