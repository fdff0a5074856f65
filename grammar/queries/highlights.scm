; Where two patterns match a node, the later one wins.

(name) @variable
(position) @property

(dispatch attribute: (name) @property)
(method attribute: (name) @property)
(reversed attribute: (name) @property)

(formation (name) @variable.parameter)
(vararg (name) @variable.parameter)
(binding label: (_) @label)

(test_suffix (name) @function)
(short_test (name) @function)
(signature) @type
(line [(formation) (inline_formation) (only_phi)] (suffix (name) @function))

[(phi) (rho) (xi) (sigma) (vertex) (self)] @variable.builtin
[(bottom) (identity) (boolean)] @constant.builtin
[(root) (home)] @module

(number) @number
(bytes) @constant
[(string) (text)] @string

(comment) @comment
(meta_name) @keyword
(meta_part) @string.special

[">" ">>" "+>" "->" "++>" "-->" "..."] @operator
[(star) (counted_star) (prime) (const) (atom) (void) (pipe)] @operator
["." "?." ":"] @punctuation.delimiter
["(" ")" "[" "]"] @punctuation.bracket
