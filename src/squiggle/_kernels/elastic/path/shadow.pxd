# Corrections that make a shadow follow the ink, where the comparison was made in a stretched view.

from ...common.affine cimport Affine, Point, apply, compose, inverse, pinned, point
from ..constants cimport MOST_SLIDE, POINTS, SHADOW_STIFFNESS, SLIDE_STIFFNESS
from .trace cimport SEGMENTS, Trace


cdef inline Affine squared_up(const Trace* g, const Trace* h, Affine laid) noexcept nogil:
    """Return the map `laid` without the rotation that only makes up for a loop's inexact start.

    A stretched shadow would show that rotation as a lean. Least squares finds how far `h` should slide along itself
    instead.
    """
    cdef float xx = <float>laid.xx, xy = <float>laid.xy, yx = <float>laid.yx, yy = <float>laid.yy
    cdef float x, y, dx, dy, pull = 0, sliding = 0, circling = 0, spread = 1e-6
    cdef int i
    for i in range(1, SEGMENTS):
        dx, dy = (h.x[i + 1] - h.x[i - 1]) / 2, (h.y[i + 1] - h.y[i - 1]) / 2
        dx, dy = xx * dx + xy * dy, yx * dx + yy * dy
        x, y = xx * h.x[i] + xy * h.y[i], yx * h.x[i] + yy * h.y[i]
        pull, sliding = pull + (g.x[i] - x) * dx + (g.y[i] - y) * dy, sliding + dx * dx + dy * dy
        circling, spread = circling + x * dy - y * dx, spread + x * x + y * y
    # On a circle, sliding and turning are the same, so the map is left alone there.
    cdef float along_circle = circling * circling / spread
    cdef float slide = pull / (sliding - along_circle + SLIDE_STIFFNESS * sliding + <float>1e-6)
    cdef float angle = -min(max(slide, -MOST_SLIDE), MOST_SLIDE) * circling / spread
    return compose(Affine(1 - angle * angle / 2, -angle, 0, angle, 1 - angle * angle / 2, 0), laid)


cdef inline Affine unskewed(Affine map, Affine from_template) noexcept nogil:
    """Return the nearest map that only turns, flips and scales. The centre of the template's trace stays put."""
    cdef Affine to_template = inverse(from_template)
    cdef Point centre = point(to_template.x0, to_template.y0)
    cdef double hand = 1 if map.xx * map.yy >= map.xy * map.yx else -1
    cdef double along = (map.xx + hand * map.yy) / 2, across = (map.yx - hand * map.xy) / 2
    return pinned(along, -hand * across, across, hand * along, centre, apply(&map, centre))


cdef inline Affine fit_homes(const Trace* g, const Trace* h, Affine steady) noexcept nogil:
    """Fit `h` to `g` by least squares. If `h` is a line, the map across it is undetermined, and `steady` gives it."""
    cdef double pull = SHADOW_STIFFNESS * POINTS, xx = pull, xy = 0, yy = pull
    cdef Point with_x = point(steady.xx * pull, steady.yx * pull), with_y = point(steady.xy * pull, steady.yy * pull)
    cdef int i
    for i in range(POINTS):
        xx, xy, yy = xx + h.x[i] * h.x[i], xy + h.x[i] * h.y[i], yy + h.y[i] * h.y[i]
        with_x = point(with_x.x + g.x[i] * h.x[i], with_x.y + g.y[i] * h.x[i])
        with_y = point(with_y.x + g.x[i] * h.y[i], with_y.y + g.y[i] * h.y[i])
    cdef double scale = 1 / (xx * yy - xy * xy)
    return Affine(
        (with_x.x * yy - with_y.x * xy) * scale, (with_y.x * xx - with_x.x * xy) * scale, 0,
        (with_x.y * yy - with_y.y * xy) * scale, (with_y.y * xx - with_x.y * xy) * scale, 0,
    )
