# A glyph's strokes for its cloud: without the specks of a bouncing pen, in an order that owes nothing to the drawing's.

from libc.math cimport INFINITY, sqrt
from libc.stdlib cimport qsort

from .constants cimport BOUNCE_SIZE
from .polyline cimport Polyline, first_of

cdef enum:
    FEW_STROKES = 24  # up to this many, sorting by insertion is quicker


cdef struct Stroke:
    int first, end
    float start, length, place
    int segment  # its first in the cloud
    float extent  # from 0 for a dot towards 1 for a stroke that has a direction


cdef inline int compare_places(const void* first, const void* second) noexcept nogil:
    cdef float a = (<const Stroke*>first).place, b = (<const Stroke*>second).place
    return <int>(a > b) - <int>(a < b)


cdef inline void sort_strokes(Stroke* strokes, int count) noexcept nogil:
    cdef Stroke held
    cdef int i, j
    if count > FEW_STROKES:
        qsort(strokes, count, sizeof(Stroke), compare_places)
        return
    for i in range(1, count):
        held, j = strokes[i], i
        while j and strokes[j - 1].place > held.place:
            strokes[j] = strokes[j - 1]
            j -= 1
        strokes[j] = held


cdef inline void find_middle(const Polyline* line, const Stroke* stroke, float* x, float* y) noexcept nogil:
    cdef float length = stroke.start + stroke.length / 2
    cdef int first = stroke.first, left = stroke.end - 1 - first, half
    while left > 1:
        half = left // 2
        first += half & -<int>(line.along[first + half] <= length)
        left -= half
    cdef float part = (length - line.along[first]) / (line.along[first + left] - line.along[first] + <float>1e-20)
    part = min(max(part, <float>0), <float>1)
    x[0] = line.x[first] + (line.x[first + left] - line.x[first]) * part
    y[0] = line.y[first] + (line.y[first + left] - line.y[first]) * part


cdef inline float measure_strokes(const Polyline* line, Stroke* strokes) noexcept nogil:
    """Fill in the strokes, and return the glyph's radius, judged by their ends and middles."""
    cdef float[3] x, y
    cdef double total_x = 0, total_y = 0, squares = 0
    cdef Stroke* stroke
    cdef int i, j
    for i in range(line.strokes):
        stroke = strokes + i
        stroke.first, stroke.end = first_of(line, i), line.ends[i]
        stroke.start = line.along[stroke.first]
        stroke.length = max(line.along[stroke.end - 1] - stroke.start, <float>0)
        x[0], y[0] = line.x[stroke.first], line.y[stroke.first]
        x[1], y[1] = line.x[stroke.end - 1], line.y[stroke.end - 1]
        find_middle(line, stroke, x + 2, y + 2)
        # Odd slopes, so that ties are rare.
        stroke.place = (x[0] + x[1] + x[2] + <float>0.618 * (y[0] + y[1] + y[2])) / 3 + <float>0.0137 * stroke.length
        for j in range(3):
            total_x, total_y, squares = total_x + x[j], total_y + y[j], squares + (x[j] * x[j] + y[j] * y[j])
    cdef double marks = 3 * line.strokes
    return <float>sqrt(max(squares - (total_x * total_x + total_y * total_y) / marks, 1e-6) / marks)


cdef inline int drop_bounces(Stroke* strokes, int count, float reach) noexcept nogil:
    """A speck right after a real stroke, or right before one, is the pen bouncing. Return how many strokes stay."""
    cdef int kept = 0, i
    cdef float end, real_end = -INFINITY
    for i in range(count):
        end = strokes[i].start + strokes[i].length
        if strokes[i].length > reach:
            real_end = end
        elif end - real_end <= reach:
            continue
        elif i + 1 < count and strokes[i + 1].start - strokes[i].start <= reach < strokes[i + 1].length:
            continue
        strokes[kept] = strokes[i]
        kept += 1
    return kept


cdef inline int list_strokes(const Polyline* line, Stroke* strokes, float* radius) noexcept nogil:
    """Return their number."""
    radius[0] = measure_strokes(line, strokes)
    cdef int count = drop_bounces(strokes, line.strokes, BOUNCE_SIZE * radius[0])
    sort_strokes(strokes, count)
    return count
