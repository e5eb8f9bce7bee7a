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
    """Reads handwriting, printed or joined up, with no teaching. It never changes, so threads may share it.

    `templates` adds a writer's own forms, and new characters: each name is the text that it stands for, and the
    starter set is left out. `alphabet` is a string of the only characters to give, which may have ranges such as "0-9".
    `words`, which may be a mapping to counts, are preferred in any case, and so are those of the `language`; others
    are still read. `y_up` says that y grows upwards. `pixel` is the size of one screen pixel in the ink's units.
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
        return self._templates

    @property
    def alphabet(self) -> str | None:
        return self._alphabet

    @property
    def words(self) -> tuple[str, ...] | Mapping[str, float]:
        return MappingProxyType(self._words) if isinstance(self._words, dict) else self._words

    @property
    def language(self) -> Literal["en"] | None:
        return self._language

    @property
    def y_up(self) -> bool:
        return self._y_up

    @property
    def pixel(self) -> float:
        return self._model.pixel

    def transcribe(self, strokes: Glyph) -> Transcript:
        """Read a page of strokes. Lines may slope and come in any order, and dots and bars may be late."""
        return transcript_of(*self._model.read(strokes))

    def transcribe_formula(self, strokes: Glyph) -> Formula:
        """Read one formula, with its fractions, powers, subscripts, roots, sums, integrals and limits.

        Its strokes may come in any order. More than 256 of them, or parts nested more than 8 deep, raise ValueError.
        """
        if self._formulas is None:  # two threads may both make one, and either will do
            self._formulas = FormulaReader(self._allowed, self._forms, self._y_up, self.pixel)
        return self._formulas.read(strokes)

    def __reduce__(self) -> tuple[Any, ...]:
        settings = {name: getattr(self, name) for name in ("alphabet", "language", "y_up", "pixel")}
        return partial(type(self), words=self._words, **settings), (self.templates,)

    def __repr__(self) -> str:
        return f"<Transcriber of {len(self.templates)} templates and {len(self.words)} words>"
