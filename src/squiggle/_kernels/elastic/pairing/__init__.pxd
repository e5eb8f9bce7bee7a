# Ink stroke by stroke: each one's samples and form, a scan in the order drawn, a distance, and a learner's marks.
#
# A picture blurs a short stroke away, and cannot count. So the finalists for a glyph of 2 to 64 strokes are also paired
# with it, stroke by stroke.
#
# 1. Each stroke becomes 8 points. The glyph is centred and scaled, and its aspect is partly undone.
# 2. Two strokes differ by their places, by their shapes in the better direction, and by how far their ends stand clear
#    of other strokes. A shape is scaled by the root of its size, so a short stroke's direction counts. A scribble's
#    shape fades away, and it counts as a fill.
# 3. The Hungarian method gives each stroke of the glyph with fewer a partner.
# 4. A stroke that is left over gets a penalty, so four flags are not three. It is joined to the stroke before or after
#    it instead, if their partner is like the two together.
#
# The distance levels off as it grows, because the same glyph can be cut into strokes in many ways. It is multiplied
# into rescoring's blend, with a power that grows with the number of strokes. It decides who wins, and changes no
# winner's score.
#
# In a library of over 80 templates, up to three more finalists come from a scan of those with as many strokes, by each
# stroke's two ends in the order drawn. If the first has five strokes or more and pairs closely, no thumbnails are
# scanned.
#
# `pair_strokes` may be given any few strokes, so it lays them on the template in many ways: on its first strokes, on
# the whole, and with each of the two largest on each of its strokes. From each it pairs and fits a stiff affine map
# three times. The way that leaves the least wins, with a small penalty for strokes that are skipped. It joins none, and
# leaves out the ends' clearances. Last, relations.pxd compares how the paired strokes cross, and which are the longer.
