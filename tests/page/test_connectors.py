"""Curves, arrows with two heads, heads that are finished in another stroke, and double circles."""

import numpy as np
import pytest

from bench.data import resampled
from bench.diagrams import Hand
from squiggle import SHAPE_KINDS, snap, tidy

from ..edit.inks import ring
from .test_pages import gap_to

BOXES = [[(x, y), (x + 160, y), (x + 160, y + 100), (x, y + 100), (x, y)] for x, y in ((0, 0), (460, 160))]
T = np.linspace(0, 1, 60)
S_CURVE = np.c_[166 + 288 * T, 50 + 160 * T * T * (3 - 2 * T)]
BOW = np.c_[166 + 374 * np.sin(T * np.pi / 2), 154 - 110 * np.cos(T * np.pi / 2)]
ARC = (354, 231) + 260 * np.c_[np.cos(-2.37 + 1.9 * T), np.sin(-2.37 + 1.9 * T)] + (0, 35)
WAVE = np.c_[400 * T, 70 * np.sin(2 * np.pi * T)]
SHAFTS = {
    "straight": np.array([(165, 80), (455, 190)]),
    "elbow": np.array([(165, 50), (540, 50), (540, 155)]),
    "curved": S_CURVE,
}


@pytest.fixture(params=[(0.6, 0, 4), (1, 0, 1.5), (1, np.pi / 2, 6), (1, 0.6, 3), (5, 3.6, 2)], ids=str)
def draw(request):
    """Turns and scales some lines, and samples them at a step in their own units."""
    scale, angle, step = request.param
    turn = scale * np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])

    def sampled(line):
        line = np.array(line, float)
        return resampled(line, 2 + int(np.hypot(*np.diff(line, axis=0).T).sum() / step)) @ turn

    return lambda lines: [sampled(line) for line in lines]


def head(shaft):
    """One barb's end, the tip, and the other barb's end."""
    tip, before = shaft[-1] @ (1, 1j), shaft[-2] @ (1, 1j)
    barbs = tip - 26 * (tip - before) / abs(tip - before) * np.exp([0.5j, -0.5j])
    return np.array([(p.real, p.imag) for p in (barbs[0], tip, barbs[1])])


def double_arrow(shaft, style):
    tip, tail = head(shaft), head(shaft[::-1])
    return {
        "heads last": [shaft, tip, tail],
        "head first": [tail, shaft, tip],
        "four barbs": [shaft, tip[:2], tip[1:], tail[:2], tail[1:]],
        "one stroke": [[*tail, *shaft, *tip]],
    }[style]


def assert_joins_the_boxes(connector, items):
    assert sorted(connector.ends) == [0, 1]
    for place, end in zip(connector.shape.vertices[[0, -1]], connector.ends, strict=True):
        assert gap_to(items[end].shape.strokes[0], place) < 0.2


@pytest.mark.parametrize("branch", [S_CURVE, BOW, ARC], ids=["S", "bow", "arc"])
def test_a_curved_branch_joins_what_it_touches(draw, branch):
    ink = draw([*BOXES, branch])
    items = tidy(ink)
    assert [item.strokes for item in items] == [(0,), (1,), (2,)]
    assert (items[2].shape.kind, items[2].ends) == ("curve", (0, 1))
    assert_joins_the_boxes(items[2], items)
    assert max(gap_to(items[2].shape.strokes[0], p) for p in ink[2][::10]) < 0.06 * np.ptp(ink[2], axis=0).max()


@pytest.mark.parametrize("scale", [0.7, 1, 4])
def test_branches_fork_and_lead_to_words(scale):
    hand = Hand(np.random.default_rng(2))
    hand.node("oval", np.array([60.0, 50]), 170, 100)
    hand.add({"curve"}, [S_CURVE])
    hand.write(S_CURVE[-1] + (55, 0), 5)
    hand.add({"curve"}, [(S_CURVE - S_CURVE[0]) * (0.8, -1) + S_CURVE[30] + (8, -3)])
    hand.write(hand.strokes[-1][-1] + (65, 0), 6)
    items = tidy([stroke * scale for stroke in hand.strokes])
    hub = next(i for i, item in enumerate(items) if item.shape)
    *_, trunk, _, twig, _ = items
    assert (trunk.shape.kind, trunk.ends) == ("curve", (hub, len(items) - 3))
    assert (twig.shape.kind, twig.ends) == ("curve", (hub, len(items) - 1))


def test_a_curve_that_joins_nothing_stays_ink_on_a_page(draw):
    assert [item.shape for item in tidy(draw([WAVE]))] == [None]


def test_an_arc_stays_one_where_curves_are_not_wanted():
    assert tidy([*BOXES, ARC], kinds=set(SHAPE_KINDS) - {"curve"})[2].shape.kind == "arc"


@pytest.mark.parametrize("shaft", SHAFTS)
@pytest.mark.parametrize("style", ["heads last", "head first", "four barbs", "one stroke"])
def test_an_arrow_may_have_two_heads(draw, shaft, style):
    lines = double_arrow(SHAFTS[shaft], style)
    *_, arrow = items = tidy(draw([*BOXES, *lines]))
    assert (arrow.strokes, arrow.shape.kind) == (tuple(range(2, 2 + len(lines))), "double_arrow")
    assert_joins_the_boxes(arrow, items)
    course, *heads = arrow.shape.strokes
    assert np.array_equal([each[1] for each in heads], course[[-1, 0]])
    assert snap(draw(lines), kinds=SHAPE_KINDS).kind == "double_arrow"
    assert snap(draw(lines)) is None


def test_snap_gives_a_curve_only_when_it_is_named(draw):
    ink = draw([WAVE])
    assert (snap(ink), snap(ink, kinds="curve").kind, snap(draw([ARC]), kinds="curve").kind) == (None, "curve", "curve")


def test_an_arrow_that_begins_at_the_tip_of_another_has_one_head(draw):
    first, second = np.array([(0, 0), (250, 0)]), np.array([(256, 0), (500, 0)])
    items = tidy(draw([first, head(first), second, head(second)]))
    assert [(item.strokes, item.shape.kind) for item in items] == [((0, 1), "arrow"), ((2, 3), "arrow")]


@pytest.mark.parametrize("late", [False, True])
def test_a_stroke_across_an_open_head_closes_it(draw, late):
    shaft = SHAFTS["straight"]
    arrow, base = [shaft, head(shaft)], head(shaft)[::2]
    items = tidy(draw([*arrow, *BOXES, base] if late else [*arrow, base, *BOXES]))
    assert (len(items), len(items[0].strokes), len(items[0].shape.strokes[1])) == (3, 3, 4)


@pytest.mark.parametrize("inner_first", [False, True])
@pytest.mark.parametrize("radius", [44, 58])
@pytest.mark.parametrize("stop", [4, -12, -24], ids=["short", "between the rings", "far in"])
def test_a_double_circle_is_one_node(draw, inner_first, radius, stop):
    hand = Hand(np.random.default_rng(1))
    hand.write(np.array([500.0, 50]), 2)
    rings = [ring(500, 50, 72), ring(500, 50, radius)][:: -1 if inner_first else 1]
    shaft = np.array([(164, 50), (428 - max(stop, radius - 72), 50)])
    items = tidy(draw([BOXES[0], *rings, shaft, head(shaft), *hand.strokes]))
    outer = 2 if inner_first else 1
    assert [item.shape and item.shape.kind for item in items[1:]] == ["circle", "circle", "arrow", None]
    assert (items[3].ends, items[4].owner) == ((0, outer), outer)
    assert gap_to(items[outer].shape.strokes[0], items[3].shape.vertices[-1]) < 0.2
