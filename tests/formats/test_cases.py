"""The files of ../shared/cases read as its README says, and without a warning."""

from itertools import pairwise

import numpy as np
import pytest

from squiggle import Recognizer, Template, snap
from squiggle.formats import read

from .helpers import needs_the_svg_extra

PLUS = [[[0, 50], [50, 50], [100, 50]], [[50, 0], [50, 50], [50, 100]]]


@pytest.fixture
def glyphs(shared):
    return lambda name: [[stroke.tolist() for stroke in sample.glyph] for sample in read(shared / "cases" / name)]


@pytest.mark.parametrize(
    "name",
    [
        *("columns.json", "signature-pad.json", "board.excalidraw", "hover.inkml"),
        *("no-times.json", "named-columns.json", "hanzi-medians.txt"),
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
    needs_the_svg_extra()
    (glyph,) = glyphs("kanjivg-04e03.svg")
    ends = [value for stroke in glyph for value in stroke[0] + stroke[-1]]
    assert ends == pytest.approx([15.5, 51.75, 93.25, 44, 43, 20, 85.25, 85.5])


def test_xournal(glyphs):
    sizes = [(len(glyph), sum(map(len, glyph))) for glyph in glyphs("xournalpp-setsquare.xopp")]
    assert sizes == [(14, 70), (16, 80), (6, 30), (16, 68)]


def test_a_hanzi_is_labelled(shared):
    assert [sample.label for sample in read(shared / "cases" / "hanzi-medians.txt")] == ["十"]


def test_a_curved_line_is_one_smooth_loop(glyphs):
    ((loop,),) = glyphs("curved.excalidraw")
    assert loop[::16] == [[0, 100], [100, 0], [200, 100], [100, 200], [0, 100]]
    headings = np.unwrap(np.arctan2(*np.diff(loop, axis=0).T))
    assert np.degrees(np.abs(np.diff(headings))).max() < 15
    assert getattr(snap(loop), "kind", None) != "triangle"


@pytest.mark.parametrize("name", ["v-classes.svg", "v-background.svg", "v-unseen.svg"])
def test_only_the_v_shows(glyphs, name):
    needs_the_svg_extra()
    assert glyphs(name) == [[[[10, 10], [50, 100], [90, 10]]]]


def test_a_typed_d_is_one_stroke_with_its_stem(glyphs):
    needs_the_svg_extra()
    ((stroke,),) = glyphs("typed-d.svg")
    assert stroke[:3] + stroke[-1:] == [[10, 10], [10, 110], [10, 15], [15, 110]]
    corners = np.array(stroke)
    traced = np.vstack([np.linspace(*ends, 8) for ends in pairwise(corners)])
    assert Recognizer([Template("D", corners)]).recognize(traced).score > 0.9


@pytest.mark.parametrize("name", ["current-colour.svg", "guides.svg", "highlighted.xopp", "metadata.svg", "pieces.svg"])
def test_the_small_v(glyphs, name):
    needs_the_svg_extra()
    ((stroke,),) = glyphs(f"small-v-{name}")
    xs = [20, 30, 40, 50, 60, 70, 80] if name == "pieces.svg" else [20, 50, 80]
    assert stroke == [[x, 80 - 2 * abs(x - 50)] for x in xs]
