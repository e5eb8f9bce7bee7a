"""On a page of [xs, ys] strokes, the long strokes decide how the short ones are read."""

import itertools

import numpy as np
import pytest

from bench.data import resampled
from squiggle import Board, Recognizer, Template, Transcriber, builtin_templates, enclosed_by, erased_by, tidy

from ..edit.inks import ring, zigzag
from .test_board import PAGE

FORMS = {
    "arrays": lambda stroke: stroke.T,
    "lists": lambda stroke: stroke.T.tolist(),
    "tuples": lambda stroke: list(zip(*stroke.tolist(), strict=True)),
    "iterators": lambda stroke: zip(*stroke.tolist(), strict=True),
    "with times": lambda stroke: np.array([*stroke.T, np.arange(len(stroke)) * 16.0], order="F"),
}
SHORT = [resampled(np.array([(30.0 * n, 300), (30.0 * n + 20, 340)]), n) for n in range(1, 9)]
MIXED = [*SHORT[::2], *PAGE, *SHORT[1::2]]


@pytest.fixture(params=FORMS)
def form(request):
    return FORMS[request.param]


def test_every_call(form):
    recognizer, transcriber = Recognizer(builtin_templates()), Transcriber()
    for call in (tidy, Board, recognizer.split, transcriber.transcribe, lambda page: Template("it", page)):
        assert call([form(stroke) for stroke in MIXED]) == call(MIXED)


@pytest.mark.parametrize("page", [MIXED, SHORT[4:5]], ids=["long page", "long stroke"])
def test_the_stroke_and_the_page_decide_for_each_other(form, page):
    scratch = zigzag(145, 295, 175, 345, legs=7 if page is MIXED else 11)
    loop = ring(160, 320, 35)[:: 8 if page is MIXED else 1]
    for call, stroke in ((erased_by, scratch), (enclosed_by, loop)):
        assert call(form(stroke), [form(each) for each in page]) == call(stroke, page) != ()


def test_a_board_remembers_the_layout(form):
    page = [*PAGE, *SHORT]
    *_, board = itertools.accumulate(map(form, page), Board.after, initial=Board())
    assert board == Board(page)
    assert board.without([0]).moved([0], 0, 0).after(form(SHORT[1] + 200)) == Board([*page[1:], SHORT[1] + 200])


@pytest.mark.filterwarnings("ignore:two rows")
@pytest.mark.parametrize("name", ["arrays", "lists", "tuples", "with times"])
def test_a_board_that_began_with_short_strokes_reads_them_again(name):
    page = [*SHORT[1:], *PAGE]
    *_, board = itertools.accumulate(map(FORMS[name], page), Board.after, initial=Board())
    assert board == Board(page)


def test_short_rows_of_different_lengths_are_coordinates():
    assert Board([stroke.T.tolist() for stroke in SHORT]) == Board(SHORT)


def test_empty_columns_are_an_empty_stroke():
    assert [item.strokes for item in tidy([[[], []], PAGE[3].T.tolist(), [[], []]])] == [(0, 1, 2)]


def test_typed_points_among_arrays_of_columns_stay_points():
    line, corner = [(0, 0), (100, 5)], [[0, 0], [50, 50], [100, 0]]
    assert Board([PAGE[3].T, line, corner]) == Board([PAGE[3], line, corner])


@pytest.mark.filterwarnings("ignore:.*(transposed|x and y|two points)")
def test_a_boards_first_long_stroke_decides_for_the_short_ones_that_it_began_with():
    box, wave = [[0, 160, 160, 0, 0], [0, 0, 90, 90, 0]], [list(range(300, 400)), [i % 9 for i in range(100)]]
    assert Board([box]).after(wave).strokes[0].T.tolist() == box
