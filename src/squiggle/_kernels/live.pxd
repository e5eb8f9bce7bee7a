# Ink that grows a point at a time. Each point is constant work, and leaves the ink as reading it whole would.

from libc.math cimport sqrt

from .common.affine cimport Point, squared_distance
from .common.buffer cimport release
from .elastic.search cimport describe_elastic
from .ink.points cimport Ink, along_of, clear_ink, end_stroke, length_of, points_of, release_ink, reserve_ink
from .catalog cimport Settings, Work
from .triangle.regularize cimport RegularPath, extend_path, path_is_tap, reserve_path
from .triangle.pivot cimport Selection
from .triangle.search cimport analyse


cdef struct LiveInk:
    Ink ink  # always measured
    RegularPath path  # the elastic method lets it rest once it is no tap
    bint down
    double pivot  # the last guess's, or 0


cdef inline void clear_live(LiveInk* live) noexcept nogil:
    clear_ink(&live.ink)
    live.path.count, live.down, live.pivot = 0, False, 0


cdef inline void release_live(LiveInk* live) noexcept nogil:
    release_ink(&live.ink)
    release(&live.path.points)


cdef inline double length_with(const LiveInk* live, Point p) noexcept nogil:
    cdef const Ink* ink = &live.ink
    return length_of(ink) + sqrt(squared_distance(p, points_of(ink)[ink.count - 1])) if ink.count else 0


cdef inline bint append_point(LiveInk* live, Point p, double length, bint elastic) noexcept nogil:
    """`length` is `length_with(live, p)`. Where memory runs out, nothing has changed."""
    cdef Ink* ink = &live.ink
    cdef bint regularizing = not elastic or path_is_tap(&live.path)
    if not reserve_ink(ink, 1) or (regularizing and not reserve_path(&live.path, length)):
        return False
    points_of(ink)[ink.count], along_of(ink)[ink.count] = p, length
    ink.count += 1
    ink.travel = length
    ink.strokes -= live.down
    end_stroke(ink)
    live.down = True
    if regularizing:
        extend_path(&live.path, &p, 1)
    return True


cdef inline bint describe_live(const Settings* settings, LiveInk* live, Work* work) noexcept nogil:
    """As `describe` does, but in a time that does not grow with the ink."""
    cdef Selection* selection = &work.analysis.selection
    work.start, work.tap = points_of(&live.ink)[0], path_is_tap(&live.path)
    selection.passes = 0
    if work.tap:
        return True
    if settings.elastic:
        describe_elastic(&work.elastic, &live.ink)
        return True
    if not analyse(&work.analysis, &live.path, settings.milestones, settings.triangles, live.pivot):
        return False
    live.pivot = selection.pivot
    return True
