#!/bin/sh
# Usage: expect.sh EOC PASS
#
# Checks cases/PASS.expect. A line `program NAME [OPTION...]` lists programs/NAME.eo before and after
# the pass, and `without PASS,...` before it leaves other passes out from there on. Any other line is
# a comment, or a verb and an extended regular expression for a line that places.awk prints:
#
#     verb    before  after
#     loses   yes     no
#     gains   no      yes
#     keeps   yes     yes
#     lacks   no      no
#
# The listing before is that of the same run with the pass skipped, and a case must lose or gain
# something. So none can hold of a pass that does nothing.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
eoc=$1
pass=$2
skipped=${EOC_SKIP:-}
status=0

fail() {
  echo "$1"
  status=1
}

# list SKIPPED NAME [OPTION...]
list() {
  skip=$1 file=$here/programs/$2.eo
  shift 2
  listing=$(EOC_SKIP=$skip "$eoc" ir "$file" --after "$pass" "$@") || exit 1
  printf '%s\n' "$listing" | awk -f "$here/places.awk"
}

has() { if printf '%s\n' "$1" | grep -q -E -e "$2"; then echo yes; else echo no; fi; }

while read -r verb rest; do
  case $verb in
    '' | '#') continue ;;
    without) skipped=$skipped,$rest && continue ;;
    program)
      program=$rest
      # shellcheck disable=SC2086 # a name and options
      before=$(list "$skipped,$pass" $rest) && after=$(list "$skipped" $rest) || exit 1
      continue
      ;;
    loses) wanted='yes no' changes=yes ;;
    gains) wanted='no yes' changes=yes ;;
    keeps) wanted='yes yes' ;;
    lacks) wanted='no no' ;;
    *) echo "there is no verb $verb" && exit 1 ;;
  esac
  found="$(has "$before" "$rest") $(has "$after" "$rest")"
  [ "$found" = "$wanted" ] || fail "$program: does not hold: $verb $rest (before, after: $found)"
done <"$here/cases/$pass.expect"
# Lowering has no listing before it.
[ -n "${changes:-}" ] || [ "$pass" = lower ] || fail "nothing is lost or gained"
exit "$status"
