# Finding the longest gutter between columns.
#
# Boxes are sliced into slabs at each level that none crosses. A gutter is an empty channel through consecutive slabs,
# with ink on both sides. Spaces between words also line up by chance, so the fewer lines a channel runs past, the wider
# it must be. Channels are followed from the top down: each slab narrows one, parts it or closes it.

from libc.math cimport INFINITY, fabs, sqrt

from ..common.box cimport Box
from ..common.buffer cimport Buffer, reserve
from ..common.sorting cimport Keyed, sort_keyed
from .constants cimport GUTTER_OVERHANG, LINE_PITCH, MARKER_WIDTH, MOST_CHANNELS, NARROWEST_GUTTER, ONE_LINE_GUTTER


cdef struct Run:  # of ink along a slab
    double left, right


cdef struct Slab:
    double top, bottom
    int first, end  # of its runs, from left to right


cdef struct Channel:
    double left, right
    int first  # slab


cdef struct Gutter:
    double lines  # that it runs past on its shorter side, or 0 if there is no gutter
    double x, top, bottom
    double off_centre  # of equal gutters the middle one is taken, so that many cuts make a shallow tree


cdef struct Slices:
    Slab* slabs
    Run* runs
    int count
    double height  # of the writing


cdef inline void slice_boxes(const Box* boxes, int count, Keyed* keys, Slices* out) noexcept nogil:
    cdef int first = 0, runs = 0, end, i
    cdef Slab* slab
    cdef Box box
    for i in range(count):
        keys[i] = Keyed(boxes[i].low.y, i)
    sort_keyed(keys, count)
    out.count = 0
    while first < count:
        slab, end, out.count = out.slabs + out.count, first, out.count + 1
        slab.top, slab.bottom, slab.first = keys[first].key, keys[first].key, runs
        while end < count and (end == first or keys[end].key <= slab.bottom):
            box = boxes[keys[end].number]
            slab.bottom, keys[end].key = max(slab.bottom, box.high.y), box.low.x
            end += 1
        sort_keyed(keys + first, end - first)
        for i in range(first, end):
            box = boxes[keys[i].number]
            if i == first or box.low.x - out.runs[runs - 1].right > NARROWEST_GUTTER * out.height:
                out.runs[runs] = Run(box.low.x, box.high.x)
                runs += 1
            out.runs[runs - 1].right = max(out.runs[runs - 1].right, box.high.x)
        slab.end, first = runs, end


cdef inline double widest_gap(const Slab* slabs, int first, int last) noexcept nogil:
    """Return the middle of the tallest gap that lies above one of the slabs from `first` to `last`."""
    cdef int best = first, i
    for i in range(first, last + 1):
        if slabs[i].top - slabs[i - 1].bottom > slabs[best].top - slabs[best - 1].bottom:
            best = i
    return (slabs[best].top + slabs[best - 1].bottom) / 2


cdef inline void judge_channel(const Slices* page, Channel channel, int end, Gutter* best) noexcept nogil:
    """Put a channel that ends above the slab `end` in `best`, if it is a better gutter."""
    cdef const Slab* slabs = page.slabs
    cdef double height = page.height, width = channel.right - channel.left, widest_before = 0
    cdef double[2] lines = [0, 0]  # these three are for its left and its right
    cdef int[2] firsts = [end, end]
    cdef int[2] lasts = [0, 0]
    cdef int i, run, side
    if width * sqrt((slabs[end - 1].bottom - slabs[channel.first].top) / height + 1) < ONE_LINE_GUTTER * height:
        return  # as most do, quickly
    for i in range(channel.first, end):
        run = slabs[i].first
        while run < slabs[i].end and page.runs[run].right <= channel.left:
            run += 1
        if run > slabs[i].first:
            widest_before = max(widest_before, page.runs[run - 1].right - page.runs[run - 1].left)
        for side in range(2):
            if run != (slabs[i].end if side else slabs[i].first):
                lines[side] += max((slabs[i].bottom - slabs[i].top) / (LINE_PITCH * height), 1.0)
                firsts[side], lasts[side] = min(firsts[side], i), i
    cdef Gutter found
    found.lines = min(lines[0], lines[1])
    if width * sqrt(found.lines) < ONE_LINE_GUTTER * height or widest_before < MARKER_WIDTH * height:
        return
    cdef int start = max(firsts[0], firsts[1])  # the first slab that both sides span
    if slabs[start].top - slabs[min(lasts[0], lasts[1])].bottom > height / 2:
        return
    # Lines on one side only may be a heading over both columns, or one over what follows them.
    if firsts[1] < start and slabs[start].top - slabs[start - 1].bottom > LINE_PITCH * height:
        found.top = widest_gap(slabs, start, start)
    else:
        found.top = widest_gap(slabs, channel.first, start) if channel.first else -INFINITY
    found.bottom = widest_gap(slabs, lasts[1] + 1, end) if end < page.count else INFINITY
    found.x = channel.left + min(width / 2, GUTTER_OVERHANG * height)
    found.off_centre = fabs(channel.first + end - page.count)
    if found.lines > best.lines or (found.lines == best.lines and found.off_centre < best.off_centre):
        best[0] = found


cdef inline bint follow_channel(
    const Slices* page, const Slab* slab, Channel channel, Channel* following, int* count
) noexcept nogil:
    """Add the parts of a channel that pass through a slab, unless an older one has them. Say whether any does."""
    cdef bint is_open = False
    cdef Channel part = channel
    cdef int run, i
    for run in range(slab.first, slab.end + 1):
        part.left = max(channel.left, page.runs[run - 1].right) if run > slab.first else channel.left
        part.right = min(channel.right, page.runs[run].left) if run < slab.end else channel.right
        if part.right - part.left > NARROWEST_GUTTER * page.height:
            is_open, i = True, 0
            while i < count[0] and (following[i].left != part.left or following[i].right != part.right):
                i += 1
            if i == count[0] < MOST_CHANNELS:
                following[i] = part
                count[0] += 1
    return is_open


cdef inline bint find_gutter(const Box* boxes, int count, double height, Buffer* memory, Gutter* out) noexcept nogil:
    """False means that memory ran out."""
    if not reserve(memory, count * (sizeof(Slab) + sizeof(Run) + sizeof(Keyed))):
        return False
    cdef Slices page = Slices(<Slab*>memory.data, <Run*>(memory.data + count * sizeof(Slab)), 0, height)
    cdef Channel[2][MOST_CHANNELS] lists
    cdef Channel* old
    cdef Channel* new
    cdef int known = 0, carried, number, i
    slice_boxes(boxes, count, <Keyed*>(page.runs + count), &page)
    out[0] = Gutter(0, 0, 0, 0, 0)
    for number in range(page.count + 1):
        old, new, carried = &lists[number % 2][0], &lists[1 - number % 2][0], 0
        for i in range(known):
            if number == page.count or not follow_channel(&page, page.slabs + number, old[i], new, &carried):
                if old[i].right - old[i].left < INFINITY:
                    judge_channel(&page, old[i], number, out)
        if number < page.count:
            follow_channel(&page, page.slabs + number, Channel(-INFINITY, INFINITY, number), new, &carried)
        known = carried
    return True
