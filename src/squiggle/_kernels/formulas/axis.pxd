# Turning a formula level.

from libc.math cimport fabs

from ..common.affine cimport Point, minus, point
from ..common.box cimport middle_of
from ..common.sorting cimport Keyed
from ..text.slope cimport ordered_line, turn_level
from ..text.strokes cimport POINTS, Line, Stroke, height_of_writing, is_simple
from .constants cimport BAR_SLOPE, BAR_WEIGHT, FORMULA_LEVEL_PRIOR, LEAST_SCATTER


cdef inline double formula_slope(const Stroke* strokes, int count, double height) noexcept nogil:
    """Weigh the line through the strokes' middles, which scripts and fractions scatter, with the directions of bars."""
    cdef Point mean = point(0, 0), p
    cdef double xx = 0, xy = 0, yy = 0, run = 0, rise = 0
    cdef int i
    for i in range(count):
        p = middle_of(strokes[i].box)
        mean = point(mean.x + p.x / count, mean.y + p.y / count)
    for i in range(count):
        p = minus(middle_of(strokes[i].box), mean)
        xx, xy, yy = xx + p.x * p.x, xy + p.x * p.y, yy + p.y * p.y
        p = point(strokes[i].x[POINTS - 1] - strokes[i].x[0], strokes[i].y[POINTS - 1] - strokes[i].y[0])
        if is_simple(strokes + i) and fabs(p.y) < BAR_SLOPE * fabs(p.x):
            run, rise = run + fabs(p.x), rise + (p.y if p.x > 0 else -p.y)
    cdef double scatter = max(yy - xy * xy / (xx + height**2), 0.0) / count + LEAST_SCATTER * height**2
    cdef double precision = xx / scatter + BAR_WEIGHT * run / height + FORMULA_LEVEL_PRIOR
    return (xy / scatter + BAR_WEIGHT * rise / height) / precision


cdef inline Line level_formula(Stroke* strokes, int count, Keyed* keys, Stroke* ordered) noexcept nogil:
    turn_level(strokes, count, formula_slope(strokes, count, height_of_writing(strokes, count, keys)))
    return ordered_line(strokes, count, keys, ordered)
