# Which loop a place lies in.

from ..common.affine cimport Point
from ..common.box cimport Box, squared_box_gap
from ..common.box_tree cimport find_boxes
from ..common.edges cimport winding_of
from ..common.path cimport Path, at
from .constants cimport MOST_NEAR
from .page cimport Candidate, Page, is_loop, outline_of


cdef inline bint encloses(Path outline, Point p) noexcept nogil:
    """The outline must wind round the point, so that the middle of a star is inside."""
    cdef int winding = 0, i
    for i in range(1, outline.count):
        winding += winding_of(p, at(outline, i - 1), at(outline, i))
    return winding != 0


cdef inline int loop_round(const Page* page, Point p, double size) noexcept nogil:
    """Return the smallest chosen loop that encloses the place and is larger than `size`, or -1."""
    cdef const Candidate* loop
    cdef int[MOST_NEAR] near
    cdef int best = -1, k
    for k in range(find_boxes(&page.near_shapes, Box(p, p), 0, MOST_NEAR, near)):
        loop = page.candidates + near[k]
        if is_loop(loop) and size < loop.size and (best < 0 or loop.size < page.candidates[best].size):
            if squared_box_gap(loop.box, Box(p, p)) == 0 and encloses(outline_of(page, loop), p):
                best = near[k]
    return best
