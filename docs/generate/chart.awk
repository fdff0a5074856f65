# Draws the first-sight table of performance.md as an SVG chart: a bar for each program, from its C
# twin's time to its own, on a logarithmic axis.

function x(ratio) { return LEFT + (log(ratio) - log(LEAST)) / log(2) * DOUBLING }

function label(across, down, anchor, words) {
  printf "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\">%s</text>\n", across, down, anchor, words
}

function rule(ratio, bottom) {
  printf "<path d=\"M%d %d V%d\" stroke=\"%s\"/>\n", x(ratio), TOP, bottom, ratio == 1 ? "#444" : "#ddd"
  label(x(ratio), bottom + 18, "middle", ratio < 1 ? "1/" 1 / ratio : ratio "×")
}

function bar(name, ratio, top,    end, twin) {
  end = x(ratio < LEAST ? LEAST : ratio)
  twin = x(1)
  printf "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"14\" fill=\"%s\"/>\n",
    (end < twin ? end : twin), top + 5, (end < twin ? twin - end : end - twin) + 1,
    (end < twin ? "#2a7f62" : "#3b6ea5")
  label(16, top + 17, "start", name)
  label(end < twin ? end - 6 : end + 7, top + 17, end < twin ? "end" : "start", ratio)
}

BEGIN { FS = " *[|`]+ *"; LEAST = 1 / 2; MOST = 32; LEFT = 140; TOP = 40; DOUBLING = 84; ROW = 24 }

/^#/ { chosen = $0 == "## At first sight" }
chosen && /^\| `/ { names[++count] = $3; ratios[count] = $(NF - 3) }

END {
  bottom = TOP + count * ROW
  printf "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\"", x(MOST) + 40, bottom + 32
  printf " width=\"%d\" font-family=\"sans-serif\" font-size=\"13\" fill=\"#222\">\n", x(MOST) + 40
  print "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>"
  label(LEFT, 24, "start", "CPU time of the EO program over that of its C twin, at first sight")
  for (ratio = LEAST; ratio <= MOST; ratio *= 2) rule(ratio, bottom)
  for (i = 1; i <= count; i++) bar(names[i], ratios[i], TOP + (i - 1) * ROW)
  print "</svg>"
}
