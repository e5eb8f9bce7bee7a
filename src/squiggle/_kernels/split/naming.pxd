# Naming a part as `recognize` would. Ink that is like nothing costs the most to search, and the second look does
# little there but swap one poor name for another, so such a part keeps the name that a glimpse gave it.
# A function that returns False ran out of memory.

from libc.limits cimport INT_MAX

from ..elastic.index.tables cimport OVERDRAWN_ONES
from ..elastic.picture.marks cimport take_marks
from ..elastic.search.second_look cimport is_intricate
from ..elastic.views cimport Views
from ..ink.polyline cimport Polyline
from .gather cimport gather
from .judge cimport Answer, Judge, glimpse, search_ink
from .layout cimport Group


cdef inline bint name_hastily(Judge* judge, const Group* group, Answer* out, bint* hopeless) noexcept nogil:
    """A picture may yet know ink that is intricate or overdrawn, so that is never hopeless."""
    cdef const Polyline* line = &judge.work.elastic.readings[0].line
    cdef Views* views = &judge.work.elastic.views
    hopeless[0] = False
    if not glimpse(judge, group, judge.min_score, out):
        return False
    if group.count == 1 or out.tap:
        hopeless[0] = True
    elif not is_intricate(line):
        if not take_marks(line, &views.scratch, &views.marks):
            return False
        hopeless[0] = views.marks.overdrawn == 0
    return True


cdef inline bint name_part(Judge* judge, const Group* group, float doubt, Answer* out) noexcept nogil:
    cdef bint hopeless = False
    if doubt == 1 and judge.catalog.tables[<int>OVERDRAWN_ONES].rows == 0:
        if not name_hastily(judge, group, out, &hopeless):
            return False
    if not hopeless:
        return gather(&judge.canvas, group, INT_MAX, &judge.ink) and search_ink(judge, False, judge.min_score, out)
    if out.hit.score < judge.min_score:
        out.hit.template = -1
    return True
