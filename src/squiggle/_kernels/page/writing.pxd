# The writing is the ink that no shape has. A stroke counts as writing the more for having others of its size beside it,
# so that a stray line or a doodle does not set the writing's height.

from libc.math cimport sqrt

from ..common.affine cimport Point, cross, dot
from ..common.box cimport Box, middle_of, overlap_of, squared_box_gap, width_of
from ..common.writing_height cimport stature_in
from ..common.vectors cimport direction, distance, squared
from .constants cimport *
from .neighbours cimport strokes_near
from .nesting cimport loop_round
from .page cimport Candidate, Page, is_course
from .strokes cimport Stroke


cdef inline double stature_of(Box box) noexcept nogil:
    """Return the height of the writing in which a shape would pass for a letter."""
    return stature_in(box, FLAT_SHAPE)


cdef inline double company_from(const Stroke* stroke, Box box, double stature) noexcept nogil:
    """Return how much the stroke makes some ink look like a letter beside it, from 0 to 1."""
    cdef double nearness = 1 - sqrt(squared_box_gap(box, stroke.box)) / (STROKE_REACH * stroke.size + 1e-9)
    return max(nearness, 0.0) * squared(min(stroke.stature / (stature + 1e-9), 1.0))


cdef inline bint is_beside(Box letter, Box box, double slack) noexcept nogil:
    """Return whether the letter is on one line with the box, to within `slack`, and mostly to one side of it."""
    cdef Point overlap = overlap_of(letter, box)
    return overlap.y > -slack and overlap.x < width_of(letter) / 2


cdef inline bint is_curly(const Stroke* stroke) noexcept nogil:
    """Return whether it turns both ways and is nowhere straight for long, as most letters are and no side or shaft."""
    cdef Point before = direction(stroke.probes[0], stroke.probes[1]), after
    cdef double left = 0, right = 0, straight = stroke.length * STRAIGHT_PROBES / PROBES, turn
    cdef int i
    for i in range(2, PROBES):
        after = direction(stroke.probes[i - 1], stroke.probes[i])
        turn = 1 - dot(before, after)
        if cross(before, after) > 0:
            left += turn
        else:
            right += turn
        before = after
    for i in range(PROBES - STRAIGHT_PROBES):
        if distance(stroke.probes[i], stroke.probes[i + STRAIGHT_PROBES]) > STRAIGHT_SHARE * straight:
            return False
    return min(left, right) > CURL


cdef inline void mark_letter(Page* page, int number) noexcept nogil:
    """Mark a stroke that was drawn beside curly ones of its size. At this step, only those count as writing."""
    cdef Stroke* stroke = page.strokes + number
    cdef double stature = stature_of(stroke.box), company = 0, likeness
    cdef int i
    for i in range(max(number - SEQUENCE, 0), min(number + SEQUENCE + 1, page.count)):
        if page.strokes[i].writing and is_beside(page.strokes[i].box, stroke.box, 0):
            likeness = min(2 * stature / page.strokes[i].stature, 1.0)  # a large curly stroke may be a drawing
            company += likeness * company_from(page.strokes + i, stroke.box, stature)
    stroke.letter = company > LETTER_COMPANY


cdef inline double smallness(const Candidate* shape) noexcept nogil:
    """Return a weight that falls from 1 to 0 as the shape grows too large to be a letter."""
    return 1 / (1 + squared(squared(shape.size / LARGEST_LETTER)))


cdef inline double letter_share(const Page* page, const Stroke* stroke) noexcept nogil:
    """Return how far the stroke may be writing. A small line that joins nothing may be, as each stroke of an N is."""
    if stroke.shape < 0:
        return 1
    cdef const Candidate* shape = page.candidates + stroke.shape
    return smallness(shape) if is_course(shape) and shape.score < COURSE_SCORE else 0


cdef inline void weigh_writing(Page* page, int number) noexcept nogil:
    cdef Stroke* stroke = page.strokes + number
    cdef const Stroke* other
    cdef int[MOST_NEAR] near
    cdef double company = 0, share
    cdef int k
    stroke.writing, stroke.block = letter_share(page, stroke), number
    if not stroke.writing:
        return
    stroke.loop = loop_round(page, number, middle_of(stroke.box), stroke.size)
    for k in range(strokes_near(page, number, stroke.box, near)):
        other = page.strokes + near[k]
        share = letter_share(page, other)
        if not share and is_beside(other.box, stroke.box, 0):  # the neighbour may be an o that was taken for a circle
            share = smallness(page.candidates + other.shape)
        if other != stroke:
            company += share * company_from(other, stroke.box, stroke.stature)
    stroke.writing *= LONE_STROKE + (1 - LONE_STROKE) * min(company, 1.0)
