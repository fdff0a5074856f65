#!/bin/sh
# Usage: run.sh EOC /path/to/NAME.txt
#
# NAME.txt is a transcript: each line `$ ARGS` runs eoc in a copy of its folder, and is followed by
# what that prints, without the excerpts of the source, and by its exit status.
set -eu

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -R "${2%/*}"/. "$scratch"
cd "$scratch"

set -f
sed -n 's/^\$ //p' "$2" | while IFS= read -r arguments; do
  echo "\$ $arguments"
  status=0
  # shellcheck disable=SC2086 # one argument per word
  "$1" $arguments >output 2>&1 || status=$?
  sed '/^ *[0-9]* | /d' output
  echo "exit $status"
done >transcript
diff -u "$2" transcript
