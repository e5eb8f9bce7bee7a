# What the steps of a pass share: the templates, the input, and what has been found so far.

from ..constants cimport FINALISTS, SHORTLIST
from ..index.tables cimport Index
from ..views cimport Views
from .candidates cimport Candidates

cdef enum:
    NOTED_PATHS = 5 * SHORTLIST + FINALISTS  # further paths are not recorded, and count as infinitely far


cdef struct NotedPath:  # A whole template's path distance, recorded because it scales its cloud's distance.
    int template
    float distance  # 0 until the path is fitted, so that it rules out no cloud
    bint fitted
    int pose


cdef struct NotedPaths:
    NotedPath[NOTED_PATHS] paths
    int count


cdef struct Pass:
    const Index* index
    Views* views
    Candidates* candidates  # while they are ranking, a shortlist has one row for each name, and not for each template
    NotedPaths* noted
    bint prefixes
    bint wholes  # False once rescoring has settled the whole glyphs, and only prefixes are left to search
    bint winner_only  # whether the caller wants only the best match
    int size  # the length of a shortlist


cdef inline void note_path(NotedPaths* noted, NotedPath path) noexcept nogil:
    if noted.count < NOTED_PATHS:
        noted.paths[noted.count] = path
        noted.count += 1


cdef inline NotedPath* noted_path(NotedPaths* noted, int template) noexcept nogil:
    """Return the first note of the template's path, or NULL if there is none."""
    cdef int i
    for i in range(noted.count):
        if noted.paths[i].template == template:
            return &noted.paths[i]
    return NULL
