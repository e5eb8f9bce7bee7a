# The whole of tidying, as steps that can stop and go on, so that a large page can be interrupted.
#
#     clean each stroke, and find the joints that it may have
#     propose loops, arrows and lines, each with the cost of its fit
#     choose those that fit, as if there were no writing
#     a fixed number of times: take the rest for writing, score each candidate by its surroundings, and choose again
#     group the writing into blocks, and find owners and ends

from ..common.affine cimport Point
from ..common.box cimport widened
from ..common.box_tree cimport add_box, build_tree, open_tree, release_tree
from ..common.buffer cimport release, reserve, total_size
from ..common.sorting cimport Keyed
from ..ink.points cimport Ink
from ..snap.figure cimport ALL_KINDS, allows
from ..snap.search cimport release_snapping
from .choosing cimport choose
from .closed cimport propose_loops
from .connectors cimport may_connect, propose_arrows, propose_courses
from .constants cimport *
from .heights cimport measure_writing
from .items cimport Item, join_blocks, number_items, relate
from .links cimport find_links
from .neighbours cimport mark_pile
from .page cimport Page
from .scores cimport first_score, score_of
from .strokes cimport Stroke, take_stroke
from .writing cimport is_curly, mark_letter, weigh_writing

cdef enum Step:
    CLEANING, LINKING, CLOSING, CONNECTING, WEIGHING, MEASURING, SCORING, GROUPING, RELATING, TIDIED

cdef enum:
    PAGE_BUFFERS = 6  # from `stroke_memory` on


cdef struct Tidier:  # zeroed, it is empty
    Page page
    const Ink* ink
    Step step
    int done, due  # how many things the step has been through, and has in all
    int passes, items


cdef inline void release_tidier(Tidier* tidier) noexcept nogil:
    cdef int i
    for i in range(PAGE_BUFFERS):
        release(&tidier.page.stroke_memory + i)
    release_tree(&tidier.page.near_strokes)
    release_tree(&tidier.page.near_shapes)
    release_snapping(&tidier.page.snapping)


cdef inline size_t memory_of(const Tidier* tidier) noexcept nogil:
    return total_size(&tidier.page.stroke_memory, PAGE_BUFFERS)


cdef inline void begin(Tidier* tidier, Step step, int due) noexcept nogil:
    tidier.step, tidier.done, tidier.due = step, 0, due


cdef inline bint open_tidier(Tidier* tidier, const Ink* ink, int kinds) noexcept nogil:
    """False means that memory ran out."""
    cdef Page* page = &tidier.page
    tidier.ink, tidier.passes = ink, 0
    page.count, page.kinds, page.out_of_memory = ink.strokes, kinds, False
    page.proposed = page.outline_points = page.stroke_points = 0
    begin(tidier, CLEANING, page.count)
    if not (
        reserve(&page.stroke_memory, page.count * sizeof(Stroke)) and reserve(&page.items, page.count * sizeof(Item))
        and reserve(&page.point_memory, (2 * <size_t>ink.count + page.count) * sizeof(Point))
        and open_tree(&page.near_strokes, page.count) and open_tree(&page.near_shapes, page.count)
    ):
        return False
    page.strokes = <Stroke*>page.stroke_memory.data
    return True


cdef inline void clean_stroke(Page* page, const Ink* ink, int number) noexcept nogil:
    cdef Stroke* stroke = page.strokes + number
    cdef Point* room = <Point*>page.point_memory.data + page.stroke_points
    cdef int used = take_stroke(ink, number, &page.snapping, room, stroke)
    page.stroke_points, page.out_of_memory = page.stroke_points + used, not used
    if used:
        stroke.writing = is_curly(stroke)
        add_box(&page.near_strokes, widened(stroke.box, STROKE_REACH * stroke.size), number)


cdef inline void choose_by_fit(Page* page) noexcept nogil:
    cdef int i
    if not reserve(&page.keys, max(page.proposed, 1) * sizeof(Keyed)):
        page.out_of_memory = True
        return
    for i in range(page.proposed):
        page.candidates[i].score = first_score(page, page.candidates + i)
    choose(page)


cdef inline void drop_unwanted(Page* page) noexcept nogil:
    """A shape of a kind that is not wanted is left as ink. It competed too, so none of its sides became a line."""
    cdef int i
    for i in range(page.proposed):
        if not (page.candidates[i].chosen and allows(page.kinds, page.candidates[i].figure.kind)):
            page.candidates[i].score = 0
    choose(page)


cdef inline void take_one(Tidier* tidier, int i) noexcept nogil:
    cdef Page* page = &tidier.page
    cdef int end
    if tidier.step == CLEANING:
        clean_stroke(page, tidier.ink, i)
    elif tidier.step == LINKING:
        mark_letter(page, i)
        mark_pile(page, i)
        for end in range(2 * i, 2 * i + 2):
            find_links(page, end)
    elif tidier.step == CLOSING:
        propose_loops(page, i)
    elif tidier.step == CONNECTING:
        if may_connect(page, i):
            propose_courses(page, i)
            for end in range(2 * i, 2 * i + 2):
                propose_arrows(page, end)
    elif tidier.step == WEIGHING:
        weigh_writing(page, i)
    elif tidier.step == MEASURING:
        measure_writing(page, i)
    elif tidier.step == SCORING:
        page.candidates[i].score = score_of(page, page.candidates + i)
    elif tidier.step == GROUPING:
        join_blocks(page, i)
    else:
        relate(page, i)


cdef inline void finish_step(Tidier* tidier) noexcept nogil:
    cdef Page* page = &tidier.page
    if tidier.step == CLEANING:
        build_tree(&page.near_strokes)
        begin(tidier, LINKING, page.count)
    elif tidier.step == LINKING:
        begin(tidier, CLOSING, page.count)
    elif tidier.step == CLOSING:
        choose_by_fit(page)
        begin(tidier, CONNECTING, page.count)
    elif tidier.step == CONNECTING:
        choose_by_fit(page)
        begin(tidier, WEIGHING, page.count)
    elif tidier.step == WEIGHING:
        begin(tidier, MEASURING, page.count)
    elif tidier.step == MEASURING:
        if tidier.passes < PASSES:
            begin(tidier, SCORING, page.proposed)
        else:
            begin(tidier, GROUPING, page.count)
    elif tidier.step == SCORING:
        choose(page)
        tidier.passes += 1
        if tidier.passes == PASSES and page.kinds != ALL_KINDS:
            drop_unwanted(page)
        begin(tidier, WEIGHING, page.count)
    elif tidier.step == GROUPING:
        tidier.items = number_items(page)
        begin(tidier, RELATING, tidier.items)
    else:
        begin(tidier, TIDIED, 0)


cdef inline bint tidy_some(Tidier* tidier, int effort) noexcept nogil:
    """Go through `effort` more strokes, candidates or items. False means that memory ran out."""
    while effort > 0 and tidier.step != TIDIED and not tidier.page.out_of_memory:
        if tidier.done < tidier.due:
            take_one(tidier, tidier.done)
            tidier.done, effort = tidier.done + 1, effort - 1
        else:
            finish_step(tidier)
    return not tidier.page.out_of_memory
