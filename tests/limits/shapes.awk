# Writes a program that is `n` deep or long in the way that `shape` names. It prints n.
function indented(level, text) { printf "%" 2 * level "s%s\n", "", text }

function applications(i) {
  indented(1, "plus. > result")
  for (i = 1; i <= n; i++) {
    indented(i + 1, "1")
    indented(i + 1, i < n ? "plus." : "zero")
  }
}

function formations(i) {
  indented(1, "[] > result")
  for (i = 1; i < n; i++) {
    indented(i + 1, "inner.plus 1 > @")
    indented(i + 1, "[] > inner")
  }
  indented(n + 1, "zero.plus 1 > @")
}

function branches(i) {
  indented(1, "if. > result")
  for (i = 1; i <= n; i++) {
    indented(i + 1, "zero.eq " i)
    indented(i + 1, "0")
    indented(i + 1, i < n ? "if." : n)
  }
}

function chain(i) {
  indented(1, "zero")
  for (i = 1; i <= n; i++) indented(1, ".plus 1" (i == n ? " > result" : ""))
}

function dispatches(i) {
  printf "  [count] > step\n    step (count.plus 1) > next\n  (step zero)"
  for (i = 1; i <= n; i++) printf ".next"
  print ".count > result"
}

function tuple(i) {
  print "  items.at (zero.minus 1) > result\n  * > items"
  for (i = 1; i <= n; i++) indented(2, i)
}

BEGIN {
  print "[args] > app\n  QQ.io.stdout (QQ.txt.sprintf \"%d\" (* result)) > @\n  args.length > zero"
  if (shape == "applications") applications()
  if (shape == "formations") formations()
  if (shape == "branches") branches()
  if (shape == "chain") chain()
  if (shape == "dispatches") dispatches()
  if (shape == "tuple") tuple()
}
