#!/bin/sh
# Usage: run.sh EOC /path/to/NAME [BUILD-OPTION...]
#
# Builds NAME.eo and runs it in an empty folder, with the words of NAME.args as its arguments,
# those of NAME.env in its environment, and NAME.in as its input. It must print exactly NAME.out, or
# nothing if there is none. With a NAME.err it must exit 1, and each line of that file must occur in
# its standard error; without one it must exit 0 and leave standard error empty. A NAME.c is built
# in, for atoms.
set -eu

eoc=$1
name=$2
shift 2

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/work"
cd "$scratch"

beside() {
  if [ -f "$name.$1" ]; then echo "$name.$1"; else echo /dev/null; fi
}

fail() {
  echo "$name.eo: $1; its standard error:"
  cat "$scratch/stderr"
  exit 1
}

[ ! -f "$name.c" ] || set -- "$name.c" "$@"
"$eoc" build "$name.eo" -o program "$@" 2>stderr || fail "does not build"
! grep -q '\.c:[0-9]*:[0-9]*: warning' stderr || fail "makes the C compiler warn"

status=0
set -f
# shellcheck disable=SC2046 # one argument per word
(cd work && exec env $(cat "$(beside env)") ../program $(cat "$(beside args)")) \
  <"$(beside in)" >stdout 2>stderr || status=$?

diff -a -u "$(beside out)" stdout || fail "prints something else, with exit status $status"
if [ -f "$name.err" ]; then
  [ "$status" = 1 ] || fail "exits with $status, not 1"
  while IFS= read -r line || [ -n "$line" ]; do
    grep -a -q -F -e "$line" stderr || fail "does not say: $line"
  done <"$name.err"
else
  [ "$status" = 0 ] || fail "exits with $status"
  [ ! -s stderr ] || fail "writes to standard error"
fi
