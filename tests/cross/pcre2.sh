#!/bin/sh
# Usage: pcre2.sh FOLDER
#
# Unpacks Debian's source of PCRE2 as FOLDER/src, ready to compile with -DHAVE_CONFIG_H. No package
# has it built for musl or macOS. apt keeps its lists in FOLDER, so the system's stay as they are.
set -eu

mkdir -p "$1/lists/partial" "$1/sources"
cd "$1"
[ ! -f src/pcre2.h ] || exit 0

for file in /etc/apt/sources.list /etc/apt/sources.list.d/debian.sources \
  /etc/apt/sources.list.d/ubuntu.sources; do
  [ ! -f "$file" ] ||
    sed -e 's/^deb /deb-src /' -e 's/^Types:.*/Types: deb-src/' "$file" >"sources/${file##*/}"
done
set -- -qq -o Dir::Etc::SourceList=/dev/null -o Dir::Etc::SourceParts="$PWD/sources" \
  -o Dir::State::Lists="$PWD/lists" -o Dir::Cache="$PWD" -o APT::Sandbox::User="$(id -un)"
apt-get "$@" update
apt-get "$@" source --download-only --tar-only pcre2
tar -x -f pcre2_*.orig.tar.gz --strip-components=1
cp src/config.h.generic src/config.h
cp src/pcre2_chartables.c.dist src/pcre2_chartables.c
cp src/pcre2.h.generic src/pcre2.h
