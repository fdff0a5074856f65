# Reading and printing φ-expressions.
# shellcheck shell=sh disable=SC2016 # `$` and backquotes are signs of the calculus and of messages

# reads_as TEXT PRINTED [OPTION...]
reads_as() {
  write e.phi "$1"
  printed=$2
  shift 2
  expect 0 eoc phi "$@" e.phi
  prints "$printed"
}

# refuses TEXT MESSAGE
refuses() {
  write e.phi "$1"
  expect 1 eoc normalize e.phi
  says "$2"
}

test_sugar() {
  reads_as '⟦ f(a) ↦ ⟦ φ ↦ a ⟧ ⟧' '⟦ f ↦ ⟦ a ↦ ∅, φ ↦ ξ.a, ρ ↦ ∅ ⟧, ρ ↦ ∅ ⟧' --no-sugar
  reads_as 'Φ.f(a, b)(c ↦ d, e ↦ ξ)' 'Φ.f(α0 ↦ ξ.a)(α1 ↦ ξ.b)(c ↦ ξ.d)(e ↦ ξ)' --no-sugar
  reads_as '"é"' 'Φ.string(α0 ↦ Φ.bytes(α0 ↦ ⟦ Δ ⤍ C3-A9, ρ ↦ ∅ ⟧))' --no-sugar
  reads_as 'Φ.number(Φ.bytes(⟦ Δ ⤍ 40-59-00-00-00-00-00-00 ⟧))' 100
  reads_as 'Φ.f(-0, 0.1, 1e300, 5e-324)' 'Φ.f(-0, 0.1, 1e+300, 5e-324)'
  reads_as '"\uD83C\uDF35\x00\xff\"\n"' '"🌵\x00\xFF\"\n"'
  reads_as '{ a ↦ ⊥ }' 'Φ ↦ ⟦ a ↦ ⊥, ρ ↦ ∅ ⟧' --no-sugar
  reads_as 'Φ.f(a)(b)' 'Φ.f(a)(b)'
}

test_ascii() {
  reads_as 'Q -> [[D> 2A-, a->?, @ -> $.^.b(~1 -> T), L> F1]]' \
    '{⟦ Δ ⤍ 2A-, a ↦ ∅, φ ↦ ρ.b(α1 ↦ ⊥), λ ⤍ F1 ⟧}'
  reads_as '⟦ Δ ⤍ --, φ ↦ ρ.b(α1 ↦ ⊥, a ↦ Φ) ⟧' '[[ D> --, @ -> ^.b(~1 -> T)(a -> Q) ]]' --ascii
}

test_odd_names() {
  reads_as '⟦ `a-` ↦ `b``"⟧`, `plain` ↦ i文件 ⟧' '⟦ `a-` ↦ `b``"⟧`, plain ↦ i文件 ⟧'
  reads_as '⟦ f(…) ↦ ⟦ rest ↦ ξ.… ⟧ ⟧' '⟦ f(…) ↦ ⟦ rest ↦ … ⟧ ⟧'
}

test_errors() {
  refuses '⟦ a ↦ ∅,
    b ↦ ) ⟧' 'e.phi:2:9: error: unexpected `)`'
  refuses '⟦ a ↦ ∅' 'is not finished'
  refuses '' 'is not finished'
  refuses '⟦ a ↦ ∅, a ↦ Φ ⟧' 'e.phi:1:10: error: this formation has `a` already'
  refuses '⟦ Δ ⤍ 01-, Δ ⤍ 02- ⟧' 'has `Δ` already'
  refuses 'Φ.f("a\q")' 'e.phi:1:5: error: this string'
  refuses '"\uD83C"' 'half a surrogate pair'
  refuses '1e999' 'too large'
  refuses '# +edition 9
    Φ' 'e.phi:1:12: error: unknown edition `9`'
}

test_depth() {
  refuses "Φ$(yes .a | head -n 30000 | tr -d '\n')" 'nests more than 20000 deep'
  refuses "$(yes 'a(' | head -n 40000 | tr -d '\n')" 'too many brackets are open'
}
