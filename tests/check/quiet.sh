#!/bin/sh
# Usage: quiet.sh EOC FILE.eo...
set -eu

eoc=$1
shift
for file in "$@"; do "$eoc" check "$file"; done
