from collections.abc import Iterable
from typing import Any, Self, final

from typing_extensions import disjoint_base

from .._types import Array, Glyph
from ._formula_reader import ReadSymbol
from ._readings import ReadWord

@disjoint_base
class Tables: ...

@final
class LineNetwork(Tables):
    def __new__(cls, first: Any, blocks: Iterable[Any], last: Any) -> Self: ...

@final
class SymbolNetworks(Tables):
    def __new__(
        cls, form: Iterable[Any], character: Iterable[Any], pair: Iterable[Any], relation: Iterable[Any]
    ) -> Self: ...

@final
class SymbolModel(Tables):
    def __new__(
        cls, networks: SymbolNetworks, twins: Iterable[int], labels: Iterable[int], templates: Iterable[Any]
    ) -> Self: ...

@final
class FormulaModel(Tables):
    def __new__(
        cls,
        networks: SymbolNetworks,
        symbols: SymbolModel,
        costs: Any,
        terms: Any,
        fragments: Any,
        spellings: Any,
        y_up: bool,
        pixel: float,
    ) -> Self: ...
    def read(self, strokes: Glyph) -> tuple[float, list[ReadSymbol]]: ...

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
        taught: SymbolModel | None,
        y_up: bool,
        pixel: float,
    ) -> Self: ...
    @property
    def pixel(self) -> float: ...
    def read(
        self, strokes: Glyph, pixel: float | None = None, ids: list[int] | None = None
    ) -> tuple[list[ReadWord], tuple[int, ...]]: ...

def sketch_strokes(strokes: Glyph, pixel: float, y_up: bool) -> Array: ...
def sketched_lines(sketches: Array) -> tuple[float, Any]: ...
def longest_gutter(boxes: Array, height: float) -> tuple[float, float, float, float]: ...
def overlapping_groups(boxes: Array) -> Any: ...
def symbol_features(
    strokes: Glyph, groups: list[list[int]], related: list[tuple[list[int], int, list[int], int]]
) -> tuple[Array, Array, list[tuple[int, int]], Array, Array]: ...
def line_frames(strokes: Glyph, network: LineNetwork, window: int) -> tuple[list[Array], Array, Array]: ...
