# The progress line, through a pseudo-terminal. The tools wait for what the terminal shows, so no
# test depends on the speed of the machine.
# shellcheck shell=sh disable=SC2016 # tools expand their own words

ERASE=$(printf '\r\033[K')

# on_terminal STATUS COMMAND: what the terminal gets is the standard output.
on_terminal() {
  command -v script >/dev/null || skip 'there is no script(1)'
  expect "$1" env TERM=xterm NO_COLOR=1 SHELL=/bin/sh script -qefc "$2" /dev/null </dev/null
}

# await TEXT: a line for a tool, which goes on once the terminal has shown the text.
await() {
  echo "for _ in \$(seq 300); do grep -a -q '$1' \"\$SCRATCH/stdout\" && break; sleep 0.1; done"
}

# screen_is TEXT: what is left to see, once the returns and erasures have been obeyed.
screen_is() {
  screen=$(awk '{
    count = split($0, strokes, "\r")
    row = ""
    for (i = 1; i <= count; i++) {
      erases = gsub(/\033\[K/, "", strokes[i])
      row = strokes[i] (erases ? "" : substr(row, length(strokes[i]) + 1))
    }
    print row }' "$SCRATCH/stdout")
  [ "$screen" = "$1" ] || fail "the screen has: $screen"
}

test_follows_the_tools_and_leaves_nothing() {
  write_printer app.eo app '"hi\n"'
  write_tool slow 'case " $* " in' "*' -E '*) ;;" "*_main.c*) $(await 'compiling 2 of 2') ;;" \
    "*' -c '*) $(await 'compiling 1 of 2') ;;" "*) $(await linking) ;;" 'esac'
  on_terminal 0 'CC=./slow eoc run -j 1 app.eo'
  shows 'eoc: compiling 1 of 2 C files ('
  shows 'eoc: compiling 2 of 2 C files ('
  shows 'eoc: linking ('
  screen_is hi
}

test_gives_way_to_messages() {
  write_printer app.eo app '"hi"'
  write_tool broken "$(await compiling)" 'printf no >&2' 'exit 3'
  on_terminal 1 'CC=./broken eoc build -j 1 app.eo'
  shows "${ERASE}no"
  screen_is 'no
eoc: error: `./broken` failed to compile .eoc/app/app.c (exit status 3)'
}

test_is_erased_by_a_signal() {
  write_printer app.eo app '"hi"'
  for signal in INT:130 TERM:143; do
    write_tool stopping "$(await compiling)" "kill -s ${signal%:*} \$PPID" 'exec sleep 5'
    on_terminal "${signal#*:}" 'CC=./stopping exec env --default-signal eoc build -j 1 app.eo'
    shows 'eoc: compiling'
    screen_is ''
  done
}

test_needs_a_capable_terminal_and_no_log() {
  write_printer app.eo app '"hi"'
  write_tool slow 'sleep 1.5' 'exit 1'
  build='CC=./slow eoc build -j 1 app.eo --target'
  on_terminal 0 "TERM=dumb $build a & $build b -v & $build c 2>log & wait"
  check [ "$(cat "$SCRATCH/stdout" log | grep -c 'failed to compile')" = 3 ]
  check [ "$(cat "$SCRATCH/stdout" log | grep -c 'eoc: compiling')" = 0 ]
}
