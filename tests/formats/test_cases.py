"""The files of ../shared/cases read as its README says, and without a warning."""

import pytest

from squiggle.formats import read

PLUS = [[[0, 50], [50, 50], [100, 50]], [[50, 0], [50, 50], [50, 100]]]


@pytest.fixture
def glyphs(shared):
    return lambda name: [[stroke.tolist() for stroke in sample.glyph] for sample in read(shared / "cases" / name)]


@pytest.mark.parametrize(
    "name",
    [
        *("columns.json", "signature-pad.json", "board.excalidraw", "hover.inkml"),
        *("pen-down.csv", "events.csv", "stroke-number.csv", "empty-stroke-cell.csv"),
    ],
)
def test_the_plus(glyphs, name):
    assert glyphs(name) == [PLUS]


def test_resolutions(glyphs):
    assert glyphs("resolutions.inkml") == [[[[0, 0], [0, 300], [300, 300], [300, 0], [0, 0]]]]


def test_quickdraw(shared):
    samples = read(shared / "cases" / "quickdraw-line.ndjson")
    strokes = [stroke for sample in samples for stroke in sample.glyph]
    assert ([sample.label for sample in samples], len(strokes), sum(map(len, strokes))) == (["line"] * 25, 30, 134)


def test_kanjivg(glyphs):
    pytest.importorskip("svg.path", reason="needs the svg extra")
    (glyph,) = glyphs("kanjivg-04e03.svg")
    ends = [value for stroke in glyph for value in stroke[0] + stroke[-1]]
    assert ends == pytest.approx([15.5, 51.75, 93.25, 44, 43, 20, 85.25, 85.5])


def test_xournal(glyphs):
    sizes = [(len(glyph), sum(map(len, glyph))) for glyph in glyphs("xournalpp-setsquare.xopp")]
    assert sizes == [(14, 70), (16, 80), (6, 30), (16, 68)]
