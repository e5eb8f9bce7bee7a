# The joints that strokes may have: for each end, the nearest ends of others.

from ..common.affine cimport Point
from ..common.box cimport Box
from ..common.path cimport end_of
from ..common.sorting cimport Keyed, keep_least
from ..common.vectors cimport distance
from .constants cimport LINKS, LINK_GAP, LONGEST_PLAIN, MOST_NEAR
from .neighbours cimport strokes_near
from .page cimport Page
from .strokes cimport Links, Stroke, leading_to


cdef inline bint is_plain(const Stroke* stroke) noexcept nogil:
    """Return whether the stroke has little enough ink for its size to be a side or a shaft."""
    return 0 < stroke.length < LONGEST_PLAIN * stroke.size


cdef inline Links* links_at(const Page* page, int end) noexcept nogil:
    return &page.strokes[end // 2].links[end % 2]


cdef inline void find_links(Page* page, int end) noexcept nogil:
    cdef const Stroke* stroke = page.strokes + end // 2
    cdef Point place = end_of(leading_to(page.strokes, end))
    cdef int[MOST_NEAR] near
    cdef Keyed[LINKS] nearest
    cdef int count = 0, other, k
    cdef double gap
    for k in range(strokes_near(page, end // 2, Box(place, place), near) if is_plain(stroke) else 0):
        if near[k] != end // 2 and is_plain(page.strokes + near[k]):
            for other in range(2 * near[k], 2 * near[k] + 2):
                gap = distance(place, end_of(leading_to(page.strokes, other)))
                gap /= min(stroke.size, page.strokes[near[k]].size)
                if gap < LINK_GAP:
                    count = keep_least(nearest, count, LINKS, Keyed(gap, other))
    links_at(page, end).count = count
    for k in range(count):
        links_at(page, end).ends[k] = nearest[k].number
