# Recognizing any group of a canvas's strokes, just as `recognize` would if it were given them alone.
# A function that returns False ran out of memory.

from libc.string cimport memcpy

from ..catalog cimport Catalog, Work, answer, effort_of
from ..common.affine cimport Point
from ..common.buffer cimport Buffer, release, reserve
from ..common.hits cimport Hit, hits_of, ratio_at, score_at
from ..ink.points cimport (
    Ink, clear_ink, end_stroke, points_of, release_ink, reserve_ink, stroke_end, stroke_start, to_pixels, travel_from,
)
from .constants cimport MAX_GROUP, NO_LIKENESS
from .costs cimport Likeness
from .layout cimport Group, Layout, Sheet, open_run, take_layout
from .skeleton cimport Skeleton, take_skeleton


cdef struct Drawing:  # in its caller's units, and perhaps not aligned
    const char* points
    const char* ends
    int strokes
    double pixel


cdef struct Model:  # a template
    Drawing drawing
    float widest_gap  # negative until it is needed


cdef struct Judge:
    Drawing canvas
    const Catalog* catalog
    Catalog lenient  # the same tables with a `min_score` of our own, so that the caller's moves no cut
    Buffer models  # Model[catalog.templates]
    Work* work
    Ink ink
    Buffer skeletons  # of one template
    double effort  # roughly the nanoseconds spent


cdef inline void release_judge(Judge* judge) noexcept nogil:
    release(&judge.models)
    release(&judge.skeletons)
    release_ink(&judge.ink)


cdef inline void open_judge(Judge* judge, Drawing canvas, const Catalog* catalog, Work* work) noexcept nogil:
    judge.canvas, judge.catalog, judge.work, judge.effort = canvas, catalog, work, 0
    judge.lenient = catalog[0]
    judge.lenient.settings.min_score = score_at(NO_LIKENESS)


cdef inline bint gather(const Drawing* drawing, const Group* group, Ink* ink) noexcept nogil:
    cdef int first, end, i
    clear_ink(ink)
    for i in range(group.count):
        first = 0
        if group.strokes[i]:
            memcpy(&first, drawing.ends + (group.strokes[i] - 1) * sizeof(int), sizeof(int))
        memcpy(&end, drawing.ends + group.strokes[i] * sizeof(int), sizeof(int))
        if not reserve_ink(ink, end - first):
            return False
        memcpy(points_of(ink) + ink.count, drawing.points + first * sizeof(Point), (end - first) * sizeof(Point))
        ink.count += end - first
        end_stroke(ink)
    ink.travel = travel_from(ink, 0)
    to_pixels(ink, drawing.pixel)
    return True


cdef inline void skeleton_of(const Ink* ink, int stroke, Skeleton* out) noexcept nogil:
    cdef int first = stroke_start(ink, stroke)
    take_skeleton(points_of(ink) + first, stroke_end(ink, stroke) - first, out)


cdef inline bint measure_model(Judge* judge, Model* model) noexcept nogil:
    cdef int count = min(model.drawing.strokes, <int>MAX_GROUP), i
    cdef Group group
    cdef Layout layout
    open_run(&group, 0, count)
    if not (gather(&model.drawing, &group, &judge.ink) and reserve(&judge.skeletons, count * sizeof(Skeleton))):
        return False
    cdef Sheet sheet = Sheet(<Skeleton*>judge.skeletons.data, NULL, count, 0)
    for i in range(count):
        skeleton_of(&judge.ink, i, sheet.skeletons + i)
    take_layout(&sheet, &group, &layout)
    model.widest_gap = layout.widest
    judge.effort += 10.0 * judge.ink.count + 100.0 * count * count
    return True


cdef inline bint search_group(Judge* judge, const Catalog* catalog, const Group* group) noexcept nogil:
    """The answer is left in `judge.work`."""
    if not gather(&judge.canvas, group, &judge.ink):
        return False
    judge.effort += effort_of(catalog, &judge.ink, False, 1) + 2000
    return answer(catalog, &judge.ink, False, 1, judge.work)


cdef inline bint find_likeness(Judge* judge, const Group* group, Likeness* likeness) noexcept nogil:
    if not search_group(judge, &judge.lenient, group):
        return False
    likeness[0] = Likeness(1, 0, judge.work.tap)
    if judge.work.hits.count == 0:
        return True
    cdef const Hit* hit = hits_of(&judge.work.hits)
    cdef Model* model = <Model*>judge.models.data + hit.template
    likeness.doubt = <float>min(ratio_at(hit.score) / NO_LIKENESS, 1.0)
    if group.count > 1 and model.drawing.strokes > 1:
        if model.widest_gap < 0 and not measure_model(judge, model):
            return False
        likeness.template_gap = model.widest_gap
    return True
