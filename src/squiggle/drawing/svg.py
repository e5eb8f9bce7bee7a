"""SVG elements. All text goes through `text`, which keeps it text."""

import html
from collections.abc import Iterable

import numpy as np

from .._printable import printable
from .._printable import text_width as text_width
from .._types import Array
from .style import INK, PAPER


class Svg(str):
    """The text of an SVG file, which Jupyter shows as a picture."""

    __slots__ = ()

    @property
    def width(self) -> int:
        return self._attribute("width")

    @property
    def height(self) -> int:
        return self._attribute("height")

    def _attribute(self, name: str) -> int:
        return int(self.split(f' {name}="', 1)[1].split('"', 1)[0])

    def _repr_svg_(self) -> str:
        return str(self)


def element(tag: str, content: str = "", /, **attributes: object) -> str:
    pairs = (
        f' {name.replace("_", "-")}="{round(value, 2) if isinstance(value, float) else value}"'
        for name, value in attributes.items()
    )
    return f"<{tag}{''.join(pairs)}>{content}</{tag}>" if content else f"<{tag}{''.join(pairs)}/>"


def moved(parts: Iterable[str], x: float, y: float) -> str:
    return element("g", "".join(parts), transform=f"translate({x} {y})")


def text(words: str, x: float, y: float, room: float, size: float = 12, **attributes: object) -> str:
    """Shortened to about `room` wide, with the whole of it as a tooltip."""
    shown = whole = printable(words)
    width = 0.0
    for count, char in enumerate(whole):
        width += text_width(char, size)
        if width > room:
            shown = whole[: max(count - 1, 1)] + "…"
            break
    tooltip = element("title", html.escape(whole)) if shown != whole else ""
    return element("text", html.escape(shown) + tooltip, x=x, y=y, font_size=size, **({"fill": INK} | attributes))


def line(points: Array, colour: str, width: float, **attributes: object) -> str:
    """A single point comes out as a dot."""
    rounded = np.nan_to_num(points).clip(-1e6, 1e6).round(1)
    places = rounded[np.r_[True, (rounded[1:] != rounded[:-1]).any(axis=1)]]
    if len(places) == 1:
        return dot(places[0], width * 0.8, colour, **attributes)
    listed = " ".join(f"{x:g},{y:g}" for x, y in places)
    return element("polyline", points=listed, fill="none", stroke=colour, stroke_width=width, **attributes)


def polygon(points: Array, colour: str, **attributes: object) -> str:
    return element("polygon", points=" ".join(f"{x:.1f},{y:.1f}" for x, y in points), fill=colour, **attributes)


def dot(point: Array, radius: float, colour: str, **attributes: object) -> str:
    return element("circle", cx=float(point[0]), cy=float(point[1]), r=radius, fill=colour, **attributes)


def document(parts: Iterable[str], width: int, height: int) -> Svg:
    whole = element(
        "svg",
        "\n".join([element("rect", width="100%", height="100%", fill=PAPER), *parts]),
        xmlns="http://www.w3.org/2000/svg",
        width=width,
        height=height,
        viewBox=f"0 0 {width} {height}",
        font_family="Inter, Helvetica, Arial, sans-serif",
        stroke_linecap="round",
        stroke_linejoin="round",
    )
    return Svg(whole)
