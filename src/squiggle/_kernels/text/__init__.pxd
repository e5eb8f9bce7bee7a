# Reading hand-printed text. Start at `reader`. bench/text/train.py fits the networks.
#
# 1. The page is turned level, and a sweep from left to right strings the letters' bodies into lines. Dots and bars go
#    to the nearest line.
# 2. A small network says, for each two nearby strokes, whether they are parts of one character. That proposes groups.
# 3. A second describes each group's form, from maps of its directions and from the pen's path. A third names it from
#    that, and from its size and place. One of its answers is "no character", taught from wrong groups and from joined
#    letters.
# 4. The cheapest groups that hold each stroke once are chosen. The third network names them again, against the
#    baseline and the heights that their neighbours show. A fourth weighs each gap as a space.
# 5. A beam search chooses the texts and the spaces together, and may take two neighbours as one character. It prices
#    changes of case, the places of signs, brackets without partners, and unusual pairs of letters, and it rewards words
#    of the list.
#
# A user's templates add to the odds in step 3, by the cosine between their maps and descriptions and the group's.
