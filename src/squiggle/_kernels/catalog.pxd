# A set of templates in the form that its method searches, and the memory that one call works in.
# Every call is a `describe` and then a `search`. A function that returns False ran out of memory.

from .common.affine cimport Point, point, scaling
from .common.buffer cimport release
from .common.hits cimport Hit, Hits, add_hit, hits_of, open_hits
from .common.shortlist cimport Shortlist, candidates_of, close_shortlist, offer, open_shortlist
from .common.table cimport RowHead, Table, append_row, head_of
from .elastic.index.filing cimport file_elastic, open_elastic_tables
from .elastic.index.path_filing cimport Filing, file_prefixes
from .elastic.index.tables cimport ELASTIC_TABLES, LOOP_PREFIXES, OUTLINES, PREFIXES, THUMBNAILS
from .elastic.search.passes cimport Elastic, describe_elastic, release_elastic, search_elastic
from .elastic.views cimport open_views
from .ink.points cimport Ink, measure_path, points_of, size_of
from .ink.polyline cimport Polyline, path_length
from .ink.symmetries cimport Symmetries
from .ink.taps cimport LONGEST_TAP, is_tap
from .triangle.regularize cimport RegularPath, regularize
from .triangle.rows cimport add_triangle_rows, open_triangle_table
from .triangle.search cimport Analysis, analyse, release_analysis, search_triangles

cdef enum:
    TAPS = ELASTIC_TABLES
    TRIANGLES
    TABLE_COUNT


cdef struct Settings:
    bint elastic
    double pixel, min_score, min_size
    int milestones, triangles


cdef struct TapRow:
    RowHead head
    Point start


cdef struct Catalog:
    Settings settings
    Table[TABLE_COUNT] tables
    int templates, names
    bint any_joint  # whether a template of several strokes was ever added
    bint any_reversible  # or a loop that may be drawn either way round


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
    catalog.tables[<int>TAPS].record_size = sizeof(TapRow)
    open_triangle_table(&catalog.tables[<int>TRIANGLES], settings.milestones)
    open_elastic_tables(catalog.tables)


cdef inline bint describe_cleaned(const Ink* ink, int settled, double min_size, Work* work) noexcept nogil:
    """For the elastic method, on ink that is no tap as it came. A pen that only trembled is one all the same."""
    cdef const Polyline* line = &work.elastic.readings[0].line
    if not describe_elastic(&work.elastic, ink, settled):
        return False
    cdef bint trembled = work.elastic.readings[0].changed and path_length(line) <= LONGEST_TAP
    work.tap = trembled or line.size < min_size
    if work.tap:
        work.start = point(line.origin.x + line.x[0], line.origin.y + line.y[0])
    return True


cdef inline bint open_filing(
    Catalog* catalog, RowHead head, Ink* ink, Symmetries allowed, Work* work, Filing* f
) noexcept nogil:
    """Leave in `work.tap` whether the template is one. No `min_size` makes it so."""
    work.start, work.tap = points_of(ink)[0], is_tap(ink)
    if work.tap or not catalog.settings.elastic:
        return True
    f[0] = Filing(&catalog.tables[0], head, allowed, &work.elastic.views)
    open_views(f.views, &work.elastic.readings[0].line)
    return describe_cleaned(ink, 0, 0, work)


cdef inline bint add_rows(Catalog* catalog, int name, Ink* ink, Symmetries allowed, Work* work) noexcept nogil:
    """File the rows of the next template."""
    cdef RowHead head = RowHead(catalog.templates, name)
    cdef Filing filing
    cdef TapRow* row
    if not open_filing(catalog, head, ink, allowed, work, &filing):
        return False
    if work.tap:
        row = <TapRow*>append_row(&catalog.tables[<int>TAPS], NULL, 0)
        if row != NULL:
            row[0] = TapRow(head, work.start)
        return row != NULL
    catalog.any_joint |= ink.strokes > 1
    if catalog.settings.elastic:
        return file_elastic(&filing)
    catalog.any_reversible |= allowed.any_start and allowed.reverse
    measure_path(ink)
    return regularize(&work.path, ink) and add_triangle_rows(
        &catalog.tables[<int>TRIANGLES], head, ink, &work.path, allowed, &work.analysis.ntm
    )


cdef inline bint add_prefixes(Catalog* catalog, RowHead head, Ink* ink, Symmetries allowed, Work* work) noexcept nogil:
    cdef Filing filing
    return open_filing(catalog, head, ink, allowed, work, &filing) and (work.tap or file_prefixes(&filing))


cdef inline double search_effort(const Catalog* catalog, bint predicting, int wanted) noexcept nogil:
    """Roughly the nanoseconds that `search` will take."""
    cdef const Settings* settings = &catalog.settings
    cdef double rows = catalog.tables[<int>TRIANGLES].rows * (1 + catalog.any_reversible)
    cdef double milestones = settings.milestones
    cdef int table, scanned = 0
    wanted = min(wanted, catalog.names)
    if not settings.elastic:
        return milestones * (milestones * milestones / 4 + rows + min(rows, 4.0 * wanted) * settings.triangles * 2)
    for table in range(OUTLINES):
        scanned += catalog.tables[table].rows if predicting or not PREFIXES <= table <= LOOP_PREFIXES else 0
    return 2.5 * scanned + 500.0 * wanted


cdef inline double effort_of(const Catalog* catalog, const Ink* ink, bint predicting, int wanted) noexcept nogil:
    """Roughly the nanoseconds that `answer` will take."""
    cdef double steps = 0 if ink == NULL else ink.count + (0 if catalog.settings.elastic else ink.travel)
    cdef double pictures = 0
    if ink != NULL and ink.strokes > 1:
        pictures = 100.0 * ink.strokes + 15.0 * catalog.tables[<int>THUMBNAILS].rows
    return 5 * steps + pictures + search_effort(catalog, predicting, wanted)


cdef inline bint describe(const Settings* settings, const Ink* ink, Work* work) noexcept nogil:
    """Prepare for `search`, which does not look at the ink again."""
    work.start, work.tap = points_of(ink)[0], is_tap(ink)
    if work.tap:
        return True
    if settings.elastic:
        return describe_cleaned(ink, 0, settings.min_size, work)
    work.tap = settings.min_size > 0 and size_of(ink) < settings.min_size
    return work.tap or (
        regularize(&work.path, ink) and analyse(&work.analysis, &work.path, settings.milestones, settings.triangles, 0)
    )


cdef inline bint search_taps(const Table* taps, int names, int wanted, Work* work) noexcept nogil:
    cdef const TapRow* row
    cdef int i
    if not open_shortlist(&work.podium, wanted, names):
        return False
    for i in range(taps.rows):
        offer(&work.podium, 0, i, head_of(taps, i).name)
    close_shortlist(&work.podium)
    for i in range(work.podium.count):
        row = <const TapRow*>head_of(taps, candidates_of(&work.podium)[i].row)
        add_hit(&work.hits, Hit(row.head.template, 0, 1, 1, scaling(1, row.start, work.start)))
    return True


cdef inline bint search(const Catalog* catalog, bint predicting, int wanted, Work* work) noexcept nogil:
    """Leave in `work.hits` the best `wanted` names that reach `min_score`. With `predicting`, try prefixes too."""
    cdef bint done
    wanted = min(wanted, catalog.names)
    if not open_hits(&work.hits, wanted):
        return False
    if wanted == 0:
        return True
    if work.tap:
        done = search_taps(&catalog.tables[<int>TAPS], catalog.names, wanted, work)
    elif catalog.settings.elastic:
        done = search_elastic(
            &work.elastic, catalog.tables, catalog.any_joint, predicting, catalog.names, wanted,
            catalog.settings.min_score, &work.hits,
        )
    else:
        done = search_triangles(
            &catalog.tables[<int>TRIANGLES], catalog.any_reversible, catalog.names, wanted, &work.analysis,
            &work.podium, &work.hits,
        )
    while work.hits.count and hits_of(&work.hits)[work.hits.count - 1].score < catalog.settings.min_score:
        work.hits.count -= 1
    return done


cdef inline bint answer(const Catalog* catalog, const Ink* ink, bint predicting, int wanted, Work* work) noexcept nogil:
    """Both steps, or with no `ink` only the search."""
    return (ink == NULL or describe(&catalog.settings, ink, work)) and search(catalog, predicting, wanted, work)
