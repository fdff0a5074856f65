# The code in the guides. A block that follows a line ending in `NAME`: is saved as that file, the
# `sh` blocks are run in order, and the `text` blocks are what they must print.
# shellcheck shell=sh disable=SC2016 # awk has the dollars

follow() {
  awk '
    /^```./ { file = /sh$/ ? "script" : /text$/ ? "expected" : named; next }
    /^```$/ { file = named = ""; next }
    file { print > file; next }
    /./ { named = match($0, /`[a-z]+\.[a-z]+`:$/) ? substr($0, RSTART + 1, RLENGTH - 3) : "" }
  ' "$PROJECT/docs/$1"
  write bin/cc '#!/bin/sh' "PATH='$PATH' exec $CC ${CFLAGS:-} -Wall -Werror \"\$@\""
  chmod +x bin/cc
  expect 0 env PATH="$PWD/bin:$PATH" CC=cc PKG_CONFIG_PATH="$PREFIX/lib/pkgconfig" sh -e script
  prints "$(cat expected)"
}

test_tutorial() { follow tutorial.md; }
test_basics() { follow basics.md; }
test_older_editions() { follow older-editions.md; }
test_embedding() { follow embedding.md; }
test_atoms() { follow atoms.md; }
