#!/bin/sh
# Usage: library.sh EOC EDITION
#
# Prints the reference of an edition's standard library, from the comments in its sources.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
objects=$(mktemp)
trap 'rm -f "$objects"' EXIT

echo '<library>' >"$objects"
find "$here/../../stdlib-eo/$2" -name '*.eo' | while read -r file; do
  xmir=$("$1" xmir --edition "$2" "$file")
  printf '%s\n' "$xmir" | sed '1{/^<?xml/d;}'
done >>"$objects"
echo '</library>' >>"$objects"
xsltproc --huge --nonet --stringparam edition "$2" "$here/library.xsl" "$objects"
