#!/bin/sh
# Usage: seeded.sh EOC SEED COUNT FILE.eo...
#
# Puts one mistake at a time into the programs, in turn, until COUNT different ones have compiled
# and then failed at run time, and prints how many of those `eoc check` finds. Exits 1 under 90%.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
eoc=$(realpath "$1")
first=$2
wanted=$3
shift 3

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/programs" "$scratch/seen"
cp "$@" "$scratch/programs"
cd "$scratch"

builds() { "$eoc" build -O0 "$1" -o program >/dev/null 2>&1; }
works() { timeout 5 ./program 4 </dev/null >/dev/null 2>&1; }

for file in programs/*.eo; do
  { builds "$file" && works && "$eoc" check "$file" 2>/dev/null; } || rm "$file"
done
set -- programs/*.eo
echo "$# programs work and pass the check"
[ -f "$1" ]

try_seed() {
  mutant=$(basename "$1")
  awk -v seed="$seed" -f "$here/mutate.awk" "$1" >"$mutant" 2>kind || return 0
  sum=seen/$(cksum <"$mutant" | tr ' ' -)
  [ ! -e "$sum" ] || return 0
  : >"$sum"
  if ! builds "$mutant" || works; then return 0; fi
  count=$((count + 1))
  if "$eoc" check "$mutant" 2>/dev/null; then
    echo "$(cat kind) 0" >>results
    printf '%s\n' "missed in $mutant, seed $seed: $(diff "$1" "$mutant" | sed -n 's/^> *//p')"
  else
    echo "$(cat kind) 1" >>results
  fi
}

count=0
seed=$first
while [ "$count" -lt "$wanted" ]; do
  for file in "$@"; do
    seed=$((seed + 1))
    [ "$count" -ge "$wanted" ] || try_seed "$file"
  done
  [ "$seed" -lt $((first + wanted * 100)) ] || exit 1
done

awk '
  { seeded[$1]++; found[$1] += $2; total += $2 }
  END {
    for (kind in seeded) printf "%-20s %3d of %3d\n", kind, found[kind], seeded[kind] | "sort"
    close("sort")
    printf "found %d of %d, or %.1f%%\n", total, NR, 100 * total / NR
    exit total < 0.9 * NR
  }' results
