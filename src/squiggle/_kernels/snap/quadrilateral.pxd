# A fitted quadrilateral, mapped back to pixels. Whitening hides the angles of a wide one's ends: a wide trapezium
# becomes nearly a square, and a small error there is several pixels along the length. So those ends are checked here.

from libc.math cimport fabs

from ..common.affine cimport Point, between, minus, point
from ..common.vectors cimport DEGREE, angle_of, in_axes, norm, squared
from ..ink.polyline cimport Polyline, ink_length, point_at
from .constants cimport *


cdef inline void aim_end(const Polyline* line, Point* one, Point* other, Point axis) noexcept nogil:
    """Slide an end's two corners along the unit `axis`, to fit the samples that lie between the long sides."""
    cdef Point middle = between(one[0], other[0], 0.5), half = in_axes(minus(other[0], middle), axis), p
    if fabs(half.y) < LEAST_SIZE:
        return
    cdef double mass = END_STIFFNESS, spread = END_STIFFNESS, bias = 0, off = 0, lever = 0, place, offset, weight
    cdef double per_half = 1 / half.y
    cdef int i
    for i in range(line.count):
        p = in_axes(minus(point_at(line, i), middle), axis)
        place = p.y * per_half
        offset = p.x - place * half.x
        if fabs(offset * per_half) < 1 and fabs(place) < END_SHARE:
            weight = squared(1 - squared(offset * per_half)) * (1 - squared(place / END_SHARE))
            mass, bias, spread = mass + weight, bias + weight * place, spread + weight * place * place
            off, lever = off + weight * offset, lever + weight * place * offset
    cdef double per = 1 / (mass * spread - bias * bias)
    cdef double shift = (off * spread - lever * bias) * per, slope = (lever * mass - off * bias) * per
    one[0] = point(one.x + axis.x * (shift - slope), one.y + axis.y * (shift - slope))
    other[0] = point(other.x + axis.x * (shift + slope), other.y + axis.y * (shift + slope))


cdef inline void aim_ends(const Polyline* line, Point* corners) noexcept nogil:
    """Fit a thin quadrilateral's two short sides again, to the samples themselves."""
    cdef int first = norm(minus(corners[1], corners[0])) > norm(minus(corners[2], corners[1])), k
    cdef Point axis = minus(corners[first + 2], corners[first + 1])
    cdef double length = norm(axis) + 1e-9
    for k in range(first, 4, 2):
        for _ in range(END_ITERATIONS):
            aim_end(line, corners + k, corners + (k + 1) % 4, point(axis.x / length, axis.y / length))


cdef inline double corner_doubt(const Polyline* line) noexcept nogil:
    """Return the pixels by which a corner may be off, since it may lie anywhere between two samples.

    Ink with a very few points was given by its corners, so those are exact.
    """
    return ink_length(line) / line.count if line.count > MOST_TYPED else 0


cdef inline double taper_of(const Point* corners, double doubt) noexcept nogil:
    """Return the greater angle between opposite sides, as a share of its limit."""
    cdef Point side, opposite
    cdef double worst = 0, length, limit
    cdef int k
    for k in range(2):
        side, opposite = minus(corners[k + 1], corners[k]), minus(corners[k + 2], corners[(k + 3) % 4])
        length = (norm(side) + norm(opposite)) / 2 + 1e-9
        limit = max(TAPER, (TAPER_PIXELS + doubt) / length / DEGREE)
        worst = max(worst, fabs(angle_of(in_axes(side, opposite))) / limit)
    return worst
