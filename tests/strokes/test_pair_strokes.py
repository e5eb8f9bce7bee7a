"""Pairing a learner's strokes with a template's."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import FrozenInstanceError
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bench.characters import CHARACTERS, written
from bench.data import resampled
from squiggle import Pairing, Recognizer, Template, pair_strokes
from squiggle.drawing import draw_pairings

from ..core.test_memory import assert_flat
from ..shapes import HOOK, LINE, V, scribble, seeds, turned

BRIGHT, WOODS = CHARACTERS["明"], CHARACTERS["林"]
NAN = float("nan")


def partners(glyph, template, **options):
    return [pairing.stroke for pairing in pair_strokes(glyph, template, **options)]


@given(seeds, st.sampled_from(list(CHARACTERS)), st.sampled_from([0.2, 1, 30]), st.sampled_from([3, 16, 200]))
def test_shuffled_and_reversed_strokes_are_found_at_any_size(seed, name, size, points):
    rng, template = np.random.default_rng(seed), CHARACTERS[name]
    ink = [resampled(s, points + 5) * size + (700, -90) for s in written(template, rng, slip=2)]
    order, backwards = rng.permutation(len(ink)), rng.random(len(ink)) < 0.3
    pairings = pair_strokes([ink[i][::-1] if backwards[i] else ink[i] for i in order], template)
    assert [(pairing.stroke, pairing.backwards) for pairing in pairings] == [(i, backwards[i]) for i in order]
    assert min(pairing.score for pairing in pairings) > 0.5


@pytest.mark.parametrize("name", CHARACTERS)
def test_a_glyph_is_paired_after_each_stroke(name):
    ink = written(CHARACTERS[name], np.random.default_rng(0))
    for count in range(1, len(ink) + 1):
        assert partners(ink[:count], CHARACTERS[name]) == list(range(count))


@pytest.mark.parametrize("order", [[1], [1, 0], [0, 1, 3], [4, 5, 6, 7], [5, 0, 7, 2], [0, 1, 2, 3, 4, 6, 7]], ids=str)
def test_an_unfinished_glyph_may_skip_strokes(order):
    ink = written(BRIGHT, np.random.default_rng(1), slip=2)
    assert partners([ink[i] for i in order], BRIGHT) == order


@pytest.mark.parametrize("extra", [[(20, 190), (70, 160)], [(900, 900), (700, 1000)], [(100, 5)]], ids=str)
@pytest.mark.parametrize("drawn", [6, 8])
def test_an_extra_stroke_has_no_partner(extra, drawn):
    ink = written(BRIGHT, np.random.default_rng(2), slip=2)[:drawn]
    pairings = pair_strokes([*ink[:3], extra, *ink[3:]], BRIGHT)
    assert [pairing.stroke for pairing in pairings] == [0, 1, 2, None, *range(3, drawn)]
    assert pairings[3] == Pairing(None, False, 0)


def test_of_a_stroke_drawn_twice_the_better_is_paired():
    assert partners([*WOODS[:2], WOODS[2] + (12, 8), *WOODS[2:]], WOODS) == [0, 1, None, *range(2, 8)]


@pytest.mark.parametrize(
    ("stroke", "spoil"),
    [
        (1, lambda s: s[:2] + [(0, 0), (30, 40)]),
        (5, lambda s: resampled(s, 20)[:12]),
        (2, lambda s: turned(s - s.mean(axis=0), 50) + s.mean(axis=0)),
        (7, lambda s: s + (0, 50)),
    ],
    ids=["no corner", "too short", "askew", "misplaced"],
)
def test_only_the_badly_formed_stroke_scores_low(stroke, spoil):
    pairings = pair_strokes([spoil(s) if i == stroke else s for i, s in enumerate(BRIGHT)], BRIGHT)
    assert [(pairing.stroke, pairing.score < 0.5) for pairing in pairings] == [(i, i == stroke) for i in range(8)]


def test_untidy_ink_is_cleaned():
    rng = np.random.default_rng(3)
    ink = [np.r_[[s[0]] * 30, resampled(s, 60), [s[-1]] * 60] + rng.normal(0, 1.5, (150, 2)) for s in WOODS]
    ink[4][60] += 2000
    pairings = pair_strokes(ink, WOODS)
    assert [(pairing.stroke, pairing.score > 0.8) for pairing in pairings] == [(i, True) for i in range(8)]


def test_a_dot_has_no_direction():
    mark = [turned(LINE, 90), [(0, 130)]]
    assert [(p.stroke, p.backwards) for p in pair_strokes([mark[1], mark[0][::-1]], mark)] == [(1, False), (0, True)]
    assert pair_strokes([(500, 500)], [(70, 70)]) == [Pairing(0, False, 1)]


def test_every_form_of_ink_and_of_template_gives_the_same():
    ink = written(WOODS, np.random.default_rng(4))[::-1]
    expected = pair_strokes(ink, Template("woods", WOODS))
    assert pair_strokes(np.array(ink), WOODS) == expected
    assert pair_strokes((map(tuple, stroke) for stroke in ink), (stroke.tolist() for stroke in WOODS)) == expected
    small_ink, small = ([stroke / 1024 for stroke in glyph] for glyph in (ink, WOODS))
    assert pair_strokes(small_ink, small, pixel=1 / 1024) == expected
    assert pair_strokes(ink, Template("woods", small, pixel=1 / 1024)) == expected
    assert partners(HOOK, HOOK) == [0]


def test_an_empty_stroke_keeps_its_index():
    assert partners([V, [], HOOK + 200], [HOOK + 200, [], V]) == [2, None, 0]


@pytest.mark.parametrize(
    "bad", [[], None, "ink", [(0, NAN), (1, 1)], [(0, 0), (1e300, 0)], [[(0, 0)], [(1,)]]], ids=str
)
def test_bad_ink_gets_the_errors_of_recognize(bad):
    with pytest.raises((TypeError, ValueError)) as expected:
        Recognizer().recognize(bad)
    for arguments in ((bad, V), (V, bad)):
        with pytest.raises(expected.type) as raised:
            pair_strokes(*arguments)
        assert str(raised.value) == str(expected.value)
    assert Recognizer([Template("v", V)]).recognize([V, []]).score > 0.99


def test_bad_units():
    with pytest.raises(ValueError, match="pixel must be"):
        pair_strokes(V, V, pixel=0)
    with pytest.warns(UserWarning, match="set pixel"):
        pair_strokes(resampled(HOOK, 40) / 200, HOOK)


def test_the_limit_of_strokes():
    rng = np.random.default_rng(5)
    many = [rng.uniform(0, 60, (3, 2)) + (i % 8 * 70, i // 8 * 70) for i in range(65)]
    assert partners(many[63::-1], many[:64]) == list(range(63, -1, -1))
    for what, arguments in (("glyph", (many, V)), ("template", (V, many)), ("template", (V, Template("many", many)))):
        with pytest.raises(ValueError, match=f"the {what} has 65 strokes, over the limit of 64"):
            pair_strokes(*arguments)


@given(seeds, st.integers(1, 12), st.integers(1, 12))
def test_no_stroke_of_the_template_is_paired_twice(seed, drawn, taught):
    rng = np.random.default_rng(seed)
    pairings = pair_strokes(*([scribble(rng, 2) for _ in range(count)] for count in (drawn, taught)))
    paired = [pairing.stroke for pairing in pairings if pairing.stroke is not None]
    assert len(pairings) == drawn
    assert len(set(paired)) == len(paired)
    assert set(paired) <= set(range(taught))
    assert all(0 <= pairing.score <= 1 for pairing in pairings)


def test_threads_get_their_own_answers():
    inks = [written(WOODS, np.random.default_rng(seed))[seed % 3 :] for seed in range(60)]
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(pair_strokes, inks, [WOODS] * 60)) == [pair_strokes(ink, WOODS) for ink in inks]


def test_a_pairing_is_a_value():
    (pairing,) = pair_strokes(HOOK[::-1], HOOK)
    assert {pairing, pickle.loads(pickle.dumps(pairing))} == {Pairing(0, True, pairing.score)}
    with pytest.raises(FrozenInstanceError):
        pairing.stroke = 1
    assert "backwards" in texts(pairing._repr_svg_())


def texts(picture):
    return [text.text for text in ElementTree.fromstring(picture).findall(".//{*}text")]


def test_the_picture_lists_the_faults():
    template = Template("<b>&", BRIGHT)
    ink = [
        *BRIGHT[:2],
        [],
        BRIGHT[3],
        BRIGHT[2],
        BRIGHT[4][::-1],
        BRIGHT[5],
        BRIGHT[7] + (0, 60),
        [(20, 190), (70, 160)],
    ]
    shown = texts(draw_pairings(ink, template, pair_strokes(ink, template)))
    assert [text for text in shown if len(text) > 1] == [
        *("3: too late", "5: backwards", "8: badly formed", "+: extra"),
        *("<b>&", "missing: 7"),
    ]
    gappy = [V, [], HOOK + 200]
    assert texts(draw_pairings(gappy, gappy, pair_strokes(gappy, gappy))) == [
        "1",
        "3",
        "no faults",
        "1",
        "3",
        "template",
    ]


def test_the_picture_refuses_another_glyphs_pairings():
    pairings = pair_strokes(WOODS, WOODS)
    for what, arguments in (("glyph", (WOODS[:3], WOODS)), ("template", (WOODS, WOODS[:3]))):
        with pytest.raises(ValueError, match=f"not those of this {what}"):
            draw_pairings(*arguments, pairings)


@pytest.mark.parametrize(
    ("arguments", "fails"),
    [
        (([HOOK, [], V], Template("v", V)), False),
        ((HOOK, [V, HOOK]), False),
        ((HOOK, [V, [(0, NAN)]]), True),
        (([HOOK] * 65, HOOK), True),
    ],
    ids=["a template", "plain ink", "bad ink", "too many"],
)
def test_nothing_leaks(arguments, fails):
    assert_flat(lambda: pair_strokes(*arguments), fails)
