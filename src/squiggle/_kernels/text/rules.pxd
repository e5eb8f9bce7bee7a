# Finding ruled lines, underlines, strike-throughs and frames, so that they are set aside before any letter is read.
#
# All but a frame are straight. What tells one from a dash or the bar of a t is its length, and where the writing lies
# that it runs along: above an underline, and on both sides of a strike-through. Lengths are in heights of that writing.

from libc.math cimport INFINITY, fabs, sqrt

from ..common.affine cimport Point, between, minus, point, squared_distance
from ..common.box cimport Box, boxes_meet, height_of, middle_of, widened, width_of
from ..common.box_tree cimport BoxTree, add_box, build_tree, find_boxes, open_tree
from ..common.sorting cimport Keyed
from .constants cimport (
    CLEAR_RULE_LENGTH, FEWEST_CROSSINGS, FRAME_HOLLOW, HEIGHT_REACH, LEAST_HEIGHT, LEAST_OVERLINE, LEAST_SIDE,
    LEAST_STRIKE, LEAST_UNDERLINE, LETTER_WIDTH, LONE_RULE, NEARBY, NEIGHBOURS, OVERLINE_REACH, RULE_BOW, RULE_LENGTH,
    RULE_SLOPE, RULE_TRAVEL, STRIKE_BALANCE, STRIKE_COVER, STRIKE_CROSSINGS, STRIKE_SPAN, UNDERLINE_COVER,
    UNDERLINE_REACH, UNDERLINE_SPILL, WALL_CLEARANCE, WALL_HEIGHT, WEIGHED_POINTS,
)
from .strokes cimport POINTS, Stroke, gap_across, is_simple, usual_height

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
    Extent roofed, capped  # where it lies close below, and very close
    double nearest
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
        if high >= 0 and high < UNDERLINE_REACH * height:
            include_x(&out.roofed, middle.x)
            if high < OVERLINE_REACH * height:
                include_x(&out.capped, middle.x)
    out.nearest = min(out.nearest, nearest)
    if out.crossings > crossings:
        include_x(&out.crossing, stroke.box.low.x)
        include_x(&out.crossing, stroke.box.high.x)
    out.above += above if nearest < UNDERLINE_REACH * height else 0
    if nearest < UNDERLINE_SPILL * height:
        out.below, out.hanging = out.below + below, out.hanging + (below if below > above else 0)


cdef inline int mark_of(const Surroundings* ink, double length, double height) noexcept nogil:
    """Return what a straight stroke of this length does to the writing along it, or 0."""
    cdef bint balanced = min(ink.above, ink.below) > STRIKE_BALANCE * (ink.above + ink.below)
    cdef bint is_short = length < LETTER_WIDTH * height  # it may be the bar of an A or the foot of an E
    if (
        balanced and length > LEAST_STRIKE * height and length > STRIKE_SPAN * span_of(ink.crossing)
        and ink.crossings >= max(STRIKE_CROSSINGS * length / height, <double>(FEWEST_CROSSINGS + is_short))
        and span_of(ink.crossed) > STRIKE_COVER * length
    ):
        return STRUCK
    if is_short and ink.nearest < UNDERLINE_SPILL / 2 * height:
        return 0
    if length > LEAST_UNDERLINE * height and span_of(ink.covered) > UNDERLINE_COVER * length:
        return UNDERLINED if ink.hanging < STRIKE_BALANCE * ink.above else 0
    return 0


cdef inline bint stands_clear(const Surroundings* ink, double length, double height) noexcept nogil:
    """Say whether it touches nothing, and is too long for a dash, or for an accent or a bar over the writing below."""
    if ink.nearest < UNDERLINE_SPILL / 2 * height:
        return False
    if span_of(ink.roofed) < UNDERLINE_COVER * length:
        return length > CLEAR_RULE_LENGTH * height
    # The loose bar of a T is close to its stem alone, where an overline is close to all of its letters.
    cdef bint caps = ink.nearest > UNDERLINE_SPILL * height and span_of(ink.capped) > UNDERLINE_COVER * length
    if caps or span_of(ink.covered) > UNDERLINE_COVER * length:
        return length > LEAST_UNDERLINE * height
    return length > LEAST_OVERLINE * height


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
    cdef int count = find_near(writing, line, 0, UNDERLINE_REACH * height, UNDERLINE_REACH * height, found), i
    cdef Extent empty = Extent(INFINITY, -INFINITY)
    cdef Surroundings ink = Surroundings(0, 0, 0, 0, empty, empty, empty, empty, INFINITY, empty)
    for i in range(count):
        add_ink(line, axis, strokes + found[i], height, &ink)
    cdef int mark = mark_of(&ink, axis.length, height)
    if mark or axis.length > RULE_LENGTH * height or stands_clear(&ink, axis.length, height):
        marks[number] |= RULE
    for i in range(count if mark else 0):
        other = strokes[found[i]].box
        if gap_across(other, line) <= -width_of(other) / 2:
            if mark == STRUCK and depth_below(axis, other.low) < height / 2 > -depth_below(axis, other.high):
                marks[found[i]] |= STRUCK
            elif mark == UNDERLINED and depth_below(axis, middle_of(other)) < height_of(other) / 4:
                marks[found[i]] |= UNDERLINED


cdef inline bint is_frame(const Stroke* strokes, int number, const BoxTree* writing) noexcept nogil:
    """Say whether it is a box or a ring round some writing. Lines and dots do not count, as a symbol may have those."""
    cdef const Stroke* frame = strokes + number
    cdef Point middle = minus(middle_of(frame.box), frame.origin)
    cdef double across = FRAME_HOLLOW * width_of(frame.box) / 2, down = FRAME_HOLLOW * height_of(frame.box) / 2
    cdef int[NEARBY] found
    cdef Box inner
    cdef int i
    if squared_distance(frame.points[0], frame.points[frame.count - 1]) > (frame.length / 4) ** 2:
        return False
    for i in range(POINTS):
        if fabs(frame.x[i] - middle.x) < across and fabs(frame.y[i] - middle.y) < down:
            return False
    for i in range(find_near(writing, frame.box, 0, 0, 0, found)):
        inner = strokes[found[i]].box
        if height_of(inner) > LEAST_HEIGHT and not is_simple(strokes + found[i]):
            if frame.box.low.x < inner.low.x and inner.high.x < frame.box.high.x:
                if frame.box.low.y < inner.low.y and inner.high.y < frame.box.high.y:
                    return True
    return False


cdef inline bint meets_rule(
    const Stroke* strokes, const BoxTree* rules, Point end, double reach, bint at_corner
) noexcept nogil:
    """Say whether an end is on a rule, or on the top or the bottom of a frame."""
    cdef int[NEARBY] found
    cdef Box rule
    cdef int i
    for i in range(find_near(rules, Box(end, end), reach, reach, reach, found)):
        rule = strokes[found[i]].box
        if is_simple(strokes + found[i]) or min(fabs(end.y - rule.low.y), fabs(end.y - rule.high.y)) < 2 * reach:
            if not at_corner or min(fabs(end.x - rule.low.x), fabs(end.x - rule.high.x)) < reach:
                return True
    return False


cdef inline bint joins_rules(
    const Stroke* strokes, int number, const BoxTree* rules, double usual, bint at_corners
) noexcept nogil:
    cdef const Stroke* side = strokes + number
    return (
        meets_rule(strokes, rules, side.points[0], usual / 4, at_corners)
        and meets_rule(strokes, rules, side.points[side.count - 1], usual / 4, at_corners)
    )


cdef inline bint stands_alone(
    const Stroke* strokes, int count, int number, double usual, const char* marks
) noexcept nogil:
    """Say whether no letter that was drawn about the same time is close beside it."""
    cdef Box near = widened(strokes[number].box, WALL_CLEARANCE * usual)
    cdef int i
    for i in range(max(number - NEIGHBOURS, 0), min(number + NEIGHBOURS + 1, count)):
        if i != number and not marks[i] & RULE and boxes_meet(near, strokes[i].box):
            return False
    return True


cdef inline void mark_crossings(
    const Stroke* strokes, int count, BoxTree* bars, double usual, char* marks
) noexcept nogil:
    """Mark straight strokes that cross and are both too long for a +, as a table's inner rules are."""
    cdef double least = LEAST_OVERLINE * usual
    cdef int[NEARBY] found
    cdef Axis axis
    cdef int i, k
    bars.count = 0
    for i in range(count):
        if width_of(strokes[i].box) > least and fit_axis(strokes + i, False, &axis):
            add_box(bars, strokes[i].box, i)
    build_tree(bars)
    for i in range(count if bars.count else 0):
        if height_of(strokes[i].box) > least and fit_axis(strokes + i, True, &axis):
            for k in range(find_near(bars, strokes[i].box, 0, -usual, -usual, found)):
                marks[i] |= RULE
                marks[found[k]] |= RULE


cdef inline void mark_uprights(
    const Stroke* strokes, int count, BoxTree* rules, double usual, char* marks
) noexcept nogil:
    """Mark the walls of boxes and tables, which run from one rule to another. `rules` has room for every stroke.

    A letter on ruled paper may do that too. So a short wall must be at the rules' ends, or stand alone in a box.
    """
    cdef Axis axis
    cdef bint is_boxed = False
    cdef int i
    rules.count = 0
    for i in range(count):
        if marks[i] & RULE and not fit_axis(strokes + i, True, &axis):
            add_box(rules, strokes[i].box, i)
            is_boxed = is_boxed or not fit_axis(strokes + i, False, &axis)
    build_tree(rules)
    for _ in range(2 if rules.count else 0):  # the first may show that there is a box
        for i in range(count):
            if height_of(strokes[i].box) > LEAST_SIDE * usual and fit_axis(strokes + i, True, &axis):
                if joins_rules(strokes, i, rules, usual, True):
                    marks[i], is_boxed = marks[i] | RULE, True
                elif axis.length > LEAST_OVERLINE * usual or (
                    is_boxed and stands_alone(strokes, count, i, usual, marks)
                ):
                    marks[i] |= RULE * joins_rules(strokes, i, rules, usual, False)


cdef inline bint is_blank_paper(const Stroke* strokes, int count) noexcept nogil:
    """Say whether every stroke is long and straight, and they are too long or too many for a character."""
    cdef double shortest = INFINITY, top = INFINITY, bottom = -INFINITY
    cdef Axis axis
    cdef int bars = 0, i
    for i in range(count):
        if fit_axis(strokes + i, False, &axis):
            bars, shortest = bars + 1, min(shortest, axis.length)
            top, bottom = min(top, axis.middle.y), max(bottom, axis.middle.y)
        elif not fit_axis(strokes + i, True, &axis) or axis.length < LONE_RULE / 4:
            return False
    if bars > 2 and shortest > max(LONE_RULE / 2, 2 * (bottom - top) / (bars - 1)):
        return True
    return bars == count and shortest > LONE_RULE


cdef inline bint find_rules(
    const Stroke* strokes, int count, BoxTree* writing, Keyed* keys, char* marks
) noexcept nogil:
    """Fill in each stroke's marks on a level page. False means that memory ran out."""
    cdef Axis axis
    cdef double side
    cdef int letters = 0, i
    if not open_tree(writing, count):
        return False
    cdef bint is_blank = is_blank_paper(strokes, count), is_wall
    cdef double tallest = 0  # of the strokes that are not straight: a much taller upright is a wall, and no letter
    for i in range(count):
        tallest = max(tallest, 0.0 if is_simple(strokes + i) else height_of(strokes[i].box))
    for i in range(count):
        marks[i] = RULE * is_blank
        is_wall = tallest > 4 * LEAST_HEIGHT and height_of(strokes[i].box) > WALL_HEIGHT * tallest
        if not (fit_axis(strokes + i, False, &axis) or (is_wall and fit_axis(strokes + i, True, &axis))):
            add_box(writing, strokes[i].box, i)
            if height_of(strokes[i].body) > LEAST_HEIGHT:
                keys[letters], letters = Keyed(height_of(strokes[i].body), i), letters + 1
    if is_blank or not letters:  # nothing shows how large the writing is
        return True
    cdef double usual = usual_height(keys, letters)
    build_tree(writing)
    for i in range(count):
        if fit_axis(strokes + i, False, &axis):
            judge_line(strokes, i, &axis, writing, usual, marks)
        elif height_of(strokes[i].box) > RULE_LENGTH * usual and fit_axis(strokes + i, True, &axis):
            if axis.length > RULE_LENGTH * height_near(strokes, writing, i, usual):
                marks[i] |= RULE
        elif is_frame(strokes, i, writing):
            side = min(usual, height_of(strokes[i].box) / 2)  # a frame may be most of the page, and so set `usual`
            marks[i] |= RULE * (height_of(strokes[i].box) > LEAST_SIDE * height_near(strokes, writing, i, side))
    mark_crossings(strokes, count, writing, usual, marks)
    mark_uprights(strokes, count, writing, usual, marks)
    return True
