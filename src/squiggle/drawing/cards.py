"""A grid of cards, each a small picture over its captions."""

import math
from typing import NamedTuple

from .._types import Array, Glyph, Match, Template
from . import svg
from .style import INK, LINE, MUTED, SHADOWS, Fit, arrowhead, shadow_opacity, tinted
from .svg import Svg

CARD, MARGIN, GAP, ROW = 168, 22, 10, 17  # pixels: a card's width, the room round its ink, between cards, a caption
INSET = 12  # pixels from a card's edge to its text
CAPTION_ROOM = CARD - 2 * INSET
COLUMNS = 6


class Caption(NamedTuple):
    left: str
    right: str = ""
    colour: str = INK


class Card(NamedTuple):
    picture: list[str]
    captions: list[Caption]


def strokes_of(glyph: Glyph) -> list[Array]:
    # A template reads every form of glyph. With so large a pixel, no path is too long for it.
    return Template("ink", glyph, pixel=1e300).glyph


def fit_to_card(strokes: list[Array]) -> Fit:
    return Fit(strokes, (CARD / 2, CARD / 2), CARD - 2 * MARGIN)


def scored(name: str, score: float, colour: str = INK) -> Caption:
    return Caption(name, f"{score:.2f}", colour)


def note(words: str) -> Caption:
    return Caption(words, colour=MUTED)


def inked(strokes: list[Array], fit: Fit, colour: str = INK, directions: bool = False) -> list[str]:
    parts = []
    for stroke in map(fit, strokes):
        parts += [svg.line(stroke, colour, 2.2), svg.dot(stroke[0], 4, SHADOWS[0] if directions else colour)]
        if directions and (head := arrowhead(stroke, 10)) is not None:
            parts.append(svg.polygon(head, colour))
    return parts


def shadow_of(match: Match, fit: Fit, colour: str = SHADOWS[0]) -> list[str]:
    """Opaque, so that it is one colour wherever it crosses itself or another."""
    return [svg.line(fit(stroke), tinted(colour, shadow_opacity(match.score)), 8) for stroke in match.shadow]


def _elements(card: Card) -> list[str]:
    parts = [svg.element("svg", "".join(card.picture), width=CARD, height=CARD)]  # which clips a stray shadow
    for row, (left, right, colour) in enumerate(card.captions):
        y = CARD + 6 + row * ROW
        parts.append(svg.text(left, INSET, y, CAPTION_ROOM - 7.5 * len(right), fill=colour))
        if right:
            parts.append(svg.text(right, CARD - INSET, y, CARD, fill=MUTED, text_anchor="end"))
    return parts


def grid(cards: list[Card]) -> Svg:
    height = CARD + max((len(card.captions) for card in cards), default=0) * ROW + 2
    columns = max(1, min(len(cards), COLUMNS))
    frame = svg.element("rect", width=CARD, height=height, rx=10, fill="none", stroke=LINE)
    placed = (
        svg.moved([frame, *_elements(card)], GAP + i % columns * (CARD + GAP), GAP + i // columns * (height + GAP))
        for i, card in enumerate(cards)
    )
    return svg.document(placed, GAP + columns * (CARD + GAP), GAP + math.ceil(len(cards) / columns) * (height + GAP))
