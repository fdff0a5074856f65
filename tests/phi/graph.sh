#!/bin/sh
# eoc graph.

test_instructions() {
  write a.phi '{⟦ f(x) ↦ ⟦ y ↦ x.g(⟦ Δ ⤍ 2A- ⟧), λ ⤍ F ⟧ ⟧}'
  expect 0 eoc graph a.phi
  prints 'formation(b0, "f")
formation(b1, "x", "y")
lambda(b1, "F")
dispatch(b2, b1, "x")
dispatch(b3, b2, "g")
formation(b4)
delta(b4, 2A-)
application(b5, b3, α0, b4)
put(b1, "y", b5)
put(b0, "f", b1)'
}

test_references_are_edges() {
  write a.eo '[x] > a' '  [] > b' '    x > c'
  expect 0 eoc graph --dot a.eo
  shows 'v1 -> v2 [label=" x "]'
  shows 'v3 -> v1 [label=" ρ "'
  shows 'v4 -> v2 [label="", style=dotted]'
}

test_text_stays_text() {
  command -v dot >/dev/null || skip "Graphviz is not installed"
  write a.eo '[] > a' '  "\"];<b>&lt;\\N" > s'
  expect 0 eoc graph --dot a.eo
  mv "$SCRATCH/stdout" a.dot
  expect 0 dot -Tsvg a.dot
  shows '>&quot;\&quot;];&lt;b&gt;&amp;lt;\\N&quot;</text>'
}
