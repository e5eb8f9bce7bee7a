# The elastic method, as the other folders see it. They import nothing else from here: tests/test_layers.py checks that.
#
# An Index holds templates, and a Query holds one glyph and the memory to work on it. Both are opaque, and zeroed
# memory is an empty one. `describe_glyph` comes first; the glyph can then be filed in an index, or searched for in
# any. Many threads may search one index, each with its own query. options.pxd explains Options.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ..common.buffer cimport release, reserve, reserve_zeroed
from ..common.hits cimport Hit, Hits, ratio_at
from ..common.table cimport RowHead, copy_rows, drop_rows_from, head_of, release_table
from ..ink.cleaning cimport Cleaned, clean, clean_within, has_other_reading, other_reading
from ..ink.constants cimport NOISE_LIMIT
from ..ink.glitches cimport AS_LIKELIEST
from ..ink.points cimport Ink
from ..ink.polyline cimport Polyline, release_polyline
from ..ink.symmetries cimport Symmetries
from .constants cimport ANSWER_EFFORT, HALF_SCORE, ROW_EFFORT, STROKE_EFFORT, THUMBNAIL_EFFORT
from .index.readings cimport file_readings, file_readings_prefixes
from .index.tables cimport (
    FULLEST, LOOP_PREFIXES, MANY_STROKED_ONES, OUTLINES, PEN_OUTLINES, PLAIN_PATHS, PREFIXES, READINGS, TABLES,
    THUMBNAILS, Index, number_strokes_rows, open_tables, rows_in,
)
from .inspection cimport Inspection, inspect_views
from .options cimport BOTH_STAGES, FIRST_STAGE, PATHS_ONLY, Depth, Options
from .pairing.marking cimport Mark, Marking, mark_samples
from .pairing.relations cimport PairedStrokes, mark_relations
from .pairing.samples cimport MOST_PAIRED, take_samples
from .search.candidates cimport Candidate
from .search.clouds cimport release_cloud_scans
from .search.deferred cimport Deferred, defer_winner, finish_deferred
from .search.guessing cimport guess_winner, rank_guesses, search_prefixes
from .search.other_readings cimport match_readings, open_without_rescoring
from .search.pairings cimport PairingMemory, memory_of, release_pairings
from .search.path_scans cimport NO_ROW, PathScans, cheapest_scan, release_path_scans, scan_forwards, scan_with_prefixes
from .search.pictures cimport release_pictures
from .search.query cimport Query, begin_pass, begin_search
from .search.ranking cimport give_ranks, rank_paths, rank_wholes
from .search.rescoring cimport may_rescue, rescore_one
from .search.totals cimport score_of
from .search.winner cimport fit_winner, match_quickly, recognize, search_paths
from .views cimport open_views, release_views


cdef inline bint describe_glyph(Query* query, const Ink* ink, int settled) noexcept nogil:
    """Clean the ink, whose first `settled` points have been cleaned before. No later step looks at `ink` again."""
    if not clean(ink, settled, AS_LIKELIEST, &query.likeliest, &query.scratch):
        return False
    if not has_other_reading(&query.likeliest):
        return True
    return clean(ink, settled, other_reading(&query.likeliest), &query.other, &query.scratch)


cdef inline const Cleaned* cleaned_glyph(const Query* query) noexcept nogil:
    """Return the likeliest reading of the glyph that was described."""
    return &query.likeliest


cdef inline bint recognize_glyph(const Index* index, Query* query, Hits* hits) noexcept nogil:
    """Add the nearest template to `hits`, which has room for it, unless `has_clear_winner` is then true."""
    query.clear = NO_ROW
    return rows_in(index, PLAIN_PATHS) == 0 or recognize(index, query, hits)


cdef inline bint has_clear_winner(const Query* query) noexcept nogil:
    """Say whether `recognize_glyph` left its winner for `defer_winner` to copy while the index is unchanged."""
    return query.clear != NO_ROW


cdef inline bint search_index(const Index* index, Query* query, const Options* options, Hits* hits) noexcept nogil:
    """Add the nearest template of each of the nearest names to `hits`, which has room for them, best first."""
    cdef bint done
    if rows_in(index, PLAIN_PATHS) == 0:
        return True
    begin_search(query, index, options.wanted, options.farthest)
    if options.depth == PATHS_ONLY:
        open_without_rescoring(query)
        if options.prefixes:
            done = search_prefixes(&query.forwards, &query.current)
        else:
            done = search_paths(&query.forwards, &query.current)
        return done and give_ranks(query, options.wanted, rank_paths, hits)
    if options.prefixes:
        return guess_winner(query) and give_ranks(query, options.wanted, rank_guesses, hits)
    done = match_readings(query, match_quickly) if options.depth == FIRST_STAGE else fit_winner(query)
    return done and give_ranks(query, options.wanted, rank_wholes, hits)


cdef inline bint scan_index(
    const Index* index, Query* query, const Polyline* line, bint prefixes, double* cost
) noexcept nogil:
    """Find the least cost of any path for a measured line, or infinity. It is a quick, rough guide to the distance."""
    cdef PathScans* scans = &query.forwards
    cost[0] = INFINITY
    if rows_in(index, PLAIN_PATHS) == 0:
        return True
    begin_search(query, index, 1, INFINITY)
    begin_pass(query, line)
    if not (scan_with_prefixes(scans, &query.current) if prefixes else scan_forwards(scans, &query.current)):
        return False
    cost[0] = cheapest_scan(scans).cheapest
    return True


cdef inline bint picture_factor(
    const Index* index, Query* query, const Hit* hit, float trust, double* factor
) noexcept nogil:
    """Find the factor by which rescoring would change a hit's distance. `trust`, from 0 to 1, scales the effect."""
    cdef Candidate found = Candidate(hit.template * READINGS + FULLEST, 0, hit.distance, hit.progress, hit.map)
    open_views(&query.views, &query.likeliest.line)
    return rescore_one(&query.pictures, index, &query.views, &found, trust, factor)


cdef inline bint rescoring_may_help(const Index* index, Query* query, bint* possible) noexcept nogil:
    """Find whether rescoring could give the glyph a good score where the first stage gives it a very poor one."""
    open_views(&query.views, &query.likeliest.line)
    return may_rescue(index, &query.views, possible)


cdef inline bint mark_strokes(Query* query, const Ink* glyph, const Ink* template, Marking* marking) noexcept nogil:
    """Pair each stroke of the glyph with one of the template's. Neither has over MOST_PAIRED. It needs no index."""
    if not (
        reserve_zeroed(&query.pairings.memory, sizeof(PairingMemory))
        and clean_within(glyph, 0, AS_LIKELIEST, NOISE_LIMIT, &query.likeliest, &query.scratch)
        and clean_within(template, 0, AS_LIKELIEST, NOISE_LIMIT, &query.other, &query.scratch)
        and reserve(&query.scratch, sizeof(PairedStrokes))
    ):
        return False
    cdef PairingMemory* memory = memory_of(&query.pairings)
    take_samples(&query.likeliest.line, &memory.drawn)
    take_samples(&query.other.line, &memory.pairer.h.samples)
    mark_samples(&memory.pairer, &memory.drawn, marking)
    mark_relations(&query.likeliest.line, &query.other.line, marking.marks, <PairedStrokes*>query.scratch.data)
    return True


cdef inline bint inspect_glyph(Query* query, Inspection* inspection) noexcept nogil:
    """Copy out the views of the glyph that was described, for the tests."""
    open_views(&query.views, &query.likeliest.line)
    return inspect_views(&query.views, inspection)


cdef inline double distance_at(double score) noexcept nogil:
    return HALF_SCORE * ratio_at(score)


cdef inline double search_effort(const Index* index, int strokes, bint prefixes, int wanted) noexcept nogil:
    """Return roughly the nanoseconds that a search takes."""
    cdef int table, scanned = rows_in(index, MANY_STROKED_ONES) if prefixes else 0
    for table in range(OUTLINES):
        scanned += rows_in(index, table) if prefixes or not PREFIXES <= table <= LOOP_PREFIXES else 0
    cdef double several = STROKE_EFFORT * strokes + THUMBNAIL_EFFORT * rows_in(index, THUMBNAILS) if strokes > 1 else 0
    return ROW_EFFORT * scanned + ANSWER_EFFORT * wanted + several


cdef inline void open_index(Index* index) noexcept nogil:
    """Prepare an empty index for its first template."""
    open_tables(index)


cdef inline bint file_template(Index* index, Query* query, RowHead head, Symmetries allowed) noexcept nogil:
    """File the glyph that was described. Templates come in the order of their numbers."""
    index.names = max(index.names, head.name + 1)
    return file_readings(index, &query.views, &query.likeliest, &query.other, &query.usual_arrow, head, allowed)


cdef inline bint file_template_prefixes(Index* index, Query* query, RowHead head, Symmetries allowed) noexcept nogil:
    """File the beginnings of the glyph that was described, or if memory runs out none. They come in order too."""
    cdef int table
    if file_readings_prefixes(index, &query.views, &query.likeliest, &query.other, head, allowed):
        return True
    for table in range(TABLES):
        if PREFIXES <= table <= LOOP_PREFIXES or table == PEN_OUTLINES:
            drop_rows_from(&index.tables[table], head.template * READINGS)
    return False


cdef inline void drop_templates_from(Index* index, int template) noexcept nogil:
    cdef int table
    for table in range(TABLES):
        drop_rows_from(&index.tables[table], template * READINGS)


cdef inline bint copy_index(
    Index* copy, const Index* index, const int* new_template, const int* new_name
) noexcept nogil:
    """Fill an opened index with the templates whose new number is 0 or more. The old number indexes both arrays."""
    cdef int table, row
    for table in range(TABLES):
        if not copy_rows(&copy.tables[table], &index.tables[table], new_template, new_name, READINGS):
            return False
    for row in range(rows_in(copy, THUMBNAILS)):
        copy.names = max(copy.names, head_of(copy.tables + THUMBNAILS, row).name + 1)
    number_strokes_rows(copy)
    return True


cdef inline void release_index(Index* index) noexcept nogil:
    cdef int table
    for table in range(TABLES):
        release_table(&index.tables[table])
    index.names = 0


cdef inline size_t query_size(const Query* query) noexcept nogil:
    """Return roughly the bytes of the query's buffers that grow with the ink's length."""
    return query.scratch.size


cdef inline void release_query(Query* query) noexcept nogil:
    release_polyline(&query.likeliest.line)
    release_polyline(&query.other.line)
    release_polyline(&query.usual_arrow)
    release(&query.scratch)
    release_views(&query.views)
    release_path_scans(&query.forwards)
    release_path_scans(&query.backwards)
    release_cloud_scans(&query.clouds)
    release_pictures(&query.pictures)
    release_pairings(&query.pairings)
    release(&query.candidates.items)
    release(&query.ranks.slots)
