# A line as the network's inputs: a frame for each piece of a stroke, and one for each gap where a space could be.
# bench/twins/frames.py is the same in NumPy.

from libc.math cimport INFINITY, asinhf, floor, sqrt
from libc.string cimport memset

from ...common.affine cimport Affine, Point, dot, minus, point
from ...common.box cimport box_of
from ...common.buffer cimport Buffer, reserve
from ...common.sorting cimport Keyed
from ..constants cimport CELL, CHOICES, COLUMNS, FARTHEST, ROWS, SHORT_STEP, STEPS
from ..strokes cimport Stroke
from .levelling cimport levelling_of
from .patches cimport Grid, draw_grid, take_patch
from .pieces cimport Piece, cut_stroke, piece_count, sort_pieces

cdef enum:  # where each feature lies
    JUMP_X  # from the end of the piece before
    JUMP_Y
    CLEARANCE  # from all the ink before to all the ink from here on
    IS_GAP
    IS_FIRST
    IS_LAST
    IS_INSERTED
    HEIGHT
    LENGTH
    SHAPE
    HEADINGS = SHAPE + 2 * (STEPS + 1)
    PATCH = HEADINGS + 2 * STEPS
    FEATURES = PATCH + COLUMNS * ROWS

cdef enum:
    GAP = -1  # in place of a stroke


cdef struct Choice:
    int label
    float chance


cdef struct Frame:
    int stroke
    float x  # its middle, in units; once the network has run, the middle of its character
    float raised  # the log odds that it is part of a power
    float blank  # the chance that no label is given here
    int count
    Choice[CHOICES] choices  # the likeliest first


cdef struct Frames:  # zeroed, it is empty
    Buffer pieces, keys, grid
    Buffer features  # float[count][FEATURES]
    Buffer frames  # Frame[count]
    int count


cdef inline int count_pieces(const Stroke* strokes, int count, const Affine* levelling) noexcept nogil:
    cdef int total = 0, i
    for i in range(count):
        total += piece_count(strokes + i, levelling)
    return total


cdef inline double close_gaps(Piece* pieces, int count, double* lefts) noexcept nogil:
    """Fill in the left edge of the ink from each piece on, and return the right edge of it all.

    Gaps that are wider than the network can tell are narrowed, so that the grid's size depends on the ink alone.
    """
    cdef double left = INFINITY, right, shift = 0
    cdef int piece, i
    for piece in range(count - 1, -1, -1):
        lefts[piece] = left = min(left, box_of(pieces[piece].points, STEPS + 1).low.x)
    right = lefts[0]
    for piece in range(count):
        shift += CELL * floor(max(lefts[piece] - shift - right - 4 * FARTHEST, 0.0) / CELL)
        for i in range(STEPS + 1):
            pieces[piece].points[i].x -= shift
            right = max(right, pieces[piece].points[i].x)
        pieces[piece].middle.x -= shift
        lefts[piece] -= shift
    return right


cdef inline float clipped(double value, double limit) noexcept nogil:
    return <float>min(max(value, -limit), limit)


cdef inline void describe_piece(const Piece* piece, float* out) noexcept nogil:
    cdef double total = 0, length
    cdef Point step
    cdef int i
    for i in range(STEPS + 1):
        step = minus(piece.points[i], piece.middle)
        out[SHAPE + 2 * i], out[SHAPE + 2 * i + 1] = 2 * clipped(step.x, 2), 2 * clipped(step.y, 2)
    for i in range(STEPS):
        step = minus(piece.points[i + 1], piece.points[i])
        length = sqrt(dot(step, step))
        total, length = total + length, max(length, SHORT_STEP)
        out[HEADINGS + 2 * i], out[HEADINGS + 2 * i + 1] = <float>(step.x / length), <float>(step.y / length)
    out[<int>IS_FIRST], out[<int>IS_LAST] = piece.number == 0, piece.number == piece.count - 1
    out[<int>HEIGHT], out[<int>LENGTH] = clipped(piece.middle.y, FARTHEST) / 2, clipped(total, FARTHEST) / 2


cdef inline float* add_frame(
    Frames* out, const Grid* grid, int stroke, Point middle, Point jump, double clearance
) noexcept nogil:
    """Return its features, with those filled in that gaps have too."""
    cdef float* features = <float*>out.features.data + <size_t>out.count * FEATURES
    cdef Frame* frame = <Frame*>out.frames.data + out.count
    memset(features, 0, PATCH * sizeof(float))
    features[<int>JUMP_X] = asinhf(clipped(jump.x, 4 * FARTHEST))
    features[<int>JUMP_Y] = asinhf(clipped(jump.y, 4 * FARTHEST))
    features[<int>CLEARANCE], features[<int>IS_GAP] = asinhf(clipped(clearance, 4 * FARTHEST)), stroke == GAP
    take_patch(grid, middle, features + <int>PATCH)
    frame.stroke, frame.x, out.count = stroke, <float>middle.x, out.count + 1
    return features


cdef inline bint make_frames(const Stroke* strokes, int stroke_count, Frames* out) noexcept nogil:
    """False means that memory ran out."""
    cdef Affine levelling = levelling_of(strokes, stroke_count)
    cdef int count = count_pieces(strokes, stroke_count, &levelling), unfinished = 0, i
    if not (
        reserve(&out.pieces, 2 * sizeof(Piece) * count) and reserve(&out.keys, 2 * sizeof(Keyed) * count)
        and reserve(&out.features, sizeof(float) * FEATURES * (count + stroke_count))
        and reserve(&out.frames, sizeof(Frame) * (count + stroke_count))
    ):
        return False
    cdef Piece* pieces = <Piece*>out.pieces.data
    cdef Piece* piece = pieces
    for i in range(stroke_count):
        cut_stroke(strokes + i, &levelling, piece)
        piece += piece.count
    sort_pieces(pieces, count, pieces + count, <Keyed*>out.keys.data)

    cdef double* lefts = <double*>out.keys.data
    cdef double right = close_gaps(pieces, count, lefts)
    cdef Grid grid
    if not draw_grid(pieces, count, lefts[0], right, &out.grid, &grid):
        return False
    cdef float* features
    cdef Point jump
    out.count, right = 0, lefts[0]
    for i in range(count):
        piece = pieces + i
        jump = minus(piece.points[0], pieces[i - 1].points[STEPS]) if i else point(0, 0)
        if i and not unfinished:
            add_frame(out, &grid, GAP, point((lefts[i] + right) / 2, 0), jump, lefts[i] - right)
        unfinished += piece.number == 0
        features = add_frame(out, &grid, piece.stroke, piece.middle, jump, lefts[i] - right)
        describe_piece(piece, features)
        features[<int>IS_INSERTED] = unfinished > 1
        unfinished -= piece.number == piece.count - 1
        right = max(right, box_of(piece.points, STEPS + 1).high.x)
    return True
