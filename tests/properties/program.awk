# From a list of cases to the EO program that feeds them. Its lines are:
#
#   edition E                           first, and once
#   atom NAME [VOIDS] SIGNATURE         declares an atom
#   each TYPE…                          repeats the cases after it, up to an empty line, with each
#                                       sized integer for `%`, and its width for a `%` in OPERANDS
#   MODEL TITLE OPERANDS EXPRESSION     a case, whose operands are `a` to `e`
#
# models.c has the models, and operands.h the letters of OPERANDS; `-` is none, and `:T` after them
# says that the result is a tuple.

function declare(name, voids, signature,    count, names, i) {
  metas = metas "+atom cases." name " " signature "\n"
  if (edition ~ /^0\.6/) {
    body = body "  [] > " name " /Q.bytes\n"
    count = split(voids, names, " ")
    for (i = 1; i <= count; i++) body = body "    ? > " names[i] "\n"
  } else {
    body = body "  [" voids "] > " name (edition == "0.28" ? " /bytes\n" : " ?\n")
  }
}

# Each case takes the one before it as an operand, and so runs after it.
function add(model, title, operands, expression,    earlier) {
  earlier = cases ? "fed-" cases : "\"\""
  cases++
  body = body "  [a b c d e] > case-" cases "\n    " expression " > @\n"
  body = body "  " (operands ~ /[To]/ ? "feed-objects" : "feed-data") " " earlier " \"" model " " \
         title " " operands "\" case-" cases " > fed-" cases "\n"
}

function with(text, part) {
  gsub(/%/, part, text)
  return text
}

function applied(operand) {
  return "apply(body, " operand ", " operand ", " operand ", " operand ", " operand ")"
}

/^#/ { next }
!NF { types = 0; next }

$1 == "edition" {
  edition = $2
  feed = "bool properties_feed(data earlier, bytes about, object body) flow "
  declare("feed-data", "earlier about body", feed "walks(" applied("Data") ")")
  result = applied("either(Data, tuple(Data, tuple(Data)))")
  declare("feed-objects", "earlier about body",
          feed "walks(" result ", elements(as-tuple(" result ")))")
  next
}

$1 == "atom" {
  end = index($0, "]")
  declare($2, substr($0, index($0, "[") + 1, end - index($0, "[") - 1), substr($0, end + 2))
  next
}

$1 == "each" { types = split(substr($0, 6), type, " "); next }

{
  expression = $0
  sub(/^[^ ]+ +[^ ]+ +[^ ]+ +/, "", expression)
  if (!types) add($1, $2, $3, expression)
  for (t = 1; t <= types; t++)
    add($1, with($2, type[t]), with($3, substr(type[t], 2) / 8), with(expression, type[t]))
}

END {
  printf "+edition %s\n%s\n[] > cases\n  fed-%d > @\n%s", edition, metas, cases, body
}
