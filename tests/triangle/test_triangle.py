"""The paper's claims, what its listing leaves broken, and the core against its twin."""

import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bench.data import as_tuples, resampled
from bench.twins.triangle import TriangleTwin, regularize, select_triangles, take_milestones
from squiggle import Recognizer, Template

from ..shapes import HOOK, LINE, SQUARE, V, arc, score, scribble, seeds, taught, turned


@given(seeds, st.integers(4, 24), st.integers(1, 20), st.sampled_from([(False, False), (True, False), (True, True)]))
def test_core_agrees_with_its_twin(seed, milestones, triangles, symmetries):
    rng = np.random.default_rng(seed)
    core = Recognizer(method="triangle", milestones=milestones, triangles=triangles)
    twin = TriangleTwin(milestones, triangles)
    for name in "abcdefghijk":
        points = as_tuples(scribble(rng, rng.integers(2, 7)))
        core.add(name, points, rotate=symmetries[0], mirror=symmetries[1])
        twin.add(name, points, *symmetries)
    points = as_tuples(scribble(rng, rng.integers(2, 7)))
    match, expected = core.recognize(points), twin.recognize(points)
    assert (match and (match.name, pytest.approx(match.distance, rel=1e-6, abs=1e-9))) == expected
    if outline := twin.outline(points):
        steps = core.explain(points)
        np.testing.assert_allclose(steps.ntm, list(outline.ntm.values()), atol=1e-12)
        assert [triangle[:3] for triangle in steps.triangles] == select_triangles(outline.ntm, triangles)


@given(seeds, st.integers(1, 60), st.sampled_from([1, 3, 9]))
def test_the_regularizer_rounds_as_its_twin_does(seed, count, stride):
    # Whole pixels often lie exactly a step apart, where one wrong bit changes the count.
    moves = np.random.default_rng(seed).integers(-stride, stride + 1, (count, 2))
    points = as_tuples(np.cumsum([(0, 0), (30, 0), *moves], axis=0) + 100.0)
    steps, path = Recognizer(method="triangle").explain(points), regularize(points)
    assert steps.regularized == len(path)
    assert as_tuples(steps.milestones) == take_milestones(path, 16)


@given(seeds, st.sets(st.sampled_from(["rotate", "mirror", "reverse", "any_start"])), st.booleans())
def test_skipping_work_changes_no_answer(seed, symmetries, skew):
    rng = np.random.default_rng(seed)
    options = {"skew": skew, **dict.fromkeys(symmetries, True)}
    recognizer = taught("triangle", options, **{f"t{i}": scribble(rng) for i in range(40)})
    glyph = scribble(rng)
    plain = sorted((o.match for o in recognizer.explain(glyph).outcomes if o.match), key=lambda match: match.distance)
    for k in (1, 3, 40):
        assert recognizer.rank(glyph, k) == plain[:k]


@pytest.mark.parametrize("degrees", range(0, 360, 40))
@pytest.mark.parametrize("linear", [[[3, 0], [0, 3]], [[1.3, 0], [0, 0.9]], [[1, 0.25], [0, 1]], [[-1, 0], [0.2, 1]]])
def test_found_under_any_affine_map_that_is_allowed(degrees, linear):
    recognizer = taught("triangle", {"rotate": True, "mirror": True}, hook=HOOK, v=V, square=SQUARE, circle=arc())
    match = recognizer.recognize(turned(HOOK @ np.array(linear), degrees) + 500)
    assert match.name == "hook"
    assert match.score > 0.8


@pytest.mark.parametrize(
    ("glyph", "options", "reason"),
    [
        (turned(HOOK, 90), {}, "orientation"),
        (turned(HOOK, 180), {"mirror": True}, "orientation"),
        (HOOK * (-1, 1), {}, "mirror"),
        (HOOK * (-1, 1), {"rotate": True}, "mirror"),
        (LINE, {"rotate": True, "mirror": True}, "kind"),
        ([(5, 5)], {}, "kind"),
    ],
)
def test_excluded_by_what_is_forbidden(glyph, options, reason):
    recognizer = taught("triangle", options, hook=HOOK)
    assert recognizer.recognize(glyph) is None
    (outcome,) = recognizer.explain(glyph).outcomes
    assert (outcome.excluded, outcome.distance) == (reason, None)


def test_a_shape_never_matches_a_line():
    assert taught("triangle", {"rotate": True, "mirror": True}, line=LINE).recognize(V) is None


@pytest.mark.parametrize("sides", [3, 4, 5, 6, 15, 16, 2000])
@pytest.mark.parametrize("triangles", [1, 2, 8])
def test_pivot_select_ends_on_ties(sides, triangles):
    polygon = arc(radius=3000, count=sides + 1)
    recognizer = Recognizer(method="triangle", triangles=triangles)
    recognizer.add("polygon", polygon)
    steps = recognizer.explain(polygon)
    assert 1 <= len(steps.triangles) <= triangles + 2
    assert steps.passes <= 27
    assert score(recognizer, polygon) == pytest.approx(1)


def test_exact_ties_still_select_triangles():
    circle = arc(radius=1e6, count=15 * 600 + 1)  # its milestones are a regular polygon
    steps = Recognizer(method="triangle", triangles=2).explain(circle)
    assert (np.abs(steps.ntm) > np.abs(steps.ntm).max() - 1e-9).sum() > 4
    assert (steps.passes, len(steps.triangles)) == (27, 2)


def test_fewer_triangles_than_asked_for():
    recognizer = Recognizer(method="triangle", milestones=4)
    recognizer.add("hook", HOOK)
    assert len(recognizer.explain(HOOK).triangles) == 4
    assert recognizer.recognize(HOOK).name == "hook"


def test_macs_are_the_papers():
    rng = np.random.default_rng(0)
    recognizer = taught(
        "triangle", {"rotate": True, "mirror": True}, **{f"t{i}": HOOK + rng.normal(0, 5, (5, 2)) for i in range(32)}
    )
    steps = next(s for s in (recognizer.explain(scribble(rng)) for _ in range(99)) if len(s.triangles) == 10)
    assert steps.macs == 1_680 + 30_720


def test_excluded_templates_cost_no_macs():
    assert taught("triangle", hook=HOOK).explain(turned(HOOK, 180)).macs == 1_680


def test_distance_is_what_the_transform_leaves():
    recognizer = taught("triangle", hook=HOOK)
    glyph = resampled(HOOK @ [[1.4, 0.1], [0, 1]], 40) + 30
    match = recognizer.recognize(glyph)
    laid = recognizer.explain(HOOK).milestones @ match.transform[:, :2].T + match.transform[:, 2]
    assert ((laid - recognizer.explain(glyph).milestones) ** 2).sum() == pytest.approx(match.distance)


@pytest.mark.parametrize("rotate", [False, True])
def test_every_symmetry_at_once_takes_under_40_kb(rotate):
    template = Template("it", SQUARE, rotate=rotate, mirror=True, reverse=True, any_start=True)
    tracemalloc.start()
    recognizer = Recognizer([template] * 50, method="triangle")
    recognizer.pen().guess()
    held = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert held < 50 * 40_000


@pytest.mark.parametrize("flip", [(1, 1), (-1, 1), (1, -1)])
@pytest.mark.parametrize("way", [1, -1])
def test_a_loop_is_found_flipped_and_either_way_round_after_a_removal(flip, way):
    lap = resampled(np.array([(0, 0), (200, 0), (230, 60), (90, 80), (40, 190), (0, 0)], float), 97)[:-1]
    options = {"mirror": True, "reverse": True, "any_start": True}
    recognizer = taught("triangle", options, v=V, loop=np.vstack([lap, lap[:1]]))
    recognizer.remove("v")
    begun_later = np.roll(lap, -32, axis=0)
    match = recognizer.recognize(np.vstack([begun_later, begun_later[:1]])[::way] * flip)
    assert match.score > 0.99
    assert np.abs(match.shadow[0][:-1] - lap * flip).max() < 8
