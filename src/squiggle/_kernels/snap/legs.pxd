# The straight legs of a path. The path is split wherever it bends, and then the splits that are no corners are undone:
# a slight bend, a corner that the pen rounded, or a hook at an end. A vertex is where the lines of two legs meet.

from libc.math cimport cos, fabs, sqrt

from ..common.affine cimport Point, between, cross, dot, minus, point
from ..common.path cimport Path, at
from ..common.vectors cimport DEGREE, direction, distance, from_axes, in_axes, moved
from .constants cimport *
from .figure cimport MOST_VERTICES
from .paths cimport simplify_path


cdef struct Leg:
    int first, last  # among the path's points
    Point centre, axis
    double length


cdef inline Leg leg_between(Path path, int first, int last) noexcept nogil:
    """Fit a line by least squares, about the chord."""
    cdef Point start = at(path, first), chord = direction(start, at(path, last)), p = point(0, 0), q, middle, run
    cdef double mass = 1e-30, x = 0, y = 0, xx = 0, xy = 0, weight
    cdef int i
    for i in range(first + 1, last + 1):
        q = in_axes(minus(at(path, i), start), chord)
        middle, run, weight = between(p, q, 0.5), minus(q, p), fabs(q.x - p.x)
        mass, x, y, p = mass + weight, x + weight * middle.x, y + weight * middle.y, q
        xx += weight * (middle.x * middle.x + run.x * run.x / 12)
        xy += weight * (middle.x * middle.y + run.x * run.y / 12)
    cdef Point slope = direction(point(0, 0), point(1, (xy * mass - x * y) / max(xx * mass - x * x, 1e-30)))
    cdef Point centre = from_axes(point(x / mass, y / mass), chord, start)
    return Leg(first, last, centre, from_axes(slope, chord, point(0, 0)), distance(start, at(path, last)))


cdef inline Point foot_on(const Leg* leg, Point p) noexcept nogil:
    return moved(leg.centre, leg.axis, dot(minus(p, leg.centre), leg.axis))


cdef inline Point exactly_on(const Leg* leg, Point p) noexcept nogil:
    """Undo the rounding that would tilt a level or upright leg."""
    return point(leg.centre.x if leg.axis.x == 0 else p.x, leg.centre.y if leg.axis.y == 0 else p.y)


cdef inline Point meeting(const Leg* one, const Leg* other, Point near) noexcept nogil:
    """Return where two legs' lines cross, or `near` if they cross far from it, as almost parallel legs do."""
    cdef double sine = cross(one.axis, other.axis)
    if fabs(sine) < 1e-6:
        return near
    cdef Point found = moved(one.centre, one.axis, cross(minus(other.centre, one.centre), other.axis) / sine)
    found = exactly_on(other, exactly_on(one, found))
    return found if distance(found, near) <= max(one.length, other.length) / 4 else near


cdef inline double worth_of(const Leg* legs, int count, int k, bint closed, double size, double hook) noexcept nogil:
    """Return a leg's length as a multiple of the least that it needs to be kept."""
    cdef const Leg* before = legs + (k + count - 1) % count
    cdef const Leg* after = legs + (k + 1) % count
    cdef double least = SHORTEST_LEG * size
    if not closed and (k == 0 or k == count - 1):
        after = before if k else after
        least = max(hook, LONGEST_HOOK * after.length * -dot(legs[k].axis, after.axis))
    elif cross(before.axis, legs[k].axis) * cross(legs[k].axis, after.axis) > 0:
        if dot(before.axis, after.axis) > cos(WIDEST_ROUNDING * DEGREE):
            least = max(least, ROUNDED_CORNER * sqrt(before.length * after.length))
    return legs[k].length / (least + 1e-30)


cdef inline int find_legs(Path path, double size, bint closed, double hook, Leg* legs) noexcept nogil:
    """Find the legs, and return their count, which is under MOST_CUTS.

    A closed path must start at a corner. An open one loses any leg at an end that is shorter than `hook`.
    """
    cdef int[MOST_CUTS] cuts
    cdef int count = simplify_path(path, CORNER_DEPTH * size, MOST_CUTS, cuts) - 1, gone, k
    cdef double least, worth
    for k in range(count):
        legs[k] = leg_between(path, cuts[k], cuts[k + 1])
    while count > 1:
        gone, least = -1, -cos(LEAST_TURN * DEGREE)
        for k in range(1, count):
            if -dot(legs[k - 1].axis, legs[k].axis) < least:
                gone, least = k, -dot(legs[k - 1].axis, legs[k].axis)
        if gone >= 0:
            legs[gone - 1] = leg_between(path, legs[gone - 1].first, legs[gone].last)
        else:
            least = 1
            for k in range(count):
                worth = worth_of(legs, count, k, closed, size, hook)
                if worth < least:
                    gone, least = k, worth
        if gone < 0:
            break
        count -= 1
        for k in range(gone, count):
            legs[k] = legs[k + 1]
    return count


cdef inline int find_vertices(Path path, double size, bint closed, double hook, Point* vertices) noexcept nogil:
    """Find the vertices of the path's legs, and return their count, or 0 if there are over MOST_VERTICES."""
    cdef Leg[MOST_CUTS] legs
    cdef int count = find_legs(path, size, closed, hook, legs), k
    cdef const Leg* before
    if count + (not closed) > MOST_VERTICES:
        return 0
    for k in range(not closed, count):
        before = legs + (k + count - 1) % count
        vertices[k] = meeting(before, legs + k, between(at(path, before.last), at(path, legs[k].first), 0.5))
    if closed:
        return count
    vertices[0] = foot_on(legs, at(path, legs[0].first))
    vertices[count] = foot_on(legs + count - 1, at(path, legs[count - 1].last))
    return count + 1
