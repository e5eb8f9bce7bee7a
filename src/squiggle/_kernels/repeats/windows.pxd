# Windows: the runs of stations that are tried as takes. At each scale the track is cut once in every bin of its length,
# where the pointer was slowest, and a window spans an octave of numbers of bins. Only the likeliest are kept, so the
# work does not grow with the track's length. A function that returns False ran out of memory.

from libc.math cimport exp
from libc.string cimport memset

from ..common.buffer cimport Buffer, release, reserve
from ..common.lanes cimport FLOAT_LANES, MAX_LANES, all_floats, floats, load_floats, mul_add, store
from ..common.shortlist cimport Shortlist, close_shortlist, offer, open_shortlist, slots_of
from .constants cimport (
    BINS_A_TAKE, FINEST_BINS, KEPT_WINDOWS, LEAST_SIZE, REST_FAVOUR, SHORTEST_WINDOW, WINDOWS_A_TAKE,
)
from .evidence cimport rest_evidence
from .takes cimport SEGMENTS, Span, Take, may_be_take, openness, span_length, trace_take
from .track cimport Track, stop, time_near

cdef enum:
    SCALES = 16  # more than the finest bins can be doubled
    FEATURES = 2 * SEGMENTS  # a place and a direction for each pair of segments
    BLOCK_WINDOWS = MAX_LANES


cdef struct Window:
    Span span
    float handicap  # a factor of its rough distances, which is less if it has rests at its ends


cdef struct Cut:
    int at  # a station
    double time  # that the pointer spent near it


cdef struct Windows:
    Buffer items  # Window[count]: a scale after another from the finest, each with its likeliest first
    Buffer features  # float[blocks][FEATURES][BLOCK_WINDOWS]
    int count, scales
    int[SCALES + 1] starts
    Buffer cuts  # Cut[], of the scale in hand
    Shortlist ranking


cdef inline void release_windows(Windows* windows) noexcept nogil:
    release(&windows.items)
    release(&windows.features)
    release(&windows.cuts)
    release(&windows.ranking.slots)


cdef inline Window* window(const Windows* windows, int i) noexcept nogil:
    return <Window*>windows.items.data + i


cdef inline float* features_of(const Windows* windows, int i) noexcept nogil:
    """They lie BLOCK_WINDOWS apart."""
    return <float*>windows.features.data + i // BLOCK_WINDOWS * BLOCK_WINDOWS * FEATURES + i % BLOCK_WINDOWS


cdef inline int cut_track(const Track* track, double bin_length, Cut* cuts) noexcept nogil:
    """Return their number. The first and the last station are cuts of their own."""
    cdef int count = 0, previous = -1, number, i
    cdef double time
    for i in range(track.count):
        time = time_near(track, i, bin_length / 8)
        number = <int>(stop(track, i).along / bin_length) + (i > 0) + (i == track.count - 1)
        if number != previous or time > cuts[count - 1].time:
            count += number != previous
            cuts[count - 1], previous = Cut(i, time), number
    return count


cdef inline void rank_windows(Shortlist* ranking, const Track* track, const Cut* cuts, int count, double bin_length) noexcept nogil:
    """Offer each by what is known without tracing it: its rests, and how far it is from straight."""
    cdef double usual
    cdef Span span
    cdef int first, last, row
    for first in range(count):
        for last in range(first + 1, min(first + 2 * <int>SHORTEST_WINDOW + 1, count)):
            span, row = Span(cuts[first].at, cuts[last].at), 2 * SHORTEST_WINDOW * first + last - first - 1
            if SHORTEST_WINDOW <= span_length(track, span) / bin_length < 2 * SHORTEST_WINDOW and may_be_take(track, span):
                usual = (stop(track, span.last).first - stop(track, span.first).last) / span_length(track, span)
                usual *= bin_length / 4
                offer(ranking, 4 * openness(track, span) - rest_evidence(cuts[first].time / usual, cuts[last].time / usual), row, row)


cdef inline bint add_window(Windows* windows, const Take* take) noexcept nogil:
    cdef size_t block_size = BLOCK_WINDOWS * FEATURES * sizeof(float)
    cdef int count = windows.count, i
    if not reserve(&windows.items, (count + 1) * sizeof(Window)):
        return False
    if count % BLOCK_WINDOWS == 0:
        if not reserve(&windows.features, (count // BLOCK_WINDOWS + 1) * block_size):
            return False
        memset(features_of(windows, count), 0, block_size)
    cdef float* features = features_of(windows, count)
    for i in range(0, SEGMENTS, 2):
        features[(2 * i) * BLOCK_WINDOWS] = take.x[i] + take.x[i + 1]
        features[(2 * i + 1) * BLOCK_WINDOWS] = take.y[i] + take.y[i + 1]
        features[(2 * i + 2) * BLOCK_WINDOWS] = take.dx[i] + take.dx[i + 1]
        features[(2 * i + 3) * BLOCK_WINDOWS] = take.dy[i] + take.dy[i + 1]
    window(windows, count)[0] = Window(take.span, <float>exp(-REST_FAVOUR * rest_evidence(take.start_rest, take.end_rest)))
    windows.count += 1
    return True


cdef inline bint add_scale(Windows* windows, const Track* track, double bin_length, int most) noexcept nogil:
    cdef Take take
    cdef int i, first, last
    if not reserve(&windows.cuts, (<int>(track.length / bin_length) + 3) * sizeof(Cut)):
        return False
    cdef Cut* cuts = <Cut*>windows.cuts.data
    cdef int count = cut_track(track, bin_length, cuts)
    if not open_shortlist(&windows.ranking, most, 2 * SHORTEST_WINDOW * count):
        return False
    rank_windows(&windows.ranking, track, cuts, count, bin_length)
    close_shortlist(&windows.ranking)
    for i in range(windows.ranking.count):
        first = slots_of(&windows.ranking)[i].row // (2 * SHORTEST_WINDOW)
        last = first + 1 + slots_of(&windows.ranking)[i].row % (2 * SHORTEST_WINDOW)
        if trace_take(&take, track, Span(cuts[first].at, cuts[last].at)) and not add_window(windows, &take):
            return False
    windows.scales += 1
    windows.starts[windows.scales] = windows.count
    return True


cdef inline bint list_windows(Windows* windows, const Track* track, int times) noexcept nogil:
    cdef double bin_length = max(track.length / max(<int>FINEST_BINS, BINS_A_TAKE * times), LEAST_SIZE / SHORTEST_WINDOW)
    windows.count = windows.scales = windows.starts[0] = 0
    while bin_length * SHORTEST_WINDOW * times < 2 * track.length:  # one take may be twice as long as their mean
        if not add_scale(windows, track, bin_length, max(<int>KEPT_WINDOWS, WINDOWS_A_TAKE * times)):
            return False
        bin_length *= 2
    return True


cdef inline void compare_roughly(const Windows* windows, int seed, int first, int end, float* distances) noexcept nogil:
    """Find its squared distance, without warping, to each window of all the blocks from `first` to `end`."""
    cdef const float* own = features_of(windows, seed)
    cdef const float* others
    cdef floats even, odd, gap
    cdef int at = first - first % BLOCK_WINDOWS, i
    while at < end:
        others, even, odd = features_of(windows, at), all_floats(0), all_floats(0)
        for i in range(0, FEATURES, 2):
            gap = load_floats(others + i * BLOCK_WINDOWS) - all_floats(own[i * BLOCK_WINDOWS])
            even = mul_add(gap, gap, even)
            gap = load_floats(others + (i + 1) * BLOCK_WINDOWS) - all_floats(own[(i + 1) * BLOCK_WINDOWS])
            odd = mul_add(gap, gap, odd)
        store(distances + at, even + odd)
        at += FLOAT_LANES
