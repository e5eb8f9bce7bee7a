"""JSON strokes with a list for each axis, and Make Me a Hanzi's medians."""

import json

import pytest

from .helpers import TEE, assert_refused, found

ROWS = [[list(axis) for axis in zip(*stroke, strict=True)] for stroke in TEE]
NAMED = [{"x": xs, "y": ys} for xs, ys in ROWS]


@pytest.mark.parametrize(
    "strokes",
    [
        NAMED,
        [{"T": [0, 9, 18], "Y": ys, "X": xs, "p": [0.5, 0.6, 0.5], "pointerType": "PEN"} for xs, ys in ROWS],
        [stroke | {"t": []} for stroke in NAMED],
        [[*stroke, []] for stroke in ROWS],
        [[*ROWS[0], [0, 9, 18]], [*ROWS[1], []]],
    ],
    ids=range(5),
)
def test_strokes_of_columns(strokes):
    assert found(json.dumps(strokes)) == [(None, TEE)]
    assert found(json.dumps({"label": "T", "strokes": strokes})) == [("T", TEE)]
    assert found(json.dumps([{"label": name, "strokes": strokes} for name in "ab"])) == [("a", TEE), ("b", TEE)]


def test_one_stroke_alone():
    assert found(json.dumps(NAMED[0])) == found(json.dumps([*ROWS[0], []])) == [(None, TEE[:1])]
    assert found("[[[1, 2], [3, 4], []]]") == [(None, [[[1, 3], [2, 4]]])]


def test_columns_with_a_label_are_a_glyph():
    glyphs = [stroke | {"label": name} for name, stroke in zip("ab", NAMED, strict=True)]
    assert found(json.dumps(glyphs)) == [("a", TEE[:1]), ("b", TEE[1:])]


@pytest.mark.parametrize(
    ("extra", "lengths"),
    [({"pen_down": [1] * 1500 + [0] + [1] * 499}, [1500, 499]), ({"stroke": [0] * 5 + [1] * 1995}, [5, 1995])],
)
def test_another_column_may_part_the_strokes(extra, lengths):
    ((_, glyph),) = found(json.dumps(extra | {"x": [*range(2000)], "y": [7] * 2000}))
    assert list(map(len, glyph)) == lengths


@pytest.mark.parametrize("character", [{"character": "丁"}, {}])
def test_a_hanzi_is_its_medians_with_y_turned_down(character):
    medians = [[[x, 900 - y] for x, y in stroke] for stroke in TEE]
    line = json.dumps(character | {"strokes": ["M 0 0 Z", "M 1 1 Z"], "medians": medians})
    assert found(f"{line}\n{line}\n") == [(character.get("character"), TEE)] * 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"strokes": [{"x": [1, 2], "y": [1]}]}', "stroke 0: x has 2 values, and y has 1"),
        ('[{"x": [1, 2], "y": [1, null]}]', "stroke 0, point 1: y is null"),
        ('{"x": [], "y": []}', "no points"),
        ('{"x": [1], "y": [1], "label": ["a"]}', "'label' is a list"),
        ('{"character": "a", "medians": [[[1, 2]], 3]}', "stroke 1: a median must be"),
    ],
)
def test_faults(text, message):
    assert_refused(text, message)
