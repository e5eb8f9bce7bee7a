"""A whiteboard's page: its ink, the tidied lines that are shown for it, and editing those lines with the pen."""

from collections.abc import Callable, Iterable, Iterator
from copy import deepcopy
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from operator import index
from typing import Any, NamedTuple

import numpy as np

from ._notebook import svg_of
from ._types import Array, Glyph
from .page._edit import coloured_by, enclosed_by, erased_by
from .page._shape import SHAPE_KINDS, Shape, copy_page, snap
from .page.tidying import Item, tidy

MOST_TRANSPOSED = 4  # rows of a stroke that is [xs, ys], with times and pressures


class _Source(NamedTuple):
    """How the app lays out its strokes, which a board remembers because a short stroke does not show it."""

    layout: int
    """As `copy_page` gives it: above 0 for [xs, ys], below 0 for rows of points, and 0 while undecided."""
    undecided: tuple[Any, ...] = ()
    """Every stroke as it was given, while all have been short, so that the first long one can still decide for them."""


def _read_only(points: Array) -> Array:
    return np.frombuffer(points.tobytes()).reshape(-1, 2)


def _copy_if_short(stroke: Glyph) -> Glyph | None:
    """A copy of a stroke whose few rows may be either points or [xs, ys], or else None."""
    rows: Any = stroke
    is_short = isinstance(rows, list | tuple | np.ndarray) and len(rows) <= MOST_TRANSPOSED
    if is_short and all(isinstance(row, list | tuple | np.ndarray) and all(map(np.isscalar, row)) for row in rows):
        return deepcopy(stroke)
    return None


@dataclass(frozen=True, slots=True, eq=False)
class ShownLine:
    """A line to paint: a shape's whole outline, or one stroke that stays as ink."""

    points: Array
    """An (n, 2) array of two points or more, so that any toolkit can paint a dot too."""
    strokes: tuple[int, ...]
    """The indices of the board's strokes that it stands for."""
    shape: Shape | None

    def _value(self) -> tuple[object, ...]:
        return self.points.tolist(), self.strokes, self.shape

    def __eq__(self, other: object) -> bool:
        return self._value() == other._value() if isinstance(other, ShownLine) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.strokes, self.shape))


def _lines(strokes: list[Array], items: Iterable[Item]) -> Iterator[ShownLine]:
    for item in items:
        if item.shape:
            yield ShownLine(_read_only(np.vstack(item.shape.strokes)), item.strokes, item.shape)
            continue
        for i in item.strokes:
            yield ShownLine(strokes[i] if len(strokes[i]) > 1 else _read_only(strokes[i][[0, 0]]), (i,), None)


@dataclass(frozen=True, slots=True, init=False, eq=False)
class Board:
    """A page that is tidied as it is drawn. Each edit gives a new board, so a list of them is an undo history.

    `kinds` and `pixel` are as for `tidy`. The page may be blank, and strokes with no points are left out.
    """

    strokes: tuple[Array, ...]
    """The ink, as it was drawn."""
    items: tuple[Item, ...]
    """What `tidy` gives for it."""
    lines: tuple[ShownLine, ...]
    """What to paint."""
    kinds: frozenset[str]
    pixel: float
    _source: _Source = field(repr=False)

    def __init__(self, strokes: Glyph = (), *, kinds: Iterable[str] | None = None, pixel: float = 1.0) -> None:
        names = tuple(islice(kinds, 1000)) if isinstance(kinds, Iterator) else kinds
        snap([(0, 0)], kinds=names, pixel=pixel)  # so that a blank page refuses bad settings too
        copies, layout = copy_page(strokes)
        self._fill(copies, frozenset(SHAPE_KINDS if names is None else names), pixel, _Source(layout))

    def _fill(self, strokes: list[Array], kinds: frozenset[str], pixel: float, source: _Source) -> None:
        items = tuple(tidy(strokes, kinds=kinds, pixel=pixel)) if strokes else ()
        values = tuple(strokes), items, tuple(_lines(strokes, items)), kinds, float(pixel), source
        for name, value in zip(("strokes", "items", "lines", "kinds", "pixel", "_source"), values, strict=True):
            object.__setattr__(self, name, value)

    def _with(self, strokes: list[Array], source: _Source | None = None) -> "Board":
        """Boards share their strokes, so a long history holds the ink once."""
        board = object.__new__(type(self))
        board._fill(strokes, self.kinds, self.pixel, source or _Source(self._source.layout))
        return board

    def _taken(self, by: Callable[..., tuple[int, ...]], new: list[Array]) -> tuple[int, ...]:
        """People aim at what they see, so the tidied lines are tested, and a shape is taken with all its strokes."""
        found = by(new, [line.points for line in self.lines], pixel=self.pixel) if new else ()
        return tuple(sorted(i for number in found for i in self.lines[number].strokes))

    def _scratched(self, new: list[Array]) -> tuple[int, ...]:
        """Tidying may move an arrowhead, so colouring in the head where it was drawn must erase nothing either."""
        erased = self._taken(erased_by, new)
        return erased if erased and set(erased).isdisjoint(coloured_by(new, self.strokes, pixel=self.pixel)) else ()

    def _checked(self, indices: Iterable[int]) -> set[int]:
        chosen = set()
        for i in map(index, indices):
            if not 0 <= i < len(self.strokes):
                raise ValueError(f"there is no stroke {i}: the board has {len(self.strokes):,}")
            chosen.add(i)
        return chosen

    def erased_by(self, stroke: Glyph) -> tuple[int, ...]:
        """The indices of the strokes whose lines this one scratches out."""
        return self._scratched(copy_page(stroke, self._source.layout)[0])

    def enclosed_by(self, stroke: Glyph) -> tuple[int, ...]:
        """The indices of the strokes whose lines this one is a loop round."""
        return self._taken(enclosed_by, copy_page(stroke, self._source.layout)[0])

    def after(self, stroke: Glyph) -> "Board":
        """The board once this is drawn: without what it scratches out, or else with it as more ink."""
        new, layout = copy_page(stroke, self._source.layout)
        if not new:
            return self
        old, undecided = list(self.strokes), self._source.undecided
        if layout > 0 and undecided:
            old = copy_page(undecided, layout)[0]
        elif erased := self._scratched(new):
            return self.without(erased)
        rows = _copy_if_short(stroke) if layout == 0 and len(undecided) == len(old) else None
        return self._with([*old, *new], _Source(layout, () if rows is None else (*undecided, rows)))

    def without(self, indices: Iterable[int]) -> "Board":
        """The board with these strokes taken off. Those after them are numbered again."""
        gone = self._checked(indices)
        return self._with([stroke for i, stroke in enumerate(self.strokes) if i not in gone])

    def moved(self, indices: Iterable[int], dx: float, dy: float) -> "Board":
        """The board with these strokes shifted."""
        chosen, ((shift,), _) = self._checked(indices), copy_page([(dx, dy)])
        return self._with([_read_only(each + shift) if i in chosen else each for i, each in enumerate(self.strokes)])

    def _value(self) -> tuple[object, ...]:
        return [stroke.tolist() for stroke in self.strokes], self.kinds, self.pixel

    def __eq__(self, other: object) -> bool:
        return self._value() == other._value() if isinstance(other, Board) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.items, self.kinds, self.pixel))

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), kinds=self.kinds, pixel=self.pixel), (self.strokes,)

    def __repr__(self) -> str:
        return f"<Board of {len(self.strokes)} strokes in {len(self.items)} items>"

    def _repr_svg_(self) -> str | None:
        return svg_of(self) if self.strokes else None
