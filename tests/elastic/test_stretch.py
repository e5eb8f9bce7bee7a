"""Templates whose proportions are free. All at the advised `min_score`."""

import tracemalloc
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bench.data import resampled
from bench.tune.exams import DIRECTIONS, legs
from squiggle import Recognizer, Template, builtin_templates

from ..shapes import HOOK, LINE, SQUARE, V, arc, draw, name_of, score, seeds, taught, turned

WAYS = [*((way,) for way in DIRECTIONS), *permutations(DIRECTIONS, 2)]
BUILT_IN = Recognizer(builtin_templates(), min_score=0.5)
TRIANGLE = np.array([(50, 0), (0, 87), (100, 87), (50, 0)], float)


def mouse(stretch=True):
    templates = (Template(" ".join(ways), legs(*((way, 100) for way in ways)), stretch=stretch) for ways in WAYS)
    return Recognizer(templates, min_score=0.5)


def strict(options, **glyphs):
    return Recognizer(taught("elastic", options, **glyphs).templates, min_score=0.5)


def typed_and_drawn(corners):
    return [corners, resampled(corners, 90).round()]


@pytest.mark.parametrize("lengths", [(400, 50), (60, 300), (100, 300), (300, 100), (150, 150)])
def test_mouse_gestures_have_legs_of_any_length(lengths):
    recognizer = mouse()
    for ways in WAYS:
        for glyph in typed_and_drawn(legs(*zip(ways, lengths, strict=False))):
            assert name_of(recognizer.recognize(glyph)) == " ".join(ways)


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
@pytest.mark.parametrize("flip", [1, -1])
def test_one_leg_more_is_another_gesture(flip, degrees):
    def posed(*moves):
        return typed_and_drawn(turned(legs(*moves) * (flip, 1), degrees))

    for glyph in posed(("down", 200), ("right", 200), ("up", 80)):
        assert mouse().recognize(glyph) is None
    for glyph in posed(("down", 400), ("right", 100)):
        assert name_of(mouse(stretch=False).recognize(glyph)) not in DIRECTIONS


def test_a_small_hook_is_no_leg():
    assert name_of(mouse().recognize(legs(("down", 400), ("right", 15)))) == "down"


@pytest.mark.parametrize("lengths", [(300, 60, 100), (60, 400, 60), (80, 80, 400)])
def test_three_legs(lengths):
    ways = {"u": ("down", "right", "up"), "step": ("down", "right", "down"), "back": ("down", "right", "left")}
    recognizer = strict({"stretch": True}, **{name: legs(*((way, 100) for way in w)) for name, w in ways.items()})
    for name, some in ways.items():
        assert name_of(recognizer.recognize(legs(*zip(some, lengths, strict=True)))) == name


@given(degrees=st.floats(0, 360), start=st.integers(0, 199))
def test_a_box_is_no_circle(degrees, start):
    def begun(loop):
        points = np.roll(resampled(turned(loop, degrees), 201)[:-1], start, axis=0)
        return [*points, points[0]]

    shapes = {"square": SQUARE, "circle": arc(0, -360)}
    plain, free = (strict({"rotate": True, "any_start": True, "stretch": s}, **shapes) for s in (False, True))
    assert name_of(plain.recognize(begun(SQUARE * (2, 1)))) == "square"
    assert plain.recognize(begun(SQUARE * (6, 1))) is None
    assert name_of(free.recognize(begun(SQUARE * (10, 0.5)))) == "square"
    assert name_of(free.recognize(begun(arc(0, -360) * (6, 1)))) == "circle"


@pytest.mark.parametrize("any_start", [False, True])
def test_directions_count_unless_it_may_turn(any_start):
    options = {"stretch": True, "any_start": any_start}
    upright, turning = (strict(options | {"rotate": r}, box=SQUARE, triangle=TRIANGLE) for r in (False, True))
    for name, glyph in (("box", turned(SQUARE * (3, 1), 45)), ("triangle", turned(TRIANGLE * (1, 2), 180))):
        assert (upright.recognize(glyph), name_of(turning.recognize(glyph))) == (None, name)
    for apex in ((0, 0), (300, 20), (340, -60)):
        assert name_of(upright.recognize([apex, (0, 150), (300, 150), apex])) == "triangle"
    corner = strict({"stretch": True}, corner=legs(("down", 100), ("right", 100)))
    assert corner.recognize([(0, 0), (0, 200), (140, 60)]) is None


@pytest.mark.parametrize("glyph", [SQUARE, HOOK, V])
@pytest.mark.parametrize("options", [{}, {"mirror": True, "reverse": True}])
def test_the_shadow_stretches_too(glyph, options):
    stretched = glyph * (-7 if options else 7, 1) + 50
    recognizer = strict({"stretch": True, **options}, it=glyph)
    drawn = stretched[::-1] if options else stretched
    for match in (recognizer.recognize(drawn), draw(recognizer.pen(), drawn).guess()[0]):
        gaps = np.linalg.norm(match.shadow[0][:, None] - stretched, axis=2)
        assert gaps.min(axis=1).max() < 12


@pytest.mark.parametrize("shaft", [80, 200, 350, 500, 800])
def test_an_arrow_has_any_length_of_shaft(shaft):
    def arrow(length):
        return [[(0, 0), (length, 0)], [(length - 30, -22), (length, 0), (length - 30, 22)]]

    def in_one(length):
        return [(0, 0), (length, 0), (length - 30, -22), (length, 0), (length - 30, 22)]

    recognizer = strict({"stretch": True}, arrow=arrow(100), joined=in_one(100))
    assert name_of(recognizer.recognize(arrow(shaft))) == "arrow"
    assert name_of(recognizer.recognize(in_one(min(shaft, 500)))) == "joined"
    assert recognizer.recognize([(0, 0), (shaft, 0)]) is None


@pytest.mark.parametrize("corners", [SQUARE * (3, 1), SQUARE * (1, 3), TRIANGLE * (3, 1)])
@pytest.mark.parametrize("way", [1, -1])
def test_a_shadow_has_its_corners_on_the_inks_from_any_start(corners, way):
    recognizer = Recognizer(builtin_templates("rectangle", "triangle"))
    for start in range(0, 120, 7):
        lap = np.roll(resampled(corners, 121)[:-1], start, axis=0)[::way]
        (shadow,) = recognizer.recognize(np.vstack([lap, lap[:1]])).shadow
        assert np.linalg.norm(corners[:, None] - shadow, axis=2).min(axis=1).max() < 0.02 * np.ptp(corners)


@pytest.mark.parametrize("degrees", range(0, 360, 45))
def test_a_thin_crossed_glyph_is_no_thin_triangle(degrees):
    recognizer = strict(dict.fromkeys(("stretch", "rotate", "reverse", "any_start"), True), triangle=TRIANGLE)
    cross = np.array([(0, 0), (100, 100), (100, 0), (0, 100)])
    for stretch in ((1, 3), (3, 1), (1, 6), (6, 1)):
        assert recognizer.recognize(turned(cross * stretch, degrees)) is None
        assert name_of(recognizer.recognize(turned(TRIANGLE * stretch, degrees))) == "triangle"


def test_a_box_scores_alike_from_every_start():
    recognizer, lap = strict({"rotate": True, "any_start": True}, square=SQUARE), resampled(SQUARE * (2, 1), 201)[:-1]
    assert min(score(recognizer, np.vstack([lap[start:], lap[: start + 1]])) for start in range(200)) > 0.8


def test_a_wide_box_of_several_strokes():
    corners = SQUARE * (8, 1)
    assert name_of(strict({"stretch": True}, box=SQUARE).recognize([corners[:2], corners[1:4], corners[3:]])) == "box"


def test_it_contradicts_no_skew_and_means_nothing_to_the_triangle_method():
    with pytest.raises(ValueError, match=r"stretch.*skew=False"):
        Recognizer().add("box", SQUARE, stretch=True, skew=False)
    free, plain = (taught("triangle", {"stretch": s}, hook=HOOK) for s in (True, False))
    assert score(free, HOOK * (3, 1)) == score(plain, HOOK * (3, 1))


@pytest.mark.parametrize("glyph", [SQUARE, HOOK, [V, HOOK]], ids=["closed", "open", "several"])
@pytest.mark.parametrize("any_start", [False, True])
def test_every_symmetry_at_once_takes_under_40_kb_with_prefixes(glyph, any_start):
    options = {"rotate": True, "mirror": True, "reverse": True, "stretch": True, "any_start": any_start}
    tracemalloc.start()
    recognizer = Recognizer([Template("it", glyph, **options)] * 50)
    recognizer.pen().guess()
    held = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert held < 50 * 40_000


@given(seeds, st.floats(1, 12), st.floats(200, 900), st.booleans(), st.integers(50, 400), st.sampled_from([1, -1]))
def test_a_built_in_box_takes_any_proportion(seed, ratio, length, upright, count, way):
    rng = np.random.default_rng(seed)
    box = SQUARE / 100 * [length, length / ratio][:: -1 if upright else 1]
    lap = np.roll(resampled(box, count + 1)[:-1], rng.integers(count) * rng.integers(2), axis=0)[::way]
    match = BUILT_IN.recognize(np.vstack([lap, lap[:1]]) + rng.normal(0, length / 1000, (count + 1, 2)))
    assert name_of(match) == "rectangle"


@given(st.floats(0, 360), st.floats(0, 0.12), st.integers(20, 300))
def test_a_line_there_and_back_may_end_apart(degrees, gap, count):
    assert (
        name_of(BUILT_IN.recognize(resampled(turned([(0, 0), (300, 0), (0, 300 * gap)], degrees), count)))
        == "double_line"
    )


def arrow_of(shaft, barb, strokes):
    tail, tip, left, right = (0, 0), (shaft, 0), (shaft - 0.8 * barb, -0.6 * barb), (shaft - 0.8 * barb, 0.6 * barb)
    ways = [[tail, tip, left, tip, right]], [[tail, tip], [left, tip, right]], [[tail, tip], [left, tip], [right, tip]]
    return [np.array(stroke, float) for stroke in ways[strokes - 1]]


@given(seeds, st.floats(3, 50), st.floats(18, 60), st.integers(1, 3), st.floats(-8, 8), st.floats(0.5, 4))
def test_a_built_in_arrow_has_any_length(seed, barbs, barb, strokes, degrees, step):
    rng, glyph = np.random.default_rng(seed), []
    for stroke in arrow_of(barbs * barb, barb, strokes):
        count = int(np.hypot(*np.diff(stroke, axis=0).T).sum() / step) + 2
        glyph.append((resampled(turned(stroke, degrees), count) + rng.random(2)).round())
    match = BUILT_IN.recognize(glyph)
    assert name_of(match) == "arrow"
    assert np.hypot(*(match.shadow[0][0] - glyph[0][0])) < 0.1 * barbs * barb


@given(st.floats(2, 40), st.floats(2, 40), st.integers(1, 3), st.floats(0, 360))
def test_an_arrow_taught_at_any_length_is_found_at_any_other(taught_barbs, drawn_barbs, strokes, degrees):
    template, glyph = ([turned(s, degrees) for s in arrow_of(30 * n, 30, strokes)] for n in (taught_barbs, drawn_barbs))
    recognizer = Recognizer([Template("arrow", template, stretch=True), Template("line", turned(LINE, degrees))])
    match = recognizer.recognize(glyph)
    assert (match.name, match.score > 0.5) == ("arrow", True)
    np.testing.assert_allclose(match.shadow[0][:2], glyph[0][:2], atol=3 * max(drawn_barbs, 5))


@given(st.floats(150, 1000), st.floats(0.02, 0.1), st.floats(0, 360), st.integers(30, 300))
def test_a_flick_with_a_hook_is_no_arrow(length, hook, degrees, count):
    flick = np.array([(0, 0), (length, 0), (length, 0) + turned([(hook * length, 0)], degrees)[0]])
    assert BUILT_IN.recognize(resampled(flick, count)).name == "flick_right"


@given(seeds, st.lists(st.floats(70, 400), min_size=3, max_size=3), st.integers(40, 400), st.floats(0, 1.2))
def test_three_legs_of_any_lengths_with_noise_at_any_rate(seed, lengths, count, noise):
    rng = np.random.default_rng(seed)
    ways = rng.choice([("right", "down", "left"), ("up", "left", "up"), ("down", "left", "up")])
    glyph = resampled(legs(*zip(ways, lengths, strict=True)), count) + rng.normal(0, noise, (count, 2))
    assert strict({"stretch": True}, it=legs(*((way, 100) for way in ways))).recognize(glyph) is not None
