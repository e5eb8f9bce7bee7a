"""Faults in how a learner's strokes lie against each other: crossings, gaps and which bar is the longer."""

from itertools import permutations

import numpy as np
import pytest

from bench.characters import CHARACTERS, written
from bench.data import read_rows
from squiggle import pair_strokes
from squiggle.drawing import draw_pairings

from .test_pair_strokes import texts

HOOK = [22, 36, 84, 32, 80, 66, 70, 92, 57, 86]
LEGS = [[52, 50, 36, 72, 13, 88], [56, 50, 74, 72, 95, 86]]
FIELD = [[20, 34, 24, 78], [21, 35, 86, 33, 82, 77], [23, 56, 84, 54], [24, 77, 82, 75]]
STONE = [[36, 62, 41, 94], [37, 63, 82, 60, 79, 88], [42, 90, 81, 88]]
ARROW = [[38, 14, 20, 44], [33, 32, 78, 29], [16, 56, 92, 53]]
SELF = [[27, 20, 78, 17, 74, 44], [29, 49, 76, 45]]
COIL = [29, 80, 36, 91, 86, 90, 92, 78]
LOOKALIKES = [  # each stroke's x and y in turn
    {"力": [HOOK, [55, 12, 50, 48, 36, 74, 14, 92]], "刀": [HOOK, [52, 35, 47, 56, 35, 76, 14, 92]]},
    {
        "士": [[13, 52, 96, 50], [53, 17, 54, 87], [24, 88, 84, 87]],
        "土": [[27, 51, 81, 48], [53, 17, 54, 86], [15, 87, 97, 85]],
        "工": [[27, 36, 81, 33], [53, 35, 54, 86], [15, 87, 97, 85]],
    },
    {
        "未": [[30, 30, 78, 27], [16, 50, 92, 47], [53, 11, 54, 100], *LEGS],
        "末": [[17, 30, 92, 27], [28, 50, 81, 47], [53, 11, 54, 100], *LEGS],
    },
    {
        "天": [[26, 30, 82, 27], [20, 54, 88, 51], [52, 29, 50, 56, 38, 80, 17, 95], [52, 54, 70, 78, 95, 94]],
        "夫": [[26, 30, 82, 27], [20, 54, 88, 51], [52, 10, 50, 56, 38, 80, 17, 95], [52, 54, 70, 78, 95, 94]],
    },
    {
        "田": [*FIELD, [53, 34, 54, 76]],
        "由": [*FIELD, [53, 12, 54, 76]],
        "甲": [*FIELD, [53, 34, 54, 100]],
        "申": [*FIELD, [53, 12, 54, 100]],
    },
    {"午": [*ARROW, [54, 31, 55, 100]], "牛": [*ARROW, [54, 10, 55, 100]]},
    {
        "矢": [*ARROW, [53, 31, 51, 58, 39, 81, 17, 96], [53, 56, 70, 80, 94, 95]],
        "失": [*ARROW, [53, 11, 51, 58, 39, 81, 17, 96], [53, 56, 70, 80, 94, 95]],
    },
    {
        "石": [[16, 32, 94, 29], [46, 31, 34, 56, 14, 76], *STONE],
        "右": [[16, 32, 94, 29], [51, 12, 46, 31, 34, 56, 14, 76], *STONE],
    },
    {"己": [*SELF, [29, 49, *COIL]], "已": [*SELF, [29, 34, *COIL]], "巳": [*SELF, [28, 20, *COIL]]},
]
GLYPHS = {name: [2.0 * np.reshape(s, (-1, 2)) for s in glyph] for group in LOOKALIKES for name, glyph in group.items()}


def faults(glyph, template):
    return [(p.stroke, p.fault, p.against) for p in pair_strokes(glyph, template) if p.fault]


def hands(glyph):
    """Small and large, sampled sparsely and densely, with the strokes in any order and direction."""
    rng = np.random.default_rng(0)
    for size in (0.4, 1, 8):
        for points in (12, 30, 200):
            ink = written(glyph, rng, slip=1, points=points)
            yield [ink[i][:: rng.choice([1, -1])] * size + (300, -70) for i in rng.permutation(len(ink))]


@pytest.mark.parametrize(
    ("drawn", "taught", "expected"),
    [
        ("力", "刀", [(1, "crosses", 0)]),
        ("刀", "力", [(1, "does not cross", 0)]),
        ("士", "土", [(0, "longer than", 2), (2, "shorter than", 0)]),
        ("未", "末", [(0, "shorter than", 1), (1, "longer than", 0)]),
        ("夫", "天", [(2, "crosses", 0)]),
        ("甲", "田", [(4, "crosses", 3)]),
        ("已", "己", [(2, "crosses", 1)]),
        ("巳", "已", [(2, "touches", 0)]),
        ("已", "巳", [(2, "does not touch", 0)]),
    ],
)
def test_the_fault_and_the_other_stroke_are_named(drawn, taught, expected):
    assert faults(GLYPHS[drawn], GLYPHS[taught]) == expected
    poor = [p.stroke for p in pair_strokes(GLYPHS[drawn], GLYPHS[taught]) if p.score < 0.5]
    assert poor == [stroke for stroke, _, _ in expected]


@pytest.mark.parametrize(("drawn", "taught"), [pair for group in LOOKALIKES for pair in permutations(group, 2)])
def test_a_lookalike_does_not_pass(drawn, taught):
    for ink in hands(GLYPHS[drawn]):
        assert min(pairing.score for pairing in pair_strokes(ink, GLYPHS[taught])) < 0.5


@pytest.mark.parametrize("name", [*GLYPHS, *CHARACTERS])
def test_the_right_character_has_no_fault_after_any_stroke(name):
    template = (GLYPHS | CHARACTERS)[name]
    for ink in hands(template):
        assert faults(ink, template) == []
    ink = written(template, np.random.default_rng(1), slip=1)
    assert [faults(ink[:count], template) for count in range(1, len(ink))] == [[]] * (len(ink) - 1)


def test_a_fault_is_marked_before_the_character_is_finished():
    assert faults(GLYPHS["夫"][:3], GLYPHS["天"]) == [(2, "crosses", 0)]


def test_the_other_stroke_has_the_callers_index():
    assert faults([[], *GLYPHS["力"]], [[], [], *GLYPHS["刀"]]) == [(3, "crosses", 2)]


def test_the_picture_names_the_fault():
    ink, template = GLYPHS["士"], GLYPHS["土"]
    shown = texts(draw_pairings(ink, template, pair_strokes(ink, template)))
    assert [text for text in shown if len(text) > 1] == ["1: longer than 3", "3: shorter than 1", "template"]


@pytest.mark.parametrize(("name", "most"), [("kanji", 0.01), ("kanji-rough", 0.04)])
def test_real_writers_strokes_are_seldom_marked(shared, name, most):
    templates = {row.label: row.strokes for row in read_rows(shared / "data/tasks/kanji-templates.jsonl.gz")}
    rows = read_rows(shared / f"data/tasks/{name}.jsonl.gz")
    assert np.mean([bool(p.fault) for row in rows for p in pair_strokes(row.strokes, templates[row.label])]) < most
