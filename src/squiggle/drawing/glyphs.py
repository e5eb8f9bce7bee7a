"""Pictures of glyphs, as a grid of cards."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import numpy as np

from .._types import Array, Glyph, Match, Template
from ..explanation import Explanation
from ..spotting import Spot
from . import svg
from .style import EXCLUSIONS, INK, LINE, MUTED, SHADOWS, Fit, arrowhead, shadow_opacity, symmetry_notes

CARD, MARGIN, GAP, ROW = 168, 22, 10, 17  # pixels: a card's width, the room round its ink, between cards, a caption
COLUMNS = 6
FAINT = "#b4bac8"
CONTEXT = 0.25  # of a gesture's points, drawn before and after it: enough to show how the pointer came and went
Caption = tuple[str, str, str]  # left, right, colour


def strokes_of(glyph: Glyph) -> list[Array]:
    # A template reads every form of glyph. With so large a pixel, no path is too long for it.
    return Template("ink", glyph, pixel=1e300).glyph


def _fit(strokes: list[Array]) -> Fit:
    return Fit(strokes, (CARD / 2, CARD / 2), CARD - 2 * MARGIN)


def _ink(strokes: list[Array], fit: Fit, colour: str = INK, directions: bool = False) -> list[str]:
    parts = []
    for stroke in map(fit, strokes):
        parts += [svg.line(stroke, colour, 2.2), svg.dot(stroke[0], 4, SHADOWS[0] if directions else colour)]
        if directions and (head := arrowhead(stroke, 10)) is not None:
            parts.append(svg.polygon(head, colour))
    return parts


def _shadow(match: Match, fit: Fit, colour: str) -> list[str]:
    return [svg.line(fit(stroke), colour, 8, opacity=shadow_opacity(match.score)) for stroke in match.shadow]


def _card(picture: list[str], captions: list[Caption]) -> list[str]:
    parts = [svg.element("svg", "".join(picture), width=CARD, height=CARD)]  # which clips a stray shadow
    for row, (left, right, colour) in enumerate(captions):
        y = CARD + 6 + row * ROW
        parts.append(svg.text(left, 12, y, CARD - 24 - 7.5 * len(right), fill=colour))
        if right:
            parts.append(svg.text(right, CARD - 12, y, CARD, fill=MUTED, text_anchor="end"))
    return parts


def _grid(cards: list[list[str]], caption_rows: int) -> str:
    height, columns = CARD + caption_rows * ROW + 2, max(1, min(len(cards), COLUMNS))
    frame = svg.element("rect", width=CARD, height=height, rx=10, fill="none", stroke=LINE)
    placed = (
        svg.element(
            "g",
            "".join([frame, *card]),
            transform=f"translate({GAP + i % columns * (CARD + GAP)} {GAP + i // columns * (height + GAP)})",
        )
        for i, card in enumerate(cards)
    )
    return svg.document(placed, GAP + columns * (CARD + GAP), GAP + math.ceil(len(cards) / columns) * (height + GAP))


def draw_matches(inks: Iterable[tuple[Glyph, Sequence[Match]]]) -> str:
    """Each glyph over the shadows of its best three matches, which are as from `rank`."""
    cards, rows = [], 1
    for glyph, matches in inks:
        strokes, best = strokes_of(glyph), list(zip(matches, SHADOWS, strict=False))
        fit = _fit(strokes)
        shadows = [part for match, colour in reversed(best) for part in _shadow(match, fit, colour)]
        captions = [(match.name, f"{match.score:.2f}", colour) for match, colour in best]
        cards.append(_card([*shadows, *_ink(strokes, fit)], captions or [("no match", "", MUTED)]))
        rows = max(rows, len(captions))
    return _grid(cards, rows)


def draw_match(match: Match) -> str:
    """The shadow alone, since a match does not keep the ink."""
    picture = _ink(match.shadow, _fit(match.shadow), SHADOWS[0], directions=True)
    return _grid([_card(picture, [(match.name, f"{match.score:.2f}", INK)])], 1)


def draw_no_match() -> str:
    return _grid([_card([], [("no match", "", MUTED)])], 1)


def _spot_captions(spot: Spot) -> list[Caption]:
    return [(spot.match.name, f"{spot.match.score:.2f}", INK), (f"{spot.start:,} to {spot.end:,}", "", MUTED)]


def draw_spot(spot: Spot) -> str:
    """The shadow alone, since a spot does not keep the ink."""
    shadow = spot.match.shadow
    return _grid([_card(_ink(shadow, _fit(shadow), SHADOWS[0], directions=True), _spot_captions(spot))], 2)


def _track_cards(track: Glyph, spots: Sequence[Spot]) -> Iterator[list[str]]:
    strokes = strokes_of(track)
    points, fit, ends = np.vstack(strokes), _fit(strokes), np.cumsum([0, *map(len, strokes)])
    if any(spot.end > len(points) for spot in spots):
        raise ValueError(f"a spot ends beyond its track, which has {len(points):,} points")
    picture = [svg.line(fit(stroke), FAINT, 1) for stroke in strokes]
    picture += [svg.line(fit(points[spot.start : spot.end]), SHADOWS[0], 1.6) for spot in spots]
    yield _card(picture, [("gestures", f"{len(spots):,}", INK), ("points", f"{len(points):,}", MUTED)])
    for spot in spots:
        gesture, more = points[spot.start : spot.end], round(CONTEXT * (spot.end - spot.start))
        stroke, fit = np.searchsorted(ends, spot.start, "right"), _fit([gesture])
        around = points[max(spot.start - more, ends[stroke - 1]) : min(spot.end + more, ends[stroke])]
        picture = [svg.line(fit(around), FAINT, 1), *_shadow(spot.match, fit, SHADOWS[0]), *_ink([gesture], fit)]
        yield _card(picture, _spot_captions(spot))


def draw_spots(tracks: Iterable[tuple[Glyph, Sequence[Spot]]], *, most: int | None = None) -> str:
    """Each track whole, and then each of its gestures over its shadow, on no more than `most` cards in all."""
    return _grid(list(islice((card for track, spots in tracks for card in _track_cards(track, spots)), most)), 2)


def draw_gallery(templates: Iterable[Template]) -> str:
    """Each template, with a dot where a stroke starts and an arrowhead where it ends."""
    cards = [
        _card(
            _ink(t.glyph, _fit(t.glyph), directions=True),
            [(t.name, "", INK), (", ".join(symmetry_notes(t)), "", MUTED)],
        )
        for t in templates
    ]
    return _grid(cards, 2)


def draw_explanation(glyph: Glyph, explanation: Explanation) -> str:
    """The milestones, the largest triangles, and each template's projection or what excluded it."""
    strokes, milestones = strokes_of(glyph), explanation.milestones
    fit = _fit(strokes)
    faint, dots = _ink(strokes, fit, FAINT), [svg.dot(point, 2.8, INK) for point in fit(milestones)]
    triangles = [
        svg.polygon(fit(milestones[[a, b, c]]), SHADOWS[1], fill_opacity=0.07, stroke=SHADOWS[1], stroke_opacity=0.6)
        for a, b, c, _ in explanation.triangles
    ]
    cards = [
        _card([*faint, *dots], [(f"{len(milestones)} milestones", "", INK), (f"a {explanation.kind}", "", MUTED)]),
        _card(
            [*faint, *triangles, *dots],
            [(f"{len(triangles)} triangles", "", INK), (f"{explanation.macs:,} MACs in all", "", MUTED)],
        ),
    ]
    for template, match, excluded in sorted(explanation.outcomes, key=lambda o: (o.match is None, o.distance or 0)):
        if match:
            picture = [*_shadow(match, fit, SHADOWS[0]), *_ink(strokes, fit)]
            captions = [(match.name, f"{match.score:.2f}", INK), (f"metric {match.distance:,.0f}", "", MUTED)]
        else:
            picture = _ink(template.glyph, _fit(template.glyph), "#c9ced9")
            captions = [(template.name, "", MUTED), (f"excluded: {EXCLUSIONS[str(excluded)]}", "", MUTED)]
        cards.append(_card(picture, captions))
    return _grid(cards, 2)
