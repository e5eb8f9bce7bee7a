"""Transcriber: from a page's strokes to a transcript."""

from collections.abc import Iterable
from functools import partial
from itertools import islice
from typing import Any, TypeAlias, TypeVar

from .._types import Glyph, Template
from ._extension import TextModel
from ._labels import make_labels, spelling_of
from ._letter_pairs import INITIALS
from ._weights import shipped_weights
from .transcript import Character, Transcript, Word

MOST_TEMPLATES, MOST_WORDS = 100_000, 5_000_000  # so that an endless iterator is an error
WORD_ALTERNATIVES = 5  # as many as a character has

Item = TypeVar("Item")
Options: TypeAlias = list[tuple[str, float]]  # a character's texts, each with its cost over the first


def _checked_items(name: str, given: Iterable[Item], kind: type[Item], most: int) -> tuple[Item, ...]:
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        raise TypeError(f"{name} must be a collection of {kind.__name__}, not {type(given).__name__}")
    items = tuple(islice(given, most + 1))
    if len(items) > most:
        raise ValueError(f"{name} has more than {most:,} items")
    for item in items:
        if not isinstance(item, kind):
            raise TypeError(f"{name} must hold only {kind.__name__}, not {type(item).__name__}")
    return items


def _word(read: list[tuple[Character, Options]]) -> Word:
    """Make a word, whose alternatives each differ from it in one character."""
    characters = tuple(character for character, _ in read)
    texts = [character.text for character in characters]
    changes = sorted((cost, i, text) for i, (_, options) in enumerate(read) for text, cost in options[1:])
    others = ("".join([*texts[:i], text, *texts[i + 1 :]]) for _, i, text in changes[:WORD_ALTERNATIVES])
    strokes = sorted(stroke for character in characters for stroke in character.strokes)
    score = min(character.score for character in characters)
    return Word("".join(texts), tuple(strokes), score, tuple(dict.fromkeys(others)), characters)


class Transcriber:
    """Reads hand-printed letters, digits and signs, with no teaching. It never changes, so threads may share it.

    `templates` adds a writer's own forms, and new characters: each name is the text that it stands for. `alphabet` is
    a string of the only characters to give. `words` are preferred, in any case, but others are still read. `pixel` is
    the size of one screen pixel in the ink's units.
    """

    __slots__ = ("_alphabet", "_model", "_templates", "_words")

    def __init__(
        self,
        templates: Iterable[Template] = (),
        *,
        alphabet: str | None = None,
        words: Iterable[str] = (),
        pixel: float = 1.0,
    ) -> None:
        templates = _checked_items("templates", templates, Template, MOST_TEMPLATES)
        words = _checked_items("words", words, str, MOST_WORDS)
        labels = make_labels((template.name for template in templates), alphabet)
        numbers = {label.text: number for number, label in enumerate(labels) if label.allowed}
        taught = [(numbers[each.name], each.glyph, each.pixel) for each in templates if each.name in numbers]
        spellings = sorted(set(spelling_of(" ".join(words)).split()))
        self._model = TextModel(shipped_weights(), labels, INITIALS, spellings, taught, pixel)
        self._templates, self._alphabet, self._words = templates, alphabet, words

    @property
    def templates(self) -> tuple[Template, ...]:
        return self._templates

    @property
    def alphabet(self) -> str | None:
        return self._alphabet

    @property
    def words(self) -> tuple[str, ...]:
        return self._words

    @property
    def pixel(self) -> float:
        return self._model.pixel

    def transcribe(self, strokes: Glyph) -> Transcript:
        """Read the strokes, whose y runs down. Lines may slope and come in any order, and dots and bars may be late."""
        lines: list[list[list[tuple[Character, Options]]]] = []
        for starts_line, starts_word, indices, score, options in self._model.read(strokes):
            if starts_line:
                lines.append([])
            if starts_word:
                lines[-1].append([])
            others = tuple([text for text, _ in options[1:]])
            lines[-1][-1].append((Character(options[0][0], indices, score, others), options))
        return Transcript(tuple(tuple(map(_word, line)) for line in lines))

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), alphabet=self.alphabet, words=self.words, pixel=self.pixel), (self.templates,)

    def __repr__(self) -> str:
        return f"<Transcriber of {len(self.templates)} templates and {len(self.words)} words>"
