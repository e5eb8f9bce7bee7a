# Proposing closed shapes. Their strokes were drawn one after another, perhaps but for one side, or else they join end
# to end in a ring. Only ink that is hollow and goes all the way round is fitted.

from libc.math cimport fabs, sqrt

from ..common.affine cimport Point, minus, point
from ..common.box cimport Box, diagonal_of, middle_of
from ..common.vectors cimport from_axes, heading, in_axes, levelled, past, squared
from ..ink.polyline cimport Polyline, ink_length, measure, open_polyline
from ..snap.constants cimport MOST_LINKED
from ..snap.figure cimport DIAMOND, ELLIPSE, NO_KIND, Figure, shift_figure
from ..snap.loops cimport Loop, find_loop
from ..snap.search cimport draw_loop, is_scribble, try_free_loops
from .constants cimport *
from .links cimport links_at
from .page cimport Candidate, Members, Page, add_member, box_around, breaks_in, has, propose
from .strokes cimport Links, Stroke


cdef struct RingSearch:
    Members members
    int steps, fits  # how many more the search may take


cdef inline bint is_hollow(const Page* page, const Members* members, double least) noexcept nogil:
    """Return whether the ink, stretched to be as wide as tall, avoids its centre and lies in 7 of its 8 octants."""
    cdef Point origin = page.strokes[members.strokes[0]].probes[0], p
    cdef double mass = 1e-30, x = 0, y = 0, xx = 0, xy = 0, yy = 0, radii = 0, weight, own
    cdef const Stroke* stroke
    cdef int bare = 255, k, i
    for k in range(members.count):
        stroke = page.strokes + members.strokes[k]
        weight, mass = stroke.length, mass + PROBES * stroke.length
        for i in range(PROBES):
            p = minus(stroke.probes[i], origin)
            x, y = x + weight * p.x, y + weight * p.y
            xx, xy, yy = xx + weight * p.x * p.x, xy + weight * p.x * p.y, yy + weight * p.y * p.y
    x, y = x / mass, y / mass
    xx, xy, yy = xx / mass - x * x, xy / mass - x * y, yy / mass - y * y
    if not (xx > 0 and xx * yy - xy * xy > 1e-4 * squared(xx + yy)):
        return False
    cdef double across = 1 / sqrt(2 * xx), down = 1 / sqrt(2 * (yy - xy * xy / xx)), shear = xy / xx
    origin = point(origin.x + x, origin.y + y)
    for k in range(members.count):
        stroke = page.strokes + members.strokes[k]
        own = 0
        for i in range(PROBES):
            p = minus(stroke.probes[i], origin)
            x, y = p.x * across, (p.y - shear * p.x) * down
            own += sqrt(x * x + y * y)
            bare &= ~(1 << ((x > 0) + 2 * (y > 0) + 4 * (fabs(x) > fabs(y))))
        if PROBES * stroke.length < LEAST_SIDE * mass and fabs(own / PROBES - 1) > SCRAP_OFFSET:
            return False  # a scrap of ink that is far from the outline, such as a letter of the label
        radii += stroke.length * own
    return radii > least * mass and not bare & (bare - 1)


cdef inline bint gather(const Page* page, const Members* members, Point origin, Polyline* line) noexcept nogil:
    """Copy the member strokes into `line`, relative to `origin`. False means that memory ran out."""
    cdef const Stroke* stroke
    cdef int count = 0, k, i
    for k in range(members.count):
        count += page.strokes[members.strokes[k]].ink.count
    if not open_polyline(line, count, members.count):
        return False
    count = 0
    for k in range(members.count):
        stroke = page.strokes + members.strokes[k]
        for i in range(stroke.ink.count):
            line.x[count + i] = <float>(stroke.ink.points[i].x - origin.x)
            line.y[count + i] = <float>(stroke.ink.points[i].y - origin.y)
        count += stroke.ink.count
        line.ends[k] = count
    measure(line)
    return True


cdef inline void level_loop(Figure* figure) noexcept nogil:
    """An ellipse that is nearly round has no tilt to speak of, so it is levelled from further off."""
    cdef double within = PAGE_LEVEL, angle = figure.angle
    cdef Point axis = heading(angle), corner
    cdef int i
    if figure.kind == ELLIPSE:
        within /= 1 - min(figure.width, figure.height) / (max(figure.width, figure.height) + LEAST_SHAPE)
    if not 0 < fabs(past(angle, 90)) <= within:
        return
    figure.angle = past(levelled(angle, 90, within), 360)
    for i in range(figure.count):
        corner = in_axes(minus(figure.corners[i], figure.centre), axis)
        figure.corners[i] = from_axes(corner, heading(figure.angle), figure.centre)


cdef inline double draw_likeliest(Page* page, const Loop* loop, Figure* figure) noexcept nogil:
    """Draw the loop and return its cost.

    A diagram's shapes are drawn quickly, so a lopsided diamond or a blunt box is likelier than a kind of freer form.
    """
    cdef Figure unused
    draw_loop(loop, page.kinds, figure)
    cdef double cost = max(loop.cost, loop.omission * OMISSION_SHARE)
    cdef double to_beat = cost - (KITE_PENALTY if figure.kind == DIAMOND else FREE_FORM_PENALTY), free_cost = to_beat
    try_free_loops(loop, page.kinds, &page.snapping, &free_cost, figure)
    if free_cost < to_beat:
        return free_cost
    if figure.kind == DIAMOND and cost > SURE_LOOP:  # the ink is as surely a loop as its best fit says
        try_free_loops(loop, page.kinds, &page.snapping, &cost, &unused)
    return cost


cdef inline bint propose_loop(Page* page, const Members* members, double hollowness) noexcept nogil:
    """Propose the loop that these strokes make, if any. Return whether they passed the tests before fitting."""
    cdef Box box = box_around(page, members)
    cdef Polyline* line = &page.snapping.cleaned.line
    cdef Loop loop
    cdef Figure figure
    cdef Candidate* added
    if diagonal_of(box) < LEAST_SHAPE or not is_hollow(page, members, hollowness):
        return False
    if not gather(page, members, middle_of(box), line):
        page.out_of_memory = True
    elif is_scribble(line):
        return False
    elif not find_loop(line, &page.snapping.thinned, &page.snapping.rounded, &loop):
        page.out_of_memory = True
    if page.out_of_memory or loop.kind == NO_KIND:
        return True
    cdef double cost = draw_likeliest(page, &loop, &figure)
    if cost < WORST_LOOP:
        level_loop(&figure)
        shift_figure(&figure, middle_of(box))
        added = propose(page, members, &figure, cost)
        if added != NULL:  # a wide loop's fit hardly notices a gap in a long side
            added.penalty += squared(max(1 - ink_length(line) / added.length, 0.0) / BARE_SHARE)
    return True


cdef inline void follow_ring(Page* page, int end, RingSearch* search) noexcept nogil:
    """Go on from this end, through strokes that came after the first, and back to the first's start."""
    cdef const Links* links = links_at(page, end)
    cdef Members* members = &search.members
    cdef int first = members.strokes[0], k
    for k in range(links.count):
        if search.steps <= 0 or search.fits <= 0:
            return
        if links.ends[k] == 2 * first:
            if breaks_in(members):
                search.fits -= propose_loop(page, members, HOLLOW_LOOP)
            else:  # consecutive strokes that pass the stricter test were already proposed by `propose_loops`
                search.fits -= not is_hollow(page, members, HOLLOW_RUN) and propose_loop(page, members, HOLLOW_LOOP)
        elif links.ends[k] // 2 > first and members.count < MOST_LINKED and not has(members, links.ends[k] // 2):
            if page.strokes[links.ends[k] // 2].enclosing:
                continue
            search.steps -= 1
            add_member(members, links.ends[k] // 2)
            follow_ring(page, links.ends[k] ^ 1, search)
            members.count -= 1


cdef inline bint links_to(const Page* page, int end, const Members* members) noexcept nogil:
    cdef const Links* links = links_at(page, end)
    cdef int k
    for k in range(links.count):
        if has(members, links.ends[k] // 2):
            return True
    return False


cdef inline void add_other_side(Page* page, RingSearch* search) noexcept nogil:
    """Propose a run of consecutive strokes with one more, from any other time, that links to the run at both ends.

    Unlike a ring, such a run may have specks, and sides that were drawn twice.
    """
    cdef Members* run = &search.members
    cdef int first = run.strokes[0], stop = first + run.count, end, side, k
    cdef double size = diagonal_of(box_around(page, run)), least = LEAST_SIDE * 2 * size
    cdef const Links* links
    cdef Members tried
    if size < LABEL_STROKE:
        return
    tried.count = 0
    for end in range(2 * first, 2 * stop):
        links = links_at(page, end)
        for k in range(links.count):
            side = links.ends[k] // 2
            if first - 1 <= side <= stop or page.strokes[side].length < least or has(&tried, side):
                continue
            if page.strokes[side].enclosing or page.strokes[side].letter:
                continue
            if search.fits > 0 and tried.count < MOST_MEMBERS and links_to(page, links.ends[k] ^ 1, run):
                add_member(&tried, side)
                add_member(run, side)
                search.fits -= propose_loop(page, run, HOLLOW_RUN)
                run.count -= 1


cdef inline bint is_whole(const Candidate* loop) noexcept nogil:
    """Return whether the loop fits so well that any more strokes could only go over it again."""
    return loop.cost + loop.penalty < SURE_LOOP / 2


cdef inline void mark_sides(Page* page, const Candidate* run) noexcept nogil:
    """Mark the strokes of a sure loop, unless it begins or ends with small ink that may not belong to it."""
    cdef int first = run.members.strokes[0], last = first + run.members.count - 1, i
    cdef double shorter = min(page.strokes[first].length, page.strokes[last].length)
    if run.cost + run.penalty < SURE_LOOP and shorter > LEAST_SIDE * run.length:
        for i in range(first, last + 1):
            page.strokes[i].enclosing = True


cdef inline void propose_loops(Page* page, int first) noexcept nogil:
    """Propose the loops whose earliest stroke is `first`."""
    cdef RingSearch search
    cdef bint letters = True
    cdef int proposed, stroke
    if page.strokes[first].enclosing:
        return
    search.members.count, search.steps, search.fits = 0, LINK_STEPS, LOOPS_FITTED
    for stroke in range(first, min(first + MOST_LINKED, page.count)):
        proposed = page.proposed
        add_member(&search.members, stroke)
        letters &= page.strokes[stroke].letter
        if stroke == first:
            propose_loop(page, &search.members, HOLLOW_LOOP)
        elif not letters and min(page.strokes[first].size, page.strokes[stroke].size) > LEAST_SHAPE / 2:
            propose_loop(page, &search.members, HOLLOW_RUN)  # a speck at either end is left to `take_followers`
        if page.proposed > proposed:
            mark_sides(page, page.candidates + proposed)
            if is_whole(page.candidates + proposed):
                break
        if stroke > first and not (letters or page.strokes[first].enclosing):
            add_other_side(page, &search)
    search.members.count, search.fits = 1, LOOPS_FITTED
    if not page.strokes[first].enclosing:
        follow_ring(page, 2 * first + 1, &search)
