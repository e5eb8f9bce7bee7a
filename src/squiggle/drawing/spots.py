"""Pictures of the gestures that a spotter found."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import numpy as np

from .._types import Glyph
from ..gestures.spotting import Spot
from . import svg
from .cards import Caption, Card, fit_to_card, grid, inked, note, scored, shadow_of, strokes_of
from .glyphs import shadow_card
from .style import FAINT, MUTED, SHADOWS
from .svg import Svg

CONTEXT = 0.25  # of a gesture's points, drawn before and after it: enough to show how the pointer came and went


def _place(spot: Spot) -> Caption:
    return note(f"{spot.start:,} to {spot.end:,}")


def draw_spot(spot: Spot) -> Svg:
    """The shadow alone, since a spot does not keep the ink."""
    return grid([shadow_card(spot.match, _place(spot))])


def _track_cards(track: Glyph, spots: Sequence[Spot]) -> Iterator[Card]:
    strokes = strokes_of(track)
    points, fit, ends = np.vstack(strokes), fit_to_card(strokes), np.cumsum([0, *map(len, strokes)])
    if any(spot.end > len(points) for spot in spots):
        raise ValueError(f"a spot ends beyond its track, which has {len(points):,} points")
    picture = [svg.line(fit(stroke), FAINT, 1) for stroke in strokes]
    picture += [svg.line(fit(points[spot.start : spot.end]), SHADOWS[0], 1.6) for spot in spots]
    yield Card(picture, [Caption("gestures", f"{len(spots):,}"), Caption("points", f"{len(points):,}", MUTED)])
    for spot in spots:
        gesture, more = points[spot.start : spot.end], round(CONTEXT * (spot.end - spot.start))
        stroke, fit = np.searchsorted(ends, spot.start, "right"), fit_to_card([gesture])
        around = points[max(spot.start - more, ends[stroke - 1]) : min(spot.end + more, ends[stroke])]
        picture = [*shadow_of(spot.match, fit), svg.line(fit(around), FAINT, 1), *inked([gesture], fit)]
        yield Card(picture, [scored(spot.match.name, spot.match.score), _place(spot)])


def draw_spots(tracks: Iterable[tuple[Glyph, Sequence[Spot]]], *, most: int | None = None) -> Svg:
    """Draw each (track, spots) pair: the whole track, then each gesture over its shadow, in up to `most` panels."""
    return grid(list(islice((card for track, spots in tracks for card in _track_cards(track, spots)), most)))
