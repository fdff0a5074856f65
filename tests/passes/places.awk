# Puts before each instruction of a listing the function that it is in, and how often it runs:
#
#     app.loop turn: add(v, 1)
#
# `turn` is a block on a cycle without cold blocks, `cold` a cold one, and `once` any other. The
# numbers of values, blocks and functions are left out, since any change to a pass moves them.
function plain(text) {
  gsub(/#[0-9]+/, "", text)
  while (match(text, /[ (][vb][0-9]+/))
    text = substr(text, 1, RSTART + 1) substr(text, RSTART + RLENGTH)
  sub(/^ *(v = )?/, "", text)
  return text
}

function reaches(from, goal, i, to) {
  if (from in cold || seen[from] == search) return 0
  seen[from] = search
  for (i = 1; i <= exits[from]; i++) {
    to = target[from, i]
    if (to == goal || reaches(to, goal)) return 1
  }
  return 0
}

function flush(i, place) {
  for (i = 1; i <= count; i++) {
    search++
    if (i == 1 || home[i] != home[i - 1])
      place = home[i] in cold ? "cold" : reaches(home[i], home[i]) ? "turn" : "once"
    print name " " place ": " plain(line[i])
  }
  count = 0
}

/^(record|function) / { flush(); print plain($0) }
/^function / { name = $2; sub(/#.*/, "", name); block = start = NR }
/^b[0-9]/ { block = start " " (substr($1, 2) + 0) }
/^b[0-9].* cold$/ { cold[block] }
/^  / { line[++count] = $0; home[count] = block }
/^  (jump|branch)/ {
  for (i = 2; i <= NF; i++)
    if ($i ~ /^b[0-9]/) target[block, ++exits[block]] = start " " (substr($i, 2) + 0)
}
END { flush() }
