#!/bin/sh
# Usage: harness.sh PREFIX /path/to/TOPIC.sh NAME
#
# Runs the function test_NAME in an empty folder, with the eoc of PREFIX first on the PATH.
# `expect` runs a command and keeps what it printed, for the checks that follow it.
# shellcheck disable=SC2317 # the tests call the functions
set -eu

PREFIX=$1
PROJECT=$(cd "$(dirname "$0")/../.." && pwd)
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
PATH=$PREFIX/bin:$PATH
export PREFIX PROJECT SCRATCH CC="${CC:-cc}"

fail() {
  printf 'FAILED: %s\n' "$1"
  for stream in stdout stderr; do
    [ ! -s "$SCRATCH/$stream" ] || { echo "--- $stream" && cat "$SCRATCH/$stream"; }
  done
  exit 1
}

skip() {
  echo "skipped: $1"
  exit 77
}

is_sanitized() { case ${CFLAGS:-} in *-fsanitize*) ;; *) false ;; esac; }

check() { "$@" || fail "not true: $*"; }

# expect STATUS COMMAND...
expect() {
  wanted=$1
  shift
  status=0
  "$@" >"$SCRATCH/stdout" 2>"$SCRATCH/stderr" || status=$?
  [ "$status" = "$wanted" ] || fail "exit status $status, not $wanted: $*"
}

# Standard output is exactly the text, apart from line ends after it.
prints() { [ "$(cat "$SCRATCH/stdout")" = "$1" ] || fail "the output is not: $1"; }

# Standard output holds the text.
shows() { grep -a -q -F -e "$1" "$SCRATCH/stdout" || fail "the output lacks: $1"; }

# Standard error holds the text, or does not.
says() { grep -a -q -F -e "$1" "$SCRATCH/stderr" || fail "no message says: $1"; }
never_says() { ! grep -a -q -F -e "$1" "$SCRATCH/stderr" || fail "a message says: $1"; }

# says_times COUNT TEXT
says_times() {
  [ "$(grep -a -c -F -e "$2" "$SCRATCH/stderr")" = "$1" ] || fail "not $1 lines say: $2"
}

# write FILE LINE...
write() {
  file=$1
  shift
  mkdir -p -- "$(dirname -- "$file")"
  printf '%s\n' "$@" >"$file"
}

# write_printer FILE NAME EXPRESSION [META...]: an object that prints the expression.
write_printer() {
  file=$1 object=$2 expression=$3
  shift 3
  write "$file" "$@" ${1:+""} "# Prints." "[args] > $object" "  QQ.io.stdout > @" "    $expression"
}

# write_value FILE NAME EXPRESSION [META...]: an object that decorates the expression.
write_value() {
  file=$1 object=$2 expression=$3
  shift 3
  write "$file" "$@" ${1:+""} "# A value." "[] > $object" "  $expression > @"
}

# write_tool FILE LINE...: a script that runs the lines and then becomes the C compiler.
write_tool() {
  tool=$1
  shift
  write "$tool" '#!/bin/sh' "$@" "exec $CC \"\$@\""
  chmod +x "$tool"
}

mkdir "$SCRATCH/work"
cd "$SCRATCH/work"
# shellcheck source=/dev/null
. "$2"
"test_$3"
