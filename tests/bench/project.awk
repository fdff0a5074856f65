# Writes a project of `files` files of 100 lines each into the current folder. File i uses files 2i
# and 2i + 1, so the last is a leaf, and app.eo runs all of it on a number from the command line.
function part(i, file, k, child) {
  file = "part" i ".eo"
  printf "# Part %d.\n[x] > part%d\n", i, i > file
  printf "  plus. > @\n    plus.\n      (step1 x).value\n" > file
  for (child = 2 * i; child <= 2 * i + 1; child++)
    printf "%s%s\n", child % 2 ? "    " : "      ", child <= files ? "Q.part" child " x" : "0" > file
  printf "  [value] > plain\n    value.times 2 > double\n    %d > number-of-part\n", i > file
  for (k = 1; k <= 10; k++) {
    printf "  [n] > step%d\n    origin > @\n    if. > value\n", k > file
    printf "      n.lt %d\n      origin.value.plus %d\n      low.minus n\n", (i * k) % 50, k > file
    printf "    %s next > origin\n", k < 10 ? "step" (k + 1) : "plain" > file
    printf "    n.plus %d > next\n    (origin.double.div %d).floor > low\n", k, i + k > file
  }
  close(file)
}

BEGIN {
  for (i = 1; i <= files; i++) part(i)
  print "# Prints the sum of the parts.\n[args] > app" > "app.eo"
  print "  QQ.io.stdout (QQ.txt.sprintf \"%d\\n\" (* (Q.part1 args.length))) > @" > "app.eo"
}
