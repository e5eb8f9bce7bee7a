# The penalties on a match for being unfinished, stretched or turned. search/totals.pxd adds them up.

from libc.math cimport powf, sqrt

from ..common.affine cimport Affine, Point, dot, point
from .constants cimport (
    AXIS_TURN_PENALTY, EARLY_PENALTY, LOOP_PREFIX_PENALTY, LOOP_TURN_PENALTY, RIGID_SKEW_PENALTY, SKEW_PENALTY,
    STRETCH_PENALTY, TO_GO_POWER, UNFINISHED_PENALTY, WIDENING_PENALTY,
)


cdef inline float prefix_penalty(float progress, bint closed) noexcept nogil:
    cdef float to_go = 1 - progress
    if to_go <= 0:
        return 0
    return to_go * UNFINISHED_PENALTY + (to_go * to_go) * (to_go * to_go) * EARLY_PENALTY + closed * LOOP_PREFIX_PENALTY


cdef inline float beginning_factor(int drawn, int strokes) noexcept nogil:
    """Return the factor on the distance of a template of which only the first strokes are drawn."""
    return powf(<float>strokes / drawn, TO_GO_POWER)


cdef inline double widening_penalty(double widening) noexcept nogil:
    return STRETCH_PENALTY + widening * widening * WIDENING_PENALTY


cdef inline double turned_by(double along, double across) noexcept nogil:
    """Return 1 - cos of the angle of the vector (along, across)."""
    return 1 - along / (sqrt(along * along + across * across) + 1e-100)


cdef inline double loop_turn_penalty(Affine map) noexcept nogil:
    """Return the penalty for rotation in a map from a closed template. Shear is free, so that any triangle fits."""
    cdef double turned = turned_by(map.xx + map.yy, map.yx - map.xy)
    return LOOP_TURN_PENALTY * turned * turned


cdef inline double axis_turn_penalty(Affine map) noexcept nogil:
    """Return the penalty for turning each axis in a map from an open template, whose legs' directions matter."""
    return AXIS_TURN_PENALTY * (turned_by(map.xx, map.yx) + turned_by(map.yy, map.xy))


cdef inline double skew_penalty(Affine map, bint skew) noexcept nogil:
    """Return the penalty for unequal scaling of a loop that may not be stretched freely."""
    cdef Point alike = point(map.xx + map.yy, map.yx - map.xy), unlike = point(map.xx - map.yy, map.yx + map.xy)
    return min(dot(unlike, unlike) / (dot(alike, alike) + 1e-100), 1.0) * (SKEW_PENALTY if skew else RIGID_SKEW_PENALTY)
