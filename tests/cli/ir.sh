# shellcheck shell=sh
# `eoc ir`, and the variables that debug the optimizer. tests/passes has what each pass does.

SQUARES=$PROJECT/tests/passes/programs/squares.eo

# passes LEVEL
passes() { eoc ir --list-passes "$1" | cut -d ' ' -f 1; }

test_lists_the_passes_of_a_level() {
  check [ "$(passes -O2 | head -n 1)" = lower ]
  check [ -z "$(passes -O2 | sort | uniq -d)" ]
  expect 0 passes -O2
  shows inline
  expect 0 passes -O1
  shows loops
  check [ -z "$(grep inline "$SCRATCH/stdout")" ]
}

test_every_pass_has_a_case() {
  for pass in $(passes -O2); do check [ -s "$PROJECT/tests/passes/cases/$pass.expect" ]; done
}

test_stops_after_a_pass_and_writes_no_file() {
  expect 0 eoc ir "$SQUARES" --after lower
  shows ' = delay '
  expect 0 eoc ir "$SQUARES"
  shows ': loop'
  prints "$(eoc ir "$SQUARES" --after "$(passes -O2 | tail -n 1)")"
  check [ -z "$(ls -A)" ]
}

test_refuses_what_it_cannot_list() {
  expect 2 eoc ir "$SQUARES" --after inlin
  says "unknown pass \`inlin\`; did you mean \`inline\`?"
  expect 2 eoc ir "$SQUARES" -O1 --after inline
  says 'unknown pass'
  expect 2 eoc ir "$SQUARES" -O0
  says '-O0 has no IR'
  expect 2 eoc ir
  says 'give a file'
  write_printer app.eo app nowhere
  expect 1 eoc ir app.eo
  prints ''
}

test_skips_passes_by_their_whole_names() {
  expect 0 env EOC_SKIP="$(passes -O2 | paste -s -d , -)" eoc ir "$SQUARES"
  prints "$(eoc ir "$SQUARES" --after lower)"
  expect 0 env EOC_SKIP=poll,pollsters eoc ir "$SQUARES"
  prints "$(eoc ir "$SQUARES")"
}

test_verifying_changes_nothing() {
  expect 0 env -u EOC_VERIFY eoc ir "$SQUARES"
  prints "$(EOC_VERIFY=1 eoc ir "$SQUARES")"
}
