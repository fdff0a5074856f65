// The φ-calculus, in the Unicode of its paper and in ASCII. docs/phi.md is the manual.
// Dispatches and applications follow their head in a flat list, so a long chain is not deep.

const list = item => optional(seq(item, repeat(seq(',', item))));
const arrow = choice('↦', '->');

module.exports = grammar({
  name: 'phi',

  extras: $ => [/\s/, $.comment],

  rules: {
    source: $ => choice($.program, $.expression),

    program: $ => choice(
      seq($.global, arrow, $.formation),
      seq('{', choice($.formation, list($._pair)), '}'),
    ),

    expression: $ => seq($._head, repeat(choice($.dispatch, $.application))),

    _head: $ => choice(
      $.formation, $.global, $.home, $.this, $.terminator, $.number, $.string, $.name,
    ),

    dispatch: $ => seq('.', choice($.name, $.alpha)),
    application: $ => seq('(', list(choice($.argument, $.expression)), ')'),
    argument: $ => seq(choice($.name, $.alpha), arrow, $.expression),

    formation: $ => choice(seq('⟦', list($._pair), '⟧'), seq('[[', list($._pair), ']]')),

    _pair: $ => choice($.void, $.attached, $.abstract, $.delta, $.lambda),
    void: $ => seq($.name, arrow, choice('∅', '?')),
    attached: $ => seq($.name, arrow, $.expression),
    abstract: $ => seq($.name, '(', list($.name), ')', arrow, $.formation),
    delta: $ => seq(choice(seq('Δ', choice('⤍', '↦')), 'D>'), $.data),
    lambda: $ => seq(choice(seq('λ', choice('⤍', '↦')), 'L>'), $.function),

    global: _ => token(choice('Φ', 'Q')),
    home: _ => token(choice('Φ̇', 'QQ')),
    this: _ => token(choice('ξ', '$')),
    terminator: _ => token(choice('⊥', 'T')),

    // A name does not end in a dash, so `x->y` is a pair. Backquotes admit the other names of EO.
    name: _ => token(choice(
      'φ', '@', 'ρ', '^',
      '…', // the void that gathers the remaining arguments
      /[a-z](-*[^\x00-\x20,.!?()\[\]{}⟦⟧↦⤍∅"#`>\-])*/,
      '`^`', // the void that stands for a declared parent
      /`[a-z]([^\x00-\x20.!`]|``)*`/,
    )),
    alpha: _ => /(α|~)[0-9]{1,9}/,
    function: _ => /[A-Z][A-Za-z0-9_φ]*/,
    data: _ => /--|[0-9A-Fa-f]{2}(-|(-[0-9A-Fa-f]{2})+)/,
    number: _ => /[-+]?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?/,
    string: _ => /"([^"\\\n]|\\["\\nrtbf]|\\x[0-9A-Fa-f]{2}|\\u[0-9A-Fa-f]{4})*"/,

    // Lines in a row are one token, since each token takes a place on the parser's stack.
    comment: _ => /#[^\n]*(\n\s*#[^\n]*)*/,
  },
});
