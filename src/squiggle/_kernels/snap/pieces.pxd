# Ink split into short straight pieces of about one length. Their order and their direction count for nothing, so
# neither do a shape's start, its number of strokes or a second lap.

from libc.math cimport sqrtf

from ..common.affine cimport Point
from ..common.lanes cimport MAX_LANES
from ..ink.polyline cimport Polyline, first_of, stroke_length
from ..ink.resample cimport resample
from .constants cimport LOOP_PIECES, MOST_STROKES, TAIL_SHARE

cdef enum:
    PIECE_ROOM = LOOP_PIECES + MOST_STROKES + MAX_LANES


cdef struct Pieces:  # the last is repeated, with no weight, to fill its vector
    int count
    float[PIECE_ROOM] x, y  # the middle
    float[PIECE_ROOM] dx, dy  # the unit direction, or zero for a dot
    float[PIECE_ROOM] half  # of the length
    float[PIECE_ROOM] weight  # the share of all the ink
    float[PIECE_ROOM] tail  # 1 near the end of a stroke, and else 0
    double length
    int strokes
    int[MOST_STROKES] ends  # one past each stroke's last piece


cdef inline void mark_tails(Pieces* pieces) noexcept nogil:
    """Mark the pieces near each end of a stroke, which may stray from the shape since a pen skids and overshoots."""
    cdef int first = 0, stroke, end, i
    for stroke in range(pieces.strokes):
        end = pieces.ends[stroke]
        for i in range(<int>((end - first) * TAIL_SHARE + 0.5)):
            pieces.tail[first + i] = pieces.tail[end - 1 - i] = 1
        first = end


cdef inline void add_piece(Pieces* pieces, float x, float y, float dx, float dy) noexcept nogil:
    cdef float length = sqrtf(dx * dx + dy * dy) + <float>1e-20
    cdef int at = pieces.count
    pieces.x[at], pieces.y[at], pieces.half[at] = x + dx / 2, y + dy / 2, length / 2
    pieces.dx[at], pieces.dy[at] = dx / length, dy / length
    pieces.length += length
    pieces.count = at + 1


cdef inline void weigh_pieces(Pieces* pieces) noexcept nogil:
    cdef int at = pieces.count, i
    for i in range(at):
        pieces.weight[i], pieces.tail[i] = pieces.half[i] * <float>(2 / pieces.length), 0
    for i in range(at, at + MAX_LANES):
        pieces.x[i], pieces.y[i] = pieces.x[at - 1], pieces.y[at - 1]
        pieces.dx[i] = pieces.dy[i] = pieces.half[i] = pieces.weight[i] = pieces.tail[i] = 0


cdef inline void cut_strokes(const Polyline* line, int wanted, Pieces* pieces) noexcept nogil:
    """Split the ink into about `wanted` pieces, which is no more than LOOP_PIECES. Each stroke gets at least one."""
    cdef float[LOOP_PIECES + MAX_LANES] x, y
    cdef float total = 1e-20
    cdef int stroke, count, i
    for stroke in range(line.strokes):
        total += stroke_length(line, stroke)
    pieces.length, pieces.count, pieces.strokes = 1e-20, 0, line.strokes
    for stroke in range(line.strokes):
        count = max(1, <int>(wanted * stroke_length(line, stroke) / total + 0.5))
        resample(line, first_of(line, stroke), line.ends[stroke], count + 1, x, y)
        for i in range(count):
            add_piece(pieces, x[i], y[i], x[i + 1] - x[i], y[i + 1] - y[i])
        pieces.ends[stroke] = pieces.count
    weigh_pieces(pieces)
    mark_tails(pieces)


cdef inline void cut_between(const Point* p, int count, Pieces* pieces) noexcept nogil:
    """Make one stroke of `count` pieces, from each point to the next."""
    cdef int i
    pieces.length, pieces.count, pieces.strokes, pieces.ends[0] = 1e-20, 0, 1, count
    for i in range(count):
        add_piece(pieces, <float>p[i].x, <float>p[i].y, <float>(p[i + 1].x - p[i].x), <float>(p[i + 1].y - p[i].y))
    weigh_pieces(pieces)
    mark_tails(pieces)
