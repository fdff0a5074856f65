# A build that the system stops leaves the earlier executable and the sources as they were.
# shellcheck shell=sh disable=SC2016 # the inner shell expands

build_then_change() {
  write_printer app.eo app '"one"'
  expect 0 eoc build -O0 app.eo
  write_printer app.eo app '"two"'
  before=$(cksum app app.eo)
}

is_unharmed() {
  check [ "$(cksum app app.eo)" = "$before" ]
  check [ "$(ls)" = "$(printf 'app\napp.eo')" ]
  expect 0 eoc run -O0 app.eo
  prints two
}

# A limit on the size of files fails a write as a full disk does. The sizes stop eoc's own C, and
# then the C compiler's or the linker's output.
test_full_disk() {
  build_then_change
  for blocks in 1 6 24; do
    expect 1 sh -c "ulimit -f $blocks; exec eoc build -O0 app.eo 2>/dev/null"
  done
  expect 1 sh -c "ulimit -f 1; exec eoc build -O0 app.eo --emit-c '$SCRATCH/c'"
  says 'cannot write the file: File too large'
  is_unharmed
}

# Runs a command that the permissions of files hold for, even as root.
unprivileged() {
  [ "$(id -u)" != 0 ] || set -- setpriv --bounding-set -dac_override,-dac_read_search "$@"
  "$@"
}

want_permissions() { unprivileged true 2>/dev/null || skip "root may use any file"; }

test_read_only_folder() {
  want_permissions
  build_then_change
  chmod a-w .
  expect 1 unprivileged eoc build -O0 app.eo
  says 'cannot write the file: Permission denied'
  chmod -R a-w .eoc
  expect 1 unprivileged eoc build -O0 app.eo
  says 'cannot keep intermediate files here: Permission denied'
  chmod -R u+w .
  is_unharmed
}

test_unreadable_file_is_not_replaced() {
  want_permissions
  write_printer app.eo app '"hi"'
  write app.c 'int mine;'
  chmod a-r app.c
  expect 1 unprivileged eoc build --emit-c . app.eo
  says 'app.c: error: cannot read the file that would be replaced: Permission denied'
  chmod u+r app.c
  check [ "$(cat app.c)" = 'int mine;' ]
}

test_interrupted_link() {
  build_then_change
  write_tool "$SCRATCH/tool" 'case " $* " in *" -c "* | *" -E "*) ;; *) kill -TERM $PPID && exit ;; esac'
  expect 143 env CC="$SCRATCH/tool" eoc build -O0 app.eo
  is_unharmed
}
