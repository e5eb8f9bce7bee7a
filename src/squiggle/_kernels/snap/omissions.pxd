# Parts of the ink that a shape would leave out. A fit's cost is a mean that forgives the ends of a stroke, so a leg, a
# stalk or a second head adds little to it. Each function here measures the worst such part, as a share of its limit.

from libc.math cimport fabs, sqrt

from ..common.affine cimport Affine, Point, cross, minus, point
from ..common.edges cimport squared_distance_to_segment
from ..common.lanes cimport FLOAT_LANES, all_floats, floats, least, load_floats, mul_add, smallest
from ..common.path cimport Path, at, distance_to_path
from ..common.vectors cimport distance, in_axes, norm, squared
from ..ink.polyline cimport Polyline, first_of, ink_length, point_at
from .constants cimport *
from .figure cimport Figure
from .misfit cimport Nearest
from .outline cimport SPARE_POINTS, trace_outline
from .pieces cimport PIECE_ROOM, Pieces
from .waves cimport strided_length


cdef inline double stalk_of(const Pieces* ink, const Nearest* nearest, const Affine* back, double limit) noexcept nogil:
    """Measure ink that leads away from the sides, unlike an overshoot along one. `back` maps the ink to pixels."""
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


cdef inline double overshoot_of(const Polyline* line, const Figure* figure) noexcept nogil:
    """Measure how far from a closed figure a stroke begins and ends, as a 4 does at its stem and its bar."""
    cdef Point[COARSE_STEPS + SPARE_POINTS] points
    cdef Path outline = Path(&points[0], trace_outline(figure, COARSE_STEPS, points), 1)
    cdef double furthest = 0, at_start
    cdef int stroke
    for stroke in range(line.strokes):
        at_start = distance_to_path(outline, point_at(line, first_of(line, stroke)))
        furthest = max(furthest, at_start + distance_to_path(outline, point_at(line, line.ends[stroke] - 1)))
    return furthest / max(LONGEST_OVERSHOOT * line.size, LONGEST_SKID)


cdef inline double crossing_of(const Pieces* ink, const Nearest* nearest) noexcept nogil:
    """Measure ink that runs across a line, as an arrow's head does. A skid at each end is allowed for."""
    cdef float share = 0
    cdef int i
    for i in range(ink.count):
        if nearest.heading[i] > squared(LINE_HEADING) and nearest.offset[i] > squared(SHAFT_PIXELS / 2):
            share += ink.weight[i]
    return share / max(LINE_CROSSING, 2 * SKID / ink.length)


cdef inline double hook_of(const Polyline* line, Point tail, Point tip) noexcept nogil:
    """Measure a hook at an end of a line, by how far from the line the pen landed or left."""
    cdef double furthest = 0, limit = min(max(LINE_HOOK * distance(tail, tip), SKID), LONGEST_SKID)
    cdef int i
    for i in range(2):
        furthest = max(furthest, squared_distance_to_segment(point_at(line, i * (line.count - 1)), tail, tip))
    return sqrt(furthest) / limit


cdef inline double ripple_of(const Polyline* line, const Pieces* ink) noexcept nogil:
    """Measure waves that are too short for the pieces to follow, by how much longer the ink is than the pieces are."""
    if ink_length(line) < (1 + RIPPLE / 2) * ink.length:
        return 0
    return max(strided_length(line, STRIDE) - ink.length, 0.0) / max(RIPPLE * ink.length, 2 * SKID)


cdef inline double detour_of(Path shaft, double length) noexcept nogil:
    """Measure ink at a shaft's tail that goes to and fro and also spreads sideways, as a second head does.

    A false start only goes to and fro. `length` is the distance from the tail to the tip.
    """
    cdef Point tail = at(shaft, 0)
    cdef int mark = 0, i = 0
    cdef double travel = 0, width = 0
    while i + 1 < shaft.count and distance(tail, at(shaft, mark)) < 2 * TAIL_SHARE * length:
        i += 1
        if distance(at(shaft, mark), at(shaft, i)) > STRIDE:
            travel, mark = travel + distance(at(shaft, mark), at(shaft, i)), i
    cdef Point way = minus(at(shaft, mark), tail)
    for i in range(mark):
        width = max(width, fabs(cross(way, minus(at(shaft, i), tail))))
    return min((travel - norm(way)) / 2, width / (norm(way) + 1e-9)) / max(SHAFT_ELBOW * length, SKID)


cdef inline double bend_of(const Pieces* shaft, Point tip) noexcept nogil:
    """Measure the bend of a shaft whose tail is at the origin.

    A hand bows a shaft gently and evenly, so ink that is far from a parabola between its ends is a leg.
    """
    cdef Point[PIECE_ROOM] heights  # of each piece over the chord: on a parabola of height 1, and in fact
    cdef double length = norm(tip) + 1e-9, products = 0, squares = 1e-9, elbow = 0
    cdef Point axis = point(tip.x / length, tip.y / length), p
    cdef int i
    for i in range(shaft.count):
        p = in_axes(point(shaft.x[i], shaft.y[i]), axis)
        heights[i] = point(p.x * (length - p.x) * (4 / squared(length)), p.y)
        products, squares = products + heights[i].x * p.y, squares + squared(heights[i].x)
    cdef double bow = products / squares
    for i in range(shaft.count):
        elbow = max(elbow, fabs(heights[i].y - bow * heights[i].x))
    return max(fabs(bow) / max(SHAFT_BOW * length, SKID), elbow / max(SHAFT_ELBOW * length, SKID))
