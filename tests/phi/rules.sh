# eoc normalize: each rule, dataization, and the limits.
# shellcheck shell=sh disable=SC2016 # `$` and backquotes are signs of the calculus and of messages

# reduces EXPRESSION RULES NORMAL-FORM
reduces() {
  write e.phi "$1"
  expect 0 eoc normalize e.phi
  prints "$3"
  expect 0 eoc normalize --steps e.phi
  check [ "$(sed '$d; s/ .*//' "$SCRATCH/stdout" | paste -s -d ' ' -)" = "$2" ]
}

# dataizes EXPRESSION BYTES [OPTION...]
dataizes() {
  write e.phi "$1"
  bytes=$2
  shift 2
  expect 0 eoc normalize --dataize "$@" e.phi
  prints "$bytes"
}

# stops EXPRESSION MESSAGE [OPTION...]
stops() {
  write e.phi "$1"
  message=$2
  shift 2
  expect 1 eoc normalize "$@" e.phi
  says "$message"
}

test_each_rule() {
  reduces '⟦ a ↦ ∅ ⟧(a ↦ Φ.b)' COPY '⟦ a ↦ Φ.b ⟧'
  reduces '⟦ Δ ⤍ 01-, a ↦ ∅, b ↦ ∅ ⟧(α1 ↦ Φ.c)' 'α COPY' '⟦ Δ ⤍ 01-, a ↦ ∅, b ↦ Φ.c ⟧'
  reduces '⟦ a ↦ Φ.f(ξ) ⟧.a' DOT 'Φ.f(⟦ a ↦ Φ.f(ξ) ⟧)(ρ ↦ ⟦ a ↦ Φ.f(ξ) ⟧)'
  reduces '⟦ φ ↦ Φ.d ⟧.a' 'φ DOT' 'Φ.d(ρ ↦ ⟦ φ ↦ Φ.d ⟧).a'
  reduces '⟦ ρ ↦ Φ.old ⟧(ρ ↦ Φ.new)' STAY '⟦ ρ ↦ Φ.old ⟧'
  reduces '⟦ a ↦ Φ.old ⟧(a ↦ Φ.new)' OVER ⊥
  reduces '⟦⟧.a.b(Φ)' 'STOP DD DC' ⊥
  reduces '⟦ a ↦ ∅ ⟧.a' NULL ⊥
  reduces '⟦ a ↦ ∅ ⟧(b ↦ Φ)' MISS ⊥
}

test_conditions_of_rules() {
  reduces '⟦ a ↦ ∅ ⟧(a ↦ ⟦⟧.b)' 'STOP COPY' '⟦ a ↦ ⊥ ⟧'
  reduces '⟦ a ↦ ⟦⟧.b ⟧.a' 'STOP DOT DC' ⊥
  reduces '⟦ f ↦ ⟦ a ↦ ∅ ⟧(a ↦ f) ⟧' '' '⟦ f ↦ ⟦ a ↦ ∅ ⟧(a ↦ f) ⟧'
  reduces '⟦ λ ⤍ F ⟧.a' '' '⟦ λ ⤍ F ⟧.a'
  reduces '⟦⟧(α5 ↦ Φ)' '' '⟦⟧(α5 ↦ Φ)'
  reduces '⊥(⟦ a ↦ a ⟧.a)' DC ⊥
}

test_dataization() {
  dataizes '{⟦ φ ↦ ⟦ φ ↦ ρ.a ⟧, a ↦ ⟦ Δ ⤍ CA-FE ⟧ ⟧}' CA-FE
  dataizes '6.times(7)' 40-45-00-00-00-00-00-00
  dataizes '"д€".length' 40-00-00-00-00-00-00-00 --edition 0.58
  dataizes 'Φ.recovered(⊥, "a")' 61-
  dataizes '# +atom Sum number eo_add(number a, number ^.b)
    {⟦ b ↦ 2, sum(a) ↦ ⟦ λ ⤍ Sum ⟧, φ ↦ sum(3) ⟧}' 40-14-00-00-00-00-00-00
  write e.phi '{⟦ φ ↦ Φ.a, a ↦ ⟦ Δ ⤍ -- ⟧ ⟧}'
  expect 0 eoc normalize --dataize --steps e.phi
  check [ "$(sed 's/ .*//' "$SCRATCH/stdout" | paste -s -d ' ' -)" = 'BOX Φ COPY Δ --' ]
}

test_functions_of_the_default_edition() {
  dataizes '" aB ".trimmed.up-cased.repeated(2)' 41-42-41-42
  dataizes '"é-a".index-of("a")' 40-00-00-00-00-00-00-00
  dataizes '"ab".ends-with("b").and("b".ends-with("ab").not)' 01-
  dataizes '"Ab".low-cased.chained(Φ.tuple.empty.with("c"))' 61-62-63
  dataizes '-7.mod(4).abs.power(2).sqrt.as-bytes.as-number' 40-08-00-00-00-00-00-00
  dataizes '"a".as-bytes.xor(" ")' 41-
}

test_recursion_is_lazy() {
  write fact.eo '[] > fact' '  of 5 > @' '  [n] > of' \
    '    (n.lt 2).if 1 ((of (n.minus 1)).times n) > @'
  for edition in 0.58 0.62; do
    expect 0 eoc normalize --dataize --edition $edition fact.eo
    prints 40-5E-00-00-00-00-00-00
  done
}

test_failures() {
  stops '⟦ a ↦ ∅ ⟧.a' 'e.phi:1:11: error: dataization ends in ⊥, by NULL on `a`' --dataize
  stops '⟦ a ↦ ∅ ⟧' 'has no Δ, λ or φ' --dataize
  stops '⟦ λ ⤍ Sqrt ⟧' 'do not know the function `Sqrt`' --dataize
  stops 'Φ.no.such' 'the universe has no `no.such`' --dataize
  stops '⟦⟧(α5 ↦ Φ)' 'has no attribute α5' --dataize
  stops '1.plus("a")' 'a number takes 8 bytes, not 1' --dataize
  stops 'Φ.org.eolang.tuple.empty.with(1).at(0.5)' 'no element 0.5' --dataize --edition 0.58
  stops '# +atom F number eo_add(number ^
    ⟦ ρ ↦ 1, λ ⤍ F ⟧' 'too few operands' --dataize
}

test_limits() {
  stops '⟦ a ↦ a ⟧.a' 'no result after 1000 steps'
  stops '{⟦ φ ↦ Φ.a, a ↦ ⟦ φ ↦ Φ.a ⟧ ⟧}' 'no result after 50 steps' --dataize --max-steps 50
  stops '{⟦ φ ↦ Φ.a, a ↦ Φ.a.b ⟧}' 'nests more than 100000 deep' --dataize
  doubled=Φ
  for _ in $(seq 30); do doubled="⟦ a ↦ Φ.f(ξ, ξ), b ↦ ∅ ⟧(b ↦ $doubled).a"; done
  stops "$doubled" 'more than 10000000 parts'
  wide=$(seq 2000 | sed 's/.*/b& ↦ Φ,/' | tr '\n' ' ')
  stops "{⟦ φ ↦ Φ.a(x ↦ Φ), a ↦ ⟦ x ↦ ∅, $wide φ ↦ Φ.a(x ↦ x) ⟧ ⟧}" 'within 512 MB' --dataize
  expect 2 eoc normalize --max-steps 0 e.phi
}
