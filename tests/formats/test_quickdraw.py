"""Quick, Draw!"""

import json

import pytest

from .helpers import assert_refused, found

SIMPLIFIED = [[[0, 255], [7, 9]], [[4, 5], [6, 8]]]
RAW = [[[0, 255], [7, 9], [0, 16]], [[4, 5], [6, 8], [300, 316]]]
DRAWN = ("fence", [[[0, 7], [255, 9]], [[4, 6], [5, 8]]])


def line(drawing):
    return json.dumps({"word": "fence", "recognized": True, "key_id": "51", "drawing": drawing}) + "\n"


@pytest.mark.parametrize("drawing", [SIMPLIFIED, RAW, str(RAW)])
def test_strokes_are_always_columns(drawing):
    assert found(line(drawing) * 2) == found(f"[{line(drawing)},{line(drawing)}]") == [DRAWN] * 2


@pytest.mark.parametrize("delimiter", ",;\t")
def test_saved_as_a_table(delimiter):
    text = f'countrycode|drawing|key_id|word\nNA|"{SIMPLIFIED}"|51|fence\n\n'.replace("|", delimiter)
    assert found(text * 2) == [DRAWN] * 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (line(RAW) + line([[[1, 2], [3]]]), "line 2: stroke 0: a stroke of a Quick, Draw! drawing must be"),
        (line([[[1, 2], [3, "a"]]]), "stroke 0, point 1: y is 'a'"),
        (line([]), "no points"),
        (line("[" * 5000), "not a JSON list"),
        ('word,drawing\nfence,"[[[1, 2], [3"\n', "line 2: the drawing is not a JSON list, or is cut short"),
        ("word,drawing\nfence,[[[1], [3]]]\n", "line 2: 3 cells, where the header has 2"),
        ("word,drawing\n", "no rows"),
    ],
    ids=range(7),
)
def test_faults(text, message):
    assert_refused(text, message)


@pytest.mark.parametrize("above", ["sep=;\n", 'A "drawing; a word\r\n\r\n'])
def test_a_table_under_a_title(above):
    table = above + "word;drawing\nv;[[[1,2],[3,4]]]\n"
    assert found(table) == [("v", [[[1, 3], [2, 4]]])]
    assert_refused(table + "v;[[\n", f"line {table.count(chr(10)) + 1}: the drawing")
