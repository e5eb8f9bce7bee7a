# The area that a scratch covers. It is a chain of overlapping convex pieces, and not one hull, so that a scratch along
# a curve spares what lies inside it. A piece is the least polygon with sides of fixed directions round some legs.

from libc.math cimport INFINITY, atan2, cos, sin

from ..common.affine cimport FULL_TURN, Point, dot, minus, point, squared_distance
from ..common.box cimport Box, around, box_of, diagonal_of, widened
from .constants cimport MARGIN_PIXELS, MARGIN_SHARE, PIECE_LENGTH
from .legs cimport Legs, leg_middle
from .samples cimport no_box, overlap

cdef enum:
    DIRECTIONS = 12
    MOST_PIECES = 64
    FEWEST_PIECE_LEGS = 4  # so that pieces which overlap by half leave no notch between two legs


cdef struct Piece:
    double[DIRECTIONS] low, high


cdef struct Patch:
    Point[DIRECTIONS] directions
    Piece[MOST_PIECES] pieces
    int count
    Box box
    double thickness  # the mean of its pieces' least widths, with their margins
    double margin
    double advance  # how far its legs move in all


cdef inline void set_directions(Patch* patch, const Legs* legs) noexcept nogil:
    """The first is that of the legs, so that a long thin piece fits closely."""
    cdef Point total = point(0, 0), chord
    cdef int i
    for i in range(legs.count):
        chord = minus(legs.points[legs.turns[i + 1 - i % 2]], legs.points[legs.turns[i + i % 2]])
        total = point(total.x + chord.x, total.y + chord.y)
    cdef double first = atan2(total.y, total.x), angle
    for i in range(DIRECTIONS):
        angle = first + FULL_TURN * i / (2 * DIRECTIONS)
        patch.directions[i] = point(cos(angle), sin(angle))


cdef inline double add_piece(Patch* patch, const Point* points, int first, int last) noexcept nogil:
    """Return its least width."""
    cdef Piece* piece = patch.pieces + patch.count
    cdef double width = INFINITY, low, high, height
    cdef int direction, i
    for direction in range(DIRECTIONS):
        low, high = INFINITY, -INFINITY
        for i in range(first, last + 1):
            height = dot(patch.directions[direction], points[i])
            low, high = min(low, height), max(high, height)
        piece.low[direction], piece.high[direction], width = low, high, min(width, high - low)
    patch.count += 1
    return width


cdef inline void lay_patch(Patch* patch, const Legs* legs) noexcept nogil:
    cdef int fewest = FEWEST_PIECE_LEGS + 2 * (legs.count // (MOST_PIECES - 1)), first = 0, end = 0, leg
    cdef double reach = PIECE_LENGTH * legs.length, widths = 0
    cdef Box middles = no_box()
    set_directions(patch, legs)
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
        middles = around(middles, Box(leg_middle(legs, leg), leg_middle(legs, leg)))
    patch.advance = diagonal_of(middles)
    first, end = legs.turns[0], legs.turns[legs.count] + 1
    patch.box = widened(box_of(legs.points + first, end - first), patch.margin)


cdef inline double depth_in(const Patch* patch, Point p) noexcept nogil:
    """Return how far inside the patch and its margin a point is. It is negative outside."""
    cdef double[DIRECTIONS] heights
    cdef double deepest = -INFINITY, depth
    cdef const Piece* piece
    cdef int number, i
    for i in range(DIRECTIONS):
        heights[i] = dot(patch.directions[i], p)
    for number in range(patch.count):
        piece = &patch.pieces[number]
        depth = INFINITY
        for i in range(DIRECTIONS):
            depth = min(depth, heights[i] - piece.low[i], piece.high[i] - heights[i])
        deepest = max(deepest, depth)
    return deepest + patch.margin
