# Copying a group of a canvas's strokes into an Ink, just as `recognize` would read them if it were given them alone.

from ..common.affine cimport Point
from ..ink.points cimport Ink, clear_ink, end_stroke, points_of, reserve_ink, to_pixels, travel_from
from .layout cimport Group


cdef struct Drawing:  # in its caller's units
    const Point* points
    const int* ends
    double pixel


cdef inline bint gather(const Drawing* drawing, const Group* group, int most_points, Ink* ink) noexcept nogil:
    """A stroke of over `most_points` is thinned to about that many. False means that memory ran out."""
    cdef int first, last, stride, count, i, j
    cdef Point* target
    clear_ink(ink)
    for i in range(group.count):
        first, last = drawing.ends[group.strokes[i] - 1] if group.strokes[i] else 0, drawing.ends[group.strokes[i]] - 1
        stride = (last - first) // most_points + 1
        count = (last - first + stride - 1) // stride + 1
        if not reserve_ink(ink, count):
            return False
        target = points_of(ink) + ink.count
        for j in range(count - 1):
            target[j] = drawing.points[first + j * stride]
        target[count - 1] = drawing.points[last]
        ink.count += count
        end_stroke(ink)
    ink.travel = travel_from(ink, 0)
    to_pixels(ink, drawing.pixel)
    return True
