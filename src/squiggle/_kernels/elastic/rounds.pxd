# One round of the search, and the podium on which its finds compete.

from ..common.buffer cimport Buffer, release, reserve
from ..common.hits cimport Hit
from ..common.shortlist cimport Shortlist, offer
from ..common.table cimport Table
from .constants cimport ORDER_CAP, SHORTLIST

cdef enum:
    NOTED_PATHS = 5 * SHORTLIST


cdef struct Round:
    const Table* tables
    bint any_joint  # whether a template may have several strokes
    bint predicting  # whether the ink may be unfinished
    int names, size
    bint by_name  # whether it shortlists names, and not templates
    double least  # no distance is taken to be under this


cdef struct Podium:
    Shortlist names  # its rows number the finds
    Buffer finds  # Hit[count]
    int count
    double best
    int[NOTED_PATHS] noted_templates  # the plain path distances of the first few, which the clouds take into account
    float[NOTED_PATHS] noted_distances
    int noted


cdef inline void release_podium(Podium* podium) noexcept nogil:
    release(&podium.names.slots)
    release(&podium.finds)


cdef inline double to_beat(const Round* round, const Podium* podium) noexcept nogil:
    return podium.names.cutoff if round.by_name else min(podium.best, podium.names.cutoff)


cdef inline bint enter(Podium* podium, const Round* round, Hit hit, int name) noexcept nogil:
    """False means that memory ran out."""
    hit.distance = max(hit.distance, round.least)
    if not hit.distance <= podium.names.cutoff:
        return True
    if not reserve(&podium.finds, (podium.count + 1) * sizeof(Hit)):
        return False
    (<Hit*>podium.finds.data)[podium.count] = hit
    offer(&podium.names, hit.distance, podium.count, name)
    podium.count, podium.best = podium.count + 1, min(podium.best, hit.distance)
    return True


cdef inline void note_path(Podium* podium, int template, float distance) noexcept nogil:
    if podium.noted < NOTED_PATHS:
        podium.noted_templates[podium.noted], podium.noted_distances[podium.noted] = template, distance
        podium.noted += 1


cdef inline float noted_path(const Podium* podium, int template) noexcept nogil:
    cdef int i
    for i in range(podium.noted):
        if podium.noted_templates[i] == template:
            return min(podium.noted_distances[i], ORDER_CAP)
    return ORDER_CAP
