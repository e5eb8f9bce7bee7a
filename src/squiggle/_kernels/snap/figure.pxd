# A figure: the exact geometry that snapping answers with.

from libc.math cimport INFINITY

from ..common.affine cimport Point, point
from ..common.vectors cimport from_axes, heading, moved, past

cdef enum Kind:  # in the order of the boundary's names
    LINE, ARROW, CIRCLE, ELLIPSE, TRIANGLE, SQUARE, RECTANGLE, DIAMOND, PARALLELOGRAM, STAR
    ROUNDED_RECTANGLE, POLYGON, POLYLINE, ARC, BENT_ARROW, NO_KIND

cdef enum:
    MOST_VERTICES = 8  # of a polygon, a polyline or a shaft
    MOST_CORNERS = MOST_VERTICES + 3  # of a bent arrow with a closed head; a star's outline has 10
    USUAL_KINDS = (1 << 10) - 1  # a bit for each kind that `snap` gives unasked
    ALL_KINDS = (1 << 15) - 1


cdef struct Figure:
    Kind kind
    Point centre
    double width, height
    double angle  # in degrees, so that level and upright are exact
    double omission  # the cost of the worst part of the ink that the figure leaves out
    double radius  # of an arc, or of a rounded rectangle's corners
    bint smooth  # whether a bent arrow's shaft is a curve through its vertices
    int count, vertices  # how many corners there are, and how many come before an arrow's barbs
    Point[MOST_CORNERS] corners  # an arrow's end with its two barbs, and the first again if its head is closed


cdef inline bint allows(int kinds, Kind kind) noexcept nogil:
    """Return whether the kind is in `kinds`, which has a bit for each."""
    return kinds >> <int>kind & 1


cdef inline void place(Figure* figure, Kind kind, Point centre, double angle, int count) noexcept nogil:
    """Finish a figure whose corners were given along its own axes and about its centre, by moving them there."""
    cdef Point low = point(INFINITY, INFINITY), high = point(-INFINITY, -INFINITY), axis = heading(angle), p
    cdef int i
    for i in range(count):
        p = figure.corners[i]
        low, high = point(min(low.x, p.x), min(low.y, p.y)), point(max(high.x, p.x), max(high.y, p.y))
        figure.corners[i] = from_axes(p, axis, centre)
    figure.kind, figure.centre, figure.angle, figure.count = kind, centre, past(angle, 360), count
    figure.width, figure.height = high.x - low.x, high.y - low.y
    figure.vertices, figure.radius, figure.smooth = 2 if kind == ARROW else count, 0, False


cdef inline void shift_figure(Figure* figure, Point shift) noexcept nogil:
    cdef int i
    figure.centre = moved(figure.centre, shift, 1)
    for i in range(figure.count):
        figure.corners[i] = moved(figure.corners[i], shift, 1)


cdef inline bint is_arrow(Kind kind) noexcept nogil:
    return kind == ARROW or kind == BENT_ARROW


cdef inline bint is_closed(Kind kind) noexcept nogil:
    return CIRCLE <= kind <= POLYGON
