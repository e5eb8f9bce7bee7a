# Template: a named glyph, as drawn. Its points are kept in bytes, which nobody can change.
# Takes `read_glyph` and `scale_ink` from glyph.pxi, `needs_pixel` and `warn_of_units` from units.pxi, all of
# packed.pxi, the checks of arguments.pxi, SharedFloat from locks.pxi, and the workspaces and `require` from
# lending.pxi.

cimport cython
from libc.string cimport memcmp, memcpy

from squiggle._kernels.common.affine cimport Point
from squiggle._kernels.ink.points cimport Ink, clear_ink, origin_for, reserve_ink, travel_from
from squiggle._kernels.ink.symmetries cimport Symmetries

import numpy as np

from squiggle._notebook import svg_of


@cython.final
@cython.no_gc
@cython.auto_pickle(False)
cdef class Template:
    """A named example of a glyph, with the symmetries that it allows. It is immutable, and compares by value.

    Make one with `Template(name, glyph, *, pixel=1.0, **symmetries)`, or with `Recognizer.add`.

    Args:
        name: The text that a match reports.
        glyph: One stroke of (x, y) points, or a list of strokes.
        pixel: The size of one screen pixel in the ink's units, such as 1 / 800 for coordinates from 0 to 1.
        symmetries: The flags `rotate`, `mirror`, `skew`, `reverse`, `any_start` and `stretch`, which the properties of
            those names describe. Only `skew` is on by default.
    """

    cdef readonly str name
    cdef readonly double pixel
    cdef readonly bint _needs_pixel  # whether it looks drawn in other units than pixels
    cdef readonly bint _y_up  # whether it is known to be in coordinates whose y grows upwards; equality ignores it
    cdef bytes points, ends
    cdef Symmetries allowed
    cdef SharedFloat widest_gap  # between its strokes; negative until splitting first needs it

    def __cinit__(
        self, name, glyph, *, rotate=False, mirror=False, skew=True, reverse=False, any_start=False, stretch=False,
        pixel=1.0, _y_up=False,
    ):
        if not isinstance(name, str):
            raise TypeError(f"a template's name must be text, not {type(name).__name__}")
        self.name = str.__str__(name)  # a subclass could run code when it is hashed
        if not self.name:
            raise ValueError("a template's name must not be empty")
        self.pixel = checked_pixel(pixel)
        self._y_up = _y_up
        share_float(&self.widest_gap, -1)
        self.allowed.rotate = checked_flag("rotate", rotate)
        self.allowed.mirror = checked_flag("mirror", mirror)
        self.allowed.skew = checked_flag("skew", skew)
        self.allowed.reverse = checked_flag("reverse", reverse)
        self.allowed.any_start = checked_flag("any_start", any_start)
        self.allowed.stretch = checked_flag("stretch", stretch)
        if self.allowed.stretch and not self.allowed.skew:
            raise ValueError("stretch=True allows any proportions, and skew=False forbids that: choose one")

        cdef Workspace workspace = borrow_workspace()
        cdef Ink* ink = &workspace.ink
        cdef bint is_packed = type(glyph) is PackedGlyph
        if is_packed:
            self.points, self.ends = (<PackedGlyph>glyph).points, (<PackedGlyph>glyph).ends
            self.fill(ink)
        else:
            read_glyph(glyph, ink)
            self.points, self.ends = points_as_bytes(ink), ends_as_bytes(ink)
            scale_ink(ink, self.pixel)
        self._needs_pixel = needs_pixel(ink, self.pixel)
        return_workspace(workspace)
        if self._needs_pixel and not is_packed:  # a packed glyph is a library's, whose templates are judged together
            warn_of_units()

    cdef int fill(self, Ink* ink) except -1:
        """Put the glyph in `ink`, in pixels."""
        cdef int count = <int>(len(self.points) // sizeof(Point))
        clear_ink(ink)
        ink.strokes = <int>(len(self.ends) // sizeof(int))
        require(reserve_ink(ink, count))
        memcpy(ink.points.data, <char*>self.points, len(self.points))
        memcpy(ink.ends.data, <char*>self.ends, len(self.ends))
        ink.count = count
        ink.travel = travel_from(ink, 0)
        return scale_ink(ink, self.pixel)

    cdef inline Point origin(self) noexcept:
        cdef Point first
        memcpy(&first, <char*>self.points, sizeof(Point))
        return origin_for(first, self.pixel)

    @property
    def glyph(self):
        """The strokes as they were drawn, as a list of read-only (n, 2) arrays."""
        return np.split(np.frombuffer(self.points).reshape(-1, 2), np.frombuffer(self.ends, np.intc)[:-1])

    @property
    def _packed(self):
        return PackedGlyph(self.points, self.ends)

    @property
    def rotate(self):
        """Whether the glyph may be drawn at any angle."""
        return self.allowed.rotate

    @property
    def mirror(self):
        """Whether the glyph may be reflected."""
        return self.allowed.mirror

    @property
    def skew(self):
        """Whether the glyph may be somewhat stretched or sheared."""
        return self.allowed.skew

    @property
    def reverse(self):
        """Whether the glyph may be drawn from its other end."""
        return self.allowed.reverse

    @property
    def any_start(self):
        """Whether the glyph is a closed shape that may be started at any point."""
        return self.allowed.any_start

    @property
    def stretch(self):
        """Whether the glyph may have any aspect ratio."""
        return self.allowed.stretch

    @property
    def symmetries(self):
        """A dict of the six symmetry flags, which can be passed as keyword arguments to `Recognizer.add`."""
        return dict(self.allowed)

    def replace(self, **changes):
        """Return a copy with the given constructor arguments changed, as in `template.replace(rotate=True)`."""
        same = {"name": self.name, "glyph": self._packed, "pixel": self.pixel, "_y_up": self._y_up}
        return Template(**{**same, **self.symmetries, **changes})

    cdef bint equals(self, Template other) except -1:
        return (
            self.points == other.points and self.ends == other.ends and self.name == other.name
            and self.pixel == other.pixel and memcmp(&self.allowed, &other.allowed, sizeof(Symmetries)) == 0
        )

    def __eq__(self, other):
        return self.equals(other) if isinstance(other, Template) else NotImplemented

    def __hash__(self):
        return hash((self.name, self.points))

    def _repr_svg_(self):
        return svg_of(self)

    def __repr__(self):
        allowed = "".join([f", {name}={value}" for name, value in self.symmetries.items() if value != (name == "skew")])
        return f"<Template {self.name!r}, {len(self.points) // sizeof(Point)} points{allowed}>"
