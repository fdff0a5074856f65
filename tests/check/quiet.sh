#!/bin/sh
# Usage: quiet.sh EOC INPUT... `eoc check` says nothing of any input, which is in the edition that
# a folder on its path is named after, if there is one.
set -eu

eoc=$1
shift
status=0
for input in "$@"; do
  edition=
  case $input in */0.[0-9][0-9]/*)
    edition=${input##*/0.}
    edition=0.${edition%%/*}
    ;;
  esac
  if ! said=$("$eoc" check ${edition:+--edition "$edition"} "$input" 2>&1) || [ -n "$said" ]; then
    printf '%s:\n%s\n' "$input" "$said"
    status=1
  fi
done
exit "$status"
