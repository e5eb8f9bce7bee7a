# Dropping the specks that a pen leaves when it bounces. They are found by position, in any order of strokes.

from .constants cimport BOUNCE_SIZE, MOST_BOUNCING, NOISE_PIXELS
from .polyline cimport Polyline, first_of, gap_between, measure, stroke_length
from .taps cimport LONGEST_TAP


cdef inline bint is_bounce(const Polyline* line, int speck, float reach) noexcept nogil:
    """Say whether the stroke is a tap that lies within `reach` of an end of a stroke longer than `reach`."""
    cdef float left = reach - stroke_length(line, speck)
    cdef int[2] own = [first_of(line, speck), line.ends[speck] - 1]
    cdef int stroke, i
    for stroke in range(line.strokes if left >= max(reach - LONGEST_TAP, 0) else 0):
        for i in range(4 if stroke_length(line, stroke) > reach else 0):
            if gap_between(line, own[i % 2], first_of(line, stroke) if i < 2 else line.ends[stroke] - 1) <= left:
                return True
    return False


cdef inline void drop_bounces(Polyline* line) noexcept nogil:
    """Drop the strokes that are bounces. The line's `along` and `size` must be up to date, and are kept so."""
    cdef bint[MOST_BOUNCING] bounces
    cdef int kept = 0, strokes = 0, first = 0, stroke, end, i
    if not 1 < line.strokes <= MOST_BOUNCING:
        return
    for stroke in range(line.strokes):
        bounces[stroke] = is_bounce(line, stroke, max(BOUNCE_SIZE * line.size, NOISE_PIXELS))
        kept += bounces[stroke]
    if kept == 0:
        return
    kept = 0
    for stroke in range(line.strokes):
        end = line.ends[stroke]
        if not bounces[stroke]:
            for i in range(first, end):
                line.x[kept], line.y[kept] = line.x[i], line.y[i]
                kept += 1
            line.ends[strokes] = kept
            strokes += 1
        first = end
    line.count, line.strokes = kept, strokes
    measure(line)
