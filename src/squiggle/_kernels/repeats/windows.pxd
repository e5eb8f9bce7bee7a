# Windows: the runs of stations that are tried as takes. At each scale, the track's length is divided into equal bins,
# and each bin has one cut, where the pointer was slowest. A window runs from cut to cut, over SHORTEST_WINDOW bins or
# up to twice as many. Only the likeliest are kept, so the work does not grow with the track's length. A function that
# returns False ran out of memory.

from libc.math cimport exp
from libc.string cimport memset

from ..common.buffer cimport Buffer, release, reserve
from ..common.lanes cimport FLOAT_LANES, MAX_LANES, all_floats, floats, load_floats, mul_add, store
from ..common.shortlist cimport Shortlist, close_shortlist, offer, open_shortlist, slots_of
from .constants cimport (
    BINS_A_TAKE, FINEST_BINS, KEPT_WINDOWS, LEAST_SIZE, OPEN_PRICE, REST_FAVOUR, REST_REACH, SHORTEST_WINDOW,
    WINDOWS_A_TAKE,
)
from .evidence cimport rest_evidence
from .takes cimport SEGMENTS, Span, Take, may_be_take, openness, span_length, trace_take
from .track cimport Track, stop, time_near

cdef enum:
    SCALES = 16  # more scales than any track needs, as each doubles the bins' length
    ENDS = 2 * SHORTEST_WINDOW + 2  # cuts that a window can reach, with its first
    PARTS = 8  # of a window, for a rough comparison
    FEATURES = 4 * PARTS  # a place and a direction for each


cdef struct Block:  # of windows, one in each lane
    float[FEATURES][MAX_LANES] features
    float[MAX_LANES] handicaps  # factors of their rough distances, which are less for rests at the ends


cdef struct Cut:
    int at  # a station
    double time  # that the pointer spent near it


cdef struct Windows:
    Buffer spans  # Span[count]: scale by scale from the finest, each with its likeliest first
    Buffer blocks  # Block[], in the same order
    int count, scales
    int[SCALES + 1] starts  # of each scale's windows
    Buffer cuts  # Cut[], of the current scale
    Shortlist ranking


cdef inline void release_windows(Windows* windows) noexcept nogil:
    release(&windows.spans)
    release(&windows.blocks)
    release(&windows.cuts)
    release(&windows.ranking.slots)


cdef inline Span window(const Windows* windows, int i) noexcept nogil:
    return (<Span*>windows.spans.data)[i]


cdef inline Block* block_of(const Windows* windows, int i) noexcept nogil:
    return <Block*>windows.blocks.data + i // MAX_LANES


cdef inline int cut_track(const Track* track, double bin_length, Cut* cuts) noexcept nogil:
    """Find one cut in each bin, and return their number. The first and the last station are cuts too."""
    cdef int count = 0, previous = -1, number, i
    cdef double time
    for i in range(track.count):
        time = time_near(track, i, REST_REACH * bin_length)
        number = <int>(stop(track, i).along / bin_length) + (i > 0) + (i == track.count - 1)
        if number != previous or time > cuts[count - 1].time:
            count += number != previous
            cuts[count - 1], previous = Cut(i, time), number
    return count


cdef inline double unlikeliness(const Track* track, Cut start, Cut end, double bin_length) noexcept nogil:
    """Return a cost for a window from what is known without resampling it: its straightness, and its rests."""
    cdef Span span = Span(start.at, end.at)
    cdef double duration = stop(track, span.last).first - stop(track, span.first).last
    cdef double usual = duration * 2 * REST_REACH * bin_length / span_length(track, span)
    return OPEN_PRICE * openness(track, span) - rest_evidence(start.time / usual, end.time / usual)


cdef inline bint rank_windows(
    Shortlist* ranking, int most, const Track* track, const Cut* cuts, int count, double bin_length
) noexcept nogil:
    """Shortlist the likeliest windows. A window's row number encodes its first cut, and how many more it spans."""
    cdef Span span
    cdef int row, first, last
    if not open_shortlist(ranking, most, count * ENDS):
        return False
    for row in range(count * ENDS):
        first, last = row // ENDS, row // ENDS + row % ENDS
        if last < count:
            span = Span(cuts[first].at, cuts[last].at)
            if 1 <= span_length(track, span) / (SHORTEST_WINDOW * bin_length) < 2 and may_be_take(track, span):
                offer(ranking, unlikeliness(track, cuts[first], cuts[last], bin_length), row, row)
    close_shortlist(ranking)
    return True


cdef inline bint add_window(Windows* windows, const Take* take) noexcept nogil:
    cdef int count = windows.count, i
    if not reserve(&windows.spans, (count + 1) * sizeof(Span)):
        return False
    if count % MAX_LANES == 0:
        if not reserve(&windows.blocks, (count // MAX_LANES + 1) * sizeof(Block)):
            return False
        memset(block_of(windows, count), 0, sizeof(Block))
    cdef Block* block = block_of(windows, count)
    cdef int lane = count % MAX_LANES, part
    for i in range(SEGMENTS):
        part = 4 * (i * PARTS // SEGMENTS)
        block.features[part][lane] += take.x[i]
        block.features[part + 1][lane] += take.y[i]
        block.features[part + 2][lane] += take.dx[i]
        block.features[part + 3][lane] += take.dy[i]
    block.handicaps[lane] = <float>exp(-REST_FAVOUR * rest_evidence(take.start_rest, take.end_rest))
    (<Span*>windows.spans.data)[count] = take.span
    windows.count += 1
    return True


cdef inline bint add_scale(Windows* windows, const Track* track, double bin_length, int most) noexcept nogil:
    cdef Take take
    cdef Span span
    cdef int row, i
    if not reserve(&windows.cuts, (<int>(track.length / bin_length) + 3) * sizeof(Cut)):
        return False
    cdef Cut* cuts = <Cut*>windows.cuts.data
    if not rank_windows(&windows.ranking, most, track, cuts, cut_track(track, bin_length, cuts), bin_length):
        return False
    for i in range(windows.ranking.count):
        row = slots_of(&windows.ranking)[i].row
        span = Span(cuts[row // ENDS].at, cuts[row // ENDS + row % ENDS].at)
        if trace_take(&take, track, span) and not add_window(windows, &take):
            return False
    windows.scales += 1
    windows.starts[windows.scales] = windows.count
    return True


cdef inline bint list_windows(Windows* windows, const Track* track, int times) noexcept nogil:
    cdef double bin_length = track.length / max(<int>FINEST_BINS, BINS_A_TAKE * times)
    bin_length = max(bin_length, <double>LEAST_SIZE / SHORTEST_WINDOW)
    windows.count = windows.scales = windows.starts[0] = 0
    while bin_length * SHORTEST_WINDOW * times < 2 * track.length:  # one take may be twice as long as their mean
        if not add_scale(windows, track, bin_length, max(<int>KEPT_WINDOWS, WINDOWS_A_TAKE * times)):
            return False
        bin_length *= 2
    return True


cdef inline void compare_roughly(const Windows* windows, int seed, int first, int end, float* distances) noexcept nogil:
    """Find the seed's distance, without warping, to each window in the blocks from `first` to `end`."""
    cdef floats[FEATURES] own
    cdef floats even, odd, gap
    cdef const Block* block
    cdef int at = first - first % MAX_LANES, lane, i
    for i in range(FEATURES):
        own[i] = all_floats(block_of(windows, seed).features[i][seed % MAX_LANES])
    while at < end:
        block, lane, even, odd = block_of(windows, at), at % MAX_LANES, all_floats(0), all_floats(0)
        for i in range(0, FEATURES, 2):
            gap = load_floats(&block.features[i][lane]) - own[i]
            even = mul_add(gap, gap, even)
            gap = load_floats(&block.features[i + 1][lane]) - own[i + 1]
            odd = mul_add(gap, gap, odd)
        store(distances + at, (even + odd) * load_floats(&block.handicaps[lane]))
        at += FLOAT_LANES
