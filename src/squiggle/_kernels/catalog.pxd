# A set of templates in the form that its method searches, and the memory that one call works in.
# Every call is a `describe` and then a search. Start at `recognize`, at the end.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from .common.affine cimport Point, point, scaling
from .common.buffer cimport Buffer, release
from .common.hits cimport Hit, Hits, add_hit, hits_of, open_hits
from .common.shortlist cimport Shortlist, close_shortlist, offer, open_shortlist, slots_of
from .common.table cimport RowHead, Table, append_head, append_row, copy_rows, drop_rows_from, head_of, release_table
from .elastic.api cimport (
    BOTH_STAGES, FIRST_STAGE, Depth, Index, Options, Query, cleaned_glyph, copy_index, describe_glyph,
    drop_templates_from, file_template, file_template_prefixes, has_clear_winner, open_index, recognize_glyph,
    release_index, release_query, search_effort, search_index,
)
from .ink.cleaning cimport Cleaned
from .ink.points cimport Ink, measure_path, points_of, size_of
from .ink.polyline cimport Polyline, path_length, release_polyline
from .ink.symmetries cimport Symmetries
from .ink.taps cimport LONGEST_TAP, is_tap
from .triangle.regularize cimport RegularPath, regularize
from .triangle.rows cimport add_triangle_rows, open_triangle_table
from .triangle.search cimport Analysis, analyse, release_analysis, search_triangles

cdef enum:
    TAPS
    TRIANGLES
    REVERSIBLE_ONES  # RowHead: the triangle method's loops that may be drawn either way round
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
    Index index  # the elastic method's
    Table[TABLE_COUNT] tables
    int templates, names


cdef struct Work:
    bint tap
    Point start
    RegularPath path
    Analysis analysis
    Query query
    Cleaned spare  # for ink that is not the query's: a pen's digest, or a spotter's window
    Buffer scratch
    Shortlist ranking
    Hits hits
    bint deferred  # after `recognize`: whether the winner is in `query`, not yet fitted, and not in `hits`


cdef inline void release_work(Work* work) noexcept nogil:
    release(&work.path.points)
    release_analysis(&work.analysis)
    release_query(&work.query)
    release_polyline(&work.spare.line)
    release(&work.scratch)
    release(&work.ranking.slots)
    release(&work.hits.items)


cdef inline void open_catalog(Catalog* catalog, const Settings* settings) noexcept nogil:
    catalog.settings = settings[0]
    catalog.tables[<int>TAPS].record_size = sizeof(TapRow)
    open_triangle_table(&catalog.tables[<int>TRIANGLES], settings.milestones)
    catalog.tables[<int>REVERSIBLE_ONES].record_size = sizeof(RowHead)
    open_index(&catalog.index)


cdef inline void release_catalog(Catalog* catalog) noexcept nogil:
    cdef int table
    release_index(&catalog.index)
    for table in range(TABLE_COUNT):
        release_table(&catalog.tables[table])


cdef inline bint copy_catalog(
    Catalog* copy, const Catalog* catalog, const int* new_template, const int* new_name
) noexcept nogil:
    """Copy the rows of the templates whose new number is 0 or more. Both maps are by the old number."""
    cdef int table
    for table in range(TABLE_COUNT):
        if not copy_rows(&copy.tables[table], &catalog.tables[table], new_template, new_name, 1):
            return False
    return copy_index(&copy.index, &catalog.index, new_template, new_name)


cdef inline void drop_unfinished(Catalog* catalog) noexcept nogil:
    """Drop the rows of a template that has not been counted, because memory ran out."""
    cdef int table
    drop_templates_from(&catalog.index, catalog.templates)
    for table in range(TABLE_COUNT):
        drop_rows_from(&catalog.tables[table], catalog.templates)


cdef inline bint describe_cleaned(const Ink* ink, int settled, double min_size, Work* work) noexcept nogil:
    """Describe ink that is no tap as it came, for the elastic method. A pen that only trembled is one all the same."""
    cdef const Cleaned* cleaned = cleaned_glyph(&work.query)
    cdef const Polyline* line = &cleaned.line
    if not describe_glyph(&work.query, ink, settled):
        return False
    work.tap = (cleaned.changed and path_length(line) <= LONGEST_TAP) or line.size < min_size
    if work.tap:
        work.start = point(line.origin.x + line.x[0], line.origin.y + line.y[0])
    return True


cdef inline bint describe_template(const Catalog* catalog, const Ink* ink, Work* work) noexcept nogil:
    """Leave in `work.tap` whether the template is one. No `min_size` makes it so."""
    work.start, work.tap = points_of(ink)[0], is_tap(ink)
    return work.tap or not catalog.settings.elastic or describe_cleaned(ink, 0, 0, work)


cdef inline bint add_rows(Catalog* catalog, int name, Ink* ink, Symmetries allowed, Work* work) noexcept nogil:
    """File the rows of the next template."""
    cdef RowHead head = RowHead(catalog.templates, name)
    cdef TapRow* row
    if not describe_template(catalog, ink, work):
        return False
    if work.tap:
        row = <TapRow*>append_row(&catalog.tables[<int>TAPS], NULL, 0)
        if row != NULL:
            row[0] = TapRow(head, work.start)
        return row != NULL
    if catalog.settings.elastic:
        return file_template(&catalog.index, &work.query, head, allowed)
    if allowed.any_start and allowed.reverse and append_head(&catalog.tables[<int>REVERSIBLE_ONES], head) == NULL:
        return False
    measure_path(ink)
    return regularize(&work.path, ink) and add_triangle_rows(
        &catalog.tables[<int>TRIANGLES], head, ink, &work.path, allowed, &work.analysis.ntm
    )


cdef inline bint add_prefixes(Catalog* catalog, RowHead head, Ink* ink, Symmetries allowed, Work* work) noexcept nogil:
    """File a template's beginnings. Where memory runs out, nothing has changed."""
    if not describe_template(catalog, ink, work):
        return False
    return work.tap or file_template_prefixes(&catalog.index, &work.query, head, allowed)


cdef inline bint any_reversible(const Catalog* catalog) noexcept nogil:
    return catalog.tables[<int>REVERSIBLE_ONES].rows > 0


cdef inline double effort_of(const Catalog* catalog, const Ink* ink, bint predicting, int wanted) noexcept nogil:
    """Return roughly the nanoseconds that `answer` will take."""
    cdef const Settings* settings = &catalog.settings
    cdef double reading = 0 if ink == NULL else 5 * (ink.count + (0 if settings.elastic else ink.travel))
    wanted = min(wanted, catalog.names)
    if settings.elastic:
        return reading + search_effort(&catalog.index, 1 if ink == NULL else ink.strokes, predicting, wanted)
    cdef double rows = catalog.tables[<int>TRIANGLES].rows * (1 + any_reversible(catalog))
    cdef double milestones = settings.milestones, projections = min(rows, 4.0 * wanted) * settings.triangles
    return reading + milestones * (milestones * milestones / 4 + rows + 2 * projections)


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
    if not open_shortlist(&work.ranking, wanted, names):
        return False
    for i in range(taps.rows):
        offer(&work.ranking, 0, i, head_of(taps, i).name)
    close_shortlist(&work.ranking)
    for i in range(work.ranking.count):
        row = <const TapRow*>head_of(taps, slots_of(&work.ranking)[i].row)
        add_hit(&work.hits, Hit(row.head.template, 0, 1, 1, scaling(1, row.start, work.start)))
    return True


cdef inline bint search(const Catalog* catalog, const Options* options, Work* work) noexcept nogil:
    """Leave the best names in `work.hits`, whatever their scores. Only the elastic method heeds all of the options."""
    if not open_hits(&work.hits, options.wanted):
        return False
    if options.wanted == 0 or catalog.names == 0:
        return True
    if work.tap:
        return search_taps(&catalog.tables[<int>TAPS], catalog.names, options.wanted, work)
    if catalog.settings.elastic:
        return search_index(&catalog.index, &work.query, options, &work.hits)
    return search_triangles(
        &catalog.tables[<int>TRIANGLES], any_reversible(catalog), catalog.names, options.wanted, &work.analysis,
        &work.ranking, &work.hits,
    )


cdef inline bint answer(const Catalog* catalog, const Ink* ink, bint predicting, int wanted, Work* work) noexcept nogil:
    """Take both steps, or with no `ink` only the search. `min_score` comes in last, so that it can only drop hits."""
    cdef Depth depth = FIRST_STAGE if predicting else BOTH_STAGES
    cdef Options options = Options(depth, predicting, min(wanted, catalog.names), INFINITY)
    if not ((ink == NULL or describe(&catalog.settings, ink, work)) and search(catalog, &options, work)):
        return False
    while work.hits.count and hits_of(&work.hits)[work.hits.count - 1].score < catalog.settings.min_score:
        work.hits.count -= 1
    return True


cdef inline bint recognize(const Catalog* catalog, const Ink* ink, Work* work) noexcept nogil:
    """Give `answer`'s winner, but defer its fit if that can wait. A `min_score` needs the score at once."""
    work.deferred = False
    if not describe(&catalog.settings, ink, work):
        return False
    if work.tap or not catalog.settings.elastic or catalog.settings.min_score > 0:
        return answer(catalog, NULL, False, 1, work)
    if not (open_hits(&work.hits, 1) and recognize_glyph(&catalog.index, &work.query, &work.hits)):
        return False
    work.deferred = has_clear_winner(&work.query)
    return True
