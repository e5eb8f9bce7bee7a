# Laying one template over the input: the mirror and orientation tests, the projection and the metric.

from libc.math cimport INFINITY, fabs

from ..common.affine cimport Affine, Point, apply, centroid, cross, dot, minus, pinned, point
from .ntm cimport DEGENERATE_AREA, Triangle, ntm_entry
from .orientation cimport is_upright

cdef enum:
    PROJECTION_MACS = 4  # a milestone: the paper's 64 for 16
    METRIC_MACS = 2  # a milestone: the paper's 32 for 16

cdef enum Outcome:  # in the order of the tests; a template's outcome is the furthest that it got
    OTHER_KIND
    DEGENERATE
    MIRRORED
    TURNED
    PROJECTED


cdef struct Outline:  # what is known of a glyph beside its milestones
    double scale  # of its NTM
    bint line, rotate, mirror, skew


cdef struct Projection:
    Outcome outcome
    double metric
    Affine map
    long long macs


cdef inline Affine through_triangle(const Point* g, const Point* h, const Triangle* t) noexcept nogil:
    cdef Point gb = minus(g[t.b], g[t.a]), gc = minus(g[t.c], g[t.a])
    cdef Point hb = minus(h[t.b], h[t.a]), hc = minus(h[t.c], h[t.a])
    cdef double inverse = 1 / cross(hb, hc)
    return pinned(
        (gb.x * hc.y - gc.x * hb.y) * inverse, (gc.x * hb.x - gb.x * hc.x) * inverse,
        (gb.y * hc.y - gc.y * hb.y) * inverse, (gc.y * hb.x - gb.y * hc.x) * inverse,
        h[t.a], g[t.a],
    )


cdef inline Affine similarity(const Point* g, const Point* h, int count, bint flip) noexcept nogil:
    """The least-squares turn, scaling and shift of `h` onto `g`, after a flip if asked."""
    cdef Point g_centre = centroid(g, count), h_centre = centroid(h, count), p, q
    cdef double along = 0, across = 0, size = 1e-200, sign = -1 if flip else 1
    cdef int i
    for i in range(count):
        p, q = minus(g[i], g_centre), minus(h[i], h_centre)
        q.y *= sign
        along += dot(q, p)
        across += cross(q, p)
        size += dot(q, q)
    return pinned(along / size, -sign * across / size, across / size, sign * along / size, h_centre, g_centre)


cdef inline void try_map(const Point* g, const Point* h, int count, Affine map, Projection* best) noexcept nogil:
    cdef Point error, total = point(0, 0)  # x and y apart, so that they share a vector
    cdef int i
    for i in range(count):
        error = minus(g[i], apply(&map, h[i]))
        total = point(total.x + error.x * error.x, total.y + error.y * error.y)
    cdef double metric = total.x + total.y
    best.macs += (PROJECTION_MACS + METRIC_MACS) * count
    best.outcome = PROJECTED
    if metric < best.metric:
        best.metric = metric
        best.map = map


cdef inline void project_line(const Point* g, const Point* h, int count, bint rotate, Projection* best) noexcept nogil:
    """Lay a line on a line without triangles. Unless it may turn, the angle between them stays in the metric."""
    cdef Affine map = similarity(g, h, count, False)
    if not rotate:
        if map.xx <= fabs(map.yx):  # over 45 degrees, as in the orientation test
            best.outcome = TURNED
            return
        map = pinned(map.xx, 0, 0, map.xx, centroid(h, count), centroid(g, count))
    try_map(g, h, count, map, best)


cdef inline Projection project(
    const Point* g, bint line, const Triangle* triangles, int triangle_count,
    const Point* h, const Outline* template, int count,
) noexcept nogil:
    """The best projection of the template `h` onto the input `g`, which have `count` milestones each."""
    cdef Projection best
    cdef const Triangle* t
    cdef Outcome reached
    cdef Affine map
    cdef double area
    cdef bint flipped
    cdef int i
    best.outcome, best.metric, best.macs, best.map = OTHER_KIND, INFINITY, 0, Affine(0, 0, 0, 0, 0, 0)
    if line != template.line:
        return best
    if line and not (template.rotate and template.skew):
        project_line(g, h, count, template.rotate, &best)
        return best

    best.outcome = DEGENERATE
    for i in range(triangle_count):
        t = triangles + i
        area = ntm_entry(h, template.scale, t)
        flipped = area * t.area < 0
        if fabs(area) < DEGENERATE_AREA or fabs(t.area) < DEGENERATE_AREA:
            reached = DEGENERATE
        elif flipped and not (line or template.mirror):
            reached = MIRRORED
        elif not (template.rotate or is_upright(g, h, t)):
            reached = TURNED
        else:
            reached = PROJECTED
            map = through_triangle(g, h, t) if template.skew else similarity(g, h, count, flipped)
            try_map(g, h, count, map, &best)
        if reached > best.outcome:
            best.outcome = reached
    if line and best.outcome != PROJECTED:  # one of them is exactly straight
        project_line(g, h, count, True, &best)
    return best
