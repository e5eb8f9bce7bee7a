"""What every reader shares: the file being read, its samples, and how its faults are worded."""

import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._notebook import svg_of
from .._printable import printable
from .._storage.decoding import MAX_POINTS, TOO_MANY_POINTS

Stroke: TypeAlias = NDArray[np.float64]
Progress: TypeAlias = Callable[[float], object]

CURVE_POINTS = 16  # for each Bézier curve or arc: a half circle is then true to 0.5% of its radius
QUOTED_CHARACTERS = 40
MAX_NORMALIZED_CHARACTERS = 1000  # normalizing a run of accents takes quadratic time, and no real label is longer
PROGRESS_STEP = 0.005


@dataclass(frozen=True, eq=False)
class Sample:
    """One recorded glyph from an ink file, as `read` returns it.

    Attributes:
        glyph: An (n, 2) array for each stroke.
        label: The glyph's true name, or None if the file gives none.
        writer: The writer's name, or None.
        file: The name of the file that the sample came from.
        index: The sample's position in that file, from 0.
        options: For a library's template, its `pixel` and symmetries, as keyword arguments for `Template`.
    """

    glyph: list[Stroke]
    label: str | None = None
    writer: str | None = None
    file: str = ""
    index: int = 0
    options: Mapping[str, Any] | None = None

    def _repr_svg_(self) -> str:
        return svg_of(self)


class Layout(NamedTuple):
    """How some samples that follow each other make a page."""

    samples: int
    order: Sequence[tuple[int, ...]]  # a sort key for each stroke; a stroke that two samples share has one key
    label: str | None = None
    glyphs: list[tuple[str | None, tuple[int, ...]]] | None = None  # labels and stroke indices, if the file lists them


class FileFault(ValueError):
    """A fault whose message already has its file and place."""


class NotInk(FileFault):
    """The file is something other than ink, as opposed to ink that is damaged."""


class UnknownFormat(NotInk):
    """No reader knows the file's format, so the message should list those that there are."""


def quoted(value: object) -> str:
    """A user's text for a message: short, on one line, and with its escapes disarmed."""
    text = str(value)
    return repr(text[:QUOTED_CHARACTERS]) + ("..." if len(text) > QUOTED_CHARACTERS else "")


def composed(text: str) -> str:
    return unicodedata.normalize("NFC", text) if len(text) <= MAX_NORMALIZED_CHARACTERS else text


def tidy(text: str | None) -> str | None:
    """A label or writer without its padding, and with accents composed, so that equal ones compare equal."""
    return composed((text or "").strip().strip("\0\ufeff")) or None


class Source:
    """The state of reading one file: its samples so far, its warnings (here called doubts) and its progress."""

    def __init__(self, file: str, progress: Progress | None, *, wants_pages: bool = False) -> None:
        self.file = file
        self.name = printable(file)
        self.samples: list[Sample] = []
        self.wants_pages = wants_pages
        self.layouts: dict[int, Layout] = {}  # by the index of the first sample
        self.page_numbers: list[int] = []  # from 1, of each sample of a notebook, whose blank pages have none
        self.doubts: dict[str, str] = {}
        self.is_picture = False
        self.stage = (0.0, 1.0)  # the part of the whole work that `advance` reports on
        self._progress = progress
        self._reported = 0.0

    def fault(self, place: str, cause: str) -> FileFault:
        return FileFault(f"{self.name}: {place}: {cause}")

    def not_ink(self, place: str, cause: str) -> NotInk:
        return NotInk(f"{self.name}: {place}: {cause}")

    def unknown(self, place: str, cause: str) -> UnknownFormat:
        return UnknownFormat(f"{self.name}: {place}: {cause}")

    def doubt(self, kind: str, place: str, cause: str) -> None:
        """Record a warning. The first of each kind is given, once the whole file has been read without a fault."""
        if kind not in self.doubts:
            self.doubts[kind] = f"{self.name}: {place}: {cause}"

    def advance(self, done: int, total: int) -> None:
        if self._progress:
            start, end = self.stage
            fraction = start + (end - start) * min(1.0, done / max(1, total))
            if fraction >= self._reported + PROGRESS_STEP:
                self._reported = fraction
                self._progress(fraction)

    def check_size(self, points: int, place: str) -> None:
        """Readers call this while a glyph grows, as the rest of one that is too long may not fit in memory."""
        if points > MAX_POINTS:
            raise self.fault(place, TOO_MANY_POINTS)

    def add(
        self,
        place: str,
        strokes: Iterable[Stroke],
        label: str | None,
        writer: str | None,
        options: Mapping[str, Any] | None = None,
    ) -> None:
        glyph = [stroke for stroke in strokes if len(stroke)]
        if not glyph:
            raise self.fault(place, "the glyph has no points")
        self.check_size(sum(map(len, glyph)), place)
        self.samples.append(Sample(glyph, label, writer, self.file, len(self.samples), options))
