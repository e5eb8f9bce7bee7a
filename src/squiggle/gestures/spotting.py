"""The spotter's classes under names that do not depend on the build, and which templates do not suit it."""

import copyreg
import math
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from .._dispatch import core
from .._types import Template

if TYPE_CHECKING:
    from .._core import Spot, Spotter
else:
    Spot, Spotter = core.Spot, core.Spotter

__all__ = ["Spot", "Spotter", "TooSimple", "too_simple_to_spot"]

ENOUGH_TURNING = 1.25 * math.pi  # radians: recorded mouse movement often draws a bracket, and seldom a Z


class TooSimple(NamedTuple):
    """A template that is unsuitable for spotting.

    Attributes:
        template: The template.
        kind: "tap" or "line", which are never spotted, or "bend", which ordinary pointer movement often draws.
    """

    template: Template
    kind: Literal["tap", "line", "bend"]


def too_simple_to_spot(templates: Iterable[Template]) -> list[TooSimple]:
    """Return a (template, kind) pair for each template that a `Spotter` would ignore or find by accident.

    The kind is "tap" or "line", which are never spotted, or "bend", which ordinary pointer movement often draws.
    """
    found = []
    for template in templates:
        kind, turning = core.intricacy_of(template)
        if kind != "shape":
            found.append(TooSimple(template, kind))
        elif turning < ENOUGH_TURNING:
            found.append(TooSimple(template, "bend"))
    return found


def _reduce_spot(spot: Spot) -> tuple[Any, ...]:
    return Spot, (spot.match, spot.start, spot.end)


copyreg.pickle(Spot, _reduce_spot)
