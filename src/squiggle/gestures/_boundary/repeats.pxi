# find_repeats: from a pointer's track to the span of each take, which is one repetition of a gesture.
# Takes `read_ink` from glyph.pxi, and all of arguments.pxi and lending.pxi.

cimport cython

from squiggle._kernels.ink.points cimport Ink, release_ink
from squiggle._kernels.repeats.search cimport MOST_TIMES, Search, find_takes, release_search
from squiggle._kernels.repeats.takes cimport Span


@cython.final
@cython.internal
cdef class Workspace:
    cdef Ink ink
    cdef Search search

    def __dealloc__(self):
        release_ink(&self.ink)
        release_search(&self.search)

    cdef inline size_t size(self) noexcept:
        return max(self.ink.points.size, self.search.windows.blocks.size)


def find_repeats(track, times=3, *, pixel=1.0):
    """Find the repetitions of an unknown gesture in a pointer's track, so that the gesture can be taught.

    Return a (start, end) pair of indices for each repetition, in order. Each `track[start:end]` can be used as a
    template's glyph. The list is empty if no gesture was repeated that often.

    Args:
        track: The pointer's (x, y) positions. Several strokes are joined into one track.
        times: How many times the gesture was made, from 2 to 100.
        pixel: The size of one screen pixel in the ink's units, such as 1 / 800 for coordinates from 0 to 1.
    """
    cdef int count = checked_count("times", times, 2, MOST_TIMES + 1)
    if count > MOST_TIMES:
        raise ValueError(f"times must be at most {<int>MOST_TIMES}")
    cdef double unit = checked_pixel(pixel)
    cdef Workspace workspace = borrow_workspace()
    cdef Span[MOST_TIMES] samples
    cdef bint enough_memory, found = False
    read_ink(track, &workspace.ink, unit)
    with nogil:
        enough_memory = find_takes(&workspace.search, &workspace.ink, count, samples, &found)
    require(enough_memory)
    return_workspace(workspace)
    return [(samples[i].first, samples[i].last + 1) for i in range(count if found else 0)]
