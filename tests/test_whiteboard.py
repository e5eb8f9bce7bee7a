"""The whiteboard example, on a virtual screen with a real pointer."""

import select
import subprocess
import sys
import time

import numpy as np
import pytest

import squiggle

from .conftest import PATIENCE
from .edit.inks import path, ring, zigzag
from .test_examples import EXAMPLES

BOX = [
    path((60, 120), (60, 220), count=12),
    path((60, 120), (220, 120), (220, 220), count=24),
    path((60, 220), (220, 220), count=12),
]
CIRCLE = ring(480, 170, 55)
ARROW = [path((222, 170), (422, 170), count=16), path((402, 156), (422, 170), (402, 184), count=9)]
DIAGRAM = "rectangle, circle, arrow 0 to 1"


class Board:
    """Each action returns the line that the example prints for it."""

    def __init__(self, app, screen):
        self.app, self.screen = app, screen

    def act(self, *words, patience=PATIENCE):
        subprocess.run(["xdotool", *words], env=self.screen, check=True)
        ready = select.select([self.app.stdout], [], [], patience)[0]
        return self.app.stdout.readline().decode().strip() if ready else None

    def draw(self, *strokes, hold=0):
        for stroke in strokes:
            moves = [["mousemove", f"{x:.0f}", f"{y:.0f}"] for x, y in stroke]
            # Tk merges the moves that wait for a busy program, unless another event comes between them.
            drag = [word for move in moves for word in (*move, "key", "--delay", "0", "shift")]
            said = self.act(*moves[0], "mousedown", "1", *drag, "sleep", str(hold), "mouseup", "1")
        return said

    def saved(self, folder):
        assert self.act("mousemove", "300", "400", "key", "ctrl+s") == "saved"
        return squiggle.Board.load(folder / "board.json")

    def undo(self, patience=PATIENCE):
        return self.act("mousemove", "300", "400", "click", "3", patience=patience)


@pytest.fixture
def board(screen, tmp_path):
    pytest.importorskip("tkinter", reason="needs tkinter", exc_type=ImportError)
    command = [sys.executable, EXAMPLES / "whiteboard.py", tmp_path / "board.json"]
    with subprocess.Popen(command, env=screen, stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0) as app:
        try:
            board, deadline = Board(app, screen), time.monotonic() + PATIENCE
            while board.undo(0.5) is None and time.monotonic() < deadline:  # it may not be up yet
                pass
            said = board.draw(CIRCLE)
            while said == "" and app.poll() is None:  # the answers to any other undos
                said = app.stdout.readline().decode().strip()
            assert board.undo() == ""
            assert board.draw(*BOX, CIRCLE, *ARROW) == DIAGRAM
            yield board
        finally:
            app.kill()
        assert app.stderr.read() == b""


def test_a_scratch_erases_a_whole_shape_and_can_be_undone(board):
    assert board.draw(zigzag(100, 205, 180, 235)) == "circle, arrow"
    assert board.act("key", "ctrl+z") == DIAGRAM


def test_a_loop_is_a_circle_unless_the_pen_is_held_and_then_what_it_took_can_be_dragged(board, tmp_path):
    loop, down = ring(480, 170, 90), path((480, 170), (480, 370), count=10)
    assert board.draw(loop).count("circle") == 2
    assert board.undo() == DIAGRAM
    assert board.draw(loop, hold=1.5) == DIAGRAM
    assert board.draw(down) == DIAGRAM
    assert board.draw(np.array([(100, 400)])) == DIAGRAM  # a tap only drops the selection
    assert board.saved(tmp_path).items[2].shape.vertices[1, 1] == pytest.approx(370, abs=3)
    assert board.undo() == DIAGRAM
    assert board.saved(tmp_path).items[2].shape.vertices[1, 1] == pytest.approx(170, abs=3)


def test_a_kind_is_corrected_and_the_saved_board_opens_again(board, screen, tmp_path):
    first_kind = ["sleep", "0.5", "key", "Return"]
    assert board.act("mousemove", "30", "458", "click", "1", *first_kind) == "rectangle, circle, line 0 to 1"
    assert board.saved(tmp_path).items[2].shape.kind == "line"
    with subprocess.Popen(board.app.args, env=screen, stdout=subprocess.PIPE, text=True) as again:
        try:
            assert again.stdout.readline() == "rectangle, circle, line 0 to 1\n"
        finally:
            again.kill()
