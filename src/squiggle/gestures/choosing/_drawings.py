"""The drawings by number, and which of them are candidates: only so many of a label, so that work grows linearly."""

from collections import Counter
from collections.abc import Callable, Iterable
from random import Random
from typing import Any, TypeAlias

import numpy as np

from ..._types import Array, Template

CANDIDATES = 100  # of a label: on letters, 75 did as well as 150

Numbers: TypeAlias = np.ndarray[Any, np.dtype[np.intp]]
Report: TypeAlias = Callable[[float], object]


class Drawings:
    """A drawing that comes twice under one label counts once, or it would be chosen for naming itself."""

    def __init__(self, offered: Iterable[tuple[Template, str | None]], per_name: int) -> None:
        distinct: dict[Template, int] = {}
        writers: dict[str | None, int] = {}
        for template, writer in offered:
            distinct.setdefault(template, writers.setdefault(writer, len(writers)))
        self.templates = list(distinct)
        self.writers: Numbers = np.array(list(distinct.values()), np.intp)

        by_label: dict[str, list[int]] = {}
        for number, template in enumerate(self.templates):
            by_label.setdefault(template.name, []).append(number)
        self.members = list(by_label.values())
        rng = Random(0)
        self.candidates = [self._mixed(own, rng)[: max(CANDIDATES, per_name)] for own in self.members]

    def _mixed(self, numbers: list[int], rng: Random) -> list[int]:
        """Shuffled, with one by each writer before any writer's second."""
        seen: Counter[int] = Counter()

        def turn(number: int) -> int:
            seen[self.writers[number]] += 1
            return seen[self.writers[number]]

        return sorted(sorted(numbers, key=lambda _: rng.random()), key=turn)

    def glyph(self, number: int, pixel: float) -> list[Array]:
        """In the units of a recognizer with this `pixel`."""
        template = self.templates[number]
        strokes = template.glyph
        return strokes if template.pixel == pixel else [stroke / template.pixel * pixel for stroke in strokes]
