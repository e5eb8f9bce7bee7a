# What it costs to call a group of strokes one glyph. Where a template fits well, its own gaps are expected; where none
# does, the layout alone decides, so unknown ink is kept together and away from its neighbours.

from libc.math cimport INFINITY

from .constants cimport (
    APART, APART_BONUS, DOUBT_PENALTY, EXCESS_DOUBT, GAP_PENALTY, KNOWN_TAP_PENALTY, LARGE_BONUS, NESTED_BONUS,
    NO_LIKENESS, PART_PENALTY, SPARE_DOUBT, STRAIGHT_PENALTY, STROKE_DOUBT_PENALTY, TAP_PENALTY, TEMPLATE_GAP_BONUS,
    TOUCHING, WIDE,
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
    """`outer_gap` is to the nearest ink outside the group, in pixels. The cost is linear in the doubt."""
    cdef float outer = outer_share(layout, outer_gap), doubt = likeness.doubt, expected = 0, gap
    cdef float cost = PART_PENALTY + GAP_PENALTY * layout.widest / (layout.widest + outer + TOUCHING)
    cdef int i
    cost -= APART_BONUS * outer / (outer + APART)
    if likeness.tap:
        return cost + (TAP_PENALTY if doubt else KNOWN_TAP_PENALTY)
    for i in range(layout.count - 1):
        gap = min(layout.gaps[i], likeness.template_gap)
        expected += gap / (gap + WIDE)
    return (
        cost + STRAIGHT_PENALTY * layout.straightness * layout.straightness
        + doubt * (DOUBT_PENALTY + STROKE_DOUBT_PENALTY * (layout.count - 1) - NESTED_BONUS * layout.nested)
        - (1 - doubt) * (TEMPLATE_GAP_BONUS * expected + LARGE_BONUS * layout.prominence)
    )


cdef inline float cost_of(const Layout* layout, Likeness likeness, float outer_gap) noexcept nogil:
    """Strokes that lie out of each other's reach are one glyph only if a template says so."""
    if layout.loose and likeness.doubt * NO_LIKENESS > 1 and not likeness.tap:
        return INFINITY
    return cost_at(layout, likeness, outer_gap)


cdef struct Prospect:  # bounds on a group's cost, before it is searched
    float least, most  # with no doubt and the template that suits its gaps best, and with no likeness at all
    float hoped  # with as little doubt as is at all likely
    bint loose


cdef inline Prospect prospect_of(const Layout* layout, const Survey* survey, float outer_gap) noexcept nogil:
    cdef float least = cost_at(layout, Likeness(0, survey.widest_gap, False), outer_gap)
    cdef float most = cost_at(layout, Likeness(1, survey.widest_gap, False), outer_gap)
    cdef float doubt = SPARE_DOUBT if layout.count > survey.most_strokes else 0
    doubt += EXCESS_DOUBT * max(layout.widest - survey.widest_gap, 0)
    return Prospect(least, most, least + min(doubt, <float>1) * (most - least), layout.loose)


cdef inline float most_doubt_within(Prospect prospect, double budget) noexcept nogil:
    """Return the doubt above which the group costs more than `budget`."""
    cdef double doubt = (budget - prospect.least) / max(prospect.most - prospect.least, 1e-6)
    return <float>min(max(doubt, 0.0), 1 / NO_LIKENESS if prospect.loose else 1.0)
