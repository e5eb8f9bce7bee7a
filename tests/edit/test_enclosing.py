import numpy as np
import pytest

from bench.data import resampled
from bench.scratches import loop_round, turned
from squiggle import enclosed_by, erased_by

from .inks import box_of, path, ring, sentence, tick, zigzag


@pytest.mark.parametrize("laps", [0.87, 1, 1.3, 2, 3])
@pytest.mark.parametrize("height", [20, 50, 400])
def test_a_loop_takes_its_word_from_any_start_and_erases_nothing(laps, height):
    rng = np.random.default_rng(height)
    for seed in range(15):
        strokes, words = sentence(height, seed)
        word, angle = words[seed % 3], rng.uniform(0, 2 * np.pi)
        loop, page = turned(loop_round(*box_of(strokes, word), rng, laps), angle), [turned(s, angle) for s in strokes]
        found = enclosed_by(loop, page)
        assert found == word if laps >= 1 else len(word) - 1 <= len(found) and set(found) <= set(word)
        assert erased_by(loop, page) == ()


@pytest.mark.parametrize("count", [9, 40, 20_000])
def test_a_concave_loop_leaves_what_is_in_its_bay(count):
    corners = [(0, 0), (100, 0), (100, 200), (200, 200), (200, 0), (300, 0), (300, 300), (0, 300), (0, 20)]
    loop = corners if count == len(corners) else resampled(corners, count)
    assert enclosed_by(loop, [tick(50, 50), tick(150, 50), tick(250, 50), tick(150, 250), tick(350, 50)]) == (0, 2, 3)


def test_what_lies_between_crossed_tails_is_outside():
    loop = path((-90, -90), (80, 80), (0, 180), (-80, 80), (90, -90))
    assert enclosed_by(loop, [tick(0, 90), tick(0, -60)]) == (0,)


def test_a_figure_of_eight_takes_both_its_halves():
    loop = path((0, 0), (200, 100), (200, 0), (0, 100), (0, 5))
    assert enclosed_by(loop, [tick(30, 50), tick(100, 10), tick(170, 50)]) == (0, 2)


def test_a_loop_may_be_in_two_strokes():
    assert enclosed_by([ring(0, 0, 50, 0.45), ring(0, 0, 50, 0.45, np.pi)], [tick(0, 0)]) == (0,)


def test_a_stroke_must_be_mostly_inside_by_its_length():
    clipped, leaving = path((-40, 0), (60, 0)), np.vstack([path((0, 10), (5, 10), count=500), [(200, 10)]])
    assert enclosed_by(ring(0, 0, 50), [clipped, leaving, [(3, 3)], [(49, 49)], ring(0, 0, 80)]) == (0, 2)


@pytest.mark.parametrize(
    "stroke",
    [ring(0, 0, 50, 0.6), path((-50, -50), (-50, 50), (50, 50)), path((-50, 0), (50, 0)), zigzag(-30, -50, 30, 50)],
    ids=["C", "L", "line", "scratch"],
)
def test_other_strokes_enclose_nothing(stroke):
    assert enclosed_by(stroke, [[(x, y)] for x in range(-40, 41, 5) for y in range(-40, 41, 5)]) == ()
