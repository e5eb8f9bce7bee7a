# Which loop a place lies in, and which loops are the two rings of a double circle.

from ..common.affine cimport Point
from ..common.box cimport Box, squared_box_gap
from ..common.edges cimport winding_of
from ..common.path cimport Path, at
from ..common.vectors cimport distance
from ..snap.figure cimport CIRCLE, ELLIPSE, ROUNDED_RECTANGLE
from .constants cimport INNER_RING, MOST_NEAR, RING_OFFSET
from .neighbours cimport shapes_near
from .page cimport Candidate, Page, first_member, is_loop, outline_of


cdef inline bint encloses(Path outline, Point p) noexcept nogil:
    """The outline must wind round the point, so that the middle of a star is inside."""
    cdef int winding = 0, i
    for i in range(1, outline.count):
        winding += winding_of(p, at(outline, i - 1), at(outline, i))
    return winding != 0


cdef inline int loop_round(const Page* page, int asker, Point p, double size) noexcept nogil:
    """Return the smallest chosen loop that encloses the place and is larger than `size`, or -1."""
    cdef const Candidate* loop
    cdef int[MOST_NEAR] near
    cdef int best = -1, k
    for k in range(shapes_near(page, asker, Box(p, p), near)):
        loop = page.candidates + near[k]
        if is_loop(loop) and size < loop.size and (best < 0 or loop.size < page.candidates[best].size):
            if squared_box_gap(loop.box, Box(p, p)) == 0 and encloses(outline_of(page, loop), p):
                best = near[k]
    return best


cdef inline bint is_round(const Candidate* shape) noexcept nogil:
    return shape.figure.kind in (CIRCLE, ELLIPSE, ROUNDED_RECTANGLE)


cdef inline int node_of(const Page* page, int shape) noexcept nogil:
    """Return the outer ring if the shape is the inner one of a double circle, and else the shape, which may be -1."""
    if shape < 0 or not is_round(page.candidates + shape):
        return shape
    cdef const Candidate* inner = page.candidates + shape
    cdef int around = loop_round(page, first_member(inner), inner.figure.centre, inner.size)
    if around < 0:
        return shape
    cdef const Candidate* outer = page.candidates + around
    cdef bint concentric = distance(inner.figure.centre, outer.figure.centre) < RING_OFFSET * outer.size
    return around if is_round(outer) and concentric and inner.size > INNER_RING * outer.size else shape
