"""Naming and guessing glyphs of many strokes, whose pairing counts in rescoring."""

from itertools import permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bench.accuracy import trials
from bench.characters import CHARACTERS, written
from bench.data import as_tuples, resampled
from bench.notes import NAMES, generated_notes
from bench.twins.elastic import ElasticTwin
from bench.twins.pairing import assign
from squiggle import Recognizer, Template, builtin_templates

from ..core.test_memory import assert_flat
from ..elastic.test_detail import character
from ..shapes import HOOK, draw, seeds, taught, turned


@pytest.fixture(scope="module")
def library():
    """The generated characters, in a crowd of others."""
    rng = np.random.default_rng(0)
    others = [Template(str(i), character(rng, rng.integers(3, 14))) for i in range(2000)]
    return Recognizer([*others, *(Template(name, glyph) for name, glyph in CHARACTERS.items())])


def share_right(recognizer, cases):
    return np.mean([recognizer.recognize(ink).name == name for name, ink in cases])


def joined(ink, i):
    return [*ink[:i], np.vstack(ink[i : i + 2]), *ink[i + 2 :]]


def long_ones(library, every):
    return [template for template in library.templates[::every] if len(template.glyph) >= 8]


@pytest.mark.parametrize("names", ["月目日", "大丈太犬", "木本"])
def test_a_small_feature_counts(library, names):
    rng = np.random.default_rng(1)
    cases = [(name, written(CHARACTERS[name], rng, slip=7)) for name in names * 50]
    assert share_right(library, cases) >= 0.97
    assert share_right(taught("elastic", **CHARACTERS), cases) >= 0.97


def test_a_stroke_that_stops_at_another_is_not_one_that_crosses_it():
    rng, bar, foot = np.random.default_rng(1), [(0, 0), (160, 0)], [(0, 140), (160, 140)]
    glyphs = {"stops": [bar, [(80, 0), (80, 140)], foot], "crosses": [bar, [(80, -22), (80, 140)], foot]}

    def drawn(name):
        top, left, right = rng.uniform(-25, 25, 3)
        return [[(left, top), (160 + right, top)], [(80, top - 16 * (name == "crosses")), (80, 140)], foot]

    cases = [(name, written(drawn(name), rng, slip=1.5)) for name in list(glyphs) * 100]
    assert share_right(taught("elastic", **glyphs), cases) >= 0.95


@pytest.mark.parametrize("names", [NAMES[:2], NAMES[-2:]], ids=["hollow or filled", "three flags or four"])
def test_notes_are_told_apart(names):
    right = [
        share_right(
            Recognizer(Template(row.label, row.strokes) for row in rows),
            [(row.label, row.strokes) for row in tests if row.label in names],
        )
        for rows, tests in trials(generated_notes(8, 5), "own1")
    ]
    assert np.mean(right) >= 0.93


@pytest.mark.parametrize(
    "damage",
    [joined, lambda ink, i: ink[:i] + ink[i + 1 :], lambda ink, i: [*ink[:i], *np.split(ink[i], 2), *ink[i + 1 :]]],
    ids=["joined", "missing", "broken"],
)
def test_a_slip_of_the_pen_is_forgiven(library, damage):
    rng = np.random.default_rng(2)
    cases = [(t.name, damage(written(t.glyph, rng), rng.integers(7))) for t in long_ones(library, 10)]
    assert share_right(library, cases) >= 0.95


def test_the_order_drawn_finds_what_pictures_miss(library):
    rng = np.random.default_rng(3)
    assert share_right(library, [(t.name, written(t.glyph, rng, slip=16)) for t in long_ones(library, 10)]) >= 0.95


def test_removed_templates_leave_no_trace(library):
    rng, kept = np.random.default_rng(4), [t for i, t in enumerate(library.templates) if i % 3]
    thinned, fresh = Recognizer(library.templates), Recognizer(kept)
    draw(thinned.pen(), HOOK).guess()
    for template in library.templates[::3]:
        thinned.remove(template)
    for template in kept[::60]:
        ink = written(template.glyph, rng, slip=10)
        assert thinned.rank(ink) == fresh.rank(ink)
        assert draw(thinned.pen(), *ink[:3]).guess(5) == draw(fresh.pen(), *ink[:3]).guess(5)


def test_a_finished_glyphs_guess_is_its_answer(library):
    rng = np.random.default_rng(5)
    for template in [*library.templates[::40], *library.templates[-len(CHARACTERS) :]]:
        ink = written(template.glyph, rng, points=12)
        pen = draw(library.pen(), *ink)
        assert pen.guess()[0].name == pen.guess(10)[0].name == pen.finish().name == template.name


@pytest.mark.parametrize("under_way", [0, 0.3, 0.7])
def test_a_half_written_glyph_is_guessed_with_its_shadow(library, under_way):
    for template in long_ones(library, 50):
        whole = [resampled(stroke, 20) * 1.5 + (300, 40) for stroke in template.glyph]
        ink = [*whole[:4], whole[4][: int(20 * under_way)]]
        (match,) = draw(library.pen(), *ink).guess()
        lengths = [np.hypot(*np.diff(stroke, axis=0).T).sum() for stroke in (*ink, *whole)]
        assert (match.name, match.score > 0.8) == (template.name, True)
        assert match.progress == pytest.approx(sum(lengths[:5]) / sum(lengths[5:]), abs=0.06)
        np.testing.assert_allclose([s[0] for s in match.shadow], [s[0] for s in whole], atol=30)


def test_guesses_follow_the_pen_from_its_first_stroke():
    recognizer = Recognizer([*builtin_templates(), Template("bright", CHARACTERS["明"])])
    pen, found = recognizer.pen(), []
    for stroke in written(CHARACTERS["明"], np.random.default_rng(6), slip=2):
        draw(pen, stroke).lift()
        found.append([match.name for match in pen.guess(len(recognizer))].index("bright"))
    assert (found[0] < 20, found[2:]) == (True, [0] * 6)


@pytest.mark.parametrize("k", [2, 10, 20, 50, 3000])
@pytest.mark.parametrize("strokes", [1, 3, 8, 70])
def test_a_guess_fills_its_places_in_order(library, k, strokes):
    pen = draw(library.pen(), *character(np.random.default_rng(k), strokes))
    matches = pen.guess(k)
    assert len({match.name for match in matches}) == len(matches) == min(k, len(library))
    assert [match.distance for match in matches] == sorted(match.distance for match in matches)
    assert matches[0] == pen.guess()[0]


def test_min_score_only_drops_guesses(library):
    ink = written(CHARACTERS["林"], np.random.default_rng(7))[:5]
    matches = draw(library.pen(), *ink).guess(10)
    fussy = Recognizer(library.templates, min_score=0.5)
    assert draw(fussy.pen(), *ink).guess(10) == [match for match in matches if match.score >= 0.5]


def test_a_template_that_may_turn_is_still_guessed_and_paired():
    recognizer = taught("elastic", {"rotate": True}, **CHARACTERS)
    for name in "月目明林":
        ink = [turned(stroke, 100) for stroke in written(CHARACTERS[name], np.random.default_rng(8), slip=2)]
        assert recognizer.recognize(ink).name == name
    assert draw(recognizer.pen(), *ink[:6]).guess()[0].name == "林"


def test_more_strokes_than_can_be_paired():
    rng = np.random.default_rng(9)
    glyphs = {str(count): character(rng, count) for count in (63, 64, 65, 90)}
    recognizer = taught("elastic", **glyphs)
    for name, glyph in glyphs.items():
        assert recognizer.recognize(glyph).name == draw(recognizer.pen(), *glyph).guess()[0].name == name


@given(seeds, st.integers(1, 5), st.integers(0, 2))
def test_the_twins_assignment_is_the_cheapest(seed, rows, spare):
    costs = np.random.default_rng(seed).random((rows, rows + spare))
    least = min(costs[range(rows), columns].sum() for columns in permutations(range(rows + spare), rows))
    assert sum(costs[row, column] for column, row in assign(costs.tolist()).items()) == pytest.approx(least)


@settings(max_examples=25)
@given(seeds, st.integers(3, 9))
def test_the_twin_follows_where_the_pairing_decides(seed, strokes):
    rng, core, twin = np.random.default_rng(seed), Recognizer(), ElasticTwin()
    base = character(rng, strokes)

    def variant():
        ink, i = written(base, rng, slip=9, points=7), rng.integers(strokes - 1)
        return [ink, ink[::-1], joined(ink, i), ink[:i] + ink[i + 1 :]][rng.integers(4)]

    for number in range(8):
        ink = variant()
        core.add(str(number), ink)
        twin.add(str(number), [as_tuples(stroke) for stroke in ink])
    match, (name, distance) = core.recognize(ink := variant()), twin.recognize([as_tuples(stroke) for stroke in ink])
    assert (match.name, match.distance) == (name, pytest.approx(distance, abs=1e-3))


def test_nothing_leaks():
    recognizer = taught("elastic", **CHARACTERS)
    pen = draw(recognizer.pen(), *CHARACTERS["明"][:5])

    def call():
        recognizer.remove(recognizer.add("again", CHARACTERS["林"]))
        return recognizer.rank(CHARACTERS["林"]), pen.guess(3)

    assert_flat(call, False, share=3)
