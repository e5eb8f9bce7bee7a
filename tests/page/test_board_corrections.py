"""A user's corrections of a board's items."""

import pickle
import subprocess
import sys

import numpy as np
import pytest

from bench.printing import printed
from squiggle import SHAPE_KINDS, Board, Transcriber

from ..edit.inks import path, ring
from .test_board import BOX, PAGE, kinds_on, outline_of


@pytest.mark.parametrize("kind", SHAPE_KINDS)
def test_any_item_can_be_made_any_kind_and_stays_near_its_ink(kind):
    board = Board([*PAGE, [(900, 900)], path((900, 0), (1000, 0))])
    for index, item in enumerate(board.items):
        corrected = board.with_kind(index, kind)
        shape, ink = corrected.items[index].shape, np.vstack([board.strokes[i] for i in item.strokes])
        assert (shape.kind, corrected.items[index].strokes) == (kind, item.strokes)
        assert kinds_on(corrected)[:index] == kinds_on(board)[:index]
        outline, reach = np.vstack(shape.strokes), np.ptp(ink, axis=0).max() / 2 + 10
        assert np.all((outline > ink.min(axis=0) - reach) & (outline < ink.max(axis=0) + reach))


def test_a_corrected_shape_keeps_its_arrows_and_its_label_and_an_arrow_its_ends():
    board = Board(PAGE).with_kind(0, "ellipse").with_kind(2, "line")
    assert (kinds_on(board), board.items[2].ends, board.items[3].owner) == (
        ["ellipse", "circle", "line", None],
        (0, 1),
        0,
    )


def test_an_arrow_goes_to_the_new_outline_of_a_corrected_shape():
    board = Board([ring(100, 100, 80), ring(500, 400, 80), path((166, 149), (434, 351))]).with_kind(1, "square")
    (x, y), half = board.items[1].shape.centre, board.items[1].shape.width / 2
    assert np.abs(board.items[2].shape.vertices[1] - (x, y)).max() == pytest.approx(half)


def test_ink_that_is_made_a_shape_owns_what_is_in_it_and_gives_it_up_again():
    as_ink = Board(PAGE).with_kind(0, None)
    assert (kinds_on(as_ink), as_ink.items[3].owner) == ([None, "circle", "arrow", None], None)
    again = as_ink.with_kind(as_ink.items[0], "rectangle")
    assert (outline_of(again.items), again != Board(PAGE)) == (outline_of(Board(PAGE).items), True)


@pytest.mark.parametrize("kind", [None, "triangle", "arrow"])
def test_a_correction_lasts_through_later_edits(kind):
    board = Board(BOX).with_kind(0, kind)
    for stroke in PAGE[3:]:
        board = board.after(stroke)
    board = board.moved([0, 1, 2], -20, 5).without([3]).after(ring(140, 170, 160))
    assert (kinds_on(board)[0], board.items[0].strokes) == (kind, (0, 1, 2))


def test_a_text_lasts_and_new_writing_beside_it_is_another_block():
    board = Board(PAGE).with_text(3, "Hi <you>")
    for stroke in printed("all", 28):
        board = board.after(stroke + (150, 155))
    board = pickle.loads(pickle.dumps(board.moved(board.items[3].strokes, 0, 5).without([3])))
    assert [(item.text, item.owner) for item in board.items if not item.shape] == [("Hi <you>", 0), (None, 0)]
    assert board.with_text(2, None).items[2].text is None
    assert board.with_text(2, None) != board


def test_a_shape_that_is_given_a_text_is_writing_and_a_part_of_a_block_does_not_keep_its_text():
    assert [(item.shape, item.text) for item in Board([PAGE[3]]).with_text(0, "O").items] == [(None, "O")]
    assert {item.text for item in Board(PAGE).with_text(3, "Hi").without([len(PAGE) - 1]).items} == {None}


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda board: board.with_kind(4, None), ValueError, "no item 4"),
        (lambda board: board.with_kind(-1, None), ValueError, "no item -1"),
        (lambda board: board.with_kind("0", None), TypeError, "integer"),
        (lambda board: board.with_kind(0, "blob"), ValueError, "no kind 'blob'"),
        (lambda board: board.with_kind(0, 3), TypeError, "a kind must be a name"),
        (lambda board: board.with_kind(Board([PAGE[3]]).items[0], None), ValueError, "not one of this board's"),
        (lambda board: board.with_text(3, b"Hi"), TypeError, "text must be a string"),
        (lambda board: Board(transcriber="en"), TypeError, "must be a Transcriber"),
    ],
)
def test_bad_input(call, error, message):
    with pytest.raises(error, match=message):
        call(Board(PAGE))


def test_the_transcriber_is_kept_and_pickled():
    transcriber = Transcriber(alphabet="0-9")
    board = Board(BOX, transcriber=transcriber).after(PAGE[3]).without([0])
    assert board.transcriber is transcriber
    assert pickle.loads(pickle.dumps(board)).transcriber.alphabet == transcriber.alphabet


def test_a_board_without_a_transcriber_does_not_load_the_reader():
    program = (
        "import pickle, sys, squiggle; pickle.loads(pickle.dumps(squiggle.Board().after([(0, 0), (200, 0)])));"
        "print([name for name in sys.modules if name.startswith('squiggle.text')])"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout == "[]\n"
