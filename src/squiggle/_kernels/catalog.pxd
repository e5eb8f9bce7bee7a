# A set of templates in the form that its method searches, and the memory that one call works in.
# A function that returns False ran out of memory.

from .common.affine cimport Affine, Point, point, scaling
from .common.buffer cimport release
from .elastic.cloud_scan cimport open_cloud_table
from .elastic.search cimport Elastic, describe_elastic, release_elastic, search_elastic
from .elastic.filing cimport add_cloud_rows, add_path_rows
from .common.hits cimport Hits, add_hit, hits_of, open_hits
from .ink.points cimport Ink, measure_path, points_of
from .triangle.regularize cimport RegularPath, is_tap, regularize
from .elastic.path_scan cimport open_path_table
from .ink.poses cimport Symmetries
from .common.shortlist cimport Shortlist, candidates_of, close_shortlist, offer, open_shortlist
from .common.table cimport RowHead, Table, append_row, head_of
from .triangle.search cimport Analysis, add_triangle_rows, analyse, open_triangle_table, release_analysis, search_triangles

cdef enum:
    TAPS
    TRIANGLES
    PATHS
    PREFIXES  # filled when a pen first needs them
    CLOUDS
    TABLE_COUNT


cdef struct Settings:
    bint elastic
    double pixel, min_score, min_size
    int milestones, triangles


cdef struct Catalog:
    Settings settings
    Table[TABLE_COUNT] tables
    int templates, names
    bint any_joint  # whether a template of several strokes was ever added


cdef struct Work:
    bint tap
    Point start
    RegularPath path
    Analysis analysis
    Elastic elastic
    Shortlist podium
    Hits hits


cdef inline void release_work(Work* work) noexcept nogil:
    release(&work.path.points)
    release_analysis(&work.analysis)
    release_elastic(&work.elastic)
    release(&work.podium.slots)
    release(&work.hits.items)


cdef inline void open_catalog(Catalog* catalog, const Settings* settings) noexcept nogil:
    catalog.settings = settings[0]
    catalog.tables[TAPS].record_size = sizeof(RowHead)
    open_triangle_table(&catalog.tables[TRIANGLES], settings.milestones)
    open_path_table(&catalog.tables[PATHS])
    open_path_table(&catalog.tables[PREFIXES])
    open_cloud_table(&catalog.tables[CLOUDS])


cdef inline RowHead head_for(int template, int name, const Ink* ink) noexcept nogil:
    return RowHead(template, name, scaling(1, points_of(ink)[0], point(0, 0)))


cdef inline bint add_rows(Catalog* catalog, int name, Ink* ink, Symmetries allowed, Work* work) noexcept nogil:
    """File the rows of the next template."""
    cdef RowHead head = head_for(catalog.templates, name, ink)
    cdef RowHead* row
    if is_tap(ink):
        row = append_row(&catalog.tables[TAPS], NULL, 0)
        if row != NULL:
            row[0] = head
        return row != NULL
    measure_path(ink)
    catalog.any_joint |= ink.strokes > 1
    if catalog.settings.elastic:
        return add_path_rows(&catalog.tables[PATHS], head, ink, &allowed, False) and add_cloud_rows(
            &catalog.tables[CLOUDS], head, ink, &allowed, &work.elastic.scratch
        )
    return regularize(&work.path, ink) and add_triangle_rows(
        &catalog.tables[TRIANGLES], catalog.templates, name, ink, &work.path, allowed, &work.analysis
    )


cdef inline bint add_prefixes(Catalog* catalog, int template, int name, Ink* ink, Symmetries allowed) noexcept nogil:
    if is_tap(ink):
        return True
    measure_path(ink)
    return add_path_rows(&catalog.tables[PREFIXES], head_for(template, name, ink), ink, &allowed, True)


cdef inline double search_effort(const Catalog* catalog, int paths, int wanted) noexcept nogil:
    """Roughly the nanoseconds that `search` will take."""
    cdef const Settings* settings = &catalog.settings
    cdef const Table* tables = &catalog.tables[0]
    cdef double rows = tables[TRIANGLES].rows, milestones = settings.milestones
    wanted = min(wanted, catalog.names)
    if settings.elastic:
        return 3.0 * tables[paths].rows + tables[CLOUDS].rows + 500.0 * wanted
    return milestones * (milestones * milestones / 4 + rows + min(rows, 4.0 * wanted) * settings.triangles * 2)


cdef inline double effort_of(const Catalog* catalog, const Ink* ink, int wanted) noexcept nogil:
    """Roughly the nanoseconds that `describe` and `search` will take."""
    cdef double steps = ink.count + (0 if catalog.settings.elastic else ink.travel)
    return 5 * steps + search_effort(catalog, PATHS, wanted)


cdef inline bint describe(const Settings* settings, Ink* ink, Work* work) noexcept nogil:
    """Prepare for `search`. The ink must last until that is done."""
    work.start, work.tap = points_of(ink)[0], is_tap(ink)
    if work.tap:
        return True
    if settings.elastic:
        measure_path(ink)
        describe_elastic(&work.elastic, ink)
        return True
    return regularize(&work.path, ink) and analyse(
        &work.analysis, &work.path, settings.milestones, settings.triangles, 0
    )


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


cdef inline bint search(const Catalog* catalog, int paths, int wanted, Work* work) noexcept nogil:
    """Leave in `work.hits` the best `wanted` names that reach `min_score`. `paths` is PATHS or PREFIXES."""
    cdef bint done
    wanted = min(wanted, catalog.names)
    if not open_hits(&work.hits, wanted):
        return False
    if wanted == 0:
        return True
    if work.tap:
        done = search_taps(&catalog.tables[TAPS], catalog.names, wanted, work)
    elif catalog.settings.elastic:
        done = search_elastic(
            &work.elastic, &catalog.tables[paths], &catalog.tables[CLOUDS], catalog.any_joint, paths == PREFIXES,
            catalog.names, wanted, &work.podium, &work.hits,
        )
    else:
        done = search_triangles(
            &catalog.tables[TRIANGLES], catalog.names, wanted, &work.analysis, &work.podium, &work.hits
        )
    while work.hits.count and hits_of(&work.hits)[work.hits.count - 1].score < catalog.settings.min_score:
        work.hits.count -= 1
    return done
