"""Frames in which a tracker sees no pointer."""

import numpy as np
import pytest

from .streams import REST, SPELLS, drawn, feed, rested, spells, spots


def tracked(spotter, points, lost):
    found = [spotter.miss() if gone else spotter.move(x, y) for (x, y), gone in zip(points, lost, strict=True)]
    return [*filter(None, found), *iter(spotter.lift, None)]


@pytest.mark.parametrize("name", SPELLS)
def test_a_gesture_survives_lost_frames(name):
    rng = np.random.default_rng(0)
    for _ in range(15):
        count = rng.integers(40, 150)
        points = rested(drawn(name, rng.uniform(100, 600), count))
        points += rng.normal(0, rng.uniform(0, 1), points.shape)
        lost = rng.random(len(points)) < 0.1
        lost[REST + rng.integers(count) :][: rng.integers(1, count // 20 + 1)] = True
        found = tracked(spells().spotter(), points, lost)
        assert [spot.match.name for spot in found] == [name]
        assert found == spots(spells(), points[~lost])  # so start and end count only the points


@pytest.mark.parametrize("options", [{}, {"max_gap": 0}, {"max_gap": 40}])
def test_a_long_gap_is_a_lift(options):
    spotter, bridged = spells().spotter(), options.get("max_gap", 10)
    assert feed(spotter, drawn("star")) == []
    assert [spotter.miss(**options) for _ in range(bridged)] == [None] * bridged
    assert (spotter.miss(**options).match.name, spotter.miss(**options)) == ("star", None)
    for part in np.split(drawn("circle"), 3):
        assert feed(spotter, part) == []
        assert not any(spotter.miss(**options) for _ in range(bridged + 1))


def test_each_gap_is_counted_afresh():
    spotter = spells().spotter()
    for part in np.split(drawn("star"), 6):
        assert feed(spotter, part) == []
        assert not any(spotter.miss() for _ in range(10))
    assert [spot.match.name for spot in iter(spotter.lift, None)] == ["star"]


@pytest.mark.parametrize(("bad", "error"), [(-1, ValueError), (2.5, TypeError), (None, TypeError)])
def test_a_bad_max_gap_changes_nothing(bad, error):
    spotter = spells().spotter()
    feed(spotter, drawn("star"))
    with pytest.raises(error, match="max_gap"):
        spotter.miss(max_gap=bad)
    assert spotter.miss(max_gap=1) is spotter.miss(max_gap=10**30) is None
    assert spotter.lift().match.name == "star"
