# A figure: the exact geometry that snapping answers with.

from libc.math cimport INFINITY

from ..common.affine cimport Point, point
from ..common.vectors cimport from_axes, heading, moved, past

cdef enum Kind:  # in the order of the boundary's names
    LINE, ARROW, CIRCLE, ELLIPSE, TRIANGLE, SQUARE, RECTANGLE, DIAMOND, PARALLELOGRAM, STAR
    ROUNDED_RECTANGLE, POLYGON, POLYLINE, ARC, BENT_ARROW, CURVE, DOUBLE_ARROW, NO_KIND

cdef enum:
    MOST_VERTICES = 8  # of a polygon, a polyline or a shaft
    MOST_CORNERS = MOST_VERTICES + 6  # of a double arrow with closed heads; a star's outline has 10
    USUAL_KINDS = (1 << 10) - 1  # a bit for each kind that `snap` gives unasked
    ALL_KINDS = (1 << 17) - 1


cdef struct Figure:
    Kind kind
    Point centre
    double width, height
    double angle  # in degrees, so that level and upright are exact
    double omission  # the cost of the worst part of the ink that the figure leaves out
    double radius  # of an arc, or of a rounded rectangle's corners
    bint smooth  # whether it runs smoothly through its vertices, as a curve does and an arrow's shaft may
    int count, vertices  # how many corners there are, and how many come before an arrow's barbs
    Point[MOST_CORNERS] corners  # an arrow's end with its heads' corners: see `head_at`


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
    return kind == ARROW or kind == BENT_ARROW or kind == DOUBLE_ARROW


cdef inline int heads_of(Kind kind) noexcept nogil:
    return 2 if kind == DOUBLE_ARROW else is_arrow(kind)


cdef inline int head_at(const Figure* figure, int head) noexcept nogil:
    """Return the index of the first corner of a head: 0 for the tip's head, and 1 for a double arrow's other one.

    A head's corners are the ends of its two barbs, and the first again if it is closed.
    """
    return figure.vertices + head * (figure.count - figure.vertices) // 2


cdef inline Point point_of_head(const Figure* figure, int head) noexcept nogil:
    return figure.corners[0 if head else figure.vertices - 1]


cdef inline bint is_closed(Kind kind) noexcept nogil:
    return CIRCLE <= kind <= POLYGON
