"""The pages that `tidy` and `transcribe` work on, here called sheets.

A table or an InkML file with several glyphs is either one page, or a pile of drawings that were each made on a clean
sheet. The file does not say which, so the way that the glyphs lie on each other decides.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ._pages import pages_of
from ._source import Sample, Source, Stroke

NESTED_AREA = 0.75  # the most of the outer glyph's bounding box that a glyph nested in it may fill
NESTED_INK = 0.2  # the most of the outer glyph's length that may run through the bounding box of one nested in it
PROBES = 128  # points along a glyph, which estimate that length


def _probes(glyph: list[Stroke]) -> Stroke:
    """Points at equal distances along the strokes, so that the sample rate does not count."""
    points = np.vstack(glyph)
    steps = np.concatenate([np.r_[0, np.hypot(*np.diff(stroke, axis=0).T)] for stroke in glyph])
    along = steps.cumsum()
    places = (np.arange(PROBES) + 0.5) / PROBES * along[-1]
    return np.column_stack([np.interp(places, along, values) for values in points.T])


class _Extent(NamedTuple):
    middle: Stroke
    size: Stroke
    glyph: list[Stroke]

    @classmethod
    def of(cls, sample: Sample) -> "_Extent":
        points = np.vstack(sample.glyph)
        return cls((points.min(axis=0) + points.max(axis=0)) / 2, np.ptp(points, axis=0), sample.glyph)

    def share_of(self, points: Stroke) -> float:
        """The fraction of the points that lie in this bounding box."""
        return float((2 * np.abs(points - self.middle) <= self.size).all(axis=-1).mean())


def _vote(one: _Extent, other: _Extent) -> int:
    """1 for two glyphs on the same spot, and -1 for two that lie apart.

    It is 0 for a glyph that the other's ink goes around, as for a label in its box. Pages and piles both have those.
    """
    if not (one.share_of(other.middle) or other.share_of(one.middle)):
        return -1
    inner, outer = sorted((one, other), key=lambda extent: extent.size.prod())
    fills_it = inner.size.prod() >= NESTED_AREA * outer.size.prod()
    return int(fills_it or inner.share_of(_probes(outer.glyph)) > NESTED_INK)


def _is_pile(drawings: list[Sample]) -> bool:
    with np.errstate(all="ignore"):  # ink that is large enough to overflow is refused later
        return sum(_vote(*pair) for pair in pairwise(map(_Extent.of, drawings))) > 0


def sheets_of(source: Source) -> Iterator[Sample]:
    start = index = 0
    for page in pages_of(source):
        count = source.layouts[start].samples if start in source.layouts else 1
        drawings = source.samples[start : start + count]
        is_pile = page.label is None and _is_pile(drawings)
        for ink, label in [(d.glyph, d.label) for d in drawings] if is_pile else [(page.strokes, page.label)]:
            yield Sample(ink, label, page.writer, page.file, index)
            index += 1
        start += count
