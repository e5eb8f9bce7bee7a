# Choosing among the candidates. They are taken in order of priority, and each that finds all its strokes free keeps
# them. One that blocks two others, as when two arrows pass for one, then gives way to them if they score more.

from ..common.box cimport widened
from ..common.box_tree cimport add_box, build_tree
from ..common.sorting cimport Keyed, sort_keyed
from .constants cimport COURSE_SCORE, MOST_RIVALS, PAIR_MARGIN, STROKE_REACH
from .followers cimport take_followers
from .page cimport Candidate, Page, is_course, shares_ink
from .scores cimport priority_of

cdef enum:
    FREE = -1
    SEVERAL = -2


cdef inline int holder_of(const Page* page, const Candidate* candidate) noexcept nogil:
    """Return the one chosen candidate that has any of its strokes, or FREE, or SEVERAL."""
    cdef int holder = FREE, shape, i
    for i in range(candidate.members.count):
        shape = page.strokes[candidate.members.strokes[i]].shape
        if shape >= 0 and shape != holder:
            holder = shape if holder == FREE else SEVERAL
    return holder


cdef inline void set_chosen(Page* page, int number, bint chosen) noexcept nogil:
    cdef Candidate* candidate = page.candidates + number
    cdef int i
    candidate.chosen = chosen
    for i in range(candidate.members.count):
        page.strokes[candidate.members.strokes[i]].shape = number if chosen else FREE


cdef inline void take_free(Page* page, const Keyed* order, int count) noexcept nogil:
    cdef int i
    for i in range(count):
        page.candidates[order[i].number].rank = i
        if holder_of(page, page.candidates + order[i].number) == FREE:
            set_chosen(page, order[i].number, True)


cdef inline double rival_score(const Candidate* rival) noexcept nogil:
    """The sides of any shape fit well as lines, so a line competes with a shape only by its bonuses."""
    return rival.score - COURSE_SCORE * is_course(rival)


cdef inline void try_pairs(Page* page, int number, int first_rival) noexcept nogil:
    """Put the first two of its rivals that share no ink in a candidate's place, if they score more."""
    cdef const Candidate* each = page.candidates
    cdef int[MOST_RIVALS] rivals
    cdef int count = 0, rival = first_rival, k
    while rival >= 0 and count < MOST_RIVALS:
        if holder_of(page, each + rival) == number:
            for k in range(count):
                if rival_score(each + rivals[k]) + rival_score(each + rival) > each[number].score + PAIR_MARGIN:
                    if not shares_ink(each + rivals[k], each + rival):
                        set_chosen(page, number, False)
                        set_chosen(page, rivals[k], True)
                        set_chosen(page, rival, True)
                        return
            rivals[count], count = rival, count + 1
        rival = each[rival].rival


cdef inline void give_way(Page* page, const Keyed* order, int count) noexcept nogil:
    cdef Candidate* candidate
    cdef int holder, i
    for i in range(count):
        page.candidates[order[i].number].rival = page.candidates[order[i].number].first_rival = -1
    for i in range(count - 1, -1, -1):
        candidate = page.candidates + order[i].number
        holder = holder_of(page, candidate)
        if holder >= 0 and not candidate.chosen and rival_score(candidate) > 0:
            candidate.rival, page.candidates[holder].first_rival = page.candidates[holder].first_rival, order[i].number
    for i in range(count):
        if page.candidates[order[i].number].chosen:
            try_pairs(page, order[i].number, page.candidates[order[i].number].first_rival)


cdef inline void choose(Page* page) noexcept nogil:
    """Choose among the candidates that score above 0."""
    cdef Keyed* order = <Keyed*>page.keys.data
    cdef const Candidate* candidate
    cdef int count = 0, i
    for i in range(page.count):
        page.strokes[i].shape = FREE
    for i in range(page.proposed):
        page.candidates[i].chosen = page.candidates[i].closed_later = False
        if page.candidates[i].score > 0:
            order[count], count = Keyed(-priority_of(page.candidates + i), i), count + 1
    sort_keyed(order, count)
    take_free(page, order, count)
    give_way(page, order, count)
    take_free(page, order, count)
    page.near_shapes.count = 0
    for i in range(count):
        candidate = page.candidates + order[i].number
        if candidate.chosen:
            take_followers(page, order[i].number)
            add_box(&page.near_shapes, widened(candidate.box, STROKE_REACH * candidate.size), order[i].number)
    build_tree(&page.near_shapes)
