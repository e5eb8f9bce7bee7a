"""A table's columns other than x, y, label, writer and ids.

One may tell where the pen was down. Any other that changes within a glyph gets a warning, as it may part strokes.
"""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import TypeAlias

import numpy as np

from . import _pen
from ._columns import COUNTER, PRESSURE, plain_name
from ._numbers import number
from ._pen import Contact, Mask, States
from ._source import quoted

Doubt: TypeAlias = Callable[[str, str], None]  # records a warning, given its kind and its text
MOST_NAMED = 10  # columns in one warning


def changes(cells: Sequence[object], before: object) -> Mask:
    """Which cells differ from the one above."""
    column = np.fromiter([before, *cells], object, len(cells) + 1)
    changed: Mask = column[1:] != column[:-1]
    return changed


def _zeros(cells: Sequence[str]) -> Mask:
    with suppress(ValueError):
        return np.logical_not(np.fromiter(map(float, cells), np.float64, len(cells)))
    zeros = {cell for cell in set(cells) if number(cell) == 0}
    return np.frombuffer(bytes(map(zeros.__contains__, cells)), np.bool_)


class _Column:
    """A summary of one column, at a byte or two a row, so that its cells need not be kept."""

    def __init__(self, name: str) -> None:
        self.name = plain_name(name)
        self.is_pressure = bool(PRESSURE.fullmatch(self.name))
        self.marks: list[Mask] = []  # rows where a pressure is 0, or where any other column changes
        self.states: list[States] | None = [] if self.name and _pen.may_hold_states(self.name) else None
        self._last = ""

    def extend(self, cells: Sequence[str]) -> None:
        self.marks.append(_zeros(cells) if self.is_pressure else changes(cells, self._last))
        self._last = cells[-1]
        if self.states is not None:
            states = _pen.read_states(self.name, cells)
            if states is None:
                self.states = None
            else:
                self.states.append(states)

    def contact(self) -> Contact | None:
        return _pen.find_contact(self.name, np.concatenate(self.states)) if self.states else None

    def may_matter(self, inside_glyph: Mask) -> bool:
        changed = np.concatenate(self.marks)[inside_glyph]
        return bool(changed.any() and not (changed.all() and COUNTER.fullmatch(self.name)))


class Extras:
    def __init__(self) -> None:
        self._columns: dict[str, _Column] = {}
        self._rows = 0

    def extend(self, rows: int, cells: Mapping[str, Sequence[str]]) -> None:
        """Append rows. A column that these rows lack, or that earlier rows lacked, is empty there."""
        for name in cells:
            if name not in self._columns:
                self._columns[name] = _Column(name)
                if self._rows:
                    self._columns[name].extend([""] * self._rows)
        for name, column in self._columns.items():
            column.extend(cells.get(name) or [""] * rows)
        self._rows += rows

    def _by_pressure(self, glyph_starts: list[int], has_strokes: bool, doubt: Doubt) -> Contact | None:
        name = next((name for name, column in self._columns.items() if column.is_pressure), None)
        if name is None:
            return None
        zero = np.concatenate(self._columns[name].marks)
        by_mouse = np.logical_and.reduceat(zero, glyph_starts)  # no pressure anywhere in the glyph
        hover = zero & ~np.repeat(by_mouse, np.diff([*glyph_starts, self._rows]))
        if has_strokes:
            if (hover[1:] & hover[:-1]).any():  # a lone zero is the pen landing or lifting
                doubt("pressure", f"points whose {quoted(name)} is 0 were read as ink; if they hover, remove them")
        elif hover.any():
            doubt("pressure", f"points whose {quoted(name)} is 0 were taken for hovering, and left out")
            return Contact.where(~hover)
        return None

    def contact(self, glyph_starts: list[int], has_strokes: bool, doubt: Doubt) -> Contact | None:
        """The rows where the pen was down, or None for all. `has_strokes` is whether the file numbers its strokes."""
        if not self._columns:
            return None
        inside_glyph = np.ones(self._rows, bool)
        inside_glyph[glyph_starts] = False
        chosen, unknown = None, []
        for name, column in self._columns.items():
            if (contact := column.contact()) is None:
                if not column.is_pressure and column.may_matter(inside_glyph):
                    unknown.append(quoted(name))
                continue
            if not contact.ink.any():
                doubt("never down", f"{quoted(name)} says that the pen is never down, so that column was ignored")
                continue
            if _pen.may_mark_last_points(column.name, contact.ink):
                doubt("last points", f"points marked {quoted(name)} were left out, though they may end their strokes")
            chosen = Contact(chosen.ink & contact.ink, chosen.begins | contact.begins) if chosen else contact
        if unknown:
            names = ", ".join(unknown[:MOST_NAMED]) + (", ..." if unknown[MOST_NAMED:] else "")
            advice = "if it separates glyphs or strokes, or marks hovering, name it id, stroke or pen_down"
            doubt("unknown column", f"not understood and ignored, though it changes within a glyph: {names}; {advice}")
        return chosen or self._by_pressure(glyph_starts, has_strokes, doubt)
