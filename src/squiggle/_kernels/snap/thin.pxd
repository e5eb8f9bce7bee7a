# Steadying the long sides of a thin loop. Whitening stretches its short axis, until a pixel of noise is a zigzag.

from libc.math cimport fabs

from ..common.affine cimport Affine, Point, cross, dot, minus, point
from ..common.vectors cimport angle_of, heading
from ..ink.polyline cimport Polyline, first_of, point_at
from .constants cimport SIDE_NOISE, SIDE_SLOPE


cdef inline void steady_sides(Polyline* line, const Affine* rounding) noexcept nogil:
    """Smooth across the long axis, and only where the ink runs along it, so that the ends keep their corners."""
    cdef Point axis = heading(angle_of(point(rounding.yy - rounding.xx, -2 * rounding.xy)) / 2)
    cdef Point before, here, back, chord
    cdef double run, bump
    cdef int stroke, i
    for stroke in range(line.strokes):
        here = point_at(line, first_of(line, stroke))
        for i in range(first_of(line, stroke) + 1, line.ends[stroke] - 1):
            before, here = here, point_at(line, i)
            back, chord = minus(here, before), minus(point_at(line, i + 1), before)
            run = dot(axis, chord)
            if fabs(cross(axis, chord)) < SIDE_SLOPE * fabs(run) and 0 < dot(axis, back) / run < 1:
                bump = cross(chord, back) / run
                if fabs(bump) < SIDE_NOISE:  # two thirds of it go, as in a mean of three points
                    line.x[i] += <float>(axis.y * bump * 2 / 3)
                    line.y[i] -= <float>(axis.x * bump * 2 / 3)
