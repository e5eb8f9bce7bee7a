"""The recognizer. Its fast calls (`recognize`, `rank`, `kind`) are inherited from the compiled core."""

import operator
import os
from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import Any, Self

from ._dispatch import core
from ._notebook import svg_of
from ._types import SETTINGS, Glyph, Match, Method, PathLike, Template, turned_over
from .gestures._batches import recognize_in_batches
from .gestures.explanation import Explanation, Outcome, Triangle
from .gestures.part import Part
from .gestures.spotting import Spotter

# A library's file has y growing down. This top-level key asks `load` to turn it over unless it is told otherwise.
Y_UP_KEY = "load_with_y_up"


class Recognizer(core.Engine):
    """Recognizes pen gestures by matching them against templates. One template for each gesture is enough.

    A glyph is the ink of one gesture: one stroke of (x, y) points, or a list of strokes. Any number of threads may
    recognize while another adds or removes templates.

    Args:
        templates: The templates to start with, such as `builtin_templates()`.
        method: "elastic", which suits most apps, or "triangle", which is the paper's algorithm.
        pixel: The size of one screen pixel in the ink's units, such as 1 / 800 for coordinates from 0 to 1.
        min_score: Matches that score less than this, from 0 to 1, are dropped.
        min_size: A glyph whose bounding-box diagonal is shorter than this, in pixels, counts as a tap.
        milestones: The number of evenly spaced points that the triangle method samples from a glyph, from 4 to 64.
        triangles: The number of large triangles that the triangle method tries to align each template by.
    """

    # For `save`: the file's other top-level keys, and whether the templates have y growing upwards.
    _extras: Mapping[str, Any] = MappingProxyType({})
    _y_up = False

    def __init__(
        self,
        templates: Iterable[Template] = (),
        *,
        method: Method = "elastic",
        pixel: float = 1.0,
        min_score: float = 0.0,
        min_size: float = 0.0,
        milestones: int = 16,
        triangles: int = 8,
    ) -> None:
        super().__init__(
            method=method,
            pixel=pixel,
            min_score=min_score,
            min_size=min_size,
            milestones=milestones,
            triangles=triangles,
        )
        for template in templates:
            self.add_template(template)
            self._take_direction_of(template)

    def _take_direction_of(self, template: Template) -> None:
        """One template whose y grows upwards shows that all this recognizer's ink has such coordinates."""
        if template._y_up and not self._y_up:
            self._y_up, self._extras = True, {**self._extras, Y_UP_KEY: True}

    def add(
        self,
        name: str,
        glyph: Glyph,
        *,
        rotate: bool = False,
        mirror: bool = False,
        skew: bool = True,
        reverse: bool = False,
        any_start: bool = False,
        stretch: bool = False,
    ) -> Template:
        """Teach one example of a glyph, and return the new `Template`. A name may have many examples.

        Args:
            name: The text that a match reports.
            glyph: One stroke of (x, y) points, or a list of strokes.
            rotate: The glyph may be drawn at any angle.
            mirror: The glyph may be reflected.
            skew: The glyph may be somewhat stretched or sheared.
            reverse: The glyph may be drawn from its other end.
            any_start: The glyph is a closed shape that may be started at any point.
            stretch: The glyph may have any aspect ratio. This needs `skew`.
        """
        return self.add_template(
            Template(
                name,
                glyph,
                rotate=rotate,
                mirror=mirror,
                skew=skew,
                reverse=reverse,
                any_start=any_start,
                stretch=stretch,
                pixel=self.pixel,
                _y_up=self._y_up,
            )
        )

    def recognize_many(self, glyphs: Iterable[Glyph], workers: int = 1) -> list[Match | None]:
        """Return a list of what `recognize` returns for each glyph, using up to `workers` threads without the GIL."""
        if operator.index(workers) < 1:
            raise ValueError(f"workers must be at least 1, not {workers}")
        return recognize_in_batches(self, glyphs, min(workers, os.cpu_count() or 1))

    def spotter(self, *, min_size: float = 40.0, min_score: float = 0.5) -> Spotter:
        """Return a new `Spotter`, which finds gestures in the track of a pointer that never lifts.

        It ignores gestures whose bounding-box diagonal is under `min_size` pixels, or that score under `min_score`.
        """
        return Spotter(self, min_size=min_size, min_score=min_score)

    def split(self, strokes: Glyph) -> list[Part]:
        """Segment the strokes of a canvas into glyphs, and recognize each glyph.

        Return a `Part` for each glyph, in the order of their first strokes. Each stroke is in exactly one part. This
        needs the elastic method, and accepts up to 100,000 strokes.
        """
        return [Part(*found) for found in core.split_canvas(self, strokes)]

    def explain(self, glyph: Glyph) -> Explanation:
        """Run the paper's triangle method on a glyph, whichever `method` is set, and return each step's results."""
        steps = self._explain(glyph)
        steps["triangles"] = [Triangle(*triangle) for triangle in steps["triangles"]]
        steps["outcomes"] = [Outcome(*outcome) for outcome in steps["outcomes"]]
        return Explanation(**steps)

    def save(self, path: PathLike, *, y_up: bool | None = None) -> None:
        """Write the settings and templates to a library file: NumPy's format if `path` ends in .npz, and else JSON.

        If saving fails, the old file is left unchanged. In the file, y grows downwards, so templates whose y grows
        upwards are flipped. `y_up` says whether they are such templates. By default they are if any of them came from
        `load` or `builtin_templates` with `y_up`.
        """
        from .gestures import library  # its imports are slow, and most programs never need them

        templates = self.templates
        if y_up is None:
            for template in templates:
                self._take_direction_of(template)
            y_up, extras = self._y_up, self._extras
        else:
            extras = {key: value for key, value in self._extras.items() if key != Y_UP_KEY}
        stored = list(map(turned_over, templates)) if y_up else templates
        library.write_library(path, library.Library(self.settings, stored, extras))

    @classmethod
    def load(cls, path: PathLike, *, y_up: bool | None = None) -> Self:
        """Return the recognizer stored in a library file that `save` wrote.

        With `y_up`, the templates are flipped to suit ink whose y grows upwards. By default they are flipped only if
        the library was made from such templates and saved without a `y_up` argument.
        """
        from .gestures import library

        settings, templates, extras = library.read_library(path)
        if y_up is None:
            y_up = extras.get(Y_UP_KEY) is True
        try:
            recognizer = cls(list(map(turned_over, templates)) if y_up else templates, **settings)
        except (TypeError, ValueError) as error:
            raise ValueError(f"{path}: {error}") from None
        library.warn_of_units(templates, path)
        recognizer._extras, recognizer._y_up = extras, bool(y_up)
        return recognizer

    def __reduce__(self) -> tuple[Any, ...]:
        return restore_recognizer, (type(self), self.templates, self.settings), vars(self)

    @property
    def settings(self) -> dict[str, Any]:
        """A dict of the keyword arguments that make another recognizer with the same settings."""
        return {name: getattr(self, name) for name in SETTINGS}

    def __repr__(self) -> str:
        return f"<Recognizer, {self.method} method, {len(self)} templates>"

    def _repr_svg_(self) -> str:
        return svg_of(self)


def restore_recognizer(kind: type[Recognizer], templates: list[Template], settings: dict[str, Any]) -> Recognizer:
    recognizer = kind.__new__(kind)  # a subclass may take other arguments
    Recognizer.__init__(recognizer, templates, **settings)
    return recognizer
