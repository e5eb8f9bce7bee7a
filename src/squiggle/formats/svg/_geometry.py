"""SVG's numbers, lengths, transforms and viewports. A fault is a plain ValueError, for the caller to place."""

import math
import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from .._source import Stroke, quoted

NUMBER = re.compile(r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?")
NUMBERS = re.compile(rf"(?:[\s,]*+{NUMBER.pattern})*+[\s,]*+")
LENGTH = re.compile(rf"\s*+({NUMBER.pattern})\s*+([a-z%]*+)\s*+", re.IGNORECASE)
TRANSFORM = re.compile(r"[\s,]*+(\w++)\s*+\(([^()]{0,1000}+)\)[\s,]*+")
CSS_UNIT = re.compile(r"(?<=\d)(?:px|deg)")
PIXELS = {"": 1, "px": 1, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4, "q": 96 / 101.6, "pt": 96 / 72, "pc": 16}
FONT_UNITS = {"em": 16, "rem": 16, "ex": 8}  # at a browser's usual font size
ALIGNMENTS = {"min": 0.0, "mid": 0.5, "max": 1.0}
ASPECT = re.compile(r"x(min|mid|max)y(min|mid|max)")


class Transform(NamedTuple):
    """In the order of SVG's matrix()."""

    a: float = 1
    b: float = 0
    c: float = 0
    d: float = 1
    e: float = 0
    f: float = 0

    def around(self, inner: "Transform") -> "Transform":
        """First `inner`, then this."""
        a, b, c, d, e, f = self
        return Transform(
            *(a * inner.a + c * inner.b, b * inner.a + d * inner.b),
            *(a * inner.c + c * inner.d, b * inner.c + d * inner.d),
            *(a * inner.e + c * inner.f + e, b * inner.e + d * inner.f + f),
        )

    def applied(self, points: list[complex]) -> Stroke:
        pairs = np.array(points, np.complex128).view(np.float64).reshape(-1, 2)
        moved: Stroke = pairs @ np.array([[self.a, self.b], [self.c, self.d]]) + (self.e, self.f)
        return moved


class Size(NamedTuple):
    """Of a viewport, which percentages refer to."""

    width: float
    height: float


class Viewport(NamedTuple):
    """What an svg or symbol element sets up for its children."""

    fit: Transform  # from the viewBox to the element's width and height
    outer: Size  # the element's width and height
    inner: Size  # the viewBox's
    origin: complex  # the viewBox's corner


def length(attributes: Mapping[str, str], name: str, whole: float, default: float = 0.0) -> float:
    """In user units. `whole` is what 100% stands for."""
    text = attributes.get(name, "")
    if text.strip() in ("", "auto"):
        return default
    match = LENGTH.fullmatch(text)
    unit = match[2].lower() if match else "?"
    factor = whole / 100 if unit == "%" else PIXELS.get(unit) or FONT_UNITS.get(unit)
    if not match or factor is None or not math.isfinite(value := float(match[1]) * factor):
        raise ValueError(f"{name} is {quoted(text)}, not a length")
    return value


def _numbers(text: str) -> list[float]:
    """Empty unless they are a few finite numbers and nothing else."""
    values = list(map(float, NUMBER.findall(text))) if len(text) <= 1000 and NUMBERS.fullmatch(text) else []
    return values if all(map(math.isfinite, values)) else []


def _one_transform(name: str, values: list[float]) -> Transform | None:
    match name, values:
        case "matrix", [_, _, _, _, _, _]:
            return Transform(*values)
        case "translate", [x] | [x, _]:
            return Transform(e=x, f=sum(values[1:]))
        case "scale", [x] | [x, _]:
            return Transform(a=x, d=values[-1])
        case "translatex" | "translatey", [step]:
            return Transform(e=step) if name == "translatex" else Transform(f=step)
        case "scalex" | "scaley", [factor]:
            return Transform(a=factor) if name == "scalex" else Transform(d=factor)
        case "rotate", [degrees] | [degrees, _, _]:
            x, y = values[1:] or (0, 0)
            cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
            return Transform(cos, sin, -sin, cos, x, y).around(Transform(e=-x, f=-y))
        case "skewx", [degrees]:
            return Transform(c=math.tan(math.radians(degrees)))
        case "skewy", [degrees]:
            return Transform(b=math.tan(math.radians(degrees)))
    return None


def read_transform(text: str) -> Transform:
    whole, position = Transform(), 0
    if text.strip() in ("", "none"):
        return whole
    while position < len(text):
        match = TRANSFORM.match(text, position)
        if not match or not (step := _one_transform(match[1].lower(), _numbers(match[2]))):
            raise ValueError(f"the transform {quoted(text[position:])} is not understood")
        whole, position = whole.around(step), match.end()
    return whole


def read_css_transform(text: str) -> Transform | None:
    """The CSS property, which gives units. None if it needs more than pixels and degrees in a plane."""
    try:
        return read_transform(CSS_UNIT.sub("", text))
    except ValueError:
        return None


def read_viewport(attributes: Mapping[str, str], outer: Size | None) -> Viewport:
    """`outer` is the size of the viewport around the element. The root has none."""
    box = _numbers(text := attributes.get("viewbox", ""))
    if text.strip() and (len(box) != 4 or min(box[2:]) <= 0):
        raise ValueError(f"viewBox is {quoted(text)}, not x, y, and a width and height above 0")
    whole = outer or (Size(*box[2:]) if box else Size(300, 150))  # a browser's size for a picture that has none
    width, height = (length(attributes, name, full, full) for name, full in zip(Size._fields, whole, strict=True))
    if not box:
        return Viewport(Transform(), Size(width, height), Size(width, height), 0)
    if min(width, height) <= 0:
        raise ValueError("the width and height must be above 0")
    x_scale, y_scale = width / box[2], height / box[3]
    if not outer:  # the side that is not given follows the one that is
        width_given, height_given = (LENGTH.fullmatch(attributes.get(name, "")) for name in Size._fields)
        x_scale, y_scale = x_scale if width_given else y_scale, y_scale if height_given else x_scale
        width, height = x_scale * box[2], y_scale * box[3]
    aspect = attributes.get("preserveaspectratio", "").lower()
    if "none" not in aspect:
        x_scale = y_scale = (max if "slice" in aspect else min)(x_scale, y_scale)
    x_side, y_side = sides.groups() if (sides := ASPECT.search(aspect)) else ("mid", "mid")
    left = (width - box[2] * x_scale) * ALIGNMENTS[x_side] - box[0] * x_scale
    top = (height - box[3] * y_scale) * ALIGNMENTS[y_side] - box[1] * y_scale
    fit = Transform(x_scale, 0, 0, y_scale, left, top)
    return Viewport(fit, Size(width, height), Size(*box[2:]), complex(*box[:2]))
