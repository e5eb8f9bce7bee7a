"""The picture of the triangle method's steps."""

from collections.abc import Iterator

from .._types import Glyph
from ..gestures.explanation import Explanation
from . import svg
from .cards import CAPTION_ROOM, INSET, Caption, Card, fit_to_card, grid, inked, note, scored, shadow_of, strokes_of
from .style import EXCLUSIONS, FAINT, INK, MUTED, SHADOWS
from .svg import Svg

LISTED, LINE_HEIGHT = 10, 14  # names on a card, and pixels for each


def _exclusions(explanation: Explanation) -> Iterator[Card]:
    """One card for each cause, which lists its templates' names."""
    for cause, words in EXCLUSIONS.items():
        if excluded := [outcome.template.name for outcome in explanation.outcomes if outcome.excluded == cause]:
            names = list(dict.fromkeys(excluded))
            if len(names) > LISTED:
                names[LISTED - 1 :] = [f"and {len(names) - LISTED + 1:,} more"]
            lines = [
                svg.text(n, INSET, 22 + i * LINE_HEIGHT, CAPTION_ROOM, 11, fill=MUTED) for i, n in enumerate(names)
            ]
            yield Card(lines, [Caption(f"{len(excluded):,} excluded"), note(words)])


def draw_explanation(glyph: Glyph, explanation: Explanation) -> Svg:
    """Draw the glyph's milestones, its largest triangles and each template's projection, and list the exclusions."""
    strokes, milestones = strokes_of(glyph), explanation.milestones
    fit = fit_to_card(strokes)
    faint, dots = inked(strokes, fit, FAINT), [svg.dot(point, 2.8, INK) for point in fit(milestones)]
    triangles = [
        svg.polygon(fit(milestones[[a, b, c]]), SHADOWS[1], fill_opacity=0.07, stroke=SHADOWS[1], stroke_opacity=0.6)
        for a, b, c, _ in explanation.triangles
    ]
    cards = [
        Card([*faint, *dots], [Caption(f"{len(milestones)} milestones"), note(f"a {explanation.kind}")]),
        Card(
            [*faint, *triangles, *dots],
            [Caption(f"{len(triangles)} triangles"), note(f"{explanation.macs:,} MACs in all")],
        ),
    ]
    for match in sorted(filter(None, (outcome.match for outcome in explanation.outcomes)), key=lambda m: m.distance):
        captions = [scored(match.name, match.score), note(f"metric {match.distance:,.0f}")]
        cards.append(Card([*shadow_of(match, fit), *inked(strokes, fit)], captions))
    return grid([*cards, *_exclusions(explanation)])
