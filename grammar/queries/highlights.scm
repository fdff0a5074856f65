; Where two patterns match a node, the later one wins.

(name) @variable
(position) @property

(dispatch attribute: (name) @property)
(method attribute: (name) @property)
(reversed attribute: (name) @property)

(formation (name) @variable.parameter)
(binding label: (_) @label)

(test_suffix (name) @function)
(line [(formation) (inline_formation) (only_phi)] (suffix (name) @function))

[(phi) (rho) (xi)] @variable.builtin
[(root) (home)] @module

(number) @number
(bytes) @constant
[(string) (text)] @string

(comment) @comment
(meta_name) @keyword
(meta_part) @string.special

[">" ">>" "+>" (star) (counted_star) (prime) (const) (atom)] @operator
["." ":"] @punctuation.delimiter
["(" ")" "[" "]"] @punctuation.bracket
