#!/bin/sh
# Usage: spared.sh EOC FLOW_FACTS
#
# In 0.28, only what may change pays for following it. Each object of spared.eo is named for whether
# its C must be free of the library's means to that end.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
"$1" build -O0 "$here/spared.eo" --emit-c c

pays() { grep -q -E 'lang__(renewed|follow|shared)' "$1"; }
for file in c/free*.c; do
  [ -f "$file" ]
  if pays "$file"; then echo "$file should not pay" && exit 1; fi
done
for file in c/paying*.c; do
  pays "$file" || { echo "$file should pay" && exit 1; }
done
