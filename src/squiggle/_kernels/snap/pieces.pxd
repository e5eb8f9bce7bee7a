# Ink cut into short straight pieces of about one length. Their order and their direction count for nothing, so
# neither do a shape's start, its number of strokes or a second lap.

from libc.math cimport sqrtf

from ..common.affine cimport Point
from ..common.lanes cimport MAX_LANES
from ..ink.polyline cimport Polyline, first_of
from ..ink.resample cimport resample
from .constants cimport LOOP_PIECES, MOST_STROKES, TAIL_SHARE

cdef enum:
    PIECE_ROOM = LOOP_PIECES + MOST_STROKES + MAX_LANES


cdef struct Runs:  # stretches of a polyline, each within one stroke
    int count
    int[MOST_STROKES] first, end


cdef struct Pieces:  # the last is repeated, with no weight, to fill its vector
    int count
    float[PIECE_ROOM] x, y  # the middle
    float[PIECE_ROOM] dx, dy  # the unit direction, or zero for a dot
    float[PIECE_ROOM] half  # of the length
    float[PIECE_ROOM] weight  # the share of all the ink
    float[PIECE_ROOM] tail  # 1 near the end of a stroke, and else 0
    double length
    int runs
    int[MOST_STROKES] ends  # one past each run's last piece


cdef inline void add_run(Runs* runs, int first, int end) noexcept nogil:
    runs.first[runs.count], runs.end[runs.count] = first, end
    runs.count += 1


cdef inline void mark_tails(Pieces* pieces, const Polyline* line, const Runs* runs) noexcept nogil:
    """A pen skids as it lands and leaves, and overshoots, so the ends of a stroke may stray from the shape."""
    cdef int first = 0, run, stroke, end, count, i
    for run in range(runs.count):
        end = pieces.ends[run]
        count = <int>((end - first) * TAIL_SHARE + 0.5)
        for stroke in range(line.strokes):
            for i in range(count if runs.first[run] == first_of(line, stroke) else 0):
                pieces.tail[first + i] = 1
            for i in range(count if runs.end[run] == line.ends[stroke] else 0):
                pieces.tail[end - 1 - i] = 1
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


cdef inline void cut_runs(const Polyline* line, const Runs* runs, int wanted, Pieces* pieces) noexcept nogil:
    """There is at least one run, and each gets at least one piece. `wanted` is no more than LOOP_PIECES."""
    cdef float[LOOP_PIECES + MAX_LANES] x, y
    cdef float total = 1e-20, length
    cdef int run, count, i
    for run in range(runs.count):
        total += line.along[runs.end[run] - 1] - line.along[runs.first[run]]
    pieces.length, pieces.count, pieces.runs = 1e-20, 0, runs.count
    for run in range(runs.count):
        length = line.along[runs.end[run] - 1] - line.along[runs.first[run]]
        count = max(1, <int>(wanted * length / total + 0.5))
        resample(line, runs.first[run], runs.end[run], count + 1, x, y)
        for i in range(count):
            add_piece(pieces, x[i], y[i], x[i + 1] - x[i], y[i + 1] - y[i])
        pieces.ends[run] = pieces.count
    weigh_pieces(pieces)
    mark_tails(pieces, line, runs)


cdef inline void cut_between(const Point* p, int count, Pieces* pieces) noexcept nogil:
    """Make one run of `count` pieces, from each point to the next."""
    cdef int i
    pieces.length, pieces.count, pieces.runs, pieces.ends[0] = 1e-20, 0, 1, count
    for i in range(count):
        add_piece(pieces, <float>p[i].x, <float>p[i].y, <float>(p[i + 1].x - p[i].x), <float>(p[i + 1].y - p[i].y))
    weigh_pieces(pieces)
    for i in range(<int>(count * TAIL_SHARE + 0.5)):
        pieces.tail[i] = pieces.tail[count - 1 - i] = 1


cdef inline void cut_strokes(const Polyline* line, int wanted, Pieces* pieces) noexcept nogil:
    cdef Runs runs
    cdef int stroke
    runs.count = 0
    for stroke in range(line.strokes):
        add_run(&runs, first_of(line, stroke), line.ends[stroke])
    cut_runs(line, &runs, wanted, pieces)
