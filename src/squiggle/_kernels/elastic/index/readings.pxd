# Which readings of a template are filed. A jump in a stroke (a "leap") may be a glitch, so both interpretations are
# kept. The one that the user saw and taught has no penalty, and any other has one.
# A function that returns False ran out of memory.

from ...common.affine cimport Affine
from ...common.table cimport RowHead
from ...ink.arrows cimport Shaft, find_shaft, is_unusual, make_usual
from ...ink.cleaning cimport Cleaned, has_other_reading, other_reading
from ...ink.glitches cimport KEEP_ALL
from ...ink.polyline cimport Polyline
from ...ink.symmetries cimport Symmetries
from ...ink.taps cimport LONGEST_TAP
from ..views cimport Views, open_views
from .filing cimport file_whole
from .path_filing cimport Filing, file_prefixes
from .tables cimport FULLEST, READINGS, USUAL_ARROW, WITHOUT_LEAPS, Index


cdef inline int list_readings(const Cleaned* likeliest, const Cleaned* other, const Polyline** lines) noexcept nogil:
    """Put the FULLEST reading in `lines`, and then any WITHOUT_LEAPS, and return how many there are.

    FULLEST always keeps its leaps, since one in typed coordinates is deliberate.
    """
    cdef bint dropped = has_other_reading(likeliest) and other_reading(likeliest) == KEEP_ALL
    lines[<int>FULLEST] = &other.line if dropped else &likeliest.line
    lines[<int>WITHOUT_LEAPS] = &likeliest.line if dropped else &other.line
    return 1 + (likeliest.doubtful.oblique and lines[<int>WITHOUT_LEAPS].size > LONGEST_TAP)


cdef inline Filing open_filing(Index* index, Views* views, RowHead head, Symmetries allowed) noexcept nogil:
    head.template *= READINGS
    return Filing(&index.tables[0], head, allowed, views, Affine(1, 0, 0, 0, 1, 0), False)


cdef inline void take_reading(Filing* f, int reading, const Polyline* line) noexcept nogil:
    f.head.template += reading - f.head.template % READINGS
    open_views(f.views, line)


cdef inline bint file_readings(
    Index* index, Views* views, const Cleaned* likeliest, const Cleaned* other, Polyline* spare, RowHead head,
    Symmetries allowed,
) noexcept nogil:
    """File every reading of a template.

    An arrow with `stretch` gets a reading whose shaft has the usual length. A one-stroke arrow then needs no stretched
    view, which would slow every search.
    """
    cdef Filing f = open_filing(index, views, head, allowed)
    cdef const Polyline* lines[READINGS]
    cdef int count = list_readings(likeliest, other, lines), reading
    cdef Shaft shaft = find_shaft(lines[<int>FULLEST]) if allowed.stretch else Shaft(0, 0, 0)
    f.arrow = shaft.barbs > 0
    f.allowed.stretch = allowed.stretch and not (f.arrow and lines[<int>FULLEST].strokes == 1)
    for reading in range(count):
        take_reading(&f, reading, lines[reading])
        if not file_whole(&f):
            return False
    if not is_unusual(shaft):
        return True
    take_reading(&f, USUAL_ARROW, spare)
    return make_usual(lines[<int>FULLEST], shaft, spare, &f.to_reading) and file_whole(&f)


cdef inline bint file_readings_prefixes(
    Index* index, Views* views, const Cleaned* likeliest, const Cleaned* other, RowHead head, Symmetries allowed
) noexcept nogil:
    cdef Filing f = open_filing(index, views, head, allowed)
    cdef const Polyline* lines[READINGS]
    cdef int reading
    for reading in range(list_readings(likeliest, other, lines)):
        take_reading(&f, reading, lines[reading])
        if not file_prefixes(&f):
            return False
    return True
