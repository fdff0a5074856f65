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

test_read_only_folder() {
  build_then_change
  set --
  if [ "$(id -u)" = 0 ]; then
    set -- setpriv --bounding-set -dac_override
    "$@" true 2>/dev/null || skip "root may write anywhere"
  fi
  chmod a-w .
  expect 1 "$@" eoc build -O0 app.eo
  says 'cannot write the file: Permission denied'
  chmod -R a-w .eoc
  expect 1 "$@" eoc build -O0 app.eo
  says 'cannot keep intermediate files here: Permission denied'
  chmod -R u+w .
  is_unharmed
}

test_interrupted_link() {
  build_then_change
  write_tool "$SCRATCH/tool" 'case " $* " in *" -c "*) ;; *) kill -TERM $PPID && exit ;; esac'
  expect 143 env CC="$SCRATCH/tool" eoc build -O0 app.eo
  is_unharmed
}
