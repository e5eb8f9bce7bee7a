"""What `Transcriber.transcribe` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeAlias

from .._notebook import svg_of
from ._searching import Index

MOST_ALTERNATIVES = 5

Box: TypeAlias = tuple[float, float, float, float]


@dataclass(frozen=True, slots=True)
class Character:
    """One character of a transcript, or several letters that share a stroke."""

    text: str
    strokes: tuple[int, ...]
    """Its strokes' indices, in the order drawn."""
    score: float
    """From 0 to 1: roughly the chance that `text` is right."""
    alternatives: tuple[str, ...]
    """Other texts, the likeliest first."""
    box: Box
    """The left, top, right and bottom of its ink."""

    def _repr_svg_(self) -> str:
        return svg_of(self)


@dataclass(frozen=True, slots=True)
class Word:
    """The characters between two spaces, with any signs among them."""

    text: str
    strokes: tuple[int, ...]
    """Its strokes' indices, in the order drawn."""
    score: float
    """From 0 to 1: roughly the chance that `text` is right, and that the word starts and ends where it should."""
    alternatives: tuple[str, ...]
    """The next best readings, the likeliest first. One may have a space in it."""
    characters: tuple[Character, ...]
    box: Box
    """The left, top, right and bottom of its ink."""
    underlined: bool
    struck: bool
    """Whether a line runs through it. It is read all the same."""

    def _repr_svg_(self) -> str:
        return svg_of(self)


def _corrected_character(character: Character, text: str) -> Character:
    others = tuple(other for other in (character.text, *character.alternatives) if other != text)
    return replace(character, text=text, score=1.0, alternatives=others[:MOST_ALTERNATIVES])


def _corrected_word(word: Word, texts: Mapping[tuple[int, ...], str]) -> Word:
    if word.strokes in texts:
        whole = Character(word.text, word.strokes, word.score, word.alternatives, word.box)
        whole = _corrected_character(whole, texts[word.strokes])
        return replace(word, text=whole.text, score=1.0, alternatives=whole.alternatives, characters=(whole,))
    if not any(each.strokes in texts for each in word.characters):
        return word
    characters = tuple(
        _corrected_character(each, texts[each.strokes]) if each.strokes in texts else each for each in word.characters
    )
    text, score = "".join(each.text for each in characters), min(each.score for each in characters)
    others = word.alternatives if text == word.text else (word.text,)
    return replace(word, text=text, score=score, alternatives=others, characters=characters)


@dataclass(frozen=True)
class Transcript:
    """The text of some writing. Each stroke is one of its `rules`, or is in exactly one word and one character."""

    lines: tuple[tuple[Word, ...], ...]
    """Each line's words, from the top down."""
    rules: tuple[int, ...] = ()
    """The indices of underlines, strike-throughs and ruled lines."""

    @property
    def text(self) -> str:
        """The whole text, with a space between words and a newline between lines."""
        return "\n".join(" ".join(word.text for word in line) for line in self.lines)

    @property
    def words(self) -> tuple[Word, ...]:
        """The words, in reading order."""
        return tuple(word for line in self.lines for word in line)

    @property
    def characters(self) -> tuple[Character, ...]:
        """The characters, in reading order. Spaces are not among them."""
        return tuple(character for word in self.words for character in word.characters)

    def find(self, text: str) -> tuple[Word, ...]:
        """Return the words that may say this text, in any case and with any punctuation beside it, the likeliest first.

        It also finds those whose best reading is another. A text of several words finds them in a row.
        """
        if not isinstance(text, str):
            raise TypeError(f"text must be a str, not {type(text).__name__}")
        words, index = self._index
        return tuple(words[i] for i in index.matches(text))

    @cached_property
    def _index(self) -> tuple[tuple[Word, ...], Index]:
        words = self.words
        return words, Index([(word.score, word.text, *word.alternatives) for word in words])

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.lines, self.rules)

    def corrected(self, texts: Mapping[tuple[int, ...], str]) -> "Transcript":
        """Return it with the user's own text for some characters or words, each named by its `strokes`.

        Those score 1, and what was read becomes their first alternative. A corrected word is one character. Any other
        key is ignored, so the same mapping can be applied after every pen-up.
        """
        if not isinstance(texts, Mapping):
            raise TypeError(f"texts must be a mapping from strokes to a text, not {type(texts).__name__}")
        for strokes, text in texts.items():
            if not isinstance(strokes, tuple) or not isinstance(text, str):
                raise TypeError(f"texts must map a tuple of indices to a str, not {strokes!r} to {text!r}")
            if not text:
                raise ValueError(f"the text for strokes {strokes} is empty")
        return replace(self, lines=tuple(tuple(_corrected_word(word, texts) for word in line) for line in self.lines))

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Transcript {self.text!r}>"

    def _repr_svg_(self) -> str:
        return svg_of(self)
