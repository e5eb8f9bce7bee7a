"""A row of numbers for each stroke of a sheet. Some such rows are called ink."""

from itertools import count, pairwise
from typing import Any, TypeAlias

import numpy as np

from .._types import Array
from ..page.live.boxes import Box
from ..page.live.figures import Places
from ..page.live.sheet import Sheet, Stroke
from ..page.live.table import CHUNK
from ..text._extension import compiled

Ink: TypeAlias = Array
LEFT, TOP, RIGHT, BOTTOM, BODY_TOP, BODY_BOTTOM, STATURE, LENGTH, IS_FLAT, IS_UPRIGHT, SAMPLES = range(11)
"""The columns of the kernels' `Sketch`. A stroke's body is as high as most of its ink."""
ID, KEY, SERIAL, ROLE = range(-4, 0)
"""The stroke's id, its entry's key, a number that no other stroke of any related board has, and its role."""
LOOSE, CORRECTED, SHAPED, DRAWN = range(4)
"""The roles: part of a block, of one whose text the user gave, of a shape, or of a shape that can be no letter."""

LEAST_HEIGHT = 8.0  # pixels: smaller ink is a dot and not small writing
SAMPLED = 300  # strokes of a large page are enough to show the size of its writing
HEIGHT_QUANTILE = 0.6  # of the strokes' statures: above the dots and bars, and below the brackets
TALL_QUANTILE, TALL_SHARE = 0.9, 0.5  # of their boxes' heights, and the share of that which counts,
FLATTEST = 1.6  # up to so many heights of the writing


def ids_of(ink: Ink) -> list[int]:
    ids: list[int] = ink[:, ID].astype(int).tolist()
    return ids


def box_round(ink: Ink) -> Box:
    (left, top), (right, bottom) = ink[:, :RIGHT].min(axis=0).tolist(), ink[:, RIGHT:BODY_TOP].max(axis=0).tolist()
    return left, top, right, bottom


def middles_of(ink: Ink) -> Places:
    return np.asarray((ink[:, LEFT] + ink[:, RIGHT]) / 2 + 0.5j * (ink[:, BODY_TOP] + ink[:, BODY_BOTTOM]))


def samples_of(ink: Ink) -> Places:
    """Return a row of evenly spaced places along each stroke."""
    return np.ascontiguousarray(ink[:, SAMPLES:ID]).view(np.complex128)


def height_of(ink: Ink, chosen: Any = slice(None)) -> float:
    """Return the height of some writing, or of its chosen strokes. Weights keep many dots from setting it."""
    statures = np.sort(ink[chosen, STATURE])
    passed = np.sqrt(statures).cumsum()
    return max(float(statures[passed.searchsorted(HEIGHT_QUANTILE * passed[-1])]), LEAST_HEIGHT)


def sampled(rows: Any) -> Any:
    return rows[:: (len(rows) - 1) // SAMPLED + 1]


def scale_of(ink: Ink) -> float:
    """Return the height by which a column's spaces are judged. A flat hand has low letters, but not its loops."""
    ink = sampled(ink)
    height, talls = height_of(ink), np.sort(ink[:, BOTTOM] - ink[:, TOP])
    return min(max(height, TALL_SHARE * float(talls[int(TALL_QUANTILE * len(talls))])), FLATTEST * height)


def grouped(labels: Any) -> list[Any]:
    """Return the indices that have each label, from the least label up."""
    order = labels.argsort(kind="stable")
    ranked = labels[order]
    cuts = [0, *((ranked[1:] != ranked[:-1]).nonzero()[0] + 1).tolist(), len(labels)]
    return [order[start:end] for start, end in pairwise(cuts)] if len(labels) else []


class Sketcher:
    """Keeps the rows of the last sheet, and sketches only the strokes that are new on the next."""

    def __init__(self, pixel: float, y_up: bool) -> None:
        self.pixel, self.y_up, self._serials = pixel, y_up, count()
        self._chunks: dict[int, tuple[dict[int, Stroke], Ink, Ink]] = {}

    def _sketched(self, chunk: dict[int, Stroke], old: dict[int, Stroke], rows: Ink) -> Ink:
        """Return a chunk's rows, given those that it had before."""
        places = {key: i for i, (key, was) in enumerate(old.items()) if chunk.get(key, was).points is was.points}
        if new := [stroke for stroke in chunk.values() if stroke.id not in places]:
            sketches = compiled.sketch_strokes([stroke.points for stroke in new], self.pixel, self.y_up)
            added = np.concatenate([sketches, [(stroke.id, 0, next(self._serials), LOOSE) for stroke in new]], axis=1)
            places |= {stroke.id: i for i, stroke in enumerate(new, len(old))}
            rows = np.concatenate([rows, added]) if old else added
        rows = rows.take([places[key] for key in chunk], axis=0)
        rows[:, KEY] = [stroke.key for stroke in chunk.values()]
        return rows

    def _rows(self, number: int, chunk: dict[int, Stroke]) -> tuple[Ink, Ink]:
        """Return a chunk's rows with their samples, and without."""
        old, rows, brief = self._chunks.get(number) or ({}, np.empty(0), np.empty(0))
        if old is not chunk:
            rows = self._sketched(chunk, old, rows)
            brief = np.concatenate([rows[:, :SAMPLES], rows[:, ID:]], axis=1)
            self._chunks[number] = chunk, rows, brief
        return rows, brief

    def ink_of(self, sheet: Sheet) -> Ink:
        """Return the rows of a sheet that is not blank, in the order drawn. Their roles are left to the caller.

        They have no samples, which would be three quarters of what each pass over a page has to bring into the cache.
        """
        return np.concatenate([self._rows(number, chunk)[1] for number, chunk in enumerate(sheet.ink.chunks) if chunk])

    def with_samples(self, sheet: Sheet, ink: Ink) -> Ink:
        """Return one or more of those rows with their samples."""
        numbers = sorted({stroke // CHUNK for stroke in ids_of(ink)})
        rows = np.concatenate([self._rows(number, sheet.ink.chunks[number])[0] for number in numbers])
        rows = rows.take(rows[:, ID].searchsorted(ink[:, ID]), axis=0)
        rows[:, ID:] = ink[:, ID:]
        return rows
