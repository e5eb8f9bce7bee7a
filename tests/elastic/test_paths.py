"""The elastic method on single strokes: its twin, its score, and the troubles that other recognizers have."""

import tracemalloc

import numpy as np
import pytest
from hypothesis import given

from bench.data import as_tuples, redrawn
from bench.twins.elastic import ElasticTwin
from squiggle import Recognizer, Template, builtin_templates

from ..shapes import (
    CARET,
    HOOK,
    LINE,
    SQUARE,
    ZIGZAG,
    V,
    arc,
    builtin,
    score,
    scribble,
    seeds,
    taught,
    turned,
)


@given(seeds)
def test_core_agrees_with_its_twin(seed):
    rng = np.random.default_rng(seed)
    glyphs = [[scribble(rng) for _ in range(rng.choice([1, 1, 1, 2, 3]))] for _ in range(rng.integers(2, 30))]
    core, twin = Recognizer(), ElasticTwin()
    for number, strokes in enumerate(glyphs[1:]):
        core.add(str(number), strokes)
        twin.add(str(number), [as_tuples(stroke) for stroke in strokes])
    for glyph in (glyphs[0], [stroke + rng.normal(0, 3, stroke.shape) for stroke in glyphs[1]]):
        match, (name, distance) = core.recognize(glyph), twin.recognize([as_tuples(stroke) for stroke in glyph])
        close = pytest.approx(distance, rel=1e-3, abs=3e-4)
        assert match.distance == close
        assert name in [rival.name for rival in core.rank(glyph) if rival.distance == close]  # names can tie


def test_it_is_the_default():
    assert Recognizer().method == "elastic"


@pytest.mark.parametrize(
    "glyph", [HOOK, V, SQUARE, ZIGZAG, LINE, arc(), arc(0, 180), builtin("star").glyph[0], builtin("spiral").glyph[0]]
)
def test_turned_or_backwards_is_another_glyph(glyph):
    recognizer = taught("elastic", glyph=glyph)
    assert score(recognizer, glyph * 3 + 17) > 0.999
    for other in (turned(glyph, 90), turned(glyph, -90), turned(glyph, 180), glyph[::-1]):
        assert score(recognizer, other) < 0.5


@pytest.mark.parametrize("name", ["check", "circle", "left_curly_brace", "question_mark", "S", "Z", "arrow", "pigtail"])
@pytest.mark.parametrize("flip", [(-1, 1), (1, -1)])
def test_flipped_is_another_glyph(name, flip):
    assert score(taught("elastic", it=builtin(name).glyph), builtin(name).glyph[0] * flip) < 0.5


def test_drawn_backwards_still_gets_its_name():
    match = taught("elastic", hook=HOOK, v=V, square=SQUARE, zigzag=ZIGZAG).recognize(HOOK[::-1] * 2)
    assert match.name == "hook"
    np.testing.assert_allclose(match.shadow, [HOOK * 2], atol=1e-3)


def test_a_stroke_drawn_backwards_is_not_accepted_as_a_lookalike():
    triangle, diamond = builtin("triangle").glyph[0], turned(SQUARE, 45)[::-1]
    templates = [Template("triangle", triangle), Template("diamond", diamond)]
    assert Recognizer(templates[1:]).recognize(triangle[::-1]).score > 0.5
    assert Recognizer(templates, min_score=0.5).recognize(triangle[::-1]) is None
    twin, match = ElasticTwin(), Recognizer(templates).recognize(triangle[::-1])
    for template in templates:
        twin.add(template.name, [as_tuples(template.glyph[0])])
    assert twin.recognize([as_tuples(triangle[::-1])]) == ("triangle", pytest.approx(match.distance, rel=1e-3))


@pytest.mark.parametrize("loop", [turned(SQUARE, 45)[::-1], builtin("circle").glyph[0]], ids=["diamond", "circle"])
def test_every_single_stroke_drawn_backwards_ranks_its_own_name_first_with_a_low_score(loop):
    """Not both loops at once: the circle backwards is a fair drawing of this diamond."""
    names = ["arrow", "check", "pigtail", "question_mark", "rectangle", "star", "triangle", "v", "left_curly_brace"]
    glyphs = {name: builtin(name).glyph[0] for name in [*names, "spiral", "heart"]} | {"loop": loop}
    recognizer, rng = taught("elastic", **glyphs), np.random.default_rng(0)
    for name, glyph in glyphs.items():
        for backwards in (glyph[::-1], redrawn([glyph[::-1]], rng)):
            best = recognizer.rank(backwards)[0]
            assert (best.name, best.score < 0.5) == (name, True)


def test_rank_finds_other_names_behind_hundreds_of_one():
    rng = np.random.default_rng(0)
    check = np.array([(0, 25), (50, 100), (100, 0)])
    recognizer = taught("elastic", check=check, caret=CARET, square=SQUARE, plus=[LINE, turned(LINE, 90)])
    alone = recognizer.recognize(V)
    for _ in range(500):
        recognizer.add("v", V + rng.normal(0, 1, (3, 2)))
    ranked = recognizer.rank(V, 5)
    assert (len(ranked), ranked[0], ranked[1].name) == (5, recognizer.recognize(V), alone.name)
    assert ranked[1].distance == pytest.approx(alone.distance, abs=3e-4)


@pytest.mark.parametrize("k", [9, 33, 200])
def test_rank_gives_as_many_names_as_asked_for(k):
    rng = np.random.default_rng(0)
    glyphs = {f"g{i}": [scribble(rng) for _ in range(1 + i % 2)] for i in range(100)}
    for glyph in (V, [V, LINE]):
        assert len(taught("elastic", **glyphs).rank(glyph, k)) == min(k, 100)


def cursive(rng):
    t = np.linspace(0, 2 * np.pi * rng.integers(4, 9), 300)
    height = np.interp(t, np.linspace(0, t[-1], 8), rng.uniform(12, 45, 8))
    return np.column_stack([7 * t + rng.uniform(6, 16) * np.sin(t), height * (np.cos(t) - 1)])


@pytest.mark.parametrize("nonsense", [cursive, lambda rng: scribble(rng, rng.integers(8, 20))])
def test_scribbles_and_writing_are_turned_down(nonsense):
    rng = np.random.default_rng(0)
    matches = Recognizer(builtin_templates(), min_score=0.5).recognize_many(nonsense(rng) for _ in range(500))
    assert matches.count(None) >= 0.97 * 500


def test_an_l_with_a_short_foot_is_no_line_and_a_hooked_line_is_one():
    recognizer = taught("elastic", line=[(0, 0), (0, 100)], L=[(0, 0), (0, 100), (60, 100)])
    assert recognizer.recognize([(0, 0), (0, 200), (50, 200)]).name == "L"
    for hook in ([(10, 8)], [(-12, 0)], [(3, 14)]):
        match = recognizer.recognize([*hook, (0, 0), (0, 200)])
        assert (match.name, match.score > 0.5) == ("line", True)


def test_a_slash_is_no_x():
    slash = [(100, 0), (0, 100)]
    for x in (builtin("x"), builtin("X")):
        assert score(Recognizer([x]), slash) < 0.5
    assert Recognizer(builtin_templates()).recognize(slash).name == "flick_down_left"


@pytest.mark.parametrize("count", [10, 1_000, 1_281])
def test_a_template_takes_under_4_kb_beyond_its_points(count):
    tracemalloc.start()
    empty = taught("elastic")
    overhead = tracemalloc.get_traced_memory()[0]
    del empty
    recognizer = taught("elastic", **{f"name{i}": V for i in range(count)})
    recognizer.remove(recognizer.add("spare", V))
    held = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert held < len(recognizer) * (4096 + V.nbytes) + overhead + 6144
