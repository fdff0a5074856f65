# Writes a program of one file that is `n` wide in the way that `shape` names. It prints n - 1.
function entry(edition, sum) {
  if (edition == "0.28") print "[args...] > app\n  QQ.io.stdout (QQ.txt.sprintf \"%d\" " sum ") > @"
  if (edition == "0.58") print "[args] > app\n  QQ.io.stdout (QQ.txt.sprintf \"%d\" (* " sum ")) > @"
  if (edition == "0.62") print "[args] > app\n  stdout (\"%d\".printf (* " sum ")) > @"
}

# The objects form a heap, in which number i adds up 2i + 1 and 2i + 2, so all are used.
function part(i, prefix, argument) { return i < n ? "(" prefix i argument ")" : "0" }

function sum(i, own, prefix, argument) {
  return "(" (i ? own : "0") ".plus " part(2 * i + 1, prefix, argument) ").plus " \
    part(2 * i + 2, prefix, argument)
}

function attributes(i) {
  entry("0.58", "a0")
  print "  args.length.plus 1 > one"
  for (i = 0; i < n; i++) print "  " sum(i, "one", "a", ".as-number") " > a" i
}

# Each attribute is one more than the last.
function chain(i) {
  entry("0.58", "a" (n - 1))
  print "  args.length > a0"
  for (i = 1; i < n; i++) print "  a" (i - 1) ".plus 1 > a" i
}

function formations(i) {
  entry("0.58", "(a0 (args.length.plus 1))")
  for (i = 0; i < n; i++) print "  [x] > a" i "\n    " sum(i, "x", "a", " x") " > @"
}

function objects(i) {
  for (i = 0; i < n; i++) print "[x] > a" i "\n  " sum(i, "x", "a", " x") " > @\n"
  entry("0.28", "(a0 1)")
}

function handles(i) {
  entry("0.62", "(a0 (args.length.plus 1))")
  for (i = 0; i < n; i++) print "  [x] > a" i "\n    x >> h\n    " sum(i, "h", "a", " x") " > @"
}

function voids(i) {
  entry("0.58", "made.v" (n - 1))
  printf "  ["
  for (i = 0; i < n; i++) printf "%sv%d", i ? " " : "", i
  print "] > wide\n  wide > made"
  for (i = 0; i < n; i++) print "    " i ":v" i
}

function aliases(i) {
  for (i = 0; i < n; i++) print "+alias a" i " org.eolang.number"
  print ""
  entry("0.58", "(a" (n - 1) " " (n - 1) ".as-bytes)")
}

BEGIN {
  if (shape == "attributes") attributes()
  if (shape == "chain") chain()
  if (shape == "formations") formations()
  if (shape == "objects") objects()
  if (shape == "handles") handles()
  if (shape == "voids") voids()
  if (shape == "aliases") aliases()
}
