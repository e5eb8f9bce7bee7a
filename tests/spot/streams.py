"""Streams and helpers that the spotter's tests share."""

import numpy as np

from bench.data import resampled
from bench.tracks import reports
from squiggle import Recognizer, builtin_templates

from ..shapes import builtin

SPELLS = ("circle", "pigtail", "star", "triangle", "v", "x")
REST = 30  # samples


def spells():
    return Recognizer(builtin_templates(*SPELLS))


def drawn(glyph, size=200, count=60):
    """A built-in glyph or some points, from the origin, with a diagonal of `size`."""
    points = resampled(np.vstack(builtin(glyph).glyph) if isinstance(glyph, str) else glyph, count)
    return (points - points[0]) * size / np.hypot(*np.ptp(points, axis=0))


def rested(points, samples=REST):
    return np.vstack([points[[0] * samples], points, points[[-1] * samples]])


def in_passing(points, samples=REST):
    """The pointer comes from the left and goes on to the right, at the glyph's own pace."""
    way = np.outer(np.arange(1, samples + 1), [np.hypot(*np.diff(points, axis=0).T).mean(), 0])
    return np.vstack([points[0] - way[::-1], points, points[-1] + way])


def spots(recognizer, points, **options):
    return [spot for spot, _ in reports(recognizer.spotter(**options), points)]


def names(recognizer, points, **options):
    return [spot.match.name for spot in spots(recognizer, points, **options)]


def feed(spotter, points):
    """The spots that come without a lift."""
    return [spot for x, y in points if (spot := spotter.move(x, y))]
