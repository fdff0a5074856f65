#!/bin/sh
# Usage: reference.sh EOC EDITION
#
# The page on an edition's library must be what the comments in its sources give.
set -eu

cd "$(dirname "$0")/../../docs"
sh generate/library.sh "$1" "$2" | diff -u "library-$2.md" - && exit
echo "docs/library-$2.md is out of date; run ./dev docs"
exit 1
