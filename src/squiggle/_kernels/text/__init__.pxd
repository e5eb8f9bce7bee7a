# Reading hand-printed text. Start at `reader`.
