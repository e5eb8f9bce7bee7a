# A bounded stand-in for ink that keeps growing, so that a pen's guess costs the same however long the ink is.
# The latest samples are as they came. Older ones have been cleaned and thinned; thinning only ever picks among them,
# so the shape does not wear away while the pen rests.

from libc.math cimport fabsf

from ..common.affine cimport Point, point
from ..common.buffer cimport Buffer
from .cleaning cimport Cleaned, clean_within
from .constants cimport (
    DIGEST_GROWTH, EARLY_NOISE_LIMIT, FIRST_TOLERANCE, FRESH_POINTS, SETTLED_POINTS, TOLERANCE_GROWTH,
)
from .glitches cimport AS_LIKELIEST
from .points cimport Ink, clear_ink, points_of
from .polyline cimport Polyline, gap_between


cdef struct Digest:
    Ink ink
    int settled  # how many of the first points have been cleaned and thinned


cdef inline void clear_digest(Digest* digest) noexcept nogil:
    clear_ink(&digest.ink)
    digest.settled = 0


cdef inline void thin(Polyline* line, float tolerance) noexcept nogil:
    """Drop points whose detour is small, but never two in a row."""
    cdef int kept = 0, first = 0, stroke, end, i
    cdef bint may_drop
    cdef float direct, detour
    for stroke in range(line.strokes):
        end, may_drop = line.ends[stroke], False
        for i in range(first, end):
            if may_drop and i + 1 < end:
                direct = gap_between(line, kept - 1, i + 1)
                detour = gap_between(line, kept - 1, i) + gap_between(line, i, i + 1)
                if fabsf(detour * detour - direct * direct) <= 4 * tolerance * tolerance:
                    may_drop = False
                    continue
            line.x[kept], line.y[kept], may_drop = line.x[i], line.y[i], True
            kept += 1
        first, line.ends[stroke] = end, kept
    line.count = kept


cdef inline bint is_due(const Digest* digest) noexcept nogil:
    """Say whether to call `settle`. Ink of very many strokes cannot be thinned, so the calls grow further apart."""
    return digest.ink.count >= digest.settled + FRESH_POINTS + max(digest.settled, <int>DIGEST_GROWTH)


cdef inline bint settle(Digest* digest, Cleaned* cleaned, Buffer* scratch) noexcept nogil:
    """Clean and thin all but the latest samples. False means that memory ran out, and nothing has changed."""
    cdef Ink* ink = &digest.ink
    cdef Polyline* line = &cleaned.line
    cdef int* ends = <int*>ink.ends.data
    cdef Point* points = points_of(ink)
    cdef Ink older = ink[0]
    cdef int i
    older.count -= FRESH_POINTS
    while older.strokes > 1 and ends[older.strokes - 2] >= older.count:
        older.strokes -= 1
    cdef int cut = older.strokes - 1, whole_end = ends[cut]
    ends[cut] = older.count
    cdef bint done = clean_within(&older, digest.settled, AS_LIKELIEST, EARLY_NOISE_LIMIT, cleaned, scratch)
    ends[cut] = whole_end
    if not done:
        return False
    cdef float tolerance = FIRST_TOLERANCE * line.size
    while line.count > SETTLED_POINTS + 2 * line.strokes:
        thin(line, tolerance)
        tolerance = tolerance * TOLERANCE_GROWTH + <float>1e-6

    cdef int dropped = older.count - line.count
    for i in range(line.count):
        points[i] = point(line.origin.x + line.x[i], line.origin.y + line.y[i])
    for i in range(line.count, line.count + FRESH_POINTS):
        points[i] = points[i + dropped]
    for i in range(ink.strokes):
        ends[i] = line.ends[i] if i < cut else ends[i] - dropped
    ink.count, digest.settled = ink.count - dropped, line.count
    return True
