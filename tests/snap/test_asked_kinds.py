"""The five kinds that `snap` gives only when asked, drawn at random, give their parameters back."""

from itertools import pairwise

import numpy as np
import pytest

from bench.diagrams import rounded
from squiggle import SHAPE_KINDS, snap

from . import hands
from .test_geometry import draws, furthest_miss, slanted, turn_between

USUAL = SHAPE_KINDS[:10]


def snap_any(ink):
    return snap(ink, kinds=SHAPE_KINDS)


def in_strokes(corners, rng, noise=0.6):
    """An open path, with the pen lifted at some of its corners."""
    cuts = [0, *(i for i in range(1, len(corners) - 1) if rng.random() < 0.3), len(corners) - 1]
    return [hands.traced(np.array(corners[a : b + 1], float), rng, noise) for a, b in pairwise(cuts)]


def with_head(shaft, rng, barb=20, noise=0.5):
    strokes, tip = in_strokes(shaft, rng, noise) if len(shaft) < 9 else [hands.traced(shaft, rng, noise)], shaft[-1]
    back = (shaft[-2] - tip) * barb / np.hypot(*(shaft[-2] - tip))
    left, right = tip + hands.turned(back, 30), tip + hands.turned(back, -30)
    style = rng.integers(4)
    if style == 0:
        return [*strokes[:-1], np.vstack([strokes[-1], hands.traced(np.array([tip, left, tip, right]), rng, noise)])]
    head = [[[left, tip, right]], [[left, tip], [right, tip]], [[left, tip, right, left]]][style - 1]
    return [*strokes, *(hands.traced(np.array(path), rng, noise) for path in head)]


@pytest.mark.parametrize("rounding", [0.25, 0.35, 0.5])
def test_rounded_rectangles(rounding):
    for rng, angle, centre in draws():
        height, angle = rng.uniform(70, 250), slanted(angle)
        width = height * rng.uniform(1.7, 4)
        ink = hands.round_trip(rounded(width, height, rounding * height), rng, 0.5, strokes=rng.integers(1, 4))
        shape = snap_any(hands.placed(ink, angle, centre))
        assert shape.kind == "rounded_rectangle"
        assert shape.centre == pytest.approx(centre, abs=2)
        assert sorted([shape.width, shape.height]) == pytest.approx([height, width], rel=0.03)
        assert turn_between(shape.angle, angle, 90) < 1
        assert shape.radius == pytest.approx(rounding * height, rel=0.15)
        assert (shape.radius == min(shape.width, shape.height) / 2) == (rounding == 0.5)


def test_a_rounded_outline_keeps_its_radius_from_an_inner_box():
    shape = snap_any(hands.turned(hands.closed(rounded(300, 120, 35)), 3))
    outside = np.abs(shape.strokes[0] - shape.centre) - (shape.width / 2, shape.height / 2) + shape.radius
    assert (shape.angle, *shape.strokes[0][0]) == (0, *shape.strokes[0][-1])
    assert np.hypot(*np.maximum(outside, 0).T) == pytest.approx(shape.radius)


@pytest.mark.parametrize("sides", [5, 6, 7, 8])
def test_regular_polygons(sides):
    for rng, angle, centre in draws():
        corners = hands.regular(sides, radius := rng.uniform(70, 250))
        ink = hands.round_trip(
            corners + rng.normal(0, radius / 80, corners.shape), rng, 0.5, strokes=rng.integers(1, 4)
        )
        shape = snap_any(hands.placed(ink, angle, centre))
        assert (shape.kind, len(shape.vertices)) == ("polygon", sides)
        assert np.hypot(*(shape.vertices - shape.centre).T) == pytest.approx(radius, rel=0.03)
        assert np.ptp(np.hypot(*np.diff(shape.strokes[0], axis=0).T)) < 1e-6
        assert furthest_miss(shape.vertices, hands.turned(corners, angle) + centre) < 0.13 * radius


IRREGULAR = {
    "trapezium": [(0, 0), (200, 0), (150, 110), (50, 110)],
    "kite": [(0, 0), (70, 50), (0, 220), (-70, 50)],
    "house": [(0, 0), (140, 0), (140, -150), (70, -220), (0, -150)],
    "wide hexagon": [(0, 0), (50, -55), (250, -55), (300, 0), (250, 55), (50, 55)],
    "L": [(0, 0), (90, 0), (90, 110), (200, 110), (200, 200), (0, 200)],
    "block arrow": [(0, -35), (140, -35), (140, -90), (250, 0), (140, 90), (140, 35), (0, 35)],
    "T": [(0, 0), (240, 0), (240, 70), (160, 70), (160, 200), (80, 200), (80, 70), (0, 70)],
}


@pytest.mark.parametrize("name", IRREGULAR)
def test_other_polygons(name):
    for rng, angle, centre in draws():
        corners = np.array(IRREGULAR[name]) * (scale := rng.uniform(0.8, 2.5))
        ink = hands.round_trip(corners, rng, 0.5, rng.uniform(0.99, 1.06), rng.integers(1, 4))
        shape = snap_any(hands.placed(ink, angle, centre))
        assert (shape.kind, len(shape.vertices)) == ("polygon", len(corners))
        assert furthest_miss(shape.vertices, hands.turned(corners, angle) + centre) < 30 * scale  # with levelling


POLYLINES = {
    "L": [(0, 0), (0, 150), (110, 150)],
    "tick": [(0, 0), (45, 55), (150, -100)],
    "U": [(0, 0), (0, 120), (140, 120), (140, 0)],
    "Z": [(0, 0), (150, 0), (0, 140), (150, 140)],
    "steps": [(0, 0), (70, 0), (70, 70), (140, 70), (140, 140), (210, 140)],
    "zigzag": [(60 * i, 90 * (i % 2)) for i in range(8)],
}


@pytest.mark.parametrize("name", POLYLINES)
def test_polylines(name):
    for rng, angle, centre in draws():
        corners = np.array(POLYLINES[name]) * (scale := rng.uniform(0.7, 3))
        shape = snap_any(hands.placed(in_strokes(corners, rng), angle, centre))
        assert (shape.kind, len(shape.vertices)) == ("polyline", len(corners))
        assert shape.vertices == pytest.approx(hands.turned(corners, angle) + centre, abs=30 * scale)


@pytest.mark.parametrize("angle", [0, 5, -6, 86, 25, 140])
def test_right_angles_are_right_and_legs_near_level_are_level(angle):
    rng = np.random.default_rng(angle % 360)
    for corners in (POLYLINES["U"], POLYLINES["steps"], IRREGULAR["L"] + IRREGULAR["L"][:1]):
        moves = rng.uniform(-2, 2, (len(corners), 2))
        shape = snap_any(hands.traced(hands.turned(corners + moves, angle), rng, 0.4))
        legs = np.diff(shape.strokes[0], axis=0)
        assert (legs[1:] * legs[:-1]).sum(axis=1) == pytest.approx(0, abs=1e-6)
        assert (legs == 0).any(axis=1).all() == (turn_between(angle, 0, 90) < 10)


@pytest.mark.parametrize("sweep", [50, 90, 180, 260])
def test_arcs(sweep):
    for rng, angle, centre in draws():
        radius, way = rng.uniform(60, 200) * max(1, 120 / sweep), rng.choice([1, -1])
        meant = hands.turned(hands.arc(sweep, radius, 91)[::way], angle) + centre
        shape = snap_any(hands.traced(meant, rng, 0.5))
        assert (shape.kind, shape.radius) == ("arc", pytest.approx(radius, rel=0.08))
        assert shape.vertices == pytest.approx(meant[::45], abs=0.06 * radius + 2)
        assert np.hypot(*(shape.strokes[0] - shape.centre).T) == pytest.approx(shape.radius)
        assert shape.strokes[0][:: len(shape.strokes[0]) // 2] == pytest.approx(shape.vertices)


SHAFTS = {
    "elbow": [(0, 0), (200, 0), (200, 120)],
    "short last leg": [(0, 0), (500, 0), (500, 60)],
    "step": [(0, 0), (120, 0), (120, 100), (260, 100)],
    "way back": [(0, 0), (-90, 0), (-90, -400), (0, -400)],
    "kink": [(0, 0), (150, 0), (260, 110)],
    "four bends": [(0, 0), (0, 80), (300, 80), (300, -200), (150, -200), (150, -120)],
}


@pytest.mark.parametrize("name", SHAFTS)
def test_bent_arrows(name):
    for rng, angle, centre in draws():
        shaft = np.array(SHAFTS[name]) * (scale := rng.uniform(0.8, 2))
        shape = snap_any(hands.placed(with_head(shaft, rng, rng.uniform(16, 30)), angle, centre))
        assert (shape.kind, len(shape.vertices)) == ("bent_arrow", len(shaft))
        assert shape.vertices == pytest.approx(hands.turned(shaft, angle) + centre, abs=45 * scale)
        assert np.array_equal(shape.strokes[0], shape.vertices)
        assert np.array_equal(shape.strokes[1][1], shape.vertices[-1])


_ALONG = np.linspace(0, 1, 60)
CURVES = {
    "quarter": hands.arc(100, 150, 60),
    "loop": hands.arc(270, 80, 60),
    "S": np.column_stack([350 * _ALONG, 50 * np.sin(2 * np.pi * _ALONG)]),
}


@pytest.mark.parametrize("name", CURVES)
def test_a_shaft_may_be_a_smooth_curve(name):
    for rng, angle, centre in draws():
        shaft = hands.turned(CURVES[name] * (scale := rng.uniform(0.8, 2)), angle) + centre
        shape = snap_any(with_head(shaft, rng))
        assert shape.kind == "bent_arrow"
        assert shape.vertices[[0, -1]] == pytest.approx(shaft[[0, -1]], abs=8)
        assert furthest_miss(shape.strokes[0], shaft) < 12 * scale
        steps = np.diff(shape.strokes[0], axis=0) @ (1, 1j)
        assert np.abs(np.angle(steps[1:] / steps[:-1], deg=True)).max() < 10


def test_the_usual_kinds_keep_their_ink_when_all_are_asked_for():
    rng, same, count = np.random.default_rng(3), 0, 0
    while count < 400:
        drawing = hands.any_drawing(rng)
        if drawing.kind and (shape := snap(drawing.strokes)):
            count, same = count + 1, same + (snap_any(drawing.strokes) == shape)
    assert same >= 392


@pytest.mark.parametrize("name", ["spiral", "cloud", "wave", "door", "cross", "t"])
def test_other_ink_is_still_left_alone(name):
    rng = np.random.default_rng(5)
    assert [snap_any(hands.near_miss(name, rng)) for _ in range(20)] == [None] * 20


@pytest.mark.parametrize(
    ("name", "kind"),
    [("hexagon", "polygon"), ("u", "polyline"), ("c", "arc"), ("bent arrow", "bent_arrow")],
)
def test_each_is_given_only_when_it_is_named(name, kind):
    ink = hands.near_miss(name, np.random.default_rng(1))
    assert (snap(ink), snap(ink, kinds=USUAL), snap(ink, kinds=set(SHAPE_KINDS) - {kind, "polyline", "curve"})) == (
        None,
    ) * 3
    assert snap(ink, kinds=kind).kind == kind


def test_a_box_is_a_polygon_where_nothing_closer_is_wanted():
    box = hands.closed(hands.box(200, 100))
    assert snap(box, kinds=["polygon"]).kind == "polygon"
    assert np.array_equal(snap(box, kinds=["polygon"]).vertices, snap(box).vertices)
