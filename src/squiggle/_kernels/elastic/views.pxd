# The views of a glyph, whether input or template: as drawn, with its stretch undone, and with its legs made equal. Each
# is computed when it is first asked for. Templates without `stretch` or `any_start` need only the plain one.
# A function that returns False or NULL ran out of memory.

from ..common.affine cimport Affine, compose, inverse, point, scaling
from ..common.buffer cimport Buffer, release, reserve
from ..ink.constants cimport MOST_WIDENED_NOISE, REST_RADIUS, WIDENED_NOISE
from ..ink.legs cimport even_legs
from ..ink.polyline cimport Polyline, map_polyline, measure, release_polyline
from ..ink.rests cimport merge_rests
from ..ink.rounding cimport Rounding, find_rounding
from ..ink.strokes cimport Stroke, list_strokes
from .cloud.cloud cimport Cloud, take_cloud
from .cloud.scan cimport SKETCH_ROOM, take_sketch
from .path.trace cimport Trace, take_trace
from .picture.marks cimport Marks, release_marks, take_marks

cdef enum:
    PLAIN
    ROUND  # with any stretch undone
    LEGS  # with every leg the same length
    VIEWS


cdef struct PathView:
    bint taken
    Trace trace
    Affine to_pixels  # from the trace, or in the view of legs from `home`


cdef struct CloudView:
    bint taken
    Cloud cloud
    Affine to_pixels
    float[SKETCH_ROOM] sketch


cdef struct Views:
    const Polyline* line
    PathView[VIEWS] paths
    Trace home  # the points of the view of legs, at the positions where they were drawn
    CloudView[LEGS] clouds
    bint has_rounded
    Polyline rounded, evened, evened_home
    Affine from_rounded
    float widening
    Marks marks  # for a picture
    const Polyline* listed  # the line for which the strokes and the radius were computed, if any
    Buffer strokes
    float radius


cdef inline void open_views(Views* views, const Polyline* line) noexcept nogil:
    """Forget the last glyph's views. `measure` must have been called on `line`, which must outlive the views."""
    views.line, views.has_rounded = line, False
    views.listed = NULL
    views.paths[<int>PLAIN].taken = views.paths[<int>ROUND].taken = views.paths[<int>LEGS].taken = False
    views.clouds[<int>PLAIN].taken = views.clouds[<int>ROUND].taken = False


cdef inline void release_views(Views* views) noexcept nogil:
    release_polyline(&views.rounded)
    release_polyline(&views.evened)
    release_polyline(&views.evened_home)
    release_marks(&views.marks)
    release(&views.strokes)


cdef inline bint round_off(Views* views) noexcept nogil:
    """Compute the round view, by whitening the ink. That magnifies thin ink's noise too, so it is then smoothed."""
    if views.has_rounded:
        return True
    cdef Rounding rounding = find_rounding(views.line)
    views.widening = <float>rounding.widening
    views.from_rounded = compose(scaling(1, point(0, 0), views.line.origin), inverse(rounding.map))
    views.has_rounded = map_polyline(views.line, &rounding.map, &views.rounded)
    cdef float noise = min(WIDENED_NOISE * views.widening, MOST_WIDENED_NOISE)
    if views.has_rounded and noise > REST_RADIUS:
        merge_rests(&views.rounded, noise * views.rounded.size, 0)
        measure(&views.rounded)
    return views.has_rounded


cdef inline PathView* path_view(Views* views, int which) noexcept nogil:
    cdef PathView* view = &views.paths[which]
    if view.taken:
        return view
    if which == PLAIN:
        view.to_pixels = take_trace(views.line, &view.trace)
    elif which == ROUND:
        if not round_off(views):
            return NULL
        view.to_pixels = compose(views.from_rounded, take_trace(&views.rounded, &view.trace))
    else:
        if not even_legs(views.line, &views.evened, &views.evened_home):
            return NULL
        take_trace(&views.evened, &view.trace)
        view.to_pixels = take_trace(&views.evened_home, &views.home)
    view.taken = True
    return view


cdef inline Stroke* listed_strokes(Views* views, const Polyline* line) noexcept nogil:
    if views.listed != line:
        if not reserve(&views.strokes, line.strokes * sizeof(Stroke)):
            return NULL
        views.listed, views.radius = line, list_strokes(line, <Stroke*>views.strokes.data)
    return <Stroke*>views.strokes.data


cdef inline bint take_views_marks(Views* views) noexcept nogil:
    cdef const Stroke* strokes = listed_strokes(views, views.line)
    return strokes != NULL and take_marks(views.line, strokes, views.radius, &views.marks)


cdef inline CloudView* cloud_view(Views* views, int which) noexcept nogil:
    cdef CloudView* view = &views.clouds[which]
    if view.taken:
        return view
    cdef const Polyline* line = views.line
    if which == ROUND:
        line = &views.rounded
        if not round_off(views):
            return NULL
    cdef Stroke* strokes = listed_strokes(views, line)
    if strokes == NULL:
        return NULL
    take_cloud(line, strokes, views.radius, &view.cloud, &view.to_pixels)
    if which == ROUND:
        view.to_pixels = compose(views.from_rounded, view.to_pixels)
    take_sketch(&view.cloud, view.sketch)
    view.taken = True
    return view
