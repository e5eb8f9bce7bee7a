# Cutting the strokes, in the order drawn, into the runs that cost least, by dynamic programming.
#
# A run has at most `longest` strokes. Whether there is a cut `longest` strokes back is decided at each step, for good:
# the ways that disagree are dropped. So later ink cannot move an early cut, however ambiguous the ink between.

from libc.math cimport INFINITY

from .constants cimport CRAMPED, LONG_RUN, MAX_GROUP, TOUCHING
from .costs cimport Likeness, Prospect, affordable_doubt, cost_of, prospect_of
from .judge cimport Judge, find_likeness
from .layout cimport Group, Layout, Sheet, gap_to, open_run, outer_share, take_layout


cdef struct Way:  # the cheapest way to cut the strokes before some place
    double cost
    int start  # of its last run, which the next two describe
    Likeness likeness
    float outer_gap
    bint cuts_there  # scratch for `decide_cut`


cdef inline float outer_gap_of(const Sheet* sheet, const Group* run) noexcept nogil:
    return min(gap_to(sheet, run, run.strokes[0] - 1), gap_to(sheet, run, run.strokes[run.count - 1] + 1))


cdef inline bint is_fragment(const Layout* layout, float outer_gap) noexcept nogil:
    return layout.count > LONG_RUN and layout.widest > CRAMPED * (outer_share(layout, outer_gap) + TOUCHING)


cdef inline bint find_way(Judge* judge, const Sheet* sheet, Way* ways, int end, int longest) noexcept nogil:
    """Search the runs that end here while one could win. False means that memory ran out.

    The last stroke alone goes first, as its search is cheap and its cost limits the others. Then the most hopeful do.
    """
    cdef Layout[MAX_GROUP] layouts
    cdef Prospect[MAX_GROUP] prospects
    cdef float[MAX_GROUP] outer_gaps
    cdef double[MAX_GROUP] hopes
    cdef int count = min(longest, end), best = 0, i
    cdef float doubt
    cdef Group run
    cdef Way way
    for i in range(count):
        hopes[i] = ways[end - 1 - i].cost
        if hopes[i] < INFINITY:
            open_run(&run, end - 1 - i, end)
            take_layout(sheet, &run, layouts + i)
            outer_gaps[i] = outer_gap_of(sheet, &run)
            prospects[i] = prospect_of(layouts + i, &judge.survey, outer_gaps[i])
            hopes[i] += INFINITY if is_fragment(layouts + i, outer_gaps[i]) else prospects[i].hoped
    judge.effort += count * count * count
    ways[end].cost = INFINITY
    while best == 0 or hopes[best] < ways[end].cost:
        hopes[best], way.start, way.outer_gap, way.cuts_there = INFINITY, end - 1 - best, outer_gaps[best], False
        open_run(&run, way.start, end)
        doubt = affordable_doubt(prospects[best], ways[end].cost - ways[way.start].cost)
        if not find_likeness(judge, &run, doubt, &way.likeness):
            return False
        way.cost = ways[way.start].cost + cost_of(layouts + best, way.likeness, way.outer_gap)
        if best == 0 or way.cost < ways[end].cost:
            ways[end] = way
        if count == 1:
            break
        best = 1
        for i in range(2, count):
            best = i if hopes[i] < hopes[best] else best
    return True


cdef inline bint decide_cut(Way* ways, int place, int end) noexcept nogil:
    """Whether the way to `end` cuts at `place`. That way stays, so the next stroke always has one to follow."""
    cdef int i
    for i in range(place + 1, end + 1):
        ways[i].cuts_there = ways[i].start == place or (ways[i].start > place and ways[ways[i].start].cuts_there)
    for i in range(place + 1, end):
        if ways[i].cuts_there != ways[end].cuts_there:
            ways[i].cost = INFINITY
    return ways[end].cuts_there
