# Match: one answer. Its arrays are made when they are asked for. If the scan alone settled its template, so are its
# numbers, from copies of the two traces. Takes Template from template.pxi, and `require` from lending.pxi.

cimport cython
from cpython.list cimport PyList_GET_ITEM
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.string cimport memcpy

from squiggle._kernels.common.affine cimport Affine, Point, apply, pinned, point
from squiggle._kernels.common.hits cimport Hit
from squiggle._kernels.elastic.api cimport Deferred, Query, defer_winner, finish_deferred
from squiggle._kernels.ink.points cimport Ink

import numpy as np

from squiggle._notebook import svg_of


cdef struct Fit:
    double score, distance
    Affine map


cdef struct Pending:
    Deferred fit
    Point origin  # this and `pixel` lead from the input's pixels back to the caller's units
    double pixel


cdef list mapped_strokes(bytes points, bytes ends, const Affine* map):
    """Return a new array for each stroke, from all the points and the index at which each stroke ends."""
    cdef const char* source = points
    cdef cnp.npy_intp[2] shape = [0, 2]
    cdef list strokes = []
    cdef Affine local = map[0]
    cdef Point* target
    cdef int first = 0, end, stroke, i
    for stroke in range(<int>(len(ends) // sizeof(int))):
        memcpy(&end, <const char*>ends + stroke * sizeof(int), sizeof(int))
        shape[0] = end - first
        array = cnp.PyArray_SimpleNew(2, shape, cnp.NPY_DOUBLE)
        target = <Point*>cnp.PyArray_DATA(array)
        memcpy(target, source + first * sizeof(Point), (end - first) * sizeof(Point))
        for i in range(end - first):  # in place, so that the compiler vectorizes it
            target[i] = apply(&local, target[i])
        strokes.append(array)
        first = end
    return strokes


@cython.final
@cython.no_gc
@cython.freelist(8)
@cython.auto_pickle(False)
cdef class Match:
    """The result of recognizing a glyph: which template fits it, how well, and where.

    Attributes:
        template: The `Template` that matched.
        progress: The fraction of the template that has been drawn, from 0 to 1. It is under 1 only in a guess.
    """

    cdef readonly Template template
    cdef readonly double progress
    cdef Fit fit  # read it through `fitted`
    cdef Pending* pending  # NULL once `fit` is set
    cdef list strokes

    def __dealloc__(self):
        PyMem_Free(self.pending)

    def __init__(self, Template template not None, double score, double distance, transform, double progress=1.0):
        cdef Affine map
        (map.xx, map.xy, map.x0), (map.yx, map.yy, map.y0) = transform
        with cython.critical_section(self):
            if self.template is not None:  # another thread may be using it
                raise TypeError("a Match cannot be changed")
            self.fit, self.progress, self.template = Fit(score, distance, map), progress, template

    cdef inline const Fit* fitted(self) noexcept:
        """Finish a deferred fit. That runs no Python code, so no other thread sees it half done."""
        cdef Hit hit
        with cython.critical_section(self):
            if self.pending != NULL:
                hit = finish_deferred(&self.pending.fit)
                self.fit = fit_in_units(self.template, &hit, self.pending.origin, self.pending.pixel)
                PyMem_Free(self.pending)
                self.pending = NULL
        return &self.fit

    @property
    def score(self):
        """How well the template fits, from 0 to 1. A score under 0.5 is a poor fit."""
        return self.fitted().score

    @property
    def distance(self):
        """The method's own measure of error, where 0 is a perfect fit. Use `score` for thresholds."""
        return self.fitted().distance

    @property
    def name(self):
        """The name of the template that matched."""
        return (<object>self.template).name

    @property
    def transform(self):
        """The 2 x 3 affine matrix that maps the template's (x, y, 1) to the input's (x, y)."""
        cdef const Affine* map = &self.fitted().map
        return np.array([[map.xx, map.xy, map.x0], [map.yx, map.yy, map.y0]])

    @property
    def shadow(self):
        """The template laid over the input: a list of (n, 2) arrays in the input's coordinates."""
        cdef const Affine* map = &self.fitted().map
        with cython.critical_section(self):
            if self.strokes is None:
                if self.template is None:
                    raise AttributeError("this match has no template")
                strokes = mapped_strokes(self.template.points, self.template.ends, map)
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


cdef inline Fit fit_in_units(Template template, const Hit* hit, Point origin, double pixel) noexcept:
    """`origin` and `pixel` lead from the input's pixels back to the caller's units."""
    # The origins are never divided by a pixel, which could overflow.
    cdef double scale = pixel / template.pixel
    cdef const Affine* map = &hit.map
    cdef Point target = point(map.x0 * pixel + origin.x, map.y0 * pixel + origin.y)
    return Fit(
        hit.score, hit.distance,
        pinned(map.xx * scale, map.xy * scale, map.yx * scale, map.yy * scale, template.origin(), target),
    )


cdef inline Match make_match(Template template, const Hit* hit, Point origin, double pixel):
    cdef Match match = Match.__new__(Match)
    match.template, match.progress, match.fit = template, hit.progress, fit_in_units(template, hit, origin, pixel)
    return match


cdef inline Match defer_match(list templates, const Query* query, const Ink* ink):
    """Make the Match for the query's clear winner, which is one of these templates."""
    cdef Match match = Match.__new__(Match)
    match.pending = <Pending*>PyMem_Malloc(sizeof(Pending))
    require(match.pending != NULL)
    match.pending.origin, match.pending.pixel, match.progress = ink.origin, ink.pixel, 1
    match.template = <Template>PyList_GET_ITEM(templates, defer_winner(query, &match.pending.fit))
    return match
