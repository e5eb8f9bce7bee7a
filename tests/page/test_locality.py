"""Distant ink changes no item, and neither does the order of a shape's sides."""

import itertools

import numpy as np
import pytest

from bench.data import resampled
from bench.diagrams import STYLES, Hand, diagram, with_late_sides
from bench.tidying import flowcharts, per_cent_right
from squiggle import tidy

from ..edit.inks import path, ring
from ..snap import hands
from ..text.printing import ink


def items_among(strokes, numbers):
    """The items that begin with these strokes, as they would be numbered on a page of those alone."""
    items = tidy(strokes)
    own = [i for i, item in enumerate(items) if item.strokes[0] in numbers]
    place = {index: rank for rank, index in enumerate(own)} | {None: None}
    return [
        ([numbers.index(i) for i in item.strokes], item.shape, [place[i] for i in (*item.ends, item.owner)])
        for item in (items[i] for i in own)
    ]


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("far_scale", [0.01, 0.6, 8])
@pytest.mark.parametrize("order", ["before", "after", "in turns"])
def test_distant_ink_of_any_size_drawn_at_any_time_changes_nothing(style, far_scale, order):
    near = diagram(style, 1001).strokes
    far = [stroke * far_scale + 200_000 for stroke in ink("the old tree\nis tall and no wind\nis in the old tree")]
    times = {"before": (1000, 0), "after": (0, 1000), "in turns": (0, 0.5)}[order]
    drawn = np.argsort(np.r_[np.arange(len(near)) + times[0], np.arange(len(far)) + times[1]])
    both = [[*near, *far][i] for i in drawn]
    assert items_among(both, np.flatnonzero(drawn < len(near)).tolist()) == items_among(near, range(len(near)))


@pytest.mark.parametrize("angle", [0, 2, 4])
def test_the_height_of_the_writing_is_local(angle):
    """Beside small writing the ring is a shape, though most of the page's writing is as large as it is."""
    small = [*(stroke * 0.4 for stroke in ink("the old tree\nis not tall")), ring(80, 170, 25)]
    large = [s * 1.5 + 3000 * np.array([np.cos(angle), np.sin(angle)]) for s in ink("a loose pool\nto hop into\n" * 3)]
    shapes = [(item.strokes, item.shape.kind) for item in tidy(small + large) if item.shape]
    assert shapes == [((len(small) - 1,), "circle")]


def test_shapes_in_a_pile_are_still_found():
    rng, box = np.random.default_rng(0), hands.closed(hands.box(300, 200))
    corners = rng.uniform(-90, 90, (100, 2))
    sides = [path(a + corner, b + corner) for corner in corners for a, b in itertools.pairwise(box)]
    found = {item.strokes[:4] for item in tidy(sides) if item.shape and item.shape.kind == "rectangle"}
    assert len(found & {tuple(range(k, k + 4)) for k in range(0, 400, 4)}) >= 70


@pytest.mark.parametrize("scale", [0.6, 1, 5])
@pytest.mark.parametrize("angle", [0, 1.6, 3.1])
@pytest.mark.parametrize("count", [12, 200])
def test_a_late_side_completes_a_box_with_a_speck_and_a_doubled_side(scale, angle, count):
    hand = Hand(np.random.default_rng(0))
    hand.write(np.array([100.0, 60]), 4)
    top, right, left = [(0, 0), (200, 2)], [(201, 6), (199, 118)], [(1, 5), (0, 116)]
    lines = [top, [(203, 1), (204, 2)], right, np.add(right, (2, 0)), left, *hand.strokes, [(5, 120), (195, 121)]]
    turn = scale * np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    box = tidy([resampled(np.array(line, float), count) @ turn for line in lines])[0]
    assert (box.strokes, box.shape.kind) == ((0, 1, 2, 3, 4, len(lines) - 1), "rectangle")


def test_late_sides_cost_recorded_flowcharts_few_shapes(shared):
    pages = flowcharts(shared / "data", 1)[::2]
    assert per_cent_right(map(with_late_sides, pages))["loops"] >= per_cent_right(pages)["loops"] - 3.5
