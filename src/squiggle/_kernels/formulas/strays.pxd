# Setting aside the specks that a palm or a slip of the pen leaves far from a formula, which would be read as dots.

from ..common.affine cimport Point
from ..common.box cimport diagonal_of, overlap_of
from ..common.sorting cimport Keyed
from ..text.constants cimport DOT_SIZE
from ..text.strokes cimport Stroke, height_of_writing
from .constants cimport FORMULA_STROKES, STRAY_ACROSS, STRAY_ALONG


cdef inline bint is_stray(const Stroke* strokes, int count, int number, double height) noexcept nogil:
    cdef bint has_company = False
    cdef Point overlap
    cdef int i
    if diagonal_of(strokes[number].box) > DOT_SIZE * height:
        return False
    for i in range(count):
        if diagonal_of(strokes[i].box) > DOT_SIZE * height:
            has_company, overlap = True, overlap_of(strokes[i].box, strokes[number].box)
            if -overlap.x < STRAY_ALONG * height and -overlap.y < STRAY_ACROSS * height:
                return False
    return has_company


cdef inline int without_strays(Stroke* strokes, int count, Keyed* keys) noexcept nogil:
    """Move the other strokes to the front, in their order, and return their count, which is 1 or more."""
    cdef bint[FORMULA_STROKES] strays
    cdef double height = height_of_writing(strokes, count, keys)
    cdef int kept = 0, i
    for i in range(count):
        strays[i] = is_stray(strokes, count, i, height)
    for i in range(count):
        if not strays[i]:
            strokes[kept], kept = strokes[i], kept + 1
    return kept
