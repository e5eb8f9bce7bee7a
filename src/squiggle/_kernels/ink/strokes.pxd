# A glyph's strokes sorted by position, for the comparisons that must not depend on the order of drawing.

from libc.math cimport sqrt
from libc.stdlib cimport qsort

from ..common.affine cimport Point, dot
from ..common.lanes cimport FLOAT_LANES, all_floats, floats, hypot_floats, load_floats, mul_add, only_first, sum_floats
from .polyline cimport Polyline, first_of, point_along, point_at

cdef enum:
    FEW_STROKES = 24  # up to this many, sorting by insertion is quicker


cdef struct Stroke:
    int first, end
    float length
    float place  # the key that the strokes are sorted by
    int segment  # the index of its first segment, once the glyph has been resampled as unordered segments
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


cdef inline void weigh_stroke(const Polyline* line, Stroke* stroke) noexcept nogil:
    """Set the stroke's `length` and `place`. `along` is not used, as its rounding depends on the earlier strokes."""
    cdef floats length = all_floats(0), moment = length, x, y, next_x, next_y, step
    cdef int i = stroke.first, last = stroke.end - 1
    while i < last:
        x, y = load_floats(line.x + i), load_floats(line.y + i)
        next_x, next_y = load_floats(line.x + i + 1), load_floats(line.y + i + 1)
        step = only_first(last - i, hypot_floats(next_x - x, next_y - y))
        length, moment = length + step, mul_add(step, mul_add(y + next_y, all_floats(0.618), x + next_x), moment)
        i += FLOAT_LANES
    stroke.length = sum_floats(length)
    cdef float dx = line.x[last] - line.x[stroke.first], dy = line.y[last] - line.y[stroke.first]
    # Odd slopes, and terms for its length and its direction, make ties rare even among the strokes of an asterisk.
    stroke.place = line.x[last] + <float>0.618 * line.y[last]
    if stroke.length > 0:
        stroke.place = (sum_floats(moment) / 2 + dx * (<float>0.0091 * dx + <float>0.0053 * dy)) / stroke.length
    stroke.place += <float>0.0137 * stroke.length


cdef inline float list_strokes(const Polyline* line, Stroke* strokes) noexcept nogil:
    """Fill in and sort the strokes. Return the glyph's radius, judged by their ends and middles."""
    cdef Point[3] marks
    cdef double total_x = 0, total_y = 0, squares = 0
    cdef Stroke* stroke
    cdef int i, j
    for i in range(line.strokes):
        stroke = strokes + i
        stroke.first, stroke.end = first_of(line, i), line.ends[i]
        weigh_stroke(line, stroke)
        marks[0], marks[1] = point_at(line, stroke.first), point_at(line, stroke.end - 1)
        marks[2] = point_along(line, stroke.first, stroke.end, line.along[stroke.first] + stroke.length / 2)
        for j in range(3):
            total_x, total_y, squares = total_x + marks[j].x, total_y + marks[j].y, squares + dot(marks[j], marks[j])
    sort_strokes(strokes, line.strokes)
    cdef double count = 3 * line.strokes
    return <float>sqrt(max(squares - (total_x * total_x + total_y * total_y) / count, 1e-6) / count)
