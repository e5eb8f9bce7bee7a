"""CSV and TSV."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from squiggle.formats.table import _body

from .helpers import INK, TEE, assert_refused, found, outcome, samples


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
        ("id,x,y\n1,1,2\n1,1,3\n2,3,4\n1,5,6\n", "line 5: the id '1' appears again", 2),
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


def test_an_empty_stroke_cell_continues_the_stroke():
    for numbers in (["1", "", "1", "2", "2", "2"], ["1", "", "", "2", "", ""]):
        rows = (f"{number},{x},{y}" for number, (x, y) in zip(numbers, TEE[0] + TEE[1], strict=True))
        assert found("stroke,x,y\n" + "\n".join(rows)) == [(None, TEE)]
    with pytest.warns(UserWarning, match="line 4: rows between two strokes have no stroke"):
        samples("stroke,x,y\n1,0,0\n1,1,1\n,2,2\n2,3,3\n")


@pytest.mark.parametrize("name", ["strokeNo", "Stroke #", "stroke_num", "STROKE IDX", "trace"])
def test_names_of_the_stroke_column(name):
    rows = (f"{number},{x},{y}" for number, stroke in enumerate(TEE) for x, y in stroke)
    assert found(f"{name},x,y\n" + "\n".join(rows)) == [(None, TEE)]


def test_row_numbers_in_a_long_table():
    with pytest.warns(UserWarning, match="row number"):
        result = samples("id,label,x,y\n" + "".join(f"{row},{row // 5000},1,2\n" for row in range(10_000)))
    assert [(sample.label, [len(stroke) for stroke in sample.glyph]) for sample in result] == [
        ("0", [5000]),
        ("1", [5000]),
    ]


CELLS = st.sampled_from(["1", "2", " 3", "1.5", "1.234", "1,234", "2,5", "", "a", '"a"', '"', "x", "1_0", "# c", "inf"])


@given(
    rows=st.lists(st.one_of(*[st.tuples(CELLS, *[st.sampled_from("12")] * 2)] * 4, st.lists(CELLS, max_size=4))),
    delimiter=st.sampled_from(",;\t "),
    newline=st.sampled_from(["\n", "\r\n", "\r"]),
    header=st.sampled_from([("label", "x", "y"), ("x", "y", "stroke"), ("pen_down", "x", "y"), ("odd", "y", "x")]),
    block=st.integers(1, 40),
)
def test_whole_columns_read_as_single_rows_do(rows, delimiter, newline, header, block):
    text = newline.join(map(delimiter.join, [header, *rows]))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_body, "BLOCK_CHARACTERS", block)
        at_once = outcome(text)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_body._Body, "_read_at_once", lambda *_: False)
        assert at_once == outcome(text)


@pytest.mark.parametrize("cell", ["NA", "NaN", "#N/A", "null", "1.0", "01", "１"])
def test_a_stroke_number_spelled_otherwise_begins_no_stroke(cell):
    assert found(f"stroke,x,y\n1,0,0\n{cell},1,1\n1,2,2\n2,3,3\n") == [(None, [[[0, 0], [1, 1], [2, 2]], [[3, 3]]])]


def test_rows_before_the_first_stroke_number():
    with pytest.warns(UserWarning, match="line 3: the rows above have no stroke"):
        assert found("stroke,x,y\n,0,0\n1,1,1\n1,2,2\n") == [(None, [[[0, 0]], [[1, 1], [2, 2]]])]


ODD_CELLS = (
    "1",
    "2.5",
    " 3 ",
    "1.234",
    "1,5",
    '"4"',
    ' "5"',
    '"a,b"',
    '"a',
    'b"',
    '"a"b',
    '"a""b"',
    "",
    "inf",
    "1_0",
    "\0",
)


@given(
    rows=st.lists(
        st.tuples(st.sampled_from(ODD_CELLS), *[st.sampled_from(ODD_CELLS[:6] * 5 + ODD_CELLS)] * 2), max_size=5
    ),
    delimiter=st.sampled_from(",;\t"),
    block=st.integers(1, 40),
)
@settings(max_examples=400)
def test_numpy_reads_rows_as_the_csv_module_does(rows, delimiter, block):
    text = "".join(delimiter.join(row) + "\n" for row in [("label", "x", "y"), ("a", "0.5", "0"), *rows])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_body, "BLOCK_CHARACTERS", block)
        fast = outcome(text)
        patch.setattr(_body, "load_columns", lambda *_: None)
        assert fast == outcome(text)
