"""Pictures of tidied pages."""

from collections.abc import Iterable, Sequence

import numpy as np

from .._printable import printable
from .._types import Array, Glyph
from ..page.tidying import Item, scaled_to_pixels
from ..text import Transcriber, Word
from . import svg
from .canvas import fit_canvas, framed, inks_of
from .cards import Card, grid, note
from .shapes import shape_card
from .style import INK, SHADOWS
from .svg import Svg
from .text import DOUBTFUL

ITEM_SIDE = 400  # pixels: a page of a few items is enlarged only until the largest is this big
FONT_SIZE = 1.3  # heights of a line's usual character, which is between an x and a capital
BASELINE = 0.33  # of the font's size, below the middle of a line
LEAST_FONT = 6.0  # pixels, for a line that is only a dot or a dash


def _typeset(line: Sequence[Word], ink: Sequence[Array]) -> str:
    """In the middle of its ink, and no wider, so that it stays in its box."""
    text = " ".join(word.text for word in line)
    letters = [np.vstack([ink[i] for i in each.strokes]) for word in line for each in word.characters]
    points, height = np.vstack(letters), float(np.median([np.ptp(letter[:, 1]) for letter in letters]))
    x, y = map(float, (points.min(axis=0) + points.max(axis=0)) / 2)
    room = max(float(np.ptp(points[:, 0])), height)
    size = max(min(FONT_SIZE * height, room / svg.text_width(printable(text), 1)), LEAST_FONT)
    return svg.text(text, x, y + BASELINE * size, np.inf, size, text_anchor="middle")


def _as_ink(strokes: Iterable[Array]) -> list[str]:
    return [svg.line(stroke, INK, 1.5) for stroke in strokes]


def _writing(placed: list[Array], ink: list[Array], transcriber: Transcriber | None) -> list[str]:
    """A line that is read with doubt stays as ink, since it may be a drawing. So do underlines."""
    if transcriber is None:
        return _as_ink(placed)
    transcript = transcriber.transcribe(ink)
    elements = _as_ink(placed[i] for i in transcript.rules)
    for line in transcript.lines:
        if np.mean([each.score for word in line for each in word.characters]) >= DOUBTFUL:
            elements.append(_typeset(line, placed))
        else:
            elements += _as_ink(placed[i] for word in line for i in word.strokes)
    return elements


def _page(strokes: Glyph, items: Sequence[Item], transcriber: Transcriber | None) -> tuple[list[str], int, int]:
    inks = inks_of(strokes, [item.strokes for item in items])
    shown = [item.shape.strokes if item.shape else ink for item, ink in zip(items, inks, strict=True)]
    (fit, width, height), elements = fit_canvas(shown, ITEM_SIDE), []
    to_read = scaled_to_pixels(inks, transcriber.pixel) if transcriber else inks
    for item, lines, ink in zip(items, shown, to_read, strict=True):
        if item.shape:
            elements += [svg.line(fit(line), SHADOWS[0], 2) for line in lines]
        elif lines:
            elements += _writing([fit(line) for line in lines], ink, transcriber)
    return elements, width, height


def draw_pages(pages: Iterable[tuple[Glyph, Sequence[Item]]], transcriber: Transcriber | None = None) -> Svg:
    """Draw each page as `draw_page` does, one under another."""
    return framed(_page(strokes, items, transcriber) for strokes, items in pages)


def draw_page(strokes: Glyph, items: Sequence[Item], transcriber: Transcriber | None = None) -> Svg:
    """Draw the clean page, from the items that `tidy` gave for it. Its writing is ink, or text given a transcriber."""
    return draw_pages([(strokes, items)], transcriber)


def draw_item(item: Item) -> Svg:
    """Draw its shape, and say what it joins or lies in, since an item does not keep the ink."""
    count = len(item.strokes)
    card = shape_card([], item.shape) if item.shape else Card([], [note("writing or other ink")])
    links = zip(("from", "to", "belongs to"), (*item.ends, item.owner), strict=True)
    notes = [f"{count:,} stroke{'s' * (count != 1)}", *(f"{how} item {i}" for how, i in links if i is not None)]
    return grid([Card(card.picture, [*card.captions, *map(note, notes)])])
