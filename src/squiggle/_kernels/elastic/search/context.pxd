# What the steps of a pass share: the templates, one reading of the input, and what has been found for it so far.

from ..constants cimport FINALISTS, SHORTLIST
from ..index.tables cimport Index
from ..views cimport Views
from .candidates cimport Candidates

cdef enum:
    NOTED_PATHS = 5 * SHORTLIST + FINALISTS  # further paths are not noted, and count as infinitely far


cdef struct NotedPath:  # A shortlisted path of a whole template. Its distance scales that of the template's cloud.
    int reading, pose
    bint fitted
    float distance  # only if it is fitted


cdef struct NotedPaths:
    NotedPath[NOTED_PATHS] paths
    int count


cdef struct Pass:
    const Index* index
    Views* views
    Candidates* candidates
    NotedPaths* noted
    bint keeps_losers  # whether there is a use for a candidate that cannot win


cdef inline void note_path(NotedPaths* noted, NotedPath path) noexcept nogil:
    if noted.count < NOTED_PATHS:
        noted.paths[noted.count] = path
        noted.count += 1


cdef inline NotedPath* noted_path(NotedPaths* noted, int reading) noexcept nogil:
    """Return the first note of the reading's path, or NULL if there is none."""
    cdef int i
    for i in range(noted.count):
        if noted.paths[i].reading == reading:
            return &noted.paths[i]
    return NULL
