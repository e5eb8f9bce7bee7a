"""Whether a shape's stroke and its fill can be seen, and in what colours."""

import re
from collections.abc import Hashable, Mapping
from functools import lru_cache
from typing import NamedTuple

from tinycss2.color4 import parse_color

from ._geometry import NUMBER

INHERITED = ("color", "fill", "fill-opacity", "stroke", "stroke-opacity", "stroke-width", "visibility")
AMOUNT = re.compile(rf"({NUMBER.pattern})[a-z%]*+")
MAX_COLOUR_CHARACTERS = 100


class Paint(NamedTuple):
    """Each is a colour, or None where it cannot be seen."""

    stroke: Hashable | None
    fill: Hashable | None


def is_zero(amount: str) -> bool:
    """Whether an opacity or a width is zero or less, in any unit."""
    match = AMOUNT.fullmatch(amount)
    return bool(match and float(match[1]) <= 0)


@lru_cache(maxsize=256)
def _colour(text: str) -> Hashable | None:
    """Equal for all the spellings of a colour. A gradient, or anything else that is unknown, is taken to show."""
    try:
        colour = parse_color(text)
    except (ValueError, ArithmeticError, IndexError):  # tinycss2 raises all of these for bad data
        colour = None
    if colour is None or isinstance(colour, str):
        return None if text == "none" else text
    return (colour.space, colour.coordinates) if colour.alpha else None


def inherit(parent: Mapping[str, str], own: Mapping[str, str]) -> dict[str, str]:
    """An element's paint properties, from its parent's and those that it sets itself."""
    merged = dict(parent)
    for name in own.keys() & INHERITED:
        if own[name] == "initial":
            merged.pop(name, None)
        elif own[name] not in ("", "inherit", "unset") and (name, own[name]) != ("color", "currentcolor"):
            merged[name] = own[name]
    return merged


def paint_of(properties: Mapping[str, str]) -> Paint:
    def colour(name: str, default: str, *amounts: str) -> Hashable | None:
        is_unseen = any(is_zero(properties.get(amount, "")) for amount in amounts)
        if (text := properties.get(name, default)) == "currentcolor":
            text = properties.get("color", "black")
        return None if is_unseen else _colour(text[:MAX_COLOUR_CHARACTERS])

    return Paint(colour("stroke", "none", "stroke-opacity", "stroke-width"), colour("fill", "black", "fill-opacity"))
