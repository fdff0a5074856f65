# The cache of the runtime and the libraries, for the target of CC. tests/cli/harness.sh runs this.
# shellcheck shell=sh

export EOC_CACHE="$SCRATCH/the cache"

test_filled_once() {
  mkdir -p first/lib first/share
  cp -R "$PREFIX/bin" "$PREFIX/include" first
  cp -R "$PREFIX/lib/eoc" "$PREFIX/lib/libeo.a" first/lib
  cp -R "$PREFIX/share/eoc" first/share
  write app.eo '[args...] > app' '  QQ.io.stdout "hi" > @'
  export CFLAGS=-O0
  set -- run -v -O0 --edition 0.28 app.eo
  first/bin/eoc "$@" --target one >one.out 2>one.log &
  expect 0 first/bin/eoc "$@" --target two
  prints hi
  check wait $!
  check [ "$(cat one.out)" = hi ]
  check [ "$(cat one.log "$SCRATCH/stderr" | grep -c -e ' -c .*memory/heap.c')" = 1 ]
  check [ "$(find "$EOC_CACHE" -name part.a | wc -l)" = 2 ]
  mv first 'second place'
  expect 0 env CFLAGS='-O0 -g -Wall -DMINE' 'second place/bin/eoc' "$@"
  never_says share/eoc/runtime
  echo junk | tee "$EOC_CACHE"/*runtime*/*-heap.o >/dev/null
  expect 0 'second place/bin/eoc' "$@"
  prints hi
  says_times 1 share/eoc/runtime
}
