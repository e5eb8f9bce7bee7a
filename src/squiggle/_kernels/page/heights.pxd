# The height of the writing about each stroke. It comes from the nearest few dozen strokes of writing, so a page may
# have writing of several sizes, and ink beyond FURTHEST_WRITING has no bearing on it.

from ..common.affine cimport Point, squared_distance
from ..common.box cimport Box, middle_of, squared_box_gap, widened
from ..common.sorting cimport Keyed
from ..common.vectors cimport squared
from ..common.writing_height cimport writing_height
from .constants cimport *
from .neighbours cimport strokes_near
from .page cimport Page
from .strokes cimport Stroke, Writing


cdef inline double weight_as_writing(Keyed stature, const void* page) noexcept nogil:
    return (<const Page*>page).strokes[stature.number].writing


cdef inline Writing writing_about(const Page* page, int number) noexcept nogil:
    """Look twice as far from the stroke each time, until there is enough writing."""
    cdef Point centre = middle_of(page.strokes[number].box)
    cdef Box place = Box(centre, centre)
    cdef double furthest = max(<double>FURTHEST_WRITING, WRITING_REACH * page.strokes[number].size)
    cdef double radius = furthest / 4, total
    cdef const Stroke* other
    cdef Keyed[MOST_NEAR] statures
    cdef int[MOST_NEAR] near
    cdef int count, k
    while True:
        count, total = 0, 0
        for k in range(strokes_near(page, number, widened(place, radius), near)):
            other = page.strokes + near[k]
            if other.writing and squared_box_gap(other.box, place) < squared(radius):
                statures[count], count, total = Keyed(other.stature, near[k]), count + 1, total + other.writing
        if total >= ENOUGH_WRITING or radius >= furthest:
            break
        radius *= 2
    cdef double height = writing_height(statures, count, weight_as_writing, page, WRITING_QUANTILE, 1)
    return Writing(height, squared(total) / (squared(total) + squared(SURE_WRITING)), centre, radius)


cdef inline void measure_writing(Page* page, int number) noexcept nogil:
    """A stroke shares the measurement of the one before if that was made close by, which saves most of the work."""
    cdef Stroke* stroke = page.strokes + number
    if number and stroke[-1].about.certainty > 0.5:
        stroke.about = stroke[-1].about
        if squared_distance(middle_of(stroke.box), stroke.about.centre) < squared(stroke.about.radius / 3):
            return
    stroke.about = writing_about(page, number)
