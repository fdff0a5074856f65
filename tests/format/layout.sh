# shellcheck shell=sh
# What the formatter does to a text.

# formats EDITION: ./before becomes ./after, which stays as it is and has the same objects.
formats() {
  expect 0 eoc format --edition "$1" - <before
  check diff after "$SCRATCH/stdout"
  expect 0 eoc format --edition "$1" after
  prints ''
  check [ "$(objects "$1" before)" = "$(objects "$1" after)" ]
}

objects() {
  eoc xmir --edition "$1" --after core "$2" | sed 's/ line="[0-9]*" pos="[0-9]*"//; s/🌵[-0-9]*//'
}

test_spaces() {
  write before '+alias   a   org.eolang.seq  ' '[ x   y ]  >  app  ' '  x.plus   ( y.times  2 )>z !' \
    '  x  y  >  [ i ]  >  f' '  [ ]  >  g?' '  f  > @' '    x  y  [i]  >>' '      "a   b" > @'
  write after '+alias a org.eolang.seq' '' '[x y] > app' '  x.plus (y.times 2) > z!' \
    '  x y > [i] > f' '  [] > g ?' '  f > @' '    x y [i]>>' '      "a   b" > @'
  formats 0.58
}

test_signs_of_the_line_based_syntax() {
  write before '[] > app' '  ?   >   x' '  []   >>   h   /Q.number' '    ?  >  y   /Q.number' \
    '  x?.plus   1!   >>   k!' '  [a]  >  f' '    a > @' '  |   1  >  g' '  x.eq  1   ++>   one' \
    '  -->   two' '    T > @'
  write after '[] > app' '  ? > x' '  [] >> h /Q.number' '    ? > y /Q.number' \
    '  x?.plus 1! >> k!' '  [a] > f' '    a > @' '  | 1 > g' '' '  x.eq 1 ++> one' '' \
    '  --> two' '    T > @'
  formats 0.62
}

test_early_syntax() {
  write before '[ args... ]  >  app' '' '  seq   ...args  >  a' '' '' "  a'   >  b" '  [ ]  >  c   /int' \
    '[] > other'
  write after '[args...] > app' '  seq ...args > a' '' "  a' > b" '  [] > c /int' '' '[] > other'
  formats 0.28
}

test_blank_lines_stand_above_formations() {
  write before '' '' '[] > app' '' '  [] > first' '' '  1 > a' '' '' '  [] > kept' '  [] > tight' \
    '  seq > @' '' '    a' '' '    []' '      a > @' '' '  []' '    1 > b' '' '  .b > c' '  [] +> t' \
    '    true > @' '' ''
  write after '[] > app' '  [] > first' '  1 > a' '' '  [] > kept' '  [] > tight' \
    '  seq > @' '    a' '    []' '      a > @' '  []' '    1 > b' '  .b > c' '' '  [] +> t' '    true > @'
  formats 0.58
}

test_comments_stay() {
  write before '# Licence.' '+package p' '# One.  ' '' '# Two.' '' '[] > app' '      #Deep.' '  1 > a' \
    '# Shallow.' '' '  [] > b' '    seq > @' '      # Among arguments.' '      a' '' '  # Last.'
  write after '# Licence.' '' '+package p' '' '# One.' '#' '# Two.' '[] > app' '  #Deep.' '  1 > a' '' \
    '  # Shallow.' '  [] > b' '    seq > @' '      # Among arguments.' '      a' '' '# Last.'
  formats 0.58
}

test_the_top_comment_is_the_files_in_late_editions() {
  write before '# About.' '[] > app' '  ++> first' '    # Inner.' '    true > @'
  write after '# About.' '' '[] > app' '' '  ++> first' '    # Inner.' '    true > @'
  formats 0.62
}

test_spare_brackets_go() {
  write before '[x] > app' '  (x.plus (1)) > a' '  ((x.y).z ((x 2))) > b' '  (x 1) > [i] > c' \
    '  x (a):k (x 3):l > d' '  (x 4)' '  .y > e'
  write after '[x] > app' '  x.plus 1 > a' '  x.y.z (x 2) > b' '  x 1 > [i] > c' \
    '  x a:k (x 3):l > d' '  (x 4)' '  .y > e'
  formats 0.58
}

test_literals_keep_their_bytes() {
  write before '[x] > app' '  x > a' '    """  ' '      kept   ' '' '    # no comment' '    """' \
    '  "\u00e9 \\u00e9" > b' '  x > c' '    01-02- ' ' 03-04-' '       05-06-' '    07' \
    '  x    """' '       moved' '       """ > d  '
  write after '[x] > app' '  x > a' '    """' '      kept   ' '' '    # no comment' '    """' \
    '  "\u00E9 \\u00e9" > b' '  x > c' '    01-02-' '    03-04-' '      05-06-07' \
    '  x    """' '       moved' '       """ > d'
  formats 0.58
}

test_a_comment_does_not_become_a_shebang() {
  write before '' '' '#! Not one.' '[] > app'
  write after '' '#! Not one.' '[] > app'
  formats 0.58
}

test_the_edition_is_found() {
  write late.eo '# Prints.' '[] > late' '  stdout "a" > @'
  write early.eo '# Prints.' '' '[] > early' '  QQ.io.stdout "a" > @'
  write either.eo '# A value.' '' '[]  > either' '  1 > @'
  write declared.eo '+edition 0.62' '[] > declared' '  [] +> t' '    true > @'
  expect 0 eoc format --fix
  check [ "$(sed -n 2p late.eo)" = '' ]
  check [ "$(sed -n 2p early.eo)" = '[] > early' ]
  check [ "$(sed -n 3p either.eo)" = '[] > either' ]
  check [ "$(sed -n 5p declared.eo)" = '  [] +> t' ]
  expect 0 eoc format
}

# Doubles the spaces and blank lines of real files, which must then come out as the originals do.
test_the_library_comes_back() {
  for edition in 0.58 0.62; do
    cp -R "$PROJECT/stdlib-eo/$edition" plain
    expect 0 eoc format --fix --edition "$edition" plain
    cp -R plain loose
    find loose -name '*.eo' -exec sed -i '/["#{]/!s/\([^ ]\) /\1  /g; /"""/,$!s/^$/\n/' {} +
    expect 1 diff -r -q plain loose
    expect 0 eoc format --fix --edition "$edition" loose
    check diff -r plain loose
    rm -r plain loose
  done
}
