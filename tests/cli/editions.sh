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
  says 'these are the errors in EO 0.62'
}

test_meta() {
  write app.eo '+edition 0.62' '' '[] > app' '  QQ.io.stdout "a" > @'
  expect 1 eoc build app.eo
  says 'app.eo:4:3: error: `QQ.io.stdout` is `stdout` in EO 0.62'
  expect 1 eoc build app.eo --edition 0.58
  says 'app.eo:1:10: error: this file is in EO 0.62, but the program is in EO 0.58'
  write odd.eo '+edition 1.0' '' '[] > odd'
  expect 1 eoc build odd.eo
  says 'odd.eo:1:10: error: +edition takes one of 0.58, 0.62'
}
