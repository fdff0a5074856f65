/**
 * @file The EO language.
 * @license MIT
 *
 * A program is a list of lines, and a line owns the block indented under it. The grammar knows
 * the shape of a line and nothing of its place: whether it needs a name, or may take arguments,
 * differs between editions and is checked after parsing. There are no conflicts, so the parser
 * never forks and takes linear time.
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

// After its first letter a name takes anything but punctuation, the cactus that marks generated
// names, and characters that are invisible or easily mistaken for a space or a quote.
const NAME =
  /[a-z][^\x00-\x20\x7F-\u00A0,.|':;!?\[\]{}()🌵\u2000-\u200B\u2018\u2019\u201C\u201D\u2028\u2029\u202F\u3000\uFEFF\uFFFE\uFFFF]*/;
const BYTE = /[0-9A-F]{2}/;
const POSITION = /~[0-9]+/;

// `?.` marks a dispatch whose receiver may be a terminated computation.
const DOT = choice('.', '?.');

/** A token that no space may precede. */
const attached = (pattern, node) => alias(token.immediate(pattern), node);

module.exports = grammar({
  name: 'eo',

  // Described in src/scanner.c.
  externals: $ => [$._start, $._newline, $._comment_end, $._indent, $._dedent, $._gap, $._recovery],

  extras: _ => [/ /],

  rules: {
    program: $ => seq($._start, repeat($._item)),

    // A block that no line owns is indented too far. Keeping it confines the mistake.
    _item: $ => choice(seq($.comment, $._comment_end), seq($.meta, $._newline), $.line, $.block),

    comment: _ => /#[^\r\n]*/,

    meta: $ => seq($.meta_name, repeat($.meta_part)),
    meta_name: _ => token(seq('+', NAME)),
    meta_part: _ => /[^ \t\r\n\u00A0]+/,

    line: $ => prec.right(seq($._phrase, $._newline, optional($.block))),
    block: $ => seq($._indent, repeat1($._item), $._dedent),

    _phrase: $ => choice(seq($._expression, optional($._suffix)), $.short_test),
    _suffix: $ => choice($.suffix, $.auto_suffix, $.test_suffix, $.short_test),

    suffix: $ =>
      seq(
        '>',
        choice($.name, $.phi, $.rho),
        optional($.prime),
        optional(choice($.const, alias('?', $.atom), $.signature)),
      ),
    auto_suffix: $ =>
      seq(
        '>>',
        optional(choice($.const, $.name, seq($.const, $.name), seq($.name, $.const))),
        optional($.signature),
      ),
    test_suffix: $ => seq(choice('+>', '->'), choice($.name, $.phi)),
    // Stands for `> [] +> name`, or with nothing before it, for `[] +> name`.
    short_test: $ => seq(choice('++>', '-->'), choice($.name, $.phi)),

    _expression: $ =>
      choice(
        $._term,
        $.application,
        $.inline_formation,
        $.only_phi,
        $.auto_phi,
        $.pipe,
        alias('?', $.void),
      ),

    application: $ =>
      seq(
        field('head', choice($._operand, $.reversed, $.binding, $.pipe, $.spread)),
        repeat1(seq($._gap, field('argument', $._term))),
      ),
    inline_formation: $ => seq($.formation, repeat1(seq($._gap, field('attribute', $._term)))),
    only_phi: $ => seq(field('decoratee', $._expression), '>', $.formation),
    auto_phi: $ => seq(field('decoratee', $._expression), '>>', $.formation),

    // What stands between two spaces.
    _term: $ => choice($._operand, $.reversed, $.formation, $.binding, $.constant, $.spread),

    spread: $ => seq('...', $._operand),

    constant: $ => seq($._operand, '!'),

    binding: $ =>
      seq(
        choice($._operand, $.reversed, $.formation, $.constant),
        ':',
        field(
          'label',
          choice(attached(NAME, $.name), attached(/[0-9]+/, $.position), attached('^', $.rho)),
        ),
      ),

    formation: $ => seq('[', optional(seq($._void, repeat(seq($._gap, $._void)))), ']'),
    _void: $ => choice($.name, $.phi, $.rho, $.vararg),
    vararg: $ => seq($.name, token.immediate('...')),

    reversed: $ => seq(field('attribute', $._operand), DOT),

    // What a dot may follow.
    _operand: $ =>
      choice(
        $.dispatch,
        $.method,
        $.group,
        $.copy,
        $.name,
        $.position,
        $.phi,
        $.rho,
        $.xi,
        $.sigma,
        $.root,
        $.home,
        $.bottom,
        $.identity,
        $.self,
        $.star,
        $.counted_star,
        $.boolean,
        $.number,
        $.bytes,
        $.string,
        $.text,
      ),

    dispatch: $ => seq(field('receiver', $._operand), DOT, field('attribute', $._attribute)),
    // A dispatch on the object of the line above.
    method: $ => seq(DOT, field('attribute', $._attribute)),
    _attribute: $ =>
      choice(
        attached(NAME, $.name),
        attached(POSITION, $.position),
        attached('@', $.phi),
        attached('^', $.rho),
        attached('<', $.vertex),
      ),

    copy: $ => seq($._operand, token.immediate("'")),

    group: $ => seq('(', $._phrase, ')'),

    name: _ => NAME,
    position: _ => POSITION,
    phi: _ => '@',
    rho: _ => '^',
    xi: _ => '$',
    sigma: _ => '&',
    boolean: _ => token(choice('TRUE', 'FALSE')),
    root: _ => 'Q',
    home: _ => 'QQ',
    bottom: _ => 'T',
    identity: _ => 'I',
    self: _ => '%',
    pipe: _ => '|',
    star: _ => '*',
    counted_star: _ => /\*[0-9]+/,
    prime: _ => "'",
    const: _ => '!',
    // The type of an atom or of a void. What it may hold is checked after parsing.
    signature: _ => /\/(\{[^}\r\n]*\}|[^\s{}()]*)/,

    number: _ =>
      token(
        choice(
          /[+-]?(0|0?[1-9][0-9]*)/,
          /[+-]?[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?/,
          /0x[0-9a-fA-F]+/,
        ),
      ),
    bytes: _ =>
      token(
        choice('--', seq(BYTE, '-'), seq(BYTE, '-', BYTE, repeat(seq(/-( *\r?\n *)?/, BYTE)))),
      ),
    // Any character may follow a backslash here, so that a wrong escape gets its own message.
    string: _ => /"([^"\\\r\n]|\\[^\r\n])*"/,
    text: _ => /"""[ \t]*\r?\n("?"?([^"\\]|\\(.|\n)))*"""/,
  },
});
