"""The text mode's page: what it says, which character or word is chosen, and its corrections. Nothing here needs Qt."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .. import Board, Character, Formula, Recognizer, Template, Transcriber, Transcript, Word
from .._types import Array, pack_glyph
from ..formats._source import composed
from ..gestures.builtin.forms import gesture_names
from ..text._alphabet import spelled_out

MOST_CHOICES = 8
MOST_STROKES = 24  # of a template that a transcriber takes


class Cell(NamedTuple):
    """A character of the text."""

    gap: str
    """The space or the newline before it, if there is one."""
    text: str
    known: bool


class Line(NamedTuple):
    """What the bar above the page shows."""

    cells: Sequence[Cell] = ()
    chosen: range = range(0)
    """The cells of the chosen character or word."""
    choices: Sequence[str] = ()
    can_widen: bool = False
    """Whether a character is chosen, and its word has others."""
    formula: Formula | None = None
    """If there is one, the cells are its symbols."""
    problem: str = ""
    """Why the ink could not be read."""


def _key(strokes: Sequence[Array]) -> tuple[bytes, ...]:
    return tuple(np.asarray(stroke, dtype=float).tobytes() for stroke in strokes)


def _as_words(formula: Formula) -> Transcript:
    """Make each symbol a word, so that it is chosen and corrected as in text."""
    words = (
        Word(each.text, each.strokes, each.score, each.alternatives, (each,), each.box, False, False)
        for each in formula.characters
    )
    return Transcript((tuple(words),))


class Writing:
    """A correction is a template of exactly the corrected ink, so undoing the teaching undoes the correction too."""

    def __init__(self) -> None:
        self._alphabet: str | None = None  # with its ranges spelled out
        self._vocabulary: dict[str, Any] = {}  # the transcriber's arguments
        self._transcriber: Transcriber | None = None
        self._library: tuple[list[Template], float] | None = None  # from which the transcriber was made
        self._taught: dict[tuple[bytes, ...], Template] = {}
        self._ink: list[Array] = []
        self._chosen_stroke, self._whole_word = 0, False
        self._choices: list[str] = []
        self._problem = ""
        self.transcript: Transcript | None = None
        self.reads_formula = False
        self.formula: Formula | None = None

    def set_vocabulary(self, recognizer: Recognizer, **vocabulary: Any) -> None:
        transcriber = self._learn(recognizer, vocabulary)
        self._vocabulary = vocabulary | {"words": transcriber.words}  # the given ones may be a spent iterator
        self._alphabet, self._choices = transcriber.alphabet and spelled_out(transcriber.alphabet), []

    def catch_up(self, recognizer: Recognizer) -> Transcriber:
        """A transcriber is made again only when the templates have changed."""
        if self._transcriber and self._library == (recognizer.templates, recognizer.pixel):
            return self._transcriber
        return self._learn(recognizer, self._vocabulary)

    def _learn(self, recognizer: Recognizer, vocabulary: dict[str, Any]) -> Transcriber:
        templates = recognizer.templates
        self._transcriber = Transcriber(templates, pixel=recognizer.pixel, **vocabulary)
        self._library, self._taught = (templates, recognizer.pixel), {_key(form.glyph): form for form in templates}
        return self._transcriber

    def read(self, recognizer: Recognizer, ink: list[Array]) -> None:
        """New ink chooses the character that was written last, or its word if that has joined letters."""
        is_new, before = _key(ink) != _key(self._ink), self._chosen_strokes()
        self.transcript, self.formula, self._problem, self._ink = None, None, "", ink
        if ink:
            self._transcribe(self.catch_up(recognizer))
        if is_new and self.transcript:
            self._choose(max(word.strokes[-1] for word in self.transcript.words), whole_word=False)
        elif before != self._chosen_strokes():
            self._choices = []

    def _transcribe(self, transcriber: Transcriber) -> None:
        try:
            if self.reads_formula:
                self.formula = transcriber.transcribe_formula(self._ink)
                self.transcript = _as_words(self.formula)
            else:
                self.transcript = self._corrected(transcriber.transcribe(self._ink), self._ink)
        except ValueError as error:  # the ink is past a limit, or the alphabet has nothing for it
            self._problem = str(error)

    def as_board(self, recognizer: Recognizer) -> Board:
        """A block that has a corrected character takes the text that is shown for it."""
        board = Board(self._ink, pixel=recognizer.pixel, transcriber=self.catch_up(recognizer))
        lines = self.transcript.lines if self.transcript and not self.formula else ()
        for block in board.blocks:
            own = [[word for word in line if not set(block.strokes).isdisjoint(word.strokes)] for line in lines]
            items = [
                each for line in own for word in line for each in (word.strokes, *(c.strokes for c in word.characters))
            ]
            if any(_key([self._ink[i] for i in item]) in self._taught for item in items) and block in board.blocks:
                board = board.with_text(block, "\n".join(" ".join(word.text for word in line) for line in own if line))
        return board

    def set_reads_formula(self, on: bool) -> None:
        """The ink counts as new, so that its last character is chosen again."""
        self.reads_formula, self._ink, self.transcript = on, [], None

    def _corrected(self, transcript: Transcript, ink: list[Array]) -> Transcript:
        """Size and neighbours can outweigh a taught form, as between o and O, but not for the ink that taught it."""
        items: tuple[Character | Word, ...] = (*transcript.characters, *transcript.words)
        taught = ((item.strokes, self._taught.get(_key([ink[i] for i in item.strokes]))) for item in items)
        return transcript.corrected({strokes: template.name for strokes, template in taught if template})

    def _chosen_word(self) -> Word | None:
        words = self.transcript.words if self.transcript else ()
        return next((word for word in words if self._chosen_stroke in word.strokes), None)

    def _chosen(self) -> Character | Word | None:
        word = self._chosen_word()
        if word is None or self._whole_word:
            return word
        return next(character for character in word.characters if self._chosen_stroke in character.strokes)

    def _chosen_strokes(self) -> tuple[int, ...]:
        return chosen.strokes if (chosen := self._chosen()) else ()

    @property
    def chosen_ink(self) -> list[Array]:
        return [self._ink[i] for i in self._chosen_strokes()]

    @property
    def chosen_text(self) -> str:
        return chosen.text if (chosen := self._chosen()) else ""

    def _choose(self, stroke: int, whole_word: bool) -> None:
        """Joined letters have few alternatives of their own, so their whole word is chosen."""
        self._chosen_stroke, self._whole_word, self._choices = stroke, False, []
        self._whole_word = whole_word or len(self.chosen_text) > 1

    def choose(self, index: int, *, whole_word: bool) -> None:
        """`index` is that of a word if `whole_word`, and else of a character."""
        items = () if not self.transcript else self.transcript.words if whole_word else self.transcript.characters
        if not 0 <= index < len(items):
            raise IndexError(f"there is no {'word' if whole_word else 'character'} {index}: the text has {len(items)}")
        if items[index].strokes != self._chosen_strokes():
            self._choose(items[index].strokes[0], whole_word)

    def widen(self) -> None:
        """Choose the word of the chosen character."""
        self._choose(self._chosen_stroke, whole_word=True)

    def correction(self, text: str, pixel: float) -> tuple[Template | None, Template]:
        """The template that an earlier correction of the chosen ink taught, and the one to put in its place."""
        if not self.chosen_ink:
            raise ValueError("there is no character to correct")
        if len(self.chosen_ink) > MOST_STROKES:
            raise ValueError(f"the word has over {MOST_STROKES} strokes: correct its letters one by one")
        new = Template(text, pack_glyph(self.chosen_ink), pixel=pixel)
        if text in gesture_names():
            raise ValueError(f"{text!r} is the name of a built-in gesture")
        new = new.replace(name=composed(text))
        if self._alphabet is not None and not set(new.name) <= {*self._alphabet, " "}:
            raise ValueError(f"{text!r} is not in the alphabet")
        return self._taught.get(_key(self.chosen_ink)), new

    def line(self, min_score: float) -> Line:
        word, chosen = self._chosen_word(), self._chosen()
        if not (self.transcript and word and chosen):
            return Line(problem=self._problem)
        cells = [
            Cell("" if i else " " if j else "\n" if k else "", character.text, character.score >= min_score)
            for k, words in enumerate(self.transcript.lines)
            for j, each in enumerate(words)
            for i, character in enumerate(each.characters)
        ]
        places = [i for i, character in enumerate(self.transcript.characters) if character.strokes[0] in chosen.strokes]
        # They keep their places through a correction, so that a double click does not take it back.
        self._choices = self._choices or self._likely(chosen.text, chosen.alternatives)
        if chosen.text not in self._choices:
            self._choices = [chosen.text, *self._choices]
        can_widen = len(chosen.strokes) < len(word.strokes) <= MOST_STROKES
        return Line(cells, range(places[0], places[-1] + 1), self._choices, can_widen, self.formula)

    def _likely(self, text: str, alternatives: Sequence[str]) -> list[str]:
        """The other case of its first letter is always offered, as a letter's size says little."""
        if self.formula:
            # A fraction's bar goes by "/", but teaching its ink under that name would make a flat slash.
            width, height = np.ptp(np.vstack(self.chosen_ink), axis=0)
            alternatives = [each for each in alternatives if each != "/" or width < 2 * height]
        other_case = text[0].swapcase()
        allowed = len(other_case) == 1 and (self._alphabet is None or other_case in self._alphabet)
        allowed = allowed and not (self.formula and (len(text) > 1 or not text.isascii()))
        return list(dict.fromkeys([text, *alternatives[: MOST_CHOICES - 2], *[other_case + text[1:]] * allowed]))
