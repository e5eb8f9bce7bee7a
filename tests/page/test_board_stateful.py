"""Any edits in any order keep a board sound, and change no earlier board."""

import pickle
import tempfile
from pathlib import Path

import numpy as np
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from bench.diagrams import STYLES, diagram
from squiggle import SHAPE_KINDS, Board
from squiggle.page.live.figures import is_loop

from ..edit.inks import ring, zigzag

PICKS = st.integers(0, 10_000)
SHIFTS = st.sampled_from([-400, -90, -3, 0, 1e-9, 25, 160, 1e6])
has_ink = precondition(lambda self: self.board.strokes)


def everything_in(board):
    return (
        [stroke.tobytes() for stroke in board.strokes],
        board.items,
        [(line.points.tobytes(), line.strokes) for line in board.lines],
    )


def middle_of(board, pick):
    return board.lines[pick % len(board.lines)].points.mean(axis=0)


class Editing(RuleBasedStateMachine):
    @initialize(style=st.sampled_from(list(STYLES)), seed=st.integers(0, 3), start=st.integers(0, 60))
    def begin(self, style, seed, start):
        strokes = diagram(style, seed).strokes
        self.board, self.to_draw, self.history = Board(strokes[:start]), strokes[start:] + strokes, []

    def item(self, pick):
        return pick % len(self.board.items)

    def indices(self, picks, whole):
        if whole:
            return {i for pick in picks for i in self.board.items[self.item(pick)].strokes}
        return {pick % len(self.board.strokes) for pick in picks}

    @rule(count=st.integers(1, 5))
    def draw(self, count):
        for stroke in self.to_draw[:count]:
            expected = len(self.board.strokes) + (-len(self.board.erased_by(stroke)) or 1)
            self.board = self.board.after(stroke)
            assert len(self.board.strokes) == expected
        self.to_draw = self.to_draw[count:]

    @has_ink
    @rule(pick=PICKS, size=st.sampled_from([10, 40, 150]), scratch=st.booleans())
    def scratch_or_circle(self, pick, size, scratch):
        x, y = middle_of(self.board, pick)
        self.board = self.board.after(zigzag(x - size, y - 20, x + size, y + 20, 11) if scratch else ring(x, y, size))

    @has_ink
    @rule(picks=st.lists(PICKS, max_size=3), whole=st.booleans())
    def erase(self, picks, whole):
        gone = self.indices(picks, whole)
        kept = [stroke.tobytes() for i, stroke in enumerate(self.board.strokes) if i not in gone]
        self.board = self.board.without(gone)
        assert [stroke.tobytes() for stroke in self.board.strokes] == kept

    @has_ink
    @rule(picks=st.lists(PICKS, max_size=4), whole=st.booleans(), dx=SHIFTS, dy=SHIFTS)
    def move(self, picks, whole, dx, dy):
        old, chosen = self.board, self.indices(picks, whole)
        self.board = old.moved(chosen, dx, dy)
        assert all(np.array_equal(self.board.strokes[i], old.strokes[i] + (dx, dy)) for i in chosen)
        if whole:
            assert [(item.strokes, item.shape and item.shape.kind, item.ends, item.text) for item in old.items] == [
                (item.strokes, item.shape and item.shape.kind, item.ends, item.text) for item in self.board.items
            ]

    @has_ink
    @rule(pick=PICKS, kind=st.sampled_from([None, *SHAPE_KINDS]))
    def correct_a_kind(self, pick, kind):
        self.board = self.board.with_kind(self.item(pick), kind)
        shape = self.board.items[self.item(pick)].shape
        assert (shape and shape.kind) == kind

    @has_ink
    @rule(pick=PICKS, text=st.none() | st.text(max_size=3))
    def correct_a_text(self, pick, text):
        self.board = self.board.with_text(self.item(pick), text)
        assert self.board.items[self.item(pick)].text == text

    @rule(pickled=st.booleans())
    def save_and_load(self, pickled):
        with tempfile.TemporaryDirectory() as folder:
            self.board.save(Path(folder, "board.json"))
            loaded = pickle.loads(pickle.dumps(self.board)) if pickled else Board.load(Path(folder, "board.json"))
        assert everything_in(loaded) == everything_in(self.board)
        self.board = loaded

    @rule(pick=PICKS)
    def undo(self, pick):
        self.board, before = self.history[pick % len(self.history)]
        assert everything_in(self.board) == before

    @invariant()
    def it_is_sound(self):
        board, items = self.board, self.board.items
        for parts in (items, board.lines):
            assert sorted(i for part in parts for i in part.strokes) == list(range(len(board.strokes)))
        assert [item.strokes for item in items] == sorted(tuple(sorted(item.strokes)) for item in items)
        for index, item in enumerate(items):
            assert all(
                other is None or (0 <= other < len(items) and other != index) for other in (*item.ends, item.owner)
            )
            assert item.ends == (None, None) or not is_loop(item.shape.kind)
            assert item.owner is None or (items[item.owner].shape and not item.shape)
        assert all(np.isfinite(line.points).all() and len(line.points) > 1 for line in board.lines)
        self.history.append((board, everything_in(board)))

    def teardown(self):
        assert all(everything_in(board) == before for board, before in getattr(self, "history", ()))


TestEditing = Editing.TestCase
TestEditing.settings = settings(
    max_examples=30, stateful_step_count=30, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck)
)
