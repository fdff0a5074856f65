# EO to φ, and φ to an executable.
# shellcheck shell=sh disable=SC2016 # backquotes are signs of messages

# With a second input, a .phi file goes through core XMIR like any other.
test_every_program_comes_back_unchanged() {
  mkdir nothing
  find "$PROJECT/tests/programs" -name '*.out' >outputs
  check [ -s outputs ]
  while read -r output; do
    expect 0 eoc phi "${output%.out}.eo"
    mv "$SCRATCH/stdout" sweet.phi
    expect 0 eoc phi --no-sugar --ascii sweet.phi
    mv "$SCRATCH/stdout" plain.phi
    expect 0 eoc phi plain.phi nothing
    cmp -s sweet.phi "$SCRATCH/stdout" || fail "$output comes back changed"
  done <outputs
}

test_packages_and_atoms() {
  write org/shop/app.eo '+package org.shop' '+alias org.shop.root' '' '[args] > app' \
    '  QQ.io.stdout (QQ.txt.sprintf "%d %s" (* (root 27) args.head)) > @'
  write org/shop/root.eo '+package org.shop' '+atom root number cbrt(number x) total' '' \
    '[x] > root ?'
  expect 0 eoc phi org/shop/app.eo
  shows 'λ ⤍ Package'
  mv "$SCRATCH/stdout" root.phi
  expect 0 eoc run -O0 root.phi -lm -- cubed
  prints '3 cubed'
}

test_members() {
  write app.eo '+edition 0.62' '' '[] > app' '  stdout (box "a").twice.shout > @'
  write box.eo '[text] > box'
  write box/twice.eo '+package box' '' '[b] > twice' '  string (b.text.concat b.text) > @'
  write string/shout.eo '+package string' '' '[s] > shout' '  s.concat "!" > @'
  expect 0 eoc phi app.eo
  mkdir alone
  mv "$SCRATCH/stdout" alone/app.phi
  expect 0 eoc run -O0 alone/app.phi
  prints 'aa!'
}

test_written_by_hand() {
  write a.phi '{⟦ text ↦ ⟦ Δ ⤍ 68-69 ⟧, φ ↦ Φ.stdout(Φ.recovered(⊥, text)) ⟧}'
  expect 0 eoc run -O0 a.phi
  prints hi
}

test_what_eo_cannot_say() {
  write a.phi '{⟦ a ↦ ⟦ b ↦ 1, c ↦ ∅ ⟧,' '  d ↦ ⟦ ρ ↦ Φ ⟧, e ↦ Φ.a(⟦ λ ⤍ F ⟧), φ ↦ Φ.a ⟧}'
  expect 1 eoc build a.phi
  says 'a void after an attached attribute cannot be compiled'
  says 'a.phi:2:13: error: an attached ρ cannot be compiled'
  says 'an atom without a name'
  write b.phi '# +edition 0.58' '{⟦ φ ↦ Φ.nowhere ⟧}'
  expect 1 eoc build b.phi
  says 'b.phi:2:10: error:'
  expect 1 eoc build --edition 0.62 b.phi
  says 'this file is in EO 0.58'
}
