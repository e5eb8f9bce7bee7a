# Making a run a part, after giving earlier parts what is theirs: a dot or a bar that was added late, or more of a
# tangle than one run can hold. A function that returns False ran out of memory.

from libc.math cimport INFINITY

from ..common.affine cimport squared_distance
from .constants cimport HORIZON, HOSTS, LATE_FEE, MAX_GROUP, REACH
from .costs cimport Likeness, Prospect, affordable_doubt, cost_of, hoped_cost, prospect_of
from .judge cimport Judge, find_likeness
from .layout cimport DOT_PIXELS, Group, Layout, Sheet, add_stroke, gap_to, open_run, take_layout
from .parts cimport Found, Parts, members_of, set_part
from .skeleton cimport Box, squared_box_gap

cdef extern from *:
    const float STRAY_RATIO "3.0f"  # a stroke this much nearer its run than any earlier part stays: dots can be close


cdef struct Piece:
    Group group
    Layout layout
    Likeness likeness


cdef struct Joiner:
    Judge* judge
    const Sheet* sheet
    Parts* parts
    int longest  # run


cdef struct Host:
    int part
    float gap


cdef inline void lay_out(const Joiner* joiner, Piece* piece) noexcept nogil:
    take_layout(joiner.sheet, &piece.group, &piece.layout)
    joiner.judge.effort += 100.0 * piece.group.count * piece.group.count


cdef inline bint judge_piece(const Joiner* joiner, Piece* piece, float most_doubt) noexcept nogil:
    return find_likeness(joiner.judge, &piece.group, most_doubt, &piece.likeness)


cdef inline bint follows_on(const Found* host, const Group* guest) noexcept nogil:
    return guest.strokes[guest.count - 1] - host.first + 1 == host.count + guest.count


cdef inline int find_hosts(const Joiner* joiner, const Piece* guest, float within, Host* hosts) noexcept nogil:
    """The nearest parts, by their boxes, that the cuts had no chance to put it with. Return how many."""
    cdef const Parts* parts = joiner.parts
    cdef const Box* box = &guest.layout.box
    cdef double[HOSTS + 1] squares
    cdef int[HOSTS + 1] nearest
    cdef double limit = within * within, square, reach, own = guest.layout.size * guest.layout.size
    cdef int count = 0, part, total, i
    for part in range(parts.count - 1, max(parts.count - HORIZON, 0) - 1, -1):
        square = squared_box_gap(box, parts.boxes + part)
        reach = REACH * REACH * max(squared_distance(parts.boxes[part].low, parts.boxes[part].high), own)
        if square > reach + <double>(DOT_PIXELS * DOT_PIXELS) or square >= limit:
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
    """Keep those whose ink too is `within` that gap. Return how many."""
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
    const Joiner* joiner, Piece* guest, const Host* hosts, int count, float outer_gap, float loss, bint* joined
) noexcept nogil:
    """Join the host with which it saves most, if that is more than the `loss` to the run that it leaves.

    The two are costed as if the guest had been drawn straight after the host. `outer_gap` is the guest's in its run.
    """
    cdef Piece both, best
    cdef const Found* host
    cdef Prospect prospect
    cdef float apart, saving
    cdef int chosen = -1, i, j
    for i in range(count):
        host = joiner.parts.found + hosts[i].part
        members_of(joiner.parts, hosts[i].part, &both.group)
        lay_out(joiner, &both)
        apart = cost_of(&both.layout, host.likeness, min(host.outer_gap, hosts[i].gap))
        apart += cost_of(&guest.layout, guest.likeness, min(outer_gap, hosts[i].gap))
        apart -= 0 if follows_on(host, &guest.group) else LATE_FEE
        for j in range(guest.group.count):
            add_stroke(&both.group, guest.group.strokes[j])
        lay_out(joiner, &both)
        prospect = prospect_of(&both.layout, joiner.judge.widest_template_gap, host.outer_gap)
        if apart - hoped_cost(prospect) > loss:
            if not judge_piece(joiner, &both, affordable_doubt(prospect, apart - loss)):
                return False
            saving = apart - cost_of(&both.layout, both.likeness, host.outer_gap)
            if saving > loss:
                loss, chosen, best = saving, hosts[i].part, both
    joined[0] = chosen >= 0
    if joined[0]:
        outer_gap = joiner.parts.found[chosen].outer_gap
        set_part(joiner.parts, chosen, &best.group, best.layout.box, best.likeness, outer_gap)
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
    count = find_hosts(joiner, &guest, STRAY_RATIO * inner_gap, hosts)
    if count == 0:
        return True
    lay_out(joiner, &rest)
    if not (judge_piece(joiner, &guest, 1) and judge_piece(joiner, &rest, 1)):
        return False
    cdef float loss = cost_of(&guest.layout, guest.likeness, gap) + cost_of(&rest.layout, rest.likeness, gap)
    loss -= cost_of(&run.layout, run.likeness, outer_gap)
    if not try_hosts(joiner, &guest, hosts, count, gap, loss, joined):
        return False
    if joined[0]:
        run[0] = rest
    return True


cdef inline bint take_run(const Joiner* joiner, int first, int end, Likeness likeness, float outer_gap) noexcept nogil:
    cdef Piece run
    cdef Host[HOSTS] hosts
    cdef bint joined
    cdef int place = 0
    open_run(&run.group, first, end)
    lay_out(joiner, &run)
    run.likeness = likeness
    while place < run.group.count and run.group.count > 1:
        if not offer_stroke(joiner, &run, place, outer_gap, &joined):
            return False
        place += not joined
    if not try_hosts(joiner, &run, hosts, find_hosts(joiner, &run, INFINITY, hosts), outer_gap, 0, &joined):
        return False
    if not joined:
        set_part(joiner.parts, joiner.parts.count, &run.group, run.layout.box, run.likeness, outer_gap)
        joiner.parts.count += 1
    return True
