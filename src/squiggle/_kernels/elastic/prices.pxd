# What a match in a stretched view costs beyond its distance there, and its shadow.

from libc.math cimport sqrt

from ..common.affine cimport Affine, Point, dot, point
from .constants cimport (
    AXIS_TURN_PRICE, LOOP_TURN_PRICE, PLAIN_TURN_PRICE, RIGID_SKEW_PRICE, SKEW_PRICE, STRETCH_FEE, THIN_LOOP_PRICE,
    THIN_PATH_PRICE,
)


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
