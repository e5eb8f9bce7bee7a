"""Where the pen touched the surface, by a column of states (1, 0) or of events (down, move, up)."""

import re
from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._numbers import number
from ._source import Stroke, tidy

Mask: TypeAlias = NDArray[np.bool_]
States: TypeAlias = NDArray[np.uint8]


class State(IntEnum):
    UP = 0
    DOWN = 1
    PRESS = 2  # the first point of a stroke
    RELEASE = 3  # and its last
    MOVE = 4  # the pen stays up or down, as in the row before


TRUE_IS_DOWN = re.compile(r"(is)?(pen|mouse|tip|button)?(down|pressed|touch(ing)?|contact|drawing)|buttons|tipswitch")
TRUE_IS_UP = re.compile(r"(is)?((pen|mouse)?(up|lift(ed)?)|hover(ing)?|inair)")
EVENTS = re.compile(r"(pen|mouse|touch|pointer|button)?(event(type|name)?|state|status|phase)?")
EVENTS_OR_LABELS = ("type", "action", "kind")  # "up" and "down" may be the names of swipes here
DEVICE = re.compile(r"^(on)?(pointer|mouse|touch(es)?|pen|stylus|tablet|action)?(button)?")
TRUTHS = dict.fromkeys(("true", "t", "yes", "y"), 1.0) | dict.fromkeys(("false", "f", "no", "n"), 0.0)
WORDS = {
    word: state
    for state, words in {
        State.PRESS: "down press pressed begin began start started",
        State.RELEASE: "up release released end ended",
        State.MOVE: "move moved moving motion stationary enter leave over out click",
        State.DOWN: "drag dragged dragging draw drawing",
        State.UP: "hover hovering hovermove hoverenter hoverexit cancel canceled cancelled",
    }.items()
    for word in words.split()
}


class Contact(NamedTuple):
    """Which rows are ink, with the pen touching the surface."""

    ink: Mask
    begins: Mask  # the rows that begin a stroke

    @classmethod
    def where(cls, ink: Mask) -> "Contact":
        return cls(ink, ink & ~np.r_[False, ink[:-1]])

    def strokes(self, points: Stroke, start: int = 0, stop: int | None = None) -> list[Stroke]:
        """The strokes within `points[start:stop]`."""
        ink = self.ink[start:stop]
        strokes = np.split(points[start:stop][ink], np.flatnonzero(self.begins[start:stop][ink]))
        return [stroke for stroke in strokes if len(stroke)]


def may_hold_states(name: str) -> bool:
    return name in EVENTS_OR_LABELS or any(pattern.fullmatch(name) for pattern in (TRUE_IS_DOWN, TRUE_IS_UP, EVENTS))


def _state(name: str, cell: str) -> State | None:
    word = (tidy(cell) or "").casefold()
    if (inverted := bool(TRUE_IS_UP.fullmatch(name))) or TRUE_IS_DOWN.fullmatch(name):
        truth = TRUTHS.get(word, number(word))
        if truth in (0, 1):
            return State.DOWN if truth != inverted else State.UP
        if not word:
            return None
    return WORDS.get(DEVICE.sub("", re.sub(r"[\s_.-]", "", word))) if word else State.MOVE


def read_states(name: str, cells: Sequence[str]) -> States | None:
    """Each cell's `State`, or None unless all are understood. `name` has been through `plain_name`."""
    known: dict[str, int] = {}
    for cell in set(cells):
        if (state := _state(name, cell)) is None:
            return None
        known[cell] = int(state)
    return np.frombuffer(bytes(map(known.__getitem__, cells)), np.uint8)


def may_mark_last_points(name: str, ink: Mask) -> bool:
    """Whether a column such as pen_up may mean "lifted after this point", as it does in sketch-rnn's data."""
    return bool(TRUE_IS_UP.fullmatch(name) and not ink[-1] and (ink[1:] | ink[:-1]).all())


def find_contact(name: str, states: States) -> Contact | None:
    """None if the states make no sense as a pen's."""
    press, release, move, down = (states == state for state in (State.PRESS, State.RELEASE, State.MOVE, State.DOWN))
    if name in EVENTS_OR_LABELS and not (move | down).any():
        return None
    if (press[1:] & press[:-1]).any():
        if not (move | down).any():  # "down, down, up" are states, and no events
            return Contact.where(press)
        if not release.any():
            return None
    if not press.any() and down.any():  # the log says "drag" for ink, so "move" means hovering
        move = np.zeros_like(move)
    elif not press.any():  # the log has only moves and releases, so every move is ink
        down, move = move, down
    last_told = np.maximum.accumulate(np.where(move, -1, np.arange(len(states), dtype=np.int32)))
    began_down = release[move.argmin()]
    down_after = np.where(last_told < 0, began_down, (press | down)[last_told])
    down_before = np.r_[began_down, down_after[:-1]]
    ink = down_after | (release & down_before)
    return Contact(ink, press | (ink & ~down_before))
