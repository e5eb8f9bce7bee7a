# Making a run a part, after moving to earlier parts what belongs there: a dot or a bar that was added late, or more
# of a tangle than one run can hold. A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ..common.affine cimport squared_distance
from ..common.box cimport Box, squared_box_gap
from ..ink.taps cimport LONGEST_TAP
from .constants cimport HORIZON, HOSTS, LATE_PENALTY, LATE_REACH, LAYOUT_EFFORT, MAX_GROUP, NO_LIKENESS, STRAY_RATIO
from .costs cimport Likeness, Prospect, cost_of, most_doubt_within, prospect_of
from .judge cimport Judge, find_likeness
from .layout cimport Group, Layout, Sheet, add_stroke, gap_to, open_run, take_layout
from .parts cimport BATCH, Found, Parts, members_of, set_part


cdef struct Piece:
    Group group
    Layout layout
    Likeness likeness


cdef struct Joiner:
    Judge* judge
    const Sheet* sheet
    Parts* parts
    int longest  # the most strokes in a run


cdef struct Host:
    int part
    float gap


cdef struct JoinLimits:  # what a guest must meet to join a host
    float outer_gap  # the guest's, if it stays where it is
    float loss  # the rise in the cost of the run that it leaves, which the join must make up for
    float most_doubt


cdef inline void lay_out(const Joiner* joiner, Piece* piece) noexcept nogil:
    take_layout(joiner.sheet, &piece.group, &piece.layout)
    joiner.judge.effort += LAYOUT_EFFORT * piece.group.count * piece.group.count


cdef inline bint judge_piece(const Joiner* joiner, Piece* piece, float most_doubt) noexcept nogil:
    return find_likeness(joiner.judge, &piece.group, most_doubt, &piece.likeness)


cdef inline bint follows_on(const Found* host, const Group* guest) noexcept nogil:
    return guest.strokes[guest.count - 1] - host.first + 1 == host.count + guest.count


cdef inline int find_hosts(const Joiner* joiner, const Piece* guest, float within, Host* hosts) noexcept nogil:
    """List the parts nearest to the guest, but for those that segmenting has tried it with. Return their count."""
    cdef const Parts* parts = joiner.parts
    cdef Box box = guest.layout.box
    cdef double[HOSTS + 1] squares
    cdef int[HOSTS + 1] nearest
    cdef double limit = within * within, square, reach
    cdef int count = 0, part = parts.count, total, i
    while part > max(parts.count - HORIZON, 0):
        part -= 1
        if part % BATCH == BATCH - 1 and squared_box_gap(box, parts.batch_boxes[part // BATCH]) >= limit:
            part -= BATCH - 1
            continue
        square = squared_box_gap(box, parts.boxes[part])
        reach = LATE_REACH * LATE_REACH * squared_distance(parts.boxes[part].low, parts.boxes[part].high)
        if square > reach + <double>(LONGEST_TAP * LONGEST_TAP) or square >= limit:
            continue
        total = parts.found[part].count + guest.group.count
        if total > MAX_GROUP or (total <= joiner.longest and follows_on(parts.found + part, &guest.group)):
            continue
        i, count = count, min(count + 1, <int>HOSTS)
        while i and squares[i - 1] > square:
            squares[i], nearest[i] = squares[i - 1], nearest[i - 1]
            i -= 1
        squares[i], nearest[i] = square, part
        if count == HOSTS:
            limit = squares[HOSTS - 1]
    joiner.judge.effort += 2.0 * min(parts.count, <int>HORIZON)
    return measure_hosts(joiner, &guest.group, nearest, count, within, hosts)


cdef inline int measure_hosts(
    const Joiner* joiner, const Group* guest, const int* nearest, int count, float within, Host* hosts
) noexcept nogil:
    """Keep the parts whose ink, and not only whose box, is `within` reach of the guest. Return their count."""
    cdef Group members
    cdef int kept = 0, i, j
    for i in range(count):
        members_of(joiner.parts, nearest[i], &members)
        hosts[kept] = Host(nearest[i], INFINITY)
        for j in range(guest.count):
            hosts[kept].gap = min(hosts[kept].gap, gap_to(joiner.sheet, &members, guest.strokes[j]))
        kept += hosts[kept].gap < within
    return kept


cdef inline bint try_hosts(
    const Joiner* joiner, Piece* guest, const Host* hosts, int count, JoinLimits limits, bint* joined
) noexcept nogil:
    """Join the guest to the host that lowers the cost most, as if the guest had been drawn straight after it."""
    cdef Piece both, best
    cdef const Found* host
    cdef Prospect prospect
    cdef float loss = limits.loss, apart, saving
    cdef int chosen = -1, i, j
    for i in range(count):
        host = joiner.parts.found + hosts[i].part
        members_of(joiner.parts, hosts[i].part, &both.group)
        lay_out(joiner, &both)
        apart = cost_of(&both.layout, host.likeness, min(host.outer_gap, hosts[i].gap))
        apart += cost_of(&guest.layout, guest.likeness, min(limits.outer_gap, hosts[i].gap))
        apart -= 0 if follows_on(host, &guest.group) else LATE_PENALTY
        for j in range(guest.group.count):
            add_stroke(&both.group, guest.group.strokes[j])
        lay_out(joiner, &both)
        prospect = prospect_of(&both.layout, &joiner.judge.survey, host.outer_gap)
        if apart - prospect.hoped > loss:
            if not judge_piece(joiner, &both, min(most_doubt_within(prospect, apart - loss), limits.most_doubt)):
                return False
            saving = apart - cost_of(&both.layout, both.likeness, host.outer_gap)
            if saving > loss and both.likeness.doubt <= limits.most_doubt:
                loss, chosen, best = saving, hosts[i].part, both
    joined[0] = chosen >= 0
    if joined[0]:
        host = joiner.parts.found + chosen
        set_part(joiner.parts, chosen, &best.group, best.layout.box, best.likeness, host.outer_gap)
    return True


cdef inline bint offer_stroke(
    const Joiner* joiner, Piece* run, int place, float outer_gap, bint* joined
) noexcept nogil:
    """If the stroke at `place` joins an earlier part, it leaves the run."""
    cdef int stroke = run.group.strokes[place], count, i
    cdef Piece guest, rest
    cdef Host[HOSTS] hosts
    rest.group.count, joined[0] = 0, False
    for i in range(run.group.count):
        if i != place:
            add_stroke(&rest.group, run.group.strokes[i])
    cdef float inner_gap = gap_to(joiner.sheet, &rest.group, stroke), gap = min(inner_gap, outer_gap)
    if inner_gap == 0:
        return True
    open_run(&guest.group, stroke, stroke + 1)
    lay_out(joiner, &guest)
    count = find_hosts(joiner, &guest, inner_gap if run.layout.loose else STRAY_RATIO * inner_gap, hosts)
    if count == 0:
        return True
    lay_out(joiner, &rest)
    if not (judge_piece(joiner, &guest, 1) and judge_piece(joiner, &rest, 1)):
        return False
    cdef JoinLimits limits = JoinLimits(gap, 0, 1 / NO_LIKENESS)
    if not run.layout.loose:  # a row of late dots looks like an ellipsis, so a loose run yields to any match
        limits.loss = cost_of(&guest.layout, guest.likeness, gap) + cost_of(&rest.layout, rest.likeness, gap)
        limits.loss, limits.most_doubt = limits.loss - cost_of(&run.layout, run.likeness, outer_gap), 1
    if not try_hosts(joiner, &guest, hosts, count, limits, joined):
        return False
    if joined[0]:
        run[0] = rest
    return True


cdef inline bint settle(const Joiner* joiner, Piece* piece, float outer_gap) noexcept nogil:
    """Make the piece a new part, or join it to an earlier part that is about as near as the stroke before it."""
    cdef Host[HOSTS] hosts
    cdef bint joined
    cdef float within = gap_to(joiner.sheet, &piece.group, piece.group.strokes[0] - 1) + <float>LONGEST_TAP
    cdef int count = find_hosts(joiner, piece, within, hosts)
    if not try_hosts(joiner, piece, hosts, count, JoinLimits(outer_gap, 0, 1), &joined):
        return False
    if not joined:
        set_part(joiner.parts, joiner.parts.count, &piece.group, piece.layout.box, piece.likeness, outer_gap)
        joiner.parts.count += 1
    return True


cdef inline bint settle_singly(const Joiner* joiner, const Group* group, float outer_gap) noexcept nogil:
    cdef Piece piece
    cdef int i
    for i in range(group.count):
        open_run(&piece.group, group.strokes[i], group.strokes[i] + 1)
        lay_out(joiner, &piece)
        if not (judge_piece(joiner, &piece, 1) and settle(joiner, &piece, outer_gap)):
            return False
    return True


cdef inline bint take_run(const Joiner* joiner, int first, int end, Likeness likeness, float outer_gap) noexcept nogil:
    cdef Piece run
    cdef bint joined
    cdef int place = 0
    open_run(&run.group, first, end)
    lay_out(joiner, &run)
    run.likeness = likeness
    while place < run.group.count and run.group.count > 1:
        if not offer_stroke(joiner, &run, place, outer_gap, &joined):
            return False
        place += not joined
    if cost_of(&run.layout, run.likeness, outer_gap) == INFINITY:  # what is left is no glyph
        return settle_singly(joiner, &run.group, outer_gap)
    return settle(joiner, &run, outer_gap)
