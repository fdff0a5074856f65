# shellcheck shell=sh

test_a_new_project_works() {
  expect 0 eoc new 'my app'
  shows "cd 'my app'"
  cd 'my app' || exit
  expect 0 eoc run -O0 -- Ann
  prints 'Hello, Ann!'
  expect 0 eoc test -O0
  prints '1 passed, 0 failed'
  expect 0 eoc build -O0
  check [ -x main ]
  expect 0 eoc format
  expect 0 eoc check
}

test_nothing_is_replaced() {
  write greeting.eo 'mine'
  expect 1 eoc new .
  says 'greeting.eo: error: this file exists already'
  check [ "$(ls -A)" = greeting.eo ]
  check [ "$(cat greeting.eo)" = mine ]
  expect 1 eoc new greeting.eo/inner
  says 'cannot create the folder'
  expect 2 eoc new
}

test_run_needs_a_source() {
  expect 2 eoc run
  says 'give an EO file'
}
