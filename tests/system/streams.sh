# shellcheck shell=sh
# The standard streams, and files as other processes see them.

# program STEP...: builds ./app, which dataizes the steps in order.
program() {
  write app.eo '+alias org.eolang.fs.dir' '+alias org.eolang.fs.file' \
    '+alias org.eolang.io.console' '+alias org.eolang.io.stdin' '+alias org.eolang.io.stdout' \
    '+alias org.eolang.sys.posix' '' '# Steps.' '[args] > app' '  seq * > @'
  printf '    %s\n' "$@" >>app.eo
  expect 0 eoc build app.eo
}

# Runs ./app with its output into a pipe that has no reader.
into_closed_pipe() {
  mkfifo pipe
  # shellcheck disable=SC2094 # a reader is there only for as long as opening needs one
  (exec 3<>pipe 4>pipe 3<&- && ./app >&4)
}

test_output_keeps_its_order() {
  program 'stdout "a"' '(posix "write" (* 1 "b" 1)).code' '(console.write "c").write "d"' \
    '(posix "write" (* 2 "e" 1)).code' 'stdout "f"' \
    '(file "/dev/stdout").open "a" (f.write "g" > [f])' 'stdout "h"'
  expect 0 sh -c './app 2>&1 | cat'
  prints abcdefgh
}

test_output_comes_before_the_error() {
  program 'stdout "before\n"' 'error "broken"' 'stdout "after\n"'
  expect 1 sh -c './app 2>&1'
  check test "$(head -n 1 "$SCRATCH/stdout")" = before
  shows 'error: broken'
  check test "$(grep -c after "$SCRATCH/stdout")" = 0
}

test_a_closed_pipe_fails_the_program() {
  program 'stdout "nobody reads this"'
  expect 1 into_closed_pipe
  says 'cannot write to the standard output: Broken pipe'
}

test_a_closed_pipe_is_caught() {
  program 'try (stdout "x") ((posix "write" (* 2 why why.size)).code > [why]) true'
  expect 0 into_closed_pipe
  says 'Broken pipe'
}

test_a_reader_that_leaves_ends_the_loop() {
  program 'while (true > [i]) (stdout "y\n" > [i])'
  expect 0 sh -c './app | head -n 2'
  prints "$(printf 'y\ny')"
  says 'Broken pipe'
}

test_readers_share_the_input() {
  program 'stdout stdin.next-line' 'stdout (posix "read" (* 0 2)).output' 'stdout "|"' \
    'stdout ((console.read 1).read 2)' 'stdout "|"' 'stdout stdin' 'stdout "|"' \
    'stdout stdin.next-line'
  printf 'one\r\ntwo34x\ry\n\nlast\n' >input
  expect 0 sh -c 'cat input | ./app'
  prints "$(printf 'onetw|34|x\ry\n\nlast|')"
}

test_long_input_is_not_cut() {
  program 'stdout stdin.next-line' 'stdout "\n"' 'stdout (console.read 1000000000000)'
  { seq 20000 | tr '\n' , && echo && seq 20000; } >input
  expect 0 ./app <input
  check cmp input "$SCRATCH/stdout"
}

test_unread_input_is_left_for_the_next() {
  program 'stdin.next-line'
  write input one two
  expect 0 sh -c './app && cat' <input
  prints two
}

test_a_prompt_comes_before_the_wait() {
  program 'stdout "name?\n"' 'stdout stdin.next-line'
  mkfifo questions answers
  timeout 60 ./app >questions <answers &
  exec 3<questions 4>answers
  read -r question <&3
  echo "$question!" >&4
  expect 0 cat <&3
  prints 'name?!'
}

test_unreadable_input_is_an_error() {
  program 'stdin.next-line'
  expect 1 ./app <.
  says 'cannot read the standard input'
}

test_a_file_never_becomes_a_closed_stream() {
  program '(file "kept").open "w" (seq (* (stdout "stray") (f.write "own")) > [f])'
  expect 1 sh -c './app >&-'
  says 'cannot write to the standard output'
  check [ ! -s kept ]
}

test_a_limit_on_file_size_is_an_error() {
  program '(file "large").open "w" (f.write ((QQ.txt.text "x").repeated 9000) > [f])'
  expect 1 sh -c 'ulimit -f 2 && exec ./app'
  says 'File too large'
}

test_a_failing_program_keeps_what_it_wrote() {
  program '(file "kept").open "w" (seq (* (f.write "a") (f.write "b") (error "broken")) > [f])'
  expect 1 ./app
  says broken
  check test "$(cat kept)" = ab
}

# scopes BODY: builds ./app, which dataizes BODY with `f` open on "one" and `g` on its argument.
scopes() {
  write app.eo '+alias org.eolang.fs.file' '+alias org.eolang.io.stdin' \
    '+alias org.eolang.io.stdout' '' '# Two files.' '[args] > app' \
    '  (file "one").open "a" outer > @' '  [f] > outer' \
    '    (file (args.at 0)).open (args.at 1) inner > @' '    [g] > inner' "      seq (* $1) > @"
  expect 0 eoc build app.eo
}

test_files_and_output_keep_their_order() {
  scopes '(f.write "a") (g.write "b") (stdout "c") (f.write "d") (stdout "e") (g.write "f")'
  expect 0 sh -c './app one a >>one'
  check test "$(cat one)" = abcdef
}

test_a_program_sees_its_own_writes() {
  size='(stdout (QQ.txt.sprintf "%d" (* (file "one").size)))'
  scopes "(f.write \"ab\") (stdout (g.read 1)) (f.write \"c\") $size (f.write \"d\") (stdout (g.read 9))"
  expect 0 ./app one r
  prints a3bcd
}

test_files_are_up_to_date_around_a_wait() {
  scopes '(stdout (g.read 1)) (f.write "x") (stdout "\n") stdin.next-line (stdout (g.read 2))'
  printf abc >two
  mkfifo questions answers
  timeout 60 ./app two r >questions <answers &
  exec 3<questions 4>answers
  read -r question <&3
  check test "$question$(cat one)" = ax
  printf ABC >two
  echo >&4
  expect 0 cat <&3
  prints BC
}

test_a_write_that_waited_fails_in_its_own_try() {
  scopes '(try (f.write "x") (stdout "caught" > [why]) true)'
  seq 2000 >one
  expect 0 sh -c 'ulimit -f 2 && exec ./app one r'
  prints caught
}

test_a_later_try_hides_no_lost_write() {
  scopes '(f.write "x") (try (stdout "y") (true > [why]) true)'
  seq 2000 >one
  expect 1 sh -c 'ulimit -f 2 && exec ./app one r'
  says 'File too large'
}

test_pieces_of_any_size_make_the_file() {
  write app.eo '+alias org.eolang.fs.file' '' '# Copies in pieces that grow and start again.' \
    '[args] > app' '  (file "from").open "r" outer > @' '  [f] > outer' \
    '    (file "to").open "w" inner > @' '    [g] > inner' '      copied 1 > @' \
    '      [count] > copied' '        f.read count > piece!' \
    '        (count.gt 70000).if 1 (count.times 1.3) > next' \
    '        (piece.size.eq 0).if true (seq (* (g.write piece) (copied next))) > @'
  expect 0 eoc build app.eo
  seq 200000 >from
  expect 0 ./app
  check cmp from to
}

test_a_link_to_nowhere_is_no_directory() {
  program '(dir (file "link")).made'
  ln -s nowhere link
  expect 1 ./app
  says 'File exists'
}

test_temporary_files_go_with_the_program() {
  program 'stdout QQ.fs.tmpdir.tmpfile' 'error "even after a failure"'
  mkdir temporary
  expect 1 env TMPDIR="$PWD/temporary" ./app
  shows "$PWD/temporary/"
  check rmdir temporary
}

test_deleting_follows_no_link() {
  program '(dir (file "tree")).deleted'
  write kept/file text
  write tree/inner/file text
  ln -s ../kept tree/link
  ln -s nowhere tree/dangling
  expect 0 ./app
  check test ! -e tree
  check test -f kept/file
}

test_moving_crosses_file_systems() {
  program '(file (args.at 0)).moved "here"'
  elsewhere=$(mktemp /dev/shm/eo-XXXXXX) || skip 'there is no /dev/shm'
  trap 'rm -rf "$SCRATCH" "$elsewhere"' EXIT
  seq 50000 | tee expected >"$elsewhere"
  expect 0 ./app "$elsewhere"
  check cmp expected here
  check test ! -e "$elsewhere"
}
