#!/bin/sh
# Usage: sound.sh EOC FLOW_FACTS programs FILE.eo...
#        sound.sh EOC FLOW_FACTS tests FILE.eo...
#        sound.sh EOC FLOW_FACTS random GENERATOR FIRST LAST
#
# Runs programs on the general path with probe.c linked in, and requires that the analysis foresaw
# each holder, observed copy and parent that turned up.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
eoc=$1
facts=$2
kind=$3
shift 3

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export FLOW_TRACE="$scratch/trace"
export LDFLAGS="${LDFLAGS:-} -Wl,--wrap=eo_take,--wrap=eo_call,--wrap=eo_parent"

fail() {
  cat log
  echo "$1"
  exit 1
}

run_program() {
  "$eoc" build -O0 "$1" "$here/probe.c" -o program >log 2>&1 || fail "$1 does not build"
  input=${1%.eo}.in
  [ -f "$input" ] || input=/dev/null
  ./program 5 <"$input" >log 2>&1 || true
  "$facts" "${eoc%/bin/*}/lib/eoc" "$1" >foreseen
}

run_tests() {
  "$eoc" test -O0 "$1" "$here/probe.c" --filter .tests- >log 2>&1 || true
  "$facts" "${eoc%/bin/*}/lib/eoc" "$1" --tests >foreseen
}

judge() {
  : >trace
  if [ "$kind" = tests ]; then run_tests "$1"; else run_program "$1"; fi
  sort -u trace | tee -a seen | awk '
    { # the voids in a label such as `app.[x y]` make one field
      while (match($0, /\[[^] ]* /)) $0 = substr($0, 1, RSTART + RLENGTH - 2) "," substr($0, RSTART + RLENGTH)
    }
    FILENAME == "foreseen" {
      if ($1 != "holders") foreseen[$0] = 1
      for (i = 4; $1 == "holders" && i <= NF; i++) foreseen["holders " $2 " " $3 " " $i] = 1
      next
    }
    $3 ~ /^[+]/ { next } # the runner takes a test, by an expression of its own
    !($0 in foreseen) && !(($1 " " $2 " " $3 " ?") in foreseen) { print "not foreseen: " $0; bad = 1 }
    END { exit bad }' foreseen - >log || fail "the analysis is wrong about $1"
}

if [ "$kind" = random ]; then
  for seed in $(seq "$2" "$3"); do
    "$1" print "$seed" >"p$seed.eo"
    judge "$scratch/p$seed.eo"
  done
else
  for file in "$@"; do judge "$file"; done
fi
[ -s seen ] || fail "the probe saw nothing"
echo "all $(wc -l <seen) facts were foreseen"
