# What a match in a stretched view costs beyond its distance there, and its shadow.

from libc.math cimport sqrt

from ..common.affine cimport Affine, Point, apply, dot, inverse, pinned, point
from .constants cimport (
    AXIS_TURN_PRICE, LOOP_TURN_PRICE, PLAIN_TURN_PRICE, POINTS, RIGID_SKEW_PRICE, SHADOW_STIFFNESS, SKEW_PRICE,
    STRETCH_FEE, THIN_LOOP_PRICE, THIN_PATH_PRICE,
)
from .trace cimport Trace


cdef inline double widening_price(double widening, bint closed) noexcept nogil:
    return STRETCH_FEE + widening * widening * (THIN_LOOP_PRICE if closed else THIN_PATH_PRICE)


cdef inline double turned_by(double along, double across) noexcept nogil:
    """1 - cos of that direction's angle."""
    return 1 - along / (sqrt(along * along + across * across) + 1e-100)


cdef inline double loop_turn_price(Affine map) noexcept nogil:
    cdef double turned = turned_by(map.xx + map.yy, map.yx - map.xy)
    return LOOP_TURN_PRICE * turned * turned


cdef inline double direction_price(Affine map, bint closed, bint stretch) noexcept nogil:
    """For a map from the template to the input. A closed glyph may be sheared, so that any triangle will do."""
    if not stretch:
        return loop_turn_price(map) + PLAIN_TURN_PRICE * turned_by(map.xx + map.yy, map.yx - map.xy)
    if closed:
        return loop_turn_price(map)
    return AXIS_TURN_PRICE * (turned_by(map.xx, map.yx) + turned_by(map.yy, map.xy))


cdef inline double skew_price(Affine map, bint skew) noexcept nogil:
    """For a loop that may not be stretched freely."""
    cdef Point alike = point(map.xx + map.yy, map.yx - map.xy), unlike = point(map.xx - map.yy, map.yx + map.xy)
    return min(dot(unlike, unlike) / (dot(alike, alike) + 1e-100), 1.0) * (SKEW_PRICE if skew else RIGID_SKEW_PRICE)


cdef inline Affine unskewed(Affine map, Affine from_template) noexcept nogil:
    """The nearest map that only turns, flips and scales. The centre of the template's trace stays where it is."""
    cdef Affine to_template = inverse(from_template)
    cdef Point centre = point(to_template.x0, to_template.y0)
    cdef double hand = 1 if map.xx * map.yy >= map.xy * map.yx else -1
    cdef double along = (map.xx + hand * map.yy) / 2, across = (map.yx - hand * map.xy) / 2
    return pinned(along, -hand * across, across, hand * along, centre, apply(&map, centre))


cdef inline Affine fit_homes(const Trace* g, const Trace* h, Affine steady) noexcept nogil:
    """The least-squares map from `h` to `g`. Where `h` is a line, that leaves a direction open, and `steady` rules."""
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
