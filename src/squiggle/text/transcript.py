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
    """One character of a transcript or a formula, or several joined-up letters that share a stroke.

    Attributes:
        text: The character or characters that were read.
        strokes: The indices of its strokes, in the order drawn.
        score: Roughly the probability that `text` is right, from 0 to 1.
        alternatives: The next best readings, the likeliest first.
        box: The bounding box of its ink, as (left, top, right, bottom) in the ink's units.
    """

    text: str
    strokes: tuple[int, ...]
    score: float
    alternatives: tuple[str, ...]
    box: Box

    def _repr_svg_(self) -> str:
        return svg_of(self)


@dataclass(frozen=True, slots=True)
class Word:
    """One word of a transcript: the characters between two spaces, including any punctuation.

    Attributes:
        text: The word that was read.
        strokes: The indices of its strokes, in the order drawn.
        score: Roughly the probability that `text` and the word's boundaries are right, from 0 to 1.
        alternatives: The next best readings, the likeliest first. A reading may contain a space.
        characters: Its `Character`s, in reading order.
        box: The bounding box of its ink, as (left, top, right, bottom) in the ink's units.
        underlined: Whether the word is underlined.
        struck: Whether the word is struck through. Such a word is still read.
    """

    text: str
    strokes: tuple[int, ...]
    score: float
    alternatives: tuple[str, ...]
    characters: tuple[Character, ...]
    box: Box
    underlined: bool
    struck: bool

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
    """The text of some handwriting, as `Transcriber.transcribe` returns it.

    Each stroke is either one of the `rules`, or in exactly one word and one character.

    Attributes:
        lines: A tuple of `Word`s for each line, from the top down.
        rules: The indices of the strokes that are underlines, strike-throughs or ruled lines.
    """

    lines: tuple[tuple[Word, ...], ...]
    rules: tuple[int, ...] = ()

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
        """Return the `Word`s that may say this text, the likeliest first. Case and adjoining punctuation are ignored.

        It searches each word's alternatives too, so it can find a word that was misread. A text of several words
        matches consecutive words.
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
        """Return a copy with a user's corrections. `texts` maps the `strokes` of a word or a character to its text.

        A corrected part scores 1, and its old text becomes its first alternative. A corrected word has one `Character`.
        Keys that match no word or character are ignored, so the same mapping can be applied after every stroke.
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
