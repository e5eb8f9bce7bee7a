# Marking a learner's strokes against one template's: which is which, which way it ran, and how well it was formed.
#
# The glyph may be any few of the strokes, anywhere and at any size. So it is laid on the template in many ways, and
# from each it is paired and fitted in turn. The way that leaves the least wins. Clearances are left out, since
# they hang on strokes that may not be drawn yet.

from libc.math cimport INFINITY, sqrt, sqrtf

from ...common.affine cimport Affine, Point, apply, between, compose, dot, inverse, minus, pinned, point, scaling
from ...common.assignment cimport NOBODY, Assignment, assign
from ...common.hits cimport score_at
from ..constants cimport (
    ANCHORS, IN_TURN, LEAST_RADIUS, MARKING_ROUNDS, MARKING_STIFFNESS, NO_PARTNER, PASSED_OVER_PENALTY, POOR_STROKE,
    STROKE_POINTS,
)
from .distance cimport Pairer
from .forms cimport Forms, compare_forms, runs_backwards, take_forms
from .samples cimport LAST, MOST_PAIRED, Samples, frame_of, map_samples


cdef enum Fault:  # in how a stroke lies against another, in the order of the boundary's names
    NO_FAULT, CROSSES, DOES_NOT_CROSS, TOUCHES, DOES_NOT_TOUCH, LONGER, SHORTER


cdef struct Mark:
    int stroke  # the template's, or NOBODY
    bint backwards
    float score
    Fault fault
    int against  # the template's stroke that the fault is against, or NOBODY


cdef struct Marking:
    Mark[MOST_PAIRED] marks  # for each drawn stroke
    Affine map  # from the glyph to the template
    float cost


cdef inline float pair_as_laid(Pairer* w, const Samples* drawn, Marking* marking) noexcept nogil:
    """Fill in the marks for their map, and return the sum of the squared distances, with none beyond NO_PARTNER."""
    cdef Assignment* pairs = &w.pairs
    cdef float total = 0, cost, score
    cdef bint backwards
    cdef int row, column
    map_samples(drawn, marking.map, &w.g.samples)
    take_forms(&w.g.samples, &w.g.forms)
    pairs.rows, pairs.columns = drawn.count, max(drawn.count, w.h.forms.count)
    for row in range(pairs.rows):
        compare_forms(&w.g.forms, row, &w.h.forms, pairs.costs[row])
        for column in range(pairs.columns):
            cost = pairs.costs[row][column] if column < w.h.forms.count else INFINITY
            pairs.costs[row][column] = min(cost * (IN_TURN if column == row else 1), NO_PARTNER)
    assign(pairs)
    for row in range(pairs.rows):
        column = pairs.column_of[row]
        cost, marking.marks[row] = pairs.costs[row][column], Mark(NOBODY, False, 0, NO_FAULT, NOBODY)
        total += cost * cost
        if cost < NO_PARTNER:
            score = score_at((cost / IN_TURN if column == row else cost) / POOR_STROKE)
            backwards = runs_backwards(&w.g.forms, row, &w.h.forms, column)
            marking.marks[row] = Mark(column, backwards, score, NO_FAULT, NOBODY)
    return total


cdef inline double find_centres(const Pairer* w, const Marking* marking, Point* source, Point* target) noexcept nogil:
    """Find the centres of the paired strokes, and of their partners. Return their total weight."""
    cdef double total = 1e-9, weight
    cdef int other, i
    cdef Affine back = inverse(marking.map)
    source[0] = target[0] = point(0, 0)
    for i in range(w.g.forms.count):
        other, weight = marking.marks[i].stroke, marking.marks[i].score
        if other != NOBODY:
            total += weight
            source[0] = between(source[0], point(w.g.forms.x[i], w.g.forms.y[i]), weight / total)
            target[0] = between(target[0], point(w.h.forms.x[other], w.h.forms.y[other]), weight / total)
    source[0] = apply(&back, source[0])
    return total


cdef inline Affine better_fit(const Pairer* w, const Samples* g, const Marking* marking) noexcept nogil:
    """Return the map that takes strokes nearest to their partners, pulled towards a scaling. Poor ones count little."""
    cdef const Samples* h = &w.h.samples
    cdef Affine cross = Affine(0, 0, 0, 0, 0, 0)
    cdef Point source, target, p, q
    cdef double least = find_centres(w, marking, &source, &target) * STROKE_POINTS * LEAST_RADIUS * LEAST_RADIUS
    cdef double xx = 0, xy = 0, yy = 0, squares = 0, weight
    cdef int stroke, other, i, j
    for stroke in range(g.count):
        other, weight = marking.marks[stroke].stroke, marking.marks[stroke].score
        for i in range(STROKE_POINTS if other != NOBODY else 0):
            j = LAST - i if marking.marks[stroke].backwards else i
            p = minus(point(g.x[i][stroke], g.y[i][stroke]), source)
            q = minus(point(h.x[j][other], h.y[j][other]), target)
            xx, xy, yy = xx + weight * p.x * p.x, xy + weight * p.x * p.y, yy + weight * p.y * p.y
            cross.xx, cross.xy = cross.xx + weight * q.x * p.x, cross.xy + weight * q.x * p.y
            cross.yx, cross.yy = cross.yx + weight * q.y * p.x, cross.yy + weight * q.y * p.y
            squares += weight * dot(q, q)
    cdef double pull = MARKING_STIFFNESS * (xx + yy + least), scale = sqrt((squares + least) / (xx + yy + least))
    cross.xx, cross.yy = cross.xx + pull * scale, cross.yy + pull * scale
    cdef Affine fit = compose(cross, inverse(Affine(xx + pull, xy, 0, xy, yy + pull, 0)))
    return pinned(fit.xx, fit.xy, fit.yx, fit.yy, source, target)


cdef inline float cost_of(const Pairer* w, const Marking* marking, float squares) noexcept nogil:
    """Judge the misfit by the glyph's own size, or shrinking it would pay. A learner seldom skips many strokes."""
    cdef int paired = 0, last = NOBODY, i
    for i in range(w.g.samples.count):
        paired, last = paired + (marking.marks[i].stroke != NOBODY), max(last, marking.marks[i].stroke)
    return squares * frame_of(&w.g.samples, w.g.samples.count, 0).xx + PASSED_OVER_PENALTY * sqrtf(last + 1 - paired)


cdef inline void try_map(Pairer* w, const Samples* drawn, Affine map, Marking* best) noexcept nogil:
    """Keep the marking that this map leads to, if it is the best so far."""
    cdef Marking marking
    marking.map = map
    cdef float squares = pair_as_laid(w, drawn, &marking)
    for _ in range(MARKING_ROUNDS):
        marking.map = better_fit(w, drawn, &marking)
        squares = pair_as_laid(w, drawn, &marking)
    marking.cost = cost_of(w, &marking, squares)
    if not marking.cost >= best.cost:
        best[0] = marking


cdef inline void try_anchors(Pairer* w, const Samples* drawn, Marking* best) noexcept nogil:
    """Lay each of the glyph's largest strokes on each of the template's."""
    cdef const Forms* h = &w.h.forms
    cdef Forms* g = &w.joined.forms
    cdef double scale
    cdef int anchor, i
    take_forms(drawn, g)
    for _ in range(min(g.count, <int>ANCHORS)):
        anchor = 0
        for i in range(g.count):
            anchor = i if g.radius[i] > g.radius[anchor] else anchor
        for i in range(h.count):
            scale = (h.radius[i] + LEAST_RADIUS) / (g.radius[anchor] + LEAST_RADIUS)
            try_map(w, drawn, scaling(scale, point(g.x[anchor], g.y[anchor]), point(h.x[i], h.y[i])), best)
        g.radius[anchor] = -1


cdef inline void mark_samples(Pairer* w, Samples* drawn, Marking* best) noexcept nogil:
    """The template's samples are in `w.h`. The glyph is laid on its first strokes, on the whole, and by anchors."""
    cdef Samples* h = &w.h.samples
    map_samples(drawn, frame_of(drawn, drawn.count, 0), drawn)
    map_samples(h, frame_of(h, h.count, 0), h)
    take_forms(h, &w.h.forms)
    best.cost = INFINITY
    try_map(w, drawn, inverse(frame_of(h, min(drawn.count, h.count), 0)), best)
    try_map(w, drawn, compose(inverse(frame_of(h, h.count, 1)), frame_of(drawn, drawn.count, 1)), best)
    try_anchors(w, drawn, best)
