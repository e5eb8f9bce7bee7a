# How a group of strokes lies. Every length is judged against the group's own size and none against an axis, so glyphs
# may be of any size and follow each other in any direction.

from libc.math cimport INFINITY, logf, sqrtf

from ..catalog cimport Work
from ..common.affine cimport Point, minus
from ..common.box cimport Box, around, diagonal_of, overlap_of
from ..ink.points cimport Ink
from ..ink.taps cimport LONGEST_TAP
from .constants cimport BOX_MARGIN, FAR, MAX_GROUP, NEIGHBOURS, REACH
from .skeleton cimport Skeleton, gap_between, take_skeleton


cdef struct Sheet:
    Skeleton* skeletons
    float* gaps  # from each stroke to each of the `band` strokes before it
    int count, band


cdef struct Group:
    int count
    int[MAX_GROUP] strokes  # in the order drawn


cdef struct Layout:
    Box box
    int count
    float size
    float[MAX_GROUP] gaps  # the `count - 1` of the shortest tree that links the strokes, as shares of `size`
    float widest
    float nested  # the sum over those links of how far the narrower box lies within the other
    bint loose  # whether any of them is out of REACH
    float straightness, prominence  # of a single stroke


cdef inline void open_run(Group* group, int first, int end) noexcept nogil:
    cdef int i
    group.count = end - first
    for i in range(group.count):
        group.strokes[i] = first + i


cdef inline void add_stroke(Group* group, int stroke) noexcept nogil:
    """Keep the order drawn: a run's later stroke can join a part before its earlier ones do."""
    cdef int place = group.count
    while place and group.strokes[place - 1] > stroke:
        group.strokes[place] = group.strokes[place - 1]
        place -= 1
    group.strokes[place] = stroke
    group.count += 1


cdef inline void note_gaps(Sheet* sheet, int stroke) noexcept nogil:
    cdef int back
    for back in range(min(sheet.band, stroke)):
        sheet.gaps[stroke * sheet.band + back] = gap_between(
            sheet.skeletons + stroke, sheet.skeletons + stroke - 1 - back
        )


cdef inline float gap_of(const Sheet* sheet, int a, int b) noexcept nogil:
    cdef int later = max(a, b), back = later - min(a, b) - 1
    if back < sheet.band:
        return sheet.gaps[later * sheet.band + back]
    return gap_between(sheet.skeletons + a, sheet.skeletons + b)


cdef inline float gap_to(const Sheet* sheet, const Group* group, int stroke) noexcept nogil:
    """Return the gap from the group to a stroke outside it, or infinity if there is no such stroke."""
    cdef float nearest = INFINITY
    cdef int i
    for i in range(group.count if 0 <= stroke < sheet.count else 0):
        nearest = min(nearest, gap_of(sheet, group.strokes[i], stroke))
    return nearest


cdef inline float outer_share(const Layout* layout, float outer_gap) noexcept nogil:
    return min(outer_gap / layout.size, FAR)


cdef inline float nesting_of(const Skeleton* a, const Skeleton* b) noexcept nogil:
    cdef Point overlap = overlap_of(a.box, b.box)
    cdef Point span_a = minus(a.box.high, a.box.low), span_b = minus(b.box.high, b.box.low)
    cdef double margin = BOX_MARGIN * max(a.size, b.size) + 1e-6
    cdef double across = (overlap.x + margin) / (min(span_a.x, span_b.x) + margin)
    cdef double down = (overlap.y + margin) / (min(span_a.y, span_b.y) + margin)
    return <float>max(min(across, down), 0.0)


cdef inline float prominence_of(const Sheet* sheet, int stroke) noexcept nogil:
    """Return the logarithm of how much larger a stroke is than the strokes before it and the one after."""
    cdef int first = max(stroke - NEIGHBOURS, 0), end = min(stroke + 2, sheet.count), i
    cdef float squares = 1e-12
    for i in range(first, end):
        squares += sheet.skeletons[i].size * sheet.skeletons[i].size
    return logf(max(sheet.skeletons[stroke].size / sqrtf(squares / (end - first)), <float>1))


cdef inline void link_strokes(const Sheet* sheet, const Group* group, Layout* layout) noexcept nogil:
    """Prim's algorithm. Each of the first `left` waiting strokes has its gap to the tree, and the stroke across it."""
    cdef int[MAX_GROUP] waiting, across
    cdef float[MAX_GROUP] gaps
    cdef int left = group.count - 1, newest = group.strokes[left], nearest, i
    cdef const Skeleton* a
    cdef const Skeleton* b
    cdef float gap
    for i in range(left):
        waiting[i], across[i], gaps[i] = group.strokes[i], newest, INFINITY
    while left:
        nearest = 0
        for i in range(left):
            gap = gap_of(sheet, waiting[i], newest)
            if gap < gaps[i]:
                gaps[i], across[i] = gap, newest
            if gaps[i] < gaps[nearest]:
                nearest = i
        left, newest = left - 1, waiting[nearest]
        layout.gaps[left] = gaps[nearest] / layout.size
        layout.widest = max(layout.widest, layout.gaps[left])
        a, b = sheet.skeletons + newest, sheet.skeletons + across[nearest]
        layout.nested += nesting_of(a, b)
        layout.loose |= gaps[nearest] > REACH * max(a.size, b.size) + <float>LONGEST_TAP
        waiting[nearest], across[nearest], gaps[nearest] = waiting[left], across[left], gaps[left]


cdef inline void take_layout(const Sheet* sheet, const Group* group, Layout* layout) noexcept nogil:
    cdef const Skeleton* first = sheet.skeletons + group.strokes[0]
    cdef int i
    layout.box, layout.count = first.box, group.count
    for i in range(1, group.count):
        layout.box = around(layout.box, sheet.skeletons[group.strokes[i]].box)
    layout.size = <float>diagonal_of(layout.box) + <float>1e-6
    layout.widest = layout.nested = layout.straightness = layout.prominence = 0
    layout.loose = False
    link_strokes(sheet, group, layout)
    if group.count == 1:
        layout.straightness = min(first.size / (first.length + <float>1e-6), <float>1)
        layout.prominence = prominence_of(sheet, group.strokes[0])


cdef inline float widest_gap_in(const Ink* ink, Work* work) noexcept nogil:
    """Return a whole glyph's widest gap as a share of its size, or -1 if memory ran out."""
    cdef Skeleton[MAX_GROUP] skeletons
    cdef Sheet sheet = Sheet(&skeletons[0], NULL, min(ink.strokes, <int>MAX_GROUP), 0)
    cdef Group group
    cdef Layout layout
    cdef int i
    for i in range(sheet.count):
        if not take_skeleton(ink, i, work, skeletons + i):
            return -1
    open_run(&group, 0, sheet.count)
    take_layout(&sheet, &group, &layout)
    return layout.widest
