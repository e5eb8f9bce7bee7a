# The tables in which the elastic method keeps its templates. A row that is scanned holds little more than the numbers
# for the scan. For the few rows that are shortlisted, the trace or the cloud is then made from the template's outline
# or cloud.
#
# A template is filed under each of its readings. A row's head has the reading's number where other tables have a
# template's: READINGS times the template's number, plus FULLEST or another of those below.
# Each table of paths or sketches is for one of the views in views.pxd.

from libc.string cimport memset

from ...common.affine cimport Affine
from ...common.table cimport RowHead, Table, head_of, row_number
from ...ink.symmetries cimport Symmetries
from ..cloud.cloud cimport Cloud
from ..cloud.scan cimport SKETCH_COLUMNS
from ..pairing.samples cimport MOST_PAIRED, PACKED_SAMPLES
from ..pairing.scan cimport END_COLUMNS
from ..path.facts cimport PathFacts
from ..path.outline cimport Outline
from ..path.scan cimport PATH_COLUMNS
from ..path.trace cimport Trace
from ..picture.distance cimport PackedPicture
from ..picture.thumbnail cimport Thumbnail
from ..views cimport LEGS, PLAIN, ROUND

cdef enum:  # readings of a template
    FULLEST  # with every jump that may be a glitch
    WITHOUT_LEAPS
    USUAL_ARROW  # with a shaft of the usual length
    READINGS

cdef enum:  # tables
    PLAIN_PATHS  # PathRow
    PREFIXES  # ArcRow: within the first stroke; this and the next two are filled when a pen first needs them
    JOINT_PREFIXES  # ArcRow: of several strokes
    LOOP_PREFIXES  # ArcRow
    ROUND_PATHS  # PathRow
    LOOPS  # ArcRow: a loop from each of its starts; in the round view, where its corners line up at any proportions
    LEG_PATHS  # LegRow
    PATH_TABLES
    SKETCHES = PATH_TABLES  # SketchRow; one table for the plain view, and the next for the round one
    OUTLINES = SKETCHES + 2  # Outline: the loop of a template that has one
    PEN_OUTLINES  # Outline: for the prefixes, a template's path and then any loop
    CLOUDS  # CloudRow: the plain view, and then any round one
    PICTURES  # PictureRow; this, the next and PLAIN_PATHS have one row for each reading, and so are numbered alike
    THUMBNAILS  # ThumbRow
    STROKES  # StrokesRow; a table for each number of strokes, from 1 to MOST_PAIRED
    POSED_ONES = STROKES + MOST_PAIRED  # RowHead: the templates that may turn, flip or stretch
    OVERDRAWN_ONES  # RowHead
    ARROW_ONES  # RowHead: the arrows that may stretch
    JOINT_ONES  # RowHead: the templates of several strokes
    MANY_STROKED_ONES  # RowHead: those of MANY_STROKES to MOST_PAIRED
    TABLES


cdef struct Index:  # All that is known of a template is in rows, so removing its rows removes it wholly.
    Table[TABLES] tables
    int names  # every row's name number is less than this


cdef struct PathRow:
    RowHead head
    Affine from_template  # the template's pixels to the trace
    PathFacts facts
    bint closed
    Symmetries allowed


cdef struct LegRow:
    PathRow path  # its `from_template` leads to `home`
    Trace home  # the trace's points, where they were drawn


cdef struct ArcRow:  # a part of an outline
    RowHead head
    float start, span  # in laps; a negative span runs backwards
    float leniency
    unsigned short strokes, outline  # its number of strokes, and which of its template's outlines it is part of


cdef struct SketchRow:
    RowHead head
    int turn  # in steps of 1 / CLOUD_TURNS of a full turn


cdef struct CloudRow:
    RowHead head
    Affine from_template
    Cloud cloud
    bint rigid, joint, loop  # joint: drawn in several strokes


cdef struct PictureRow:
    RowHead head
    Affine to_frame  # from the reading's pixels
    Symmetries allowed
    Affine to_reading  # from the template's pixels to the reading's
    bint arrow, straight
    int strokes, strokes_row  # how many it has, and its row in the table for that many
    float overdrawn
    PackedPicture picture


cdef struct ThumbRow:
    RowHead head
    int strokes
    Thumbnail thumbnail


cdef struct StrokesRow:  # its packed samples follow it
    RowHead head
    Affine to_samples  # from the reading's pixels


cdef inline short* packed_in(const StrokesRow* row) noexcept nogil:
    return <short*>(row + 1)


cdef inline const Table* strokes_table(const Index* index, int strokes) noexcept nogil:
    return index.tables + STROKES + strokes - 1


cdef inline bint holds_arcs(int table) noexcept nogil:
    return PREFIXES <= table <= LOOP_PREFIXES or table == LOOPS


cdef inline int view_of(int table) noexcept nogil:
    return PLAIN if table < ROUND_PATHS else ROUND if table < LEG_PATHS else LEGS


cdef inline int rows_in(const Index* index, int table) noexcept nogil:
    return index.tables[table].rows


cdef inline const PictureRow* picture_at(const Index* index, int row) noexcept nogil:
    return <const PictureRow*>head_of(index.tables + PICTURES, row)


cdef inline int row_of(const Index* index, int reading) noexcept nogil:
    """Return the reading's row in each of the tables that have one for every reading."""
    return row_number(index.tables + THUMBNAILS, reading)


cdef inline const PictureRow* picture_of(const Index* index, int reading) noexcept nogil:
    return picture_at(index, row_of(index, reading))


cdef inline void number_strokes_rows(Index* index) noexcept nogil:
    """Set each `strokes_row` again, once some templates have gone."""
    cdef int[MOST_PAIRED] counts
    cdef PictureRow* picture
    cdef int row
    memset(counts, 0, sizeof(counts))
    for row in range(rows_in(index, PICTURES)):
        picture = <PictureRow*>picture_at(index, row)
        if picture.strokes <= MOST_PAIRED:
            picture.strokes_row = counts[picture.strokes - 1]
            counts[picture.strokes - 1] += 1


cdef inline void open_tables(Index* index) noexcept nogil:
    cdef Table* tables = index.tables
    cdef size_t size
    cdef int which
    for which in range(PATH_TABLES):
        tables[which].width = PATH_COLUMNS
        tables[which].record_size = sizeof(ArcRow) if holds_arcs(which) else sizeof(PathRow)
    tables[<int>LEG_PATHS].record_size = sizeof(LegRow)
    for which in range(SKETCHES, SKETCHES + LEGS):
        tables[which].width, tables[which].record_size = SKETCH_COLUMNS, sizeof(SketchRow)
    tables[<int>OUTLINES].record_size = tables[<int>PEN_OUTLINES].record_size = sizeof(Outline)
    tables[<int>CLOUDS].record_size = sizeof(CloudRow)
    tables[<int>PICTURES].record_size, tables[<int>THUMBNAILS].record_size = sizeof(PictureRow), sizeof(ThumbRow)
    tables[<int>OUTLINES].keeps_firsts = tables[<int>PEN_OUTLINES].keeps_firsts = True
    tables[<int>CLOUDS].keeps_firsts = tables[<int>THUMBNAILS].keeps_firsts = True
    for which in range(1, MOST_PAIRED + 1):
        size = sizeof(StrokesRow) + which * PACKED_SAMPLES * sizeof(short)
        tables[STROKES + which - 1].width = which * END_COLUMNS
        tables[STROKES + which - 1].record_size = (size + sizeof(double) - 1) // sizeof(double) * sizeof(double)
    for which in range(POSED_ONES, TABLES):
        tables[which].record_size = sizeof(RowHead)
