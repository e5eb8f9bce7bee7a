# Making exact the legs of a polygon, a polyline or a shaft. Legs that meet at about a right angle turn as one, so
# that the angle is right whether or not they are then made level. Each leg turns about its middle.

from libc.math cimport fabs

from ..common.affine cimport Point, between, minus
from ..common.vectors cimport angle_of, distance, heading, levelled, past
from .constants cimport LEG_LEVEL, RIGHT_ANGLE
from .figure cimport MOST_VERTICES
from .legs cimport Leg, foot_on, meeting


cdef inline bint is_right_angle(double one, double other) noexcept nogil:
    return fabs(past(one - other - 90, 180)) <= RIGHT_ANGLE


cdef inline void aim_legs(Leg* legs, const double* angles, int count, int first, int end) noexcept nogil:
    """Give the legs from `first` to before `end`, which may wrap round, the axes that suit them best."""
    cdef double angle = angles[first % count], mass = 1e-30, turn = 0
    cdef int k
    for k in range(first, end):
        mass += legs[k % count].length
        turn += legs[k % count].length * past(angles[k % count] - angle, 90)
    angle = levelled(angle + turn / mass, 90, LEG_LEVEL)
    for k in range(first, end):
        legs[k % count].axis = heading(angle + levelled(angles[k % count] - angle, 90, 45))


cdef inline void square_up(Point* vertices, int count, bint closed) noexcept nogil:
    cdef Leg[MOST_VERTICES] legs
    cdef double[MOST_VERTICES] angles
    cdef int sides = count - (not closed), start = 0, first, k
    cdef Point end
    for k in range(sides):
        end = vertices[(k + 1) % count]
        legs[k].centre, legs[k].length = between(vertices[k], end, 0.5), distance(vertices[k], end)
        angles[k] = angle_of(minus(end, vertices[k]))
    while closed and start < sides and is_right_angle(angles[(start + sides - 1) % sides], angles[start]):
        start += 1
    first = start
    for k in range(start + 1, start + sides + 1):
        if k == start + sides or not is_right_angle(angles[(k - 1) % sides], angles[k % sides]):
            aim_legs(legs, angles, sides, first, k)
            first = k
    for k in range(not closed, sides):
        vertices[k] = meeting(legs + (k + sides - 1) % sides, legs + k, vertices[k])
    if not closed:
        vertices[0], vertices[sides] = foot_on(legs, vertices[0]), foot_on(legs + sides - 1, vertices[sides])
