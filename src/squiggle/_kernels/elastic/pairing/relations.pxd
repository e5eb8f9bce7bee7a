# Faults in how a learner's paired strokes lie against each other. Each stroke of 力 is close to its partner in 刀, but
# one pokes through the other, and 士 differs from 土 only in which of two bars is the longer.
#
# A fault needs a clear relation in one glyph and the clear opposite in the other, so a doubtful case is never marked.
# Writers finish a stroke loosely at the corner of a box, so at a corner only the start of a stroke is judged.

from libc.math cimport INFINITY, fabs, sqrt

from ...common.affine cimport Point, centroid, cross, dot, minus, point, squared_distance
from ...common.assignment cimport NOBODY
from ...common.box cimport Box, box_of, middle_of, squared_box_gap
from ...common.edges cimport nearest_on
from ...common.lanes cimport MAX_LANES
from ...common.vectors cimport direction, distance, moved, squared
from ...ink.polyline cimport Polyline, first_of
from ...ink.resample cimport resample
from ..constants cimport (
    BAR_APART, BAR_ASIDE, BAR_LENGTH, BAR_SINE, BAR_STRAIGHTNESS, CLEAR_GAP, CLEAR_OVERHANG, CORNER_REACH,
    CROSSING_SINE, DRAWN_RATIO, FAULT_FACTOR, LEAST_RADIUS, STOP_REACH, TAUGHT_RATIO, TOUCH, TRUSTED_SCORE,
)
from .marking cimport CROSSES, DOES_NOT_CROSS, DOES_NOT_TOUCH, LONGER, NO_FAULT, SHORTER, TOUCHES, Fault, Mark
from .samples cimport MOST_PAIRED

cdef enum:
    FINE_POINTS = 24  # of a stroke, so that its corners are hardly cut
    FINE_STEPS = FINE_POINTS - 1


cdef struct FineStroke:
    Point[FINE_POINTS] points  # evenly spaced, in the template's direction
    Box box
    double length
    double span  # the distance between its ends


cdef struct PairedStrokes:  # in the template's radii. Strokes with one index are partners.
    int count
    FineStroke[MOST_PAIRED] drawn, taught
    Mark* marks[MOST_PAIRED]


cdef struct Junction:  # where a stroke comes nearest to another, seen from one of its ends
    double overhang  # the stroke's length from that end to the junction
    double gap  # between the two strokes at the junction
    double clearance  # between that end and the other stroke
    bint steep  # whether the strokes meet at an angle, and do not run side by side
    bint at_corner  # whether the junction is at an end of the other stroke


cdef inline void sample_finely(const Polyline* line, int stroke, bint backwards, FineStroke* out) noexcept nogil:
    cdef float[FINE_POINTS + MAX_LANES] x, y
    cdef int i
    resample(line, first_of(line, stroke), line.ends[stroke], FINE_POINTS, x, y)
    for i in range(FINE_POINTS):
        out.points[FINE_STEPS - i if backwards else i] = point(x[i], y[i])


cdef inline double radius_of(const FineStroke* strokes, int count) noexcept nogil:
    """Return the root mean square distance of the strokes' points from their centre."""
    cdef Point centre = point(0, 0)
    cdef double total = 1e-12
    cdef int k, i
    for k in range(count):
        centre = moved(centre, centroid(strokes[k].points, FINE_POINTS), 1.0 / count)
    for k in range(count):
        for i in range(FINE_POINTS):
            total += squared_distance(strokes[k].points[i], centre)
    return sqrt(total / (max(count, 1) * FINE_POINTS))


cdef inline void scale_stroke(FineStroke* stroke, double scale) noexcept nogil:
    cdef int i
    stroke.length = 0
    for i in range(FINE_POINTS):
        stroke.points[i] = moved(point(0, 0), stroke.points[i], scale)
        stroke.length += distance(stroke.points[max(i - 1, 0)], stroke.points[i])
    stroke.box, stroke.span = box_of(stroke.points, FINE_POINTS), distance(stroke.points[0], stroke.points[FINE_STEPS])


cdef inline void take_pairs(
    const Polyline* glyph, const Polyline* template, Mark* marks, PairedStrokes* pairs
) noexcept nogil:
    """Sample the strokes that are surely paired, and scale the drawn ones to the size of their partners."""
    cdef int k
    for k in range(template.strokes):
        sample_finely(template, k, False, pairs.taught + k)
    cdef double scale = 1 / radius_of(pairs.taught, template.strokes)
    pairs.count = 0
    for k in range(glyph.strokes):
        if marks[k].stroke != NOBODY and marks[k].score > TRUSTED_SCORE:
            sample_finely(glyph, k, marks[k].backwards, pairs.drawn + pairs.count)
            sample_finely(template, marks[k].stroke, False, pairs.taught + pairs.count)
            pairs.marks[pairs.count], pairs.count = marks + k, pairs.count + 1
    cdef double growth = radius_of(pairs.taught, pairs.count) / radius_of(pairs.drawn, pairs.count)
    for k in range(pairs.count):
        scale_stroke(pairs.drawn + k, scale * growth)
        scale_stroke(pairs.taught + k, scale)


cdef inline Point nearest_place(const FineStroke* stroke, Point p, int* step) noexcept nogil:
    """Return the place on the stroke that is nearest to `p`, and put the number of its step in `step`."""
    cdef Point found = stroke.points[0], near
    cdef double least = INFINITY
    cdef int i
    step[0] = 0
    for i in range(FINE_STEPS):
        near = nearest_on(p, stroke.points[i], stroke.points[i + 1])
        if squared_distance(p, near) < least:
            least, found, step[0] = squared_distance(p, near), near, i
    return found


cdef inline double clearance_of(Point p, const FineStroke* stroke, double reach) noexcept nogil:
    """Return the distance from the point to the stroke. It may be given as infinite if it is `reach` or more."""
    cdef int step
    if squared_box_gap(Box(p, p), stroke.box) >= squared(reach):
        return INFINITY
    return distance(p, nearest_place(stroke, p, &step))


cdef inline Junction junction_of(const FineStroke* stroke, int end, const FineStroke* other) noexcept nogil:
    """`end` is 0 for the stroke's start and 1 for its finish. The third of it at the other end is left out."""
    cdef const Point* p = stroke.points + end * FINE_STEPS
    cdef int inward = 1 - 2 * end, nearest = 0, step, other_step, i
    cdef Point place = nearest_place(other, p[0], &other_step), near
    cdef Junction found
    found.clearance = found.gap = distance(p[0], place)
    for i in range(1, FINE_POINTS * 2 // 3):
        if squared_box_gap(Box(p[i * inward], p[i * inward]), other.box) < squared(found.gap):
            near = nearest_place(other, p[i * inward], &step)
            if distance(p[i * inward], near) < found.gap:
                nearest, place, other_step, found.gap = i, near, step, distance(p[i * inward], near)
    p += nearest * inward
    cdef Point axis = direction(p[0], p[inward])
    found.overhang = max(stroke.length * nearest / FINE_STEPS + dot(minus(place, p[0]), axis), 0.0)
    if found.overhang > 0:
        found.gap = fabs(cross(minus(place, p[0]), axis))
    found.steep = fabs(cross(axis, direction(other.points[other_step], other.points[other_step + 1]))) > CROSSING_SINE
    found.at_corner = min(distance(place, other.points[0]), distance(place, other.points[FINE_STEPS])) < CORNER_REACH
    return found


cdef inline bint pokes_further(const Junction* one, const Junction* other, int end) noexcept nogil:
    """Return whether the stroke clearly pokes through in one glyph, and stops at the junction in the other."""
    return (
        one.gap < TOUCH and min(one.overhang, 2 * one.clearance) > CLEAR_OVERHANG + other.overhang / 2
        and other.overhang < STOP_REACH / 2 and other.clearance < STOP_REACH and not (end and one.at_corner)
    )


cdef inline bint starts_clear(const FineStroke* strokes, int count, int stroke) noexcept nogil:
    """Return whether the stroke starts far from all the others."""
    cdef int k
    for k in range(count):
        if k != stroke and clearance_of(strokes[stroke].points[0], strokes + k, CLEAR_GAP) < CLEAR_GAP:
            return False
    return True


cdef inline Fault junction_fault(const PairedStrokes* pairs, int stroke, int end, int other) noexcept nogil:
    """Compare how this end of a stroke meets another stroke in the drawing and in the template."""
    cdef Point drawn_end = pairs.drawn[stroke].points[end * FINE_STEPS]
    cdef Point taught_end = pairs.taught[stroke].points[end * FINE_STEPS]
    cdef double drawn_gap = clearance_of(drawn_end, pairs.drawn + other, STOP_REACH)
    cdef double taught_gap = clearance_of(taught_end, pairs.taught + other, STOP_REACH)
    if min(drawn_gap, taught_gap) >= STOP_REACH or max(drawn_gap, taught_gap) <= CLEAR_OVERHANG / 2:
        return NO_FAULT  # the end stops at the other stroke in neither glyph, or in both
    cdef Junction drawn = junction_of(pairs.drawn + stroke, end, pairs.drawn + other)
    cdef Junction taught = junction_of(pairs.taught + stroke, end, pairs.taught + other)
    if not (drawn.steep and taught.steep):
        return NO_FAULT
    if pokes_further(&drawn, &taught, end):
        return CROSSES
    if pokes_further(&taught, &drawn, end):
        return DOES_NOT_CROSS
    if end == 0 and drawn.at_corner and taught.at_corner:  # as in 已 and 巳
        if drawn.clearance < TOUCH and taught.overhang == 0 and starts_clear(pairs.taught, pairs.count, stroke):
            return TOUCHES
        if taught.clearance < TOUCH and drawn.overhang == 0 and starts_clear(pairs.drawn, pairs.count, stroke):
            return DOES_NOT_TOUCH
    return NO_FAULT


cdef inline bint is_bar(const FineStroke* stroke) noexcept nogil:
    """Return whether the stroke is long, straight and about level."""
    cdef double rise = fabs(stroke.points[FINE_STEPS].y - stroke.points[0].y)
    return stroke.span > max(BAR_LENGTH, BAR_STRAIGHTNESS * stroke.length) and rise < BAR_SINE * stroke.span


cdef inline bint are_stacked(const FineStroke* short_bar, const FineStroke* long_bar) noexcept nogil:
    """Return whether two strokes are bars, one close over the other, so that an eye compares their lengths."""
    cdef Point apart = minus(middle_of(short_bar.box), middle_of(long_bar.box))
    return (
        is_bar(short_bar) and is_bar(long_bar)
        and fabs(apart.x) < BAR_ASIDE * long_bar.span and fabs(apart.y) < BAR_APART * short_bar.span
    )


cdef inline bint is_too_long(const PairedStrokes* pairs, int stroke, int other) noexcept nogil:
    """Return whether a bar was drawn longer than another that it should be shorter than."""
    return (
        pairs.drawn[stroke].span > DRAWN_RATIO * pairs.drawn[other].span
        and pairs.taught[other].span > TAUGHT_RATIO * pairs.taught[stroke].span
        and are_stacked(pairs.taught + stroke, pairs.taught + other)
    )


cdef inline void add_fault(PairedStrokes* pairs, int stroke, Fault fault, int other) noexcept nogil:
    """A stroke keeps the first fault that is found."""
    cdef Mark* mark = pairs.marks[stroke]
    if fault != NO_FAULT and mark.fault == NO_FAULT:
        mark.fault, mark.against, mark.score = fault, pairs.marks[other].stroke, mark.score * FAULT_FACTOR


cdef inline void mark_relations(
    const Polyline* glyph, const Polyline* template, Mark* marks, PairedStrokes* pairs
) noexcept nogil:
    """Add the faults to the marks of the glyph's strokes, and lower those strokes' scores. `pairs` is only memory."""
    cdef int stroke, other, end
    take_pairs(glyph, template, marks, pairs)
    for stroke in range(pairs.count):
        for other in range(pairs.count):
            if other != stroke and min(pairs.taught[stroke].length, pairs.taught[other].length) > LEAST_RADIUS:
                for end in range(2):
                    add_fault(pairs, stroke, junction_fault(pairs, stroke, end, other), other)
    for stroke in range(pairs.count):
        for other in range(pairs.count):
            if is_too_long(pairs, stroke, other):
                add_fault(pairs, stroke, LONGER, other)
                add_fault(pairs, other, SHORTER, stroke)
