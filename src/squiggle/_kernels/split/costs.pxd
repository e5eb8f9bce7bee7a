# What it costs to call a group of strokes one glyph. Where a template is sure, its own gaps are expected; where none
# is, the layout alone decides, so unknown ink is kept together and away from its neighbours.

from libc.math cimport INFINITY

from .constants cimport (
    APART, APART_REFUND, DOUBT_PRICE, EXCESS_DOUBT, GAP_PRICE, KNOWN_TAP_PRICE, LARGE_REFUND, NESTED_REFUND,
    NO_LIKENESS, PART_FEE, SPARE_DOUBT, STRAIGHT_PRICE, STROKE_DOUBT_PRICE, TAP_PRICE, TEMPLATE_GAP_REFUND, TOUCHING,
    WIDE,
)
from .layout cimport Layout, outer_share


cdef struct Survey:  # of the templates
    const float* gaps  # each one's widest, as a share of its size
    float widest_gap
    int most_strokes


cdef struct Likeness:  # to the best template
    float doubt  # from 0 for the template itself to 1 for nothing like it
    float template_gap  # the widest, as a share of the template's size
    bint tap


cdef inline float cost_at(const Layout* layout, Likeness likeness, float outer_gap) noexcept nogil:
    """`outer_gap` is to the nearest ink outside the group, in pixels. But for a tap, it is linear in the doubt."""
    cdef float outer = outer_share(layout, outer_gap), doubt = likeness.doubt, expected = 0, gap
    cdef float cost = PART_FEE + GAP_PRICE * layout.widest / (layout.widest + outer + TOUCHING)
    cdef int i
    cost -= APART_REFUND * outer / (outer + APART)
    if likeness.tap:
        return cost + (TAP_PRICE if doubt else KNOWN_TAP_PRICE)
    for i in range(layout.count - 1):
        gap = min(layout.gaps[i], likeness.template_gap)
        expected += gap / (gap + WIDE)
    return (
        cost + STRAIGHT_PRICE * layout.straightness * layout.straightness
        + doubt * (DOUBT_PRICE + STROKE_DOUBT_PRICE * (layout.count - 1) - NESTED_REFUND * layout.nested)
        - (1 - doubt) * (TEMPLATE_GAP_REFUND * expected + LARGE_REFUND * layout.prominence)
    )


cdef inline float cost_of(const Layout* layout, Likeness likeness, float outer_gap) noexcept nogil:
    """Strokes that lie out of each other's reach are one glyph only if a template says so."""
    if layout.loose and likeness.doubt * NO_LIKENESS > 1 and not likeness.tap:
        return INFINITY
    return cost_at(layout, likeness, outer_gap)


cdef struct Prospect:  # what a group could cost, before it is searched
    float least, most  # with no doubt and the template that suits its gaps best, and with no likeness at all
    float hoped  # with as little doubt as is at all likely
    bint loose


cdef inline Prospect prospect_of(const Layout* layout, const Survey* survey, float outer_gap) noexcept nogil:
    cdef float least = cost_at(layout, Likeness(0, survey.widest_gap, False), outer_gap)
    cdef float most = cost_at(layout, Likeness(1, survey.widest_gap, False), outer_gap)
    cdef float doubt = SPARE_DOUBT if layout.count > survey.most_strokes else 0
    doubt += EXCESS_DOUBT * max(layout.widest - survey.widest_gap, 0)
    return Prospect(least, most, least + min(doubt, <float>1) * (most - least), layout.loose)


cdef inline float affordable_doubt(Prospect prospect, double budget) noexcept nogil:
    """With more doubt than this, it costs more than `budget`."""
    cdef double doubt = (budget - prospect.least) / max(prospect.most - prospect.least, 1e-6)
    return <float>min(max(doubt, 0.0), 1 / NO_LIKENESS if prospect.loose else 1.0)
