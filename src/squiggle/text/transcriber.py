"""Transcriber: from a page's strokes to a transcript."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import Any, TypeAlias, TypeVar

from .._types import Glyph, Template
from ..gestures.builtin.forms import own_forms
from ._extension import TextModel
from ._labels import make_labels, spelling_of
from ._letter_pairs import INITIALS
from ._weights import shipped_weights
from .transcript import MOST_ALTERNATIVES, Character, Transcript, Word

MOST_TEMPLATES, MOST_WORDS = 100_000, 5_000_000  # so that an endless iterator is an error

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


@dataclass(slots=True)
class _Draft:
    """A word while its characters are gathered."""

    gap_score: float  # the lowest of the gaps in it and on each side of it
    characters: list[Character] = field(default_factory=list)
    changes: list[tuple[float, int, str]] = field(default_factory=list)  # the cost, place and text of each

    def add(self, strokes: tuple[int, ...], score: float, options: Options) -> None:
        self.changes += [(cost, len(self.characters), text) for text, cost in options[1:]]
        self.characters.append(Character(options[0][0], strokes, score, tuple([text for text, _ in options[1:]])))

    def finish(self) -> Word:
        texts = [character.text for character in self.characters]
        cheapest = sorted(self.changes)[:MOST_ALTERNATIVES]
        others = dict.fromkeys("".join([*texts[:i], text, *texts[i + 1 :]]) for _, i, text in cheapest)
        strokes = sorted(stroke for character in self.characters for stroke in character.strokes)
        score = min(self.gap_score, *(character.score for character in self.characters))
        return Word("".join(texts), tuple(strokes), score, tuple(others), tuple(self.characters))


class Transcriber:
    """Reads hand-printed letters, digits and signs, with no teaching. It never changes, so threads may share it.

    `templates` adds a writer's own forms, and new characters: each name is the text that it stands for, and the
    starter set is left out. `alphabet` is a string of the only characters to give, which may have ranges such as "0-9".
    `words` are preferred, in any case, but others are still read. `pixel` is the size of one screen pixel in the ink's
    units.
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
        forms = own_forms(templates)
        labels = make_labels((template.name for template in forms), alphabet)
        numbers = {label.text: number for number, label in enumerate(labels) if label.allowed}
        taught = [(numbers[each.name], each.glyph, each.pixel) for each in forms if each.name in numbers]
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
        lines: list[list[_Draft]] = []
        for starts_line, starts_word, indices, score, gap_score, options in self._model.read(strokes):
            if starts_line:
                lines.append([])
            else:
                lines[-1][-1].gap_score = min(lines[-1][-1].gap_score, gap_score)
            if starts_word:
                lines[-1].append(_Draft(gap_score))
            lines[-1][-1].add(indices, score, options)
        return Transcript(tuple(tuple(draft.finish() for draft in line) for line in lines))

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), alphabet=self.alphabet, words=self.words, pixel=self.pixel), (self.templates,)

    def __repr__(self) -> str:
        return f"<Transcriber of {len(self.templates)} templates and {len(self.words)} words>"
