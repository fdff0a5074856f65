# The part `editions` of bench.sh: the benchmarks of a base, ported to each of its overlays.
# shellcheck shell=sh disable=SC2154 # bench.sh sets the variables

# The libraries of 0.59 and 0.61 have shorter packages, and functions where 0.58 has attributes.
to_short_packages() {
  sed -E -e 's/(QQ|org\.eolang)\.txt\./Q.tt./g; s/(QQ|org\.eolang)\.math\./Q.ms./g' \
    -e 's/(QQ|org\.eolang)\.structs\./Q.ss./g; s/(QQ|org\.eolang)\./Q./g; s/^\+alias Q\./+alias /' \
    -e 's/\((Q\.ms\.)?real ([^ ()]+|\([^()]*\))\)\.mod /Q.ms.mod \2 /g' \
    -e 's/(^ +|\()([a-z][a-z.-]*|\([^()]*\))\.(mapped|reduced) ([^>*])/\1Q.ss.\3 \2 \4/g'
}

# port EDITION <SOURCE
port() {
  case $1 in
    0.56) sed -E 's/\.head\b/.value/g; s/\.tail\b/.prev/g; s/\.front\b/.head/g; s/\.back\b/.tail/g' ;;
    0.59 | 0.61) to_short_packages ;;
    *) cat ;;
  esac | sed "s/^+edition .*/+edition $1/"
}

# run_ported NAME SIZE EDITION: the program of the base, and then that of the overlay.
run_ported() {
  measure "$1-base.log" "./$1-base" "$2"
  measure "$1-$3.log" "./$1-$3" "$2"
  same "$1-base.log" "$1-$3.log"
}

# compare_edition EDITION BASE: for each chosen program that is one file of the base.
compare_edition() {
  mkdir "$1"
  cd "$1" || return
  while read -r name size _; do
    source=$here/$2/$name.eo
    if [ ! -f "$source" ] || grep -q -E '^\+alias (ward|power)' "$source"; then continue; fi
    port "$1" <"$source" >"$name.eo"
    "$eoc" build "$source" -o "$name-base"
    "$eoc" build --edition "$1" "$name.eo" -o "$name-$1"
    # shellcheck disable=SC3045 # dash and bash have it
    (ulimit -v "$MOST_KILOBYTES" && repeat run_ported "$name" $((size < 100 ? size : size / divisor)) "$1")
    echo "$name $(median "$name-$1.log" "$name-base.log")" >>figures
  done <../chosen
  [ ! -s figures ] || awk -v name="$1" -v base="$2" '{ ratio = $2 / $4; sum += log(ratio) }
    ratio > worst { worst = ratio; slowest = $1 }
    END { printf "%-8s %-6s %8d %6.2f %6.2f  %s\n", name, base, NR, exp(sum / NR), worst, slowest }' figures
  cd ..
}

editions() {
  rows sizes.tsv "$@" >chosen
  printf '\n%-8s %-6s %8s %6s %6s\n' edition base programs mean worst
  for overlay in 0.56 0.59 0.61; do compare_edition "$overlay" 0.58; done
  compare_edition 0.63 0.62
}
