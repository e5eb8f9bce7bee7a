# The second look: where the first answer is in doubt or the glyph is intricate, the finalists are compared as pictures
# too, and the two opinions are multiplied.
#
# On simple ink that only decides who wins, and the winner keeps its distance. On intricate or overdrawn ink, where
# the first look sees little, the picture also has a say in the distance.
# A function that returns False ran out of memory.

from libc.math cimport INFINITY, powf, sqrt

from ...common.affine cimport Affine, compose, inverse
from ...common.buffer cimport release
from ...common.shortlist cimport Shortlist, candidates_of, close_shortlist, offer, offer_new, open_shortlist
from ...common.table cimport Table, head_of, row_number
from ...ink.polyline cimport Polyline, ink_length, path_length
from ..constants cimport (
    CROWD, DOUBT_MARGIN, FINALISTS, GLANCE_REACH, HALF_SCORE, INK_SAY, INTRICATE, JOINT_SAY, LEAST_SAY, MOST_SAY,
    PICTURE_FLOOR, PICTURE_REACH, PICTURE_SCALE, RETRACED, THUMB_SHORTLIST,
)
from ..index.tables cimport OVERDRAWN_ONES, PICTURES, POSED_ONES, THUMBNAILS, PictureRow, ThumbRow
from ..picture.distance cimport glance_distance, picture_distance
from ..picture.marks cimport Marks, take_marks, to_marks
from ..picture.picture cimport Picture, draw_picture
from ..picture.thumbnail cimport Thumbnail, take_thumbnail, thumbnail_cost
from ..views cimport Views
from .candidates cimport Find, Podium, Round, enter, finds_of, nearest_find, noted_path
from .clouds cimport compare_upright_cloud
from .paths cimport compare_upright_paths


cdef struct SecondLook:
    const Marks* marks
    Picture picture  # of the input as it is
    Affine to_frame  # from its pixels
    Shortlist shortlist
    int[THUMB_SHORTLIST] seen_rows  # the pictures that it has been compared with
    float[THUMB_SHORTLIST] seen_distances
    int seen


cdef struct Verdict:
    Find find  # with the distance that it has if it wins
    double cost


cdef inline void release_second_look(SecondLook* s) noexcept nogil:
    release(&s.shortlist.slots)


cdef inline float picture_say(const Polyline* line) noexcept nogil:
    """The power of the picture's distance in the product. It grows with the ink: a simple stroke is best as a path."""
    cdef float sizes = ink_length(line) / (line.size + <float>1e-6)
    return min(LEAST_SAY + INK_SAY * max(sizes - 1, 0) + JOINT_SAY * (line.strokes > 1), MOST_SAY)


cdef inline float doubt_margin(const Polyline* line) noexcept nogil:
    """A rival within this many times the winner's distance has a chance in the second look."""
    return 1 + DOUBT_MARGIN * picture_say(line)


cdef inline bint is_intricate(const Polyline* line) noexcept nogil:
    return line.strokes > 1 and ink_length(line) > INTRICATE * line.size


cdef inline bint is_crowded(const Polyline* line, const Table* tables) noexcept nogil:
    """Whether thumbnails should replace the first look, and not follow it. They show no pose but the upright one."""
    return line.strokes > 1 and tables[<int>THUMBNAILS].rows > CROWD and tables[<int>POSED_ONES].rows == 0


cdef inline bint may_come_nearer(const Polyline* line, const Table* tables) noexcept nogil:
    """Whether a picture may put a template nearer than the first look does."""
    return line.strokes > 1 or (tables[<int>OVERDRAWN_ONES].rows and path_length(line) > RETRACED * line.size)


cdef inline const PictureRow* picture_of(const Table* tables, int template) noexcept nogil:
    return <const PictureRow*>head_of(tables + PICTURES, row_number(tables + THUMBNAILS, template))


cdef inline bint has_rival(const Table* tables, const Podium* podium) noexcept nogil:
    cdef const Find* finds = finds_of(podium)
    cdef const Find* winner = finds + podium.winner
    cdef int i
    for i in range(podium.count):
        if finds[i].hit.distance < podium.best * podium.margin and finds[i].name != winner.name:
            return not picture_of(tables, winner.hit.template).allowed.stretch  # a picture cannot see past that
    return False


cdef inline bint may_be_overdrawn(const Polyline* line, const Table* tables, const Podium* podium) noexcept nogil:
    """Whether that could be why nothing fits."""
    return podium.best > HALF_SCORE and (tables[<int>OVERDRAWN_ONES].rows or ink_length(line) > RETRACED * line.size)


cdef inline float see(SecondLook* s, const Table* tables, int row) noexcept nogil:
    cdef int i
    for i in range(s.seen):
        if s.seen_rows[i] == row:
            return s.seen_distances[i]
    cdef float distance = picture_distance(&s.picture, &(<const PictureRow*>head_of(tables + PICTURES, row)).picture)
    if s.seen < THUMB_SHORTLIST:
        s.seen_rows[s.seen], s.seen_distances[s.seen] = row, distance
        s.seen += 1
    return distance


cdef inline bint scan_thumbnails(SecondLook* s, const Table* tables) noexcept nogil:
    """See the pictures of the nearest: more of them in a larger library."""
    cdef const Table* table = tables + THUMBNAILS
    cdef const ThumbRow* rows = <const ThumbRow*>head_of(table, 0)
    cdef Thumbnail thumbnail
    cdef float[THUMB_SHORTLIST] glances
    cdef float nearest = INFINITY
    cdef int row, cost, i
    if not open_shortlist(&s.shortlist, min(1 + <int>sqrt(table.rows) // 3, <int>THUMB_SHORTLIST), 0):
        return False
    take_thumbnail(&s.picture, &thumbnail)
    for row in range(table.rows):
        cost = thumbnail_cost(&thumbnail, &rows[row].thumbnail)
        if cost < s.shortlist.cutoff:
            offer_new(&s.shortlist, cost, row)
    for i in range(s.shortlist.count):
        row = candidates_of(&s.shortlist)[i].row
        glances[i] = glance_distance(&s.picture, &(<const PictureRow*>head_of(tables + PICTURES, row)).picture)
        nearest = min(nearest, glances[i])
    for i in range(s.shortlist.count):
        if glances[i] <= nearest * GLANCE_REACH:
            see(s, tables, candidates_of(&s.shortlist)[i].row)
    return True


cdef inline bint lacks_path(const Polyline* line, const Podium* podium, int template) noexcept nogil:
    """Whether comparing it would add anything. With several strokes a path is only noted, and makes no find."""
    return noted_path(podium, template) == INFINITY or (line.strokes == 1 and nearest_find(podium, template) == NULL)


cdef inline bint enter_lookalike(Views* views, int template, const Round* round, Podium* podium) noexcept nogil:
    """Its path has been compared. Enter it again as the last find, by its cloud if that is nearer."""
    cdef const Find* known = nearest_find(podium, template)
    podium.farthest = INFINITY if known == NULL else known.hit.distance
    if known != NULL and not enter(podium, round, known.hit, known.name):
        return False
    cdef bint done = compare_upright_cloud(views, template, round, podium)
    podium.farthest = INFINITY
    return done


cdef inline bint enter_lookalikes(SecondLook* s, Views* views, const Round* round, Podium* podium) noexcept nogil:
    """Give a first look to the templates whose pictures are nearest, as its own scans may have missed them."""
    cdef int[FINALISTS] templates, rows
    cdef int count = 0, unseen = 0, row, i
    if not (scan_thumbnails(s, round.tables) and open_shortlist(&s.shortlist, FINALISTS, 0)):
        return False
    for i in range(s.seen):
        offer(&s.shortlist, s.seen_distances[i], s.seen_rows[i], i)
    for i in range(s.shortlist.count):
        if candidates_of(&s.shortlist)[i].cost <= candidates_of(&s.shortlist)[0].cost * PICTURE_REACH:
            row = rows[unseen] = candidates_of(&s.shortlist)[i].row
            templates[count] = head_of(round.tables + THUMBNAILS, row).template
            unseen += lacks_path(views.line, podium, templates[count])
            count += 1
    podium.margin = podium.farthest = INFINITY
    if unseen and not compare_upright_paths(views, rows, unseen, round, podium):
        return False
    for i in range(count):
        if not enter_lookalike(views, templates[i], round, podium):
            return False
    return True


cdef inline Affine undoing(Affine map) noexcept nogil:
    """The inverse of the turn or flip that is nearest to the map."""
    cdef double hand = 1 if map.xx * map.yy >= map.xy * map.yx else -1
    cdef double along = map.xx + hand * map.yy, across = map.yx - hand * map.xy
    cdef double size = sqrt(along * along + across * across)
    if not 0 < size < INFINITY:
        return Affine(1, 0, 0, 0, 1, 0)
    return Affine(along / size, across / size, 0, -hand * across / size, hand * along / size, 0)


cdef inline Affine pose_for(const PictureRow* row, Affine map) noexcept nogil:
    """What stands the input as the template stands, among the turns and flips that the template allows."""
    cdef Affine pose = undoing(map)
    cdef bint flipped = pose.xx * pose.yy < pose.xy * pose.yx
    if row.allowed.rotate and (row.allowed.mirror or not flipped):
        return pose
    if flipped and row.allowed.mirror:
        return Affine(1, 0, 0, 0, -1, 0) if pose.xx > 0 else Affine(-1, 0, 0, 0, 1, 0)
    return Affine(1, 0, 0, 0, 1, 0)


cdef inline double mixed(double first, double second, float share) noexcept nogil:
    return first if share == 0 else first * powf(<float>(second / (first + 1e-9)), share)


cdef inline Verdict weigh(SecondLook* s, const Polyline* line, const Table* tables, Find find) noexcept nogil:
    cdef int number = row_number(tables + THUMBNAILS, find.hit.template)
    cdef const PictureRow* row = <const PictureRow*>head_of(tables + PICTURES, number)
    cdef Affine pose = pose_for(row, find.hit.map), to_frame = s.to_frame
    cdef double first = max(find.hit.distance, 1e-9), second
    cdef Picture posed
    if pose.xx == 1 and pose.yy == 1:
        second = see(s, tables, number)
    else:
        to_frame = compose(draw_picture(s.marks, &pose, &posed), to_marks(line))
        second = picture_distance(&posed, &row.picture)
    second = PICTURE_SCALE * (second + PICTURE_FLOOR)
    if row.allowed.stretch:
        second = min(second, first)

    # One stroke that goes back and forth is another gesture than a line, so there both must be overdrawn.
    cdef float usual = picture_say(line), either = max(s.marks.overdrawn, row.overdrawn)
    cdef float say = either if line.strokes > 1 else min(s.marks.overdrawn, row.overdrawn)
    if not may_come_nearer(line, tables):
        say = 0
    if row.allowed.skew and not row.allowed.stretch and say > 0.5:
        find.hit.map = compose(inverse(to_frame), row.to_frame)
    if is_intricate(line):
        say += usual * (1 - say)
    if row.allowed.skew or second > first:  # a picture hides proportions
        find.hit.distance = mixed(find.hit.distance, second, say)
    return Verdict(find, mixed(first, second, usual + (1 - usual) * either))


cdef inline bint pass_verdicts(
    SecondLook* s, const Polyline* line, const Table* tables, int sure, Podium* podium
) noexcept nogil:
    """The finds from `sure` on are finalists, and so are those near the best. Only finalists stay on the podium."""
    cdef Verdict[2 * FINALISTS] verdicts
    cdef Find* finds = finds_of(podium)
    cdef int winner = 0, i, j
    cdef bint lookalike
    if not open_shortlist(&s.shortlist, 2 * FINALISTS if sure < podium.count else FINALISTS, 0):
        return False
    for i in range(podium.count):
        lookalike = False
        for j in range(sure, podium.count):
            lookalike |= finds[j].hit.template == finds[i].hit.template
        if lookalike or finds[i].hit.distance <= podium.best * doubt_margin(line):
            offer(&s.shortlist, finds[i].hit.distance, i, finds[i].hit.template)
    close_shortlist(&s.shortlist)
    for i in range(s.shortlist.count):
        verdicts[i] = weigh(s, line, tables, finds[candidates_of(&s.shortlist)[i].row])
        winner = i if verdicts[i].cost < verdicts[winner].cost else winner
    verdicts[0], verdicts[winner] = verdicts[winner], verdicts[0]
    podium.count = podium.judged = s.shortlist.count
    podium.winner, podium.best = 0, verdicts[0].find.hit.distance
    for i in range(podium.count):
        finds[i] = verdicts[i].find
        finds[i].hit.distance = max(finds[i].hit.distance, podium.best * (verdicts[i].cost / verdicts[0].cost))
    return True


cdef inline bint look_again(SecondLook* s, Views* views, const Round* round, Podium* podium) noexcept nogil:
    cdef const Polyline* line = views.line
    cdef Affine upright = Affine(1, 0, 0, 0, 1, 0)
    cdef int sure = podium.count
    cdef bint called_for = sure == 0 or has_rival(round.tables, podium) or is_intricate(line)
    if not (called_for or may_be_overdrawn(line, round.tables, podium)):
        return True
    if not take_marks(line, &views.scratch, &views.marks):
        return False
    if not (called_for or views.marks.overdrawn > 0 or round.tables[<int>OVERDRAWN_ONES].rows):
        return True
    s.marks = &views.marks
    s.to_frame, s.seen = compose(draw_picture(s.marks, &upright, &s.picture), to_marks(line)), 0
    if (line.strokes > 1 or podium.best > HALF_SCORE) and not enter_lookalikes(s, views, round, podium):
        return False
    return podium.count == 0 or pass_verdicts(s, line, round.tables, sure, podium)
