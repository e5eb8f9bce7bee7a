"""What the pictures and the pad have in common."""

from bisect import bisect_left
from collections.abc import Callable, Iterable

import numpy as np

from .._types import Array, Template
from ..gestures._symmetries import SYMMETRIES

INK, MUTED, LINE, PAPER = "#1f2430", "#6b7385", "#e2e5ec", "#ffffff"
FAINT, WRONG = "#b4bac8", "#c62f3b"
SHADOWS = ("#3d6df2", "#e8792b", "#1fa585")  # for the best three, and distinct to the colour-blind
EXCLUSIONS = {"kind": "other kind", "degenerate": "degenerate", "mirror": "mirrored", "orientation": "turned"}


def shadow_opacity(score: float) -> float:
    return 0.1 + 0.5 * score


def tinted(colour: str, strength: float) -> str:
    """As it would look on white paper at that opacity."""
    return "#" + bytes(round(255 + strength * (level - 255)) for level in bytes.fromhex(colour[1:])).hex()


def symmetry_notes(template: Template) -> list[str]:
    """Where it differs from the default."""
    allowed = template.symmetries
    return [symmetry.departure for symmetry in SYMMETRIES if allowed[symmetry.name] != symmetry.default]


class Fit:
    """Scales and centres strokes to fill a square."""

    def __init__(self, strokes: Iterable[Array], centre: tuple[float, float], side: float) -> None:
        points = np.vstack(list(strokes))
        low, high = points.min(axis=0), points.max(axis=0)
        self.middle, self.centre, self.side = low / 2 + high / 2, np.array(centre), side
        self.extent = float((high - low).max()) or 1.0

    def __call__(self, points: Array) -> Array:
        fitted: Array = (points - self.middle) / self.extent * self.side + self.centre
        return fitted


def arrowhead(stroke: Array, size: float) -> Array | None:
    """Three points that mark the direction at a stroke's end, or None for a dot."""
    along = np.r_[0, np.cumsum(np.hypot(*np.diff(stroke, axis=0).T))]
    closed = np.hypot(*(stroke[-1] - stroke[0])) < size
    end = along[-1] - 1.8 * size * closed  # short of the start's dot, which would hide it
    tail, tip = (np.array([np.interp(at, along, column) for column in stroke.T]) for at in (end - size / 2, end))
    if not (tail != tip).any():
        return None
    back = (tail - tip) * size / np.hypot(*(tail - tip))
    side = np.array([-back[1], back[0]]) * 0.55
    return np.array([tip + back * 0.6 + side, tip - back * 0.4, tip + back * 0.6 - side])


def wrapped(text: str, fits: Callable[[str], bool], most: int) -> list[str]:
    """On up to `most` lines, broken after a space or an underscore where there is one. The last may be too long."""
    lines: list[str] = []
    while len(lines) < most - 1 and not fits(text):
        end = max(bisect_left(range(len(text)), True, key=lambda count: not fits(text[: count + 1])), 1)
        end = max(text.rfind(" ", 0, end + 1), text.rfind("_", 0, end)) + 1 or end
        lines.append(text[:end].rstrip())
        text = text[end:]
    return [*lines, text] if text else lines


def opened_out(stroke: Array, gap: float) -> Array:
    """A straight stroke that goes back over itself, with its passes `gap` apart so that they can be counted."""
    far = stroke[np.hypot(*(stroke - stroke[0]).T).argmax()] - stroke[0]
    if (reach := np.hypot(*far)) < gap:
        return stroke
    side, along = np.array([-far[1], far[0]]) / reach, np.r_[0, np.cumsum(np.hypot(*np.diff(stroke, axis=0).T))]
    if np.ptp(stroke @ side) > gap or along[-1] < 1.5 * reach:
        return stroke
    opened: Array = stroke + np.outer((along / along[-1] - 0.5) * min(along[-1] / reach, 8) * gap, side)
    return opened
