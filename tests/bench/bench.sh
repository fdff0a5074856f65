#!/bin/sh
# Usage: bench.sh BUILD-FOLDER [PART [NAME...] | NAME... | check PART]
#
# Measures one PART (programs, editions, spellings, scaling, build, widths or editor) or all; docs/testing.md says how.
# `check` measures nothing: it runs a part at a small size and verifies the results.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
eoc=$(cd "$1" && pwd)/bin/eoc
meter=$(cd "$1" && pwd)/tests/bench/measure
edition=${EOC_BENCH_EDITION:-0.58}
runs=${EOC_BENCH_RUNS:-3}
divisor=${EOC_BENCH_DIVISOR:-1}
MOST_KILOBYTES=6000000 # of address space, so that a leak fails a program and not the machine
TURNS=20000000 # of the loop in spellings/
MOST_SECONDS=30 # for one run of it
SHAPES='attributes formations objects handles voids aliases' # of widths.awk
shift

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "bench: $*" >&2
  exit 1
}

# rows TABLE [NAME...]: the rows with these names, or all, without the heading.
rows() {
  table=$here/$1
  shift
  [ $# -gt 0 ] || sed 1d "$table"
  for name; do grep "^${name}[[:space:]]" "$table" || fail "there is no benchmark $name"; done
}

# measure LOG COMMAND...: adds a run to LOG, and keeps its output in LOG.out.
measure() {
  log=$1
  shift
  "$meter" "$log" "$@" </dev/null >"$log.out" 2>"$log.err" || fail "$* fails: $(cat "$log.err")"
}

repeat() { for _ in $(seq "$runs"); do "$@"; done; }

# Prints the seconds and megabytes of the median run in each log.
median() {
  for log; do sort -n "$log" | awk '{ run[NR] = $0 } END { printf "%s ", run[int((NR + 1) / 2)] }'; done
}

same() { cmp -s "$1.out" "$2.out" || fail "$1 prints $(cat "$1.out"), and $2 $(cat "$2.out")"; }

compile_c() { eval "${CC:-cc}" '-O2 -ffp-contract=off "$@" -lm'; }

# A program that the chosen edition lacks is taken from one that has it.
source_of() {
  for source in "$here/$edition/$1.eo" "$here"/0.*/"$1.eo"; do [ ! -f "$source" ] || break; done
  echo "$source"
}

build_pair() {
  "$eoc" build "$(source_of "$1")" -o "$1"
  compile_c "$here/c/$1.c" -o "$1-twin"
}

# run_pair NAME SIZE
run_pair() {
  measure "$1.$2" "./$1" "$2"
  measure "$1-twin.$2" "./$1-twin" "$2"
  same "$1.$2" "$1-twin.$2"
}

# Prints the figures of the program and of the reference. The reference's first run is not counted,
# which lets its command compile the file and keep the result.
against_reference() {
  repeat run_pair "$1" "$2"
  measure warm-up "$EOC_REFERENCE" "$(source_of "$1")" "$2"
  measure "$1-reference" "$EOC_REFERENCE" "$(source_of "$1")" "$2"
  same "$1.$2" "$1-reference"
  median "$1.$2" "$1-reference"
}

programs() {
  rows sizes.tsv "$@" >chosen
  printf '%-14s %9s %9s %8s %8s %8s %8s' program 'eoc s' 'C s' ratio 'eoc MB' 'C MB' ratio
  echo "${EOC_REFERENCE:+   reference/eoc: time  memory}"
  while read -r name size small; do
    [ -z "${EOC_BENCH_EDITION:-}" ] || [ -f "$here/$edition/$name.eo" ] || continue
    size=$((size < 100 ? size : size / divisor))
    build_pair "$name"
    # shellcheck disable=SC3045 # dash and bash have it
    (ulimit -v "$MOST_KILOBYTES" && repeat run_pair "$name" "$size") || {
      failed="${failed:-} $name"
      continue
    }
    reference=${EOC_REFERENCE:+$(against_reference "$name" "$small")}
    echo "$name $(median "$name.$size" "$name-twin.$size") $reference" | tee -a figures | awk '{
      printf "%-14s %9.3f %9.3f %8.2f %8.1f %8.1f %8.2f", $1, $2, $4, $2 / $4, $3, $5, $3 / $5
      print (NF > 5 ? sprintf(" %21.0f %7.0f", $8 / $6, $9 / $7) : "") }'
  done <chosen
  awk '{ time += log($2 / $4); memory += log($3 / $5) } END {
    printf "%-34s %8.2f %26.2f\n", "geometric mean", exp(time / NR), exp(memory / NR) }' figures
  [ -z "${failed:-}" ] || fail "the mean leaves out those that fail:$failed"
}

# spellings_of EDITION
spellings_of() { for file in "$here/spellings/$1"/*.eo; do basename "$file" .eo; done; }

# build_spellings EDITION NAME...: ./sums prints a line for each, with its sum of so many terms.
build_spellings() {
  dialect=$1
  shift
  case $dialect in
    0.58) print=QQ.io.stdout format=QQ.txt.sprintf number='(QQ.txt.text (args.at 0)).as-number' ;;
    *) print=stdout format=string.printf number='string.as-number (args.at 0)' ;;
  esac
  {
    printf '[args] > sums\n  %s > given!\n  %s > @\n    %s\n' "$number" "$print" "$format"
    printf '      "%s"\n      *\n' "$(for _; do printf '%%.6f\\n'; done)"
    printf '        Q.%s given.as-number\n' "$@"
  } >sums.eo
  "$eoc" build sums.eo --edition "$dialect" -I "$here/spellings/$dialect"
}

# run_spelling LOG SIZE
run_spelling() { repeat measure "$1" timeout --verbose "$MOST_SECONDS" ./sums "$2"; }

# Each spelling is a program of its own here, so that none changes what is known of another.
spellings() {
  size=$((TURNS / divisor))
  compile_c "$here/spellings/twin.c" -o twin
  repeat measure sums-twin ./twin "$size"
  for dialect in 0.58 0.62; do
    for name in $(spellings_of "$dialect"); do
      [ $# -eq 0 ] || printf '%s\n' "$@" | grep -q -x -F -e "$name" || continue
      build_spellings "$dialect" "$name"
      # shellcheck disable=SC3045 # dash and bash have it
      if (ulimit -v "$MOST_KILOBYTES" && run_spelling "$name-$dialect" "$size"); then
        same "$name-$dialect" sums-twin
        echo "$name $dialect $(median "$name-$dialect")" >>spelled
      else
        broken="${broken:-} $name-$dialect"
      fi
    done
  done
  [ -s spelled ] || fail "no spelling has run"
  printf '\n%-20s %7s %9s %9s %8s\n' spelling edition s /fastest MB
  sort -n -k 3 spelled | awk -v twin="$(median sums-twin)" 'NR == 1 { fastest = $3 }
    { printf "%-20s %7s %9.3f %9.2f %8.1f\n", $1, $2, $3, $3 / fastest, $4 }
    END { printf "%-28s %9.3f %9.2f\n", "the loop in C", twin, twin / fastest }'
  [ -z "${broken:-}" ] || fail "the table leaves out those that fail:$broken"
}

check_spellings() {
  compile_c "$here/spellings/twin.c" -o twin
  for dialect in 0.58 0.62; do
    spellings_of "$dialect" >names
    # shellcheck disable=SC2046 # one word for each
    build_spellings "$dialect" $(cat names)
    for size in 0 1 13 5000; do
      measure sums ./sums "$size"
      wrong=$(paste names sums.out | awk -v sum="$(./twin "$size")" '$2 "" != sum ""')
      [ -z "$wrong" ] || fail "in $dialect, $size terms do not sum to $(./twin "$size"): $wrong"
    done
  done
}

# run_sizes NAME SIZE
run_sizes() {
  measure "$1.1" ./scaling "$1" "$2"
  measure "$1.10" ./scaling "$1" "${2}0"
}

scaling() {
  rows scaling.tsv "$@" >chosen
  "$eoc" build "$here/scaling.eo"
  printf '\n%-22s %9s %9s %9s %7s\n' operation n 'n: s' '10 n: s' ratio
  while read -r name size _; do
    size=$((size / divisor))
    # shellcheck disable=SC3045 # dash and bash have it
    (ulimit -v "$MOST_KILOBYTES" && repeat run_sizes "$name" "$size")
    echo "$name $size $(median "$name.1" "$name.10")" |
      awk '{ printf "%-22s %9d %9.3f %9.3f %7.1f\n", $1, $2, $3, $5, $5 / $3 }'
  done <chosen
}

build_hello() {
  rm -rf .eoc
  measure hello-eo "$eoc" build "$here/../../examples/hello.eo"
  measure hello-c cc -O2 hello.c -o hello
}

# Builds a project of $1 files, changes a leaf and builds it again. eoc's own time is that of
# --emit-c, and the rest of a whole build is the C compiler's and the linker's.
build_project() {
  mkdir "project-$1"
  cd "project-$1"
  awk -v files="$1" -f "$here/project.awk"
  measure own "$eoc" build app.eo --emit-c c
  measure whole "$eoc" build app.eo -v
  measure before ./app
  sed -i 's/^  plus\. > @/  minus. > @/; s/^    0$/    -1/' "part$1.eo"
  measure again "$eoc" build app.eo -v
  measure after ./app
  [ "$(cat after.out)" = $(($(cat before.out) + 1)) ] || fail "the changed leaf has no effect"
  echo "$(cat part*.eo | wc -l) $(median own whole again)" \
    "$(grep -c ' -c ' again.err) $(grep -c ' -c ' whole.err)" >>../projects
  cd ..
}

# build_levels LOG FILE: a whole build at each level.
build_levels() {
  for level in 0 1 2; do
    rm -rf .eoc
    measure "$1-O$level" "$eoc" build "-O$level" "$2" -o "$1$level"
  done
}

# compare_levels NAME FILE
compare_levels() {
  repeat build_levels "$1" "$2"
  echo "$1 $(median "$1-O0" "$1-O1" "$1-O2")" |
    awk '{ printf "%-14s %8.2f %8.2f %8.2f %8.1f %8.1f\n", $1, $2, $4, $6, $4 / $2, $6 / $2 }'
}

levels() {
  printf '\n%-14s %8s %8s %8s %8s %8s\n' 'build of' '-O0 s' '-O1 s' '-O2 s' -O1/-O0 -O2/-O0
  compare_levels fields "$here/fields.eo"
  length=$((2000 / divisor))
  for width in "$length" "${length}0"; do
    write_wide chain "$width"
    compare_levels "chain-$width" app.eo
  done
  for level in 0 1 2; do median "chain-$length-O$level" "chain-${length}0-O$level"; done |
    awk '{ printf "%-14s %8.1f %8.1f %8.1f\n", "growth", $3 / $1, $7 / $5, $11 / $9 }'
}

build() {
  unset CC # which may be a cache
  printf '#include <stdio.h>\nint main(void) { puts("Hello, world!"); }\n' >hello.c
  repeat build_hello
  median hello-eo hello-c |
    awk '{ printf "\nhello world: eoc build %.3f s, cc -O2 %.3f s, ratio %.1f\n", $1, $3, $1 / $3 }'
  build_project $((100 / divisor))
  build_project $((1000 / divisor))
  printf '%8s %8s %8s %9s %8s   %s\n' lines 'eoc s' 'cc s' whole/cc growth 'after one leaf changes'
  awk '{ printf "%8d %8.2f %8.2f %9.2f %8.1f   %.2f s, %d of %d C files\n",
    $1, $2, $4 - $2, $4 / ($4 - $2), $4 / (first ? first : first = $4), $6, $8, $9 }' projects
  levels
}

write_wide() { awk -v shape="$1" -v n="$2" -f "$here/widths.awk" >app.eo; }

widths() {
  size=$((1000 / divisor))
  printf '\n%-12s %6s %8s %8s %6s %8s %8s\n' many n 'n: s' '10 n: s' ratio 'n: MB' '10 n: MB'
  for shape in $SHAPES; do
    for width in "$size" "${size}0"; do
      write_wide "$shape" "$width"
      measure "$shape.$width" "$eoc" build app.eo --emit-c "$shape.$width.c"
    done
    echo "$shape $size $(median "$shape.$size" "$shape.${size}0")" |
      awk '{ printf "%-12s %6d %8.2f %8.2f %6.1f %8.0f %8.0f\n", $1, $2, $3, $5, $5 / $3, $4, $6 }'
  done
}

# talk FILE EDITS: opens the file and changes a number in it so many times, awaiting each answer.
talk() {
  text=$(sed 's/$/\\n/' "$1" | tr -d '\n')
  greet
  open_text "$1" "$text"
  await session '"diagnostics":[],"version":1}'
  for version in $(seq 2 $(($2 + 1))); do
    change_text "$1" "$version" "$text  $version > edited\\n"
    await session "\"diagnostics\":[],\"version\":$version}"
  done
  leave
}

# serve LOG FILE EDITS
serve() {
  : >session
  talk "$2" "$3" | "$meter" "$1" "$eoc" lsp >session || fail "the language server fails"
  [ "$(grep -o -F '"diagnostics":[]' session | wc -l)" -gt "$3" ] || fail "an edit got no answer"
}

edit_and_build() {
  serve opened part1.eo 0
  serve edited part1.eo 10
  rm -rf .eoc
  measure built "$eoc" build -O0 app.eo
}

# part1.eo uses all the other parts, so an edit to it is the one that costs most.
editor() {
  unset CC # which may be a cache
  # shellcheck source=/dev/null
  . "$here/../lsp/client"
  mkdir editor
  cd editor
  awk -v files=20 -f "$here/project.awk"
  repeat edit_and_build
  echo "$(cat ./*.eo | wc -l) $(median opened edited built)" | awk '{ edit = ($4 - $2) / 10
    printf "\n%d lines: diagnostics for an edit %.3f s, build at -O0 %.3f s, ratio %.2f\n",
      $1, edit, $6, edit / $6 }'
  serve few part20.eo 20
  serve many part20.eo $((2000 / divisor))
  echo "$((2000 / divisor)) $(median few many)" |
    awk '{ printf "the server takes %.1f MB after 20 edits, and %.1f MB after %d\n", $3, $5, $1 }'
  cd ..
}

# Takes rows of sizes.tsv.
check_programs() {
  while read -r name _ small; do
    build_pair "$name"
    run_pair "$name" "$small"
  done
}

check() {
  case $1 in
    spellings) check_spellings ;;
    programs) rows sizes.tsv | check_programs ;;
    sample) rows sizes.tsv | awk 'NR % 4 == 0' | check_programs ;;
    editions)
      divisor=1000 runs=1
      [ "$(editions collatz | grep -c -E '^0\.[0-9]+ +0\.[0-9]+ +1 +[0-9.]+ +[0-9.]+ ')" = 4 ] ||
        fail "an overlay has no ratio"
      ;;
    scaling)
      "$eoc" build "$here/scaling.eo"
      rows scaling.tsv | while read -r name _ result; do
        [ "$(./scaling "$name" 100)" = "$result" ] || fail "$name does not give $result"
      done
      ;;
    build)
      build_project 3
      [ "$("$eoc" run "$here/fields.eo" -- 'a,"b,""c",d')" = 3 ] || fail "fields does not count 3"
      write_wide chain 8
      [ "$("$eoc" run app.eo)" = 7 ] || fail "the chain of attributes does not print 7"
      ;;
    widths)
      for shape in $SHAPES; do
        write_wide "$shape" 8
        [ "$("$eoc" run app.eo)" = 7 ] || fail "the program of many $shape does not print 7"
      done
      ;;
    *) fail "there is no part $1" ;;
  esac
}

# shellcheck source=editions.sh
. "$here/editions.sh"

case ${1:-all} in
  programs | editions | spellings | scaling | build | levels | widths | editor | check) "$@" ;;
  all) for part in programs editions spellings scaling build widths editor; do "$part"; done ;;
  *) programs "$@" ;;
esac
