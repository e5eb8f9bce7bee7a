"""Rescoring: fine detail, overdrawn ink, and libraries of thousands."""

import numpy as np
import pytest
from hypothesis import given, settings

from bench.constants import K
from bench.data import as_tuples, redrawn, resampled
from bench.twins.elastic import ElasticTwin
from squiggle import Recognizer, Template

from ..shapes import LINE, SQUARE, V, arc, draw, name_of, score, scribble, seeds, taught, turned

STEM = np.array([(40, 0), (40, -220)], float)
HEAD = arc(radius=40)


def character(rng, strokes=10):
    """Short straight strokes on a grid, as in a kanji."""
    starts = rng.integers(0, 7, (strokes, 2)) * 30.0
    ways = np.array([(1, 0), (0, 1), (1, 1), (-1, 1)])[rng.integers(4, size=strokes)]
    return [np.array(ends) for ends in zip(starts, starts + ways * rng.uniform(50, 130, (strokes, 1)), strict=True)]


def written(strokes, rng):
    return redrawn([strokes[i] for i in rng.permutation(len(strokes))], rng, points=12 * len(strokes))


def hatched(passes, degrees):
    heights = np.linspace(-38, 38, passes)
    corners = np.column_stack([np.sqrt(40**2 - heights**2) * (-1) ** np.arange(passes), heights])
    return resampled(turned(corners, degrees), 12 * passes)


def retraced(stroke, passes, rng):
    return np.vstack([resampled(stroke, 25)[:: (-1) ** i] + rng.normal(0, 1, 2) for i in range(passes)])


@pytest.fixture(scope="module")
def thousands():
    rng = np.random.default_rng(0)
    return Recognizer(Template(str(i), character(rng, rng.integers(6, 14))) for i in range(3000))


@pytest.mark.parametrize(("passes", "degrees"), [(14, 0), (22, 45), (40, 90), (70, 120)])
def test_a_fill_counts_however_it_was_scribbled(passes, degrees):
    flag = [(40, -220), (100, -140)]
    filled = [HEAD, hatched(24, 20), STEM]
    recognizer = taught("elastic", half=[HEAD, STEM], quarter=filled, eighth=[*filled, flag], dot=filled[:2])
    note = [HEAD, hatched(passes, degrees), STEM]
    for name, glyph in (("quarter", note), ("eighth", [*note, flag]), ("half", note[::2])):
        match = recognizer.recognize(glyph)
        assert (match.name, match.score > 0.5) == (name, True)


@pytest.mark.parametrize("passes", [3, 5, 9])
def test_an_overdrawn_line_counts_once(passes):
    rng, post = np.random.default_rng(passes), turned(LINE, 90)
    recognizer = taught("elastic", T=[LINE, post + (50, 0)], plus=[LINE, post + (50, -50)], L=[post, LINE + (0, 100)])
    match = recognizer.recognize([retraced(LINE * 2, passes, rng), post * 2 + (100, 0)])
    assert (match.name, match.score > 0.5) == ("T", True)


def test_one_stroke_that_goes_back_and_forth_is_still_no_line():
    assert score(taught("elastic", line=LINE), retraced(LINE * 2, 5, np.random.default_rng(0))) < 0.5


def test_one_stroke_among_twelve_decides():
    rng, right = np.random.default_rng(0), 0
    for _ in range(20):
        common = character(rng, 11)
        glyphs = {name: common + character(rng, 1) for name in "abcde"}
        recognizer = taught("elastic", **glyphs)
        right += sum(recognizer.recognize(written(glyph, rng)).name == name for name, glyph in glyphs.items())
    assert right >= 90


def test_the_right_one_is_found_among_thousands(thousands):
    rng, templates = np.random.default_rng(1), thousands.templates[::15]
    matches = thousands.recognize_many(written(template.glyph, rng) for template in templates)
    assert [match.name for match in matches] == [template.name for template in templates]
    assert min(match.score for match in matches) > 0.5


def test_an_unknown_one_is_turned_down_among_thousands(thousands):
    rng = np.random.default_rng(2)
    scores = [score(thousands, written(character(rng), rng)) for _ in range(200)]
    assert np.mean(np.array(scores) >= 0.5) < 0.1


@pytest.mark.parametrize("k", [2, 5, 40])
def test_rank_fills_its_places_among_thousands(thousands, k):
    glyph = written(thousands.templates[7].glyph, np.random.default_rng(k))
    ranked = thousands.rank(glyph, k)
    assert (len({match.name for match in ranked}), ranked[0]) == (k, thousands.recognize(glyph))
    assert [match.score for match in ranked] == sorted((match.score for match in ranked), reverse=True)


@settings(max_examples=60)
@given(seeds)
def test_every_call_and_threshold_gives_the_same_winner(seed):
    rng = np.random.default_rng(seed)
    base = [scribble(rng) for _ in range(rng.choice([1, 1, 2, 5]))]
    *others, glyph = ([stroke + rng.normal(0, 12, 2) for stroke in redrawn(base, rng)] for _ in range(12))
    templates = [Template(str(i), strokes) for i, strokes in enumerate(others)]
    recognizer = Recognizer(templates)
    match = recognizer.recognize(glyph)
    assert recognizer.rank(glyph)[0] == draw(recognizer.pen(), *glyph).finish() == match
    assert Recognizer(templates, min_score=match.score - 1e-4).recognize(glyph) == match
    assert Recognizer(templates, min_score=min(match.score + 1e-4, 1)).recognize(glyph) is None


@pytest.mark.parametrize(
    ("options", "pose"), [({"rotate": True}, turned(np.eye(2), 70)), ({"mirror": True}, np.diag([-1, 1]))]
)
def test_rescoring_stands_the_ink_as_the_template_stands(options, pose):
    rng = np.random.default_rng(3)
    glyphs = {str(i): character(rng) for i in range(20)}
    recognizer = taught("elastic", options, **glyphs)
    for name, glyph in glyphs.items():
        match = recognizer.recognize([stroke @ pose for stroke in glyph])
        assert (match.name, match.score > 0.6) == (name, True)


@pytest.mark.parametrize(
    "glyph",
    [
        [[(0, 0)], [(300, 0)]],
        [[(i, 0)] for i in range(0, 3000, 3)],
        [LINE] * 500,
        [LINE * 1e4, V * 1e-3],
        np.tile(SQUARE, (2000, 1)),
    ],
    ids=["two dots", "a row of dots", "one line often", "a speck by a giant", "2,000 laps"],
)
def test_degenerate_ink_has_a_picture(glyph):
    recognizer = taught("elastic", it=glyph, twin=glyph, other=character(np.random.default_rng(0)))
    match = recognizer.recognize(glyph)
    assert (name_of(match), match.score > 0.9) == ("it", True)


def test_the_twin_follows_on_overdrawn_ink_and_in_a_crowd():
    rng = np.random.default_rng(4)
    glyphs = [[HEAD, hatched(24, 20), STEM], [hatched(30, 0)], *(character(rng, 3) for _ in range(K.CROWD))]
    core, twin = Recognizer(), ElasticTwin()
    for number, strokes in enumerate(glyphs):
        core.add(str(number), strokes)
        twin.add(str(number), [as_tuples(stroke) for stroke in strokes])
    for glyph in ([HEAD, hatched(40, 70), STEM], [hatched(44, 50)], *(written(g, rng) for g in glyphs[2:8])):
        match, (name, distance) = core.recognize(glyph), twin.recognize([as_tuples(stroke) for stroke in glyph])
        assert (match.name, match.distance) == (name, pytest.approx(distance, abs=1e-3))
