#!/bin/sh
# Usage: run.sh EOC FILE. The program prints what the .out file of the same name holds.
set -eu

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
"$1" run "$2" >printed
diff -u "${2%.*}.out" printed
