"""A labelled page whole: its strokes in the order drawn, and its glyphs as indices."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from ._source import Layout, Sample, Source, Stroke


class PageGlyph(NamedTuple):
    """One labelled glyph of a `Page`.

    Attributes:
        label: The glyph's label, or None.
        strokes: The indices of its strokes in the page, in ascending order.
    """

    label: str | None
    strokes: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Page:
    """One whole page of an ink file, as `read_pages` returns it.

    Attributes:
        strokes: An (n, 2) array for each stroke, in the order drawn.
        glyphs: A (label, stroke indices) pair for each labelled glyph, in the order of their first strokes.
        label: The label of the whole page, such as a formula's text, or None.
        writer: The writer's name, or None.
        file: The name of the file that the page came from.
        index: The page's position in that file, from 0.
    """

    strokes: list[Stroke]
    glyphs: tuple[PageGlyph, ...] = ()
    label: str | None = None
    writer: str | None = None
    file: str = ""
    index: int = 0


def _arranged(samples: list[Sample], layout: Layout) -> tuple[list[Stroke], list[PageGlyph]]:
    strokes = dict(zip(layout.order, (stroke for sample in samples for stroke in sample.glyph), strict=True))
    indices = {position: index for index, position in enumerate(sorted(strokes))}
    remaining = (indices[position] for position in layout.order)
    glyphs = [PageGlyph(sample.label, tuple(sorted({*islice(remaining, len(sample.glyph))}))) for sample in samples]
    if layout.glyphs is not None:
        return [strokes[position] for position in indices], [PageGlyph(*glyph) for glyph in layout.glyphs]
    return [strokes[position] for position in indices], [glyph for glyph in glyphs if glyph.label is not None]


def pages_of(source: Source) -> Iterator[Page]:
    """Group the samples into pages by `source.layouts`. A sample that is in no layout is a page by itself."""
    start = index = 0
    while start < len(source.samples):
        first = source.samples[start]
        alone = Layout(1, [(number,) for number in range(len(first.glyph))], first.label)
        layout = source.layouts.get(start, alone)
        samples = source.samples[start : start + layout.samples]
        strokes, glyphs = _arranged(samples, layout)
        writer = first.writer if all(sample.writer == first.writer for sample in samples) else None
        in_order = tuple(sorted(glyphs, key=lambda glyph: glyph.strokes))
        yield Page(strokes, in_order, layout.label, writer, source.file, index)
        start, index = start + layout.samples, index + 1
