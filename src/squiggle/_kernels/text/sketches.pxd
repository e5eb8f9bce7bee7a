# A sketch is a stroke's summary: a fixed row of numbers that a board keeps, so that it can find a page's lines again
# at each pen-up without going over the points.

from ..common.affine cimport Point, minus, point
from ..common.box cimport Box, middle_of
from ..common.box_tree cimport BoxTree, add_box, build_tree, find_boxes, open_tree
from ..common.sorting cimport Keyed
from .constants cimport NEARBY
from .rules cimport Axis, fit_axis
from .slope cimport slope_of_pairs, slope_of_words
from .strokes cimport POINTS, Stroke, find_body_of, stature_of


cdef struct Sketch:  # all doubles, so that an array of them is a NumPy array
    Box box
    double body_top, body_bottom
    double stature, length
    double is_flat, is_upright  # 1 if it runs straight along x, or along y
    Point[POINTS] samples


cdef inline void sketch_stroke(const Stroke* stroke, Point shift, Sketch* out) noexcept nogil:
    """Summarize the stroke as it lies once `shift` is taken from it."""
    cdef Point origin = minus(stroke.origin, shift)
    cdef Axis axis
    cdef int i
    out.box = Box(minus(stroke.box.low, shift), minus(stroke.box.high, shift))
    out.body_top, out.body_bottom = stroke.body.low.y - shift.y, stroke.body.high.y - shift.y
    out.stature, out.length = stature_of(stroke), stroke.length
    out.is_flat, out.is_upright = fit_axis(stroke, False, &axis), fit_axis(stroke, True, &axis)
    for i in range(POINTS):
        out.samples[i] = point(origin.x + stroke.x[i], origin.y + stroke.y[i])


cdef inline void restore_stroke(const Sketch* sketch, double slope, Stroke* out) noexcept nogil:
    """Make a stroke with no points, which is enough for finding lines, and shear it so that this slope is level."""
    cdef double drop = slope * middle_of(sketch.box).x
    cdef Point first = sketch.samples[0], step
    cdef int i
    out.points, out.count, out.length = <Point*>NULL, 0, <float>sketch.length
    out.origin = point(first.x, first.y - slope * first.x)
    out.box = Box(point(sketch.box.low.x, sketch.box.low.y - drop), point(sketch.box.high.x, sketch.box.high.y - drop))
    for i in range(POINTS):
        step = minus(sketch.samples[i], first)
        out.x[i], out.y[i] = <float>step.x, <float>(step.y - slope * step.x)
    find_body_of(out)


cdef inline double restore_level(const Sketch* sketches, int count, Keyed* keys, Stroke* out) noexcept nogil:
    """Restore the strokes level, and return the slope that they had. `keys` has SLOPE_REACH for each."""
    cdef double slope = 0
    cdef int step, i
    for step in range(3):
        for i in range(count):
            restore_stroke(sketches + i, slope, out + i)
        if step < 2:
            slope += slope_of_pairs(out, count, keys) if step else slope_of_words(out, count)
    return slope


cdef inline int first_in_group(int* groups, int member) noexcept nogil:
    while groups[member] != member:
        groups[member] = groups[groups[member]]
        member = groups[member]
    return member


cdef inline bint group_boxes(const Box* boxes, int count, BoxTree* tree, int* groups) noexcept nogil:
    """Give each box the first of those that a chain of overlaps joins it to. False means that memory ran out.

    Only NEARBY overlaps of each box count, so that a pile takes bounded time.
    """
    cdef int[NEARBY] found
    cdef int one, other, i, k
    if not open_tree(tree, count):
        return False
    for i in range(count):
        add_box(tree, boxes[i], i)
        groups[i] = i
    build_tree(tree)
    for i in range(count):
        for k in range(find_boxes(tree, boxes[i], 0, NEARBY, found)):
            one, other = first_in_group(groups, i), first_in_group(groups, found[k])
            groups[max(one, other)] = min(one, other)
    for i in range(count):
        groups[i] = first_in_group(groups, i)
    return True
