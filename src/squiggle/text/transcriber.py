"""Transcriber: from a page's strokes to a transcript or a formula."""

import math
from collections.abc import Iterable, Mapping
from functools import partial
from itertools import islice
from numbers import Real
from types import MappingProxyType
from typing import Any, Literal, TypeVar

import numpy as np

from .._types import Glyph, Template, turned_over
from ..gestures.builtin.forms import own_forms
from ._extension import compiled
from ._formula_reader import FormulaReader
from ._labels import allowed_texts, make_labels
from ._notation import SYMBOL_TEXTS
from ._readings import transcript_of
from ._weights import shipped_line_network, symbol_model
from ._word_lists import built_in_words, own_words
from .formula import Formula
from .transcript import Transcript

MOST_TEMPLATES, MOST_WORDS = 100_000, 5_000_000  # so that an endless iterator is an error

Item = TypeVar("Item")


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


def _checked_words(given: Iterable[str] | Mapping[str, float]) -> tuple[str, ...] | dict[str, float]:
    words = _checked_items("words", given, str, MOST_WORDS)
    if not isinstance(given, Mapping):
        return words
    counts = {word: given[word] for word in words}
    for word, count in counts.items():
        if not isinstance(count, Real):
            raise TypeError(f"the count of {word!r} in words must be a number, not {type(count).__name__}")
        if count < 0 or not count < math.inf:
            raise ValueError(f"the count of {word!r} in words must be a finite number from 0 up, not {count}")
    return counts


class Transcriber:
    """Reads printed or joined-up handwriting and formulas, with no training. Threads may share it, as it is immutable.

    Args:
        templates: Examples of a writer's own letter forms, or of new characters. Each template's name is the text that
            it stands for. Templates from the starter set of gestures are ignored.
        alphabet: A string of the only characters that may be returned. It may have ranges, such as "0-9".
        words: Words to prefer, in upper or lower case, or a mapping from words to their counts. Words that are in no
            list are still read.
        language: "en" to prefer the words of the built-in English list, or None for no built-in list.
        y_up: Whether the ink's y grows upwards.
        pixel: The size of one screen pixel in the ink's units, such as 1 / 800 for coordinates from 0 to 1.
    """

    __slots__ = ("_allowed", "_alphabet", "_forms", "_formulas", "_language", "_model", "_templates", "_words", "_y_up")

    def __init__(
        self,
        templates: Iterable[Template] = (),
        *,
        alphabet: str | None = None,
        words: Iterable[str] | Mapping[str, float] = (),
        language: Literal["en"] | None = "en",
        y_up: bool = False,
        pixel: float = 1.0,
    ) -> None:
        if language is not None and not (isinstance(language, str) and language == "en"):
            raise ValueError(
                f"language must be 'en' or None, not {language!r}: for another language, pass None and give its words"
            )
        if not isinstance(y_up, bool | np.bool_):
            raise TypeError(f"y_up must be True or False, not {type(y_up).__name__}")
        self._templates = _checked_items("templates", templates, Template, MOST_TEMPLATES)
        self._alphabet, self._words, self._language, self._y_up = alphabet, _checked_words(words), language, bool(y_up)
        forms, (network, classes) = own_forms(self._templates), shipped_line_network()
        names = [template.name for template in forms]
        self._allowed = allowed_texts([*classes[2:], *SYMBOL_TEXTS, *names], alphabet)
        self._forms = [
            turned_over(each) if y_up or each._y_up else each for each in forms if each.name in self._allowed
        ]
        labels = make_labels(classes, names, self._allowed, alphabet is not None)
        # Without templates, text needs no networks for symbols, and they are not loaded.
        taught = symbol_model([label.text for label in labels], {}, self._forms) if self._forms else None
        lists = built_in_words(language), own_words(self._words)
        self._model = compiled.TextModel(network, labels, *lists, taught, y_up, pixel)
        self._formulas: FormulaReader | None = None

    @property
    def templates(self) -> tuple[Template, ...]:
        """The templates that were given."""
        return self._templates

    @property
    def alphabet(self) -> str | None:
        """The characters that may be returned, as they were given, or None if all are allowed."""
        return self._alphabet

    @property
    def words(self) -> tuple[str, ...] | Mapping[str, float]:
        """The preferred words that were given."""
        return MappingProxyType(self._words) if isinstance(self._words, dict) else self._words

    @property
    def language(self) -> Literal["en"] | None:
        """The language of the built-in word list: "en" or None."""
        return self._language

    @property
    def y_up(self) -> bool:
        """Whether the ink's y grows upwards."""
        return self._y_up

    @property
    def pixel(self) -> float:
        """The size of one screen pixel in the ink's units."""
        return self._model.pixel

    def transcribe(self, strokes: Glyph) -> Transcript:
        """Read handwriting, and return a `Transcript` of its lines, words and characters.

        `strokes` is a list of up to 10,000 strokes, each a sequence of (x, y) points. Lines may slope and be written in
        any order, and the dot of an i or the bar of a t may be added later.
        """
        return transcript_of(*self._model.read(strokes))

    def transcribe_formula(self, strokes: Glyph) -> Formula:
        """Read one handwritten formula, and return a `Formula` with its LaTeX and its plain text.

        The formula may have fractions, powers, subscripts, roots, sums, integrals and limits. `strokes` is a list of
        strokes in any order. More than 256 strokes, or parts nested more than 8 deep, raise ValueError.
        """
        if self._formulas is None:  # two threads may both make one, and either will do
            self._formulas = FormulaReader(self._allowed, self._forms, self._y_up, self.pixel)
        return self._formulas.read(strokes)

    def __reduce__(self) -> tuple[Any, ...]:
        settings = {name: getattr(self, name) for name in ("alphabet", "language", "y_up", "pixel")}
        return partial(type(self), words=self._words, **settings), (self.templates,)

    def __repr__(self) -> str:
        return f"<Transcriber of {len(self.templates)} templates and {len(self.words)} words>"
