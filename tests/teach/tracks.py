"""Generated tracks in which a glyph is made several times."""

import numpy as np

from bench.data import Row, redrawn
from bench.repeating import FOUND, shares_found
from bench.tracks import joined
from squiggle import find_repeats

from ..shapes import builtin


def drawings(names, seed=0, points=70):
    rng = np.random.default_rng(seed)
    return [Row(name, [stroke * 2 for stroke in redrawn(builtin(name).glyph, rng, points)]) for name in names]


def repeated(name, times=3, seed=0, **options):
    return joined(drawings([name] * times, seed), np.random.default_rng(seed), **options)


def is_found(track, cuts=None):
    cuts = find_repeats(track.points, len(track.gestures)) if cuts is None else cuts
    return len(cuts) == len(track.gestures) and min(shares_found(track, cuts)) >= FOUND
