#!/bin/sh
# Usage: tangle.sh EOC FLOW_FACTS
#
# Every one of many formations arrives at every one of many dispatches, which is over the budget.
# The analysis must say that it knows nothing, and a build must go on without it.
set -eu

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

awk 'BEGIN {
  print "[] > tangle\n  all.at 0 > any\n  * > all"
  for (i = 0; i < 1100; i++) print "    []\n      $ > x"
  print "  seq * > @"
  for (i = 0; i < 110; i++) print "    any.x.x.x.x.x.x.x.x.x.x"
}' >tangle.eo

"$2" "${1%/bin/*}/lib/eoc" tangle.eo >facts
grep -q -x 'gave up' facts
if "$1" check --strict tangle.eo 2>log; then exit 1; fi
grep -q 'the program was not checked' log
