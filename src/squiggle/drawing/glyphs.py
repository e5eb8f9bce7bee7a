"""Pictures of matches and of templates."""

from collections.abc import Iterable, Sequence
from itertools import chain, repeat

from .._types import Glyph, Match, Template
from . import svg
from .cards import CAPTION_ROOM, INSET, Caption, Card, fit_to_card, grid, inked, note, scored, shadow_of, strokes_of
from .style import INK, MUTED, SHADOWS, WRONG, Fit, opened_out, symmetry_notes, tinted, wrapped
from .svg import Svg

PASS_GAP = 14  # pixels between the passes of a line that is drawn back and forth


def _rival(match: Match, fit: Fit, colour: str) -> list[str]:
    """Only a dashed line, so that the winner's shadow stays clear."""
    faded = tinted(colour, 0.45 + 0.55 * match.score)
    return [svg.line(fit(stroke), faded, 1.4, stroke_dasharray="4 4") for stroke in match.shadow]


def _ranking(glyph: Glyph, matches: Sequence[Match], label: str | None) -> Card:
    strokes, best = strokes_of(glyph), list(zip(matches, SHADOWS, strict=False))
    fit = fit_to_card(strokes)
    picture = shadow_of(matches[0], fit) if matches else []
    picture += [part for match, colour in best[1:] for part in _rival(match, fit, colour)]
    picture += inked(strokes, fit)
    if label is not None:
        colour = MUTED if matches and matches[0].name == label else WRONG
        picture.append(svg.text(f"label: {label}", INSET, 15, CAPTION_ROOM, 11, fill=colour))
    return Card(picture, [scored(match.name, match.score, colour) for match, colour in best] or [note("no match")])


def draw_matches(inks: Iterable[tuple[Glyph, Sequence[Match]]], *, labels: Iterable[str | None] = ()) -> Svg:
    """Draw each (glyph, matches) pair: the ink over the shadows of the best three matches from `rank`.

    `labels` are the glyphs' true names. A label that differs from the best match's name is shown in red.
    """
    return grid([_ranking(*ink, label) for ink, label in zip(inks, chain(labels, repeat(None)), strict=False)])


def shadow_card(match: Match, *captions: Caption) -> Card:
    picture = inked(match.shadow, fit_to_card(match.shadow), SHADOWS[0], directions=True)
    return Card(picture, [scored(match.name, match.score), *captions])


def draw_match(match: Match) -> Svg:
    """The shadow alone, since a match does not keep the ink."""
    return grid([shadow_card(match)])


def template_card(template: Template) -> Card:
    fit = fit_to_card(template.glyph)
    strokes = [opened_out(stroke, PASS_GAP * fit.extent / fit.side) for stroke in template.glyph]
    notes = wrapped(", ".join(symmetry_notes(template)), lambda line: svg.text_width(line) <= CAPTION_ROOM, 3)
    return Card(inked(strokes, fit, directions=True), [Caption(template.name, colour=INK), *map(note, notes)])


def draw_gallery(templates: Iterable[Template]) -> Svg:
    """Draw each template, with a dot where a stroke starts and an arrowhead where it ends."""
    return grid([template_card(template) for template in templates])
