# eoc graph.
# shellcheck shell=sh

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

test_copies_atoms_and_the_library() {
  write a.phi '{⟦ f(x) ↦ ⟦ y ↦ x.g(Φ.lib.h, Φ.lib.h), z ↦ ⟦ λ ⤍ F ⟧, d ↦ ⟦ Δ ⤍ 2A- ⟧ ⟧ ⟧}'
  expect 0 eoc graph --dot a.phi
  for line in 'v4 [peripheries=2]' 'v5 [label="t.g", shape=box' 'v4 -> v2 [label=" t "]' \
    'v3 -> v4 [label="", style=dotted]' 'v6 [label="Φ.lib.h"' 'v3 -> v6 [label=" α0 "]' \
    'v3 -> v6 [label=" α1 "]' 'v8 [label="F", shape=box' 'v10 [label="2A-"' 'v9 -> v10 [label=" Δ "]'; do
    shows "$line"
  done
}

test_text_stays_text() {
  command -v dot >/dev/null || skip "no Graphviz"
  write a.eo '[] > a' '  "\"];<b>&lt;\\N" > s'
  expect 0 eoc graph --dot a.eo
  mv "$SCRATCH/stdout" a.dot
  expect 0 dot -Tsvg a.dot
  shows '>&quot;\&quot;];&lt;b&gt;&amp;lt;\\N&quot;</text>'
}
