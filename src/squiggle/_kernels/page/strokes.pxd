# A stroke of a page, cleaned once for all the shapes that it may be part of.

from ..common.affine cimport Point
from ..common.box cimport Box, box_of, diagonal_of
from ..common.path cimport Path, backwards, sample_evenly, travel_of
from ..common.vectors cimport moved
from ..common.writing_height cimport stature_in
from ..ink.cleaning cimport Symptoms, clean_within, load_without_glitches
from ..ink.glitches cimport AS_LIKELIEST
from ..ink.one_stroke cimport stroke_alone
from ..ink.points cimport Ink
from ..ink.polyline cimport Polyline, path_length, point_at
from ..snap.constants cimport MOST_MARKS, SHAPE_NOISE
from ..snap.heads cimport Head
from ..snap.paths cimport cut_down
from ..snap.search cimport Snapping, calm_rests
from .constants cimport FLAT_STROKE, LINKS, PROBES, STROKE_POINTS


cdef struct Links:  # the ends that are near one end. A stroke's start is twice its number, and its end the next.
    int count
    int[LINKS] ends  # the nearest first


cdef struct ClearHead:  # the best arrowhead at one end of a stroke, if it is clear enough for a double arrow
    Head head
    int count  # of its other strokes, or -1 if there is no such head
    int[MOST_MARKS] marks


cdef struct Writing:  # what is known of the writing about some place
    double height
    double certainty  # of the height, from 0 to 1
    Point centre  # of the circle in which it was measured
    double radius


cdef struct Stroke:
    Path ink, path  # its cleaned points, and the few that give its form
    Point[PROBES] probes  # evenly spaced along it
    Box box
    double size, length, stature
    Links[2] links
    ClearHead[2] heads
    int shape  # the candidate that has it, or -1
    bint letter  # whether it is so surely writing that no shape need be proposed for it
    double writing  # how far it counts as writing, from 0 to 1
    Writing about
    bint enclosing  # whether it is a side of a loop that fits so well that no other loop need be proposed for it
    bint piled  # whether it lies in a pile of ink
    int loop  # the smallest chosen loop round it, or -1
    int block  # an earlier stroke of its block of writing, or itself
    int item


cdef inline Path leading_to(const Stroke* strokes, int end) noexcept nogil:
    """Return the path of a stroke that finishes at this end of it."""
    return strokes[end // 2].path if end % 2 else backwards(strokes[end // 2].path)


cdef inline bint clean_lightly(const Ink* ink, Snapping* work) noexcept nogil:
    """Full cleaning can merge a long arrow's head away, so only noisy ink gets it."""
    cdef Symptoms found
    if not load_without_glitches(ink, 0, AS_LIKELIEST, &work.cleaned, &work.scratch, &found):
        return False
    if found.noisy:
        return clean_within(ink, 0, AS_LIKELIEST, SHAPE_NOISE, &work.cleaned, &work.scratch)
    if found.idle:
        calm_rests(&work.cleaned.line)
    return True


cdef inline int take_stroke(const Ink* ink, int number, Snapping* work, Point* room, Stroke* out) noexcept nogil:
    """Clean a stroke of n points into `room`. Return the points used, at most 2n + 1, or 0 if memory ran out."""
    cdef const Polyline* line = &work.cleaned.line
    cdef Ink alone
    cdef int count = 0, last = 0, i
    stroke_alone(ink, number, &alone)
    if not clean_lightly(&alone, work):
        return 0
    for i in range(line.count):
        if i == 0 or i == line.count - 1 or line.along[i] - line.along[last] > path_length(line) / STROKE_POINTS:
            room[count], count, last = moved(point_at(line, i), line.origin, 1), count + 1, i
    out.ink = Path(room, count, 1)
    out.path, out.box = cut_down(out.ink, room + count), box_of(room, count)
    out.size, out.length = diagonal_of(out.box), travel_of(out.path)
    out.stature = stature_in(out.box, FLAT_STROKE)
    sample_evenly(out.path, out.length / PROBES / 2, out.length / PROBES, PROBES, out.probes)
    out.shape, out.writing, out.about.height = -1, 0, 0
    out.enclosing = False
    out.heads[0].count = out.heads[1].count = -1
    return count + out.path.count
