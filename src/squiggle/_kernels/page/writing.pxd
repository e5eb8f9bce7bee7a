# The writing is the ink that no shape has. A stroke counts as writing the more for having others of its size beside it,
# so that a stray line or a doodle does not set the page's scale.

from libc.math cimport sqrt

from ..common.box cimport Box, squared_box_gap
from ..common.box_tree cimport find_boxes
from ..common.sorting cimport Keyed, sort_keyed
from ..snap.figure cimport squared
from .constants cimport *
from .page cimport Page
from .strokes cimport Stroke


cdef inline double company_from(const Stroke* stroke, Box box, double stature) noexcept nogil:
    """Return how much the stroke makes some ink look like a letter beside it, from 0 to 1."""
    cdef double nearness = 1 - sqrt(squared_box_gap(box, stroke.box)) / (STROKE_REACH * stroke.size + 1e-9)
    return max(nearness, 0.0) * squared(min(stroke.stature / (stature + 1e-9), 1.0))


cdef inline void weigh_writing(Page* page, int number) noexcept nogil:
    cdef Stroke* stroke = page.strokes + number
    cdef const Stroke* other
    cdef int[MOST_NEAR] near
    cdef double company = 0
    cdef int k
    stroke.writing = 0
    if stroke.shape >= 0:
        return
    for k in range(find_boxes(&page.near_strokes, stroke.box, 0, MOST_NEAR, near)):
        other = page.strokes + near[k]
        if other != stroke and other.shape < 0:
            company += company_from(other, stroke.box, stroke.stature)
    stroke.writing = LONE_STROKE + (1 - LONE_STROKE) * min(company, 1.0)


cdef inline void measure_writing(Page* page) noexcept nogil:
    """Find its usual height, and how certain that is."""
    cdef Keyed* statures = <Keyed*>page.keys.data
    cdef double total = 0, passed = 0
    cdef int count = 0, i
    for i in range(page.count):
        if page.strokes[i].shape < 0:
            statures[count], count = Keyed(page.strokes[i].stature, i), count + 1
            total += page.strokes[i].writing
    sort_keyed(statures, count)
    page.height, page.certainty = 1, squared(total) / (squared(total) + squared(SURE_WRITING))
    for i in range(count):
        if passed < WRITING_QUANTILE * total:
            page.height = max(statures[i].key, 1.0)
        passed += page.strokes[statures[i].number].writing
