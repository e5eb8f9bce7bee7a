# Ink that grows a point at a time. Each point is constant work, and leaves the ink as reading it whole would.

from libc.math cimport sqrt

from .catalog cimport Settings, Work, describe_cleaned
from .common.affine cimport Point, point, squared_distance
from .common.buffer cimport release
from .ink.digest cimport Digest, clear_digest
from .ink.points cimport Ink, add_point, clear_ink, points_of, release_ink, reserve_ink
from .triangle.pivot cimport Selection
from .triangle.regularize cimport RegularPath, extend_path, path_is_tap, reserve_path
from .triangle.search cimport analyse


cdef struct LiveInk:
    Ink ink  # its `travel` is its length
    Digest digest  # for the elastic method
    RegularPath path  # the elastic method lets it rest once it is no tap
    Point low, high  # the corners of its bounding box
    bint down
    double pivot  # the last guess's, or 0


cdef inline void clear_live(LiveInk* live) noexcept nogil:
    clear_ink(&live.ink)
    clear_digest(&live.digest)
    live.path.count, live.down, live.pivot = 0, False, 0


cdef inline void release_live(LiveInk* live) noexcept nogil:
    release_ink(&live.ink)
    release_ink(&live.digest.ink)
    release(&live.path.points)


cdef inline double length_with(const LiveInk* live, Point p) noexcept nogil:
    cdef const Ink* ink = &live.ink
    return ink.travel + sqrt(squared_distance(p, points_of(ink)[ink.count - 1])) if ink.count else 0


cdef inline bint append_point(LiveInk* live, Point p, double length, bint elastic) noexcept nogil:
    """`length` is `length_with(live, p)`. Where memory runs out, nothing has changed."""
    cdef Ink* ink = &live.ink
    cdef bint regularizing = not elastic or path_is_tap(&live.path)
    cdef bint digesting = elastic and (not live.down or length > ink.travel)  # a repeat tells it nothing
    if not (
        reserve_ink(ink, 1)
        and (not digesting or reserve_ink(&live.digest.ink, 1))
        and (not regularizing or reserve_path(&live.path, length))
    ):
        return False
    if ink.count == 0:
        live.low = live.high = p
    live.low = point(min(live.low.x, p.x), min(live.low.y, p.y))
    live.high = point(max(live.high.x, p.x), max(live.high.y, p.y))
    add_point(ink, p, live.down)
    if digesting:
        add_point(&live.digest.ink, p, live.down)
    if regularizing:
        extend_path(&live.path, &p, 1)
    ink.travel, live.down = length, True
    return True


cdef inline bint describe_live(const Settings* settings, LiveInk* live, Work* work) noexcept nogil:
    """Nearly as `describe` does, but in a time that does not grow with the ink."""
    cdef Selection* selection = &work.analysis.selection
    work.start = points_of(&live.ink)[0]
    work.tap = path_is_tap(&live.path) or sqrt(squared_distance(live.low, live.high)) < settings.min_size
    selection.passes = 0
    if work.tap:
        return True
    if settings.elastic:
        return describe_cleaned(&live.digest.ink, live.digest.settled, settings.min_size, work)
    if not analyse(&work.analysis, &live.path, settings.milestones, settings.triangles, live.pivot):
        return False
    live.pivot = selection.pivot
    return True
