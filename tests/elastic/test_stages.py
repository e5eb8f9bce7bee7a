"""Each stage of the elastic method by itself: against what it should do, and against its twin."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bench.data import as_tuples, redrawn, resampled
from bench.troubles import TROUBLES, troubled
from bench.twins.cleaning import read
from bench.twins.elastic import ElasticTwin
from bench.twins.first_stage import FirstStage, Scan
from bench.twins.views import Glyph
from squiggle import Recognizer, Template, builtin_templates
from squiggle._dispatch import core

from ..shapes import HOOK, LINE, SQUARE, V, scribble, seeds, turned

pytestmark = pytest.mark.skipif(not hasattr(core, "inspect_stages"), reason="a released wheel has no hooks")

VIEWS = ("plain", "round", "legs")
SYMMETRIES = ("rotate", "mirror", "reverse", "any_start", "stretch")
STARTER = [template for template in builtin_templates() if template.name != "tap"]


def stages(glyph, templates=()):
    return core.inspect_stages(Recognizer(templates), glyph)


def trace_of(glyph, view):
    x, y = np.array(stages(glyph)["traces"][VIEWS.index(view)])
    return x + 1j * y


def twin_of(templates):
    twin = ElasticTwin()
    for template in templates:
        twin.add(template.name, list(map(as_tuples, template.glyph)), **template.symmetries)
    return twin


def twin_glyph(strokes):
    return Glyph(read(list(map(as_tuples, strokes))).likeliest)


def some_templates(rng):
    """With any symmetries. One that may begin anywhere is closed."""
    for number in range(6):
        allowed = {name: bool(rng.random() < 0.35) for name in SYMMETRIES}
        first, *others = (scribble(rng) for _ in range(rng.choice([1, 1, 1, 2])))
        first = np.vstack([first, resampled(first[[-1, 0]], 9)[1:]]) if allowed["any_start"] else first
        yield Template(str(number), [first, *others], skew=allowed["stretch"] or bool(rng.random() < 0.8), **allowed)


def freely_drawn(template, rng):
    stretch, degrees, way = rng.choice([1.1, -1.1, 1.5, 3]), rng.choice([0, 10, 100]), rng.choice([1, -1])
    return [turned(s * (stretch, 1), degrees)[::way] + rng.normal(0, 0.5, s.shape) for s in template.glyph]


def test_clean_ink_is_left_as_it_is():
    stroke = resampled(HOOK, 50)
    np.testing.assert_allclose(stages(stroke)["cleaned"], [stroke @ [1, 1j]], atol=1e-4)


@pytest.mark.parametrize("degrees", range(5, 90, 10))
def test_stairs_become_a_straight_line_of_the_true_length(degrees):
    stairs = turned(np.linspace((0, 0), (60, 0), 900), degrees).round()
    (line,) = np.array(stages(stairs)["cleaned"])
    assert np.abs(np.diff(line)).sum() == pytest.approx(abs(line[-1] - line[0]), rel=0.01)


@settings(max_examples=60)
@given(seeds, st.sampled_from([*TROUBLES, "stairs"]))
def test_cleaning_agrees_with_its_twin(seed, trouble):
    rng = np.random.default_rng(seed)
    strokes = [resampled(scribble(rng, 3)[::6], 60) for _ in range(rng.integers(1, 3))]
    if trouble == "stairs":
        strokes = [resampled(stroke / 4, 700).round() for stroke in strokes]
    else:
        strokes = troubled(strokes, trouble, rng)
    for ours, theirs in zip(stages(strokes)["cleaned"], twin_glyph(strokes).ink.strokes, strict=True):
        np.testing.assert_allclose(ours, theirs, atol=0.02)


def test_a_trace_has_even_steps_and_a_unit_radius():
    trace = trace_of(turned(LINE * 3, 30) + 70, "plain")
    assert (abs(trace.mean()), np.mean(abs(trace) ** 2)) == (pytest.approx(0, abs=1e-5), pytest.approx(1))
    np.testing.assert_allclose(np.diff(trace), abs(trace[1] - trace[0]) * np.exp(1j * np.radians(30)), atol=1e-5)


@pytest.mark.parametrize("stretch", [(3, 1), (1, 8), (20, 1)])
def test_the_round_view_of_any_box_is_a_square(stretch):
    np.testing.assert_allclose(trace_of(SQUARE * stretch, "round"), trace_of(SQUARE, "plain"), atol=0.08)


@pytest.mark.parametrize("lengths", [(300, 90), (80, 400)])
def test_the_view_of_legs_makes_them_equal(lengths):
    def corner(down, right):
        return [(0, 0), (0, down), (right, down)]

    np.testing.assert_allclose(trace_of(corner(*lengths), "legs"), trace_of(corner(100, 100), "plain"), atol=0.15)


def test_a_picture_sorts_ink_by_its_orientation():
    for plane, degrees in enumerate((0, 45, 90, 135)):
        assert np.sum(stages(turned(LINE, degrees))["picture"][:4], axis=1).argmax() == plane


def test_only_ink_on_other_ink_is_overdrawn():
    assert (stages(V)["overdrawn"], stages(np.vstack([V, V[::-1], V]))["overdrawn"]) == (0, 1)


@settings(max_examples=30)
@given(seeds)
def test_the_views_agree_with_their_twins(seed):
    rng = np.random.default_rng(seed)
    strokes = [scribble(rng) for _ in range(rng.integers(1, 4))]
    ours, twin = stages(strokes), twin_glyph(strokes)
    for (x, y), view in zip(np.array(ours["traces"]), VIEWS, strict=True):
        np.testing.assert_allclose(x + 1j * y, twin.path(view).trace, atol=2e-3)
    np.testing.assert_allclose(np.transpose(ours["cloud"]), twin.cloud("plain").segments, atol=2e-3)
    np.testing.assert_allclose(ours["picture"], twin.picture.planes, atol=0.02)


@settings(max_examples=30)
@given(seeds)
def test_the_scan_and_each_stage_agree_with_their_twins_under_any_symmetries(seed):
    rng = np.random.default_rng(seed)
    templates = list(some_templates(rng))
    glyph, twin = freely_drawn(templates[0], rng), twin_of(templates)
    ours, g = stages(glyph, templates), twin_glyph(glyph)
    scan, paths, first = Scan(g, twin.templates, False), *(FirstStage(g, twin.templates, 1) for _ in range(2))
    assert ours["scan"] == pytest.approx(min(scan.costs.values()), abs=1e-3)
    paths.search_paths(scan)
    first.run()
    both = twin.recognize(list(map(as_tuples, glyph)))[1]
    assert ours["depths"] == pytest.approx([paths.best, first.best, both], rel=5e-3, abs=1e-3)


@pytest.mark.parametrize("degrees", range(0, 180, 45))
@pytest.mark.parametrize("symmetry", ["skew", "rotate", "mirror", "reverse"])
def test_the_scan_has_room_for_ink_that_lies_all_along_one_axis(degrees, symmetry):
    """Such ink has the largest features, and the largest sums of their products."""
    strokes = [turned(np.array([(x, 0.0) for x in xs]), degrees) for xs in ((0, 200), (0, 200, 0), (90, 0, 200, 150))]
    for taught, drawn in product(strokes, [*strokes, strokes[0][::-1]]):
        templates = [Template("flat", taught, **{symmetry: True})]
        (cost,) = Scan(twin_glyph([drawn]), twin_of(templates).templates, False).costs.values()
        assert stages(drawn, templates)["scan"] == pytest.approx(cost, abs=5e-4)


@settings(max_examples=30)
@given(seeds)
def test_like_glyphs_of_several_strokes_have_their_paths_fitted_as_in_the_twin(seed):
    """Each rival's cloud is near enough to need its path, in the pose that the scan found."""
    rng = np.random.default_rng(seed)
    strokes = [scribble(rng) for _ in range(rng.integers(2, 4))]
    templates = [Template(str(i), redrawn(strokes, rng), mirror=True, reverse=True) for i in range(5)]
    flip, way = rng.choice([1, -1], 2)
    glyph = [stroke[::way] * (flip, 1) for stroke in redrawn(strokes, rng)[::way]]
    first = FirstStage(twin_glyph(glyph), twin_of(templates).templates, 1)
    first.run()
    assert stages(glyph, templates)["depths"][1] == pytest.approx(first.best, rel=5e-3, abs=1e-3)


@settings(max_examples=30)
@given(seeds)
def test_close_copies_agree_with_the_twin_whether_or_not_the_scan_settles_them(seed):
    rng = np.random.default_rng(seed)
    templates = [Template(str(i), scribble(rng), mirror=bool(i % 2), reverse=bool(i % 3)) for i in range(6)]
    glyph = redrawn(templates[0].glyph, rng)
    match = Recognizer(templates).recognize(glyph)
    expected = twin_of(templates).recognize(list(map(as_tuples, glyph)))
    assert (match.name, pytest.approx(match.distance, abs=2e-3)) == expected


def test_the_built_in_templates_run_in_pure_python():
    rng, recognizer, twin = np.random.default_rng(0), Recognizer(STARTER), twin_of(STARTER)
    long_arrow = [np.array([(0, 0), (600, 0), (582, -11), (600, 0), (583, 12)])]
    for glyph in [*(redrawn(template.glyph, rng) for template in STARTER), long_arrow, [SQUARE * (4, 0.4)]]:
        match = recognizer.recognize(glyph)
        assert twin.recognize(list(map(as_tuples, glyph))) == (match.name, pytest.approx(match.distance, abs=2e-3))
