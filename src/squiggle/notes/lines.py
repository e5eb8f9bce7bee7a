"""A line of writing, which is read once and only when its text is asked for."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from math import sqrt
from typing import Any

from .._types import Array
from ..text._readings import transcript_of
from ..text.transcriber import Transcriber
from ..text.transcript import Character, Transcript, Word
from .doodles import odds_of_writing
from .markers import Marker, drawn_marker, written_marker
from .sketches import (
    CORRECTED,
    LENGTH,
    ROLE,
    SHAPED,
    Ink,
    box_round,
    height_of,
    middles_of,
)

UNDERLINED = 0.7  # the least share of an underlined line's letters that are
LEAST_SHARE = 0.33  # of a line's box, for the height that a bullet is judged by: its letters may all be low
DRAWING_PENALTY = 5.0  # in log odds of writing, for lying on a stroke that is too large for a letter


def renumbered(transcript: Transcript, numbers: Any) -> Transcript:
    """Return the transcript with each stroke under the number that it has in `numbers`, which keeps their order."""

    def new(strokes: Iterable[int]) -> tuple[int, ...]:
        return tuple([numbers[stroke] for stroke in strokes])

    def new_word(word: Word) -> Word:
        letters = [Character(c.text, new(c.strokes), c.score, c.alternatives, c.box) for c in word.characters]
        return replace(word, strokes=new(word.strokes), characters=tuple(letters))

    return Transcript(tuple(tuple(map(new_word, line)) for line in transcript.lines), new(transcript.rules))


class Line:
    """Some strokes in a row, with the rules that mark them. Boards share it for as long as those stay the same."""

    def __init__(self, ink: Ink, points: dict[int, Array], read: "Reading", is_in_drawing: bool) -> None:
        self.ink, self._points, self._read, self._is_in_drawing = ink, points, read, is_in_drawing
        self._readings: dict[tuple[int, ...], Transcript] = {}
        self.box, self.height, roles = box_round(ink), height_of(ink), set(ink[:, ROLE].tolist())
        weights = ink[:, LENGTH] + 1
        self.middle = complex(middles_of(ink) @ weights / weights.sum())
        self.is_corrected, self.is_shapes = CORRECTED in roles, roles == {SHAPED}

    def y_at(self, x: float, slope: float) -> float:
        return self.middle.imag + slope * (x - self.middle.real)

    def reading(self, without: tuple[int, ...] = ()) -> Transcript:
        """Return its text, with the strokes' ids. Those of a marker may be left out."""
        if (known := self._readings.get(without)) is None:
            known = self._readings[without] = self._read({i: p for i, p in self._points.items() if i not in without})
        return known

    @cached_property
    def drawn_marker(self) -> Marker | None:
        return drawn_marker(self.ink, max(self.height, LEAST_SHARE * (self.box[3] - self.box[1])))

    @cached_property
    def words(self) -> tuple[Word, ...]:
        """Its words after any drawn marker."""
        return self.reading(self.drawn_marker.strokes if self.drawn_marker else ()).words

    @cached_property
    def marker(self) -> Marker | None:
        if self.drawn_marker:
            return self.drawn_marker if any(map(str.isalnum, "".join(word.text for word in self.words))) else None
        return written_marker(self.reading().lines[0]) if self.words else None

    @cached_property
    def letters(self) -> int:
        return sum(len(word.text) for word in self.words)

    @cached_property
    def size(self) -> float:
        """Of its letters. Capitals and joined-up words make a line higher, and spacing wider, but seldom both."""
        width = sum(word.box[2] - word.box[0] for word in self.words) / self._read.pixel
        return sqrt(self.height * width / max(self.letters, 1))

    @cached_property
    def is_underlined(self) -> bool:
        return sum(len(word.text) * (word.underlined - UNDERLINED) for word in self.words) > 0

    @cached_property
    def odds(self) -> float:
        """The log odds that it is writing and no doodle."""
        odds = odds_of_writing(self.words, self.box, self.height, float(self.ink[:, LENGTH].sum()))
        return odds - DRAWING_PENALTY * self._is_in_drawing


class Reading:
    """Reads strokes in a board's units, which a short line would not show."""

    def __init__(self, transcriber: Transcriber, pixel: float) -> None:
        self._model, self.pixel = transcriber._model, pixel
        self._model.read([(0, 0)], pixel)  # for the errors that are the transcriber's, and no line's

    def __call__(self, strokes: dict[int, Array]) -> Transcript:
        try:
            words, rules = self._model.read(list(strokes.values()), self.pixel, list(strokes))
        except ValueError:  # a line with more ink than the reader takes is a drawing
            return Transcript(())
        return transcript_of(words, rules)
