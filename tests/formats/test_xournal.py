"""Xournal++."""

import gzip

import pytest

from .helpers import INK, TEE, assert_refused, found


def notebook(*pages):
    body = "".join(f'<page width="9" height="9"><background type="solid"/><layer>{p}</layer></page>\n' for p in pages)
    return f'<?xml version="1.0" standalone="no"?>\n<xournal fileversion="4"><title>1 2</title>\n{body}</xournal>'


def stroke(text, tool="pen"):
    return f'<stroke tool="{tool}" color="#000000ff" width="1.41 0.5 0.6">{text}</stroke>'


def test_each_page_with_ink_is_a_glyph():
    tee = stroke("0 0 20 0 40 0") + '<text x="1" y="2">3 4</text></layer><layer>' + stroke("\n20 5 20 30\n20 60 \n")
    text = notebook(tee, "<image>AAAA</image>", stroke("1,5 2 3 4") + stroke(""), stroke("1 2 3 4", "highlighter"))
    assert found(gzip.compress(text.encode())) == [(None, TEE), (None, INK)]


def test_whiteout_is_no_ink():
    with pytest.warns(UserWarning, match="eraser"):
        assert found(notebook(stroke("1.5 2 3 4") + stroke("5 5 6 6", "eraser"))) == [(None, INK)]


@pytest.mark.parametrize(
    ("page", "message"),
    [
        (stroke("1 2 3"), "line 3: the stroke's last x has no y"),
        (stroke("1 2 3 nan"), "y is 'nan'"),
        (stroke("1 2<b/>"), "only numbers"),
        ("", "no pen strokes"),
        (stroke("1 2 3 4", "highlighter"), "highlighter strokes are not read"),
    ],
)
def test_faults(page, message):
    assert_refused(notebook(page), message)
