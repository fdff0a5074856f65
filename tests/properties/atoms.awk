# From the `+atom` metas of the library to cases for program.awk: one for each function, signature
# and list of traits that is pure, safe or total. Its atom is declared anew with a void for each
# operand, which reaches the private ones too, with none of the tests that their objects make first.
# Editions end before atoms do, so one serves for those of all; it must have `T`, which some need.

BEGIN {
  split("number n bool f int 8 bytes b data b tuple T object o lazy o", pairs, " ")
  for (i = 1; i in pairs; i += 2) letter[pairs[i]] = pairs[i + 1]
  print "edition 0.62"
}

function refuse(why) {
  print "atoms.awk: " why ": " $0 >"/dev/stderr"
  exit 1
}

# The traits, with the operands in their flow named as the voids are.
function renamed(text,    out, word) {
  if (!match(text, / flow /)) return text
  out = substr(text, 1, RSTART + RLENGTH - 1)
  text = substr(text, RSTART + RLENGTH)
  while (match(text, /[^(),; ]+/)) {
    word = substr(text, RSTART, RLENGTH)
    out = out substr(text, 1, RSTART - 1)
    text = substr(text, RSTART + RLENGTH)
    out = out (word in void && text !~ /^\(/ ? void[word] : word)
  }
  return out text
}

{
  traits = substr($0, index($0, ")") + 1)
  purity = index($0, ")") ? traits : $0
  sub(/ flow .*/, "", purity)
  if (purity !~ / (pure|safe|total)( |$)/) next
  if (!match($0, /[A-Za-z0-9_]+\([^)]*\)/)) refuse("no signature")
  signature = substr($0, RSTART, RLENGTH - 1)
  name = substr(signature, 1, index(signature, "(") - 1)
  count = split(substr(signature, length(name) + 2), operands, ", ")
  split("", void)
  declared = voids = letters = ""
  for (i = 1; i <= count; i++) {
    split(operands[i], parts, " ")
    if (!(parts[1] in letter)) refuse("no operands of the type " parts[1])
    suffix = sub(/!$/, "", parts[2]) ? "!" : ""
    if (!(parts[2] in void)) {
      letters = letters letter[parts[1]]
      void[parts[2]] = substr("abcde", length(letters), 1)
      voids = voids " " void[parts[2]]
    }
    declared = declared (i > 1 ? ", " : "") parts[1] " " void[parts[2]] suffix
  }
  if (length(letters) > 5) refuse("too many operands")
  meta = $3 " " name "(" declared ")" renamed(traits)
  same = meta
  sub(/ once/, "", same)
  if (seen[same]++) next
  print "atom atom-" ++atoms " [" substr(voids, 2) "] " meta
  model = purity ~ / pure( |$)/ ? "any" : "succeeds"
  print model, name, (letters ? letters : "-") ($3 == "tuple" ? ":T" : ""), "atom-" atoms voids
}
