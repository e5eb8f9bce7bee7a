# One round of the search, and the podium on which its finds compete.

from libc.math cimport INFINITY

from ...common.buffer cimport Buffer, release, reserve
from ...common.hits cimport Hit
from ...common.shortlist cimport Shortlist, offer, open_shortlist
from ...common.table cimport Table
from ..constants cimport FINALISTS, SHORTLIST

cdef enum:
    NOTED_PATHS = 5 * SHORTLIST + FINALISTS


cdef struct Round:
    const Table* tables
    bint any_joint  # whether a template may have several strokes
    bint predicting  # whether the ink may be unfinished
    int names, size
    bint by_name  # whether it shortlists names, and not templates


cdef struct Find:
    Hit hit
    int name


cdef struct Podium:
    Shortlist names  # its rows number the finds; it is opened once the winner is settled
    Buffer finds  # Find[count]
    int count, winner
    int judged  # this many of the first finds have had a second look, and are final
    double best, farthest  # a find beyond `farthest` is not kept, though it may be the best
    double least  # no find is taken to be nearer
    double margin  # what is within this many times the best distance is worth knowing
    int[NOTED_PATHS] noted_templates  # the plain path distances of the first few, which the clouds take into account
    float[NOTED_PATHS] noted_distances
    int noted


cdef inline void release_podium(Podium* podium) noexcept nogil:
    release(&podium.names.slots)
    release(&podium.finds)


cdef inline void open_podium(Podium* podium, double farthest, double margin) noexcept nogil:
    podium.best, podium.farthest, podium.margin = INFINITY, farthest * margin, margin
    podium.count = podium.winner = podium.judged = podium.noted = 0
    podium.least = 0


cdef inline Find* finds_of(const Podium* podium) noexcept nogil:
    return <Find*>podium.finds.data


cdef inline const Find* nearest_find(const Podium* podium, int template) noexcept nogil:
    """Or NULL. It lasts until the next is entered."""
    cdef const Find* finds = finds_of(podium)
    cdef const Find* nearest = NULL
    cdef int i
    for i in range(podium.count):
        if finds[i].hit.template == template and (nearest == NULL or finds[i].hit.distance < nearest.hit.distance):
            nearest = finds + i
    return nearest


cdef inline double to_beat(const Round* round, const Podium* podium) noexcept nogil:
    """To win, or among names to get a place."""
    return podium.names.cutoff if round.by_name else min(podium.best, podium.farthest)


cdef inline double worth_knowing(const Round* round, const Podium* podium) noexcept nogil:
    return podium.names.cutoff if round.by_name else min((podium.best + 1e-9) * podium.margin, podium.farthest)


cdef inline bint enter(Podium* podium, const Round* round, Hit hit, int name) noexcept nogil:
    """False means that memory ran out."""
    cdef int i
    hit.distance = max(hit.distance, podium.least)
    if not round.by_name and hit.distance < podium.best:
        podium.best, podium.winner = hit.distance, podium.count
    if not hit.distance <= (podium.names.cutoff if round.by_name else podium.farthest):
        return True
    for i in range(podium.judged):
        if finds_of(podium)[i].name == name:
            return True
    if not reserve(&podium.finds, (podium.count + 1) * sizeof(Find)):
        return False
    finds_of(podium)[podium.count] = Find(hit, name)
    if round.by_name:
        offer(&podium.names, hit.distance, podium.count, name)
    podium.count += 1
    return True


cdef inline bint start_over(Podium* podium, const Round* round, Hit hit, int name) noexcept nogil:
    """With this find alone, which no later one may pass. False means that memory ran out."""
    podium.best, podium.count, podium.least = INFINITY, 0, hit.distance
    return enter(podium, round, hit, name)


cdef inline bint place_names(Podium* podium, int wanted, int names, double farthest) noexcept nogil:
    """Give the finds so far their places. False means that memory ran out."""
    cdef int i
    if not open_shortlist(&podium.names, wanted, names):
        return False
    podium.names.cutoff = farthest
    for i in range(podium.count):
        if wanted > 1 or i == podium.winner:
            offer(&podium.names, finds_of(podium)[i].hit.distance, i, finds_of(podium)[i].name)
    return True


cdef inline void note_path(Podium* podium, int template, float distance) noexcept nogil:
    if podium.noted < NOTED_PATHS:
        podium.noted_templates[podium.noted], podium.noted_distances[podium.noted] = template, distance
        podium.noted += 1


cdef inline float noted_path(const Podium* podium, int template) noexcept nogil:
    """Or infinity."""
    cdef int i
    for i in range(podium.noted):
        if podium.noted_templates[i] == template:
            return podium.noted_distances[i]
    return INFINITY
