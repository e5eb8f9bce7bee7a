# Segmenting the strokes, in the order drawn, into the runs that cost least, by dynamic programming.
#
# A run has at most `longest` strokes. Whether there is a cut `longest` strokes back is decided at each step, for good:
# segmentations that disagree are dropped. So later ink cannot move an early cut, however ambiguous the ink between.

from libc.math cimport INFINITY

from .constants cimport CRAMPED, LONG_RUN, MAX_GROUP, TOUCHING
from .costs cimport Likeness, Prospect, cost_of, most_doubt_within, prospect_of
from .judge cimport Judge, find_likeness
from .layout cimport Group, Layout, Sheet, gap_to, open_run, outer_share, take_layout


cdef struct Segmentation:  # the cheapest one of a prefix of the strokes
    double cost
    int start  # of its last run, which the next two fields describe
    Likeness likeness
    float outer_gap
    bint cuts_there  # scratch for `decide_cut`


cdef inline float outer_gap_of(const Sheet* sheet, const Group* run) noexcept nogil:
    return min(gap_to(sheet, run, run.strokes[0] - 1), gap_to(sheet, run, run.strokes[run.count - 1] + 1))


cdef inline bint is_fragment(const Layout* layout, float outer_gap) noexcept nogil:
    return layout.count > LONG_RUN and layout.widest > CRAMPED * (outer_share(layout, outer_gap) + TOUCHING)


cdef inline bint find_segmentation(
    Judge* judge, const Sheet* sheet, Segmentation* prefixes, int end, int longest
) noexcept nogil:
    """Fill `prefixes[end]`, classifying the runs that end there while one could win. False means that memory ran out.

    The last stroke alone goes first, as its search is cheap and its cost limits the others. The rest go best first.
    """
    cdef Layout[MAX_GROUP] layouts
    cdef Prospect[MAX_GROUP] prospects
    cdef float[MAX_GROUP] outer_gaps
    cdef double[MAX_GROUP] bounds
    cdef int count = min(longest, end), best = 0, i
    cdef float doubt
    cdef Group run
    cdef Segmentation found
    for i in range(count):
        bounds[i] = prefixes[end - 1 - i].cost
        if bounds[i] < INFINITY:
            open_run(&run, end - 1 - i, end)
            take_layout(sheet, &run, layouts + i)
            outer_gaps[i] = outer_gap_of(sheet, &run)
            prospects[i] = prospect_of(layouts + i, &judge.survey, outer_gaps[i])
            bounds[i] += INFINITY if is_fragment(layouts + i, outer_gaps[i]) else prospects[i].hoped
    judge.effort += count * count * count
    prefixes[end].cost = INFINITY
    while best == 0 or bounds[best] < prefixes[end].cost:
        bounds[best], found.start, found.outer_gap, found.cuts_there = INFINITY, end - 1 - best, outer_gaps[best], False
        open_run(&run, found.start, end)
        doubt = most_doubt_within(prospects[best], prefixes[end].cost - prefixes[found.start].cost)
        if not find_likeness(judge, &run, doubt, &found.likeness):
            return False
        found.cost = prefixes[found.start].cost + cost_of(layouts + best, found.likeness, found.outer_gap)
        if best == 0 or found.cost < prefixes[end].cost:
            prefixes[end] = found
        if count == 1:
            break
        best = 1
        for i in range(2, count):
            best = i if bounds[i] < bounds[best] else best
    return True


cdef inline bint decide_cut(Segmentation* prefixes, int place, int end) noexcept nogil:
    """Return whether the best segmentation up to `end` cuts at `place`, and drop the shorter ones that disagree."""
    cdef int start, i
    for i in range(place + 1, end + 1):
        start = prefixes[i].start
        prefixes[i].cuts_there = start == place or (start > place and prefixes[start].cuts_there)
    for i in range(place + 1, end):
        if prefixes[i].cuts_there != prefixes[end].cuts_there:
            prefixes[i].cost = INFINITY
    return prefixes[end].cuts_there
