# Finding the strokes and the chosen shapes near a place, on behalf of one stroke.
#
# Where ink is piled up, everything is near everything, and the work would grow with the square of the pile. So a stroke
# in a pile has for neighbours only the ink that was drawn about the same time, which is likely to be its own layer.

from ..common.box cimport Box, boxes_meet, middle_of, widened
from ..common.box_tree cimport find_boxes
from .constants cimport MOST_NEAR, PILE, RECENT, STROKE_REACH
from .page cimport Candidate, Page, first_member
from .strokes cimport Stroke


cdef inline void mark_pile(Page* page, int number) noexcept nogil:
    cdef Stroke* stroke = page.strokes + number
    cdef Box middle = Box(middle_of(stroke.box), middle_of(stroke.box))
    cdef int[PILE] near
    stroke.piled = find_boxes(&page.near_strokes, middle, 0, PILE, near) == PILE


cdef inline int strokes_near(const Page* page, int asker, Box box, int* near) noexcept nogil:
    """List up to MOST_NEAR strokes that have the box within their reach, and return their count."""
    cdef const Stroke* stroke
    cdef int count = 0, i
    if not page.strokes[asker].piled:
        return find_boxes(&page.near_strokes, box, 0, MOST_NEAR, near)
    for i in range(max(asker - RECENT, 0), min(asker + RECENT + 1, page.count)):
        stroke, near[count] = page.strokes + i, i
        count += boxes_meet(widened(stroke.box, STROKE_REACH * stroke.size), box)
    return count


cdef inline int shapes_near(const Page* page, int asker, Box box, int* near) noexcept nogil:
    """List up to MOST_NEAR chosen candidates that have the box within their reach, and return their count."""
    cdef const Candidate* shape
    cdef int count = 0, i
    if not page.strokes[asker].piled:
        return find_boxes(&page.near_shapes, box, 0, MOST_NEAR, near)
    for i in range(max(asker - RECENT, 0), min(asker + RECENT + 1, page.count)):
        if page.strokes[i].shape >= 0:
            shape, near[count] = page.candidates + page.strokes[i].shape, page.strokes[i].shape
            count += first_member(shape) == i and boxes_meet(widened(shape.box, STROKE_REACH * shape.size), box)
    return count
