"""JSON and JSON Lines."""

import json

import pytest

import squiggle
from squiggle.formats import read
from squiggle.gestures import library

from .helpers import INK, TEE, assert_refused, found, samples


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
        (str([list(range(20)), list(range(19))]), "no list of as many y"),
        ('{"strokes": [[[1,2,3], [4,5,6]], [[1,2], [3,null]]]}', "stroke 1, point 1: y is null"),
        ('[{"x":1,"y":2,"label":"a"}, {"x":1,"y":2,"label":[]}]', "point 1: 'label' is a list"),
        ('[{"x":1,"y":2,"label":"a"}, {"x":1}]', "point 1: a point must be"),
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


def as_columns(glyph):
    return [[list(column) for column in zip(*stroke, strict=True)] for stroke in glyph]


@pytest.mark.parametrize(
    "glyph",
    [
        [[[0, 0], [50, 100], [100, 0]]],
        [[[0, 0], [9, 9]], [[0, 9], [5, 5], [9, 0]]],
        [[[3, 4]]],
        [[[i, i * i] for i in range(20)]],
        [[[i, i * i, 16 * i] for i in range(20)]],
    ],
)
@pytest.mark.parametrize("form", ["%s", '{"strokes": %s}', '{"drawing": %s}', '[{"strokes": %s}]'])
def test_strokes_as_columns(glyph, form):
    assert found(form % as_columns(glyph)) == [(None, [[point[:2] for point in stroke] for stroke in glyph])]


def test_one_stroke_as_columns():
    assert found('{"points": [[0, 50, 100], [0, 100, 0]]}') == [(None, [[[0, 0], [50, 100], [100, 0]]])]
    nested = '{"strokes": [{"points": [[0, 1], [2, 3]]}, {"points": [[7], [8]]}]}'
    assert found(nested) == [(None, [[[0, 2], [1, 3]], [[7, 8]]])]


def test_three_points_with_times_stay_points():
    assert found("[[0, 0, 0], [50, 100, 16], [100, 0, 32]]") == [(None, [[[0, 0], [50, 100], [100, 0]]])]


def test_the_rest_of_the_file_settles_short_strokes():
    points, columns = str([[i, i] for i in range(9)]), str([list(range(9))] * 2)
    assert found("[[1, 2], [3, 4]]\n" + columns)[0] == (None, [[[1, 3], [2, 4]]])
    assert found("[[1, 2, 9], [3, 4, 5]]\n" + points)[0] == (None, [[[1, 2], [3, 4]]])


@pytest.mark.parametrize(
    ("text", "taken", "stroke"),
    [
        ("[[1, 2, 0], [3, 4, 16]]", "lists of points", [[1, 2], [3, 4]]),
        ("[[5, 6, 70], [8, 9, 10], [0, 16, 32]]", r"\[xs, ys", [[5, 8], [6, 9], [70, 10]]),
    ],
)
def test_a_close_call_between_points_and_columns_warns(text, taken, stroke):
    with pytest.warns(UserWarning, match=f"were read as {taken}"):
        assert found(text) == [(None, [stroke])]


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("penDown", [True, True, True, False, True, True, True]),
        ("type", ["pointerdown", "pointermove", "pointerup", "pointermove", "pointerdown", "pointermove", "pointerup"]),
    ],
)
@pytest.mark.parametrize("form", ["%s", "[%s]", '{"points": %s}'])
def test_hovering_points(name, values, form):
    path = [*TEE[0], [30, 3], *TEE[1]]
    points = [{"x": x, "y": y, name: value} for (x, y), value in zip(path, values, strict=True)]
    assert found(form % json.dumps(points)) == [(None, TEE)]
    assert found("\n".join(json.dumps(point | {"label": "t"}) for point in points)) == [("t", TEE)]


def test_a_stroke_id_may_be_spelled_out_and_left_out():
    points = [{"x": x, "y": y} for stroke in TEE for x, y in stroke]
    points[0]["stroke_id"], points[3]["stroke_id"] = 0, 1
    assert found(json.dumps(points)) == [(None, TEE)]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ('[{"x": 1, "y": 2}, {"x": 3, "y": 4, "gap": true}]', "not understood.*'gap'"),
        ("[[0, 0, 1], [1, 1, 1], [2, 2, 0], [3, 3, 1]]", "value 2 of each point"),
        ("[[0, 0, 5, 7], [1, 1, 9, 7], [2, 2, 12, 8], [3, 3, 20, 8]]", "value 3 of each point"),
        ('{"brushColor": "red", "points": [[1, 2]]}\n' * 2, "'brushcolor' suggests a stroke"),
    ],
)
def test_what_is_not_understood_is_named(text, doubt):
    with pytest.warns(UserWarning, match=doubt):
        samples(text)


@pytest.mark.parametrize("version", [1, 2])
def test_library_versions(version, monkeypatch):
    monkeypatch.setattr(library, "VERSION", 2)
    template = {"name": "t", "pixel": 1, "stretch": True, "strokes": TEE}
    document = {"format": library.FORMAT, "version": version, "settings": {"min_size": 5}, "templates": [template]}
    assert found(json.dumps(document)) == [("t", TEE)]
    assert_refused(json.dumps(document | {"version": 3}), "upgrade Squiggle")


def test_columns_of_numbers_stored_as_text():
    assert found('{"strokes": [[["0", "50", "100"], ["50", "50", "50"]]]}') == [
        (None, [[[0, 50], [50, 50], [100, 50]]])
    ]
