"""What the canvas's ink means in each mode, and what is shown of that. Nothing here needs Qt."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from .. import Explanation, Match, Part, Recognizer, Shape, snap
from .._types import Array
from .diagram import Diagram
from .writing import Line, Writing

Mode = Literal["glyph", "shapes", "spot", "split", "text"]
HINTS: dict[Mode, str] = {
    "glyph": "Draw a glyph here",
    "shapes": "Draw boxes, circles and arrows. Scratch to erase",
    "spot": "Move the pointer in a star, with no button",
    "split": "Write several glyphs side by side",
    "text": "Write a few words here",
}
FORMULA_HINT = "Write one formula here"
LESSON_HINT = "Make your gesture three times"
ELASTIC_MODES: tuple[Mode, ...] = ("spot", "split")
UNPAUSED_MODES: tuple[Mode, ...] = ("split", "text")  # all the ink is read after each stroke
RANKED_MODES: tuple[Mode, ...] = ("glyph", "spot", "split")
SHOWN = 3


class Entry(NamedTuple):
    """Of the legend. Its place among the answers gives its colour."""

    text: str
    score: float
    place: int | None
    """None if it is under the threshold."""


class Shadow(NamedTuple):
    strokes: list[Array]
    score: float
    place: int | None


class Label(NamedTuple):
    text: str
    under: Array
    """The point that it hangs from."""
    known: bool


class Answer(NamedTuple):
    """In pixels."""

    verdict: str = ""
    legend: Sequence[Entry] = ()
    shadows: Sequence[Shadow] = ()
    labels: Sequence[Label] = ()
    diagram: Diagram | None = None
    """The page of the shapes mode."""
    is_on_page: bool = False
    """Whether that stands in for the ink."""
    was_scratched: bool = False
    """Whether the ink was a scratch, which is not shown."""
    line: Line | None = None
    """In the text mode."""
    new_ink: Sequence[Array] = ()
    """In the shapes mode, the ink since the pause before."""


@dataclass
class Reading:
    """Of the ink as it is now. Each part is worked out when it is wanted, so that moves cannot queue up behind it."""

    mode: Mode
    recognizer: Recognizer
    min_score: float
    paper_view: bool
    read_ink: Callable[[], list[Array]]
    guess: Callable[[int], list[Match]] | None
    """None once the glyph is finished."""
    spotted: Match | None
    writing: Writing
    diagram: Diagram
    was_scratched: bool

    @cached_property
    def ink(self) -> list[Array]:
        return self.read_ink()

    @cached_property
    def explanation(self) -> Explanation | None:
        return self.recognizer.explain(self.ink) if self.paper_view and self.mode == "glyph" and self.ink else None

    @cached_property
    def shape(self) -> Shape | None:
        if self.mode != "shapes" or not self.ink:
            return None
        return snap(self.ink, pixel=self.recognizer.pixel, min_score=self.min_score)

    @cached_property
    def parts(self) -> list[Part]:
        return self.recognizer.split(self.ink) if self.mode == "split" and self.ink else []

    @cached_property
    def page(self) -> Writing:
        self.writing.read(self.recognizer, self.ink if self.mode == "text" else [])
        return self.writing

    @property
    def last_glyph(self) -> list[Array]:
        if self.mode == "text":
            return self.page.chosen_ink
        if not self.parts:
            return self.ink
        return [self.ink[i] for i in max(self.parts, key=lambda part: max(part.strokes)).strokes]

    @cached_property
    def matches(self) -> list[Match]:
        if self.explanation:
            projected = [outcome.match for outcome in self.explanation.outcomes if outcome.match]
            return sorted(projected, key=lambda match: match.distance)[:SHOWN]
        if self.mode == "glyph" and self.guess:
            return self.guess(SHOWN)
        ranked = self.recognizer.rank(self.last_glyph, SHOWN) if self.mode in RANKED_MODES and self.ink else []
        if self.spotted:
            return [self.spotted, *(match for match in ranked if match.name != self.spotted.name)][:SHOWN]
        return ranked

    def answer(self) -> Answer:
        if self.mode == "shapes":
            return self._shape_answer()._replace(new_ink=self._in_pixels(self.ink))
        if self.mode == "split":
            return self._parts_answer()
        if self.mode == "text":
            chosen = [Shadow(self._in_pixels(self.last_glyph), 1, 0)] if self.ink else []
            return Answer(shadows=chosen, line=self.page.line(self.min_score))
        return self._glyph_answer(self.matches[: 1 if self.mode == "spot" else SHOWN])

    def _in_pixels(self, strokes: Sequence[Array]) -> list[Array]:
        return [stroke / self.recognizer.pixel for stroke in strokes]

    def _glyph_answer(self, matches: list[Match]) -> Answer:
        known = bool(matches) and (matches[0].score >= self.min_score or self.explanation is not None)
        legend, shadows = [], []
        for place, match in enumerate(matches):
            text = match.name if match.progress == 1 else f"{match.name}, {match.progress:.0%} drawn"
            legend.append(Entry(text, match.score, place if known else None))
            if known or not place:
                shadows.append(Shadow(self._in_pixels(match.shadow), match.score, legend[-1].place))
        return Answer("" if known or self.guess or not self.ink else "No match", legend, shadows)

    def _shape_answer(self) -> Answer:
        """Until the pause, the new ink is judged by itself. After it, the page has the last word."""
        if self.diagram.chosen is not None:
            item = self.diagram.board.items[self.diagram.chosen]
            legend = [Entry(item.shape.kind, item.shape.score, 0)] if item.shape else []
            return Answer("", legend, [Shadow(self.diagram.lines_of(item), 1, 0)], diagram=self.diagram)
        if self.guess or not self.ink:
            shape, verdict = self.shape, ""
        elif self.was_scratched:
            shape, verdict = None, "Erased"
        else:
            shape = self.diagram.current_shape
            verdict = "" if shape else "No shape"
        legend = [Entry(shape.kind, shape.score, 0)] if shape else []
        shadows = [Shadow(self._in_pixels(shape.strokes), shape.score, 0)] if shape and self.guess else []
        return Answer(
            verdict, legend, shadows, diagram=self.diagram, is_on_page=not self.guess, was_scratched=self.was_scratched
        )

    def _parts_answer(self) -> Answer:
        shadows, labels = [], []
        for part in self.parts:
            points = np.vstack(self._in_pixels([self.ink[i] for i in part.strokes]))
            foot = np.array([(points[:, 0].min() + points[:, 0].max()) / 2, points[:, 1].max()])
            if part.match and part.match.score >= self.min_score:
                shadows.append(Shadow(self._in_pixels(part.match.shadow), part.match.score, 0))
                labels.append(Label(part.match.name, foot, True))
            else:
                labels.append(Label("unknown", foot, False))
        return Answer(shadows=shadows, labels=labels)
