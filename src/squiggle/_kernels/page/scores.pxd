# Scoring a candidate against leaving its strokes as ink. Its surroundings say more than its fit does: writing lies in
# rows of like size, loops hold writing, and arrows join loops. The surroundings are those that the last pass chose.

from libc.math cimport INFINITY, log2, sqrt

from ..common.affine cimport Point
from ..common.box cimport middle_of, overlap_of, squared_box_gap, widened
from ..common.vectors cimport squared
from ..snap.figure cimport ARC, CURVE, DOUBLE_ARROW, POLYGON, is_arrow
from .constants cimport *
from .ends cimport Joint, find_joint, find_junction, halfway_along, joint_gap, strength_of, writing_ahead
from .neighbours cimport shapes_near, strokes_near
from .nesting cimport encloses, loop_round
from .page cimport Candidate, Page, first_member, has, height_about, is_course, is_loop, outline_of, shares_ink
from .strokes cimport Stroke
from .writing cimport company_from, is_beside, smallness, stature_of


cdef struct Support:  # the signs that some ink is part of a diagram
    double bonus
    double trust  # the share of its penalties for looking like a letter that they lift, from 0 to 1


cdef inline double by_family(const Candidate* candidate, double loop, double arrow, double other) noexcept nogil:
    return loop if is_loop(candidate) else arrow if is_arrow(candidate.figure.kind) else other


cdef inline double own_score(const Candidate* candidate) noexcept nogil:
    """Return the part of the score that comes from the candidate's fit and from how it was drawn."""
    return (
        by_family(candidate, LOOP_SCORE, ARROW_SCORE, COURSE_SCORE) - sqrt(candidate.cost) - candidate.penalty
        - POLYGON_PENALTY * (candidate.figure.kind == POLYGON)
    )


cdef inline bint holds(const Page* page, const Candidate* candidate, const Stroke* stroke) noexcept nogil:
    return is_loop(candidate) and encloses(outline_of(page, candidate), middle_of(stroke.box))


cdef inline Support loop_support(const Page* page, const Candidate* loop) noexcept nogil:
    cdef double held = 0, joined = 0
    cdef const Candidate* other
    cdef const Stroke* stroke
    cdef int[MOST_NEAR] near
    cdef int k, end
    for k in range(strokes_near(page, first_member(loop), loop.box, near)):
        stroke = page.strokes + near[k]
        if held < 1 and stroke.writing and stroke.size < loop.size and not has(&loop.members, near[k]):
            held = min(held + stroke.writing * holds(page, loop, stroke), 1.0)
    for k in range(shapes_near(page, first_member(loop), loop.box, near)):
        other = page.candidates + near[k]
        for end in range(2 if is_arrow(other.figure.kind) else 0):
            joined = max(joined, strength_of(joint_gap(page, other, end, loop)))
    return Support(HOLDING_BONUS * held + JOINED_BONUS * joined, max(HOLDING_TRUST * held, JOINED_TRUST * joined))


cdef inline double branch_strength(const Page* page, const Candidate* branch, int end, Joint joint) noexcept nogil:
    """Return how firmly an end of an arc or a curve is held. A mind map's branches also fork, and lead to words."""
    cdef double strength = strength_of(joint.gap)
    if strength < POINTING and branch.size > BRANCH_SIZE * height_about(page, branch):
        strength = max(strength, strength_of(find_junction(page, branch, end).gap))
        if strength < POINTING and writing_ahead(page, branch, end) >= 0:
            return POINTING
    return strength


cdef inline Support connector_support(const Page* page, const Candidate* connector) noexcept nogil:
    cdef Joint tail = find_joint(page, connector, 0), tip = find_joint(page, connector, 1)
    if tail.shape == tip.shape:  # it may be an ear or a handle, so at most a bent connector's tip counts
        tail.gap, tip.gap = INFINITY, tip.gap if connector.figure.vertices > 2 else INFINITY
    if tip.gap > JUNCTION_DOUBT and tail.gap < INFINITY:
        tip.gap = min(tip.gap, find_junction(page, connector, 1).gap + JUNCTION_DOUBT)
    cdef double from_loop = strength_of(tail.gap), to_loop = strength_of(tip.gap)
    if connector.figure.kind in (ARC, CURVE):
        from_loop, to_loop = branch_strength(page, connector, 0, tail), branch_strength(page, connector, 1, tip)
    cdef double bonus = by_family(connector, 0, JOINING_BONUS, LINE_JOINING_BONUS) * (from_loop + to_loop)
    if connector.figure.kind == CURVE:  # most ink is near some curve, so one that joins nothing stays ink
        bonus -= LOOSE_PENALTY * max(1 - (from_loop + to_loop) / (2 * POINTING), 0.0)
    return Support(bonus, JOINING_TRUST * from_loop * to_loop)


cdef inline double size_score(const Page* page, const Candidate* candidate) noexcept nogil:
    cdef double doubtful_size = by_family(candidate, LOOP_SIZE, ARROW_SIZE, COURSE_SIZE) * height_about(page, candidate)
    cdef double doublings = log2(candidate.size / doubtful_size)
    cdef double by_writing = LARGE_BONUS * min(doublings, 1.0) if doublings > 0 else SMALL_PENALTY * doublings
    cdef double by_pixels = SMALL_PENALTY * min(log2(candidate.size / USUAL_SMALLEST), 0.0)
    cdef double certainty = page.strokes[first_member(candidate)].about.certainty
    return certainty * by_writing + (1 - certainty) * by_pixels


cdef inline double sequence_penalty(const Page* page, const Candidate* candidate, int loop) noexcept nogil:
    """Return the penalty for being drawn just before or after writing of its size, on one line and in one loop."""
    cdef double stature = stature_of(candidate.box), height = height_about(page, candidate), total = 0, gap
    cdef int first = page.count, last = 0, k
    cdef const Stroke* stroke
    for k in range(candidate.members.count):
        first, last = min(first, candidate.members.strokes[k]), max(last, candidate.members.strokes[k])
    for k in range(max(-SEQUENCE, -first), min(SEQUENCE, page.count - 1 - last)):
        stroke = page.strokes + (first + k if k < 0 else last + 1 + k)
        if stroke.writing and stroke.loop == loop and is_beside(stroke.box, candidate.box, height / 2):
            gap = max(-overlap_of(stroke.box, candidate.box).x, 0.0) / (SEQUENCE_GAP * height)
            total += stroke.writing * squared(min(max(stroke.stature, height) / stature, 1.0)) * max(1 - gap, 0.0)
    return SEQUENCE_PENALTY * total / (total + 1)


cdef inline double row_penalty(const Page* page, const Candidate* candidate, int loop) noexcept nogil:
    """Return the penalty for lying among writing of its size, in one loop."""
    cdef double total = 0, company
    cdef const Stroke* stroke
    cdef int[MOST_NEAR] near
    cdef int k
    for k in range(strokes_near(page, first_member(candidate), candidate.box, near)):
        stroke = page.strokes + near[k]
        if stroke.writing and stroke.loop == loop and not has(&candidate.members, near[k]):
            company = stroke.writing * company_from(stroke, candidate.box, stature_of(candidate.box))
            if company and not holds(page, candidate, stroke):
                total += company
    return ROW_PENALTY * total / (total + ROW_STROKES)


cdef inline double crossing_of(const Page* page, const Candidate* connector) noexcept nogil:
    """Return how much of the connector is on the other side of a loop's outline from the rest, in strokes."""
    cdef const Candidate* loop
    cdef const Stroke* stroke
    cdef int[MOST_NEAR] near
    cdef double inside, worst = 0
    cdef int k, m, i
    for k in range(shapes_near(page, first_member(connector), connector.box, near)):
        loop, inside = page.candidates + near[k], 0
        if not is_loop(loop) or squared_box_gap(loop.box, connector.box) > 0 or shares_ink(loop, connector):
            continue
        for m in range(connector.members.count):
            stroke = page.strokes + connector.members.strokes[m]
            if squared_box_gap(loop.box, stroke.box) == 0:
                for i in range(2, PROBES, 4):
                    inside += encloses(outline_of(page, loop), stroke.probes[i]) * 4.0 / PROBES
        worst = max(worst, min(inside, connector.members.count - inside))
    return min(worst, 1.0)


cdef inline bint stands_alone(const Page* page, const Candidate* candidate) noexcept nogil:
    cdef double clearance = CLEARANCE * candidate.size
    cdef int[MOST_NEAR] near
    cdef int k
    for k in range(strokes_near(page, first_member(candidate), widened(candidate.box, clearance), near)):
        if squared_box_gap(page.strokes[near[k]].box, candidate.box) < squared(clearance):
            if not has(&candidate.members, near[k]):
                return False
    return True


cdef inline double first_score(const Page* page, const Candidate* candidate) noexcept nogil:
    """Return the candidate's score before any writing is known.

    A line must join loops, or be large and stand alone. Otherwise every letter of straight strokes would be lines.
    """
    cdef double score = own_score(candidate)
    if is_loop(candidate):
        return score
    if is_course(candidate) and (candidate.size < LARGEST_LETTER or not stands_alone(page, candidate)):
        score -= COURSE_SCORE
    return score + connector_support(page, candidate).bonus


cdef inline double score_of(const Page* page, const Candidate* candidate) noexcept nogil:
    """Return the candidate's whole score. Once that cannot be above 0, the remaining penalties are skipped."""
    cdef bint closed = is_loop(candidate)
    cdef Support support = loop_support(page, candidate) if closed else connector_support(page, candidate)
    cdef double size = size_score(page, candidate), doubt = 1 - min(support.trust, 1.0)
    cdef double score = own_score(candidate) + support.bonus + (size if size > 0 else doubt * size)
    if score <= 0:
        return score
    cdef Point middle = middle_of(candidate.box) if closed else halfway_along(outline_of(page, candidate))
    cdef int loop = loop_round(page, first_member(candidate), middle, candidate.size)
    score -= doubt * (sequence_penalty(page, candidate, loop) + row_penalty(page, candidate, loop))
    if loop >= 0 and 2 * candidate.size < page.candidates[loop].size:
        score -= doubt * LABEL_PENALTY * smallness(candidate)
    return score if closed or score <= 0 else score - CROSSING_PENALTY * crossing_of(page, candidate)


cdef inline double priority_of(const Candidate* candidate) noexcept nogil:
    """Of two candidates that share a stroke, the one with the higher priority gets it."""
    cdef double priority = candidate.score + LENGTH_PRIORITY * log2(candidate.length + 1)
    priority -= FIT_PRIORITY * candidate.cost
    cdef int count = candidate.members.count
    if is_loop(candidate):
        return priority + SHAPE_PRIORITY + LOOP_PRIORITY * candidate.score - SIDE_PRIORITY * count
    priority += DOUBLE_PRIORITY * (candidate.figure.kind == DOUBLE_ARROW)
    return priority + SHAPE_PRIORITY * is_arrow(candidate.figure.kind) + STROKE_PRIORITY * count
