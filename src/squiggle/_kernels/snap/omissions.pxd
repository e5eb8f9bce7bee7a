# Parts of the ink that a shape would leave out. A fit's cost is a mean, which forgives the ends of a stroke, so a leg,
# a stalk or a second head costs little there. Each of these gives the worst such part, as a share of its limit.

from libc.math cimport fabs, sqrt

from ..common.affine cimport Affine, Point, cross, dot, minus, point
from ..common.lanes cimport FLOAT_LANES, all_floats, floats, least, load_floats, mul_add, smallest
from ..ink.polyline cimport Polyline, gap_between, point_at
from .constants cimport *
from .figure cimport in_axes, norm, squared
from .misfit cimport Nearest
from .pieces cimport PIECE_ROOM, Pieces


cdef inline double stalk_of(const Pieces* ink, const Nearest* nearest, const Affine* back, double limit) noexcept nogil:
    """Ink that leads out from the sides, as an overshoot along one does not. `back` maps it to pixels."""
    cdef floats zero = all_floats(0), negated = zero, dx, dy, x, y, stalk
    cdef int i = 0
    while i < ink.count:
        dx, dy = load_floats(ink.dx + i), load_floats(ink.dy + i)
        x = mul_add(all_floats(back.xx), dx, all_floats(back.xy) * dy)
        y = mul_add(all_floats(back.yx), dx, all_floats(back.yy) * dy)
        stalk = load_floats(nearest.offset + i) * load_floats(nearest.heading + i) * mul_add(x, x, y * y)
        negated = least(negated, zero - stalk)
        i += FLOAT_LANES
    return sqrt(-smallest(negated)) / max(limit, SKID)


cdef inline double crossing_of(const Pieces* ink, const Nearest* nearest) noexcept nogil:
    """Ink that runs across a line and clear of its noise, as a head does. There may be a skid at each end."""
    cdef float share = 0
    cdef int i
    for i in range(ink.count):
        if nearest.heading[i] > squared(LINE_HEADING) and nearest.offset[i] > squared(SHAFT_PIXELS / 2):
            share += ink.weight[i]
    return share / max(LINE_CROSSING, 2 * SKID / ink.length)


cdef inline double detour_of(const Polyline* line, int tail, int neck, double length) noexcept nogil:
    """Ink that goes to and fro at a tail and also spreads out, as a second head does and a false start does not.

    Its length is taken in strides, which step over the noise.
    """
    cdef int onward = 1 if neck > tail else -1, mark = tail, i = tail
    cdef double travel = 0, width = 0
    while i != neck and gap_between(line, tail, mark) < 2 * TAIL_SHARE * length:
        i += onward
        if gap_between(line, mark, i) > 2 * SHAFT_PIXELS:
            travel, mark = travel + gap_between(line, mark, i), i
    cdef Point way = minus(point_at(line, mark), point_at(line, tail))
    for i in range(min(tail, mark), max(tail, mark)):
        width = max(width, fabs(cross(way, minus(point_at(line, i), point_at(line, tail)))))
    return min((travel - norm(way)) / 2, width / (norm(way) + 1e-9)) / max(SHAFT_ELBOW * length, SKID)


cdef inline Point chord_of(const Pieces* shaft, Point tail) noexcept nogil:
    """From the tail to the far end of the furthest piece."""
    cdef Point middle = point(0, 0), p
    cdef int far = 0, i
    for i in range(shaft.count):
        p = minus(point(shaft.x[i], shaft.y[i]), tail)
        if dot(p, p) > dot(middle, middle):
            far, middle = i, p
    p = point(shaft.dx[far], shaft.dy[far])
    cdef double half = shaft.half[far] if dot(p, middle) > 0 else -shaft.half[far]
    return point(middle.x + p.x * half, middle.y + p.y * half)


cdef inline double bend_of(const Pieces* shaft, Point tail, Point tip, double barb) noexcept nogil:
    """A hand bows a shaft gently and evenly, so ink that is far from a parabola between its ends is a leg.

    A short last leg passes for a barb, and then the shaft misses the tip.
    """
    cdef Point[PIECE_ROOM] heights  # of each piece over the chord: on a parabola of height 1, and in fact
    cdef Point chord = chord_of(shaft, tail), p
    cdef double length = norm(chord) + 1e-9, products = 0, squares = 1e-9, elbow = 0
    cdef Point axis = point(chord.x / length, chord.y / length)
    cdef int i
    for i in range(shaft.count):
        p = in_axes(minus(point(shaft.x[i], shaft.y[i]), tail), axis)
        heights[i] = point(p.x * (length - p.x) * (4 / squared(length)), p.y)
        products, squares = products + heights[i].x * p.y, squares + squared(heights[i].x)
    cdef double bow = products / squares, miss = fabs(cross(axis, minus(tip, tail)))
    for i in range(shaft.count):
        elbow = max(elbow, fabs(heights[i].y - bow * heights[i].x))
    return max(
        fabs(bow) / max(SHAFT_BOW * length, SKID), elbow / max(SHAFT_ELBOW * length, SKID),
        miss / max(SHAFT_MISS * barb, SKID),
    )
