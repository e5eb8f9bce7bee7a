"""A `Board`: what it shows, its edits, and the board as a value."""

import copy
import dataclasses
import itertools
import pickle
from xml.etree import ElementTree

import numpy as np
import pytest

from bench.diagrams import STYLES, diagram
from bench.printing import printed
from squiggle import Board, erased_by, tidy

from ..edit.inks import path, ring, zigzag

BOX = [path((60, 120), (60, 220)), path((60, 120), (220, 120), (220, 220)), path((60, 220), (220, 220))]
ARROW = [path((222, 170), (422, 170)), path((402, 156), (422, 170), (402, 184))]
WORD = [stroke + (100, 155) for stroke in printed("Hi", 28)]
PAGE = [*BOX, ring(480, 170, 55), *ARROW, *WORD]
SCRATCH = zigzag(100, 205, 180, 235)  # over the box's lower side alone


def kinds_on(board):
    return [item.shape and item.shape.kind for item in board.items]


def outline_of(items):
    """All but the shapes' numbers, which vary a little with the ink that was there when each was fitted."""
    return [(item.strokes, item.shape and item.shape.kind, item.ends, item.owner) for item in items]


@pytest.mark.parametrize("style", STYLES)
def test_each_stroke_is_behind_one_line(style):
    strokes = diagram(style, 1).strokes
    board = Board(strokes)
    assert list(board.items) == tidy(strokes)
    assert sorted(i for line in board.lines for i in line.strokes) == list(range(len(strokes)))
    for line in board.lines:
        expected = np.vstack(line.shape.strokes[:2]) if line.shape else strokes[line.strokes[0]]
        assert np.array_equal(line.points[-len(expected) :], expected)


@pytest.mark.parametrize("pixel", [1, 1 / 800])
def test_drawing_stroke_by_stroke_and_scratching_out_a_whole_shape(pixel):
    page = [stroke * pixel for stroke in PAGE]
    *_, board = itertools.accumulate(page, Board.after, initial=Board(pixel=pixel))
    assert board == Board(page, pixel=pixel)
    assert outline_of(board.items) == outline_of(tidy(page, pixel=pixel))
    assert kinds_on(board) == ["rectangle", "circle", "arrow", None]
    assert erased_by(SCRATCH, PAGE) == (2,)
    assert board.erased_by(SCRATCH * pixel) == (0, 1, 2)
    assert board.after(SCRATCH * pixel) == Board(page[3:], pixel=pixel)


def test_a_scratch_over_nothing_is_ink_and_a_dot_can_be_painted():
    assert len(Board().after(SCRATCH).strokes) == 1
    assert Board().after([(50, 60)]).lines[0].points.tolist() == [[50, 60], [50, 60]]


def test_selecting_moving_and_deleting():
    board = Board(PAGE)
    chosen = board.enclosed_by(ring(480, 170, 90))
    assert chosen == (3,)
    moved = board.moved(chosen, 0, 200)
    assert moved.items[1].shape.centre == pytest.approx((480, 370), abs=1)
    assert (board.items[2].ends, moved.items[2].ends) == ((0, 1), (0, 1))
    assert kinds_on(board.without(chosen)) == ["rectangle", "arrow", None]
    assert board.without(range(len(PAGE))) == Board()


def test_edits_keep_the_kinds():
    board = Board(iter(BOX), kinds=iter(["circle"])).after(PAGE[3])
    assert kinds_on(board) == [None, "circle"]


@pytest.mark.parametrize("blank", [list, tuple, lambda: iter([]), lambda: [[]], lambda: np.empty((0, 2))])
def test_a_blank_board(blank):
    board = Board(blank())
    assert (board.strokes, board.items, board.lines, board._repr_svg_()) == ((), (), (), None)
    assert board.erased_by(SCRATCH) == board.enclosed_by(PAGE[3]) == ()
    assert board.after(blank()) == board
    assert Board(PAGE).after(blank()) == Board(PAGE)
    assert Board(PAGE).erased_by(blank()) == Board(PAGE).enclosed_by(blank()) == ()


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: Board(kinds=["blob"]), ValueError),
        (lambda: Board(kinds=itertools.repeat("blob")), ValueError),
        (lambda: Board(pixel=0), ValueError),
        (lambda: Board(None), TypeError),
        (lambda: Board().after([(0, np.nan)]), ValueError),
        (lambda: Board(BOX).without([3]), ValueError),
        (lambda: Board(BOX).without([-1]), ValueError),
        (lambda: Board(BOX).without([0.0]), TypeError),
        (lambda: Board(BOX).moved([0], np.inf, 0), ValueError),
    ],
)
def test_bad_input(call, error):
    with pytest.raises(error):
        call()


def test_it_is_a_value():
    ink = [stroke.copy() for stroke in PAGE]
    board = Board(ink, kinds=["rectangle"]).moved([3], 1, 1)
    ink[0] += 5
    assert np.array_equal(board.strokes[0], PAGE[0])
    for twin in (pickle.loads(pickle.dumps(board)), copy.deepcopy(board)):
        assert (twin, hash(twin), twin.lines, hash(twin.lines)) == (board, hash(board), board.lines, hash(board.lines))
    assert board not in (Board(board.strokes), board.moved([0], 1, 0), None)
    assert not any(array.flags.writeable for array in (*board.strokes, *(line.points for line in board.lines)))
    with pytest.raises(dataclasses.FrozenInstanceError):
        board.pixel = 2
    assert ElementTree.fromstring(board._repr_svg_()).findall(".//{*}polyline")
