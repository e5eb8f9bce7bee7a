# Rescoring. Where the first stage's answer is in doubt or the glyph is intricate, the finalists are also compared as
# pictures, and several strokes are paired one by one. The distances are blended.
#
# On simple ink the blend only decides which finalist wins, and the winner keeps its distance. On intricate ink, or ink
# that is drawn over itself, the first stage sees little, so the picture also has a share in the reported distance. The
# pairing never has a share in that, since people divide the same glyph into strokes in many ways.
# A function that returns False ran out of memory.

from ...common.affine cimport Affine, compose, inverse
from ...common.shortlist cimport Shortlist, offer, open_shortlist, slots_of
from ...common.table cimport head_of
from ...ink.polyline cimport Polyline, ink_length
from ...ink.symmetries cimport Symmetries
from ..constants cimport (
    CROWD, DOUBT_MARGIN, FINALISTS, HALF_SCORE, IDLE_STROKES, INTRICATE, IN_ORDER, JOINT_PICTURE_SHARE,
    LEAST_PICTURE_SHARE, MOST_PICTURE_SHARE, PAIRING_WEIGHT, PICTURE_SHARE_BY_INK, RETRACED,
)
from ..index.tables cimport OVERDRAWN_ONES, POSED_ONES, THUMBNAILS, Index, PictureRow, picture_at, row_of, rows_in
from ..views cimport Views, take_views_marks
from .candidates cimport Candidate, Candidates, candidate_at, keep_finalists, limit_of_rivals, winner_of
from .clouds cimport enter_unscanned_cloud
from .context cimport Pass, noted_path
from .pairings cimport Pairings, can_be_paired, find_in_order, pairs_clearly, sample_input, strokes_distance
from .paths cimport enter_unscanned
from .pictures cimport Pictures, draw_input, find_lookalikes, pose_for, posed_distance, thumbnails_wanted
from .totals cimport blend, pairing_total, picture_total


cdef struct Lookalikes:  # The templates whose pictures or strokes are nearest. They are finalists in any case.
    int[FINALISTS] readings
    int count


cdef inline float picture_share(const Polyline* line) noexcept nogil:
    """Return the picture's share in the blend. It grows with the ink, since a simple stroke is best seen as a path."""
    cdef float sizes = ink_length(line) / (line.size + <float>1e-6)
    cdef float share = LEAST_PICTURE_SHARE + PICTURE_SHARE_BY_INK * max(sizes - 1, 0)
    return min(share + JOINT_PICTURE_SHARE * (line.strokes > 1), MOST_PICTURE_SHARE)


cdef inline float pairing_share(const Polyline* line) noexcept nogil:
    """Return the pairing's share in the blend, which grows with the number of strokes."""
    cdef float weight = PAIRING_WEIGHT * (line.strokes - IDLE_STROKES)
    return weight / (weight + line.strokes)


cdef inline float doubt_margin(const Polyline* line) noexcept nogil:
    """Return how many times the winner's distance a rival's may be, for the rival to have a chance in rescoring."""
    return 1 + DOUBT_MARGIN * picture_share(line)


cdef inline bint is_intricate(const Polyline* line) noexcept nogil:
    return line.strokes > 1 and ink_length(line) > INTRICATE * line.size


cdef inline bint is_crowded(const Polyline* line, const Index* index) noexcept nogil:
    """Say whether a scan of thumbnails should replace the first stage.

    Thumbnails show only the upright pose, so no template may be free to turn, flip or stretch.
    """
    return line.strokes > 1 and rows_in(index, THUMBNAILS) > CROWD and rows_in(index, POSED_ONES) == 0


cdef inline bint has_rival(const Pass* p) noexcept nogil:
    """Say whether another name is close behind."""
    cdef const Candidates* c = p.candidates
    cdef int i
    for i in range(c.count):
        if candidate_at(c, i).distance < limit_of_rivals(c) and candidate_at(c, i).name != winner_of(c).name:
            return True
    return False


cdef inline bint enter_lookalikes(Pictures* s, Pairings* pairings, const Pass* p, Lookalikes* found) noexcept nogil:
    """Enter the paths and clouds of the templates whose strokes or pictures are nearest, which scans may miss."""
    cdef int[FINALISTS] rows
    cdef int in_order = min(thumbnails_wanted(p.index) // 4, <int>IN_ORDER) * can_be_paired(p.views.line)
    cdef int unfitted = 0, i
    if in_order and not find_in_order(pairings, p.index, in_order, rows, &found.count):
        return False
    cdef bint clear = found.count and pairs_clearly(pairings, p.index, picture_at(p.index, rows[0]))
    if not (clear or find_lookalikes(s, p.index, p.views.line.strokes, rows, &found.count)):
        return False
    for i in range(found.count):
        found.readings[i] = head_of(p.index.tables + THUMBNAILS, rows[i]).template
        if p.views.line.strokes == 1 or noted_path(p.noted, found.readings[i]) == NULL:  # only the first note counts
            rows[unfitted], unfitted = rows[i], unfitted + 1
    if unfitted and not enter_unscanned(p, rows, unfitted):
        return False
    for i in range(found.count):
        if not enter_unscanned_cloud(p, found.readings[i]):
            return False
    return True


cdef inline double weigh_finalist(Pictures* s, Pairings* pairings, const Pass* p, Candidate* found) noexcept nogil:
    """Return a finalist's blended distance, and give it the distance and the map to report if it wins."""
    cdef const Polyline* line = p.views.line
    cdef int number = row_of(p.index, found.reading)
    cdef const PictureRow* row = picture_at(p.index, number)
    cdef Affine pose = pose_for(row, found.map), to_frame
    cdef double first = max(found.distance, 1e-9)
    cdef double second = picture_total(posed_distance(s, p.index, p.views, number, pose, &to_frame))
    if row.allowed.stretch:  # a picture does not undo all stretch, so it may only lower this template's distance
        second = min(second, first)

    cdef float usual = picture_share(line), either = max(p.views.marks.overdrawn, row.overdrawn), share = either
    if line.strokes == 1:  # a stroke that goes back and forth is another gesture than a line, so both must be overdrawn
        share = min(p.views.marks.overdrawn, row.overdrawn)
    if row.allowed.skew and not row.allowed.stretch and share > 0.5:
        found.map = compose(inverse(to_frame), row.to_frame)
    if is_intricate(line):
        share += usual * (1 - share)
    # A picture ignores proportions, so it may not help a template that fixes them.
    if row.allowed.skew or second > first:
        found.distance = blend(found.distance, second, share)
    cdef double both = blend(first, second, usual + (1 - usual) * either)
    if not can_be_paired(line):
        return both
    return blend(both, pairing_total(strokes_distance(pairings, p.index, row, pose)), pairing_share(line))


cdef inline bint choose_finalists(Shortlist* finalists, const Candidates* c, const Lookalikes* alike) noexcept nogil:
    """Shortlist the nearest candidate of each template that is a lookalike or is close behind the winner."""
    cdef const Candidate* found
    cdef bint chosen
    cdef int i, j
    if not open_shortlist(finalists, 2 * FINALISTS if alike.count else FINALISTS, 0):
        return False
    for i in range(c.count):
        found = candidate_at(c, i)
        chosen = found.distance <= limit_of_rivals(c)
        for j in range(alike.count):
            chosen |= alike.readings[j] == found.reading
        if chosen:
            offer(finalists, found.distance, i, found.reading)
    return True


cdef inline bint decide_finalists(
    Pictures* s, Pairings* pairings, const Pass* p, const Lookalikes* alike
) noexcept nogil:
    """Leave only the finalists as candidates, with distances that keep them in the order of their blends."""
    cdef Candidate[2 * FINALISTS] finalists
    cdef double[2 * FINALISTS] blends
    cdef int winner = 0, i
    if not choose_finalists(&s.shortlist, p.candidates, alike):
        return False
    if s.shortlist.count < 1:
        return True
    for i in range(s.shortlist.count):
        finalists[i] = candidate_at(p.candidates, slots_of(&s.shortlist)[i].row)[0]
        blends[i] = weigh_finalist(s, pairings, p, finalists + i)
        winner = i if blends[i] < blends[winner] else winner
    finalists[0], finalists[winner] = finalists[winner], finalists[0]
    blends[0], blends[winner] = blends[winner], blends[0]
    for i in range(1, s.shortlist.count):
        finalists[i].distance = max(finalists[i].distance, finalists[0].distance * (blends[i] / blends[0]))
    keep_finalists(p.candidates, finalists, s.shortlist.count)
    return True


cdef inline bint rescore(Pictures* s, Pairings* pairings, const Pass* p) noexcept nogil:
    """Rescore the candidates if there is doubt, or if ink that is drawn over itself could be why nothing fits."""
    cdef Views* views = p.views
    cdef const Polyline* line = views.line
    cdef bint in_doubt = p.candidates.count == 0 or has_rival(p) or is_intricate(line)
    cdef bint poor = p.candidates.best > HALF_SCORE
    cdef bint called_for = in_doubt or (poor and rows_in(p.index, OVERDRAWN_ONES) > 0)
    cdef Lookalikes alike
    if not (called_for or (poor and ink_length(line) > RETRACED * line.size)):
        return True
    if not take_views_marks(views):
        return False
    if not (called_for or views.marks.overdrawn > 0):
        return True
    draw_input(s, views)
    alike.count = 0
    return (
        (not can_be_paired(line) or sample_input(pairings, line))
        and (not (poor or line.strokes > 1) or enter_lookalikes(s, pairings, p, &alike))
        and decide_finalists(s, pairings, p, &alike)
    )


cdef inline bint may_rescue(const Index* index, Views* views, bint* possible) noexcept nogil:
    """Find whether rescoring could match ink that the first stage rejects: intricate or overdrawn ink."""
    possible[0] = rows_in(index, OVERDRAWN_ONES) > 0 or is_intricate(views.line)
    if possible[0] or views.line.strokes == 1:
        return True
    if not take_views_marks(views):
        return False
    possible[0] = views.marks.overdrawn > 0
    return True


cdef inline bint rescore_one(
    Pictures* s, const Index* index, Views* views, const Candidate* found, float trust, double* factor
) noexcept nogil:
    """Find the factor by which a picture would change one candidate's distance, given `trust` times its usual share."""
    cdef int number = row_of(index, found.reading)
    cdef Symmetries allowed = picture_at(index, number).allowed
    cdef Affine pose = pose_for(picture_at(index, number), found.map), to_frame
    factor[0] = 1
    if allowed.stretch:  # a picture does not undo all stretch, so it cannot judge this template
        return True
    if not take_views_marks(views):
        return False
    draw_input(s, views)
    cdef double first = max(found.distance, 1e-9)
    cdef double second = picture_total(posed_distance(s, index, views, number, pose, &to_frame))
    if allowed.skew or second > first:  # a picture ignores proportions, so it may not help a template that fixes them
        factor[0] = blend(first, second, trust * picture_share(views.line)) / first
    return True
