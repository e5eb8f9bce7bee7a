# What it costs to call a group of strokes one glyph. Where a template is sure, its own gaps are expected; where none
# is, the layout alone decides, so unknown ink is kept together and away from its neighbours.

from libc.math cimport INFINITY

from .constants cimport (
    APART, APART_REFUND, DOUBT_PRICE, GAP_PRICE, KNOWN_TAP_PRICE, LARGE_REFUND, LEAST_DOUBT, NESTED_REFUND, NO_LIKENESS,
    PART_FEE, STRAIGHT_PRICE, STROKE_DOUBT_PRICE, TAP_PRICE, TEMPLATE_GAP_REFUND, TOUCHING, WIDE,
)
from .layout cimport Layout, outer_share


cdef struct Likeness:  # to the best template
    float doubt  # from 0 for the template itself to 1 for nothing like it
    float template_gap  # the widest, as a share of the template's size
    bint tap


cdef inline float cost_of(const Layout* layout, Likeness likeness, float outer_gap) noexcept nogil:
    """`outer_gap` is to the nearest ink outside the group, in pixels."""
    cdef float outer = outer_share(layout, outer_gap), doubt = likeness.doubt, expected = 0, gap
    cdef float cost = PART_FEE + GAP_PRICE * layout.widest / (layout.widest + outer + TOUCHING)
    cdef int i
    cost -= APART_REFUND * outer / (outer + APART)
    if likeness.tap:
        return cost + (TAP_PRICE if doubt else KNOWN_TAP_PRICE)
    if layout.loose and doubt * NO_LIKENESS > 1:
        return INFINITY
    for i in range(layout.count - 1):
        gap = min(layout.gaps[i], likeness.template_gap)
        expected += gap / (gap + WIDE)
    return (
        cost + STRAIGHT_PRICE * layout.straightness * layout.straightness
        + doubt * (DOUBT_PRICE + STROKE_DOUBT_PRICE * (layout.count - 1) - NESTED_REFUND * layout.nested)
        - (1 - doubt) * (TEMPLATE_GAP_REFUND * expected + LARGE_REFUND * layout.prominence)
    )


cdef inline float hoped_cost(const Layout* layout, float outer_gap) noexcept nogil:
    """About the least that a search could make it."""
    return cost_of(layout, Likeness(LEAST_DOUBT, 1, False), outer_gap)
