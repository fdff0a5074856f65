# Prints an EO file with one mistake in it, chosen by the variable `seed`, and the kind of the
# mistake on standard error. The text is edited blindly, so the result may not compile.

function roll(bound) {
  state = (state * 48271) % 2147483647
  return state % bound
}

# Replaces one match of a pattern, anywhere outside comments and metas, with what `edit` makes of it.
function mutate(pattern, kind, count, i, rest, offset, pick, line) {
  count = 0
  for (i = 1; i <= NR; i++) {
    if (lines[i] ~ /^ *[#+]/) continue
    for (offset = 0; match(rest = substr(lines[i], offset + 1), pattern); offset += RSTART + RLENGTH - 1) {
      at[count] = i
      from[count] = offset + RSTART
      size[count++] = RLENGTH
    }
  }
  if (!count) return 0
  pick = roll(count)
  line = lines[at[pick]]
  lines[at[pick]] = substr(line, 1, from[pick] - 1) edit(kind, substr(line, from[pick], size[pick])) \
    substr(line, from[pick] + size[pick])
  return 1
}

function edit(kind, text, words, methods) {
  split(text, words, /[ )]/)
  split("length plus if at eq size not head as-number", methods, " ")
  if (kind == "misspelt-attribute") return substr(text, 1, length(text) - 1)
  if (kind == "other-attribute") return "." methods[1 + roll(9)]
  if (kind == "renamed-attribute") return text "s"
  if (kind == "extra-argument") return " 1" text
  if (kind == "lost-argument") return text ~ /\)$/ ? ")" : text ~ />$/ ? " >" : ""
  if (kind == "extra-void") return (text ~ /^\[/ ? "[extra" : substr(text, 1, 1) " extra") "]"
  if (kind == "wrong-binding") return substr(text, 1, length(text) - 1) ":value)"
  if (kind == "lost-decoratee") return "> result"
  if (kind == "lost-tie") return ""
  if (kind == "swapped-arguments") return " " words[3] " " words[2] ")"
  if (kind == "other-literal") return roll(2) ? " \"text\"" : " (* 1)"
}

{ lines[NR] = $0 }

END {
  word = "[a-z0-9][a-z0-9.-]*"
  count = split("misspelt-attribute other-attribute renamed-attribute extra-argument lost-argument " \
    "extra-void wrong-binding lost-decoratee lost-tie swapped-arguments other-literal", kinds, " ")
  patterns["misspelt-attribute"] = patterns["other-attribute"] = "[.][a-z][a-z-]+"
  patterns["renamed-attribute"] = "> [a-z][a-z-]*"
  patterns["extra-argument"] = "[)]| > "
  patterns["lost-argument"] = " " word "([)]| >|$)"
  patterns["extra-void"] = ".[]]"
  patterns["wrong-binding"] = " " word "[)]"
  patterns["lost-decoratee"] = "> @"
  patterns["lost-tie"] = " >>"
  patterns["swapped-arguments"] = " " word " " word "[)]"
  patterns["other-literal"] = " [0-9]+"
  state = seed + 1
  for (i = 0; i < 5; i++) roll(2)
  kind = kinds[1 + roll(count)]
  if (!mutate(patterns[kind], kind)) exit 1
  print kind > "/dev/stderr"
  for (i = 1; i <= NR; i++) print lines[i]
}
