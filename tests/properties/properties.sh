#!/bin/sh
# Usage: properties.sh EOC libproperties.a SUBJECT
#
# Writes a program of cases, runs it at each level, and requires the same lines from all. SUBJECT is
# `atoms`, for a case of each pure atom in stdlib-eo/, or an edition, for models/EDITION.cases.
set -eu

eoc=$1 archive=$2 subject=$3
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# Building takes most of a short run. So the C compiler neither optimizes nor inlines, and an eoc
# with sanitizers, which is seven times slower, keeps no stacks of its allocations and builds the
# models at two levels only, verifying after the last pass alone.
levels='O0 O1 O2'
if [ -z "${EOC_PROPERTY_ROUNDS:-}" ]; then
  export CFLAGS="${CFLAGS:-} -O0 -Dalways_inline=unused"
  export ASAN_OPTIONS="malloc_context_size=0:${ASAN_OPTIONS:-}"
  case $subject/$CFLAGS in [0-9]*-fsanitize*) levels='O0 O2' && unset EOC_VERIFY ;; esac
fi

if [ "$subject" = atoms ]; then
  find "$here/../../stdlib-eo" -name '*.eo' -exec grep -h '^+atom ' {} + | LC_ALL=C sort |
    awk -f "$here/atoms.awk" >subject.cases
else
  cp "$here/models/$subject.cases" subject.cases
fi
awk -f "$here/program.awk" subject.cases >cases.eo

for level in $levels; do
  "$eoc" build "-$level" cases.eo "$archive" -o "$level" 2>messages || { cat messages && exit 1; }
  EO_HEAP_MB=16 "./$level" >"$level.lines" || {
    echo "at -$level, the last round to begin was:" && tail -n 1 "$level.lines" && exit 1
  }
  cmp -s O0.lines "$level.lines" || {
    echo "-O0 and -$level differ:" && diff O0.lines "$level.lines" | head -n 40 && exit 1
  }
done

wanted=$(grep -c ' > fed-' cases.eo)
ran=$(grep -c '^# ' O0.lines)
[ "$ran" = "$wanted" ] || { echo "only $ran of $wanted cases ran" && exit 1; }
echo "$ran cases, $(($(wc -l <O0.lines) - ran)) rounds"
