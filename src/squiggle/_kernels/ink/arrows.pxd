# Finding an arrow's shaft, and giving it the usual length while the head keeps its size.
# A head that is small beside its shaft is otherwise lost between two points when the ink is resampled.

from libc.math cimport sqrt

from ..common.affine cimport Affine, Point, cross, dot, minus, pinned, point
from .constants cimport BARB_SPREAD, NOISE_PIXELS, SHAFT_BOW, SHAFT_DETOUR, SHAFT_LATITUDE, SHORTEST_SHAFT, USUAL_SHAFT
from .polyline cimport Polyline, first_of, gap_between, ink_length, map_polyline, measure, point_along, point_at


cdef struct Shaft:
    int tail, tip  # points of one stroke, in either order
    float barbs  # the shaft's length over that of the longer barb, or 0 if the glyph is no arrow


cdef inline int find_tip(const Polyline* line, int tail, int last) noexcept nogil:
    """Return the point, on the way to `last`, where the stroke first stops going straight away from `tail`."""
    cdef int way = 1 if last > tail else -1, tip = tail, i = tail
    cdef float furthest = 0, gap
    while i != last:
        i += way
        gap = gap_between(line, tail, i)
        if gap > furthest:
            tip, furthest = i, gap
        elif gap < furthest - NOISE_PIXELS:
            break
    return tip


cdef inline bint is_straight(const Polyline* line, int tail, int tip) noexcept nogil:
    cdef Point start = point_at(line, tail), run = minus(point_at(line, tip), start)
    cdef double widest = 0
    cdef int i
    for i in range(min(tail, tip), max(tail, tip)):
        widest = max(widest, abs(cross(run, minus(point_at(line, i), start))))
    return widest < SHAFT_BOW * dot(run, run)


cdef inline float barb_length(const Polyline* line, int tail, int tip) noexcept nogil:
    """Return the longer barb's length if the rest of the ink is a head, which sweeps back on both sides, or else 0."""
    cdef Point end = point_at(line, tip), back = minus(point_at(line, tail), end), offset
    cdef Point left = point(0, 0), right = left
    cdef double length = sqrt(dot(back, back)), barb = 0
    cdef int i
    for i in range(line.count):
        if i < min(tail, tip) or i > max(tail, tip):
            offset = minus(point_at(line, i), end)
            offset = point(dot(back, offset) / length, cross(back, offset) / length)
            barb = max(barb, dot(offset, offset))
            left, right = offset if offset.y > left.y else left, offset if offset.y < right.y else right
    barb = sqrt(barb)
    cdef double drawn = ink_length(line) - abs(line.along[tip] - line.along[tail])
    if min(left.x, left.y, right.x, -right.y) <= max(BARB_SPREAD * barb, NOISE_PIXELS):
        return 0
    # A crossbar also lies on both sides, but it is shorter than two barbs would be.
    return <float>barb if drawn > (1 - BARB_SPREAD) * (sqrt(dot(left, left)) + sqrt(dot(right, right))) else 0


cdef inline Shaft shaft_from(const Polyline* line, int tail, int last) noexcept nogil:
    """Find the shaft that begins at this end of a stroke. Most ink is ruled out by its first third alone."""
    cdef float third = (line.along[last] - line.along[tail]) / 3
    cdef Point start = point_at(line, tail), whole = minus(point_at(line, last), start)
    cdef Point early = minus(point_along(line, min(tail, last), max(tail, last) + 1, line.along[tail] + third), start)
    cdef bint straight = dot(early, early) * SHAFT_DETOUR * SHAFT_DETOUR > third * third
    if not (straight and dot(early, whole) > 2 * abs(cross(early, whole))):
        return Shaft(0, 0, 0)
    cdef int tip = find_tip(line, tail, last)
    cdef float length = gap_between(line, tail, tip)
    if not is_straight(line, tail, tip):
        return Shaft(0, 0, 0)
    cdef float barb = barb_length(line, tail, tip)
    return Shaft(tail, tip, length / barb if 0 < barb < length / SHORTEST_SHAFT else 0)


cdef inline Shaft find_shaft(const Polyline* line) noexcept nogil:
    """Look for the shaft at each end of the stroke whose ends are furthest apart."""
    cdef int first = 0, last = 0, stroke
    for stroke in range(line.strokes):
        if gap_between(line, first_of(line, stroke), line.ends[stroke] - 1) > gap_between(line, first, last):
            first, last = first_of(line, stroke), line.ends[stroke] - 1
    cdef Shaft shaft = shaft_from(line, first, last)
    return shaft if shaft.barbs else shaft_from(line, last, first)


cdef inline bint is_unusual(Shaft shaft) noexcept nogil:
    return shaft.barbs > 0 and not USUAL_SHAFT / SHAFT_LATITUDE < shaft.barbs < USUAL_SHAFT * SHAFT_LATITUDE


cdef inline bint make_usual(const Polyline* line, Shaft shaft, Polyline* usual, Affine* to_usual) noexcept nogil:
    """Copy the arrow with its shaft scaled about its tip. `to_usual` gets the nearest stretch, in pixels."""
    cdef Affine same = Affine(1, 0, 0, 0, 1, 0)
    cdef Point tip = point_at(line, shaft.tip), run = minus(tip, point_at(line, shaft.tail))
    cdef double times = USUAL_SHAFT / shaft.barbs, more = (times - 1) / dot(run, run)
    cdef int i
    if not map_polyline(line, &same, usual):
        return False
    for i in range(min(shaft.tail, shaft.tip), max(shaft.tail, shaft.tip) + 1):
        usual.x[i] = <float>(tip.x + (line.x[i] - tip.x) * times)
        usual.y[i] = <float>(tip.y + (line.y[i] - tip.y) * times)
    usual.origin = line.origin
    measure(usual)
    tip = point(tip.x + line.origin.x, tip.y + line.origin.y)
    to_usual[0] = pinned(
        1 + more * run.x * run.x, more * run.x * run.y, more * run.x * run.y, 1 + more * run.y * run.y, tip, tip
    )
    return True
