#!/bin/sh
# Usage: emulated.sh COMPILER ARGUMENT...
#
# A C compiler whose executables start under $EMULATOR, so that tests need not know of it: the
# executable goes to the folder $EMULATED, and a script takes its place.
set -eu

"$@"
output='' previous=''
for word; do
  case $word in -c | -E) exit 0 ;; esac
  [ "$previous" != -o ] || output=$word
  previous=$word
done
[ -n "$output" ] || exit 0
kept=$(mktemp "$EMULATED/XXXXXXXX")
mv "$output" "$kept"
printf '#!/bin/sh\nexec %s -0 "$%s" "%s" "$@"\n' "$EMULATOR" 0 "$kept" >"$output"
chmod +x "$output"
