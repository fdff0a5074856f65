# The commands and options of the official eoc.
# shellcheck shell=sh disable=SC2016 # messages quote names in backticks

test_link_then_dataize() {
  write_printer app.eo app 'args.at 0'
  expect 0 eoc --easy link
  expect 0 eoc --easy --alone --verbose dataize app --hello
  prints --hello
  never_says ' -c '
  expect 0 eoc clean
  check [ "$(ls -A)" = app.eo ]
}

test_sources_and_target() {
  write_printer project/src/shop/first.eo first '"1"' '+package shop'
  write_printer project/src/second.eo second '"2"'
  printf '%s\n' '' '  # Holds.' '  [] +> holds' '    true > @' >>project/src/second.eo
  write project/stray.eo 'not EO ['
  write project/out/mine 'kept'
  set -- eoc -C project --sources src --target=out --batch --no-color
  expect 0 "$@" parse
  check grep -q 'name="first"' project/out/.eoc/1-parse/shop/first.xmir
  expect 0 "$@" compile
  expect 0 "$@" link
  expect 0 "$@" --clean dataize shop.first
  prints 1
  check [ ! -e project/out/.eoc/1-parse ]
  expect 0 "$@" test --stack 8M --heap 64M --object second.holds
  shows '1 passed, 0 failed'
  expect 0 "$@" clean
  check [ "$(ls -A project/out)" = mine ]
  check [ ! -e project/.eoc ]
}

test_stack_and_heap() {
  write app.eo '+alias deep' '+alias grow' '' '# Recurses, or else fills the heap.' \
    '[args] > app' '  if. > @' '    args.length.eq 0' '    deep 300000' '    grow "ab" 24'
  set -- --sources . -I "$PROJECT/tests/embed/guest"
  expect 0 eoc dataize "$@" app
  expect 0 eoc dataize "$@" app big
  expect 1 eoc dataize "$@" --stack=1024k app
  says 'stack overflow'
  expect 1 eoc dataize "$@" --heap 4M app big
  says 'out of memory'
}

test_what_means_nothing_here_is_explained() {
  expect 2 eoc --language Java link
  says 'compiles to C, not to Java'
  expect 2 eoc --parser 0.5.0 parse
  says 'give a release from 0.49 on'
  expect 2 eoc dataize --heap lots app
  says '--heap takes a size'
  expect 2 eoc audit
  says 'downloads no packages'
  expect 1 eoc --parser 0.58.2 link
  says 'there is no EO object here'
}
