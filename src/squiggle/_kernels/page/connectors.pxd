# Proposing arrows and lines. A head is looked for at each end of each stroke, among the strokes that are near it, and
# the shaft is then followed back through the joints. Wherever the shaft could begin, there is a candidate.

from libc.math cimport fabs, sqrt

from ..common.affine cimport Point, squared_distance
from ..common.box cimport box_of, diagonal_of, middle_of, squared_box_gap
from ..common.box_tree cimport find_boxes
from ..common.path cimport Path, at, distance_to_path, end_of, sample_evenly
from ..common.sorting cimport Keyed, keep_least
from ..common.vectors cimport distance, squared
from ..snap.arrow cimport begin_shaft, fit_shaft
from ..snap.constants cimport HEAD_REACH, MOST_LINKED, MOST_MARKS
from ..snap.courses cimport Course, draw_course, fit_open
from ..snap.figure cimport TRIANGLE, Figure
from ..snap.heads cimport Head, find_head
from ..snap.paths cimport Chain, begin_chain, join, path_of
from .constants cimport *
from .links cimport is_plain, links_at
from .nesting cimport encloses
from .page cimport Candidate, Members, Page, add_member, box_around, breaks_in, has, outline_of, propose
from .strokes cimport Links, Stroke, leading_to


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


cdef inline bint may_connect(const Page* page, int number) noexcept nogil:
    """Return whether the stroke may be a connector's. One that looks like a letter may, if a loop is close by."""
    cdef const Stroke* stroke = page.strokes + number
    cdef const Candidate* loop
    cdef int[MOST_NEAR] near
    cdef bint joins = False
    cdef int k
    if not is_plain(stroke) or is_side(page, number):
        return False
    if not stroke.letter:
        return True
    for k in range(find_boxes(&page.near_shapes, stroke.box, 0, MOST_NEAR, near)):
        loop = page.candidates + near[k]
        if not joins and squared_box_gap(loop.box, stroke.box) < squared(stroke.size / 2):
            joins = loop.size > stroke.size and not encloses(outline_of(page, loop), middle_of(stroke.box))
    return joins


cdef inline void penalize_arrow(Page* page, const ShaftSearch* search, Candidate* arrow) noexcept nogil:
    """Penalize how an arrow was drawn, and any triangle that its head (its first members) was taken for."""
    cdef const Stroke* mark
    cdef Candidate* loop
    cdef int k
    arrow.barbs = search.head.barbs
    for k in range(search.count):
        arrow.penalty += BACKWARD_PENALTY * (1 - search.ends[k] % 2)
    for k in range(search.members.count - search.count):
        mark = page.strokes + search.members.strokes[k]
        arrow.penalty += LETTER_PENALTY * mark.letter
        if mark.shape >= 0 and arrow.barbs.length < SURE_HEAD * arrow.length:
            loop = page.candidates + mark.shape
            if loop.figure.kind == TRIANGLE:
                loop.penalty = max(loop.penalty, 1 - sqrt(arrow.cost))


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
    if not search.head.cost + shaft.cost < WORST_ARROW:
        return search.count == 1 and shaft.count == 2  # a last leg may be shorter than the head
    if diagonal_of(box_around(page, &search.members)) < LEAST_SHAPE:
        return True
    draw_course(&shaft, search.head.barbs, &figure)
    cdef Candidate* arrow = propose(page, &search.members, &figure, search.head.cost + shaft.cost)
    if arrow != NULL:
        penalize_arrow(page, search, arrow)
    return True


cdef inline void follow_shaft(Page* page, ShaftSearch* search) noexcept nogil:
    cdef const Links* links = links_at(page, search.ends[search.count - 1] ^ 1)
    cdef int k
    search.fits -= 1
    if not propose_arrow(page, search) or search.count == MOST_LINKED:
        return
    for k in range(links.count):
        if search.fits > 0 and not has(&search.members, links.ends[k] // 2) and not is_side(page, links.ends[k] // 2):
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
    for k in range(find_boxes(&page.near_strokes, box_of(places, 2), 0, MOST_NEAR, near)):
        mark = page.strokes + near[k]
        if mark != shaft and 0 < mark.size < longest and not is_side(page, near[k]):
            gap = min(distance_to_path(mark.path, places[0]), distance_to_path(mark.path, places[1])) / mark.size
            if gap < STROKE_REACH:
                gap += mark.size / shaft.length + BREAK_PENALTY * min(fabs(near[k] - end // 2), <double>MOST_MARKS)
                count = keep_least(marks, count, MOST_MARKS, Keyed(gap, near[k]))
    return count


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


cdef inline int joint_with(const Page* page, int end, int stroke) noexcept nogil:
    """Return the end of `stroke` that is linked to `end`, or -1."""
    cdef const Links* links = links_at(page, end)
    cdef int k
    for k in range(links.count):
        if links.ends[k] // 2 == stroke:
            return links.ends[k]
    return -1


cdef inline void propose_courses(Page* page, int first) noexcept nogil:
    """Propose the line, polyline or arc that this stroke makes, and those that it makes with the next ones."""
    cdef Members members
    cdef Chain chain
    cdef Figure figure
    cdef double cost
    cdef int end = 2 * first + 1
    members.count = 0
    begin_chain(&chain, page.strokes[first].path)
    while True:
        add_member(&members, end // 2)
        cost = fit_open(path_of(&chain), chain.gaps, &figure)
        if not cost < 1:
            return
        if diagonal_of(box_around(page, &members)) >= LEAST_SHAPE:
            propose(page, &members, &figure, cost)
        if members.count == 1 and joint_with(page, end, first + 1) < 0:
            end = 2 * first
            begin_chain(&chain, leading_to(page.strokes, end))
        end = joint_with(page, end, end // 2 + 1)
        if end < 0 or members.count == MOST_LINKED:
            return
        end ^= 1
        join(&chain, leading_to(page.strokes, end))
