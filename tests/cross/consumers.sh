#!/bin/sh
# Usage: consumers.sh BUILD [CMAKE...]
#
# Builds examples/embed as other projects would: with eoc as a subproject from a git URL, and with
# -flto against the eoc of the folder BUILD. Given other CMake commands, it has each of them build
# the subproject with both generators. Every build is made twice, and the second must do nothing.
set -eu

build=$(cd "$1" && pwd)
shift
project=$(cd "$(dirname "$0")/../.." && pwd)
work=$build/consumers
passed=0
rm -rf "$work"
mkdir -p "$work"
cd "$work"
export EOC_CACHE="$work/cache" CCACHE_BASEDIR="$work"

quietly() { "$@" >log 2>&1 || { cat log && echo "FAILED: $*" && exit 1; }; }

# check NAME CMAKE OPTION...
check() {
  name=$1 cmake=$2
  shift 2
  rm -rf out
  quietly "$cmake" -S "$project/examples/embed" -B out "$@"
  quietly "$cmake" --build out
  quietly ctest --test-dir out --no-tests=error --output-on-failure
  grep -q 'failed out of 2$' log || { cat log && echo "FAILED: eoc adds tests to $name" && exit 1; }
  quietly "$cmake" --build out
  ! grep -E 'Compiling|Building|Linking' log || { echo "FAILED: $name builds again" && exit 1; }
  passed=$((passed + 1))
  echo "ok $name"
}

# The files as they are now, committed or not.
make_repository() {
  mkdir repository
  (cd "$project" && tar c CMakeLists.txt LICENSE README.md cmake compiler editors grammar runtime \
    stdlib-eo xsl) | tar x -C repository
  git -C repository init -q -b main
  git -C repository add .
  git -C repository -c user.name=test -c user.email=test@example.com commit -q -m 'A copy'
}

# check_subproject CMAKE GENERATOR
check_subproject() {
  check "subproject, $("$1" --version | head -n 1), $2" "$1" -G "$2" \
    -DEOC_REPOSITORY="file://$work/repository" -DCMAKE_C_FLAGS=-O0 -DCMAKE_C_COMPILER_LAUNCHER=ccache \
    -DEOC_HOST_OPTIONS='-DCMAKE_BUILD_TYPE=None;-DCMAKE_C_FLAGS=-O0'
}

make_repository
for command; do
  check_subproject "$command" Ninja
  check_subproject "$command" 'Unix Makefiles'
done
if [ $# -eq 0 ]; then
  check_subproject cmake Ninja
  for way in 'gcc -flto' 'gcc -flto -ffat-lto-objects' 'clang -flto' 'clang -flto=thin'; do
    check "$way" cmake -G Ninja -Deoc_DIR="$build/lib/cmake/eoc" -DCMAKE_C_COMPILER="${way%% *}" \
      -DCMAKE_C_FLAGS="${way#* }"
  done
fi
echo "$passed passed, 0 failed"
