"""CSV and TSV."""

import pytest

from .helpers import INK, assert_refused, found, samples


@pytest.mark.parametrize(
    "text",
    [
        "1.5,2\n3,4",
        "1.5\t2\n\n3\t4\n",
        "  1,5  2\n 3 4\n",
        "1,5;2\n3;4\n",
        "# x y\n1.5 2\n# lifted\n3 4\n",
        "Pen data\n\nT; Y (px) ;X (px);\n0; 2 ;1,5;\n1;4;3;\n;;;\n",
        "[export]\nx,y\n1.5,2\n3,4\n",
        "```csv\nx,y\n1.5,2\n3,4\n```\n",
    ],
)
def test_spellings_of_one_stroke(text):
    assert found(text) == [(None, INK)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a,1,2\na,3,4\nb,5,6\nb,7,8\na,1,1\na,2,2", [("a", [2]), ("b", [2]), ("a", [2])]),
        ('Stroke,X,Y,Label,ID\n0,1,2,",",1\n1,3,4,",",1\n0,5,6,",",2\n0,7,8,,2', [(",", [1, 1]), (",", [2])]),
        ("x,y\n1,2\nx,y\n3,4\n", [(None, [1]), (None, [1])]),
    ],
)
def test_where_glyphs_and_strokes_begin(text, expected):
    assert [(label, [len(stroke) for stroke in glyph]) for label, glyph in found(text)] == expected


@pytest.mark.parametrize(
    ("text", "doubt", "count"),
    [
        ("id,x,y\n1,1,2\n2,3,4\n", "row number", 1),
        ("id,x,y\n1,1,2\n1,1,3\n2,3,4\n1,5,6\n", "line 5: the id '1' comes again", 2),
        ("stroke,x,y\n0,1,2\n1,1,3\n0,3,4\n", "add an id column", 1),
        ("label,x,y\nA,1,2\na,1,3\na,3,4\n", "line 2: 'A' is a glyph of one point", 2),
        ("1,2,3\n4,5,6\n", "first two numbers", 1),
        ("Pen data,\nMonday\n1,2\n", "taken for a title", 1),
        ("x;y\n1,234;5\n", "read as a decimal mark", 1),
    ],
)
def test_guesses_warn(text, doubt, count):
    with pytest.warns(UserWarning, match=doubt):
        assert len(samples(text)) == count


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,y\n1,2\n\n\x1b[2J,4\n", r"line 4: x is '\x1b[2J'"),
        ("x,y\n1,5,2,5\n", "line 2: 4 cells, where line 1 has 2"),
        ("x,y\n1_0,2\n", "not a finite number"),
        ('x,y\n"1,234",5\n', "may be a decimal mark or separate thousands"),
        ("x;y\n1.234;5,5\n", "may be a decimal mark or separate thousands"),
        ("x;y\n1.234,5;5\n", "without thousands separators"),
        ('x,y,label\n1,2,"a\n3,4,a\n', "line 2: a quote is not closed"),
        ("x,y,X\n1,2,3\n", "two columns"),
        ("label,x,y\na,1,2\na,3,4\nTotal,4,6\n", "line 4: a row of totals"),
        ("#DIV/0!\t2\n3\t4\n", "line 1: '#DIV/0!\\t2' is not a point"),
        ("a,b\n1,2\n", "a header that names x and y"),
    ],
)
def test_faults(text, message):
    assert_refused(text, message)
