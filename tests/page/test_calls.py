"""`tidy`'s arguments, errors and limits, and `Item` as a value."""

import copy
import dataclasses
import itertools
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from bench.data import resampled
from bench.diagrams import STYLES, diagram
from squiggle import SHAPE_KINDS, Board, Item, Recognizer, Transcriber, erased_by, tidy

from ..core.test_input import BAD, FORMS, NAN, POINTS, error_of
from ..edit.inks import zigzag
from ..interrupts import ctrl_c_soon, needs_timer
from ..snap import hands

PAGE = diagram("state machine", 0).strokes
BOX = hands.closed(hands.box(200, 100))


def kinds_in(items):
    return [item.shape and item.shape.kind for item in items]


def assert_sound(items, count):
    assert sorted(stroke for item in items for stroke in item.strokes) == list(range(count))
    assert [item.strokes for item in items] == sorted(tuple(sorted(item.strokes)) for item in items)
    for index, item in enumerate(items):
        assert set(item.ends) <= ({None, *range(len(items))} - {index} if item.shape else {None})
        assert item.owner is None or (items[item.owner].shape and not item.shape)
        if item.shape:
            assert 0 <= item.shape.score <= 1
            assert np.isfinite(np.vstack(item.shape.strokes)).all()


def test_an_item_is_a_value():
    items = tidy(PAGE)
    assert_sound(items, len(PAGE))
    for twins in (tidy([stroke.tolist() for stroke in PAGE]), pickle.loads(pickle.dumps(items)), copy.deepcopy(items)):
        assert (twins, hash(tuple(twins))) == (items, hash(tuple(items)))
    assert {type(item) for item in items} == {Item}
    with pytest.raises(dataclasses.FrozenInstanceError):
        items[0].owner = 1


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_shapes(form):
    assert [item.shape for item in tidy(FORMS[form]())] == [item.shape for item in tidy(POINTS)]


@pytest.mark.parametrize("glyph", [bad[0] for bad in BAD], ids=range(len(BAD)))
def test_bad_pages_get_the_errors_of_recognize(glyph):
    assert error_of(tidy, glyph) == error_of(Recognizer().recognize, glyph)


@pytest.mark.parametrize(
    ("options", "error"),
    [
        *(({"pixel": pixel}, ValueError) for pixel in (0, NAN)),
        ({"kinds": ["box"]}, ValueError),
        ({"kinds": itertools.repeat("line")}, ValueError),
        ({"kinds": 3}, TypeError),
    ],
)
def test_bad_options_are_refused_by_name(options, error):
    with pytest.raises(error, match=next(iter(options)).removesuffix("s")):
        tidy([BOX], **options)


def test_empty_strokes_keep_their_numbers():
    items = tidy([[], BOX, [], BOX + 500, []])
    assert ([item.strokes for item in items], kinds_in(items)) == ([(0, 1, 2), (3, 4)], ["rectangle"] * 2)


@pytest.mark.parametrize(
    "kinds", [[], ["ellipse"], ["arrow", "bent_arrow"], set(SHAPE_KINDS) - {"bent_arrow"}], ids=len
)
def test_shapes_of_other_kinds_are_left_whole_as_ink(kinds):
    wanted = {*kinds, *(["circle"] if "ellipse" in kinds else [])}
    items = tidy(PAGE, kinds=kinds)
    assert_sound(items, len(PAGE))
    assert set(kinds_in(items)) <= {None, *kinds}
    assert [item.strokes for item in items if item.shape] == [
        item.strokes for item in tidy(PAGE) if item.shape and item.shape.kind in wanted
    ]


def test_pixel_sets_the_units():
    items, small = tidy(PAGE), tidy([stroke / 4096 for stroke in PAGE], pixel=1 / 4096)
    for item, twin in zip(items, small, strict=True):
        assert dataclasses.replace(item, shape=None) == dataclasses.replace(twin, shape=None)
        assert item.shape is twin.shape or np.vstack(twin.shape.strokes) * 4096 == pytest.approx(
            np.vstack(item.shape.strokes)
        )


@pytest.mark.parametrize("shift", [-5e3, 1e7, 1e12])
def test_the_place_of_the_page_does_not_matter(shift):
    assert [(item.strokes, item.ends) for item in tidy([stroke + shift for stroke in PAGE])] == [
        (item.strokes, item.ends) for item in tidy(PAGE)
    ]


def test_a_large_page_is_its_parts():
    parts = [diagram("bare network", seed).strokes for seed in range(120)]
    items = tidy([stroke + np.array(divmod(i, 11)) * 9000 for i, part in enumerate(parts) for stroke in part])
    assert kinds_in(items) == [kind for part in parts for kind in kinds_in(tidy(part))]


def test_the_limit_on_strokes():
    taps = np.mgrid[:317, :317].reshape(2, -1).T[:, None] * 10.0
    assert sum(len(item.strokes) for item in tidy(list(taps[:100_000]))) == 100_000
    with pytest.raises(ValueError, match="100,001 strokes, over the limit of 100,000"):
        tidy(list(taps[:100_001]))


def test_a_page_may_have_more_points_and_more_ink_than_a_glyph():
    line = resampled(np.array([(0.0, 0), (400, 0)]), 600_000)
    page = [line, line + 100]
    assert kinds_in(Board(page).items) == ["line", "line"]
    assert sorted(i for part in Recognizer().split(page) for i in part.strokes) == [0, 1]
    assert Transcriber().transcribe(page).text == Transcriber().transcribe([line[::9999], line[::9999] + 100]).text
    assert erased_by(zigzag(0, -20, 400, 20, legs=21), page) == (0,)
    assert Board(page)._repr_svg_().count("<polyline") == 2
    assert_sound(tidy([[(0, 1e5 * i), (2e7, 1e5 * i)] for i in range(3)], pixel=0.9), 3)


@pytest.mark.parametrize("call", [tidy, Board, Recognizer().split, lambda page: erased_by(BOX, page)])
def test_the_limit_on_points(call):
    with pytest.raises(ValueError, match="the page is over the limit of 10,000,000 points"):
        call([np.zeros((1_000_000, 2))] * 11)


def test_a_million_points():
    assert kinds_in(tidy([resampled(BOX * 3, 1_000_000)])) == ["rectangle"]


@pytest.mark.parametrize("pile", [[BOX], list(itertools.pairwise(BOX)), PAGE], ids=["boxes", "sides", "pages"])
def test_a_pile_of_ink_on_one_spot(pile):
    strokes = (pile * 600)[:600]
    assert_sound(tidy(strokes), len(strokes))


@pytest.mark.filterwarnings("ignore:the (glyph|page|ink) is under")
def test_degenerate_ink():
    rng, shapes = np.random.default_rng(0), 0
    for _ in range(400):
        scale = rng.choice([1e-3, 1, 30, 1e4])
        ink = [rng.integers(0, 4, (rng.choice([1, 3, 4, 7]), 2)) * scale for _ in range(rng.choice([1, 2, 3, 9, 30]))]
        assert_sound(items := tidy(ink), len(ink))
        shapes += sum(item.shape is not None for item in items)
    assert shapes > 80


def test_threads_do_not_disturb_each_other():
    pages = [diagram(style, seed).strokes for style in STYLES for seed in range(4)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(tidy, pages)) == list(map(tidy, pages))


@needs_timer
def test_ctrl_c_stops_a_large_page_and_harms_nothing():
    before, strokes = tidy(PAGE), list(itertools.pairwise(BOX)) * 25_000
    with ctrl_c_soon(), pytest.raises(KeyboardInterrupt):
        tidy(strokes)
    assert tidy(PAGE) == before
