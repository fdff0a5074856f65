; A line owns the block under it. A formation, `name.` and `++> name` wait for one.

(line (block)) @indent @extend
(line . [(formation) (reversed) (short_test)]) @indent @extend
