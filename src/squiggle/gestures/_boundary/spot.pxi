# Spot: a gesture that was found in a stream. Takes Match from match.pxi.

cimport cython

from squiggle._notebook import svg_of


@cython.final
@cython.auto_pickle(False)
cdef class Spot:
    """A gesture that a `Spotter` found in a pointer's track.

    Attributes:
        match: The `Match` for the gesture.
        start: The index of the gesture's first point, counting every point given to `Spotter.move`.
        end: The index after its last point, so that the gesture is `points[start:end]`.
    """

    cdef readonly Match match
    cdef readonly long long start, end

    def __cinit__(self, Match match not None, long long start, long long end):
        if not 0 <= start < end:
            raise ValueError(f"a spot needs 0 <= start < end, not {start} and {end}")
        self.match, self.start, self.end = match, start, end

    def __eq__(self, other):
        if not isinstance(other, Spot):
            return NotImplemented
        return (self.start, self.end, self.match) == (other.start, other.end, other.match)

    def __hash__(self):
        return hash((self.start, self.end, self.match))

    def _repr_svg_(self):
        return svg_of(self)

    def __repr__(self):
        return f"<Spot {self.match.name!r}, score {self.match.score:.2f}, points {self.start} to {self.end}>"
