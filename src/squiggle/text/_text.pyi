from collections.abc import Iterable
from typing import Any, Self, final

from typing_extensions import disjoint_base

from .._types import Array, Glyph
from ._readings import ReadWord

@disjoint_base
class Tables: ...

@final
class LineNetwork(Tables):
    def __new__(cls, first: Any, blocks: Iterable[Any], last: Any) -> Self: ...

@final
class SymbolNetworks(Tables):
    def __new__(cls, form: Iterable[Any], character: Iterable[Any], pair: Iterable[Any]) -> Self: ...

@final
class WordList(Tables):
    def __new__(cls, words: str, chances: Any, trigrams: Any = None, pairs: Any = None) -> Self: ...

@final
class TextModel(Tables):
    def __new__(
        cls,
        network: LineNetwork,
        labels: Iterable[Any],
        language: WordList,
        words: WordList,
        taught: Any,
        y_up: bool,
        pixel: float,
    ) -> Self: ...
    @property
    def pixel(self) -> float: ...
    def read(self, strokes: Glyph) -> tuple[list[ReadWord], tuple[int, ...]]: ...

def symbol_features(strokes: Glyph, groups: list[list[int]]) -> tuple[Array, Array, list[tuple[int, int]], Array]: ...
def line_frames(strokes: Glyph, network: LineNetwork, window: int) -> tuple[list[Array], Array, Array]: ...
