#!/bin/sh
# Usage: fuzz.sh BUILD FUZZ-BUILD TARGET [LIBFUZZER-OPTION...]
#
# Runs a target of FUZZ-BUILD, with the libraries of the ordinary BUILD. The corpus, which starts
# from the project's own small programs, and the findings stay in FUZZ-BUILD/fuzz/TARGET.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
build=$1 fuzzer=$2/tests/fuzz/fuzz_$3 work=$2/fuzz/$3 target=$3
shift 3

small_programs() { find "$here/.." "$here/../../examples" -name '*.eo' -size -2000c | sort; }

# Writes a seed for each program, by the command that the arguments name.
seed_with() {
  count=0
  small_programs | while IFS= read -r program; do
    count=$((count + 1))
    "$@" "$program" >"$work/corpus/seed-$count" 2>/dev/null || rm "$work/corpus/seed-$count"
  done
}

xmir_without_listing() {
  "$build/bin/eoc" xmir "$1" | sed -e '/<listing>.*<\/listing>/d' -e '/<listing>/,/<\/listing>/d' -e 's/^ *//'
}

if [ ! -d "$work/corpus" ]; then
  mkdir -p "$work/corpus"
  case $target in
    source) seed_with cat ;;
    xmir) seed_with xmir_without_listing ;;
    phi) seed_with "$build/bin/eoc" phi ;;
  esac
fi

# eoc runs on a stack as large as this.
# shellcheck disable=SC3045 # dash and bash have it
ulimit -s 524288 || true
EOC_LIBRARIES=$build/lib/eoc exec "$fuzzer" -max_len=4096 -mutate_depth=2 -timeout=60 -print_final_stats=1 \
  -artifact_prefix="$work/" "$@" "$work/corpus" "$here/seeds/$target"
