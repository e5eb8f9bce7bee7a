"""A whiteboard's page: its ink, the tidied lines that are shown for it, and editing those lines with the pen."""

from collections.abc import Iterable, Iterator
from copy import deepcopy
from dataclasses import dataclass, replace
from itertools import islice
from operator import index
from typing import TYPE_CHECKING, Any, NamedTuple, Self

import numpy as np

from ._notebook import svg_of
from ._types import Array, Glyph, PathLike, ShapeKind
from .page._shape import SHAPE_KINDS, copy_page, pixel_of_page, snap
from .page.live import editing, moving, picking, scratching
from .page.live.figures import transformed
from .page.live.sheet import Entry, Fixed, Sheet, read_only, sheet_of
from .page.live.views import ShownLine, View, Views
from .page.tidying import Item, tidy

if TYPE_CHECKING:
    from .notes.block import Block
    from .notes.document import Notes, Reader
    from .text.transcriber import Transcriber
    from .text.transcript import Transcript, Word

__all__ = ["Board", "ShownLine"]

MOST_TRANSPOSED = 4  # rows of a stroke that is [xs, ys], with times and pressures


class _Source(NamedTuple):
    """How the app lays out its strokes, which a board remembers because a short stroke does not show it."""

    layout: int
    """As `copy_page` gives it: above 0 for [xs, ys], below 0 for rows of points, and 0 while undecided."""
    undecided: tuple[Any, ...] = ()
    """Every stroke as it was given, while all have been short, so that the first long one can still decide for them."""


def _copy_if_short(stroke: Glyph) -> Glyph | None:
    """A copy of a stroke whose few rows may be either points or [xs, ys], or else None."""
    rows: Any = stroke
    is_short = isinstance(rows, list | tuple | np.ndarray) and len(rows) <= MOST_TRANSPOSED
    if is_short and all(isinstance(row, list | tuple | np.ndarray) and all(map(np.isscalar, row)) for row in rows):
        return deepcopy(stroke)
    return None


def _check_transcriber(transcriber: object) -> None:
    if transcriber is not None:
        from .text.transcriber import Transcriber  # only here, so that a board without one never loads the reader

        if not isinstance(transcriber, Transcriber):
            raise TypeError(f"transcriber must be a Transcriber or None, not {type(transcriber).__name__}")


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Board:
    """A page of ink that is tidied into shapes, connectors and text as it is drawn.

    A board is immutable. Each edit returns a new board, so a list of boards is an undo history. A new board has the
    items that `tidy` finds. After that, an edit only affects the ink near it, and leaves existing items alone unless
    the new ink extends them.

    Args:
        strokes: The ink to start with, as a list of strokes of (x, y) points. Strokes with no points are left out.
        kinds: The names of the shapes that may be recognized. The default is all of `SHAPE_KINDS`.
        pixel: The size of one screen pixel in the ink's units. At 1, it is estimated if the page is in other units.
        transcriber: The `Transcriber` that reads the writing. By default, one is loaded when text is first needed.
    """

    kinds: frozenset[str]
    pixel: float
    transcriber: "Transcriber | None"
    _sheet: Sheet
    _views: Views
    _source: _Source
    _readers: "dict[float, Reader]"
    """The one that the family of boards shares, under its pixel."""

    def __init__(
        self,
        strokes: Glyph = (),
        *,
        kinds: Iterable[str] | None = None,
        pixel: float = 1.0,
        transcriber: "Transcriber | None" = None,
    ) -> None:
        names = tuple(islice(kinds, 1000)) if isinstance(kinds, Iterator) else kinds
        snap([(0, 0)], kinds=names, pixel=pixel)  # so that a blank page refuses bad settings too
        _check_transcriber(transcriber)
        allowed = frozenset(SHAPE_KINDS if names is None else [names] if isinstance(names, str) else names)
        copies, layout = copy_page(strokes)
        vars(self).update(kinds=allowed, pixel=float(pixel), transcriber=transcriber, _views=Views(), _readers={})
        items = tidy(copies, kinds=allowed, pixel=pixel) if copies else []
        short = tuple(map(_copy_if_short, strokes)) if layout == 0 and isinstance(strokes, list | tuple) else ()
        source = _Source(layout, () if any(rows is None for rows in short) else short)
        vars(self).update(_sheet=self._filled(copies, items, [None] * len(items)), _source=source)

    def _filled(self, strokes: list[Array], items: list[Item], fixed: list[Fixed]) -> Sheet:
        unit = pixel_of_page(strokes) if self.pixel == 1 else self.pixel
        return sheet_of(strokes, items, fixed, Sheet(self.kinds, unit))

    def _with(self, sheet: Sheet, source: _Source | None = None) -> Self:
        board = object.__new__(type(self))
        vars(board).update(vars(self), _sheet=sheet, _source=source or _Source(self._source.layout))
        return board

    @property
    def _view(self) -> View:
        return self._views.of(self._sheet)

    @property
    def strokes(self) -> tuple[Array, ...]:
        """The ink, with an (n, 2) array for each stroke. Stroke indices refer to this tuple."""
        return self._view.strokes

    @property
    def items(self) -> tuple[Item, ...]:
        """An `Item` for each shape and each block of other ink, in the order of their first strokes."""
        return self._view.items

    @property
    def lines(self) -> tuple[ShownLine, ...]:
        """The polylines to draw, as `ShownLine`s: the outline of each shape, and each stroke that stays as ink."""
        return self._view.lines

    def _ids(self, indices: Iterable[int]) -> set[int]:
        ink, chosen = self._view.ink, set()
        for i in map(index, indices):
            if not 0 <= i < len(ink):
                raise ValueError(f"there is no stroke {i}: the board has {len(ink):,}")
            chosen.add(ink[i].id)
        return chosen

    def _entry(self, item: int | Item) -> Entry:
        view = self._view
        if isinstance(item, Item):
            if item not in view.items:
                raise ValueError("the item is not one of this board's: take it from this board's items")
            item = view.items.index(item)
        if not 0 <= index(item) < len(view.entries):
            raise ValueError(f"there is no item {item}: the board has {len(view.entries):,}")
        return view.entries[item]

    def _number_of(self, entry: Entry) -> int:
        return [each.key for each in self._view.entries].index(entry.key)

    def _meeting(self, new: list[Array]) -> Sheet:
        return editing.with_units_seen(self._sheet, new) if self.pixel == 1 else self._sheet

    def erased_by(self, stroke: Glyph) -> tuple[int, ...]:
        """Return the indices of the strokes that this stroke would scratch out. The board is not changed.

        It tests the tidied outlines, so erasing any part of a shape erases all of the shape's strokes.
        """
        new = copy_page(stroke, self._source.layout)[0]
        return self._view.indices_of(scratching.scratched(self._meeting(new), new))

    def enclosed_by(self, stroke: Glyph) -> tuple[int, ...]:
        """Return the indices of the strokes that this stroke selects as a lasso. It tests the tidied outlines."""
        new = copy_page(stroke, self._source.layout)[0]
        return self._view.indices_of(scratching.enclosed(self._meeting(new), new))

    def item_at(self, x: float, y: float) -> int | None:
        """Return the index of the item that a press at (x, y) picks, or None.

        That is the item with the nearest line within 12 pixels, or else the smallest closed shape round the point.
        """
        (point,), _ = copy_page([(x, y)])
        entry = picking.picked(self._sheet, complex(*point[0]))
        return None if entry is None else self._number_of(entry)

    def carried_by(self, item: int | Item) -> tuple[int, ...]:
        """Return the indices of the strokes to pass to `moved` when an `Item`, or the item at this index, is dragged.

        They are the item's own, and for a closed shape those of its labels and of the items inside it.
        """
        entry = self._entry(item)
        own = self._view.indices_of(entry.strokes)
        if not (entry.shape and entry.is_loop):
            return own
        number = self._number_of(entry)
        inside = {*own, *self.enclosed_by(entry.shape.strokes)}
        carried = (each for each in self.items if each.owner == number or inside.issuperset(each.strokes))
        return tuple(sorted(stroke for each in carried for stroke in each.strokes))

    def after(self, stroke: Glyph) -> Self:
        """Return the board after a stroke is drawn. A scratch-out erases what it covers, and other ink is added."""
        new, layout = copy_page(stroke, self._source.layout)
        if not new:
            return self
        undecided = self._source.undecided
        if layout > 0 and undecided:
            ink = [*copy_page(undecided, layout)[0], *new]
            board = type(self)(ink, kinds=self.kinds, pixel=self.pixel, transcriber=self.transcriber)
            return board._with(board._sheet, _Source(layout))
        sheet = self._meeting(new)
        if erased := scratching.scratched(sheet, new):
            return self._with(editing.deleted(self._sheet, set(erased)))
        rows = _copy_if_short(stroke) if layout == 0 and len(undecided) == sheet.count else None
        return self._with(editing.added(sheet, new), _Source(layout, () if rows is None else (*undecided, rows)))

    def without(self, indices: Iterable[int]) -> Self:
        """Return the board with the strokes at these indices removed. The later strokes are renumbered."""
        return self._with(editing.deleted(self._sheet, self._ids(indices)))

    def moved(self, indices: Iterable[int], dx: float, dy: float) -> Self:
        """Return the board with the strokes at these indices shifted by (dx, dy), in the ink's units.

        An item that is moved whole keeps its kind. A connector stays attached to its `ends` and is rerouted to follow
        them, along with its labels.
        """
        chosen, ((shift,), _) = self._ids(indices), copy_page([(dx, dy)])
        return self._with(moving.moved(self._sheet, chosen, complex(*shift[0])))

    def with_kind(self, item: int | Item, kind: ShapeKind | None) -> Self:
        """Return the board with an item's kind corrected. The correction lasts through later edits and saving.

        `item` is an `Item` or its index in `items`. `kind` is one of `SHAPE_KINDS`, or None to keep the item as ink.
        """
        entry = self._entry(item)
        if kind is not None:
            snap([(0, 0)], kinds=[kind])  # for its errors
        return self._with(editing.with_kind(self._sheet, entry, kind))

    def with_text(self, item: "int | Item | Block", text: str | None) -> Self:
        """Return the board with an item's text corrected. The correction lasts through later edits and saving.

        `item` is an `Item`, its index in `items`, or one of `blocks`, which then becomes an item of its own. A `text`
        of None removes the correction.
        """
        if not isinstance(text, str | None):
            raise TypeError(f"text must be a string or None, not {type(text).__name__}")
        if isinstance(item, Item) or not hasattr(item, "transcript"):
            return self._with(editing.with_text(self._sheet, self._entry(item), text))
        if item not in self.blocks:
            raise ValueError("the block is not one of this board's: take it from this board's blocks")
        ids = self._ids(item.strokes)
        sheet = editing.gathered(self._sheet, ids)
        return self._with(editing.with_text(sheet, sheet.entries[min(ids)], text))

    @property
    def _notes(self) -> "Notes":
        from .notes.document import Reader  # only here, so that a board that is not asked for text never loads it

        told = self.pixel == 1 and self.transcriber is not None and self.transcriber.pixel != 1
        pixel = self.transcriber.pixel if told and self.transcriber else self._sheet.pixel
        if (reader := self._readers.get(pixel)) is None:
            self._readers.clear()
            reader = self._readers[pixel] = Reader(self.transcriber, pixel)
        return reader.notes_on(self._sheet)

    @property
    def blocks(self) -> "tuple[Block, ...]":
        """A `Block` for each heading, paragraph, list item, table cell and label, in reading order."""
        return self._notes.blocks

    @property
    def text(self) -> str:
        """All the writing in reading order, with a blank line between blocks. Only changed lines are read again."""
        return self._notes.text

    def transcript(self, item: int | Item) -> "Transcript":
        """Return the `Transcript` of an `Item`, or of the item at this index. For a shape, that is its label.

        The transcript uses the board's stroke indices. Its `rules` are the item's strokes that are in no word, such as
        underlines, bullets and doodles.
        """
        entry = self._entry(item)
        return self._notes.transcript_of(entry)

    def find(self, text: str) -> "tuple[Word, ...]":
        """Search all the writing, and return the `Word`s that may say this text, as `Transcript.find` does."""
        return self._notes.transcript.find(text)

    def to_markdown(self) -> str:
        """Return the page's headings, paragraphs, lists and tables as Markdown, with each diagram in Mermaid."""
        from .notes.markdown import markdown

        return markdown(self._notes)

    def to_dot(self) -> str:
        """Return the page's diagrams as one graph in Graphviz's DOT language."""
        from .notes.graphs import dot

        return dot(self._notes)

    def to_excalidraw(self) -> str:
        """Return the page as the JSON text of an Excalidraw file. Ink that is not text or a shape stays freehand."""
        from .notes.excalidraw import excalidraw

        return excalidraw([self._notes])

    def save(self, path: PathLike) -> None:
        """Write the ink, the items and the corrections to a JSON file. If that fails, the old file is unchanged."""
        from .page.live import file

        file.write_document(path, file.document_of(self._view, self.pixel))

    @classmethod
    def load(cls, path: PathLike, *, transcriber: "Transcriber | None" = None) -> Self:
        """Return the board that `save` wrote. The file does not store a transcriber, so pass yours again."""
        from .page.live import file

        _check_transcriber(transcriber)
        document = file.read_document(path)
        try:
            return cls._restored(document, transcriber)
        except (TypeError, ValueError, OverflowError) as error:
            raise ValueError(f"{path}: {error}") from None

    @classmethod
    def _restored(cls, document: dict[str, Any], transcriber: "Transcriber | None") -> Self:
        """Pickles name this method, and hold the same versioned document as a file."""
        from .page.live import file

        contents = file.contents_of(document)
        blank = cls(kinds=document["kinds"], pixel=document.get("pixel", 1.0), transcriber=transcriber)
        return blank._with(blank._filled(*contents))

    def __reduce__(self) -> tuple[Any, ...]:
        from .page.live import file

        return self._restored, (file.document_of(self._view, self.pixel), self.transcriber)

    def _in_units(self, pixel: float) -> Self:
        """The same board for a screen pixel of this size, with its items and corrections, as the pad needs."""
        view, factor = self._view, pixel / self.pixel
        blank = type(self)(kinds=self.kinds, pixel=pixel, transcriber=self.transcriber)
        items = [replace(item, shape=item.shape and transformed(item.shape, 0, factor)) for item in view.items]
        fixed = [entry.fixed for entry in view.entries]
        return blank._with(blank._filled([read_only(stroke * factor) for stroke in view.strokes], items, fixed))

    def _meaning(self) -> tuple[object, ...]:
        """What the user gave, besides the ink. The other items follow from that, and from the order of the edits."""
        fixed = (item for item, entry in zip(self.items, self._view.entries, strict=True) if entry.fixed == "corrected")
        corrections = tuple((item.strokes, item.shape and item.shape.kind, item.text) for item in fixed)
        return self._sheet.count, corrections, self.kinds, self.pixel

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Board):
            return NotImplemented
        return self._meaning() == other._meaning() and all(map(np.array_equal, self.strokes, other.strokes))

    def __hash__(self) -> int:
        return hash(self._meaning())

    def __repr__(self) -> str:
        return f"<Board of {self._sheet.count} strokes in {len(self._view.entries)} items>"

    def _repr_svg_(self) -> str | None:
        return svg_of(self) if self._sheet.count else None
