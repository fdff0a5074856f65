# shellcheck shell=sh
# Data flows one way through the compiler.

test_no_folders_include_each_other() {
  cd "$PROJECT/compiler" || exit
  grep -r -o '^#include "[a-z]*/' . | sed 's|^\./\([a-z]*\)/.*"\([a-z]*\)/$|\1 \2|' >"$SCRATCH/pairs"
  check grep -q '^backend emit$' "$SCRATCH/pairs"
  expect 0 tsort "$SCRATCH/pairs"
}
