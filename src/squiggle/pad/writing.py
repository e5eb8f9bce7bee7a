"""The text mode's page: what it says, which character is chosen, and its corrections. Nothing here needs Qt."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from .. import Recognizer, Template, Transcriber, Transcript
from .._types import Array, pack_glyph
from ..formats._source import composed
from ..gestures.builtin.forms import gesture_names
from ..text._alphabet import spelled_out

MOST_CHOICES = 8


class Cell(NamedTuple):
    """A character of the text."""

    gap: str
    """The space or the newline before it, if there is one."""
    text: str
    known: bool


class Line(NamedTuple):
    """What the bar above the page shows."""

    cells: Sequence[Cell] = ()
    chosen: int = 0
    choices: Sequence[str] = ()


def _key(strokes: Sequence[Array]) -> tuple[bytes, ...]:
    return tuple(np.asarray(stroke, dtype=float).tobytes() for stroke in strokes)


class Writing:
    """A correction is a template of exactly a character's ink, so undoing the teaching undoes the correction too."""

    def __init__(self) -> None:
        self._alphabet: str | None = None  # with its ranges spelled out
        self._vocabulary: tuple[str | None, Sequence[str]] = None, ()
        self._transcriber: Transcriber | None = None
        self._library: tuple[list[Template], float] | None = None  # from which the transcriber was made
        self._taught: dict[tuple[bytes, ...], Template] = {}
        self._ink: list[Array] = []
        self._chosen_stroke = 0
        self._choices: list[str] = []
        self.transcript: Transcript | None = None

    def set_vocabulary(self, recognizer: Recognizer, alphabet: str | None, words: Iterable[str]) -> None:
        kept = words if isinstance(words, str) else list(words)  # the transcriber says what is wrong with a string
        self._learn(recognizer, alphabet, kept)
        self._alphabet, self._vocabulary, self._choices = alphabet and spelled_out(alphabet), (alphabet, kept), []

    def catch_up(self, recognizer: Recognizer) -> Transcriber:
        """A transcriber is made again only when the templates have changed."""
        if self._transcriber and self._library == (recognizer.templates, recognizer.pixel):
            return self._transcriber
        return self._learn(recognizer, *self._vocabulary)

    def _learn(self, recognizer: Recognizer, alphabet: str | None, words: Sequence[str]) -> Transcriber:
        templates = recognizer.templates
        self._transcriber = Transcriber(templates, alphabet=alphabet, words=words, pixel=recognizer.pixel)
        self._library, self._taught = (templates, recognizer.pixel), {_key(form.glyph): form for form in templates}
        return self._transcriber

    def read(self, recognizer: Recognizer, ink: list[Array]) -> None:
        """New ink chooses the character that was written last."""
        is_new, before = _key(ink) != _key(self._ink), self._chosen_strokes()
        self.transcript = self._corrected(self.catch_up(recognizer).transcribe(ink), ink) if ink else None
        self._ink = ink
        if is_new:
            self._chosen_stroke = len(ink) - 1
        if is_new or before != self._chosen_strokes():
            self._choices = []

    def _corrected(self, transcript: Transcript, ink: list[Array]) -> Transcript:
        """Size and neighbours can outweigh a taught form, as between o and O, but not for the ink that taught it."""
        names = {
            character.strokes: taught.name
            for character in transcript.characters
            if (taught := self._taught.get(_key([ink[i] for i in character.strokes])))
        }
        return transcript.corrected(names)

    @property
    def chosen(self) -> int | None:
        characters = self.transcript.characters if self.transcript else ()
        return next((i for i, character in enumerate(characters) if self._chosen_stroke in character.strokes), None)

    def _chosen_strokes(self) -> tuple[int, ...]:
        return self.transcript.characters[self.chosen].strokes if self.transcript and self.chosen is not None else ()

    @property
    def chosen_ink(self) -> list[Array]:
        return [self._ink[i] for i in self._chosen_strokes()]

    @property
    def chosen_text(self) -> str:
        return self.transcript.characters[self.chosen].text if self.transcript and self.chosen is not None else ""

    def choose(self, index: int) -> None:
        characters = self.transcript.characters if self.transcript else ()
        if not 0 <= index < len(characters):
            raise IndexError(f"there is no character {index}: the text has {len(characters)}")
        if index != self.chosen:
            self._chosen_stroke, self._choices = characters[index].strokes[0], []

    def correction(self, text: str, pixel: float) -> tuple[Template | None, Template]:
        """The template that an earlier correction of the chosen ink taught, and the one to put in its place."""
        if not self.chosen_ink:
            raise ValueError("there is no character to correct")
        new = Template(text, pack_glyph(self.chosen_ink), pixel=pixel)
        if text in gesture_names():
            raise ValueError(f"{text!r} is the name of a built-in gesture")
        new = new.replace(name=composed(text))
        if self._alphabet is not None and not set(new.name) <= set(self._alphabet):
            raise ValueError(f"{text!r} is not in the alphabet")
        return self._taught.get(_key(self.chosen_ink)), new

    def line(self, min_score: float) -> Line:
        if not self.transcript or self.chosen is None:
            return Line()
        cells = [
            Cell("" if i else " " if j else "\n" if k else "", character.text, character.score >= min_score)
            for k, words in enumerate(self.transcript.lines)
            for j, word in enumerate(words)
            for i, character in enumerate(word.characters)
        ]
        character = self.transcript.characters[self.chosen]
        # They keep their places through a correction, so that a double click does not take it back.
        self._choices = self._choices or self._likely(character.text, character.alternatives)
        if character.text not in self._choices:
            self._choices = [character.text, *self._choices]
        return Line(cells, self.chosen, self._choices)

    def _likely(self, text: str, alternatives: Sequence[str]) -> list[str]:
        """The other case is always offered, as a lone letter's size says little."""
        other_case = text.swapcase()
        allowed = len(other_case) == len(text) and (self._alphabet is None or other_case in self._alphabet)
        return list(dict.fromkeys([text, *alternatives[: MOST_CHOICES - 2], *[other_case] * allowed]))
