# shellcheck shell=sh
# The standard streams and files of edition 0.62, as other processes see them.

# program STEP...: builds ./app, which dataizes the steps in order.
program() {
  write app.eo '+edition 0.62' '' '[args] > app' '  seq * > @'
  printf '    %s\n' "$@" >>app.eo
  expect 0 eoc build app.eo
}

test_both_outputs_keep_their_order() {
  program 'stdout "a"' 'stderr "b"' '(console.write "c").write "d"' \
    'posix "write" (* posix.stderr "e" 1)' 'stdout "f"' 'stderr "g"'
  expect 0 sh -c './app 2>&1 | cat'
  prints abcdefg
  expect 0 ./app
  prints acdf
  says beg
  expect 1 sh -c './app 2>&-'
}

test_lost_output_is_no_refusal() {
  program 'stdout "lost"' 'recovered (file "made").touched true'
  expect 1 sh -c './app >&-'
  says 'cannot write to the standard output'
  check test ! -e made
}

test_readers_share_the_input() {
  program 'stdout stdin.next-line' 'stdout "|"' '(input console).copied console'
  printf 'one\r\ntwo\n\nlast' >input
  expect 0 sh -c 'cat input | ./app'
  prints "$(printf 'one|two\n\nlast')"
}

test_fallbacks_may_stay_empty() {
  program '(file "a").open "w" (f.write (getenv "HOME") > [f])' '(file "a").size' \
    '(file "a").is-directory' '(socket "127.0.0.1" 0).listen (s.local-port > [s])'
  expect 0 eoc check app.eo
}
