# snap: from a caller's glyph to a Shape.
# Takes Shape and `checked_kind` from shape.pxi, `read_ink` from glyph.pxi, and all of arguments.pxi and lending.pxi.

cimport cython
from libc.math cimport isfinite, sqrt

from squiggle._kernels.common.affine cimport Point, point
from squiggle._kernels.common.hits cimport score_at
from squiggle._kernels.ink.points cimport Ink, release_ink
from squiggle._kernels.page.islands cimport Islands, release_islands
from squiggle._kernels.page.tidier cimport Tidier, memory_of, release_tidier
from squiggle._kernels.snap.figure cimport USUAL_KINDS, Figure
from squiggle._kernels.snap.search cimport Snapped, Snapping, release_snapping, snap_ink

from collections.abc import Iterable
from itertools import islice

cdef enum:
    MOST_KINDS_GIVEN = 1000  # so that an endless iterator is an error
    SNAP_HOLDING_GIL = 2000  # points: for fewer, taking the GIL back can cost more than the work


@cython.final
@cython.internal
cdef class Workspace:
    cdef Ink ink
    cdef Snapping snapping
    cdef Tidier tidier
    cdef Islands islands
    cdef Ink island

    def __dealloc__(self):
        release_ink(&self.ink)
        release_snapping(&self.snapping)
        release_tidier(&self.tidier)
        release_islands(&self.islands)
        release_ink(&self.island)

    cdef inline size_t size(self) noexcept:
        return self.ink.points.size + self.island.points.size + self.islands.memory.size + memory_of(&self.tidier)


cdef int checked_kinds(kinds, int default) except -1:
    """Return a mask with a bit for each kind of shape that is named."""
    cdef int bits = 0
    if kinds is None:
        return default
    if not isinstance(kinds, Iterable):
        raise TypeError(f"kinds must be a collection of names, not {type(kinds).__name__}")
    names = [kinds] if isinstance(kinds, str) else list(islice(kinds, MOST_KINDS_GIVEN + 1))
    if len(names) > MOST_KINDS_GIVEN:
        raise ValueError(f"kinds has more than {MOST_KINDS_GIVEN:,} names")
    for name in names:
        bits |= 1 << <int>checked_kind(name)
    return bits


cdef inline bint to_units(Point* p, Point shift, Point origin, double pixel) noexcept:
    """Move a point into the input's units, and return False if it is then beyond the largest float."""
    p[0] = point((p.x + shift.x) * pixel + origin.x, (p.y + shift.y) * pixel + origin.y)
    return isfinite(p.x) and isfinite(p.y)


cdef Shape make_shape(const Figure* found, Point shift, double score, Point origin, double pixel):
    """The figure is in pixels about `shift`. Return None if floats cannot hold it in the input's units."""
    cdef Shape shape = Shape.__new__(Shape)
    cdef Figure* figure = &shape.figure
    cdef int i
    figure[0], shape.score = found[0], score
    figure.width, figure.height = figure.width * pixel, figure.height * pixel
    figure.radius *= pixel
    cdef bint finite = to_units(&figure.centre, shift, origin, pixel)
    for i in range(figure.count):
        finite &= to_units(&figure.corners[i], shift, origin, pixel)
    cdef double half = max(figure.width / 2, figure.height / 2, figure.radius)
    cdef double reach = max(abs(figure.centre.x), abs(figure.centre.y)) + half
    return shape if finite and isfinite(reach) else None


def snap(glyph, *, kinds=None, pixel=1.0, min_size=30.0, min_score=0.5):
    """Fit an exact shape to hand-drawn ink. Return a `Shape`, or None for writing, a doodle or a tap.

    Args:
        glyph: One stroke of (x, y) points, or a list of strokes that make up one shape.
        kinds: The names of the shapes that may be returned. The default is the first ten of `SHAPE_KINDS`. If a special
            kind is left out, the general one is returned instead, such as a rectangle for a square.
        pixel: The size of one screen pixel in the ink's units, such as 1 / 800 for coordinates from 0 to 1.
        min_size: Ink whose bounding-box diagonal is shorter than this, in pixels, gives None.
        min_score: Ink whose best shape scores less than this, from 0 to 1, gives None.
    """
    cdef int allowed = checked_kinds(kinds, USUAL_KINDS)
    cdef double unit = checked_pixel(pixel), least_size = checked_size(min_size), least_score = checked_score(min_score)
    cdef Workspace workspace = borrow_workspace()
    cdef Snapped found
    cdef bint enough_memory
    read_ink(glyph, &workspace.ink, unit)
    if workspace.ink.count < SNAP_HOLDING_GIL:
        enough_memory = snap_ink(&workspace.ink, allowed, least_size, &workspace.snapping, &found)
    else:
        with nogil:
            enough_memory = snap_ink(&workspace.ink, allowed, least_size, &workspace.snapping, &found)
    require(enough_memory)
    cdef Point origin = workspace.ink.origin
    return_workspace(workspace)
    cdef double score = score_at(sqrt(found.cost))
    if found.figure.kind == NO_KIND or not score >= least_score:
        return None
    return make_shape(&found.figure, found.origin, score, origin, unit)
