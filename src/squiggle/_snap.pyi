from collections.abc import Iterable
from typing import Any, Never, final

from ._types import Array, Glyph, ShapeKind

@final
class Shape:
    def __init__(self, *arguments: Never, **options: Never) -> None: ...
    @property
    def kind(self) -> ShapeKind: ...
    @property
    def score(self) -> float: ...
    @property
    def centre(self) -> tuple[float, float]: ...
    @property
    def width(self) -> float: ...
    @property
    def height(self) -> float: ...
    @property
    def angle(self) -> float: ...
    @property
    def radius(self) -> float: ...
    @property
    def vertices(self) -> Array: ...
    @property
    def strokes(self) -> list[Array]: ...
    def _fields(self) -> tuple[Any, ...]: ...
    @staticmethod
    def _restore(
        kind: ShapeKind,
        score: float,
        centre: Any,
        width: float,
        height: float,
        angle: float,
        corners: Any,
        vertices: int,
        radius: float,
        smooth: bool,
    ) -> Shape: ...
    def _repr_svg_(self) -> str: ...

def snap(
    glyph: Glyph,
    *,
    kinds: Iterable[str] | None = None,
    pixel: float = 1.0,
    min_size: float = 30.0,
    min_score: float = 0.5,
) -> Shape | None: ...
def tidy_page(
    strokes: Glyph, kinds: Iterable[str] | None, pixel: float
) -> list[tuple[tuple[int, ...], Shape | None, tuple[int | None, int | None], int | None]]: ...
