"""Pictures of canvases that are split into glyphs."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from .._types import Array, Glyph, Match
from ..gestures.part import Part
from ..page._shape import copy_page
from . import svg
from .cards import Card, grid, note, shadow_of
from .glyphs import shadow_card
from .style import INK, LINE, MUTED, SHADOWS, Fit
from .svg import Svg

SIDE, MARGIN, GAP = 900, 34, 10  # pixels: the most that a canvas's ink spans, the room round it, between canvases
PART_SIDE = 110  # a canvas of a few glyphs is enlarged only until the largest is this big
PADDING, CAPTION, CAPTION_ROOM = 5, 11, 80  # round a part's ink; the caption's font size, and its least width


class Boxed(NamedTuple):
    """Some strokes of a canvas, and how to mark them."""

    strokes: tuple[int, ...]
    caption: str
    colour: str
    match: Match | None = None


def draw_part(part: Part) -> Svg:
    """Its match's shadow, since a part does not keep the ink."""
    return grid([shadow_card(part.match) if part.match else Card([], [note("no match")])])


def _extent(strokes: Sequence[Array]) -> float:
    return float(np.ptp(np.vstack(strokes), axis=0).max())


def _part(part: Boxed, strokes: list[Array], fit: Fit) -> list[str]:
    ink, match = [fit(stroke) for stroke in strokes], part.match
    points = np.vstack(ink)
    x, y = map(float, points.min(axis=0) - PADDING)
    width, height = map(float, np.ptp(points, axis=0) + 2 * PADDING)
    colour, caption = part.colour, part.caption
    dashes = {"stroke_dasharray": "3 4"} if colour == MUTED else {}
    shadow = shadow_of(match, fit, colour) if match else []
    room = max(width, CAPTION_ROOM)
    return [
        svg.element("rect", x=x, y=y, width=width, height=height, rx=5, fill="none", stroke=colour, **dashes),
        *shadow,
        *(svg.line(stroke, INK, 1.8) for stroke in ink),
        svg.text(caption, x + width / 2, y + height + CAPTION + 2, room, CAPTION, fill=colour, text_anchor="middle"),
    ]


def inks_of(glyph: Glyph, parts: Sequence[Sequence[int]]) -> list[list[Array]]:
    """Each part's strokes. An empty stroke has a number and a part, but nothing to draw."""
    (strokes, _), count = copy_page(glyph), sum(map(len, parts))
    numbers = list(range(count))
    if count != len(strokes) and isinstance(glyph, Sequence | np.ndarray) and len(glyph) == count:
        numbers = [number for number in numbers if np.size(glyph[number])]
    listed = {number for part in parts for number in part}
    if not strokes or len(numbers) != len(strokes) or listed != set(range(count)):
        raise ValueError("the parts are not those of this canvas: pass the strokes that were given to split")
    numbered = dict(zip(numbers, strokes, strict=True))
    return [[numbered[i] for i in part if i in numbered] for part in parts]


def fit_canvas(inks: Sequence[Sequence[Array]], part_side: float) -> tuple[Fit, int, int]:
    """Return a canvas's fit, width and height. It is enlarged only until its largest part spans `part_side`."""
    strokes = [stroke for ink in inks for stroke in ink]
    largest = max(_extent(ink) for ink in inks if ink)
    side = min(SIDE, part_side * _extent(strokes) / largest) if largest else SIDE
    spans = np.ptp(Fit(strokes, (0, 0), side)(np.vstack(strokes)), axis=0)
    width, height = (round(span) + 2 * MARGIN for span in spans)
    return Fit(strokes, (width / 2, height / 2), side), width, height


def boxed_canvas(glyph: Glyph, parts: Sequence[Boxed], part_side: float = PART_SIDE) -> tuple[list[str], int, int]:
    """Its elements, width and height."""
    inks = inks_of(glyph, [part.strokes for part in parts])
    fit, width, height = fit_canvas(inks, part_side)
    drawn = (_part(part, ink, fit) for part, ink in zip(parts, inks, strict=True) if ink)
    return [element for elements in drawn for element in elements], width, height


def framed(canvases: Iterable[tuple[list[str], int, int]]) -> Svg:
    """Put the canvases one under another."""
    placed, top, widest = [], GAP, 0
    for elements, width, height in canvases:
        frame = svg.element("rect", width=width, height=height, rx=10, fill="none", stroke=LINE)
        placed.append(svg.moved([frame, *elements], GAP, top))
        top, widest = top + height + GAP, max(widest, width)
    return svg.document(placed, widest + 2 * GAP, top)


def _boxed(part: Part, colour: str) -> Boxed:
    if part.match is None:
        return Boxed(part.strokes, "no match", MUTED)
    return Boxed(part.strokes, part.match.name, colour, part.match)


def draw_parts(canvases: Iterable[tuple[Glyph, Sequence[Part]]]) -> Svg:
    """Draw each (strokes, parts) pair, with a box, a shadow and a name for each part that `split` found."""
    return framed(
        boxed_canvas(glyph, [_boxed(part, SHADOWS[i % len(SHADOWS)]) for i, part in enumerate(parts)])
        for glyph, parts in canvases
    )
