# What the steps of tidying share: the strokes, and the candidates, which are the shapes that some of them may make.

from ..common.affine cimport Point
from ..common.box cimport Box, around, diagonal_of
from ..common.box_tree cimport BoxTree
from ..common.buffer cimport Buffer, reserve
from ..common.path cimport Path, travel_of
from ..snap.constants cimport MOST_SIDES
from ..snap.courses cimport Barbs
from ..snap.figure cimport Figure, is_arrow, is_closed
from ..snap.outline cimport SPARE_POINTS, trace_outline
from ..snap.search cimport Snapping
from .constants cimport BREAK_PENALTY, LATE_SIDE_PENALTY, LEAST_SIDE, MOST_MEMBERS
from .strokes cimport Stroke


cdef struct Members:
    int count
    int[MOST_MEMBERS] strokes


cdef struct Candidate:
    Members members
    Figure figure
    Barbs barbs
    double cost  # of its fit
    double penalty  # for how it was drawn
    double score  # once its surroundings count
    Box box
    double size  # of its ink
    double length  # of its outline
    int outline, points  # where its outline begins among the page's, and how long it is
    bint chosen
    bint closed_later  # whether a follower closes its open head
    int rank  # by priority
    int first_rival, rival  # linked lists: the first candidate that only this one blocks, and the next in its own
    int item


cdef struct Page:  # its memory is kept from call to call; zeroed, it is empty
    Stroke* strokes
    int count
    int kinds
    Candidate* candidates
    int proposed, outline_points, stroke_points  # how many of each there are so far
    BoxTree near_strokes  # the strokes, by their boxes widened by STROKE_REACH
    BoxTree near_shapes  # likewise, the chosen candidates
    Snapping snapping
    Buffer stroke_memory, point_memory, candidate_memory, outline_memory, keys, items
    bint out_of_memory


cdef inline bint is_loop(const Candidate* candidate) noexcept nogil:
    return is_closed(candidate.figure.kind)


cdef inline bint is_course(const Candidate* candidate) noexcept nogil:
    """Return whether the candidate is a line, a polyline, an arc or a curve."""
    return not (is_closed(candidate.figure.kind) or is_arrow(candidate.figure.kind))


cdef inline int first_member(const Candidate* candidate) noexcept nogil:
    """Return the stroke that stands for the candidate in searches of its surroundings."""
    return candidate.members.strokes[0]


cdef inline double height_about(const Page* page, const Candidate* candidate) noexcept nogil:
    """Return the height of the writing near the candidate."""
    return page.strokes[first_member(candidate)].about.height


cdef inline bint has(const Members* members, int stroke) noexcept nogil:
    cdef int i
    for i in range(members.count):
        if members.strokes[i] == stroke:
            return True
    return False


cdef inline bint shares_ink(const Candidate* one, const Candidate* other) noexcept nogil:
    cdef int i
    for i in range(one.members.count):
        if has(&other.members, one.members.strokes[i]):
            return True
    return False


cdef inline void add_member(Members* members, int stroke) noexcept nogil:
    members.strokes[members.count] = stroke
    members.count += 1


cdef inline int breaks_in(const Members* members) noexcept nogil:
    """Return how often other ink was drawn between two of the member strokes."""
    cdef int runs = 0, i
    for i in range(members.count):
        runs += not has(members, members.strokes[i] - 1)
    return runs - 1


cdef inline Box box_around(const Page* page, const Members* members) noexcept nogil:
    cdef Box box = page.strokes[members.strokes[0]].box
    cdef int i
    for i in range(1, members.count):
        box = around(box, page.strokes[members.strokes[i]].box)
    return box


cdef inline double break_penalty(const Page* page, const Candidate* candidate) noexcept nogil:
    """Return the penalty for other ink that came between its strokes. A whole side of a loop may well come late."""
    cdef const Members* members = &candidate.members
    cdef double length
    cdef int runs = 0, sides = 0, stroke, k
    for k in range(members.count):
        stroke, length = members.strokes[k], 0
        if not has(members, stroke - 1):
            while has(members, stroke):
                length, stroke = length + page.strokes[stroke].length, stroke + 1
            runs, sides = runs + 1, sides + (is_loop(candidate) and length > LEAST_SIDE * candidate.length)
    sides = max(sides - 1, 0)
    return LATE_SIDE_PENALTY * sides + BREAK_PENALTY * (runs - 1 - sides)


cdef inline Path outline_of(const Page* page, const Candidate* candidate) noexcept nogil:
    return Path(<Point*>page.outline_memory.data + candidate.outline, candidate.points, 1)


cdef inline Candidate* propose(Page* page, const Members* members, const Figure* figure, double cost) noexcept nogil:
    """Add a candidate and return it, or NULL if memory ran out."""
    if not (
        reserve(&page.candidate_memory, (page.proposed + 1) * sizeof(Candidate))
        and reserve(&page.outline_memory, (page.outline_points + MOST_SIDES + SPARE_POINTS) * sizeof(Point))
    ):
        page.out_of_memory = True
        return NULL
    page.candidates = <Candidate*>page.candidate_memory.data
    cdef Candidate* added = page.candidates + page.proposed
    added.members, added.figure, added.cost, added.barbs = members[0], figure[0], cost, Barbs(0, 0, False, False)
    added.box, added.chosen, added.closed_later = box_around(page, members), False, False
    added.size, added.outline = diagonal_of(added.box), page.outline_points
    added.points = trace_outline(figure, MOST_SIDES, <Point*>page.outline_memory.data + added.outline)
    added.length = travel_of(outline_of(page, added))
    added.penalty = break_penalty(page, added)
    page.proposed, page.outline_points = page.proposed + 1, page.outline_points + added.points
    return added
