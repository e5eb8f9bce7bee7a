"""A pointer that goes round and round gives one spot a lap."""

import numpy as np
import pytest

from bench.tracks import circling, reports
from squiggle import Recognizer, builtin_templates

from ..shapes import arc, taught
from .streams import drawn, names, rested, spells, spots


@pytest.mark.parametrize("seed", range(40))
def test_each_lap_is_one_spot_and_comes_soon(seed):
    rng = np.random.default_rng(seed)
    laps, samples, clockwise = rng.integers(2, 13), 15 * 20 ** rng.random(), seed % 2
    points = circling(laps, samples, 30 * 12 ** rng.random(), rng) * (1, -1 if clockwise else 1)
    rest = rng.choice([0, 30])
    recognizer = Recognizer(builtin_templates("circle", "circle_clockwise", "star", "triangle", "v"))
    found = reports(recognizer.spotter(), rested(points, rest))
    assert [spot.match.name for spot, _ in found] == ["circle_clockwise" if clockwise else "circle"] * laps
    ends, counts = (np.array([(spot.end, count) for spot, count in found]).T - rest) / samples
    assert ends == pytest.approx(np.arange(1, laps + 1), abs=0.35)
    assert (counts - ends)[:-1].max() < 0.6


@pytest.mark.parametrize("count", [40, 150])
@pytest.mark.parametrize("name", ["triangle", "rectangle", "star", "infinity"])
def test_laps_of_other_loops(name, count):
    lap = drawn(name, count=count + 1)
    points = np.vstack([*[lap[:-1]] * 8, lap[:1]])
    assert names(Recognizer(builtin_templates(name)), rested(points)) == [name] * 8


@pytest.mark.parametrize("laps", [0.92, 1.1, 1.3, 1.5])
def test_one_circle_with_a_gap_or_an_overshoot_is_one_spot(laps):
    rng = np.random.default_rng(0)
    for _ in range(10):
        assert names(spells(), rested(circling(laps, rng.uniform(25, 150), rng.uniform(30, 200), rng))) == ["circle"]


def test_a_template_of_two_laps_takes_two():
    twice = np.vstack([arc()] * 2)
    found = spots(taught("elastic", twice=twice), np.vstack([drawn(twice, count=121)[:-1]] * 3))
    assert [spot.end - spot.start for spot in found] == pytest.approx([120] * 3, abs=10)
