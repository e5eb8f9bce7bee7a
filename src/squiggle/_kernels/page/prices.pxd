# What a candidate gains over leaving its strokes as ink. Its surroundings say more than its fit does: writing lies in
# rows of like size, loops hold writing, and arrows join loops. They are as the last pass left them.

from libc.math cimport log2, sqrt

from ..common.box cimport height_of, middle_of, width_of
from ..common.box_tree cimport find_boxes
from ..snap.figure cimport is_arrow, is_closed
from .constants cimport *
from .ends cimport encloses, find_joint, joint_gap, strength_of
from .page cimport Candidate, Page, breaks_in, has, outline_of
from .strokes cimport Stroke
from .writing cimport company_from


cdef inline double own_gain(const Candidate* candidate) noexcept nogil:
    """Return the part that its fit and the way it was drawn account for."""
    cdef double gain = COURSE_GAIN
    if is_closed(candidate.figure.kind):
        gain = LOOP_GAIN
    elif is_arrow(candidate.figure.kind):
        gain = ARROW_GAIN
    return gain - sqrt(candidate.cost) - candidate.price - BREAK_PRICE * breaks_in(&candidate.members)


cdef inline double size_gain(const Page* page, const Candidate* candidate) noexcept nogil:
    cdef double usual = COURSE_SIZE
    if is_closed(candidate.figure.kind):
        usual = LOOP_SIZE
    elif is_arrow(candidate.figure.kind):
        usual = ARROW_SIZE
    cdef double doublings = log2(candidate.size / (usual * page.height))
    cdef double by_writing = LARGE_GAIN * min(doublings, 1.0) if doublings > 0 else SMALL_PRICE * doublings
    cdef double by_pixels = SMALL_PRICE * min(log2(candidate.size / USUAL_SMALLEST), 0.0)
    return page.certainty * by_writing + (1 - page.certainty) * by_pixels


cdef inline double neighbours_gain(const Page* page, const Candidate* candidate) noexcept nogil:
    """Return what it gains from the strokes round it: the writing in it and beside it, and a loop's arrows."""
    cdef bint closed = is_closed(candidate.figure.kind)
    cdef double stature = max(height_of(candidate.box), FLAT_SHAPE * width_of(candidate.box))
    cdef double row = 0, held = 0, joined = 0
    cdef const Candidate* other
    cdef const Stroke* stroke
    cdef int[MOST_NEAR] near
    cdef int k, end
    for k in range(find_boxes(&page.near_strokes, candidate.box, 0, MOST_NEAR, near)):
        stroke = page.strokes + near[k]
        if stroke.shape >= 0 or has(&candidate.members, near[k]):
            continue
        if closed and stroke.size < candidate.size and encloses(outline_of(page, candidate), middle_of(stroke.box)):
            held += stroke.writing
        else:
            row += stroke.writing * company_from(stroke, candidate.box, stature)
    for k in range(find_boxes(&page.near_shapes, candidate.box, 0, MOST_NEAR, near) if closed else 0):
        other = page.candidates + near[k]
        for end in range(2 if is_arrow(other.figure.kind) else 0):
            joined = max(joined, strength_of(joint_gap(page, other, end, candidate)))
    return HOLDING_GAIN * min(held, 1.0) + JOINED_GAIN * joined - ROW_PRICE * row / (row + ROW_STROKES)


cdef inline double gain_of(const Page* page, const Candidate* candidate) noexcept nogil:
    """Return the whole gain, or less as soon as that cannot be above 0."""
    cdef double gain = own_gain(candidate) + size_gain(page, candidate)
    cdef double joining = JOINING_GAIN if is_arrow(candidate.figure.kind) else LINE_JOINING
    cdef int end
    if is_closed(candidate.figure.kind):
        return gain + neighbours_gain(page, candidate) if gain + HOLDING_GAIN + JOINED_GAIN > 0 else gain
    for end in range(2):
        if gain + (2 - end) * joining > 0:
            gain += joining * strength_of(find_joint(page, candidate, end).gap)
    return gain + neighbours_gain(page, candidate) if gain > 0 else gain


cdef inline double priority_of(const Candidate* candidate) noexcept nogil:
    """Of two that want one stroke, the one with the higher priority gets it."""
    return (
        candidate.gain + LOOP_PRIORITY * is_closed(candidate.figure.kind) + LENGTH_PRIORITY * log2(candidate.length + 1)
        + STROKE_PRIORITY * candidate.members.count
    )
