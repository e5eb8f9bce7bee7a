# One stroke of some ink, as ink of its own.

from .points cimport Ink, points_of, stroke_end, stroke_start


cdef inline void stroke_alone(const Ink* ink, int stroke, Ink* alone) noexcept nogil:
    """Make `alone` a view of the stroke. Do not copy or release it: it borrows the points, and points into itself."""
    alone[0] = ink[0]
    alone.count, alone.strokes = stroke_end(ink, stroke) - stroke_start(ink, stroke), 1
    alone.points.data, alone.ends.data = <char*>(points_of(ink) + stroke_start(ink, stroke)), <char*>&alone.count
