# Finding ruled lines, underlines and strike-throughs, so that they are set aside before any letter is read.
#
# Each is a straight stroke. What tells it from a dash or the bar of a t is its length, and where the writing lies that
# it runs along: above an underline, and on both sides of a strike-through. Lengths are in heights of that writing.

from libc.math cimport INFINITY, fabs, sqrt

from ..common.affine cimport Point, between, minus, point, squared_distance
from ..common.box cimport Box, height_of, middle_of, width_of
from ..common.box_tree cimport BoxTree, add_box, build_tree, find_boxes, open_tree
from ..common.sorting cimport Keyed
from .constants cimport (
    CLEAR_RULE_LENGTH, FEWEST_CROSSINGS, HEIGHT_REACH, LEAST_HEIGHT, LEAST_STRIKE, LEAST_UNDERLINE, NEARBY, RULE_BOW,
    RULE_LENGTH, RULE_SLOPE, RULE_TRAVEL, STRIKE_BALANCE, STRIKE_COVER, STRIKE_CROSSINGS, STRIKE_SPAN, UNDERLINE_COVER,
    UNDERLINE_REACH, UNDERLINE_SPILL, WEIGHED_POINTS,
)
from .strokes cimport POINTS, Stroke, gap_across, usual_height

cdef enum:  # what a stroke is, or what is drawn along it
    RULE = 1
    UNDERLINED = 2
    STRUCK = 4


cdef struct Axis:  # the straight line that fits a stroke
    Point middle
    double slope, length


cdef struct Extent:  # along x; an empty one is inside out
    double left, right


cdef struct Surroundings:
    double above, below  # lengths of ink
    double hanging  # the length below the line, of strokes that touch it and hang from it
    int crossings
    Extent crossed, covered  # where ink crosses the line, and where it lies close above
    Extent crossing  # the whole of the strokes that cross it


cdef inline void include_x(Extent* extent, double x) noexcept nogil:
    extent.left, extent.right = min(extent.left, x), max(extent.right, x)


cdef inline double span_of(Extent extent) noexcept nogil:
    return max(extent.right - extent.left, 0.0)


cdef inline bint fit_axis(const Stroke* stroke, bint upright, Axis* axis) noexcept nogil:
    """Say whether the stroke runs straight along x, or along y if `upright`. It may go there and back."""
    cdef const float* xs = &stroke.x[0]
    cdef const float* ys = &stroke.y[0]
    cdef double x = 0, y = 0, xx = 1e-9, xy = 0, bow = 0, travel = 0
    cdef Point step
    cdef int i
    axis.length = height_of(stroke.box) if upright else width_of(stroke.box)
    if axis.length < max(2 * (width_of(stroke.box) if upright else height_of(stroke.box)), LEAST_HEIGHT):
        return False
    if upright:
        xs, ys = <float*>ys, <float*>xs
    for i in range(POINTS):
        x, y = x + xs[i] / POINTS, y + ys[i] / POINTS
    for i in range(POINTS):
        xx, xy = xx + (xs[i] - x) * (xs[i] - x), xy + (xs[i] - x) * (ys[i] - y)
    axis.middle, axis.slope = point(stroke.origin.x + x, stroke.origin.y + y), xy / xx
    for i in range(POINTS):
        bow += fabs(ys[i] - y - axis.slope * (xs[i] - x)) / POINTS
    if fabs(axis.slope) > RULE_SLOPE or bow > RULE_BOW * axis.length:
        return False
    for i in range(1, stroke.count):  # a long joined-up word is thin too, but much of its path is up and down
        step = minus(stroke.points[i], stroke.points[i - 1])
        travel += fabs(step.y if upright else step.x)
    return travel * sqrt(1 + axis.slope * axis.slope) > RULE_TRAVEL * stroke.length


cdef inline double depth_below(const Axis* axis, Point at) noexcept nogil:
    return at.y - axis.middle.y - axis.slope * (at.x - axis.middle.x)


cdef inline void add_ink(
    Box line, const Axis* axis, const Stroke* stroke, double height, Surroundings* out
) noexcept nogil:
    cdef double above = 0, below = 0, nearest = INFINITY, length, low, high
    cdef int stride = stroke.count // WEIGHED_POINTS + 1, crossings = out.crossings, i
    cdef Point a, b = stroke.points[0], middle
    for i in range(1, (stroke.count - 1) // stride + 1):
        a, b = b, stroke.points[i * stride]
        middle, length = between(a, b, 0.5), sqrt(squared_distance(a, b))
        if not line.low.x <= middle.x <= line.high.x:
            continue
        high, low = min(depth_below(axis, a), depth_below(axis, b)), max(depth_below(axis, a), depth_below(axis, b))
        nearest = min(nearest, max(high, -low, 0.0))
        if high < 0 <= low:
            above, below = above + length * -high / (low - high), below + length * low / (low - high)
            out.crossings += 1
            include_x(&out.crossed, middle.x)
        else:
            above, below = above + length * (high < 0), below + length * (high >= 0)
        if high < 0 and low > -UNDERLINE_REACH * height:
            include_x(&out.covered, max(min(a.x, b.x), line.low.x))
            include_x(&out.covered, min(max(a.x, b.x), line.high.x))
    if out.crossings > crossings:
        include_x(&out.crossing, stroke.box.low.x)
        include_x(&out.crossing, stroke.box.high.x)
    out.above += above if nearest < UNDERLINE_REACH * height else 0
    if nearest < UNDERLINE_SPILL * height:
        out.below, out.hanging = out.below + below, out.hanging + (below if below > above else 0)


cdef inline int mark_of(const Surroundings* ink, double length, double height) noexcept nogil:
    """Return what a straight stroke of this length does to the writing along it, or 0."""
    cdef bint balanced = min(ink.above, ink.below) > STRIKE_BALANCE * (ink.above + ink.below)
    if (
        balanced and length > LEAST_STRIKE * height and length > STRIKE_SPAN * span_of(ink.crossing)
        and ink.crossings >= max(STRIKE_CROSSINGS * length / height, <double>FEWEST_CROSSINGS)
        and span_of(ink.crossed) > STRIKE_COVER * length
    ):
        return STRUCK
    if length > LEAST_UNDERLINE * height and span_of(ink.covered) > UNDERLINE_COVER * length:
        return UNDERLINED if ink.hanging < STRIKE_BALANCE * ink.above else 0
    return 0


cdef inline int find_near(
    const BoxTree* writing, Box box, double aside, double up, double down, int* found
) noexcept nogil:
    box = Box(point(box.low.x - aside, box.low.y - up), point(box.high.x + aside, box.high.y + down))
    return find_boxes(writing, box, 0, NEARBY, found)


cdef inline double height_near(const Stroke* strokes, const BoxTree* writing, int line, double usual) noexcept nogil:
    """Return the height of the writing beside a line, which may be a heading's, or the usual one if there is little."""
    cdef int[NEARBY] found
    cdef Keyed[NEARBY] heights
    cdef int count = 0, i
    for i in range(find_near(writing, strokes[line].box, HEIGHT_REACH * usual, usual, 0, found)):
        heights[count], count = Keyed(height_of(strokes[found[i]].body), i), count + (found[i] != line)
    return usual_height(heights, count) if count > 2 else usual


cdef inline void judge_line(
    const Stroke* strokes, int number, const Axis* axis, const BoxTree* writing, double usual, char* marks
) noexcept nogil:
    cdef Box line = strokes[number].box, other
    cdef double height = height_near(strokes, writing, number, usual)
    if axis.length < min(LEAST_STRIKE, LEAST_UNDERLINE) * height:
        return
    cdef int[NEARBY] found
    cdef int count = find_near(writing, line, 0, UNDERLINE_REACH * height, UNDERLINE_SPILL * height, found), i
    cdef Extent empty = Extent(INFINITY, -INFINITY)
    cdef Surroundings ink = Surroundings(0, 0, 0, 0, empty, empty, empty)
    for i in range(count):
        add_ink(line, axis, strokes + found[i], height, &ink)
    cdef int mark = mark_of(&ink, axis.length, height)
    if mark or axis.length > (RULE_LENGTH if ink.crossings or ink.below else CLEAR_RULE_LENGTH) * height:
        marks[number] |= RULE
    for i in range(count if mark else 0):
        other = strokes[found[i]].box
        if gap_across(other, line) <= -width_of(other) / 2:
            if mark == STRUCK and depth_below(axis, other.high) > -height / 2:
                marks[found[i]] |= STRUCK
            elif mark == UNDERLINED and depth_below(axis, middle_of(other)) < height_of(other) / 4:
                marks[found[i]] |= UNDERLINED


cdef inline bint find_rules(
    const Stroke* strokes, int count, BoxTree* writing, Keyed* keys, char* marks
) noexcept nogil:
    """Fill in each stroke's marks on a level page. Some stroke is always no rule. False means that memory ran out."""
    cdef Axis axis
    cdef int letters = 0, i
    if not open_tree(writing, count):
        return False
    for i in range(count):
        marks[i] = 0
        if not fit_axis(strokes + i, False, &axis):
            add_box(writing, strokes[i].box, i)
            if height_of(strokes[i].body) > LEAST_HEIGHT:
                keys[letters], letters = Keyed(height_of(strokes[i].body), i), letters + 1
    if not letters:  # nothing shows how large the writing is
        return True
    cdef double usual = usual_height(keys, letters)
    build_tree(writing)
    for i in range(count):
        if fit_axis(strokes + i, False, &axis):
            judge_line(strokes, i, &axis, writing, usual, marks)
        elif height_of(strokes[i].box) > RULE_LENGTH * usual and fit_axis(strokes + i, True, &axis):
            if axis.length > RULE_LENGTH * height_near(strokes, writing, i, usual):
                marks[i] |= RULE
    return True
