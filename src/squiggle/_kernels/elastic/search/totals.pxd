# The one place where a comparison's misfit and its penalties are added up to a candidate's distance.

from libc.math cimport powf, sqrt

from ...common.affine cimport Affine, compose
from ...common.hits cimport score_at
from ...common.table cimport RowHead
from ...ink.symmetries cimport flip_map
from ..cloud.cloud cimport Cloud
from ..constants cimport (
    AREA_PENALTY, BACKWARDS_FLOOR, BACKWARDS_WEIGHT, CLOUD_WEIGHT, DOT_PENALTY, DOUBT_PENALTY, FLAT_SPREAD, HALF_SCORE,
    JOINED_FLOOR, LEG_STRAY_PENALTY, LONE_FLOOR, LONE_WEIGHT, OPEN_PENALTY, ORDER_CAP, ORDER_FLOOR, ORDER_WEIGHT,
    PAIRING_FLOOR, PAIRING_SCALE, PICTURE_FLOOR, PICTURE_SCALE, STRAY_PENALTY, STRETCHED_WEIGHT, STRETCH_PENALTY,
    STROKES_WEIGHT, UNPAIRED,
)
from ..index.tables cimport FULLEST, LOOPS, READINGS, CloudRow, view_of
from ..path.distance cimport PathFit
from ..path.facts cimport PathFacts
from ..path.laps cimport enclosed_area
from ..path.trace cimport Trace
from ..penalties cimport (
    axis_turn_penalty, beginning_factor, loop_turn_penalty, prefix_penalty, skew_penalty, widening_penalty,
)
from ..views cimport LEGS, PLAIN, ROUND, Views
from .posed_rows cimport PosedRow, fitted_map, whole_map


cdef struct CloudTerms:  # the total is `base + hypot(factor * the clouds' distance, floor)`
    double base, factor, floor


cdef inline double score_of(double distance) noexcept nogil:
    return score_at(distance / HALF_SCORE)


cdef inline double reading_penalty(const RowHead* head) noexcept nogil:
    return DOUBT_PENALTY if head.template % READINGS != FULLEST else 0


cdef inline float plain_total(const PathFit* fit) noexcept nogil:
    """Return a fitted path's distance, without the penalties for being stretched, turned or unfinished."""
    return fit.misfit + STRAY_PENALTY * fit.stray * fit.facts.leniency * fit.facts.leniency


cdef inline Affine unflipped_map(const Views* views, const PosedRow* row, const PathFit* fit) noexcept nogil:
    """Return the map from the template, as the pose flips it, to the input."""
    return compose(whole_map(views, row, fitted_map(fit)), flip_map(row.pose))


cdef inline double round_total(const Views* views, const PosedRow* row, const PathFit* fit, float gap) noexcept nogil:
    """Return a path's distance in the round view. A loop may end anywhere, so the input's `gap` is penalized."""
    cdef Affine map = unflipped_map(views, row, fit)
    return (
        STRETCHED_WEIGHT * plain_total(fit) + (OPEN_PENALTY * gap if row.table == LOOPS else 0)
        + (0 if row.allowed.rotate else loop_turn_penalty(map) if row.closed else axis_turn_penalty(map))
        + (widening_penalty(views.widening) if row.allowed.stretch else skew_penalty(map, row.allowed.skew))
    )


cdef inline double legs_total(const PosedRow* row, const PathFit* fit) noexcept nogil:
    cdef double turn = 0 if row.allowed.rotate else axis_turn_penalty(fitted_map(fit)) / 2
    return STRETCHED_WEIGHT * plain_total(fit) + STRETCH_PENALTY + turn


cdef inline double unstretched_total(const Views* views, const PosedRow* row, const PathFit* fit) noexcept nogil:
    """Return the distance, in the plain view, of a template that may stretch.

    Thin shapes all look alike in that view. So a loop is penalized for skew, which leaves a thin one to the round view,
    and an open glyph is penalized for a shear that would pass off one direction as another.
    """
    cdef Affine map = unflipped_map(views, row, fit)
    if row.closed:
        return plain_total(fit) + skew_penalty(map, True)
    return max(<double>plain_total(fit), 0 if row.allowed.rotate else axis_turn_penalty(map))


cdef inline double area_total(const Trace* g, const PathFit* fit) noexcept nogil:
    """Return the penalty on a line drawn there and back, for the area that the input encloses.

    A thin loop lies near such a line, and only its area tells the two apart. The template is taken for such a line if
    it is flat, and so long that its leniency is 1 or less.
    """
    cdef const PathFacts* h = &fit.facts
    if h.leniency > 1 or h.xx * h.yy - h.xy * h.xy > FLAT_SPREAD:
        return 0
    return AREA_PENALTY * max(enclosed_area(g) - enclosed_area(&h.trace), 0)


cdef inline double finished_total(const Trace* g, const PathFit* fit) noexcept nogil:
    """Return the distance, in the plain view, of a whole template that may not stretch."""
    return plain_total(fit) + area_total(g, fit)


cdef inline double path_total(const Views* views, const PosedRow* row, const PathFit* fit, float gap) noexcept nogil:
    """Return the distance of a path in any view. `gap` is that of the input's lap, if the row is a loop."""
    cdef int view = view_of(row.table)
    cdef double total
    if view == ROUND:
        total = round_total(views, row, fit, gap)
    elif view == LEGS:
        total = legs_total(row, fit)
    elif fit.facts.progress < 1:
        total = plain_total(fit) + prefix_penalty(fit.facts.progress, row.closed)
    elif row.allowed.stretch:
        total = unstretched_total(views, row, fit)
    else:
        total = finished_total(&views.paths[<int>PLAIN].trace, fit)
    if row.allowed.stretch and not (row.closed or row.allowed.any_start):
        total += LEG_STRAY_PENALTY * fit.stray
    return total + reading_penalty(row.head)


cdef inline double backwards_total(double path) noexcept nogil:
    """Return the reported distance of a stroke whose reversed path has the distance `path`."""
    return BACKWARDS_FLOOR * HALF_SCORE + BACKWARDS_WEIGHT * path


cdef inline double backwards_limit(double limit) noexcept nogil:
    """Return the greatest distance whose `backwards_total` is within the limit."""
    return max(limit - backwards_total(0), 0.0) / BACKWARDS_WEIGHT


cdef inline CloudTerms cloud_terms(const Views* views, int view, const CloudRow* row, double path) noexcept nogil:
    """Return the terms that turn a cloud's distance into a candidate's.

    The factor is smaller where the strokes' order and number agree too, as a small `path` distance shows. Several
    strokes drawn as one get a `floor`, whose effect fades as the distance grows, so that they rank fairly among poor
    matches. Between two single strokes the cloud is only a fallback, so they get a `base`, which is added in full and
    keeps the score under 0.5.
    """
    cdef const Cloud* g = &views.clouds[view].cloud
    cdef const Cloud* h = &row.cloud
    cdef CloudTerms terms = CloudTerms(0, CLOUD_WEIGHT, 0)
    path = min(path, ORDER_FLOOR if row.loop else ORDER_CAP)  # a loop has no order to keep
    if h.strokes != g.strokes:
        terms.factor, path = terms.factor * STROKES_WEIGHT, max(path, ORDER_FLOOR)
        terms.floor = DOT_PENALTY * max(h.dot - g.dot if h.strokes > g.strokes else g.dot - h.dot, 0)
    terms.factor *= 1 + ORDER_WEIGHT * path
    if views.line.strokes == 1 and row.joint:
        terms.floor = max(terms.floor, JOINED_FLOOR * HALF_SCORE)
    elif views.line.strokes == 1:
        terms.base, terms.factor = LONE_FLOOR * HALF_SCORE, terms.factor * LONE_WEIGHT
    terms.base += reading_penalty(&row.head) + (widening_penalty(views.widening) if view == ROUND else 0)
    return terms


cdef inline double cloud_total(CloudTerms terms, double distance) noexcept nogil:
    distance *= terms.factor
    return terms.base + sqrt(distance * distance + terms.floor * terms.floor)


cdef inline double cloud_limit(CloudTerms terms, double limit) noexcept nogil:
    """Return the greatest distance whose `cloud_total` is within the limit, or 0 if there is none."""
    cdef double room = limit - terms.base
    return sqrt(room * room - terms.floor * terms.floor) / terms.factor if room > terms.floor else 0


cdef inline double picture_total(float distance) noexcept nogil:
    """Return a picture's distance on the scale of the first stage's distances."""
    return PICTURE_SCALE * (distance + PICTURE_FLOOR)


cdef inline double pairing_total(float distance) noexcept nogil:
    """Return a pairing's distance on the first stage's scale. It saturates, as a poor pairing is weak evidence."""
    cdef double ratio = UNPAIRED / (distance + PAIRING_FLOOR)
    return PAIRING_SCALE / sqrt(1 + ratio * ratio)


cdef inline double beginning_total(
    const RowHead* head, float distance, int drawn, int strokes, float progress
) noexcept nogil:
    """Return the distance of a template whose first strokes are paired with the input's."""
    cdef double penalties = prefix_penalty(progress, False) + reading_penalty(head)
    return pairing_total(distance) * beginning_factor(drawn, strokes) + penalties


cdef inline double blend(double first, double second, float share) noexcept nogil:
    """Return the weighted geometric mean of two distances, in which the second has this share."""
    return first if share == 0 else first * powf(<float>(second / (first + 1e-9)), share)
