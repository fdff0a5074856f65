; In the notation of nvim-treesitter. A line owns the block under it.

(line (block)) @indent.begin

; These have no block yet, but wait for one.
((line . [(formation) (reversed) (short_test)]) @indent.begin
  (#set! indent.immediate 1))

(text) @indent.auto
