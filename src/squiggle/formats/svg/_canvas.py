"""The part of the plane that a picture shows, and how a rectangle lies on it."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ._geometry import Transform, Viewport

MARGIN = 0.01  # of the canvas's width and height, which a background may miss because its size was rounded


def _corners(low: complex, high: complex) -> list[complex]:
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]


class Canvas(NamedTuple):
    """Corners in pixels, as x + yj."""

    low: complex
    high: complex
    is_stated: bool  # A picture that states no size fills whatever window shows it.

    @classmethod
    def of(cls, root: Mapping[str, str], viewport: Viewport) -> "Canvas":
        """The root's viewBox, as far as it lies within the root's width and height."""
        box = viewport.fit.applied([viewport.origin, viewport.origin + complex(*viewport.inner)])
        low, high = (complex(*corner) for corner in box.clip(0, viewport.outer))
        sides = [root.get(name, "%") for name in ("width", "height")]
        return cls(low, high, "viewbox" in root or not any("%" in side for side in sides))

    def is_covered_by(self, outline: list[complex], transform: Transform) -> bool:
        """Whether the outline's bounding box, once transformed, holds all four corners of the canvas."""
        xs, ys = np.real(outline), np.imag(outline)
        box = transform.applied(_corners(complex(xs.min(), ys.min()), complex(xs.max(), ys.max()))) @ (1, 1j)
        margin = MARGIN * (self.high - self.low)
        offsets = np.array(_corners(self.low + margin, self.high - margin))[:, None] - box
        sides = (np.conj(np.roll(box, -1) - box) * offsets).imag  # the sign tells a corner's side of an edge
        return bool((sides > 0).all() or (sides < 0).all())

    def is_missed_by(self, outline: list[complex], transform: Transform) -> bool:
        points = transform.applied(outline)
        before = points.max(axis=0) <= (self.low.real, self.low.imag)
        beyond = points.min(axis=0) >= (self.high.real, self.high.imag)
        return self.is_stated and bool((before | beyond).any())
