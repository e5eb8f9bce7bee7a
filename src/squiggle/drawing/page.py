"""Pictures of tidied pages."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from .._types import Array, Glyph
from ..notes.document import Notes, Reader
from ..notes.typesetting import typeset
from ..page._shape import SHAPE_KINDS, pixel_of_page
from ..page.live.sheet import Sheet, sheet_of
from ..page.tidying import Item
from ..text import Transcriber, Word
from . import svg
from .canvas import MARGIN, SIDE, fit_canvas, framed, inks_of
from .cards import Card, grid, note
from .shapes import shape_card
from .style import INK, MUTED, SHADOWS
from .svg import Svg

ITEM_SIDE = 400  # pixels: a page of a few items is enlarged only until the largest is this big
BASELINE = 0.3  # of the font's size, below the middle of a line
HIGHLIGHT, HIGHLIGHT_MARGIN = "#ffe066", 3  # its colour, and pixels round a word

Canvas = tuple[list[str], int, int]


def _drawn(lines: Iterable[Array], is_shape: bool) -> list[str]:
    return [svg.line(line, *((SHADOWS[0], 2) if is_shape else (INK, 1.5))) for line in lines]


def _inked(strokes: Glyph, items: Sequence[Item]) -> Canvas:
    inks = inks_of(strokes, [item.strokes for item in items])
    shown = [item.shape.strokes if item.shape else ink for item, ink in zip(items, inks, strict=True)]
    fit, width, height = fit_canvas(shown, ITEM_SIDE)
    drawn = (_drawn(map(fit, lines), bool(item.shape)) for item, lines in zip(items, shown, strict=True))
    return [element for elements in drawn for element in elements], width, height


def _typeset(notes: Notes) -> Canvas:
    """Bullets, rules and doodles stay as they were drawn."""
    sheet, scale = notes.sheet, notes.scale
    shown = (
        entry.shape.strokes if entry.shape else [sheet.ink[i].points for i in entry.strokes] for entry in sheet.entries
    )
    (fit, width, height), elements = fit_canvas([[line * scale for line in lines] for lines in shown], ITEM_SIDE), []
    for entry, ink in notes.unwritten():
        outline = [line * scale for line in entry.shape.strokes] if entry.shape else []
        elements += _drawn(map(fit, ink or outline), not ink)
    for passage, setting in typeset(notes).items():
        size, anchor = setting.size * fit.side / fit.extent, "middle" if setting.is_centred else "start"
        weight = {"font_weight": "bold"} if passage.kind == "heading" else {}
        for run in setting.runs:
            x, y = fit(np.array([run.x, run.y])).tolist()
            elements.append(svg.text(run.text, x, y + BASELINE * size, np.inf, size, text_anchor=anchor, **weight))
    return elements, width, height


def _notes_on(strokes: Glyph, items: Sequence[Item], transcriber: Transcriber) -> Notes:
    """A sheet has no empty strokes, so the others are numbered again."""
    inks = inks_of(strokes, [item.strokes for item in items])
    drawn = [
        (item.strokes[i], n, points)
        for n, (item, ink) in enumerate(zip(items, inks, strict=True))
        for i, points in enumerate(ink)
    ]
    drawn.sort(key=lambda each: each[0])
    page, own = [points for *_, points in drawn], [list[int]() for _ in items]
    for number, (_, item, _) in enumerate(drawn):
        own[item].append(number)
    kept = [replace(item, strokes=tuple(numbers)) for item, numbers in zip(items, own, strict=True)]
    blank = Sheet(frozenset(SHAPE_KINDS), pixel_of_page(page) if transcriber.pixel == 1 else transcriber.pixel)
    return Reader(transcriber, blank.pixel).notes_on(sheet_of(page, kept, [None] * len(kept), blank))


def draw_notes(pages: Iterable[Notes]) -> Svg:
    return framed(map(_typeset, pages))


def draw_pages(pages: Iterable[tuple[Glyph, Sequence[Item]]], transcriber: Transcriber | None = None) -> Svg:
    """Draw each (strokes, items) pair as `draw_page` does, one under another."""
    if transcriber is None:
        return framed(_inked(strokes, items) for strokes, items in pages)
    return draw_notes(_notes_on(strokes, items, transcriber) for strokes, items in pages)


def draw_page(strokes: Glyph, items: Sequence[Item], transcriber: Transcriber | None = None) -> Svg:
    """Draw a tidied page, from its strokes and the items that `tidy` returned for them.

    The writing is drawn as ink, or as typeset text if a `transcriber` is given.
    """
    return draw_pages([(strokes, items)], transcriber)


def highlighted(caption: str, strokes: Sequence[Array], words: Iterable[Word]) -> Canvas:
    """Return a page's ink with some of its words marked, for `framed`."""
    (fit, width, height), elements = fit_canvas([strokes], SIDE), []
    for word in words:
        corners = fit(np.reshape(word.box, (2, 2)))
        (x, y), (wide, tall) = (
            (corners.min(axis=0) - HIGHLIGHT_MARGIN).tolist(),
            (np.ptp(corners, axis=0) + 2 * HIGHLIGHT_MARGIN).tolist(),
        )
        elements.append(svg.element("rect", x=x, y=y, width=wide, height=tall, rx=4, fill=HIGHLIGHT))
    title = svg.text(caption, MARGIN / 2, MARGIN / 2 + 2, width - MARGIN, fill=MUTED)
    return [*elements, *_drawn(map(fit, strokes), False), title], width, height


def draw_item(item: Item) -> Svg:
    """Draw an item's shape, with a note of the items that it connects or belongs to."""
    count = len(item.strokes)
    card = shape_card([], item.shape) if item.shape else Card([], [note("writing or other ink")])
    links = zip(("from", "to", "belongs to"), (*item.ends, item.owner), strict=True)
    notes = [f"{count:,} stroke{'s' * (count != 1)}", *(f"{how} item {i}" for how, i in links if i is not None)]
    return grid([Card(card.picture, [*card.captions, *map(note, notes)])])
