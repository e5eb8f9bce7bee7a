from collections.abc import Iterable
from typing import Any, Self, final

from .._types import Glyph

@final
class Weights:
    def __new__(
        cls, form: Iterable[Any], character: Iterable[Any], pair: Iterable[Any], gap: Iterable[Any]
    ) -> Self: ...

@final
class TextModel:
    def __new__(
        cls,
        weights: Weights,
        labels: Iterable[Any],
        initials: tuple[int, int, int],
        words: Iterable[str],
        templates: Iterable[tuple[int, Glyph, float]],
        pixel: float,
    ) -> Self: ...
    @property
    def pixel(self) -> float: ...
    def read(
        self, strokes: Glyph
    ) -> list[tuple[bool, bool, tuple[int, ...], float, float, list[tuple[str, float]]]]: ...

def line_features(
    strokes: Glyph, characters: list[list[int]], zones: list[Any], others: list[list[int]]
) -> tuple[Any, Any, Any, list[tuple[int, int]], Any]: ...
