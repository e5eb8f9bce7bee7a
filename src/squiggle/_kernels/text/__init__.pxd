# Reading handwriting. Start at `reader`, which lays out a page and reads each line.
# `sequence/` turns a line into text. `symbols/` finds separate symbols, which a user's templates are compared with.
