# Match: one answer. Making one allocates nothing but itself; its arrays are made when they are asked for.
# Takes Template from template.pxi.

cimport cython
from libc.string cimport memcpy

from squiggle._kernels.common.affine cimport Affine, Point, apply, pinned, point
from squiggle._kernels.common.hits cimport Hit

import numpy as np

from squiggle._notebook import svg_of


cdef list mapped_strokes(bytes points, bytes ends, const Affine* map):
    """Return a new array for each stroke, from all the points and the index at which each stroke ends."""
    cdef const char* source = points
    cdef cnp.npy_intp[2] shape = [0, 2]
    cdef list strokes = []
    cdef Affine local = map[0]
    cdef Point* target
    cdef Point p
    cdef int first = 0, end, stroke, i
    for stroke in range(<int>(len(ends) // sizeof(int))):
        memcpy(&end, <const char*>ends + stroke * sizeof(int), sizeof(int))
        shape[0] = end - first
        array = cnp.PyArray_SimpleNew(2, shape, cnp.NPY_DOUBLE)
        target = <Point*>cnp.PyArray_DATA(array)
        for i in range(end - first):
            memcpy(&p, source + (first + i) * sizeof(Point), sizeof(Point))
            target[i] = apply(&local, p)
        strokes.append(array)
        first = end
    return strokes


@cython.final
@cython.no_gc
@cython.freelist(8)
@cython.auto_pickle(False)
cdef class Match:
    """A template laid over a glyph, and how well it fits."""

    cdef readonly Template template
    cdef readonly double score, distance, progress
    cdef Affine map
    cdef list strokes

    def __init__(self, Template template not None, double score, double distance, transform, double progress=1.0):
        cdef Affine map
        (map.xx, map.xy, map.x0), (map.yx, map.yy, map.y0) = transform
        with cython.critical_section(self):
            if self.template is not None:  # another thread may be using it
                raise TypeError("a Match cannot be changed")
            self.score, self.distance, self.progress, self.map = score, distance, progress, map
            self.template = template

    @property
    def name(self):
        return (<object>self.template).name

    @property
    def transform(self):
        """The 2x3 matrix that takes the template's (x, y, 1) to the input's (x, y)."""
        return np.array([[self.map.xx, self.map.xy, self.map.x0], [self.map.yx, self.map.yy, self.map.y0]])

    @property
    def shadow(self):
        """The template's strokes in the input's coordinates."""
        with cython.critical_section(self):
            if self.strokes is None:
                if self.template is None:
                    raise AttributeError("this match has no template")
                strokes = mapped_strokes(self.template.points, self.template.ends, &self.map)
                if self.strokes is None:  # tested again, as making the arrays can let another thread in
                    self.strokes = strokes
            return self.strokes

    def __eq__(self, other):
        if not isinstance(other, Match):
            return NotImplemented
        return self.contents() == (<Match>other).contents()

    def __hash__(self):
        return hash(self.contents())

    cdef tuple contents(self):
        return self.template, self.score, self.distance, self.progress, self.transform.tobytes()

    def _repr_svg_(self):
        return svg_of(self)

    def __repr__(self):
        progress = f", progress {self.progress:.2f}" if self.progress < 1 else ""
        return f"<Match {self.name!r}, score {self.score:.2f}{progress}>"


cdef inline Match make_match(Template template, const Hit* hit, Point origin, double pixel):
    """Make the Match for a hit. `origin` and `pixel` lead from the input's pixels back to the caller's units."""
    cdef Match match = Match.__new__(Match)
    match.template, match.score, match.distance, match.progress = template, hit.score, hit.distance, hit.progress
    # The origins are never divided by a pixel, which could overflow.
    cdef double scale = pixel / template.pixel
    cdef const Affine* map = &hit.map
    cdef Point target = point(map.x0 * pixel + origin.x, map.y0 * pixel + origin.y)
    match.map = pinned(map.xx * scale, map.xy * scale, map.yx * scale, map.yy * scale, template.origin(), target)
    return match
