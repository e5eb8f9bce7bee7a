# Proposing arrows, lines and curves. A head is looked for at each end of each stroke, among the strokes that are near
# it, and the shaft is then followed back through the joints. Wherever the shaft could begin, there is a candidate. If a
# head has already been found at that end too, there is also a double arrow.

from libc.math cimport fabs, sqrt

from ..common.affine cimport Point, squared_distance
from ..common.box cimport box_of, diagonal_of, middle_of, squared_box_gap
from ..common.path cimport Path, at, distance_to_path, end_of, sample_evenly
from ..common.sorting cimport Keyed, keep_least
from ..common.vectors cimport distance, squared
from ..snap.arrow cimport begin_shaft, fit_shaft
from ..snap.constants cimport FAIR, HEAD_REACH, MOST_LINKED, MOST_MARKS, SECOND_HEAD
from ..snap.courses cimport Barbs, Course, curve_must_beat, draw_course, fit_curve, fit_open
from ..snap.double_arrow cimport fit_double_arrow
from ..snap.figure cimport POLYLINE, TRIANGLE, Figure, point_of_head
from ..snap.heads cimport Head, find_head
from ..snap.paths cimport Chain, begin_chain, join, path_of
from .constants cimport *
from .links cimport is_plain, links_at
from .neighbours cimport shapes_near, strokes_near
from .nesting cimport encloses, loop_round
from .page cimport Candidate, Members, Page, add_member, box_around, breaks_in, has, outline_of, propose
from .strokes cimport ClearHead, Links, Stroke, leading_to


cdef struct ShaftSearch:
    Members members
    Head head
    int[MOST_LINKED] ends  # at which each stroke of the shaft finishes, from the head back
    int count
    int fits  # how many more the search may try


cdef inline bint is_side(const Page* page, int stroke) noexcept nogil:
    """Return whether the stroke belongs to a chosen loop that fits so well that the stroke can be nothing else."""
    if page.strokes[stroke].shape < 0:
        return False
    cdef const Candidate* loop = page.candidates + page.strokes[stroke].shape
    cdef bint may_be_head = loop.members.count == 1 or loop.figure.kind == TRIANGLE
    return loop.cost < SURE_LOOP and not may_be_head and has(&loop.members, stroke)


cdef inline bint is_label(const Page* page, int number) noexcept nogil:
    """Return whether the stroke is of a letter's size, in a chosen loop of over twice that."""
    cdef const Stroke* stroke = page.strokes + number
    return stroke.size < LABEL_STROKE and loop_round(page, number, middle_of(stroke.box), 2 * stroke.size) >= 0


cdef inline bint may_connect(const Page* page, int number) noexcept nogil:
    """Return whether the stroke may be a connector's. One that looks like a letter may, if a loop is close by."""
    cdef const Stroke* stroke = page.strokes + number
    cdef const Candidate* loop
    cdef int[MOST_NEAR] near
    cdef bint joins = False
    cdef int k
    if not is_plain(stroke) or is_side(page, number):
        return False
    if not (stroke.letter or is_label(page, number)):
        return True
    for k in range(shapes_near(page, number, stroke.box, near)):
        loop = page.candidates + near[k]
        if not joins and squared_box_gap(loop.box, stroke.box) < squared(stroke.size / 2):
            joins = loop.size > stroke.size and not encloses(outline_of(page, loop), middle_of(stroke.box))
    return joins


cdef inline void penalize_arrow(Page* page, Candidate* arrow, int shaft, int shaft_end) noexcept nogil:
    """Penalize an arrow that looks like writing, and any triangle that a head was taken for.

    The members from `shaft` up to `shaft_end` are the shaft's, and the others are marks.
    """
    cdef const Stroke* mark
    cdef Candidate* loop
    cdef int k
    cdef double detour = 1 - distance(arrow.figure.corners[0], point_of_head(&arrow.figure, 0)) / (arrow.length + 1e-9)
    arrow.penalty += CURLED_PENALTY * detour * arrow.barbs.length / (arrow.length + 1e-9)
    for k in range(arrow.members.count):
        mark = page.strokes + arrow.members.strokes[k]
        if shaft <= k < shaft_end:
            continue
        arrow.penalty += LETTER_PENALTY * mark.letter
        if mark.shape >= 0 and arrow.barbs.length < SURE_HEAD * arrow.length:
            loop = page.candidates + mark.shape
            if loop.figure.kind == TRIANGLE:
                loop.penalty = max(loop.penalty, 1 - sqrt(arrow.cost))


cdef inline void propose_double_arrow(Page* page, const ShaftSearch* search, Chain* chain) noexcept nogil:
    """Propose the search's arrow with a second head, if its tail has one. The chain is its shaft, and is used up."""
    cdef int end = search.ends[search.count - 1] ^ 1, k
    cdef const ClearHead* tail = &page.strokes[end // 2].heads[end % 2]
    cdef Members members = search.members
    cdef Barbs barbs
    cdef Figure figure
    if tail.count < 0:
        return
    for k in range(tail.count):
        if has(&members, tail.marks[k]):
            return
        add_member(&members, tail.marks[k])
    cdef double cost = fit_double_arrow(chain, &search.head, &tail.head, leading_to(page.strokes, end), &barbs, &figure)
    cdef Candidate* arrow = propose(page, &members, &figure, cost) if cost < 1 else NULL
    if arrow != NULL:
        arrow.barbs = barbs
        penalize_arrow(page, arrow, search.members.count - search.count, search.members.count)


cdef inline bint propose_arrow(Page* page, const ShaftSearch* search) noexcept nogil:
    """Propose the search's arrow. Return whether its shaft is good enough to follow further."""
    cdef Chain chain
    cdef Course shaft
    cdef Figure figure
    cdef int k
    begin_shaft(leading_to(page.strokes, search.ends[0]), &search.head, &chain)
    for k in range(1, search.count):
        join(&chain, leading_to(page.strokes, search.ends[k] ^ 1))
    fit_shaft(&chain, &search.head, &shaft)
    propose_double_arrow(page, search, &chain)
    if not search.head.cost + shaft.cost < WORST_ARROW:
        return search.count == 1 and shaft.count == 2  # a last leg may be shorter than the head
    if diagonal_of(box_around(page, &search.members)) < LEAST_SHAPE:
        return True
    draw_course(&shaft, search.head.barbs, &figure)
    cdef Candidate* arrow = propose(page, &search.members, &figure, search.head.cost + shaft.cost)
    if arrow != NULL:
        arrow.barbs = search.head.barbs
        penalize_arrow(page, arrow, search.members.count - search.count, search.members.count)
        for k in range(search.count):
            arrow.penalty += BACKWARD_PENALTY * (1 - search.ends[k] % 2)
    return True


cdef inline bint may_go_on(const Page* page, const ShaftSearch* search, int end) noexcept nogil:
    """Return whether the shaft may go on into a stroke at this end. It stops at the tip of an earlier arrow."""
    cdef const ClearHead* other = &page.strokes[end // 2].heads[end % 2]
    if other.count > 0 and other.head.cost < FAIR and not has(&search.members, other.marks[0]):
        return False
    return not has(&search.members, end // 2) and not is_side(page, end // 2)


cdef inline void follow_shaft(Page* page, ShaftSearch* search) noexcept nogil:
    cdef const Links* links = links_at(page, search.ends[search.count - 1] ^ 1)
    cdef int k
    search.fits -= 1
    if not propose_arrow(page, search) or search.count == MOST_LINKED:
        return
    for k in range(links.count):
        if search.fits > 0 and may_go_on(page, search, links.ends[k]):
            add_member(&search.members, links.ends[k] // 2)
            search.ends[search.count], search.count = links.ends[k], search.count + 1
            follow_shaft(page, search)
            search.members.count, search.count = search.members.count - 1, search.count - 1


cdef inline Point last_turn(Path path, double length) noexcept nogil:
    """Return where the last third of a stroke goes furthest on, which is the tip if the stroke ends in one barb."""
    cdef Point start, found = end_of(path)
    cdef double passed = 0
    cdef int i = path.count - 1
    sample_evenly(path, length / 2, 0, 1, &start)
    while i > 0 and passed < length / 3:
        passed, i = passed + distance(at(path, i), at(path, i - 1)), i - 1
        if squared_distance(at(path, i), start) > squared_distance(found, start) and passed < length / 3:
            found = at(path, i)
    return found


cdef inline int find_marks(const Page* page, int end, Keyed* marks) noexcept nogil:
    """List the strokes that are likeliest to be of a head at this end, and return their count."""
    cdef const Stroke* shaft = page.strokes + end // 2
    cdef const Stroke* mark
    cdef Path path = leading_to(page.strokes, end)
    cdef Point[2] places = [end_of(path), last_turn(path, shaft.length)]
    cdef double longest = HEAD_REACH * shaft.length, gap
    cdef int[MOST_NEAR] near
    cdef int count = 0, k
    for k in range(strokes_near(page, end // 2, box_of(places, 2), near)):
        mark = page.strokes + near[k]
        if mark != shaft and 0 < mark.size < longest and not is_side(page, near[k]):
            gap = min(distance_to_path(mark.path, places[0]), distance_to_path(mark.path, places[1])) / mark.size
            if gap < STROKE_REACH:
                gap += mark.size / shaft.length + BREAK_PENALTY * min(fabs(near[k] - end // 2), <double>MOST_MARKS)
                count = keep_least(marks, count, MOST_MARKS, Keyed(gap, near[k]))
    return count


cdef inline void keep_clear_head(ClearHead* kept, const ShaftSearch* search) noexcept nogil:
    """Keep the head of a search that has come back to its start, for a shaft that may arrive from the other end."""
    cdef int k
    kept.head, kept.count = search.head, search.members.count - 1
    for k in range(kept.count):
        kept.marks[k] = search.members.strokes[k]


cdef inline void propose_arrows(Page* page, int end) noexcept nogil:
    """Propose the arrows whose head is at this end. A head's strokes were drawn one after another."""
    cdef ShaftSearch[1 << MOST_MARKS] searches
    cdef ShaftSearch* search
    cdef Keyed[MOST_MARKS] near
    cdef Keyed[HEADS_KEPT] best
    cdef Path[MOST_MARKS] marks
    cdef int kept = 0, count, subset, k
    cdef bint apart
    count = find_marks(page, end, near)
    for subset in range(1 << count):
        search = searches + subset
        search.members.count = 0
        for k in range(count):
            if subset >> k & 1:
                marks[search.members.count] = page.strokes[near[k].number].path
                add_member(&search.members, near[k].number)
        k, apart = search.members.count, breaks_in(&search.members) > 0
        add_member(&search.members, end // 2)
        if apart and breaks_in(&search.members):
            continue
        if find_head(leading_to(page.strokes, end), marks, k, WORST_ARROW, &search.head):
            kept = keep_least(best, kept, HEADS_KEPT, Keyed(search.head.cost - STROKE_PRIORITY * k, subset))
    for k in range(kept):
        search = searches + best[k].number
        search.ends[0], search.count, search.fits = end, 1, SHAFTS_FITTED
        follow_shaft(page, search)
        if page.strokes[end // 2].heads[end % 2].count < 0 and search.head.cost < SECOND_HEAD:
            keep_clear_head(&page.strokes[end // 2].heads[end % 2], search)


cdef inline int joint_with(const Page* page, int end, int stroke) noexcept nogil:
    """Return the end of `stroke` that is linked to `end`, or -1."""
    cdef const Links* links = links_at(page, end)
    cdef int k
    for k in range(links.count):
        if links.ends[k] // 2 == stroke:
            return links.ends[k]
    return -1


cdef inline bint propose_course(Page* page, const Members* members, const Chain* chain) noexcept nogil:
    """Propose the plainest course that fits the chain, and a curve that fits better. Return whether either did."""
    cdef Figure figure, curve
    cdef double size = diagonal_of(box_around(page, members)), cost = fit_open(path_of(chain), chain.gaps, &figure)
    cdef double curve_cost = 1
    if size >= LABEL_STROKE and not page.strokes[members.strokes[members.count - 1]].letter:
        curve_cost = fit_curve(path_of(chain), chain.gaps, curve_must_beat(cost, figure.kind, page.kinds), &curve)
    if curve_cost < 1:
        propose(page, members, &curve, curve_cost)
    if cost < 1 and size >= LEAST_SHAPE and not (curve_cost < 1 and figure.kind == POLYLINE):
        propose(page, members, &figure, cost)
    return min(cost, curve_cost) < 1


cdef inline void propose_courses(Page* page, int first) noexcept nogil:
    """Propose the line, polyline, arc or curve that this stroke makes, and those that it makes with the next ones."""
    cdef Members members
    cdef Chain chain
    cdef int end = 2 * first + 1
    members.count = 0
    begin_chain(&chain, page.strokes[first].path)
    while True:
        add_member(&members, end // 2)
        if not propose_course(page, &members, &chain):
            return
        if members.count == 1 and joint_with(page, end, first + 1) < 0:
            end = 2 * first
            begin_chain(&chain, leading_to(page.strokes, end))
        end = joint_with(page, end, end // 2 + 1)
        if end < 0 or members.count == MOST_LINKED:
            return
        end ^= 1
        join(&chain, leading_to(page.strokes, end))
