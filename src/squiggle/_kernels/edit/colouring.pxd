# Telling colouring in from scratching out. Both go to and fro, but a scratch overshoots its target, while colouring
# turns back inside an outline. The outline is nearly empty, but for one line such as the shaft in an arrowhead.

from ..common.box cimport widened
from ..ink.points cimport Ink
from .constants cimport (
    INNER_INK, LEAST_OUTLINE, NEARLY_ALL, OUTLINE_DEPTH, OUTLINE_REACH, SPILL, TIPS_INSIDE,
)
from .erasing cimport KEPT, PASSING_STROKE, Eraser, Verdict, verdicts_of
from .hull cimport Hull, depth_in_hull, empty_hull, extend_hull, perimeter_of
from .patch cimport Patch, depth_in
from .samples cimport SAMPLES, Samples, share_of, take_samples


cdef struct Outline:
    Hull hull  # of the ink along the edge of the scratched patch
    double outer, inner  # the lengths of that ink, and of the ink that lies deeper in the patch
    double shaft  # the most that one long stroke adds to `inner` as it passes through


cdef inline Outline no_outline() noexcept nogil:
    cdef Outline outline
    outline.hull = empty_hull()
    outline.outer = outline.inner = outline.shaft = 0
    return outline


cdef inline void add_to_outline(
    Outline* outline, const Patch* patch, const Samples* samples, Verdict* verdict
) noexcept nogil:
    """Add one stroke, unless it is a neighbour that the scratch would keep and that lies partly elsewhere."""
    cdef Hull hull = outline.hull
    cdef double spacing = samples.within / SAMPLES, depth
    cdef int outer = 0, inner = 0, i
    for i in range(SAMPLES):
        depth = depth_in(patch, samples.points[i])
        if depth > OUTLINE_DEPTH * patch.thickness:
            inner += 1
        elif depth > -OUTLINE_REACH * patch.thickness:
            outer += 1
            extend_hull(&hull, &patch.directions, samples.points[i])
    if verdict.fate == KEPT and share_of(samples, outer + inner) < NEARLY_ALL:
        return
    outline.hull = hull
    outline.outer += outer * spacing
    outline.inner += inner * spacing
    verdict.in_outline = verdict.fate == PASSING_STROKE or outer > inner
    if verdict.fate == PASSING_STROKE:
        outline.shaft = max(outline.shaft, inner * spacing)


cdef inline void trace_outline(Outline* outline, Eraser* eraser, const Ink* page, int first, int end) noexcept nogil:
    """Add those of these strokes that are near the patch. Each must have its verdict already."""
    cdef const Patch* patch = &eraser.patch
    cdef Samples samples
    cdef int stroke
    for stroke in range(first, end):
        if take_samples(page, stroke, widened(patch.box, OUTLINE_REACH * patch.thickness), &samples):
            add_to_outline(outline, patch, &samples, verdicts_of(eraser) + stroke)


cdef inline bint is_coloured_in(const Outline* outline, const Patch* patch) noexcept nogil:
    cdef double perimeter = perimeter_of(&outline.hull)
    cdef int inside = 0, i
    for i in range(patch.tip_count):
        inside += depth_in_hull(&outline.hull, &patch.directions, patch.tips[i]) >= -SPILL * patch.thickness
    return (
        inside >= TIPS_INSIDE * patch.tip_count
        and outline.outer >= LEAST_OUTLINE * perimeter
        and outline.inner - min(outline.shaft, perimeter / 4) <= INNER_INK * min(outline.outer, perimeter)
    )


cdef inline void spare_outline(const Outline* outline, Eraser* eraser, int strokes) noexcept nogil:
    """If the scratch colours in the outline, keep the strokes that are `in_outline`. Otherwise clear that flag."""
    cdef Verdict* verdicts = verdicts_of(eraser)
    cdef bint is_coloured = is_coloured_in(outline, &eraser.patch)
    cdef int stroke
    for stroke in range(strokes):
        if not is_coloured:
            verdicts[stroke].in_outline = False
        elif verdicts[stroke].in_outline:
            verdicts[stroke].fate = KEPT
