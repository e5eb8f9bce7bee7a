# What the steps of a pass share: the templates, the input, and what has been found so far.

from libc.math cimport INFINITY

from ..constants cimport FINALISTS, SHORTLIST
from ..index.tables cimport Index
from ..views cimport Views
from .candidates cimport Candidates

cdef enum:
    NOTED_PATHS = 5 * SHORTLIST + FINALISTS  # any more are not kept, and count as far


cdef struct NotedPaths:  # The distances of whole paths in the plain view, which a cloud's distance takes into account.
    int[NOTED_PATHS] templates
    float[NOTED_PATHS] distances
    int count


cdef struct Pass:
    const Index* index
    Views* views
    Candidates* candidates  # while they are ranking, a shortlist has one row for each name, and not for each template
    NotedPaths* noted
    bint prefixes
    bint wholes  # False once a second look has settled the whole glyphs, and only prefixes are left
    bint winner_only  # whether no other place will be filled
    int size  # of a shortlist


cdef inline void note_path(NotedPaths* noted, int template, float distance) noexcept nogil:
    if noted.count < NOTED_PATHS:
        noted.templates[noted.count], noted.distances[noted.count] = template, distance
        noted.count += 1


cdef inline float noted_path(const NotedPaths* noted, int template) noexcept nogil:
    """Return the distance of the template's path, or infinity if it has not been compared."""
    cdef int i
    for i in range(noted.count):
        if noted.templates[i] == template:
            return noted.distances[i]
    return INFINITY
