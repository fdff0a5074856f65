# shellcheck shell=sh
# The programs in examples/.

example() { expect 0 eoc build "$PROJECT/examples/$1.eo" -o "$1"; }

test_word_count() {
  example word-count
  printf 'The cat  saw\n\n\tthe other Cat\r\nмяу' >input
  expect 0 ./word-count <input
  prints '7 words, 5 different'
  expect 0 ./word-count </dev/null
  prints '0 words, 0 different'
}

test_echo() {
  example echo-server
  example echo-client
  mkfifo log
  timeout 60 ./echo-server 0 2 >log &
  server=$!
  trap 'kill "$server" 2>/dev/null || :; rm -rf "$SCRATCH"' EXIT
  exec 3<log
  read -r greeting <&3 # it comes only if the server flushes before it waits
  port=${greeting##* }
  expect 0 ./echo-client "$port" 'Привет!'
  prints 'Привет!'
  long=$(seq 10000 | tr '\n' ,)
  expect 0 ./echo-client "$port" "$long"
  prints "$long"
  check wait "$server"
  expect 0 cat <&3
  prints "$(printf 'echoed 13 bytes\nechoed %s bytes' "${#long}")"
}

test_copy_file_there_and_back_in_bounded_memory() {
  example copy-file
  head -c 104857600 /dev/urandom >original
  expect 0 "$PREFIX/tests/bench/measure" runs ./copy-file original there
  prints 'copied 104857600 bytes'
  expect 0 "$PREFIX/tests/bench/measure" runs ./copy-file there back
  check cmp original back
  # A sanitizer keeps freed memory, and much of its own.
  is_sanitized || check [ "$(awk '$2 <= 40' runs | wc -l)" = 2 ]
}

test_copy_file_names_what_is_wrong() {
  example copy-file
  expect 1 ./copy-file absent copy
  says "cannot open \`absent\`: No such file or directory"
  check test ! -e copy
  [ -c /dev/full ] || skip 'there is no /dev/full'
  write original text
  expect 1 ./copy-file original /dev/full
  says "cannot write to \`/dev/full\`: No space left on device"
}

test_find_files() {
  example find-files
  write tree/b.txt four
  write tree/a/c.txt ''
  write tree/a/d.md skipped
  ln -s .. tree/a/loop
  expect 0 ./find-files tree/ '**.txt'
  prints "$(printf '1\t%s/tree/a/c.txt\n5\t%s/tree/b.txt' "$(pwd -P)" "$(pwd -P)")"
}

test_expenses() {
  folder=$PROJECT/examples/expenses
  expect 0 eoc test -O0 "$folder"
  expect 0 eoc build -O0 --edition 0.62 "$folder" -o expenses
  expect 0 ./expenses "$folder/march.csv"
  prints "$(printf '%s\n' 'rent           900.00  83.3%' 'travel          74.25   6.9%' \
    'food            71.55   6.6%' 'books           35.00   3.2%' 'total        1,080.80 100.0%')"
  write bad.csv header '' 2026-03-01,rent,much,
  expect 1 ./expenses bad.csv
  says "bad.csv:3: \`much\` is not an amount"
  expect 1 ./expenses absent.csv
  says 'No such file'
  expect 2 ./expenses
  says usage
}

test_calculator() {
  expect 0 eoc test -O0 "$PROJECT/examples/calculator"
  expect 0 eoc build -O0 --edition 0.62 "$PROJECT/examples/calculator" -o calculator
  write input 'r = 2' '' '3.14 * r * r' '1 +' q 'r = r / -(3 + 1)' r
  expect 1 ./calculator <input
  prints "$(printf '12.56\n-0.5')"
  says 'expected a number or a name, found the end'
  says "\`q\` has no value"
}

# In the library's comments, an indented `EXPRESSION  =>  RESULT` is an example.
test_library_reference() {
  grep -r -h '^#     .*  =>  ' "$PROJECT/stdlib-eo/0.62" | cut -c 7- >examples
  check [ -s examples ]
  write app.eo '[args] > app' '  seq * > @'
  sed 's/\(.*\)  =>  .*/    stdout ((eoc.shown (\1)).concat "\\n")/' examples >>app.eo
  expect 0 eoc run -O0 --edition 0.62 app.eo
  prints "$(sed 's/.*  =>  //' examples)"
}

test_readme_shows_hello() {
  expect 0 sed -n '/^\$ cat examples\/hello.eo$/,/^\$ /{/^\$ /!p;}' "$PROJECT/README.md"
  prints "$(cat "$PROJECT/examples/hello.eo")"
}
