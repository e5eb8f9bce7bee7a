# Cutting a level line's strokes into pieces of about equal length, and putting those in reading order.
#
# Strokes go from left to right, and each keeps its pieces in the order drawn. A short stroke, such as a dot or a bar,
# goes inside the long stroke that runs past it. So it lies beside its letter, however late it was drawn.

from libc.math cimport INFINITY, fabs, hypot, sqrt

from ...common.affine cimport Affine, Point, apply, between, minus, point, squared_distance
from ...common.sorting cimport Keyed, sort_keyed
from ..constants cimport KEY_PIECES, LAG, LONG_STROKE, MOST_PIECES, PIECE_LENGTH, SLANT_PRIOR, STEPS
from ..strokes cimport Stroke


cdef struct Piece:  # in units
    Point[STEPS + 1] points
    Point middle
    int stroke  # its stroke's number on the page
    int number, count  # its place among its stroke's pieces, and how many they are


cdef inline int piece_count(const Stroke* stroke, const Affine* levelling) noexcept nogil:
    cdef double length = stroke.length * hypot(levelling.xx, levelling.xy)
    return <int>min(max(length / PIECE_LENGTH + 0.5, 1.0), <double>MOST_PIECES)


cdef inline void cut_stroke(const Stroke* stroke, const Affine* levelling, Piece* pieces) noexcept nogil:
    cdef int count = piece_count(stroke, levelling), end = 0, number, i
    cdef double reached = 0, step = 0, wanted
    cdef Point at
    cdef Piece* piece
    for number in range(count):
        piece = pieces + number
        piece.middle, piece.stroke, piece.number, piece.count = point(0, 0), stroke.number, number, count
        for i in range(STEPS + 1):
            wanted = <double>stroke.length * (number * STEPS + i) / (count * STEPS)
            while reached < wanted and end + 1 < stroke.count:
                step = sqrt(squared_distance(stroke.points[end], stroke.points[end + 1]))
                reached, end = reached + step, end + 1
            at = stroke.points[end]
            if reached > wanted:
                at = between(at, stroke.points[end - 1], (reached - wanted) / step)
            piece.points[i] = at = apply(levelling, at)
            piece.middle = point(piece.middle.x + at.x / (STEPS + 1), piece.middle.y + at.y / (STEPS + 1))


cdef inline double slant_of(const Piece* pieces, int count) noexcept nogil:
    """Return the mean change in x for a change in y, along the steep parts of the ink."""
    cdef double leaning = 0, upright = SLANT_PRIOR, steep
    cdef Point step
    cdef int piece, i
    for piece in range(count):
        for i in range(STEPS):
            step = minus(pieces[piece].points[i + 1], pieces[piece].points[i])
            steep = max(fabs(step.y) - fabs(step.x) / 2, 0.0) / (step.y * step.y + 1e-9)
            leaning, upright = leaning + steep * step.x * step.y, upright + steep * step.y * step.y
    return leaning / upright


cdef inline double place_of(const Piece* piece, double slant) noexcept nogil:
    return piece.middle.x - slant * piece.middle.y


cdef inline int sort_strokes(const Piece* pieces, int count, double slant, Keyed* strokes) noexcept nogil:
    """List each stroke's first piece, sorted by where the stroke begins. Return how many they are."""
    cdef int found = 0, first = 0, early, i
    while first < count:
        strokes[found], early = Keyed(0, first), min(pieces[first].count, <int>KEY_PIECES)
        for i in range(early):
            strokes[found].key += place_of(pieces + first + i, slant) / early
        first, found = first + pieces[first].count, found + 1
    sort_keyed(strokes, found)
    return found


cdef inline void sort_pieces(Piece* pieces, int count, Piece* spare, Keyed* keys) noexcept nogil:
    """`spare` has room for `count` pieces, and `keys` for twice as many keys."""
    cdef double slant = slant_of(pieces, count), next_long = INFINITY, limit, reach
    cdef Keyed* strokes = keys + count
    cdef const Piece* own
    cdef int end = count, stroke, i
    for stroke in range(sort_strokes(pieces, count, slant, strokes) - 1, -1, -1):
        own, limit, reach = pieces + strokes[stroke].number, strokes[stroke].key, -INFINITY
        if own.count >= LONG_STROKE:  # it ends before the next long one begins, so that two never interleave
            limit, next_long = next_long, limit
        end -= own.count
        for i in range(own.count):
            reach, spare[end + i] = max(reach, place_of(own + i, slant) - LAG), own[i]
            keys[end + i] = Keyed(max(min(reach, limit) if i else -INFINITY, strokes[stroke].key), end + i)
    sort_keyed(keys, count)
    for i in range(count):
        pieces[i] = spare[keys[i].number]
