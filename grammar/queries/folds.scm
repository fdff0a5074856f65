(line (block)) @fold
(text) @fold
