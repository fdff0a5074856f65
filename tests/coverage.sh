#!/bin/sh
# Usage: coverage.sh BUILD
#
# Prints the lines of compiler/ and runtime/ that never ran, by file, and the share of those that
# did. Fails if that is under 90%.
set -eu

cd "$1"
find CMakeFiles/eo.dir CMakeFiles/eoc.dir CMakeFiles/eoc_compiler.dir -name '*.gcno' \
  -exec gcov --no-output {} + 2>/dev/null | awk -F "'" '
  /^File/ { file = match($2, /\/(compiler|runtime)\//) ? substr($2, RSTART + 1) : "" }
  /^Lines executed/ && file {
    split($0, words, /[:% ]+/)
    missed = int(words[5] * (100 - words[3]) / 100 + 0.5)
    if (missed) printf "%5d of %4d  %s\n", missed, words[5], file | "sort -n"
    all += words[5]
    ran += words[5] - missed
    file = ""
  }
  END {
    close("sort -n")
    printf "%d of %d lines ran: %.1f%%\n", ran, all, 100 * ran / all
    exit ran < 0.9 * all
  }'
