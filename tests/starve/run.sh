#!/bin/sh
# Usage: run.sh EOC WRAP-OPTIONS ARCHIVE PROGRAM.eo [BUILD-OPTION...]
#
# Builds the program with program.c, which is in the archive, and runs it.
set -eu

eoc=$1 wraps=$2 archive=$3 source=$4
shift 4

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

LDFLAGS="${LDFLAGS:-} $wraps,--wrap=main" "$eoc" build "$source" "$archive" -o program "$@"
EO_STRESS_COLLECTOR=1 EO_STACK_MB=1 ./program
