"""Pictures of a learner's strokes beside the template's that they are paired with."""

from collections.abc import Iterator, Sequence

import numpy as np

from .._types import Array, Glyph, Template
from ..gestures.pairing import Pairing
from . import svg
from .cards import CARD, Caption, Card, fit_to_card, grid, note, strokes_of
from .style import INK, MUTED, PAPER, WRONG, Fit, arrowhead
from .svg import Svg

POOR = 0.5  # a score under this is a badly formed stroke
NUMBER, LARGE_NUMBER = 10, 56  # pixels: the font sizes of a stroke's number, beside it and by itself


def _faults(pairing: Pairing, before: Sequence[Pairing] = ()) -> list[str]:
    if pairing.stroke is None:
        return ["extra"]
    late = any(other.stroke is not None and other.stroke > pairing.stroke for other in before)
    form = f"{pairing.fault} {_label(pairing.against)}" if pairing.fault else "badly formed"
    faults = {"too late": late, "backwards": pairing.backwards, form: pairing.score < POOR}
    return [fault for fault, holds in faults.items() if holds]


def _label(stroke: int | None) -> str:
    """People count a character's strokes from 1."""
    return "+" if stroke is None else str(stroke + 1)


def draw_pairing(pairing: Pairing) -> Svg:
    """The number of the template's stroke, from 1, and any faults, since a pairing does not keep the ink."""
    faults = _faults(pairing)
    colour = WRONG if faults else INK
    number = svg.text(
        _label(pairing.stroke), CARD / 2, CARD * 0.6, CARD, LARGE_NUMBER, fill=colour, text_anchor="middle"
    )
    return grid([Card([number], [Caption("score", f"{pairing.score:.2f}"), *(Caption(f, "", WRONG) for f in faults)])])


def _numbered(strokes: Sequence[tuple[Array, str, str]], fit: Fit) -> list[str]:
    """Each stroke in its colour with an arrowhead, and over them all each one's label just before its start."""
    lines, labels = [], []
    for stroke, label, colour in strokes:
        points = fit(stroke)
        lines.append(svg.line(points, colour, 2.2))
        if (head := arrowhead(points, 8)) is not None:
            lines.append(svg.polygon(head, colour))
        back = points[0] - points[np.argmax(np.hypot(*(points - points[0]).T) > NUMBER / 2)]
        x, y = map(float, points[0] + (back / np.hypot(*back) if back.any() else np.array([-1, 0])) * NUMBER * 0.7)
        labels += [
            svg.dot(np.array([x, y]), NUMBER * 0.55, PAPER, opacity=0.8),
            svg.text(label, x, y + NUMBER * 0.35, CARD, NUMBER, fill=colour, text_anchor="middle"),
        ]
    return lines + labels


def _with_pairings(glyph: Glyph, pairings: Sequence[Pairing]) -> list[tuple[Array, int]]:
    """Each stroke with its place among the pairings. An empty stroke has a place, but nothing to draw."""
    strokes, places = strokes_of(glyph), list(range(len(pairings)))
    if len(strokes) != len(places) and isinstance(glyph, Sequence | np.ndarray) and len(glyph) == len(places):
        places = [place for place in places if np.size(glyph[place])]
    if len(strokes) != len(places):
        raise ValueError("the pairings are not those of this glyph: pass the one given to pair_strokes")
    return list(zip(strokes, places, strict=True))


def _template_strokes(template: Template | Glyph) -> dict[int, Array]:
    """By their indices, which count any empty strokes of plain ink."""
    if isinstance(template, Template):
        return dict(enumerate(template.glyph))
    strokes = strokes_of(template)
    if isinstance(template, Sequence) and any(np.size(stroke) == 0 for stroke in template):
        return dict(zip((i for i, stroke in enumerate(template) if np.size(stroke)), strokes, strict=True))
    return dict(enumerate(strokes))


def _cards(glyph: Glyph, template: Template | Glyph, pairings: Sequence[Pairing]) -> Iterator[Card]:
    drawn, model = _with_pairings(glyph, pairings), _template_strokes(template)
    paired = {pairing.stroke for pairing in pairings}
    if not paired <= {None, *model}:
        raise ValueError("the pairings are not those of this template: pass the one given to pair_strokes")
    marked, captions = [], []
    for stroke, place in drawn:
        label, faults = _label(pairings[place].stroke), _faults(pairings[place], pairings[:place])
        marked.append((stroke, label, WRONG if faults else INK))
        captions += [Caption(f"{label}: {fault}", "", WRONG) for fault in faults]
    yield Card(_numbered(marked, fit_to_card([stroke for stroke, _ in drawn])), captions or [note("no faults")])

    shown = [(stroke, _label(i), MUTED if i in paired else WRONG) for i, stroke in model.items()]
    missing = [_label(i) for i in model if i not in paired]
    captions = [Caption(template.name if isinstance(template, Template) else "template")]
    captions += [Caption(f"missing: {', '.join(missing)}", "", WRONG)] if missing else []
    yield Card(_numbered(shown, fit_to_card(list(model.values()))), captions)


def draw_pairings(glyph: Glyph, template: Template | Glyph, pairings: Sequence[Pairing]) -> Svg:
    """Draw the glyph beside the template, with paired strokes numbered from 1. Faults are listed and drawn in red."""
    return grid(list(_cards(glyph, template, pairings)))
