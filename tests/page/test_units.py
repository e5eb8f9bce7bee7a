"""Every call that takes a page sees its scale from its ink, and pages in pixels are left as they are."""

import itertools
import json

import numpy as np
import pytest

from bench.data import resampled
from bench.diagrams import STYLES, diagram
from bench.tidying import per_cent_right
from squiggle import Board, Recognizer, Transcriber, builtin_templates, enclosed_by, erased_by, tidy
from squiggle.cli import main
from squiggle.drawing import draw_page
from squiggle.page._shape import pixel_of_page

from ..edit.inks import path, ring, zigzag
from ..text.printing import ink
from .test_board import PAGE, SCRATCH, kinds_on

SMALL = {"fractions": 1 / 1920, "metres": 1 / 3780, "inches": 1 / 96, "centimetres": 2.54 / 96}
UNITS = {**SMALL, "himetric": 26.46, "EMU": 9525}
in_each_unit = pytest.mark.parametrize("unit", UNITS.values(), ids=UNITS)


def scaled(strokes, unit):
    return [np.asarray(stroke) * unit for stroke in strokes]


@in_each_unit
@pytest.mark.parametrize("rate", [0.5, 1, 8])
def test_diagrams(unit, rate):
    pages = [diagram(style, 1001) for style in STYLES]
    redrawn = [[resampled(s, max(int(rate * len(s)), min(len(s), 16))) for s in page.strokes] for page in pages]
    right, plain = (
        per_cent_right(page._replace(strokes=scaled(ink, each)) for page, ink in zip(pages, redrawn, strict=True))
        for each in (unit, 1)
    )
    assert all(right[group] >= plain[group] - 4 for group in ("loops", "connectors", "writing"))


@in_each_unit
@pytest.mark.parametrize("angle", [0, 0.5, 2])
@pytest.mark.parametrize("count", [40, 400])
def test_one_shape_comes_back_in_the_units_of_its_ink(unit, angle, count):
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    box = path((-100, -50), (100, -50), (100, 50), (-100, 50), (-100, -50), count=count) @ turn + (700, 500)
    (item,) = tidy([box * unit])
    assert item.shape.kind == "rectangle"
    assert item.shape.centre == pytest.approx((700 * unit, 500 * unit), rel=0.01)
    assert max(item.shape.width, item.shape.height) == pytest.approx(200 * unit, rel=0.05)


def test_corners_typed_in_whole_centimetres():
    page = [[(1, 1), (6, 1), (6, 4), (1, 4), (1, 1)], [(10, 5), (13, 1), (16, 5), (10, 5)]]
    assert kinds_on(Board(page)) == ["rectangle", "triangle"]


@pytest.mark.parametrize("offset", [-500, 4000])
def test_a_page_may_lie_far_from_the_origin(offset):
    assert kinds_on(Board([stroke / 96 + offset for stroke in PAGE])) == kinds_on(Board(PAGE))


@in_each_unit
def test_a_board_drawn_stroke_by_stroke(unit):
    *_, board = itertools.accumulate(scaled(PAGE, unit), Board.after, initial=Board())
    assert (kinds_on(board), board.pixel) == (["rectangle", "circle", "arrow", None], 1)
    assert board.enclosed_by(ring(480, 170, 90) * unit) == (3,)
    assert board.after(SCRATCH * unit) == Board(scaled(PAGE[3:], unit))
    assert kinds_on(board.moved([3], 0, 200 * unit)) == kinds_on(board)


@in_each_unit
@pytest.mark.parametrize("count", [10, 100])
def test_erasing_and_enclosing_on_a_page_of_one_stroke(unit, count):
    page = [path((505, 320), (555, 322)) * unit]
    scratch = zigzag(500, 300, 560, 340)
    assert erased_by((scratch if count == 10 else resampled(scratch, count)) * unit, page) == (0,)
    assert enclosed_by(ring(530, 320, 50) * unit, page) == (0,)


@in_each_unit
@pytest.mark.parametrize("text", ["hello", "the old tree\nis tall"])
def test_transcribing(unit, text):
    transcriber = Transcriber()
    assert transcriber.transcribe(scaled(ink(text), unit)).text == transcriber.transcribe(ink(text)).text


@in_each_unit
def test_splitting(unit):
    canvas = [path((0, 50), (100, 50)), path((50, 0), (50, 100)), path((150, 0), (200, 100), (250, 0))]
    plus, v = Recognizer(builtin_templates()).split(scaled(canvas, unit))
    assert [(part.strokes, part.match.name) for part in (plus, v)] == [((0, 1), "plus"), ((2,), "v")]
    assert np.vstack(v.match.shadow).min(axis=0) == pytest.approx((150 * unit, 0), abs=10 * unit)


def test_a_min_size_in_large_units_keeps_its_meaning():
    canvas = scaled([path((x, 0), (x + 50, 100), (x + 100, 0)) for x in (0, 200)], 26)
    assert [part.match.name for part in Recognizer(builtin_templates(), min_size=500).split(canvas)] == ["v", "v"]


@pytest.mark.parametrize("unit", SMALL.values(), ids=SMALL)
def test_a_short_label_is_read_at_the_scale_of_its_page(unit, tmp_path, capsys):
    pixels = [stroke + 3000 for stroke in PAGE]
    page, texts = scaled(pixels, unit), []
    for strokes in (pixels, page):
        (tmp_path / "page.json").write_text(json.dumps({"strokes": [stroke.tolist() for stroke in strokes]}))
        main(["tidy", str(tmp_path / "page.json"), "--text", "--json"])
        texts.append([item["text"] for item in json.loads(capsys.readouterr().out)["items"]])
    assert texts[0] == texts[1]
    assert f">{texts[0][-1]}<" in draw_page(page, tidy(page), Transcriber())


@pytest.mark.parametrize("style", STYLES)
def test_pages_in_pixels_are_not_scaled(style):
    assert {pixel_of_page(diagram(style, seed).strokes) for seed in range(20)} == {1}


@pytest.mark.parametrize("page", [[ring(1000, 1000, 900)], [ring(100, 100, 5)], scaled(ink("the old tree"), 0.4)])
def test_nor_are_large_and_small_drawings_in_pixels(page):
    assert pixel_of_page(page) == 1


TAPS = {
    "point": lambda rng: np.zeros((1, 2)),
    "whole pixels": lambda rng: rng.integers(0, 3, (6, 2)),
    "jitter": lambda rng: rng.normal(0, 0.4, (30, 2)),
    "slip": lambda rng: resampled(rng.normal(0, 1.2, (2, 2)), 6),
}


@pytest.mark.parametrize("tap", TAPS)
@pytest.mark.parametrize("count", [1, 2, 3, 8])
@pytest.mark.parametrize("corner", [(10, 10), (640, 400)])
def test_nor_are_taps(tap, count, corner):
    rng = np.random.default_rng(count)
    for _ in range(20):
        assert pixel_of_page([TAPS[tap](rng) + corner + (12 * i, 0) for i in range(count)]) == 1


def test_a_given_pixel_is_obeyed():
    assert set(kinds_on(Board(scaled(PAGE, 1 / 96), pixel=2))) == {None}
