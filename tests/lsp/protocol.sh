# shellcheck shell=sh
# Messages that an editor seldom sends, or never should.
# shellcheck disable=SC2317,SC2016 # `serve` calls the talks, and messages have backquotes

# shellcheck source=/dev/null
. "$PROJECT/tests/lsp/client"

# serve STATUS [OPTION...]: runs the server on what the function `talk` says.
serve() {
  wanted=$1
  shift
  : >"$SCRATCH/stdout"
  talk | expect "$wanted" eoc lsp "$@"
}

hears() { await "$SCRATCH/stdout" "$1"; }

test_life_cycle() {
  talk() { request 1 workspace/symbol '{}' && greet && request '"a"' no/such null && leave; }
  serve 0 --stdio
  shows '{"id":1,"error":{"code":-32002'
  shows '{"id":"a","error":{"code":-32601'
  shows '{"id":999,"result":null'
  talk() { greet && printf 'Content-Length: 99\r\n\r\n{'; }
  serve 1
}

test_broken_messages() {
  talk() {
    greet
    for body in '' '{' '[1]' 7 '{"id":1}' '{"id":{},"method":"shutdown"}' '{"id":5,"result":1}' \
      "$(printf '"\377"')" "$(yes '[' | head -5000 | tr -d '\n')"; do frame "$body"; done
    printf 'Content-Length: -4\r\n\r\nContent-Type: x\r\n\r\n%01000d' 0
    open_text a.eo '[] > a\u0000'
    open_text b.eo ''
    open_text c.eo '[x] > c\n  x.y > @\n'
    for method in hover definition references rename prepareRename completion formatting \
      documentSymbol didChange didOpen didSave; do
      for parameters in null '[]' '{"textDocument":{"uri":7}}'; do
        request 1 "textDocument/$method" "$parameters"
      done
      for file in a.eo b.eo c.eo closed.eo; do
        ask 2 "$method" "$file" -1 99999999999 '"newName":"z","contentChanges":[7,{"range":{}}]'
        ask 3 "$method" "$file" 99999999999 -1 '"newName":7'
      done
      ask 4 "$method" c.eo null '"x"'
    done
    hears '"version":0'
    ask 6 hover c.eo 1 2
    leave
  }
  serve 0
  shows '{"id":null,"error":{"code":-32700'
  shows '{"id":1,"error":{"code":-32600'
  shows '{"id":4,"error":{"code":-32602'
  shows '? > c.x'
}

test_positions_are_counted_as_agreed() {
  for case in utf-16:14:1 utf-8:17:3 utf-32:13:1; do
    units=${case%%:*} column=${case#*:}
    talk() {
      greet "\"general\":{\"positionEncodings\":[\"other\",\"$units\",\"utf-16\"]}"
      open_text a.eo '\uFEFF[x] > a\r  \"🌍é\".plus  x > @\r\n'
      ask 1 definition a.eo 1 "${column%:*}"
      ask 2 prepareRename a.eo 1 "${column%:*}"
      leave
    }
    serve 0
    shows "\"positionEncoding\":\"$units\""
    shows "\"start\":{\"line\":0,\"character\":$((${column#*:} + 1))}"
    shows "{\"id\":2,\"result\":{\"start\":{\"line\":1,\"character\":$((${column%:*} + 0))}"
  done
}

test_ranges_and_buffers_without_files() {
  document='"textDocument":{"uri":"untitled:1"'
  talk() {
    greet
    notify textDocument/didOpen "{$document,\"text\":\"[] > a\\r\\n  1  > one\"}}"
    notify textDocument/didChange "{$document},\"contentChanges\":[{\"text\":\"two\",\"range\":
      {\"start\":{\"line\":1,\"character\":7},\"end\":{\"line\":1,\"character\":10}}}]}"
    request 1 textDocument/formatting "{$document}}"
    request 2 textDocument/documentSymbol "{$document}}"
    leave
  }
  serve 0
  shows '"end":{"line":1,"character":10}},"newText":"  1 > two\r\n"'
  shows '"name":"two","kind":8,"location":{"uri":"untitled:1"'
}

test_the_edition_follows_the_text_but_not_its_slips() {
  talk() {
    greet
    open_text a.eo '[] > a\n  QQ.io.stdout 1 > @\n'
    hears '"version":1'
    change_text a.eo 2 '[] > a\n  stdout T > @\n'
    hears '"diagnostics":[],"version":2'
    change_text a.eo 3 '[] > a\n  stdot 1 > @\n'
    hears '"version":3'
    leave
  }
  serve 0
  shows '"diagnostics":[],"version":2'
  shows 'did you mean `stdout`'
}

test_a_rename_tells_what_it_cannot_know() {
  talk() {
    greet
    open_text a.eo '[x] > a\n  1 > size\n  x.size > b\n  [y] > c ?\n'
    ask 1 rename a.eo 1 6 '"newName":"length"'
    ask 2 rename a.eo 3 3 '"newName":"z"'
    change_text a.eo 2 '[x] > a\n  1 > size\n  (size > b\n'
    ask 3 rename a.eo 1 6 '"newName":"length"'
    leave
  }
  serve 0
  shows '`size` stays where its object is not known: a.eo:3:5'
  shows 'the C code of an atom'
  shows 'a.eo has `size`, but it has errors'
}

test_only_the_files_of_one_program_are_joined() {
  write one/size.eo '[x] > size' '  x > value'
  write one/app.eo '[] > app' '  (Q.size 1).value > @'
  write two/size.eo '[x] > size' '  x > value'
  write two/app.eo '[] > app' '  (Q.size "a").value > @'
  write one/lib/odd.eo '[] > elsewhere' '  2 > value'
  talk() {
    greet
    open_text one/size.eo '[x] > size\n  x > value\n  Q.elsewhere.value > other\n'
    hears '"version":1'
    ask 1 hover one/size.eo 0 1
    ask 2 rename one/size.eo 1 6 '"newName":"amount"'
    leave
  }
  serve 0
  shows '"diagnostics":[],"version":1'
  shows 'It holds `number`.'
  shows 'one/app.eo":[{"range":{"start":{"line":1,"character":13}'
  check [ "$(grep -c -e two/ -e odd.eo "$SCRATCH/stdout")" = 0 ]
}
