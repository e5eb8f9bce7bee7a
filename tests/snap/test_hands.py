"""However a hand draws a shape it is found, and what is no shape is left alone."""

import numpy as np
import pytest

from bench.data import resampled
from bench.snapping_cases import family_of
from squiggle import builtin_templates, snap

from . import hands

OUTLINES = {
    "circle": hands.ellipse(150, 150),
    "ellipse": hands.ellipse(220, 100),
    "rectangle": hands.box(200, 110),
    "parallelogram": hands.leaning(200, 90, 35),
    "triangle": hands.triangle(200, 150, 0.3),
    "star": hands.star(100),
}


def with_glitch(strokes, rng):
    stroke = strokes[0].copy()
    stroke[rng.integers(10, len(stroke) - 10)] += 500
    return [stroke]


HABITS = {
    "a gap": lambda outline, rng: hands.round_trip(outline, rng, laps=0.94),
    "an overshoot": lambda outline, rng: hands.round_trip(outline, rng, laps=1.15),
    "a second lap": lambda outline, rng: hands.round_trip(outline, rng, laps=2),
    "five strokes": lambda outline, rng: hands.round_trip(outline, rng, strokes=5),
    "a held pen": lambda outline, rng: hands.held(hands.round_trip(outline, rng), rng),
    "a shaky hand": lambda outline, rng: hands.round_trip(outline, rng, noise=2),
    "whole pixels": lambda outline, rng: [stroke.round() for stroke in hands.round_trip(outline / 2, rng, noise=0)],
    "a glitch": lambda outline, rng: with_glitch(hands.round_trip(outline, rng), rng),
}


@pytest.mark.parametrize("habit", HABITS)
@pytest.mark.parametrize("kind", OUTLINES)
def test_habits_change_nothing(kind, habit):
    rng = np.random.default_rng(1)
    for _ in range(10):
        shape = snap(hands.placed(HABITS[habit](OUTLINES[kind], rng), rng.uniform(0, 360)))
        assert (shape.kind, shape.centre) == (kind, pytest.approx((0, 0), abs=5))


@pytest.mark.parametrize("tremble", [0.5, 1, 2])
def test_a_pen_held_at_the_end_of_a_line_is_no_arrowhead(tremble):
    rng = np.random.default_rng(2)
    for _ in range(30):
        line = hands.traced(np.array([(0, 0), (rng.uniform(150, 400), 80)]), rng, 0.5)
        shape = snap(np.vstack([line, line[-1] + rng.normal(0, tremble, (60, 2))]))
        assert (shape.kind, shape.vertices[1]) == ("line", pytest.approx(line[-1], abs=1 + 2 * tremble))


def test_a_pen_held_at_the_end_of_an_arrow_keeps_its_small_head():
    rng = np.random.default_rng(3)
    for style in [*hands.ARROWS] * 5:
        assert snap(hands.placed(hands.held(hands.arrow(400, 20, style, rng), rng), 30)).kind == "arrow"


def test_a_bowed_arrow():
    shaft = hands.arc(50, 250)
    back = (shaft[-2] - shaft[-1]) / np.hypot(*(shaft[-2] - shaft[-1]))
    head = shaft[-1] + 50 * np.array([hands.turned(back, 35), (0, 0), hands.turned(back, -35)])
    shape = snap([shaft, head])
    assert (shape.kind, shape.vertices) == ("arrow", pytest.approx(shaft[[0, -1]], abs=1))


def test_a_lopsided_star():
    tips = np.array([(0, 200), (95, 0), (125, 190), (-15, 75), (190, 60), (12, 196)])
    assert snap(resampled(tips, 120)).kind == "star"


def test_a_mixed_lot_of_sizes_proportions_and_habits():
    rng = np.random.default_rng(4)
    drawings = [hands.any_drawing(rng) for _ in range(600)]
    wrong = [kind for kind, ink in drawings if family_of((shape := snap(ink)) and shape.kind) != family_of(kind)]
    assert len(wrong) <= 6, wrong


@pytest.mark.parametrize("name", hands.NO_SHAPES)
def test_near_misses_are_left_alone(name):
    rng = np.random.default_rng(5)
    assert [shape for _ in range(20) if (shape := snap(hands.near_miss(name, rng)))] == []


def test_digits_are_left_alone_unless_they_are_shapes():
    snapped = {template.name for template in builtin_templates("digits") if snap(template.glyph)}
    assert snapped - {"4"} == {"0", "1"}  # a 4 in one stroke is a triangle with two overshoots
