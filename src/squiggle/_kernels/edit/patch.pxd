# The area that a scratch covers. It is a chain of overlapping convex pieces, and not one hull, so that a scratch along
# a curve spares what lies inside it. A piece is the hull of a few legs in a row.

from libc.math cimport INFINITY, atan2

from ..common.affine cimport Point, minus, point, squared_distance
from ..common.box cimport Box, box_of, diagonal_of, including, no_box, widened
from .constants cimport AIMED_LEGS, FEWEST_PIECE_LEGS, MARGIN_PIXELS, MARGIN_SHARE, PIECE_LENGTH
from .hull cimport Directions, Hull, depth_in_hull, empty_hull, extend_hull, least_width, set_directions
from .legs cimport Legs, leg_middle

cdef enum:
    MOST_PIECES = 64
    AIM_POINTS = 16
    MOST_TIPS = 64


cdef struct Patch:
    Directions directions  # the first is that of the legs, so that a long thin piece fits closely
    Hull[MOST_PIECES] pieces
    int count
    Box box
    double thickness  # the mean of its pieces' least widths, with their margins
    double margin
    double advance  # how far its legs move in all
    double leg_length
    Point[AIM_POINTS] aim  # the middles of its central legs, which is where a scratch has its target
    Point[MOST_TIPS] tips  # the places where the pen turns back, or an even choice of them
    int tip_count


cdef inline double angle_of_legs(const Legs* legs) noexcept nogil:
    cdef Point total = point(0, 0), chord
    cdef int i
    for i in range(legs.count):
        chord = minus(legs.points[legs.turns[i + 1 - i % 2]], legs.points[legs.turns[i + i % 2]])
        total = point(total.x + chord.x, total.y + chord.y)
    return atan2(total.y, total.x)


cdef inline double add_piece(Patch* patch, const Point* points, int first, int last) noexcept nogil:
    """Add the hull of these points, and return its least width."""
    cdef Hull hull = empty_hull()
    cdef int i
    for i in range(first, last + 1):
        extend_hull(&hull, &patch.directions, points[i])
    patch.pieces[patch.count] = hull
    patch.count += 1
    return least_width(&hull)


cdef inline void take_aim_and_tips(Patch* patch, const Legs* legs) noexcept nogil:
    cdef int i
    for i in range(AIM_POINTS):
        patch.aim[i] = leg_middle(legs, <int>((0.5 + AIMED_LEGS * (i / (AIM_POINTS - 1.0) - 0.5)) * legs.count))
    patch.tip_count = min(legs.count - 1, <int>MOST_TIPS)
    for i in range(patch.tip_count):
        patch.tips[i] = legs.points[legs.turns[1 + <int>(i * (legs.count - 1.0) / patch.tip_count)]]


cdef inline void lay_patch(Patch* patch, const Legs* legs) noexcept nogil:
    cdef int fewest = FEWEST_PIECE_LEGS + 2 * (legs.count // (MOST_PIECES - 1)), first = 0, end = 0, leg
    cdef double reach = PIECE_LENGTH * legs.length, widths = 0
    cdef Box middles = no_box()
    set_directions(&patch.directions, angle_of_legs(legs))
    patch.count = 0
    while end < legs.count:  # each moves on by half of `fewest` or more, which keeps them within MOST_PIECES
        end = min(max(first + fewest, end + 1), legs.count)
        while end < legs.count and squared_distance(leg_middle(legs, first), leg_middle(legs, end)) < reach * reach:
            end += 1
        widths += add_piece(patch, legs.points, legs.turns[first], legs.turns[end])
        first = (first + end) // 2
    patch.margin = MARGIN_PIXELS + MARGIN_SHARE * widths / patch.count
    patch.thickness = widths / patch.count + 2 * patch.margin
    for leg in range(legs.count):
        middles = including(middles, leg_middle(legs, leg))
    patch.advance, patch.leg_length = diagonal_of(middles), legs.length
    take_aim_and_tips(patch, legs)
    first, end = legs.turns[0], legs.turns[legs.count] + 1
    patch.box = widened(box_of(legs.points + first, end - first), patch.margin)


cdef inline double depth_in(const Patch* patch, Point p) noexcept nogil:
    """Return how far inside the patch and its margin a point is. It is negative outside."""
    cdef double deepest = -INFINITY
    cdef int number
    for number in range(patch.count):
        deepest = max(deepest, depth_in_hull(&patch.pieces[number], &patch.directions, p))
    return deepest + patch.margin
