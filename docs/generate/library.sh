#!/bin/sh
# Usage: library.sh EOC EDITION
#
# Prints the reference of an edition's standard library, from the comments in its sources.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
objects=$(mktemp)
trap 'rm -f "$objects"' EXIT
base=$(sed -n "s/^eoc_add_stdlib($2 \(.*\))\$/\1/p" "$here/../../cmake/Stdlib.cmake")

# The package `eolang` holds the library's own helpers.
echo '<library>' >"$objects"
find "$here/../../stdlib-eo/$2" -name '*.eo' ! -path "*/stdlib-eo/$2/eolang/*" | while read -r file; do
  xmir=$("$1" xmir --edition "$2" "$file")
  printf '%s\n' "$xmir" | sed '1{/^<?xml/d;}'
done >>"$objects"
echo '</library>' >>"$objects"
xsltproc --huge --nonet --stringparam edition "$2" --stringparam base "$base" \
  "$here/library.xsl" "$objects"
