"""How a result draws itself in Jupyter. Drawing is a higher layer, so the package's root says what does it."""

from collections.abc import Callable

_draw: Callable[[object], str]


def draw_with(draw: Callable[[object], str]) -> None:
    global _draw
    _draw = draw


def svg_of(result: object) -> str:
    return _draw(result)
