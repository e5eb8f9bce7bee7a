# Shape: what ink was snapped to. It holds only numbers; its arrays are made anew when they are asked for.
# Takes nothing from the other parts.

cimport cython

from squiggle._kernels.common.affine cimport Point
from squiggle._kernels.snap.constants cimport ROUND_STEPS
from squiggle._kernels.snap.figure cimport (
    ARC, BENT_ARROW, CIRCLE, CURVE, DOUBLE_ARROW, ELLIPSE, MOST_CORNERS, NO_KIND, Figure, head_at, heads_of,
)
from squiggle._kernels.snap.figure cimport Kind as ShapeKind
from squiggle._kernels.snap.outline cimport SPARE_POINTS, trace_outline

import numpy as np

from squiggle._notebook import svg_of

cdef tuple SHAPE_KINDS = (  # in the order of the kernels' Kind
    "line", "arrow", "circle", "ellipse", "triangle", "square", "rectangle", "diamond", "parallelogram", "star",
    "rounded_rectangle", "polygon", "polyline", "arc", "bent_arrow", "curve", "double_arrow",
)


cdef ShapeKind checked_kind(name) except NO_KIND:
    if not isinstance(name, str):
        raise TypeError(f"a kind must be a name such as 'circle', not {type(name).__name__}")
    if name not in SHAPE_KINDS:
        raise ValueError(f"there is no kind {name!r}: the kinds are {', '.join(SHAPE_KINDS)}")
    return <ShapeKind><int>SHAPE_KINDS.index(name)


cdef bint has_its_corners(const Figure* figure, bint smooth) noexcept:
    cdef int least = 0 if figure.kind in (CIRCLE, ELLIPSE) else 3 if smooth or figure.kind == ARC else 2
    cdef bint may_be_smooth = figure.kind in (BENT_ARROW, CURVE, DOUBLE_ARROW)
    return least <= figure.vertices <= figure.count - 2 * heads_of(figure.kind) and (may_be_smooth or not smooth)


@cython.final
@cython.auto_pickle(False)
cdef class Shape:
    """The exact geometric shape that `snap` or `tidy` fitted to some ink. Its lengths are in the ink's units.

    Attributes:
        score: How well the shape fits the ink, from 0 to 1.
    """

    cdef Figure figure
    cdef readonly double score

    def __init__(self, *arguments, **options):
        raise TypeError("a Shape is made by squiggle.snap or squiggle.tidy, and not directly")

    @property
    def kind(self):
        """The name of the kind of shape, such as "circle". It is one of `SHAPE_KINDS`."""
        return SHAPE_KINDS[<int>self.figure.kind]

    @property
    def centre(self):
        """The centre, as (x, y)."""
        return self.figure.centre.x, self.figure.centre.y

    @property
    def width(self):
        """The size along the shape's own x axis, whose direction is `angle`."""
        return self.figure.width

    @property
    def height(self):
        """The size along the shape's own y axis."""
        return self.figure.height

    @property
    def angle(self):
        """The direction of the shape's own x axis, in degrees from the ink's x axis towards the ink's y axis."""
        return self.figure.angle

    @property
    def radius(self):
        """The radius of a circle, an arc, or a rounded rectangle's corners. It is 0 for any other kind."""
        return self.figure.width / 2 if self.figure.kind == CIRCLE else self.figure.radius

    @property
    def vertices(self):
        """The corners, as an (n, 2) array. A line's or an arrow's run from tail to tip, and an ellipse has none."""
        return np.array(self.corners()[:self.figure.vertices], dtype=np.float64).reshape(-1, 2)

    @property
    def strokes(self):
        """The outline to draw, as a list of (n, 2) arrays.

        A closed outline ends on its first point. An arrow has one stroke for its shaft, and then one for each head.
        """
        cdef Point[ROUND_STEPS + SPARE_POINTS] outline
        cdef list corners = self.corners()
        cdef int heads = heads_of(self.figure.kind), head
        if self.figure.kind in (CIRCLE, ELLIPSE):
            return [self.round_outline()]
        cdef int count = trace_outline(&self.figure, ROUND_STEPS, outline)
        strokes = [np.array([(outline[i].x, outline[i].y) for i in range(count)])]
        for head in range(heads):
            barbs = corners[head_at(&self.figure, head):head_at(&self.figure, 1) if head + 1 < heads else len(corners)]
            barbs.insert(1, corners[0 if head else self.figure.vertices - 1])
            strokes.append(np.array(barbs))
        return strokes

    cdef list corners(self):
        return [(self.figure.corners[i].x, self.figure.corners[i].y) for i in range(self.figure.count)]

    cdef object round_outline(self):
        turns = np.arange(ROUND_STEPS + 1) % ROUND_STEPS * (2 * np.pi / ROUND_STEPS)
        x, y = self.figure.width / 2 * np.cos(turns), self.figure.height / 2 * np.sin(turns)
        along, across = np.cos(np.radians(self.figure.angle)), np.sin(np.radians(self.figure.angle))
        return np.column_stack([x * along - y * across, x * across + y * along]) + self.centre

    def _fields(self):
        return (
            self.kind, self.score, self.centre, self.width, self.height, self.angle, tuple(self.corners()),
            self.figure.vertices, self.figure.radius, self.figure.smooth,
        )

    @staticmethod
    def _restore(
        kind, double score, centre, double width, double height, double angle, corners,
        int vertices, double radius, bint smooth,
    ):
        cdef Shape shape = Shape.__new__(Shape)
        cdef Figure* figure = &shape.figure
        cdef tuple places = tuple(corners)
        cdef int i
        if len(places) > MOST_CORNERS:
            raise ValueError(f"a Shape has at most {MOST_CORNERS} corners, not {len(places)}")
        shape.score, figure.kind, figure.count = score, checked_kind(kind), <int>len(places)
        figure.vertices = vertices
        if not has_its_corners(figure, smooth):
            raise ValueError(f"a {kind} cannot have {figure.vertices} vertices among {figure.count} corners")
        figure.width, figure.height, figure.angle, figure.radius, figure.smooth = width, height, angle, radius, smooth
        figure.centre.x, figure.centre.y = centre
        for i in range(figure.count):
            figure.corners[i].x, figure.corners[i].y = places[i]
        return shape

    def __eq__(self, other):
        return self._fields() == other._fields() if isinstance(other, Shape) else NotImplemented

    def __hash__(self):
        return hash(self._fields())

    def _repr_svg_(self):
        return svg_of(self)

    def __repr__(self):
        return (
            f"<Shape {self.kind!r}, {self.width:.4g} by {self.height:.4g} at ({self.centre[0]:.4g}, "
            f"{self.centre[1]:.4g}), angle {round(self.angle)}, score {self.score:.2f}>"
        )
