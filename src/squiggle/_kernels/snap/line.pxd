# A straight line: ink that keeps close to its own long axis, runs along it, and leaves none of it bare.

from libc.math cimport INFINITY, fabs

from ..common.affine cimport Affine, Point, between, minus, point
from ..common.vectors cimport angle_of, from_axes, heading, in_axes, levelled, norm, squared
from ..ink.polyline cimport Polyline, first_of, gap_between, point_at
from ..ink.rounding cimport Moments, moments_of
from .constants cimport *
from .figure cimport LINE, Figure, place
from .misfit cimport Nearest, bareness, beyond, find_nearest, ink_cost, stray_cost, wiggle_of
from .omissions cimport crossing_of, hook_of, ripple_of, stalk_of
from .pieces cimport Pieces, cut_strokes


cdef inline int end_towards(const Polyline* line, Point centre, Point axis) noexcept nogil:
    """Return the point that is furthest along `axis`. Distance from the axis counts against it, to skip a hook."""
    cdef double best = -INFINITY
    cdef Point p
    cdef int end = 0, i
    for i in range(line.count):
        p = in_axes(minus(point_at(line, i), centre), axis)
        if p.x - fabs(p.y) / 2 > best:
            best, end = p.x - fabs(p.y) / 2, i
    return end


cdef inline int pen_end_near(const Polyline* line, int i) noexcept nogil:
    """Return the nearest point where the pen landed or left, if one is close to point `i`, and else `i`."""
    cdef float best = PEN_END * line.size
    cdef int found = i, end, at
    for end in range(2 * line.strokes):
        at = line.ends[end // 2] - 1 if end % 2 else first_of(line, end // 2)
        if gap_between(line, i, at) < best:
            best, found = gap_between(line, i, at), at
    return found


cdef inline double find_line(const Polyline* line, Figure* figure) noexcept nogil:
    """Fit a line, and return its cost."""
    cdef Affine same = Affine(1, 0, 0, 0, 1, 0)
    cdef Moments spread = moments_of(line, &same)
    cdef Point axis = heading(angle_of(point(spread.xx - spread.yy, 2 * spread.xy)) / 2)
    cdef int one = pen_end_near(line, end_towards(line, spread.centre, axis))
    cdef int other = pen_end_near(line, end_towards(line, spread.centre, point(-axis.x, -axis.y)))
    cdef Point tail = point_at(line, min(one, other)), tip = point_at(line, max(one, other))
    cdef double length = norm(minus(tip, tail))
    if not length > line.size / 2:
        return INFINITY
    figure.corners[0], figure.corners[1] = point(-length / 2, 0), point(length / 2, 0)
    place(figure, LINE, between(tail, tip, 0.5), levelled(angle_of(minus(tip, tail)), 90, LINE_LEVEL), 2)

    cdef Point[2] chain
    cdef Pieces ink
    cdef Nearest nearest
    chain[0] = from_axes(point(in_axes(minus(tail, spread.centre), axis).x, 0), axis, spread.centre)
    chain[1] = from_axes(point(in_axes(minus(tip, spread.centre), axis).x, 0), axis, spread.centre)
    cut_strokes(line, OPEN_PIECES, &ink)
    find_nearest(&ink, chain, 1, length, &nearest)
    cdef double passes = ink.length / length  # ink that goes and comes back must keep closer, or it is a thin loop
    cdef double stalk = max(stalk_of(&ink, &nearest, &same, LINE_HOOK * length), hook_of(line, tail, tip))
    figure.omission = beyond(max(stalk, crossing_of(&ink, &nearest), ripple_of(line, &ink)))
    return (
        ink_cost(&ink, &nearest, LINE_OFFSET * length / passes, LINE_HEADING)
        + (bareness(&ink, chain, 1, OPEN_PIECES) / squared(LINE_BARE * length) if line.strokes > 1 else 0)
        + LINE_STRAYS * stray_cost(&ink, &nearest, length / 4) + squared(wiggle_of(&ink) / WIGGLE)
    )
