# Reading a formula. Start at `parsed`. training/symbols fits the networks and the language model.
#
# 1. text/symbols proposes and classifies groups of strokes. A group with one of its likely names is a **candidate**.
#    Functions' names and lengthened bars are put together from several groups.            candidates, compounds
# 2. A beam search takes candidates from left to right, so it segments, names and parses at once.           parsing
#    A **parse** is a tree of **rows**. Each row but the main one has an **owner**: the symbol whose power, subscript,
#    numerator, denominator, limit or radicand it is. A new symbol extends an open row, or begins one.           rows
# 3. It costs what its ink does, what a bigram model of symbols says, and what a small network says of how it lies
#    towards the last symbol and the owner of each open row.                                               relations
