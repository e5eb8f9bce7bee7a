# Lengthening a glyph's longest straight part, as an arrow's shaft, while the rest keeps its size.

from libc.math cimport sqrt

from ..common.affine cimport Affine, Point, between, dot, minus, pinned, point
from ..common.lanes cimport MAX_LANES
from .constants cimport LEAST_SHAFT
from .legs cimport LEG_STEPS, leg_end
from .polyline cimport Polyline, first_of, map_polyline, measure
from .resample cimport resample


cdef struct Shaft:  # in the polyline's floats
    Point tail, tip  # the tip is the end nearer to the rest of the ink
    double length  # 0 if the glyph has none


cdef inline Shaft find_shaft(const Polyline* line) noexcept nogil:
    cdef float[LEG_STEPS + MAX_LANES] x, y
    cdef Shaft shaft = Shaft(point(0, 0), point(0, 0), 0)
    cdef Point tail, tip, pull = point(0, 0)
    cdef double length
    cdef int stroke, start, end
    for stroke in range(line.strokes):
        if line.along[line.ends[stroke] - 1] - line.along[first_of(line, stroke)] < LEAST_SHAFT * line.size:
            continue
        resample(line, first_of(line, stroke), line.ends[stroke], LEG_STEPS + 1, x, y)
        start = 0
        while start < LEG_STEPS:
            end = leg_end(x, y, start)
            tail, tip, start = point(x[start], y[start]), point(x[end], y[end]), end
            length = sqrt(dot(minus(tip, tail), minus(tip, tail)))
            if length > max(shaft.length, LEAST_SHAFT * line.size):
                shaft = Shaft(tail, tip, length)
    resample(line, 0, line.count, LEG_STEPS + 1, x, y)
    for end in range(LEG_STEPS + 1):
        pull = point(pull.x + x[end] / (LEG_STEPS + 1), pull.y + y[end] / (LEG_STEPS + 1))
    if dot(minus(pull, between(shaft.tail, shaft.tip, 0.5)), minus(shaft.tip, shaft.tail)) < 0:
        shaft.tail, shaft.tip = shaft.tip, shaft.tail
    return shaft


cdef inline bint lengthen(
    const Polyline* line, Shaft shaft, double times, Polyline* longer, Affine* map
) noexcept nogil:
    """`map` gets the stretch that comes nearest to it, from the line's pixels to the longer one's."""
    cdef Affine same = Affine(1, 0, 0, 0, 1, 0)
    cdef Point run = minus(shaft.tip, shaft.tail), cut = between(shaft.tail, shaft.tip, 0.25)
    cdef int i
    if not map_polyline(line, &same, longer):
        return False
    for i in range(line.count):
        if dot(minus(point(line.x[i], line.y[i]), cut), run) > 0:
            longer.x[i] += <float>(run.x * (times - 1))
            longer.y[i] += <float>(run.y * (times - 1))
    measure(longer)
    cdef double more = (times - 1) / (shaft.length * shaft.length)
    map[0] = pinned(
        1 + more * run.x * run.x, more * run.x * run.y, more * run.x * run.y, 1 + more * run.y * run.y,
        point(shaft.tail.x + line.origin.x, shaft.tail.y + line.origin.y), shaft.tail,
    )
    return True
