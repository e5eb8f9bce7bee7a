"""JSON and JSON Lines."""

import pytest

import squiggle
from squiggle.formats import read

from .helpers import INK, assert_refused, found


@pytest.mark.parametrize(
    "text",
    [
        "[[1.5, 2, 0], [3, 4]]",
        "// copied\n[[[1.5, 2], [3, 4]], []]",
        '[{"X": 1.5, "y": "2"}, {"x": 3, "Y": 4}]',
        '{"x": 1.5, "y": 2}\n{"x": 3, "y": 4}\n',
        '{"Strokes": [{"points": [[1.5, 2], [3, 4]]}]}',
        '{"samples": [{"points": [[1.5, 2], [3, 4]]}]}',
    ],
)
def test_spellings_of_one_stroke(text):
    assert found(text) == [(None, INK)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('[{"x":1,"y":2,"ID":1},{"x":1,"y":3,"ID":1},{"x":1,"y":4,"ID":2}]', [(None, [2, 1])]),
        ('[{"x":1,"y":2,"label":7},{"x":1,"y":3,"label":7}]', [("7", [2])]),
        ("[[1,2],[3,4]]\n[[5,6]]\n", [(None, [2]), (None, [1])]),
    ],
)
def test_where_glyphs_and_strokes_begin(text, expected):
    assert [(label, [len(stroke) for stroke in glyph]) for label, glyph in found(text)] == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"points": [[1,2]]}\n{"label": "a"}\n', 'line 2: no "strokes"'),
        ('{"label": "a"}\n{"points": [[1,2]]}\n', 'line 1: no "strokes"'),
        ('[{"strokes": [[[1,2]], [[1,2], [true,2]]]}]', "item 0: stroke 1, point 1: x is true"),
        ('{"points": [[1,2]], "points": [[3,4]]}', "more than one"),
        ('{"points": []}', "no points"),
        ("[[1,2],]", "no comma before"),
        ("[[1," + "9" * 400 + "]]", "not a finite number"),
        (str([list(range(20))] * 2), "write each point as [x, y]"),
    ],
)
def test_faults(text, message):
    assert_refused(text, message)


def test_saved_library(tmp_path):
    recognizer = squiggle.Recognizer()
    glyph = [[[0, 0], [50.5, 90]], [[50, 0], [0, 90]]]
    recognizer.add(" 丸", glyph)
    recognizer.save(tmp_path / "library.json")
    (sample,) = read(tmp_path / "library.json")
    assert (sample.label, [stroke.tolist() for stroke in sample.glyph]) == (" 丸", glyph)
