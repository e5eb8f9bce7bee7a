# A set of templates in the form that its method searches, and the memory that one call works in.
# A function that returns False ran out of memory.

from .affine cimport Affine, Point, point, scaling
from .buffer cimport release
from .hits cimport Hits, add_hit, hits_of, open_hits
from .ink cimport Ink, measure_path, points_of
from .path cimport RegularPath, is_tap, path_is_tap, regularize
from .pose cimport Symmetries
from .shortlist cimport Shortlist, candidates_of, close_shortlist, offer, open_shortlist
from .table cimport RowHead, Table, append_row, head_of
from .triangle cimport Analysis, add_triangle_rows, analyse, open_triangle_table, release_analysis, search_triangles

cdef enum:
    TAPS
    TRIANGLES
    TABLE_COUNT


cdef struct Settings:
    double pixel, min_score
    int milestones, triangles


cdef struct Library:
    Settings settings
    Table[TABLE_COUNT] tables
    int templates, names


cdef struct Work:
    bint tap
    Point start
    RegularPath path
    Analysis analysis
    Shortlist podium
    Hits hits


cdef inline void release_work(Work* work) noexcept nogil:
    release(&work.path.points)
    release_analysis(&work.analysis)
    release(&work.podium.slots)
    release(&work.hits.items)


cdef inline void open_library(Library* library, const Settings* settings) noexcept nogil:
    library.settings = settings[0]
    library.tables[TAPS].record_size = sizeof(RowHead)
    open_triangle_table(&library.tables[TRIANGLES], settings.milestones)


cdef inline bint add_rows(Library* library, int name, Ink* ink, Symmetries allowed, Work* work) noexcept nogil:
    """File the rows of the next template."""
    cdef RowHead* head
    if is_tap(ink):
        head = append_row(&library.tables[TAPS], NULL, 0)
        if head != NULL:
            head.template, head.name = library.templates, name
            head.from_template = scaling(1, points_of(ink)[0], point(0, 0))
        return head != NULL
    measure_path(ink)
    return regularize(&work.path, ink) and add_triangle_rows(
        &library.tables[TRIANGLES], library.templates, name, ink, &work.path, allowed, &work.analysis
    )


cdef inline double effort_of(const Library* library, const Ink* ink, int wanted) noexcept nogil:
    """Roughly the nanoseconds that `describe` and `search` will take."""
    cdef const Settings* settings = &library.settings
    cdef double milestones = settings.milestones, rows = library.tables[TRIANGLES].rows
    return (
        5.0 * (ink.count + ink.travel) + milestones * milestones * milestones / 4
        + rows * milestones + min(rows, 4.0 * wanted) * settings.triangles * milestones * 2
    )


cdef inline bint describe(const Settings* settings, Ink* ink, Work* work) noexcept nogil:
    """Take from the ink all that `search` needs."""
    work.start = points_of(ink)[0]
    if not regularize(&work.path, ink):
        return False
    work.tap = path_is_tap(&work.path)
    return work.tap or analyse(&work.analysis, &work.path, settings.milestones, settings.triangles, False)


cdef inline bint search_taps(const Table* taps, int names, int wanted, Work* work) noexcept nogil:
    cdef int i
    if not open_shortlist(&work.podium, wanted, names):
        return False
    for i in range(taps.rows):
        offer(&work.podium, 0, i, head_of(taps, i).name)
    close_shortlist(&work.podium)
    cdef Affine shift = scaling(1, point(0, 0), work.start)
    for i in range(work.podium.count):
        add_hit(&work.hits, head_of(taps, candidates_of(&work.podium)[i].row), shift, 0, 1)
    return True


cdef inline bint search(const Library* library, int wanted, Work* work) noexcept nogil:
    """Leave in `work.hits` the best `wanted` names that reach `min_score`."""
    cdef bint done
    wanted = min(wanted, library.names)
    if not open_hits(&work.hits, wanted):
        return False
    if wanted == 0:
        return True
    if work.tap:
        done = search_taps(&library.tables[TAPS], library.names, wanted, work)
    else:
        done = search_triangles(
            &library.tables[TRIANGLES], library.names, wanted, &work.analysis, &work.podium, &work.hits
        )
    while work.hits.count and hits_of(&work.hits)[work.hits.count - 1].score < library.settings.min_score:
        work.hits.count -= 1
    return done
