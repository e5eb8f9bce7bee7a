"""Which strokes go together."""

import numpy as np
import pytest

from bench.data import Row, redrawn, resampled
from bench.pages import formulas, laid_out, redrawings, scribbles
from bench.splitting import outcomes, written_page
from squiggle import Recognizer, Template, builtin_templates

from ..shapes import HOOK, V, arc
from .canvases import ROW, drawn, reading, row_of

STARTER = Recognizer(builtin_templates(), min_score=0.5)
STEM, DOT, BAR = resampled([(0, 0), (0, 55), (8, 62), (18, 55)], 20), np.array([(0.0, -28)]), [(-22, 18), (24, 18)]
LETTERS = {"i": [STEM, DOT], "t": [STEM * (1, 1.5) - (0, 30), resampled(BAR, 10) - (0, 20)], "o": [arc(radius=25) + 30]}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("heading", [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (1, -1)], ids=str)
def test_a_row_of_signs_in_any_direction(heading, seed):
    page = row_of(ROW, seed, heading, space=0.6)
    assert reading(STARTER, page.strokes) == page.glyphs


@pytest.mark.parametrize("space", [0.2, 0.4, 3])
def test_a_row_of_signs_tight_or_loose(space):
    page = row_of(ROW, space=space)
    assert reading(STARTER, page.strokes) == page.glyphs


@pytest.mark.parametrize("scales", [(0.3, 3, 0.4, 2, 1), (4, 0.4, 3, 0.3, 2)], ids=str)
def test_mixed_sizes(scales):
    rng = np.random.default_rng(0)
    page = laid_out([drawn(name, rng, scale) for name, scale in zip(ROW, scales, strict=True)], (1, 0), [0.3] * 5)
    assert reading(STARTER, page.strokes) == page.glyphs


def test_a_glyph_inside_another():
    plus = [stroke + 130 for stroke in builtin_templates("plus")[0].glyph]
    assert reading(STARTER, [builtin_templates("circle")[0].glyph[0] * 3.6, *plus]) == {(0,): "circle", (1, 2): "plus"}


@pytest.mark.parametrize("count", [6, 14, 30])
def test_as_many_strokes_as_the_templates_have(count):
    rng = np.random.default_rng(count)
    glyphs = {name: [resampled(rng.uniform(0, 150, (2, 2)), 8) for _ in range(count)] for name in "ab"} | {"v": [V]}
    recognizer = Recognizer(Template(name, glyph) for name, glyph in glyphs.items())
    page = laid_out([Row(name, redrawn(glyphs[name], rng, 8 * count)) for name in "abvba"], (1, 0), [0.3] * 5)
    assert reading(recognizer, page.strokes) == page.glyphs


@pytest.mark.parametrize("word", ["ioo", "too", "itoit", "iiio", "oi" + "o" * 200])
@pytest.mark.parametrize("knows_ellipsis", [False, True])
def test_dots_and_bars_that_come_last_join_their_letters(word, knows_ellipsis):
    recognizer = Recognizer((Template(name, glyph) for name, glyph in LETTERS.items()), min_score=0.5)
    if knows_ellipsis:
        recognizer.add("...", [[(0, 0)], [(40, 0)], [(80, 0)]])
    placed = [[stroke + (90 * i, 0) for stroke in LETTERS[letter]] for i, letter in enumerate(word)]
    strokes, expected = [glyph[0] for glyph in placed], {}
    for i, glyph in enumerate(placed):
        expected[i, *range(len(strokes), len(strokes) + len(glyph) - 1)] = word[i]
        strokes += glyph[1:]
    assert reading(recognizer, strokes) == expected


def test_a_bar_that_comes_last_makes_a_flick_a_plus():
    first, second, *rest = row_of(ROW).strokes
    found = reading(STARTER, [first, *rest, second])
    assert (list(found.values()), next(iter(found))) == (ROW, (0, len(rest) + 1))


@pytest.mark.parametrize("seed", range(8))
def test_unknown_ink_is_one_part_with_no_match(seed):
    rng = np.random.default_rng(seed)
    recognizer = Recognizer(builtin_templates(*ROW), min_score=0.5)
    page = laid_out([drawn("plus", rng), *scribbles(1, rng), drawn("equals", rng)], (1, 0), [0.3] * 3)
    assert reading(recognizer, page.strokes) == dict(zip(page.glyphs, ["plus", None, "equals"], strict=True))


def test_a_tangle_of_more_strokes_than_any_template_is_one_part():
    rng = np.random.default_rng(0)
    tangle = Row("tangle", [resampled(rng.uniform(0, 120, (6, 2)), 40) for _ in range(12)])
    page = laid_out([drawn("v", rng), tangle, drawn("v", rng)], (1, 0), [0.3] * 3)
    found = reading(Recognizer(builtin_templates("v"), min_score=0.5), page.strokes)
    assert found == dict(zip(page.glyphs, ["v", None, "v"], strict=True))


def test_with_no_templates_the_layout_decides():
    assert reading(Recognizer(), row_of(["plus", "v", "X"]).strokes) == {(0, 1): None, (2,): None, (3, 4): None}


def test_min_score_moves_no_cut():
    rng = np.random.default_rng(0)
    strokes = laid_out(redrawings(builtin_templates(), 60, rng), (1, 0), [0.1] * 60).strokes
    templates = builtin_templates("digits", "plus", "equals")
    cuts = [list(reading(Recognizer(templates, min_score=least), strokes)) for least in (0, 0.5, 1)]
    assert cuts[0] == cuts[1] == cuts[2]


def test_densely_sampled_strokes():
    page = row_of(ROW)
    assert reading(STARTER, [resampled(stroke, 5000) for stroke in page.strokes]) == page.glyphs


def test_later_ink_only_adds_nearby_strokes_to_an_old_part():
    """As docs/splitting.md promises, on ink so crowded that it is all in doubt."""
    rng = np.random.default_rng(0)
    strokes = [HOOK[: rng.integers(1, 6)] * rng.uniform(-0.4, 0.4, 2) + rng.uniform(0, 300, 2) for _ in range(70)]
    lag = 2 * (max(len(template.glyph) for template in STARTER.templates) + 2)
    final, grown = {part.strokes[0]: part.strokes for part in STARTER.split(strokes)}, 0
    for count in range(lag, len(strokes)):
        for part in STARTER.split(strokes[:count]):
            if part.strokes[-1] < count - lag:
                gained = final[part.strokes[0]][len(part.strokes) :]
                assert final[part.strokes[0]] == part.strokes + gained
                if gained:
                    grown += 1
                    own, late = (np.vstack([strokes[i] for i in group]) for group in (part.strokes, gained))
                    gap = np.maximum(0, np.maximum(own.min(0) - late.max(0), late.min(0) - own.max(0)))
                    assert gained[0] >= count - lag
                    assert np.hypot(*gap) <= 2 * np.hypot(*np.ptp(own, axis=0)) + 9
    assert grown


def test_a_long_page_is_cut_as_its_beginning_is():
    recognizer, strokes = Recognizer(builtin_templates("digits", "plus", "equals", "X")), written_page(2000)
    assert recognizer.split(strokes)[:50] == recognizer.split(strokes[:150])[:50]


def test_recorded_letters_that_are_finished_last(shared):
    trials = dict(formulas(shared / "data"))["formulas, i, j and t finished last"]
    results = [outcome for trial in trials for outcome in outcomes(trial, Recognizer(trial.templates))]
    assert np.mean([outcome.cut for outcome in results if outcome.taught]) > 0.82
