"""Picking an item of a board by a point, and what a drag of it carries."""

from pathlib import Path

import numpy as np
import pytest

from squiggle import Board, read

from .test_board_moving import ELBOW, box

NESTED = [box(0, 0, 600, 400), box(100, 100), box(900, 0)]


@pytest.mark.parametrize("pixel", [1, 0.01, 30])
@pytest.mark.parametrize(
    ("point", "expected"),
    [((80, 50), 0), ((-10, 50), 0), ((-15, 50), None), ((480, 350), 1), ((250, 358), 2), ((250, 200), None)],
)
def test_a_press_picks_a_near_line_or_the_shape_round_it(point, expected, pixel):
    board = Board([stroke * pixel for stroke in ELBOW], pixel=pixel)
    assert board.item_at(*np.multiply(point, pixel)) == expected


def test_the_smallest_shape_is_picked_and_a_larger_one_carries_it():
    board = Board(NESTED)
    assert (board.item_at(180, 150), board.item_at(400, 300)) == (1, 0)
    assert [board.carried_by(item) for item in board.items] == [(0, 1), (1,), (2,)]


def test_a_connector_is_picked_where_it_is_shown():
    board = Board(ELBOW).moved([1], 0, 200)
    assert (board.item_at(250, 350), board.item_at(250, 550)) == (None, 2)
    assert board.carried_by(2) == (2, 3)


def test_a_shape_carries_its_label_and_a_label_goes_alone():
    board = Board(read(Path(__file__).parents[2] / "examples" / "board.csv")[0].glyph)
    shape, label = board.items[:2]
    assert board.item_at(*board.strokes[label.strokes[0]][0]) == 1
    assert board.carried_by(1) == label.strokes
    assert board.carried_by(0) == (*shape.strokes, *label.strokes)
    assert board.moved(board.carried_by(0), -300, 200).items[1].owner == 0


def test_indices_follow_an_erasure():
    board = Board(NESTED).without([0])
    assert (board.item_at(980, 50), board.carried_by(1)) == (1, (1,))


def test_a_dot_and_a_blank_page():
    assert Board().item_at(5, 5) is None
    assert Board(NESTED).after([(2000, 2000)]).item_at(2003, 2003) == 3


def test_bad_arguments():
    with pytest.raises(ValueError, match="finite"):
        Board(NESTED).item_at(float("nan"), 0)
    with pytest.raises(ValueError, match="there is no item 3"):
        Board(NESTED).carried_by(3)
