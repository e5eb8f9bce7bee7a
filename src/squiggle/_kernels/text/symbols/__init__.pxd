# Segmenting ink into separate symbols, and classifying each. Start at `lattice`. training/symbols fits the networks.
#
# 1. A small network says, for each two nearby strokes, whether they are parts of one symbol. That proposes groups.
# 2. A second describes each group's form, from maps of its directions and from the pen's path. A third classifies it
#    from that, and from its size and place. It also says whether the group is a symbol at all.
# 3. In a line of text, the cheapest groups that hold each stroke once are chosen. formulas/ chooses as it parses.
#
# A user's templates add to the odds in step 2, by the cosine between their maps and descriptions and the group's.
