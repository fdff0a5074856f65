#!/bin/sh
# Usage: expect.sh EOC FLOW_FACTS /path/to/NAME
#
# Each line of NAME.facts is an extended regular expression for a whole line of what flow_facts says
# about NAME.eo, without the places of dispatches. One must match, or after `no ` none may. A line
# `--exported` is passed on.
set -eu

mode=$(grep -x -e --exported "$3.facts" || true)
said=$("$2" "${1%/bin/*}/lib/eoc" "$3.eo" "$mode")
said=$(echo "$said" | sed -e 's/^holders 0:0/library/' -e 's/^holders [0-9:]*/holders/')
status=0
while IFS= read -r line; do
  case $line in
  --exported) ;;
  "no "*) ! echo "$said" | grep -E -x -e "${line#no }" ;;
  *) echo "$said" | grep -q -E -x -e "$line" ;;
  esac || {
    echo "does not hold: $line"
    status=1
  }
done <"$3.facts"
exit "$status"
