# What a candidate gains over leaving its strokes as ink. Its surroundings say more than its fit does: writing lies in
# rows of like size, loops hold writing, and arrows join loops. They are as the last pass left them.

from libc.math cimport INFINITY, log2, sqrt

from ..common.affine cimport Point
from ..common.box cimport height_of, middle_of, overlap_of, squared_box_gap, width_of
from ..common.box_tree cimport find_boxes
from ..snap.figure cimport POLYGON, STAR, is_arrow, is_closed, squared
from .constants cimport *
from .ends cimport Joint, encloses, find_joint, find_junction, joint_gap, strength_of
from .page cimport Candidate, Page, breaks_in, has, outline_of, shares_ink
from .strokes cimport Stroke
from .writing cimport company_from


cdef inline double own_gain(const Candidate* candidate) noexcept nogil:
    """Return the part that its fit and the way it was drawn account for."""
    cdef double gain = COURSE_GAIN
    if is_closed(candidate.figure.kind):
        gain = LOOP_GAIN - POLYGON_PRICE * (candidate.figure.kind in (POLYGON, STAR))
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


cdef inline double sequence_price(const Page* page, const Candidate* candidate) noexcept nogil:
    """Return the price of having been drawn just before or after writing of its own size, on the same line."""
    cdef double stature = max(height_of(candidate.box), FLAT_SHAPE * width_of(candidate.box)), total = 0
    cdef int first = page.count, last = 0, k
    cdef const Stroke* stroke
    cdef Point overlap
    for k in range(candidate.members.count):
        first, last = min(first, candidate.members.strokes[k]), max(last, candidate.members.strokes[k])
    for k in range(-SEQUENCE, SEQUENCE):
        if 0 <= (first + k if k < 0 else last + 1 + k) < page.count:
            stroke = page.strokes + (first + k if k < 0 else last + 1 + k)
            overlap = overlap_of(stroke.box, candidate.box)
            if overlap.y > -page.height / 2 and overlap.x < width_of(stroke.box) / 2:
                total += (
                    stroke.writing * squared(min(max(stroke.stature, page.height) / stature, 1.0))
                    * max(1 + min(overlap.x, 0.0) / (SEQUENCE_GAP * page.height), 0.0)
                )
    return SEQUENCE_PRICE * total / (total + 1)


cdef inline double crossing_of(const Page* page, const Candidate* connector) noexcept nogil:
    """Return how much of its ink is on the other side of a loop's outline from the rest, in strokes."""
    cdef const Candidate* loop
    cdef const Stroke* stroke
    cdef int[MOST_NEAR] near
    cdef double inside, worst = 0
    cdef int k, m, i
    for k in range(find_boxes(&page.near_shapes, connector.box, 0, MOST_NEAR, near)):
        loop, inside = page.candidates + near[k], 0
        if not is_closed(loop.figure.kind) or squared_box_gap(loop.box, connector.box) > 0 or shares_ink(loop, connector):
            continue
        for m in range(connector.members.count):
            stroke = page.strokes + connector.members.strokes[m]
            if squared_box_gap(loop.box, stroke.box) == 0:
                for i in range(2, PROBES, 4):
                    inside += encloses(outline_of(page, loop), stroke.probes[i]) * 4.0 / PROBES
        worst = max(worst, min(inside, connector.members.count - inside))
    return min(worst, 1.0)


cdef inline double gain_of(const Page* page, const Candidate* candidate) noexcept nogil:
    """Return the whole gain, or less as soon as that cannot be above 0."""
    cdef double gain = own_gain(candidate) + size_gain(page, candidate) - sequence_price(page, candidate)
    cdef double joining = JOINING_GAIN if is_arrow(candidate.figure.kind) else LINE_JOINING
    if is_closed(candidate.figure.kind):
        return gain + neighbours_gain(page, candidate) if gain + HOLDING_GAIN + JOINED_GAIN > 0 else gain
    if gain + 2 * joining <= 0:
        return gain
    cdef Joint tail = find_joint(page, candidate, 0), tip = find_joint(page, candidate, 1)
    if tail.shape == tip.shape and candidate.figure.vertices < 3:  # only a bent one can come back to where it began
        tail.gap, tip.gap = INFINITY, INFINITY
    if tip.gap > JUNCTION_DOUBT and tail.shape >= 0:
        tip.gap = min(tip.gap, find_junction(page, candidate, 1).gap + JUNCTION_DOUBT)
    gain += joining * (strength_of(tail.gap) + strength_of(tip.gap))
    gain -= CROSSING_PRICE * crossing_of(page, candidate) if gain > 0 else 0
    return gain + neighbours_gain(page, candidate) if gain > 0 else gain


cdef inline double priority_of(const Candidate* candidate) noexcept nogil:
    """Of two that want one stroke, the one with the higher priority gets it."""
    cdef double priority = candidate.gain + LENGTH_PRIORITY * log2(candidate.length + 1) - FIT_PRIORITY * candidate.cost
    if is_closed(candidate.figure.kind):
        return priority + LOOP_PRIORITY - SIDE_PRIORITY * candidate.members.count
    return priority + STROKE_PRIORITY * candidate.members.count + ARROW_PRIORITY * is_arrow(candidate.figure.kind)
