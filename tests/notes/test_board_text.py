"""Asking a board for text: what is read and when, searching, and corrections."""

import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from squiggle import Board, Transcriber
from squiggle.notes.lines import Reading

from .pages import dot, flowchart, listed, meeting, outline, table, write

LINES = ["the ferry leaves", "before nine and", "we must be there"]


@pytest.fixture
def readings(monkeypatch):
    """The number of strokes in each line that is read."""
    counts, read = [], Reading.__call__
    monkeypatch.setattr(Reading, "__call__", lambda self, strokes: counts.append(len(strokes)) or read(self, strokes))
    return counts


def test_a_board_that_is_not_asked_for_text_loads_no_reader():
    code = (
        "import squiggle, sys; squiggle.Board([[(0, 0), (9, 9)]]).after([(5, 0), (5, 90)]).lines; print(*sys.modules)"
    )
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "squiggle.board" in modules
    assert [name for name in modules if name.startswith(("squiggle.text", "squiggle.notes"))] == []


@pytest.mark.parametrize("repeats", [1, 8])
def test_only_a_changed_line_is_read_again(readings, repeats):
    *strokes, last = write("\n".join(LINES * repeats))
    board = Board(strokes)
    assert (readings, board.text.count("\n"), len(readings)) == (readings, 3 * repeats - 1, 3 * repeats)
    readings.clear()
    whole = board.after(last)
    assert (whole.text, readings) == ("\n".join(LINES * repeats), [len(write(LINES[2]))])
    assert all([whole.to_markdown(), whole.to_excalidraw(), whole.find("ferry"), whole.transcript(0).words, board.text])
    assert whole.without(range(len(write(LINES[0])))).text.startswith(LINES[1])
    assert len(readings) == 1


def test_a_transcript_has_the_boards_indices_after_strokes_are_deleted():
    first, second = write("old"), listed([(dot, 0, "buy milk")], 900)
    board = Board(first + second).without(range(len(first)))
    (word,), transcripts = board.find("MILK"), [board.transcript(item) for item in board.items]
    assert np.array_equal(board.strokes[word.strokes[0]], second[-len(write("milk"))])
    assert [word.text for each in transcripts for word in each.words] == ["buy", "milk"]
    assert ([stroke for each in transcripts for stroke in each.rules], board.blocks[0].transcript.rules) == ([0], (0,))


def test_each_loose_stroke_is_in_one_word_or_is_a_rule():
    board = Board(meeting())
    transcripts = [board.transcript(item) for item in board.items if not item.shape]
    found = [i for each in transcripts for part in (each.rules, *(word.strokes for word in each.words)) for i in part]
    assert len(found) == len(set(found))
    assert set(found) >= {stroke for item in board.items if not item.shape for stroke in item.strokes}


def test_a_shapes_transcript_is_its_label():
    board = Board(flowchart())
    assert [board.transcript(item).text for item in board.items if item.shape] == ["start", "", "test", "yes", "done"]


def test_a_blank_board_and_bad_calls():
    board = Board()
    assert (board.text, board.blocks, board.find("a"), board.to_markdown()) == ("", (), (), "")
    with pytest.raises(ValueError, match="no item 0"):
        board.transcript(0)
    with pytest.raises(TypeError, match="must be a str"):
        board.find(None)
    with pytest.raises(ValueError, match="not one of this board's"):
        board.with_text(Board(write("milk")).blocks[0], "silk")


def test_the_boards_transcriber_is_used():
    assert Board(write("1001"), transcriber=Transcriber(alphabet="lo")).text == "lool"


def test_a_block_compares_by_value_pickles_and_draws_itself():
    block = Board(write("buy milk")).blocks[0]
    assert block.transcript.find("milk")
    assert (pickle.loads(pickle.dumps(block)), "milk" in block._repr_svg_()) == (block, True)
    assert block.box == pytest.approx(
        (*np.vstack(write("buy milk")).min(axis=0), *np.vstack(write("buy milk")).max(axis=0))
    )


@pytest.mark.parametrize(
    "text", ["Zebra", "one Zebra  and\tmany more words than there are strokes " * 9, "a\n\n Zebra\nb c\nd"]
)
def test_a_correction_wins_everywhere(text):
    board = Board(write("\n".join(LINES))).with_text(0, text)
    assert (board.text, board.transcript(0).text, board.find("ferry")) == (text, text, ())
    assert board.find("zebra")[0].score == 1
    assert sorted(stroke for word in board.transcript(0).words for stroke in word.strokes) == list(
        board.items[0].strokes
    )
    for export in (board.to_markdown(), board.to_excalidraw()):
        assert ("Zebra" in export, "ferry" in export) == (True, False)
    assert board.with_text(0, None).text == "\n".join(LINES)


@pytest.mark.parametrize("number", [0, 1, 3, 6, 8, 10])
def test_one_block_is_corrected_alone_and_stays_what_it_is(number, tmp_path):
    board = Board(meeting())
    expected = outline(board)
    expected[number] = expected[number][0], "Zebra"
    board.with_text(board.blocks[number], "Zebra").save(tmp_path / "board.json")
    assert outline(Board.load(tmp_path / "board.json")) == expected


def test_a_correction_with_a_line_for_each_keeps_a_list():
    board = Board(listed([(dot, 0, "buy milk"), (dot, 0, "call home")]))
    assert board.with_text(0, "buy silk\ncall Rome").to_markdown() == "- buy silk\n- call Rome\n"


def test_an_empty_correction_leaves_the_ink_and_no_text():
    board = Board(write("milk")).with_text(0, "")
    assert (board.text, board.to_excalidraw().count("freedraw")) == ("", len(board.strokes))


def test_a_shape_that_is_corrected_to_a_letter_is_text():
    turns = np.linspace(0, 6.3, 60)
    assert Board([100 * np.column_stack([np.cos(turns), np.sin(turns)])]).with_text(0, "O").text == "O"


def test_threads_share_a_family_of_boards():
    strokes = table([["name", "room"], ["Anna", "42"]])
    first = Board(strokes)
    boards = [first.without(range(len(strokes) - count, len(strokes))) for count in range(8)] * 3
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda board: board.text, boards)) == [pickle.loads(pickle.dumps(b)).text for b in boards]


PLACES = st.tuples(*[st.sampled_from([0, 1, 30, 60, 200, 400, 5000])] * 2)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.lists(st.lists(PLACES, min_size=1, max_size=5), min_size=1, max_size=12), st.booleans())
def test_any_ink_is_laid_out_and_none_is_lost(strokes, is_corrected):
    board = Board([np.array(stroke, float) for stroke in strokes], pixel=1.01)
    board = board.with_text(0, "some text") if is_corrected else board
    written = {stroke for block in board.blocks for stroke in block.strokes}
    kept = {
        stroke for item in board.items if item.shape and written.isdisjoint(item.strokes) for stroke in item.strokes
    }
    assert board.to_excalidraw().count('"freedraw"') in range(
        len(strokes) - len(written | kept), len(strokes) - len(written) + 1
    )
    assert (board.to_dot().startswith("digraph"), "some text" in board.to_markdown()) == (True, is_corrected)
